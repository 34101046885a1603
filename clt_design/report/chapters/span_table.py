"""The report of `clt-design span-table`."""

import datetime
from collections.abc import Iterator

from clt_design.calc import Status
from clt_design.design.not_checked import NOT_CHECKED, topic_name
from clt_design.design.studies.span_table import SPANS_M, Span, SpanTable
from clt_design.job.model import Floor, Load
from clt_design.job.values.fields import plain_fields, plain_text
from clt_design.locale import capitalised, joined, sentences, tr
from clt_design.report.blocks import Block, Cell, Chapter, Column, Narrator, Paragraph, Part, Table
from clt_design.report.chapters.basis import factors_part, materials_part
from clt_design.report.chapters.document import Document, house_style
from clt_design.report.chapters.summary import confirm_part
from clt_design.standards.parameters import ACTION_NAMES, DURATIONS, category_text, choice_text

_ACROSS = 3
_VARIED = ("id", "layup", "spans_m")
_HOW_TO_READ = tr(
    "Each cell gives the greatest span in m that passes, in steps of 0.1 from {shortest:g} to {longest:g}, and "
    "the check that stops the next. Of several spans it is the longest. Self-weight is added unless a case says "
    "otherwise. The table is for a first choice: check the floor itself before you build it.",
    shortest=SPANS_M[0],
    longest=SPANS_M[-1],
)


def span_document(table: SpanTable, is_users_job: bool) -> Document:
    job, project, narrator = table.job, table.job.project, Narrator()
    setting = tr(
        "Annex {annex}: {title}. Consequence class {consequence_class}.",
        annex=table.basis.annex.name,
        title=table.basis.annex.title,
        consequence_class=project.consequence_class,
    )
    cases = Table(
        [Column(tr("Case"), 3), Column(tr("Floor and loads"), 9)], [[each.id, _case(each)] for each in job.floor]
    )
    tables = [block for first in range(0, len(job.floor), _ACROSS) for block in _spans(table, first)]
    topics = {topic for _, spans in table.rows for span in spans for topic in span.not_checked}
    unchecked: list[list[Cell]] = [
        [capitalised(topic_name(key)), text] for key, text in NOT_CHECKED.items() if key in topics
    ]
    limits = [Part(tr("Not checked"), [Table([Column(tr("Topic"), 3), Column(tr("What"), 9)], unchecked)])] * bool(
        unchecked
    )
    confirm = confirm_part(table.basis, [])
    basis = [factors_part(table.basis, narrator, live=False), materials_part(table.basis, narrator, live=False)]
    style = house_style(job)
    if not is_users_job:
        style["users_texts"] = ()
    return Document(
        project=project,
        date=project.date or datetime.date.today(),
        outcome=None,
        summary=Chapter(
            tr("Greatest spans"), [Part("", [Paragraph(sentences(_HOW_TO_READ, setting)), cases, *tables])]
        ),
        limits=Chapter(tr("Left to the engineer"), [*limits, confirm], runs_on=True),
        basis=Chapter(tr("Basis"), basis, runs_on=True),
        members=[],
        **style,
    )


def _case(floor: Floor) -> str:
    count, longest = len(floor.spans_m), max(floor.spans_m)
    ratios = " : ".join(f"{each / longest:.3g}" for each in floor.spans_m)
    given: list[str] = [
        joined(" = ", [spec.key, spec.shown(value)])
        for spec in plain_fields(Floor)
        if spec.key not in _VARIED and (value := spec.given(floor)) is not None
    ]
    given += [] if "material" in floor.model_fields_set else [plain_text(floor.material)]
    given += (
        [] if "service_class" in floor.model_fields_set else [tr("service class {number}", number=floor.service_class)]
    )
    shape = tr("One span") if count == 1 else tr("Spans as {ratios}", ratios=ratios)
    return tr("{floor}. {loads}.", floor=joined(", ", [shape, *given]), loads=joined("; ", map(_load, floor.loads)))


def _load(load: Load) -> str:
    size = tr("the annex's qk") if load.q_kN_m2 is None else f"{load.q_kN_m2:g} kN/m²"
    details = [
        ACTION_NAMES[load.action],
        size,
        tr("category {category}", category=category_text(load.category, "_")) if load.category else "",
        choice_text(load.duration, DURATIONS) if load.duration else "",
        tr("or its Qk") if load.concentrated else "",
    ]
    return joined(": ", [load.name, joined(", ", details)])


def _spans(table: SpanTable, first: int) -> Iterator[Block]:
    floors = table.job.floor[first : first + _ACROSS]
    columns = [Column(tr("Layup"), 3, width=3.6)]
    for floor in floors:
        columns += [Column("m", numeric=True, decimals=1, width=0.6), Column(floor.id, 2, width=2.2)]
    rows: list[list[Cell]] = []
    notes: dict[str, int] = {}
    for offer, spans in table.rows:
        layers = str(offer.layup)
        rows.append([f"{offer.names[0]}: {layers}" if offer.names[0][:1].isalpha() else layers])
        for span in spans[first : first + _ACROSS]:
            marks = [notes.setdefault(text, len(notes) + 1) for text in _notes(span)]
            rows[-1] += [span.span_m or "–", joined(" ", [_limit(span), *(f"({mark})" for mark in marks)])]
    has_products = any(offer.layup.product for offer, _ in table.rows)
    note = tr("Makers' layups are mostly as of 2021, and set the layers only. Confirm them and their timber.")
    yield Table(columns, rows, note if has_products else "")
    yield from (Paragraph(joined(" ", [f"({mark})", text]), is_warning=True) for text, mark in notes.items())


def _limit(span: Span) -> str:
    if span.governing:
        return span.governing.title
    return tr("End of the table") if span.span_m else tr("Does not suit this case")


def _notes(span: Span) -> Iterator[str]:
    for low, high in span.failing_m:
        if low == high:
            yield tr("A span of {span:.1f} m does not pass in vibration, though a longer one does.", span=low)
        else:
            yield tr(
                "Spans of {shortest:.1f} to {longest:.1f} m do not pass in vibration, though a longer one does.",
                shortest=low,
                longest=high,
            )
    if span.governing and span.governing.status is Status.NOT_EVALUATED:
        yield sentences(tr("The next span cannot be evaluated."), span.governing.note)
    yield from span.warnings
