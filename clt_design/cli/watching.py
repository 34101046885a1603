"""The command that checks a job at each save."""

from typing import Annotated

import typer

from clt_design.cli.serving import require_extra
from clt_design.cli.shared import Exit, OneJob, SettingsFile, TemplatesFolder, guarded


def watch(
    job: OneJob,
    port: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=0, max=65535, help="0 takes any free port.", show_default="8001, or any if that is in use"
        ),
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the page; print its address.")] = False,
    templates: TemplatesFolder = None,
    settings: SettingsFile = None,
) -> None:
    """Check a job at each save, and show it in the browser.

    The page shows the verdicts, what changed, and each member's drawings and working.
    """

    def work() -> Exit:
        require_extra("'watch'", "watchfiles")
        from clt_design.job.files.load import content_of
        from clt_design.job.files.settings import load_settings
        from clt_design.report.templates import Templates
        from clt_design.service.watching import server

        # A wrong name on the command line ends the command. A mistake in the job is for the page to show.
        if not job.is_file():
            content_of(job)
        if settings:
            load_settings(settings)
        server.watch(job, settings, Templates(templates), port, open_browser=not no_browser)
        return Exit.PASS

    raise typer.Exit(guarded(work))
