"""Rules on a floor, its supports and its loads."""

from itertools import pairwise

from clt_design.job.model import Floor, JobBase, Load
from clt_design.job.rules.breach import SAME_PLACE_M, Breaches, KindRules
from clt_design.job.rules.loads import (
    Qk_replaces_an_area_load,
    annex_has_its_values,
    name_is_free,
    suits_its_action,
    value_key,
)
from clt_design.job.rules.situations import vibration_suits_its_method


def _supports_fit(job: JobBase, floor: Floor) -> Breaches:
    lengths, supports = floor.support_length_mm, len(floor.spans_m) + 1
    if lengths is None:
        return
    if not isinstance(lengths, list):
        lengths = [lengths] * supports
    if len(lengths) != supports:
        message = f"The list has {len(lengths)} lengths for {supports} supports."
        yield "support_length_mm", message, "Give one length for all supports, or one for each."
    elif any(left + right >= 2000 * span for (left, right), span in zip(pairwise(lengths), floor.spans_m, strict=True)):
        yield "support_length_mm", "Two supports overlap.", "Shorten them, or check the spans."


def _four_edges_suit_the_floor(job: JobBase, floor: Floor) -> Breaches:
    if not (floor.vibration and floor.vibration.four_edges):
        if floor.panel_width_m is not None:
            message = "Only a floor on four edges bends across its joints, so the panel width would change nothing."
            yield "panel_width_m", message, "Remove it, or set vibration.four_edges if the sides are supported too."
        return
    if floor.width_m is None:
        yield "width_m", "A floor on four edges needs its width.", "Give width_m."
    if floor.vibration.modal_mass == "half":
        yield "vibration.modal_mass", "On four edges only a quarter of the mass moves.", "Remove modal_mass."


def _has_one_shape(job: JobBase, floor: Floor, load: Load) -> Breaches:
    shape = yield from value_key(load)
    if shape is None:
        return
    if shape == "q_kN_m2":
        if load.at_m is not None:
            yield "at_m", "An area load has no single position.", "Use from_m and to_m, or give line_kN_m or point_kN."
    else:
        if load.at_m is None:
            yield "at_m", f"A load with {shape} needs a position.", "Give at_m, from the member's left end."
        for key in ("from_m", "to_m"):
            if getattr(load, key) is not None:
                yield key, f"A load with {shape} has no extent.", f"Remove {key}, or use q_kN_m2."
    if load.spread_m is not None and shape != "point_kN" and not load.concentrated:
        yield "spread_m", "Only a point load or Qk is spread.", "Remove spread_m."


def _lies_on_the_member(job: JobBase, floor: Floor, load: Load) -> Breaches:
    length = floor.cantilever_left_m + sum(floor.spans_m) + floor.cantilever_right_m
    beyond = [key for key in ("from_m", "to_m", "at_m") if (getattr(load, key) or 0) > length + SAME_PLACE_M]
    for key in beyond:
        message = f"{getattr(load, key):g} m lies beyond the member, which is {length:g} m long."
        yield key, message, "Measure in metres from its left end, cantilever included."
    start, end = load.from_m or 0, length if load.to_m is None else load.to_m
    if not beyond and end - start < 10 * SAME_PLACE_M:
        key = "from_m" if load.to_m is None else "to_m"
        yield key, f"The load runs from {start:g} m to {end:g} m.", "Make to_m greater than from_m."


def _spread_fits(job: JobBase, floor: Floor, load: Load) -> Breaches:
    if load.spread_m and floor.width_m and load.spread_m > floor.width_m:
        message = f"The load spreads over {load.spread_m:g} m, but the floor is {floor.width_m:g} m wide."
        yield "spread_m", message, "Reduce spread_m."


FLOOR_RULES = KindRules(
    on_member=(_supports_fit, vibration_suits_its_method, _four_edges_suit_the_floor),
    on_entries={
        "loads": (
            name_is_free,
            suits_its_action,
            _has_one_shape,
            Qk_replaces_an_area_load,
            annex_has_its_values,
            _lies_on_the_member,
            _spread_fits,
        )
    },
)
