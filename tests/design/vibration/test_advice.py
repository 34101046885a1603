"""The warnings where the vibration criteria do not fit the floor."""

import pytest

from tests.jobs import floor, imposed, permanent, plate, snow

SECOND = {"method": "second_generation", "R": 12, "w_lim_mm": 0.5}
COARSE = {"mesh": {"fineness": 0.25}}


def count(words, member):
    return sum(words in each for each in member.warnings)


def test_a_bare_panel_that_passes_hamms_class_is_warned_of():
    member = floor(project={"annex": "AT"}, layup="40-40-40-40-40", spans_m=[5.5], loads=[imposed()])
    assert (member.status, count("floating screed", member)) == ("pass", 1)


@pytest.mark.parametrize(
    "changes",
    [
        {"project": {"annex": "AT"}, "vibration": {"screed_mm": 50}},
        {"project": {"annex": "AT"}, "vibration": {"method": "none"}},
        {"project": {"annex": "AT"}, "loads": [permanent(), snow()]},
        {"loads": [permanent(), imposed(5, "C3")]},
        {"vibration": SECOND, "spans_m": [5, 5]},
        {"vibration": SECOND | {"long_walk": False}, "width_m": 12},
    ],
    ids=str,
)
def test_a_floor_that_fits_its_criteria_gets_no_warning(changes):
    assert floor(**changes).warnings == ()


@pytest.mark.parametrize("category", ["C4", "C5"])
@pytest.mark.parametrize("options", [None, {"method": "hamm"}, SECOND, {"method": "none"}], ids=str)
def test_rhythmic_load_is_warned_of_whatever_the_method(category, options):
    member = floor(vibration=options, loads=[permanent(), imposed(5, category)])
    assert count(f"(category {category}) is not checked. The vibration criteria are for walking", member) == 1


@pytest.mark.parametrize("changes", [{"width_m": 12}, {"spans_m": [5, 5], "cantilever_left_m": 1}], ids=str)
def test_a_floor_with_room_for_a_long_walk_is_asked_about_it(changes):
    assert count("long_walk", floor(vibration=SECOND, **changes)) == 1


def test_a_plate_gets_the_same_warnings():
    member = plate(vibration={"method": "hamm"}, loads=[imposed(5, "C4")], **COARSE)
    assert (count("floating screed", member), count("Rhythmic load", member)) == (1, 1)
