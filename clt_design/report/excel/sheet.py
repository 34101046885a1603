"""Lays blocks out on a worksheet of twelve columns."""

import io
import math
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, PatternFill, Protection
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import FORMAT_GENERAL
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break

from clt_design.calc import Quantity, Role, Status, Step
from clt_design.calc.check import UTILISATION
from clt_design.calc.digits import SIGNIFICANT
from clt_design.calc.notation import Binding, Notation, Piece
from clt_design.job.files.workbook.strings import escaped
from clt_design.locale import joined, sentences, tr
from clt_design.report.blocks import (
    STATUS_WORDS,
    Block,
    Cell,
    Column,
    Figure,
    Home,
    Marked,
    Outcome,
    Paragraph,
    Part,
    Plot,
    Provenance,
    Rich,
    Table,
    Utilisation,
    Verdict,
    Working,
    numbers,
    symbol,
)
from clt_design.report.excel import chart
from clt_design.report.excel.formulas import Ledger, text_literal
from clt_design.report.excel.long_text import in_pieces
from clt_design.system.excel_limits import PAGE_BREAKS, ROW_HEIGHT, VALIDATION_TEXTS, cut
from clt_design.system.spreadsheet import LINE_HEIGHT, PADDING, height_for, legal_text, put_text

COLUMNS = 12
UTILISATION_FORMAT = "[>=1.005]0.00;[>1]0.000000;0.00"
"""A failure never shows as 1.00."""

_UNBOUNDED_FORMAT = '[>1000000000000]"∞";0.000000'
_MOST_DECIMALS = 7
_PICTURE_PIXELS = 220, 64
_PAGE_HEIGHT = 940
"""In points, before the sheet is scaled to the page's width."""
_ROLE_NOTES = {
    Role.LIVE: tr("live input"),
    Role.FIXED: tr("fixed input"),
    Role.ANALYSIS: tr("fixed result of the analysis"),
}
_WORKING = (Column("", 3), Column(""), numbers(""), Column(""), Column("", 4), Column("", 2))
_LEFT, _RIGHT = (Alignment(side, "center", wrap_text=True) for side in ("left", "right"))
_AFTER_NUMBER = Alignment("left", "center", wrap_text=True, indent=1)


