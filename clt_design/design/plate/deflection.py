"""A plate's deflections against their limits (EN 1995-1-1, 7.2).

Each point has its own span, from `spans`, and so its own limit. The point that governs has the greatest ratio of
deflection to limit, downwards or upwards, and need not be the point that deflects most.
"""

from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from clt_design.calc import Check, Quantity, Role, Step
from clt_design.calc.check import first_greatest
from clt_design.calc.units import MM
from clt_design.design import checks
from clt_design.design.plate.governing import GoverningLoads, LoadSearch
from clt_design.design.plate.setting import PlateSetting
from clt_design.locale import joined, tr
from clt_design.mechanics.numbers import Array

_DOWNWARDS, _UPWARDS = _SIGNS = 1, -1


@dataclass(frozen=True)
class DeflectionResult:
    check: Check
    point: int
    """The governing point, as an index into the setting's points."""
    pressures: Array
    """The value of each unit load, under the governing loads."""


class _PointDeflection(NamedTuple):
    loads: GoverningLoads
    w: Step
    span: Quantity
    place: str


def deflection_checks(setting: PlateSetting, unit_deflections: Array) -> dict[str, DeflectionResult]:
    """By kind of deflection: 'inst', 'net_fin' and 'fin'. `unit_deflections` is indexed by unit load and point."""
    spans, envelopes = setting.spans, setting.situations.deflections
    span_lengths = {_DOWNWARDS: spans.lengths, _UPWARDS: spans.lengths_if_rising}
    has_a_limit = setting.solid & np.isfinite(spans.lengths)

    @cache
    def search(deflection: str, sign: int) -> LoadSearch:
        return LoadSearch(setting, unit_deflections, envelopes[deflection], (sign,))

    @cache
    def at_point(deflection: str, sign: int, point: int) -> _PointDeflection:
        """Cached, so that two limits on one deflection share its working."""
        span = Quantity("L", float(span_lengths[sign][point]), MM, tr("Span"), Role.ANALYSIS)
        is_own_span = span.value == spans.lengths[point]
        span_name = spans.describe(point) if is_own_span else tr("rising, by the span behind its support")
        loads = search(deflection, sign).governing_at(point)
        w = loads.design_value("w", MM, *checks.DEFLECTION_LINES[deflection])
        return _PointDeflection(loads, w, span, joined(", ", [setting.place(point), span_name]))

    results = {}
    for kind in checks.DEFLECTIONS:
        deflection = kind if kind in envelopes else "fin"  # 'net_fin' may have no combinations of its own
        ratio = checks.deflection_ratio(kind, setting.plate, setting.basis)
        check_of = partial(checks.deflection, kind, ratio=ratio, basis=setting.basis)
        # The check is first made at all points and in both directions at once, to find which of them governs.
        all_w = Quantity("", np.array([search(deflection, sign).severity.clip(0) for sign in _SIGNS]))
        all_spans = Quantity("", np.array([span_lengths[sign] for sign in _SIGNS]))
        utilisations = np.where(has_a_limit, check_of(all_w, all_spans).comparisons[0].ratio.value, -1.0)
        direction, point = divmod(first_greatest(utilisations, tolerance=1e-7), len(has_a_limit))
        worst = at_point(deflection, _SIGNS[direction], point)
        check = worst.loads.stated_in(check_of(worst.w, worst.span), worst.place)
        w, lengths = all_w.value[:, has_a_limit], all_spans.value[:, has_a_limit]
        check = checks.wherever_it_governs(check, kind, w, lengths, ratio, setting.basis)
        results[kind] = DeflectionResult(check, point, worst.loads.pressures)
    return results
