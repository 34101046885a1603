"""The command that verifies the installation."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from clt_design.cli.shared import USUAL_FOLDER, Exit, Workers, guarded, suffixes_of
from clt_design.system.parallel import Crew, core_count

_FORMATS = ("pdf", "html", "json")
_MOST_WORKERS = 4
"""By default. A plate takes up to 1 GB, and more workers would only wait for the longest one."""


def verify(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The manual's folder.")] = USUAL_FOLDER,
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Any of pdf, html and json, with commas.")
    ] = "pdf",
    workers: Workers = None,
) -> None:
    """Run the verification cases on this installation, and write them as a manual."""
    suffixes = suffixes_of(formats, _FORMATS, of=" of the manual")
    targets = [output / f"verification.{suffix}" for suffix in suffixes]
    raise typer.Exit(guarded(partial(_verify, targets, workers or min(core_count(), _MOST_WORKERS))))


def _verify(targets: list[Path], workers: int) -> Exit:
    from clt_design.cli.progress import ProgressLine
    from clt_design.cli.reports import ReportWriter
    from clt_design.report.write import check_target, write_any
    from clt_design.verification import load, run
    from clt_design.verification.data import verification_data
    from clt_design.verification.manual import TEMPLATES, manual
    from clt_design.verification.table import table_lines

    for target in targets:
        check_target(target)
    with ProgressLine(sys.stderr) as progress:
        verification = run.verify(load.load_suite(), Crew(workers, progress))
    print(*table_lines(verification), sep="\n", flush=True)

    def write(target: Path) -> Path:
        return write_any(target, partial(verification_data, verification), partial(manual, verification), TEMPLATES)

    with ReportWriter(_FORMATS) as writer:
        written = writer.write(targets, write)
    return written if verification.agrees else Exit.NOT_PASSED
