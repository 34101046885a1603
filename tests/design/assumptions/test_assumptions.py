"""What a pass rests on: the trials, and the bounds that spare them."""

import json
import math
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from clt_design import Job, check, load_job
from clt_design.design.floor.qk_bound import can_take_Qk
from clt_design.design.wall.eccentricity_bound import can_take_eccentricity
from tests.cli.running import cli
from tests.design.plate.plates import COARSE
from tests.jobs import (
    all_edges,
    at,
    axial,
    building,
    floor,
    floors,
    imposed,
    job_data,
    permanent,
    plate,
    plate_data,
    snow,
    utilisations,
    wall_data,
    walls,
    wind,
)

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

STILL = {"vibration": {"method": "none"}}
DOOR, WINDOW = {"x_m": 2.5, "size_m": [0.9, 2.1]}, at(2.5, 1.5, 0.9, 1.2)
ON_A_WALL = {"size_m": [7, 1.2], "layup": "30-20-30", "walls": [at(3.5, 0.6, 0.1, 1.2)]} | STILL


def bare_wall(**changes):
    """With no eccentricity stated."""
    data = wall_data(**changes)
    return building({key: value for key, value in data.items() if key != "eccentricity_mm" or key in changes})


def a_wall(**changes):
    return bare_wall(**changes).members[0]


def tried(member):
    return {each.id: each for each in member.assumptions}


def _with(loads, **keys):
    return {"loads": [*loads[:-1], loads[-1] | keys]}


GARAGE, SNOWED = [permanent(0.5), imposed(None, "F")], [permanent(0.5), snow(2.4)]
WINDS = [permanent(0.2), wind(-1.8, "outside"), wind(-0.6, "inside")]
HOT = {"layup": "40-20-40-20-40", "length_m": 5, "eccentricity_mm": 0, "loads": [axial(25)]}
READINGS = {
    "Qk on a floor": (floor, "concentrated", {"spans_m": [4.5], "loads": GARAGE}, _with(GARAGE, concentrated=True)),
    "Qk on a plate": (plate, "concentrated", {"loads": GARAGE}, _with(GARAGE, concentrated=True)),
    "snow on a floor": (
        floor,
        "snow_pattern",
        {"layup": "30-40-30", "spans_m": [5, 5], "loads": SNOWED},
        _with(SNOWED, patterned=True),
    ),
    "snow on a plate": (plate, "snow_pattern", ON_A_WALL | {"loads": SNOWED}, _with(SNOWED, patterned=True)),
    "winds on a floor": (
        floor,
        "winds_together",
        {"layup": "30-30-30", "spans_m": [4.6], "loads": WINDS},
        _with(WINDS, name="outside"),
    ),
    "winds on a plate": (plate, "winds_together", {"loads": WINDS}, _with(WINDS, name="outside")),
    "winds on a wall": (a_wall, "winds_together", {"loads": [axial(50), *WINDS[1:]]}, None),
    "eccentricity": (
        a_wall,
        "eccentricity",
        {"layup": "30-30-30", "loads": [axial(105), axial(52, "use", "imposed", category="A"), wind(1)]},
        {"eccentricity_mm": 15},
    ),
    "fire side": (a_wall, "fire_side", HOT | {"fire": {"minutes": 30}}, {"fire": {"minutes": 30, "side": "both"}}),
}


@pytest.mark.parametrize("name", READINGS)
def test_stating_the_other_reading_gives_the_utilisation_of_its_trial(name):
    make, topic, fields, stating = READINGS[name]
    as_written, stated = make(**fields), make(**fields | (stating or _with(fields["loads"], name="outside")))
    assert tried(as_written)[topic].utilisation == pytest.approx(stated.utilisation, rel=1e-9)
    assert (stated.utilisation > as_written.utilisation * 1.001, topic in tried(stated)) == (True, False)


def test_a_trial_changes_no_number_and_passes_nothing_down():
    def stack(**stated):
        deck = job_data(spans_m=[4.5], **_with(GARAGE, **stated))["floor"][0]
        return building(wall_data(loads=[{"source": "F1", "support": "A"}]), floors=[deck]).members

    unstated, refused = stack(), stack(concentrated=False)
    assert list(map(utilisations, unstated)) == list(map(utilisations, refused))
    assert [each.status for each in (*unstated, *refused)] == ["not_evaluated", "pass", "pass", "pass"]


