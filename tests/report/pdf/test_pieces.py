"""A report that is laid out in pieces is the one that a single layout gives, on any number of cores."""

import io
import shutil

import pytest
from pypdf import PdfReader

from clt_design.report.chapters.document import compose
from clt_design.report.pdf import layout
from clt_design.report.pdf.press import warm_up
from clt_design.report.templates import Templates
from clt_design.system.parallel import Crew
from tests.jobs import axial, building, job_data, wall_data
from tests.promises.frozen import FROZEN

pytestmark = pytest.mark.usefixtures("pango")


@pytest.fixture(scope="module")
def stack():
    walls = wall_data(id="A", loads=[{"source": "B"}]), wall_data(id="B", loads=[axial(20)])
    return building(*walls, project={"date": "2026-01-01"})


def pages(pdf):
    return [sorted("".join(page.extract_text().split())) for page in PdfReader(io.BytesIO(pdf)).pages]


def targets(pdf):
    """The page and the height of each bookmark and each link's destination."""
    reader = PdfReader(io.BytesIO(pdf))
    marks = [each for item in reader.outline for each in (item if isinstance(item, list) else [item])]
    marks += reader.named_destinations.values()
    return [(each.title, reader.get_destination_page_number(each), round(each.top)) for each in marks]


def links(pdf):
    pages = PdfReader(io.BytesIO(pdf)).pages
    return [[each.get("/Dest") or each["/A"]["/URI"] for each in page.get("/Annots", [])] for page in pages]


@pytest.mark.parametrize("focused", [True, False])
def test_pieces_give_the_pages_bookmarks_and_links_of_one_layout(stack, monkeypatch, focused):
    document = compose(stack, focused=focused)
    assert layout.chapters_of_pieces(document, Templates()) == [[3], [4], [5, 6] if focused else [5]]
    in_pieces = layout.render_pdf(document, Templates())
    monkeypatch.setattr(layout, "chapters_of_pieces", lambda *_: [])
    whole = layout.render_pdf(document, Templates())
    assert pages(in_pieces) == pages(whole)
    assert targets(in_pieces) == targets(whole)
    assert links(in_pieces) == links(whole)
    assert sum(page.count("c4") for page in links(whole)) >= 2  # the contents, and the load path


def test_workers_give_the_same_bytes(stack):
    document, calls = compose(stack, focused=True), []
    with Crew(2).standing_by(warm_up) as crew:
        by_workers = layout.render_pdf(document, Templates(), crew, meanwhile=lambda: calls.append("once"))
    assert by_workers == layout.render_pdf(document, Templates())
    assert calls == ["once"]


def test_an_offices_stylesheet_that_counts_pages_keeps_a_short_report_whole(stack, tmp_path):
    css = (FROZEN / "templates" / "report.css").read_text(encoding="utf-8")
    (tmp_path / "report.css").write_text(css + '@page { @bottom-center { content: "Blatt " counter(page) } }', "utf-8")
    reader = PdfReader(io.BytesIO(layout.render_pdf(compose(stack, focused=True), Templates(tmp_path))))
    for number, page in enumerate(reader.pages, 1):
        assert page.extract_text().count("Blatt") == page.extract_text().count(f"Blatt {number}") == 1


@pytest.mark.parametrize("own", [None, "report.css", "blocks.html.j2", "contents.html.j2"])
def test_the_pieces_of_a_long_report_are_its_last_chapters_and_stay_small(tmp_path, own):
    if own:
        shutil.copy(FROZEN / "templates" / own, tmp_path)
    floors = [job_data(id=f"F{i}", loads=[])["floor"][0] for i in range(70)]
    document = compose(building(floors=floors), focused=True)
    pieces = layout.chapters_of_pieces(document, Templates(tmp_path))
    numbers = [number for piece in pieces for number in piece]
    assert numbers == list(range(numbers[0], len(document.chapters) + 1))
    assert numbers[0] <= 9
    assert max(map(len, pieces)) <= 5
