import html
import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from pypdf import PdfReader

from clt_design import JobError, load_job
from clt_design.job.files.load import job_from_bytes
from clt_design.report.colour import legible
from clt_design.report.pdf.decimal_comma import DecimalComma
from tests.cli.running import cli, job_file, written
from tests.jobs import AWKWARD, PASSING, SAMPLES, job_data

SETTINGS = f"""
[office]
name = "{AWKWARD}"
address = "1 First Street\\nTown"
logo = "logo.png"
colour = "800020"

[[revisions]]
revision = "C"
date = 2026-03-31
description = "=Span now 5.0 m"
"""


@pytest.fixture
def settings():
    Path("office").mkdir()
    Image.new("RGBA", (300, 100), (10, 200, 30, 255)).save("office/logo.png")
    Path("office/settings.toml").write_text(SETTINGS, encoding="utf-8")
    return "office/settings.toml"


def words_of(path):
    body = Path(path).read_text(encoding="utf-8").partition("</style>")[2]
    return html.unescape(re.sub("<[^>]*>", " ", body))


@pytest.mark.usefixtures("pango")
def test_both_reports_wear_it_and_run_again_without_the_settings(settings):
    assert cli("report", job_file(project={"date": "2026-04-01"}), "--settings", settings, "--brief").exit_code == 0
    cover, *pages = PdfReader("reports/job.pdf").pages
    assert cover.images[0].image.convert("RGB").getpixel((5, 5)) == (10, 200, 30)
    assert all(each in cover.extract_text() for each in ("1 First Street", "=Span now 5.0 m", "2026-03-31"))
    assert all(AWKWARD in page.extract_text() and "Revision C" in page.extract_text() for page in pages)
    summary = openpyxl.load_workbook("reports/job.xlsx")["Summary"]
    texts = {cell.value: cell for row in summary.iter_rows() for cell in row if cell.data_type == "s"}
    assert {f"{AWKWARD}, 1 First Street, Town", "=Span now 5.0 m"} <= texts.keys()
    assert (texts["Summary"].font.color.rgb[2:], len(summary._images)) == ("800020", 1)

    logo = Path("office/logo.png").read_bytes()
    Path("office/logo.png").unlink()
    for name in ("job.pdf", "job.xlsx"):
        cli("report", f"reports/{name}", "--brief", "-o", "again", "--format", name[4:])
        assert Path("again", name).read_bytes() == Path("reports", name).read_bytes()
    assert cli("convert", "reports/job.pdf", "taken/job.xlsx").exit_code == 0
    assert (Path("taken/logo.png").read_bytes(), load_job("taken/job.xlsx").revisions[0].revision) == (logo, "C")


def test_the_job_outranks_the_settings(settings, monkeypatch):
    monkeypatch.setenv("CLT_DESIGN_SETTINGS", settings)
    own = {"office": {"name": "Other", "logo": ""}, "revisions": [{"revision": "A"}], "project": {"revision": "B"}}
    result = cli("report", written(job_data(**PASSING) | own), "--format", "html")
    words, page = words_of("reports/job.html"), Path("reports/job.html").read_text(encoding="utf-8")
    assert [each in words for each in ("Other", "First Street", AWKWARD, "Span now")] == [True, True, False, False]
    assert ("#800020" in page, "<img" in page) == (True, False)
    assert "revision is B, but the revision table ends with A" in result.stderr


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("800020", "red; x", "office, colour"),
        ("logo.png", "none.png", "cannot be read"),
        ("logo.png", "settings.toml", "not a PNG or JPEG"),
        ("colour", "color", "Did you mean 'colour'"),
        ("[office]", "[project]", "not a table of a settings file"),
        ("2026-03-31", "'03/04/2026'", "revisions, no. 1, date"),
    ],
)
def test_bad_settings_are_named(settings, old, new, words):
    Path(settings).write_text(SETTINGS.replace(old, new), encoding="utf-8")
    result = cli("report", job_file(), "--settings", settings)
    assert (result.exit_code, words in result.stderr, Path("reports").exists()) == (2, True, False)


def test_a_logo_of_too_many_pixels_is_refused_unread():
    picture = io.BytesIO()
    Image.new("1", (9000, 9000)).save(picture, "PNG")
    content = json.dumps(job_data() | {"office": {"logo": "logo.png"}}).encode()
    with pytest.raises(JobError, match="million pixels"):
        job_from_bytes(content, Path("job.json"), None, {"logo": picture.getvalue()})


