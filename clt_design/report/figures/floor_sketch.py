"""The dimensioned sketch of a floor with its loads."""

import numpy as np

from clt_design.calc.units import M
from clt_design.design.floor.geometry import Geometry
from clt_design.design.floor.loads import StripLoad
from clt_design.design.floor.member import FloorResult
from clt_design.locale import Language, tr, tr_counted
from clt_design.report.figures.svg import ACCENT, DASHED, GREY, TIMBER, TINT, WIDTH, Canvas, label

LEFT, RIGHT = 62.0, WIDTH - 22.0
_ROW = 18.0
_MAX_ROWS = 12

_Labelled = tuple[StripLoad, str]


def along(geometry: Geometry, x: float) -> float:
    """The sketch and the diagrams share this scale."""
    return LEFT + (RIGHT - LEFT) * x / geometry.length


def draw_sketch(result: FloorResult, language: Language) -> str:
    geometry, canvas = result.analysis.geometry, Canvas(language)
    rows, left_out = _rows(canvas, result)
    top = 2 + _ROW * len(rows) + (10 if left_out else 0)
    if left_out:
        note = tr_counted("The table lists {count} more load.", "The table lists {count} more loads.", left_out)
        canvas.text(LEFT, 8, note, "start", GREY)
    for index, row in enumerate(rows):
        for load, text in row:
            _draw_load(canvas, geometry, load, text, top - 1.5 - _ROW * index)

    bottom = top + 5
    canvas.box(LEFT, top, RIGHT, bottom, TIMBER)
    supports = [along(geometry, x) for x in geometry.supports]
    canvas.path(
        *([(x, bottom), (x + 4.5, bottom + 8), (x - 4.5, bottom + 8), (x, bottom)] for x in supports), fill="#fff"
    )
    for x, name in zip(supports, geometry.support_names, strict=True):
        canvas.text_if_room(x + 7, bottom + 8, name, "start")

    line = bottom + 22
    spans = [f"{label(M.from_base(segment.length), 5)} m" for segment in geometry.segments]
    canvas.dimensions([along(geometry, x) for x in geometry.edges], line, spans)
    canvas.text(LEFT - 5, line + 2, "x = 0", "end", GREY)
    return canvas.svg(line + 5)


def _load_label(case_label: str, load: StripLoad, geometry: Geometry) -> str:
    size = load.force or load.intensity
    text = f"{case_label}: {label(size.shown, 4)} {size.unit.label}"
    start, end = label(M.from_base(load.start), 5), label(M.from_base(load.end), 5)
    if load.shape in ("line", "point"):
        return tr("{load} at {x} m", load=text, x=start)
    if load.shape == "moving":
        return tr("{load}, at its worst place", load=text)
    if (load.start, load.end) != (0, geometry.length):
        return tr("{load}, {start} to {end} m", load=text, start=start, end=end)
    return text


def _label_start(canvas: Canvas, geometry: Geometry, load: StripLoad, text: str) -> float:
    if load.shape == "area":
        return min(along(geometry, load.start), WIDTH - canvas.text_width(text))
    x = along(geometry, (load.start + load.end) / 2)
    return x + 5 if x + 5 + canvas.text_width(text) < WIDTH else x - 5 - canvas.text_width(text)


def _rows(canvas: Canvas, result: FloorResult) -> tuple[list[list[_Labelled]], int]:
    """Loads share a row where they and their labels fit side by side."""
    geometry = result.analysis.geometry
    rows: list[list[_Labelled]] = []
    taken: list[list[tuple[float, float]]] = []
    left_out = 0
    for source in (each.source for each in result.analysis.responses if each.source.case.self_weight != "least"):
        for load in source.loads:
            text = _load_label(source.case.label, load, geometry)
            start = _label_start(canvas, geometry, load, text)
            left = min(start, along(geometry, load.start)) - 3
            right = max(start + canvas.text_width(text), along(geometry, load.end)) + 3
            free = next((i for i, row in enumerate(taken) if all(right < a or b < left for a, b in row)), len(rows))
            if free == _MAX_ROWS:
                left_out += 1
                continue
            if free == len(rows):
                rows.append([])
                taken.append([])
            rows[free].append((load, text))
            taken[free].append((left, right))
    return rows, left_out


def _draw_load(canvas: Canvas, geometry: Geometry, load: StripLoad, text: str, base: float) -> None:
    start, end = along(geometry, load.start), along(geometry, load.end)
    top = base - (7.5 if load.shape == "area" else 14)
    tail, tip = (top, base) if load.intensity.value >= 0 else (base, top)
    if load.shape == "area":
        canvas.box(start, top, end, base, TINT, ACCENT)
        canvas.arrows(np.linspace(start, end, max(2, round((end - start) / 20) + 1)), tail, tip, size=1.3)
        canvas.text(_label_start(canvas, geometry, load, text), top - 2, text, "start")
        return
    canvas.arrows([(start + end) / 2], tail, tip, size=2, width=1)
    canvas.text(_label_start(canvas, geometry, load, text), top + 7, text, "start")
    if load.shape == "moving":
        canvas.path([(start, base), (end, base)], stroke=ACCENT, dashes=DASHED)
