"""The parts of a chapter that every kind of member has."""

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise, zip_longest

from clt_design.calc import Check, Status, Step
from clt_design.design.loading.actions import LoadCase
from clt_design.design.panel.movement import Movement
from clt_design.design.panel.panel import Panel
from clt_design.design.results import Extras, MemberResult
from clt_design.design.trials import CHECK_PREFIX
from clt_design.job.model import Member
from clt_design.job.values.fields import plain_fields, plain_text
from clt_design.job.values.layup import parse_layup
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
from clt_design.standards.parameters import PARAMETERS, duration_text

_LAYER_COLUMNS = {"t": None, "E": None, "G": None, "a": 2, "EA": 2, "z": 2, "EI": 2, "ES": 3, "c": 5}
"""With their decimals."""
_SHOWN_ELSEWHERE = ("vibration_", "fire_", CHECK_PREFIX)
_ONE_LINE = 42
"""Characters of a combination."""


def paired(entries: Sequence[tuple[Cell, Cell]]) -> list[list[Cell]]:
    """Two entries to a row, reading down the left half first."""
    half = (len(entries) + 1) // 2
    return [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]


def overview(result: MemberResult) -> Part:
    columns = [
        Column("Check", 3, width=2.8),
        Column("Governing combination", 3, width=3.8),
        numbers("Effect"),
        numbers("Limit"),
        Column("", width=0.8),
        numbers("Utilisation"),
        Column("Result", 2, width=1.6),
    ]
    rows = [row for check in result.checks for row in _check_rows(check)]
    for above, row in reversed(list(pairwise(rows))):
        if row[1] == above[1] and len(str(row[1])) > _ONE_LINE:
            row[1] = "as above"
    table = Table(columns, rows)
    reasons = dict.fromkeys(
        check.note for check in result.checks if check.status is Status.NOT_EVALUATED and check.note
    )
    warnings = [Paragraph(text, is_warning=True) for text in (*result.warnings, *reasons)]
    return Part("", [replace(table, note=f"Not checked: {', '.join(result.not_checked)}."), *warnings], in_brief=True)


def _check_rows(check: Check) -> list[list[Cell]]:
    if not check.comparisons:
        return [[check.title, "", None, None, "", Utilisation([check]), Verdict([check])]]
    rows: list[list[Cell]] = []
    for each in check.comparisons:
        alone = [replace(check, comparisons=(each,), over_all=check.over_all if len(check.comparisons) == 1 else None)]
        title = ", ".join(filter(None, [check.title, each.subject]))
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
        text = f"{plain_text(value)} {spec.unit}".strip() + " (default)" * (given is None)
        if spec.key == "layup" and (layup := parse_layup(member.layup)).product:
            text = f"{layup.product.full_name}, listed as {layup}"
        text = Verbatim(text) if spec.choices else text
        entries.append((spec.title, Marked(f"{text} (overrides the annex)") if spec.key in PARAMETERS else text))
    return Table([Column("", 3)] * 4, paired(entries))


def action_text(case: LoadCase) -> str:
    return (
        "permanent"
        if case.is_permanent
        else f"{case.category or case.kind}, {duration_text(case.duration)}".replace("_", " ")
    )


def layup_figure(panel: Panel, along: str = "the span") -> Figure:
    cuts = f"cut along {along} (left) and across it (right)," if panel.has_gaps else f"cut along {along} and"
    return Figure(partial(draw_layup, panel), f"The layup, {cuts} drawn to scale.")


def section_part(panel: Panel, narrator: Narrator, along: str = "the span") -> Part:
    return Part("Section", [Common([layup_figure(panel, along), *section_blocks(panel, narrator)], panel.lines)])


def section_blocks(panel: Panel, narrator: Narrator, with_formulas: bool = True) -> list[Block]:
    first = panel.plies[0].columns
    columns = [
        Column("Layer"),
        Column("Material", 2),
        *(numbers(symbol(f"{name}_i"), first[name].unit.label, decimals) for name, decimals in _LAYER_COLUMNS.items()),
    ]
    rows: list[list[Cell]] = [
        [
            f"{ply.number} {'L' if ply.along_span else 'T'}",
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
        narrator.work_out(*panel.lines),
    ]


def movement_table(movements: Sequence[Movement], note: str = "") -> Table:
    columns = [
        Column("Cause", 3),
        Column("Direction", 3),
        numbers("Cracked", "mm/m", span=2),
        numbers("Uncracked", "mm/m", span=2),
    ]
    ways = {"x": "along the L layers", "y": "across them"}
    rows: list[list[Cell]] = [
        [each.cause.capitalize(), ways[each.direction], each.cracked, each.uncracked] for each in movements
    ]
    advice = "Expansion is positive. Nairn's cracked values are too small, so size joints for the uncracked ones."
    return Table(columns, rows, f"{advice} {note}".strip())


def movement_working(movements: Sequence[Movement], narrator: Narrator) -> Working:
    return narrator.work_out(*(each.uncracked for each in movements), *(each.cracked for each in movements))


def extras_parts(extras: Extras, narrator: Narrator) -> list[Part]:
    parts = []
    if extras.in_plane_shear and extras.in_plane_shear not in narrator.shown:
        parts.append(Part("In-plane shear stiffness with cracks", [narrator.work_out(extras.in_plane_shear)]))
    if extras.movements:
        blocks = (movement_table(extras.movements, extras.movement_note), movement_working(extras.movements, narrator))
        parts.append(Part("Movement", blocks))
    return parts


def checks_part(result: MemberResult, narrator: Narrator) -> Part:
    return Part(
        "Checks",
        [narrator.work_check(check) for check in result.checks if not check.id.startswith(_SHOWN_ELSEWHERE)],
    )


def combinations_note(kinds: Container[str]) -> str:
    note = "Each with its worst pattern. SLS is the characteristic combination, and FIN the same with creep."
    return note + " NET is the quasi-permanent one with creep." * ("net_fin" in kinds)
