"""A floor solved by one method, with its envelopes of moment, shear force, reaction and deflection."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from clt_design.design.checks import DEFLECTION_LINES
from clt_design.design.floor.analysis import REACTION, FloorAnalysis
from clt_design.design.floor.geometry import Geometry
from clt_design.design.floor.loads import FloorCase
from clt_design.design.floor.search import Search
from clt_design.design.loading.envelope import Envelope
from clt_design.design.panel.panel import Panel
from clt_design.job.model import Floor
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class Setting:
    """A floor with its section, loads and combinations: everything that the three methods share."""

    floor: Floor
    geometry: Geometry
    panel: Panel
    basis: Basis
    cases: Sequence[FloorCase]
    ultimate: Envelope
    """The combinations for strength."""
    deflections: dict[str, Envelope]
    """The combinations for each kind of deflection in `DEFLECTION_LINES`."""


@dataclass(frozen=True)
class Effects:
    """Each envelope is built when it is first asked for."""

    setting: Setting
    analysis: FloorAnalysis

    def of(self, field: str) -> Search:
        """A field under the ultimate combinations."""
        return Search(self.analysis, field, self.setting.ultimate)

    @cached_property
    def moment(self) -> Search:
        return self.of("M")

    @cached_property
    def shear(self) -> Search:
        return self.of("V")

    @cached_property
    def reaction(self) -> Search:
        return self.of(REACTION)

    @cached_property
    def deflections(self) -> dict[str, Search]:
        envelopes = self.setting.deflections
        return {kind: Search(self.analysis, "w", envelopes[kind], DEFLECTION_LINES[kind]) for kind in envelopes}
