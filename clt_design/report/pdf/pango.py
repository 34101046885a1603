"""WeasyPrint needs the Pango library, which pip does not install."""

import contextlib
import io
import os
import sys
from collections.abc import Iterable
from typing import Any

from clt_design.errors import OutputError

_INSTALLING = (  # not in a report
    """\
The PDF needs the Pango library, which is missing or does not load. Install it, and run again:
  Debian, Ubuntu:  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS:           brew install pango
  Windows:         winget install MSYS2.MSYS2
                   C:\\msys64\\usr\\bin\\bash -lc "pacman -Syu --noconfirm"
                   C:\\msys64\\usr\\bin\\bash -lc "pacman -Syu --noconfirm mingw-w64-ucrt-x86_64-pango"
                   With MSYS2 in another folder, set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin.
As a stopgap, open the HTML report in Edge or Chrome, and print it to PDF with Ctrl+P. Such a PDF has no running headers
and no page numbers in its contents, does not carry the job, and is not PDF/A."""
)


class PangoError(OutputError):
    """Pango does not load. Its advice names the formats of a job's report."""


def pango_help(formats: Iterable[str]) -> str:
    """How to install it, and which of a command's `formats` do without."""
    others = ",".join(each for each in formats if each != "pdf")
    return f"{_INSTALLING}\nThe other formats work without it: --format {others}"  # not in a report


def import_weasyprint() -> Any:
    if sys.platform == "darwin":  # only Homebrew's own Python looks in Homebrew's folder
        os.environ.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own there
            import weasyprint
    except (OSError, ImportError) as error:
        raise PangoError(pango_help(("xlsx", "html", "json"))) from error
    return weasyprint
