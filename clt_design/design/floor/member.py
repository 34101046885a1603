"""Checks one floor, from its loads to its result, and names what was not checked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Check
from clt_design.design.fire.result import check_in_fire
from clt_design.design.floor.advice import floor_warnings
from clt_design.design.floor.analysis import FloorAnalysis
from clt_design.design.floor.bearing import bearing_check
from clt_design.design.floor.deflection import deflection_checks
from clt_design.design.floor.dynamics import floor_dynamics
from clt_design.design.floor.effects import Effects, Setting
from clt_design.design.floor.fire import FloorInFire
from clt_design.design.floor.geometry import Geometry
from clt_design.design.floor.loads import floor_cases
from clt_design.design.floor.methods import METHODS
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.over_gaps import checks_over_gaps
from clt_design.design.floor.reactions import line_loads
from clt_design.design.floor.search import Governing
from clt_design.design.floor.uplift import Uplift, find_uplift
from clt_design.design.loading.situations import Situations
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import not_checked_of_deck
from clt_design.design.panel.boards import GAPS_TOO_WIDE
from clt_design.design.panel.panel import Panel
from clt_design.design.results import Extras, MemberResult
from clt_design.design.vibration.criteria import is_judged, judge
from clt_design.job.model import Floor, Project
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array
from clt_design.standards.basis import Basis

_RESTS_ON_SHEAR = ("rolling_shear", "deflection", "vibration")
"""How the ids begin of the checks that depend on the cross layers' shear, by any method."""


@dataclass(frozen=True)
class FloorResult(MemberResult):
    member: Floor
    method: Method
    strength: dict[str, Governing]
    """Bending and the shear checks, by id."""
    uplift: Uplift

    @property
    def effects(self) -> Effects:
        return self.method.effects

    @property
    def analysis(self) -> FloorAnalysis:
        return self.effects.analysis

    @property
    def greatest_reactions(self) -> Array:
        return self.effects.reaction.peaks[:, 0].max(axis=0)

    def support_length_m(self, support: str) -> float | None:
        return self.member.width_m

    def ends_on(self, support: str) -> bool:
        first, *_, last = self.analysis.geometry.support_names
        return support.casefold() in (first.casefold(), last.casefold())

    def passed_down(self, support: str) -> list[LineLoad]:
        return list(line_loads(self.method, support))

    def stress_profile(self, check_id: str) -> tuple[Array, Array]:
        """Depth and stress in each layer, under the forces that govern a check in `strength`."""
        depth, normal, shear = self.method.stresses(self.strength[check_id])
        if check_id == "bending":
            return depth, normal
        return depth, np.abs(shear) * float(self.panel.b_net) / float(self.panel.glued_width)

    def by_each_method(self) -> dict[str, list[Check]]:
        """The checks that depend on the beam theory, for each key of `METHODS`."""
        setting = replace(self.method.setting, basis=self.method.basis.scratch())
        by_method = {}
        for name, method_class in METHODS.items():
            method = self.method if name == self.member.method else method_class(setting)
            checks = [governing.check for governing in _strength(method).values()]
            checks += deflection_checks(method.effects)
            by_method[name] = _void_if_gaps_too_wide(checks, method)
        return by_method


def check_floor(floor: Floor, project: Project, basis: Basis) -> FloorResult:
    geometry, panel = Geometry(floor), Panel(floor, basis)
    cases = floor_cases(floor, geometry, panel, basis)
    acts_upwards = any(load.intensity.value < 0 for case in cases for load in case.loads)
    situations = Situations(floor, [floor_case.case for floor_case in cases], acts_upwards, project, basis)
    setting = Setting(floor, geometry, panel, basis, cases, situations.ultimate, situations.deflections)

    method = METHODS[floor.method](setting)
    effects, strength = method.effects, _strength(method)
    uplift = find_uplift(effects.analysis, effects.reaction, situations.combiner, basis)
    vibration = judge(floor, floor_dynamics(floor, geometry, panel, basis, cases), basis) if is_judged(floor) else None
    in_fire = FloorInFire(method, situations)
    fire = check_in_fire(floor, panel, basis, ("bending", tr("Bending")), in_fire.burn, in_fire.moments)
    cold_checks = [
        *(governing.check for governing in strength.values()),
        *checks_over_gaps(effects),
        *bearing_check(effects),
        *deflection_checks(effects),
        *(vibration.checks if vibration else ()),
    ]
    cold_checks = _void_if_gaps_too_wide(cold_checks, method)
    warnings = [*panel.warnings(), *floor_warnings(floor, cases, uplift), *method.warnings()]
    return FloorResult(
        member=floor,
        panel=panel,
        checks=(*cold_checks, *fire.checks),
        warnings=(*warnings, *fire.warnings),
        not_checked=tuple(_not_checked(setting, uplift)),
        extras=Extras.of(floor, panel, basis),
        vibration=vibration,
        fire=fire.result,
        method=method,
        strength=strength,
        uplift=uplift,
    )


def check_vibration(floor: Floor, basis: Basis) -> list[Check]:
    """The vibration checks alone. A span table needs them at every span."""
    if not is_judged(floor):
        return []
    geometry, panel = Geometry(floor), Panel(floor, basis)
    cases = floor_cases(floor, geometry, panel, basis)
    return judge(floor, floor_dynamics(floor, geometry, panel, basis, cases), basis).checks


def _strength(method: Method) -> dict[str, Governing]:
    strength = [method.bending(), method.shear(rolling=False)]
    if not all(method.panel.along):
        strength.append(method.shear(rolling=True))
    return {governing.check.id: governing for governing in strength}


def _void_if_gaps_too_wide(checks: list[Check], method: Method) -> list[Check]:
    """Beyond the range of the gap formulas, no check that depends on the cross layers' stiffness is evaluated.

    By the layered theory and the gamma method, bending and shear depend on that stiffness too.
    """
    if not method.panel.boards.unsafe:
        return checks
    concerned = _RESTS_ON_SHEAR if type(method) is METHODS["timoshenko"] else (*_RESTS_ON_SHEAR, "bending", "shear")
    return [check.unevaluated(GAPS_TOO_WIDE) if check.id.startswith(concerned) else check for check in checks]


def _not_checked(setting: Setting, uplift: Uplift) -> Iterator[str]:
    yield from not_checked_of_deck(setting.floor)
    if setting.floor.support_length_mm is None:
        yield "bearing"
    if any(load.force for case in setting.cases for load in case.loads):
        yield "local effects of point loads"
    if uplift.anchors:
        yield "anchorage"
    yield from ("connections", "openings", "diaphragm action")
