"""The readings of snow and wind on a floor or a plate, which follow from where each load case stands."""

from collections.abc import Iterator, Mapping, Sequence

from clt_design.design.assumptions.footprints import Footprint, pressures
from clt_design.design.assumptions.reading import Reading
from clt_design.design.assumptions.snow import uneven_snow
from clt_design.design.assumptions.winds import winds_together
from clt_design.design.loading.actions import LoadCase
from clt_design.job.model import Deck
from clt_design.mechanics.rectangle import Rectangle


def snow_and_winds(
    deck: Deck, footprints: Mapping[LoadCase, Footprint], spans: Sequence[Rectangle]
) -> Iterator[Reading]:
    """`spans` are a floor's spans and cantilevers, or a plate's bays."""
    if snows := {case.name: each for case, each in footprints.items() if case.action == "snow"}:
        yield from uneven_snow(deck, snows, spans)
    if len(winds := {case: each for case, each in footprints.items() if case.action == "wind"}) > 1:
        yield from winds_together(deck, pressures(winds))
