"""The comparison with a release notices each way to break a promise, and lets the package grow."""

import json

import pytest

import clt_design
from clt_design.cli import app
from tests.promises.describe import describe_api, describe_commands, describe_json
from tests.promises.frozen import broken_keys, broken_names, frozen


def broken_in(module, owner):
    released = {name: value for name, value in frozen(f"names/{module}").items() if name.partition(".")[0] == owner}
    return broken_names(released, describe_api(module))


@pytest.mark.parametrize(
    ("write_report", "faults"),
    [
        (lambda results, path="", more=0, *, brief=False, templates=None, other=0: 0, []),
        (lambda results, file, *, templates=None, brief=False: 0, ["path is gone", "file is new and has no default"]),
        (lambda path, results, *, templates=None, brief=False: 0, ["results has moved", "path has moved"]),
        (lambda results, path, *, templates=None, brief=False, other: 0, ["other is new and has no default"]),
        (
            lambda results, path, *, templates=None, brief: 0,
            ["brief was keyword-only, optional, and is keyword-only, required"],
        ),
        (
            lambda results, *, path, templates=None, brief=False: 0,
            ["path was positional or keyword, required, and is keyword-only, required"],
        ),
    ],
)
def test_a_changed_signature(monkeypatch, write_report, faults):
    monkeypatch.setitem(vars(clt_design), "write_report", write_report)
    assert broken_in("clt_design", "write_report") == [f"write_report: {fault}" for fault in faults]


def test_a_name_that_leaves_all(monkeypatch):
    monkeypatch.setattr(clt_design, "__all__", [name for name in clt_design.__all__ if name != "check"])
    assert broken_in("clt_design", "check") == ["check is gone"]


def test_a_lost_property_and_a_method_that_became_a_property(monkeypatch):
    from clt_design.mechanics import Section

    monkeypatch.delattr(clt_design.Results, "status")
    monkeypatch.setattr(Section, "depths", property())
    assert broken_in("clt_design", "Results") == ["Results.status is gone"]
    assert broken_in("clt_design.mechanics", "Section") == ["Section.depths cannot be called"]


def test_a_command_that_loses_a_flag(monkeypatch):
    def convert(job: str, out: str):
        pass

    (command,) = (each for each in app.registered_commands if each.callback.__name__ == "convert")
    monkeypatch.setattr(command, "callback", convert)
    assert broken_names(frozen("names/commands"), describe_commands()) == ["convert: --force is gone"]


@pytest.mark.parametrize(
    ("wall", "faults"),
    [
        ({"k_c": 1, "note": "New", "more": []}, []),
        ({"note": None}, [".members[wall].k_c is gone"]),
        ({"k_c": "0.5", "note": None}, [".members[wall].k_c held ['number'], and holds ['string']"]),
        ({"k_c": None, "note": None}, [".members[wall].k_c held ['number'], and holds []"]),
    ],
)
def test_a_changed_key(wall, faults):
    def keys(wall):
        return describe_json(json.dumps({"members": [{"kind": "floor", "k_c": 0.5}, {"kind": "wall", **wall}]}))

    assert broken_keys(keys({"k_c": 0.5, "note": None}), keys(wall)) == faults
