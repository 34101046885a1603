"""Words that can be translated. Code marks them with `tr`, and a report is given its `Language` when it is written."""

from clt_design.locale.language import ENGLISH, Language
from clt_design.locale.text import (
    Translatable,
    after_translation,
    capitalised,
    chained,
    joined,
    listed,
    sentences,
    tr,
    tr_as,
    tr_counted,
    tr_data,
)

__all__ = [
    "ENGLISH",
    "Language",
    "Translatable",
    "after_translation",
    "capitalised",
    "chained",
    "joined",
    "listed",
    "sentences",
    "tr",
    "tr_as",
    "tr_counted",
    "tr_data",
]
