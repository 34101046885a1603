"""A point load on a floor whose boards nothing joins."""

import pytest

from tests.design.by_hand import Strip
from tests.jobs import checks, floor

POST = {"name": "post", "action": "permanent", "point_kN": 2, "at_m": 1.5}
PLAIN = {"spans_m": [3], "self_weight": False, "vibration": {"method": "none"}, "board_width_mm": 125}
M = 2000 * 3000 / 4


@pytest.mark.parametrize(
    ("glued", "load", "width"), [(False, POST, 125), (True, POST, 1000), (False, POST | {"spread_m": 0.5}, 500)]
)
def test_without_a_cross_layer(glued, load, width):
    member = floor(**PLAIN, layup="60L-60L", edge_glued=glued, loads=[load])
    assert checks(member)["bending"].effect == pytest.approx(1.35 * M / (width * 120**2 / 6))


@pytest.mark.parametrize(("minutes", "spread", "width"), [(30, None, 1000), (45, None, 125), (45, 0.5, 500)])
def test_once_the_last_cross_layer_burns(minutes, spread, width):
    """7 + 0.65·t reaches it after 35 minutes."""
    fire = {"minutes": minutes, "fall_off": False, "d0_mm": 7}
    member = floor(**PLAIN, layup="80-20-30", loads=[POST | {"spread_m": spread}], fire=fire)
    found = checks(member)["fire_bending"]
    W = Strip(*(t for t in member.fire.cut if t)).W() if member.fire.cut[2] else 1000 * 80**2 / 6
    assert found.effect == pytest.approx(M / W * 1000 / width)
    assert ("one board of 125 mm" in found.note) == (width == 125)


def test_the_time_to_failure_ends_where_one_board_would_break():
    """10 kN give 56 MPa in one board, and 7 MPa in a strip."""
    fire = {"minutes": 30, "fall_off": False, "d0_mm": 7}
    assert floor(**PLAIN, layup="80-20-30", loads=[POST | {"point_kN": 10}], fire=fire).fire.lasts == 35
