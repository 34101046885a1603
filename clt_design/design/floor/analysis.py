"""Solves a floor for each load case, and finds the worst arrangement of a combination."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from clt_design.calc import Quantity, Role, Term
from clt_design.calc.check import first_greatest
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
"""The field whose points are the supports, where those of the others are the stations."""
UNITS = {"M": KNM, "V": KN, "w": MM, REACTION: KN}
SIGNS = (1, -1)
_VALUES_AT_ONCE = 500_000
"""Qk on many spans has thousands of places, each seen from thousands of stations."""


@dataclass(frozen=True)
class Mix:
    """Several effects, each a weighted sum of fields."""

    fields: tuple[str, ...]
    weights: Array
    """Indexed by effect and field."""

    @classmethod
    def of(cls, field: str) -> "Mix":
        return cls((field,), np.ones((1, 1)))

    def row(self, index: int) -> "Mix":
        return Mix(self.fields, self.weights[index : index + 1])

    def apply(self, values: Fields) -> Array:
        """Indexed by part, effect and point."""
        return self.weights @ np.stack([values[field] for field in self.fields], axis=1)


class CaseResponse:
    """One load case, unfactored."""

    def __init__(self, source: FloorCase, parts: list[list[Load]], beam: Beam, stations: Stations) -> None:
        self.source, self.parts, self._stations = source, parts, stations
        self.solution = beam.solve(parts)

    @cached_property
    def _all_fields(self) -> Fields:
        return self.solution.at(self._stations.x, self._stations.from_right)

    def _in_batches(self, effects: int) -> Iterator[Fields]:
        x, size = self._stations.x, max(1, _VALUES_AT_ONCE // (len(self.parts) * effects))
        for some in (slice(first, first + size) for first in range(0, len(x), size)):
            if len(x) * len(self.parts) <= _VALUES_AT_ONCE:
                yield {name: values[:, some] for name, values in self._all_fields.items()}
            else:
                yield self.solution.at(x[some], self._stations.from_right[some])

    @cached_property
    def _worst_of_each_field(self) -> dict[str, Array]:
        """In one pass, as Qk's many places are costly."""
        worst = self.source.pattern.worst
        batches = [
            {name: [worst(sign * values[:, None]) for sign in SIGNS] for name, values in fields.items()}
            for fields in self._in_batches(1)
        ]
        return {name: np.concatenate([each[name] for each in batches], -1) for name in batches[0]}

    def worst(self, mix: Mix) -> Array:
        """Indexed by sign, effect and point. The least values come negated, so that greater is always worse."""
        at_supports = mix.fields == (REACTION,)
        if self.source.pattern is Pattern.ONE_PLACE and not at_supports and mix.weights.tolist() == [[1]]:
            return self._worst_of_each_field[mix.fields[0]]
        batches = [{REACTION: self.solution.reactions}] if at_supports else self._in_batches(len(mix.weights))
        pattern = self.source.pattern
        return np.concatenate([[pattern.worst(sign * each) for sign in SIGNS] for each in map(mix.apply, batches)], -1)

    @property
    def reactions(self) -> Array:
        if self.source.pattern is Pattern.ONE_PLACE:
            return self.reaction_range[0]
        return self.solution.reactions.sum(axis=0)

    @property
    def deflection(self) -> float:
        if self.source.pattern is Pattern.ONE_PLACE:
            return float(self.worst(Mix.of("w")).max())
        return float(self._stations.peaks(np.abs(self._all_fields["w"].sum(axis=0))).max())

    @property
    def reaction_range(self) -> tuple[Array, Array]:
        """The greatest and the least reactions over the patterns of a case that has any."""
        if self.source.pattern in (Pattern.ALWAYS, Pattern.ALL_OR_NONE):
            return self.reactions, self.reactions
        greatest, least = self.worst(Mix.of(REACTION))[:, 0]
        return greatest, 0.0 - least


@dataclass(frozen=True)
class Arrangement:
    """The load cases that act for one design effect."""

    combination: Combination
    parts: dict[str, list[tuple[Term, Quantity]]]
    """For each field, each case's factor and unfactored effect."""
    text: str
    place: str
    note: str
    duration: str
    """That of the shortest load case that acts."""


