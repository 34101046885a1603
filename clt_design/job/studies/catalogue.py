"""The layups to choose from: all that ship, one maker's, or the user's own file."""

import csv
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from clt_design.errors import JobError, Mistake, Problem, bounded_suggestions, suggest
from clt_design.job.values.layup import AS_LISTED, Layup, parse_layup
from clt_design.job.values.product_names import maker_named
from clt_design.standards.data import WIDEST_PANEL_M, catalogue
from clt_design.system.files import decode_text

MAX_LAYUPS = 2000
_MAX_BYTES = 1_000_000
_MAX_TITLE_LINES = 20
_LAYERS = re.compile(r"\d{1,3}(\.\d+)?[LT]?( ?[-/] ?\d{1,3}(\.\d+)?[LT]?){2,}", re.IGNORECASE)


@dataclass(frozen=True)
class Offer:
    names: tuple[str, ...]
    """Of all the products that have these layers."""
    text: str
    """What a job writes for it."""
    max_width_m: float | None = None
    """Only of a catalogue's cross-faced panel, which is no longer than this along its face grain."""
    face_grain: str = AS_LISTED

    @property
    def layup(self) -> Layup:
        return parse_layup(self.text).with_face(self.face_grain)

    def reaches(self, along_face_grain_m: float) -> bool:
        return self.max_width_m is None or along_face_grain_m <= self.max_width_m


def load_catalogue(name: str | None) -> list[Offer]:
    if name and name.lower().endswith(".csv"):
        with bounded_suggestions():
            return without_duplicates(_own(Path(name)))
    maker = maker_named(name or "")
    if name is not None and maker is None:
        cure = (
            f"{suggest(name, dict.fromkeys(row.maker for row in catalogue()))} Or give the path of your own .csv file."
        )
        raise JobError.of_file("--catalogue", f"There is no maker '{name}'.", cure)
    names = (row.full_name for row in catalogue() if maker in (None, row.maker))
    return without_duplicates(_listed(each, each, WIDEST_PANEL_M) for each in names)


def given_layups(texts: Iterable[str]) -> list[Offer]:
    try:
        return without_duplicates(Offer((_full_name(text) or text,), text) for text in texts)
    except Mistake as mistake:
        raise JobError.of_file("--layup", mistake.message, mistake.cure) from None


def floor_panels(offers: Iterable[Offer]) -> list[Offer]:
    """A cross-faced panel would span across its face grain, or else be too short for most floors."""
    return [offer for offer in offers if offer.max_width_m is None]


def _full_name(text: str) -> str | None:
    product = parse_layup(text).product
    return product.full_name if product else None


def _listed(name: str, text: str, max_width_m: float | None) -> Offer:
    return Offer((name,), text, max_width_m if parse_layup(text).is_cross_faced else None)


def _width_m(text: str) -> float | None:
    """An office's layers are taken as they are written, in any size, unless it gives a width."""
    if not text:
        return None
    number = re.fullmatch(r"([1-9](?:[.,]\d+)?)(?:E\+0+)? ?m?", text)
    if not number:
        raise Mistake(f"'{text}' is not a panel's width in metres.", "Give max_width_m as a number, such as 2.95.")
    return float(number[1].replace(",", "."))


def without_duplicates(offers: Iterable[Offer]) -> list[Offer]:
    alike: dict[tuple[str, float | None], Offer] = {}
    for offer in offers:
        key = str(offer.layup), offer.max_width_m
        alike[key] = replace(alike[key], names=(*alike[key].names, *offer.names)) if key in alike else offer
    return list(alike.values())


def _own(path: Path) -> list[Offer]:
    lines = _lines(path)
    try:
        top, delimiter = _header(lines)
        reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter)
        table = [(reader.line_num, [" ".join(cell.split()) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise JobError.of_file(path, f"It is not valid CSV: {error}.", "Save it again as CSV.") from None
    heads = next((list(map(_key, cells)) for line, cells in table if line >= top), [])
    rows = [(line, cells) for line, cells in table if line > top and any(cells)]
    if heads.count("layers") != 1 or not rows:
        cure = "Head its columns 'name' and 'layers', with a row for each layup, such as: CLT 100,40-20-40"
        raise JobError.of_file(path, "It needs one column 'layers', with layups in it.", cure)
    if len(rows) > MAX_LAYUPS:
        raise JobError.of_file(path, f"It has {len(rows)} layups.", f"Keep at most {MAX_LAYUPS}.")
    products = []
    problems = [
        Problem(f"line {line}", "This layup stands above the header.", "Move it below.")
        for line, cells in table
        if line < top and any(_LAYERS.fullmatch(cell) for cell in cells)
    ]
    for line, cells in rows:
        row = dict(zip(heads, cells, strict=False))
        try:
            if any(cells[len(heads) :]):
                raise Mistake("It has more values than headers.", "Write decimals with a point, and quote commas.")
            layers = str(parse_layup(row.get("layers", "")))
            name = " ".join(f"{row.get('maker', '')} {row.get('name', '')}".split())
            name = "".join(filter(str.isprintable, name)) or layers
            products.append(_listed(name, layers, _width_m(row.get("max_width_m", ""))))
        except Mistake as mistake:
            problems.append(Problem(f"line {line}", mistake.message, mistake.cure))
    if problems:
        raise JobError(str(path), problems)
    return products


def _key(head: str) -> str:
    """'Max width (m)' is max_width_m. With another unit, or none, it is the office's own column."""
    return "max_width_m" if re.fullmatch(r"max[\W_]*width[\W_]+m\W*", head, re.IGNORECASE) else head.casefold()


def _header(lines: list[str]) -> tuple[int, str]:
    """Its line, which a title may stand above, and its delimiter."""
    for number, line in enumerate(lines[:_MAX_TITLE_LINES], 1):
        delimiter = max(",;\t", key=line.count)
        if "layers" in (cell.strip().casefold() for cell in next(csv.reader([line], delimiter=delimiter), [])):
            return number, delimiter
    return 1, ","


def _lines(path: Path) -> list[str]:
    try:
        with path.open("rb") as stream:
            content = stream.read(_MAX_BYTES + 1)
        if len(content) > _MAX_BYTES:
            raise Mistake("It is larger than 1 MB.", "Keep only the names and layers.")
        return decode_text(content).rstrip().split("\n")
    except OSError:
        raise JobError.of_file(path, "This catalogue cannot be read.", "Check its name and folder.") from None
    except Mistake as mistake:
        raise JobError.of_file(path, mistake.message, mistake.cure) from None
