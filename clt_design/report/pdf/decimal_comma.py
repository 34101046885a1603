"""Prints numbers with a decimal comma. Clauses, and what the user typed, keep their points."""

import html
import re
from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_TEXT_NODE = re.compile(r"(?:^|(?<=>))[^<]+")
_CLAUSE = r"[A-Z]?\d+(?:\.\d+)+[a-z]*"
_CITED = (
    rf"(?:\b(?:eqs?\.?|equations?|tables?|clauses?|sections?|chapter|figure|method|annex \w,?|EN [-\d:]+,?) "
    rf"{_CLAUSE}(?:(?:,| and| or| to) {_CLAUSE})*)|\d+(?:\.\d+){{2,}}|(?<!\d)6\.1[01][ab]+\b"
)
_RECOGNISED_BY = 12
"""Characters at the start of a user's text. Its end may have been cut off to fit."""


class DecimalComma:
    def __init__(self, users_texts: Iterable[str]) -> None:
        whole = {" ".join(each.split()) for each in users_texts}
        starts = {text[: max(match.end() + 1, _RECOGNISED_BY)] for text in whole for match in _POINT.finditer(text)}
        typed = [
            r"(?<![\d.])" + r"\s+".join(map(re.escape, each.split())) + r"(?!\d)" * (each in whole)
            for each in sorted(starts, key=lambda each: (-len(each), each))
        ]
        self._kept_or_point = re.compile(f"({'|'.join([*typed, _CITED])})|{_POINT.pattern}", re.IGNORECASE)

    def in_numbers(self, markup: str) -> Markup:
        return _in_text_nodes(markup, lambda text: _POINT.sub(",", text))

    def in_words(self, markup: str) -> Markup:
        return _in_text_nodes(markup, lambda text: self._kept_or_point.sub(lambda match: match[1] or ",", text))


def _in_text_nodes(markup: str, change: Callable[[str], str]) -> Markup:
    return Markup(_TEXT_NODE.sub(lambda match: str(escape(change(html.unescape(match[0])))), str(markup)))
