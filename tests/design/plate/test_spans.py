"""A plate's spans for the deflection limits, and its bays, from docs/plates.md."""

import math
from itertools import product

import numpy as np
import pytest

from clt_design.design.plate.spans import Spans
from tests.design.plate.plates import COARSE, CORNERS, FREE, setting
from tests.jobs import (
    all_edges,
    at,
    checks,
    imposed,
    permanent,
    plate_as_written,
)

BALCONY = {"edges": FREE | {"x0": "clamped"}}


ON_A_WALL = {"edges": FREE | {"x0": "simple"}, "walls": [at(4.5, 2, 0, 4)]}


def span_at(x, y, **changes):
    spans = Spans(setting(**changes).plan, 120, np.array([1000.0 * x]), np.array([1000.0 * y]))
    return spans.lengths[0] / 1000, spans.describe(0), bool(spans.along_x[0])


@pytest.mark.parametrize(
    ("point", "changes", "length", "words", "along_x"),
    [
        ((1, 1), {}, 6, "span from x0 to x1", True),
        ((1, 1.5), {"edges": all_edges("simple")}, 4, "span from y0 to y1", False),
        ((2.5, 2), {"edges": FREE, "columns": CORNERS}, 5, "span from C1 to C4", True),
        ((2.5, 1.6), {"edges": FREE, "columns": CORNERS}, 2 * math.hypot(2, 1.1), "span from C1 to C3", True),
        ((2.5, 1.7), {"edges": FREE, "columns": CORNERS}, math.hypot(2, 1.2) + math.hypot(2, 1.8), "C1 to C4", True),
        ((5.5, 0.5), {"edges": FREE, "columns": CORNERS}, 3, "twice the cantilever from C3", True),
        ((0.35, 0.3), {"edges": FREE, "columns": CORNERS}, 2 * 0.625, "twice the cantilever from C1", False),
        ((5, 1), ON_A_WALL, 3, "twice the cantilever from I1", True),
        ((4, 1), ON_A_WALL, 4.5, "span from x0 to I1", True),
        ((5, 0), ON_A_WALL | {"openings": [at(5.75, 0.5, 0.5, 1)]}, 2, "cantilever from I1", True),
        ((5, 4), ON_A_WALL | {"openings": [at(5.75, 3.5, 0.5, 1)]}, 2, "cantilever from I1", True),
        ((5, 1), ON_A_WALL | {"openings": [at(5.75, 0.5, 0.5, 1)]}, 3, "cantilever from I1", True),
        ((5, 3), ON_A_WALL | {"openings": [at(5.75, 3.5, 0.5, 1)]}, 3, "cantilever from I1", True),
        ((1, 2), BALCONY | {"openings": [at(3, 2, 1, 1)]}, 5, "cantilever from x0", True),
        ((4, 2), BALCONY | {"openings": [at(3, 2, 1, 1)]}, 12, "cantilever from x0", True),
        ((4, 2), ON_A_WALL | {"openings": [at(3.3, 2, 1, 1)]}, 4.5, "span from x0 to I1", True),
        ((4, 2), ON_A_WALL | {"openings": [at(3.3, 1.5, 1, 3)]}, 1.4, "cantilever from I1", True),
        (
            (1, 2),
            {"size_m": [1.8, 4], "edges": all_edges("simple") | {"x0": "clamped", "x1": "free"}},
            3.6,
            "from x0",
            True,
        ),
        ((3, 3.5), {"edges": FREE | {"y1": "clamped"}}, 8, "cantilever from y1", False),
        ((5.95, 2), {"edges": FREE | {"x0": "simple"}, "walls": [at(5.9, 2, 0, 4)]}, 0.48, "at least 4h", True),
    ],
)
def test_the_span_of_a_deflection_limit(point, changes, length, words, along_x):
    found = span_at(*point, **changes)
    assert (found[0], words in found[1], found[2]) == (pytest.approx(length), True, along_x)
    assert ("at least" in found[1]) == ("at least" in words)


