"""How the parts of a load case may act, and which of them do in the worst case."""

from collections.abc import Sequence
from enum import Enum

import numpy as np

from clt_design.design.loading.actions import LoadCase
from clt_design.design.loading.envelope import Envelope
from clt_design.mechanics.numbers import Array


class Pattern(Enum):
    ALWAYS = "always"
    ALL_OR_NONE = "whole or not at all"
    BY_SEGMENT = "span by span"
    HALF_BY_SEGMENT = "half of it span by span"
    ONE_PLACE = "at its worst place"

    @classmethod
    def of(cls, case: LoadCase) -> "Pattern":
        if case.patterned:
            return cls.HALF_BY_SEGMENT
        return {"permanent": cls.ALWAYS, "imposed": cls.BY_SEGMENT}.get(case.kind, cls.ALL_OR_NONE)

    @property
    def is_by_segment(self) -> bool:
        return self in (Pattern.BY_SEGMENT, Pattern.HALF_BY_SEGMENT)

    def worst(self, effects: Array) -> Array:
        """From a row for each part of a load case to the greatest effect that it can have."""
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
    """The cases that act in one combination at one point, each with its parts that do."""
    chosen = [pattern.acting_parts(each) for pattern, each in zip(patterns, effects, strict=True)]
    sizes = np.array([each @ on for each, on in zip(effects, chosen, strict=True)])
    return {i: chosen[i] for i in envelope.acting(envelope.combinations[index], sizes)}
