"""A floor's deflections against their limits (EN 1995-1-1, 7.2).

The limit of a span is its length over a ratio. A cantilever counts as a span of twice its length. A tip that rises
has a limit of its own, so a floor with a cantilever is searched downwards and upwards in turn.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from clt_design.calc import Check, Quantity, Rival, Term, maximum, step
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
        all_spans = Quantity("L", np.array([span.value for span in spans]))

        def formula(w: Quantity, _kmod: Term, segment: int | None) -> Check:
            return checks.deflection(kind, w, all_spans if segment is None else spans[segment], ratio, setting.basis)

        governing = search.check(formula).check
        return checks.wherever_it_governs(governing, kind, search.magnitudes, all_spans.value, ratio, setting.basis)

    for kind in checks.DEFLECTIONS:
        # Unless the annex gives w_net,fin its own combinations, it is w_fin, as there is no precamber.
        search = effects.deflections.get(kind, effects.deflections["fin"])
        if not any(each.is_cantilever for each in segments):
            yield check(kind, search, list(map(limit_span, segments)))
            continue
        downwards = check(kind, search.of_sign(_DOWNWARDS), list(map(limit_span, segments)))
        upwards = check(kind, search.of_sign(_UPWARDS), [_span_if_it_rises(segments, each) for each in segments])
        worse, other = (downwards, upwards) if upwards.utilisation <= downwards.utilisation else (upwards, downwards)
        yield _with_rivals_of_both(worse, other) if other.rivals else worse


def _with_rivals_of_both(worse: Check, other: Check) -> Check:
    both = (*worse.rivals, *other.rivals)
    return replace(worse, rivals=(Rival(both[0].text, lambda: maximum(*(each.ratio for each in both))),))


def limit_span(segment: Segment) -> Quantity:
    """The length on which a segment's limit is based."""
    length = segment.quantity()
    return step("L", 2 * length, unit=MM, text=tr("Twice the cantilever")) if segment.is_cantilever else length


def _span_if_it_rises(segments: Sequence[Segment], segment: Segment) -> Quantity:
    """A tip rises because the span beside it sags, so a short cantilever gets no stricter limit than that span."""
    if not segment.is_cantilever:
        return segment.quantity()
    beside = segments[1 if segment is segments[0] else -2]
    return step(
        "L", maximum(2 * segment.quantity(), beside.quantity("L_s")), unit=MM, text=tr("Span for a tip that rises")
    )