def test_a_pale_colour_is_darkened_for_text():
    # WCAG's own example: #767676 is the palest grey that passes on white.
    assert (legible("#767676"), legible("#777777") < "#777777", legible("#ffffff") <= "#767676") == (
        "#767676",
        True,
        True,
    )


@pytest.mark.usefixtures("pango")
def test_a_brief_report_has_a_page_for_each_member_and_keeps_the_warnings():
    result = cli("report", str(SAMPLES / "house.toml"), "--brief", "--format", "pdf,json")
    members, reader = json.loads(Path("reports/house.json").read_text())["members"], PdfReader("reports/house.pdf")
    for member, page in zip(members, reader.pages[-len(members) :], strict=True):
        text = " ".join(page.extract_text().split())
        assert all(each in text for each in (f"Floor {member['id']}", f"{member['utilisation']:.2f}", "Not checked"))
        assert all(check["clause"] in text for check in member["checks"])
        assert text.count("Warning.") == len(member["warnings"])
    assert (result.exit_code, "warning" in result.stderr) == (0, True)


def test_a_decimal_comma_changes_numbers_and_nothing_else():
    job = job_file(id="F1.2", description="Room 2.01, by the 1.5 m door", fire={"minutes": 30})
    cli("report", job, "--full", "--format", "html", "-o", "point")
    cli("report", job, "--full", "--format", "html", "-o", "comma", "--decimal-comma")
    point, comma = words_of("point/job.html"), words_of("comma/job.html")
    assert point.replace(",", ".") == comma.replace(",", ".")
    for kept in (
        "F1.2",
        "Room 2.01, by the 1.5 m door",
        "EN 1995-1-1, 6.1.6",
        "Table A1.1",
        "eq. 6.11b",
        "6.14b",
        "6.10 ",
    ):
        assert comma.count(kept) == point.count(kept) > 0, kept
    assert "1,35 G + 1,5 use" in comma
    assert not re.search(r"\d\.\d+\s(kN|MPa|mm|Hz)", comma)


@given(st.text("ab 1.2<&", max_size=30))
def test_no_text_of_a_users_is_changed(text):
    words = " ".join(text.split())
    printed = DecimalComma([words]).in_words(f"<p>{html.escape(words)}; 9.75 m</p>")
    assert html.unescape(printed) == f"<p>{words}; 9,75 m</p>"


def test_copied_templates_give_the_same_report_until_they_are_changed():
    assert [cli("templates", "own").exit_code for _ in range(2)] == [0, 2]
    for folder, options in (("shipped", ()), ("copied", ("--templates", "own"))):
        cli("report", job_file(), "--format", "html,xlsx", "-o", folder, *options)
    assert all(Path("copied", each.name).read_bytes() == each.read_bytes() for each in Path("shipped").iterdir())
    book = openpyxl.load_workbook("own/report.xlsx")
    book["Summary"]["A1"] = "Our letterhead"
    book.save("own/report.xlsx")
    cli("report", "job.json", "--format", "xlsx", "--templates", "own")
    assert openpyxl.load_workbook("reports/job.xlsx")["Summary"]["A1"].value == "Our letterhead"


def test_convert_replaces_a_file_only_when_forced_and_never_its_input():
    statuses = [cli("convert", job_file(), *each).exit_code for each in (["a.toml"], ["a.toml"], ["a.toml", "--force"])]
    assert (statuses, cli("convert", "a.toml", "a.toml", "--force").exit_code) == ([0, 2, 0], 2)
    assert "floor" in json.loads(cli("schema").stdout)["properties"]


def test_a_decimal_comma_leaves_the_usual_reports_references_alone():
    floor = job_data(fire={"minutes": 30})["floor"][0]
    floors = [floor | {"id": "A", "layup": "60-20-60"}, floor | {"id": "B", "layup": "70-20-70"}]
    cli("report", written({"floor": floors}), "--format", "html", "--decimal-comma")
    words = words_of("reports/job.html")
    for kept in ("the formulas in 4.2.", "eq. 6.11b", "EN 1995-1-1, 6.1.7", "any above 0,7"):
        assert kept in words
