"""Solves a floor for each load case, and finds the worst arrangement of the loads in a combination.

The beam is linear, so each load case is solved once, unfactored, and combinations are sums of those solutions.

- A *field* is a result along the beam: M, V, w, or the reactions R. The layered theory adds M_0, M_s, V_0 and V_s.
- A *station* is a point at which the fields are sampled.
- A *part* of a load case can act without the rest: its load on one segment, or its Qk at one place. The worst pattern
  at a station is made of the parts that harm there, so no patterns are enumerated.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, compress, pairwise

import numpy as np

from clt_design.calc import Quantity, Role, Term
from clt_design.calc.units import KN, KNM, MM, M
from clt_design.design.floor.geometry import Geometry, name_segments
from clt_design.design.floor.loads import FloorCase
from clt_design.design.loading.combinations import Combination, describe
from clt_design.design.loading.envelope import Envelope
from clt_design.design.loading.patterns import Pattern, worst_arrangement
from clt_design.locale import joined, tr
from clt_design.mechanics.beam import Beam, Fields, Load, PointLoad, Theory
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.stations import Stations
from clt_design.standards.parameters import DURATIONS

REACTION = "R"
"""This field has a value at each support. The others have a value at each station."""
UNITS = {"M": KNM, "V": KN, "w": MM, REACTION: KN}
SIGNS = (1, -1)
Parts = list[list[Load]]
"""The loads of each part of a load case."""
_VALUES_AT_ONCE = 500_000
"""Limits the memory. Qk on many spans has thousands of places, and each has a value at thousands of stations."""
_VALUES_TOGETHER = 20_000
"""Load cases with so few values in all are solved as one, because a call of NumPy then costs more than its work."""


@dataclass(frozen=True)
class Mix:
    """Several effects, each a weighted sum of fields. The stress in one fibre under M_0 and M_s is such an effect."""

    fields: tuple[str, ...]
    weights: Array
    """Indexed by effect and field."""

    @staticmethod
    @cache
    def of(field: str) -> "Mix":
        """One effect, which is the field itself."""
        return Mix((field,), np.ones((1, 1)))

    @cached_property
    def is_a_field(self) -> bool:
        return self.weights.tolist() == [[1]]

    def row(self, index: int) -> "Mix":
        return Mix(self.fields, self.weights[index : index + 1])

    def apply(self, values: Fields) -> Array:
        """Indexed by part, effect and point."""
        if self.is_a_field:
            return values[self.fields[0]][:, None]
        return self.weights @ np.stack([values[field] for field in self.fields], axis=1)


class _Group:
    """Consecutive load cases that are solved together. The solution has a row for each part of each case."""

    def __init__(self, cases: Sequence[tuple[FloorCase, Parts]], beam: Beam, stations: Stations) -> None:
        self.cases, self._stations = cases, stations
        self.rows = _rows([parts for _, parts in cases])
        self.solution = beam.solve([part for _, parts in cases for part in parts])

    def worst(self, mix: Mix) -> Array:
        """The effects of each case's worst pattern, indexed by case, sign, effect and point.

        The least values are negated, so that greater is always worse.
        """
        if mix.is_a_field:
            return self._worst_reactions if mix.fields == (REACTION,) else self._worst_of_each_field[mix.fields[0]]
        return np.concatenate([self._worst(mix.apply(fields)) for fields in self._in_batches(len(mix.weights))], -1)

    @cached_property
    def deflections(self) -> Array:
        """Of each case, the greatest, up or down, with all its parts acting."""
        whole = np.array([self._all_fields["w"][rows].sum(axis=0) for rows in self.rows])
        return self._stations.peaks(np.abs(whole)).max(axis=1)

    def _worst(self, effects: Array) -> Array:
        """As `worst`, of `effects` that are indexed by part, effect and point."""
        by_sign, cases = (effects, -effects), zip(self.cases, self.rows, strict=True)
        return np.array([[case.pattern.worst(signed[rows]) for signed in by_sign] for (case, _), rows in cases])

    @cached_property
    def _worst_reactions(self) -> Array:
        return self._worst(self.solution.reactions[:, None])

    @cached_property
    def _worst_of_each_field(self) -> dict[str, Array]:
        """For all fields in one pass, because Qk's many places make each pass costly."""
        names = self.solution.field_names
        batches = (np.stack([fields[name] for name in names], axis=1) for fields in self._in_batches(len(names)))
        worst = np.concatenate(list(map(self._worst, batches)), -1)
        return {name: worst[:, :, i : i + 1] for i, name in enumerate(names)}

    @cached_property
    def _all_fields(self) -> Fields:
        return self.solution.at(self._stations.x, self._stations.from_right)

    def _in_batches(self, effects: int) -> Iterator[Fields]:
        """The fields at a few stations at a time, so few that this number of effects fits `_VALUES_AT_ONCE`."""
        x, parts = self._stations.x, self.rows[-1].stop
        size = max(1, _VALUES_AT_ONCE // (parts * effects))
        for batch in (slice(first, first + size) for first in range(0, len(x), size)):
            if len(x) * parts <= _VALUES_AT_ONCE:
                yield {name: values[:, batch] for name, values in self._all_fields.items()}
            else:
                yield self.solution.at(x[batch], self._stations.from_right[batch])


def _in_groups(cases: Iterable[tuple[FloorCase, Parts]], beam: Beam, stations: Stations) -> list[_Group]:
    groups: list[list[tuple[FloorCase, Parts]]] = []
    room = 0
    for case, parts in cases:
        if len(parts) > room:
            groups.append([])
            room = _VALUES_TOGETHER // len(stations.x)
        groups[-1].append((case, parts))
        room -= len(parts)
    return [_Group(each, beam, stations) for each in groups]


def _rows(by_case: Sequence[Parts]) -> list[slice]:
    """Where each case's parts lie in a list of them all."""
    return [slice(*ends) for ends in pairwise(accumulate(map(len, by_case), initial=0))]


class CaseResponse:
    """The beam's response to one load case, unfactored."""

    def __init__(self, group: _Group, index: int) -> None:
        self._group, self._index = group, index
        self.source, self.parts = group.cases[index]
        self.reactions_by_part: Array = group.solution.reactions[group.rows[index]]

    @cached_property
    def reactions(self) -> Array:
        """Under the whole load case. For Qk, each support's greatest reaction."""
        if self.source.pattern is Pattern.ONE_PLACE:
            return self.reaction_range[0]
        return self.reactions_by_part.sum(axis=0)

    @property
    def deflection(self) -> float:
        """The greatest, up or down, under the whole load case. Qk stands at its worst place."""
        if self.source.pattern is Pattern.ONE_PLACE:
            return float(self._group.worst(Mix.of("w"))[self._index].max())
        return float(self._group.deflections[self._index])

    @property
    def reaction_range(self) -> tuple[Array, Array]:
        """The greatest and the least reactions over all patterns. They are equal for a case that acts as a whole."""
        if self.source.pattern in (Pattern.ALWAYS, Pattern.ALL_OR_NONE):
            return self.reactions, self.reactions
        greatest, least = self._group.worst(Mix.of(REACTION))[self._index, :, 0]
        return greatest, 0.0 - least


@dataclass(frozen=True)
class Arrangement:
    """The load cases that act for one design effect."""

    combination: Combination
    parts: dict[str, list[tuple[Term, Quantity]]]
    """For each field, each case's factor and unfactored effect."""
    text: str
    """The combination written out, with only the load cases that act."""
    place: str
    note: str
    """Where each patterned load case acts."""
    duration: str
    """The load-duration class of the shortest load case that acts."""


class FloorAnalysis:
    def __init__(self, geometry: Geometry, theory: Theory, cases: Sequence[FloorCase], reach: float = 0.0) -> None:
        """`reach` is how far the theory's local effects extend from a support or a point load."""
        self.geometry = geometry
        self.cases = [floor_case.case for floor_case in cases]
        parts = [floor_case.parts(geometry, reach) for floor_case in cases]
        loads = [load for of_case in parts for part in of_case for load in part]
        breaks = (x for load in loads for x in ((load.at,) if isinstance(load, PointLoad) else (load.start, load.end)))
        point_loads = (load.start for floor_case in cases for load in floor_case.loads if load.start == load.end)
        self.stations = Stations(geometry.edges, breaks, [*geometry.supports, *point_loads], reach)
        beam = Beam(geometry.length, geometry.supports, theory)
        self._groups = _in_groups(zip(cases, parts, strict=True), beam, self.stations)
        self._rows = _rows(parts)
        self.responses = [CaseResponse(group, index) for group in self._groups for index in range(len(group.cases))]

    def extremes(self, mix: Mix, envelope: Envelope) -> Array:
        """The design effects, indexed by combination, sign, effect and point. The least values are negated."""
        points = len(self.geometry.supports) if mix.fields == (REACTION,) else len(self.stations.x)
        shape = (len(SIGNS), len(mix.weights), points)
        by_case = np.concatenate([np.empty((0, *shape)), *(group.worst(mix) for group in self._groups)])
        return envelope.combine(by_case.reshape(-1, math.prod(shape))).reshape(-1, *shape)

    def arrange_at_peak(
        self, mix: Mix, envelope: Envelope, index: int, curve: Array, segment: int, sign: int
    ) -> Arrangement:
        """The loads of combination `index` that give an effect its peak of this sign within a segment.

        `curve` is that effect's `extremes` in that combination, with that sign.
        """
        x, from_right = self.stations.peak_place(curve, segment)
        by_group = [group.solution.at(x, from_right, mix.fields) for group in self._groups]
        values = {field: _of_all_parts(fields[field] for fields in by_group) for field in mix.fields}
        return self._arrange(mix, envelope, index, sign, values, self.geometry.place(x, segment))

    def arrange_at_support(self, envelope: Envelope, index: int, sign: int, support: int) -> Arrangement:
        values = {REACTION: _of_all_parts(group.solution.reactions[:, [support]] for group in self._groups)}
        place = tr("support {name}", name=self.geometry.support_names[support])
        return self._arrange(Mix.of(REACTION), envelope, index, sign, values, place)

    def _arrange(self, mix: Mix, envelope: Envelope, index: int, sign: int, values: Fields, place: str) -> Arrangement:
        """`values` holds the fields of all parts of all load cases, at the one point in question."""
        combination = envelope.combinations[index]
        effects = sign * mix.apply(values)[:, 0, 0]
        patterns = [response.source.pattern for response in self.responses]
        shares = worst_arrangement(envelope, index, patterns, [effects[rows] for rows in self._rows])
        acting = list(shares)
        parts: dict[str, list[tuple[Term, Quantity]]] = {field: [] for field in mix.fields}
        notes = []
        for i in acting:
            case, factor = self.cases[i], combination.factors[i]
            assert factor is not None
            for field in mix.fields:
                size, symbol = float(values[field][self._rows[i], 0] @ shares[i]), subscripted(field, case.label)
                parts[field].append((factor, Quantity(symbol, size, UNITS[field[0]], case.name, Role.ANALYSIS)))
            notes.append(self._where_it_acts(self.responses[i], shares[i]))
        duration = max((self.cases[i].duration for i in acting), key=DURATIONS.index, default=DURATIONS[0])
        return Arrangement(
            combination, parts, describe(self.cases, combination, acting), place, joined("; ", notes), duration
        )

    def _where_it_acts(self, response: CaseResponse, shares: Array) -> str:
        """Such as 'Office on spans 1, 3'. Empty for a load case that has only one pattern."""
        name = response.source.case.name
        if response.source.pattern is Pattern.ONE_PLACE:
            load = response.parts[int(shares.argmax())][0]
            assert isinstance(load, PointLoad)
            return tr("{load_case} at x = {x:.2f} m", load_case=name, x=M.from_base(load.at))
        if not response.source.pattern.is_by_segment or len(shares) == 1:
            return ""
        whole, half = (name_segments(list(compress(self.geometry.segments, shares == share))) for share in (1.0, 0.5))
        if whole and half:
            return tr("{load_case} on {spans}, at half on {other_spans}", load_case=name, spans=whole, other_spans=half)
        if half:
            return tr("{load_case} at half on {spans}", load_case=name, spans=half)
        return tr("{load_case} on {spans}", load_case=name, spans=whole) if whole else ""


def _of_all_parts(columns: Iterable[Array]) -> Array:
    """One column from those of the groups. A floor may have no load case at all."""
    return np.concatenate([np.empty((0, 1)), *columns])


def subscripted(symbol: str, subscript: str) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{subscript}"
