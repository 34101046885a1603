"""The concentrated load on a plate, and the overhang that rises."""

import json
from pathlib import Path
from types import SimpleNamespace

import pytest

from clt_design import Job, JobError, check
from clt_design.design.plate.qk_bound import bounds_with_Qk
from tests.cli.running import cli
from tests.design.plate.plates import setting_of
from tests.jobs import (
    all_edges,
    at,
    checks,
    floor,
    imposed,
    permanent,
    plate,
    plate_as_written,
    plate_data,
    snow,
    utilisations,
    without_trials,
)

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

STILL = {"vibration": {"method": "none"}, "support_length_mm": 100}
PLATES = {
    "two edges": ({}, [(1.5, 0.025), (0.17, 0.025), (1.5, 1), (0.9, 1.975)]),
    "a hinge": ({"edges": all_edges("simple"), "panel_width_m": 1}, [(1.5, 0.975), (0.17, 1.025), (1.5, 0.5)]),
    "a balcony": (
        {"edges": {"x1": "free"}, "walls": [at(2.4, 1, 0.1, 2)]},
        [(2.975, 0.025), (1.2, 0.025), (2.2, 1.975)],
    ),
}
DESIGNED_FOR = ("bending", "rolling_shear", "bearing", "deflection_inst")


def with_Qk(category="C4", **fields):
    return plate(**STILL | fields, loads=[permanent(1), imposed(0.1, category, concentrated=True)])


@pytest.mark.parametrize("name", PLATES)
def test_Qk_is_as_bad_as_the_worst_point_load_of_its_size(name):
    fields, places = PLATES[name]
    each_place = [
        utilisations(
            plate_as_written(**STILL | fields, loads=[permanent(1), imposed(None, "C4", point_kN=7, x_m=x, y_m=y)])
        )
        for x, y in places
    ]
    found = utilisations(with_Qk(**fields))
    assert all(found[key] >= 0.97 * max(each[key] for each in each_place) for key in DESIGNED_FOR)
    assert found["bending"] == pytest.approx(max(each["bending"] for each in each_place), rel=0.05)


def test_a_narrow_plate_deflects_under_Qk_on_its_centre_line_as_a_beam():
    load = imposed(0.1, "C4", concentrated=True)
    narrow = plate_as_written(**STILL, size_m=[4, 0.3], loads=[load | at(2, 0.15, 4, 0.05)])
    strip = floor(layup="40-40-40", spans_m=[4], width_m=0.3, loads=[load])
    assert utilisations(narrow)["deflection_inst"] == pytest.approx(utilisations(strip)["deflection_inst"], rel=0.02)


def test_Qk_acts_at_one_place_only_and_reaches_the_wall_whole():
    member = with_Qk()
    (case,) = (i for i, each in enumerate(member.setting.cases) if each.is_Qk)
    assert (sum(each.totals[case] for each in member.reactions), member.total_loads[case]) == pytest.approx(
        (7000, 7000)
    )
    (passed,) = (each for each in member.passed_down("x0") if each.case.name == "use Qk")
    assert passed.n_max == pytest.approx(7, rel=0.05)


def test_Qk_stays_on_the_area_of_its_load():
    patch = imposed(0.1, "C4", concentrated=True, **at(0.6, 1, 0.4, 0.4))
    places = plate_as_written(**STILL, loads=[patch]).setting.cases[-1].places
    assert all(400 <= x <= 800 and 800 <= y <= 1200 for x, y in (each.area.centre for each in places))


@pytest.mark.parametrize("fire", [None, {"minutes": 60}], ids=str)
@pytest.mark.parametrize("name", PLATES)
def test_the_bound_clears_no_plate_that_fails_with_Qk(name, fire):
    def job(Qk, concentrated):
        fields = PLATES[name][0] | STILL | {"layup": "30-20-30-20-30", "fire": fire}
        data = plate_data(**fields, loads=[imposed(0.1, "B", concentrated=concentrated)], self_weight=False)
        return Job.model_validate({"plate": [data], "overrides": {"Qk_B_kN": Qk}})

    with without_trials():
        stated = check(job(5, True)).members[0]
    unstated = setting_of(job(5 * 1.01 / stated.utilisation, False))
    # The bound makes its own analysis, and takes no more than this from the plate's result.
    result = SimpleNamespace(setting=unstated, panel=unstated.panel)
    assert not bounds_with_Qk(result, stated.member)


def test_only_an_area_load_has_a_Qk():
    Path("job.json").write_text(
        json.dumps({"plate": [plate_data(loads=[imposed(None, point_kN=2, concentrated=True, **at(1, 1))])]})
    )
    result = cli("check", "job.json")
    assert (result.exit_code, "alternative to an area load only" in result.stderr) == (2, True)


def test_a_stated_Qk_that_needs_too_much_memory_is_refused_with_the_cure():
    with pytest.raises(JobError, match="memory_limit_GB"):
        with_Qk("F", layup="40-40-40-40-40", mesh={"memory_limit_GB": 0.33})


def test_eaves_that_rise_take_the_limit_of_the_span_behind_them():
    loads = [permanent(0.6), snow(1.2, patterned=False)]
    eaves = plate(size_m=[4.8, 1], edges={"x1": "free"}, walls=[at(4.5, 0.5, 0.1, 1)], loads=loads)
    strip = floor(layup="40-40-40", spans_m=[4.5], cantilever_right_m=0.3, loads=loads)
    assert (eaves.status, eaves.utilisation) == ("pass", pytest.approx(strip.utilisation, rel=0.02))


def test_a_tip_that_drops_keeps_its_own_limit():
    tip = permanent(None, line_kN_m=3, x_m=2.95, y_m=0.5, size_m=[0, 1])
    member = plate_as_written(size_m=[3, 1], edges={"x1": "free"}, walls=[at(2.4, 0.5, 0.1, 1)], loads=[tip])
    assert checks(member)["deflection_inst"].limit == pytest.approx(2 * 600 / 300)


def test_two_imposed_cases_do_not_put_two_Qk_on_one_square():
    def rolling_shear(*loads):
        return utilisations(plate_as_written(**STILL, loads=[imposed(0.01, concentrated=True), *loads]))[
            "rolling_shear"
        ]

    assert rolling_shear(imposed(0.01, name="partitions", concentrated=True)) == pytest.approx(
        rolling_shear(), rel=0.01
    )


def test_one_cases_Qk_acts_with_the_area_load_of_another():
    fields = {"layup": "40-40-40-40-40", "size_m": [5.5, 1.2], "vibration": {"method": "none"}}
    member = plate(**fields, loads=[permanent(1), imposed(4), imposed(0.5, name="partitions")])
    assert (member.utilisation < 1, member.status) == (True, "not_evaluated")


def test_an_area_that_only_touches_the_plate_is_no_obstacle():
    assert plate(**STILL, loads=[imposed(2, concentrated=True, **at(3.002, 1, 0.004, 1))]).status == "pass"
