"""How a job states a plate's joints, and what it is told when they are wrong."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

from clt_design import Job, JobError, load_job
from clt_design.job.files.load import job_from_bytes
from clt_design.job.files.save import save_job
from clt_design.job.files.workbook.write import job_workbook
from clt_design.job.geometry.plate_plan import Plan
from tests.design.plate.plates import CORNERS, FREE
from tests.jobs import all_edges, at, plate_data


def job(**changes):
    data = {"plate": [plate_data(**{"size_m": [5, 6]} | changes)]}
    return job_from_bytes(json.dumps(data).encode(), Path("job.json"), None, {})


def joints(**changes):
    return [(each.name, each.position, each.rigid) for each in Plan(job(**changes).plate[0]).joints]


@pytest.mark.parametrize(("width", "places"), [(6, []), (9, []), (5.99, [3]), (3, [3]), (2.95, [2, 4]), (2, [2, 4])])
def test_a_panel_width_gives_the_fewest_equal_panels(width, places):
    assert joints(panel_width_m=width) == [(f"J{i}", f"y = {y} m", False) for i, y in enumerate(places, 1)]


def test_a_width_that_divides_the_side_is_not_spoilt_by_round_off():
    assert len(joints(size_m=[5, 8.4], panel_width_m=2.8)) == 2


def test_both_keys_may_stand_where_they_agree():
    across = [{"x_m": 2, "rigid": True}]
    assert joints(panel_width_m=3, joints=across) == [("J1", "x = 2 m", True), ("J2", "y = 3 m", False)]
    listed = [{"y_m": 5}, {"y_m": 2.5, "rigid": True}]
    assert joints(panel_width_m=2.5, joints=listed) == [("J1", "y = 5 m", False), ("J2", "y = 2.5 m", True)]


WRONG = {
    "outside": ({"joints": [{"y_m": 6.5}]}, "J1 at y = 6.5 m lies outside"),
    "outside in x only": ({"joints": [{"y_m": 5.5}, {"x_m": 5.5}]}, "J2 at x = 5.5 m lies outside"),
    "on the first edge": ({"joints": [{"y_m": 0}]}, "J1 at y = 0 m lies on the plate's edge"),
    "on the last edge": ({"joints": [{"y_m": 5.997}]}, "J1 at y = 5.997 m lies on the plate's edge"),
    "neither": ({"joints": [{"rigid": True}]}, "J1 has neither"),
    "both": ({"joints": [{"x_m": 1, "y_m": 2}]}, "J1 has both"),
    "twice": ({"joints": [{"y_m": 3}, {"y_m": 3}]}, "J1 and J2 both lie at y = 3 m"),
    "nearly twice": ({"joints": [{"y_m": 3}, {"y_m": 3.004, "rigid": True}]}, "J1 and J2 both lie"),
    "at odds": ({"joints": [{"y_m": 2}], "panel_width_m": 3}, "J1 at y = 2 m leaves a panel 4 m wide"),
    "at odds between": ({"joints": [{"y_m": 5}, {"y_m": 1}], "panel_width_m": 3}, "J1 at y = 5 m leaves a panel 4 m"),
    "in an opening": ({"joints": [{"y_m": 0.5}], "openings": [at(2.5, 0.5, 5, 1)]}, "J1 at y = 0.5 m has a panel on"),
    "across a span": ({"joints": [{"y_m": 3}, {"x_m": 2}]}, "J2 at x = 2 m makes a mechanism"),
    "in a cantilever": ({"joints": [{"x_m": 2}], "edges": FREE | {"x0": "clamped"}}, "J1 at x = 2 m makes a mechanism"),
    "over the wall of an overhang": (
        {"joints": [{"x_m": 4}], "edges": {"x1": "free"}, "walls": [at(4, 3, 0.1, 6)]},
        "J1 at x = 4 m makes a mechanism",
    ),
    "between columns": (
        {"size_m": [5, 4], "edges": FREE, "columns": CORNERS, "panel_width_m": 2},
        "J1 at y = 2 m makes a mechanism",
    ),
    "a flap beside a notch": (
        {"joints": [{"y_m": 5}], "openings": [at(x, 5.5, 1, 1) for x in (1, 4)]},
        "J1 at y = 5 m makes a mechanism",
    ),
    "too many": ({"size_m": [5, 30], "panel_width_m": 0.1}, "into 300 panels"),
}


@pytest.mark.parametrize(("changes", "text"), WRONG.values(), ids=WRONG)
def test_a_wrong_joint_is_named_once_with_a_cure(changes, text):
    with pytest.raises(JobError) as raised:
        job(**changes)
    (problem,) = raised.value.problems
    assert text in problem.message
    assert "P1" in problem.where
    assert problem.cure


STANDING = {
    "a Gerber beam": {"joints": [{"x_m": 3}], "walls": [at(2, 3, 0.1, 6)]},
    "two cantilevers": {"joints": [{"x_m": 2}], "edges": {"x0": "clamped", "x1": "clamped"}},
    "across a span on three edges": {"joints": [{"x_m": 2}], "edges": {"y0": "simple"}},
    "rigid across a span": {"joints": [{"x_m": 2, "rigid": True}]},
    "on a column": {"size_m": [5, 4], "edges": FREE, "columns": [*CORNERS, at(2.5, 2, 0.2, 0.2)], "panel_width_m": 2},
}


@pytest.mark.parametrize("changes", STANDING.values(), ids=STANDING)
def test_panels_that_stand_are_accepted(changes):
    assert len(joints(**changes)) == 1


def test_four_panels_on_four_edges_stand_as_each_would_have_to_twist():
    assert len(joints(edges=all_edges("simple"), joints=[{"x_m": 2}, {"y_m": 3}])) == 2


@pytest.mark.parametrize("suffix", [".xlsx", ".toml", ".json"])
def test_every_format_keeps_the_joints(suffix, tmp_path):
    stated = job(panel_width_m=3.5, joints=[{"y_m": 2.7}, {"x_m": 2, "rigid": True}])
    save_job(stated, tmp_path / f"job{suffix}", tmp_path)
    assert load_job(tmp_path / f"job{suffix}").plate == stated.plate


def edited(change, **fields):
    book = openpyxl.load_workbook(io.BytesIO(job_workbook(Job.model_validate({"plate": [plate_data(**fields)]}))))
    change(book)
    book.save(content := io.BytesIO())
    return job_from_bytes(content.getvalue(), Path("job.xlsx"), None, {})


@pytest.mark.parametrize(("cell", "value", "text"), [("C2", 7, "lies outside"), ("B2", 1, "has both")])
def test_a_wrong_joint_in_a_workbook_is_given_with_its_cell(cell, value, text):
    with pytest.raises(JobError) as raised:
        edited(lambda book: book["Joints"].__setitem__(cell, value), joints=[{"y_m": 1}])
    (problem,) = raised.value.problems
    assert text in problem.message
    assert all(each in problem.where for each in ("P1", "Joints", "C2"))


@pytest.mark.parametrize("title", ["Joints", "Joists", "Schedule"])
def test_a_workbook_from_before_joints_opens_with_the_engineers_own_sheets_and_columns(title):
    def as_of_old(book):
        del book["Joints"]
        plates = book["Plates"]
        plates.delete_cols([cell.value for cell in plates[1]].index("panel_width_m") + 1)
        column = plates.max_column + 1
        plates.cell(1, column, "Panel ID"), plates.cell(2, column, "North")
        own = book.create_sheet(title)
        own.append(["Member", "Screws"])
        own.append(["P1", 24])

    found = edited(as_of_old)
    assert (found.plate[0].joints, found.plate[0].panel_width_m) == ([], None)
    assert any(title in each and "not read" in each for each in found.reader_warnings)


def test_a_misnamed_sheet_of_joints_is_refused():
    with pytest.raises(JobError, match="looks like the sheet Joints"):
        edited(lambda book: setattr(book["Joints"], "title", "Jionts"), joints=[{"y_m": 1}])


@pytest.mark.parametrize(("sheet", "header"), [("Plates", "Partitions"), ("Loads", "Pattern"), ("Plates", "Rigid")])
def test_an_own_column_that_resembles_a_later_key_is_passed_over_with_a_warning(sheet, header):
    def add(book):
        column = book[sheet].max_column + 1
        book[sheet].cell(1, column, header), book[sheet].cell(2, column, "see plan")

    assert any(header in each for each in edited(add).reader_warnings)


@pytest.mark.parametrize("title", ["Joints", "Joists", "Points"])
def test_an_own_sheet_with_ticks_or_coordinates_is_not_taken_for_joints(title):
    def add(book):
        del book["Joints"]
        book.create_sheet(title).append(["Name", "X", "Y", "x"])

    assert edited(add).plate[0].joints == []
