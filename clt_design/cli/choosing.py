"""The commands that choose among layups."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from clt_design.cli.arguments import matching_job
from clt_design.cli.shared import (
    USUAL_FOLDER,
    USUAL_FORMATS,
    DecimalComma,
    Exit,
    Force,
    FormatsWithoutFields,
    OneJob,
    SettingsFile,
    TemplatesFolder,
    Workers,
    check_job_target,
    guarded,
    loaded,
    save,
    suffixes_of,
)
from clt_design.errors import JobError
from clt_design.system.parallel import Crew, core_count

if TYPE_CHECKING:
    from clt_design.job.job import Job

Catalogue = Annotated[
    str | None, typer.Option(metavar="NAME", help="A maker, or your own .csv file. By default, all the shipped layups.")
]
_USUAL_PERMANENT = (0.5, 1.5, 2.5)


def _warn_of_values(job: "Job", source: object) -> None:
    """Those that hold for all members, and so decide every choice."""
    from clt_design.design.job_warnings import material_warnings
    from clt_design.design.plausibility.standards import unlikely_in_job
    from clt_design.design.run import basis_of

    basis = basis_of(job)
    for name in job.materials:
        basis.timber(name)
    for warning in (*material_warnings(job, basis), *unlikely_in_job(job, basis)):
        print(f"warning: {source}: {warning}", file=sys.stderr)


def size(
    job: OneJob,
    catalogue: Catalogue = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the sized job: .xlsx, .toml or .json.")
    ] = None,
    force: Force = False,
) -> None:
    """Find the lightest layup that passes, for each member."""
    from clt_design.cli.progress import ProgressLine
    from clt_design.design.studies import sizing
    from clt_design.job.studies.catalogue import load_catalogue

    def work() -> Exit:
        if output:
            check_job_target(output, job, force)
        given, offers = loaded(job), load_catalogue(catalogue)
        try:
            with ProgressLine(sys.stderr) as progress:
                sized, members = sizing.size(given, offers, progress)
        except JobError as error:
            raise JobError(str(job), error.problems) from None
        _warn_of_values(given, job)
        for each in members:
            for warning in each.warnings:
                print(f"warning: {job}: {each.member.title}: {warning}", file=sys.stderr)
        if as_json:
            from clt_design.report.json.results import to_json
            from clt_design.report.json.sizing import sizing_data

            sys.stdout.write(to_json(sizing_data(members)))
        else:
            from clt_design.cli.terminal import print_sizes

            print_sizes(members)
        if output:
            save(sized, output, job)
        return Exit.PASS if all(each.passing for each in members) else Exit.NOT_PASSED

    raise typer.Exit(guarded(work))


def _loads(name: str, text: str) -> Any:
    return typer.Option(name, metavar="NUMBER", help=f"Repeatable. {text}")


def span_table(
    job: Annotated[
        Path | None,
        typer.Argument(
            metavar="JOB", help="A job with one floor for each column.", readable=False, callback=matching_job
        ),
    ] = None,
    catalogue: Catalogue = None,
    layups: Annotated[
        list[str] | None, typer.Option("--layup", metavar="LAYUP", help="In place of a catalogue. Repeatable.")
    ] = None,
    permanent: Annotated[list[float] | None, _loads("--permanent-kN-m2", "By default 0.5, 1.5 and 2.5.")] = None,
    imposed: Annotated[list[float] | None, _loads("--imposed-kN-m2", "By default the annex's qk.")] = None,
    category: Annotated[str | None, typer.Option(metavar="LETTER", help="Of the imposed load; by default A.")] = None,
    annex: Annotated[str | None, typer.Option(metavar="NAME", help="By default EN.")] = None,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The reports' folder.")] = USUAL_FOLDER,
    formats: FormatsWithoutFields = USUAL_FORMATS,
    settings: SettingsFile = None,
    templates: TemplatesFolder = None,
    decimal_comma: DecimalComma = None,
    workers: Workers = None,
) -> None:
    """Write the greatest span of each layup under each load."""
    from clt_design.cli.progress import ProgressLine
    from clt_design.cli.reports import ReportWriter
    from clt_design.design.studies import span_table as spans
    from clt_design.job.files.settings import load_settings, styled
    from clt_design.job.studies.catalogue import floor_panels, given_layups, load_catalogue
    from clt_design.job.studies.span_cases import job_of_options, refuse_what_cannot_stretch
    from clt_design.report.chapters.span_table import span_document
    from clt_design.report.json.span_table import span_data
    from clt_design.report.templates import Templates
    from clt_design.report.write import check_target, write_any

    targets = [output / f"{f'{job.stem}-spans' if job else 'span-table'}.{each}" for each in suffixes_of(formats)]
    if job and (permanent or imposed or category or annex):
        raise typer.BadParameter("A job gives its own loads and annex. Leave those options out.", param_hint="JOB")
    if layups and catalogue:
        raise typer.BadParameter("Give it or --catalogue, not both.", param_hint="--layup")

    def write(table: spans.SpanTable, target: Path) -> Path:
        return write_any(
            target, partial(span_data, table), partial(span_document, table, bool(job)), Templates(templates)
        )

    def work() -> Exit:
        options = (permanent or _USUAL_PERMANENT, imposed or (), category or "A", annex or "EN")
        cases = loaded(job) if job else job_of_options(*options)
        cases = styled(cases, load_settings(settings) if settings else None, decimal_comma)
        Templates(templates)
        refuse_what_cannot_stretch(cases, str(job or "span-table"))
        offers = given_layups(layups) if layups else floor_panels(load_catalogue(catalogue))
        if not offers:
            message = "All its layups have their faces across the panel, as for walls."
            raise JobError.of_file(catalogue, message, "Give those that you want with --layup.")
        _warn_of_values(cases, job or "span-table")
        for target in targets:
            check_target(target)
        with ProgressLine(sys.stderr) as progress:
            table = spans.span_table(cases, offers, Crew(workers or core_count(), progress))
        if not table.basis.timbers:
            raise JobError.of_file(job, "No layup suits its floors.", "Give each floor one material, or other layups.")
        with ReportWriter() as writer:
            return writer.write(targets, partial(write, table))

    raise typer.Exit(guarded(work))
