"""Layups, panels and linings that look mistyped."""

from collections.abc import Iterator
from functools import lru_cache

from clt_design.design.plausibility.ranges import CM_FOR_MM, LAYER_MM, MEMBER, PANEL_MM, PANEL_WIDTH_M
from clt_design.design.plausibility.usual import out_of_range
from clt_design.job.model import Member
from clt_design.job.values.layup import parse_layup
from clt_design.standards.data import WIDEST_PANEL_M

PRESSED = f"is pressed with its face grain across a panel at most about {WIDEST_PANEL_M:g} m wide"
_LINING_MINUTES_PER_MM = 5


def unlikely_layers(member: Member) -> tuple[str, ...]:
    return _unlikely_layers(member.layup)


@lru_cache(maxsize=1024)
def _unlikely_layers(text: str) -> tuple[str, ...]:
    layup = parse_layup(text)
    thicknesses, lead = layup.thicknesses, f"The layup '{text}'"
    if layup.product:
        return ()
    if odd := [(number, t) for number, t in enumerate(thicknesses, 1) if not LAYER_MM.holds(t)]:
        in_mm = [t * CM_FOR_MM.factor for t in thicknesses]
        if all(map(LAYER_MM.holds, in_mm)):
            return (f"{lead} is only {sum(thicknesses):g} mm thick. If it is in cm, give {_listed(in_mm)}.",)
        if len(thicknesses) > 1 and PANEL_MM.low <= sum(thicknesses):
            usual = f"{LAYER_MM.low:g} to {LAYER_MM.high:g} mm is usual"
            return (f"{lead} has {odd[0][1]:g} mm for layer {odd[0][0]}: {usual}. Each number is one layer, in mm.",)
    if not PANEL_MM.holds(sum(thicknesses)):
        return (f"{lead} is {sum(thicknesses):g} mm thick: {PANEL_MM.low:g} to {PANEL_MM.high:g} mm is usual.",)
    if len(thicknesses) % 2 == 0 and not any(map(str.isalpha, text)):
        return (
            f"{lead} has an even number of layers, so it is read as {layup}, whose faces cross. If no layer is "
            "missing, put L or T after each.",
        )
    return ()


def _listed(thicknesses: list[float]) -> str:
    return "-".join(f"{t:g}" for t in thicknesses)


def axes_of_section(member: Member) -> Iterator[str]:
    layup = parse_layup(member.layup)
    if layup.product and layup.is_cross_faced:
        yield f"{layup.product.full_name} {PRESSED}. So its faces run along y, which is vertical in a wall."


def unlikely_panel_width(panel_width_m: float | None, width_m: float | None) -> Iterator[str]:
    if panel_width_m and panel_width_m != width_m and not PANEL_WIDTH_M.holds(panel_width_m):
        yield f"panel_width_m {PANEL_WIDTH_M.remark(panel_width_m)}"


def unlikely_lining(member: Member) -> Iterator[str]:
    fire = member.fire
    if fire and fire.lining_mm and fire.lining_failure_min:
        most = _LINING_MINUTES_PER_MM * sum(fire.lining_mm)
        if fire.lining_failure_min > most:
            yield (
                f"fire.lining_failure_min = {fire.lining_failure_min:g} is unlikely for {sum(fire.lining_mm):g} mm of "
                f"gypsum: up to {most:g} is usual. Check it against the maker's test."
            )


def unlikely_in_section(member: Member) -> Iterator[str]:
    """Of a panel on its own, with no span and no loads."""
    yield from unlikely_layers(member)
    yield from axes_of_section(member)
    yield from out_of_range(member, MEMBER)
