"""Whatever one job does, the service goes on."""

import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from clt_design.job.files.load import MAX_BYTES
from tests.jobs import plate_data
from tests.service.running import (
    PATIENCE_S,
    UNDER_WINE,
    endless_job,
    is_gone,
    job,
    only_problem,
    running,
    wait_for,
    was_killed,
)

finds_the_busy_worker = pytest.mark.skipif(UNDER_WINE, reason="Wine does not tell the CPU time of another process")


def still_answers(service):
    return service.post("/check", content=job()).json()["members"][0]["id"] == "F1"


def test_too_large_a_file_is_refused_however_it_comes(service):
    with service.begin_post(b"", length=10**12) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"
    megabyte = b" " * 10**6
    in_chunks = service.post("/check", content=(megabyte for _ in range(MAX_BYTES // 10**6 + 2)))
    assert "content-length" not in in_chunks.request.headers
    just_over = service.post("/check", files={"file": ("a.toml", b" " * (MAX_BYTES + 1))})
    assert only_problem(in_chunks, 413) == only_problem(just_over, 413)
    assert still_answers(service)


@finds_the_busy_worker
def test_a_heavy_job_holds_nobody_up_and_ends_when_its_client_leaves(service):
    with service.begin_post(endless_job()):
        worker = service.busy_worker()
        assert still_answers(service)
        assert not is_gone(worker)
    service.wait_for_load(0)
    assert was_killed(worker)


def test_overload_is_refused_before_the_upload(service):
    with ExitStack() as connections:
        for _ in range(6):
            connections.enter_context(service.begin_post(b"{", length=100))
        service.wait_for_load(0, waiting=6)
        reply = service.post("/check", content=job())
        assert "busy" in only_problem(reply, 503)["message"]
        assert int(reply.headers["retry-after"]) > 0
        with service.begin_post(b"", length=100) as unsent:
            assert unsent.recv(12) == b"HTTP/1.1 503"
        assert service.get("/").status_code == service.client.head("/health").status_code == 200
    service.wait_for_load(0)
    assert still_answers(service)


def test_a_job_past_the_readers_limits_is_a_wrong_job(service):
    assert "nested too deeply" in only_problem(service.post("/check", content=b'{"a":' * 10**5), 422)["message"]
    assert only_problem(service.post("/check", content=job(spans_m=[3] * 5000)), 422)["where"] == "floor F1, spans_m"


@finds_the_busy_worker
def test_a_crash_costs_only_its_own_job(service):
    with ThreadPoolExecutor(1) as threads:
        reply = threads.submit(service.post, "/check", content=endless_job())
        service.busy_worker().kill()
        assert "crashed" in only_problem(reply.result(), 500)["message"]
    assert still_answers(service)


def test_the_time_limit_kills_the_work_and_ends_a_stalled_upload(tmp_path):
    with running(tmp_path, "--workers", "1", "--time-limit-s", "2.5") as service:
        (worker,) = service.workers
        with service.begin_post(b"{", length=100) as stalled:
            assert "2.5 s" in only_problem(service.post("/check", content=endless_job()), 504)["message"]
            assert stalled.recv(12) == b"HTTP/1.1 408"
        assert was_killed(worker)
        assert list(service.temporary.iterdir()) == []
        assert still_answers(service)

        (idle,) = service.workers
        service.process.kill()
        assert wait_for(lambda: is_gone(idle)), "not even a killed service leaves a worker"


def test_the_memory_limit_kills_the_work(tmp_path):
    hungry = json.dumps({"plate": [plate_data(size_m=[8, 6], layup="40-20-40-20-40", mesh={"fineness": 2})]})
    with running(tmp_path, "--workers", "1", "--memory-limit-gb", "0.25") as service:
        assert "0.25 GB of memory" in only_problem(service.post("/check", content=hungry), 500)["message"]
        assert still_answers(service)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
@pytest.mark.parametrize("how", ["Ctrl-C", "SIGTERM"])
def test_stopping_answers_the_clients_and_leaves_no_worker(tmp_path, how):
    with running(tmp_path, "--workers", "2") as service, ThreadPoolExecutor(1) as threads:
        reply = threads.submit(service.post, "/check", content=endless_job())
        service.busy_worker()
        workers = service.workers
        if how == "Ctrl-C":
            os.killpg(service.process.pid, signal.SIGINT)  # as a terminal does; the group is the service's own
        else:
            service.process.terminate()
        assert "stopping" in only_problem(reply.result(), 503)["message"]
        assert service.process.wait(PATIENCE_S) == 0
    assert [is_gone(each) for each in workers] == [True, True]
    assert all(" /health " in line or " /check " in line for line in service.log.splitlines()), service.log
    assert list(service.temporary.iterdir()) == []
