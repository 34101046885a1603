"""The gamma method of EN 1995-1-1 annex B.

The cross layers act as flexible connectors between the faces. Their slip lowers the bending stiffness to EI_ef, and
the beam has no other shear deformation. EI_ef depends on a reference length, so each span and cantilever has its own.
"""

import math

from clt_design.calc import Step, step
from clt_design.calc.labels import Labels, Line
from clt_design.calc.terms import PI
from clt_design.calc.units import KNM2, MM, MNM, MPA
from clt_design.design.floor.effects import Setting
from clt_design.design.floor.geometry import Segment, name_segments
from clt_design.design.floor.methods.timoshenko import TimoshenkoMethod
from clt_design.design.panel.faces import FACE_LINES
from clt_design.locale import tr
from clt_design.mechanics.beam import Theory
from clt_design.mechanics.gamma import Gamma, Stepped
from clt_design.mechanics.section import Section
from clt_design.mechanics.timoshenko import Timoshenko

_LINES = {
    "gamma": Line("γ_{i}", tr("Efficiency of face {number}"), equation=tr("annex B")),
    "C": Line("C_{i}", tr("Faces down to {number} as one spring"), MPA),
    "r": Line("r_{i}", tr("Its lever arm at rest"), MM),
    "e": Line("e_{i}", tr("Lever arm γ·a of face {number}"), MM),
    "EI_ef": Line("EI_ef", tr("Effective bending stiffness"), KNM2, tr("annex B")),
    "z_ef": Line("z_ef,{i}", tr("Lever arm of layer {number}"), MM),
    "ES_ef": Line("ES_ef,{i}", tr("First moment down to layer {number}"), MNM),
}


class GammaMethod(TimoshenkoMethod):
    title = tr("Gamma method")

    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        gamma = Gamma(self.panel.section, self.panel.along, Labels(FACE_LINES), self.panel.core_factor, PI)
        by_length: dict[tuple[float, bool], Section] = {}
        self._sections = []
        for segment in setting.geometry.segments:
            key = (round(segment.length, 6), segment.is_cantilever)
            if key not in by_length:
                by_length[key] = gamma.effective_section(self._reference_length(segment), Labels(_LINES, "EN 1995-1-1"))
            self._sections.append(by_length[key])

    def _reference_length(self, segment: Segment) -> Step:
        length = segment.quantity()
        if segment.is_cantilever or len(self.setting.floor.spans_m) > 1:
            factor = self.basis["l_ref_cantilever" if segment.is_cantilever else "l_ref_continuous"]
            return step("l_ref", factor * length, unit=MM, text=tr("Reference length"))
        return step("l_ref", length, unit=MM, text=tr("Reference length"))

    def sections(self) -> list[Section]:
        return self._sections

    def shear_sections(self, rolling: bool) -> list[Section]:
        """The back span holds a cantilever's layers together, so the cantilever takes its section if that is worse."""

        def stress(section: Section) -> float:
            return max(float(critical.value) for critical in self.panel.in_shear(rolling, section)) / float(section.EI)

        sections = self._sections
        return [
            max(sections[i], sections[i - 1 if i else 1], key=stress) if segment.is_cantilever else sections[i]
            for i, segment in enumerate(self.setting.geometry.segments)
        ]

    def theory(self) -> Theory:
        return Stepped(tuple(self.setting.geometry.edges[:-1]), tuple(float(each.EI) for each in self._sections))

    def softest_beam(self) -> Timoshenko:
        return Timoshenko(min(float(each.EI) for each in self._sections), math.inf)

    def weakness_in_deflection(self) -> str:
        if len(self.setting.geometry.segments) == 1:
            return ""
        return tr("The gamma method's reference lengths make continuous floors up to 30 % too stiff.")

    def stiffnesses(self) -> dict[str, list[Step]]:
        segments: dict[Step, list[Segment]] = {}
        for segment, section in zip(self.setting.geometry.segments, self._sections, strict=True):
            segments.setdefault(section.EI, []).append(segment)
        return {name_segments(alike): [EI] for EI, alike in segments.items()}
