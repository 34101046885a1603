"""An office's changed copies of the first release's templates go on working, together and one by one."""

import html
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from clt_design import check, load_job, write_report
from tests.promises.frozen import FROZEN

WORKBOOK = "report.xlsx"
CHANGES = {
    "blocks.html.j2": ("</h1>", "</h1><p>{mark}</p>"),
    "contents.html.j2": ("</h1>", "</h1><p>{mark}</p>"),
    "cover.html.j2": ('<p class="subject">', '<p class="subject">{mark}'),
    "report.css": ("@page {", '.subject::after { content: "{mark}" }\n@page {'),
    "report.html.j2": ("{% for chapter in", "<p>{mark}</p>{% for chapter in"),
}
"""Each copy prints its own name, which shows that the copy was used and not the shipped file."""
NAMES = (*CHANGES, WORKBOOK)


@pytest.fixture(params=[NAMES, *((name,) for name in NAMES)], ids=["all", *NAMES])
def copied(request):
    """The names of the files in the folder `ours`."""
    Path("ours").mkdir()
    for name in request.param:
        copy = Path(shutil.copyfile(FROZEN / "templates" / name, Path("ours", name)))
        if name == WORKBOOK:
            book = openpyxl.load_workbook(copy)
            book["Summary"]["A1"] = name
            book.save(copy)
        else:
            old, new = CHANGES[name]
            text = copy.read_text(encoding="utf-8").replace(old, new.replace("{mark}", f" our {name} "), 1)
            copy.write_text(text, encoding="utf-8")
    return set(request.param)


@pytest.fixture(scope="module")
def floor():
    return check(load_job(FROZEN / "reports" / "floor.xlsx"))


def missing_from(text, results):
    """What any report of these results must say. Spaces do not count, because a PDF breaks lines."""
    expected = [results.job.project.name, results.job.office.name]
    for member in results.members:
        expected += [member.member.title, *(words for each in member.checks for words in (each.title, each.clause))]
    unspaced = "".join(text.split())
    return [words for words in expected if "".join(words.split()) not in unspaced]


def marks_in(text):
    return {name for name in CHANGES if f"our{name}" in "".join(text.split())}


def test_each_released_template_is_tried():
    assert {path.name for path in (FROZEN / "templates").iterdir()} == set(NAMES)


def test_the_html_has_every_kind_of_member_in_full(copied, every_kind):
    page = write_report(every_kind, "report.html", templates="ours", full=True).read_text(encoding="utf-8")
    words = html.unescape(re.sub("<[^>]*>", "", page))
    assert missing_from(words, every_kind) == []
    assert marks_in(words) == copied - {WORKBOOK}
    assert page.count('<div class="working">') >= sum(len(member.checks) for member in every_kind.members)
    assert page.count("<figure><svg") >= len(every_kind.members)


def test_the_usual_html_names_every_check_and_its_clause(copied, every_kind):
    page = write_report(every_kind, "report.html", templates="ours").read_text(encoding="utf-8")
    words = html.unescape(re.sub("<[^>]*>", "", page))
    assert missing_from(words, every_kind) == []
    assert marks_in(words) == copied - {WORKBOOK}
    assert "Methods and their limits" in words


@pytest.mark.usefixtures("pango")
def test_the_pdf(copied, floor):
    report = write_report(floor, "report.pdf", templates="ours", brief=True)
    pages = PdfReader(report).pages
    text = "".join(page.extract_text() for page in pages)
    assert missing_from(text, floor) == []
    assert marks_in(text) == copied - {WORKBOOK}
    assert (f"{floor.members[0].utilisation:.2f}" in text, len(pages[0].images)) == (True, 1)
    assert load_job(report) == floor.job


def test_the_workbook(copied, floor):
    book = openpyxl.load_workbook(write_report(floor, "report.xlsx", templates="ours"), data_only=True)
    values = [value for sheet in book for row in sheet.values for value in row if value is not None]
    assert missing_from(" ".join(map(str, values)), floor) == []
    assert (book["Summary"]["A1"].value == WORKBOOK) == (WORKBOOK in copied)
    assert pytest.approx(floor.members[0].utilisation) in values
