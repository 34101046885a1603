"""Stacks of walls with openings, against statics on every mm of their length."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.design.wall.examples import anchors, bare, greatest_kN, windows
from tests.jobs import at, axial, building, wind


def openings_between(ends):
    return windows(*(((a + b) / 2000, (b - a) / 1000) for a, b in zip(ends[::2], ends[1::2], strict=True)))


def piers_and_stretches(ends, length):
    """Each pier carries the wall up to the middle of the openings beside it."""
    middles = [0, *((a + b) // 2 for a, b in zip(ends[::2], ends[1::2], strict=True)), length]
    return list(zip([0, *ends[1::2]], [*ends[::2], length], strict=True)), list(pairwise(middles))


def traced_down(storeys, members, coupled):
    """Each pier's hold-down, tension and compression. A storey's `place` is where the shorter wall above it starts."""
    loads, V = np.zeros((3, 0)), 0.0
    for (length, place, ends, g, w, v), member in zip(storeys, members, strict=True):
        x, (piers, stretches) = np.arange(length) + 0.5, piers_and_stretches(ends, length)
        solid, V = np.concatenate([x[a:b] for a, b in piers]), V + v * length
        arriving = np.pad(loads, ((0, 0), (place, length - place - loads.shape[1]))) + np.c_[[g, w, 0]]
        G, W, T = loads = np.zeros((3, length))
        for (a, b), (start, end), pier in zip(piers, stretches, member.piers, strict=True):
            G[a:b], W[a:b], T[a:b] = arriving[:, start:end].sum(axis=1) / (b - a)
            arm = x[a:b] - (a + b) / 2
            T[a:b] += arriving[2, a:b] @ arm * arm / ((b - a) ** 3 / 12)
            if coupled:
                T[a:b] += V * 3000 * (x[a:b] - solid.mean()) / (len(solid) * (solid.var() + 1 / 12))
            else:
                T[a:b] += V * 3000 * float(pier.shear_share or 1) * arm / ((b - a) ** 3 / 12)
            tension = np.maximum(0, 1.5 * (np.outer([1, -1], T[a:b]) - W[a:b]) - 0.9 * G[a:b])
            pressure = 1.35 * G[a:b] + 1.5 * np.maximum(0, W[a:b] + abs(T[a:b]))
            yield member, pier.name, tension.sum(axis=1).max() / 1000, tension.max(), pressure.max()


def ends_within(length):
    marks = st.sets(st.sampled_from(range(500, length, 500)), max_size=5)
    return marks.map(lambda each: sorted(each)[: len(each) // 2 * 2])


@st.composite
def stacks(draw, lengths):
    storeys, above = [], 0
    for length in sorted(draw(st.sampled_from(lengths)) for _ in range(3)):
        place = 250 * draw(st.integers(0, (length - above) // 250))
        loads = (draw(st.sampled_from(each)) for each in ([1, 5, 17], [0, -3, -10], [0, 2, 5]))
        storeys.append((length, place, draw(ends_within(length)), *loads))
        above = length
    return storeys


@pytest.mark.parametrize("lengths", [[6000], [2000, 3500, 6000]])
@settings(max_examples=40)
@given(st.data(), st.booleans())
def test_no_pier_of_a_stack_gets_less_than_statics_bring_to_it(lengths, data, coupled):
    storeys, walls = data.draw(stacks(lengths)), []
    for i, (length, _, ends, g, w, v) in enumerate(storeys):
        loads = [axial(g), wind(None, n_kN_m=w, shear_kN_m=v), *[{"source": f"W{i - 1}"}] * bool(i)]
        walls.append(bare(f"W{i}", length / 1000, *loads, openings=openings_between(ends)))
    for member, pier, force, tension, pressure in traced_down(storeys, building(*walls).members, coupled):
        found = (*anchors(member).get(pier, (0, 0)), greatest_kN(member))
        assert np.all(np.array(found) >= np.array([tension, force, pressure]) * (1 - 1e-5) - 1e-6)


@pytest.mark.parametrize(
    ("above", "ends", "length"),
    [
        (2000, [1000, 2500, 3000, 4000], 6000),
        (6000, [500, 1500], 3500),
        (12000, [200, 600], 4000),
        (2000, [], 6000),
        (6000, [], 3500),
    ],
)
def test_the_overturning_of_a_wall_of_another_length_lands_at_its_worst_place(above, ends, length):
    """A unit moment slides along in steps of 5 mm. Without openings, the shorter wall stays within the longer."""
    upper = bare("W2", above / 1000, wind(None, shear_kN_m=5))
    lower = bare("W1", length / 1000, {"source": "W2"}, openings=openings_between(ends))
    member = building(lower, upper).members[0]
    x = np.arange(length) + 0.5
    first, last = (-above, length) if ends else sorted((0, length - above))
    from_middle = x - np.arange(first, last + 1, 5)[:, None] - above / 2
    loads = np.where(abs(from_middle) < above / 2, 12 * from_middle / above**3, 0)
    for (a, b), (start, end), pier in zip(*piers_and_stretches(ends, length), member.piers, strict=True):
        mean = loads[:, start:end].sum(axis=1) / (b - a)
        slope = 6 * loads[:, a:b] @ (x[a:b] - (a + b) / 2) / (b - a) ** 2
        expected = worst_of(np.c_[mean - slope, mean + slope])
        assert worst_of(np.array(pier.moment_loads_from_above)) == pytest.approx(expected, rel=1e-3, abs=0)


def worst_of(edges):
    """The greatest end load, and the greatest mean of the part of one sign, of loads that run from edge to edge."""
    along = np.linspace(*edges.T, 2001)
    return abs(edges).max(), max(np.maximum(sign * along, 0).mean(axis=0).max() for sign in (1, -1))


def _two_storeys(**lower):
    """8 kN/m of shear on each wall of 3 × 5 m, with a floor of 200 mm between them."""
    deck = {"id": "F", "layup": "40-40-40-40-40", "spans_m": [4], "loads": [], "self_weight": False}
    gale = {"name": "wind", "action": "wind", "shear_kN_m": 8}
    common = {"layup": "30-40-30", "height_m": 3, "length_m": 5, "self_weight": False, "eccentricity_mm": 0}
    upper = common | {"id": "W2", "stands_on": "F", "loads": [gale]}
    return building(upper, common | {"id": "W1", "loads": [{"source": "W2"}, gale]} | lower, floors=[deck]).members[-1]


def test_the_floor_between_two_walls_counts_in_the_lever_arm():
    assert sum(each.load.M for each in _two_storeys().cases) == pytest.approx(40e6 * (3 + 0.2))


def test_under_a_wall_the_piers_bear_on_the_floor_above_as_one_section():
    """Two piers of 2 m have a second moment of (5³ − 1³)/12 per thickness."""
    (bearing,) = (each for each in _two_storeys(openings=[at(2.5, 1.5, 1, 1)]).checks if each.id == "bearing")
    assert bearing.effect == pytest.approx(1.5 * 120 * 2.5 / (124 / 12) / 100)
