"""Warnings on a floor: supports that lift, and loads that may not be what the engineer meant."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from clt_design.calc.digits import as_text, significant
from clt_design.design.floor.loads import FloorCase
from clt_design.design.floor.uplift import Anchor, Uplift
from clt_design.design.loading.warnings import NO_LOADS, upward_load_warning
from clt_design.job.model import Floor
from clt_design.locale import joined, listed, tr
from clt_design.standards.parameters import duration_text


def floor_warnings(floor: Floor, cases: Sequence[FloorCase], uplift: Uplift) -> Iterator[str]:
    if uplift.anchors:
        yield _anchoring(uplift.anchors)
    yield from _about_loads(floor, cases)


def _anchoring(anchors: Sequence[Anchor]) -> str:
    supports_by_force: dict[str, list[str]] = {}
    for anchor in anchors:
        force = tr(
            "{force} kN/m ({combination}, {duration})",
            force=as_text(significant(-anchor.force.shown, 3)),
            combination=anchor.combination,
            duration=duration_text(anchor.duration),
        )
        supports_by_force.setdefault(force, []).append(anchor.support)
    supports = listed(anchor.support for anchor in anchors)
    if len(anchors) == 1:
        return tr("Support {support} lifts: anchor it for a design force of {force}.", support=supports, force=force)
    if len(supports_by_force) == 1:
        message = tr("Each of the supports {supports} lifts: anchor it for a design force of {force}.")
        return message.fill(supports=supports, force=force)
    forces = (tr("at {supports}, {force}", supports=listed(at), force=each) for each, at in supports_by_force.items())
    message = tr("Each of the supports {supports} lifts: anchor it for its design force: {forces}.")
    return message.fill(supports=supports, forces=joined("; ", forces))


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
