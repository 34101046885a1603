"""Reads the job workbook into plain data, and remembers the row that each record came from."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from clt_design.errors import Mistake, suggest
from clt_design.job.files.parse import UNREADABLE, RawJob
from clt_design.job.files.workbook import layout
from clt_design.job.files.workbook.book import Book
from clt_design.job.files.workbook.cells import field_value, is_placeholder
from clt_design.job.files.workbook.columns import Row
from clt_design.job.files.workbook.grid import Cell
from clt_design.job.files.workbook.headers import OWN_CURE, Headers, Own, could_be_input, starts_as_note
from clt_design.job.files.workbook.layout import Sheet
from clt_design.job.files.workbook.log import Log, TooManyMistakes, quoted
from clt_design.job.files.workbook.sheets import job_grids
from clt_design.job.files.workbook.table import Shape, Table
from clt_design.job.rules import KeyPath
from clt_design.job.values import limits
from clt_design.job.values.fields import FieldSpec
from clt_design.locale import tr
from clt_design.standards.data import strength_classes
from clt_design.standards.parameters import PARAMETERS


def read_workbook(book: Book) -> RawJob:
    places = _Places()
    raw = RawJob({}, place_of=places.of)
    with suppress(TooManyMistakes):
        _Reader(book, raw, places).read()
    return raw


@dataclass
class _Places:
    rows: dict[KeyPath, tuple[Row, str]] = field(default_factory=dict)
    """By the path of a record: its row, and the key of the cell that stands for it."""

    def of(self, path: KeyPath) -> str:
        for length in range(len(path), 0, -1):
            if path[:length] in self.rows:
                row, own_key = self.rows[path[:length]]
                keys = ("_".join(map(str, path[length:end])) for end in range(len(path), length, -1))
                return row.place(next((key for key in keys if key in row.columns), "" if path[length:] else own_key))
        return ""


class _Reader:
    def __init__(self, book: Book, raw: RawJob, places: _Places) -> None:
        self._data, self._rows_at, self._epoch = raw.data, places.rows, book.epoch
        self._log = Log(raw)
        self._grids = job_grids(book, self._log)

    def read(self) -> None:
        self._read_project()
        materials, overrides, revisions = layout.MATERIALS, layout.OVERRIDES, layout.REVISIONS
        self._read_named(materials, Shape(materials.columns, strength_classes().__contains__, key_will_do=True))
        self._read_named(overrides, Shape(overrides.columns, PARAMETERS.__contains__))
        for index, row in enumerate(self._rows(revisions, Shape(revisions.columns, key_will_do=True))):
            self._data.setdefault(revisions.key, []).append(self._record(revisions, row, (revisions.key, index)))
        members = self._read_members()
        self._read_entries(members)
        for path, record in members.values():
            if not record["loads"]:
                cure = f"Add its loads on the sheet {layout.LOADS.title}; for none, add a permanent load of 0."
                self._log.complain_of_field((*path, "loads"), Mistake("The member has no loads.", cure))

    def _rows(self, sheet: Sheet, shape: Shape) -> Iterator[Row]:
        if (grid := self._grids.get(sheet.title)) and grid.rows:
            yield from Table(grid, shape, self._log).rows()

    def _store(self, target: dict[str, Any], path: KeyPath, spec: FieldSpec, cell: Cell) -> None:
        for key in spec.path[:-1]:
            target = target.setdefault(key, {})
        try:
            target[spec.path[-1]] = field_value(cell, spec, self._epoch)
        except Mistake as mistake:
            target[spec.path[-1]] = UNREADABLE
            self._log.complain_of_field((*path, *spec.path), mistake)

    def _record(self, sheet: Sheet, row: Row, path: KeyPath) -> dict[str, Any]:
        record: dict[str, Any] = {}
        self._rows_at[path] = row, sheet.row_key.key if sheet.row_key else ""
        for spec in sheet.fields:
            if cell := row.cells.get(spec.key):
                self._store(record, path, spec, cell)
                if sheet is layout.LOADS and cell.is_formula and cell.value == 0 and "kN" in spec.unit:
                    self._log.warn(
                        tr(
                            "The formula in {place} gives a load of 0. If it should not, recalculate.",
                            place=row.place(spec.key),
                        )
                    )
        return record

    def _row_name(self, row: Row, spec: FieldSpec) -> str | None:
        try:
            if cell := row.cells.get(spec.key):
                return " ".join(str(field_value(cell, spec, self._epoch)).split())
            raise Mistake(f"This row has no {spec.key}.", f"Fill it in. {spec.info.description}")
        except Mistake as mistake:
            self._log.complain(row.place(spec.key), mistake.message, mistake.cure)
            return None

    def _read_project(self) -> None:
        fields = Headers((*layout.PROJECT.fields, *layout.OFFICE_FIELDS, layout.FORMAT_FIELD), noun="field")
        project, seen = self._data.setdefault("project", {}), set()
        for row in self._rows(layout.PROJECT, Shape(layout.PROJECT_COLUMNS, lambda text: bool(fields.spec_of(text)))):
            label, value = row.cells.get("field"), row.cells.get("value")
            if not label:
                self._log.complain(row.place("field"), "This value has no field name.", "Name it, or delete it.")
            elif not (spec := fields.spec_of(label.value)):
                self._pass_over_field(row, fields)
            elif spec.key in seen:
                self._log.complain(row.place("field"), f"The field '{spec.key}' stands twice.", "Keep one of them.")
            else:
                seen.add(spec.key)
                target, path = (project, ("project",)) if spec in layout.PROJECT.fields else (self._data, ())
                self._rows_at[*path, *spec.path] = row, "value"
                if value and not is_placeholder(value, spec):
                    self._store(target, path, spec, value)

    def _pass_over_field(self, row: Row, fields: Headers) -> None:
        label, value = row.cells["field"].value, row.cells.get("value", Cell(None)).value
        self._log.count_own_header()
        try:
            own = fields.own(label) if value is not None else Own.NOTE if starts_as_note(label) else Own.LABEL
            if own is Own.UNKNOWN and could_be_input(value):
                message = f"Unknown field {quoted(label)}. It holds {quoted(value)}, which could be an input."
                raise Mistake(message, f"Give it a known name. {OWN_CURE}")
        except Mistake as mistake:
            self._log.complain(row.place("field"), mistake.message, mistake.cure)
        else:
            if own is not Own.NOTE:
                self._log.warn(
                    tr(
                        "On the sheet {sheet}, row {row} ({label}) is not read.",
                        sheet=row.grid.title,
                        row=row.number,
                        label=quoted(label),
                    )
                )

    def _read_named(self, sheet: Sheet, shape: Shape) -> None:
        assert sheet.row_key
        records = self._data[sheet.key] = {}
        for row in self._rows(sheet, shape):
            name = self._row_name(row, sheet.row_key)
            if name in records:
                self._log.complain(row.place(sheet.row_key.key), f"'{name}' stands twice.", "Keep one of the rows.")
            elif name:
                records[name] = self._record(sheet, row, (sheet.key, name))
            if len(records) > limits.MAX_NAMED:
                raise limits.too_many(sheet.key, limits.MAX_NAMED, "Remove those that nothing uses.")

    def _read_members(self) -> dict[str, tuple[KeyPath, dict[str, Any]]]:
        members: dict[str, tuple[KeyPath, dict[str, Any]]] = {}
        count = 0
        for sheet in layout.MEMBERS:
            for index, row in enumerate(self._rows(sheet, Shape(sheet.columns))):
                if (count := count + 1) > limits.MAX_MEMBERS:
                    raise limits.too_many("members", limits.MAX_MEMBERS)
                record: dict[str, Any] = self._record(sheet, row, (sheet.key, index)) | {"loads": []}
                self._data.setdefault(sheet.key, []).append(record)
                if isinstance(record.get("id"), str):
                    members.setdefault(" ".join(record["id"].split()), ((sheet.key, index), record))
        return members

    def _read_entries(self, members: dict[str, tuple[KeyPath, dict[str, Any]]]) -> None:
        for sheet in layout.ENTRIES:
            for row in self._rows(sheet, Shape(sheet.columns, members.__contains__)):
                name = self._row_name(row, layout.MEMBER_COLUMN)
                if name in members:
                    path, record = members[name]
                    entries = record.setdefault(sheet.key, [])
                    self._rows_at.setdefault((*path, sheet.key), (row, layout.MEMBER_COLUMN.key))
                    entries.append(self._record(sheet, row, (*path, sheet.key, len(entries))))
                elif name:
                    cure = suggest(name, members, otherwise="Give the id of a member of this job.")
                    self._log.complain(row.place("member"), f"There is no member '{name}'.", cure)
