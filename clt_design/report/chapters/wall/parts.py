"""A wall's chapter."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from functools import partial

from clt_design.calc import Quantity, Step
from clt_design.calc.units import KN, M
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.load_cases import LOAD_FIELDS, WallCase
from clt_design.design.wall.member import WallResult
from clt_design.design.wall.reduction_factors import Criteria, Duration, curves
from clt_design.locale import joined, sentences, tr, tr_as
from clt_design.report.blocks import (
    Block,
    Cell,
    Column,
    ColumnFormulas,
    Common,
    Figure,
    Narrator,
    Paragraph,
    Part,
    Plot,
    Rich,
    Table,
    Verbatim,
    numbers,
    symbol,
)
from clt_design.report.chapters.member import (
    action_text,
    alternative_text,
    case_title,
    checks_part,
    combinations_part,
    extras_parts,
    input_table,
    overview,
    section_part,
)
from clt_design.report.chapters.situations import situation_parts
from clt_design.report.figures.wall_elevation import draw_elevation

_LOAD_HEADS = {"n_max": "n", "n_min": "n_min", "q": "q", "V": "H", "M": "M"}
_LOAD_NOTES = {
    "n_min": tr("$n_min$ counts against uplift: the least pattern or self-weight, without point loads."),
    "V": tr("$H$ is the shear force on the whole length."),
    "M": tr("$M$ is the overturning moment at the top."),
}
_PIER_DECIMALS = {"x": 3, "L": 3, "D": 3, "κ": 3, "K": 0, "r": 3, "μ": 4}
_SHORT_TITLES = {
    "buckling": "6.3.2",
    "buckling_normal": tr("Normal stress"),
    "buckling_rolling_shear": tr("Rolling shear"),
    "buckling_shear": tr("Shear"),
    "gap_bending": tr("Gap, bending"),
    "gap_shear": tr("Gap, shear"),
    "in_plane_interaction": tr("With torsion"),
    "tension": tr("Tension"),
}
_DURATIONS = {Duration.SHORT_TERM: tr("Short term"), Duration.LONG_TERM: tr("Long term")}
_DESTABILISING_SUBSCRIPT = ",dst"


def wall_parts(result: WallResult, narrator: Narrator) -> list[Part]:
    caption = tr("Elevation and section, with the characteristic loads. Lengths in m.")
    elevation = Figure(partial(draw_elevation, result), caption)
    stability = result.strip.stability
    given: list[Block] = [elevation, input_table(result.member), *_openings(result), _loads(result, narrator)]
    return [
        overview(result, with_clauses=not narrator.tells_all),
        Part(tr("Input"), given, in_brief=True),
        section_part(result.panel, narrator, tr("the height")),
        *_worked_out(tr("In-plane shear stiffness"), [result.A66] if result.A66 else [], narrator),
        *_piers(result, narrator),
        *_worked_out(tr("Critical loads"), [stability.P_0, stability.P_inf, stability.f_0], narrator),
        _load_combinations(result, narrator),
        checks_part(result, narrator),
        *(_utilisations(result, narrator) if narrator.tells_all else []),
        *([_criteria(result, result.criteria, narrator)] if result.criteria and narrator.tells_all else []),
        Part(tr("Forces on the connections"), list(_connections(result, narrator)), in_brief=True),
        *situation_parts(result, narrator),
        *extras_parts(result.extras, narrator),
    ]


def _worked_out(title: str, results: Sequence[Quantity], narrator: Narrator) -> list[Part]:
    if not results or not narrator.needs(results):
        return []
    return [Part(title, [Common([narrator.work_out(*results)], results)])]


def _load_combinations(result: WallResult, narrator: Narrator) -> Part:
    weights = (value for each in result.cases for value in each.values.values() if isinstance(value, Step))
    derived_loads = narrator.work_out(*weights, *result.reductions.values())
    return combinations_part(derived_loads, partial(_combinations, result), narrator)


def _once(quantity: Quantity | None, narrator: Narrator) -> Cell:
    """A quantity's first cell is its home in the workbook, and later cells link to that home."""
    return quantity if quantity is None or quantity in narrator.shown else narrator.home(quantity)


def _openings(result: WallResult) -> list[Table]:
    heads = (
        tr_as("position", "From"),
        tr_as("position", "To"),
        tr_as("of an opening", "Sill"),
        tr_as("of an opening", "Head"),
    )
    rows: list[list[Cell]] = [
        [str(number), *map(M.from_base, astuple(each))] for number, each in enumerate(result.geometry.openings, 1)
    ]
    return [Table([Column(tr("Opening"), 2), *(numbers(head, "m", 3) for head in heads)], rows)] if rows else []


