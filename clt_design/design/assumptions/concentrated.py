"""EN 1991-1-1 gives each category a concentrated load Qk beside its area load qk, and either may govern."""

from collections.abc import Callable, Iterator

from clt_design.design.assumptions.loads import quoted, with_loads_changed
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.job.model import Deck
from clt_design.job.model.member import AnyDeck
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import CATEGORIES, Qk_key, qk_key

CONCENTRATED = Topic("concentrated", "concentrated", "Concentrated load Qk", "the category's Qk at its worst place")


def unstated_Qk(
    deck: AnyDeck, basis: Basis, cannot_fail: Callable[[AnyDeck], bool], more_advice: str = ""
) -> Iterator[Reading]:
    """`cannot_fail` is a bound, which takes the deck with Qk stated. `more_advice` is of this kind of deck."""
    categories = {
        i: category
        for i, load in enumerate(deck.loads)
        if load.category and load.line_kN_m is None and load.point_kN is None
        if "concentrated" not in load.model_fields_set and (category := _category_with_a_Qk(load.category, basis))
    }
    if not categories:
        return
    for category in categories.values():
        basis.use(Qk_key(category))  # the report lists it, though only a trial takes it
    changes = {i: {"concentrated": True} | _as_category(deck, i, each, basis) for i, each in categories.items()}
    names = quoted(deck.loads[i].name for i in categories)
    advice = f"Set concentrated on {names}: true to design for Qk, or false if it cannot occur."
    if more_advice:
        advice += f" {more_advice}"
    if guessed := sorted({each for i, each in categories.items() if each != deck.loads[i].category}):
        advice += f" The Qk is that of {' and '.join(guessed)}, the greatest of its subclasses: name the real one."
    other = with_loads_changed(deck, changes)()
    yield Reading(CONCENTRATED, lambda: other, Consequence.NO_PASS, advice, cannot_fail(other), "concentrated Qk")


def _category_with_a_Qk(category: str, basis: Basis) -> str | None:
    """A bare letter, such as C, has none of its own, and takes its worst subclass."""
    if Qk_key(category) in basis.values:
        return category
    subclasses = [each for each in CATEGORIES if each[0] == category and Qk_key(each) in basis.values]
    return max(subclasses, key=lambda each: float(basis.values[Qk_key(each)].value), default=None)


def _as_category(deck: Deck, index: int, category: str, basis: Basis) -> dict[str, object]:
    load = deck.loads[index]
    if category == load.category:
        return {}
    qk = basis.values[qk_key(str(load.category))].value if load.q_kN_m2 is None else load.q_kN_m2
    return {"category": category, "q_kN_m2": qk}
