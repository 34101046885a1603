"""Checking again gives what a cold check gives, from the members that an edit reaches and no others."""

import json
from copy import deepcopy
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design import JobError, check
from clt_design.design.recheck import Rechecker, is_unchanged
from clt_design.job.files.load import job_from_bytes
from clt_design.report.json.results import results_data, to_json
from clt_design.report.templates import Templates
from clt_design.report.write import render_member
from tests.jobs import PASSING, axial, imposed, permanent, plate_data, snow, wall_data


def deck(name, **more):
    loads = [permanent(), imposed()]
    return {"id": name, "layup": "40-20-40-20-40", "spans_m": [4.0], "loads": loads, **PASSING} | more


def carrying(name, *loads, **more):
    return {"id": name, "layup": "30-40-30", "height_m": 2.8, "loads": list(loads)} | more


HOUSE = {
    "project": {"name": "House", "date": "2026-01-01"},
    "materials": {"soft": {"base": "C16", "fm_k": 15}},
    "overrides": {},
    "floor": [
        deck("Roof", loads=[permanent(), snow()], vibration={"method": "none"}),
        deck("Upper", material="C30"),
        deck("Porch", material="soft"),
    ],
    "wall": [
        carrying("Low", {"source": "Top"}, {"source": "Upper", "support": "A"}),
        carrying("Top", {"source": "Roof", "support": "A"}, stands_on="Upper"),
        wall_data(id="Alone"),
    ],
}
EVERY_MEMBER = {"Roof", "Upper", "Porch", "Low", "Top", "Alone"}
QUICK_PLATE = plate_data(mesh={"fineness": 0.5}, loads=[permanent(), imposed(concentrated=False)])


def job_of(data):
    """The key 'annex_file' stands for the content of the office's annex."""
    data = deepcopy(data)
    files = {}
    if values := data.pop("annex_file", None):
        data["project"]["annex"] = "office.toml"
        files["annex.toml"] = f'extends = "EN"\n[[entry]]\nreference = "Ours"\nvalues = {{ {values} }}\n'.encode()
    return job_from_bytes(json.dumps(data).encode(), Path("job.json"), None, files)


def members(data):
    return [*data["floor"], *data["wall"]]


def put(table, key, value):
    """None takes the key out. `table` is a table of the job, the id of a member, or empty for the job itself."""

    def edit(data):
        target = {"": data, **data, **{each["id"]: each for each in members(data)}}.get(table, {})
        target.pop(key, None)
        target.update({} if value is None else {key: deepcopy(value)})

    return edit


def remove(name):
    def edit(data):
        for kind in ("floor", "wall"):
            data[kind] = [each for each in data[kind] if each["id"] != name]
        for each in data["wall"]:
            each["loads"] = [load for load in each["loads"] if load.get("source") != name] or [axial(20)]
            if each.get("stands_on") == name:
                del each["stands_on"]

    return edit


def rename(old, new):
    return lambda data: data.update(json.loads(json.dumps(data).replace(f'"{old}"', f'"{new}"')))


def reverse(kind):
    return lambda data: data[kind].reverse()


def restore(data):
    data.clear()
    data.update(deepcopy(HOUSE))


def edited(*edits):
    data = deepcopy(HOUSE)
    for edit in edits:
        edit(data)
    return job_of(data)


def putting(tables, key, *values):
    return st.builds(put, st.sampled_from(tables), st.just(key), st.sampled_from([*values, None]))


FLOORS, WALLS = ["Roof", "Upper", "Porch"], ["Low", "Top", "Alone"]
EDITS = st.one_of(
    putting(FLOORS + WALLS, "material", "soft", "C30", "C24"),
    putting(FLOORS + WALLS, "fire", {"minutes": 30}),
    putting(FLOORS + WALLS, "service_class", 2),
    putting(FLOORS, "support_length_mm", 80),
    putting(FLOORS, "cantilever_left_m", 0.8),
    putting(WALLS, "eccentricity_mm", 0, 20),
    putting(WALLS, "stands_on", "Upper", "Porch"),
    putting(["project"], "consequence_class", 1, 3),
    putting(["project"], "combination", "6.10ab"),
    putting(["project"], "annex", "SE", "DE"),
    putting(["project"], "date", "1990-01-01"),
    putting(["overrides"], "gamma_M", 1.4, {"value": 1.4, "reason": "Ours"}),
    putting(["overrides"], "k_c90", 1.1),
    putting(["overrides"], "fr_k", 0.9),
    putting(["materials"], "soft", {"base": "C16", "fc90_k": 1.5}, {"E0_mean": 9000}),
    putting(["materials"], "C24", {"fm_k": 20}),
    putting(["materials"], "C30", {"fc90_k": 2.0}),
    putting([""], "annex_file", "w_inst_ratio = 400", "gamma_M = 1.35"),
    st.sampled_from(FLOORS + WALLS).map(remove),
    st.sampled_from(FLOORS + WALLS).map(lambda name: rename(name, f"{name} 2")),
    st.sampled_from([reverse("floor"), reverse("wall"), restore]),
)


