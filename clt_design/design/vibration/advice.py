"""Warnings where the vibration criteria do not fit a floor or a plate. They need no analysis."""

from collections.abc import Iterator

from clt_design.design.vibration.criteria import is_judged, method_of
from clt_design.job.model import Deck, Vibration
from clt_design.locale import listed, tr
from clt_design.standards.basis import Basis

_RHYTHMIC = ("C4", "C5")
"""Dancing and sport, and crowds."""
_LONG_WALK_M = 10.0


def vibration_warnings(deck: Deck, basis: Basis) -> Iterator[str]:
    if rhythmic := [name for name in _RHYTHMIC if any(load.category == name for load in deck.loads)]:
        yield tr(
            "Rhythmic load from dancing, sport or crowds (category {categories}) is not checked. "
            "The vibration criteria are for walking only, so this member needs a dynamic analysis of its own.",
            categories=listed(rhythmic),
        )
    if not is_judged(deck):
        return
    options, method = deck.vibration or Vibration(), method_of(deck, basis)
    if method == "hamm" and not options.screed_mm:
        yield tr(
            "Hamm's floor classes presume a floating screed, and this member states none. Give its thickness as "
            "vibration.screed_mm; a floor without one may not reach its class."
        )
    if method == "second_generation" and options.long_walk is None and deck.longer_side_m() > _LONG_WALK_M:
        yield tr(
            "The member measures {length:g} m, but vibration is judged for free walks of at most "
            "{walk:g} m. Set vibration.long_walk to true if one can walk farther, or else to false.",
            length=deck.longer_side_m(),
            walk=_LONG_WALK_M,
        )
