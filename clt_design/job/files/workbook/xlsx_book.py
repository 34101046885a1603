"""Opens an .xlsx or .xlsm workbook, and reads only the sheets that are asked for."""

from collections.abc import Collection, Iterable

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from clt_design.job.files.workbook.book import cells_in_a_glance
from clt_design.job.files.workbook.grid import Cell, Grid
from clt_design.job.files.workbook.package import Attributes, Handler, Package, damaged, is_on, reporting_damage
from clt_design.job.files.workbook.sheet_xml import BookSettings, SheetParser
from clt_design.job.files.workbook.strings import SharedStrings
from clt_design.job.files.workbook.styles import Styles
from clt_design.job.values import limits


class _Contents(Handler):
    def __init__(self) -> None:
        self.sheets: dict[str, tuple[str, bool]] = {}
        """By title: the id of its part, and whether it is hidden."""
        self.options: Attributes = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "sheet":
            title, ids = attributes["name"][:100], [value for key, value in attributes.items() if key.endswith(":id")]
            if title in self.sheets or len(self.sheets) > limits.MAX_PARTS:
                raise damaged()
            self.sheets[title] = ids[0], attributes.get("state", "visible") != "visible"
        elif tag in ("workbookPr", "calcPr"):
            self.options |= attributes


class XlsxBook:
    may_hide_struck_text = False

    def __init__(self, package: Package) -> None:
        self._package = package
        with reporting_damage():
            main = dict(package.related("").values())["officeDocument"]
            related, contents, styles = package.related(main), _Contents(), Styles()
            self._parts = dict(related.values())
            package.scan(main, contents)
            if "styles" in self._parts:
                package.scan(self._parts["styles"], styles)
        self._sheets = {
            title: (related[part][1] if part in related else "", is_hidden)
            for title, (part, is_hidden) in contents.sheets.items()
            if part and related.get(part, ("worksheet",))[0] == "worksheet"  # not a chart or a macro
        }
        if not self._sheets:
            raise damaged()
        self.epoch = MAC_EPOCH if is_on(contents.options.get("date1904")) else WINDOWS_EPOCH
        self.is_calculated_by_hand = contents.options.get("calcMode") == "manual"
        self._settings = BookSettings(styles, self.epoch, is_on(contents.options.get("fullCalcOnLoad")))

    @property
    def titles(self) -> list[str]:
        return list(self._sheets)

    def grids(self, titles: Iterable[str]) -> dict[str, Grid]:
        parsers, room = {}, limits.MAX_VALUES
        for title in titles:
            parsers[title] = parser = self._parsed(title, room)
            if (room := room - parser.count) < 0:
                cure = f"Move your own data from the sheet {title} to a sheet of its own, or split the job."
                raise limits.too_many("filled cells on the job's sheets", limits.MAX_VALUES, cure)
            if len(parser.grid.merges) > limits.MAX_MERGED_RANGES:
                raise limits.too_many(f"merged ranges on the sheet {title}", limits.MAX_MERGED_RANGES, "Unmerge them.")
        return self._finished(parsers)

    def glances(self, titles: list[str]) -> dict[str, Grid]:
        each = cells_in_a_glance(len(titles))
        return self._finished({title: self._parsed(title, each) for title in titles})

    def _parsed(self, title: str, most_cells: int) -> SheetParser:
        with reporting_damage():
            part, is_hidden = self._sheets[title]
            parser = SheetParser(Grid(title, is_hidden), self._settings, most_cells)
            self._package.scan(part, parser)
        return parser

    def _fill_in_texts(self, parsers: Collection[SheetParser]) -> None:
        wanted = {index for parser in parsers for _, _, index in parser.shared}
        texts = SharedStrings(wanted)
        with reporting_damage():
            if wanted:
                self._package.scan(self._parts["sharedStrings"], texts)
            for parser in parsers:
                for row, column, index in parser.shared:
                    (text, is_struck), cell = texts.found[index], parser.grid.rows[row].pop(column)
                    if text:
                        parser.grid.rows[row][column] = Cell(text, cell.style, cell.is_struck or is_struck)

    def _finished(self, parsers: dict[str, SheetParser]) -> dict[str, Grid]:
        self._fill_in_texts(parsers.values())
        for grid in (parser.grid for parser in parsers.values()):
            grid.rows = {row: dict(sorted(cells.items())) for row, cells in sorted(grid.rows.items()) if cells}
        return {title: parser.grid for title, parser in parsers.items()}
