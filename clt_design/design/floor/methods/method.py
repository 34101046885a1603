"""The interface of a beam theory: the beam that it analyses, and how it turns forces into stresses."""

from abc import ABC, abstractmethod
from functools import cached_property

from clt_design.calc import Step
from clt_design.design.floor.analysis import FloorAnalysis
from clt_design.design.floor.effects import Effects, Setting
from clt_design.design.floor.search import Governing
from clt_design.mechanics.beam import Theory
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.timoshenko import Timoshenko


class Method(ABC):
    title: str

    def __init__(self, setting: Setting) -> None:
        self.setting, self.panel, self.basis = setting, setting.panel, setting.basis

    @property
    def reach(self) -> float:
        """How far the theory's local effects extend from a support or a point load, in mm."""
        return 0.0

    @cached_property
    def effects(self) -> Effects:
        setting = self.setting
        return Effects(setting, FloorAnalysis(setting.geometry, self.theory(), setting.cases, self.reach))

    @abstractmethod
    def theory(self) -> Theory:
        """The beam's stiffness and equations, for `mechanics.beam` to solve."""

    @abstractmethod
    def bending(self) -> Governing: ...

    @abstractmethod
    def shear(self, rolling: bool) -> Governing:
        """Rolling shear in the cross layers, or else shear in the layers along the span."""

    @abstractmethod
    def stresses(self, governing: Governing) -> tuple[Array, Array, Array]:
        """Depth, normal and shear stress under the forces of a check: a row for each layer."""

    @abstractmethod
    def greatest_stresses(self, M: float, V: float) -> tuple[Array, Array]:
        """Upper bounds on the normal and the shear stress in each layer, under forces of at most this size."""

    @abstractmethod
    def softest_beam(self) -> Timoshenko:
        """A uniform Timoshenko beam that deflects at least as much as this theory's beam."""

    def weakness_in_deflection(self) -> str:
        """Why this theory may give this floor too little deflection. Empty if no reason is known."""
        return ""

    def warnings(self) -> list[str]:
        return []

    def stiffnesses(self) -> dict[str, list[Step]]:
        """The theory's own stiffnesses, under the names of the segments that have them. "" is the whole floor."""
        return {}
