"""Shows cheaply that a plate can take the concentrated load Qk, where the job does not say whether Qk acts.

Most plates can, and the full search for Qk's worst places is slow. So only the main places of `qk_places` are tried, on
a coarse mesh, and Qk is raised by a margin. A coarse mesh also underrates stresses, and misses most of the peak under
the load. So each result has a margin too, and that peak is added from simple formulas. The margins are not proven: they
cover the differences from the full analysis on the many kinds of plate that were tried.
"""

from collections.abc import Iterator
from dataclasses import replace

from clt_design.design.fire.exposure import exposures
from clt_design.design.plate.bearing import bearing_check
from clt_design.design.plate.deflection import deflection_checks
from clt_design.design.plate.fire_layers import moment_senses, residual_layers, strongest_cut, unglued_layers
from clt_design.design.plate.loads import PlacedLoad, QkPlace
from clt_design.design.plate.member import PlateResult
from clt_design.design.plate.qk_places import candidate_places
from clt_design.design.plate.qk_search import coarse_solutions
from clt_design.design.plate.reactions import reaction_distributions
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.stresses import stress_checks
from clt_design.errors import Mistake
from clt_design.job.model import Plate
from clt_design.mechanics.section import Layer, analyse_section

_LOAD_MARGIN, _STRESS_MARGIN, _DEFLECTION_MARGIN = 1.25, 1.15, 1.04


def bounds_with_Qk(result: PlateResult, with_Qk: Plate) -> dict[str, float]:
    """Upper bounds on the utilisations, all below 1, by the check's id. There are none if the bound cannot tell.

    `with_Qk` is the result's plate with Qk turned on.
    """
    if result.panel.has_gaps:
        return {}
    bounds: dict[str, float] = {}
    try:
        setting = PlateSetting(with_Qk, result.setting.project, result.setting.basis.scratch())
        for situation in _situations(setting):
            for check_id, bound in _utilisation_bounds(setting, situation):
                if not bound < 1:
                    return {}
                key = f"fire_{check_id}" if situation.basis.in_fire else check_id
                bounds[key] = max(bound, bounds.get(key, 0.0))
    except (Mistake, ValueError):  # too large, or burnt to a mechanism
        return {}
    return bounds


def _situations(setting: PlateSetting) -> Iterator[Situation]:
    """Without fire, at the end of the fire, and just before each layer burns away.

    Raises `ValueError` if one direction is left without a whole layer, as the bound then does not hold.
    """
    yield setting.cold
    if not (fire := setting.plate.fire):
        return
    layers, plies, cuts = unglued_layers(setting), setting.panel.plies, set()
    for exposure in exposures(setting.plate, setting.panel, setting.basis, moment_senses(setting)):
        earlier = (minutes for minutes in exposure.last_minutes_of_layers() if minutes < fire.minutes)
        cuts |= {strongest_cut(exposure, minutes) for minutes in (fire.minutes, *earlier)}
    for cut in sorted(cuts, key=sum):
        intact_directions = {ply.along_span for t, ply in zip(cut, plies, strict=True) if t > float(ply.t) - 1e-6}
        if len(intact_directions) < 2:
            raise ValueError("One board may carry the load alone.")
        yield Situation(residual_layers(layers, cut), setting.situations.fire, setting.basis.for_fire())


def _utilisation_bounds(setting: PlateSetting, situation: Situation) -> Iterator[tuple[str, float]]:
    def main_places(load: PlacedLoad) -> list[QkPlace]:
        places = candidate_places(setting, load, main_only=True)
        return [replace(place, force=_LOAD_MARGIN * place.force) for place in places]

    local_peaks = _local_peaks(setting, situation)
    for batch_setting, solution in coarse_solutions(setting, situation, main_places):
        strength = [stress.check for stress in stress_checks(batch_setting, solution, situation).values()]
        strength += bearing_check(batch_setting, reaction_distributions(batch_setting, solution), situation)
        for check in strength:
            yield check.id, _STRESS_MARGIN * check.utilisation + local_peaks.get(check.id, 0.0)
        if not situation.basis.in_fire:
            deflections = deflection_checks(batch_setting, batch_setting.deflections_at_points(solution))
            yield from ((each.check.id, _DEFLECTION_MARGIN * each.check.utilisation) for each in deflections.values())


def _local_peaks(setting: PlateSetting, situation: Situation) -> dict[str, float]:
    """The utilisations from the peak under Qk alone, in the plate's weaker direction, by the check's id.

    Per unit width, the peak is taken as m = Qk in bending, v = Qk/(2h) in shear, and v = Qk/(6h) in rolling shear.
    """
    basis, layers, h = situation.basis, situation.layers, situation.layers.laminate.h
    P = _equivalent_Qk(setting, situation)

    def weakest(strength: str) -> float:
        return min(float(ply.timber[strength]) for ply in layers.plies)

    f_m, f_v, f_r = weakest("fm_k"), weakest("fv_k"), weakest("fr_k")
    f_m, f_v = f_m * min(1.0, float(basis["k_sys"])), f_v * float(basis["k_cr"])
    bending, shear, rolling = [0.0], [0.0], [0.0]
    for along_x in (True, False):
        strip = [Layer(each.t, each.material.E_L * (each.along_x == along_x), 1.0) for each in layers.laminate.layers]
        section = analyse_section(strip, 1.0)
        for i, layer in enumerate(strip):
            bending.append(P * layer.E * section.outer_fibre(i) / section.EI / f_m)
            tau = P / h * section.greatest_ES(i) / section.EI
            if layer.E:
                shear.append(tau / (2 * f_v))
            else:
                rolling.append(tau / (6 * f_r))
    twisting = 3 * P / h**2 / f_v  # a free corner takes its load as a twisting moment of half that load
    peaks = {"bending": max(bending), "shear": max(shear), "rolling_shear": max(rolling), "twisting_shear": twisting}
    if widths := [support.width for support in setting.plan.supports if support.width]:
        f_c = float(basis["k_c90"]) * weakest("fc90_k")
        peaks["bearing"] = P / (h * min(widths)) / f_c  # on half of the width, as under a joint, and 2h long
    return peaks


def _equivalent_Qk(setting: PlateSetting, situation: Situation) -> float:
    """The greatest design Qk times γ_M / kmod, so that its stresses compare with characteristic strengths."""
    basis = situation.basis
    Qk_by_case = [max(float(load.size) for load in case.loads) if case.is_Qk else 0.0 for case in setting.cases]
    over_kmod = max(
        float((combination.values * Qk_by_case).max()) / float(combination.kmod or 1.0)
        for combination in situation.envelope.combinations
    )
    gamma_M = float(basis["gamma_M_fi"]) / float(basis["k_fi"]) if basis.in_fire else float(basis["gamma_M"])
    return over_kmod * gamma_M
