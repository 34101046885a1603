"""Rules on a plate, and on what lies on and under it."""

from itertools import combinations
from typing import Any

import numpy as np

from clt_design.job.geometry.plate_plan import SNAP_MM, Plan, Support, centre_line, outline_of, rectangle
from clt_design.job.model import InnerWall, JobBase, Joint, Patch, Plate, PlateLoad, Probe
from clt_design.job.rules.breach import Breaches, KindRules
from clt_design.job.rules.loads import (
    Qk_replaces_an_area_load,
    annex_has_its_values,
    name_is_free,
    suits_its_action,
    value_key,
)
from clt_design.job.rules.plate_joints import joint_fits, joint_holds, panel_width_holds, panels_are_few_enough
from clt_design.job.rules.situations import vibration_suits_its_method
from clt_design.job.rules.values import POISSON, elastic_constants_are_possible
from clt_design.job.values.fields import as_list
from clt_design.job.values.layup import parse_layup
from clt_design.mechanics.rectangle import Rectangle

_CENTRE = "x_m and y_m give its centre, in metres from the corner."
_LEAST_STANCE_MM = 20.0


def _metres(area: Rectangle) -> str:
    ends = (dict.fromkeys(f"{place / 1000:.5g}" for place in area.extent(axis)) for axis in (0, 1))
    return "x = {} m, y = {} m".format(*map(" to ".join, ends))


def _outside(plate: Plate, area: Rectangle, slack: float = SNAP_MM) -> Breaches:
    whole = outline_of(plate)
    if not whole.grown(slack).holds(area):
        key = "x_m" if area.x0 < -slack or area.x1 > whole.x1 + slack else "y_m"
        size = " × ".join(f"{side:g}" for side in plate.size_m)
        yield key, f"At {_metres(area)}, it reaches outside the plate, which is {size} m.", _CENTRE


def _in_an_opening(plate: Plate, area: Rectangle, wholly: bool = False) -> Breaches:
    for number, hole in enumerate(map(rectangle, plate.openings), 1):
        if hole.grown(SNAP_MM).holds(area) if wholly else hole.grown(-SNAP_MM - 1e-3).meets(area):
            yield "x_m", f"At {_metres(area)}, it lies in opening no. {number}.", f"Move or shorten it. {_CENTRE}"
            return


def _overlapping(entries: list[Any], entry: Any, what: str, cure: str) -> Breaches:
    area = rectangle(entry)
    for number, other in enumerate(entries, 1):
        if other is entry:
            return
        if min(area.within(rectangle(other)).sides) > SNAP_MM:
            yield "x_m", f"It overlaps {what} no. {number}.", cure


def _opening_fits(job: JobBase, plate: Plate, opening: Patch) -> Breaches:
    yield from _outside(plate, rectangle(opening))
    yield from _overlapping(plate.openings, opening, "opening", "Make them one, or let them only touch.")


def _column_fits(job: JobBase, plate: Plate, column: Patch) -> Breaches:
    yield from _outside(plate, rectangle(column))
    yield from _in_an_opening(plate, rectangle(column))
    yield from _overlapping(plate.columns, column, "column", "Make them one.")


def _wall_fits(job: JobBase, plate: Plate, wall: InnerWall) -> Breaches:
    if max(wall.size_m) < max(2 * min(wall.size_m), 0.1):
        yield "size_m", "This is too short to be a wall.", "Make it twice as long as thick, or make it a column."
        return
    yield from _outside(plate, centre_line(rectangle(wall)))
    yield from _in_an_opening(plate, centre_line(rectangle(wall)))


def _probe_fits(job: JobBase, plate: Plate, probe: Probe) -> Breaches:
    x, y = 1000 * probe.x_m, 1000 * probe.y_m
    yield from _outside(plate, Rectangle(x, x, y, y), 1e-6)
    yield from _in_an_opening(plate, Rectangle(x, x, y, y))
    if probe.depth_mm > (h := sum(parse_layup(plate.layup).thicknesses)) + 1e-9:
        yield "depth_mm", f"The plate is only {h:g} mm thick.", "Measure in mm from its top face."


def _load_is_placed(job: JobBase, plate: Plate, load: PlateLoad) -> Breaches:
    given = yield from value_key(load)
    if given is None:
        return
    place = {key: getattr(load, key) for key in ("x_m", "y_m", "size_m")}
    if given == "q_kN_m2" and all(value is None for value in place.values()):
        return
    needed = list(place)[: 2 if given == "point_kN" else 3]
    if missing := [key for key in needed if place[key] is None]:
        yield missing[0], "This is missing.", f"A load with {given} on part of a plate needs {', '.join(needed)}."
        return
    area = rectangle(load)
    if given == "q_kN_m2" and min(area.sides) < 1:
        yield "size_m", "An area load needs two sides.", "Give both, or use line_kN_m."
    elif given == "line_kN_m" and max(area.sides) <= min(area.sides):
        yield (
            "size_m",
            "A line load needs a longer side to run along.",
            "Give its length and its width, which may be 0.",
        )
    else:
        area = centre_line(area) if given == "line_kN_m" else area
        yield from _outside(plate, area)
        yield from _in_an_opening(plate, area, wholly=given == "q_kN_m2")


