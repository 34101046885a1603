"""A floor's deflections against their limits, which follow from the length of each span and cantilever."""

from collections.abc import Iterator, Sequence

import numpy as np

from clt_design.calc import Check, Quantity, maximum, step
from clt_design.calc.units import MM
from clt_design.design import checks
from clt_design.design.floor.effects import Effects
from clt_design.design.floor.geometry import Segment
from clt_design.design.floor.search import Search
from clt_design.locale import tr

_DOWNWARDS, _UPWARDS = 1, -1


def deflection_checks(effects: Effects) -> Iterator[Check]:
    setting, segments = effects.setting, effects.setting.geometry.segments

    def check(kind: str, search: Search, spans: Sequence[Quantity]) -> Check:
        ratio = checks.deflection_ratio(kind, setting.floor, setting.basis)
        all_spans = Quantity("L", np.array([each.value for each in spans]))
        return search.check(
            lambda w, _, i: checks.deflection(kind, w, all_spans if i is None else spans[i], ratio, setting.basis)
        ).check

    for kind in checks.DEFLECTIONS:
        search = effects.deflections.get(kind, effects.deflections["fin"])
        if not any(each.is_cantilever for each in segments):
            yield check(kind, search, list(map(limit_span, segments)))
            continue
        downwards = check(kind, search.of_sign(_DOWNWARDS), list(map(limit_span, segments)))
        upwards = check(kind, search.of_sign(_UPWARDS), [_span_if_it_rises(segments, each) for each in segments])
        yield upwards if not upwards.utilisation <= downwards.utilisation else downwards


def limit_span(segment: Segment) -> Quantity:
    length = segment.quantity()
    return step("L", 2 * length, unit=MM, text=tr("Twice the cantilever")) if segment.is_cantilever else length


def _span_if_it_rises(segments: Sequence[Segment], segment: Segment) -> Quantity:
    """A tip that rises only follows the span beside it, so a short one is not held to a stricter limit than that."""
    if not segment.is_cantilever:
        return segment.quantity()
    beside = segments[1 if segment is segments[0] else -2]
    return step(
        "L", maximum(2 * segment.quantity(), beside.quantity("L_s")), unit=MM, text=tr("Span for a tip that rises")
    )