def _loads(result: WallResult, narrator: Narrator) -> Table:
    def needs_column(each: WallCase, field: str) -> bool:
        return each.load.n_min != each.load.n_max if field == "n_min" else field in each.values

    fields = [
        field for field in LOAD_FIELDS if field == "n_max" or any(needs_column(each, field) for each in result.cases)
    ]
    room = (12 - 0.9 * len(fields)) / 7.5
    columns = [
        Column(tr("Load case"), 3, width=2.6 * room),
        Column(tr("Action"), 2, width=2.3 * room),
        Column(tr_as("source of a load", "From"), 7 - len(fields), width=2.6 * room),
        *(Column(symbol(_LOAD_HEADS[field]), 1, LOAD_FIELDS[field].unit.label, True, width=0.9) for field in fields),
    ]
    rows: list[list[Cell]] = []
    for each in result.cases:
        case, values = each.case, [each.values.get(field) for field in fields]
        name = case_title(case)
        alternative = alternative_text(case)
        action = joined("; ", [action_text(case), alternative])
        cells = [value if isinstance(value, Step) else _once(value, narrator) for value in values]
        rows.append([name, action, joined("; ", each.load.routes) or tr("this wall"), *cells])
    return Table(columns, rows, Rich(sentences(*(_LOAD_NOTES.get(field) for field in fields))))


def _piers(result: WallResult, narrator: Narrator) -> list[Part]:
    rows = [pier.row for pier in result.piers if pier.row]
    if not rows:
        return []
    names = list(rows[0])
    columns = [
        Column(tr("Pier")),
        *(numbers(symbol(f"{name}_i"), rows[0][name].unit.label, _PIER_DECIMALS[name]) for name in names),
    ]
    table: list[list[Cell]] = [[str(i), *map(narrator.home, row.values())] for i, row in enumerate(rows, 1)]
    note = tr("A pier of width $L_i$, centred at $x_i$, carries the load on a length $D_i$.")
    working: list[Block] = []
    if result.A66:
        in_plane = tr(
            "It takes the share $r_i$ of the in-plane shear. $μ_i$ turns the overturning moment into a load at its "
            "edge: as a free cantilever or as part of one section, whichever is worse."
        )
        note = sentences(note, in_plane)
        working.append(narrator.work_out(*(line.formula for line in rows[0].values() if isinstance(line, Step))))
    blocks = [Table(columns, table, Rich(note)), ColumnFormulas(rows, 0, names), *working]
    return [Part(tr("Piers"), [Common(blocks)])]


def _all_forces(result: WallResult) -> list[PierForces]:
    return [*(each.forces for each in result.in_compression), *result.in_tension]


def _combinations(result: WallResult) -> Table:
    columns = [
        Column("", width=0.9),
        Column(tr("Rule"), width=0.8),
        Column(tr("Combination"), 5, width=5.9),
        Column(tr("Pier") if result.geometry.piers else "", width=0.6),
        Column(symbol("k_mod"), numeric=True, width=0.8),
        numbers(symbol("N_d"), "kN", 2),
        numbers(symbol("p_d"), "kN/m", 2),
        numbers(symbol("v_d"), "kN/m", 2),
    ]
    rows: list[list[Cell]] = []
    for forces in _all_forces(result):
        N: Cell = -forces.N.shown if forces in result.in_tension else forces.N
        rule, pier = Verbatim(forces.wall.load_set.combination.rule), str(forces.pier.number or "")
        rows.append([forces.name, rule, forces.wall.combination_text, pier, forces.kmod, N, forces.p, forces.v])
    columns = [
        column if any(row[i] is not None for row in rows) else replace(column, head="", unit="")
        for i, column in enumerate(columns)
    ]
    note = sentences(
        tr(
            "On a strip 1 m wide. Any other combination and pier has no greater force and no lower $k_mod$ than one "
            "here."
        ),
        tr("Tension is negative.") if result.in_tension else "",
    )
    return Table(columns, rows, Rich(note))


def _utilisations(result: WallResult, narrator: Narrator) -> list[Part]:
    checks = [check for check in result.checks if check.id in result.trials and check.comparisons]
    if not any(check.over_all for check in checks):
        return []
    columns = [
        Column("", 2, width=1.2),
        *(Column(_SHORT_TITLES[check.id], numeric=True, width=1.35) for check in checks),
    ]
    rows: list[list[Cell]] = []
    for forces in _all_forces(result):
        trials = (result.trials[check.id].get(forces) for check in checks)
        rows.append([forces.name, *(_once(trial.ratio if trial else None, narrator) for trial in trials)])
    rows.append([tr("Greatest"), *(_once(check.over_all or check.ratio, narrator) for check in checks)])
    note = tr(
        "By the same formulas. In the workbook the results follow this table, whichever combination comes to govern."
    )
    return [Part(tr("Utilisation in each combination"), [Table(columns, rows, note)])]


