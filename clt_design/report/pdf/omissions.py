"""What WeasyPrint leaves out of a PDF and only logs: characters that no font has, fonts, pictures and stylesheets."""

import logging
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from urllib.parse import unquote

_MOST_NAMED = 12
_FAILED_FILE = re.compile(r"Failed to load (?:image|stylesheet) at '?(.*?)'? ?: ")  # not in a report
_FAILED_FONT = re.compile(r"Font-face '(.*)' cannot be loaded")  # not in a report
_NO_GLYPH = re.compile(r"\.notdef glyph rendered")  # not in a report
_CODE_POINT = re.compile(r"U\+([0-9A-F]{4,6})")


@dataclass
class Omissions:
    characters: set[str] = field(default_factory=set)
    fonts: set[str] = field(default_factory=set)
    files: set[str] = field(default_factory=set)

    def add(self, other: "Omissions") -> None:
        self.characters |= other.characters
        self.fonts |= other.fonts
        self.files |= other.files

    def warnings(self) -> Iterator[str]:  # not in a report
        if self.characters:
            named = {f"{each if each.isprintable() else ''} (U+{ord(each):04X})".strip() for each in self.characters}
            yield (
                f"No font on this computer has {_some(named)}. The PDF prints a box for each, and so is not PDF/A. "
                "Install a font that has them, or write them another way."
            )
        if self.fonts:
            yield (
                f"The PDF could not load the font {_some(self.fonts)}, and uses another. "
                "Put the file that report.css names in the folder 'fonts' of your templates."
            )
        if self.files:
            yield (
                f"The PDF could not load {_some(self.files)}, and goes without. "
                "Check that the file is in your templates' folder, and that it opens."
            )


def _some(names: set[str]) -> str:
    return ", ".join(sorted(names)[:_MOST_NAMED]) + (" …" if len(names) > _MOST_NAMED else "")


class _Listener(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.omissions, self.thread = Omissions(), threading.get_ident()

    def emit(self, record: logging.LogRecord) -> None:
        if threading.get_ident() != self.thread:  # another report's
            return
        message = record.getMessage()
        if _NO_GLYPH.match(message):
            self.omissions.characters.update(chr(int(code, 16)) for code in _CODE_POINT.findall(message))
        elif font := _FAILED_FONT.match(message):
            self.omissions.fonts.add(f"'{font[1]}'")
        elif file := _FAILED_FILE.match(message):
            self.omissions.files.add(f"'{unquote(file[1]).rpartition('/')[2][:60]}'")


@contextmanager
def noting_omissions() -> Iterator[Omissions]:
    logger, listener = logging.getLogger("weasyprint"), _Listener()
    logger.addHandler(listener)
    try:
        yield listener.omissions
    finally:
        logger.removeHandler(listener)
