"""Shows without analysis that a floor can take Qk, as most can.

The most that a point load can do anywhere is added to each check as written, though Qk only replaces the area load.
Continuity lowers a span's moment and deflection, so those of simple spans are upper bounds.
"""

import math
from collections.abc import Iterator

import numpy as np

from clt_design.calc.units import M
from clt_design.design import checks
from clt_design.design.floor.deflection import limit_span
from clt_design.design.floor.geometry import Geometry
from clt_design.design.floor.loads import default_spread_m
from clt_design.design.floor.member import FloorResult
from clt_design.design.loading.envelope import Envelope
from clt_design.design.panel.panel import STRIP_MM
from clt_design.job.model import Floor
from clt_design.job.values.fields import as_list
from clt_design.mechanics.timoshenko import Timoshenko
from clt_design.standards.parameters import Qk_key

_FIXED_END_MOMENT = 0.2
"""Times P·L. At most 0.192, in a span that is fixed at one end."""


def can_take_Qk(result: FloorResult, with_Qk: Floor) -> bool:
    """False where the bound cannot tell."""
    floor, setting = result.member, result.method.setting
    added_Qk = (i for i, load in enumerate(with_Qk.loads) if load.concentrated and not floor.loads[i].concentrated)
    forces = {i: float(setting.basis[Qk_key(str(with_Qk.loads[i].category))]) for i in added_Qk}
    names = {floor.loads[i].name for i in forces}
    # Qk would part a case from its other loads, and gaps have checks of their own.
    if result.panel.has_gaps or any(load.name in names and i not in forces for i, load in enumerate(floor.loads)):
        return False
    on_strip = STRIP_MM / M.to_base(default_spread_m(floor, result.panel))
    P_k = np.zeros(len(setting.cases))
    for i, force in forces.items():
        P_k[[each.case.name for each in setting.cases].index(floor.loads[i].name)] += force * on_strip

    def design_value(envelope: Envelope) -> float:
        """Over kmod, where there is one."""
        return max(float(each.values @ P_k) / float(each.kmod or 1.0) for each in envelope.combinations)

    moment, shear = _forces_per_unit_load(setting.geometry)
    P_d = design_value(setting.ultimate) * float(setting.basis["gamma_M"])
    added = dict(_strength(result, P_d * moment, P_d * shear))
    for kind, per_unit_load in _deflections(result):
        envelope = setting.deflections.get(kind, setting.deflections["fin"])
        added[f"deflection_{kind}"] = design_value(envelope) * per_unit_load
    if result.fire:
        M_spare, V_spare = result.fire.reserve
        if not (P_k.sum() * moment < M_spare and P_k.sum() * shear < V_spare):  # ψ is at most 1
            return False
        hot_strength = math.prod(float(setting.basis[key]) for key in ("kmod_fi", "k_fi"))
        P_fi = P_k.sum() * float(setting.basis["gamma_M_fi"]) / hot_strength
        added["fire_bearing"] = added.get("bearing", 0.0) * P_fi / (P_d or 1.0)
    return all(each.utilisation + added[each.id] < 1 for each in result.checks if each.id in added)


def _forces_per_unit_load(geometry: Geometry) -> tuple[float, float]:
    spans = [each.length for each in geometry.segments if not each.is_cantilever]
    cantilever = max((each.length for each in geometry.segments if each.is_cantilever), default=0.0)
    hogging = max(cantilever, _FIXED_END_MOMENT * max(spans) * (len(spans) > 1))
    return max(max(spans) / 4, cantilever), max(1.0, 2 * hogging / min(spans))


def _strength(result: FloorResult, moment: float, shear: float) -> Iterator[tuple[str, float]]:
    """Utilisations, against the characteristic strengths."""
    panel, basis = result.panel, result.method.basis
    stresses = list(zip(panel.plies, *result.method.greatest_stresses(moment, shear), strict=True))
    along = [each for each in stresses if each[0].along_span]
    yield "bending", max(sigma / float(ply.timber["fm_k"]) for ply, sigma, _ in along) / float(basis["k_sys"])
    yield "shear", max(tau / float(ply.timber["fv_k"]) for ply, _, tau in along) / float(basis["k_cr"])
    if across := [tau / float(ply.timber["fr_k"]) for ply, _, tau in stresses if not ply.along_span]:
        yield "rolling_shear", max(across)
    if lengths := result.member.support_length_mm:
        strength = float(basis["k_c90"]) * min(float(timber["fc90_k"]) for timber in panel.timbers)
        yield "bearing", 2 * shear / (STRIP_MM * min(as_list(lengths)) * strength)


def _deflections(result: FloorResult) -> Iterator[tuple[str, float]]:
    """What a unit load adds. The flexibility between two places is at most the geometric mean of their own."""
    basis, segments, beam = result.method.basis, result.method.setting.geometry.segments, result.method.softest_beam()
    own = [_flexibility(result.method.setting.geometry, i, beam) for i in range(len(segments))]
    deflections = [math.sqrt(each * max(own)) for each in own]
    spans = [float(limit_span(each)) for each in segments]
    for kind in checks.DEFLECTIONS:
        ratio, cap = float(checks.deflection_ratio(kind, result.member, basis)), checks.deflection_cap(kind, basis)
        limits = (min(span / ratio, float(cap or math.inf)) for span in spans)
        yield kind, max(w / limit for w, limit in zip(deflections, limits, strict=True))


def _flexibility(geometry: Geometry, index: int, beam: Timoshenko) -> float:
    """At the middle of a span, or at the tip of a cantilever."""
    L = geometry.segments[index].length
    if not geometry.segments[index].is_cantilever:
        return L**3 / (48 * beam.EI) + L / (4 * beam.GA)
    beside = geometry.segments[-2 if index else 1].length
    return L**2 * (L + beside) / (3 * beam.EI) + L * (1 + L / beside) / beam.GA
