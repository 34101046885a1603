"""Every kind of workbook that we write, from the greatest jobs too, is one that Excel can open."""

import io
import re
import zipfile

import openpyxl
import pytest
from babel.messages import Catalog
from hypothesis import example, given
from hypothesis import strategies as st
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break
from typer.testing import CliRunner

from clt_design import Job, OutputError, check, write_report
from clt_design.cli import app
from clt_design.job.files.workbook.write import job_workbook
from clt_design.report.blocks import Column, Paragraph, Rich, Table
from clt_design.report.excel import stored_values
from clt_design.report.excel.formulas import text_literal
from clt_design.report.excel.long_text import in_pieces
from clt_design.report.excel.sheet_names import free_name
from clt_design.report.templates import Templates
from clt_design.system.spreadsheet import put_text
from clt_design.system.workbook_file import workbook_bytes
from tests.jobs import SAMPLES, job_data, run
from tests.locale.pseudo import language_of
from tests.report.excel.books import cells, editable, long_name, quickly_read, saved, workbook_of, workbook_with
from tests.report.excel.specification import faults, formula_faults

FLOOR, SETTINGS = SAMPLES / "first-floor.toml", SAMPLES / "office" / "settings.toml"
COMMANDS = {
    "starter": ["new", "job.xlsx"],
    "converted": ["convert", SAMPLES / "building.xlsx", "job.xlsx"],
    "sized": ["size", FLOOR, "--catalogue", SAMPLES / "office" / "catalogue.csv", "-o", "sized.xlsx"],
    "section": ["section", "40-20-40", "--format", "xlsx"],
    "span table": ["span-table", "--layup", "40-40-40", "--permanent-kN-m2", "1", "--format", "xlsx", "--workers", "1"],
    "an office's": ["report", FLOOR, "--format", "xlsx", "--settings", SETTINGS, "--templates", "."],
}


def own_template(folder, change):
    book = openpyxl.load_workbook(Templates().find("report.xlsx"))
    change(book)
    book.save(folder / "report.xlsx")


def with_letterhead(book):
    for sheet in book:
        sheet["A1"], sheet["A2"] = "Our office", '=Summary!A1&" Ltd"'
        sheet["A1"].hyperlink = "https://example.com"
        sheet.oddHeader.center.text = sheet.oddFooter.center.text = "Not for construction. " * 10
    book.defined_names["office"] = DefinedName("office", attr_text="Summary!$A$1")


@pytest.mark.usefixtures("in_an_empty_folder")
@pytest.mark.parametrize("kind", COMMANDS)
def test_each_kind_of_workbook_is_as_excel_specifies(kind, tmp_path):
    own_template(tmp_path, with_letterhead)
    result = CliRunner().invoke(app, list(map(str, COMMANDS[kind])))
    assert result.exit_code == 0, result.output
    (written,) = {*tmp_path.rglob("*.xlsx")} - {tmp_path / "report.xlsx"}
    assert faults(written.read_bytes()) == []


def test_the_shipped_workbooks_are_as_excel_specifies():
    paths = [Templates().find("report.xlsx"), *SAMPLES.glob("*.xlsx")]
    assert {path.name: faults(path.read_bytes()) for path in paths} == {path.name: [] for path in paths}


def awkwardly_named():
    names = ["'" * 60, "&" * 60, "🏠" * 60, "a_x002F_b", "a/x0000/", "ı", "I", long_name("1"), long_name("1")[:-1]]
    floors = [job_data(id=name, description="🏠" * 1000)["floor"][0] for name in names]
    return Job.model_validate({"project": {"name": "&🏠" * 100, "client": "a\n" * 100}, "floor": floors})


def test_the_longest_and_oddest_names_are_as_excel_specifies():
    job = awkwardly_named()
    assert faults(workbook_of(check(job))) == faults(job_workbook(job)) == []


def test_a_long_winded_translation_is_as_excel_specifies(tmp_path):
    messages = Catalog("de", fuzzy=False)
    messages.add("Give a number from {least:g} to {most:g}.", "{least:g} bis {most:g}, " + "bitte " * 50)
    messages.add("Bending", "Biegung " * 100)
    messages.add("2 sources", "zwei Quellen " * 700)
    messages.add("Summary", "History", context="sheet")
    path = write_report(run(), tmp_path / "report.xlsx", language=language_of(messages, tmp_path))
    assert faults(path.read_bytes()) == []


