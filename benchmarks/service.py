"""The service under twenty clients at once, against the same jobs in one process."""

import json
import math
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Event

import httpx

from benchmarks.timing import CLI, SAMPLES, Row
from clt_design import check
from clt_design.job.files.load import job_from_bytes
from clt_design.report.json.results import results_data, to_json
from clt_design.report.templates import Templates
from clt_design.report.write import render_report

CLIENTS, CHECKS_EACH = 20, 25


@dataclass(frozen=True)
class Order:
    """A job that no other order has, and the report's format, or none for /check."""

    number: int
    report: str = ""

    @property
    def job(self) -> bytes:
        loads = [
            {"name": "finishes", "action": "permanent", "q_kN_m2": 1.0},
            {"name": "use", "action": "imposed", "category": "A"},
        ]
        floor = {"id": "F", "layup": "40-20-40-20-40", "spans_m": [3 + self.number / 250, 4.5, 3.5], "loads": loads}
        wall = {"id": "W", "layup": "30-40-30", "height_m": 2.8, "loads": [{"source": "F", "support": "B"}]}
        project = {"name": f"Job {self.number}", "date": "2026-01-01"}
        return json.dumps({"project": project, "floor": [floor], "wall": [wall]}).encode()

    def in_process(self) -> bytes:
        results = check(job_from_bytes(self.job, Path("job.json"), None))
        if self.report:
            return render_report(results, self.report, templates=Templates())
        return to_json(results_data(results) | {"job": "job.json"}).encode()

    def posted(self, client: httpx.Client) -> tuple[bytes, float]:
        start = time.perf_counter()
        reply = client.post(f"/report?format={self.report}" if self.report else "/check", content=self.job)
        return reply.content, time.perf_counter() - start


@contextmanager
def _clients() -> Iterator[list[httpx.Client]]:
    command = (*CLI, "serve", "--port", "0", "--workers", "2")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            url = process.stdout.readline().split()[2]
            yield [httpx.Client(base_url=url, timeout=600, trust_env=False) for _ in range(CLIENTS)]
        finally:
            process.terminate()


def _at_once(clients: list[httpx.Client], orders: list[Order]) -> dict[Order, tuple[bytes, float]]:
    def send_share(index: int) -> dict[Order, tuple[bytes, float]]:
        return {order: order.posted(clients[index]) for order in orders[index :: len(clients)]}

    with ThreadPoolExecutor(len(clients)) as threads:
        return {
            order: reply for share in threads.map(send_share, range(len(clients))) for order, reply in share.items()
        }


def _crowd(name: str, clients: list[httpx.Client], orders: list[Order]) -> list[Row]:
    _at_once(clients, orders[:4])  # both sides import what they need before the clock starts
    for order in orders[:2]:
        order.in_process()
    start = time.perf_counter()
    expected = {order: order.in_process() for order in orders}
    middle = time.perf_counter()
    replies = _at_once(clients, orders)
    served, alone = time.perf_counter() - middle, middle - start

    assert len(set(expected.values())) == len(orders)
    wrong = sum(replies[order][0] != expected[order] for order in orders)
    waits = sorted(seconds for _, seconds in replies.values())
    median, nearly_all = waits[len(waits) // 2], waits[math.ceil(0.95 * len(waits)) - 1]
    rates = f"{len(orders) / served:.1f} a second / {len(orders) / alone:.1f} a second"
    return [
        (f"serve, {CLIENTS} clients' {name}: wrong answers", wrong, 0, f"of {len(orders)}, byte for byte"),
        ("  their time on 2 workers / in one process", served / alone, 1.5, rates),
        ("  the slowest reply, s", waits[-1], math.inf, f"median {median:.2f} s, 95 % within {nearly_all:.2f} s"),
    ]


def _beside_a_plate(quick: httpx.Client, heavy: httpx.Client) -> Row:
    done, waits = Event(), list[float]()
    with ThreadPoolExecutor(1) as threads:
        plate = threads.submit(heavy.post, "/check", content=(SAMPLES / "plate.toml").read_bytes())
        plate.add_done_callback(lambda _: done.set())
        while not done.is_set():
            waits.append(Order(len(waits) % 500).posted(quick)[1])
    seconds = plate.result().raise_for_status().elapsed.total_seconds()
    details = f"{max(waits):.2f} s / {seconds:.1f} s, of {len(waits)} checks"
    return "serve, slowest check beside a plate / the plate", max(waits) / seconds, 0.25, details


def service() -> list[Row]:
    checks = [Order(number) for number in range(CLIENTS * CHECKS_EACH)]
    reports = [Order(number, "xlsx" if number % 2 else "pdf") for number in range(CLIENTS)]
    with _clients() as clients:
        return [*_crowd("checks", clients, checks), *_crowd("reports", clients, reports), _beside_a_plate(*clients[:2])]
