"""A plate's warnings, what it leaves unchecked, and its progress, from docs/plates.md."""

import pytest

from clt_design import Job, check
from clt_design.design.plate import member as plate_member
from clt_design.design.plate.accuracy import MeshAccuracy
from tests.design.plate.plates import COARSE, CORNERS, FREE, setting
from tests.jobs import at, imposed, permanent, plate_data, wind


@pytest.mark.parametrize(
    ("words", "within", "beyond"),
    [
        ("clamp the plate", *({"walls": [at(x, 2, 0, 4)]} for x in (0.245, 0.235))),
        ("clamp the plate", {"walls": [at(1.1, 2, 2, 0)]}, {"columns": [at(0.3, 2, 0.2, 0.2)]}),
        ("clamp the plate", {"columns": [at(x, 2, 0.2, 0.2) for x in (2, 2.3)]}, {"walls": [at(5.8, 2, 0, 1)]}),
        (
            "stands on a support",
            *({"loads": [permanent(None, point_kN=1, **at(x, 2, 0.05, 0.05))]} for x in (0.04, 0.03)),
        ),
        (
            "stands on a support",
            *(
                {"loads": [permanent(**size, **at(0.025, 2, 0.05, 1))]}
                for size in ({"q": 1}, {"q": None, "line_kN_m": 1})
            ),
        ),
        ("acts upwards", {"loads": [wind(-1), permanent(0.5)]}, {"loads": [permanent(-0.5)]}),
        (
            "never act together",
            *({"loads": [wind(1, "a", **at(1, 2, 2, 4)), wind(1, "b", **at(x, 2, 2, 4))]} for x in (2.9, 3)),
        ),
        (
            "never act together",
            {"loads": [wind(1, **at(1, 2, 2, 4)), imposed(**at(4, 2, 2, 4))]},
            {"loads": [wind(1, "a"), wind(1, "b", **at(1, 2, 2, 4)), wind(1, "c", **at(4, 2, 2, 4))]},
        ),
        ("Linear layers", {}, {"mesh": {"thickness_order": 1}}),
    ],
)
def test_a_warning_starts_where_its_range_ends(words, within, beyond):
    texts = (
        plate_member._warnings(setting(**each), [], MeshAccuracy((1, 1), {}, False), []) for each in (within, beyond)
    )
    assert [words in " ".join(each) for each in texts] == [False, True]


def test_one_upward_part_of_a_case_is_warned_of_and_winds_that_overlap_in_one_part_are_not():
    def text(*loads):
        return " ".join(plate_member._warnings(setting(loads=list(loads)), [], MeshAccuracy((1, 1), {}, False), []))

    left, right = at(1, 2, 2, 4), at(4, 2, 2, 4)
    assert "acts upwards" in text(permanent(1, **left), permanent(-1, **right))
    assert not text(wind(1, "a", **left), wind(1, "a", **right), wind(1, "b", **left))


def test_what_is_not_checked_follows_the_supports_and_the_loads():
    def topics(**changes):
        return set(plate_member._not_checked(setting(**changes), False))

    assert topics() - topics(support_length_mm=100) == {"bearing at the edges"}
    assert topics() - topics(edges=FREE, columns=CORNERS) == {"bearing at the edges"}
    assert topics(loads=[imposed(), permanent(None, point_kN=1, **at(1, 1))]) - topics() == {
        "crushing under point loads"
    }


@pytest.mark.parametrize("fire", [None, {"minutes": 15}], ids=str)
def test_progress_only_rises_and_ends_at_1(fire):
    shares = []
    job = Job.model_validate({"plate": [plate_data(**COARSE, size_m=[2, 0.4], fire=fire)]})
    check(job, progress=lambda name, share: shares.append(share))
    assert (shares, shares[0] >= 0, shares[-1]) == (sorted(shares), True, 1)
