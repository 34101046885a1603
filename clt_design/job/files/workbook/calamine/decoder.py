"""Runs python-calamine in a process of its own, with this file as the script.

On a damaged workbook calamine can print a panic, or ask for more memory than there is, which ends its process.
"""

import io
import pickle
import subprocess
import sys
from contextlib import suppress
from typing import Any

Values = dict[str, dict[tuple[int, int], Any]]
"""By sheet, and by row and column."""

_MOST_SECONDS = 120
_MOST_BYTES = 1_500_000_000
_MOST_LETTERS = 50_000_000
_READY = b"ready\n"


def decoded(content: bytes, titles: list[str]) -> Values | None:
    """None if calamine cannot read the workbook."""
    command = [sys.executable, "-P", __file__]  # -P keeps this folder's modules from hiding Python's own
    try:
        done = subprocess.run(
            command, input=pickle.dumps((content, titles)), capture_output=True, timeout=_MOST_SECONDS
        )
    except subprocess.TimeoutExpired:
        return None
    _, is_ready, reply = done.stdout.partition(_READY)
    if not is_ready:  # no fault of the workbook's
        raise RuntimeError(f"python-calamine did not start: {done.stderr.decode(errors='replace')[-300:]}")
    return None if done.returncode else pickle.loads(reply)


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # the limit is lower already, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))


def _filled_cells(sheet: Any) -> dict[tuple[int, int], Any]:
    top, left = sheet.start or (0, 0)
    return {
        (row, column): value
        for row, values in enumerate(sheet.to_python(skip_empty_area=True), top + 1)
        for column, value in enumerate(values, left + 1)
        if value != ""
    }


def _main() -> None:
    from python_calamine import CalamineWorkbook

    _limit_memory()
    content, titles = pickle.load(sys.stdin.buffer)
    sys.stdout.buffer.write(_READY)
    sys.stdout.buffer.flush()
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    values = {title: _filled_cells(book.get_sheet_by_name(title)) for title in titles}
    if sum(len(each) for cells in values.values() for each in cells.values() if isinstance(each, str)) > _MOST_LETTERS:
        sys.exit(1)
    pickle.dump(values, sys.stdout.buffer)


if __name__ == "__main__":
    _main()
