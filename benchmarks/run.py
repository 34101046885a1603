"""Times the commands against a peer in the same run. Usage: python -m benchmarks.run [NAME...]"""

import json
import os
import sys
import tempfile
import tomllib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from benchmarks.plates import plates
from benchmarks.service import service
from benchmarks.timing import CLI, SAMPLES, Row, measure
from benchmarks.verify import verify
from benchmarks.watch import watch

HOUSE = str(SAMPLES / "house.xlsx")
STACK = (sys.executable, "-c", "import numpy, scipy.linalg, pydantic, typer")
_LOADS: list[dict[str, Any]] = [
    {"name": "finishes", "action": "permanent", "q_kN_m2": 1.5},
    {"name": "use", "action": "imposed", "category": "A"},
]


def ratio(name: str, ours: Sequence[str], peer: Sequence[str], most: float, rounds: int) -> Row:
    """The best of several rounds, taken in turns so that both meet the same load on the machine."""
    times = [(measure(ours)[0], measure(peer)[0]) for _ in range(rounds)]
    a, b = (min(each) for each in zip(*times, strict=True))
    return name, a / b, most, f"{a:.2f} s / {b:.2f} s"


def job_file(name: str, floors: list[dict[str, Any]], **more: Any) -> str:
    Path(name).write_text(json.dumps({"floor": [each | {"id": f"F{i}"} for i, each in enumerate(floors)], **more}))
    return name


def check() -> Row:
    peer = (sys.executable, "-c", "import numpy, openpyxl, typer, rich.table; from pydantic import BaseModel")
    return ratio("check / importing what it uses", (*CLI, "check", HOUSE), peer, 2, 9)


def _report(job: str) -> tuple[Sequence[str], Sequence[str]]:
    """Our command, and WeasyPrint alone on the HTML of the full report."""
    from clt_design import check, load_job
    from clt_design.report.chapters.document import compose
    from clt_design.report.pdf.html import render_html
    from clt_design.report.templates import Templates

    Path("peer.html").write_text(render_html(compose(check(load_job(job))), Templates()), encoding="utf-8")
    peer = (sys.executable, "-c", "import weasyprint; weasyprint.HTML('peer.html').write_pdf('peer.pdf')")
    return (*CLI, "report", job), peer


def report() -> list[Row]:
    ours, peer = _report(HOUSE)
    return [
        ratio("report, PDF and Excel / WeasyPrint on the full HTML", ours, peer, 0.4, 5),
        ratio("report --full, PDF and Excel / the same", (*ours, "--full"), peer, 0.7, 3),
    ]


def building() -> list[Row]:
    ours, peer = _report(str(SAMPLES / "building.xlsx"))
    (seconds, megabytes), (against, peers) = measure(ours, with_workers=True), measure(peer)
    return [
        (
            "report on the building / WeasyPrint on the full HTML",
            seconds / against,
            3,
            f"{seconds:.0f} s / {against:.0f} s",
        ),
        ("report on the building, peak MB of all processes", megabytes, 2000, f"WeasyPrint alone takes {peers:.0f} MB"),
    ]


def memory() -> Row:
    house = tomllib.loads((SAMPLES / "house.toml").read_text(encoding="utf-8"))
    job = job_file("twenty.json", (house["floor"] * 20)[:20], materials=house["materials"])
    seconds, megabytes = measure((*CLI, "report", job), with_workers=True)
    return "report on 20 floors, peak MB", megabytes, 360, f"{seconds:.0f} s"


def growth() -> Row:
    def job(count: int) -> tuple[str, ...]:
        actions = [{"action": "imposed", "category": letter} for letter in "ABCDEFGH"]
        actions += [{"action": "snow"}, {"action": "wind"}]
        loads = [{"name": f"case {i}", "q_kN_m2": 0.3, "from_m": i + 0.5, **actions[i % 10]} for i in range(count)]
        floor = {"layup": "40-20-40-20-40", "spans_m": [4 + i % 3 / 2 for i in range(count)], "loads": loads}
        return (*CLI, "check", job_file(f"{count}.json", [floor]))

    return ratio("check, 20 spans and load cases / 10 of each", job(20), job(10), 4, 5)