def test_a_point_on_a_support_has_no_limit_and_one_beside_it_has():
    assert (span_at(0, 1)[0], span_at(0.0005, 1)[0]) == (math.inf, pytest.approx(6))


@pytest.mark.parametrize(
    ("changes", "xs", "ys"),
    [
        ({"walls": [at(2, 1, 0.1, 2), at(4, 3, 2, 0.1)]}, [0, 2, 6], [0, 3, 4]),
        ({"columns": [at(2, 1, 0.1, 0.1), at(2.29, 1.31, 0.1, 0.1)]}, [0, 2.145, 6], [0, 1, 1.31, 4]),
        ({"columns": [at(0.31, 0.29, 0.1, 0.1), at(5.71, 3.69, 0.1, 0.1)]}, [0, 0.31, 6], [0, 3.69, 4]),
    ],
)
def test_lines_through_walls_and_columns_cut_the_bays_unless_they_lie_within_300_mm(changes, xs, ys):
    bays = setting(**changes, edges=all_edges("simple")).bays
    assert [sorted({each for bay in bays for each in bay.extent(axis)}) for axis in (0, 1)] == [
        pytest.approx(1000 * np.array(each)) for each in (xs, ys)
    ]


@pytest.mark.parametrize("free_corner", list(product((0.1, 3.9), repeat=2)), ids=str)
def test_a_bay_that_partly_overhangs_is_patterned_in_quarters_and_a_whole_overhang_as_one(free_corner):
    columns = [at(*each, 0.2, 0.2) for each in product((0.1, 3.9), repeat=2) if each != free_corner]
    quarters = {(x, x + 2000, y, y + 2000) for x in (0, 2000) for y in (0, 2000)}
    fields = {"size_m": [4, 4], "edges": FREE, "columns": columns}
    assert set(setting(**fields).bays) == quarters
    assert setting(**ON_A_WALL).bays == [(0, 4500, 0, 4000), (4500, 6000, 0, 4000)]


@pytest.mark.parametrize(("y", "length"), [(2, 3), (3.2, 4)])
def test_a_wall_holds_a_point_out_only_square_to_itself(y, length):
    """The wall ends at y = 3 m, and the edges y0 and y1 carry what lies beyond."""
    fields = {"edges": FREE | {"y0": "simple", "y1": "simple"}, "walls": [at(4.5, 2, 0, 2)]}
    assert span_at(5.9, y, **fields)[0] == pytest.approx(length)


def test_a_span_and_a_cantilever_from_the_first_support_are_told_apart():
    fields = {"edges": FREE | {"x0": "clamped"}, "walls": [at(4.5, 2, 0, 4)]}
    assert [span_at(x, 2, **fields)[1] for x in (1, 5)] == ["span from x0 to I1", "twice the cantilever from I1"]


def test_a_balcony_stays_a_cantilever_between_supported_sides():
    member = plate_as_written(
        size_m=[2, 9], edges=all_edges("simple") | {"x0": "clamped", "x1": "free"}, mesh={"fineness": 0.5}
    )
    assert checks(member)["deflection_inst"].limit == pytest.approx(4000 / 300)


def test_each_part_of_a_notched_balcony_has_its_own_cantilever():
    load = permanent(None, point_kN=9, **at(1.05, 0.15, 0.3, 0.3))
    fields = {"edges": {"x0": "clamped", "x1": "free"}, "openings": [at(1.7, 2, 1, 4)], "mesh": {"fineness": 0.5}}
    assert checks(plate_as_written(size_m=[2.2, 5], loads=[load], **fields))["deflection_inst"].limit == pytest.approx(
        2400 / 300
    )


def test_the_loaded_one_of_two_bays_is_named():
    member = plate_as_written(
        **COARSE, size_m=[3, 0.3], walls=[at(2, 0.15, 0, 0.3)], self_weight=False, loads=[imposed(0.1)]
    )
    assert checks(member)["deflection_inst"].note.endswith("use on bay 1")
