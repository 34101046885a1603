"""What a run gives. The reports render this and compute nothing."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from itertools import groupby

from clt_design.calc import Check, Status, Step, governing_check, worst_status
from clt_design.design.assumptions.reading import Assumption
from clt_design.design.fire.result import FireResult
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import NOT_CHECKED
from clt_design.design.panel.movement import Movement, movements
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.design.vibration.criteria import VibrationResult
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.locale import joined
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class Extras:
    """What a member's cracks and climate ask for, though no check rests on it."""

    in_plane_shear: Step | None
    movements: list[Movement]
    movement_note: str

    @classmethod
    def of(cls, member: Member, panel: Panel, basis: Basis) -> "Extras":
        plate = panel.cracking and plate_stiffness(member, panel, Panel(member, basis, across=panel))
        return cls(plate.entries["A66"] if plate else None, *movements(member, panel))


@dataclass(frozen=True)
class MemberResult(ABC):
    member: Member
    panel: Panel
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    not_checked: tuple[str, ...]
    extras: Extras
    vibration: VibrationResult | None
    fire: FireResult | None
    assumptions: tuple[Assumption, ...] = field(default=(), kw_only=True)

    @abstractmethod
    def passed_down(self, support: str) -> list[LineLoad]:
        """The characteristic reactions of a support, load case by load case, for any member under that support.

        `support` is one of the member's `support_names`, in any letter case, or empty if it has none.
        """

    @abstractmethod
    def support_length_m(self, support: str) -> float | None:
        """The length in plan over which those reactions act, if the job says."""

    def ends_on(self, support: str) -> bool:
        """Whether that is an end support, on which the member turns and presses off centre."""
        return False

    def clamps(self, support: str) -> bool:
        """Whether that support takes a moment."""
        return False

    @property
    def rests_on_in_plane_shear(self) -> bool:
        """Whether its analysis takes the panel's stiffness in twisting or in-plane shear, which unglued edges lower."""
        return False

    @property
    def kind(self) -> str:
        return self.member.kind

    @property
    def id(self) -> str:
        return self.member.id

    @property
    def status(self) -> Status:
        return worst_status(check.status for check in self.checks)

    @property
    def named_warnings(self) -> list[str]:
        return [joined(": ", [self.member.title, text]) for text in self.warnings]

    @property
    def governing(self) -> Check | None:
        return governing_check(self.checks)

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation if self.governing else math.nan


@dataclass(frozen=True)
class Results:
    job: Job
    basis: Basis
    members: tuple[MemberResult, ...]
    warnings: tuple[str, ...]
    """Those that belong to no one member."""

    @property
    def status(self) -> Status:
        return worst_status(member.status for member in self.members)

    @property
    def by_kind(self) -> dict[str, list[MemberResult]]:
        """Only the kinds that the job has."""
        return {kind: list(members) for kind, members in groupby(self.members, lambda each: each.kind)}

    @property
    def not_checked(self) -> dict[str, list[str]]:
        """The ids of the members that each topic concerns."""
        ids = {topic: [each.id for each in self.members if topic in each.not_checked] for topic in NOT_CHECKED}
        return {topic: concerned for topic, concerned in ids.items() if concerned}

    @property
    def all_warnings(self) -> list[str]:
        return [*self.warnings, *(text for each in self.members for text in each.named_warnings)]
