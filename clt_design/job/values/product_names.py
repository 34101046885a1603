"""Finds a maker's product by its name, however that is written.

A name is read as a set of parts: the maker, the series, the thickness, the number of layers, the letters for the face
grain, and the mark of doubled outer layers. 'KLH 5s 140 DL' and 'KLH 140 5s TL' have the same parts. A text with a part
that is not understood finds nothing, and one that fits different layers is never settled by a guess.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from clt_design.errors import Mistake, suggest
from clt_design.standards.data import CatalogueLayup, catalogue

_Parts = Mapping[str, object]

_SUGGESTIONS = 3
_LONGEST_NAME = 200
_WORDS: Mapping[str, tuple[str, str]] = {
    "clt": ("generic", "CLT"),
    "cl": ("series", "CL"),
    "leno": ("series", "Leno"),
    "bbs": ("series", "BBS"),
    "xl": ("format", "XL"),
    "tl": ("face", "TL"),
    "dl": ("face", "TL"),
    "tt": ("face", "TT"),
    "dq": ("face", "TT"),
}
"""DL and DQ, for Decklage längs and quer, mean TL and TT."""
_SAME_FACE = {"L": "L", "TL": "L", "C": "T", "TT": "T"}
_TELLING = {"maker", "series", "format", "counted", "layers"}
"""Without one of these parts, a text may as well be a mistyped list of thicknesses."""
_OF_THE_WRITING = {"generic", "counted", "lengthwise"}
"""The parts that a product's own name need not have."""

_LAYERS = re.compile(r"(?<!\d)\d\d(?:/\d\d){2,}(?!\d)|(?<=\()\d\d(?:-\d\d){2,}(?=\))")
_TYPE = re.compile(r"type?[ -]*(\d)")
_COUNT = re.compile(r"(l[ -]*)?([3-9])[ -]*(?:(ss|s[ -]*2(?!\d)|d)|s|ply|layers?)")
_REST = re.compile(r"\d+[.,]\d+|\d+|mm|[^\s\d_/,()®-]+")


@dataclass(frozen=True)
class _Product:
    row: CatalogueLayup
    named: _Parts
    """What its name says."""
    known: _Parts
    """That, and what its layers say."""


def find_product(text: str) -> CatalogueLayup | None:
    """Raises `Mistake` if products with different layers fit the name."""
    spelt_so = _spelt_exactly().get(" ".join(text.casefold().split()), [])
    if len(spelt_so) == 1:
        return spelt_so[0]
    parts = _parts(text)
    rows = spelt_so or _fitting(parts)
    by_layers: dict[str, list[str]] = {}
    for row in rows:
        by_layers.setdefault(row.layers, []).append(f"'{row.full_name}'")
    if len(by_layers) > 1:
        choices = "; ".join(f"{' or '.join(names)} for {layers}" for layers, names in by_layers.items())
        raise Mistake(f"'{text}' fits several products, whose layers differ.", f"Which is meant? Write {choices}.")
    # A maker may have more layups of one thickness than the catalogue knows.
    return next((row for row in rows if "count" in parts or "count" not in _parts(row.name)), None)


def suggest_products(text: str, otherwise: str) -> str:
    """The cure for a name that finds nothing: the nearest in thickness with as many layers, of its maker if any."""
    parts = _parts(text)
    near = list(_products())
    for key in ("count", "maker", "series"):
        if key in parts:
            near = [each for each in near if each.known.get(key) == parts[key]] or near
    thickness = parts.get("thickness")
    if not isinstance(thickness, int) or not parts.keys() & {*_TELLING, "generic"}:
        is_name = re.search(r"[^\W\d]{2}", text)
        return suggest(text, (each.row.full_name for each in near), otherwise) if is_name else otherwise

    words = _without_writing(parts).items()

    def distance(product: _Product) -> tuple[int, int]:
        return abs(int(str(product.named["thickness"])) - thickness), len(product.named.items() ^ words)

    *others, last = (
        f"'{each.row.full_name}' ({each.row.layers})" for each in sorted(near, key=distance)[:_SUGGESTIONS]
    )
    return f"Did you mean {', '.join(others)} or {last}?" if others else f"Did you mean {last}?"


def maker_named(text: str) -> str | None:
    parts = _parts(text)
    return str(parts["maker"]) if parts.keys() == {"maker"} else None


