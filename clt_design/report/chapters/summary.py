"""The summary of all members, and the list of what is left to the engineer."""

import math
from collections.abc import Sequence

from clt_design.calc.digits import as_text, utilisation_digits
from clt_design.design.assumptions.reading import Consequence, Topic
from clt_design.design.not_checked import NOT_CHECKED, topic_name
from clt_design.design.panel.panel import Panel
from clt_design.design.results import Results
from clt_design.locale import capitalised, joined, sentences, tr, tr_as, tr_counted
from clt_design.report.blocks import (
    Block,
    Cell,
    Chapter,
    Column,
    Gauge,
    GoverningCheck,
    Marked,
    Paragraph,
    Part,
    Table,
    Utilisation,
    Verbatim,
    Verdict,
    numbers,
    shortened,
    symbol,
)
from clt_design.report.chapters.focus import HIGH_UTILISATION
from clt_design.report.chapters.values import basis_rows, product_rows, status_text, value_cell, value_columns
from clt_design.report.figures.load_path import load_path_figures
from clt_design.standards.basis import Basis
from clt_design.standards.data import OVERRIDE

_MAX_WARNINGS = 6
_NOT_FROM_THE_STANDARDS = tr(
    "The program's standards values and clause numbers come from handbooks and public code, not from the standards "
    "themselves."
)
_OUTCOMES: dict[Consequence, Cell] = {
    Consequence.NONE: tr_as("outcome", "holds"),
    Consequence.WARNING: Marked(tr_as("outcome", "warning")),
    Consequence.NO_PASS: Marked(tr_as("outcome", "no pass")),
}


def summary_chapter(results: Results, first_member: int, focused: bool = False) -> Chapter:
    """`first_member` is the number of that member's chapter."""
    columns = [
        Column(tr("Member"), 4, width=4.3),
        Column(tr("Layup"), 3, width=2.3),
        Column(tr("Governing check"), 2, width=2.1),
        numbers(tr("Utilisation")),
        Column("", 0, width=0.8),
        Column(tr("Result"), 2, width=1.5),
    ]
    rows: list[list[Cell]] = [
        [
            joined(" – ", [each.id, shortened(each.member.description)]),
            str(each.panel.layup),
            *(kind(each.checks) for kind in (GoverningCheck, Utilisation, Gauge, Verdict)),
        ]
        for each in results.members
    ]
    overrides = sum(row.value.status == OVERRIDE for row in basis_rows(results.basis))
    note = tr("A check passes when its utilisation, the design effect over its limit, is at most 1. Layers are in mm.")
    if overrides:
        overridden = tr_counted(
            "The job overrides {count} of the standards values; the basis of design marks them.",
            "The job overrides {count} of the standards values; the basis of design marks them.",
            overrides,
        )
        note = sentences(note, overridden)
    if focused:
        worked_out = tr(
            "A member's chapter lists all its checks. It works out the one that governs in each of strength, "
            "serviceability and fire, any above {utilisation:g}, and any that does not pass. The full report and the "
            "workbook work out all.",
            utilisation=HIGH_UTILISATION,
        )
        note = sentences(note, worked_out)
    warnings = (Paragraph(text, is_warning=True) for text in _warnings(results))
    chapters = {each.id: number for number, each in enumerate(results.members, first_member)}
    blocks: list[Block] = [Table(columns, rows, note), *warnings, *load_path_figures(results, chapters)]
    return Chapter(tr("Summary"), [Part("", blocks)], runs_on=True)


def _warnings(results: Results) -> list[str]:
    """A warning that several members have is said once. Too many are left to the members' chapters."""
    titles: dict[str, list[str]] = {}
    for member in results.members:
        for text in member.warnings:
            titles.setdefault(text, []).append(member.member.title)
    if len(results.warnings) + len(titles) > _MAX_WARNINGS and titles:
        warned = ", ".join(each.id for each in results.members if each.warnings)
        return [*results.warnings, tr("See the warnings under {members}.", members=warned)]
    return [*results.warnings, *(joined(": ", [joined(", ", named), text]) for text, named in titles.items())]


