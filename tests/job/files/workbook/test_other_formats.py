"""An .xls, .xlsb or .ods workbook gives the job, the warnings and the mistakes of the same workbook as .xlsx."""

import datetime
import re
import subprocess
from struct import pack

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH

from clt_design import JobError, check, load_job, write_report
from clt_design.job.files.starter import write_starter
from clt_design.job.files.workbook.calamine.decoder import decoded
from tests.cli.running import cli
from tests.job.files.workbook.biff12 import record, wide, xlsb_of
from tests.job.files.workbook.books import JOB, content, packed, parts, patched, problems, read, tables, workbook
from tests.jobs import SAMPLES

FORMATS = ("xls", "xlsb", "ods")
LOADS_BIN = "xl/worksheets/sheet3.bin"


def untidy():
    sheets = tables() | {"Sums": [[0.5]]}
    sheets["Floors"] = [[], [None, "Floors of house 4"], *([None, None, *row] for row in sheets["Floors"])]
    book = workbook(sheets)
    book.epoch = MAC_EPOCH
    project, floors, loads = book["Project"], book["Floors"], book["Loads"]
    project["B3"], project["B4"] = 24.1, datetime.date(2026, 3, 31)
    project["B3"].number_format, loads["E3"].number_format = "0.00", '0.0" kN/m²"'
    floors["I4"], floors["H4"], floors["C5"], floors["J5"] = "=1<2", '=IF(1>2,1,"")', '="F"&2', False
    floors["F4"], floors["F4"].comment = "5\n4.2", Comment("was 6", "JS")
    floors.column_dimensions["G"].hidden = True
    loads["E2"] = "=Sums!A1*3"
    loads.merge_cells("A2:A3")
    book["Overrides"].sheet_state = "hidden"
    return book


UNTIDY_WARNINGS = (
    "These sheets are not read: 'Sums'.",
    "These sheets are hidden, but read: 'Overrides'.",
    "On the sheet Floors, these columns are hidden, but read: G ('cantilever_left_m').",
)


def wrong():
    sheets = tables()
    sheets["Floors"][0].append("vibration_damping_pct")
    sheets["Loads"] += [["F2", f"load {row}", "imposed", "A", 2] for row in range(5, 13)]
    book = workbook(sheets)
    floors, loads = book["Floors"], book["Loads"]
    floors["B2"], floors["D2"], floors["I2"] = datetime.date(2030, 12, 30), datetime.time(5, 4), 0.025
    floors["E3"] = 1
    floors.merge_cells("E3:F3")
    loads["E5"], loads["E6"], loads["E7"], loads["E8"] = "=1/0", "#N/A", True, 5
    floors["I2"].number_format = "0.0%"
    loads["E8"].number_format, loads["E9"].number_format = "d-mmm", '0.0" t/m²";-0.0" t/m²";0;@'
    loads.row_dimensions[10].hidden = True
    for cell in (*loads[11], loads["E12"]):
        cell.font = Font(strike=True)
    return book


MISTAKES = (
    "sheet Loads, row 10: This row is hidden",
    "sheet Loads, row 11: This row is struck through",
    "sheet Loads, cell E12: This cell is struck through",
    "cell B2): Excel has turned this into a date or time (2030-12-30)",
    "cell D2): Excel has turned this into a date or time (05:04:00)",
    "cell I2): The cell is formatted as a percentage",
    "cell F3): This cell is merged with that of cantilever_left_m",
    "cell E5): The cell shows the error #DIV/0!",
    "cell E6): The cell shows the error #N/A",
    "cell E7): 'true' is not a number",
    "cell E8): Excel has turned this into a date",
    "cell E9): This says t/m², but q_kN_m2 is in kN/m²",
)


def partly_struck():
    book = workbook()
    book["Floors"]["D3"] = CellRichText("3.5", TextBlock(InlineFont(strike=True), "; 4"))
    return book


def folded():
    book = workbook()
    book["Floors"].column_dimensions.group("G", "H", hidden=True)
    return book


def text_formulas():
    """Each gives text, in a cell that is formatted for something else."""
    book = workbook()
    floors, loads = book["Floors"], book["Loads"]
    loads["E2"], floors["F2"], floors["G2"] = '="1.5"', '=IF(1>2,1,"")', '="yes"'
    loads["E2"].number_format = floors["F2"].number_format = "0.00"
    floors["G2"].number_format = "BOOLEAN"
    return book


