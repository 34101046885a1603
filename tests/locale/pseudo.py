"""A pseudo-language, in which every letter has an accent. A word in plain letters in its reports was never marked."""

import html
import io
import json
import re
import string
import zipfile
from xml.etree import ElementTree

from babel.messages.pofile import write_po

from clt_design import Job
from clt_design.calc import units
from clt_design.job.files import carried
from clt_design.job.files.plain import plain_json
from clt_design.job.values.fields import plain_fields
from clt_design.locale import Language
from clt_design.standards import data as standards_data
from scripts.extract_messages import catalogue

_ACCENTED = "áƀçðéƒĝĥíĵķļṁñóþɋŕšţúṽŵẋýž"
_ACCENTS = str.maketrans(string.ascii_letters, _ACCENTED + _ACCENTED.upper())
_NO_ACCENTS = str.maketrans(_ACCENTED + _ACCENTED.upper(), string.ascii_letters)
_KEPT = re.compile(r"(\{[^}]*\}|\$[^$]*\$|\bEN\b)")
"""What a translator keeps too: places, symbols, and the prefix of a standard."""
_USERS_KEYS = {
    *("id", "name", "description", "alternative", "source", "stands_on", "partitions", "reason"),
    *("number", "client", "engineer", "checker", "revision", "address"),
}

_UNITS = {label for unit in vars(units).values() if isinstance(unit, units.Unit) for label in (unit.label, unit.base)}
_SAME_IN_EVERY_LANGUAGE = {
    *(word for label in _UNITS if label for word in re.findall("[A-Za-z]+", label)),
    *("GB", "min", "max", "abs", "exp", "sin", "tanh"),
    *("EN", "CC", "CLT", "ULS", "SLS", "FIN", "NET", "EQU", "FIRE", "Gmin", "Qk", "qk", "II"),
}
_NO_WORDS = re.compile(r"clt-design|\b\w*[_\d]\w*(\.\w+)*|\b\w+\.\w+_\w+")
"""The program's name, a job's keys, and labels with a digit, such as C24, G1 and 6.10a."""
_SOURCE_KEY = "(?:" + "|".join(sorted(standards_data.sources(), key=len, reverse=True)) + ")"
_CITED_SOURCES = re.compile(rf": {_SOURCE_KEY}(, {_SOURCE_KEY})*$|\b{_SOURCE_KEY} = ")
"""The keys of sources.toml, after a status or in the legend."""
_JOB_KEYS = {
    ".".join(spec.path)
    for model in (*Job.kinds().values(), *Job.entry_models()["loads"].values())
    for spec in plain_fields(model)
}
"""A cell may hold one of these alone, as the key that settles an assumption."""


def accented(text):
    parts = _KEPT.split(text)
    return "".join(part if index % 2 else part.translate(_ACCENTS) for index, part in enumerate(parts))


def without_accents(text):
    return text.translate(_NO_ACCENTS)


def language_of(messages, folder):
    with (folder / "messages.po").open("wb") as file:
        write_po(file, messages)
    return Language.from_catalogue(folder / "messages.po")


def pseudo_language(folder):
    """By way of a real catalogue, so that a message which extraction misses stays plain too."""
    messages = catalogue()
    messages.locale, messages.fuzzy = "en_XA", False
    for message in filter(lambda each: each.id, messages):
        message.string = tuple(map(accented, message.id)) if message.pluralizable else accented(message.id)
    return language_of(messages, folder)


def _changing_users_texts(change, data, key=""):
    if isinstance(data, dict):
        return {name: _changing_users_texts(change, value, name) for name, value in data.items()}
    if isinstance(data, list):
        return [_changing_users_texts(change, each, key) for each in data]
    return change(data) if key in _USERS_KEYS and isinstance(data, str) else data


def with_accented_names(job):
    """The user's own words are never translated, so they must not look like unmarked ones."""
    return Job.model_validate(_changing_users_texts(lambda text: text.translate(_ACCENTS), json.loads(plain_json(job))))


