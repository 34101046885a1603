"""Values and files as people and other programs write them."""

import datetime
import re
import subprocess
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import MAC_EPOCH

from clt_design import JobError, Project, load_job
from clt_design.job.studies.catalogue import load_catalogue
from tests.job.files.workbook.books import (
    FLOORS,
    JOB,
    LOADS,
    content,
    packed,
    parts,
    patched,
    problems,
    read,
    tables,
    workbook,
)


def with_cell(place, value, number_format=None):
    book = workbook()
    sheet, _, cell = place.partition("!")
    book[sheet][cell] = value
    if number_format:
        book[sheet][cell].number_format = number_format
    return book


@pytest.mark.parametrize(
    ("place", "values"),
    [
        ("Loads!E2", ["1,5", "1.5 kN/m²", "1,5\u202fkN/m2", "1.5kPa", "+1.50", "\u200e1.5"]),
        ("Materials!C2", ["11 550", "11\u00a0550", "11\u2009550,0", "11'550", "11.550,0", "11,550.0", "11550 N/mm²"]),
        ("Floors!D2", ["5; 4,2", "5 m; 4,2 m", "5.0,4.2", "5, 4,2", "5\n4.2", "[5.000; 4.200]"]),
        ("Floors!B2", ["40-20-40-20-40 mm", "40\u201120\u201140\u201120\u201140", "\u00a040-20-40-20-40"]),
        ("Floors!B3", ["42,5L-20T-42,5L"]),
        ("Floors!G2", ["Ja", "WAHR", "oui", "kyllä", True, 1]),
        ("Floors!H3", ["Nein", "nej", "FAUX", "ei", False, 0]),
        ("Floors!F2", ["-", "–", "n/a", "\u00a0"]),
        ("Loads!F3", ["-"]),
        ("Project!B4", [datetime.date(2026, 3, 31), 46112, "46112", 46112.5, 20260331]),
    ],
)
def test_spellings_of_one_value(place, values):
    for value in values:
        assert read(with_cell(place, value)) == JOB, value


def test_spaces_inside_a_layup():
    job = read(with_cell("Floors!B3", "42.5\u00a0L -\u200920\u202fT - 42.5 L"))
    assert job.floor[1].layup == "42.5 L - 20 T - 42.5 L"


def test_a_size_may_have_a_times_sign():
    plates = [["id", "layup", "size_m"], ["P1", "40-20-40", "6 × 4,5 m"]]
    loads = [tables()["Loads"][0], ["P1", "finishes", "permanent", None, 1]]
    assert read(workbook({"Plates": plates, "Loads": loads})).plate[0].size_m == [6, 4.5]


@pytest.mark.parametrize(
    ("place", "value", "number_format", "words"),
    [
        ("Loads!E2", "1.500", None, "decimals or thousands"),
        ("Materials!C2", "11.550", None, "type 11.55 or 11550"),
        ("Materials!C2", "11,550", None, "decimals or thousands"),
        ("Loads!E2", "150 kg/m²", None, "This says kg/m², but q_kN_m2 is in kN/m²"),
        ("Loads!E2", "1.5 kN/m", None, "This says kN/m,"),
        ("Loads!E2", 1.5, '0.0" kN/m"', "This says kN/m,"),
        ("Loads!E2", 0.015, "0.0%", "percentage"),
        ("Loads!E2", "1 5", None, "not a number"),
        ("Loads!E2", "1,5 + 0,5", None, "not a number"),
        ("Loads!E2", "?", None, "not a number"),
        ("Loads!F3", "no", None, "never act together"),
        ("Floors!D2", "4,5 m", None, "one value or two"),
        ("Floors!D2", "2 x 4.5", None, "not a number"),
        ("Floors!D2", "5 400", None, "not a number"),
        ("Floors!D2", 46146, "d. mmm", "into a date"),
        ("Floors!B2", 47847, None, "turned into a date"),
        ("Floors!B2", "30,30-20-30,30", None, "neither a list of layers"),
        ("Floors!G2", "x", None, "neither yes nor no"),
        ("Project!B4", 2026, None, "not a date"),
    ],
)
def test_a_doubtful_value_is_refused_at_its_cell(place, value, number_format, words):
    (problem,) = problems(with_cell(place, value, number_format))
    assert "sheet {}, cell {}".format(*place.split("!")) in problem
    assert words in problem


