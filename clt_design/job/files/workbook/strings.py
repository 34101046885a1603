"""The texts of cells, which most workbooks keep in one table for all sheets."""

import re
from bisect import bisect_left
from collections.abc import Iterable

from clt_design.job.files.workbook.package import Attributes, Enough, Handler, damaged, is_on

_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
_INVISIBLE = re.compile("[\u200b\ufeff]")
_LONGEST = 4 * 32767
"""Excel's own limit, with room for escapes."""


def escaped(text: str) -> str:
    """A workbook takes _x0041_ for the letter A, unless its first underscore is written that way too."""
    return re.sub(r"_(?=x[0-9a-fA-F]{4}_)", "_x005F_", text)


def shown_text(stored: str) -> str:
    if len(stored) > _LONGEST:
        raise damaged()
    return visible_text(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), stored))


def visible_text(text: str) -> str:
    return _INVISIBLE.sub("", text).strip()


class RichText(Handler):
    """Gathers the runs of one text, but not its phonetic hints."""

    def __init__(self) -> None:
        self._is_open = self._is_hint = self._run_is_struck = False
        self.clear()

    def clear(self) -> None:
        self.pieces: list[str] = []
        self.is_struck = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("t", "v"):
            self._is_open = not self._is_hint
        elif tag == "rPh":
            self._is_hint = True
        elif tag == "strike":
            self._run_is_struck = is_on(attributes.get("val", "1"))

    def end(self, tag: str) -> None:
        self._is_open = False
        if tag in ("r", "rPh"):
            self._is_hint = self._run_is_struck = False

    def text(self, text: str) -> None:
        if self._is_open:
            self.pieces.append(text)
            self.is_struck |= self._run_is_struck and not text.isspace()


class SharedStrings(RichText):
    """Keeps only the wanted ones: a large sheet of the engineer's own may have millions."""

    item = b"<si>"

    def __init__(self, wanted: Iterable[int]) -> None:
        super().__init__()
        self._wanted, self._index = sorted(wanted), 0
        self.found: dict[int, tuple[str, bool]] = {}
        """Each text, and whether some of it is struck through."""

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag == "si":
            if self._index == self._wanted[len(self.found)]:
                self.found[self._index] = shown_text("".join(self.pieces)), self.is_struck
                if len(self.found) == len(self._wanted):
                    raise Enough
            self._index += 1
            self.clear()

    def thinned(self, items: bytes) -> bytes:
        count = items.count(b"<si")
        if bisect_left(self._wanted, self._index + count) > len(self.found):
            return items
        self._index += count
        return b""
