"""The summary's drawing of who carries whom."""

import math
import re
import subprocess
from dataclasses import replace
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import ImageColor, ImageFont
from pypdf import PdfReader

from clt_design.calc import Status
from clt_design.locale import ENGLISH
from clt_design.report.blocks import Chapter, Part
from clt_design.report.chapters.document import compose
from clt_design.report.figures.load_path import load_path_figures
from clt_design.report.figures.load_path_drawing import BANDS, FAILS, Shown, draw_load_path
from clt_design.report.figures.load_path_graph import Arrow, ids_in
from clt_design.report.figures.load_path_labels import box_width_for, wrapped
from clt_design.report.figures.load_path_layout import sheets_of
from clt_design.report.figures.svg import FONT_SIZE, WIDTH
from clt_design.report.pdf.html import render_html
from clt_design.report.pdf.layout import render_pdf
from clt_design.report.templates import Templates
from tests.jobs import AWKWARD, axial, building, job_data, wall_data
from tests.locale.pseudo import pseudo_language, unmarked

PAGE_HEIGHT = (297 - 20 - 17) * 72 / 25.4
"""Of the text, in points."""


def laid_out(*links):
    """'a>B' passes load and 'B_a' stands on. Members with a capital first letter stand, and the others lie."""
    arrows = [Arrow(*re.split("[>_]", link), "_" in link) for link in links]
    return sheets_of(arrows, {name: name[0].isupper() for name in ids_in(arrows)})


def boxes_of(*links):
    [[placed]] = laid_out(*links)
    return placed.group.boxes


def rows_of(*links):
    boxes = boxes_of(*links)
    tops = sorted({box.top for box in boxes.values()})
    return [" ".join(sorted(name for name, box in boxes.items() if box.top == top)) for top in tops]


def tower(storeys, walls, prefix=""):
    for storey in range(storeys, 0, -1):
        for wall in (f"W{prefix}{number}." for number in range(walls)):
            yield f"f{prefix}{storey}>{wall}{storey}"
            if storey > 1:
                yield from (f"{wall}{storey}>{wall}{storey - 1}", f"{wall}{storey}_f{prefix}{storey - 1}")


def drawn(sheet, **shown):
    names = (name for placed in sheet for name in placed.group.boxes)
    everyone = {name: Shown(Status.PASS, 0.5, 4, True) for name in names} | shown
    return ElementTree.fromstring(draw_load_path(sheet, everyone, False, ENGLISH))


def texts_in(drawing):
    return ["".join(each.itertext()) for each in drawing.iterfind(".//{*}text")]


def crossings(group):
    """Of an arrow with the bar of a member that it passes."""
    boxes = group.boxes
    for arrow, x in group.lanes.items():
        upper, lower = sorted(boxes[name].middle for name in arrow[:2])
        yield from (box.id for box in boxes.values() if upper < box.middle < lower and box.bar[0] <= x <= box.bar[1])


def assert_legible(links):
    sheets = laid_out(*links)
    groups = [placed.group for sheet in sheets for placed in sheet]
    assert sorted(f"{a}{'_' if presses else '>'}{b}" for each in groups for a, b, presses in each.lanes) == sorted(
        links
    )
    for sheet in sheets:
        boxes = [box.moved(left, top) for group, left, top in sheet for box in group.boxes.values()]
        assert all(box.bar[0] >= 0 and box.bar[1] < WIDTH for box in boxes)
        assert float(drawn(sheet)[0].get("height").removesuffix("pt")) < PAGE_HEIGHT - 50  # a heading and a caption
        for a, b in combinations(boxes, 2):
            assert a.bar[1] < b.bar[0] or b.bar[1] < a.bar[0] or a.bottom < b.top or b.bottom < a.top
    for group in groups:
        spans = {arrow: sorted(group.boxes[name].middle for name in arrow[:2]) for arrow in group.lanes}
        for arrow, x in group.lanes.items():
            upper, lower = spans[arrow]
            for box in group.boxes.values():
                if box.id in arrow[:2]:
                    assert box.bar[0] <= x <= box.bar[1]
                else:
                    assert not (box.left <= x <= box.right and upper < box.bottom and box.top < lower)
            assert arrow.only_presses or group.boxes[arrow.start].bottom < group.boxes[arrow.end].top
        for a, b in combinations(group.lanes, 2):
            assert group.lanes[a] != group.lanes[b] or spans[a][1] <= spans[b][0] or spans[b][1] <= spans[a][0]


