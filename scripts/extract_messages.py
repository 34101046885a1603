"""Writes clt_design/locale/messages.pot: every message that a report may hold, for translators."""

import ast
import io
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import write_po
from jinja2.ext import babel_extract

ROOT = Path(__file__).resolve().parents[1]
TEMPLATE = ROOT / "clt_design" / "locale" / "messages.pot"
MARKERS: dict[str, Any] = {"tr": (1,), "tr_as": ((1, "c"), 2), "tr_counted": (1, 2)}
"""For each function that marks text, which of its arguments are the context and the message."""


def in_python(file: IO[bytes], markers: Any, comment_tags: Any, options: Any) -> Iterator[Any]:
    """Babel's own reader of Python loses a message whose places hold further calls."""
    for node in ast.walk(ast.parse(file.read())):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in markers:
            literals = tuple(each.value if isinstance(each, ast.Constant) else None for each in node.args)
            yield node.lineno, node.func.id, literals, []


def catalogue() -> Catalog:
    messages = Catalog(project="clt-design", header_comment="# The messages of clt-design's reports.")
    readers: dict[str, list[tuple[str, Any]]] = {
        "clt_design": [("**.py", in_python)],
        "report_templates": [("**.j2", babel_extract), ("**.css", babel_extract)],
    }
    for folder, by_pattern in readers.items():
        for name, _, message, _, context in sorted(
            extract_from_dir(ROOT / folder, by_pattern, keywords=MARKERS), key=lambda found: found[:2]
        ):
            messages.add(message, locations=[(f"{folder}/{name}", 0)], context=context)
    return messages


def template_text() -> str:
    """Without line numbers or a date, so that it changes only when a message does."""
    file = io.BytesIO()
    write_po(file, catalogue(), width=120, include_lineno=False, omit_header=True)
    return 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n' + file.getvalue().decode()


if __name__ == "__main__":
    TEMPLATE.write_text(template_text(), encoding="utf-8", newline="\n")
