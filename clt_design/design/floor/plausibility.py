"""A floor's input that is possible, but very unlikely to be meant."""

from collections.abc import Iterator

from clt_design.design.plausibility import loads
from clt_design.design.plausibility.layups import PRESSED, unlikely_layers, unlikely_lining, unlikely_panel_width
from clt_design.design.plausibility.ranges import (
    CANTILEVER_M,
    DECK,
    DECK_LOAD,
    LONGEST_SPAN_M,
    ON_THE_MEMBER,
    SLIPS_OF_M,
)
from clt_design.design.plausibility.usual import NoRange, Table, Usual, out_of_range
from clt_design.job.model import Floor
from clt_design.job.values.layup import parse_layup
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


def unlikely_in_floor(floor: Floor, basis: Basis) -> Iterator[str]:
    yield from unlikely_layers(floor)
    yield from _cross_faced_product(floor)
    yield from out_of_range(floor, USUAL_RANGES)
    yield from _dimensions(floor)
    yield from loads.on_deck(floor, basis)
    yield from unlikely_lining(floor)


def _cross_faced_product(floor: Floor) -> Iterator[str]:
    """A maker's wall panel has its face grain across its width, and may not lie as the engineer thinks."""
    layup = parse_layup(floor.layup)
    if not (layup.product and layup.is_cross_faced):
        return
    name = layup.product.full_name
    too_long = max(floor.spans_m) > WIDEST_PANEL_M
    other_way = "It cannot be made with that grain along this span" if too_long else "To turn it, write its layers"
    yield (
        f"{name} is a wall panel, which {PRESSED}. It is checked as {layup}, with its faces across the span. "
        f"{other_way}; for a floor, the maker's L or TL type is usual."
    )


def _dimensions(floor: Floor) -> Iterator[str]:
    spans = floor.spans_m
    longest, shortest = max(spans), min(spans)
    if not LONGEST_SPAN_M.holds(longest):
        yield f"spans_m {LONGEST_SPAN_M.remark(longest)}"
    elif longest > _LONGEST_OVER_SHORTEST_SPAN * shortest:
        yield (
            f"spans_m has {shortest:.3g} beside {longest:.3g}. Two supports so close clamp the floor between them. "
            "Check the decimal point."
        )
    else:
        for side, length, span in (
            ("left", floor.cantilever_left_m, spans[0]),
            ("right", floor.cantilever_right_m, spans[-1]),
        ):
            if _CANTILEVER_OVER_SPAN * span < length <= CANTILEVER_M.high:
                yield f"cantilever_{side}_m = {length:g} is over twice the span of {span:g} m beside it. Check both."
    yield from unlikely_panel_width(floor.panel_width_m, floor.width_m)
    for load in floor.loads:
        if load.spread_m and load.spread_m > longest:
            yield (
                f"Load '{load.name}': spread_m = {load.spread_m:g} is wider than the span of {longest:g} m. A floor "
                "usually spreads a point load over less than half of its span."
            )
        if load.to_m is not None and (width := load.to_m - (load.from_m or 0)) < _NARROWEST_LOAD_M:
            yield (
                f"Load '{load.name}': from_m and to_m are only {width:.3g} m apart, so it adds almost nothing. "
                "Check them, or give line_kN_m."
            )
