"""Solves a floor for each load case, and finds the worst arrangement of the loads in a combination.

The beam is linear, so each load case is solved once, unfactored, and combinations are sums of those solutions.

- A *field* is a result along the beam: M, V, w, or the reactions R. The layered theory adds M_0, M_s, V_0 and V_s.
- A *station* is a point at which the fields are sampled.
- A *part* of a load case can act without the rest: its load on one segment, or its Qk at one place. The worst pattern
  at a station is made of the parts that harm there, so no patterns are enumerated.
"""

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
"""This field has a value at each support. The others have a value at each station."""
UNITS = {"M": KNM, "V": KN, "w": MM, REACTION: KN}
SIGNS = (1, -1)
_VALUES_AT_ONCE = 500_000
"""Limits the memory. Qk on many spans has thousands of places, and each has a value at thousands of stations."""


@dataclass(frozen=True)
class Mix:
    """Several effects, each a weighted sum of fields. The stress in one fibre under M_0 and M_s is such an effect."""

    fields: tuple[str, ...]
    weights: Array
    """Indexed by effect and field."""

    @classmethod
    def of(cls, field: str) -> "Mix":
        """One effect, which is the field itself."""
        return cls((field,), np.ones((1, 1)))

    def row(self, index: int) -> "Mix":
        return Mix(self.fields, self.weights[index : index + 1])

    def apply(self, values: Fields) -> Array:
        """Indexed by part, effect and point."""
        return self.weights @ np.stack([values[field] for field in self.fields], axis=1)


class CaseResponse:
    """The beam's fields under each part of one load case, unfactored."""

    def __init__(self, source: FloorCase, parts: list[list[Load]], beam: Beam, stations: Stations) -> None:
        self.source, self.parts, self._stations = source, parts, stations
        self.solution = beam.solve(parts)

    @cached_property
    def _all_fields(self) -> Fields:
        return self.solution.at(self._stations.x, self._stations.from_right)

    def _in_batches(self, effects: int) -> Iterator[Fields]:
        """The fields at a few stations at a time, so few that this number of effects fits `_VALUES_AT_ONCE`."""
        x, size = self._stations.x, max(1, _VALUES_AT_ONCE // (len(self.parts) * effects))
        for batch in (slice(first, first + size) for first in range(0, len(x), size)):
            if len(x) * len(self.parts) <= _VALUES_AT_ONCE:
                yield {name: values[:, batch] for name, values in self._all_fields.items()}
            else:
                yield self.solution.at(x[batch], self._stations.from_right[batch])

    @cached_property
    def _worst_of_each_field(self) -> dict[str, Array]:
        """As `worst`, for all fields in one pass, because Qk's many places make each pass costly."""
        worst = self.source.pattern.worst
        batches = [
            {name: [worst(sign * values[:, None]) for sign in SIGNS] for name, values in fields.items()}
            for fields in self._in_batches(1)
        ]
        return {name: np.concatenate([batch[name] for batch in batches], -1) for name in batches[0]}

    def worst(self, mix: Mix) -> Array:
        """The effects of the worst pattern, indexed by sign, effect and point.

        The least values are negated, so that greater is always worse.
        """
        at_supports = mix.fields == (REACTION,)
        if self.source.pattern is Pattern.ONE_PLACE and not at_supports and mix.weights.tolist() == [[1]]:
            return self._worst_of_each_field[mix.fields[0]]
        batches = [{REACTION: self.solution.reactions}] if at_supports else self._in_batches(len(mix.weights))
        pattern = self.source.pattern
        by_batch = [[pattern.worst(sign * effects) for sign in SIGNS] for effects in map(mix.apply, batches)]
        return np.concatenate(by_batch, -1)

    @property
    def reactions(self) -> Array:
        """Under the whole load case. For Qk, each support's greatest reaction."""
        if self.source.pattern is Pattern.ONE_PLACE:
            return self.reaction_range[0]
        return self.solution.reactions.sum(axis=0)

    @property
    def deflection(self) -> float:
        """The greatest, up or down, under the whole load case. Qk stands at its worst place."""
        if self.source.pattern is Pattern.ONE_PLACE:
            return float(self.worst(Mix.of("w")).max())
        return float(self._stations.peaks(np.abs(self._all_fields["w"].sum(axis=0))).max())

    @property
    def reaction_range(self) -> tuple[Array, Array]:
        """The greatest and the least reactions over all patterns. They are equal for a case that acts as a whole."""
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
        self.responses = [
            CaseResponse(floor_case, of_case, beam, self.stations)
            for floor_case, of_case in zip(cases, parts, strict=True)
        ]

    def extremes(self, mix: Mix, envelope: Envelope) -> Array:
        """The design effects, indexed by combination, sign, effect and point. The least values are negated."""
        points = len(self.geometry.supports) if mix.fields == (REACTION,) else len(self.stations.x)
        shape = (len(SIGNS), len(mix.weights), points)
        by_case = np.array([response.worst(mix) for response in self.responses]).reshape(-1, math.prod(shape))
        return envelope.combine(by_case).reshape(-1, *shape)

    def arrange_at_peak(
        self, mix: Mix, envelope: Envelope, index: int, curves: Array, segment: int, sign: int | None = None
    ) -> Arrangement:
        """The loads of combination `index` that give an effect its peak within a segment.

        `curves` are that effect's `extremes` in that combination. With no `sign`, the greater magnitude governs.
        """
        side = SIGNS.index(sign) if sign else first_greatest(self.stations.peaks(curves)[:, segment])
        x, from_right = self.stations.peak_place(curves[side], segment)
        values = [response.solution.at(x, from_right) for response in self.responses]
        return self._arrange(mix, envelope, index, SIGNS[side], values, self.geometry.place(x, segment))

    def arrange_at_support(self, envelope: Envelope, index: int, sign: int, support: int) -> Arrangement:
        values = [{REACTION: response.solution.reactions[:, [support]]} for response in self.responses]
        place = tr("support {name}", name=self.geometry.support_names[support])
        return self._arrange(Mix.of(REACTION), envelope, index, sign, values, place)

    def _arrange(
        self, mix: Mix, envelope: Envelope, index: int, sign: int, values: list[Fields], place: str
    ) -> Arrangement:
        """`values` holds, for each load case, the fields of its parts at the one point in question."""
        combination = envelope.combinations[index]
        effects = [sign * mix.apply(fields)[:, 0, 0] for fields in values]
        patterns = [response.source.pattern for response in self.responses]
        shares = worst_arrangement(envelope, index, patterns, effects)
        acting = list(shares)
        parts: dict[str, list[tuple[Term, Quantity]]] = {field: [] for field in mix.fields}
        notes = []
        for i in acting:
            case, factor = self.cases[i], combination.factors[i]
            assert factor is not None
            for field in mix.fields:
                size, symbol = float(values[i][field][:, 0] @ shares[i]), subscripted(field, case.label)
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


def subscripted(symbol: str, subscript: str) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{subscript}"