def names_in(job):
    """The user's own texts, and the names of the job's materials."""
    names = list(job.materials)
    _changing_users_texts(names.append, json.loads(plain_json(job)))
    return {" ".join(name.split()) for name in names}


def texts_in_html(page):
    """But for symbols. The style sheet gives the words in the page's margins."""
    style, body = page.split("</style>")
    yield from re.findall(r"<title>(.*)</title>", html.unescape(style))
    yield from (text for rule in re.findall(r"content:([^;]*);", style) for text in re.findall(r'"([^"]*)"', rule))
    yield from map(html.unescape, re.findall(r'data-running="([^"]*)"', body))
    without_symbols = re.sub(r"<(i|sub)>[^<]*</\1>", " ", body)
    yield from map(html.unescape, re.split(r"<[^>]*>", without_symbols))


def texts_in_workbook(content):
    """But for symbols, and the hidden sheet that carries the job. openpyxl would take twice as long as the writing."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {
            name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")
        }
    for number, sheet in enumerate(parts["xl/workbook.xml"].iterfind(".//{*}sheet"), 1):
        if sheet.get("name") == carried.SHEET:
            del parts[f"xl/worksheets/sheet{number}.xml"]
        else:
            yield sheet.get("name")
    yield parts["docProps/core.xml"].findtext("{*}title")
    for name, part in parts.items():
        if name.startswith("xl/worksheets/"):
            yield from _texts_in_sheet(part)
        elif name.startswith("xl/charts/"):
            yield from (each.text for path in (".//{*}t", ".//{*}tx/{*}v") for each in part.iterfind(path))


def _texts_in_sheet(sheet):
    for margin in sheet.iterfind("{*}headerFooter/*"):
        yield from re.split("&[LCRPN]", margin.text or "")
    yield from (rule.get("error") for rule in sheet.iterfind(".//{*}dataValidation"))
    for formula in (*sheet.iterfind(".//{*}f"), *sheet.iterfind(".//{*}cfRule/{*}formula")):
        yield from re.findall(r'"((?:[^"]|"")*)"', formula.text)
    yield from (stored.text for stored in sheet.iterfind(".//{*}c[@t='str']/{*}v"))
    assert sheet.find(".//{*}c[@t='s']") is None, "This reader knows only texts that stand in their cells."
    for text in sheet.iterfind(".//{*}is"):
        runs = text.findall("{*}r") or [text]
        yield "".join(" " if _is_symbol(run) else run.findtext("{*}t") for run in runs)


def _is_symbol(run):
    return any(run.find(f"{{*}}rPr/{{*}}{style}") is not None for style in ("i[@val='1']", "vertAlign"))


def unmarked(texts, names=()):
    """The plain words of each text that has any, but for the `names`, which are never translated."""
    names = {*names, *(layup.full_name for layup in standards_data.catalogue())}
    any_name = re.compile(
        rf"(?<!\w)({'|'.join(map(re.escape, sorted(filter(None, names), key=len, reverse=True)))})(?!\w)"
    )
    found = {}
    for text in {" ".join(each.split()) for each in texts} - _JOB_KEYS:
        rest = any_name.sub(" ", _CITED_SOURCES.sub(" ", _without_cut_name(text, names)))
        words = re.findall(r"(?<![^\W\d])[A-Za-z]{2,}(?![^\W\d])", _NO_WORDS.sub(" ", rest))
        if plain := [word for word in words if word not in _SAME_IN_EVERY_LANGUAGE]:
            found[text] = plain
    return found


def _without_cut_name(text, names):
    """A long description is cut off where it does not fit."""
    if not text.endswith("…"):
        return text
    starts = (start for start in range(len(text)) if any(name.startswith(text[start:-1]) for name in names))
    return text[: next(starts, None)]
