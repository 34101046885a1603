"""Layups, panels and linings that look mistyped."""

from collections.abc import Iterator
from functools import lru_cache

from clt_design.design.plausibility.ranges import CM_FOR_MM, LAYER_MM, MEMBER, PANEL_MM, PANEL_WIDTH_M
from clt_design.design.plausibility.usual import out_of_range
from clt_design.job.model import Member
from clt_design.job.values.layup import parse_layup
from clt_design.locale import tr
from clt_design.standards.data import WIDEST_PANEL_M

_LINING_MINUTES_PER_MM = 5


def unlikely_layers(member: Member) -> tuple[str, ...]:
    warning = _of_layup(member.layup)
    return (warning,) if warning else ()


@lru_cache(maxsize=1024)
def _of_layup(text: str) -> str | None:
    layup = parse_layup(text)
    if layup.product:
        return None
    thicknesses, h = layup.thicknesses, sum(layup.thicknesses)
    if unusual := [(number, t) for number, t in enumerate(thicknesses, 1) if not LAYER_MM.holds(t)]:
        in_mm = [t * CM_FOR_MM.factor for t in thicknesses]
        if all(map(LAYER_MM.holds, in_mm)):
            return tr(
                "The layup '{layup}' is only {thickness:g} mm thick. If it is in cm, give {mended}.",
                layup=text,
                thickness=h,
                mended=_as_layup(in_mm),
            )
        if len(thicknesses) > 1 and PANEL_MM.low <= h:
            number, thickness = unusual[0]
            return tr(
                "The layup '{layup}' has {thickness:g} mm for layer {number}: {low:g} to {high:g} mm is usual. "
                "Each number is one layer, in mm.",
                layup=text,
                thickness=thickness,
                number=number,
                low=LAYER_MM.low,
                high=LAYER_MM.high,
            )
    if not PANEL_MM.holds(h):
        return tr(
            "The layup '{layup}' is {thickness:g} mm thick: {low:g} to {high:g} mm is usual.",
            layup=text,
            thickness=h,
            low=PANEL_MM.low,
            high=PANEL_MM.high,
        )
    if len(thicknesses) % 2 == 0 and not any(map(str.isalpha, text)):
        return tr(
            "The layup '{layup}' has an even number of layers, so it is read as {layers}, whose faces cross. "
            "If no layer is missing, put L or T after each.",
            layup=text,
            layers=str(layup),
        )
    return None


def _as_layup(thicknesses: list[float]) -> str:
    return "-".join(f"{t:g}" for t in thicknesses)


def how_it_is_pressed(product: str) -> str:
    """Opens the warning on a cross-faced product in a floor or a plate."""
    return tr(
        "{product} is a wall panel, which is pressed with its face grain across a panel at most about "
        "{widest:g} m wide.",
        product=product,
        widest=WIDEST_PANEL_M,
    )


def axes_of_section(member: Member) -> Iterator[str]:
    layup = parse_layup(member.layup)
    if layup.product and layup.is_cross_faced:
        yield tr(
            "{product} is pressed with its face grain across a panel at most about {widest:g} m wide. "
            "So its faces run along y, which is vertical in a wall.",
            product=layup.product.full_name,
            widest=WIDEST_PANEL_M,
        )


def unlikely_panel_width(panel_width_m: float | None, width_m: float | None) -> Iterator[str]:
    if panel_width_m and panel_width_m != width_m and not PANEL_WIDTH_M.holds(panel_width_m):
        yield PANEL_WIDTH_M.warning("panel_width_m", panel_width_m)


def unlikely_lining(member: Member) -> Iterator[str]:
    fire = member.fire
    if fire and fire.lining_mm and fire.lining_failure_min:
        most = _LINING_MINUTES_PER_MM * sum(fire.lining_mm)
        if fire.lining_failure_min > most:
            yield tr(
                "fire.lining_failure_min = {minutes:g} is unlikely for {thickness:g} mm of gypsum: up to {most:g} is "
                "usual. Check it against the maker's test.",
                minutes=fire.lining_failure_min,
                thickness=sum(fire.lining_mm),
                most=most,
            )


def unlikely_in_section(member: Member) -> Iterator[str]:
    """Of a panel on its own, with no span and no loads."""
    yield from unlikely_layers(member)
    yield from axes_of_section(member)
    yield from out_of_range(member, MEMBER)
