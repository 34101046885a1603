"""Changed utilisations and verdicts, and what they are put down to."""

import copy
import json

import pytest

from clt_design import Job, compare
from clt_design.design import recheck
from clt_design.report.changes import Revision, changes_between, changes_data
from tests.jobs import PASSING, SAMPLES, axial, imposed, job_data, permanent, wall_data

JOB = Job.model_validate(job_data())


def with_checks(**checks):
    """Made-up results of one floor. Each check is its utilisation and status."""
    listed = [
        {"id": name, "title": name, "utilisation": utilisation, "status": status, "note": "why"}
        for name, (utilisation, status) in checks.items()
    ]
    worst = max(listed, key=lambda each: ["pass", "not_evaluated", "fail"].index(each["status"]))
    member = worst | {"id": "F1", "kind": "floor", "checks": listed, "warnings": [], "not_checked": []}
    return Revision(JOB, {"status": worst["status"], "members": [member], "warnings": []})


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ((0.501, "pass"), (0.504, "pass"), None),
        ((0.505 - 1e-10, "pass"), (0.505 + 1e-10, "pass"), None),
        ((1 + 1e-10, "fail"), (1 + 3e-10, "fail"), None),
        ((None, "fail"), (None, "fail"), None),
        ((0.5, "pass"), (0.51, "pass"), ("0.50", "0.51", False)),
        ((1.0, "pass"), (1 + 1e-9, "fail"), ("1.00", "1.000000001", True)),
        ((2.0, "fail"), (None, "fail"), ("2.00", "∞", False)),
        ((None, "not_evaluated"), (None, "fail"), ("–", "∞", True)),
    ],
)
def test_round_off_is_no_change_but_crossing_one_always_is(old, new, shown):
    for way in (1, -1):
        changes = changes_between(*(with_checks(a=each) for each in (old, new)[::way]))
        found = [
            (*(check.old.utilisation_text, check.new.utilisation_text)[::way], check.verdict_changed)
            for member in changes.members
            for check in member.checks
        ]
        assert found == ([shown] if shown else [])
        assert changes.changed == bool(shown)


def test_checks_come_and_go_and_a_changed_verdict_stands_first():
    old = with_checks(same=(0.2, "pass"), gone=(0.3, "pass"))
    new = with_checks(same=(0.2, "pass"), fine=(0.4, "pass"), open=(None, "not_evaluated"))
    [member] = changes_between(old, new).members
    assert [(each.id, each.change, each.verdict_changed) for each in member.checks] == [
        ("open", "added", True),
        ("fine", "added", False),
        ("gone", "removed", False),
    ]
    assert (member.verdict_changed, member.checks[0].new.note) == (True, "why")


def house():
    floors = [job_data(id=name, **PASSING)["floor"][0] for name in ("roof", "F1", "apart")]
    upper = wall_data(id="W2", stands_on="F1", loads=[{"source": "roof", "support": "A"}])
    return {"floor": floors, "wall": [upper, wall_data(id="W1", loads=[{"source": "W2"}])]}


def after(edit):
    new = copy.deepcopy(old := house())
    edit(new)
    return compare(Job.model_validate(old), Job.model_validate(new))


def causes(changes):
    return {each.id: each.cause_text for each in changes.members}


def test_a_change_is_followed_down_the_load_path():
    changes = after(lambda job: job["floor"][0].update(loads=[permanent(15), imposed()]))
    assert causes(changes) == {"roof": "its input", "W2": "only through roof", "W1": "only through roof"}
    assert [(each.input_changed, each.through) for each in changes.members] == [(True, ()), *[(False, ("roof",))] * 2]
    assert changes.unchanged_members == ("F1", "apart")


def test_the_floor_between_two_walls_is_a_cause_for_the_lower_one_too():
    def house(material):
        floor = job_data(id="between", material=material, **PASSING)["floor"]
        upper = wall_data(id="upper", stands_on="between", loads=[axial(100)])
        return Job.model_validate({"floor": floor, "wall": [upper, wall_data(id="lower", loads=[{"source": "upper"}])]})

    found = causes(compare(house("C24"), house("C14")))
    assert found["upper"] == found["lower"] == "only through between"


def test_a_label_is_no_cause():
    def edit(job):
        job["floor"][0]["spans_m"] = [7]
        job["wall"][0]["description"] = "Upstairs"
        job["project"] = {"revision": "B"}

    assert causes(after(edit))["W1"] == causes(after(edit))["W2"] == "only through roof"


def test_a_change_of_the_basis_is_never_put_down_only_to_the_members_above():
    def edit(job):
        job["floor"][0]["spans_m"] = [7]
        job["overrides"] = {"gamma_M": 1.5}

    assert causes(after(edit))["W1"] == "the basis of design, through roof"


def test_a_material_is_the_cause_for_those_that_use_it():
    assert causes(after(lambda job: job.update(materials={"C24": {"fm_k": 12}})))["apart"] == "its material"


def test_changed_verdicts_come_first_and_unchanged_results_last():
    def edit(job):
        job["floor"][0]["description"] = "Flat"
        job["floor"][2]["spans_m"] = [4.5]
        job["wall"][1]["loads"].append(axial(900))

    changes = after(edit)
    assert [(each.id, each.change, each.verdict_changed) for each in changes.members] == [
        ("W1", "changed", True),
        ("apart", "changed", False),
        ("roof", "unchanged", False),
    ]
    assert (changes.old_status, changes.new_status) == ("pass", "fail")


def test_warnings_and_topics_not_checked_come_and_go():
    old = Job.model_validate(job_data(materials={"spare": {"base": "C16"}}))
    new = Job.model_validate(job_data(support_length_mm=100))
    changes = compare(old, new)
    assert [(each.change, each.text) for each in changes.warnings] == [
        ("removed", "No member uses the material 'spare'.")
    ]
    assert [(each.change, each.member, each.text) for each in changes.not_checked] == [("removed", "F1", "bearing")]
    assert [each.change for each in compare(new, old).warnings] == ["added"]


def test_a_member_that_has_not_changed_is_checked_once(monkeypatch):
    checked, check_member = [], recheck.check_member
    monkeypatch.setattr(recheck, "check_member", lambda *given: checked.append(given[0].id) or check_member(*given))
    after(lambda job: job["wall"][0].update(height_m=2.8))
    assert sorted(checked) == ["F1", "W1", "W1", "W2", "W2", "apart", "roof"]


def test_the_data_is_strict_json_with_the_documented_keys():
    data = changes_data(after(lambda job: job["wall"][1]["loads"].append(axial(900))))
    assert json.loads(json.dumps(data, allow_nan=False)) == data
    [member], [edit] = data["members"], data["input"]
    keys = {*data, *edit, *member, *member["new"], *member["checks"][0]}
    manual = (SAMPLES.parent / "docs" / "compare.md").read_text(encoding="utf-8")
    assert {key for key in keys if f"`{key}`" not in manual and f"`{key}[]`" not in manual} == set()
    assert data["summary"] == "1 change of input. Results changed for 1 member, and the verdict for 1."
