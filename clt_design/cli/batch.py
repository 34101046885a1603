"""Runs many jobs on all cores. Their output comes in order, and only this process writes files."""

import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

from clt_design.cli.progress import ProgressLine
from clt_design.cli.shared import Exit, guarded
from clt_design.design import run
from clt_design.errors import JobError, ReportWarning, report_warnings
from clt_design.job.files.load import load_job
from clt_design.job.files.settings import Settings, styled
from clt_design.job.job import Job
from clt_design.report.digest import MEMBERS_PER_WORKER, Digest, check_in_parts, digest_of
from clt_design.report.pdf.pango import PangoError
from clt_design.report.templates import Templates
from clt_design.report.write import render_report
from clt_design.system.parallel import ALONE, Crew, started

_CHECKS_PER_WORKER = 4
"""Jobs. Fewer are checked before a worker has started."""
_MOST_BESIDE_THE_PDF = 10
"""Members. A larger workbook waits until the PDF's workers have given their memory back."""


@dataclass(frozen=True)
class Order:
    """What is wanted of every job."""

    with_data: bool = False
    formats: Sequence[str] = ()
    templates: Templates = field(default_factory=Templates)
    settings: Settings | None = None
    brief: bool = False
    decimal_comma: bool | None = None
    full: bool = False


@dataclass(frozen=True)
class Done:
    digest: Digest
    reports: Mapping[str, Callable[[], bytes]]
    """By format. Each gives the content or raises, so that one that fails does not take the others with it.

    Where Pango is missing, the HTML is among them.
    """


def run_jobs(paths: Sequence[Path], order: Order, crew: Crew, finish: Callable[[int, Done], Exit]) -> Exit:
    """`finish` prints and writes the results of the job with that index."""
    cores = crew.workers
    side_by_side = min(cores, len(paths) if order.formats else len(paths) // _CHECKS_PER_WORKER)

    def one(index: int, wait: Callable[[], Done | None]) -> Exit:
        if len(paths) > 1:
            progress("Jobs", index / len(paths))
        done = wait() if side_by_side > 1 else None
        done = done or _run(order, paths[index], _load(order, paths[index]), replace(crew, progress=progress))
        progress.clear()
        for warning in done.digest.warnings:
            print(f"warning: {paths[index]}: {warning}", file=sys.stderr)
        reports = {name: partial(progress.during, report) for name, report in done.reports.items()}
        return max(
            Exit.PASS if done.digest.status == "pass" else Exit.NOT_PASSED, finish(index, Done(done.digest, reports))
        )

    with ProgressLine(sys.stderr) as progress, started(partial(_in_worker, order), paths, side_by_side) as waits:
        return max(guarded(partial(progress.during, partial(one, *each))) for each in enumerate(waits))


def _load(order: Order, path: Path) -> Job:
    return styled(load_job(path), order.settings, order.decimal_comma)


def _run(order: Order, path: Path, job: Job, crew: Crew) -> Done:
    try:
        if not order.formats:
            return Done(check_in_parts(job, order.with_data, crew), {})
        results = run.check(job, progress=crew.progress)
    except JobError as error:
        raise JobError(str(path), error.problems) from None
    render = partial(render_report, results, templates=order.templates, brief=order.brief, full=order.full, crew=crew)
    reports: dict[str, Callable[[], bytes]] = {name: partial(render, name) for name in (*order.formats, "html")}
    if "pdf" in reports and "xlsx" in reports and len(results.members) <= _MOST_BESIDE_THE_PDF:
        workbook = cache(partial(_attempt, reports["xlsx"]))
        reports |= {"pdf": partial(render, "pdf", meanwhile=workbook), "xlsx": lambda: _deliver(workbook())}
    return Done(digest_of(results), reports)


def _in_worker(order: Order, path: Path) -> Done | None:
    """None for a job that can use all cores by itself."""
    job = _load(order, path)
    if job.has_costly_members() or len(job.members()) >= 2 * MEMBERS_PER_WORKER:
        return None
    done = _run(order, path, job, ALONE)
    attempts = {name: _attempt(done.reports[name]) for name in order.formats}
    if "html" not in attempts and any(isinstance(each.outcome, PangoError) for each in attempts.values()):
        attempts["html"] = _attempt(done.reports["html"])
    return replace(done, reports={name: partial(_deliver, attempt) for name, attempt in attempts.items()})


@dataclass(frozen=True)
class _Attempt:
    """A report that was made before it was asked for."""

    outcome: bytes | Exception
    warnings: Sequence[str] = ()


def _attempt(render: Callable[[], bytes]) -> _Attempt:
    try:
        with report_warnings() as said:
            return _Attempt(render(), said)
    except Exception as error:
        return _Attempt(error)


def _deliver(attempt: _Attempt) -> bytes:
    if isinstance(attempt.outcome, Exception):
        raise attempt.outcome
    for warning in attempt.warnings:
        warnings.warn(warning, ReportWarning, stacklevel=2)
    return attempt.outcome
