"""The points along a beam at which results are sampled, and the search for peaks between them."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from clt_design.mechanics.numbers import Array

INTERVALS_PER_SEGMENT = 60
INTERVALS_WITHIN_REACH = 16


class Stations:
    """Each smooth piece of the beam has its own evenly spaced points, so a jump is seen from both sides."""

    def __init__(
        self, edges: Sequence[float], breaks: Iterable[float], sharp: Sequence[float] = (), reach: float = 0.0
    ) -> None:
        """`edges` bound the spans and cantilevers; `breaks` are where loads start, stop or stand.

        Within `reach` of each of `sharp` the fields change quickly, and the stations are closer.
        """
        sharp = sharp if reach else ()
        pieces, segments = [], []
        breaks = sorted({*breaks, *(x + side * reach for x in sharp for side in (-1, 1))})
        for segment, (left, right) in enumerate(pairwise(edges)):
            for start, end in pairwise([left, *(x for x in breaks if left < x < right), right]):
                spacing = (right - left) / INTERVALS_PER_SEGMENT
                if any(abs((start + end) / 2 - x) < reach for x in sharp):
                    spacing = min(spacing, reach / INTERVALS_WITHIN_REACH)
                pieces.append(np.linspace(start, end, max(2, math.ceil((end - start) / spacing - 1e-9)) + 1))
                segments.append(segment)
        sizes = np.array([len(piece) for piece in pieces])
        ends = sizes.cumsum()
        self.x: Array = np.concatenate(pieces)
        self.segment = np.repeat(segments, sizes)
        self.from_right = np.ones(len(self.x), dtype=bool)
        self.from_right[ends - 1] = False
        inner = self.from_right.copy()
        inner[ends - sizes] = False
        self._is_inner = inner[1:-1]
        """For all stations but the first and the last, whether both neighbours lie in the same piece."""
        self._segment_starts = np.searchsorted(self.segment, np.arange(len(edges) - 1))

    def peaks(self, curves: Array) -> Array:
        """The greatest value of each curve (last axis) within each segment."""
        return np.maximum.reduceat(self._crests(curves)[0], self._segment_starts, axis=-1)

    def peak_place(self, curve: Array, segment: int) -> tuple[float, bool]:
        """Where that value lies, and whether it is seen from the right."""
        heights, offsets = self._crests(curve)
        station = int(np.where(self.segment == segment, heights, -np.inf).argmax())
        x = self.x[station]
        if offsets[station]:
            x += offsets[station] * (self.x[station + 1] - x)
        return float(x), bool(self.from_right[station])

    def _crests(self, curves: Array) -> tuple[Array, Array]:
        """Near a smooth crest, the height and offset of the vertex of the parabola through three stations."""
        before, middle, after = curves[..., :-2], curves[..., 1:-1], curves[..., 2:]
        slope, bend = (after - before) / 2, 2 * middle - before - after
        near_crest = (np.abs(slope) < bend) & (bend > 1e-9 * np.abs(middle)) & self._is_inner
        heights, offsets = curves.copy(), np.zeros(curves.shape)
        heights[..., 1:-1] += slope * np.divide(slope, bend, out=offsets[..., 1:-1], where=near_crest) / 2
        return heights, offsets