@pytest.mark.parametrize(
    ("openings", "side", "status", "warned"),
    [([DOOR], None, "not_evaluated", False), ([WINDOW], None, "pass", True), ([DOOR], "either", "pass", False)],
)
def test_only_a_door_makes_the_second_face_withhold_a_pass(openings, side, status, warned):
    member = a_wall(
        **HOT | {"loads": [axial(60)]}, openings=openings, fire={"minutes": 60} | ({"side": side} if side else {})
    )
    assert (member.status, any("both faces" in each for each in member.warnings)) == (status, warned)


@pytest.mark.parametrize(("support", "is_tried"), [("A", True), ("B", False)])
def test_eccentricity_is_tried_under_a_floors_end_only(support, is_tried):
    below = {"id": "W1", "layup": "30-40-30", "height_m": 3, "loads": [{"source": "F1", "support": support}]}
    found = building(below, floors=job_data(spans_m=[4, 4])["floor"]).members[1]
    assert ("eccentricity" in tried(found)) == is_tried


@pytest.mark.parametrize(("support", "is_tried"), [("x0", True), ("I1", False)])
def test_eccentricity_is_tried_under_a_plates_edge_only(support, is_tried):
    below = {"id": "W1", "layup": "30-40-30", "height_m": 3, "loads": [{"source": "P1", "support": support}]}
    found = building(below, plate=[plate_data(**ON_A_WALL | COARSE, loads=[permanent()])]).members[1]
    assert ("eccentricity" in tried(found)) == is_tried


@pytest.mark.parametrize(
    ("fields", "is_asked"),
    [
        ({"size_m": [3.6, 3.6]}, True),
        ({"size_m": [3.6, 3.6], "joints": []}, True),
        ({"size_m": [4, 3.6], "joints": [{"x_m": 0.3, "rigid": True}]}, True),
        ({"size_m": [4, 3.6], "joints": [{"x_m": 2, "rigid": True}]}, False),
        ({"size_m": [3.6, 3.5]}, False),
        ({"size_m": [3.6, 3.6], "panel_width_m": 3.6}, False),
        ({"size_m": [3.6, 3.6], "joints": [{"y_m": 1.8, "rigid": True}]}, False),
    ],
)
def test_a_plate_too_wide_for_one_panel_must_state_its_joints(fields, is_asked):
    member = plate(**fields, **COARSE, layup="40-40-40-40-40", loads=[snow()])
    assert (member.status, member.warnings) == ("not_evaluated" if is_asked else "pass", ())


def test_listed_joints_that_leave_too_wide_a_panel_are_obeyed_with_a_warning():
    member = plate(size_m=[4, 5], joints=[{"y_m": 1}], **COARSE, layup="40-40-40-40-40", loads=[snow()])
    assert (member.status, ["panel of 4 × 4 m" in each for each in member.warnings]) == ("pass", [True])


@pytest.mark.parametrize(("width", "stated", "status"), [(4, None, "not_evaluated"), (4, 2, "pass"), (3, None, "pass")])
def test_so_must_a_floor_on_four_edges(width, stated, status):
    assert floor(spans_m=[4], width_m=width, panel_width_m=stated, vibration={"four_edges": True}).status == status


def test_sizing_stops_at_once_where_only_the_joints_can_help():
    job = job_data(spans_m=[4], width_m=4, vibration={"four_edges": True})
    Path("job.json").write_text(json.dumps(job))
    result = cli("size", "job.json")
    assert (result.exit_code, "Give panel_width_m" in result.stderr) == (1, True)


def test_snow_that_the_user_has_arranged_is_not_tried():
    left = [snow(2, "left", to_m=4, alternative="s"), snow(1, "left", from_m=4, alternative="s")]
    right = [snow(1, "right", to_m=4, alternative="s"), snow(2, "right", from_m=4, alternative="s")]
    assert tried(floor(spans_m=[4, 4], loads=[*left, *right])) == {}


def test_half_of_patterned_snow_stays_on_the_other_span():
    """Two equal spans: with q on one and q/2 on the other, the end reaction is q·L·(7/16 − 1/32)."""
    member = floor(layup="200L", spans_m=[20, 20], self_weight=False, loads=[snow(2, patterned=True)])
    assert member.passed_down("A")[0].n_max == pytest.approx(2 * 20 * (7 / 16 - 1 / 32), rel=1e-3)


