"""A plate's input that is possible, but very unlikely to be meant."""

from collections.abc import Iterator

from clt_design.design.plausibility import loads
from clt_design.design.plausibility.layups import (
    how_it_is_pressed,
    unlikely_layers,
    unlikely_lining,
    unlikely_panel_width,
)
from clt_design.design.plausibility.ranges import (
    CHOICE,
    DECIMAL_SLIPS,
    DECK,
    DECK_LOAD,
    LONGEST_SPAN_M,
    M_FOR_MM,
    PANEL_WIDTH_M,
    PLACE_IN_PLAN,
    SLIPS_OF_M,
    SLIPS_OF_MM,
)
from clt_design.design.plausibility.usual import NoRange, Table, Usual, about_an_entry, out_of_range
from clt_design.job.geometry.plate_plan import greatest_panel_m
from clt_design.job.model import Plate
from clt_design.job.values.layup import parse_layup
from clt_design.locale import sentences, tr
from clt_design.standards.basis import Basis
from clt_design.standards.data import WIDEST_PANEL_M

USUAL_RANGES: Table = {
    **DECK,
    "size_m": Usual(0.3, 30, SLIPS_OF_M),
    "mesh": {
        "size_mm": Usual(10, 3000, SLIPS_OF_MM),
        "fineness": NoRange("The mesh's error is estimated, and has its own warning."),
        "thickness_order": CHOICE,
        "memory_limit_GB": NoRange("It changes no result."),
    },
    "openings": {**PLACE_IN_PLAN, "size_m": Usual(0.04, 15, DECIMAL_SLIPS)},
    "columns": {**PLACE_IN_PLAN, "size_m": Usual(0.05, 1.2, SLIPS_OF_M)},
    "walls": {**PLACE_IN_PLAN, "size_m": NoRange("Its shorter side, the wall's thickness, has a range.")},
    "joints": PLACE_IN_PLAN,
    "probes": {**PLACE_IN_PLAN, "depth_mm": Usual(1, 500, (M_FOR_MM,), or_zero=True)},
    "loads": {**DECK_LOAD, **PLACE_IN_PLAN, "size_m": NoRange("The patch of a point load has a range.")},
}
INNER_WALL_THICKNESS_M = Usual(0.04, 0.6, SLIPS_OF_M, or_zero=True)
POINT_LOAD_PATCH_M = Usual(0, 2.5, SLIPS_OF_M)


def unlikely_in_plate(plate: Plate, basis: Basis) -> Iterator[str]:
    yield from unlikely_layers(plate)
    yield from _cross_faced_product(plate)
    yield from out_of_range(plate, USUAL_RANGES)
    yield from _dimensions(plate)
    yield from loads.on_deck(plate, basis)
    yield from unlikely_lining(plate)


def _cross_faced_product(plate: Plate) -> Iterator[str]:
    """A maker's wall panel has its face grain across its width, and may not lie as the engineer thinks."""
    layup = parse_layup(plate.layup)
    if not (layup.product and layup.is_cross_faced):
        return
    if plate.size_m[1] > WIDEST_PANEL_M:
        as_checked = tr(
            "It is checked as {layers}, with its faces along y, and cannot be made {length:g} m long that way in one "
            "piece.",
            layers=str(layup),
            length=plate.size_m[1],
        )
    else:
        as_checked = tr("It is checked as {layers}, with its faces along y.", layers=str(layup))
    advice = tr("Write the layers in place of the name to say which way they run.")
    yield sentences(how_it_is_pressed(layup.product.full_name), as_checked, advice)


def _dimensions(plate: Plate) -> Iterator[str]:
    if (longest := max(plate.size_m)) < LONGEST_SPAN_M.low:
        yield LONGEST_SPAN_M.warning(tr("The longer side of size_m"), longest)
    yield from unlikely_panel_width(plate.panel_width_m, plate.size_m[1])
    if any(each.y_m is not None for each in plate.joints) and not plate.panel_width_m:
        length, width = greatest_panel_m(plate)
        if min(length, width) > PANEL_WIDTH_M.high:
            yield tr(
                "Its joints leave a panel of {length:g} × {width:g} m, wider than makers press. List every joint.",
                length=length,
                width=width,
            )
    for number, wall in enumerate(plate.walls, 1):
        if not INNER_WALL_THICKNESS_M.holds(thickness := min(wall.size_m)):
            warning = INNER_WALL_THICKNESS_M.warning(tr("the shorter side of size_m"), thickness)
            yield about_an_entry("walls", number, warning)
    for load in plate.loads:
        if load.point_kN and load.size_m and not POINT_LOAD_PATCH_M.holds(side := min(load.size_m)):
            warning = POINT_LOAD_PATCH_M.warning("size_m", side)
            yield tr("Load '{name}': for a point load, {warning}", name=load.name, warning=warning)
