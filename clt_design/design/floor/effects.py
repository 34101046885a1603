"""A floor solved by one method: its design effects, each found when it is first asked for."""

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
    """All that does not depend on the method."""

    floor: Floor
    geometry: Geometry
    panel: Panel
    basis: Basis
    cases: Sequence[FloorCase]
    ultimate: Envelope
    deflections: dict[str, Envelope]


@dataclass(frozen=True)
class Effects:
    setting: Setting
    analysis: FloorAnalysis

    def of(self, field: str) -> Search:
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
        return {kind: Search(self.analysis, "w", each, DEFLECTION_LINES[kind]) for kind, each in envelopes.items()}
