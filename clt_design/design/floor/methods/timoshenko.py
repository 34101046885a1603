"""The floor as a Timoshenko beam: plane sections, with the bending stiffness EI and the shear stiffness GA.

The bending stress is M/W, and the shear stress V·ES/(EI·b) by Jourawski's formula. The gamma method uses the same
formulas on its own sections. Plane sections miss the local bending of the layers at supports and point loads.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from clt_design.calc import Check, Quantity, Term
from clt_design.design import checks
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.search import Governing, Search, of_all_timbers
from clt_design.design.panel.panel import CriticalPly
from clt_design.locale import tr
from clt_design.mechanics.beam import Theory
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.section import Section
from clt_design.mechanics.timoshenko import Timoshenko

_BETWEEN_SAMPLES = 1.02
"""The crest of the shear stress may lie between the places where a layer is sampled."""


class TimoshenkoMethod(Method):
    title = tr("Timoshenko's beam")

    def theory(self) -> Theory:
        return self.softest_beam()

    def softest_beam(self) -> Timoshenko:
        return Timoshenko(float(self.panel.section.EI), float(self.panel.section.GA))

    def sections(self) -> list[Section]:
        """A single section for the whole floor, or a section for each segment."""
        return [self.panel.section]

    def shear_sections(self, rolling: bool) -> list[Section]:
        return self.sections()

    def bending(self, moment: Search | None = None) -> Governing:
        """A section in fire is given the `moment` of the unburnt floor, and likewise the `force` for `shear`."""

        def formula(plies: Sequence[CriticalPly], M_d: Term, kmod: Term, segment: int | None) -> Check:
            W = _in_segment([critical.value for critical in plies], segment)
            return checks.bending(abs(M_d) / W, kmod, plies[0].ply.timber, plies[0].subject, self.basis)

        by_timber = zip(*map(self.panel.in_bending, self.sections()), strict=True)
        return of_all_timbers([(moment or self.effects.moment).check(partial(formula, plies)) for plies in by_timber])

    def shear(self, rolling: bool, force: Search | None = None) -> Governing:
        sections, check = self.shear_sections(rolling), checks.rolling_shear if rolling else checks.shear

        def formula(plies: Sequence[CriticalPly], V_d: Term, kmod: Term, segment: int | None) -> Check:
            ES = _in_segment([critical.value for critical in plies], segment)
            EI = _in_segment([section.EI for section in sections], segment)
            return check(
                abs(V_d) * ES, EI * self.panel.glued_width, kmod, plies[0].ply.timber, plies[0].subject, self.basis
            )

        by_timber = zip(*(self.panel.in_shear(rolling, section) for section in sections), strict=True)
        return of_all_timbers([(force or self.effects.shear).check(partial(formula, plies)) for plies in by_timber])

    def greatest_stresses(self, M: float, V: float) -> tuple[Array, Array]:
        normal, shear = np.abs([section.stresses(M, V)[1:] for section in self.sections()]).max(axis=(0, 3))
        return normal, _BETWEEN_SAMPLES * shear

    def stresses(self, governing: Governing) -> tuple[Array, Array, Array]:
        check_id = governing.check.id
        sections = self.sections() if check_id == "bending" else self.shear_sections(check_id == "rolling_shear")
        M, V = (float(governing.forces.get(field, 0)) for field in "MV")
        return sections[governing.place % len(sections)].stresses(M, V)


def _in_segment(values: Sequence[Quantity], segment: int | None) -> Quantity:
    """The value in one segment, or those of all segments as an array. A single value holds for every segment."""
    if segment is None:
        return Quantity("", np.array([quantity.value for quantity in values]))
    return values[segment % len(values)]
