import json
import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design import Job, check, load_job
from clt_design.errors import OutputError
from clt_design.job.parts import independent_parts
from clt_design.report import digest
from clt_design.report.json.results import results_data
from clt_design.system.parallel import Crew, map_in_order, map_with_own_share, started
from tests.cli.running import cli, job_file, reports, written
from tests.jobs import PASSING, job_data, permanent
from tests.service.running import wait_for

DATED = {"date": "2026-03-31"}


def street(houses):
    """Each house has a floor on two storeys of wall. Only the last uses the override and the material."""
    data = job_data(DATED, {"spruce": {"base": "C24"}, "idle": {"base": "C16"}}, {"kdef_sc2": 1.1, "kdef_sc3": 2.5})
    floor = data["floor"][0] | PASSING
    data["floor"] = [floor | {"id": f"F{i}", "spans_m": [3 + i / 10]} for i in range(houses)]
    data["floor"][-1] |= {"material": "spruce", "service_class": 2}
    wall = {"layup": "30-40-30", "height_m": 3}
    data["wall"] = [wall | {"id": f"L{i}", "loads": [{"source": f"U{i}"}]} for i in range(houses)]
    data["wall"] += [wall | {"id": f"U{i}", "loads": [{"source": f"F{i}", "support": "A"}]} for i in range(houses)]
    del data["overrides"]["kdef_sc3"]
    return data


@pytest.mark.parametrize(
    ("workers", "sharing"), [("1", map_with_own_share), ("2", map_with_own_share), ("2", map_in_order)]
)
def test_a_job_checked_in_parts_gives_the_results_of_the_whole(workers, sharing, monkeypatch):
    """So small a job may be done before a worker has started, unless the workers have to do it all."""
    monkeypatch.setattr(digest, "map_with_own_share", sharing)
    monkeypatch.setattr(digest, "MEMBERS_PER_WORKER", 5)
    whole = json.loads(json.dumps(results_data(check(load_job(written(street(16)))))))
    assert whole["warnings"] == ["No member uses the material 'idle'."]
    assert json.loads(cli("check", "job.json", "--json", "--workers", workers).stdout) == whole | {"job": "job.json"}


@given(st.lists(st.integers(-1, 5), min_size=1, max_size=8), st.integers(1, 6))
def test_parts_hold_each_member_once_with_all_that_it_names(floors_named, size):
    data = street(6)
    data["wall"] = [
        {"id": f"W{i}", "layup": "30-40-30", "height_m": 3, "loads": [permanent(None, n_kN_m=5)]}
        | ({"stands_on": f"F{floor}"} if floor >= 0 else {"loads": [{"source": f"W{i - 1}"}]} if i else {})
        for i, floor in enumerate(floors_named)
    ]
    ids = []
    for part in independent_parts(Job.model_validate(data), size):
        Job.model_validate(part.model_dump(exclude_unset=True))  # refuses a name that is not in the part
        ids += [each.id for each in (*part.floor, *part.wall)]
    assert sorted(ids) == sorted(each["id"] for each in (*data["floor"], *data["wall"]))


def test_jobs_side_by_side_give_the_bytes_and_order_of_one_by_one():
    plate = {"id": "P1", "layup": "40-30-40", "size_m": [1.5, 1.2], "loads": [permanent()], "mesh": {"size_mm": 400}}
    jobs = [
        job_file(f"{folder}/house.json", project=DATED, spans_m=[span])
        for folder, span in zip("ab", (4, 9), strict=True)
    ]
    jobs += [job_file("bad.json", spans_m=[-1]), written({"project": DATED, "plate": [plate]}, "house-2.json")]
    runs = []
    for workers in "12":
        result = cli("report", *jobs, "~$house.xlsx", "--format", "xlsx,json,vtu", "--workers", workers)
        runs.append((result.exit_code, result.stdout, {name: Path("reports", name).read_bytes() for name in reports()}))
        assert "bad.json: floor F1, spans_m" in result.stderr
        assert "~$" not in result.stderr
    assert runs[0] == runs[1]
    statuses = {name: json.loads(content)["status"] for name, content in runs[1][2].items() if name.endswith("json")}
    assert (runs[1][0], statuses["house.json"], statuses["house-3.json"]) == (2, "pass", "fail")
    assert "house-2.vtu" in reports()


