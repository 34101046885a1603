"""Means over a length that slides along a support or a joint.

The force along a line is singular at the end of a wall and gathers at a column, so its peak only grows as the mesh is
refined. Its mean over a fixed length, a window, does not. The windows overlap, and the worst of them governs.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clt_design.mechanics.numbers import Array

METRE = 1000.0
"""The window of the 'worst metre'."""


class Windows(NamedTuple):
    middles: Array
    lengths: Array
    element_shares: Array
    """By window and element: the share of the element that lies in the window."""


def sliding_windows(stretches: Sequence[tuple[float, float]], mesh_lines: Array, length: float) -> Windows:
    """Windows along each stretch, at most a quarter of their length apart. A short stretch is one window."""
    extents = []
    for start, end in stretches:
        window = min(length, end - start)
        starts = np.linspace(start, end - window, 1 + 2 * math.ceil(2 * (end - start - window) / window))
        extents += [(first, first + window) for first in starts]
    low, high = np.array(extents).T[..., None]
    element_starts, element_ends = mesh_lines[:-1], mesh_lines[1:]
    overlaps = np.clip(high, element_starts, element_ends) - np.clip(low, element_starts, element_ends)
    return Windows((low + high).ravel() / 2, (high - low).ravel(), overlaps / np.diff(mesh_lines))
