"""Draws a load path that has been laid out, with its legend and its links."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from html import escape
from typing import NamedTuple

from clt_design.calc import Status
from clt_design.calc.digits import as_text, utilisation_digits
from clt_design.locale import Language, tr
from clt_design.report.blocks import STATUS_WORDS
from clt_design.report.figures.load_path_labels import LINE
from clt_design.report.figures.load_path_layout import BETWEEN_GROUPS, Box, Placed
from clt_design.report.figures.svg import ACCENT, GREY, INK, WIDTH, Canvas

BANDS = {0.5: "#ffffff", 0.7: "#d9e7f3", 0.9: "#a5c8e4", 1.0: "#6aa5d1"}
"""The fill up to each utilisation. One hue that darkens reads in greyscale and to the colour-blind."""
FAILS, NOT_EVALUATED = "#8f1d16", "#fbe9b7"
_WHITE = "#ffffff"
_MARGIN, _LEGEND_LINE, _SYMBOL = 2.0, 12.0, 14.0
_HEAD = 4.0
_PRESSES = "1.5 1.2"


class Shown(NamedTuple):
    """What a box says of its member."""

    status: Status
    utilisation: float
    chapter: int | None
    is_repeated: bool = False


def draw_load_path(sheet: Sequence[Placed], shown: Mapping[str, Shown], decimal_comma: bool, language: Language) -> str:
    canvas, boxes = Canvas(language), list[Box]()
    indent = (WIDTH - max(each.left + each.group.width for each in sheet)) / 2
    for group, left, top in sheet:
        moved = {name: box.moved(indent + left, _MARGIN + top) for name, box in group.boxes.items()}
        boxes += moved.values()
        if left:  # groups side by side need not share their storeys
            canvas.guides([(indent + left - BETWEEN_GROUPS / 2, _MARGIN + y) for y in (top, top + group.height)])
        for box in moved.values():
            if box.bar != (box.left, box.right):
                canvas.path([(x, box.middle) for x in (box.bar[0] - 0.25, box.bar[1] + 0.25)], stroke=GREY, width=1.6)
        for arrow, x in group.lanes.items():
            _draw_arrow(canvas, indent + left + x, moved[arrow.start], moved[arrow.end], arrow.only_presses, moved)
    for box in boxes:
        _draw_box(canvas, box, shown[box.id], decimal_comma)
    any_presses = any(arrow.only_presses for each in sheet for arrow in each.group.lanes)
    keys = list(_legend_keys(canvas, [shown[box.id] for box in boxes], any_presses))
    height = _draw_legend(canvas, keys, max(box.bottom for box in boxes) + 9)
    return _with_links(canvas.svg(height, may_shrink=False), boxes, shown)


def _draw_arrow(canvas: Canvas, x: float, start: Box, end: Box, only_presses: bool, boxes: Mapping[str, Box]) -> None:
    down = 1 if start.top < end.top else -1
    tail = start.middle + down * start.holds(x) * (start.bottom - start.middle)
    tip = end.middle - down * (end.bottom - end.middle if end.holds(x) else 0.8)
    for other in boxes.values():
        if other.bar[0] < x < other.bar[1] and min(start.middle, end.middle) < other.middle < max(
            start.middle, end.middle
        ):
            # The gap in a bar says that the arrow passes it by.
            canvas.path([(x - 2, other.middle), (x + 2, other.middle)], stroke=_WHITE, width=2.4)
    _arrow(canvas, (x, tail), (x, tip), only_presses)


def _arrow(canvas: Canvas, tail: tuple[float, float], tip: tuple[float, float], only_presses: bool) -> None:
    """A vertical one."""
    x, back = tip[0], tip[1] + (_HEAD if tail[1] > tip[1] else -_HEAD)
    canvas.path([tail, (x, back)], stroke=ACCENT, width=0.7, dashes=_PRESSES * only_presses)
    head = [tip, (x - 1.7, back), (x + 1.7, back), tip]
    canvas.path(head, stroke=ACCENT, fill=_WHITE if only_presses else ACCENT)


def fill_of(member: Shown) -> str:
    if member.status is not Status.PASS:
        return FAILS if member.status is Status.FAIL else NOT_EVALUATED
    printed = float(utilisation_digits(member.utilisation))
    return next(fill for limit, fill in BANDS.items() if printed <= limit)


def _frame(canvas: Canvas, left: float, top: float, right: float, bottom: float, fill: str) -> None:
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    is_open = fill == NOT_EVALUATED
    canvas.path(corners, fill=fill, width=1.2 if is_open else 0.5, dashes="2.5 1.5" * is_open)


def _mark(canvas: Canvas, x: float, y: float, status: Status) -> None:
    """`y` is the base line. The cross is drawn, because a font may lack it."""
    if status is Status.FAIL:
        canvas.path(
            [(x - 2, y - 4.5), (x + 2, y - 0.5)], [(x - 2, y - 0.5), (x + 2, y - 4.5)], stroke=_WHITE, width=1.2
        )
    elif status is Status.NOT_EVALUATED:
        canvas.text(x, y, "?", bold=True)


def _draw_corner(canvas: Canvas, right: float, bottom: float, colour: str = INK) -> None:
    canvas.path([(right - 5, bottom), (right, bottom - 5), (right, bottom)], fill=colour, stroke="none")


def _draw_box(canvas: Canvas, box: Box, member: Shown, decimal_comma: bool) -> None:
    _frame(canvas, box.left, box.top, box.right, box.bottom, fill_of(member))
    x, ink = (box.left + box.right) / 2, _WHITE if member.status is Status.FAIL else INK
    y = box.middle - LINE * len(box.lines) / 2 + 2.5
    for line in box.lines:
        canvas.name(x, y, line, ink)
        y += LINE
    # The report's own filter would keep the point of a utilisation that reads like an id, such as 1.01.
    digits = _fitting(member.utilisation).replace(".", "," if decimal_comma else ".")
    shift = 0 if member.status is Status.PASS else 3.5
    canvas.text(x + shift, y, digits, colour=ink)
    _mark(canvas, x - canvas.text_width(digits) / 2 - 0.5, y, member.status)
    if member.is_repeated:
        _draw_corner(canvas, box.right, box.bottom, ink)


def _fitting(utilisation: float) -> str:
    """The narrowest box holds six digits beside its mark."""
    digits = as_text(utilisation_digits(utilisation))
    return digits if len(digits) <= 6 else "> 1" if utilisation < 2 else "> 999"


class _Key(NamedTuple):
    draw: Callable[[float, float], None]
    """Is given the left end and the base line."""
    text: str


def _legend_keys(canvas: Canvas, members: Sequence[Shown], any_presses: bool) -> Iterator[_Key]:
    def swatch(fill: str, status: Status, x: float, y: float) -> None:
        _frame(canvas, x, y - 7, x + _SYMBOL, y + 2, fill)
        _mark(canvas, x + _SYMBOL / 2, y, status)

    def arrow(only_presses: bool, x: float, y: float) -> None:
        _arrow(canvas, (x + _SYMBOL - 2, y - 8), (x + _SYMBOL - 2, y + 2), only_presses)

    def corner(x: float, y: float) -> None:
        swatch(_WHITE, Status.PASS, x, y)
        _draw_corner(canvas, x + _SYMBOL, y + 2)

    for limit, fill in BANDS.items():
        yield _Key(partial(swatch, fill, Status.PASS), f"η ≤ {limit:g}")
    yield _Key(partial(swatch, FAILS, Status.FAIL), STATUS_WORDS[Status.FAIL])
    if any(each.status is Status.NOT_EVALUATED for each in members):
        yield _Key(partial(swatch, NOT_EVALUATED, Status.NOT_EVALUATED), STATUS_WORDS[Status.NOT_EVALUATED])
    yield _Key(partial(arrow, False), tr("passes its load to"))
    if any_presses:
        yield _Key(partial(arrow, True), tr("stands on"))
    if any(each.is_repeated for each in members):
        yield _Key(corner, tr("drawn again, with its other arrows"))


def _draw_legend(canvas: Canvas, keys: Sequence[_Key], top: float) -> float:
    """Returns where it ends."""
    lines: list[list[tuple[_Key, float]]] = [[]]
    for key in keys:
        width = _SYMBOL + 3 + canvas.text_width(key.text) * (1.2 if key.text.isupper() else 1) + 6
        if lines[-1] and sum(each for _, each in lines[-1]) + width > WIDTH - 2 * _MARGIN:
            lines.append([])
        lines[-1].append((key, width))
    for number, line in enumerate(lines):
        x, y = (WIDTH - sum(width for _, width in line)) / 2, top + 8 + _LEGEND_LINE * number
        for key, width in line:
            key.draw(x, y)
            canvas.text(x + _SYMBOL + 3, y, key.text, "start", GREY)
            x += width
    return top + _LEGEND_LINE * len(lines)


def _with_links(svg: str, boxes: Sequence[Box], shown: Mapping[str, Shown]) -> str:
    """WeasyPrint makes no link of one inside an SVG, so they lie over the drawing."""
    links = (
        f'<a href="#c{chapter}" aria-label="{escape(box.id)}" style="position:absolute;left:{box.left:.1f}pt;'
        f'top:{box.top:.1f}pt;width:{box.right - box.left:.1f}pt;height:{box.bottom - box.top:.1f}pt"></a>'
        for box in boxes
        if (chapter := shown[box.id].chapter) is not None
    )
    return f'<div class="load-path" style="position:relative">{svg}{"".join(links)}</div>'
