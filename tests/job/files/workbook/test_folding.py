"""A written workbook shows the usual columns and those that hold a value, and folds the others away."""

import io

import openpyxl
import pytest

from clt_design.job.files.starter import write_starter
from clt_design.job.files.workbook.write import job_workbook
from tests.job.files.workbook.books import JOB, read

SCREEN_PX, PX_PER_CHARACTER = 1366 - 50, 7
"""A small laptop, less Excel's row numbers and scroll bar."""


@pytest.fixture
def starter(tmp_path):
    write_starter(tmp_path / "job.xlsx")
    return openpyxl.load_workbook(tmp_path / "job.xlsx")


def in_view(sheet):
    return {
        cell.value: cell.column_letter for cell in sheet[1] if not sheet.column_dimensions[cell.column_letter].hidden
    }


def letter_of(sheet, header):
    return next(cell.column_letter for cell in sheet[1] if cell.value == header)


def test_every_sheet_of_the_starter_fits_a_screen(starter):
    for sheet in starter:
        width = sum(sheet.column_dimensions[letter].width for letter in in_view(sheet).values())
        assert width * PX_PER_CHARACTER * (sheet.sheet_view.zoomScale or 100) / 100 < SCREEN_PX, sheet.title


@pytest.mark.parametrize(
    ("title", "headers"),
    [
        ("Floors", "id layup spans_m cantilever_left_m width_m support_length_mm vibration_method fire_minutes"),
        ("Walls", "height_m length_m eccentricity_mm stands_on fire_minutes"),
        ("Plates", "size_m edges_x0 edges_y1 panel_width_m"),
        ("Loads", "category q_kN_m2 from_m to_m line_kN_m point_kN at_m n_kN_m source support x_m y_m"),
        ("Joints", "x_m y_m rigid"),
    ],
)
def test_the_usual_columns_stay_in_view_though_they_are_empty(title, headers):
    book = openpyxl.load_workbook(io.BytesIO(job_workbook(JOB)))
    assert set(headers.split()) <= in_view(book[title]).keys()


def test_only_empty_columns_are_folded_and_each_sheet_says_how_to_unfold_them(starter):
    assert "vibration_screed_mm" in in_view(starter["Floors"])
    assert "vibration_screed_mm" not in in_view(starter["Plates"])
    for sheet in starter:
        folded = [letter for letter, each in sheet.column_dimensions.items() if each.hidden]
        assert all(sheet.column_dimensions[letter].outlineLevel == 1 for letter in folded)
        assert not any(cell.value is not None for letter in folded for cell in sheet[letter][1:])
        assert bool(folded) == any("click a +" in str(header) for header in in_view(sheet))


def test_a_folded_value_is_read_without_a_warning_and_tints_the_cell_beside_its_group(starter):
    floors = starter["Floors"]
    leader, folded = (letter_of(floors, header) for header in ("fire_minutes", "fire_side"))
    floors[f"{folded}2"] = "both"
    job = read(starter)
    assert (job.floor[0].fire.side, job.reader_warnings) == ("both", ())
    (rule,) = floors.conditional_formatting[f"{leader}2:{leader}2000"]
    assert rule.formula[0].startswith(f"COUNTA(${folded}2:")


@pytest.mark.parametrize(("header", "outline_level"), [("vibration_screed_mm", 0), ("spans_m", 1)])
def test_a_column_that_the_user_hides_is_still_warned_of(starter, header, outline_level):
    column = starter["Floors"].column_dimensions[letter_of(starter["Floors"], header)]
    column.hidden, column.outlineLevel = True, outline_level
    (warning,) = read(starter).reader_warnings
    assert f"hidden, but read: {column.index} ('{header}')" in warning
