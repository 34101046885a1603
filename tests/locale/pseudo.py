"""A pseudo-language, in which every letter has an accent. A word in plain letters in its reports was never marked."""

import html
import json
import re
import string

from babel.messages.pofile import write_po

from clt_design import Job
from clt_design.calc import units
from clt_design.job.files.plain import plain_json
from clt_design.locale import Language
from scripts.extract_messages import catalogue

_ACCENTED = "áƀçðéƒĝĥíĵķļɱñóþɋŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞɊŔŠŢÚṼŴẊÝŽ"
_ACCENTS = str.maketrans(string.ascii_letters, _ACCENTED)
_PLACES_AND_SYMBOLS = re.compile(r"(\{[^}]*\}|\$[^$]*\$)")
_USERS_KEYS = {
    *("id", "name", "description", "alternative", "source", "stands_on", "partitions", "reason"),
    *("number", "client", "engineer", "checker", "revision", "address"),
}

_UNITS = {label for unit in vars(units).values() if isinstance(unit, units.Unit) for label in (unit.label, unit.base)}
_SAME_IN_EVERY_LANGUAGE = {
    *(word for label in _UNITS if label for word in re.findall("[A-Za-z]+", label)),
    *("GB", "min", "max", "abs", "exp", "sin", "tanh"),
    *("EN", "CC", "CLT", "ULS", "SLS", "FIN", "NET", "EQU", "FIRE", "Gmin", "Qk", "qk"),
}
_NO_WORDS = re.compile(r"clt-design|\b\w*[_\d]\w*(\.\w+)*|\b\w+\.\w+_\w+")
"""The program's name, a job's keys, and labels with a digit, such as C24, G1 and 6.10a."""


def accented(text):
    parts = _PLACES_AND_SYMBOLS.split(text)
    return "".join(part if index % 2 else part.translate(_ACCENTS) for index, part in enumerate(parts))


def pseudo_language(folder):
    """By way of a real catalogue, so that a message which extraction misses stays plain too."""
    messages = catalogue()
    messages.locale, messages.fuzzy = "en_XA", False
    for message in filter(lambda each: each.id, messages):
        message.string = tuple(map(accented, message.id)) if message.pluralizable else accented(message.id)
    with (folder / "pseudo.po").open("wb") as file:
        write_po(file, messages)
    return Language.from_catalogue(folder / "pseudo.po")


def with_accented_names(job):
    """The user's own words are never translated, so they must not look like unmarked ones."""

    def changed(data, key=""):
        if isinstance(data, dict):
            return {name: changed(value, name) for name, value in data.items()}
        if isinstance(data, list):
            return [changed(each, key) for each in data]
        return data.translate(_ACCENTS) if key in _USERS_KEYS and isinstance(data, str) else data

    return Job.model_validate(changed(json.loads(plain_json(job))))


def texts_in_html(page):
    """But for symbols. The style sheet gives the words in the page's margins."""
    style, body = page.split("</style>")
    yield from (text for rule in re.findall(r"content:([^;]*);", style) for text in re.findall(r'"([^"]*)"', rule))
    without_symbols = re.sub(r"<(i|sub)>[^<]*</\1>", " ", body)
    yield from map(html.unescape, re.split(r"<[^>]*>", without_symbols))


def unmarked(texts):
    """The plain words of each text that has any."""
    found = {}
    for text in texts:
        words = re.findall(r"(?<![^\W\d])[A-Za-z]{2,}(?![^\W\d])", _NO_WORDS.sub(" ", text))
        if plain := [word for word in words if word not in _SAME_IN_EVERY_LANGUAGE]:
            found[" ".join(text.split())] = plain
    return found
