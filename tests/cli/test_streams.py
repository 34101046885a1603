"""What the commands print into pipes and files."""

import json
import os
import select
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.cli.running import job_file, reports

IN_CP1252 = (
    "import sys; sys.stdout.reconfigure(encoding='cp1252'); sys.stderr.reconfigure(encoding='cp1252');"
    "from clt_design.cli import main; main()"
)
"""The program, with its streams as Python opens them on a western Windows."""


def program(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding=""):
    environment = os.environ | {"PYTHONIOENCODING": encoding, "PYTHONUNBUFFERED": ""}
    command = [sys.executable, "-c", IN_CP1252, *arguments]
    return subprocess.run(command, stdout=stdout, stderr=stderr, env=environment, check=False)


def errors(result):
    return [line for line in result.stderr.decode().splitlines() if not line.startswith("warning: ")]


def test_a_pipe_gets_every_symbol_and_letter():
    assert all(each in program("section", "40-20-40").stdout.decode() for each in ("κ_x", "γ_xz", "ε_x", "cm⁴"))
    result = program("check", job_file(project={"name": "Łódź 東京"}), "Šťastný.json")
    assert "Łódź 東京" in result.stdout.decode()
    assert "Šťastný.json: There is no such file" in result.stderr.decode()


def test_an_encoding_that_was_asked_for_has_what_it_lacks_spelled_out():
    printed = program("section", "40-20-40", encoding="cp1252").stdout.decode("cp1252")
    assert all(each in printed for each in ("kappa_x", "gamma_xz", "epsilon_x", "cm^4"))
    assert "?" not in printed
    assert "\\u" not in printed
    result = program("check", job_file(project={"name": "Łódź"}), encoding="cp1252")
    assert result.stdout.decode("cp1252").startswith(r"\u0141ód\u017a")


@contextmanager
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        yield pipe


def as_a_closed_pipe_on_windows():
    """Writing to this gives EINVAL too."""
    if not hasattr(select, "epoll"):
        pytest.skip("Only Linux has it")
    return select.epoll()


@pytest.mark.parametrize("pipe", [closed_pipe, as_a_closed_pipe_on_windows])
class TestWhenTheReaderHasLeft:
    @pytest.mark.parametrize(
        ("arguments", "status"),
        [(["check", "job.json"], 0), (["check", "fails.json", "--json"], 1), (["schema"], 0), (["--help"], 0)],
    )
    def test_the_exit_status_is_still_the_verdict(self, pipe, arguments, status):
        job_file()
        job_file("fails.json", spans_m=[9])
        with pipe() as stdout:
            result = program(*arguments, stdout=stdout)
        assert (result.returncode, errors(result)) == (status, [])

    def test_every_report_is_still_written(self, pipe):
        jobs = [job_file("a.json"), "missing.json", job_file("b.json")]
        with pipe() as both:
            result = program("report", *jobs, "--format", "json", "--workers", "1", stdout=both, stderr=both)
        assert (result.returncode, reports()) == (2, ["a.json", "b.json"])


def test_a_file_gets_all_of_the_output():
    with Path("out.json").open("wb") as file:
        assert program("check", job_file(), "--json", stdout=file).returncode == 0
    assert json.loads(Path("out.json").read_bytes())["status"] == "pass"


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has /dev/full")
@pytest.mark.parametrize("arguments", [["check", "job.json"], ["check", "job.json", "--json"], ["--version"]])
def test_output_that_is_lost_on_a_full_disk_is_an_error(arguments):
    job_file()
    with Path("/dev/full").open("wb") as full:
        result = program(*arguments, stdout=full)
    assert result.returncode == 3
    assert errors(result) == ["error: Cannot write the output: No space left on device. Send it elsewhere."]
