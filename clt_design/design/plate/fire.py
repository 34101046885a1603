"""A plate in fire, solved again with the layers that are left, so that load moves to where it is still carried."""

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import count

import numpy as np

from clt_design.calc import Check, Status
from clt_design.design.fire.charring import LONGEST
from clt_design.design.fire.exposure import Cut, Exposure, Moment
from clt_design.design.fire.result import FireResult
from clt_design.design.loading.combinations import describe
from clt_design.design.panel.panel import Panel
from clt_design.design.plate.accuracy import mesh_error
from clt_design.design.plate.analysis import solve, solve_with_joints
from clt_design.design.plate.joints import JointResult
from clt_design.design.plate.layers import Layers, make_layers, stacked
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.stresses import stress_checks
from clt_design.design.plate.supports import bearing_check, distributions
from clt_design.design.vibration.dynamics import GRAVITY
from clt_design.mechanics.layerwise import Mesh
from clt_design.mechanics.section import Layer, analyse_section

_SEARCH_FINENESS = 0.35
_PACE = 0.8
"""The number of solutions is not known beforehand, so each is shown to leave this share of what was left."""
_TRACE = 1e-6
"""In MPa. With no cross layer left, nothing joins the boards. This carries no load, but keeps the model solvable."""
_COLLAPSE = 0.5
"""Times the plate's longer side. A mechanism can deflect so far without any stress."""


@dataclass(frozen=True, kw_only=True)
class PlateFireResult(FireResult):
    joints: Sequence[JointResult]


def moments(setting: PlateSetting) -> list[Moment]:
    """A plate that rests on its edges alone, under loads that press it down, hogs too little to count."""
    is_held_out = any(each.kind in ("column", "wall", "clamped") for each in setting.plan.supports)
    is_lifted = any(load.pressure < 0 for each in setting.cases for load in each.loads)
    overhangs = (setting.spans.is_cantilever & setting.solid & np.isfinite(setting.spans.lengths)).any()
    return list(Moment) if is_held_out or is_lifted or overhangs else [Moment.SAGGING]


def burn_plate(setting: PlateSetting, progress: Callable[[float], None], exposure: Exposure) -> FireResult:
    setting = _without_locking(setting)
    envelope, basis = setting.situations.fire, setting.basis.for_fire()
    unglued, solved = unglued_layers(setting), count()
    rough = setting.mesher.mesh(_SEARCH_FINENESS)

    def analyse(cut: Cut, mesh: Mesh, with_joints: bool = False) -> tuple[list[Check], list[JointResult]]:
        if not any(cut):
            return [], []
        left = _PACE ** next(solved)

        def report(share: float) -> None:
            progress(1 - left * (1 - (1 - _PACE) * share))

        situation = Situation(residual_layers(unglued, cut), envelope, basis, exposure.moment)
        try:
            if with_joints:
                solution, joints = solve_with_joints(setting, mesh, situation, 0, report)
            else:
                solution, joints = solve(setting, mesh, situation.layers.laminate, setting.units.areas, 0, report), []
        except ValueError:  # the layers that are left do not reach from one support to another
            return [], []
        # Bay by bay, as a panel that is left to rock on a wall may be in balance under its whole load.
        loads = np.vstack([setting.units.whole, *(setting.units.factors if mesh.has_hinges else ())])
        if not np.abs(solution.deflections @ loads.T).max(initial=0) < _COLLAPSE * max(setting.plan.outline.sides):
            return [], []
        stresses = [each.check for each in stress_checks(setting, solution, situation).values()]
        return [*stresses, *bearing_check(setting, distributions(setting, solution), situation)], joints

    def checks(cut: Cut, mesh: Mesh) -> list[Check]:
        return analyse(cut, mesh)[0]

    @cache
    def severity(cut: Cut) -> float:
        return max((each.utilisation for each in checks(cut, rough)), default=math.inf)

    minutes = exposure.fire.minutes
    cut = best_cut(exposure, minutes)
    found, joints = analyse(cut, setting.mesher.mesh(), with_joints=True)
    # The search runs on a coarse mesh, scaled to agree with the fine one at the required time.
    fine = max((each.utilisation for each in found), default=math.inf)
    scale = fine / severity(cut) if 0 < severity(cut) < math.inf and fine < math.inf else 1.0
    lasts = exposure.lasts(lambda time: scale * severity(best_cut(exposure, time)) <= 1, int(LONGEST), (int(minutes),))
    if any(each.status is Status.PASS for each in found):
        judged = list(map(mesh_error(setting, found, partial(checks, cut)).if_reliable, found))
        found, lasts = judged, lasts if judged == found else -1
    combinations = [(each.name, describe(envelope.cases, each)) for each in envelope.combinations]
    return PlateFireResult(
        exposure, exposure.burns(minutes), cut, found, lasts, combinations=combinations, joints=joints
    )


def _without_locking(setting: PlateSetting) -> PlateSetting:
    """Linear elements lock as the plate burns thin. Quadratic ones of twice the size need no more memory."""
    options = setting.plate.mesh
    if options.element == "Q8":
        return setting
    quadratic = options.model_copy(update={"element": "Q8", "fineness": options.fineness / 2})
    hot = copy.copy(setting)
    hot.mesher = Mesher(setting.plan, setting.cases, setting.h, quadratic)
    return hot


def unglued_layers(setting: PlateSetting) -> Layers:
    """Heat opens glued edges. The plies stay the cold ones, which the report has shown."""
    if not setting.plate.edge_glued:
        return setting.layers
    plain = setting.plate.model_copy(update={"edge_glued": False, "crack_spacing_mm": None})
    opened = make_layers(plain, Panel(plain, setting.basis), setting.basis, weight=setting.mass * GRAVITY)
    return replace(setting.layers, laminate=opened.laminate)


def residual_layers(layers: Layers, cut: Cut) -> Layers:
    materials = {ply.number: layer for ply, layer in zip(layers.owners, layers.laminate.layers, strict=True)}
    kept = [(ply, replace(materials[ply.number], t=t)) for ply, t in zip(layers.x.plies, cut, strict=True) if t]
    if len({layer.along_x for _, layer in kept}) == 1:
        kept = [
            (ply, replace(each, material=replace(each.material, E_T=_TRACE, G_LT=_TRACE, G_TR=_TRACE)))
            for ply, each in kept
        ]
    laminate, owners = stacked(kept, layers.laminate.order)
    return replace(layers, laminate=laminate, owners=owners)


def best_cut(exposure: Exposure, minutes: float) -> Cut:
    """A remnant is dropped where the strip in its own direction is then stronger in bending."""
    cut, plies = list(exposure.cuts(minutes, 0)[0]), exposure.panel.plies

    def resistance(thicknesses: list[float], along: bool) -> float:
        kept = [(t, ply) for t, ply in zip(thicknesses, plies, strict=True) if t]
        layers = [Layer(t, float(ply.timber["E0_mean"]) * (ply.along_span == along), 1.0) for t, ply in kept]
        if not any(layer.E for layer in layers):
            return 0.0
        section = analyse_section(layers)
        return min(
            float(kept[i][1].timber["fm_k"]) * section.EI / (layer.E * section.outer_fibre(i))
            for i, layer in enumerate(layers)
            if layer.E
        )

    for i, ply in enumerate(plies):
        without = [0.0 if j == i else t for j, t in enumerate(cut)]
        if 0 < cut[i] < float(ply.t) - 1e-6 and resistance(without, ply.along_span) > resistance(cut, ply.along_span):
            cut = without
    return tuple(cut)