def limits_chapter(results: Results, lists_values: bool = True) -> Chapter:
    """Without `lists_values` it only counts the values to confirm, which the basis of design then marks."""
    unchecked: list[list[Cell]] = [
        [capitalised(topic_name(topic)), NOT_CHECKED[topic], _concerned(ids, results)]
        for topic, ids in results.not_checked.items()
    ]
    not_checked = Part(
        tr("Not checked"), [Table([Column(tr("Topic"), 3), Column(tr("What"), 7), Column(tr("Members"), 2)], unchecked)]
    )
    panels = [each.panel for each in results.members]
    to_confirm = confirm_part(results.basis, panels) if lists_values else _count_to_confirm(results.basis, panels)
    return Chapter(tr("Left to the engineer"), [*_assumptions(results), not_checked, to_confirm], runs_on=True)


def _assumptions(results: Results) -> list[Part]:
    """One row for all the members that hold under a reading, and one for those that do not."""
    groups: dict[tuple[Topic, Consequence], dict[str, float]] = {}
    for member in results.members:
        for each in member.assumptions:
            groups.setdefault((each.topic, each.consequence), {})[member.id] = each.utilisation
    rows: list[list[Cell]] = []
    for (topic, consequence), by_member in sorted(groups.items(), key=lambda each: each[0][0].id):
        greatest = max((each for each in by_member.values() if not math.isnan(each)), default=math.nan)
        reading, members = topic.other_reading, _concerned(list(by_member), results)
        utilisation = as_text(utilisation_digits(greatest))
        rows.append([capitalised(reading), members, utilisation, _OUTCOMES[consequence], topic.key])
    columns = [
        Column(tr("Also tried with"), 4),
        Column(tr("Members"), 3),
        numbers(tr("Utilisation")),
        Column(tr("Outcome"), 2, width=1.6),
        Column(tr("Settled by"), 2),
    ]
    note = tr(
        "What the job leaves unstated is tried the other way too, one reading at a time. The utilisation is the "
        "greatest of those members that needed an analysis. The checks are those of the job as written."
    )
    return [Part(tr("What the results rest on"), [Table(columns, rows, note)])] if rows else []


def _concerned(ids: Sequence[str], results: Results) -> str:
    if len(ids) == len(results.members):
        return tr_as("members", "all")
    names, wanted = list[str](), set(ids)
    for members in results.by_kind.values():
        found = [each.id for each in members if each.id in wanted]
        names += [members[0].member.names.all] if len(found) == len(members) > 2 else found
    return joined(", ", names)


def _count_to_confirm(basis: Basis, panels: Sequence[Panel]) -> Part:
    count = sum(row.is_to_confirm for row in basis_rows(basis)) + len(product_rows(panels))
    marked = tr_counted(
        "The basis of design marks {count} value to confirm. It is not backed by two agreeing sources, or is a choice "
        "that the standard leaves open. The engineer who signs confirms it, and remains responsible for the design.",
        "The basis of design marks {count} values to confirm. They are not backed by two agreeing sources, or are a "
        "choice that the standard leaves open. The engineer who signs confirms them, and remains responsible for the "
        "design.",
        count,
    )
    text = sentences(_NOT_FROM_THE_STANDARDS, marked if count else tr("There are none to confirm."))
    return Part(tr("Values to confirm"), [Paragraph(text)])


def confirm_part(basis: Basis, panels: Sequence[Panel]) -> Part:
    to_confirm: list[list[Cell]] = [
        [
            joined(", ", [row.value.parameter.text, row.material]),
            symbol(row.value.parameter.symbol),
            value_cell(row.value),
            row.value.parameter.unit.label,
            Verbatim(row.value.reference),
            status_text(row.value),
        ]
        for row in basis_rows(basis)
        if row.is_to_confirm
    ]
    to_confirm += product_rows(panels)
    below = tr(
        "Those below were used in this calculation, and are not backed by two agreeing sources or are a choice that "
        "the standard leaves open. The engineer who signs confirms them, and remains responsible for the design."
    )
    values = Table(value_columns(tr("Value")), to_confirm) if to_confirm else Paragraph(tr("There are none."))
    return Part(tr("Values to confirm"), [Paragraph(sentences(_NOT_FROM_THE_STANDARDS, below)), values])
