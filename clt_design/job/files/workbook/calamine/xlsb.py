"""Surveys an Excel binary workbook. The records are those of Microsoft's [MS-XLSB]."""

from collections.abc import Iterator
from enum import IntEnum
from struct import unpack_from

from openpyxl.utils.datetime import MAC_EPOCH

from clt_design.errors import Mistake
from clt_design.job.files.workbook.calamine.survey import (
    Awaited,
    Survey,
    add_binary_columns,
    add_merge,
    binary_error,
    is_too_low,
)
from clt_design.job.files.workbook.cell_faults import NO_VALUE
from clt_design.job.files.workbook.grid import Cell, Grid, Merge
from clt_design.job.files.workbook.package import SAVE_AS_XLSX, Package, damaged
from clt_design.job.files.workbook.styles import Styles

MAIN_PART = "xl/workbook.bin"
_SHORT_CELLS = range(13, 19)
"""Some libraries write these in place of the usual records. calamine passes over them."""


class _Record(IntEnum):
    ROW = 0
    RK = 2
    ERROR = 3
    BOOL = 4
    REAL = 5
    TEXT = 6
    SHARED_TEXT = 7
    FORMULA_TEXT = 8
    FORMULA_NUMBER = 9
    FORMULA_BOOL = 10
    FORMULA_ERROR = 11
    FONT = 43
    FORMAT = 44
    XF = 47
    COL_INFO = 60
    RICH_TEXT = 62
    END_SHEET = 130
    BOOK_PROPERTIES = 153
    SHEET = 156
    CALC_PROPERTIES = 157
    MERGE = 176
    BEGIN_CELL_XFS = 617
    END_CELL_XFS = 618


def survey(package: Package) -> Survey:
    return _Surveyor(package).survey


class _Surveyor:
    def __init__(self, package: Package) -> None:
        self._package, self.survey, self._styles = package, Survey(), Styles()
        self._never_calculated = False
        related = package.related(MAIN_PART)
        parts = dict(related.values())
        if "styles" in parts:
            self._read_styles(parts["styles"])
        if "sharedStrings" in parts:
            package.read(parts["sharedStrings"])  # for the limit on its size, which calamine would not keep
        for part_id, title, is_hidden in self._read_contents():
            kind, part = related[part_id]
            if kind == "worksheet":
                self._read_sheet(part, self.survey.add_sheet(title, is_hidden))
        self.survey.may_hide_struck_text = any(self._styles.struck_fonts)

    def _records(self, part: str) -> Iterator[tuple[int, bytes]]:
        content, position = self._package.read(part), 0
        while position < len(content):
            kind, position = _number(content, position)
            size, position = _number(content, position)
            position += size
            self._package.count_record()
            yield kind, bytes(content[position - size : position])

    def _read_styles(self, part: str) -> None:
        styles, is_of_cells = self._styles, False
        for kind, data in self._records(part):
            match kind:
                case _Record.FORMAT:
                    styles.formats[unpack_from("<H", data)[0]] = _text(data, 2)[0][:255]
                case _Record.FONT:
                    styles.struck_fonts.append(bool(data[2] & 0x08))
                case _Record.BEGIN_CELL_XFS | _Record.END_CELL_XFS:
                    is_of_cells = kind == _Record.BEGIN_CELL_XFS
                case _Record.XF if is_of_cells:
                    styles.of_cells.append(unpack_from("<2xHH", data))

    def _read_contents(self) -> list[tuple[str, str, bool]]:
        """Of each sheet: the id of its part, its title, and whether it is hidden."""
        sheets = []
        for kind, data in self._records(MAIN_PART):
            match kind:
                case _Record.BOOK_PROPERTIES if data[0] & 1:
                    self.survey.epoch = MAC_EPOCH
                case _Record.CALC_PROPERTIES:
                    mode, flags = unpack_from("<4xI16xB", data)
                    self.survey.is_calculated_by_hand, self._never_calculated = not mode, bool(flags & 1)
                case _Record.SHEET if unpack_from("<8xi", data)[0] >= 0:  # a module of macros has no part
                    part_id, end = _text(data, 8)
                    sheets.append((part_id, _text(data, end)[0], bool(data[0])))
        return sheets

    def _read_sheet(self, part: str, grid: Grid) -> None:
        row = 0
        for kind, data in self._records(part):
            match kind:
                case _Record.END_SHEET:
                    return
                case _Record.ROW:
                    index, height, flags = unpack_from("<I4xHxB", data)
                    row = index + 1
                    if flags & 0x10 or (flags & 0x20 and is_too_low(height)):  # hidden, or of a height of its own
                        grid.hidden_rows.add(row)
                case _Record.COL_INFO:
                    add_binary_columns(grid, *unpack_from("<III4xH", data))
                case _Record.MERGE:
                    top, bottom, left, right = unpack_from("<4I", data)
                    add_merge(grid, Merge(top + 1, left + 1, bottom + 1, right + 1))
                case _ if kind in _SHORT_CELLS:
                    raise Mistake("Its cells are in a short form that cannot be read.", SAVE_AS_XLSX)
                case _ if value := self._stored(kind, data):
                    column, style_and_flags = unpack_from("<II", data)
                    style = self._styles[style_and_flags & 0xFFFFFF]
                    is_formula = _Record.FORMULA_TEXT <= kind <= _Record.FORMULA_ERROR
                    self.survey.add_cell(grid, row, column + 1, Cell(value, style, style.is_struck, is_formula))
        raise damaged()

    def _stored(self, kind: int, data: bytes) -> Awaited | Mistake | str | None:
        match kind:
            case _Record.ERROR | _Record.FORMULA_ERROR:
                return binary_error(data[8])
            case _Record.FORMULA_NUMBER if self._never_calculated and not any(data[8:16]):
                return NO_VALUE
            case _Record.TEXT | _Record.SHARED_TEXT | _Record.FORMULA_TEXT:
                return Awaited.TEXT
            case _Record.RK | _Record.BOOL | _Record.REAL | _Record.FORMULA_NUMBER | _Record.FORMULA_BOOL:
                return Awaited.VALUE
            case _Record.RICH_TEXT:
                return _text(data, 9)[0]  # calamine passes over these too
        return None


def _number(content: bytearray, position: int) -> tuple[int, int]:
    """It has seven bits in each byte, and the eighth says that another follows. Also returns where it ends."""
    number = 0
    for shift in (0, 7, 14, 21):
        byte = content[position]
        number, position = number | (byte & 0x7F) << shift, position + 1
        if byte < 0x80:
            return number, position
    raise damaged()


def _text(data: bytes, position: int) -> tuple[str, int]:
    """Also returns where it ends."""
    end = position + 4 + 2 * unpack_from("<I", data, position)[0]
    return data[position + 4 : end].decode("utf-16-le"), end
