"""`compare`, as a checker would use it."""

import json
from pathlib import Path

import pytest

from clt_design import check, load_job, write_report
from clt_design.cli import terminal_changes
from clt_design.report.changes import run
from tests.cli.running import cli, job_file, written
from tests.jobs import DATA, imposed, permanent, plate_data

FROZEN = DATA / "format-1"


def words(result):
    return " ".join(result.stdout.split())


@pytest.mark.parametrize("suffix", ["pdf", "xlsx"])
def test_a_job_and_its_report_are_the_same(suffix, pango):
    Path("annex.toml").write_text('extends = "EN"\n[[entry]]\nreference = "Rule"\nvalues = { gamma_M = 1.3 }')
    job = job_file(project={"annex": "annex.toml"}, loads=[permanent(), imposed(concentrated=False)])
    report = write_report(check(load_job(job)), f"report.{suffix}", brief=True)
    result = cli("compare", job, str(report))
    assert (result.exit_code, "Nothing changed" in result.stdout, "Note" in result.stdout) == (0, True, False)
    Path("annex.toml").write_text(Path("annex.toml").read_text().replace("1.3", "1.4"))
    assert "gamma_M: 1.3 -> 1.4" in cli("compare", str(report), job).stdout


def test_the_status_is_that_of_the_new_revision_and_verdicts_stand_first():
    old, new = job_file("old.json"), job_file("new.json", spans_m=[8])
    worse, better = cli("compare", old, new), cli("compare", new, old)
    assert (worse.exit_code, better.exit_code) == (1, 0)
    text = words(worse)
    assert text.startswith("Old: PASS old.json New: FAIL new.json")
    assert text.index("Changed verdicts") < text.index("Spans: 5 m -> 8 m") < text.index("Utilisations")


def test_the_json_has_the_utilisations_of_checking_each_side():
    old, new = job_file("old.json"), job_file("new.json", spans_m=[8])
    data = json.loads(cli("compare", old, new, "--json").stdout)
    for side, name in (("old", old), ("new", new)):
        [member] = json.loads(cli("check", name, "--json").stdout)["members"]
        assert data["members"][0][side]["utilisation"] == member["utilisation"]
        assert data[f"{side}_job"] == name


def test_it_says_why_a_check_is_no_longer_evaluated():
    result = cli("compare", job_file("old.json"), job_file("new.json", vibration={"method": "7.3"}))
    assert "Why not evaluated Floor F1 * The method holds only above 8 Hz" in words(result)


@pytest.mark.parametrize("suffix", ["pdf", "xlsx"])
def test_a_report_of_another_version_gets_a_note(monkeypatch, suffix):
    monkeypatch.setattr(run, "__version__", "9.0")
    report = str(FROZEN / "reports" / f"floor.{suffix}")
    assert "was written by clt-design 0.1.0. Its job is checked here by 9.0" in words(cli("compare", report, report))
    [note] = json.loads(cli("compare", job_file(), report, "--json").stdout)["notes"]
    assert note.startswith("NEW")


@pytest.mark.parametrize("suffix", ["html", "json"])
def test_a_report_without_its_job_is_refused(suffix):
    write_report(check(load_job(job_file())), f"report.{suffix}")
    result = cli("compare", f"report.{suffix}", "job.json")
    assert result.exit_code == 2
    assert result.stderr.startswith(f"error: OLD (report.{suffix}): ")
    assert "Give the job itself, or its PDF or Excel report." in result.stderr


def test_bad_input_names_its_side():
    good, bad = job_file(), job_file("bad.json", spans_m=[-1])
    too_large = written({"plate": [plate_data(mesh={"size_mm": 1})]}, "large.json")
    for old, new, named in (
        (good, bad, "NEW (bad.json): floor F1"),
        ("none.pdf", good, "OLD (none.pdf): There is no such file"),
        (good, too_large, "NEW (large.json): plate P1"),
    ):
        result = cli("compare", old, new, "--json")
        assert (result.exit_code, result.stdout) == (2, "")
        assert result.stderr.startswith(f"error: {named}")


def test_users_text_stays_text_and_whole_at_80_columns(monkeypatch):
    monkeypatch.setattr(terminal_changes, "PIPE_WIDTH", 80)
    name = "[red]:smile:[/b]" + "x" * 44
    old, new = (job_file(f"[b]{span}.json", id=name, spans_m=[span], loads=[permanent(span, name)]) for span in (3, 8))
    result = cli("compare", old, new)
    assert max(map(len, result.stdout.splitlines())) <= 80
    assert "…" not in result.stdout
    assert all(text in "".join(result.stdout.split()) for text in (old, f"Floor{name}", f"Load'{name}'"))
