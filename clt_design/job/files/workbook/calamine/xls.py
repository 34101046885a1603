"""Surveys an Excel 97-2003 workbook. The records are those of Microsoft's [MS-XLS]."""

import io
from collections.abc import Iterator
from enum import IntEnum
from struct import iter_unpack, unpack_from
from typing import Any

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
from clt_design.job.files.workbook.package import SAVE_AS_XLSX, damaged, encrypted
from clt_design.job.files.workbook.styles import Styles

SIGNATURE = b"\xd0\xcf\x11\xe0"
_EXCEL_97 = 0x0600
_WORKSHEET = 0
_MISSING_FONT = 4
"""Fonts are numbered as if there were one here."""
_NOT_A_NUMBER = b"\xff\xff"
_BOOL_RESULT, _ERROR_RESULT, _EMPTY_RESULT = 1, 2, 3
_LIBREOFFICE = b"\x04\x00\x00Calc"
"""What it writes where Excel names the user."""
_ONLY_FALSE = b"\x1d\x00"
"""The formula that it makes of a typed FALSE."""
_MAYBE_TEXT = Mistake(
    "The formula's stored result is 0 or FALSE, which in an .xls file from LibreOffice may stand for text.",
    "Save the workbook as .xlsx or .ods, or type the value.",
)


class _Record(IntEnum):
    FORMULA = 0x0006
    EOF = 0x000A
    CALC_MODE = 0x000D
    DATE_1904 = 0x0022
    FILE_PASS = 0x002F
    FONT = 0x0031
    WRITE_ACCESS = 0x005C
    COL_INFO = 0x007D
    BOUND_SHEET = 0x0085
    MUL_RK = 0x00BD
    RICH_STRING = 0x00D6
    XF = 0x00E0
    MERGE_CELLS = 0x00E5
    SST = 0x00FC
    LABEL_SST = 0x00FD
    RECALC_ID = 0x01C1
    NUMBER = 0x0203
    LABEL = 0x0204
    BOOL_ERR = 0x0205
    ROW = 0x0208
    RK = 0x027E
    FORMAT = 0x041E
    BOF = 0x0809


def survey(content: bytes) -> Survey:
    return _Surveyor(_workbook_stream(content)).survey


def _workbook_stream(content: bytes) -> bytes:
    if "EncryptedPackage".encode("utf-16-le") in content:  # a newer workbook, wrapped in the old container
        raise encrypted()
    import olefile

    try:
        with olefile.OleFileIO(io.BytesIO(content), raise_defects=olefile.DEFECT_INCORRECT) as file:
            return file.openstream("Workbook" if file.exists("Workbook") else "Book").read()
    except Exception:  # a damaged file can raise anything in olefile
        raise damaged() from None


