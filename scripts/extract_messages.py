"""Writes clt_design/locale/messages.pot: every message that a report may hold, for translators."""

import ast
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import write_po
from jinja2.ext import babel_extract

from clt_design import Job
from clt_design.job.values.fields import plain_fields
from clt_design.locale import Translatable
from clt_design.locale.text import Message
from clt_design.standards import data
from clt_design.standards.annex import annex_names, load_annex
from clt_design.standards.parameters import PARAMETERS, choice_text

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


def in_standards_data() -> Iterator[str]:
    for annex in map(load_annex, annex_names()):
        yield annex.title
        yield from (text for value in annex.values.values() for text in (value.reference, value.status))
    yield from data.sources().values()
    yield from (each.status for each in data.strength_classes().values())
    yield from (each.status for each in data.catalogue())
    yield from (choice_text(choice, each.choices) for each in PARAMETERS.values() for choice in each.choices)


def in_models() -> Iterator[str]:
    """The titles and choices of the members' input tables."""
    for model in Job.kinds().values():
        for spec in plain_fields(model):
            yield spec.title
            yield from map(spec.shown, spec.choices)


def _with_words(texts: Iterator[str]) -> Iterator[Message]:
    """A bare designation, such as 'EN 1990, 6.4.3.2', needs no translator."""
    for text in texts:
        if isinstance(text, Translatable) and isinstance(text.wording, Message) and re.search("[a-z]{2}", text):
            yield text.wording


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
            messages.add(message, locations=[(Path(folder, name).as_posix(), 0)], context=context)
    for folder, texts in {"standards_data": in_standards_data(), "clt_design/job/model": in_models()}.items():
        for each in _with_words(texts):
            messages.add(str(each.message), locations=[(folder, 0)], context=each.context or None)
    return messages


def template_text(messages: Catalog) -> str:
    """Without line numbers or a date, so that it changes only when a message does."""
    file = io.BytesIO()
    write_po(file, messages, width=120, include_lineno=False, omit_header=True)
    return 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n' + file.getvalue().decode()


if __name__ == "__main__":
    TEMPLATE.write_text(template_text(catalogue()), encoding="utf-8", newline="\n")
