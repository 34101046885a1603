"""The command that runs the service."""

import math
from importlib.util import find_spec
from typing import Annotated

import typer

from clt_design.cli.shared import Exit, SettingsFile, TemplatesFolder, guarded
from clt_design.errors import OutputError
from clt_design.service.limits import Limits, usual_workers

_MODULES_OF_EXTRA = ("anyio", "fastapi", "fastapi_offline", "psutil", "python_multipart", "uvicorn")
_LEAST_MEMORY_GB = 0.25


def require_extra(subject: str, *more_modules: str) -> None:
    if not all(map(find_spec, (*_MODULES_OF_EXTRA, *more_modules))):
        raise OutputError(f'{subject} needs more packages. In the clone of clt-design, run: pip install ".[serve]"')


def _seconds(value: float) -> float:
    if not 0 < value < math.inf:
        raise typer.BadParameter("Give a number of seconds above 0.")
    return value


def _gigabytes(value: float) -> float:
    if not _LEAST_MEMORY_GB <= value < math.inf:
        raise typer.BadParameter(f"Give at least {_LEAST_MEMORY_GB}, which a worker needs for any job.")
    return value


def serve(
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 lets other computers in.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    workers: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, max=256, help="Jobs that run at once.", show_default="one a core, from 2 to 8"
        ),
    ] = None,
    queue: Annotated[
        int, typer.Option(metavar="N", min=0, help="Jobs that may wait; more are told to try again.")
    ] = Limits.queue,
    time_limit_s: Annotated[
        float, typer.Option(metavar="S", callback=_seconds, help="A job that runs longer is stopped.")
    ] = Limits.time_s,
    memory_limit_gb: Annotated[
        float, typer.Option(metavar="GB", callback=_gigabytes, help="A job that takes more is stopped.")
    ] = Limits.memory_GB,
    templates: TemplatesFolder = None,
    settings: SettingsFile = None,
) -> None:
    """Give the same checks and reports over HTTP.

    Its web page takes a workbook and gives back the reports.
    """

    def work() -> Exit:
        require_extra("The service")
        from clt_design.job.files.settings import load_settings
        from clt_design.report.templates import Templates
        from clt_design.service import server
        from clt_design.service.work import HouseStyle

        style = HouseStyle(Templates(templates), load_settings(settings) if settings else None)
        server.serve(host, port, Limits(workers or usual_workers(), queue, time_limit_s, memory_limit_gb), style)
        return Exit.PASS

    raise typer.Exit(guarded(work))
