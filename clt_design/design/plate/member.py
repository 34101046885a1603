"""Checks one plate."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import combinations

import numpy as np

from clt_design.calc import Check, Status
from clt_design.calc.digits import as_text, significant
from clt_design.calc.units import KN, M
from clt_design.design.fire.result import check_in_fire
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import not_checked_of_deck
from clt_design.design.plate.accuracy import COARSE, MeshError, mesh_error
from clt_design.design.plate.analysis import PlateAnalysis
from clt_design.design.plate.dynamics import plate_vibration
from clt_design.design.plate.fire import PlateFireResult, burn_plate, moments
from clt_design.design.plate.joints import JointResult
from clt_design.design.plate.qk_search import with_Qk_placed
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.plate.supports import Reactions, reactions_of, short_bearings
from clt_design.design.results import Extras, MemberResult
from clt_design.design.vibration.criteria import is_judged
from clt_design.job.model import Plate
from clt_design.mechanics.layerwise import Mesh, PlateSolution
from clt_design.mechanics.layerwise.recovery import between_places
from clt_design.mechanics.numbers import Array

MODES = 4
_LEAST_UPLIFT = (0.001, 1.0)
"""Per length and on a column. Less is round-off."""


@dataclass(frozen=True)
class PlateResult(MemberResult):
    member: Plate
    setting: PlateSetting
    analysis: PlateAnalysis
    reactions: Sequence[Reactions]
    mesh_error: MeshError

    def _of(self, support: str) -> Reactions:
        return next(each for each in self.reactions if each.support.name.casefold() == support.casefold())

    def passed_down(self, support: str) -> list[LineLoad]:
        return self._of(support).passed_down

    def support_length_m(self, support: str) -> float | None:
        return M.from_base(self._of(support).length)

    def ends_on(self, support: str) -> bool:
        return self._of(support).support.kind in ("simple", "diaphragm")

    def clamps(self, support: str) -> bool:
        return self._of(support).support.kind == "clamped"

    @property
    def rests_on_in_plane_shear(self) -> bool:
        return True

    @property
    def joints(self) -> Sequence[JointResult]:
        return self.analysis.joints

    @property
    def joints_in_fire(self) -> Sequence[JointResult]:
        """Empty without a fire, or if the plate does not outlast it."""
        return self.fire.joints if isinstance(self.fire, PlateFireResult) else ()

    @cached_property
    def by_case(self) -> PlateSolution:
        """Unfactored and unpatterned."""
        return self.analysis.solution.combined(self.setting.units.whole.T)

    @property
    def applied(self) -> Array:
        """The sum of each case's loads, from the job and not from the mesh."""
        solid = self.setting.plan.solid_area
        sums = (
            each.places[0].force if each.is_Qk else sum(load.pressure * solid(load.area) for load in each.loads)
            for each in self.setting.cases
        )
        return np.fromiter(sums, float)

    @property
    def greatest_deflections(self) -> Array:
        deflections = self.by_case.deflections
        return np.abs(np.vstack([deflections, self.analysis.to_points @ deflections])).max(axis=0)

    @cached_property
    def probes(self) -> Array:
        """w and the six stresses, indexed by probe, those and load case."""
        solution, cells = self.by_case, self.setting.plan.cells.values()
        points = []
        for probe in self.member.probes:
            # An opening's edge may have moved by a few mm to meet another.
            x, y = M.to_base(probe.x_m), M.to_base(probe.y_m)
            near = ((min(max(x, cell.x0), cell.x1), min(max(y, cell.y0), cell.y1)) for cell in cells)
            points.append(min(near, key=partial(math.dist, (x, y))))
        found = np.zeros((len(points), 7, len(self.setting.cases)))
        for rows, probe, point, profile in zip(
            found, self.member.probes, points, solution.profiles(points) if points else (), strict=True
        ):
            layer, place = solution.laminate.locate(probe.depth_mm)
            rows[0], rows[1:] = (
                solution.displacement(*point, probe.depth_mm)[2],
                np.tensordot(between_places(place), profile[layer], 1),
            )
        return found


