"""A printed report refers to working that it has shown, and only where that is the same."""

import html
import re

import pytest

from clt_design import write_report
from clt_design.report.chapters.document import compose
from clt_design.report.pdf.html import render_html
from clt_design.report.templates import Templates
from tests.jobs import AWKWARD, PIERCED_IN_FIRE, axial, building, job_data, wall_data, wind
from tests.report.excel.books import quickly_read
from tests.report.pdf.calculator import printed_lines

PARTS = ["Section", "In-plane shear stiffness", "Piers", "Critical loads", "Charring", "The charred piers"]


def pair(first=None, **second):
    loads = [axial(25), wind(0.4, shear_kN_m=2)]
    walls = PIERCED_IN_FIRE | {"id": "A"} | (first or {}), PIERCED_IN_FIRE | {"id": "B", "loads": loads} | second
    return building(*(wall_data(**each) for each in walls))


def chapters(results, **options):
    return render_html(compose(results, **options), Templates()).split("<section")[-2:]


def referred(chapter):
    """What refers to an earlier passage, with that passage's number."""
    found = {}
    for title, body in re.findall(r"(?s)<h2[^>]*>.*?</span> (.*?)</h2>(.*?)(?=<h2|\Z)", chapter):
        for subject, number in re.findall(r"<td>(?:([^<:]*): a|A)s for .*?, in (\d+\.\d+)</td>", body):
            found[subject.partition(" and")[0] or title] = number
    return found


def test_each_reference_names_the_heading_of_its_passage():
    first, second = chapters(pair())
    headings = dict(re.findall(r'<h2[^>]*><span class="number">([\d.]+)</span> (.*?)</h2>', first))
    assert not referred(first)
    assert [(part, headings[number]) for part, number in referred(second).items()] == [
        *zip(PARTS, [*PARTS[:4], "Fire", "Fire"], strict=True)
    ]


@pytest.mark.parametrize(
    ("change", "its_own"),
    [
        ({"height_m": 3.001}, ["Piers", "Critical loads", "The charred piers"]),
        ({"service_class": 2}, ["Critical loads"]),
        ({"length_m": 5.5}, ["Piers", "The charred piers"]),
        ({"fire": {"minutes": 31}}, ["Charring", "The charred piers"]),
        ({"layup": "40-20-41-20-40"}, PARTS),
        ({"material": "C30"}, PARTS),
    ],
    ids=str,
)
def test_what_differs_is_worked_out_again(change, its_own):
    references = referred(chapters(pair(**change))[1])
    assert [part for part in PARTS if part not in references] == its_own


def test_a_reference_repeats_the_values_that_its_chapter_takes():
    text = html.unescape(re.sub(r"<[^>]*>", "", chapters(pair())[1]))
    values = " ".join(text.split())
    assert "EI = 3344 kNm²" in values
    assert "z1 = −60 mm" in values  # for the section modulus


def test_no_distinct_line_is_lost_and_no_utilisation():
    results = pair()
    short, full = ("".join(chapters(results, each_in_full=each)) for each in (False, True))

    def lines(text):
        return re.findall(r'<div class="line"><div class="what">.*', text)

    assert set(lines(short)) == set(lines(full))
    assert short.count("Utilisation") == full.count("Utilisation")
    assert len(list(printed_lines(short))) < 0.8 * len(list(printed_lines(full)))


def test_no_line_repeats_the_last_one_with_its_symbol():
    results = building(wall_data(loads=[axial(10), wind(0.5, n_kN_m=-20)]), floors=job_data()["floor"])
    for chapter in chapters(results):
        last = {}
        for line, symbol in re.findall(r'(<div class="line">.*?<div class="math">(<i>.*?) =.*)', chapter):
            assert last.get(symbol) != line or symbol == "<i>η</i>"
            last[symbol] = line


def test_a_name_in_a_reference_stays_text():
    assert f"As for wall {html.escape(AWKWARD)}, in 4.2" in chapters(pair({"id": AWKWARD}))[1]


def test_each_sheet_of_the_workbook_is_whole(tmp_path):
    book = quickly_read(write_report(pair(), tmp_path / "report.xlsx").read_bytes())
    texts = [[cell for row in book[name].values for cell in row if cell] for name in ("Wall A", "Wall B")]
    assert [each.count("Bending stiffness") for each in texts] == [2, 2]


def test_the_factors_of_the_wall_above_are_given_before_they_are_used():
    upper = wall_data(**PIERCED_IN_FIRE | {"id": "B", "loads": [axial(25), wind(0.4, shear_kN_m=2)]})
    lower = wall_data(id="A", length_m=upper["length_m"], loads=[{"source": "B"}])
    chapter, _ = chapters(building(lower, upper))
    for letter in "κμ":
        first = next(line for line in chapter.splitlines() if re.search(f"{letter}(</i>)?<sub>a</sub>", line))
        assert "From the analysis" in first
