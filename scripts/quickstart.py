"""Sets clt-design up in .venv, with Pango if that is missing, and writes the sample's reports."""

import importlib.util
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)

_APT = ["apt-get", "install", "-y", "--no-install-recommends"]
_PACMAN_OF_MSYS2 = r"C:\msys64\usr\bin\pacman.exe"
_PANGO = {
    "apt-get": [["apt-get", "update"], [*_APT, "libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0"]],
    "dnf": [["dnf", "install", "-y", "pango"]],
    "pacman": [["pacman", "-S", "--noconfirm", "--needed", "pango"]],
    "brew": [["brew", "install", "pango"]],
}


def run(*command: str | Path, as_root: bool = False) -> None:
    words = [str(word) for word in command]
    if as_root and hasattr(os, "geteuid") and os.geteuid() != 0:
        words.insert(0, "sudo")
    print("+", " ".join(words), flush=True)
    try:
        subprocess.run(words, cwd=ROOT, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Set-up stopped: {error}")


def make_environment() -> None:
    if not importlib.util.find_spec("ensurepip") and shutil.which("apt-get"):
        run("apt-get", "update", as_root=True)
        run(*_APT, "python{}.{}-venv".format(*sys.version_info), as_root=True)
        importlib.invalidate_caches()
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    run(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", ".[test]")


def has_pango() -> bool:
    probe = "from clt_design.report.pdf.pango import import_weasyprint; import_weasyprint()"
    return subprocess.run([PYTHON, "-c", probe], capture_output=True, check=False).returncode == 0


def install_pango() -> None:
    """With no known package manager, the report command says what to install."""
    if os.name == "nt":
        if not Path(_PACMAN_OF_MSYS2).exists():
            run("winget", "install", "--exact", "--id", "MSYS2.MSYS2")
        run(_PACMAN_OF_MSYS2, "-Sy", "--noconfirm", "--needed", "mingw-w64-x86_64-pango")
    elif manager := next(filter(shutil.which, _PANGO), None):
        for command in _PANGO[manager]:
            run(*command, as_root=manager != "brew")


def main() -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("clt-design needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    make_environment()
    if not has_pango():
        install_pango()
    run(PYTHON, "-m", "clt_design", "report", "samples/house.xlsx")
    activate = r".venv\Scripts\activate" if os.name == "nt" else "source .venv/bin/activate"
    print(f"\nReady. For a job of your own:\n  {activate}\n  clt-design new job.xlsx\n  clt-design report job.xlsx")


if __name__ == "__main__":
    main()
