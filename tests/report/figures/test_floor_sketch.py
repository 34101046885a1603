import pytest

from clt_design.locale import ENGLISH
from clt_design.report.figures.floor_sketch import _MAX_ROWS, draw_sketch
from tests.jobs import floor, permanent


@pytest.mark.parametrize(("left_out", "words"), [(1, "1 more load."), (2, "2 more loads.")])
def test_the_sketch_counts_the_loads_that_it_has_no_room_for(left_out, words):
    loads = [permanent(0.1, f"load {number}") for number in range(_MAX_ROWS + left_out)]
    assert words in draw_sketch(floor(self_weight=False, loads=loads), ENGLISH)
