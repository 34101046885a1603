"""Timoshenko's beam, and the stresses of any method in which they follow from M and V alone."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from clt_design.calc import Check, Quantity, Term
from clt_design.design import checks
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.search import Found, Search, of_all_timbers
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
        """One for the whole floor, or one for each segment."""
        return [self.panel.section]

    def shear_sections(self, rolling: bool) -> list[Section]:
        return self.sections()

    def bending(self, moment: Search | None = None) -> Found:
        """Under its own moments, unless others are given."""

        def formula(plies: Sequence[CriticalPly], M_d: Term, kmod: Term, segment: int | None) -> Check:
            W = _in_segment([each.value for each in plies], segment)
            return checks.bending(abs(M_d) / W, kmod, plies[0].ply.timber, plies[0].subject, self.basis)

        by_timber = zip(*map(self.panel.in_bending, self.sections()), strict=True)
        return of_all_timbers([(moment or self.effects.moment).check(partial(formula, plies)) for plies in by_timber])

    def shear(self, rolling: bool, force: Search | None = None) -> Found:
        sections, check = self.shear_sections(rolling), checks.rolling_shear if rolling else checks.shear

        def formula(plies: Sequence[CriticalPly], V_d: Term, kmod: Term, segment: int | None) -> Check:
            ES, EI = (
                _in_segment(each, segment) for each in ([each.value for each in plies], [each.EI for each in sections])
            )
            return check(
                abs(V_d) * ES, EI * self.panel.glued_width, kmod, plies[0].ply.timber, plies[0].subject, self.basis
            )

        by_timber = zip(*(self.panel.in_shear(rolling, section) for section in sections), strict=True)
        return of_all_timbers([(force or self.effects.shear).check(partial(formula, plies)) for plies in by_timber])

    def greatest_stresses(self, M: float, V: float) -> tuple[Array, Array]:
        normal, shear = np.abs([each.stresses(M, V)[1:] for each in self.sections()]).max(axis=(0, 3))
        return normal, _BETWEEN_SAMPLES * shear

    def stresses(self, found: Found) -> tuple[Array, Array, Array]:
        check_id = found.check.id
        sections = self.sections() if check_id == "bending" else self.shear_sections(check_id == "rolling_shear")
        M, V = (float(found.forces.get(field, 0)) for field in "MV")
        return sections[found.place % len(sections)].stresses(M, V)


def _in_segment(values: Sequence[Quantity], segment: int | None) -> Quantity:
    return Quantity("", np.array([each.value for each in values])) if segment is None else values[segment % len(values)]
