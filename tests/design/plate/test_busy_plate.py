"""One plate with everything on it: mirrored, turned, in balance, and under each pattern of its loads."""

from itertools import product

import numpy as np
import pytest

from tests.jobs import (
    BUSY_PLATE,
    at,
    plate_as_written,
    utilisations,
)


def _moved(data, move, swaps):
    """With every place and size taken through a movement of the plate onto itself."""

    def moved(thing):
        if "x_m" not in thing:
            return thing
        return thing | at(
            *(round(each, 9) for each in move(thing["x_m"], thing["y_m"])),
            *thing.get("size_m", [])[:: -1 if swaps else 1],
        )

    return data | {key: list(map(moved, data[key])) for key in ("openings", "columns", "walls", "probes", "loads")}


@pytest.fixture(scope="module")
def busy():
    return plate_as_written(**BUSY_PLATE)


def test_a_mirrored_plate_gives_the_same(busy):
    data = _moved(BUSY_PLATE, lambda x, y: (3.6 - x, y), False) | {
        "edges": BUSY_PLATE["edges"] | {"x0": "free", "x1": "clamped"}
    }
    mirrored = plate_as_written(**data)
    assert utilisations(mirrored) == pytest.approx(utilisations(busy), rel=1e-4)
    assert mirrored.probes == pytest.approx(
        busy.probes * np.array([1, 1, 1, 1, 1, -1, -1])[:, None], rel=1e-4, abs=1e-8
    )


def test_a_plate_turned_by_90_degrees_gives_the_same(busy):
    data = _moved(BUSY_PLATE, lambda x, y: (2.4 - y, x), True) | {"layup": "40T-30L-30T", "size_m": [2.4, 3.6]}
    turned = plate_as_written(**data | {"edges": {"x0": "free", "x1": "simple", "y0": "clamped", "y1": "free"}})
    assert utilisations(turned) == pytest.approx(utilisations(busy), rel=1e-4)
    assert turned.analysis.solution.frequencies == pytest.approx(busy.analysis.solution.frequencies, rel=1e-4)


def test_the_reactions_balance_the_loads(busy):
    solid = 3600 * 2400 - 600 * 600
    assert busy.total_loads[2:] == pytest.approx(
        [1.5e-3 * solid, 2e-3 * solid, 1200, 3000, -1e-3 * (3600 * 1200 - 600 * 300)]
    )
    assert sum(each.totals for each in busy.reactions) == pytest.approx(busy.total_loads)


def test_the_search_finds_the_worst_of_all_patterns(busy):
    """The instantaneous deflection with the imposed loads or the wind leading, over every set of bays."""
    setting, unit = busy.setting, busy.analysis.unit_deflections
    weight, least, finishes, use, wall, point, wind = setting.unit_loads.factors @ unit
    worst = 0.0
    for bays in product((0, 1), repeat=len(use)):
        for own, (a, b, c), on in product((weight, least), ((1, 1, 0.6), (0.7, 0.7, 1)), product((0, 1), repeat=5)):
            loaded = [i for i, part in enumerate(point) if part.any()]
            w = (
                (own + finishes + wall + on[4] * c * wind).sum(axis=0)
                + a * np.array(bays) @ use
                + b * np.array(on[: len(loaded)]) @ point[loaded]
            )
            worst = max(worst, 300 * np.maximum(w / setting.spans.lengths, -w / setting.spans.lengths_if_rising).max())
    assert utilisations(busy)["deflection_inst"] == pytest.approx(worst)