@pytest.mark.parametrize(
    ("place", "value", "number_format"),
    [("Project!B3", 24.1, "0.00"), ("Floors!D3", 3.5, "0.00\\ \\m"), ("Loads!E2", 1.5, '[Red]0.0 "kN/m²"')],
)
def test_number_formats_that_agree(place, value, number_format):
    assert read(with_cell(place, value, number_format)) == JOB


@pytest.mark.parametrize("value", [datetime.date(2026, 3, 31), 46112 - 1462])
def test_dates_counted_from_1904(value):
    book = with_cell("Project!B4", value)
    book.epoch = MAC_EPOCH
    assert read(book) == JOB


@pytest.mark.parametrize(
    ("text", "month"),
    [
        ("Dienstag, 3. März 2026", 3),
        ("3. Mrz. 2026", 3),
        ("3. Jänner 2026", 1),
        ("den 3 maj 2026", 5),
        ("lørdag 3. oktober 2026", 10),
        ("3. des. 2026", 12),
        ("3. marraskuuta 2026", 11),
        ("le 3 août 2026", 8),
        ("3\u00a0févr. 2026", 2),
        ("3 juil. 2026", 7),
        ("Tue, 3rd of March 2026", 3),
        ("03.04.2026 00:00", 4),
        ("2026-04-03T00:00:00", 4),
    ],
)
def test_dates_in_other_languages(text, month):
    assert Project(date=text).date == datetime.date(2026, month, 3)


@pytest.mark.parametrize("text", ["3 jui 2026", "31-Mar-26", "March 2026"])
def test_dates_that_are_not_certain(text):
    with pytest.raises(ValueError, match="year-month-day"):
        Project(date=text)


def test_a_formula_counts_by_its_stored_value():
    book = with_cell("Loads!E2", "=1+0.5")
    stored = re.search(rb"<f>1\+0.5</f><v ?(/>|></v>)", parts(book)[LOADS])[0]
    assert read(patched(book, LOADS, stored, b"<f>1+0.5</f><v>1.5</v>")) == JOB
    assert "no stored value" in problems(patched(book, LOADS, stored, b"<f>1+0.5</f><v>0</v>"))[0]
    book.calculation.calcMode = "manual"
    assert "may be old" in read(patched(book, LOADS, stored, b"<f>1+0.5</f><v>1.5</v>")).reader_warnings[0]


def test_libreoffice_saves_it_again(tmp_path, soffice):
    book = with_cell("Loads!E2", "=Sums!A1*3")
    book.create_sheet("Sums")["A1"] = 0.5
    book["Floors"]["G2"], book["Floors"]["F2"], book["Floors"]["A3"] = "=1<2", '=IF(1>2,1,"")', '="F"&2'
    book["Loads"].merge_cells("A2:A3")
    book.save(tmp_path / "job.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for suffix in ("xlsm", "xls"):
        command = [soffice, profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path, tmp_path / "job.xlsx"]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
    job = load_job(tmp_path / "job.xlsm")
    assert (job, job.reader_warnings) == (JOB, ("These sheets are not read: 'Sums'.",))
    old = (tmp_path / "job.xls").read_bytes()
    assert read(old, "job.xls") == JOB


def test_xml_as_other_libraries_write_it():
    found = parts(workbook())
    found[FLOORS] = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", found[FLOORS]).replace(b"xmlns=", b"xmlns:x=")
    found[LOADS] = re.sub(rb' r="[ABC]?\d+"', b"", found[LOADS]).decode().encode("utf-16")
    assert read(packed(found, zipfile.ZIP_STORED)) == JOB


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: packed({"content.xml": b""}), "damaged"),
        (lambda: content(workbook())[:-300], "damaged"),
        (lambda: patched(workbook(), LOADS, b"</sheetData>", b""), "damaged"),
        (lambda: patched(workbook(), LOADS, b'r="E2"', b'r="A2"'), "damaged"),
    ],
)
def test_files_that_cannot_be_read(file, words):
    assert words in problems(file())[0]


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ('[project]\nname = "Жилой дом"'.encode("cp1251"), "Line 2 is not in the UTF-8"),
        ("format =\u00a01".encode(), "Retype the no-break space"),
        ("[project]\nname = “House”".encode(), "Retype the left double quotation mark"),
    ],
)
def test_text_that_only_looks_right(file, words):
    assert words in problems(file, "job.toml")[0]


