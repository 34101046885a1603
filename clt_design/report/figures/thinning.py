"""Leaves out the points of a curve that make no visible difference. Each one costs the PDF time."""

from collections.abc import Sequence

import numpy as np

TOLERANCE = 0.05
"""In points: a tenth of the width of a line."""
_FEW = 12


def thinned(points: Sequence[tuple[float, float]]) -> Sequence[tuple[float, float]]:
    """By Douglas and Peucker's method."""
    if len(points) <= _FEW:
        return points
    z = np.array(points, dtype=float) @ [1, 1j]
    kept, stretches = {0, len(z) - 1}, [(0, len(z) - 1)]
    while stretches:
        first, last = stretches.pop()
        if last - first < 2:
            continue
        chord, offsets = z[last] - z[first], z[first + 1 : last] - z[first]
        along = (offsets / chord).real.clip(0, 1) if abs(chord) > 1e-9 else 0
        distances = np.abs(offsets - along * chord)
        if distances.max() > TOLERANCE:
            kept.add(farthest := first + 1 + int(distances.argmax()))
            stretches += [(first, farthest), (farthest, last)]
    return [points[index] for index in sorted(kept)]
