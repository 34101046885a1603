"""The mass that vibrates beside the permanent loads. It is no load: only the modes and the criteria see it.

The second generation adds movable partitions and a share of the imposed load (EN 1995-1-1:2025, 9.3.1.2). For the other
methods an annex may add an even mass, which stands for the same things, so the two are never added together.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic

from clt_design.design.loading.actions import DeckLoad
from clt_design.design.vibration.criteria import is_judged, method_of
from clt_design.design.vibration.dynamics import GRAVITY
from clt_design.job.model import Deck
from clt_design.locale import joined, tr
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import qk_key

_SIZES = ("q_kN_m2", "line_kN_m", "point_kN")
_AS_PERMANENT = {
    "name": "added mass",  # not in a report
    "action": "permanent",
    "category": None,
    "duration": None,
    "alternative": None,
}


@dataclass(frozen=True)
class AddedMass(Generic[DeckLoad]):
    even: float = 0.0
    """A weight per area, on the whole deck."""
    placed: list[DeckLoad] = field(default_factory=list)
    """Weights as permanent loads, so that a member places them as it does its own."""
    text: str = ""
    """What follows 'permanent mass +'."""


def added_mass(deck: Deck, loads: Sequence[DeckLoad], basis: Basis) -> AddedMass[DeckLoad]:
    """`loads` are the deck's own."""
    if not is_judged(deck):
        return AddedMass()
    if method_of(deck, basis) == "second_generation":
        return _of_imposed_load(loads, deck.vibration.partitions if deck.vibration else None, basis)
    if mass := basis.optional("vibration_mass_kg_m2"):
        return AddedMass(even=float(mass) * GRAVITY, text=f"{mass.shown:g} kg/m²")
    return AddedMass()


def _of_imposed_load(loads: Sequence[DeckLoad], partitions: str | None, basis: Basis) -> AddedMass[DeckLoad]:
    """Unpatterned. A roof's load for maintenance is not there while anyone feels the floor."""
    imposed = (load for load in loads if load.action == "imposed" and load.category != "H")
    placed, of_partitions, of_imposed_load = [], "", ""
    for load in _acting_together([load for load in imposed if _size(load, basis)[1] > 0], partitions, basis):
        if share := 1.0 if load.name == partitions else float(basis["draft_imposed_share"]):
            key, size = _size(load, basis)
            placed.append(load.model_copy(update={**_AS_PERMANENT, "concentrated": False, key: share * size}))
            if load.name == partitions:
                of_partitions = tr("partitions")
            else:
                of_imposed_load = f"{share:g} Q"
    return AddedMass(placed=placed, text=joined(" + ", [of_partitions, of_imposed_load]))


def _size(load: DeckLoad, basis: Basis) -> tuple[str, float]:
    """The key that holds the load's size, and that size."""
    for key in _SIZES:
        if (size := getattr(load, key)) is not None:
            return key, size
    return "q_kN_m2", basis[qk_key(str(load.category))].shown


def _acting_together(loads: Sequence[DeckLoad], partitions: str | None, basis: Basis) -> list[DeckLoad]:
    """Of cases that exclude each other, the partitions, or else the one with the greatest area load."""

    def rank(load: DeckLoad) -> tuple[bool, bool, float]:
        key, size = _size(load, basis)
        return load.name == partitions, key == "q_kN_m2", size

    groups: dict[str, list[DeckLoad]] = defaultdict(list)
    for load in loads:
        if load.alternative:
            groups[load.alternative].append(load)
    chosen = {max(group, key=rank).name for group in groups.values()}
    return [load for load in loads if not load.alternative or load.name in chosen]