@st.composite
def any_links(draw):
    """Whatever may carry whatever. A member may even stand on a floor above it."""
    kinds = draw(st.lists(st.sampled_from(["W", "W", "f", "W" + "long " * 11]), min_size=2, max_size=30))
    names = [f"{kind}{number}" for number, kind in enumerate(kinds)]
    ends = st.lists(st.integers(0, len(names) - 1), min_size=2, max_size=2, unique=True)
    links = [f"{names[min(pair)]}>{names[max(pair)]}" for pair in draw(st.lists(ends, min_size=1, max_size=60))]
    floors = [name for name in names if name.startswith("f")]
    for wall in (name for name in names if floors and name not in floors and draw(st.booleans())):
        links.append(f"{wall}_{draw(st.sampled_from(floors))}")
    return list(dict.fromkeys(links))


@settings(max_examples=100)
@given(any_links())
def test_every_arrow_is_drawn_once_and_nothing_overlaps(links):
    assert_legible(links)


@pytest.mark.parametrize(
    ("links", "figures"),
    [
        (list(tower(20, 9)), 5),
        (list(tower(20, 3, "x" * 55)), 4),
        ([f"f>W{number}" for number in range(200)], 4),
        ([f"f{number}>W" for number in range(200)], 4),
        ([f"f{number}>W{number}" for number in range(100)], 2),
    ],
)
def test_a_large_job_takes_several_figures(links, figures):
    assert_legible(links)
    assert 1 < len(laid_out(*links)) <= figures


def test_floors_lie_between_the_walls_even_if_no_wall_says_what_it_stands_on():
    assert rows_of("r>A2", "r>B2", "A2>A1", "B2>B1", "f>A1", "f>B1") == ["r", "A2 B2", "f", "A1 B1"]


def test_a_low_roof_is_in_the_storey_of_the_wall_that_carries_it():
    assert rows_of("r>A2", "A2>A1", "f>A1", "porch>A1", "porch>B1") == ["r", "A2", "f porch", "A1 B1"]


def test_walls_under_one_roof_are_in_one_storey_though_one_stack_ends_early():
    links = "r>A3", "A3>A2", "A2>A1", "r>B3", "B3>B2", "f>B2"
    assert rows_of(*links) == ["r", "A3 B3", "f", "A2 B2", "A1"]


def test_what_lies_on_something_that_lies_is_in_its_storey():
    assert rows_of("A2>A1", "f>beam", "beam>A1") == ["A2", "f", "beam", "A1"]


def test_a_stack_is_one_column_and_only_inner_walls_cross_a_floor():
    [[placed]] = laid_out(*tower(4, 3))
    assert len({box.left for name, box in placed.group.boxes.items() if name.startswith("W")}) == 3
    assert sorted(crossings(placed.group)) == ["f1", "f2", "f3"]


def test_bays_need_no_crossing_whatever_the_order_of_the_job():
    bays = [f"f{bay}>W{bay + side}" for bay in (3, 0, 4, 2, 1) for side in (1, 0)]
    assert rows_of(*bays) == ["f0 f1 f2 f3 f4", "W0 W1 W2 W3 W4 W5"]
    [[placed]] = laid_out(*bays)
    assert not list(crossings(placed.group))


def test_a_small_job_gets_a_small_figure():
    [sheet] = laid_out("f>A", "f>B", "g>C")
    assert float(drawn(sheet)[0].get("height").removesuffix("pt")) < PAGE_HEIGHT / 8


@settings(max_examples=200)
@given(st.text("WM@mwAQOil1 -_/.&ÆæЖжШщÖß", min_size=1, max_size=60).map(lambda text: " ".join(text.split())))
def test_an_id_is_whole_and_fits_its_box_in_the_real_font(name):
    font = ImageFont.truetype(Templates().find("fonts/SourceSans3-Semibold.ttf"), 100)
    lines = wrapped(name, width := box_width_for(name))
    assert "".join(lines).replace(" ", "") == name.replace(" ", "")
    assert max(map(font.getlength, lines)) * FONT_SIZE / 100 < width


@pytest.mark.parametrize(
    ("utilisation", "text"), [(1.2, "1.20"), (1.0004, "1.0004"), (1 + 1e-9, "> 1"), (math.inf, "∞"), (1e7, "> 999")]
)
def test_a_failure_never_reads_as_one_and_has_a_cross(utilisation, text):
    [sheet] = laid_out("f>W")
    passing, failing = drawn(sheet), drawn(sheet, W=Shown(Status.FAIL, utilisation, 4, True))
    assert text in texts_in(failing)
    assert len(failing.findall(".//{*}path")) == len(passing.findall(".//{*}path")) + 1


