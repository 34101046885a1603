"""Makes standard output and standard error safe to print to, wherever they lead."""

import codecs
import errno
import io
import os
import stat
import sys
import unicodedata
from typing import Any, TextIO

from clt_design.errors import OutputError

_SPELL_OUT = "clt-design-spell-out"
_IN_ASCII = {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "×": "x", "·": "*", "√": "sqrt", "…": "...", "°": "deg"}


def prepare_streams() -> None:
    codecs.register_error(_SPELL_OUT, _spell_out)
    sys.stdout, sys.stderr = _prepared(sys.stdout), _prepared(sys.stderr)


def _prepared(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream.isatty():
        stream.reconfigure(errors=_SPELL_OUT)
        return stream
    stream.flush()
    return io.TextIOWrapper(
        io.BufferedWriter(_Redirected(getattr(stream.buffer, "raw", stream.buffer))),
        # Windows would take its code page, which lacks most symbols and the letters of many names.
        encoding=stream.encoding if os.environ.get("PYTHONIOENCODING") else "utf-8",
        errors=_SPELL_OUT,
        line_buffering=stream.line_buffering or stream.write_through,
    )


class _Redirected(io.RawIOBase):
    """When the reader of a pipe leaves, as `head` does, the rest is dropped.

    The command goes on, so that all its reports are written and its exit status is still the verdict.
    """

    def __init__(self, target: Any) -> None:
        self._target, self._has_failed = target, False

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._target.fileno()

    def write(self, data: Any) -> int | None:
        if not self._has_failed:
            try:
                return self._target.write(data)
            except OSError as error:
                self._has_failed = True
                if not self._is_closed_pipe(error):
                    raise OutputError(f"Cannot write the output: {error.strerror}. Send it elsewhere.") from error
        return len(data)

    def _is_closed_pipe(self, error: OSError) -> bool:
        """Windows says EINVAL, which it also says of a file on a lost network drive."""
        if error.errno == errno.EINVAL:
            return not stat.S_ISREG(os.fstat(self.fileno()).st_mode)
        return isinstance(error, ConnectionError)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """For an encoding that lacks a character. A question mark would make κ_x and ε_x look alike."""
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def _spelled(character: str) -> str:
    match unicodedata.name(character, "").split():
        case ["GREEK", size, "LETTER", name]:
            return name.lower() if size == "SMALL" else name.title()
        case ["SUPERSCRIPT", _] if character.isdigit():
            return f"^{unicodedata.digit(character)}"
    return _IN_ASCII.get(character) or character.encode("ascii", "backslashreplace").decode()
