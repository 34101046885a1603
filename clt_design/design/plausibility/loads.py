"""Loads that are missing, or unlikely for their kind."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from clt_design.design.plausibility.ranges import IMPOSED_KN_M2, TENFOLD, TENTH
from clt_design.design.plausibility.usual import Usual, is_on_a_part
from clt_design.job.model import Deck, Load, Member, PlateLoad
from clt_design.locale import tr
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import CATEGORIES, duration_text, qk_key

_LEAST_OF_QK = 0.55
"""EN 1991-1-1 lets a country go down to about 0.6 of a recommended value."""
_MOST_OF_QK, _MOST_OVER_QK_KN_M2 = 3, 3
_CEMENT_SCREED_KN_M3, _LIGHTEST_SCREED_KN_M3 = 16, 8
"""On the light side, so that a rounded load does not count as a forgotten one."""

_ACTION_OF_NAME = {  # not in a report
    **dict.fromkeys(("imposed", "imposed load", "live", "live load"), "imposed"),
    **dict.fromkeys(("snow", "snow load"), "snow"),
    **dict.fromkeys(("wind", "wind load"), "wind"),
    **dict.fromkeys(("permanent", "permanent load", "dead load"), "permanent"),
}
_TOO_BRIEF = {
    "imposed": tr(
        "Load '{name}': the duration {duration} is unlikely for this imposed load, and raises the strength. "
        "The annex's is usual."
    ),
    "snow": tr(
        "Load '{name}': the duration {duration} is unlikely for this snow load, and raises the strength. "
        "The annex's is usual."
    ),
}
"""By action. No duration is too brief for wind, and a permanent load can have no other."""


def on_member(member: Member) -> Iterator[str]:
    for load in member.loads:
        if load.name and load.action and _ACTION_OF_NAME.get(load.name.casefold(), load.action) != load.action:
            yield tr(
                "Load '{name}' has action = {action}, which its name contradicts. Check both.",
                name=load.name,
                action=load.action,
            )
        if load.action in _TOO_BRIEF and load.duration and _is_too_brief(load.duration, load.category):
            yield _TOO_BRIEF[load.action].fill(name=load.name, duration=duration_text(load.duration))
    if member.loads and not member.self_weight and all(load.action not in ("permanent", None) for load in member.loads):
        yield tr("self_weight is off and no load is permanent, so the member weighs nothing. Add its weight.")


def _is_too_brief(duration: str, category: str | None) -> bool:
    if category and category[0] == "E":
        return duration not in ("permanent", "long", "medium")
    return duration == "instantaneous" and category != "H"


def on_deck(deck: Deck, basis: Basis) -> Iterator[str]:
    yield from on_member(deck)
    loads: Sequence[Load | PlateLoad] = deck.loads
    if loads and all(
        load.action == "permanent" or 0 in (load.q_kN_m2, load.line_kN_m, load.point_kN) for load in loads
    ):
        yield tr("The member has no variable load. Add the imposed load of a floor, or the snow on a roof.")
    yield from _against_categories(loads, basis)
    yield from _screed_is_weighed(deck)


def _against_categories(loads: Sequence[Load | PlateLoad], basis: Basis) -> Iterator[str]:
    """Partitions are often a small load of the same category, so only the sum can be too low."""
    imposed = [load for load in loads if load.category and load.line_kN_m is None and load.point_kN is None]
    for load in imposed:
        if not load.q_kN_m2 or not load.category or not 0 < load.q_kN_m2 <= IMPOSED_KN_M2.high:
            continue
        usual = _usual_imposed(load.category, basis)
        if usual is None or usual.holds(load.q_kN_m2):
            continue
        if load.q_kN_m2 > usual.high:
            is_unlikely = not is_on_a_part(vars(load))
        else:
            sizes = [each.q_kN_m2 for each in imposed]
            is_unlikely = None not in sizes and sum(filter(None, sizes)) < usual.low
        if is_unlikely:
            warning = usual.warning("q_kN_m2", load.q_kN_m2)
            yield tr(
                "Load '{name}': for category {category}, {warning}",
                name=load.name,
                category=load.category,
                warning=warning,
            )


def _usual_imposed(category: str, basis: Basis) -> Usual | None:
    own = basis.values.get(qk_key(category))
    of_letter = (basis.values.get(qk_key(each)) for each in CATEGORIES if each[0] == category[0])
    sizes = tuple(float(each.value) for each in ([own] if own else of_letter) if each)
    return _around(sizes, category[0]) if sizes else None


@lru_cache(maxsize=256)
def _around(sizes: tuple[float, ...], letter: str) -> Usual:
    low, high = _LEAST_OF_QK * min(sizes), max(_MOST_OF_QK * max(sizes), max(sizes) + _MOST_OVER_QK_KN_M2)
    if letter == "E":  # storage is whatever is stored
        low, high = 1.5, IMPOSED_KN_M2.high
    return Usual(round(low, 1), round(high, 1), (TENTH, TENFOLD))


def _screed_is_weighed(deck: Deck) -> Iterator[str]:
    if not (deck.vibration and deck.vibration.screed_mm):
        return
    unit_weight = _LIGHTEST_SCREED_KN_M3 if deck.vibration.screed_E_MPa else _CEMENT_SCREED_KN_M3
    least = unit_weight * deck.vibration.screed_mm / 1000
    given = sum(load.q_kN_m2 or 0 for load in deck.loads if load.action == "permanent")
    if given < least:
        yield tr(
            "vibration.screed_mm = {thickness:g} weighs at least {least:.2g} kN/m², but the permanent area loads add "
            "up to {given:.3g}. Enter the screed's weight as a load.",
            thickness=deck.vibration.screed_mm,
            least=least,
            given=given,
        )
