"""Breaks a text that no row is high enough to show, so that it can run on in the next rows."""

import re

from clt_design.report.blocks import Rich

_WIDEST = 500
"""Characters of a line. A row of such lines still fits in a cell, whatever the characters."""


def in_pieces(text: str, width: float, most_lines: int) -> list[str]:
    """Each piece wraps to at most that many lines. None ends within a symbol."""
    width, most_lines = max(1, min(int(width), _WIDEST)), max(1, most_lines)
    letter = r"\$[^$]*\$|\S" if isinstance(text, Rich) else r"\S"
    pieces: list[list[str]] = [[]]
    lines, used = 1, 0
    for word in re.findall(rf"(?:{letter}){{1,{width}}} ?|\s", text):
        if used and used + len(word) > width:
            lines, used = lines + 1, 0
        if lines > most_lines:
            pieces.append([])
            lines = 1
        pieces[-1].append(word)
        lines, used = (lines + 1, 0) if word == "\n" else (lines, used + len(word))
    return [type(text)("".join(words)) for words in pieces]
