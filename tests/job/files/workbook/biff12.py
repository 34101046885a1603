"""Writes an .xlsb workbook after [MS-XLSB], since LibreOffice reads that format but cannot write it."""

import datetime
import io
from struct import pack

import openpyxl
from openpyxl.utils.datetime import MAC_EPOCH, to_excel

from tests.job.files.workbook.books import packed

ERRORS = {"#DIV/0!": 7, "#VALUE!": 15, "#REF!": 23, "#NAME?": 29, "#N/A": 42}
ANY_FORMULA = pack("<HI", 0, 3) + b"\x1e\x01\x00" + pack("<I", 0)
RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def record(kind, data=b""):
    return seven_bits(kind) + seven_bits(len(data)) + data


def seven_bits(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + seven_bits(number >> 7)


def wide(text):
    encoded = text.encode("utf-16-le")
    return pack("<I", len(encoded) // 2) + encoded


def counted(begin, items):
    return record(begin, pack("<I", len(items))) + b"".join(items) + record(begin + 1)


def relationships(*targets):
    links = (f'<Relationship Id="{name}" Type="{RELATIONSHIP}/{kind}" Target="{to}"/>' for name, kind, to in targets)
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{"".join(links)}</Relationships>'.encode()


def xlsb_of(xlsx):
    """The same workbook, with the values that its formulas have stored."""
    return _Writer(*(openpyxl.load_workbook(io.BytesIO(xlsx), data_only=each) for each in (True, False))).content()


class _Writer:
    def __init__(self, book, with_formulas):
        self.book, self.with_formulas = book, with_formulas
        self.texts, self.styles = {}, {("General", False): 0}

    def content(self):
        names = [f"worksheets/sheet{number}.bin" for number in range(1, len(self.book.worksheets) + 1)]
        parts = {f"xl/{name}": self.sheet(sheet) for name, sheet in zip(names, self.book, strict=True)}
        texts = b"".join(record(19, b"\0" + wide(text)) for text in self.texts)
        links = [(f"rId{index}", "worksheet", name) for index, name in enumerate(names)]
        links += [(name, name, f"{name}.bin") for name in ("styles", "sharedStrings")]
        types = (
            b'<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
            b'<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/></Types>'
        )
        return packed(
            {
                "[Content_Types].xml": types,
                "_rels/.rels": relationships(("book", "officeDocument", "xl/workbook.bin")),
                "xl/_rels/workbook.bin.rels": relationships(*links),
                "xl/workbook.bin": self.contents(),
                "xl/styles.bin": self.style_tables(),
                "xl/sharedStrings.bin": record(159, pack("<II", *[len(self.texts)] * 2)) + texts + record(160),
            }
            | parts
        )

    def contents(self):
        sheets = (
            record(
                156, pack("<II", sheet.sheet_state != "visible", index + 1) + wide(f"rId{index}") + wide(sheet.title)
            )
            for index, sheet in enumerate(self.book)
        )
        properties = record(153, pack("<II", self.book.epoch == MAC_EPOCH, 0) + wide(""))
        calculation = record(157, pack("<IIIdIH", 0, 1, 100, 0.001, 1, 0x6A))
        return record(131) + properties + record(143) + b"".join(sheets) + record(144) + calculation + record(132)

    def style_tables(self):
        formats = [record(44, pack("<H", 164 + index) + wide(code)) for (code, _), index in self.styles.items()]
        fonts = [record(43, pack("<HHH15x", 220, flags, 400) + wide("Calibri")) for flags in (0, 8)]
        if not any(is_struck for _, is_struck in self.styles):
            fonts.pop()
        of_cells = [record(47, pack("<HHH8xH", 0, 164 + at, struck, 3)) for (_, struck), at in self.styles.items()]
        of_styles = [record(47, pack("<H14x", 0xFFFF))]
        tables = counted(615, formats) + counted(611, fonts) + counted(626, of_styles) + counted(617, of_cells)
        return record(278) + tables + record(279)

    def sheet(self, sheet):
        columns = (
            record(60, pack("<4IH", each.min - 1, each.max - 1, 2560, 0, each.hidden | each.outlineLevel << 8))
            for each in sheet.column_dimensions.values()
        )
        found = [record(129), record(148, pack("<4I", 0, sheet.max_row - 1, 0, sheet.max_column - 1))]
        found += [record(390), *columns, record(391), record(145)]
        for number, cells in enumerate(sheet.iter_rows(), 1):
            row = sheet.row_dimensions[number]
            flags = row.hidden << 12 | 1 << 13
            found.append(record(0, pack("<IIHHxI", number - 1, 0, int(20 * (row.height or 15)), flags, 0)))
            found += map(self.cell, cells)
        merges = [
            record(176, pack("<4I", each.min_row - 1, each.max_row - 1, each.min_col - 1, each.max_col - 1))
            for each in sheet.merged_cells.ranges
        ]
        return b"".join(found) + record(146) + counted(177, merges) + record(130)

    def cell(self, cell):
        style = self.styles.setdefault((cell.number_format, bool(cell.font.strike)), len(self.styles))
        start, value = pack("<II", cell.column - 1, style), cell.value
        is_formula = self.with_formulas[cell.parent.title][cell.coordinate].data_type == "f"
        if isinstance(value, datetime.date | datetime.time):
            value = to_excel(value, self.book.epoch)
        if value in ERRORS:
            plain, of_formula, stored = 3, 11, bytes([ERRORS[value]])
        elif isinstance(value, bool):
            plain, of_formula, stored = 4, 10, bytes([value])
        elif isinstance(value, int | float):
            plain, of_formula, stored = 5, 9, pack("<d", value)
        else:
            plain, of_formula, stored = 1, 8, wide(value or "")
        if is_formula:
            return record(of_formula, start + stored + ANY_FORMULA)
        if plain == 1 and value:
            return record(7, start + pack("<I", self.texts.setdefault(value, len(self.texts))))
        if plain == 5 and value == int(value):  # as Excel stores whole numbers, dates among them
            return record(2, start + pack("<i", int(value) << 2 | 2))
        return record(plain, start + stored * (plain != 1))
