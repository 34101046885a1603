"""A wall's input that is possible, but very unlikely to be meant."""

from collections.abc import Iterator

from clt_design.design.plausibility import loads
from clt_design.design.plausibility.ranges import (
    BOW_RATIO,
    DECIMAL_SLIPS,
    MEMBER,
    PLACE_IN_PLAN,
    SLIPS_OF_M,
    WIND_KN_M2,
    usual_load,
)
from clt_design.design.plausibility.usual import AreaLoad, NoRange, Table, Usual
from clt_design.job.model import Wall
from clt_design.job.values.layup import Layup, parse_layup
from clt_design.locale import tr
from clt_design.standards.data import WIDEST_PANEL_M

_LOWEST_DOOR_M = 1.5
_ON_A_WALL = usual_load(0.02, 40)

USUAL_RANGES: Table = {
    **MEMBER,
    "height_m": Usual(0.5, 18, SLIPS_OF_M),
    "length_m": Usual(0.2, 50, SLIPS_OF_M),
    "eccentricity_mm": NoRange("It is compared with the wall's thickness."),
    "buckling_length_factor": Usual(0.7, 3),
    "bow_ratio": BOW_RATIO,
    "openings": {**PLACE_IN_PLAN, "size_m": Usual(0.04, 15, DECIMAL_SLIPS)},
    "loads": {
        "n_kN_m": usual_load(0.05, 1500),
        "q_kN_m2": AreaLoad(
            {"permanent": _ON_A_WALL, "imposed": _ON_A_WALL, "snow": _ON_A_WALL, "wind": WIND_KN_M2},
            on_a_part=_ON_A_WALL,
        ),
        "shear_kN_m": usual_load(0.02, 300),
        "share": NoRange("Shares that do not add up to the whole have their own warning."),
    },
}


def unlikely_sizes_and_loads(wall: Wall) -> Iterator[str]:
    yield from _dimensions(wall)
    yield from loads.on_member(wall)


def cross_faced_warnings(wall: Wall, product: str, layup: Layup) -> Iterator[str]:
    """A maker's wall panel has its face grain across the press. That limits its height, and its name can mislead."""
    if wall.face_grain != "horizontal" and wall.height_m > WIDEST_PANEL_M:
        yield tr(
            "{product} is pressed with its face grain across a panel at most about {widest:g} m wide, so it cannot be "
            "made {height:g} m high with that grain vertical, as it is checked. Use the maker's L or TL type, or set "
            "face_grain to horizontal.",
            product=product,
            widest=WIDEST_PANEL_M,
            height=wall.height_m,
        )
    elif wall.face_grain is None and product.endswith("TT"):
        # Everywhere else in a job, a T in a wall is horizontal.
        yield tr(
            "{product} is checked as {layers}, with its face grain vertical, as this wall panel is made "
            "to stand: its TT does not mean horizontal. Give face_grain to confirm that, or to turn it.",
            product=product,
            layers=str(layup.with_face(None)),
        )


def _dimensions(wall: Wall) -> Iterator[str]:
    half = round(sum(parse_layup(wall.layup).thicknesses) / 2, 6)
    if abs(wall.eccentricity_mm) > half:
        yield tr(
            "eccentricity_mm = {eccentricity:g} lies outside the panel, whose faces are {half:g} mm from its "
            "middle. That is right only if all the axial load hangs on a ledger or on brackets.",
            eccentricity=wall.eccentricity_mm,
            half=half,
        )
    for number, opening in enumerate(wall.openings, 1):
        width, height = opening.size_m
        if opening.y_m is None and height < _LOWEST_DOOR_M:
            yield tr(
                "Opening {number} has no y_m, so it is a door, but is {width:g} m wide and only {height:g} m high. "
                "Give y_m for a window, and in size_m the width before the height.",
                number=number,
                width=width,
                height=height,
            )
