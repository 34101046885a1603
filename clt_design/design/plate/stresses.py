"""The stress checks of a plate (EN 1995-1-1, 6.1.6 and 6.1.7), in every layer's own axes.

Stresses are singular at the corners of openings, over line supports and at clamped edges. So each stress is checked as
its mean over the solid part of a square whose side is the plate's thickness, which a finer mesh does not keep raising.
The square ends at a hinge, as it does at an edge. Each check takes the worst of its `fibres`, at every point of the
plate and under every combination and pattern of loads.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from clt_design.calc import Check, Term
from clt_design.calc.check import first_greatest, merged, worst_index
from clt_design.calc.units import MPA
from clt_design.design import checks
from clt_design.design.plate.fibres import BOTTOM, TOP, VALUES_IN_A_LAYER, Fibre, fibres_of, sign_in_sagging
from clt_design.design.plate.governing import LoadSearch
from clt_design.design.plate.layers import Layers
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.locale import joined, tr
from clt_design.mechanics.layerwise import Axis, PlateSolution
from clt_design.mechanics.numbers import Array
from clt_design.standards.basis import Basis, Timber


@dataclass(frozen=True)
class StressResult:
    check: Check
    fibre: Fibre
    """The governing fibre."""
    point: int
    """The governing point, as an index into the setting's points."""
    utilisations: Array
    """At each point, the greatest of all layers and combinations."""
    field: Array
    """The governing fibre's design stress at each point, under the governing loads."""
    profile: Array
    """The same stress through the thickness at the governing point, by layer and depth."""
    pressures: Array
    """The design value of each unit load, under the governing loads."""


def _shear(stress: Term, kmod: Term, timber: Timber, subject: str, basis: Basis) -> Check:
    return checks.shear(stress, None, kmod, timber, subject, basis)


def _rolling_shear(stress: Term, kmod: Term, timber: Timber, subject: str, basis: Basis) -> Check:
    return checks.rolling_shear(stress, None, kmod, timber, subject, basis)


class _Rule(NamedTuple):
    title: str
    formula: Callable[[Term, Term, Timber, str, Basis], Check]
    stress_name: str = tr("Design stress")
    is_over_a_gap: bool = False


_RULES = {
    "bending": _Rule(tr("Bending"), checks.bending),
    "shear": _Rule(tr("Shear"), _shear),
    "rolling_shear": _Rule(tr("Rolling shear"), _rolling_shear),
    "twisting_shear": _Rule(tr("Shear from twisting"), _shear),
    "gap_bending": _Rule(
        tr("Bending over a gap"), checks.bending, tr("Design stress, with the gap's share"), is_over_a_gap=True
    ),
    "gap_shear": _Rule(tr("Shear over a gap"), _shear, is_over_a_gap=True),
}
"""By the check's id."""


def stress_checks(setting: PlateSetting, solution: PlateSolution, situation: Situation) -> dict[str, StressResult]:
    """By the check's id. `solution` has a case for each unit load."""
    return checks_of_mean_stresses(setting, mean_stresses(setting, solution, situation.layers), situation)


def mean_stresses(setting: PlateSetting, solution: PlateSolution, layers: Layers) -> Array:
    """The model's stresses as means over the square round each point, in single precision to save memory.

    The first index is the unit load, the second runs over layer, depth and stress together, and the third is the point.
    """
    mesh, order = solution.mesh, solution.mesh.element.order
    side_x, side_y = _averaging_sides(setting, layers)
    over_x = _integrals_over(mesh.x, setting.grid[0], side_x, order)
    over_y = _integrals_over(mesh.y, setting.grid[1], side_y, order)
    solid_areas = over_x @ mesh.solid.repeat(order, 0).repeat(order, 1) @ over_y.T
    per_area = (setting.solid / np.where(setting.solid, solid_areas.ravel(), 1.0)).astype(np.float32)
    over_x, over_y = over_x.astype(np.float32), over_y.astype(np.float32)

    values_at_a_point = math.prod(VALUES_IN_A_LAYER) * len(solution.laminate.t)
    means: Array = np.empty((solution.u.shape[-1], values_at_a_point, len(per_area)), per_area.dtype)
    on_a_support = {place.area for place in setting.Qk_places if place.is_on_a_support}
    for unit, of_unit in enumerate(means):
        if setting.unit_loads.areas[unit] in on_a_support:  # Qk goes straight into the support
            of_unit[:] = 0
            continue
        samples = solution.sampled(unit).reshape(over_x.shape[1], over_y.shape[1], -1).astype(np.float32)
        summed_in_x = (over_x @ samples.reshape(len(samples), -1)).reshape(len(over_x), over_y.shape[1], -1)
        of_unit[:] = (over_y @ summed_in_x).reshape(len(per_area), -1).T * per_area
    return means


