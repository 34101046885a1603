"""Sets the process up for a command, and runs it."""

import gc
import sys

import typer

from clt_design.cli.arguments import with_home_and_variables
from clt_design.cli.shared import complain
from clt_design.cli.streams import prepare_streams
from clt_design.errors import OutputError
from clt_design.system.parallel import GC_THRESHOLD


def run(app: typer.Typer) -> None:
    prepare_streams()
    gc.set_threshold(GC_THRESHOLD)
    arguments = sys.argv[1:]
    if sys.platform == "win32":
        arguments = [with_home_and_variables(each) for each in arguments]
    try:
        try:
            # Left to itself on Windows, Typer takes every argument for a pattern, and "Haus [A]" for "Haus A".
            app(arguments, prog_name="clt-design", windows_expand_args=False)
        finally:
            print(end="", flush=True)  # while a full disk can still set the exit status
    except OutputError as error:
        sys.exit(complain(error))
    finally:
        # Python's last search for garbage takes a sixth of a small job's time. Only WeasyPrint needs it, to remove
        # its temporary fonts.
        if "weasyprint" not in sys.modules:
            gc.freeze()
