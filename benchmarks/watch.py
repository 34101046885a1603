"""`watch` on the sample building: from saving a change to one top wall until the page's data shows it."""

import json
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import httpx
import openpyxl

from benchmarks.timing import CLI, SAMPLES, Row

WALL, RAISED_BY_M = "A4", 0.2


@contextmanager
def _page_of(job: Path) -> Iterator[httpx.Client]:
    command = (*CLI, "watch", str(job), "--port", "0", "--no-browser")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            with httpx.Client(base_url=process.stdout.readline().split()[2], timeout=600, trust_env=False) as client:
                yield client
        finally:
            process.terminate()


def _next_results(client: httpx.Client, have: str = "") -> dict[str, Any]:
    """Asks as the page does."""
    state: dict[str, Any] = {"token": "", "checked": None}
    while not state["checked"]:
        state = client.get("/state", params={"seen": state["token"], "have": have}).json()
        assert not state["problems"], state["problems"]
    return state["checked"]


def _write_with_higher_wall(job: Path, target: Path) -> None:
    book = openpyxl.load_workbook(job)
    heads, *rows = book["Walls"].iter_rows()
    column = next(index for index, head in enumerate(heads) if str(head.value).lower().startswith("height"))
    cell = next(row[column] for row in rows if row[0].value == WALL)
    cell.value = float(str(cell.value)) + RAISED_BY_M
    book.save(target)


def watch() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        job, temporary = Path(shutil.copy(SAMPLES / "building.xlsx", folder)), Path(folder, "saving.tmp")
        _write_with_higher_wall(job, temporary)
        with _page_of(job) as client:
            before = _next_results(client)
            start = time.perf_counter()
            job.unlink()  # as Excel saves
            temporary.rename(job)
            after = _next_results(client, before["token"])
            shown = time.perf_counter() - start

        start = time.perf_counter()
        printed = subprocess.run((*CLI, "check", str(job), "--json"), capture_output=True, check=False).stdout
        cold = time.perf_counter() - start

    assert after["results"] != before["results"]
    expected = json.loads(printed)
    differing = sum(after["results"].get(key) != expected.get(key) for key in after["results"] | expected)
    details = f"{shown:.2f} s / {cold:.1f} s; {', '.join(after['checked_again'])} checked again"
    return [
        ("watch, a top wall of the building / a cold check", shown / cold, 0.25, details),
        (
            "  parts of its JSON that differ from the cold check's",
            differing,
            0,
            f"of {len(expected)}, to the last digit",
        ),
    ]
