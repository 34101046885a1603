"""A quick proof, with no analysis, that a floor can take the concentrated imposed load Qk.

Where a job does not say whether Qk acts, the floor is tried with it, and the search for its worst place is slow. Most
floors pass by far. So each check's utilisation is first raised by the most that a point load can add anywhere, and the
search is needed only if a sum reaches 1.

The bound is safe for two reasons. Qk is added to the area load, which in truth it replaces. And its moment and
deflection are those of simple spans, which continuity only lowers.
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
    """`with_Qk` is the floor of `result` with Qk turned on. False means only that the bound cannot tell."""
    floor, setting = result.member, result.method.setting
    gaining_Qk = (i for i, load in enumerate(with_Qk.loads) if load.concentrated and not floor.loads[i].concentrated)
    forces = {i: float(setting.basis[Qk_key(str(with_Qk.loads[i].category))]) for i in gaining_Qk}
    names = {floor.loads[i].name for i in forces}
    # The bound covers neither the checks over gaps, nor a load case that Qk would split in two.
    if result.panel.has_gaps or any(load.name in names and i not in forces for i, load in enumerate(floor.loads)):
        return False
    on_strip = STRIP_MM / M.to_base(default_spread_m(floor, result.panel))
    P_k = np.zeros(len(setting.cases))
    for i, force in forces.items():
        P_k[[each.case.name for each in setting.cases].index(floor.loads[i].name)] += force * on_strip

    def design_value(envelope: Envelope) -> float:
        """The greatest factored Qk of these combinations, divided by kmod where they have one."""
        return max(float(each.values @ P_k) / float(each.kmod or 1.0) for each in envelope.combinations)

    moment, shear = _forces_per_unit_load(setting.geometry)
    P_d = design_value(setting.ultimate) * float(setting.basis["gamma_M"])
    extra_utilisation = dict(_strength(result, P_d * moment, P_d * shear))
    for kind, per_unit_load in _deflections(result):
        envelope = setting.deflections.get(kind, setting.deflections["fin"])
        extra_utilisation[f"deflection_{kind}"] = design_value(envelope) * per_unit_load
    if result.fire:
        M_spare, V_spare = result.fire.reserve
        if not (P_k.sum() * moment < M_spare and P_k.sum() * shear < V_spare):  # ψ is at most 1
            return False
        hot_strength = math.prod(float(setting.basis[key]) for key in ("kmod_fi", "k_fi"))
        P_fi = P_k.sum() * float(setting.basis["gamma_M_fi"]) / hot_strength
        extra_utilisation["fire_bearing"] = extra_utilisation.get("bearing", 0.0) * P_fi / (P_d or 1.0)
    return all(
        check.utilisation + extra_utilisation[check.id] < 1 for check in result.checks if check.id in extra_utilisation
    )


def _forces_per_unit_load(geometry: Geometry) -> tuple[float, float]:
    """Upper bounds on the moment and the shear force under a unit load, wherever it stands."""
    spans = [each.length for each in geometry.segments if not each.is_cantilever]
    cantilever = max((each.length for each in geometry.segments if each.is_cantilever), default=0.0)
    hogging = max(cantilever, _FIXED_END_MOMENT * max(spans) * (len(spans) > 1))
    return max(max(spans) / 4, cantilever), max(1.0, 2 * hogging / min(spans))


def _strength(result: FloorResult, moment: float, shear: float) -> Iterator[tuple[str, float]]:
    """By the id of each check, its utilisation under these forces, against the characteristic strength."""
    panel, basis = result.panel, result.method.basis
    stresses = list(zip(panel.plies, *result.method.greatest_stresses(moment, shear), strict=True))
    along = [(ply, sigma, tau) for ply, sigma, tau in stresses if ply.along_span]
    yield "bending", max(sigma / float(ply.timber["fm_k"]) for ply, sigma, _ in along) / float(basis["k_sys"])
    yield "shear", max(tau / float(ply.timber["fv_k"]) for ply, _, tau in along) / float(basis["k_cr"])
    if across := [tau / float(ply.timber["fr_k"]) for ply, _, tau in stresses if not ply.along_span]:
        yield "rolling_shear", max(across)
    if lengths := result.member.support_length_mm:
        strength = float(basis["k_c90"]) * min(float(timber["fc90_k"]) for timber in panel.timbers)
        yield "bearing", 2 * shear / (STRIP_MM * min(as_list(lengths)) * strength)


def _deflections(result: FloorResult) -> Iterator[tuple[str, float]]:
    """The utilisation that a unit load adds to each kind of deflection.

    A unit load at one place deflects another by no more than the geometric mean of the two places' own flexibilities.
    """
    basis, segments, beam = result.method.basis, result.method.setting.geometry.segments, result.method.softest_beam()
    own = [_flexibility(result.method.setting.geometry, i, beam) for i in range(len(segments))]
    deflections = [math.sqrt(flexibility * max(own)) for flexibility in own]
    spans = [float(limit_span(each)) for each in segments]
    for kind in checks.DEFLECTIONS:
        ratio, cap = float(checks.deflection_ratio(kind, result.member, basis)), checks.deflection_cap(kind, basis)
        limits = (min(span / ratio, float(cap or math.inf)) for span in spans)
        yield kind, max(w / limit for w, limit in zip(deflections, limits, strict=True))


def _flexibility(geometry: Geometry, index: int, beam: Timoshenko) -> float:
    """The deflection under a unit load at the middle of a simple span, or at the tip of a cantilever."""
    L = geometry.segments[index].length
    if not geometry.segments[index].is_cantilever:
        return L**3 / (48 * beam.EI) + L / (4 * beam.GA)
    beside = geometry.segments[-2 if index else 1].length
    return L**2 * (L + beside) / (3 * beam.EI) + L * (1 + L / beside) / beam.GA
