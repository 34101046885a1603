"""The set-up script, with stand-ins for the programs that it runs."""

import importlib.util
import subprocess
import sys
from types import SimpleNamespace

import pytest

from tests.jobs import SAMPLES


class Windows:
    """Has no Pango until pacman has installed it."""

    def __init__(self, bash, has_winget, has_network):
        self.bash, self.has_winget, self.has_network = bash, has_winget, has_network
        self.has_pango, self.commands = False, []

    def run(self, words, **_):
        line = " ".join(map(str, words))
        if "import_weasyprint" in line:
            return subprocess.CompletedProcess(words, int(not self.has_pango))
        self.commands.append(line)
        return subprocess.CompletedProcess(words, self.status_of(line))

    def status_of(self, line):
        if line.startswith("winget"):
            if not self.has_winget:
                raise FileNotFoundError(2, "File not found")
            self.bash.touch()
            return 0
        if "pacman" in line:
            self.has_pango = self.has_network and line.endswith("mingw-w64-ucrt-x86_64-pango")
            return int(not self.has_pango)  # an upgrade of the core ends its own shell
        return 0 if self.has_pango else 3


@pytest.fixture
def script():
    spec = importlib.util.spec_from_file_location("quickstart", SAMPLES.parent / "scripts" / "quickstart.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    return script


@pytest.fixture
def set_up(script, tmp_path):
    def on_windows(has_winget=True, has_network=True):
        windows = Windows(tmp_path / "bash.exe", has_winget, has_network)
        script.ON_WINDOWS, script._BASH_OF_MSYS2 = True, windows.bash
        script.subprocess, script.make_environment = SimpleNamespace(run=windows.run), lambda: None
        try:
            script.main()
        except SystemExit as end:
            return end.code, windows.commands
        return 0, windows.commands

    return on_windows


def test_pango_comes_from_ucrt64_after_a_full_upgrade(set_up, capsys):
    status, (winget, upgrade, install, report) = set_up()
    assert (status, "MSYS2.MSYS2" in winget, "-Syu" in upgrade, "-Syu" in install) == (0, True, True, True)
    assert report.endswith("report samples/house.xlsx")
    assert "Ready. For a job of your own:\n  .venv\\Scripts\\clt-design new" in capsys.readouterr().out


@pytest.mark.parametrize("lack", [{"has_winget": False}, {"has_network": False}])
def test_where_pango_cannot_be_had_the_reports_are_still_written(set_up, lack, capsys):
    status, commands = set_up(**lack)
    assert (status, commands[-1].endswith("report samples/house.xlsx")) == (3, True)
    assert "Ready, but for PDFs" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("python", "is_created"), [(sys.executable, False), ("absent/python", True)], ids=["works", "absent"]
)
def test_a_venv_that_works_is_not_made_again(script, python, is_created):
    created = []
    script.PYTHON, script.create_venv, script.run = python, lambda: created.append(True), lambda *_: None
    script.make_environment()
    assert bool(created) == is_created