@pytest.mark.usefixtures("pango")
def test_pages_laid_out_on_two_cores_are_the_same_bytes():
    for workers in "12":
        cli("report", written(street(2)), "--brief", "--format", "pdf", "--workers", workers, "-o", workers)
    assert Path("1/job.pdf").read_bytes() == Path("2/job.pdf").read_bytes()


def pid_once_a_worker_has_begun(number):
    Path(f"{number}.begun").touch()
    wait_for(Path("2.begun").exists)
    return number, os.getpid()


def test_this_process_takes_the_first_items_and_a_worker_the_last():
    shares = []
    done = map_with_own_share(pid_once_a_worker_has_begun, range(3), "", Crew(2, lambda _, share: shares.append(share)))
    assert [number for number, _ in done] == [0, 1, 2]
    assert done[0][1] == os.getpid() != done[2][1]
    assert shares == sorted(shares)


def test_of_several_errors_the_first_is_raised():
    with pytest.raises(ValueError, match="first"):
        map_with_own_share(int, ["1", "first", "3", "second"], "", Crew(2))


def test_a_worker_that_dies_takes_only_its_own_item():
    with started(eval, ["__import__('os')._exit(9)", "1 + 1", "2 + 2"], 2) as (dies, *others):
        with pytest.raises(OutputError, match="--workers 1"):
            dies()
        assert [each() for each in others] == [2, 4]


@pytest.mark.skipif(os.name != "posix", reason="Ctrl-C is sent to a process group")
def test_ctrl_c_leaves_whole_files_and_no_worker():
    jobs = [job_file(f"{i}.json") for i in range(200)]
    command = [sys.executable, "-u", "-m", "clt_design", "report", *jobs, "--format", "xlsx", "--workers", "2"]
    process = subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits 'ignore'
    )
    next(line for line in process.stdout if line.startswith(b"Wrote"))
    os.killpg(process.pid, signal.SIGINT)
    errors = process.communicate(timeout=120)[1]  # ends only when every worker has closed its copy of the pipes
    assert (process.returncode, b"Traceback" in errors) == (130, False)
    assert 0 < len(reports()) < len(jobs)
    assert all(load_job(Path("reports", name)).floor for name in reports())


@pytest.mark.usefixtures("pango")
@pytest.mark.parametrize("copies", [1, 2])
def test_what_a_pdf_lacks_is_told_from_the_workers_too(copies):
    jobs = [Path(f"{copy}.json") for copy in range(copies)]
    for job in jobs:
        job.write_text(json.dumps(job_data() | {"project": {"name": "Haus \U0010fffd"}}))
    result = cli("report", *map(str, jobs), "--brief", "--workers", "2")
    said = [line for line in result.stderr.splitlines() if "U+10FFFD" in line]
    assert [line.split(": ")[:2] for line in said] == [
        ["warning", str(Path("reports", f"{n}.pdf"))] for n in range(copies)
    ]


def test_full_works_out_every_check_and_excludes_brief():
    job = written(job_data())
    for folder, flags in {"usual": [], "full": ["--full"]}.items():
        cli("report", job, "--format", "html", "-o", folder, *flags)
    usual, full = (Path(each, "job.html").read_text("utf-8").count("<h3>") for each in ("usual", "full"))
    # Two govern, and two cannot be evaluated.
    worked_out = ("bending", "deflection_net_fin", "vibration_frequency", "vibration_velocity")
    assert (usual, full) == (len(worked_out), len(check(load_job(job)).members[0].checks))
    refused = cli("report", job, "--brief", "--full")
    assert (refused.exit_code, "either brief or full" in refused.stderr) == (2, True)


@pytest.mark.usefixtures("pango")
def test_workers_leave_no_temporary_files(tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr("tempfile.tempdir", None)
    assert cli("report", written(street(1)), "--brief", "--format", "pdf", "--workers", "2").exit_code in (0, 1)
    assert list(temporary.iterdir()) == []


def test_a_worker_that_dies_while_it_stands_by_is_no_fault_of_the_program():
    def work_until_it_is_missed(start):
        for _ in range(300):
            start(time.sleep, 0.05)()

    with (
        Crew(2).standing_by(partial(os._exit, 9)) as crew,
        crew.hired(2, int) as start,
        pytest.raises(OutputError, match="--workers 1"),
    ):
        work_until_it_is_missed(start)