class _Surveyor:
    def __init__(self, stream: bytes) -> None:
        self._stream, self._position = stream, 0
        self.survey, self._styles = Survey(), Styles()
        self._text_count = 0
        self._was_calculated = False
        """Libraries that write formulas store 0 or empty text for each, and name no engine that calculated them."""
        self._is_from_libreoffice = False
        if unpack_from("<H2xH", stream) != (_Record.BOF, _EXCEL_97):
            raise Mistake("It is a workbook of Excel 95 or older, or it is damaged.", SAVE_AS_XLSX)
        for start, grid in sorted(self._read_globals(), key=lambda sheet: sheet[0]):
            self._read_sheet(start, grid)
        self.survey.may_hide_struck_text = any(self._styles.struck_fonts)

    def _records(self, start: int) -> Iterator[tuple[int, bytes]]:
        """Those of one sheet, without those of the charts on it."""
        if start < self._position or unpack_from("<H", self._stream, start)[0] != _Record.BOF:
            raise damaged()
        self._position, depth = start, 0
        while True:
            kind, size = unpack_from("<HH", self._stream, self._position)
            self._position += 4 + size
            depth += (kind == _Record.BOF) - (kind == _Record.EOF)
            if not depth:
                return
            if depth == 1:
                yield kind, self._stream[self._position - size : self._position]

    def _read_globals(self) -> list[tuple[int, Grid]]:
        """Returns each worksheet, and where its records start."""
        sheets, styles = [], self._styles
        for kind, data in self._records(0):
            match kind:
                case _Record.FILE_PASS:
                    cure = "Save a copy as .xlsx, with no password to open it."
                    raise Mistake("It is encrypted, with a password or by Protect Workbook.", cure)
                case _Record.DATE_1904 if data[0]:
                    self.survey.epoch = MAC_EPOCH
                case _Record.WRITE_ACCESS:
                    self._is_from_libreoffice = data.startswith(_LIBREOFFICE)
                case _Record.RECALC_ID:
                    self._was_calculated = True
                case _Record.SST:
                    self._text_count = unpack_from("<4xI", data)[0]
                case _Record.FONT:
                    styles.struck_fonts += [False] * (len(styles.struck_fonts) == _MISSING_FONT)
                    styles.struck_fonts.append(bool(data[2] & 0x08))
                case _Record.FORMAT:
                    number, length = unpack_from("<HH", data)
                    styles.formats[number] = _text(data[4:], length)
                case _Record.XF:
                    font, number_format = unpack_from("<HH", data)
                    styles.of_cells.append((number_format, font))
                case _Record.BOUND_SHEET:
                    start, state, sheet_type, length = unpack_from("<IBBB", data)
                    if sheet_type == _WORKSHEET:
                        sheets.append((start, self.survey.add_sheet(_text(data[7:], length), bool(state & 0x03))))
        return sheets

    def _read_sheet(self, start: int, grid: Grid) -> None:
        for kind, data in self._records(start):
            match kind:
                case _Record.CALC_MODE if not unpack_from("<H", data)[0]:
                    self.survey.is_calculated_by_hand = True
                case _Record.ROW:
                    row, height, flags = unpack_from("<H4xH4xB", data)
                    if flags & 0x20 or (flags & 0x40 and is_too_low(height)):  # hidden, or of a height of its own
                        grid.hidden_rows.add(row + 1)
                case _Record.COL_INFO:
                    add_binary_columns(grid, *unpack_from("<HHH2xH", data))
                case _Record.MERGE_CELLS:
                    for top, bottom, left, right in iter_unpack("<4H", data[2:]):
                        add_merge(grid, Merge(top + 1, left + 1, bottom + 1, right + 1))
                case _Record.MUL_RK:
                    row, first = unpack_from("<HH", data)
                    for column, (style,) in enumerate(iter_unpack("<H4x", data[4:-2]), first):
                        self._add(grid, row, column, style, Awaited.VALUE)
                case _ if value := self._stored(kind, data):
                    row, column, style = unpack_from("<3H", data)
                    self._add(grid, row, column, style, value, is_formula=kind == _Record.FORMULA)

    def _stored(self, kind: int, data: bytes) -> Awaited | Mistake | None:
        match kind:
            case _Record.NUMBER | _Record.RK | _Record.RICH_STRING:
                return Awaited.VALUE
            case _Record.LABEL:
                return Awaited.TEXT
            case _Record.LABEL_SST:
                return Awaited.TEXT if unpack_from("<6xI", data)[0] < self._text_count else Awaited.VALUE
            case _Record.BOOL_ERR:
                return binary_error(data[6]) if data[7] else Awaited.VALUE
            case _Record.FORMULA:
                return self._result(data[6:14], data[22:])
        return None

    def _result(self, stored: bytes, tokens: bytes) -> Awaited | Mistake:
        result_type = stored[0] if stored.endswith(_NOT_A_NUMBER) else None
        if result_type == _ERROR_RESULT:
            return binary_error(stored[2])
        if not self._was_calculated and (result_type == _EMPTY_RESULT or not any(stored)):
            return NO_VALUE
        is_false_or_zero = not any(stored) or (result_type == _BOOL_RESULT and not stored[2])
        if self._is_from_libreoffice and is_false_or_zero and tokens != _ONLY_FALSE:
            return _MAYBE_TEXT
        return Awaited.TEXT if result_type in (0, _EMPTY_RESULT) else Awaited.VALUE

    def _add(self, grid: Grid, row: int, column: int, style_index: int, value: Any, is_formula: bool = False) -> None:
        style = self._styles[style_index]
        self.survey.add_cell(grid, row + 1, column + 1, Cell(value, style, style.is_struck, is_formula))


def _text(data: bytes, length: int) -> str:
    """Its first byte says whether a letter takes one byte or two."""
    return data[1 : 1 + 2 * length].decode("utf-16-le") if data[0] & 1 else data[1 : 1 + length].decode("latin-1")
