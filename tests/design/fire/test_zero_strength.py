"""d_0 by layers, face and lining, against the handbook's table worked out by hand."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design.design.fire.exposure import Exposure
from tests.jobs import at, axial, checks, floor, imposed, permanent, plate_as_written, wall

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

LINED = {"lining": "A", "lining_mm": 12.5}
PLAIN = {"vibration": {"method": "none"}, "loads": [permanent()]}


def d_0(layup, face, lined=False, **job):
    fire = {"minutes": 30, "side": "first" if face == "compressed" else "last"} | (LINED if lined else {})
    make, fields = (wall, {"loads": [axial(5)]}) if face == "wall" else (floor, PLAIN | {"spans_m": [2]})
    member = make(layup=layup, fire=fire, **fields, **job)
    return float(member.fire.exposure.faces[fire["side"]].d_0)


@pytest.mark.parametrize(
    ("layup", "face", "bare", "lined"),
    [
        ("40-40-40", "tension", 12, 12),
        ("40-40-40", "compressed", 12, 13.5),
        ("40-40-40", "wall", 10, 120 / 15 + 10.5),
        ("60-60-60", "wall", 180 / 25 + 3.95, 180 / 15 + 10.5),
        ("40L-40L-20T-40L-40L", "wall", 180 / 25 + 3.95, 180 / 15 + 10.5),
        ("16-16-16-16-16", "tension", 12, 34 - 80 / 4),
        ("60-40-60-40-60", "tension", 260 / 100 + 10, 260 / 35 + 6),
        ("40-20-40-20-40", "compressed", 160 / 20 + 11, 18),
        ("20-20-20-20-20", "wall", 100 / 15 + 10.5, 20),
        ("20-30-20-30-20-30-20", "tension", 170 / 6 + 2.5, 170 / 6 + 2.5),
        ("20-30-20-30-20-30-20", "wall", 170 / 6 + 4, 170 / 6 + 4),
        ("30-30-30-30-30-30-30", "tension", 12, 12),
        ("30-30-30-30-30-30-30-30-30", "compressed", 13, 13),
        ("30-30-30-30-30-30-30", "wall", 210 / 15 + 10.5, 210 / 15 + 10.5),
        ("40-20-40-20", "wall", 120 / 15 + 10.5, 20),
    ],
)
def test_the_table(layup, face, bare, lined):
    assert (d_0(layup, face), d_0(layup, face, True)) == pytest.approx((bare, lined))


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [({"d0_floor_mm": 7}, 7), ({"d0_least_mm": 25}, 25), ({"d0_5_tension_mm": 9}, 160 / 100 + 9)],
    ids=str,
)
def test_each_override_is_obeyed(overrides, expected):
    assert d_0("40-20-40-20-40", "tension", overrides=overrides) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("entry", "expected"), [("values = { d0_wall_mm = 10.5 }", 18.5), ('keys = ["d0_wall_mm"]', 10)]
)
def test_an_offices_general_value_replaces_the_table_even_if_it_equals_ours(entry, expected):
    Path("own.toml").write_text(f'extends = "EN"\n[[entry]]\nreference = "Ours"\n{entry}\n')
    assert d_0("40-40-40", "wall", project={"annex": "own.toml"}) == pytest.approx(expected)


@given(
    st.sampled_from(["40-40-40", "20-20-20-20-20", "40-20-40-20-40", "20-20-20-20-20-20-20"]),
    st.sampled_from([9.5, 12.5, 15]),
    st.integers(1, 120),
)
def test_a_lining_never_leaves_a_greater_effective_depth(layup, board, minutes):
    def depth(**lining):
        member = wall(layup=layup, loads=[axial(5)], fire={"minutes": minutes, "side": "last"} | lining)
        return float(member.fire.burns[0].d_ef)

    assert depth(lining="A", lining_mm=board) <= depth() + 1e-9


@pytest.fixture
def no_time_to_failure(monkeypatch):
    """The search for it solves a plate many times over, and has no part in the utilisation at the required time."""
    monkeypatch.setattr(Exposure, "lasts", lambda *_: None)


@pytest.mark.usefixtures("no_time_to_failure")
def test_a_continuous_floor_and_plate_take_the_compressed_face_over_their_inner_support():
    def ratio(make, **fields):
        common = PLAIN | {"layup": "40-20-40-20-40"} | fields
        default, stated = (make(**common, fire={"minutes": 90} | more) for more in ({}, {"d0_mm": 160 / 20 + 11}))
        return checks(default)["fire_bending"].utilisation / checks(stated)["fire_bending"].utilisation

    assert ratio(floor, spans_m=[4, 4]) == pytest.approx(1)
    assert ratio(plate_as_written, size_m=[8, 1], walls=[at(4, 0.5, 0.1, 1)]) == pytest.approx(1)
    assert max(ratio(floor, spans_m=[4]), ratio(plate_as_written, size_m=[4, 1])) < 0.9


@pytest.mark.usefixtures("no_time_to_failure")
def test_sagging_keeps_the_tension_face_where_it_governs():
    def ratio(make, **fields):
        common = PLAIN | {"layup": "40-20-40-20-40"} | fields
        default, stated = (make(**common, fire={"minutes": 90} | more) for more in ({}, {"d0_mm": 12}))
        return checks(default)["fire_bending"].utilisation / checks(stated)["fire_bending"].utilisation

    assert ratio(floor, spans_m=[4], cantilever_right_m=0.5) == pytest.approx(1)
    assert ratio(plate_as_written, size_m=[4.5, 1], edges={"x1": "free"}, walls=[at(4, 0.5, 0.1, 1)]) == pytest.approx(
        1
    )


def test_a_failure_that_the_debated_value_decides_names_the_key():
    fields = {"layup": "20-30-20-30-20-30-20", "spans_m": [4.3], "loads": [permanent(1), imposed()]}
    warned = [any("d0_mm" in each for each in floor(**fields, fire={"minutes": t}).warnings) for t in (30, 90, 180)]
    assert warned == [False, True, False]