def test_what_is_not_evaluated_is_marked_whatever_its_utilisation():
    [sheet] = laid_out("f>W")
    texts = texts_in(drawn(sheet, W=Shown(Status.NOT_EVALUATED, 0.2, 4), f=Shown(Status.NOT_EVALUATED, math.nan, 5)))
    assert texts.count("?") == 3  # one is the legend's
    assert {"0.20", "–", "NOT EVALUATED"} <= set(texts)


@pytest.mark.parametrize(("utilisation", "band"), [(0, 0.5), (0.504, 0.5), (0.51, 0.7), (0.9, 0.9), (1, 1.0)])
def test_a_box_has_the_colour_of_the_number_in_it(utilisation, band):
    [sheet] = laid_out("f>W")
    both = dict.fromkeys("fW", Shown(Status.PASS, utilisation, 4))
    fills = [each.get("fill") for each in drawn(sheet, **both).iterfind(".//{*}path")]
    assert [limit for limit, fill in BANDS.items() if fills.count(fill) > 1] == [band]


def test_the_colours_darken_in_greyscale():
    greys = [ImageColor.getcolor(colour, "L") for colour in (*BANDS.values(), FAILS)]
    assert all(lighter - darker > 20 for lighter, darker in pairwise(greys))


LONG = "Party wall between the flats and the stairs on level 2.5"


@pytest.fixture(scope="module")
def results():
    floors = [job_data(id=name)["floor"][0] for name in (AWKWARD, "alone")]
    return building(
        wall_data(id="1.01", loads=[{"source": AWKWARD, "support": "A"}]),
        wall_data(id=LONG, loads=[{"source": "1.01"}, axial(900)]),
        floors=floors,
        office={"decimal_comma": True},
    )


@pytest.fixture(scope="module")
def document(results):
    """With the figure alone in its summary."""
    whole = compose(results)
    first = len(whole.chapters) - len(whole.members) + 1
    numbers = {each.id: number for number, each in enumerate(results.members, first)}
    members = [Chapter(each.title, []) for each in whole.members]
    summary = Chapter("Summary", [Part("", load_path_figures(results, numbers))])
    return replace(whole, summary=summary, members=members, basis=Chapter("Basis", []), limits=Chapter("Limits", []))


def test_there_is_no_figure_where_no_member_carries_another(results):
    assert load_path_figures(building(wall_data()), {}) == []
    assert load_path_figures(replace(results, members=results.members[-1:]), {}) == []


def test_the_caption_says_that_members_are_left_out(results):
    [figure] = load_path_figures(results, {})
    assert "alone" not in figure.draw(ENGLISH)
    assert "left out" in figure.caption


def test_numbers_take_the_decimal_comma_and_ids_stay_as_typed(document, results):
    [drawing] = re.findall('<div class="load-path".*?</div>', render_html(document, Templates()))
    texts = texts_in(ElementTree.fromstring(drawing))
    assert {"η ≤ 0,7", f"{results.members[0].utilisation:.2f}".replace(".", ",")} <= set(texts)
    assert all(name in " ".join(texts) for name in ("1.01", LONG, AWKWARD))


def test_in_the_pdf_a_link_to_its_chapter_lies_over_each_member(document, pango, pdftotext, tmp_path):
    (path := tmp_path / "report.pdf").write_bytes(render_pdf(document, Templates()))
    reader = PdfReader(path)
    [page] = [page for page in reader.pages if "passes its load to" in page.extract_text()]
    under_link = {}
    for link in (each.get_object() for each in page["/Annots"]):
        left, top, right, bottom = link["/Rect"]
        area = {"-x": left, "-y": page.mediabox.height - top, "-W": right - left, "-H": top - bottom}
        options = area | dict.fromkeys(("-f", "-l"), page.page_number + 1)
        words = [word for key, value in options.items() for word in (key, str(round(value)))]
        text = subprocess.check_output([pdftotext, *words, path, "-"], encoding="utf-8")
        under_link[link["/Dest"]] = " ".join(text.split())
    assert len(under_link) == 3
    for title, name in (("Floor", AWKWARD), ("Wall", "1.01"), ("Wall", LONG)):
        [anchor] = [anchor for anchor, text in under_link.items() if text.startswith(name)]
        target = reader.pages[reader.get_destination_page_number(reader.named_destinations[anchor])]
        assert f"{anchor.removeprefix('c')} {title} {name[:10]}" in " ".join(target.extract_text().split())


def test_every_word_can_be_translated(tmp_path):
    [sheet] = laid_out("f>W", "V_f")
    shown = dict.fromkeys("fVW", Shown(Status.NOT_EVALUATED, 0.5, 4, True))
    drawing = ElementTree.fromstring(draw_load_path(sheet, shown, False, pseudo_language(tmp_path)))
    assert unmarked(texts_in(drawing)) == {}
