"""The engineer's own columns, rows and sheets: passed over with a word, or refused, but never dropped in silence."""

import pickle

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from clt_design import check, load_job, write_report
from tests.job.files.workbook.books import JOB, problems, read, tables, workbook


def with_column(sheet, header, value):
    book = workbook()
    book[sheet]["K1"], book[sheet]["K2"] = header, value
    return book


def with_rows(sheet, at, *rows):
    sheets = tables()
    sheets[sheet][at:at] = rows
    return workbook(sheets)


def test_the_clean_workbook_is_the_job_and_has_no_warnings():
    assert (read(workbook()), read(workbook()).reader_warnings) == (JOB, ())


@pytest.mark.parametrize("sheet", ["Floors", "Loads"])
@pytest.mark.parametrize(
    "header", ["Checked by", "Drawing ref", "Notes 2", "My comments", "Kommentar", "Anmärkning", "Note: load", "Ref."]
)
def test_a_plain_note_column_is_passed_over_whatever_it_holds(sheet, header):
    job = read(with_column(sheet, header, 101))
    assert (job, job.reader_warnings) == (JOB, ())


@pytest.mark.parametrize(
    ("sheet", "header", "value"),
    [
        ("Floors", "Level", 2),
        ("Floors", "Floor level", 3.2),
        ("Floors", "Room no.", 104),
        ("Floors", "Status", "issued"),
        ("Floors", "Date", "31.03.2026"),
        ("Floors", "Name", "Kitchen"),
        ("Floors", "Ask the architect", "about the stair"),
        ("Loads", "Description", "tiles on screed"),
        ("Loads", "Load ref", "EN 1991-1-1, table 6.2"),
        ("Materials", "Supplier", "Sawmill"),
        ("Loads", None, "ask Anna"),
    ],
)
def test_any_other_column_of_ones_own_is_named_in_a_warning(sheet, header, value):
    job = read(with_column(sheet, header, value))
    name = f"'{header}'" if header else "no header"
    assert (job, job.reader_warnings) == (JOB, (f"On the sheet {sheet}, column K ({name}) is not read.",))


@pytest.mark.parametrize(
    ("sheet", "header", "words"),
    [
        ("Floors", "spans", "'spans_m'"),
        ("Floors", "spans_mm", "'spans_m'"),
        ("Floors", "Span (ft)", "'spans_m'"),
        ("Floors", "Spannweite", "'spans_m'"),
        ("Floors", "fire", "'fire_minutes'"),
        ("Floors", "cantilever", "'cantilever_right_m'"),
        ("Floors", "widht_m", "'width_m'"),
        ("Floors", "Grade", "'material'"),
        ("Floors", "Screed", "'vibration_screed_mm'"),
        ("Floors", "Servce class", "'service_class'"),
        ("Floors", "q_kN_m2", "belongs on the sheet Loads"),
        ("Floors", "height_m", "belongs on the sheet Walls"),
        ("Floors", "Snow load", "start its name with 'Note'"),
        ("Floors", "kdef", "start its name with 'Note'"),
        ("Loads", "q", "'q_kN_m2'"),
        ("Loads", "q [kN/m]", "'q_kN_m2'"),
        ("Loads", "at", "'at_m'"),
        ("Loads", "Point load", "'point_kN'"),
        ("Loads", "duraton", "'duration'"),
        ("Materials", "fm_k [GPa]", "'fm_k'"),
        ("Materials", "E0_mean as delivered", "'E0_mean'"),
    ],
)
def test_a_header_that_is_nearly_known_is_refused_whatever_it_holds(sheet, header, words):
    (problem,) = problems(with_column(sheet, header, "some"))
    assert problem.startswith(f"sheet {sheet}, cell K1: Unknown column '{header}'.")
    assert words in problem


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("Extra", 1.5),
        ("Extra", "1,5 kN/m²"),
        ("Position", 2),
        ("Area m2", 20),
        ("Wish", "R60"),
        ("Wish", "C30"),
        ("at_m (see note 2)", 2),
        ("Ref q", 2),
    ],
)
def test_an_unknown_column_with_what_could_be_an_input_is_refused(header, value):
    (problem,) = problems(with_column("Loads", header, value))
    assert "cell K1" in problem
    assert f"Row 2 holds '{value}', which could be an input" in problem


@pytest.mark.parametrize(
    ("label", "value", "words"),
    [("Country", "DE", "'annex'"), ("gamma_M", 1.3, "sheet Overrides"), ("Altitude", 400, "could be an input")],
)
def test_a_project_field_that_may_count_is_refused(label, value, words):
    (problem,) = problems(with_rows("Project", 4, [label, value]))
    assert "sheet Project, cell A5" in problem
    assert words in problem


@pytest.mark.parametrize(
    ("sheet", "at", "row", "warned"),
    [
        ("Floors", 0, ["Floors of house 4"], False),
        ("Floors", 0, ["Job no.", 2410], True),
        ("Floors", 1, [None, "mm", None, "[m]", "m", "(m)", "-"], False),
        ("Floors", 1, ["First floor"], True),
        ("Floors", 3, ["Note: spans from drawing A-101"], False),
        ("Floors", 3, ["Checked by", "JS"], True),
        ("Floors", 2, tables()["Floors"][0], False),
        ("Loads", 1, [None, None, None, None, "kPa"], False),
        ("Loads", 4, ["Total", None, None, None, 3.9], True),
        ("Loads", 4, [None, "ask about the tiles"], True),
        ("Materials", 2, ["Values from the maker's approval"], True),
        ("Project", 4, ["Architect", "Berg"], True),
        ("Project", 4, ["annex: DE"], True),
    ],
)
def test_rows_that_are_no_data(sheet, at, row, warned):
    job = read(with_rows(sheet, at, row))
    assert job == JOB
    assert [f"{at + 1} ('" in text and sheet in text for text in job.reader_warnings] == [True] * warned


