"""The watcher, with real files, and the ways in which programs save them."""

import io
import json
import os
from contextlib import ExitStack
from pathlib import Path
from threading import Event, Semaphore

import openpyxl
import psutil
import pytest
import watchfiles
from PIL import Image

from clt_design import check, load_job
from clt_design.design import recheck
from clt_design.report.json.results import results_data
from clt_design.service.watching import files, watcher
from clt_design.service.watching.state import Phase
from tests.jobs import SAMPLES, job_data, wall_data
from tests.service.running import PATIENCE_S, job, wait_for


class Watched:
    def __init__(self, path, settings):
        self.path, self.lines = path, []
        self.watcher = watcher.Watcher(path, settings, self.lines.append)
        self.watcher.start()

    def after(self, save=lambda: None):
        """The state when the next line has been printed."""
        count = len(self.lines)
        save()
        wait_for(lambda: len(self.lines) > count)
        return self.watcher.state

    def saved(self, content, path=None):
        return self.after(lambda: (path or self.path).write_bytes(content))

    def assert_current(self):
        state = self.watcher.state
        assert state.phase is Phase.CHECKED
        assert state.checked.revision.results_data == results_data(check(load_job(self.path))) | {"job": str(self.path)}


@pytest.fixture
def watch(tmp_path):
    def start(content, name="job.json", settings=None):
        (tmp_path / name).write_bytes(content)
        watched = Watched(tmp_path / name, settings)
        stack.callback(watched.watcher.ends_within, PATIENCE_S)
        stack.callback(watched.watcher.stop)
        wait_for(lambda: watched.lines)
        return watched

    with ExitStack() as stack:
        yield start


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(files, "_PATIENCE_S", 0.1)


@pytest.fixture
def patient(monkeypatch):
    """So that no test rests on how soon it gets its turn."""
    monkeypatch.setattr(files, "_PATIENCE_S", PATIENCE_S)


def house(layup):
    book, stream = openpyxl.load_workbook(SAMPLES / "house.xlsx"), io.BytesIO()
    book["Floors"]["C2"] = layup
    book.save(stream)
    return stream.getvalue()


def test_excel_saves_by_renaming(watch, patient, tmp_path):
    watched = watch(house("40-20-40-20-40"), "house.xlsx")
    assert str(watched.path) not in [each.path for each in psutil.Process().open_files()]
    (tmp_path / "~$house.xlsx").write_bytes(b"the owner's name")
    (tmp_path / "A1B2C3D4").write_bytes(house("30-20-30"))
    watched.path.rename(tmp_path / "E5F6.tmp")
    wait_for(lambda: watched.watcher.state.phase is Phase.CHECKING)
    state = watched.after(lambda: (tmp_path / "A1B2C3D4").rename(watched.path))
    (tmp_path / "E5F6.tmp").unlink()

    watched.assert_current()
    assert [line[10:] for line in watched.lines] == [
        "PASS: 3 of 3 members pass. Checked all.",
        "FAIL: 2 of 3 members pass, but not F1. Checked F1.",
    ]
    assert [(each["name"], each["new"]) for each in state.checked.changes["input"]] == [("F1", "30-20-30")]

    again = watched.saved(watched.path.read_bytes())
    assert (again.checked.checked_again, again.checked.changes) == ((), state.checked.changes)


