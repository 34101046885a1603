import math
from itertools import pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from clt_design.report.figures.thinning import TOLERANCE, thinned


def distance(point, start, end):
    p, chord = np.subtract(point, start), np.subtract(end, start)
    share = np.clip(p @ chord / (chord @ chord), 0, 1) if chord @ chord else 0
    return math.hypot(*(p - share * chord))


@given(st.lists(st.tuples(st.integers(-40, 40), st.integers(-4, 4)), min_size=13, max_size=60))
def test_no_point_ends_up_visibly_off_the_line(steps):
    points = [tuple(each) for each in np.cumsum(np.array(steps) / 50, axis=0)]
    kept = thinned(points)
    assert (kept[0], kept[-1]) == (points[0], points[-1])
    assert max(min(distance(point, *ends) for ends in pairwise(kept)) for point in points) <= TOLERANCE + 1e-9


def test_a_shear_diagram_keeps_its_corners_only():
    ramp = [(x, 10 - x) for x in range(21)] + [(x, 30 - x) for x in range(20, 41)]
    assert thinned(ramp) == [(0, 10), (20, -10), (20, 10), (40, -10)]
