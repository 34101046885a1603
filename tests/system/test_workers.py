"""No worker outlives the process that started it, however that ends."""

import os
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

from tests.service.running import is_gone, wait_for

BUSY = """
import os, pathlib
pathlib.Path(f"{os.getpid()}.busy").touch()
while True: pass
"""

BATCH = f"""
from clt_design.system.parallel import started
with started(exec, [{BUSY!r}], 2) as (wait,):
    wait()
"""

SERVICE = f"""
import functools, os, sys, anyio
from clt_design.service.limits import Limits
from clt_design.service.pool import Pool

async def serve():
    await Pool(Limits(workers=1, time_s=600)).run(functools.partial(exec, {BUSY!r}))

if os.name != "nt":  # there, the python.exe of a venv is such a launcher
    with open("launcher", "w") as launcher:
        launcher.write(f'#!/bin/sh\\n"{{sys.executable}}" "$@"\\nexit $?\\n')
    os.chmod("launcher", 0o700)
    sys.executable = os.path.abspath("launcher")
anyio.run(serve)
"""


@pytest.mark.parametrize("program", [BATCH, SERVICE], ids=["batch", "service"])
def test_a_busy_worker_ends_when_its_parent_is_killed(program, tmp_path):
    announced = f"import os; print(os.getpid(), flush=True)\n{program}"
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    command = [sys.executable, "-c", announced]
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE) as process:
        parent = psutil.Process(int(process.stdout.readline()))
        try:
            (mark,) = wait_for(lambda: list(tmp_path.glob("*.busy")))
            started = [psutil.Process(int(mark.stem)), *parent.children(recursive=True)]
        finally:
            parent.kill()
    try:
        assert wait_for(lambda: all(map(is_gone, started)))
    finally:
        for each in started:
            with suppress(psutil.NoSuchProcess):
                each.kill()


def test_workers_start_at_once_also_where_python_drops_assertions():
    """Only those that start then are deaf to Ctrl-C."""
    program = """
import multiprocessing
from clt_design.system.parallel import started
with started(abs, [], 2):
    print(len(multiprocessing.active_children()))
"""
    assert subprocess.run([sys.executable, "-O", "-c", program], capture_output=True, check=True).stdout.strip() == b"2"
