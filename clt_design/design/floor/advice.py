"""Warnings on a floor: supports that lift, and loads that may not be what the engineer meant."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from clt_design.calc.digits import as_text, significant
from clt_design.design.floor.loads import FloorCase
from clt_design.design.floor.uplift import Uplift
from clt_design.design.loading.warnings import NO_LOADS, upward_load_warning
from clt_design.job.model import Floor
from clt_design.locale import tr
from clt_design.standards.parameters import duration_text


def floor_warnings(floor: Floor, cases: Sequence[FloorCase], uplift: Uplift) -> Iterator[str]:
    for anchor in uplift.anchors:
        yield tr(
            "Support {support} lifts: anchor it for a design force of {force} kN/m ({combination}, {duration}).",
            support=anchor.support,
            force=as_text(significant(-anchor.force.shown, 3)),
            combination=anchor.combination,
            duration=duration_text(anchor.duration),
        )
    yield from _about_loads(floor, cases)


def _about_loads(floor: Floor, cases: Sequence[FloorCase]) -> Iterator[str]:
    if not floor.loads:
        yield NO_LOADS
    for load in floor.loads:
        if load.action != "wind" and (load.q_kN_m2 or load.line_kN_m or load.point_kN or 0) < 0:
            yield upward_load_warning(str(load.action), load.name)
    winds = [floor_case for floor_case in cases if floor_case.case.action == "wind"]
    for first, second in combinations(winds, 2):
        overlap = any(a.start < b.end and b.start < a.end for a in first.loads for b in second.loads)
        if not overlap:
            yield tr(
                "The wind cases '{first}' and '{second}' never act together. If they are zones of "
                "one wind, give them one name.",
                first=first.case.name,
                second=second.case.name,
            )
            return
