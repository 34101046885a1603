"""A floor in fire.

Over several spans, the forces depend on how much of the deflection is shear, which changes as layers burn. They are
taken as the worse of the whole panel's and those with no shear deformation, so they do not change with time.
"""

import math
from dataclasses import replace
from functools import cache

from clt_design.design.combinations import describe
from clt_design.design.envelope import Envelope
from clt_design.design.fire.exposure import Cut, Exposure
from clt_design.design.fire.result import FireResult
from clt_design.design.floor.analysis import FloorAnalysis
from clt_design.design.floor.bearing import bearing_check
from clt_design.design.floor.effects import Effects, Setting
from clt_design.design.floor.loads import floor_cases
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.methods.timoshenko import TimoshenkoMethod
from clt_design.design.floor.search import Search
from clt_design.mechanics.section import Layer, analyse_section
from clt_design.mechanics.timoshenko import Timoshenko

_STRIDE_MIN = 10
_WHOLE_MM = 1e-6


class _Demand:
    def __init__(self, analysis: FloorAnalysis, setting: Setting) -> None:
        bounds = [Effects(setting, analysis)]
        if len(setting.floor.spans_m) > 1:
            rigid_in_shear = Timoshenko(float(setting.panel.section.EI), math.inf)
            bounds.append(Effects(setting, FloorAnalysis(setting.geometry, rigid_in_shear, setting.cases)))
        self.moment = max((each.moment for each in bounds), key=_peak)
        self.shear = max((each.shear for each in bounds), key=_peak)
        self.M_d, self.V_d = _peak(self.moment), _peak(self.shear)
        bearings = (check for each in bounds for check in bearing_check(each))
        self.bearing = sorted(bearings, key=lambda each: each.utilisation)[-1:]


def burn_floor(cold: Method, envelope: Envelope, exposure: Exposure) -> FireResult:
    setting, basis = replace(cold.setting, ultimate=envelope, basis=cold.basis.for_fire()), cold.basis
    floor, factor = setting.floor, float(basis["kmod_fi"]) * float(basis["k_fi"]) / float(basis["gamma_M_fi"])
    has_default_spread = any((each.point_kN or each.concentrated) and not each.spread_m for each in floor.loads)

    @cache
    def demand(is_loose: bool) -> _Demand:
        if is_loose:
            alone = replace(setting, cases=floor_cases(floor, setting.geometry, cold.panel, basis, loose=True))
            return _Demand(TimoshenkoMethod(alone).effects.analysis, alone)
        whole = cold if type(cold) is TimoshenkoMethod else TimoshenkoMethod(setting)
        return _Demand(whole.effects.analysis, setting)

    def is_loose(cut: Cut) -> bool:
        """Only a whole cross layer is taken to spread a point load."""
        plies = zip(cut, cold.panel.plies, strict=True)
        return has_default_spread and not any(t > float(ply.t) - _WHOLE_MM for t, ply in plies if not ply.along_span)

    @cache
    def resistances(cut: Cut) -> tuple[float, float]:
        """To moment and to shear force, in plain numbers: the search for the time to failure needs many."""
        plies = [(t, ply) for t, ply in zip(cut, cold.panel.plies, strict=True) if t]
        if not exposure.carries(cut):
            return 0.0, 0.0
        layers = [Layer(t, float(ply.columns["E"]) * ply.along_span, float(ply.columns["G"])) for t, ply in plies]
        section, M_R, V_R = analyse_section(layers, float(cold.panel.b_net)), math.inf, math.inf
        for i, (layer, (_, ply)) in enumerate(zip(layers, plies, strict=True)):
            f_v = float(basis["k_cr"]) * float(ply.timber["fv_k"]) if ply.along_span else float(ply.timber["fr_k"])
            if ply.along_span:
                M_R = min(
                    M_R,
                    float(basis["k_sys"]) * float(ply.timber["fm_k"]) * section.EI / (layer.E * section.outer_fibre(i)),
                )
            if (ES := section.greatest_ES(i)) > 0:
                V_R = min(V_R, f_v * section.EI * glued / ES)
        return factor * M_R, factor * V_R

    def best(minutes: float) -> Cut:
        def margin(cut: Cut) -> float:
            return round(resistances(cut)[0], 3) / (demand(is_loose(cut)).M_d or 1.0)

        return max(exposure.cuts(minutes, len(cold.panel.plies)), key=margin)

    def passes(minutes: int) -> bool:
        cut = best(minutes)
        (M_R, V_R), at = resistances(cut), demand(is_loose(cut))
        return M_R > 0 and at.M_d <= M_R and at.V_d <= V_R and all(each.utilisation <= 1 for each in at.bearing)

    glued = float(cold.panel.glued_width)
    cut, burns = best(exposure.fire.minutes), exposure.burns(exposure.fire.minutes)
    result = FireResult(exposure, burns, cut, [], exposure.lasts(passes, _STRIDE_MIN))
    if not exposure.carries(cut):
        return result
    residual = exposure.residual(cut, burns)
    hot, at = TimoshenkoMethod(replace(setting, panel=residual)), demand(is_loose(cut))
    checks = [
        hot.bending(at.moment).check,
        *(hot.shear(rolling, at.shear).check for rolling in (False, True) if not (rolling and all(residual.along))),
    ]
    checks += at.bearing
    if is_loose(cut):
        note = f"no cross layer is whole, so one board of {floor.board_width_mm:g} mm carries each point load"
        checks = [replace(each, note=f"{each.note}; {note}") for each in checks]
    combinations = [(each.name, describe(envelope.cases, each)) for each in envelope.combinations]
    return replace(result, checks=checks, residual=residual, combinations=combinations)


def _peak(search: Search) -> float:
    return float(search.peaks.max())
