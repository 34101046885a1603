"""The commands that write jobs and templates."""

from pathlib import Path
from typing import Annotated

import typer

from clt_design.cli.shared import (
    Exit,
    Force,
    OneJob,
    check_job_target,
    guarded,
    loaded,
    save,
)


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The file to write: .xlsx, .toml or .json.")],
) -> None:
    """Write a starter job with a filled example."""
    from clt_design.job.files.starter import write_starter

    def write() -> Exit:
        write_starter(file)
        print(f"Wrote {file}. Fill it in, then run: clt-design report {file}")
        return Exit.PASS

    raise typer.Exit(guarded(write))


def convert(
    job: OneJob,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The file to write: .xlsx, .toml or .json.")],
    force: Force = False,
) -> None:
    """Write a job in another format, or take it out of a report."""

    def work() -> Exit:
        check_job_target(out, job, force)
        save(loaded(job), out, job)
        return Exit.PASS

    raise typer.Exit(guarded(work))


def schema() -> None:
    """Print the JSON Schema of a job, for editors."""
    import json

    from clt_design.job.files.plain import job_schema

    print(json.dumps(job_schema(), indent=2))


def copy_templates(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to copy them to.")],
) -> None:
    """Copy out the report templates.

    Change them, and use them with --templates.
    """
    from clt_design.report.templates import copy_shipped

    def work() -> Exit:
        for path in copy_shipped(folder):
            print(f"Wrote {path}")
        print(f"Delete those that you leave unchanged, then run: clt-design report JOB --templates {folder}")
        return Exit.PASS

    raise typer.Exit(guarded(work))
