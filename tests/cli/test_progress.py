"""The line that shows the progress of a long run."""

import io

from clt_design.cli.progress import ProgressLine


def test_only_a_long_solution_shows_progress(monkeypatch):
    clock, stream = [0.0], io.StringIO()
    monkeypatch.setattr("time.monotonic", lambda: clock[0])
    with ProgressLine(stream) as progress:
        progress("P1", 0.1)
        clock[0] = 11.0
        progress("P1", 0.5)
        progress("P1", 0.6)
    assert stream.getvalue() == f"P1 [{'#' * 15:<30}] 50%\n"
