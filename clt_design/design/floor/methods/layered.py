"""The floor as a layered beam (Heinisuo and Pajunen 2021).

The faces bend about their own axes with the moment M_0, and act together through the cores with the moment M_s. The
shear force splits likewise into V_0 and V_s. So this theory sees the local bending at supports and point loads. Each
stress is a weighted sum of two forces, and each fibre is searched with its own worst pattern.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache, partial

import numpy as np

from clt_design.calc import Check, Step, Term, step
from clt_design.calc.units import KN, KNM, MM, MNM
from clt_design.design import checks
from clt_design.design.floor.analysis import Mix
from clt_design.design.floor.effects import Effects
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.search import Governing, of_all_timbers, search_stresses
from clt_design.design.panel.faces import HEINISUO, layered_section
from clt_design.design.panel.plies import Ply
from clt_design.locale import joined, tr
from clt_design.mechanics.beam import Theory
from clt_design.mechanics.faces import faces_and_cores
from clt_design.mechanics.layered import LayeredSection, analyse_layered
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.section import Layer, plain_section
from clt_design.mechanics.timoshenko import Timoshenko

_FIBRE_TEXTS = {
    -0.5: tr("Top of layer {number}, below its face's centroid"),
    0.5: tr("Bottom of layer {number}, below its face's centroid"),
}
_FIBRES = list(_FIBRE_TEXTS)
"""A place in a layer is its distance below the layer's middle, over the layer's thickness."""
_PLACES = [index / 20 for index in range(-10, 11)]
"""Where a layer's shear stress is sampled. They miss its crest by 0.25 % at most."""
_DECAY_LENGTHS = 8
"""Local bending has died out this many times 1/μ away from its cause."""
_REDISTRIBUTION = 1.5
"""A margin on the bounds, because a continuous floor has other forces by this theory than by Timoshenko's."""

_Formula = Callable[[Ply, float, str, Step, Step, Term], Check]
"""Makes a check from the layer, the place in it, the subject, the own and the joint force, and kmod."""


