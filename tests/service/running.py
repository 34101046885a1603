"""A real service in a process of its own, and jobs for it."""

import ctypes
import json
import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import psutil

from tests.jobs import PASSING, imposed, job_data, permanent, plate_data

PATIENCE_S = 120
ROOT = Path(__file__).parents[2]
QUICK_PLATE = plate_data(mesh={"fineness": 0.5}, loads=[permanent(), imposed(concentrated=False)])
HAS_LAUNCHER = os.name == "nt" and sys.prefix != sys.base_prefix
"""The python.exe of a venv starts the real one as its child."""
UNDER_WINE = os.name == "nt" and hasattr(ctypes.windll.ntdll, "wine_get_version")


def job(name="House", **floor):
    return json.dumps(job_data({"name": name, "date": "2026-01-01"}, **PASSING | floor)).encode()


def endless_job():
    """Minutes of work, in little memory."""
    plates = [plate_data(id=f"P{i}", size_m=[6 + i / 100, 5], mesh={"fineness": 2}) for i in range(60)]
    return json.dumps({"plate": plates}).encode()


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)
    return found


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True


def was_killed(worker):
    """On Windows the service kills a worker's launcher, and the worker follows a moment later."""
    return wait_for(lambda: is_gone(worker)) if HAS_LAUNCHER else is_gone(worker)


def _behind_launcher(process):
    return wait_for(process.children)[0] if HAS_LAUNCHER else process


def only_problem(reply, status):
    assert reply.status_code == status, reply.text
    (problem,) = reply.json()["problems"]
    assert set(problem) == {"where", "message", "cure"}
    assert problem["cure"]
    return problem


class Service:
    def __init__(self, folder, options):
        self.folder, self.temporary = folder, folder / "temporary"
        self.temporary.mkdir()
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(map(str, [Path(__file__).parent / "watch", ROOT])),
            "CLT_DESIGN_TEST_TRAIL": str(folder / "trail.txt"),
            "TMPDIR": str(self.temporary),
        }
        with (folder / "log.txt").open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "clt_design", "serve", "--port", "0", *options],
                cwd=folder,
                env=environment,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
                start_new_session=True,
            )
        line = self.process.stdout.readline()
        assert line.startswith("Serving on http://127.0.0.1:"), self.log
        self.url = line.split()[2]
        self.client = httpx.Client(base_url=self.url, timeout=PATIENCE_S, trust_env=False)
        self.get, self.post = self.client.get, self.client.post

    @property
    def log(self):
        return (self.folder / "log.txt").read_text(encoding="utf-8")

    @property
    def workers(self):
        return [_behind_launcher(each) for each in _behind_launcher(psutil.Process(self.process.pid)).children()]

    def wait_for_load(self, running, waiting=0):
        wait_for(lambda: {"running": running, "waiting": waiting}.items() <= self.get("/health").json().items())

    def busy_worker(self):
        """The one that has begun to compute."""
        self.wait_for_load(1)
        before = {each: each.cpu_times().user for each in self.workers}
        return wait_for(lambda: [each for each in before if each.cpu_times().user > before[each] + 0.2])[0]

    def begin_post(self, body, length=None):
        """A connection that the test can leave waiting, or close."""
        connection = socket.create_connection(("127.0.0.1", self.client.base_url.port), PATIENCE_S)
        head = f"POST /check HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length or len(body)}\r\n\r\n"
        connection.sendall(head.encode() + body)
        return connection

    @contextmanager
    def watched(self):
        """Afterwards the list holds what the service and its workers opened meanwhile."""
        trail, events = self.folder / "trail.txt", []
        start = trail.stat().st_size
        yield events
        events += trail.read_bytes()[start:].decode().splitlines()


@contextmanager
def running(folder, *options):
    service = Service(folder, options)
    with service.process:
        try:
            yield service
        finally:
            service.client.close()
            service.process.terminate()
