"""Rules on a wall, its openings and its loads."""

import re
from graphlib import CycleError

from clt_design.job.model import JobBase, Wall, WallLoad, WallOpening
from clt_design.job.model.load_path import from_the_top
from clt_design.job.rules.breach import SAME_PLACE_M, Breaches, KindRules, PlacedBreaches
from clt_design.job.rules.loads import name_is_free, suits_its_action
from clt_design.job.values.layup import parse_layup

_VALUES = ("n_kN_m", "q_kN_m2", "shear_kN_m")
_NARROWEST_END_PIER_M = 0.01


def _has_a_vertical_layer(job: JobBase, wall: Wall) -> Breaches:
    layup = parse_layup(wall.layup)
    turned = layup.with_face(wall.face_grain)
    if "L" not in turned.directions:
        yield "face_grain", "Turned this way, the layup has no vertical layer.", "Remove face_grain, or add a layer."
    elif turned != layup and not layup.product and re.search("[LT]", wall.layup, re.IGNORECASE):
        message = f"The layup marks its first layer {layup.directions[0]}, which is not {wall.face_grain}."
        yield "face_grain", message, "L is vertical. Remove face_grain, or the letters."


def _has_its_length(job: JobBase, wall: Wall) -> Breaches:
    if wall.length_m is None and (wall.openings or any(load.shear_kN_m for load in wall.loads)):
        reason = "openings" if wall.openings else "in-plane shear"
        yield "length_m", f"A wall with {reason} needs its length.", "Give length_m."


def _eccentricity_is_in_mm(job: JobBase, wall: Wall) -> Breaches:
    if 0 < abs(e := wall.eccentricity_mm) < 0.3:
        yield "eccentricity_mm", f"{e:g} mm looks like a length in metres.", f"Give it in mm: {1000 * e:g}; or give 0."


def _opening_fits(job: JobBase, wall: Wall, opening: WallOpening) -> Breaches:
    width, height = opening.size_m
    if wall.length_m is not None:
        room = wall.length_m - 2 * _NARROWEST_END_PIER_M + SAME_PLACE_M
        if width > room:
            message = f"The opening is {width:g} m wide, in a wall {wall.length_m:g} m long."
            yield "size_m", message, "Leave a pier at each end of the wall."
        elif abs(2 * opening.x_m - wall.length_m) + width > room:
            ends = f"{opening.x_m - width / 2:.4g} to {opening.x_m + width / 2:.4g} m"
            message = (
                f"The opening runs from {ends}, which leaves no pier at the end of a wall {wall.length_m:g} m long."
            )
            yield "x_m", message, "x_m is its centre. Move it, or shorten the wall so that it ends at the opening."
    if height > wall.height_m + SAME_PLACE_M:
        message = f"The opening is {height:g} m high, in a wall {wall.height_m:g} m high."
        yield "size_m", message, "Give its width, then its height."
    elif opening.y_m is not None and abs(2 * opening.y_m - wall.height_m) + height > wall.height_m + SAME_PLACE_M:
        yield "y_m", "The opening reaches beyond the wall's top or foot.", "y_m is its centre. Leave it out for a door."


def _is_numbers_or_a_source(job: JobBase, wall: Wall, load: WallLoad) -> Breaches:
    if load.side_by_side and load.share is None:
        yield "side_by_side", "Walls that stand side by side each take a share.", "Give share, or remove side_by_side."
    if load.source is not None:
        for key in (*_VALUES, "action", "category", "duration", "alternative"):
            if getattr(load, key) is not None:
                message = f"This load takes the load cases of {load.source} as they are, so it has no {key}."
                yield key, message, f"Remove {key}, or make it a load of its own."
        return
    for key in ("support", "share"):
        if getattr(load, key) is not None:
            yield key, f"Only a load with a source has a {key}.", f"Give source, or remove {key}."
    for key, cure in (("name", "Give a name"), ("action", "Give permanent, imposed, snow or wind")):
        if getattr(load, key) is None:
            yield key, "This is missing.", f"{cure}; or give a source."
    if all(getattr(load, key) is None for key in _VALUES):
        yield "n_kN_m", "The load has no value.", "Give n_kN_m, q_kN_m2 or shear_kN_m; or give a source."


def _walls_under_shear_have_a_length(job: JobBase) -> PlacedBreaches:
    """In-plane shear passes down through every wall below the one that it enters."""
    walls = {wall.id: (index, wall) for index, wall in enumerate(job.members_of_kind(Wall))}
    try:
        order = from_the_top(job.members_of_kind(Wall), lambda wall: wall.source_ids())
    except CycleError:  # a mistake of its own
        return
    sheared: set[str | None] = set()
    for index, wall in (walls[member.id] for member in order):
        source = next((load.source for load in wall.loads if load.source in sheared), None)
        if source and wall.length_m is None:
            yield (Wall.kind, index, "length_m"), f"The wall takes in-plane shear from {source}.", "Give its length_m."
        if source or any(load.shear_kN_m for load in wall.loads):
            sheared.add(wall.id)


WALL_RULES = KindRules(
    on_member=(_has_a_vertical_layer, _has_its_length, _eccentricity_is_in_mm),
    on_entries={"loads": (_is_numbers_or_a_source, name_is_free, suits_its_action), "openings": (_opening_fits,)},
    on_job=(_walls_under_shear_have_a_length,),
)