def _fitting(parts: _Parts) -> list[CatalogueLayup]:
    """The products that are called so or, failing that, those of the named maker that have such layers."""
    if "unknown" in parts or "thickness" not in parts or not parts.keys() & _TELLING:
        return []
    fitting = [each for each in _products() if _fits(parts, each)]
    words = _without_writing(parts).items()
    called_so = [each for each in fitting if words <= each.named.items()]
    if parts.keys() & {"maker", "series"}:
        called_so = called_so or fitting
    # 'BBS XL 100' is a whole name, and not a part of 'BBS XL 100 (5)'.
    whole = [each for each in called_so if each.named.items() - {("maker", each.row.maker)} <= words]
    settled = {each.row.maker for each in whole}
    return [each.row for each in called_so if each in whole or each.row.maker not in settled]


def _fits(parts: _Parts, product: _Product) -> bool:
    if parts["thickness"] != product.named["thickness"] or parts.get("type") != product.named.get("type"):
        return False
    if "count" in parts and "doubled" in product.named and "doubled" not in parts:
        return False
    stated = {key: _SAME_FACE[str(value)] if key == "face" else value for key, value in parts.items()}
    return stated.items() <= product.known.items()


def _without_writing(parts: _Parts) -> _Parts:
    return {key: value for key, value in parts.items() if key not in _OF_THE_WRITING}


def _parts(text: str) -> _Parts:
    found: list[tuple[str, object]] = []
    rest = _folded(text[:_LONGEST_NAME])

    def take(pattern: re.Pattern[str]) -> list[re.Match[str]]:
        nonlocal rest
        matches, rest = list(pattern.finditer(rest)), pattern.sub(" _ ", rest)
        return matches

    words, any_word = _vocabulary()
    found += [("type", int(match[1])) for match in take(_TYPE)]
    found += dict.fromkeys(words[match[0]] for match in take(any_word))
    if "125" in rest and {("series", "BBS"), ("maker", "Binderholz")} & set(found):
        found.append(("format", "125"))
        rest = rest.replace("125", " _ ", 1)
    found += [("layers", tuple(map(float, re.split("[/-]", match[0])))) for match in take(_LAYERS)]
    for face, count, doubled in (match.groups() for match in take(_COUNT)):
        found += [("count", int(count)), ("counted", True)]
        found += [("face", "L")] * bool(face) + [("doubled", True)] * bool(doubled)
    found += [_lone_part(match[0]) for match in take(_REST) if match[0] != "mm"]
    parts = dict(reversed(found))
    return parts if len(parts) == len(found) and len(text) <= _LONGEST_NAME else parts | {"unknown": True}


def _lone_part(word: str) -> tuple[str, object]:
    if word.isascii() and word.isdigit():
        return ("doubled", True) if word == "2" else ("count" if len(word) == 1 else "thickness", int(word))
    # The L of 'L160-5s' is also written by makers whose names in the catalogue have no letter.
    return {"l": ("lengthwise", True), "c": ("face", "C")}.get(word, ("unknown", True))


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ø", "o"))
    return re.sub("[\u2010-\u2015\u2212]", "-", "".join(each for each in letters if not unicodedata.combining(each)))


@cache
def _vocabulary() -> tuple[Mapping[str, tuple[str, str]], re.Pattern[str]]:
    words = dict(_WORDS)
    for maker in {row.maker for row in catalogue()}:
        for word in maker.casefold().split():
            spellings = word, word.replace("ö", "oe").replace("ü", "ue"), word.removesuffix("s")
            words |= {_folded(each): ("maker", maker) for each in spellings}
    return words, re.compile("|".join(sorted(words, key=len, reverse=True)))


@cache
def _spelt_exactly() -> Mapping[str, Sequence[CatalogueLayup]]:
    rows: dict[str, list[CatalogueLayup]] = {}
    for row in catalogue():
        for name in (row.full_name, row.name):
            rows.setdefault(name.casefold(), []).append(row)
    return rows


@cache
def _products() -> tuple[_Product, ...]:
    return tuple(map(_product, catalogue()))


def _product(row: CatalogueLayup) -> _Product:
    named, layers = _without_writing(_parts(row.full_name)), row.layers.split("-")
    face, second = layers[0][-1], layers[1][-1]
    of_layers = {
        "generic": "CLT",
        "count": len(layers),
        "counted": True,
        "face": face,
        "lengthwise": face == "L",
        "doubled": face == second,
        "layers": tuple(float(layer[:-1]) for layer in layers),
    }
    return _Product(row, named, {**named, **of_layers})
