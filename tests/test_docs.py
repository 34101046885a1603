"""The manual's examples, run as a reader would."""

import json
import os
import re
import runpy
import shlex
import shutil
import subprocess
import tomllib
from pathlib import Path

import openpyxl
import pytest

from clt_design import Job, check, write_report
from clt_design.design.floor import member as floor_member
from clt_design.job.studies.catalogue import load_catalogue
from clt_design.standards import annex
from tests.cli.running import cli, reports
from tests.conftest import _missing
from tests.jobs import SAMPLES, checks, job_data, permanent, run, wall_data
from tests.service.running import PATIENCE_S, running

ROOT = SAMPLES.parent
PAGES = {path.stem: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
RUN_ELSEWHERE = ("serve", "verify", "watch")
"""By tests/service and tests/verification."""
USUAL_SERVICE = "http://127.0.0.1:8000"


def blocks(page, *languages):
    found = re.findall(r"^```(\w*)\n(.*?)^```", PAGES[page].read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    return [(language, text) for language, text in found if language in languages]


@pytest.fixture(autouse=True)
def _beside_the_samples(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    shutil.copy(SAMPLES / "office" / "logo.png", tmp_path)
    monkeypatch.chdir(tmp_path)


def run_commands(text):
    for line in text.splitlines():
        words = shlex.split(line, comments=True)
        if words[0] == "clt-design" and words[1] not in RUN_ELSEWHERE:
            result = cli(*words[1:])
            assert result.exit_code == ("exit status 1" in line), (line, result.output)


@pytest.mark.usefixtures("pango")
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh") and page not in ("README", "tutorial")])
def test_commands(page):
    for _, text in blocks(page, "sh"):
        run_commands(text)


@pytest.mark.usefixtures("pango")
def test_the_readme_leads_from_nothing_to_both_reports():
    for _, text in blocks("README", "sh"):
        run_commands(text)
    assert Path("job.xlsx").exists()
    assert reports() == ["job.pdf", "job.xlsx"]


@pytest.mark.usefixtures("pango")
def test_the_tutorial():
    for language, text in blocks("tutorial", "sh", "toml"):
        if language == "sh":
            run_commands(text)
        else:
            with Path("cottage.toml").open("a") as job:
                job.write(text)
    assert "F1, not evaluated: The method holds only above 8 Hz" in cli("check", "cottage.toml").stdout
    assert Path("reports/sized.pdf").exists()


@pytest.mark.usefixtures("pango")
def test_the_services_curl_lines(tmp_path):
    """In a shell, as typed but for the port. Neither a proxy nor the user's .curlrc comes between."""
    if not shutil.which("curl"):
        _missing("curl is not installed")
    lines = [line for _, text in blocks("service", "sh") for line in text.splitlines() if line.startswith("curl ")]
    run_commands("clt-design new job.toml\nclt-design new job.xlsx")
    (tmp_path / ".curlrc").touch()
    direct = os.environ | {"no_proxy": "127.0.0.1", "CURL_HOME": str(tmp_path)}
    (folder := tmp_path / "service").mkdir()

    def output(line, url):
        assert re.findall(r"\w+://[\w.:]+", line) == [USUAL_SERVICE]
        typed = line.replace(USUAL_SERVICE, url)
        return subprocess.run(typed, shell=True, env=direct, check=True, capture_output=True, timeout=PATIENCE_S).stdout

    with running(folder, "--workers", "1") as service:
        checked, _ = (output(line, service.url) for line in lines)
    printed = json.loads(cli("check", "job.toml", "--json").stdout)
    served = json.loads(checked)
    assert served["status"] == printed["status"]
    assert {each["id"]: each["utilisation"] for each in served["members"]} == pytest.approx(
        {each["id"]: each["utilisation"] for each in printed["members"]}
    )
    assert Path(lines[1].partition("# saves ")[2]).read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python") and page != "development"])
def test_python(page, capsys):
    for _, text in blocks(page, "python"):
        exec(text, {})
        assert re.search(r"\d\.\d", capsys.readouterr().out)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "toml") and page not in ("tutorial", "verification")]
)
def test_pieces_of_jobs_are_valid(page):
    for _, text in blocks(page, "toml"):
        piece, job = tomllib.loads(text), job_data()
        if "extends" in piece:
            Path("annex.toml").write_text(text, encoding="utf-8")
            job["project"] = {"annex": "annex.toml"}
        elif piece.keys() <= Job.model_fields.keys():
            job["floor"].append(job["floor"][0] | {"id": "F0"})
            job |= piece | {"wall": [*piece.get("wall", ()), wall_data(id="W2", loads=[permanent(None, n_kN_m=9)])]}
        else:
            job["floor"][0] |= piece
        assert Job.model_validate(job).floor


def test_the_catalogue():
    Path("own.csv").write_text(blocks("sizing", "csv")[0][1])
    assert load_catalogue("own.csv")[0].names == ("Our mill 100 L3",)


def test_a_new_check_reaches_every_output(monkeypatch):
    exec(blocks("development", "python")[0][1], names := {})
    monkeypatch.setattr(floor_member, "bearing_check", names["slenderness_check"])
    results = run(spans_m=[5.0])
    assert checks(results.members[0])["slenderness"].utilisation == pytest.approx(5000 / 160 / 35)
    assert "Span over depth" in write_report(results, "a.html").read_text(encoding="utf-8")
    assert '"slenderness"' in write_report(results, "a.json").read_text()
    rows = openpyxl.load_workbook(write_report(results, "a.xlsx"))["Floor F1"].values
    assert next(row[4] for row in rows if row[0] == "Span over depth").startswith("=")


def test_a_new_annex_is_one_file(monkeypatch, tmp_path):
    shutil.copytree(annex.FOLDER, tmp_path / "data")
    (tmp_path / "data" / "annexes" / "XX.toml").write_text(blocks("development", "toml")[0][1])
    monkeypatch.setattr(annex, "FOLDER", tmp_path / "data")
    monkeypatch.setattr(annex, "annex_names", annex.annex_names.__wrapped__)
    bending = checks(check(Job.model_validate(job_data({"annex": "XX"}))).members[0])["bending"]
    assert bending.limit == pytest.approx(0.8 * 24 / 1.3)


def test_the_job_reference_is_that_of_the_models():
    script = runpy.run_path(str(ROOT / "scripts" / "build_job_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["reference"]()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", PAGES[page].read_text(encoding="utf-8")):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], anchor