def test_a_description_of_many_lines_runs_on_and_loses_nothing():
    description = "\n".join("x" * 500)
    content = workbook_of(run(description=description))
    assert faults(content) == []
    lines = [row[0] for row in quickly_read(content)["Floor F1"].values if row and row[0]]
    assert "".join(line for line in lines if line.startswith("x")) == description


def test_a_list_of_5000_members_runs_on_and_loses_nothing():
    members = ", ".join(f"{number:m>60}" for number in range(5000))
    content = workbook_with(Table([Column("", 3), Column("", 9)], [["topic", members], ["next", "all"]]))
    assert faults(content) == []
    rows = [(row[0], row[3]) for row in quickly_read(content).worksheets[2].values if row[3:] and row[3]]
    assert "".join(text for _, text in rows[:-1]) == members
    assert [topic for topic, _ in rows if topic] == ["topic", "next"]


def test_a_sheet_of_more_pages_than_excel_has_breaks():
    pages = [Paragraph("\n" * 30)] * 2100
    assert faults(workbook_with(*pages)) == []


@given(st.text("ab $\n", max_size=300), st.integers(1, 30), st.integers(1, 5))
def test_the_pieces_of_a_text_are_all_of_it_and_fit(text, width, lines):
    pieces = in_pieces(text, width, lines)
    assert "".join(pieces) == text
    assert all(len(piece) <= (width + 1) * lines and piece.count("\n") <= lines for piece in pieces)


def test_no_piece_ends_within_a_symbol():
    pieces = in_pieces(Rich("$N_ULS 1$+" * 50), 7, 2)
    assert len(pieces) > 1
    assert {run for piece in pieces for run in piece.runs()} == {("N_ULS 1", True), ("+", False)}


def test_what_xml_forbids_is_replaced_and_what_looks_like_an_escape_is_kept(recalculate):
    content = workbook_with(Paragraph("a\x01\udc80\uffffb"), Paragraph("_x000D_ _x005F_"))
    assert faults(content) == []
    in_libreoffice = recalculate(book=content)["book"]
    with zipfile.ZipFile(io.BytesIO(in_libreoffice)) as archive:
        texts = archive.read("xl/sharedStrings.xml").decode()
    assert ">a\ufffd\ufffd\ufffdb<" in texts
    assert ">_x005F_x000D_ _x005F_x005F_<" in texts


@given(st.lists(st.text(max_size=60) | st.text("aA'_x0/ ", max_size=40), max_size=5))
@example(["History", "", " ", "clt-design JOB", "x" * 40, "X" * 41])
def test_any_titles_give_legal_sheet_names(titles):
    book = openpyxl.Workbook()
    for title in titles:
        book.create_sheet(free_name(title, book.sheetnames))
    assert faults(workbook_bytes(book)) == []


@given(st.text('a"🏠', min_size=200, max_size=600))
def test_any_text_gives_legal_literals(text):
    assert formula_faults(text_literal(text)) == []


def _formula(text):
    return lambda sheet: sheet.cell(2, 2, f"={text}")


def _validation(**settings):
    return lambda sheet: sheet.add_data_validation(DataValidation(sqref="B2", **settings))


def _breaks(count):
    return lambda sheet: [sheet.row_breaks.append(Break(row + 1)) for row in range(count)]


def _named(name):
    return lambda sheet: sheet.defined_names.add(DefinedName(name, attr_text="Sheet!$A$1"))


