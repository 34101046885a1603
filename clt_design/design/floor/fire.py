"""A floor in fire.

Over several spans, the forces depend on how much of the deflection is shear, which changes as layers burn. They are
taken as the worse of the whole panel's and those with no shear deformation, so they do not change with time.
"""

import math
from dataclasses import replace
from functools import cache, cached_property

from clt_design.design.fire.exposure import Cut, Exposure, Moment
from clt_design.design.fire.result import FireResult
from clt_design.design.floor.analysis import FloorAnalysis
from clt_design.design.floor.bearing import bearing_check
from clt_design.design.floor.effects import Effects, Setting
from clt_design.design.floor.loads import floor_cases
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.methods.timoshenko import TimoshenkoMethod
from clt_design.design.floor.search import Search
from clt_design.design.loading.combinations import describe
from clt_design.design.loading.situations import Situations
from clt_design.locale import joined, tr
from clt_design.mechanics.section import Layer, analyse_section
from clt_design.mechanics.timoshenko import Timoshenko

_STRIDE_MIN = 10
_WHOLE_MM = 1e-6
_ROUND_OFF = 1e-6


class _Demand:
    def __init__(self, analysis: FloorAnalysis, setting: Setting) -> None:
        bounds = [Effects(setting, analysis)]
        if len(setting.floor.spans_m) > 1:
            rigid_in_shear = Timoshenko(float(setting.panel.section.EI), math.inf)
            bounds.append(Effects(setting, FloorAnalysis(setting.geometry, rigid_in_shear, setting.cases)))
        self.moment = {
            sense: max((each.moment.of_sign(sense.value) if sense else each.moment for each in bounds), key=_peak)
            for sense in (None, *Moment)
        }
        self.shear = max((each.shear for each in bounds), key=_peak)
        self.M_d, self.V_d = {sense: _peak(each) for sense, each in self.moment.items()}, _peak(self.shear)
        bearings = (check for each in bounds for check in bearing_check(each))
        self.bearing = sorted(bearings, key=lambda each: each.utilisation)[-1:]


class FloorInFire:
    def __init__(self, cold: Method, situations: Situations) -> None:
        self._cold, self._situations = cold, situations

    @cached_property
    def _setting(self) -> Setting:
        return replace(self._cold.setting, ultimate=self._situations.fire, basis=self._cold.basis.for_fire())

    @cached_property
    def _on_the_strip(self) -> _Demand:
        whole = self._cold if type(self._cold) is TimoshenkoMethod else TimoshenkoMethod(self._setting)
        return _Demand(whole.effects.analysis, self._setting)

    @cached_property
    def _on_one_board(self) -> _Demand:
        setting, cold = self._setting, self._cold
        alone = replace(setting, cases=floor_cases(setting.floor, setting.geometry, cold.panel, cold.basis, loose=True))
        return _Demand(TimoshenkoMethod(alone).effects.analysis, alone)

    def moments(self) -> list[Moment]:
        M_d = self._on_the_strip.M_d
        return [each for each in Moment if M_d[each] > _ROUND_OFF * M_d[None]] or [Moment.SAGGING]

    def _spreads_point_loads(self, cut: Cut) -> bool:
        """Only a whole cross layer is taken to do so."""
        plies = zip(cut, self._cold.panel.plies, strict=True)
        return any(t > float(ply.t) - _WHOLE_MM for t, ply in plies if not ply.along_span)

    def _resistances(self, cut: Cut) -> tuple[float, float]:
        """To moment and to shear force, in plain numbers: the search for the time to failure needs many."""
        panel, basis = self._cold.panel, self._cold.basis
        plies = [(t, ply) for t, ply in zip(cut, panel.plies, strict=True) if t]
        layers = [Layer(t, float(ply.columns["E"]) * ply.along_span, float(ply.columns["G"])) for t, ply in plies]
        section, glued = analyse_section(layers, float(panel.b_net)), float(panel.glued_width)
        M_R = V_R = math.inf
        for i, (layer, (_, ply)) in enumerate(zip(layers, plies, strict=True)):
            f_v = float(basis["k_cr"]) * float(ply.timber["fv_k"]) if ply.along_span else float(ply.timber["fr_k"])
            if ply.along_span:
                f_m = float(basis["k_sys"]) * float(ply.timber["fm_k"])
                M_R = min(M_R, f_m * section.EI / (layer.E * section.outer_fibre(i)))
            if (ES := section.greatest_ES(i)) > 0:
                V_R = min(V_R, f_v * section.EI * glued / ES)
        factor = float(basis["kmod_fi"]) * float(basis["k_fi"]) / float(basis["gamma_M_fi"])
        return factor * M_R, factor * V_R

    def burn(self, exposure: Exposure) -> FireResult:
        floor, sense, minutes = self._setting.floor, exposure.moment, exposure.fire.minutes
        has_default_spread = any((each.point_kN or each.concentrated) and not each.spread_m for each in floor.loads)
        reserves = []

        def demand(cut: Cut) -> _Demand:
            is_loose = has_default_spread and not self._spreads_point_loads(cut)
            return self._on_one_board if is_loose else self._on_the_strip

        @cache
        def resistances(cut: Cut) -> tuple[float, float]:
            return self._resistances(cut) if exposure.carries(cut) else (0.0, 0.0)

        def best(time: float) -> Cut:
            cuts = exposure.cuts(time, len(self._cold.panel.plies))
            return max(cuts, key=lambda cut: round(resistances(cut)[0], 3) / (demand(cut).M_d[sense] or 1.0))

        def passes(time: float) -> bool:
            cut = best(time)
            (M_R, V_R), at = resistances(cut), demand(cut)
            if time <= minutes:
                reserves.append((M_R - at.M_d[sense], V_R - at.V_d) if self._spreads_point_loads(cut) else (0.0, 0.0))
            bears = all(each.utilisation <= 1 for each in at.bearing)
            return M_R > 0 and at.M_d[sense] <= M_R and at.V_d <= V_R and bears

        cut, burns, lasts = best(minutes), exposure.burns(minutes), exposure.lasts(passes, _STRIDE_MIN)
        result = FireResult(exposure, burns, cut, [], lasts)
        if passes(minutes):
            result = replace(result, reserve=(min(M for M, _ in reserves), min(V for _, V in reserves)))
        return self._worked_out(result, demand(cut)) if exposure.carries(cut) else result

    def _worked_out(self, result: FireResult, at: _Demand) -> FireResult:
        setting, residual = self._setting, result.exposure.residual(result.cut, result.burns)
        hot = TimoshenkoMethod(replace(setting, panel=residual))
        shears = (False,) if all(residual.along) else (False, True)
        checks = [hot.bending(at.moment[result.exposure.moment]).check]
        checks += [*(hot.shear(rolling, at.shear).check for rolling in shears), *at.bearing]
        if at is not self._on_the_strip:
            note = tr(
                "no cross layer is whole, so one board of {width:g} mm carries each point load",
                width=setting.floor.board_width_mm,
            )
            checks = [replace(each, note=joined("; ", [each.note, note])) for each in checks]
        combinations = [(each.name, describe(setting.ultimate.cases, each)) for each in setting.ultimate.combinations]
        return replace(result, checks=checks, residual=residual, combinations=combinations)


def _peak(search: Search) -> float:
    return float(search.magnitudes.max())