@pytest.mark.parametrize("annex", ["EN", "DE", "UK", "SE", "NO"])
def test_an_ordinary_house_is_quiet(annex):
    dwelling = [permanent(1.8), imposed(None)]
    deck = job_data(spans_m=[4], support_length_mm=100, loads=dwelling, vibration={"screed_mm": 50})["floor"][0]
    roof = job_data(id="R1", layup="40-40-40", spans_m=[4, 4], loads=[permanent(0.8), snow(1)])["floor"][0]
    below = {"id": "W1", "layup": "30-40-30", "height_m": 2.7, "loads": [{"source": "F1", "support": "A"}, wind(0.7)]}
    results = building(below, floors=[deck, roof], project={"annex": annex})
    assert (results.status, results.all_warnings) == ("pass", [])
    assert [list(tried(each)) for each in results.members] == [["concentrated"], ["snow_pattern"], ["eccentricity"]]


def test_the_json_and_the_terminal_give_the_number_and_the_key():
    Path("job.json").write_text(json.dumps(job_data(spans_m=[4.5], loads=GARAGE)))
    (found,) = json.loads(cli("check", "job.json", "--json").stdout)["members"][0]["assumptions"]
    assert (found["id"], found["status"], found["key"]) == ("concentrated", "fail", "concentrated")
    printed = cli("check", "job.json")
    assert (round(found["utilisation"], 2), "1.28" in printed.stdout, printed.exit_code) == (1.28, True, 1)


@pytest.mark.parametrize("suffix", ["xlsx", "toml"])
@pytest.mark.parametrize("stated", [{}, {"concentrated": False}])
def test_a_stated_default_stays_stated_in_every_format(suffix, stated):
    Path("job.json").write_text(json.dumps(job_data(spans_m=[4.5], **_with(GARAGE, **stated))))
    cli("convert", "job.json", f"job.{suffix}")
    assert check(load_job(f"job.{suffix}")).status == ("pass" if stated else "not_evaluated")


def test_a_trial_that_cannot_be_analysed_withholds_the_pass_and_refuses_nothing():
    fields = {"layup": "40-40-40-40-40", "loads": GARAGE, "mesh": {"memory_limit_GB": 0.3}} | STILL
    found = tried(check(Job.model_validate({"plate": [plate_data(**fields)]})).members[0])["concentrated"]
    assert (found.consequence, "memory_limit_GB" in found.message) == ("no_pass", True)


@settings(max_examples=40)
@given(floors(), st.sampled_from([None, {"minutes": 30}, {"minutes": 60}]), st.floats(1.001, 1.05))
def test_the_bound_on_Qk_clears_no_floor_that_fails_with_it(member, fire, excess):
    """Qk is scaled until the floor only just fails."""
    member |= {"fire": fire, "loads": [permanent(0.3), imposed(0.1, "B")]}

    def result(Qk, concentrated):
        return floor(**member | _with(member["loads"], concentrated=concentrated), overrides={"Qk_B_kN": Qk})

    light, heavy = result(2, True).utilisation, result(4, True).utilisation
    assume(light < 1 and light * 1.01 < heavy < math.inf)
    Qk = min(2 + 2 * (excess - light) / (heavy - light), 90)
    stated = result(Qk, True)
    assume(stated.status == "fail")
    assert not can_take_Qk(result(Qk, False), stated.member)


@settings(max_examples=120)
@given(walls(), st.sampled_from([10, 25, 60, 150]))
def test_the_bound_on_eccentricity_clears_no_wall_that_fails_with_it(data, e):
    centred = building(data | {"eccentricity_mm": 0}).members[0]
    assume(centred.status == "pass" and can_take_eccentricity(centred, e))
    assert {building(data | {"eccentricity_mm": sign * e}).status for sign in (1, -1)} == {"pass"}


def test_a_plate_on_four_edges_is_cleared_of_a_dwellings_Qk_without_the_full_analysis():
    member = plate(layup="40-20-40-20-40", size_m=[4, 3], edges=all_edges("simple"), **STILL)
    found = tried(member)["concentrated"]
    assert (found.status, math.isnan(found.utilisation), "concentrated Qk" in member.not_checked) == (
        "pass",
        True,
        False,
    )
