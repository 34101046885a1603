"""The command line. Each command imports what it needs, so that `--help` is instant."""

from typing import Annotated

import typer

from clt_design.cli import checking, choosing, comparing, files, lookup, serving, verifying, watching
from clt_design.cli.process import run
from clt_design.errors import JobError as JobError
from clt_design.errors import Mistake as Mistake
from clt_design.errors import OutputError as OutputError
from clt_design.errors import suggest as suggest
from clt_design.version import __version__

app = typer.Typer(
    help="Check cross-laminated timber to Eurocode 5, and write the calculation as PDF and Excel.",
    epilog="Exit status: 0 every check passes; 1 a check fails or could not be evaluated; 2 the input is wrong; "
    "3 anything else.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"max_content_width": 100, "help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"clt-design {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


app.command()(files.new)
app.command()(checking.check)
app.command()(checking.report)
app.command()(watching.watch)
app.command()(comparing.compare)
app.command()(choosing.size)
app.command()(choosing.span_table)
app.command()(lookup.section)
app.command()(files.convert)
app.command("list")(lookup.list_data)
app.command("templates")(files.copy_templates)
app.command()(files.schema)
app.command(short_help="Verify this installation, and write the verification manual.")(verifying.verify)
app.command()(serving.serve)


def main() -> None:
    run(app)