class LayeredMethod(Method):
    title = tr("Layered theory")

    @cached_property
    def section(self) -> LayeredSection:
        return layered_section(self.panel)

    @property
    def reach(self) -> float:
        return _DECAY_LENGTHS / self.section.theory.mu

    def theory(self) -> Theory:
        return self.section.theory

    def softest_beam(self) -> Timoshenko:
        theory = self.section.theory
        return Timoshenko(theory.B_s, theory.k) if theory.B_s else Timoshenko(theory.B_0, math.inf)

    def greatest_stresses(self, M: float, V: float) -> tuple[Array, Array]:
        """The layers' own moment is bounded as in `bending_bound`."""
        theory, (normal, shear) = self.section.theory, map(np.abs, self.section.coefficients(_PLACES))
        M_0 = M * theory.B_0 / (theory.B_0 + theory.B_s) + 2 * V / theory.mu
        return _REDISTRIBUTION * (normal @ [M_0, M]).max(axis=1), _REDISTRIBUTION * (shear @ [V, V]).max(axis=1)

    def weakness_in_deflection(self) -> str:
        layers, cores = self.panel.section.layers, faces_and_cores(self.panel.along)[1]
        compliances = {round(sum(float(layers[i].t) / float(layers[i].G) for i in core), 9) for core in cores}
        if len(compliances) < 2:
            return ""
        return tr("Where the cores differ, the layered theory's deflections and stresses can be up to 12 % too small.")

    def warnings(self) -> list[str]:
        return list(filter(None, [self.weakness_in_deflection()]))

    def stiffnesses(self) -> dict[str, list[Step]]:
        return {"": [each for each in (self.section.B_0, self.section.B_s, self.section.k) if isinstance(each, Step)]}

    def bending(self) -> Governing:
        def formula(ply: Ply, place: float, subject: str, M_0: Step, M_s: Step, kmod: Term) -> Check:
            offset, y = self.section.fibre(ply.number - 1, place)
            zeta = step("ζ", offset, unit=MM, text=_FIBRE_TEXTS[place].fill(number=ply.number))
            sigma = ply.columns["E"] * abs(self._both_parts(M_0, zeta, M_s, y))
            check = checks.bending(sigma, kmod, ply.timber, subject, self.basis, joined(", ", [HEINISUO, tr("eq. 29")]))
            return replace(check, asides=(step("M_d", M_0 + M_s, unit=KNM, text=tr("Design moment")),))

        return self._search(("M_0", "M_s"), self.section.coefficients(_FIBRES)[0], _FIBRES, True, formula)

    def bending_bound(self, plane: Check, effects: Effects) -> float:
        """An upper bound on this theory's utilisation in bending, which saves its analysis for most floors.

        `plane` and `effects` are the bending check and the forces of Timoshenko's beam. The layers' own moment exceeds
        its share in a plane section by at most the shear force times the decay length 1/μ, or twice that near an end.
        """
        panel = self.panel
        layers, cores = tuple(each.in_floats() for each in panel.section.layers), float(panel.core_factor or 1.0)
        mu, per_moment = _local_bending(layers, float(panel.b_net), tuple(panel.along), cores)
        kmods = [float(each.kmod or 1.0) for each in effects.shear.envelope.combinations]
        shear = max(peaks.max() / kmod for peaks, kmod in zip(effects.shear.peaks, kmods, strict=True))
        strength = min(float(ply.timber["fm_k"]) for ply in panel.plies if ply.along_span)
        strength *= min(1.0, float(self.basis["k_sys"])) / float(self.basis["gamma_M"])
        local = 2 * shear / mu * per_moment / strength
        return _REDISTRIBUTION * (plane.utilisation + local)

    def shear(self, rolling: bool) -> Governing:
        def formula(ply: Ply, place: float, subject: str, V_0: Step, V_s: Step, kmod: Term) -> Check:
            if float(ply.columns["E"]):
                where = tr("layer {number}, {depth:.0%} down", number=ply.number, depth=place + 0.5)
            else:  # the shear stress is the same all through the layer
                where = tr("layer {number}", number=ply.number)
            own, joint = self.section.first_moments(ply.number - 1, place)
            ES_0 = step("ES_0", own, unit=MNM, text=tr("Own first moment, {place}", place=where))
            ES_s = step("ES_s", joint, unit=MNM, text=tr("Joint first moment, {place}", place=where))
            flow = abs(self._both_parts(V_0, ES_0, V_s, ES_s))
            check = (checks.rolling_shear if rolling else checks.shear)(
                flow, self.panel.glued_width, kmod, ply.timber, subject, self.basis
            )
            return replace(check, asides=(step("V_d", V_0 + V_s, unit=KN, text=tr("Design shear force")),))

        return self._search(("V_0", "V_s"), self.section.coefficients(_PLACES)[1], _PLACES, not rolling, formula)

    def _both_parts(self, own: Term, own_arm: Term, joint: Term, joint_arm: Term) -> Term:
        """A strain or a shear flow: the faces' own part and the joint part. A part that is zero is not printed."""
        B_0, B_s = self.section.B_0, self.section.B_s
        if not float(B_s):
            return own * own_arm / B_0
        if not float(own_arm):
            return joint * joint_arm / B_s
        return own * own_arm / B_0 + joint * joint_arm / B_s

    def _search(
        self, fields: tuple[str, str], coefficients: Array, places: list[float], along_span: bool, formula: _Formula
    ) -> Governing:
        """Searches all `places` in the layers of one direction. `coefficients` turn the two forces into stresses."""

        def at_row(plies: list[Ply], subject: str, row: int, own: Step, joint: Step, kmod: Term) -> Check:
            return formula(plies[row // len(places)], places[row % len(places)], subject, own, joint, kmod)

        by_timber = []
        for subject, plies in self.panel.by_timber(along_span).items():
            stresses = Mix(fields, np.concatenate([coefficients[ply.number - 1] for ply in plies]))
            by_timber.append(
                search_stresses(self.effects.analysis, self.setting.ultimate, stresses, partial(at_row, plies, subject))
            )
        return of_all_timbers(by_timber)

    def stresses(self, governing: Governing) -> tuple[Array, Array, Array]:
        M_0, M_s, V_0, V_s = (float(governing.forces.get(field, 0)) for field in ("M_0", "M_s", "V_0", "V_s"))
        return self.section.stresses(M_0, M_s, V_0, V_s, points=len(_PLACES))


@lru_cache(maxsize=256)
def _local_bending(layers: tuple[Layer, ...], b: float, along: tuple[bool, ...], cores: float) -> tuple[float, float]:
    """μ, and the greatest change of stress as a unit moment passes from the faces' joint action to their own."""
    section = analyse_layered(plain_section(layers, b), along, core_factor=cores)
    own, joint = np.moveaxis(section.coefficients(_FIBRES)[0], -1, 0)
    return section.theory.mu, float(np.abs(own - joint).max())
