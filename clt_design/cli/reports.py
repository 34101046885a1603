"""Writes a command's reports. Where Pango is missing, the HTML takes the place of the PDF."""

import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import Self, TextIO

from clt_design.cli.shared import Exit, guarded
from clt_design.errors import OutputError, report_warnings
from clt_design.report.pdf.pango import PangoError, pango_help

Write = Callable[[Path], object]
"""Writes one report, in the format of its name."""


class ReportWriter:
    """Leaving it says how to install Pango, once and last, if a PDF was not written for want of it."""

    def __init__(self, formats: Sequence[str] = ("xlsx", "html", "json"), log: TextIO | None = None) -> None:
        """`formats` are those that the command has. `log` is told of each file, in place of standard output."""
        self._formats, self._log = formats, log
        self._lacks_pango = False

    def write(self, targets: Sequence[Path], write: Write) -> Exit:
        """The reports of one calculation. One that fails does not stop the others."""
        statuses = [guarded(partial(self._write_one, target, targets, write)) for target in targets]
        return max(statuses, default=Exit.PASS)

    def _write_one(self, target: Path, targets: Sequence[Path], write: Write) -> Exit:
        try:
            with report_warnings() as said:
                write(target)
        except PangoError:
            self._lacks_pango = True
            page = target.with_suffix(".html")
            print(f"error: {target} was not written: Pango is missing. {page.name} takes its place.", file=sys.stderr)
            guarded(partial(_set_aside, target))
            if page not in targets:
                self.write([page], write)
            return Exit.OTHER  # a script that asked for a PDF must not go on as if it had one
        print(f"Wrote {target}", file=self._log)
        for text in said:
            print(f"warning: {target}: {text}", file=sys.stderr)
        return Exit.PASS

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._lacks_pango:
            print(end="", flush=True)  # so that the advice comes last in a log of both streams too
            print(f"\n{pango_help(self._formats)}", file=sys.stderr)


def _set_aside(pdf: Path) -> Exit:
    """The PDF of an earlier run would pass for this one's. It is kept, since it cannot be made again here."""
    if not pdf.is_file():
        return Exit.PASS
    names = (pdf.with_stem(f"{pdf.stem}-outdated{f'-{n}' * (n > 1)}") for n in count(1))
    aside = next(name for name in names if not os.path.lexists(name))
    try:
        pdf.rename(aside)
    except OSError as error:
        raise OutputError(
            f"{pdf} is from an earlier run, and cannot be renamed. Do not use it: close it, and delete it."
        ) from error
    print(f"warning: {pdf} was from an earlier run, and is now called {aside.name}.", file=sys.stderr)
    return Exit.PASS