def test_a_half_written_file_is_waited_for(watch, patient):
    watched, content = watch(house("40-20-40-20-40"), "house.xlsx"), house("30-20-30")
    watched.path.write_bytes(content[: len(content) // 2])
    wait_for(lambda: watched.watcher._files._contents.get(watched.path) == content[: len(content) // 2])
    assert watched.watcher.state.phase is Phase.CHECKING
    watched.saved(content)
    watched.assert_current()
    assert len(watched.lines) == 2


def test_a_bad_job_a_file_cut_short_and_one_that_is_gone(watch, impatient):
    watched = watch(house("thick"), "house.xlsx")
    assert watched.watcher.state.phase is Phase.MISTAKES
    assert "sheet Floors, cell C2" in watched.lines[0]
    assert watched.saved(house("30-20-30")[:2000]).phase is Phase.MISTAKES
    assert watched.after(watched.path.unlink).phase is Phase.GONE
    watched.saved(house("30-20-30"))
    watched.assert_current()


def test_a_lock_that_goes_leaves_no_mark_on_the_file(watch, impatient, monkeypatch):
    watched, really_open, locked = watch(job()), Path.open, Event()

    def open_unless_locked(path, mode="r", *rest, **more):
        if path == watched.path and mode == "rb" and locked.is_set():
            raise PermissionError(13, "Permission denied")
        return really_open(path, mode, *rest, **more)

    monkeypatch.setattr(Path, "open", open_unless_locked)
    locked.set()
    assert "cannot be read" in str(watched.saved(job(spans_m=[4])).error)
    watched.after(locked.clear)
    watched.assert_current()


@pytest.mark.parametrize("trouble", ["silent", "refused"])
def test_a_share_without_notifications(watch, monkeypatch, trouble):
    def without_notifications(*folders, stop_event, rust_timeout, **options):
        if trouble == "refused":
            raise OSError("Not supported")
        while not stop_event.wait(rust_timeout / 1000):
            yield set()

    monkeypatch.setattr(watchfiles, "watch", without_notifications)
    watched = watch(job())
    watched.saved(job(spans_m=[4.25]))
    watched.assert_current()


def test_a_save_that_a_coarse_clock_does_not_show(watch, monkeypatch):
    monkeypatch.setattr(files, "_stamp", lambda path: (0, 0, 0))
    watched = watch(job(spans_m=[4.0]))
    watched.path.write_bytes(job(spans_m=[4.5]))
    wait_for(lambda: os.utime(watched.path) or len(watched.lines) > 1)  # until the notifications have begun
    watched.assert_current()


def test_the_annex_the_settings_and_their_logo_are_watched(watch, impatient, tmp_path):
    def annex(gamma_M):
        return f'extends = "EN"\n[[entry]]\nreference = "Ours"\nvalues = {{ gamma_M = {gamma_M} }}\n'.encode()

    (office := tmp_path / "office").mkdir()
    (settings := office / "settings.toml").write_text('[office]\nlogo = "logo.png"\n')
    Image.new("RGB", (9, 9), "red").save(office / "logo.png")
    watched = watch(json.dumps(job_data({"annex": "office\\annex.toml"})).encode(), settings=settings)
    assert "annex.toml' cannot be read" in watched.lines[0]
    for gamma_M in (1.3, 1.45):
        assert watched.saved(annex(gamma_M), office / "annex.toml").checked.results.basis["gamma_M"].value == gamma_M

    state = watched.after(lambda: Image.new("RGB", (20, 9), "navy").save(office / "logo.png"))
    assert state.checked.results.job.office.logo_content == (office / "logo.png").read_bytes()
    assert watched.saved(b'[office]\ncolour = "red"\n', settings).error.source == str(settings)
    state = watched.saved(b'[office]\nname = "Ours"\n', settings)
    assert (state.checked.results.job.office.name, state.checked.checked_again) == ("Ours", ())


@pytest.mark.parametrize(("module", "name"), [(recheck, "check_member"), (files, "raw_job")])
def test_a_fault_in_the_program_is_shown_and_survived(watch, monkeypatch, module, name):
    watched = watch(job())
    with monkeypatch.context() as patch:
        patch.setattr(module, name, lambda *_: 1 / 0)
        state = watched.saved(job(spans_m=[4]))
    assert state.phase is Phase.FAULT
    assert "ZeroDivisionError" in str(state.error)
    watched.saved(job(spans_m=[4]))
    watched.assert_current()


def test_a_fault_in_comparing_does_not_hold_the_results_back(watch, monkeypatch):
    watched = watch(job())
    monkeypatch.setattr(watcher, "changes_between", lambda *_: 1 / 0)
    assert "cannot be listed" in watched.saved(job(spans_m=[4])).checked.changes["summary"]
    watched.assert_current()


def test_saves_during_a_long_check(watch, monkeypatch):
    def with_wall(span, height):
        return json.dumps(json.loads(job(spans_m=[span])) | {"wall": [wall_data(height_m=height)]}).encode()

    def slowly(member, context):
        if member.id == "F1":
            begun.append(member.spans_m[0])
            while not may_end.acquire(timeout=0.01):
                context.for_a_trial().progress(0.5)
        return really_check(member, context)

    watched = watch(with_wall(4, 3))
    begun, may_end, really_check = [], Semaphore(0), recheck.check_member
    monkeypatch.setattr(recheck, "check_member", slowly)
    watched.path.write_bytes(with_wall(4.25, 3))
    wait_for(lambda: begun == [4.25])
    assert watched.saved(with_wall(4.5, 3)).phase is Phase.CHECKING
    wait_for(lambda: begun == [4.25, 4.5])  # the first was given up

    assert watched.saved(with_wall(4.5, -1)).phase is Phase.MISTAKES, "a mistake does not wait for the check"
    watched.path.write_bytes(with_wall(4.5, 2.5))
    wait_for(lambda: watched.watcher._newest.job)
    may_end.release()
    wait_for(lambda: len(watched.lines) == 5)
    assert begun == [4.25, 4.5], "the floor was finished for the newer save"
    assert [line[10:14] for line in watched.lines] == ["PASS", "Pass", "NOT ", "Pass", "PASS"]
    watched.assert_current()
