"""The parts of a chapter that every kind of member has."""

from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise, zip_longest
from typing import Any

from clt_design.calc import Check, Status, Step, Term
from clt_design.design.loading.actions import LoadCase
from clt_design.design.not_checked import topic_name
from clt_design.design.panel.movement import Movement
from clt_design.design.panel.panel import Panel
from clt_design.design.results import Extras, MemberResult
from clt_design.design.trials import CHECK_PREFIX
from clt_design.job.model import Member
from clt_design.job.values.fields import FieldSpec, plain_fields
from clt_design.job.values.layup import parse_layup
from clt_design.locale import capitalised, joined, sentences, tr, tr_as
from clt_design.report.blocks import (
    Block,
    Cell,
    Column,
    ColumnFormulas,
    Common,
    Figure,
    Marked,
    Narrator,
    Paragraph,
    Part,
    Table,
    Utilisation,
    Verbatim,
    Verdict,
    Working,
    numbers,
    symbol,
)
from clt_design.report.figures.layup import draw_layup
from clt_design.standards.parameters import ACTION_NAMES, PARAMETERS, category_text, duration_text

_LAYER_COLUMNS = {"t": None, "E": None, "G": None, "a": 2, "EA": 2, "z": 2, "EI": 2, "ES": 3, "c": 5}
"""With their decimals."""
_SHOWN_ELSEWHERE = ("vibration_", "fire_", CHECK_PREFIX)
_ONE_LINE = 42
"""Characters of a combination."""
_THE_SPAN = tr("the span")


def paired(entries: Sequence[tuple[Cell, Cell]]) -> list[list[Cell]]:
    """Two entries to a row, reading down the left half first."""
    half = (len(entries) + 1) // 2
    return [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]


def overview(result: MemberResult, with_clauses: bool = False) -> Part:
    """`with_clauses` is for a chapter in which some checks have no other line than theirs in this table."""
    columns = [
        Column(tr("Check"), 3, width=2.8),
        Column(tr("Governing combination"), 3, width=3.8),
        numbers(tr("Effect")),
        numbers(tr("Limit")),
        Column("", width=0.8),
        numbers(tr("Utilisation")),
        Column(tr("Result"), 2, width=1.6),
    ]
    rows = [row for check in result.checks for row in _check_rows(check)]
    for above, row in reversed(list(pairwise(rows))):
        if row[1] == above[1] and len(str(row[1])) > _ONE_LINE:
            row[1] = tr("as above")
    if with_clauses:
        widths = (2.5, 2, 3.4, 0.8, 0.8, 0.7, 0.9, 0.9)
        columns.insert(1, Column(tr("Clause")))
        columns = [replace(column, width=width) for column, width in zip(columns, widths, strict=True)]
        clauses = (Verbatim(check.clause) for check in result.checks for _ in check.comparisons or [None])
        rows = [[title, clause, *rest] for (title, *rest), clause in zip(rows, clauses, strict=True)]
    reasons = dict.fromkeys(
        check.note for check in result.checks if check.status is Status.NOT_EVALUATED and check.note
    )
    warnings = [Paragraph(text, is_warning=True) for text in (*result.warnings, *reasons)]
    note = tr("Not checked: {topics}.", topics=joined(", ", map(topic_name, result.not_checked)))
    if with_clauses and any(check.id == "deflection_fin" for check in result.checks):
        note = sentences(tr("The factors of a final deflection include creep."), note)
    return Part("", [Table(columns, rows, note), *warnings], in_brief=True)


def _check_rows(check: Check) -> list[list[Cell]]:
    if not check.comparisons:
        return [[check.title, "", None, None, "", Utilisation([check]), Verdict([check])]]
    rows: list[list[Cell]] = []
    for each in check.comparisons:
        alone = [replace(check, comparisons=(each,), over_all=check.over_all if len(check.comparisons) == 1 else None)]
        title = joined(", ", [check.title, each.subject])
        unit = each.effect.unit.label
        combination = each.combination or check.combination
        rows.append([title, combination, each.effect, each.limit, unit, Utilisation(alone), Verdict(alone)])
    return rows


def input_table(member: Member, left_out: Sequence[str] = ()) -> Table:
    entries: list[tuple[Cell, Cell]] = []
    for spec in plain_fields(type(member)):
        given = spec.given(member)
        value = spec.info.default if given is None and len(spec.path) == 1 else given
        if spec.key in ("id", "description", *left_out) or value is None:
            continue
        entries.append((spec.title, _input_cell(spec, value, is_default=given is None)))
    return Table([Column("", 3)] * 4, paired(entries))


def _input_cell(spec: FieldSpec, value: Any, is_default: bool) -> Cell:
    if spec.key == "layup" and (layup := parse_layup(value)).product:
        return tr("{product}, listed as {layers}", product=layup.product.full_name, layers=str(layup))
    text = with_default_note(joined(" ", [spec.shown(value), spec.unit]), is_default)
    if spec.key in PARAMETERS:
        return Marked(tr("{value} (overrides the annex)", value=text))
    return Verbatim(text) if spec.choices else text


