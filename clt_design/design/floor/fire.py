"""A floor in fire, by the reduced cross-section method (EN 1995-1-2, 4.2.2).

`design.fire` says which layers are left at a given time: a *cut*. This module checks a cut in bending, shear and
bearing, and finds how long the floor lasts.

Over several spans, the forces depend on how much of the deflection is shear, which changes as layers burn. They are
taken as the worse of the whole panel's and those with no shear deformation, so they do not change with time.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

from clt_design.calc import Check, Term, maximum, minimum
from clt_design.calc.check import NO_PASS, greatest_with_rivals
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
"""The step, in minutes, of the search for the time to failure."""
_WHOLE_MM = 1e-6
"""A layer that has lost less than this is whole."""
_ROUND_OFF = 1e-6


class _Demand:
    """The design forces in fire. Moments are by sense, and the key None gives the greater of the two."""

    def __init__(self, analysis: FloorAnalysis, setting: Setting) -> None:
        bounds = [Effects(setting, analysis)]
        if len(setting.floor.spans_m) > 1:
            rigid_in_shear = Timoshenko(float(setting.panel.section.EI), math.inf)
            bounds.append(Effects(setting, FloorAnalysis(setting.geometry, rigid_in_shear, setting.cases)))
        self.moment = {
            sense: max((bound.moment.of_sign(sense.value) if sense else bound.moment for bound in bounds), key=_peak)
            for sense in (None, *Moment)
        }
        self.shear = max((bound.shear for bound in bounds), key=_peak)
        self.M_d = {sense: _peak(search) for sense, search in self.moment.items()}
        self.V_d = _peak(self.shear)
        bearings = (check for bound in bounds for check in bearing_check(bound))
        self.bearing = sorted(bearings, key=lambda check: check.utilisation)[-1:]
        """The worse bearing check, if the floor has any."""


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
        """With each point load on a single board, for a cut that no longer spreads it."""
        setting, cold = self._setting, self._cold
        alone = replace(setting, cases=floor_cases(setting.floor, setting.geometry, cold.panel, cold.basis, loose=True))
        return _Demand(TimoshenkoMethod(alone).effects.analysis, alone)

    def moments(self) -> list[Moment]:
        """The senses of moment that the floor has in fire."""
        M_d = self._on_the_strip.M_d
        return [sense for sense in Moment if M_d[sense] > _ROUND_OFF * M_d[None]] or [Moment.SAGGING]

    def _spreads_point_loads(self, cut: Cut) -> bool:
        """Only a cross layer that is still whole is taken to spread a point load over several boards."""
        plies = zip(cut, self._cold.panel.plies, strict=True)
        return any(t > float(ply.t) - _WHOLE_MM for t, ply in plies if not ply.along_span)

    def _resistances(self, cut: Cut) -> tuple[float, float]:
        """M_R and V_R of a cut, in plain numbers with no lines of working: the time to failure needs many cuts."""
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
        """The checks at the required time, and the time to failure."""
        floor, sense, minutes = self._setting.floor, exposure.moment, exposure.fire.minutes
        has_default_spread = any((load.point_kN or load.concentrated) and not load.spread_m for load in floor.loads)
        reserves = []

        def demand(cut: Cut) -> _Demand:
            is_loose = has_default_spread and not self._spreads_point_loads(cut)
            return self._on_one_board if is_loose else self._on_the_strip

        @cache
        def resistances(cut: Cut) -> tuple[float, float]:
            return self._resistances(cut) if exposure.carries(cut) else (0.0, 0.0)

        def strongest_cut(time: float) -> Cut:
            cuts = exposure.cuts(time, len(self._cold.panel.plies))
            return max(cuts, key=lambda cut: round(resistances(cut)[0], 3) / (demand(cut).M_d[sense] or 1.0))

        def passes(time: float) -> bool:
            cut = strongest_cut(time)
            (M_R, V_R), forces = resistances(cut), demand(cut)
            M_d, V_d = forces.M_d[sense], forces.V_d
            if time <= minutes:  # `qk_bound` asks how much more the floor could take
                reserves.append((M_R - M_d, V_R - V_d) if self._spreads_point_loads(cut) else (0.0, 0.0))
            bears = all(check.utilisation <= 1 for check in forces.bearing)
            return M_R > 0 and M_d <= M_R and V_d <= V_R and bears

        def checks_of(cut: Cut) -> list[Check]:
            return self._worked_out(FireResult(exposure, (), cut, [], None), demand(cut)).checks

        def throughout() -> Iterator[Term]:
            panel, times = self._cold.panel, exposure.times_to_last(_STRIDE_MIN)
            is_mixed = len(panel.by_timber(along_span=True)) > 1  # other strengths can then favour another cut
            choices = (exposure.cuts(time, len(panel.plies)) if is_mixed else [strongest_cut(time)] for time in times)
            by_time = [
                list(map(checks_of, filter(exposure.carries, cuts))) for cuts in dict.fromkeys(map(tuple, choices))
            ]
            if len(panel.timbers) == 1 and all(by_time):  # no strength can then move a check's worst time
                checks = sorted((check for (checks,) in by_time for check in checks), key=lambda each: each.utilisation)
                by_time = [[list({check.id: check for check in checks}.values())]]
            return map(_of_the_strongest, by_time)

        cut, burns, lasts = strongest_cut(minutes), exposure.burns(minutes), exposure.lasts(passes, _STRIDE_MIN)
        result = FireResult(exposure, burns, cut, [], lasts, throughout=throughout)
        if passes(minutes):
            result = replace(result, reserve=(min(M for M, _ in reserves), min(V for _, V in reserves)))
        return self._worked_out(result, demand(cut)) if exposure.carries(cut) else result

    def _worked_out(self, result: FireResult, forces: _Demand) -> FireResult:
        """Adds the checks of the residual section, with their lines for the report."""
        setting, residual = self._setting, result.exposure.residual(result.cut, result.burns)
        hot = TimoshenkoMethod(replace(setting, panel=residual))
        checks = [
            hot.bending(forces.moment[result.exposure.moment]).check,
            hot.shear(rolling=False, force=forces.shear).check,
        ]
        if not all(residual.along):
            checks.append(hot.shear(rolling=True, force=forces.shear).check)
        checks += forces.bearing
        if forces is not self._on_the_strip:
            note = tr(
                "no cross layer is whole, so one board of {width:g} mm carries each point load",
                width=setting.floor.board_width_mm,
            )
            checks = [replace(check, note=joined("; ", [check.note, note])) for check in checks]
        combinations = [(each.name, describe(setting.ultimate.cases, each)) for each in setting.ultimate.combinations]
        return replace(result, checks=checks, residual=residual, combinations=combinations)


def _of_the_strongest(sections: Sequence[Sequence[Check]]) -> Term:
    """Above 1 only if the section that is the strongest in bending, which is the first check, fails any check."""
    in_bending = [checks[0].with_all_rivals() for checks in sections]
    ratios = []
    for own, checks in zip(in_bending, sections, strict=True):
        # Each lead is 0 where the other section is the stronger, and else far above any utilisation.
        leads = (maximum(0, (other / own - 1 + _ROUND_OFF) / _ROUND_OFF**2) for other in in_bending if other is not own)
        ratios.append(minimum(greatest_with_rivals(checks), *leads))
    return maximum(*ratios) if ratios else NO_PASS


def _peak(search: Search) -> float:
    return float(search.magnitudes.max())
