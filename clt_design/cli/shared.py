"""What the commands share: options, exit statuses, and the turning of errors into messages."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clt_design.cli.arguments import matching_job, matching_jobs
from clt_design.errors import JobError, OutputError, suggest
from clt_design.report.formats import FORMATS

if TYPE_CHECKING:
    from clt_design.job.job import Job

DEBUG_VARIABLE = "CLT_DESIGN_DEBUG"
USUAL_FOLDER, USUAL_FORMATS = Path("reports"), "pdf,xlsx"


class Exit(IntEnum):
    PASS = 0
    NOT_PASSED = 1
    BAD_INPUT = 2
    OTHER = 3


Jobs = Annotated[
    list[Path],
    typer.Argument(
        metavar="JOB",
        help="Job files (.xlsx, .xls, .xlsb, .ods, .toml, .json), or their reports.",
        readable=False,
        callback=matching_jobs,
    ),
]
OneJob = Annotated[
    Path, typer.Argument(metavar="JOB", help="A job file, or a report of one.", readable=False, callback=matching_job)
]
Force = Annotated[bool, typer.Option("--force", help="Replace the job file that is written, if it exists.")]
Formats = Annotated[
    str, typer.Option("--format", metavar="LIST", help="Any of pdf, xlsx, html, json and vtu, with commas.")
]
FormatsWithoutFields = Annotated[
    str, typer.Option("--format", metavar="LIST", help="Any of pdf, xlsx, html and json, with commas.")
]
Workers = Annotated[
    int | None,
    typer.Option(metavar="N", min=1, max=256, help="How many processes work at once; by default one a core."),
]
TemplatesFolder = Annotated[
    Path | None, typer.Option(metavar="DIR", help="A folder of templates that replace the shipped ones.")
]
SettingsFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", envvar="CLT_DESIGN_SETTINGS", help="Your office's name, address, logo and colour."),
]
DecimalComma = Annotated[
    bool | None,
    typer.Option("--decimal-comma/--decimal-point", help="How the PDF prints numbers; by default as the job says."),
]


def complain(error: JobError | OutputError) -> Exit:
    with suppress(OutputError):  # standard error may lead to the same full disk
        print(f"error: {error}", file=sys.stderr)
    return Exit.BAD_INPUT if isinstance(error, JobError) else Exit.OTHER


def guarded(work: Callable[[], Exit]) -> Exit:
    """Turns an error into a message and an exit status, so that one bad job does not stop the rest."""
    try:
        return work()
    except (JobError, OutputError) as error:
        return complain(error)
    except Exception as error:
        if os.environ.get(DEBUG_VARIABLE):
            raise
        advice = f"This is a fault in clt-design. Please report it with the job; {DEBUG_VARIABLE}=1 shows where it is."
        print(f"error: {type(error).__name__}: {error}. {advice}", file=sys.stderr)
        return Exit.OTHER


def suffixes_of(formats: str, known: Sequence[str] = (), of: str = "") -> list[str]:
    suffixes = list(dict.fromkeys(name.strip().lower() for name in formats.split(",")))
    for suffix in suffixes:
        if suffix not in (known or FORMATS):
            message = f"'{suffix}' is not a format{of}. {suggest(suffix, known or FORMATS)}"
            raise typer.BadParameter(message, param_hint="--format")
    return suffixes


def same_file(a: Path, b: Path) -> bool:
    try:
        return a.samefile(b)
    except OSError:
        return False


def loaded(path: Path) -> "Job":
    """For the commands whose results do not carry the reader's warnings."""
    from clt_design.job.files.load import load_job

    job = load_job(path)
    for warning in job.reader_warnings:
        print(f"warning: {path}: {warning}", file=sys.stderr)
    return job


def check_job_target(out: Path, job: Path, force: bool) -> None:
    from clt_design.job.files.save import check_new_job

    if same_file(out, job):
        raise JobError.of_file(out, "This would overwrite the input, with its notes.", "Choose another name.")
    check_new_job(out, force)


def save(job: "Job", out: Path, source: Path) -> None:
    from clt_design.job.files.save import save_job

    for path in save_job(job, out, source.parent):
        print(f"Wrote {path}", file=sys.stderr)
