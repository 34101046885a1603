import socket
import sys

import pytest
from typer.testing import CliRunner

from clt_design.cli import app
from clt_design.service.address import exposure_warning, url_of


def serve(*options):
    return CliRunner().invoke(app, ["serve", *options])


@pytest.mark.parametrize("module", ["fastapi", "uvicorn", "psutil"])
def test_without_the_extra_it_says_how_to_install_it(monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    result = serve()
    assert result.exit_code == 3
    assert 'pip install ".[serve]"' in result.stderr


@pytest.mark.parametrize("module", ["fastapi", "watchfiles"])
def test_watch_too_says_how_to_install_the_extra(monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    result = CliRunner().invoke(app, ["watch", "job.xlsx"])
    assert result.exit_code == 3
    assert 'pip install ".[serve]"' in result.stderr


def test_a_port_in_use():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = serve("--port", str(port))
    assert result.exit_code == 3
    assert f"port {port} of 127.0.0.1: it is in use. Choose another with --port." in result.stderr


@pytest.mark.parametrize(
    ("option", "value", "words"),
    [
        ("--port", "70000", "65535"),
        ("--workers", "0", "--workers"),
        ("--queue", "-1", "--queue"),
        ("--time-limit-s", "0", "seconds"),
        ("--time-limit-s", "nan", "seconds"),
        ("--memory-limit-gb", "0.01", "0.25"),
        ("--host", "two..dots", "not an address of this computer"),
        ("--templates", "absent", "no such templates folder"),
        ("--settings", "absent.toml", "no such file"),
    ],
)
def test_a_wrong_option(option, value, words):
    result = serve(option, value)
    assert result.exit_code == 2
    assert words in result.stderr


def test_only_loopback_goes_without_a_warning():
    assert [exposure_warning(each) for each in ("127.0.0.1", "::1")] == [None, None]
    assert all("no authentication" in exposure_warning(each) for each in ("0.0.0.0", "::", "192.0.2.7"))


def test_the_printed_address_can_be_opened():
    assert url_of("::1", 80) == "http://[::1]:80"
    assert url_of("0.0.0.0", 80) == f"http://{socket.gethostname()}:80"
