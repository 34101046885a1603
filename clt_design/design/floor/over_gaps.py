"""Bending and shear of the boards along the span, where they bridge a gap in the cross layers.

Over a gap of width s, these boards carry the shear force V alone, and bend like the chords of a Vierendeel frame. So
the moment V·s/2 on the faces' own section modulus W_0 adds to the panel's bending stress. Franzoni et al. (2018) give
the stiffness of this mechanism, but not its stresses.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from clt_design.calc import Check, Step, Term
from clt_design.design import checks
from clt_design.design.floor.analysis import Mix
from clt_design.design.floor.effects import Effects
from clt_design.design.floor.search import of_all_timbers, search_stresses
from clt_design.design.panel.faces import layered_section, own_first_moment, own_modulus
from clt_design.design.panel.plies import Ply
from clt_design.locale import tr


def checks_over_gaps(effects: Effects) -> Iterator[Check]:
    panel, basis = effects.setting.panel, effects.setting.basis
    s = panel.boards.across.s
    if not float(s):
        return
    faces = layered_section(panel)

    def moduli(ply: Ply) -> tuple[Step, Step]:
        return panel.section_modulus(ply), own_modulus(faces, ply)

    def bending(plies: list[Ply], subject: str, row: int, M_d: Step, V_d: Step, kmod: Term) -> Check:
        W, W_0 = moduli(ply := plies[row // 2])
        return checks.bending(abs(M_d) / W + abs(V_d) * s / (2 * W_0), kmod, ply.timber, subject, basis)

    def shear(plies: list[Ply], subject: str, V_d: Term, kmod: Term, _: int | None) -> Check:
        flow = abs(V_d) * own_first_moment(faces, plies)
        return checks.shear(flow, faces.B_0 * panel.b_net, kmod, plies[0].timber, subject, basis)

    in_bending, in_shear = [], []
    for subject, plies in panel.by_timber(along_span=True).items():
        # Two rows for each layer, as the two stresses may have the same sign or opposite signs.
        weights = [
            [1 / float(W), sign * float(s) / (2 * float(W_0))] for W, W_0 in map(moduli, plies) for sign in (1, -1)
        ]
        stresses = Mix(("M", "V"), np.array(weights))
        in_bending.append(
            search_stresses(effects.analysis, effects.setting.ultimate, stresses, partial(bending, plies, subject))
        )
        in_shear.append(effects.shear.check(partial(shear, plies, subject)))
    yield replace(of_all_timbers(in_bending).check, id="gap_bending", title=tr("Bending over a gap"))
    yield replace(of_all_timbers(in_shear).check, id="gap_shear", title=tr("Shear over a gap"))
