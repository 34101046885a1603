"""Snow seldom lies evenly. Half of it off one span makes the span beside it sag more."""

from collections.abc import Iterator, Mapping, Sequence

from clt_design.design.assumptions.footprints import Footprint
from clt_design.design.assumptions.loads import quoted, with_loads_changed
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.job.model import Deck
from clt_design.locale import tr
from clt_design.mechanics.rectangle import Rectangle

SNOW_PATTERN = Topic("snow_pattern", "patterned", tr("Uneven snow"), tr("half of the snow off any span"))


def uneven_snow(deck: Deck, snows: Mapping[str, Footprint], spans: Sequence[Rectangle]) -> Iterator[Reading]:
    if sum(_is_an_arrangement(each, spans) for each in snows.values()) > 1:
        return
    stated = {load.name for load in deck.loads if load.patterned is not None}
    names = [name for name, each in snows.items() if name not in stated and len(_spans_under(each, spans)) > 1]
    if names:
        changes = {i: {"patterned": True} for i, load in enumerate(deck.loads) if load.name in names}
        advice = tr(
            "Set patterned on {loads}: true to design for that, or false if the snow lies as given.",
            loads=quoted(names),
        )
        yield Reading(SNOW_PATTERN, with_loads_changed(deck, changes), Consequence.WARNING, advice)


def _spans_under(snow: Footprint, spans: Sequence[Rectangle]) -> list[Rectangle]:
    return [span for span in spans if any(pressure and area.within(span).area for area, pressure in snow)]


def _is_an_arrangement(snow: Footprint, spans: Sequence[Rectangle]) -> bool:
    """Whether it is even on each span, but not the same on all. With two such, the user has patterned the snow."""
    if any(0 < area.within(span).area < 0.999 * span.area for area, _ in snow for span in spans):
        return False
    return len({round(sum(pressure for area, pressure in snow if area.within(span).area), 12) for span in spans}) > 1
