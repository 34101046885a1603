"""Reads annex files: the shipped ones, and an office's own that extends one of them."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any

from clt_design.errors import Mistake, suggest
from clt_design.locale import tr, tr_data
from clt_design.standards.data import CHECKED, CONFIRMED, FOLDER, StandardValue, parameter_named, strength_classes
from clt_design.standards.parameters import PARAMETERS, is_national_choice
from clt_design.system.files import decode_text
from clt_design.system.named_files import ANNEX, read_named

INHERITED = tr("recommended value, unconfirmed")
"""A national choice for which a shipped national annex has no value of its own."""
OWN = tr("own annex")
STATUSES = (
    CHECKED,
    OWN,
    CONFIRMED,
    tr("1 source"),
    tr("sources differ"),
    tr("recalled, unconfirmed"),
    tr("program default"),
)

_FILE_KEYS = {"title": str, "extends": str, "entry": list}
_ENTRY_KEYS = {"reference": str, "status": str, "sources": list, "values": dict, "keys": list}
_KINDS: dict[type, str] = {str: "text in quotation marks", list: "a list", dict: "a table"}  # not in a report


@dataclass(frozen=True)
class Annex:
    name: str
    title: str
    values: Mapping[str, StandardValue]
    checked_classes: Mapping[str, str] = field(default_factory=dict)
    """The strength classes that an office has confirmed, with its reference."""
    content: bytes = b""
    """That of an office's own file."""
    stated: frozenset[str] = frozenset()
    """The keys to which that file gives a value."""


@cache
def annex_names() -> tuple[str, ...]:
    """The recommended values first."""
    names = sorted(path.stem for path in (FOLDER / "annexes").glob("*.toml"))
    return tuple(sorted(names, key=lambda name: name != "EN"))


def load_annex(name: str) -> Annex:
    """A shipped annex by its name, or an office's own by its path."""
    if name.upper() in annex_names():
        return _shipped(name.upper())
    known = f"The shipped annexes are: {', '.join(annex_names())}."  # not in a report
    if not name.lower().endswith(".toml"):
        raise Mistake(f"There is no annex '{name}'.", f"{known} Or give the path of your own .toml file.")
    cure = f"{known} Other values can be set as overrides."
    content = read_named(ANNEX, name, cure)
    try:
        return _own(name.replace("\\", "/").rpartition("/")[2], content)
    except Mistake as mistake:
        raise Mistake(f"In the annex file '{name}': {mistake.message}", mistake.cure) from None


@cache
def _shipped(name: str) -> Annex:
    data = tomllib.loads((FOLDER / "annexes" / f"{name}.toml").read_text(encoding="utf-8"))
    base = _shipped(data["extends"]).values if "extends" in data else {}
    inherited = {
        key: replace(each, status=INHERITED, sources=()) if is_national_choice(key) else each
        for key, each in base.items()
    }
    return _extended(name, tr_data(data["title"]), data, inherited)


@lru_cache(maxsize=8)
def _own(name: str, content: bytes) -> Annex:
    text = decode_text(content)
    try:
        data = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise Mistake(
            f"It is not valid TOML: {error}.", "Look there for a missing bracket or quotation mark."
        ) from None
    _check_keys(data, _FILE_KEYS, "")
    if data.get("extends", "").upper() not in annex_names():
        raise Mistake("The key 'extends' must name a shipped annex.", f"Use one of: {', '.join(annex_names())}.")
    base = _shipped(data["extends"].upper())
    title = tr("{title}, which extends {annex}", title=data.get("title", tr("An own annex")), annex=base.name)
    annex = _extended(name, title, data, base.values)
    for number, entry in enumerate(data.get("entry", ()), 1):
        if entry.get("status") == CONFIRMED and len(set(entry.get("sources", ()))) < 2:
            cure = f"Name both under 'sources', or write '{CHECKED}' for what you have checked in the standard."
            raise Mistake(f"Entry {number}: Its status is '{CONFIRMED}', but it names fewer.", cure)
    stated = frozenset(key for entry in data.get("entry", ()) for key in entry.get("values", ()))
    values = dict(annex.values)
    for key, former in _former_values().get(base.name, {}).items():
        if key not in stated and values[key].status == CHECKED:
            reference = tr(
                "{reference}. It was {former} before: to confirm it, give it under 'values'",
                reference=values[key].reference,
                former=former,
            )
            values[key] = replace(values[key], status=OWN, reference=reference)
    return replace(annex, values=values, content=content, stated=stated)


@cache
def _former_values() -> dict[str, dict[str, Any]]:
    return tomllib.loads((FOLDER / "former_values.toml").read_text(encoding="utf-8"))


def _check_keys(table: Any, kinds: Mapping[str, type], where: str) -> None:
    if not isinstance(table, dict):
        raise Mistake(f"{where}This is not a table.", "Start each entry with [[entry]].")
    for key, value in table.items():
        if key not in kinds:
            cure = "Put it into the values of an [[entry]]." if key in PARAMETERS else suggest(key, kinds)
            raise Mistake(f"{where}Unknown key '{key}'.", cure)
        if not isinstance(value, kinds[key]):
            raise Mistake(f"{where}The key '{key}' has the wrong form.", f"Make it {_KINDS[kinds[key]]}.")
        if isinstance(value, str) and not (value.isprintable() and len(value) <= 200):
            raise Mistake(f"{where}The key '{key}' is not one line of text.", "Use at most 200 characters.")


def _extended(name: str, title: str, data: Mapping[str, Any], base: Mapping[str, StandardValue]) -> Annex:
    own: dict[str, StandardValue] = {}
    classes: dict[str, str] = {}
    for number, entry in enumerate(data.get("entry", ()), 1):
        _check_keys(entry, _ENTRY_KEYS, where := f"Entry {number}: ")
        try:
            for value in _values(entry, base):
                if own.setdefault(value.parameter.key, value) is not value:
                    raise Mistake(f"The key '{value.parameter.key}' stands twice.", "Keep one of them.")
        except Mistake as mistake:
            raise Mistake(where + mistake.message, mistake.cure) from None
        if entry.get("status") == CHECKED:
            classes |= {key: entry["reference"] for key in entry.get("keys", ()) if key in strength_classes()}
    values = {**base, **own}
    return Annex(name, title, {key: values[key] for key in PARAMETERS if key in values}, classes)


def _values(entry: Mapping[str, Any], base: Mapping[str, StandardValue]) -> Iterator[StandardValue]:
    status, keys, seen_in = entry.get("status", OWN), entry.get("keys", ()), entry.get("sources", ())
    if not entry.get("reference", "").strip():
        raise Mistake("The key 'reference' is missing.", "Say which document and clause the values come from.")
    if status not in STATUSES:
        raise Mistake(f"'{status}' is not a status.", f"Write '{CHECKED}' for what you have checked, or leave it out.")
    if not all(isinstance(each, str) and each.isprintable() for each in (*keys, *seen_in)):
        raise Mistake("'keys' and 'sources' are lists of names.", "Put each in quotation marks.")
    values = list(entry.get("values", {}).items())
    for key in (key for key in keys if key not in strength_classes()):
        if parameter_named(key).key not in base:
            raise Mistake(f"The annex that it extends has no value of '{key}'.", "Give it under 'values'.")
        values.append((key, base[key].value))
    if not values and not keys:
        raise Mistake("It has no values.", "Give 'values', or 'keys' for values that stay as they are.")
    for key, value in values:
        parameter_named(key).validate(value)
        yield StandardValue(parameter_named(key), value, tr_data(entry["reference"]), tr_data(status), tuple(seen_in))
