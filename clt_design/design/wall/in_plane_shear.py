"""Shear in a wall's plane. EN 1995-1-1 has no rule for CLT here, so the checks follow CLT practice.

A panel under the shear v per length can fail in three ways: in its gross section, in the net section of the layers of
one direction, and by torsion in the glued crossings of its boards. The crossings also take the rolling shear from
buckling, so a fourth check adds the two.
"""

from itertools import pairwise
from typing import NamedTuple

from clt_design.calc import Check, Quantity, Step, Term, compare, step, total
from clt_design.calc.check import interaction
from clt_design.calc.units import KN_M, MM, MPA
from clt_design.design.wall.buckling import CompressionCheck, SecondOrderForces, Strip
from clt_design.locale import tr
from clt_design.mechanics.faces import runs

_CLAUSE = tr("CLT practice")
_TITLES = {
    "in_plane_gross_shear": tr("In-plane shear, gross"),
    "in_plane_net_shear": tr("In-plane shear, net"),
    "in_plane_torsion": tr("Torsion of the crossings"),
}


class _NetSection(NamedTuple):
    """The layers of one direction."""

    t: Step
    k_t: Step | None
    """The factor on the strength of thick layers."""


class InPlaneShear:
    def __init__(self, strip: Strip) -> None:
        self._strip, self._panel = strip, strip.panel
        crossings = sum(first != second for first, second in pairwise(self._panel.along))
        self._n_j = Quantity("n_j", crossings, text=tr("Glue lines between crossing layers"))
        self._net_sections = [self._net_section(vertical=True), self._net_section(vertical=False)] if crossings else []
        self._torsion_stresses: dict[SecondOrderForces, Step] = {}

    def checks(self) -> list[CompressionCheck]:
        return [self.gross_shear, self.net_shear, self.torsion] if self._net_sections else [self.gross_shear]

    def checks_that_need_cross_layers(self) -> list[Check]:
        """For a layup without cross layers, the checks that cannot be evaluated."""
        if self._net_sections:
            return []
        note = tr("The layup has no horizontal layer to join its boards.")
        return [Check(key, _TITLES[key], _CLAUSE, note=note) for key in ("in_plane_net_shear", "in_plane_torsion")]

    def gross_shear(self, loaded: SecondOrderForces) -> Check:
        boards = self._panel.boards
        h: Term = self._panel.section.h
        if self._panel.has_gaps:
            h = total(net.t for net in self._net_sections) if self._net_sections else boards.solid(h, boards.along)
        stress = step("τ_gross,d", _shear_per_length(loaded) / h, unit=MPA, text=tr("Shear stress"))
        return _check("in_plane_gross_shear", stress, self._strength("fv_gross_k", loaded))

    def net_shear(self, loaded: SecondOrderForces) -> Check:
        weaker = min(self._net_sections, key=lambda net: float(net.t) * float(net.k_t or 1.0))
        stress = step("τ_net,d", _shear_per_length(loaded) / weaker.t, unit=MPA, text=tr("In the weaker direction"))
        limit = self._strength("fv_net_k", loaded)
        if weaker.k_t:
            limit = step("τ_lim", weaker.k_t * limit, unit=MPA, text=tr("Resistance"))
        return _check("in_plane_net_shear", stress, limit)

    def torsion(self, loaded: SecondOrderForces) -> Check:
        return _check("in_plane_torsion", self._torsion_stress(loaded), self._strength("ftor_k", loaded))

    def torsion_with_rolling_shear(self, loaded: SecondOrderForces) -> Check:
        strip = self._strip
        in_torsion = self._torsion_stress(loaded) / self._strength("ftor_k", loaded)
        comparisons = []
        for core in strip.cores:
            in_rolling_shear = strip.rolling_stress(loaded, core) / strip.rolling_strength(loaded, core)
            comparisons.append(interaction(in_torsion + in_rolling_shear, core.subject))
        return Check("in_plane_interaction", tr("Torsion with rolling shear"), _CLAUSE, tuple(comparisons))

    def _net_section(self, vertical: bool) -> _NetSection:
        boards = self._panel.boards
        t = total(ply.t for ply in self._panel.plies if ply.along_span == vertical)
        if vertical:
            solid = step("t_L", boards.solid(t, boards.along), unit=MM, text=tr("Vertical layers"))
        else:
            solid = step("t_T", boards.solid(t, boards.across), unit=MM, text=tr("Horizontal layers"))
        return _NetSection(solid, self._size_factor(vertical))

    def _size_factor(self, vertical: bool) -> Step | None:
        """Adjacent layers of one direction count as one. The gain that some sources allow thin layers is not taken."""
        basis, plies = self._strip.stability.basis, self._panel.plies
        groups = [group for group in runs(self._panel.along) if plies[group[0]].along_span == vertical]
        thickest = max((total(plies[i].t for i in group) for group in groups), key=float)
        reference = basis["t_net_ref_mm"]
        if float(thickest) <= float(reference):
            return None
        k_t = (reference / thickest) ** float(basis["net_size_exponent"])
        return step("k_t", k_t, text=tr("Factor for thick layers"))

    def _torsion_stress(self, loaded: SecondOrderForces) -> Step:
        """Two checks use this line, and the report works it out once."""
        if loaded not in self._torsion_stresses:
            along, across = self._panel.boards.along, self._panel.boards.across
            # w is the width of a board, and b that width plus the gap.
            stress = 3 * _shear_per_length(loaded) / (along.w * self._n_j)
            if self._panel.has_gaps:
                stress = stress * (along.b * across.b / along.w**2)
            self._torsion_stresses[loaded] = step("τ_tor,d", stress, unit=MPA, text=tr("Torsional stress"))
        return self._torsion_stresses[loaded]

    def _strength(self, key: str, loaded: SecondOrderForces) -> Step:
        return self._strip.strengths.of(key, loaded.forces.kmod, *self._panel.timbers)


def _check(check_id: str, stress: Step, limit: Quantity) -> Check:
    return Check(check_id, _TITLES[check_id], _CLAUSE, (compare(stress, limit),))


def _shear_per_length(loaded: SecondOrderForces) -> Term:
    return loaded.forces.v or Quantity("v_d", 0.0, KN_M, tr("No in-plane shear"))
