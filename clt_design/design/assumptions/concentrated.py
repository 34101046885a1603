"""EN 1991-1-1 gives each category a concentrated load Qk beside its area load qk, and either may govern."""

from collections.abc import Callable, Iterator

from clt_design.design.assumptions.loads import quoted, with_loads_changed
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.job.model import Deck
from clt_design.job.model.member import AnyDeck
from clt_design.locale import chained, sentences, tr
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import CATEGORIES, Qk_key, qk_key

CONCENTRATED = Topic(
    "concentrated", "concentrated", tr("Concentrated load Qk"), tr("the category's Qk at its worst place")
)


def unstated_Qk(
    deck: AnyDeck, basis: Basis, cannot_fail: Callable[[AnyDeck], bool], more_advice: str = ""
) -> Iterator[Reading]:
    """The reading in which each imposed area load that leaves `concentrated` unstated has its Qk.

    `cannot_fail` takes the deck with Qk stated, and says whether a bound shows that it passes. `more_advice` is a
    sentence that holds for this kind of deck only.
    """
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
    to_settle = tr("Set concentrated on {loads}: true to design for Qk, or false if it cannot occur.", loads=names)
    guessed = sorted({each for i, each in categories.items() if each != deck.loads[i].category})
    advice = sentences(to_settle, more_advice, _name_the_subclass(guessed) if guessed else "")
    other = with_loads_changed(deck, changes)()
    yield Reading(CONCENTRATED, lambda: other, Consequence.NO_PASS, advice, cannot_fail(other), "concentrated Qk")


def _name_the_subclass(guessed: list[str]) -> str:
    names = chained(guessed)
    return tr("The Qk is that of {categories}, the greatest of its subclasses: name the real one.", categories=names)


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