class SheetWriter:
    def __init__(self, sheet: Any, ledger: Ledger) -> None:
        self._sheet, self._ledger, self._language = sheet, ledger, ledger.language
        # Whatever the template has on the sheet, such as a letterhead, stays on top.
        self._row = sheet.max_row + 1 if sheet._cells else 1
        self._width = sheet.column_dimensions["A"].width
        self._page_start = 1
        self._styles: dict[tuple[str, int, str], Any] = {}
        self._looks: dict[int, dict[object, InlineFont]] = {}

    def line(self, text: str, style: str, outcome: Outcome | None = None) -> None:
        if outcome:
            self.row([Column("", COLUMNS - 2), numbers("", span=2)], [text, Verdict(outcome.checks)], style)
        else:
            self.row([Column("", COLUMNS)], [text], style)

    def legend(self, name: str, style: str, meaning: str) -> None:
        self.row([Column("", 2), Column("", COLUMNS - 2)], [name, meaning])
        self._sheet.cell(self._row - 1, 1).style = f"clt {style}"
        self._sheet.cell(self._row - 1, 1).protection = Protection(locked=True)

    def picture(self, png: bytes) -> None:
        image = Image(io.BytesIO(png))
        scale = min(most / size for most, size in zip(_PICTURE_PIXELS, (image.width, image.height), strict=True))
        image.width, image.height = math.ceil(scale * image.width), math.ceil(scale * image.height)
        self._sheet.add_image(image, f"A{self._row}")
        self._sheet.row_dimensions[self._row].height = 0.75 * image.height + 6
        self._row += 1

    def gap(self) -> None:
        self._sheet.row_dimensions[self._row].height = 7
        self._row += 1

    def part(self, part: Part) -> None:
        if all(isinstance(block, Figure) for block in part.blocks):
            return
        start = self._row
        if part.title:
            self.line(part.title, "heading")
        for block in part.blocks:
            self.block(block)
            if self._row > start + bool(part.title):
                self._keep_together(start)
                start = self._row
        self.gap()

    def block(self, block: Block) -> None:
        """Figures are left to the PDF, and a table's formulas are in its cells."""
        if isinstance(block, Table):
            self._table(block)
        elif isinstance(block, Working):
            self._working(block)
        elif isinstance(block, Plot):
            self._plot(block)
        elif isinstance(block, Paragraph) and block.is_warning:
            self.line(sentences(tr("Warning."), block.text), "warning")
        elif isinstance(block, Paragraph):
            self.line(block.text, "paragraph")

    def finish(self) -> None:
        sheet = self._sheet
        for status, ink, fill in ((Status.FAIL, "FFFFFF", "8F1D16"), (Status.NOT_EVALUATED, "1B2126", "FBE9B7")):
            look = DifferentialStyle(font=Font(color=ink), fill=PatternFill(bgColor=fill))
            verdict = text_literal(self._language(STATUS_WORDS[status]))
            rule = Rule("cellIs", operator="equal", formula=[verdict], dxf=look)
            sheet.conditional_formatting.add(f"A1:L{self._row}", rule)
        sheet.print_area = f"A1:L{self._row - 1}"
        # No password: the lock only stops a change that would leave the analysis stale.
        sheet.protection.sheet = True
        sheet.protection.formatCells = sheet.protection.formatColumns = sheet.protection.formatRows = False

    def _keep_together(self, start: int) -> None:
        def height(first: int) -> float:
            return sum(self._sheet.row_dimensions[row].height or 15 for row in range(first, self._row))

        if height(self._page_start) > _PAGE_HEIGHT >= height(start) and len(self._sheet.row_breaks) < PAGE_BREAKS:
            self._sheet.row_breaks.append(Break(start - 1))
            self._page_start = start

    def _table(self, table: Table) -> None:
        if any(column.head for column in table.columns):
            self.row(table.columns, list(map(self._head, table.columns)), "head")
        for cells in table.rows:
            self.row(table.columns, cells)
        if table.note:
            self.line(table.note, "note")
        self.gap()

    def _head(self, column: Column) -> str:
        """With the unit on a line of its own. A head with symbols stays `Rich`."""
        head, unit = self._language(column.head), self._language(column.unit)
        return type(head)(f"{head}\n{unit}") if unit else head

    def _plot(self, plot: Plot) -> None:
        anchor = f"A{self._row}"
        self._sheet.row_dimensions[self._row].height = 30 * chart.HEIGHT_CM
        self._row += 1
        first_row = self._row + 1
        columns = [numbers(head, decimals=3, span=chart.SPAN) for head in (plot.x_title, *plot.curves)]
        self._table(Table(columns, list(zip(plot.x, *plot.curves.values(), strict=True)), plot.caption))
        self._sheet.add_chart(chart.chart_of(plot, self._sheet, first_row, self._row + 1, self._language), anchor)
        if plot.marks:
            columns = [columns[0], numbers(plot.y_title, decimals=3, span=chart.SPAN), Column(tr("Mark"), chart.SPAN)]
            self._table(Table(columns, [(*point, name) for name, point in plot.marks.items()]))

    def _working(self, working: Working) -> None:
        if check := working.check:
            self.line(tr("{check}  ({clause})", check=check.title, clause=check.clause), "head", Outcome([check]))
            self.line(joined("  ·  ", [check.combination, check.place, check.note]), "aside")
        for line in working.lines:
            how, clause = _ROLE_NOTES.get(line.role, ""), ""
            if isinstance(line, Step):
                how, clause = Rich(_Raised().write(line.formula, _marked_symbol).text), line.clause
            self.row(_WORKING, [line.text, symbol(line.symbol), Home(line), line.unit.label, how, clause])
        if working.lines or working.check:
            self.gap()

    def row(self, columns: Sequence[Column], cells: Sequence[Cell], style: str = "text") -> None:
        """A text that is too long for one row runs on in the next ones."""
        sheet, start, height = self._sheet, 1, 0.0
        run_on: list[Sequence[Cell]] = []
        shown = [(column, content) for column, content in zip(columns, cells, strict=True) if column.span]
        for index, (column, content) in enumerate(shown):
            follows_number = index and shown[index - 1][0].numeric
            alignment = _RIGHT if column.numeric else _AFTER_NUMBER if follows_number else _LEFT
            cell, last = sheet.cell(self._row, start), start + column.span - 1
            self._dress(cell, _style_of(content, style, self._ledger), alignment, _number_format(content, column))
            for covered in range(start + 1, last + 1):
                sheet.cell(self._row, covered)._style = copy(cell._style)
            size = (cell.font.size or 10) / 10
            width = 1.1 * column.span * self._width / size
            first, *rest = self._row_by_row(content, width, max(size, 1))
            run_on.append(rest)
            if text := self._fill(cell, first):
                height = max(height, size * height_for(text, width))
            if last > start:
                # merge_cells would work out the borders anew, which takes most of the time of a report.
                sheet.merged_cells.ranges.add(CellRange(None, start, self._row, last, self._row))
            start += column.span
        sheet.row_dimensions[self._row].height = min(max(height, 16), ROW_HEIGHT)
        self._row += 1
        for more in zip_longest(*run_on):
            sheet.row_dimensions[self._row - 1].height = ROW_HEIGHT
            self.row([column for column, _ in shown], more, style)

    def _row_by_row(self, content: Cell, width: float, size: float) -> Sequence[Cell]:
        """`size` is that of the font, over 10 points."""
        content = self._language(content)
        text = self._language(content.text) if isinstance(content, Marked | Provenance) else content
        if not isinstance(text, str) or size * height_for(text, width) < ROW_HEIGHT:
            return [content]
        pieces = in_pieces(text, width, int((ROW_HEIGHT / size - PADDING) / LINE_HEIGHT))
        return [replace(content, text=each) if isinstance(content, Marked | Provenance) else each for each in pieces]

    def _limit(self, cell: Any, least: float, most: float) -> None:
        rule = DataValidation("decimal", formula1=f"{least:g}", formula2=f"{most:g}", showErrorMessage=True)
        advice = tr("Give a number from {least:g} to {most:g}.", least=least, most=most)
        rule.operator, rule.error = "between", cut(legal_text(self._language(advice)), VALIDATION_TEXTS["error"])
        rule.add(cell)
        self._sheet.add_data_validation(rule)

    def _dress(self, cell: Any, style: str, alignment: Alignment, number_format: str) -> None:
        key = (style, id(alignment), number_format)
        if key not in self._styles:
            cell.style, cell.alignment, cell.number_format = f"clt {style}", alignment, number_format
            self._styles[key] = cell._style
        cell._style = copy(self._styles[key])

    def _fill(self, cell: Any, content: Cell) -> str:
        """Returns the text whose length decides the height of the row."""
        if isinstance(content, Rich) and "$" in content:
            cell.value = _rich_text(content, cell.font, self._looks.setdefault(cell._style.fontId, {}))
            return str(cell.value)
        if isinstance(content, str | Marked):
            text = content if isinstance(content, str) else self._language(content.text)
            if text:
                put_text(cell, escaped(text))
            return text
        if isinstance(content, Home):
            self._ledger.homes[content.quantity] = cell
            content = content.quantity
            if content.role is Role.LIVE:
                self._limit(cell, *content.bounds)
        if isinstance(content, Quantity | Outcome | Provenance):
            self._ledger.enter(cell, content)
        elif content is not None:
            cell.value = float(content) if math.isfinite(content) else "–"
        return ""


