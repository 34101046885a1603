"""How the pages come out: few, none nearly empty, and with no number or layup broken or overflowing."""

import re
from itertools import pairwise

import pytest
from pypdf import PdfReader

from clt_design import Job, check, write_report
from clt_design.report.chapters.document import compose
from clt_design.report.pdf.html import render_html
from clt_design.report.pdf.press import _lay_out
from clt_design.report.templates import Templates
from tests.jobs import imposed, job_data, permanent

pytestmark = pytest.mark.usefixtures("pango")


def laid_out(results, **options):
    return [
        page._page_box for page in _lay_out(render_html(compose(results, **options), Templates()), Templates()).pages
    ]


def boxes(parent, kind):
    return [box for box in parent.descendants() if type(box).__name__ == kind]


def text_of(box):
    return "".join(each.text for each in boxes(box, "TextBox"))


def filled(page):
    """The share of the page's height."""
    content = page.children[0]
    lowest = max(line.position_y + line.height for line in boxes(content, "LineBox"))
    return (lowest - page.content_box_y()) / page.height


def broken_numbers(pages):
    found = []
    for cell in (cell for page in pages for cell in boxes(page, "TableCellBox")):
        source = "".join(cell.element.itertext())
        lines = [text_of(line).strip() for line in boxes(cell, "LineBox")]
        for above, below in pairwise(lines):
            is_within = re.search(r"[\d−.][LT]?-?$", above) and re.match(r"[\d.LT-]", below)
            if is_within and above[-8:] + below[:8] in source and not cell.element.findall("small"):
                found.append(above + "|" + below)
    return found


def overflowing(pages):
    return [
        text_of(cell)
        for page in pages
        for cell in boxes(page, "TableCellBox")
        if any(line.width > cell.width + cell.padding_right for line in boxes(cell, "LineBox"))
    ]


@pytest.fixture(scope="module")
def wide_numbers():
    """Twelve layers, a reaction of millions, a load of millionths, and a verdict in two words."""
    loads = [permanent(1.2345e-4), imposed(900), {"name": "p", "action": "permanent", "line_kN_m": 9e3, "at_m": 1}]
    floor = {"layup": "-".join(["20L", "20T"] * 5 + ["20L", "20L"]), "spans_m": [9, 1] * 4, "loads": loads}
    return check(Job.model_validate(job_data(**floor, fire={"minutes": 240})))


def test_the_first_floor_takes_six_pages_and_the_house_fifteen(sample_results, house_pdf, tmp_path):
    assert len(PdfReader(write_report(sample_results("first-floor.toml"), tmp_path / "r.pdf")).pages) <= 6
    assert len(PdfReader(house_pdf).pages) <= 15


@pytest.mark.parametrize(("sample", "focused"), [("house.xlsx", False), ("walls.toml", True), ("plate.toml", False)])
def test_the_samples(sample_results, sample, focused):
    pages = laid_out(sample_results(sample), focused=focused)
    assert min(map(filled, pages)) > 0.2
    assert broken_numbers(pages) == overflowing(pages) == []


def test_columns_widen_for_what_must_not_break(wide_numbers):
    pages = laid_out(wide_numbers, focused=True)
    assert broken_numbers(pages) == overflowing(pages) == []


def test_without_that_they_would_break(wide_numbers, monkeypatch):
    monkeypatch.setattr("clt_design.report.pdf.html.fitted", lambda table, cell_html: table)
    pages = laid_out(wide_numbers, focused=True)
    assert broken_numbers(pages)
    assert overflowing(pages)


def test_a_layup_too_long_for_any_column_breaks_between_layers():
    found = broken_numbers(laid_out(check(Job.model_validate(job_data(layup="-".join(["20"] * 25)))), focused=True))
    assert all("-\u200b|" in each or "-|" in each for each in found)