@pytest.mark.parametrize("above", ["", "sep=;\r\n", "Our layups, of 2026\r\n;\r\n"])
def test_a_catalogue_as_a_spreadsheet_saves_it(tmp_path, above):
    (tmp_path / "x.csv").write_bytes(f'{above}Name;Layers\r\n"Træ\n100";40-20-40\r\n'.encode("cp1252"))
    assert [(each.names, each.text) for each in load_catalogue(str(tmp_path / "x.csv"))] == [
        (("Træ 100",), "40L-20T-40L")
    ]


def test_a_layup_above_the_header_of_a_catalogue_is_refused(tmp_path):
    (tmp_path / "x.csv").write_text("A,30-30-30\nname,layers\nB,40-20-40\n")
    with pytest.raises(JobError, match="line 1: This layup stands above"):
        load_catalogue(str(tmp_path / "x.csv"))


def _as_text(value, draw):
    space = st.sampled_from(["", " ", "\u00a0", "\u2009"])
    text = str(value).replace(".", draw(st.sampled_from(".,"))) if isinstance(value, float) else str(value)
    return draw(st.sampled_from([value, draw(space) + text + draw(space)]))


def _untidy(title, rows, draw):
    """Only what can have one meaning."""
    heads = [draw(st.sampled_from([head, head.upper(), f" {head.replace('_', ' ').title()}\n"])) for head in rows[0]]
    body = [[value if value in (None, 3.5) else _as_text(value, draw) for value in row] for row in rows[1:]]
    for own in draw(st.sets(st.sampled_from(["Notes", "Kommentar", "Drawing ref", "Level", "Status"]), max_size=2)):
        heads.append(own)
        body = [[*row, draw(st.sampled_from([None, 3, "see A-101"]))] for row in body]
    order, margin = draw(st.permutations(range(len(heads)))), [None] * draw(st.integers(0, 2))
    heads, *body = ([*margin, *(row[index] for index in order)] for row in (heads, *body))
    above = draw(st.lists(st.sampled_from([[], [f"{title} of house 4"], ["Job", "S-01"]]), max_size=2))
    between = [[], heads, [*margin, "Note: as agreed on site"]][: 2 if title == "Project" else 3]
    return [
        *above,
        heads,
        *(each for row in body for each in (*draw(st.lists(st.sampled_from(between), max_size=1)), row)),
    ]


@settings(max_examples=40)
@given(st.data())
def test_any_mix_of_harmless_habits_gives_the_same_job(data):
    sheets = [
        (data.draw(st.sampled_from([title, title.upper(), f"{title.lower()} "])), _untidy(title, rows, data.draw))
        for title, rows in tables().items()
    ]
    book = workbook(dict(data.draw(st.permutations([*sheets, ("My sums", [[1, "=A1*2"]])]))))
    assert read(book, data.draw(st.sampled_from(["job.xlsx", "JOB.XLSM"]))) == JOB