def formatted():
    sheets = tables()
    sheets["Walls"] = [["id", "layup", "height_m", "length_m"], ["W1", "30-40-30", 2.8, 4]]
    sheets["Loads"][0] += ["source", "support", "share"]
    sheets["Loads"].append(["W1", *[None] * 5, "F2", "A", 0.5])
    book = workbook(sheets)
    book["Floors"]["I1"], book["Floors"]["I3"] = "width_m", 4
    book["Loads"]["I5"].number_format = "0%"
    book["Floors"]["G2"], book["Floors"]["G2"].number_format = 2, "BOOLEAN"  # which shows as TRUE
    return book


@pytest.fixture(scope="module")
def convert(soffice, tmp_path_factory):
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def convert(files, suffix, folder):
        command = [soffice, profile, "--headless", "--convert-to", suffix, "--outdir", folder, *files]
        subprocess.run(command, check=True, capture_output=True, timeout=300)

    return convert


@pytest.fixture(scope="module")
def saved(convert, tmp_path_factory):
    """A folder with each workbook in each format."""
    sources, folder = tmp_path_factory.mktemp("sources"), tmp_path_factory.mktemp("saved")
    for make in (workbook, untidy, wrong, partly_struck, folded, text_formulas, formatted):
        make().save(sources / f"{make.__name__}.xlsx")
    write_starter(sources / "starter.xlsx")
    write_report(check(JOB), sources / "report.xlsx")
    for suffix in ("xlsx", "xls", "ods"):
        convert(list(sources.iterdir()), suffix, folder)
    for file in list(folder.glob("*.xlsx")):
        file.with_suffix(".xlsb").write_bytes(xlsb_of(file.read_bytes()))
    return folder


@pytest.mark.parametrize("suffix", ["xlsx", *FORMATS])
def test_an_untidy_workbook_is_the_job(saved, suffix):
    job = load_job(saved / f"untidy.{suffix}")
    assert (job, job.reader_warnings) == (JOB, UNTIDY_WARNINGS)


@pytest.mark.parametrize("suffix", ["xlsx", *FORMATS])
def test_what_calamine_cannot_see_is_refused_with_its_cell(saved, suffix):
    found = problems((saved / f"wrong.{suffix}").read_bytes(), f"job.{suffix}")
    assert [words for words in MISTAKES if not any(words in problem for problem in found)] == []
    assert len(found) == len(MISTAKES)


def test_libreoffice_sees_in_our_xlsb_what_was_put_into_it(convert, tmp_path):
    (tmp_path / "wrong.xlsb").write_bytes(xlsb_of(content(wrong())))
    convert([tmp_path / "wrong.xlsb"], "xlsx", tmp_path)
    loads = openpyxl.load_workbook(tmp_path / "wrong.xlsx", data_only=True)["Loads"]
    assert [row for row, each in loads.row_dimensions.items() if each.hidden] == [10]
    assert [cell.row for cell in loads["E"] if cell.font.strike] == [11, 12]
    assert (loads["E6"].value, loads["E2"].value, "t/m²" in loads["E9"].number_format) == ("#N/A", 1.5, True)


@pytest.mark.parametrize("suffix", FORMATS)
def test_the_starter_reads_whole_and_without_a_warning(saved, suffix, tmp_path):
    write_starter(tmp_path / "job.toml")
    job = load_job(saved / f"starter.{suffix}")
    assert (job, job.reader_warnings) == (load_job(tmp_path / "job.toml"), ())


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_report_still_carries_its_job(saved, suffix):
    assert load_job(saved / f"report.{suffix}") == JOB


def test_a_line_through_a_part_of_a_text_is_refused_or_warned_of(saved):
    assert "cell D3: This cell is struck through" in problems((saved / "partly_struck.ods").read_bytes())[0]
    book = workbook(tables() | {"Notes": [["done"]]})
    book["Notes"]["A1"].font = Font(strike=True)
    for job in (load_job(saved / "partly_struck.xls"), read(xlsb_of(content(book)))):
        (warning,) = job.reader_warnings
        assert "a line through only a part of a cell's text is not seen" in warning


@pytest.mark.parametrize("held", ["xlsx", *FORMATS])
@pytest.mark.parametrize("name", ["job.xlsx", "JOB.XLS"])
def test_the_content_counts_and_not_the_ending(saved, held, name):
    assert read((saved / f"workbook.{held}").read_bytes(), name) == JOB