class _Raised(Notation):
    def power(self, base: Piece, exponent: Piece) -> Piece:
        raised = {"2": "²", "3": "³", "4": "⁴"}.get(exponent.text)
        return Piece(base.text + raised, Binding.POWER) if raised else super().power(base, exponent)


def _marked_symbol(quantity: Quantity) -> Piece:
    return Piece(symbol(quantity.symbol))


def _style_of(content: Cell, style: str, ledger: Ledger) -> str:
    match content:
        case Home():
            return content.quantity.role.value
        case Marked() | Provenance(is_marked=True):
            return "marked"
        case Verdict() if style == "text":
            return "verdict"
        case Quantity() if not isinstance(content, Step) and content not in ledger.homes:
            return "fixed" if content.role is Role.FIXED else "formula"
        case float():
            return "analysis"
    return style


def _number_format(content: Cell, column: Column) -> str:
    if isinstance(content, Home):
        content = content.quantity
    governing = content.governing if isinstance(content, Utilisation) else None
    if (governing and governing.utilisation == math.inf) or (
        isinstance(content, Quantity) and content.value == math.inf
    ):
        return _UNBOUNDED_FORMAT
    if isinstance(content, Utilisation) or (isinstance(content, Quantity) and content.symbol == UTILISATION):
        return UTILISATION_FORMAT
    decimals = column.decimals
    if decimals is None and isinstance(content, Quantity) and content.role in (Role.FORMULA, Role.ANALYSIS):
        size = abs(content.shown)
        decimals = max(0, SIGNIFICANT - 1 - math.floor(math.log10(size))) if 0 < size < math.inf else 0
        if isinstance(content, Step) and isinstance(content.formula, Quantity) and size == round(size):
            decimals = None
        elif decimals > _MOST_DECIMALS:
            return "0.000E+00"
    if decimals is None and isinstance(content, float):
        decimals = 3
    return FORMAT_GENERAL if decimals is None else f"0.{'0' * decimals}".rstrip(".")


def _rich_text(text: Rich, font: Any, looks: dict[object, InlineFont]) -> CellRichText:
    """`looks` keeps the runs' fonts for that cell font, since openpyxl is slow to make one."""

    def run(words: str, **style: Any) -> TextBlock:
        if (key := tuple(style.items())) not in looks:
            looks[key] = InlineFont(rFont=font.name, sz=font.size, b=font.b, color=font.color, **style)
        return TextBlock(looks[key], escaped(legal_text(words)))

    runs: list[TextBlock] = []
    for words, is_symbol in text.runs():
        letters, _, subscript = words.partition("_") if is_symbol else (words, "", "")
        runs += [run(letters, i=is_symbol), *([run(subscript, vertAlign="subscript")] if subscript else [])]
    return CellRichText(runs)
