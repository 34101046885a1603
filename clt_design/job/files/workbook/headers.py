"""Tells the engineer's own columns from those that were meant for the job."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import cache, cached_property
from typing import Any

from clt_design.errors import Mistake, nearest
from clt_design.job.files.workbook import layout, vocabulary
from clt_design.job.files.workbook.grid import Cell
from clt_design.job.files.workbook.layout import fold, header
from clt_design.job.files.workbook.numbers import looks_like_numbers, unit_named, unit_of
from clt_design.job.values.fields import FieldSpec
from clt_design.standards.data import strength_classes
from clt_design.standards.parameters import PARAMETERS

OWN_CURE = "If it is your own, start its name with 'Note'."
_NEAR = 0.8
_FREE_TEXT = ("name", "description", "revision", "date", "number", "client", "engineer", "checker", "reason")
"""Keys that change no result, so that on another sheet they are only labels."""
_ONLY_WORDS_OF_NOTES = vocabulary.SIGNING | vocabulary.LABELS | {"on", "of", "my", "von", "av"}
_INPUT_LIKE = re.compile(r"(?:R|REI) ?\d{2,3}|\d\d[LT]?(?: ?[-/] ?\d\d[LT]?){2,}", re.IGNORECASE)


class Own(Enum):
    NOTE = auto()
    """Passed over in silence."""
    LABEL = auto()
    """Passed over with a warning, whatever it holds."""
    UNKNOWN = auto()
    """Passed over with a warning, unless it holds what could be an input."""


def words_of(text: object) -> list[str]:
    plain = unicodedata.normalize("NFKD", fold(text))
    return "".join(letter for letter in plain if not unicodedata.combining(letter)).split("_")


def is_note(text: object) -> bool:
    return any(word.rstrip("0123456789") in vocabulary.NOTES for word in words_of(text))


def starts_as_note(text: object) -> bool:
    return is_note(words_of(text)[0])


def could_be_input(value: Any) -> bool:
    """A number, a layup, a fire rating or a strength class."""
    is_named = isinstance(value, str) and (value in strength_classes() or _INPUT_LIKE.fullmatch(value))
    return bool(is_named) or looks_like_numbers(value)


def headed_like(cells: Iterable[Cell]) -> layout.Sheet | None:
    """The sheet of members, or of their entries, whose header this row could be."""
    names = {fold(cell.value) for cell in cells if isinstance(cell.value, str)}
    return next((sheet for sheet, required in _required_headers() if required <= names), None)


@cache
def _required_headers() -> list[tuple[layout.Sheet, set[str]]]:
    sheets = (*layout.MEMBERS, *layout.ENTRIES)
    required = [(sheet, {fold(spec.key) for spec in sheet.columns if spec.required}) for sheet in sheets]
    # A joint requires no column of its own, and 'member' alone heads many an engineer's own sheet.
    return [(sheet, names | {"rigid"} if sheet is layout.JOINTS else names) for sheet, names in required]


def could_head_joints(cells: Iterable[Cell]) -> bool:
    """Whether this row names a member, and a joint's place in any unit or its stiffness."""
    stems = {_stem(words_of(cell.value)) for cell in cells if isinstance(cell.value, str)}
    return "member" in stems and bool(stems & {"x", "y", "rigid"})


def _stem(words: Sequence[str]) -> str:
    """Without its unit."""
    return "_".join([words[0], *(word for word in words[1:] if not unit_named(word))])


@cache
def _homes() -> dict[str, str]:
    """The sheet that each key belongs on."""
    homes = {fold(key): layout.OVERRIDES.title for key in PARAMETERS}
    entries = [each for each in layout.ENTRIES if each is not layout.JOINTS]
    for sheet in (layout.MATERIALS, *reversed(entries), *reversed(layout.MEMBERS), layout.PROJECT):
        keys = (spec.key for spec in sheet.fields if spec.key not in _FREE_TEXT)
        homes |= {fold(key): sheet.title for key in keys if key not in vocabulary.LATER_KEYS}
    return homes


