"""The report of `clt-design span-table`, and the same as plain data."""

import datetime
from collections.abc import Iterator
from typing import Any

from clt_design.calc import Status
from clt_design.design.not_checked import NOT_CHECKED
from clt_design.design.studies.span_table import SPANS_M, Span, SpanTable
from clt_design.job.model import Floor, Load
from clt_design.job.values.fields import plain_fields, plain_text
from clt_design.report.blocks import Block, Cell, Chapter, Column, Narrator, Paragraph, Part, Table
from clt_design.report.chapters.basis import factors_part, materials_part
from clt_design.report.chapters.document import Document, house_style
from clt_design.report.chapters.summary import confirm_part
from clt_design.report.json.results import FORMAT, standards_values
from clt_design.version import __version__

_ACROSS = 3
_VARIED = ("id", "layup", "spans_m")
_HOW_TO_READ = (
    f"Each cell gives the greatest span in m that passes, in steps of 0.1 from {SPANS_M[0]:g} to {SPANS_M[-1]:g}, and "
    "the check that stops the next. Of several spans it is the longest. Self-weight is added unless a case says "
    "otherwise. The table is for a first choice: check the floor itself before you build it."
)


def span_document(table: SpanTable, is_users_job: bool) -> Document:
    job, project, narrator = table.job, table.job.project, Narrator()
    setting = (
        f"Annex {table.basis.annex.name}: {table.basis.annex.title}. Consequence class {project.consequence_class}."
    )
    cases = Table([Column("Case", 3), Column("Floor and loads", 9)], [[each.id, _case(each)] for each in job.floor])
    tables = [block for first in range(0, len(job.floor), _ACROSS) for block in _spans(table, first)]
    topics = {topic for _, spans in table.rows for span in spans for topic in span.not_checked}
    unchecked: list[list[Cell]] = [[key.capitalize(), text] for key, text in NOT_CHECKED.items() if key in topics]
    limits = [Part("Not checked", [Table([Column("Topic", 3), Column("What", 9)], unchecked)])] * bool(unchecked)
    confirm = confirm_part(table.basis, [])
    basis = [factors_part(table.basis, narrator, live=False), materials_part(table.basis, narrator, live=False)]
    style = house_style(job)
    if not is_users_job:
        style["users_texts"] = ()
    return Document(
        project=project,
        date=project.date or datetime.date.today(),
        outcome=None,
        summary=Chapter("Greatest spans", [Part("", [Paragraph(f"{_HOW_TO_READ} {setting}"), cases, *tables])]),
        limits=Chapter("Left to the engineer", [*limits, confirm], runs_on=True),
        basis=Chapter("Basis", basis, runs_on=True),
        members=[],
        **style,
    )


def _case(floor: Floor) -> str:
    count, longest = len(floor.spans_m), max(floor.spans_m)
    ratios = " : ".join(f"{each / longest:.3g}" for each in floor.spans_m)
    given = [
        f"{spec.key} = {plain_text(value)}"
        for spec in plain_fields(Floor)
        if spec.key not in _VARIED and (value := spec.given(floor)) is not None
    ]
    given += [] if "material" in floor.model_fields_set else [plain_text(floor.material)]
    given += [] if "service_class" in floor.model_fields_set else [f"service class {floor.service_class}"]
    shape = "One span" if count == 1 else f"Spans as {ratios}"
    return f"{', '.join([shape, *given])}. {'; '.join(map(_load, floor.loads))}."


def _load(load: Load) -> str:
    size = "the annex's qk" if load.q_kN_m2 is None else f"{load.q_kN_m2:g} kN/m²"
    more = [load.category and f"category {load.category}", load.duration, load.concentrated and "or its Qk"]
    return f"{load.name}: {', '.join([load.action, size, *(each for each in more if each)])}"


def _spans(table: SpanTable, first: int) -> Iterator[Block]:
    floors = table.job.floor[first : first + _ACROSS]
    columns = [Column("Layup", 3, width=3.6)]
    for floor in floors:
        columns += [Column("m", numeric=True, decimals=1, width=0.6), Column(floor.id, 2, width=2.2)]
    rows: list[list[Cell]] = []
    notes: dict[str, int] = {}
    for offer, spans in table.rows:
        layers = str(offer.layup)
        rows.append([f"{offer.names[0]}: {layers}" if offer.names[0][:1].isalpha() else layers])
        for span in spans[first : first + _ACROSS]:
            marks = [notes.setdefault(text, len(notes) + 1) for text in _notes(span)]
            rows[-1] += [span.span_m or "–", _limit(span) + "".join(f" ({mark})" for mark in marks)]
    has_products = any(offer.layup.product for offer, _ in table.rows)
    note = (
        "Makers' layups are mostly as of 2021, and set the layers only. Confirm them and their timber." * has_products
    )
    yield Table(columns, rows, note)
    yield from (Paragraph(f"({mark}) {text}", is_warning=True) for text, mark in notes.items())


def _limit(span: Span) -> str:
    if span.governing:
        return span.governing.title
    return "End of the table" if span.span_m else "Does not suit this case"


def _notes(span: Span) -> Iterator[str]:
    for low, high in span.failing_m:
        spans = f"A span of {low:.1f} m does" if low == high else f"Spans of {low:.1f} to {high:.1f} m do"
        yield f"{spans} not pass in vibration, though a longer one does."
    if span.governing and span.governing.status is Status.NOT_EVALUATED:
        yield f"The next span cannot be evaluated. {span.governing.note}"
    yield from span.warnings


def span_data(table: SpanTable) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "layups": [
            {
                "layup": str(offer.layup),
                "names": list(offer.names),
                "cases": [
                    {
                        "id": floor.id,
                        "span_m": span.span_m,
                        "governing_check": span.governing and span.governing.id,
                        "failing_spans_m": list(span.failing_m),
                        "warnings": list(span.warnings),
                        "not_checked": list(span.not_checked),
                    }
                    for floor, span in zip(table.job.floor, spans, strict=True)
                ],
            }
            for offer, spans in table.rows
        ],
        "standards_values": standards_values(table.basis),
    }