def assert_as_cold(results, with_pages=False):
    cold = check(results.job)
    assert to_json(results_data(results)) == to_json(results_data(cold))
    assert list(results.basis.usage.items()) == list(cold.basis.usage.items())
    for member in cold.members if with_pages else ():
        page, expected = (render_member(each, member.id, templates=Templates()) for each in (results, cold))
        assert page == expected


@settings(max_examples=25)
@given(st.lists(st.lists(EDITS, min_size=1, max_size=2), min_size=3, max_size=6))
def test_after_any_saves_the_results_are_those_of_a_cold_check(saves):
    rechecker, data = Rechecker(), deepcopy(HOUSE)
    rechecker.check(job_of(data))
    for edits in saves:
        before = deepcopy(data)
        for edit in edits:
            edit(data)
        try:
            job = job_of(data)
        except JobError:
            data = before
        else:
            assert_as_cold(rechecker.check(job).results)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (restore, set()),
        (put("Low", "height_m", 3), {"Low"}),
        (put("Top", "height_m", 3), {"Top", "Low"}),
        (put("Roof", "spans_m", [4.5]), {"Roof", "Top", "Low"}),
        (put("Upper", "layup", "40-40-40"), {"Upper", "Top", "Low"}),
        (put("Top", "eccentricity_mm", 0), {"Top", "Low"}),  # the default, but now stated
        (put("Top", "stands_on", None), {"Top", "Low"}),  # only it used the floor's strength across the grain
        (put("project", "name", "Another"), set()),
        (put("", "office", {"name": "Ours"}), set()),
        (reverse("floor"), set()),
        (remove("Low"), set()),
        (remove("Porch"), set()),
        (remove("Top"), {"Low"}),
        (rename("Top", "Attic"), {"Attic", "Low"}),
        (put("materials", "spare", {"fm_k": 20}), set()),
        (put("materials", "soft", {"base": "C18"}), {"Porch"}),
        (put("materials", "C30", {"fc90_k": 2.0}), {"Upper", "Top", "Low"}),
        (put("project", "consequence_class", 3), EVERY_MEMBER),
        (put("overrides", "gamma_M", 1.4), EVERY_MEMBER),
    ],
)
def test_only_what_an_edit_reaches_is_checked_again(edit, expected):
    rechecker, heard = Rechecker(), []
    assert set(rechecker.check(edited()).checked_again) == EVERY_MEMBER
    again = rechecker.check(edited(edit), lambda member: heard.append(member.id))
    assert set(heard) == set(again.checked_again) == expected
    assert_as_cold(again.results)


def test_an_annex_file_that_changes_under_its_name():
    rechecker = Rechecker()
    rechecker.check(edited(put("", "annex_file", "gamma_M = 1.3")))
    assert rechecker.check(edited(put("", "annex_file", "gamma_M = 1.3"))).checked_again == ()
    assert set(rechecker.check(edited(put("", "annex_file", "gamma_M = 1.4"))).checked_again) == EVERY_MEMBER


def test_the_pages_are_those_of_a_cold_check_and_showing_them_uses_no_values():
    rechecker, in_fire = Rechecker(), put("Upper", "fire", {"minutes": 30})
    assert_as_cold(rechecker.check(edited(in_fire)).results, with_pages=True)
    assert_as_cold(rechecker.check(edited(in_fire, put("Top", "height_m", 3))).results, with_pages=True)


class Stop(Exception):
    pass


def stopping_at(name):
    def heartbeat(member):
        if member.id == name:
            raise Stop

    return heartbeat


def test_a_check_that_is_stopped_loses_nothing():
    rechecker, longer, heard = Rechecker(), edited(put("Roof", "spans_m", [4.5])), []
    rechecker.check(edited())
    with pytest.raises(Stop):
        rechecker.check(longer, stopping_at("Low"))
    again = rechecker.check(longer, lambda member: heard.append(member.id))
    assert (heard, set(again.checked_again)) == (["Low"], {"Roof", "Top", "Low"})
    assert_as_cold(again.results)

    with pytest.raises(Stop):
        rechecker.check(edited(), stopping_at("Low"))
    assert rechecker.check(longer).checked_again == (), "the edit was undone"


def test_a_plate_is_solved_once_whatever_happens_to_the_wall_under_it():
    def under_a_plate(*more, **wall):
        walls = [carrying("W", {"source": "P1", "support": "x0"}, **wall)]
        return job_of({"plate": [QUICK_PLATE, *more], "wall": walls})

    rechecker, beats = Rechecker(), []
    rechecker.check(under_a_plate(), beats.append)
    assert len(beats) > 10, "a plate can be stopped on its way"
    with pytest.raises(JobError, match="plate P2"):
        rechecker.check(under_a_plate(plate_data(id="P2", size_m=[12, 12], mesh={"size_mm": 50})))
    again = rechecker.check(under_a_plate(height_m=3))
    assert again.checked_again == ("W",)
    assert_as_cold(again.results, with_pages=True)


def test_a_members_check_is_worth_finishing_unless_the_newer_job_changes_it():
    old = edited()
    roof = old.floor[0]
    assert is_unchanged(roof, old, edited(put("Low", "height_m", 3), put("project", "name", "Another")))
    for edit in (put("Roof", "spans_m", [4.5]), remove("Roof"), put("overrides", "gamma_M", 1.4)):
        assert not is_unchanged(roof, old, edited(edit))