class FloorAnalysis:
    def __init__(self, geometry: Geometry, theory: Theory, cases: Sequence[FloorCase], reach: float = 0.0) -> None:
        """`reach` is how far the theory's local effects extend from a support or a point load."""
        self.geometry = geometry
        self.cases = [each.case for each in cases]
        parts = [each.parts(geometry, reach) for each in cases]
        loads = [load for of_case in parts for part in of_case for load in part]
        breaks = (x for load in loads for x in ((load.at,) if isinstance(load, PointLoad) else (load.start, load.end)))
        standing = (load.start for each in cases for load in each.loads if load.start == load.end)
        self.stations = Stations(geometry.edges, breaks, [*geometry.supports, *standing], reach)
        beam = Beam(geometry.length, geometry.supports, theory)
        self.responses = [CaseResponse(*each, beam, self.stations) for each in zip(cases, parts, strict=True)]

    def extremes(self, mix: Mix, envelope: Envelope) -> Array:
        """Indexed by combination, and then as `CaseResponse.worst`."""
        points = len(self.geometry.supports) if mix.fields == (REACTION,) else len(self.stations.x)
        shape = (len(SIGNS), len(mix.weights), points)
        by_case = np.array([each.worst(mix) for each in self.responses]).reshape(-1, math.prod(shape))
        return envelope.combine(by_case).reshape(-1, *shape)

    def arrange_at_peak(
        self, mix: Mix, envelope: Envelope, index: int, curves: Array, segment: int, sign: int | None = None
    ) -> Arrangement:
        """The arrangement of a combination that is worst for one effect within a segment, given its `extremes`."""
        side = SIGNS.index(sign) if sign else first_greatest(self.stations.peaks(curves)[:, segment])
        x, from_right = self.stations.peak_place(curves[side], segment)
        values = [each.solution.at(x, from_right) for each in self.responses]
        return self._arrange(mix, envelope, index, SIGNS[side], values, self.geometry.place(x, segment))

    def arrange_at_support(self, envelope: Envelope, index: int, sign: int, support: int) -> Arrangement:
        values = [{REACTION: each.solution.reactions[:, [support]]} for each in self.responses]
        place = tr("support {name}", name=self.geometry.support_names[support])
        return self._arrange(Mix.of(REACTION), envelope, index, sign, values, place)

    def _arrange(
        self, mix: Mix, envelope: Envelope, index: int, sign: int, values: list[Fields], place: str
    ) -> Arrangement:
        combination = envelope.combinations[index]
        effects = [sign * mix.apply(each)[:, 0, 0] for each in values]
        chosen = worst_arrangement(envelope, index, [each.source.pattern for each in self.responses], effects)
        acting = list(chosen)
        parts: dict[str, list[tuple[Term, Quantity]]] = {field: [] for field in mix.fields}
        notes = []
        for i in acting:
            case, factor = self.cases[i], combination.factors[i]
            assert factor is not None
            for field in mix.fields:
                size, symbol = float(values[i][field][:, 0] @ chosen[i]), subscripted(field, case.label)
                parts[field].append((factor, Quantity(symbol, size, UNITS[field[0]], case.name, Role.ANALYSIS)))
            notes.append(self._where_it_acts(self.responses[i], chosen[i]))
        duration = max((self.cases[i].duration for i in acting), key=DURATIONS.index, default=DURATIONS[0])
        return Arrangement(
            combination, parts, describe(self.cases, combination, acting), place, joined("; ", notes), duration
        )

    def _where_it_acts(self, response: CaseResponse, chosen: Array) -> str:
        """Such as 'Office on spans 1, 3'. Empty for a load case that has only one pattern."""
        name = response.source.case.name
        if response.source.pattern is Pattern.ONE_PLACE:
            load = response.parts[int(chosen.argmax())][0]
            assert isinstance(load, PointLoad)
            return tr("{load_case} at x = {x:.2f} m", load_case=name, x=M.from_base(load.at))
        if not response.source.pattern.is_by_segment or len(chosen) == 1:
            return ""
        whole, half = (name_segments(list(compress(self.geometry.segments, chosen == share))) for share in (1.0, 0.5))
        if whole and half:
            return tr("{load_case} on {spans}, at half on {other_spans}", load_case=name, spans=whole, other_spans=half)
        if half:
            return tr("{load_case} at half on {spans}", load_case=name, spans=half)
        return tr("{load_case} on {spans}", load_case=name, spans=whole) if whole else ""


def subscripted(symbol: str, subscript: str) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{subscript}"
