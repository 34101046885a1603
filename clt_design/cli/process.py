"""Sets the process up for a command, and runs it."""

import gc
import io
import sys

import typer

from clt_design.system.parallel import GC_THRESHOLD


def run(app: typer.Typer) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack a letter of a name
    gc.set_threshold(GC_THRESHOLD)
    try:
        app(prog_name="clt-design")
    finally:
        # Python's last search for garbage takes a sixth of a small job's time. Only WeasyPrint needs it, to remove
        # its temporary fonts.
        if "weasyprint" not in sys.modules:
            gc.freeze()
