"""Prints numbers with a decimal comma. Clauses, and what the user typed, keep their points."""

import html
import re
from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

from clt_design.locale import ENGLISH, Language, tr_as

_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_TEXT_NODE = re.compile(r"(?:^|(?<=>))[^<]+")
_CLAUSE = r"[A-Z]?\d+(?:\.\d+)+[a-z]*"
_CITING_WORDS = tr_as(
    "every word that your translations put before a clause's number, whose points are no decimal points",
    "eq. eq eqs. eqs equation equations table tables clause clauses section sections chapter figure method",
)
_ANNEX_WORDS = tr_as("every word that your translations put before the letter of a standard's annex", "annex")
_LINKING_WORDS = tr_as("every word that your translations put between the numbers of two clauses", "and or to")
_RECOGNISED_BY = 12
"""Characters at the start of a user's text. Its end may have been cut off to fit."""


class DecimalComma:
    def __init__(self, users_texts: Iterable[str], language: Language = ENGLISH) -> None:
        whole = {" ".join(language(each).split()) for each in users_texts}
        starts = {text[: max(match.end() + 1, _RECOGNISED_BY)] for text in whole for match in _POINT.finditer(text)}
        typed = [
            r"(?<![\d.])" + r"\s+".join(map(re.escape, each.split())) + r"(?!\d)" * (each in whole)
            for each in sorted(starts, key=lambda each: (-len(each), each))
        ]
        kept = "|".join([*typed, _cited_clauses(language)])
        self._kept_or_point = re.compile(f"({kept})|{_POINT.pattern}", re.IGNORECASE)

    def in_numbers(self, markup: str) -> Markup:
        return _in_text_nodes(markup, lambda text: _POINT.sub(",", text))

    def in_words(self, markup: str) -> Markup:
        return _in_text_nodes(markup, lambda text: self._kept_or_point.sub(lambda match: match[1] or ",", text))


def _cited_clauses(language: Language) -> str:
    """A pattern for clauses within a sentence. The English words count too, since a message may lack a translation."""

    def any_of(words: str) -> str:
        return "|".join(map(re.escape, dict.fromkeys([*words.split(), *language(words).split()])))

    lead = rf"\b(?:{any_of(_CITING_WORDS)}|(?:{any_of(_ANNEX_WORDS)}) \w,?|EN [-\d:]+,?)"
    further_clauses = rf"(?:(?:,| (?:{any_of(_LINKING_WORDS)})) {_CLAUSE})*"
    return rf"{lead} {_CLAUSE}{further_clauses}|\d+(?:\.\d+){{2,}}|(?<!\d)6\.1[01][ab]+\b"


def _in_text_nodes(markup: str, change: Callable[[str], str]) -> Markup:
    return Markup(_TEXT_NODE.sub(lambda match: str(escape(change(html.unescape(match[0])))), str(markup)))
