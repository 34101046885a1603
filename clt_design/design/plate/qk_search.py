"""Finds where on a plate the concentrated load Qk governs (EN 1991-1-1, 6.3.1.2).

A mesh that is fine under every possible place would be far too large. So all the `qk_places` are first solved on a
coarse mesh. The places that govern a check, a support or a joint there go into the real analysis, and its mesh is
graded to those that govern a stress.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from clt_design.design.fire.exposure import Moment
from clt_design.design.plate.analysis import solve
from clt_design.design.plate.deflection import deflection_checks
from clt_design.design.plate.fire_layers import moment_senses
from clt_design.design.plate.governing import LoadSearch
from clt_design.design.plate.loads import PlacedLoad, PlateCase, QkPlace
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.qk_places import candidate_places
from clt_design.design.plate.reactions import reaction_distributions
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.stresses import checks_of_mean_stresses, mean_stresses
from clt_design.job.model import MeshOptions
from clt_design.mechanics.layerwise import PlateSolution
from clt_design.mechanics.numbers import Array

_FINENESS = 0.5
_PLACES_AT_ONCE = 64
"""To limit memory."""
_TIE = 1e-9

PlacesOfLoad = Callable[[PlacedLoad], list[QkPlace]]


class Batch(NamedTuple):
    """The plate with one Qk at some of its places, instead of its area load, solved on the coarse mesh."""

    setting: PlateSetting
    solution: PlateSolution


@dataclass(frozen=True)
class _Peak:
    """The greatest value of one effect in one batch."""

    effect: tuple[str | int, ...]
    """A key that names the same effect in every batch."""
    size: float
    pressures: Array
    """The value of each unit load that causes the peak."""
    needs_fine_elements: bool


class _Governing(NamedTuple):
    peak: _Peak
    places: list[QkPlace]


def with_Qk_placed(setting: PlateSetting) -> PlateSetting:
    """The setting, with the governing places in each Qk case and a mesh that is graded to them."""
    if not any(case.is_Qk for case in setting.cases):
        return setting
    all_places = cache(partial(candidate_places, setting, main_only=False))
    governing = _governing_places(setting, all_places)
    kept = dict.fromkeys(place for _, places in governing for place in places)
    graded = {place for peak, places in governing if peak.needs_fine_elements for place in places}
    cases = []
    for case in setting.cases:
        candidates = _places_of_case(case, all_places)
        chosen = tuple(replace(place, is_graded=place in graded) for place in kept if place in candidates)
        cases.append(replace(case, places=chosen or candidates[:1]))
    placed = setting.with_cases(cases)
    placed.mesher.refuse_if_too_large(placed.layers.laminate, placed.load_vector_count)
    return placed


def coarse_solutions(setting: PlateSetting, situation: Situation, places_of: PlacesOfLoad) -> Iterator[Batch]:
    """Solves for each Qk at all of its places, a batch at a time. Raises `Mistake` if a batch is too large."""
    options = MeshOptions(fineness=_FINENESS, memory_limit_GB=setting.plate.mesh.memory_limit_GB)
    mesher, laminate = Mesher(setting.plan, setting.cases, setting.h, options), situation.layers.laminate
    mesh = mesher.mesh()
    for index in (index for index, case in enumerate(setting.cases) if case.is_Qk):
        places = _places_of_case(setting.cases[index], places_of)
        for first in range(0, len(places), _PLACES_AT_ONCE):
            cases = list(setting.cases)
            cases[index - 1] = replace(cases[index - 1], loads=())  # the area load comes just before its Qk
            cases[index] = replace(cases[index], places=places[first : first + _PLACES_AT_ONCE])
            loaded = setting.with_cases(cases)
            mesher.refuse_if_too_large(laminate, len(loaded.unit_loads.areas))
            yield Batch(loaded, solve(loaded, mesh, laminate, loaded.unit_loads.areas))


def _places_of_case(case: PlateCase, places_of: PlacesOfLoad) -> tuple[QkPlace, ...]:
    return tuple(dict.fromkeys(place for load in case.loads if load.shape == "moving" for place in places_of(load)))


def _governing_places(setting: PlateSetting, places_of: PlacesOfLoad) -> list[_Governing]:
    """For each effect that Qk takes part in: its greatest peak of all batches, and where Qk then stands."""
    by_effect: dict[tuple[str | int, ...], _Governing] = {}
    for batch in coarse_solutions(setting, setting.cold, places_of):
        tried, unit_of = batch.setting.Qk_places, batch.setting.unit_loads.index_of
        for peak in (*_deflection_peaks(*batch), *_stress_peaks(*batch), *_force_peaks(*batch)):
            acting = [place for place in tried if peak.pressures[unit_of[place.area]]]
            if acting and (peak.effect not in by_effect or peak.size > by_effect[peak.effect].peak.size + _TIE):
                by_effect[peak.effect] = _Governing(peak, acting)
    return list(by_effect.values())


def _deflection_peaks(setting: PlateSetting, solution: PlateSolution) -> Iterator[_Peak]:
    """The softest place in the spans comes first, because a Qk case that is shown by itself stands at its first place.

    The mesh is graded there and at the place for instantaneous deflection, where a coarse mesh underrates bending most.
    """
    deflections = setting.deflections_at_points(solution)
    if (in_a_span := setting.solid & ~setting.spans.is_cantilever).any():
        softest = _peak_of(setting, ("softest_span",), deflections[:, in_a_span], sign=1)
        yield replace(softest, needs_fine_elements=True)
    for kind, result in deflection_checks(setting, deflections).items():
        yield _Peak(("deflection", kind), result.check.utilisation, result.pressures, kind == "inst")


def _stress_peaks(setting: PlateSetting, solution: PlateSolution) -> Iterator[_Peak]:
    means = mean_stresses(setting, solution, setting.cold.layers)
    results = checks_of_mean_stresses(setting, means, setting.cold)
    if Moment.HOGGING in moment_senses(setting):  # the coarse mesh sees hogging better, which must not hide the sagging
        in_sagging = replace(setting.cold, moment=Moment.SAGGING)
        results["sagging"] = checks_of_mean_stresses(setting, means, in_sagging, ["bending"])["bending"]
    for kind, result in results.items():
        yield _Peak(("stress", kind), result.check.utilisation, result.pressures, needs_fine_elements=True)


def _force_peaks(setting: PlateSetting, solution: PlateSolution) -> Iterator[_Peak]:
    """The reaction of each support and the forces in each joint, in both senses."""
    for distribution in reaction_distributions(setting, solution):
        reactions = distribution.bearing_windows().per_length
        for sign in (1, -1):
            yield _peak_of(setting, ("reaction", distribution.support.name, sign), reactions, sign)
    for joint in setting.plan.joints:
        shear, moment = (forces.sum(axis=1).T for forces in solution.section_forces(joint.axis, joint.place))
        effects = {"shear": shear, "moment": moment} if joint.rigid else {"shear": shear}
        for (name, values), sign in product(effects.items(), (1, -1)):
            yield _peak_of(setting, (name, joint.name, sign), values, sign)


def _peak_of(setting: PlateSetting, effect: tuple[str | int, ...], values: Array, sign: int) -> _Peak:
    """`values` is by unit load and place."""
    search = LoadSearch(setting, values, setting.cold.envelope, (sign,))
    place = int(search.severity.argmax())
    return _Peak(effect, float(search.severity[place]), search.governing_at(place).pressures, needs_fine_elements=False)
