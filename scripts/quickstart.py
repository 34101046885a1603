"""Sets clt-design up in .venv, with Pango if that is missing, and writes the sample's reports.

Exit status: 0 ready; 1 set-up stopped; 3 ready but for PDFs, because Pango could not be installed.
"""

import importlib.util
import io
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
ON_WINDOWS = os.name == "nt"
PYTHON = VENV / ("Scripts/python.exe" if ON_WINDOWS else "bin/python")
OLDEST_PYTHON = (3, 11)
NO_PDF = 3

_APT = ["apt-get", "install", "-y", "--no-install-recommends"]
_BASH_OF_MSYS2 = Path(r"C:\msys64\usr\bin\bash.exe")
_PANGO = {
    "apt-get": [["apt-get", "update"], [*_APT, "libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0"]],
    "dnf": [["dnf", "install", "-y", "pango"]],
    "pacman": [["pacman", "-S", "--noconfirm", "--needed", "pango"]],
    "brew": [["brew", "install", "pango"]],
}


def attempt(*command: str | Path, as_root: bool = False) -> int:
    """Its exit status."""
    words = [str(word) for word in command]
    if as_root and hasattr(os, "geteuid") and os.geteuid() != 0:
        words.insert(0, "sudo")
    print("+", " ".join(words), flush=True)
    try:
        return subprocess.run(words, cwd=ROOT, check=False).returncode
    except OSError as error:
        print(f"{words[0]} cannot be run: {error.strerror}.", flush=True)
        return 1


def run(*command: str | Path, as_root: bool = False) -> None:
    if attempt(*command, as_root=as_root) != 0:
        sys.exit("Set-up stopped, because that command failed. Mend what it says, and run this script again.")


def python_runs(code: str) -> bool:
    try:
        return subprocess.run([PYTHON, "-c", code], capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def create_venv() -> None:
    if not importlib.util.find_spec("ensurepip") and shutil.which("apt-get"):
        run("apt-get", "update", as_root=True)
        run(*_APT, "python{}.{}-venv".format(*sys.version_info), as_root=True)
        importlib.invalidate_caches()
    venv.create(VENV, with_pip=True, symlinks=not ON_WINDOWS)


def make_environment() -> None:
    # One that works is kept: Windows cannot replace its python.exe while that runs, perhaps this very script.
    if not python_runs("import pip"):
        create_venv()
    run(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", ".[test]")


def has_pango() -> bool:
    return python_runs("from clt_design.report.pdf.pango import import_weasyprint; import_weasyprint()")


def install_pango() -> None:
    """A failure does not stop the set-up: all but the PDF works without it, and `report` says what to install."""
    if ON_WINDOWS:
        if not _BASH_OF_MSYS2.exists():
            attempt("winget", "install", "--exact", "--id", "MSYS2.MSYS2")
        if _BASH_OF_MSYS2.exists():
            # MSYS2 supports only full upgrades. The first may renew just its core, and then ends its own shell.
            attempt(_BASH_OF_MSYS2, "-lc", "pacman -Syu --noconfirm")
            attempt(_BASH_OF_MSYS2, "-lc", "pacman -Syu --noconfirm --needed mingw-w64-ucrt-x86_64-pango")
    elif manager := next(filter(shutil.which, _PANGO), None):
        for command in _PANGO[manager]:
            attempt(*command, as_root=manager != "brew")


def main() -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("clt-design needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # Windows' code page may lack a letter of this folder's name
    make_environment()
    report = (PYTHON, "-m", "clt_design", "report", "samples/house.xlsx")
    if not (makes_pdfs := has_pango()):
        install_pango()
        makes_pdfs = has_pango()
    if makes_pdfs:
        run(*report)
    elif attempt(*report) != NO_PDF:  # it writes the HTML in place of the PDF, and says what to do
        sys.exit("Set-up stopped, because the sample's reports could not be written.")
    # PowerShell may refuse the script that activates a venv, so this does without.
    program = r".venv\Scripts\clt-design" if ON_WINDOWS else ".venv/bin/clt-design"
    verdict = "Ready." if makes_pdfs else "Ready, but for PDFs: see above."
    print(f"\n{verdict} For a job of your own:\n  {program} new job.xlsx\n  {program} report job.xlsx")
    if not makes_pdfs:
        sys.exit(NO_PDF)


if __name__ == "__main__":
    main()
