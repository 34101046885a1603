"""Job arguments as cmd and PowerShell pass them: as typed."""

import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from clt_design.cli import app, process
from clt_design.cli.arguments import with_home_and_variables
from tests.cli.running import cli, job_file, reports


def checked(*patterns):
    data = json.loads(cli("check", *patterns, "--json").stdout)
    return [Path(each["job"]).as_posix() for each in (data if isinstance(data, list) else [data])]


def test_a_name_in_brackets_is_that_job_on_windows(monkeypatch, capsys):
    job_file("Haus A.json")
    monkeypatch.setattr("typer.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(process, "prepare_streams", lambda: None)
    monkeypatch.setattr(sys, "argv", ["clt-design", "check", job_file("Haus [A].json", spans_m=[9])])
    with pytest.raises(SystemExit) as ended:
        process.run(app)
    assert (ended.value.code, "(Haus [A].json)" in capsys.readouterr().out) == (1, True)


@pytest.mark.parametrize(
    ("patterns", "jobs"),
    [
        (["*.json"], ["Haus A.json", "Haus [A].json", "b.json"]),
        (["?.json", "Haus A.json"], ["b.json", "Haus A.json"]),
        (["Haus [A]*"], ["Haus [A].json"]),
        (["[old]/*.json"], ["[old]/c.json"]),
        (["**/c.json"], ["[old]/c.json", "o/c.json"]),
    ],
)
def test_only_star_and_question_mark_are_wildcards(patterns, jobs):
    for name in ("b.json", "Haus [A].json", "Haus A.json", "[old]/c.json", "o/c.json", "~$b.json", ".hidden.json"):
        job_file(name)
    assert sorted(checked(*patterns)) == sorted(jobs)


def test_matches_come_in_order_and_from_any_folder(tmp_path):
    for name in "cab":
        job_file(f"jobs/{name}.json")
    assert cli("report", str(tmp_path / "jobs" / "*.json"), "--format", "json").exit_code == 0
    assert reports() == ["a.json", "b.json", "c.json"]
    assert checked("jobs/?.json") == ["jobs/a.json", "jobs/b.json", "jobs/c.json"]


@pytest.mark.parametrize("missing", ["Haus [A].json", "*.toml"])
def test_what_matches_nothing_is_an_error(missing):
    job_file("Haus A.json")
    result = cli("check", missing)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"error: {missing}: ")


@pytest.mark.parametrize("command", [["convert", "*.json", "out.toml"], ["size", "*.json"], ["span-table", "*.json"]])
def test_a_command_of_one_job_refuses_a_pattern_of_two(command):
    job_file("a.json")
    job_file("b.json")
    result = cli(*command)
    assert (result.exit_code, "matches 2 files" in result.stderr) == (2, True)


def test_a_command_of_one_job_takes_a_pattern_of_one():
    job_file("a.json")
    job_file("~$a.json")
    assert (cli("convert", "*.json", "out.toml").exit_code, Path("out.toml").exists()) == (0, True)


def test_home_and_variables_are_filled_in_but_names_are_kept(monkeypatch):
    monkeypatch.setenv("JOBS", r"D:\1 jobs")
    assert with_home_and_variables(r"~\a.xlsx") == rf"{Path.home()}\a.xlsx"
    assert with_home_and_variables(r"%JOBS%\a.xlsx") == r"D:\1 jobs\a.xlsx"
    names = ["~$a.xlsx", "~old.xlsx", "Offer $$.toml", "$JOBS.toml", "50%%.toml", "5%to8%.toml"]
    assert [with_home_and_variables(name) for name in names] == names
