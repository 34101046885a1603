"""Checks one plate: the steps in their order, and their result."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from clt_design.calc import Check
from clt_design.calc.units import M
from clt_design.design.fire.result import check_in_fire
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import not_checked_of_deck
from clt_design.design.panel.boards import GAPS_TOO_WIDE
from clt_design.design.plate.accuracy import MeshAccuracy, mesh_error
from clt_design.design.plate.analysis import PlateAnalysis, Progress
from clt_design.design.plate.dynamics import plate_vibration
from clt_design.design.plate.fire import PlateFireResult, burn_plate
from clt_design.design.plate.fire_layers import moment_senses
from clt_design.design.plate.joints import JointResult
from clt_design.design.plate.loads import PlateCase
from clt_design.design.plate.qk_search import with_Qk_placed
from clt_design.design.plate.reactions import Reactions, design_reactions
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.plate.takedown import line_loads
from clt_design.design.plate.warnings import load_warnings, mesh_warnings, support_warnings, uplift_warnings
from clt_design.design.results import Extras, MemberResult
from clt_design.design.vibration.criteria import is_judged
from clt_design.job.model import Plate
from clt_design.locale import tr
from clt_design.mechanics.layerwise import Mesh, PlateSolution
from clt_design.mechanics.layerwise.recovery import between_places
from clt_design.mechanics.numbers import Array

MODES = 4
"""How many natural modes are found."""


@dataclass(frozen=True)
class PlateResult(MemberResult):
    member: Plate
    setting: PlateSetting
    analysis: PlateAnalysis
    reactions: Sequence[Reactions]
    """In the order of the plan's supports, as the analysis's distributions are."""
    mesh_error: MeshAccuracy

    def _index_of(self, support: str) -> int:
        return next(i for i, each in enumerate(self.reactions) if each.support.name.casefold() == support.casefold())

    def _kind_of(self, support: str) -> str:
        return self.reactions[self._index_of(support)].support.kind

    def passed_down(self, support: str) -> list[LineLoad]:
        return list(line_loads(self.setting, self.analysis.distributions[self._index_of(support)]))

    def support_length_m(self, support: str) -> float | None:
        return M.from_base(self.reactions[self._index_of(support)].length)

    def ends_on(self, support: str) -> bool:
        return self._kind_of(support) in ("simple", "diaphragm")

    def clamps(self, support: str) -> bool:
        return self._kind_of(support) == "clamped"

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
    def solution_by_case(self) -> PlateSolution:
        """The solution under each load case, unfactored and unpatterned."""
        return self.analysis.solution.combined(self.setting.unit_loads.unpatterned.T)

    @property
    def total_loads(self) -> Array:
        """The sum of each case's loads. It comes from the job and not from the mesh, so it checks the reactions."""

        def total(case: PlateCase) -> float:
            if case.is_Qk:
                return case.places[0].force
            return sum(load.pressure * self.setting.plan.solid_area(load.area) for load in case.loads)

        return np.fromiter(map(total, self.setting.cases), float)

    @property
    def greatest_deflections(self) -> Array:
        """By load case, of all nodes and checked points, downwards or upwards."""
        at_nodes = self.solution_by_case.deflections
        return np.abs(np.vstack([at_nodes, self.analysis.nodes_to_points @ at_nodes])).max(axis=0)

    @cached_property
    def probes(self) -> Array:
        """By probe, quantity and load case. The quantities are w, σx, σy, σz, τyz, τxz and τxy."""
        solution, probes = self.solution_by_case, self.member.probes
        values = np.zeros((len(probes), 7, len(self.setting.cases)))
        if not probes:
            return values
        points = [self._nearest_solid_point(M.to_base(probe.x_m), M.to_base(probe.y_m)) for probe in probes]
        for rows, probe, point, profile in zip(values, probes, points, solution.profiles(points), strict=True):
            layer, place_in_layer = solution.laminate.locate(probe.depth_mm)
            rows[0] = solution.displacement(*point, probe.depth_mm)[2]
            rows[1:] = np.tensordot(between_places(place_in_layer), profile[layer], 1)
        return values

    def _nearest_solid_point(self, x: float, y: float) -> tuple[float, float]:
        """An opening's edge may have moved by a few mm to meet another edge, and so past a probe."""
        cells = self.setting.plan.cells.values()
        in_each_cell = ((min(max(x, cell.x0), cell.x1), min(max(y, cell.y0), cell.y1)) for cell in cells)
        return min(in_each_cell, key=partial(math.dist, (x, y)))


def check_plate(setting: PlateSetting, progress: Progress) -> PlateResult:
    setting = with_Qk_placed(setting)
    plate = setting.plate
    cold_share = 0.4 if plate.fire else 1.0  # of the work, for the progress line

    def checks_on(second_mesh: Mesh) -> Sequence[Check]:
        return PlateAnalysis(setting, second_mesh, 0, lambda share: progress(cold_share * (0.85 + share / 10))).checks

    analysis = PlateAnalysis(setting, setting.mesher.mesh(), MODES, lambda share: progress(cold_share * 0.8 * share))
    error = mesh_error(setting, analysis.checks, checks_on)
    static_checks = [_unless_gaps_too_wide(error.if_reliable(check), setting) for check in analysis.checks]

    reactions = [design_reactions(setting, distribution) for distribution in analysis.distributions]
    lifting = [reaction for reaction in reactions if reaction.lifts]

    vibration = plate_vibration(setting, analysis) if is_judged(plate) else None
    vibration_checks = [_unless_gaps_too_wide(check, setting) for check in (vibration.checks if vibration else ())]

    burn = partial(burn_plate, setting, lambda share: progress(cold_share + (1 - cold_share) * share))
    main_check = ("bending", tr("Bending"))
    fire = check_in_fire(plate, setting.panel, setting.basis, main_check, burn, partial(moment_senses, setting))
    progress(1.0)
    return PlateResult(
        member=plate,
        panel=setting.panel,
        checks=(*static_checks, *vibration_checks, *fire.checks),
        warnings=(*setting.layers.warnings, *_warnings(setting, static_checks, error, lifting), *fire.warnings),
        not_checked=tuple(_not_checked(setting, bool(lifting))),
        extras=Extras.of(plate, setting.panel, setting.basis),
        vibration=vibration,
        fire=fire.result,
        setting=setting,
        analysis=analysis,
        reactions=reactions,
        mesh_error=error,
    )


def _unless_gaps_too_wide(check: Check, setting: PlateSetting) -> Check:
    if setting.layers.x.boards.unsafe or setting.layers.y.boards.unsafe:
        return check.unevaluated(GAPS_TOO_WIDE)
    return check


def _warnings(
    setting: PlateSetting, checks: Sequence[Check], error: MeshAccuracy, lifting: Sequence[Reactions]
) -> Iterator[str]:
    yield from uplift_warnings(lifting)
    yield from mesh_warnings(setting, checks, error)
    yield from support_warnings(setting)
    yield from load_warnings(setting)


def _not_checked(setting: PlateSetting, lifts: bool) -> Iterator[str]:
    """The topics left to the engineer, as keys of `NOT_CHECKED`."""
    yield from not_checked_of_deck(setting.plate)
    if any(not support.width for support in setting.plan.line_supports):
        yield "bearing at the edges"
    if any(load.shape != "area" for load in setting.loads):
        yield "crushing under point loads"
    if setting.panel.is_solid or setting.plan.openings:
        yield "stress across the grain"
    if lifts:
        yield "anchorage"
    yield from ("connections", "diaphragm action")
