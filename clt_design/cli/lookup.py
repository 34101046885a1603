"""The commands that need no job: a layup's section, and the standards data."""

import sys
from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from clt_design.cli.shared import (
    USUAL_FOLDER,
    USUAL_FORMATS,
    Exit,
    FormatsWithoutFields,
    guarded,
    suffixes_of,
)
from clt_design.errors import JobError, Mistake


class Listing(StrEnum):
    MATERIALS = "materials"
    LAYUPS = "layups"
    ANNEXES = "annexes"


def _number(name: str, text: str) -> Any:
    return typer.Option(name, metavar="NUMBER", help=text)


def section(
    layup: Annotated[str, typer.Argument(metavar="LAYUP", help="Such as 40-20-40, 40L-20T-40L or a catalogue name.")],
    material: Annotated[str, typer.Option(metavar="CLASS", help="A class, or one for each layer with commas.")] = "C24",
    changes: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change a property, as in Gr_mean=65. Repeatable."),
    ] = None,
    edge_glued: Annotated[bool, typer.Option("--edge-glued", help="The boards are glued at their edges.")] = False,
    board_width_mm: Annotated[float | None, _number("--board-width-mm", "The boards' width; 150 if not given.")] = None,
    gap_mm: Annotated[float | None, _number("--gap-mm", "The clear gap between boards.")] = None,
    gap_cross_mm: Annotated[float | None, _number("--gap-cross-mm", "That in the T layers, where it differs.")] = None,
    crack_spacing_mm: Annotated[float | None, _number("--crack-spacing-mm", "The distance between cracks.")] = None,
    moisture_change_pct: Annotated[float | None, _number("--moisture-change-pct", "Gives the movement.")] = None,
    temperature_change_K: Annotated[float | None, _number("--temperature-change-K", "Gives the movement.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Also write a report there.")
    ] = None,
    formats: FormatsWithoutFields = USUAL_FORMATS,
) -> None:
    """Print a layup's stiffnesses in both directions.

    Its plate stiffness matrix is for use in other finite element programs.
    """
    from clt_design.cli.reports import ReportWriter
    from clt_design.cli.terminal import print_section
    from clt_design.design.plausibility.layups import unlikely_in_section
    from clt_design.design.plausibility.standards import unlikely_in_job
    from clt_design.design.studies.section import study_section
    from clt_design.job.studies.section import section_job
    from clt_design.report.chapters.section import section_document
    from clt_design.report.json.results import to_json
    from clt_design.report.json.section import section_data
    from clt_design.report.templates import Templates
    from clt_design.report.write import write_any

    suffixes = suffixes_of(formats)
    if formats != USUAL_FORMATS:
        output = output or USUAL_FOLDER
    fields = {"edge_glued": edge_glued or None, "board_width_mm": board_width_mm, "crack_spacing_mm": crack_spacing_mm}
    fields |= {"gap_mm": gap_mm, "gap_cross_mm": gap_cross_mm}
    fields |= {"moisture_change_pct": moisture_change_pct, "temperature_change_K": temperature_change_K}

    def work() -> Exit:
        study = study_section(section_job(layup, material, changes or [], fields))
        unlikely = [*unlikely_in_section(study.member), *unlikely_in_job(study.job, study.basis)]
        study = replace(study, warnings=[*study.warnings, *unlikely])
        for warning in study.warnings:
            print(f"warning: {warning}", file=sys.stderr)
        if as_json:
            sys.stdout.write(to_json(section_data(study)))
        else:
            print_section(study)

        def write(target: Path) -> Path:
            return write_any(target, partial(section_data, study), partial(section_document, study), Templates())

        targets = [output / f"section-{study.x.layup}.{suffix}" for suffix in suffixes] if output else []
        with ReportWriter(log=sys.stderr if as_json else None) as writer:
            return writer.write(targets, write)

    raise typer.Exit(guarded(work))


def list_data(
    what: Annotated[Listing, typer.Argument(help="What to show.")],
    annex: Annotated[str | None, typer.Option(metavar="NAME", help="Show this annex, or annex file, in full.")] = None,
) -> None:
    """Show the standards data, with its sources and status."""
    from clt_design.cli import terminal

    if annex and what is not Listing.ANNEXES:
        raise typer.BadParameter("It goes with 'list annexes' only.", param_hint="--annex")

    def show() -> Exit:
        listings: dict[Listing, Callable[[], None]] = {
            Listing.MATERIALS: terminal.print_materials,
            Listing.LAYUPS: terminal.print_layups,
            Listing.ANNEXES: partial(terminal.print_annexes, annex),
        }
        try:
            listings[what]()
        except Mistake as mistake:
            raise JobError.of_file("--annex", mistake.message, mistake.cure) from None
        return Exit.PASS

    raise typer.Exit(guarded(show))