def with_default_note(value: str, is_default: bool) -> str:
    return tr("{value} (default)", value=value) if is_default else value


def case_title(case: LoadCase) -> str:
    return joined("  ", [case.label, case.name])


def alternative_text(case: LoadCase) -> str:
    return tr("alternative '{name}'", name=case.alternative) if case.alternative else ""


def action_text(case: LoadCase) -> str:
    if case.is_permanent:
        return ACTION_NAMES["permanent"]
    action = category_text(case.category) if case.category else ACTION_NAMES[case.kind]
    return joined(", ", [action, duration_text(case.duration)])


def layup_figure(panel: Panel, along: str = _THE_SPAN) -> Figure:
    if panel.has_gaps:
        caption = tr("The layup, cut along {direction} (left) and across it (right), drawn to scale.", direction=along)
    else:
        caption = tr("The layup, cut along {direction} and drawn to scale.", direction=along)
    return Figure(partial(draw_layup, panel), caption)


def section_part(panel: Panel, narrator: Narrator, along: str = _THE_SPAN) -> Part:
    lines = section_lines(panel, narrator, panel.section.EI, panel.section.GA)
    figures = [layup_figure(panel, along)] if narrator.tells_all or panel.has_gaps else []
    blocks = [*figures, *section_blocks(panel, narrator, lines=lines)]
    return Part(tr_as("of a panel", "Section"), [Common(blocks, lines)])


def section_lines(panel: Panel, narrator: Narrator, *analysed_with: Term) -> list[Step]:
    """The properties that the checks rest on, in their formulas or through the analysis."""
    return [line for line in panel.lines if any(line is each for each in analysed_with) or narrator.needs([line])]


def section_blocks(
    panel: Panel, narrator: Narrator, with_formulas: bool = True, lines: Sequence[Step] | None = None
) -> list[Block]:
    first = panel.plies[0].columns
    columns = [
        Column(tr("Layer")),
        Column(tr("Material"), 2),
        *(numbers(symbol(f"{name}_i"), first[name].unit.label, decimals) for name, decimals in _LAYER_COLUMNS.items()),
    ]
    rows: list[list[Cell]] = [
        [
            ply.label,
            ply.timber.name,
            *(narrator.home(ply.columns[name]) for name in _LAYER_COLUMNS),
        ]
        for ply in panel.plies
    ]
    formulas = ColumnFormulas([ply.columns for ply in panel.plies], min(1, len(rows) - 1), list(_LAYER_COLUMNS)[3:])
    before = [each for each in (panel.b_net, panel.cracked_E90) if isinstance(each, Step)]
    return [
        *([narrator.work_out(*before)] if before else []),
        Table(columns, rows),
        *[formulas] * with_formulas,
        narrator.work_out(*(panel.lines if lines is None else lines)),
    ]


def movement_table(movements: Sequence[Movement], note: str = "") -> Table:
    columns = [
        Column(tr("Cause"), 3),
        Column(tr("Direction"), 3),
        numbers(tr("Cracked"), "mm/m", span=2),
        numbers(tr("Uncracked"), "mm/m", span=2),
    ]
    ways = {"x": tr("along the L layers"), "y": tr("across them")}
    rows: list[list[Cell]] = [
        [capitalised(each.cause), ways[each.direction], each.cracked, each.uncracked] for each in movements
    ]
    advice = tr("Expansion is positive. Nairn's cracked values are too small, so size joints for the uncracked ones.")
    return Table(columns, rows, sentences(advice, note))


def movement_working(movements: Sequence[Movement], narrator: Narrator) -> Working:
    return narrator.work_out(*(each.uncracked for each in movements), *(each.cracked for each in movements))


def extras_parts(extras: Extras, narrator: Narrator) -> list[Part]:
    parts = []
    if extras.in_plane_shear and extras.in_plane_shear not in narrator.shown:
        parts.append(Part(tr("In-plane shear stiffness with cracks"), [narrator.work_out(extras.in_plane_shear)]))
    if extras.movements:
        blocks = (movement_table(extras.movements, extras.movement_note), movement_working(extras.movements, narrator))
        parts.append(Part(tr("Movement"), blocks))
    return parts


def combinations_part(derived_loads: Working, table: Callable[[], Table], narrator: Narrator) -> Part:
    """The usual report has no table of combinations, and keeps only the loads that are worked out."""
    if narrator.tells_all:
        return Part(tr("Load combinations"), [derived_loads, table()])
    return Part(tr("Derived loads"), [derived_loads] if derived_loads.lines else [])


def checks_part(result: MemberResult, narrator: Narrator) -> Part:
    checks = (check for check in result.checks if not check.id.startswith(_SHOWN_ELSEWHERE))
    return Part(tr("Checks"), narrator.work_checks(checks))


def combinations_note(kinds: Container[str]) -> str:
    note = tr("Each with its worst pattern. SLS is the characteristic combination, and FIN the same with creep.")
    return sentences(note, tr("NET is the quasi-permanent one with creep.") if "net_fin" in kinds else "")