@pytest.mark.parametrize("suffix", [*FORMATS, "xlsm"])
def test_they_are_not_written(tmp_path, suffix):
    with pytest.raises(JobError, match=f"can be read from .{suffix}, but not written"):
        write_starter(tmp_path / f"job.{suffix}")
    done = cli("convert", str(SAMPLES / "first-floor.toml"), str(tmp_path / f"job.{suffix}"))
    assert (done.exit_code, "ending .xlsx" in " ".join(done.output.split())) == (2, True)
    assert not list(tmp_path.iterdir())


@pytest.fixture(scope="module")
def ods_with(saved):
    """The workbook with other XML in place of the cell of F1's imposed load, or after the rows of its sheet."""
    found = parts((saved / "workbook.ods").read_bytes())
    xml = found["content.xml"].decode()
    (load,) = re.findall(r'<table:table-cell[^>]* office:value="2".*?</table:table-cell>', xml)
    end = xml.index("</table:table-row>", xml.index("roofing")) + len("</table:table-row>")

    def ods_with(cell=load, rows=None):
        changed = xml if rows is None else xml[:end] + rows + xml[xml.index("</table:table>", end) :]
        return packed(found | {"content.xml": changed.replace(load, cell).encode()})

    return ods_with


def ods_cell(attributes, inside=""):
    return f"<table:table-cell {attributes}>{inside}</table:table-cell>"


def ods_rows(count, *cells):
    return f'<table:table-row table:number-rows-repeated="{count}">{"".join(cells)}</table:table-row>'


TEXT, ONE = 'office:value-type="string"', 'office:value-type="float" office:value="1"'


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (ods_cell('table:formula="of:=1+1"'), "no stored value"),
        (ods_cell('table:formula="of:=1/0" office:value-type="error"', "<text:p>#DIV/0!</text:p>"), "#DIV/0!"),
        (ods_cell(f'table:formula="of:=x" {ONE}', "<text:p>Err:502</text:p>"), "error Err:502"),
        (ods_cell('office:value-type="float"', "<text:p>2</text:p>"), "cannot be read"),
        (ods_cell('office:value-type="time" office:time-value="PT36H00M00S"'), "formatted as a date"),
        (ods_cell(TEXT, "<text:p>1<text:tab/>5</text:p>"), "not a number"),
        (ods_cell(TEXT, "<text:p>1<text:line-break/>5</text:p>"), "not a number"),
    ],
)
def test_an_ods_cell_that_holds_no_number_gives_neither_one_nor_the_default(ods_with, cell, words):
    (problem,) = problems(ods_with(cell))
    assert "cell E3" in problem
    assert words in problem


def test_a_drawing_on_an_ods_cell_is_not_its_text(ods_with):
    drawing = "<draw:frame><draw:text-box><text:p>5</text:p></draw:text-box></draw:frame>"
    assert read(ods_with(ods_cell(TEXT, f"{drawing}<text:p>2</text:p>"))) == JOB


def test_repeated_ods_rows(ods_with):
    empty = ods_cell('table:number-columns-repeated="16384"')
    load = [ods_cell(TEXT, f"<text:p>{text}</text:p>") for text in ("F2", "tiles", "permanent", "-")]
    job = read(ods_with(rows=ods_rows(500_000, empty) + ods_rows(2, *load, ods_cell(ONE)) + ods_rows(548_570, empty)))
    assert [each.q_kN_m2 for each in job.floor[1].loads] == [0.4, 1, 1]
    full = ods_rows(1_000_000, ods_cell(f'{ONE} table:number-columns-repeated="16384"'))
    assert "more than 500,000 filled cells" in problems(ods_with(rows=full))[0]
    stray = ods_rows(1_000_000, empty) + ods_rows(1, ods_cell('table:number-columns-repeated="16383"'), ods_cell(ONE))
    assert "Loads has values as far out as row 1000005 and column XFD" in problems(ods_with(rows=stray))[0]


def test_manual_calculation_is_warned_of(saved):
    old = (saved / "untidy.xls").read_bytes()
    automatic = b'"AutoCalculate" config:type="boolean">true'
    mode = pack("<III", 0, 1, 100)
    for file in (
        old.replace(pack("<3H", 0x0C, 2, 100), pack("<3H", 0x0D, 2, 0)),  # LibreOffice writes no CalcMode record
        patched((saved / "untidy.ods").read_bytes(), "settings.xml", automatic, automatic.replace(b"true", b"false")),
        patched((saved / "untidy.xlsb").read_bytes(), "xl/workbook.bin", mode, pack("<III", 0, 0, 100)),
    ):
        assert any("set to manual" in warning for warning in read(file).reader_warnings)