def check_plate(setting: PlateSetting, progress: Callable[[float], None]) -> PlateResult:
    setting = with_Qk_placed(setting)
    plate, mesher = setting.plate, setting.mesher
    cold = 0.4 if plate.fire else 1.0

    def checks_on(mesh: Mesh) -> Sequence[Check]:
        return PlateAnalysis(setting, mesh, 0, lambda share: progress(cold * (0.85 + share / 10))).checks

    analysis = PlateAnalysis(setting, mesher.mesh(), MODES, lambda share: progress(cold * 0.8 * share))
    error = mesh_error(setting, analysis.checks, checks_on)
    reactions = [reactions_of(setting, each) for each in analysis.distributions]
    made = [_if_in_range(error.if_reliable(check), setting) for check in analysis.checks]
    lifting = [each for each in reactions if each.design[1] < -_LEAST_UPLIFT[each.support.kind == "column"]]
    vibration = plate_vibration(setting, analysis) if is_judged(plate) else None
    judged = [_if_in_range(check, setting) for check in (vibration.checks if vibration else ())]
    burn = partial(burn_plate, setting, lambda share: progress(cold + (1 - cold) * share))
    fire = check_in_fire(plate, setting.panel, setting.basis, ("bending", "Bending"), burn, partial(moments, setting))
    progress(1.0)
    return PlateResult(
        member=plate,
        panel=setting.panel,
        checks=(*made, *judged, *fire.checks),
        warnings=(*setting.layers.warnings, *_warnings(setting, made, error, lifting), *fire.warnings),
        not_checked=tuple(_not_checked(setting, bool(lifting))),
        extras=Extras.of(plate, setting.panel, setting.basis),
        vibration=vibration,
        fire=fire.result,
        setting=setting,
        analysis=analysis,
        reactions=reactions,
        mesh_error=error,
    )


def _if_in_range(check: Check, setting: PlateSetting) -> Check:
    if setting.layers.x.boards.unsafe or setting.layers.y.boards.unsafe:
        return check.unevaluated("The gaps are too wide for the formulas; see the warning.")
    return check


def _warnings(
    setting: PlateSetting, made: Sequence[Check], error: MeshError, lifting: Sequence[Reactions]
) -> Iterator[str]:
    def force(each: Reactions) -> str:
        size, unit = (KN.from_base(each.design[1]), "kN") if each.support.kind == "column" else (each.design[1], "kN/m")
        return f"{each.support.name} {as_text(significant(-size, 3))} {unit}"

    if lifting:
        yield f"Supports lift, at least locally. Anchor them for these design forces: {', '.join(map(force, lifting))}."
    for check in made:
        if check.status is Status.PASS and check.utilisation + error.of(check) > 1:
            yield f"{check.title} passes by less than the mesh's estimated error. Confirm it with mesh fineness 2."
    if coarse := [check.title.lower() for check in made if error.of(check) > COARSE * max(check.utilisation, 0.1)]:
        yield f"The mesh's estimated error exceeds {COARSE:.0%} in {', '.join(coarse)}."
    if setting.plate.mesh.thickness_order == 1:
        yield "Linear layers are too stiff: deflections can be 4 % too small. Use thickness_order 2 for design."
    lines = [each for each in setting.plan.supports if each.kind != "column"]
    for one, other in combinations(setting.plan.supports, 2):
        is_parallel = one.area.along_x == other.area.along_x or other.kind == "column"
        if (
            one in lines
            and is_parallel
            and min(one.area.grown(2 * setting.h).within(other.area).sides) >= 0
            and not one.area.meets(other.area)
        ):
            yield f"The supports {one.name} and {other.name} are so close that they clamp the plate between them."
    yield from short_bearings(setting)
    for each in setting.cases:
        if any(
            load.shape in ("line", "point") and line.area.grown(setting.h / 2).holds(load.area)
            for load in each.loads
            for line in lines
        ):
            cause = "whose knife edge overstates its stresses"
            yield f"The load '{each.case.name}' stands on a support, {cause}. Put it on the wall below."
    if not setting.plate.loads:
        yield "The job gives this member no loads."
    for each in setting.cases:
        if each.case.action != "wind" and any(load.pressure < 0 for load in each.loads):
            yield f"The {each.case.kind} load '{each.case.name}' acts upwards. Loads are positive downwards."
    winds = [each for each in setting.cases if each.case.action == "wind"]
    if any(
        not any(a.area.within(b.area).area for a in one.loads for b in other.loads)
        for one, other in combinations(winds, 2)
    ):
        yield "Wind cases never act together. If they are zones of one wind, give them one name."


def _not_checked(setting: PlateSetting, lifts: bool) -> Iterator[str]:
    yield from not_checked_of_deck(setting.plate)
    if any(each.kind != "column" and not each.width for each in setting.plan.supports):
        yield "bearing at the edges"
    if any(load.shape != "area" for each in setting.cases for load in each.loads):
        yield "crushing under point loads"
    if setting.panel.is_solid or setting.plan.openings:
        yield "stress across the grain"
    if lifts:
        yield "anchorage"
    yield from ("connections", "diaphragm action")
