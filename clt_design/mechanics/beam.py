"""A beam on rigid pin supports, solved exactly for many sets of loads at once.

The beam is taken as free, with the reactions as unknown point loads. A theory gives its response to a unit point
load and to a unit uniform load that starts at a point; all else is superposition. x runs from the left end. Load and
deflection are positive downwards, reactions upwards, and a sagging moment is positive.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from clt_design.mechanics.numbers import Array, require_positive

Fields = dict[str, Array]
"""Results by name. Every theory gives M, V and w."""

_MANY_SETS = 100
_ROUND_OFF = 1e-10


@dataclass(frozen=True)
class PointLoad:
    P: float
    at: float


@dataclass(frozen=True)
class DistributedLoad:
    q: float
    start: float
    end: float


Load = PointLoad | DistributedLoad


class _Sources(NamedTuple):
    """Sets of loads as arrays, whose sizes have a row for each set and a column for each place."""

    at: Array
    P: Array
    starts: Array
    """Where the distributed load steps up or down."""
    q: Array
    total: Array
    """Of each set, the sum of its loads' magnitudes."""


class Theory(Protocol):
    def point_load(self, at: Array, x: Array, passed: NDArray[np.bool_], length: float) -> Fields:
        """The response at each x (columns) to a unit load at each `at` (rows). `passed` is true right of the load."""

    def uniform_load(self, start: Array, x: Array, length: float) -> Fields:
        """Likewise for a unit load from `start` to the right end."""

    def scales(self, span: float) -> dict[str, float]:
        """The order of magnitude of each field under a unit load."""


@dataclass(frozen=True)
class Beam:
    length: float
    supports: tuple[float, ...]
    theory: Theory

    def __post_init__(self) -> None:
        require_positive(length=self.length)
        rising = all(left < right for left, right in pairwise(self.supports))
        if len(self.supports) < 2 or not rising or self.supports[0] < 0 or self.supports[-1] > self.length:
            raise ValueError("A beam needs two or more supports, in rising order and within its length.")

    def solve(self, load_sets: Sequence[Sequence[Load]]) -> "BeamSolution":
        return BeamSolution(self, load_sets)

    def flexibility(self, x: Array) -> Array:
        """The deflection at each x (columns) under a unit load at each x (rows)."""
        unit_loads = _Sources(x, np.eye(len(x)), np.empty(0), np.empty((len(x), 0)), np.ones(len(x)))
        return BeamSolution(self, unit_loads).at(x, only=["w"])["w"]


class BeamSolution:
    """The response to each set of loads. Every array has one row for each set."""

    reactions: Array

    def __init__(self, beam: Beam, load_sets: Sequence[Sequence[Load]] | _Sources) -> None:
        self._beam = beam
        L, supports, theory = beam.length, np.array(beam.supports, dtype=float), beam.theory
        at, P, starts, self._q, total = load_sets if isinstance(load_sets, _Sources) else _sources(load_sets, L)
        self._at, self._starts = np.concatenate([at, supports])[:, None], starts[:, None]

        # Conditions: w = 0 at each support, and V = M = 0 beyond the right end.
        x = np.array([*beam.supports, L], dtype=float)
        scales = theory.scales(L)

        def conditions(fields: Fields) -> Array:
            return np.concatenate([fields["w"][:, :-1] / scales["w"], fields["V"][:, -1:], fields["M"][:, -1:] / L], 1)

        by_point = conditions(theory.point_load(self._at, x, x >= self._at, L))
        applied = P @ by_point[: len(at)]
        if len(starts):
            applied += self._q @ conditions(theory.uniform_load(self._starts, x, L))
        rigid = np.zeros((2, len(x) + 1))
        rigid[0, :-2], rigid[1, :-2] = 1, supports / L
        unknowns = np.linalg.solve(np.concatenate([-by_point[len(at) :], rigid]).T, -applied.T).T

        self._P = np.concatenate([P, -unknowns[:, :-2]], 1)
        # A load that moves has many sets of one point load each, which need no product with so empty a matrix.
        self._single = (P != 0).argmax(axis=1) if len(P) > _MANY_SETS and ((P != 0).sum(axis=1) == 1).all() else None
        self._rigid = unknowns[:, -2:] * scales["w"]
        self._noise = _ROUND_OFF * total[:, None]
        self._scales = theory.scales(max(right - left for left, right in pairwise([0.0, *beam.supports, L])))
        self.reactions = _without_noise(unknowns[:, :-2], self._noise)

    @property
    def field_names(self) -> list[str]:
        return list(self._scales)

    def at(self, x: ArrayLike, from_right: ArrayLike = True, only: Iterable[str] = ()) -> Fields:
        """The fields at each x, or `only` some. Where the shear force jumps, `from_right` chooses the side."""
        points, L, theory = np.array(x, dtype=float, ndmin=1), self._beam.length, self._beam.theory
        by_point = theory.point_load(self._at, points, np.where(from_right, points >= self._at, points > self._at), L)
        by_uniform = theory.uniform_load(self._starts, points, L) if len(self._starts) else None
        fields = {}
        for name in only or by_point:
            values = self._of_point_loads(by_point[name])
            if by_uniform:
                values += self._q @ by_uniform[name]
            if name == "w":
                values += self._rigid[:, :1] + self._rigid[:, 1:] * (points / L)
            fields[name] = _without_noise(values, self._noise * self._scales[name])
        return fields

    def _of_point_loads(self, by_point: Array) -> Array:
        """Of the loads and the reactions together."""
        if self._single is None:
            return self._P @ by_point
        sizes, supports = np.take_along_axis(self._P, self._single[:, None], 1), len(self._beam.supports)
        return sizes * by_point[self._single] + self._P[:, -supports:] @ by_point[-supports:]


def _resultant(load: Load) -> float:
    return load.P if isinstance(load, PointLoad) else load.q * (load.end - load.start)


def _without_noise(values: Array, noise: Array) -> Array:
    return np.where(np.abs(values) < noise, 0.0, values)


def _sources(load_sets: Sequence[Sequence[Load]], length: float) -> _Sources:
    points: list[tuple[int, float, float]] = []
    steps: list[tuple[int, float, float]] = []
    for row, loads in enumerate(load_sets):
        for load in loads:
            start, end = (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)
            if not 0 <= start <= end <= length:
                raise ValueError(f"{load} does not lie on the beam, which runs from 0 to {length:g}.")
            if isinstance(load, PointLoad):
                points.append((row, load.at, load.P))
            else:
                steps += [(row, start, load.q), (row, end, -load.q)]
    total = np.array([sum(abs(_resultant(load)) for load in loads) for loads in load_sets], dtype=float)
    return _Sources(*_by_place(points, len(load_sets)), *_by_place(steps, len(load_sets)), total)


def _by_place(entries: list[tuple[int, float, float]], rows: int) -> tuple[Array, Array]:
    columns = {place: column for column, place in enumerate(dict.fromkeys(place for _, place, _ in entries))}
    sizes = np.zeros((rows, len(columns)))
    for row, place, size in entries:
        sizes[row, columns[place]] += size
    return np.array(list(columns), dtype=float), sizes
