"""The natural frequencies of a beam, from its exact deflections under point loads at Gauss points."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.polynomial.legendre import leggauss

from clt_design.mechanics.beam import Beam, DistributedLoad, Load, PointLoad
from clt_design.mechanics.numbers import Array

_PLACES, _WEIGHTS = leggauss(19)
"""In each span. With as much shear as bending, the first frequency is then 0.1 % low."""
_CELL_EDGES = np.concatenate([[0], _WEIGHTS.cumsum()])
"""Each place takes the mass of one cell."""


@dataclass(frozen=True)
class BeamModes:
    frequencies: Array
    """In Hz, from the lowest. There is no rotary inertia."""
    x: Array
    flexibility: Array
    """The deflection at each x under a unit load there."""
    moving_mass: float
    """The even mass per length that would have the first mode's modal mass."""
    modal_mass: float
    """That of the first mode, whose greatest deflection is 1."""


def beam_modes(beam: Beam, masses: Sequence[Load]) -> BeamModes:
    """Each load stands for a mass: per length, or in all."""
    stretches = np.array(list(pairwise(sorted({0.0, *beam.supports, beam.length}))))
    starts, lengths = stretches[:, :1], np.diff(stretches)
    cells = starts + lengths * _CELL_EDGES / 2
    spread = np.zeros((len(stretches), len(_PLACES)))
    for each in masses:
        if isinstance(each, DistributedLoad):
            spread += each.q * np.diff(cells.clip(each.start, each.end))
    points = [each for each in masses if isinstance(each, PointLoad)]
    x = np.concatenate([(starts + lengths * (_PLACES + 1) / 2).ravel(), [each.at for each in points], [0, beam.length]])
    root = np.sqrt(np.concatenate([spread.ravel(), [each.P for each in points], [0, 0]]))
    deflections = beam.flexibility(x)
    values, vectors = np.linalg.eigh(deflections * np.outer(root, root))
    values, shape = values[::-1], deflections @ (root * vectors[:, -1])
    modal = ((root * shape) ** 2).sum()
    moving = modal / (np.diff(cells).ravel() @ shape[: spread.size] ** 2)
    frequencies = 1 / (2 * np.pi * np.sqrt(values[values > 1e-9 * values[0]]))
    return BeamModes(frequencies, x, deflections.diagonal(), float(moving), float(modal / (shape**2).max()))
