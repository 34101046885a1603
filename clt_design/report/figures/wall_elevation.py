"""A wall's elevation, with its openings and loads, and its section with the eccentricity."""

import numpy as np

from clt_design.calc.units import KN, KN_M, KN_M2, M
from clt_design.design.wall.member import WallResult
from clt_design.locale import Language, joined, tr, tr_counted
from clt_design.report.figures.svg import ACCENT, DASHED, GREY, TIMBER, TINT, Canvas, label

_LEFT, _TOP, _WIDEST, _TALLEST = 78.0, 26.0, 270.0, 112.0
_SECTION = 432.0
_KINDS = {"permanent": "G", "imposed": "Q", "snow": "S", "wind": "W"}


def _metres(length: float) -> str:
    return label(M.from_base(length), 4)


def draw_elevation(result: WallResult, language: Language) -> str:
    canvas, geometry = Canvas(language), result.geometry
    height = float(geometry.height)
    length = float(geometry.length or 1000.0)
    scale = min(_WIDEST / length, _TALLEST / height)
    right, foot = _LEFT + scale * length, _TOP + scale * height
    canvas.box(_LEFT, _TOP, right, foot, TIMBER)
    _draw_grain(canvas, result, right, foot)
    for each in geometry.openings:
        left, top = _LEFT + scale * each.left, foot - scale * each.top
        canvas.box(left, top, _LEFT + scale * each.right, foot - scale * each.bottom, "#fff")
    for each in geometry.openings:
        x, y = _LEFT + scale * (each.left + each.right) / 2, foot - scale * (each.top + each.bottom) / 2
        lines = [tr("{height} high", height=_metres(each.top - each.bottom))]
        if each.bottom > 0.5:
            lines.append(tr("sill {height}", height=_metres(each.bottom)))
        if scale * (each.right - each.left) > 28 and scale * (each.top - each.bottom) > 9 * len(lines):
            for index, line in enumerate(lines):
                canvas.text(x, y + 7 + 9 * (index - len(lines) / 2), line, colour=GREY)
    for number, pier in enumerate(geometry.piers, 1):
        if scale * pier.width > 7 and foot - _TOP > 12:
            canvas.text(_LEFT + scale * (pier.start + pier.end) / 2, foot - 4, str(number), bold=True)

    edges = [x for pier in geometry.piers for x in (pier.start, pier.end)] or [0.0, length]
    if geometry.length:
        canvas.dimensions([_LEFT + scale * x for x in edges], foot + 14, list(map(_metres, np.diff(edges))))
    else:
        canvas.text((_LEFT + right) / 2, foot + 12, tr("a strip of 1 m"), colour=GREY)
    canvas.dimensions([_TOP, foot], right + 12, [_metres(height)], vertical=True)
    _draw_loads(canvas, result, right)
    _draw_section(canvas, result, foot)
    return canvas.svg(foot + 20)


def _draw_grain(canvas: Canvas, result: WallResult, right: float, foot: float) -> None:
    """The grain of the first layer."""
    if result.panel.along[0]:
        lines = [[(x, _TOP), (x, foot)] for x in np.arange(_LEFT + 6, right - 1, 6.0)]
    else:
        lines = [[(_LEFT, y), (right, y)] for y in np.arange(_TOP + 6, foot - 1, 6.0)]
    canvas.path(*lines, stroke="#d9c59a", width=0.25)


def _draw_loads(canvas: Canvas, result: WallResult, right: float) -> None:
    if texts := _axial_text(result):
        canvas.box(_LEFT, _TOP - 10, right, _TOP - 1.5, TINT, ACCENT)
        canvas.arrows(np.linspace(_LEFT, right, max(2, round((right - _LEFT) / 20) + 1)), _TOP - 10, _TOP - 1.5, 1.3)
        canvas.text(_LEFT, _TOP - 14, tr("In kN/m.  {loads}", loads=joined(";  ", texts)), "start")
    if H := max((each.load.V for each in result.cases), key=abs, default=0.0):
        canvas.side_arrows([_TOP + 2], *((_LEFT - 30, _LEFT - 1.5) if H > 0 else (_LEFT - 1.5, _LEFT - 30)), 2, 1)
        canvas.text(_LEFT - 4, _TOP + 13, f"H ≤ {label(KN.from_base(abs(H)))} kN", "end")


def _axial_text(result: WallResult) -> list[str]:
    """The permanent loads as one sum, and the greatest case of each other kind of action."""
    texts = []
    for kind, letter in _KINDS.items():
        loads = [KN_M.from_base(each.load.n_max) for each in result.cases if each.case.kind == kind and each.load.n_max]
        if loads and (kind == "permanent" or len(loads) == 1):
            texts.append(f"{letter}: {label(sum(loads), 4)}")
        elif loads:
            texts.append(
                tr_counted(
                    "{action}: {count} case, up to {load}",
                    "{action}: {count} cases, up to {load}",
                    len(loads),
                    action=letter,
                    load=label(max(loads, key=abs), 4),
                )
            )
    return texts


def _draw_section(canvas: Canvas, result: WallResult, foot: float) -> None:
    """Not to scale. The first layer is on the left."""
    canvas.box(_SECTION - 4, _TOP, _SECTION + 4, foot, TIMBER)
    along = np.linspace(0, 1, 21)
    bow = zip(_SECTION + 11 * np.sin(np.pi * along), _TOP + (foot - _TOP) * along, strict=True)
    canvas.path(bow, stroke=ACCENT, dashes=DASHED)
    bow_label = tr("bow l/{ratio:g}", ratio=result.strip.stability.bow_ratio.shown)
    canvas.text(_SECTION + 14, (_TOP + foot) / 2 + 2.5, bow_label, "start", GREY)
    canvas.path(
        [(_SECTION, foot), (_SECTION + 4.5, foot + 8), (_SECTION - 4.5, foot + 8), (_SECTION, foot)], fill="#fff"
    )
    e = result.member.eccentricity_mm
    canvas.arrows([_SECTION - 3 * float(np.sign(e))], _TOP - 16, _TOP - 1, size=2, width=1)
    canvas.text(_SECTION + 7, _TOP - 9, f"e = {label(e, 4)} mm", "start")
    if q := max((each.load.q for each in result.cases), key=abs, default=0.0):
        canvas.box(_SECTION - 17, _TOP, _SECTION - 6, foot, TINT, ACCENT)
        canvas.side_arrows(np.linspace(_TOP, foot, max(2, round((foot - _TOP) / 18))), _SECTION - 17, _SECTION - 6, 1.3)
        canvas.text(_SECTION - 10, foot + 12, f"q ≤ {label(KN_M2.from_base(abs(q)))} kN/m²", "end")
