import re
import subprocess
from functools import cache

import pytest
from pypdf import PdfReader

from clt_design import Job, check, write_report
from tests.jobs import AWKWARD, awkward_job, imposed, job_data, permanent, run


@cache
def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def chapters_of(path):
    reader = PdfReader(path)
    return {
        item.title: reader.get_destination_page_number(item) + 1
        for item in reader.outline
        if not isinstance(item, list)
    }


@pytest.fixture(scope="module")
def awkward_pdf(pango, tmp_path_factory):
    data = awkward_job()
    loads = [(imposed if i % 2 else permanent)(1, name=f"{'a long name ' * 4}{i}") for i in range(10)]
    data["floor"] += job_data(layup="-".join(["20"] * 15), spans_m=[3, 4] * 4, description="x" * 300, loads=loads)[
        "floor"
    ]
    return write_report(check(Job.model_validate(data)), tmp_path_factory.mktemp("pdf") / "awkward.pdf", full=True)


def test_each_page_is_a4_and_says_where_it_belongs(house_pdf):
    pages = pages_of(house_pdf)
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert "Terrace house" in text
        assert "clt-design 0." in text
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in PdfReader(house_pdf).pages} == {
        (595, 842)
    }


def test_contents_and_bookmarks_lead_to_the_chapters(house_pdf):
    pages, chapters = pages_of(house_pdf), chapters_of(house_pdf)
    assert len(chapters) == 8
    for title, page in list(chapters.items())[1:]:
        assert title in pages[page - 1]
        assert re.search(rf"{title.split(' ', 1)[1]}[^.]*[. ]+{page}\b", pages[1])


def test_it_holds_what_a_submission_needs(house_pdf):
    text = " ".join(pages_of(house_pdf))
    for words in (
        "Checked by",
        "Not checked",
        "Values to confirm",
        "Override of 11000",
        "EN 1995-1-1, 6.1.6",
        "(default)",
    ):
        assert words in text


def test_figures_are_vectors_and_all_fonts_are_the_shipped_ones(house_pdf, awkward_pdf):
    for path in (house_pdf, awkward_pdf):
        page = PdfReader(path).pages[0]
        assert all("Report-" in font["/BaseFont"] for font in page["/Resources"]["/Font"].values())
        assert not any(each["/Subtype"] == "/Image" for each in page["/Resources"]["/XObject"].values())


def test_users_text_stays_text(awkward_pdf):
    cover = pages_of(awkward_pdf)[0]
    assert AWKWARD in cover
    assert "Łukasz Čapek Ελλάδα Ștefan Þór" in cover
    assert PdfReader(awkward_pdf).metadata.title == AWKWARD


def test_nothing_runs_off_the_page(house_pdf, awkward_pdf, pdftotext):
    right_margin = (210 - 14) * 72 / 25.4
    for path in (house_pdf, awkward_pdf):
        boxes = subprocess.run([pdftotext, "-bbox", path, "-"], capture_output=True, check=True).stdout
        assert max(map(float, re.findall(rb'xMax="([\d.]+)"', boxes))) < right_margin + 2


def test_html_stands_alone_and_takes_the_users_template(tmp_path):
    (tmp_path / "cover.html.j2").write_text("<p>Our cover for {{ document.project.name }}</p>")
    html = write_report(run(project={"name": AWKWARD}), tmp_path / "r.html", templates=tmp_path).read_text("utf-8")
    assert "Our cover for =1+1 &lt;b&gt;Søn&lt;/b&gt; {{7*7}}" in html
    assert set(re.findall(r'url\("(\w+):', html)) == {"data"}


def test_a_page_is_headed_by_the_chapter_that_it_begins_with(house_pdf):
    last = pages_of(house_pdf)[-1]
    assert last.index("Reactions") < last.index("Methods and their limits")
    assert "Terrace house Floor R1" in last
