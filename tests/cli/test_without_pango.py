"""The HTML takes the place of the PDF, and nobody is left to think that there is a new PDF."""

import json
import sys
from pathlib import Path

import pytest

from tests.cli.running import cli, job_file, reports

DATED = {"date": "2026-03-31"}


@pytest.fixture(autouse=True)
def _pango_does_not_load(tmp_path_factory, monkeypatch):
    """As WeasyPrint fails without it, in workers too."""
    folder = tmp_path_factory.mktemp("no_pango")
    (folder / "weasyprint.py").write_text("raise OSError('cannot load library libgobject-2.0-0')")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)


@pytest.mark.parametrize(
    ("arguments", "stem"),
    [
        (["report", "job.json"], "job"),
        (["section", "40-20-40", "-o", "reports"], "section-40L-20T-40L"),
        (["span-table", "--layup", "40-20-40", "--permanent-kN-m2", "1"], "span-table"),
    ],
)
def test_each_command_writes_the_rest_and_says_what_to_do(arguments, stem):
    job_file()
    result = cli(*arguments)
    assert (result.exit_code, reports()) == (3, [f"{stem}.html", f"{stem}.xlsx"])
    assert f"{stem}.pdf was not written" in result.stderr
    assert all(words in result.stderr for words in ("apt-get install", "brew install", "ucrt-x86_64-pango", "Ctrl+P"))
    assert [Path(line).suffix for line in result.stdout.splitlines() if line.startswith("Wrote")] == [".html", ".xlsx"]


@pytest.mark.parametrize("workers", ["1", "2"])
def test_a_batch_gets_the_html_that_it_could_have_asked_for(workers):
    jobs = [job_file("a/job.json", project=DATED), "missing.json", job_file("b/job.json", project=DATED, spans_m=[9])]
    result = cli("report", *jobs, "--brief", "--workers", workers)
    assert (result.exit_code, reports()) == (3, ["job-2.html", "job-2.xlsx", "job.html", "job.xlsx"])
    assert (result.stderr.count("apt-get install"), result.stderr.count("missing.json")) == (1, 1)
    cli("report", *jobs, "--brief", "--workers", "1", "--format", "html", "-o", "asked")
    for name in ("job.html", "job-2.html"):
        assert Path("reports", name).read_bytes() == Path("asked", name).read_bytes()


@pytest.mark.parametrize(("formats", "status"), [("pdf", 3), ("pdf,html", 3), ("html", 0)])
def test_the_html_is_written_once(formats, status):
    result = cli("report", job_file(), "--format", formats)
    assert (result.exit_code, reports(), result.stdout.count("Wrote")) == (status, ["job.html"], 1)


def test_json_on_standard_output_stays_json():
    result = cli("section", "40-20-40", "--json", "-o", "reports")
    assert (result.exit_code, "plate" in json.loads(result.stdout)) == (3, True)


def earlier_pdf(content):
    Path("reports").mkdir(exist_ok=True)
    Path("reports/job.pdf").write_bytes(content)


def test_an_earlier_pdf_is_kept_under_a_name_that_says_so():
    for content in (b"first", b"second"):
        earlier_pdf(content)
        assert "job.pdf was from an earlier run" in cli("report", job_file(), "--format", "pdf").stderr
    pdfs = {path.name: path.read_bytes() for path in Path("reports").glob("*.pdf")}
    assert pdfs == {"job-outdated.pdf": b"first", "job-outdated-2.pdf": b"second"}


def test_an_earlier_pdf_that_is_open_in_a_viewer_is_named(monkeypatch):
    def in_use(*_):
        raise PermissionError

    earlier_pdf(b"first")
    monkeypatch.setattr(Path, "rename", in_use)
    result = cli("report", job_file(), "--format", "pdf")
    assert (result.exit_code, reports()) == (3, ["job.html", "job.pdf"])
    assert "job.pdf is from an earlier run, and cannot be renamed" in result.stderr
