"""Pattern loading: which parts of a load case act in the worst case.

A member splits each load case into parts, such as its load on each span, or each place where a Qk may stand. Permanent
load acts everywhere. Imposed load is a free action, and acts only where it harms (EN 1991-1-1, 6.2.1). Snow and wind
act whole or not at all, unless the job asks for uneven snow.
"""

from collections.abc import Sequence
from enum import Enum

import numpy as np

from clt_design.design.loading.actions import LoadCase
from clt_design.design.loading.envelope import Envelope
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array


class Pattern(Enum):
    """How the parts of a load case may act. The values are the words of the report."""

    ALWAYS = tr("always")
    ALL_OR_NONE = tr("whole or not at all")
    BY_SEGMENT = tr("span by span")
    HALF_BY_SEGMENT = tr("half of it span by span")
    ONE_PLACE = tr("at its worst place")

    @classmethod
    def of(cls, case: LoadCase) -> "Pattern":
        if case.patterned:
            return cls.HALF_BY_SEGMENT
        return {"permanent": cls.ALWAYS, "imposed": cls.BY_SEGMENT}.get(case.kind, cls.ALL_OR_NONE)

    @property
    def is_by_segment(self) -> bool:
        return self in (Pattern.BY_SEGMENT, Pattern.HALF_BY_SEGMENT)

    def worst(self, effects: Array) -> Array:
        """Takes a row of effects for each part of a load case, and gives the case's greatest effect at each point."""
        match self:
            case Pattern.ALWAYS:
                return effects.sum(axis=0)
            case Pattern.ALL_OR_NONE:
                return np.maximum(effects.sum(axis=0), 0)
            case Pattern.BY_SEGMENT:
                return np.maximum(effects, 0).sum(axis=0)
            case Pattern.HALF_BY_SEGMENT:
                return (Pattern.ALL_OR_NONE.worst(effects) + Pattern.BY_SEGMENT.worst(effects)) / 2
        return np.maximum(effects.max(axis=0), 0)

    def acting_parts(self, effects: Array) -> Array:
        """The share of each part that gives `worst` at one point, if the load case acts at all."""
        match self:
            case Pattern.ONE_PLACE:
                return np.where(np.arange(len(effects)) == effects.argmax(), 1.0, 0.0)
            case Pattern.BY_SEGMENT:
                return np.where(effects > 0, 1.0, 0.0)
            case Pattern.HALF_BY_SEGMENT:
                return np.where(effects > 0, 0.5, 0.0) + 0.5 * bool(effects.sum() > 0)
        return np.ones(len(effects))


def worst_arrangement(
    envelope: Envelope, index: int, patterns: Sequence[Pattern], effects: Sequence[Array]
) -> dict[int, Array]:
    """The load cases that act at one point in combination `index`: by case, the share of each of its parts.

    `effects` holds, for each load case, the effect of each of its parts at that point.
    """
    shares = [pattern.acting_parts(of_parts) for pattern, of_parts in zip(patterns, effects, strict=True)]
    case_effects = np.array([of_parts @ share for of_parts, share in zip(effects, shares, strict=True)])
    return {case: shares[case] for case in envelope.acting(envelope.combinations[index], case_effects)}