@pytest.mark.parametrize(
    ("sheet", "at", "row", "words"),
    [
        ("Floors", 1, [None, None, None, "mm"], "cell D2: This says mm, but spans_m is in m"),
        ("Floors", 0, [None, None, None, "ft", "m"], "cell D1: This says ft"),
        ("Floors", 3, ["F3"], "floor F3, layup (sheet Floors, cell B4): This is missing"),
        ("Floors", 3, [None, None, None, 4], "cell A4): This is missing"),
        ("Floors", 3, ["Notes room", "40-20-40", None, 4], "floor Notes room, loads"),
        ("Floors", 3, tables()["Loads"][0], "row 4: A table of another kind"),
        ("Loads", 4, [None, "snow", "snow", None, 1], "cell A5: This row has no member"),
        ("Loads", 4, ["F1", "Total", None, None, 3.5], "cell C5): This is missing"),
        ("Loads", 0, ["F1", "piano"], "row 1: This row stands above the header"),
        ("Overrides", 0, ["kdef_sc1", 0.9], "row 1: This row stands above the header"),
        ("Project", 0, ["annex", "DE"], "row 1: This row stands above the header"),
    ],
)
def test_rows_that_may_be_data_are_refused(sheet, at, row, words):
    assert words in "".join(problems(with_rows(sheet, at, row)))


def test_a_second_table_is_read_by_its_own_header():
    sheets = tables()
    sheets["Loads"][3:] = [[], ["Q [kN/m²]", "Action", "Name", "Member"], [0.4, "permanent", "roofing", "F2"]]
    assert read(workbook(sheets)) == JOB


def test_a_table_beside_the_first_is_refused():
    assert "cell K1: The column 'member' stands twice" in problems(with_column("Loads", "member", "F2"))[0]


@pytest.mark.parametrize(("key", "value"), [("hidden", True), ("height", 0.1)])
def test_a_row_that_cannot_be_seen_is_refused(key, value):
    book = workbook()
    setattr(book["Loads"].row_dimensions[3], key, value)
    setattr(book["Loads"].row_dimensions[9], key, value)
    (problem,) = problems(book)
    assert "sheet Loads, row 3: This row is hidden" in problem


def test_what_is_struck_through_is_refused():
    book = workbook()
    for cell in (*book["Loads"][3], book["Floors"]["E2"]):
        cell.font = Font(strike=True)
    book["Floors"]["D3"] = CellRichText("3.5", TextBlock(InlineFont(strike=True), "; 4"))
    assert [problem.partition(" is struck through")[0] for problem in problems(book)] == [
        "sheet Floors, cell E2: This cell",
        "sheet Floors, cell D3: This cell",
        "sheet Loads, row 3: This row",
    ]


def test_hidden_columns_and_sheets_are_read_and_named():
    book = workbook()
    book["Floors"].column_dimensions.group("E", "F", hidden=True)
    book["Overrides"].sheet_state = "veryHidden"
    job = read(book)
    assert job == JOB
    assert job.reader_warnings == (
        "These sheets are hidden, but read: 'Overrides'.",
        "On the sheet Floors, these columns are hidden, but read: E ('cantilever_left_m').",
    )


def test_merged_titles_headers_and_members():
    sheets = tables()
    sheets["Floors"][0:1] = [
        ["Floors of house 4"],
        [*sheets["Floors"][0][:4], "Cantilevers", None, *sheets["Floors"][0][6:]],
        [None] * 4 + sheets["Floors"][0][4:6],
    ]
    sheets["Loads"][0].append("Notes")
    sheets["Loads"].append([None] * 6 + ["the second line of a note on one load"])
    book = workbook(sheets)
    for cells in ("A1:H1", "E2:F2", *(f"{letter}2:{letter}3" for letter in "ABCDGH")):
        book["Floors"].merge_cells(cells)
    for cells in ("A2:A3", *(f"{letter}4:{letter}5" for letter in "ABCDE")):
        book["Loads"].merge_cells(cells)
    assert (read(book), read(book).reader_warnings) == (JOB, ())


def test_merges_that_leave_a_doubt_are_refused():
    book = workbook()
    book["Floors"].merge_cells("E2:F2")
    book["Loads"].merged_cells.add("E2:E3")  # as LibreOffice can, which keeps the covered value
    across, covering = problems(book)
    assert "cell F2): This cell is merged with that of cantilever_left_m" in across
    assert "cell E3): A merged cell hides this value" in covering


@pytest.fixture
def untidy():
    book = workbook(tables() | {"Costs": [["CLT", 900]], "My notes": [["call"]], "Sheet1": []})
    book["Floors"]["K1"], book["Floors"]["K2"] = "Level", 1
    return read(book)


def test_own_sheets_are_named_unless_they_are_notes_or_empty(untidy):
    assert untidy.reader_warnings[0] == "These sheets are not read: 'Costs'."


def test_a_table_on_a_sheet_that_only_mentions_notes_is_refused():
    (problem,) = problems(workbook(tables() | {"Snow (see notes)": tables()["Loads"]}))
    assert "This looks like the sheet Loads" in problem


def test_the_warnings_stay_with_the_job_and_its_report(untidy, tmp_path):
    report = write_report(check(untidy), tmp_path / "report.xlsx")
    assert len(untidy.reader_warnings) == 2
    for copy in (pickle.loads(pickle.dumps(untidy)), untidy.model_copy(update={"wall": []}), load_job(report)):
        assert (copy.model_dump(), copy.reader_warnings) == (JOB.model_dump(), untidy.reader_warnings)
