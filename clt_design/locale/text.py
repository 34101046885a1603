"""Text that reads as English, and remembers how to say itself in another language.

The design makes its titles and warnings long before anyone chooses a language. So `tr` does not translate. It returns
a `Translatable`: an ordinary English string for JSON, the terminal and other programs, which also keeps its message and
the values of its named places. A `Language` later fills the translated message with the same values.

Any string operation, such as `+`, an f-string or `.join`, gives a plain string, which stays English. Write whole
sentences, and put texts together with `sentences`, `joined` and `listed`.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial, reduce
from gettext import NullTranslations
from typing import Any, NamedTuple, Protocol, Self


class Wording(Protocol):
    """How a text was made, so that it can be made again from other translations."""

    def said_in(self, translations: NullTranslations) -> str: ...


class Translatable(str):
    __slots__ = ("wording",)
    wording: Wording | None

    def __new__(cls, english: str = "", wording: Wording | None = None) -> Self:
        """A subclass that wraps a text, as in `Rich(tr("..."))`, keeps that text's wording."""
        text = str.__new__(cls, english)
        text.wording = wording or (english.wording if isinstance(english, Translatable) else None)
        return text

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.wording)

    def fill(self, **places: object) -> Self:
        """For a message that was marked in one place, such as a table, and gets its values in another."""
        if not isinstance(self.wording, Message) or self.wording.places:
            raise TypeError(f"Only a message with open places can be filled, not {self!r}.")
        return type(self)(self.format_map(places), self.wording._replace(places=places))


def said_in(value: Any, translations: NullTranslations) -> Any:
    """Anything but a marked text, such as a number or the user's own words, stays as it is."""
    return value.wording.said_in(translations) if isinstance(value, Translatable) and value.wording else value


def _filled(message: str, places: Mapping[str, object], translations: NullTranslations) -> str:
    return message.format_map({name: said_in(value, translations) for name, value in places.items()})


class Message(NamedTuple):
    """One entry of a catalogue, and the values of its places."""

    message: str
    places: Mapping[str, object]
    context: str = ""

    def said_in(self, translations: NullTranslations) -> str:
        found = (
            translations.pgettext(self.context, self.message) if self.context else translations.gettext(self.message)
        )
        return _filled(found, self.places, translations) if self.places else found


class _Counted(NamedTuple):
    singular: str
    plural: str
    number: int
    places: Mapping[str, object]

    def said_in(self, translations: NullTranslations) -> str:
        return _filled(translations.ngettext(self.singular, self.plural, self.number), self.places, translations)


class _Combined(NamedTuple):
    """Texts that a function of strings puts together, after each has been translated."""

    combine: Callable[[list[str]], str]
    parts: tuple[str, ...]

    def said_in(self, translations: NullTranslations) -> str:
        return self.combine([said_in(part, translations) for part in self.parts])


def tr(message: str, /, **places: object) -> Translatable:
    """Marks a message, as in `tr("Span {number} is {length:g} m long.", number=2, length=4.5)`.

    The message must be a literal, or Babel cannot extract it. A place may hold another text, which is translated too.
    """
    return Translatable(message.format_map(places), Message(message, places)) if places else _without_places(message)


@cache
def _without_places(message: str) -> Translatable:
    return Translatable(message, Message(message, {}))


def tr_as(context: str, message: str, /, **places: object) -> Translatable:
    """As `tr`, for English words with several meanings. The `context` tells the translator which one is meant."""
    return Translatable(message.format_map(places) if places else message, Message(message, places, context))


def tr_counted(singular: str, plural: str, count: int, /, **places: object) -> Translatable:
    """As `tr`, in the form that the language uses for `count`, which is also the value of the place {count}."""
    places = {"count": count, **places}
    return Translatable(
        (singular if count == 1 else plural).format_map(places), _Counted(singular, plural, count, places)
    )


def tr_data(text: str, context: str = "") -> Translatable:
    """Marks words that are no literal, such as an annex's title. They have no places, so braces in them are text.

    `scripts/extract_messages.py` must list the shipped ones. Nothing is cached, because any file may supply them.
    """
    return Translatable(text, Message(text, {}, context) if text else None)  # gettext keeps its header under ""


def _combined(combine: Callable[[list[str]], str], parts: list[str]) -> Translatable:
    return Translatable(combine(parts), _Combined(combine, tuple(parts)))


def joined(separator: str, texts: Iterable[str | None]) -> Translatable:
    """Texts that each stand alone, with punctuation between them. Empty ones are left out."""
    return _combined(separator.join, [text for text in texts if text])


def sentences(*texts: str | None) -> Translatable:
    """Whole sentences, one after another. Empty ones are left out."""
    return joined(" ", texts)


def listed(texts: Iterable[str]) -> Translatable:
    """Such as 'north, east and south'."""
    *others, last = texts
    return tr("{others} and {last}", others=joined(", ", others), last=last) if others else Translatable(last)


def chained(texts: Iterable[str]) -> str:
    """Such as 'north and east and south', for items that may hold commas themselves."""
    return reduce(lambda others, last: listed([others, last]), texts)


def capitalised(text: str) -> Translatable:
    """A name or a phrase at the start of a line or a cell."""
    return after_translation(_with_a_capital, text)


def _with_a_capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def after_translation(change: Callable[[str], str], text: str) -> Translatable:
    """Applies a string operation, such as cutting to length, in whichever language the text is said.

    Results pass between processes, so `change` must be a function that can be pickled.
    """
    return _combined(partial(_changed, change), [text])


def _changed(change: Callable[[str], str], parts: list[str]) -> str:
    (text,) = parts
    return change(text)