def _criteria(result: WallResult, criteria: Criteria, narrator: Narrator) -> Part:
    short_term = criteria.rows[Duration.SHORT_TERM]
    names = list(short_term)
    working = narrator.work_out(*criteria.lines)
    columns = [Column("", 3), *(numbers(symbol(name), short_term[name].unit.label, span=2) for name in names)]
    rows: list[list[Cell]] = [
        [_DURATIONS[duration], *(_once(line, narrator) for line in row.values())]
        for duration, row in criteria.rows.items()
    ]
    explanation = tr(
        "Under axial load alone, each criterion allows the share $χ$ of the section's resistance: short term with no "
        "creep, and long term with all of the load creeping (Perret et al., eq. 27, 32, 44 and 46). The strengths are "
        "those of {combination}.",
        combination=criteria.combination,
    )
    intro = Paragraph(Rich(sentences(_second_order_verdict(result), explanation)))
    formulas = ColumnFormulas(list(criteria.rows.values()), 0, names[1:], numbered=False)
    blocks: list[Block] = [intro, working, Table(columns, rows), formulas, _criteria_plot(result, criteria)]
    return Part(tr("Which criterion governs"), blocks)


def _second_order_verdict(result: WallResult) -> str:
    utilisations = {check.id: check.utilisation for check in result.checks}
    normal, rolling = utilisations["buckling_normal"], utilisations["buckling_rolling_shear"]
    if min(normal, rolling) == float("inf"):
        return tr("The wall is unstable in second order.")
    if rolling > normal:
        return tr("Rolling shear governs in second order.")
    return tr("Normal stress governs in second order.")


def _criteria_plot(result: WallResult, criteria: Criteria) -> Plot:
    slenderness, chi_normal, chi_shear = curves(result.strip, criteria)
    return Plot(
        tr("Short-term slenderness λ"),
        slenderness,
        tr("Reduction factor χ"),
        {
            tr("Normal stress, short term"): chi_normal[Duration.SHORT_TERM],
            tr("Rolling shear, short term"): chi_shear[Duration.SHORT_TERM],
            tr("Normal stress, long term"): chi_normal[Duration.LONG_TERM],
            tr("Rolling shear, long term"): chi_shear[Duration.LONG_TERM],
        },
        tr(
            "This panel at other heights. The lowest curve fails first. The checks lie between short and long term, "
            "because only part of the load creeps, and they add the lateral load."
        ),
        {tr("This wall"): (float(criteria.rows[Duration.SHORT_TERM]["λ"]), float(criteria.load))},
    )


def _connections(result: WallResult, narrator: Narrator) -> Iterator[Block]:
    yield _connection_forces(result)
    if result.hold_downs:
        yield from _uplift_working(result, narrator)
    if deformation := result.shear_deformation:
        about = tr("The panel's own shear deformation, under the characteristic combination. Connections add to it.")
        if narrator.tells_all:
            yield from (Paragraph(about), narrator.work_out(deformation))
        else:
            columns = [Column("", 9), numbers(""), Column("")]
            yield Table(columns, [[about, deformation, deformation.unit.label]])


def _connection_forces(result: WallResult) -> Table:
    shear = result.shear_to_connect
    compression = max(each.forces.N.shown for each in result.in_compression)
    worst_of_all = tr("the worst of ULS")
    rows: list[list[Cell]] = [
        [tr("Compression at the foot"), worst_of_all, compression, None],
        [tr("Shear across the wall, top and foot"), worst_of_all, shear.across, None],
    ]
    if shear.in_plane:
        rows.append([tr("Shear in the wall's plane"), worst_of_all, shear.in_plane, None])
    for anchor in result.hold_downs:
        resultant = None if anchor.resultant is None else KN.from_base(anchor.resultant)
        rows.append([joined(", ", [tr("Uplift"), anchor.pier.name]), anchor.cause, anchor.per_length, resultant])
    columns = [Column(tr("Design force"), 4), Column(tr("Combination"), 4), numbers(tr("Per length"), "kN/m", 2, 2)]
    if all(anchor.resultant is None for anchor in result.hold_downs):
        return Table(columns, [row[:-1] for row in rows])
    note = tr("A hold-down takes the whole of the elastic tension at one end of a pier.")
    return Table([*columns, numbers(tr("Hold-down"), "kN", 2, 2)], rows, note)


def _uplift_working(result: WallResult, narrator: Narrator) -> Iterator[Block]:
    anchor = max(result.hold_downs, key=lambda each: each.per_length)
    if (working := narrator.work_out(anchor.governing_forces.N)).lines:
        yield Paragraph(tr("The greatest uplift ({combination}):", combination=anchor.cause))
        yield working
        if any(line.symbol.endswith(_DESTABILISING_SUBSCRIPT) for line in working.lines):
            note = tr(
                "A permanent load from above is split into the part that holds (stb) and the part that lifts (dst)."
            )
            yield Paragraph(note, is_note=True)
    if forces := [each.force for each in result.hold_downs if each.force]:
        yield Paragraph(
            Rich(tr("The greatest hold-down force, from the tensions $t_a$ and $t_b$ at the two ends of its pier:"))
        )
        yield narrator.work_out(max(forces, key=float))