def _integrals_over(axis: Axis, middles: Array, length: float, order: int) -> Array:
    """The weights that integrate a stress over `length` round each of the middles, but not past a hinge or an edge."""
    panel = axis.panel_at(middles)
    return axis.integrals((middles - length / 2).clip(*panel), (middles + length / 2).clip(*panel), order)


def _averaging_sides(setting: PlateSetting, layers: Layers) -> tuple[float, float]:
    """The sides in x and in y of the area over which a stress is averaged.

    Only an intact cross layer shares stress between boards. Where fire has left none, the side is at most one board.
    """
    thickness_left = dict.fromkeys((ply.number for ply in layers.plies), 0.0)
    for ply, t in zip(layers.plies, layers.laminate.t, strict=True):
        thickness_left[ply.number] += t
    intact = [ply for ply in layers.plies if thickness_left[ply.number] > float(ply.t) - 1e-6]

    def side(along_x: bool) -> float:
        crosses_boards = any(ply.along_span != along_x for ply in layers.plies)
        is_tied = any(ply.along_span == along_x for ply in intact)
        return min(setting.h, setting.plate.board_width_mm) if crosses_boards and not is_tied else setting.h

    return side(along_x=True), side(along_x=False)


def checks_of_mean_stresses(
    setting: PlateSetting, means: Array, situation: Situation, check_ids: Iterable[str] = _RULES
) -> dict[str, StressResult]:
    """`means` comes from `mean_stresses`. A check that has no fibres, as over a gap in a solid panel, is left out."""
    fibres = list(fibres_of(situation.layers))
    results = {}
    for check_id in check_ids:
        by_timber: dict[str, list[Fibre]] = {}
        for fibre in fibres:
            if fibre.check_id == check_id:
                by_timber.setdefault(fibre.ply.timber.name, []).append(fibre)
        of_timbers = [
            _check_fibres(setting, situation, means, of_timber, subject=name if len(by_timber) > 1 else "")
            for name, of_timber in by_timber.items()
        ]
        if of_timbers:
            results[check_id] = _worst_of_timbers(of_timbers)
    return results


def _worst_of_timbers(results: list[StressResult]) -> StressResult:
    """The worst timber's result, with the comparisons and the utilisations of all."""
    timber_checks = [result.check for result in results]
    utilisations = np.max([result.utilisations for result in results], axis=0)
    return replace(results[worst_index(timber_checks)], check=merged(timber_checks), utilisations=utilisations)


def _check_fibres(
    setting: PlateSetting, situation: Situation, means: Array, fibres: list[Fibre], subject: str
) -> StressResult:
    """One check of one timber, at the worst of its fibres and points."""
    check_id = fibres[0].check_id
    rule, (unit_count, _, point_count) = _RULES[check_id], means.shape
    stresses = np.array([fibre.weights.ravel() for fibre in fibres], np.float32) @ means  # by unit load, fibre, point
    signs = None
    if check_id == "bending" and situation.moment:
        in_sagging = [sign_in_sagging(situation.layers, fibre) for fibre in fibres]
        signs = situation.moment.value * np.repeat(in_sagging, point_count)
    by_place = stresses.reshape(unit_count, len(fibres) * point_count)
    search = LoadSearch(setting, by_place, situation.envelope, sign_by_place=signs)
    worst = first_greatest(search.severity, tolerance=1e-5)
    fibre_index, point = divmod(worst, point_count)

    fibre, loads = fibres[fibre_index], search.governing_at(worst)
    symbol = f"{fibre.letter}_{fibre.subscript},d"
    stress = loads.design_value(fibre.letter, MPA, symbol, rule.stress_name, situation.clause)
    check = rule.formula(abs(stress), loads.kmod, fibre.ply.timber, subject, situation.basis)
    check = replace(check, id=check_id, title=rule.title)

    utilisation_per_severity = check.utilisation / (search.severity[worst] or 1.0)
    profile = (loads.pressures @ means[..., point]).reshape(-1, *VALUES_IN_A_LAYER)[..., fibre.stress]
    if not rule.is_over_a_gap:
        profile = profile * fibre.weights.sum()  # from the smeared layers to the timber
    return StressResult(
        check=loads.stated_in(check, joined(", ", [_place_in_layup(fibre), setting.place(point)])),
        fibre=fibre,
        point=point,
        utilisations=utilisation_per_severity * search.severity.reshape(len(fibres), point_count).max(axis=0),
        field=loads.pressures @ stresses[:, fibre_index],
        profile=profile,
        pressures=loads.pressures,
    )


def _place_in_layup(fibre: Fibre) -> str:
    if fibre.depth == TOP:
        return tr("top of layer {number}", number=fibre.ply.number)
    if fibre.depth == BOTTOM:
        return tr("bottom of layer {number}", number=fibre.ply.number)
    return tr("layer {number}", number=fibre.ply.number)
