"""A plate's input that is possible, but very unlikely to be meant."""

from collections.abc import Iterator

from clt_design.design.plausibility import loads
from clt_design.design.plausibility.layups import (
    how_it_is_pressed,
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
from clt_design.design.plausibility.usual import NoRange, Table, Usual, about_an_entry
from clt_design.job.geometry.plate_plan import greatest_panel_m
from clt_design.job.model import Plate
from clt_design.job.values.layup import Layup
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


def unlikely_sizes_and_loads(plate: Plate, basis: Basis) -> Iterator[str]:
    yield from _dimensions(plate)
    yield from loads.on_deck(plate, basis)


def cross_faced_warnings(plate: Plate, product: str, layup: Layup) -> Iterator[str]:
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
    yield sentences(how_it_is_pressed(product), as_checked, advice)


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
