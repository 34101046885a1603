"""A floor's input that is possible, but very unlikely to be meant."""

from collections.abc import Iterator

from clt_design.design.plausibility import loads
from clt_design.design.plausibility.layups import (
    how_it_is_pressed,
    unlikely_panel_width,
)
from clt_design.design.plausibility.ranges import (
    CANTILEVER_M,
    DECK,
    DECK_LOAD,
    LONGEST_SPAN_M,
    ON_THE_MEMBER,
    SLIPS_OF_M,
)
from clt_design.design.plausibility.usual import NoRange, Table, Usual
from clt_design.job.model import Floor
from clt_design.job.values.layup import Layup
from clt_design.locale import sentences, tr
from clt_design.standards.basis import Basis
from clt_design.standards.data import WIDEST_PANEL_M

_LONGEST_OVER_SHORTEST_SPAN = 8
_CANTILEVER_OVER_SPAN = 2
_NARROWEST_LOAD_M = 0.04

USUAL_RANGES: Table = {
    **DECK,
    "spans_m": NoRange("The longest has a range, and the others are compared with it."),
    "cantilever_left_m": CANTILEVER_M,
    "cantilever_right_m": CANTILEVER_M,
    "width_m": Usual(0.5, 60, SLIPS_OF_M),
    "loads": {
        **DECK_LOAD,
        "from_m": ON_THE_MEMBER,
        "to_m": ON_THE_MEMBER,
        "at_m": ON_THE_MEMBER,
        "spread_m": NoRange("It is compared with the span."),
    },
}


def unlikely_sizes_and_loads(floor: Floor, basis: Basis) -> Iterator[str]:
    yield from _dimensions(floor)
    yield from loads.on_deck(floor, basis)


def cross_faced_warnings(floor: Floor, product: str, layup: Layup) -> Iterator[str]:
    if max(floor.spans_m) > WIDEST_PANEL_M:
        advice = tr(
            "It cannot be made with that grain along this span; for a floor, the maker's L or TL type is usual."
        )
    else:
        advice = tr("To turn it, write its layers; for a floor, the maker's L or TL type is usual.")
    as_checked = tr("It is checked as {layers}, with its faces across the span.", layers=str(layup))
    yield sentences(how_it_is_pressed(product), as_checked, advice)


def _dimensions(floor: Floor) -> Iterator[str]:
    spans = floor.spans_m
    longest, shortest = max(spans), min(spans)
    if not LONGEST_SPAN_M.holds(longest):
        yield LONGEST_SPAN_M.warning("spans_m", longest)
    elif longest > _LONGEST_OVER_SHORTEST_SPAN * shortest:
        yield tr(
            "spans_m has {shortest:.3g} beside {longest:.3g}. Two supports so close clamp the floor between them. "
            "Check the decimal point.",
            shortest=shortest,
            longest=longest,
        )
    else:
        for key, length, span in (
            ("cantilever_left_m", floor.cantilever_left_m, spans[0]),
            ("cantilever_right_m", floor.cantilever_right_m, spans[-1]),
        ):
            if _CANTILEVER_OVER_SPAN * span < length <= CANTILEVER_M.high:
                yield tr(
                    "{key} = {length:g} is over twice the span of {span:g} m beside it. Check both.",
                    key=key,
                    length=length,
                    span=span,
                )
    yield from unlikely_panel_width(floor.panel_width_m, floor.width_m)
    for load in floor.loads:
        if load.spread_m and load.spread_m > longest:
            yield tr(
                "Load '{name}': spread_m = {spread:g} is wider than the span of {span:g} m. A floor "
                "usually spreads a point load over less than half of its span.",
                name=load.name,
                spread=load.spread_m,
                span=longest,
            )
        if load.to_m is not None and (width := load.to_m - (load.from_m or 0)) < _NARROWEST_LOAD_M:
            yield tr(
                "Load '{name}': from_m and to_m are only {width:.3g} m apart, so it adds almost nothing. "
                "Check them, or give line_kN_m.",
                name=load.name,
                width=width,
            )
