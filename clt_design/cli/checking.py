"""The commands that check jobs."""

import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clt_design.cli.shared import (
    USUAL_FOLDER,
    USUAL_FORMATS,
    DecimalComma,
    Exit,
    Formats,
    Jobs,
    SettingsFile,
    TemplatesFolder,
    Workers,
    guarded,
    same_file,
    suffixes_of,
)
from clt_design.errors import JobError
from clt_design.system.files import write_atomically
from clt_design.system.parallel import Crew, core_count

if TYPE_CHECKING:
    from clt_design.cli.batch import Done, Order


def check(
    jobs: Jobs,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the results as JSON; a list for several jobs.")
    ] = False,
    workers: Workers = None,
) -> None:
    """Check jobs, and print each member's utilisations."""
    from clt_design.cli.batch import Order, run_jobs
    from clt_design.report.json.results import to_json

    documents = []

    def show(index: int, done: "Done") -> Exit:
        if as_json:
            documents.append(done.digest.data | {"job": str(jobs[index])})
        else:
            from clt_design.cli.terminal import print_results

            print_results(done.digest, str(jobs[index]), every_check=True)
        return Exit.PASS

    status = run_jobs(jobs, Order(with_data=as_json), Crew(workers or core_count()), show)
    if documents:
        sys.stdout.write(to_json(documents if len(jobs) > 1 else documents[0]))
    raise typer.Exit(status)


def report(
    jobs: Jobs,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The reports' folder.")] = USUAL_FOLDER,
    formats: Formats = USUAL_FORMATS,
    brief: Annotated[bool, typer.Option("--brief", help="A PDF of about one page for each member.")] = False,
    full: Annotated[bool, typer.Option("--full", help="Work out every check, not only those that matter.")] = False,
    settings: SettingsFile = None,
    templates: TemplatesFolder = None,
    decimal_comma: DecimalComma = None,
    workers: Workers = None,
) -> None:
    """Check jobs, and write their calculations as PDF and Excel.

    Each report takes the name of its job.
    """
    if brief and full:
        raise typer.BadParameter("A report is either brief or full. Leave one of them out.", param_hint="--full")

    def work() -> Exit:
        with _crew_for_reports(len(jobs), suffixes, workers) as crew:
            from clt_design.cli.batch import Order
            from clt_design.job.files.settings import load_settings
            from clt_design.report.templates import Templates

            office = load_settings(settings) if settings else None
            order = Order(False, suffixes, Templates(templates), office, brief, decimal_comma, full)
            return _write_reports(jobs, order, crew, output)

    suffixes = suffixes_of(formats)
    raise typer.Exit(guarded(work))


def _crew_for_reports(job_count: int, suffixes: Sequence[str], workers: int | None) -> AbstractContextManager[Crew]:
    """For one PDF, the workers load WeasyPrint while this process loads its own libraries and checks the job."""
    from clt_design.report.pdf.press import warm_up

    crew = Crew(workers or core_count())
    return crew.standing_by(warm_up) if job_count == 1 and "pdf" in suffixes else nullcontext(crew)


def _write_reports(jobs: Sequence[Path], order: "Order", crew: Crew, output: Path) -> Exit:
    from clt_design.cli.batch import run_jobs
    from clt_design.cli.reports import ReportWriter
    from clt_design.cli.terminal import print_results
    from clt_design.report.write import check_target

    stems = _distinct_stems(jobs)
    writer = ReportWriter()

    def write_one(done: "Done", target: Path) -> None:
        write_atomically(target, done.reports[target.suffix.removeprefix(".")]())

    def write(index: int, done: "Done") -> Exit:
        # All targets are checked first, so that a new PDF does not come to lie beside an old workbook.
        targets = [output / f"{stems[index]}.{suffix}" for suffix in order.formats]
        for target in targets:
            if any(same_file(target, job) for job in jobs):
                raise JobError.of_file(
                    target, "The report would overwrite this input.", "Choose another folder with -o."
                )
            check_target(target)
        print_results(done.digest, str(jobs[index]), every_check=False)
        return writer.write(targets, partial(write_one, done))

    with writer:
        return run_jobs(jobs, order, crew, write)


def _distinct_stems(jobs: Sequence[Path]) -> list[str]:
    """house.xlsx and house.toml give 'house' and 'house-2', unless another job is called that."""
    own, given, stems = {job.stem.casefold() for job in jobs}, set(), []
    for job in jobs:
        stem, copy = job.stem, 1
        while stem.casefold() in given or (copy > 1 and stem.casefold() in own):
            copy += 1
            stem = f"{job.stem}-{copy}"
        given.add(stem.casefold())
        stems.append(stem)
    return stems
