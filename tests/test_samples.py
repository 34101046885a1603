import json

import pytest

from clt_design import Job, check, load_job
from clt_design.design import run
from tests.cli.running import cli
from tests.jobs import SAMPLES, checks

FAILING = {"rolling-shear-wall.toml": ["W1"], "walls.toml": ["W3"]}
FIRST, OFFICE = str(SAMPLES / "first-floor.toml"), SAMPLES / "office"


@pytest.mark.parametrize(
    "path", sorted(path for path in SAMPLES.iterdir() if path.is_file()), ids=lambda path: path.name
)
def test_each_sample_gives_the_verdict_that_it_promises(path, sample_results, tmp_path, monkeypatch):
    results = sample_results(path.name)

    def checked_already(job, progress):
        assert job == results.job
        return results

    monkeypatch.setattr(run, "check", checked_already)
    result = cli("report", str(path), "--format", "json,html", "--brief", "-o", str(tmp_path))
    members = json.loads((tmp_path / f"{path.stem}.json").read_text())["members"]
    assert [each["id"] for each in members if each["status"] != "pass"] == FAILING.get(path.name, [])
    assert result.exit_code == (path.name in FAILING)


def test_the_wall_fails_in_rolling_shear_alone_and_passes_without_its_gaps():
    job = load_job(SAMPLES / "rolling-shear-wall.toml")
    found = checks(check(job).members[0])
    assert (found["buckling"].status, found["buckling_rolling_shear"].status) == ("pass", "fail")
    closed = job.wall[0].model_dump(exclude_unset=True, exclude={"gap_cross_mm"})
    assert check(Job.model_validate({"wall": [closed]})).status == "pass"


def test_gaps_raise_rolling_shear_more_than_bending(sample_results):
    solid, spaced = map(checks, sample_results("gaps.toml").members)
    bending, rolling = (spaced[key].effect / solid[key].effect for key in ("bending", "rolling_shear"))
    assert rolling > 1.4 * bending > 1.4


def test_the_offices_files(tmp_path):
    cli("report", FIRST, "--settings", str(OFFICE / "settings.toml"), "--format", "html", "-o", str(tmp_path))
    assert "Your office" in (tmp_path / "first-floor.html").read_text(encoding="utf-8")
    assert "CLT 1" in cli("size", FIRST, "--catalogue", str(OFFICE / "catalogue.csv")).stdout
    data = load_job(FIRST).model_dump(exclude_unset=True) | {"project": {"annex": str(OFFICE / "annex.toml")}}
    assert checks(check(Job.model_validate(data)).members[0])["deflection_inst"].limit == pytest.approx(4200 / 400)