LIMITS = {
    "characters in a formula": (8191, lambda n: _formula("1" * n)),
    "levels": (64, lambda n: _formula("ABS((" * n + "'((('!A1" + "))" * n)),
    "arguments": (255, lambda n: _formula("MAX(" + ",".join(['LEN(",")'] * n) + ")")),
    "formula's text": (255, lambda n: _formula('"' + '""' * n + '"')),
    "B2 32,768 characters": (32_767, lambda n: lambda sheet: put_text(sheet["B2"], "x" * n)),
    "32,768 characters": (32_767, lambda n: lambda sheet: put_text(sheet["B2"], "🏠" + "x" * (n - 2))),
    "its name": (31, lambda n: lambda sheet: setattr(sheet, "title", "🏠" + "x" * (n - 2))),
    "the name": (255, lambda n: _named("x" * n)),
    "header": (255, lambda n: lambda sheet: setattr(sheet.oddFooter.left, "text", "x" * (n - 2))),
    "validation of B2 256": (255, lambda n: _validation(type="list", formula1='"' + "," * n + '"')),
    "225 characters in a message": (224, lambda n: _validation(error="x" * n)),
    "33 characters in a message": (32, lambda n: _validation(promptTitle="x" * n)),
    "page breaks": (1023, _breaks),
    "columns": (16_384, lambda n: lambda sheet: sheet.cell(1, n, 0)),
}


@pytest.mark.parametrize("words", LIMITS)
def test_a_workbook_at_a_limit_is_written_and_one_past_it_is_refused(words):
    most, change = LIMITS[words]
    at_limit, past_it = openpyxl.Workbook(), openpyxl.Workbook()
    change(most)(at_limit.active)
    change(most + 1)(past_it.active)
    assert faults(workbook_bytes(at_limit)) == []
    with pytest.raises(OutputError, match=f"the (sheet|name) '.*{words.removeprefix('the name')}.*Excel allows"):
        workbook_bytes(past_it)
    if words != "characters in a formula":  # the guard counts its '=' too
        assert faults(saved(past_it))


@pytest.mark.parametrize("title", ["history", "'quoted'", "line\nbreak", "\uffff"])
def test_a_sheet_name_that_excel_forbids_is_refused(title):
    book = openpyxl.Workbook()
    book.active.title = title
    with pytest.raises(OutputError, match="forbids"):
        workbook_bytes(book)


def test_a_template_past_a_limit_is_named_and_leaves_no_file(tmp_path):
    own_template(tmp_path, lambda book: _formula("1+" * 5000 + "1")(book["Inputs"]))
    with pytest.raises(OutputError, match=r"'Inputs' has in B2 10,002 characters in a formula.*your own template"):
        write_report(run(), tmp_path / "out.xlsx", templates=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["report.xlsx"]


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/worksheets/sheet1.xml", rb"(<sheetProtection[^>]*>)(<mergeCells.*</mergeCells>)", rb"\2\1"),
        ("xl/worksheets/sheet1.xml", rb"<mergeCell ref", b"<mergeCell x"),
        ("xl/charts/chart1.xml", rb"<scatterStyle[^>]*>", b""),
        ("xl/charts/chart1.xml", rb'axPos val="b"', b'axPos val="l"'),
        ("xl/_rels/workbook.xml.rels", rb"sheet1\.xml", b"sheet0.xml"),
    ],
)
def test_the_specification_finds_a_damaged_part(part, old, new, in_fire):
    damaged = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(in_fire)) as source, zipfile.ZipFile(damaged, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(old, new, source.read(name), count=1) if name == part else source.read(name))
    assert [fault.startswith(part) for fault in faults(damaged.getvalue())] == [True]


@pytest.fixture(scope="module")
def in_fire():
    return workbook_of(run(fire={"minutes": 30}))


@pytest.mark.parametrize(
    ("part", "cell"),
    [("sheet.xml", '<c s="1" r="A1"><f>1+1</f><v/></c>'), ("moved.xml", '<c r="A1"><f>1+1</f><v/></c>')],
)
def test_a_value_that_cannot_be_stored_is_an_error(part, cell):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(part, cell)
    with pytest.raises(OutputError, match="could not be stored"):
        stored_values.with_stored_values(content.getvalue(), {"sheet.xml": {"A1": 2.0}})


def test_an_ordinary_report_has_nothing_beside_its_pages(house):
    content = workbook_of(house)
    assert max(cell.column for cell in cells(quickly_read(content))) == 12
    assert all(sheet.print_area.split("$")[3] == "L" for sheet in editable(content).worksheets[:-1])