def _spans_both_ways(job: JobBase, plate: Plate) -> Breaches:
    if "T" not in parse_layup(plate.layup).directions:
        yield "layup", "A plate needs layers in both directions.", "Add a T layer, or make it a floor."
    for name in dict.fromkeys(as_list(plate.material)):
        material = job.materials.get(name)
        if material and material.E90_mean == 0 and not material.ER_mean:
            yield "material", f"'{name}' has no stiffness through the thickness.", "Give it ER_mean, such as 370."
        elif not plate.edge_glued and all(getattr(material, key, None) is None for key in POISSON):
            yield from elastic_constants_are_possible(job, name, "material")


def _can_be_drawn(job: JobBase, plate: Plate) -> bool:
    keys = ("openings", "columns", "walls", "joints")
    entries = ((_ENTRY_RULES[key][0], each) for key in keys for each in getattr(plate, key))
    return not any(any(rule(job, plate, each)) for rule, each in entries) and not any(panels_are_few_enough(job, plate))


def _stands_in_one_piece(job: JobBase, plate: Plate) -> bool:
    return _can_be_drawn(job, plate) and not any(_stands(job, plate))


def _panel_width_holds(job: JobBase, plate: Plate) -> Breaches:
    if plate.panel_width_m and _stands_in_one_piece(job, plate):
        yield from panel_width_holds(plate)


def _joint_holds(job: JobBase, plate: Plate, joint: Joint) -> Breaches:
    if _stands_in_one_piece(job, plate):
        yield from joint_holds(plate, joint)


def _stands(job: JobBase, plate: Plate) -> Breaches:
    if not _can_be_drawn(job, plate):
        return
    plan = Plan(plate)
    if not plan.is_one_piece():
        yield (
            "openings",
            "The openings cut the plate in two, or leave none of it.",
            "Make each piece a plate of its own.",
        )
        return
    for support in plan.supports:
        if not plan.stretches(support):
            key = "walls" if support.kind == "wall" else "edges"
            yield key, f"The openings leave nothing of the plate on support {support.name}.", "Remove that support."
            return
    for support, other in combinations(plan.supports, 2):
        if _share_a_bearing(support, other):
            cure = (
                "Keep one of them; make the edge 'free' if the other replaces it. Together they would clamp the plate."
            )
            yield (
                "columns" if other.kind == "column" else "walls",
                f"The supports {support.name} and {other.name} lie on each other.",
                cure,
            )
            return
    if (
        not any(each.kind == "clamped" for each in plan.supports)
        and _stance(list(plan.held_points())) < _LEAST_STANCE_MM
    ):
        how = "can tip about its supports, which lie on one line" if plan.supports else "has no support"
        cure = "Support another edge, or add a wall or a column. A column does not clamp."
        yield "edges", f"The plate {how}, so it moves as a rigid body.", cure


def _share_a_bearing(first: Support, second: Support) -> bool:
    """Lines may cross, or meet end to end. Columns have their own rule."""
    if first.kind == "column":
        return False
    if second.kind != "column" and first.area.along_x != second.area.along_x:
        return False
    shared = first.bearing.within(second.bearing).sides[:: 1 if first.area.along_x else -1]
    return shared[0] > SNAP_MM and shared[1] >= 0


def _stance(points: list[tuple[float, float]]) -> float:
    """How far the points spread across the line that fits them best."""
    if len(points) < 3:
        return 0.0
    centred = np.array(points) - np.mean(points, axis=0)
    return float(np.ptp(centred @ np.linalg.eigh(centred.T @ centred)[1][:, 0]))


_ENTRY_RULES: dict[str, tuple[Any, ...]] = {
    "openings": (_opening_fits,),
    "columns": (_column_fits,),
    "walls": (_wall_fits,),
    "joints": (joint_fits, _joint_holds),
    "probes": (_probe_fits,),
    "loads": (name_is_free, suits_its_action, Qk_replaces_an_area_load, annex_has_its_values, _load_is_placed),
}
PLATE_RULES = KindRules(
    on_member=(_spans_both_ways, panels_are_few_enough, _stands, _panel_width_holds, vibration_suits_its_method),
    on_entries=_ENTRY_RULES,
)
