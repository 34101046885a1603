"""The command `watch` in a process of its own, and its page in Chromium."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import httpx
import pytest
from typer.testing import CliRunner

from clt_design.cli import app
from clt_design.service.watching import server
from tests.jobs import AWKWARD, PASSING, job_data, wall_data
from tests.service.browsing import Page
from tests.service.running import PATIENCE_S, ROOT, endless_job, job, only_problem, wait_for

on_posix = pytest.mark.skipif(os.name != "posix", reason="It needs signals and shell scripts")


class Watch:
    def __init__(self, path, options, environment):
        self.path = path
        self.process = subprocess.Popen(
            [sys.executable, "-m", "clt_design", "watch", path.name, *options],
            cwd=path.parent,
            env=os.environ | {"PYTHONPATH": str(ROOT)} | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )
        self.url = self.process.stdout.readline().split()[2]

    def get(self, address, **options):
        return httpx.get(self.url + address, timeout=PATIENCE_S, trust_env=False, **options)

    def state_with(self, key):
        return wait_for(lambda: (state := self.get("/state").json())[key] and state)


@pytest.fixture
def watch(tmp_path):
    def start(content, options=("--port", "0", "--no-browser"), **environment):
        (tmp_path / "job.json").write_bytes(content)
        started = Watch(tmp_path / "job.json", options, environment)
        stack.enter_context(started.process)
        stack.callback(started.process.terminate)
        return started

    with ExitStack() as stack:
        yield start


def test_it_serves_that_job_to_this_computer_and_nothing_else(watch, tmp_path, monkeypatch):
    watching = watch(job())
    state = watching.state_with("checked")
    monkeypatch.chdir(tmp_path)
    assert state["checked"]["results"] == json.loads(CliRunner().invoke(app, ["check", "job.json", "--json"]).stdout)
    assert watching.get("/state", params={"have": state["checked"]["token"]}).json()["checked"] is None

    for address in ("/job.json", "/static/../job.json", "/static/page.js", "/check", "/docs", "/openapi.json"):
        only_problem(watching.get(address), 404)
    assert "no member 'F9'" in only_problem(watching.get("/member?id=F9"), 404)["message"]
    for address in ("/", "/state", "/member?id=F1"):
        reply = watching.get(address, headers={"Host": "localhost:80"})
        assert reply.status_code == 200
        assert "unsafe" not in reply.headers["content-security-policy"]
        only_problem(watching.get(address, headers={"Host": "127.0.0.1.example"}), 403)
    policy = watching.get("/frame").headers["content-security-policy"]
    assert "sandbox allow-same-origin" in policy
    assert "script" not in policy


@on_posix
def test_it_opens_the_browser_and_ctrl_c_ends_it_in_a_long_check(watch, tmp_path):
    (browser := tmp_path / "browser").write_text('#!/bin/sh\nprintf "$1" > opening && mv opening opened\n')
    browser.chmod(0o755)
    watching = watch(endless_job(), ("--port", "0"), BROWSER=str(browser))
    wait_for((tmp_path / "opened").exists)
    assert (tmp_path / "opened").read_text() == watching.url
    assert watching.state_with("working_on")["working_on"].startswith("plate P")
    watching.process.send_signal(signal.SIGINT)
    assert watching.process.communicate(timeout=PATIENCE_S) == ("", "")
    assert watching.process.returncode == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("absent.xlsx", "no such file"),
        ("job.json --settings absent.toml", "no such file"),
        ("job.json --templates absent", "no such templates folder"),
    ],
)
def test_a_wrong_name_ends_the_command(in_an_empty_folder, tmp_path, arguments, words):
    (tmp_path / "job.json").write_bytes(job())
    result = CliRunner().invoke(app, ["watch", *arguments.split()])
    assert result.exit_code == 2
    assert words in result.stderr


def test_only_a_port_that_was_asked_for_must_be_free(tmp_path, monkeypatch):
    (tmp_path / "job.json").write_bytes(job())
    with socket.create_server(("127.0.0.1", 0)) as taken:
        monkeypatch.setattr(server, "USUAL_PORT", port := taken.getsockname()[1])
        with server._listen(None) as other:
            assert other.getsockname()[1] != port
        result = CliRunner().invoke(app, ["watch", str(tmp_path / "job.json"), "--port", str(port)])
    assert result.exit_code == 3
    assert "it is in use" in result.stderr


def street(walls=12, **floor):
    data = job_data({"name": AWKWARD}, **PASSING | {"spans_m": [4.0]} | floor)
    return json.dumps(data | {"wall": [wall_data(id=f"W{number}") for number in range(walls)]}).encode()


class WatchPage(Page):
    def wait_for_bar(self, words):
        wait_for(lambda: words in self.one("#bar").text)

    def says_out_of_date(self):
        script = "return getComputedStyle(document.querySelector('tbody .verdict')).textDecorationLine"
        is_struck_out = self.browser.execute_script(script) == "line-through"
        return is_struck_out and "out of date" in self.one("#bar").text and "PASS" not in self.browser.title

    def top_of(self, member_id):
        script = "return document.querySelector(`[data-member=${arguments[0]}]`).getBoundingClientRect().top"
        return self.browser.execute_script(script, member_id)


@pytest.fixture
def page(browser, tmp_path):
    browser.set_window_size(520, 900)
    yield WatchPage(browser, tmp_path)
    browser.get("about:blank")


def test_a_save_shows_in_place_with_what_it_changed(watch, page):
    watching = watch(street())
    page.browser.get(watching.url)
    page.wait_for_bar("13 of 13 members pass")
    assert page.browser.title == "PASS · job.json"
    page.browser.execute_script("window.isTheSameLoad = true; scrollTo(0, 700)")
    place = page.top_of("W6")

    watching.path.write_bytes(street(spans_m=[7.0], description=AWKWARD))
    page.wait_for_bar("12 of 13 members pass")
    assert page.top_of("W6") == pytest.approx(place, abs=1)
    assert "1 checked again" in page.one("#bar").text
    assert {"7 m", AWKWARD} == {each.strip("'") for each in page.texts("#changes ins")}
    assert page.one("[data-member=F1] .was").text.endswith("PASS")
    assert page.all("main img, ins b, .heading b") == []
    assert page.browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")

    page.browser.execute_script("scrollTo(0, 0)")
    page.open_member("Floor F1")
    heading = "[...frame.querySelectorAll('h3')].find((each) => each.textContent.includes('Bending'))"
    page.in_frame(f"{heading}.scrollIntoView({{ block: 'center' }})")
    place = page.in_frame(f"{heading}.getBoundingClientRect().top")
    watching.path.write_bytes(street(description="Shorter\nand told\nin more\nlines"))
    page.wait_for_member("Shorter")
    assert page.in_frame(f"{heading}.getBoundingClientRect().top") == pytest.approx(place, abs=2)
    assert page.one("#member .verdict").text == "PASS"
    assert page.in_frame("frame.documentElement.scrollWidth <= frame.documentElement.clientWidth")

    watching.path.write_bytes(street(id="F2"))
    wait_for(lambda: "no longer in the job" in page.one("#member").text)
    assert not page.one("iframe").is_displayed()
    assert page.browser.execute_script("return window.isTheSameLoad")
    page.assert_clean(watching.url)


def test_an_old_pass_never_looks_current(watch, page):
    watching = watch(street(0))
    page.browser.get(watching.url)
    page.wait_for_bar("1 of 1 members pass")
    page.open_member(page.one("tbody button").text)
    line_in_the_working = "getComputedStyle(frame.querySelector('.verdict')).textDecorationLine"
    for upset, words in (
        (lambda: watching.path.write_bytes(street(0, layup="<b>thick")), "Floor F1, layup\n'<b>thick'"),
        (watching.path.unlink, "The file is gone"),
        (lambda: watching.path.write_bytes(endless_job()), "Solving plate P"),
        (lambda: watching.process.kill(), "no longer watches"),
    ):
        watching.path.write_bytes(street(0))
        page.wait_for_bar("1 of 1 members pass")
        assert not page.says_out_of_date()
        assert page.in_frame(line_in_the_working) == "none"
        upset()
        page.wait_for_bar(words)
        assert page.says_out_of_date()
        assert page.in_frame(line_in_the_working) == "line-through"

    watch(street(1), ("--port", watching.url.rpartition(":")[2], "--no-browser"))
    page.wait_for_bar("2 of 2 members pass")
    page.assert_clean(watching.url)
