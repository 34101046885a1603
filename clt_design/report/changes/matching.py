"""Pairs the entries of two lists, such as loads, so that one that is inserted does not shift the others."""

from collections.abc import Hashable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple


class Entry(NamedTuple):
    name: str
    """Empty if it has none."""
    content: tuple[Hashable, ...]
    """What each field means. None for one that is left out."""


def pairs(old: Sequence[Entry], new: Sequence[Entry]) -> list[tuple[int, int]]:
    """The indices of the entries that belong together. Swapping the lists gives the same pairs."""
    if repr(old) > repr(new):
        return sorted((i, j) for j, i in pairs(new, old))
    found = _equal_in_order([each.content for each in old], [each.content for each in new])
    gone = [i for i in range(len(old)) if i not in found]
    come = set(range(len(new))).difference(found.values())
    alone = len(gone) == len(come) == 1
    candidates = [
        (*distance, abs(i - j), i, j) for i in gone for j in come if (distance := _distance(old[i], new[j], alone))
    ]
    for *_, i, j in sorted(candidates):
        if i not in found and j in come:
            found[i] = j
            come.remove(j)
    return sorted(found.items())


def _equal_in_order(old: Sequence[Hashable], new: Sequence[Hashable]) -> dict[int, int]:
    """A common end is paired first, or an entry that is edited to equal a later one would seem to have moved."""
    i, j, found = len(old), len(new), {}
    while i and j and old[i - 1] == new[j - 1]:
        i, j = i - 1, j - 1
        found[i] = j
    blocks = SequenceMatcher(None, old[:i], new[:j], autojunk=False).get_matching_blocks()
    return found | {block.a + step: block.b + step for block in blocks for step in range(block.size)}


def _distance(old: Entry, new: Entry, alone: bool) -> tuple[bool, bool, int] | None:
    """Least for the likeliest pair. None for two that have too little in common."""
    fields = list(zip(old.content, new.content, strict=True))
    differing = sum(was != now for was, now in fields)
    if old.name or new.name:
        are_akin = old.name == new.name or differing <= 1
    else:
        are_akin = alone or not differing or any(was == now and was is not None for was, now in fields)
    return (differing > 0, old.name != new.name, differing) if are_akin else None
