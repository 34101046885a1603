"""The command that compares two revisions."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from clt_design.cli.arguments import matching_job
from clt_design.cli.shared import Exit, guarded


def compare(
    old: Annotated[
        Path,
        typer.Argument(metavar="OLD", help="A job, or its PDF or Excel report.", readable=False, callback=matching_job),
    ],
    new: Annotated[
        Path,
        typer.Argument(
            metavar="NEW", help="Its later revision, in any such form.", readable=False, callback=matching_job
        ),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the changes as JSON.")] = False,
) -> None:
    """Show what changed between two jobs or reports, in input and results.

    A report carries its job but not its results, so this version checks both. The exit status is that of checking NEW.
    """
    from clt_design.cli.progress import ProgressLine
    from clt_design.report.changes import changes_data, run
    from clt_design.report.json.results import to_json

    def work() -> Exit:
        with ProgressLine(sys.stderr) as progress:
            changes = run.compare(old, new, progress=progress)
        if as_json:
            sys.stdout.write(to_json(changes_data(changes) | {"old_job": str(old), "new_job": str(new)}))
        else:
            from clt_design.cli.terminal_changes import print_changes

            print_changes(changes, str(old), str(new))
        return Exit.PASS if changes.new_status == "pass" else Exit.NOT_PASSED

    raise typer.Exit(guarded(work))