def test_an_xls_formula_that_nothing_has_calculated(saved):
    recalc_id = pack("<3H", 0x1C1, 8, 0x1C1)
    by_a_library = (saved / "untidy.xls").read_bytes().replace(recalc_id, pack("<3H", 0x7FFF, 8, 0))
    (problem,) = problems(by_a_library)
    assert "cell H4): The cell holds a formula with no stored value" in problem


def test_the_zero_that_libreoffice_stores_in_an_xls_for_text_is_not_read(saved):
    assert load_job(saved / "text_formulas.ods") == JOB
    found = problems((saved / "text_formulas.xls").read_bytes(), "job.xls")
    refused = [re.search(r"cell (\w+)\)", each)[1] for each in found if "may stand for text" in each]
    assert sorted(refused) == ["E2", "F2", "G2"]


def test_a_zero_from_a_formula_is_read_from_another_programs_xls(saved):
    job = read((saved / "text_formulas.xls").read_bytes().replace(b"\4\0\0Calc ", b"\4\0\0Anna "))
    assert (job.floor[0].loads[0].q_kN_m2, job.floor[0].edge_glued) == (0, False)


def test_an_ods_percentage_and_truth_value_are_read_as_they_show(saved):
    job = load_job(saved / "formatted.ods")
    assert (job.wall[0].loads[0].share, job.floor[0].edge_glued) == (0.5, True)


def test_passwords(saved):
    code_page = pack("<3H", 0x42, 2, 1200)
    assert "password" in problems((saved / "workbook.xls").read_bytes().replace(code_page, pack("<3H", 0x2F, 2, 1)))[0]
    encrypted = {"META-INF/manifest.xml": b"<manifest:encryption-data/>", "content.xml": b"\x93\x01"}
    assert "password" in problems(packed(encrypted), "job.ods")[0]


@pytest.fixture(scope="module")
def xlsb():
    return xlsb_of(content(workbook()))


def test_xlsb_records_that_calamine_passes_over(xlsb):
    load = record(2, pack("<IIi", 4, 0, 2 << 2 | 2))
    rich = record(62, pack("<IIx", 4, 0) + wide("2"))
    assert read(patched(xlsb, LOADS_BIN, load, rich)) == JOB
    assert "short form" in problems(patched(xlsb, LOADS_BIN, load, record(13, pack("<Ii", 0, 2 << 2 | 2))))[0]


def test_a_panic_in_calamine_is_only_a_damaged_file(xlsb, capfd):
    no_such_text = record(7, pack("<III", 7, 0, 999))
    assert "damaged" in problems(patched(xlsb, LOADS_BIN, record(146), no_such_text + record(146)))[0]
    assert capfd.readouterr() == ("", "")


def test_calamine_running_out_of_memory_ends_only_its_own_process(xlsb):
    last_cell = record(0, pack("<I13x", 1_048_575)) + record(5, pack("<IId", 16_383, 0, 1))
    assert decoded(patched(xlsb, LOADS_BIN, record(146), last_cell + record(146)), ["Loads"]) is None


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_file_that_is_cut_short(saved, suffix):
    whole = (saved / f"workbook.{suffix}").read_bytes()
    for length in (4, 600, len(whole) // 2, len(whole) - 600):
        assert "damaged" in problems(whole[:length], f"job.{suffix}")[0]


@pytest.mark.parametrize(("suffix", "part"), [("xls", ""), ("xlsb", LOADS_BIN), ("ods", "content.xml")])
@settings(max_examples=15)
@given(changes=st.lists(st.tuples(st.floats(0, 0.999), st.integers(0, 255)), min_size=1, max_size=4))
def test_changed_bytes_give_a_job_or_a_message(saved, suffix, part, changes):
    file = (saved / f"workbook.{suffix}").read_bytes()
    changed = bytearray(parts(file)[part] if part else file)
    for place, byte in changes:
        changed[int(place * len(changed))] = byte
    try:
        outcome = read(packed(parts(file) | {part: bytes(changed)}) if part else bytes(changed)).floor
    except JobError as error:
        outcome = error.problems
    assert outcome


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_value_in_a_folded_column_is_read_without_a_warning(saved, suffix):
    job = load_job(saved / f"folded.{suffix}")
    assert (job, job.reader_warnings) == (JOB, ())
