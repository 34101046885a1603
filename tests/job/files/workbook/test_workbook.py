import datetime

import openpyxl
import pytest

from clt_design import Floor, JobError, Load, load_job
from clt_design.job.files.starter import write_starter
from clt_design.job.values.fields import plain_fields
from tests.jobs import SAMPLES


@pytest.fixture
def book():
    return openpyxl.load_workbook(SAMPLES / "house.xlsx")


@pytest.fixture
def load(book, tmp_path):
    def load():
        book.save(tmp_path / "job.xlsx")
        return load_job(tmp_path / "job.xlsx")

    return load


def cell(sheet, header, row=2):
    return sheet.cell(row, next(each.column for each in sheet[1] if each.value == header))


@pytest.mark.parametrize(
    ("sheet", "header", "value", "words"),
    [
        ("Floors", "spans_m", 5000, "floor F1, spans_m"),
        ("Floors", "spans_m", "4,5", "one value or two"),
        ("Floors", "layup", datetime.datetime(2030, 12, 30), "into a date"),
        ("Floors", "layup", None, "missing"),
        ("Loads", "q_kN_m2", "=1+0.5", "formula with no stored value"),
        ("Loads", "q_kN_m2", "#REF!", "shows the error #REF!"),
        ("Loads", "q_kN_m2", "1,500", "decimals or thousands"),
        ("Loads", "q_kN_m2", "1_5", "not a number"),
        ("Loads", "member", "F11", "Did you mean 'F1'?"),
        ("Loads", "member", None, "has no member"),
    ],
)
def test_a_mistake_names_sheet_and_cell(book, load, sheet, header, value, words):
    target = cell(book[sheet], header)
    target.value = value
    with pytest.raises(JobError) as caught:
        load()
    (problem,) = caught.value.problems
    assert f"sheet {sheet}, cell {target.coordinate}" in problem.where
    assert words in str(problem)


def test_nothing_is_skipped_in_silence(book, load):
    cell(book["Floors"], "cantilever_right_m", 1).value = "cantilever_rigth_m"
    book["Loads"].row_dimensions[3].hidden = True
    book["Loads"]["Z4"] = 3
    book.create_sheet("Loads 2")
    with pytest.raises(JobError) as caught:
        load()
    for words in ("Did you mean 'cantilever_right_m'?", "row 3: This row is hidden", "cell Z4", "sheet Loads 2"):
        assert words in str(caught.value)


def test_loads_where_they_would_not_be_read_are_refused(book, load):
    book.copy_worksheet(book["Loads"]).title = "Snow on the roof"
    book.copy_worksheet(book["Loads"]).title = "Notes on old loads"
    book["Loads"].insert_rows(1)
    for column, value in enumerate(["F1", "store", "permanent", None, 20], 1):
        book["Loads"].cell(1, column, value)
    with pytest.raises(JobError) as caught:
        load()
    assert [each.where for each in caught.value.problems] == ["sheet Snow on the roof", "sheet Loads, row 1"]


def test_harmless_habits_change_nothing(book, load):
    cell(book["Loads"], "q_kN_m2").value = " 1,5\u00a0"
    cell(book["Loads"], "action", 1).value = "Action"
    book["Loads"]["Z1"], book["Loads"]["Z2"] = "notes", "as the architect's drawing"
    book["Loads"].insert_rows(1, 2)
    book["Loads"]["A1"] = "Loads on the house"
    book.create_sheet("My sums")["A1"] = "=1/0"
    assert load() == load_job(SAMPLES / "house.xlsx")


def test_the_starter_has_a_column_with_a_note_for_each_field_and_drop_downs(tmp_path):
    write_starter(tmp_path / "job.xlsx")
    book = openpyxl.load_workbook(tmp_path / "job.xlsx")
    for title, model in (("Floors", Floor), ("Loads", Load)):
        noted = {each.value for each in book[title][1] if each.comment}
        assert {spec.key for spec in plain_fields(model)} <= noted
    action = cell(book["Loads"], "action").coordinate
    lists = [rule.formula1 for rule in book["Loads"].data_validations.dataValidation if action in rule.sqref]
    assert lists == ['"permanent,imposed,snow,wind"']