class Headers:
    """The names that one table knows."""

    def __init__(self, specs: Sequence[FieldSpec], noun: str = "column") -> None:
        self.specs, self._noun = specs, noun
        self._spellings = {
            fold(text): spec for spec in specs for text in (spec.key, header(spec), f"{spec.key} {unit_of(spec)}")
        }

    def spec_of(self, text: object) -> FieldSpec | None:
        if not isinstance(text, str):
            return None
        return self._spellings.get(fold(text.replace("%", " pct") if "pct" not in text.lower() else text))

    def own(self, text: object) -> Own:
        """What a header that is not known stands for. Raises `Mistake` if it may be meant for the job."""
        if isinstance(text, Mistake):
            raise text
        words = words_of(text)
        if starts_as_note(text):
            return Own.NOTE
        if is_note(text):  # but 'width_m (see note)' is no note
            rest = [word for word in words if not is_note(word)]
            return Own.UNKNOWN if rest and self._may_count(rest) else Own.NOTE
        unknown, stem = f"Unknown {self._noun} '{str(text)[:60]}'.", _stem(words)
        if stem not in self._other_names and (home := _homes().get(fold(text))):
            raise Mistake(unknown, f"It belongs on the sheet {home}. {OWN_CURE}")
        if key := self._meant(stem):
            raise Mistake(unknown, f"Did you mean '{key}'? {OWN_CURE}")
        if vocabulary.SIGNING.intersection(words) and _ONLY_WORDS_OF_NOTES.issuperset(words):
            return Own.NOTE
        if words[-1] in vocabulary.SIGNING:  # such as 'Load ref'
            return Own.UNKNOWN
        is_structural = stem in vocabulary.SYMBOLS or any(map(_is_structural, words))
        if is_structural:
            names = {_stem(words_of(spec.key)): spec.key for spec in self.specs} | self._other_names
            key = nearest(stem, names)
            cure = f"Did you mean '{names[key]}'?" if key else "'clt-design new' writes all the names."
            raise Mistake(unknown, f"{cure} {OWN_CURE}")
        is_label = stem not in vocabulary.MEASURES and vocabulary.LABELS.issuperset(filter(None, stem.split("_")))
        has_unit = len(words) > 1 and unit_named(words[-1]) and words[0] not in ("level", "niveau", "ebene")
        return Own.LABEL if is_label and not has_unit and str(text) != "%" else Own.UNKNOWN

    def _may_count(self, words: list[str]) -> bool:
        starts = (_stem(words[:length]) for length in range(1, len(words) + 1))
        is_named = any(start in self._other_names and self._other_names[start] not in _FREE_TEXT for start in starts)
        return is_named or any(word in vocabulary.SYMBOLS or _is_structural(word) for word in words)

    def _meant(self, stem: str) -> str | None:
        if stem in self._other_names:
            return self._other_names[stem]
        if stem in vocabulary.LABELS or stem in _FREE_TEXT:
            return None
        swapped = (name for name in self._other_names if len(name) > 3 and sorted(name) == sorted(stem))
        lengthened = (name for name in self._other_names if "_" in name and stem.startswith(f"{name}_"))
        near = nearest(stem, self._other_names, _NEAR) or next(swapped, None) or next(lengthened, None)
        return self._other_names[near] if near else None

    @cached_property
    def _other_names(self) -> dict[str, str]:
        """Each key by its synonyms, its title, its name within a nested table, and its name without a unit."""
        specs = [spec for spec in self.specs if spec.key not in vocabulary.LATER_KEYS]
        names = {name: spec.key for spec in specs for name in vocabulary.SYNONYMS.get(spec.key, "").split()}
        for spec in specs:
            for text in (spec.title, spec.path[-1]):
                names.setdefault(_stem(words_of(text)), spec.key)
        return names | {_stem(words_of(spec.key)): spec.key for spec in specs}


def _is_structural(word: str) -> bool:
    word = word if word in vocabulary.STRUCTURAL else word.rstrip("0123456789")
    if word in vocabulary.LABELS or word in vocabulary.SIGNING:
        return False
    return word in vocabulary.STRUCTURAL or (len(word) > 5 and bool(nearest(word, vocabulary.STRUCTURAL, 0.85)))
