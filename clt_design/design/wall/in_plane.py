"""Shear in a wall's plane: the gross section, the net section, and the glued crossings of its boards."""

from collections.abc import Callable
from itertools import pairwise

from clt_design.calc import Check, Quantity, Step, Term, compare, step, total
from clt_design.calc.check import interaction
from clt_design.calc.units import KN_M, MM, MPA
from clt_design.design.wall.buckling import Loaded, Strip
from clt_design.mechanics.faces import runs

PRACTICE = "CLT practice"
_TITLES = {
    "in_plane_gross_shear": "In-plane shear, gross",
    "in_plane_net_shear": "In-plane shear, net",
    "in_plane_torsion": "Torsion of the crossings",
}


class InPlane:
    def __init__(self, strip: Strip) -> None:
        self._strip, self._panel = strip, strip.panel
        panel, boards = strip.panel, strip.panel.boards
        self._joints = Quantity(
            "n_j", sum(a != b for a, b in pairwise(panel.along)), text="Glue lines between crossing layers"
        )
        self._net: list[Step] = []
        self._torsion: dict[Loaded, Step] = {}
        if self._joints.value:
            for along, way, text in ((True, "L", "Vertical"), (False, "T", "Horizontal")):
                t = total(ply.t for ply in panel.plies if ply.along_span == along)
                solid = boards.solid(t, boards.along if along else boards.across)
                self._net.append(step(f"t_{way}", solid, unit=MM, text=f"{text} layers"))
            self._t_net, self._k_t = min(
                zip(self._net, map(self._size_factor, (True, False)), strict=True),
                key=lambda each: float(each[0]) * float(each[1] or 1.0),
            )

    def _size_factor(self, vertical: bool) -> Step | None:
        """The gain that some sources allow thin layers is not taken."""
        basis, plies = self._strip.stability.basis, self._panel.plies
        groups = [group for group in runs(self._panel.along) if plies[group[0]].along_span == vertical]
        thickest = max((total(plies[i].t for i in group) for group in groups), key=float)
        reference = basis["t_net_ref_mm"]
        if float(thickest) <= float(reference):
            return None
        return step("k_t", (reference / thickest) ** float(basis["net_size_exponent"]), text="Factor for thick layers")

    def checks(self) -> list[Callable[[Loaded], Check]]:
        return [self.gross, self.net, self.torsion] if self._net else [self.gross]

    def without_cross_layers(self) -> list[Check]:
        note = "The layup has no horizontal layer to join its boards."
        return [] if self._net else [Check(key, _TITLES[key], PRACTICE, note=note) for key in list(_TITLES)[1:]]

    def _strength(self, key: str, at: Loaded) -> Step:
        return self._strip.strengths.of(key, at.forces.kmod, *self._panel.timbers)

    @staticmethod
    def _check(check_id: str, stress: Step, limit: Quantity) -> Check:
        return Check(check_id, _TITLES[check_id], PRACTICE, (compare(stress, limit),))

    def gross(self, at: Loaded) -> Check:
        boards = self._panel.boards
        h: Term = self._panel.section.h
        if self._panel.has_gaps:
            h = total(self._net) if self._net else boards.solid(h, boards.along)
        stress = step("τ_gross,d", _flow(at) / h, unit=MPA, text="Shear stress")
        return self._check("in_plane_gross_shear", stress, self._strength("fv_gross_k", at))

    def net(self, at: Loaded) -> Check:
        stress, limit = (
            step("τ_net,d", _flow(at) / self._t_net, unit=MPA, text="In the weaker direction"),
            self._strength("fv_net_k", at),
        )
        if self._k_t:
            limit = step("τ_lim", self._k_t * limit, unit=MPA, text="Resistance")
        return self._check("in_plane_net_shear", stress, limit)

    def _torsion_stress(self, at: Loaded) -> Step:
        if at not in self._torsion:
            along, across = self._panel.boards.along, self._panel.boards.across
            stress = 3 * _flow(at) / (along.w * self._joints)
            if self._panel.has_gaps:
                stress = stress * (along.b * across.b / along.w**2)
            self._torsion[at] = step("τ_tor,d", stress, unit=MPA, text="Torsional stress")
        return self._torsion[at]

    def torsion(self, at: Loaded) -> Check:
        return self._check("in_plane_torsion", self._torsion_stress(at), self._strength("ftor_k", at))

    def crossings(self, at: Loaded) -> Check:
        torsion, strip = self._torsion_stress(at) / self._strength("ftor_k", at), self._strip
        comparisons = tuple(
            interaction(
                torsion + strip.rolling_stress(at, core) / strip.strengths.of("fr_k", at.forces.kmod, core.ply.timber),
                core.subject,
            )
            for core in strip.cores
        )
        return Check("in_plane_interaction", "Torsion with rolling shear", PRACTICE, comparisons)


def _flow(at: Loaded) -> Term:
    return at.forces.v or Quantity("v_d", 0.0, KN_M, "No in-plane shear")