def layered() -> Row:
    floors = [
        {"layup": "40-20-40-20-40", "spans_m": [4 + i / 200, 5, 3.5], "method": "layered", "loads": _LOADS}
        for i in range(200)
    ]
    ours = (*CLI, "check", job_file("layered.json", floors), "--json")
    return ratio("check, 200 layered floors / importing the stack", ours, STACK, 20, 3)


def situations() -> Row:
    floor = {"layup": "40-20-40-20-40", "fire": {"minutes": 60}, "loads": _LOADS}
    job = job_file("fire.json", [floor | {"spans_m": [4 + i / 400, 4.5, 3.5]} for i in range(200)])
    return ratio("check, 200 floors with vibration and fire / the same", (*CLI, "check", job, "--json"), STACK, 20, 3)


def _walls(**stated: Any) -> list[dict[str, Any]]:
    loads = [
        {"name": "dead", "action": "permanent", "n_kN_m": 100},
        {"name": "use", "action": "imposed", "category": "A", "n_kN_m": 50},
        {"name": "wind", "action": "wind", "q_kN_m2": 0.8},
    ]
    return [
        {"id": f"W{i}", "layup": "30-40-30", "height_m": 2.4 + i / 1000, "loads": loads} | stated for i in range(1000)
    ]


def walls() -> Row:
    job = job_file("walls.json", [], wall=_walls(eccentricity_mm=15))
    return ratio("check, 1,000 walls / importing the stack", (*CLI, "check", job, "--json"), STACK, 20, 3)


def trials() -> list[Row]:
    """Against the same members with their defaults stated, which leaves nothing to try."""

    def checked(job: str) -> tuple[str, ...]:
        return (*CLI, "check", job, "--json", "--workers", "1")

    no_Qk = [_LOADS[0], _LOADS[1] | {"concentrated": False}]
    floors = _three_span_floors(1000), _three_span_floors(1000, no_Qk, "stated")
    of_walls = job_file("unstated.json", [], wall=_walls()), job_file("stated.json", [], wall=_walls(eccentricity_mm=0))
    return [
        ratio(f"check, 1,000 {name} with their trials / without", checked(tried), checked(stated), 1.2, 3)
        for name, (tried, stated) in {"floors": floors, "walls": of_walls}.items()
    ]


def _three_span_floors(count: int, loads: list[dict[str, Any]] = _LOADS, name: str = "floors") -> str:
    floors = [{"layup": "40-20-40-20-40", "spans_m": [4 + i / count, 4.5, 3.5], "loads": loads} for i in range(count)]
    return job_file(f"{name}-{count}.json", floors)


def many() -> list[Row]:
    few, all_of_them = ((*CLI, "check", _three_span_floors(count), "--json") for count in (100, 1000))
    (t_100, m_100), (t_1000, m_1000) = (measure((*each, "--workers", "1")) for each in (few, all_of_them))
    return [
        ratio("check, 1,000 floors with vibration / importing the stack", all_of_them, STACK, 15, 3),
        ("check in one process, 1,000 floors / 100: time", t_1000 / t_100, 10, f"{t_1000:.1f} s / {t_100:.1f} s"),
        ("check in one process, 1,000 floors / 100: memory", m_1000 / m_100, 10, f"{m_1000:.0f} MB / {m_100:.0f} MB"),
    ]


def long_report() -> Row:
    seconds, megabytes = measure((*CLI, "report", _three_span_floors(200)), with_workers=True)
    return "report on 200 floors, peak MB of all processes", megabytes, 790, f"{seconds:.0f} s"


def size() -> Row:
    return ratio(
        "size, one floor, all layups / importing the stack", (*CLI, "size", _three_span_floors(1)), STACK, 5, 5
    )


# A child's peak memory starts from its parent's, so the plates come before anything that makes this process grow.
BENCHMARKS: list[Callable[[], Row | list[Row]]] = [
    *(plates, verify, check, report, memory, growth, layered, situations, walls, trials, many, long_report, size),
    *(building, watch, service),
]


def main() -> None:
    missed = False
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for benchmark in BENCHMARKS:
            if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
                found = benchmark()
                for name, figure, most, details in found if isinstance(found, list) else [found]:
                    missed |= bool(figure > most)
                    verdict = f"target {most:<5g}{'MISSED' if figure > most else 'met'}" * (most < float("inf"))
                    print(f"{name:<58}{figure:8.2f}  {verdict:<20}{details}", flush=True)
    sys.exit(missed)


if __name__ == "__main__":
    main()
