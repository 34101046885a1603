"""A wall's chapter."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from functools import partial

from clt_design.calc import Quantity, Step
from clt_design.calc.units import KN, M
from clt_design.design.wall.criteria import TERMS, Criteria, curves
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.loads import FIELDS, WallCase
from clt_design.design.wall.member import WallResult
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
    checks_part,
    extras_parts,
    input_table,
    overview,
    section_part,
)
from clt_design.report.chapters.situations import situation_parts
from clt_design.report.figures.wall_elevation import draw_elevation

_LOAD_HEADS = {"n_max": "n", "n_min": "n_min", "q": "q", "V": "H", "M": "M"}
_SPLIT_LOADS = "A permanent load from above is split into the part that holds (stb) and the part that lifts (dst)."
_EDGE_TENSIONS = Rich("The greatest hold-down force, from the tensions $t_a$ and $t_b$ at the two ends of its pier:")
_PIER_DECIMALS = {"x": 3, "L": 3, "D": 3, "κ": 3, "K": 0, "r": 3, "μ": 4}
_SHORT_TITLES = {
    "buckling": "6.3.2",
    "buckling_normal": "Normal stress",
    "buckling_rolling_shear": "Rolling shear",
    "buckling_shear": "Shear",
    "gap_bending": "Gap, bending",
    "gap_shear": "Gap, shear",
    "in_plane_interaction": "With torsion",
    "tension": "Tension",
}


def wall_parts(result: WallResult, narrator: Narrator) -> list[Part]:
    elevation = Figure(
        partial(draw_elevation, result), "Elevation and section, with the characteristic loads. Lengths in m."
    )
    stability = result.strip.stability
    weights = (value for each in result.cases for value in each.values.values() if isinstance(value, Step))
    return [
        overview(result),
        Part(
            "Input",
            [elevation, input_table(result.member), *_openings(result), _loads(result, narrator)],
            in_brief=True,
        ),
        section_part(result.panel, narrator, "the height"),
        *([_worked_out("In-plane shear stiffness", [result.A66], narrator)] if result.A66 else []),
        *_piers(result, narrator),
        _worked_out("Critical loads", [stability.P_0, stability.P_inf, stability.f_0], narrator),
        Part("Load combinations", [narrator.work_out(*weights, *result.reductions.values()), _combinations(result)]),
        checks_part(result, narrator),
        *_utilisations(result, narrator),
        *([_criteria(result, result.criteria, narrator)] if result.criteria else []),
        Part("Forces on the connections", list(_connections(result, narrator)), in_brief=True),
        *situation_parts(result, narrator),
        *extras_parts(result.extras, narrator),
    ]


def _worked_out(title: str, results: Sequence[Quantity], narrator: Narrator) -> Part:
    return Part(title, [Common([narrator.work_out(*results)], results)])


def _once(quantity: Quantity | None, narrator: Narrator) -> Cell:
    return quantity if quantity is None or quantity in narrator.shown else narrator.home(quantity)


def _openings(result: WallResult) -> list[Table]:
    heads = ("From", "To", "Sill", "Head")
    rows: list[list[Cell]] = [
        [str(number), *map(M.from_base, astuple(each))] for number, each in enumerate(result.geometry.openings, 1)
    ]
    return [Table([Column("Opening", 2), *(numbers(head, "m", 3) for head in heads)], rows)] if rows else []


def _loads(result: WallResult, narrator: Narrator) -> Table:
    def differs(each: WallCase, field: str) -> bool:
        return field in each.values if field != "n_min" else each.load.n_min != each.load.n_max

    fields = [field for field in FIELDS if field == "n_max" or any(differs(each, field) for each in result.cases)]
    room = (12 - 0.9 * len(fields)) / 7.5
    columns = [
        Column("Load case", 3, width=2.6 * room),
        Column("Action", 2, width=2.3 * room),
        Column("From", 7 - len(fields), width=2.6 * room),
        *(Column(symbol(_LOAD_HEADS[field]), 1, FIELDS[field][1].label, True, width=0.9) for field in fields),
    ]
    rows: list[list[Cell]] = []
    for each in result.cases:
        case, values = each.case, [each.values.get(field) for field in fields]
        name = f"{case.label}  {case.name}"
        action = action_text(case) + f"; alternative '{case.alternative}'" * bool(case.alternative)
        cells = [value if isinstance(value, Step) else _once(value, narrator) for value in values]
        rows.append([name, action, "; ".join(each.load.routes) or "this wall", *cells])
    notes = {
        "n_min": "$n_min$ counts against uplift: the least pattern or self-weight, without point loads.",
        "V": "$H$ is the shear force on the whole length.",
        "M": "$M$ is the overturning moment at the top.",
    }
    return Table(columns, rows, Rich(" ".join(notes[field] for field in fields if field in notes)))


def _piers(result: WallResult, narrator: Narrator) -> list[Part]:
    rows = [pier.columns for pier in result.piers if pier.columns]
    if not rows:
        return []
    names = list(rows[0])
    columns = [
        Column("Pier"),
        *(numbers(symbol(f"{name}_i"), rows[0][name].unit.label, _PIER_DECIMALS[name]) for name in names),
    ]
    table: list[list[Cell]] = [[str(i), *map(narrator.home, row.values())] for i, row in enumerate(rows, 1)]
    note = "A pier of width $L_i$, centred at $x_i$, carries the load on a length $D_i$."
    blocks: list[Block] = [Table(columns, table, Rich(note)), ColumnFormulas(rows, 0, names)]
    if result.A66:
        note += (
            " It takes the share $r_i$ of the in-plane shear. $μ_i$ turns the overturning moment into a load at its "
            "edge: as a free cantilever or as part of one section, whichever is worse."
        )
        blocks[0] = Table(columns, table, Rich(note))
        blocks.append(narrator.work_out(*(line.formula for line in rows[0].values() if isinstance(line, Step))))
    return [Part("Piers", [Common(blocks)])]


def _all_forces(result: WallResult) -> list[PierForces]:
    return [*(each.forces for each in result.loaded), *result.pulled]


def _combinations(result: WallResult) -> Table:
    columns = [
        Column("", width=0.9),
        Column("Rule", width=0.8),
        Column("Combination", 5, width=5.9),
        Column("Pier" * bool(result.geometry.piers), width=0.6),
        Column(symbol("k_mod"), numeric=True, width=0.8),
        numbers(symbol("N_d"), "kN", 2),
        numbers(symbol("p_d"), "kN/m", 2),
        numbers(symbol("v_d"), "kN/m", 2),
    ]
    rows: list[list[Cell]] = []
    for each in _all_forces(result):
        N: Cell = -each.N.shown if each in result.pulled else each.N
        rule, pier = each.wall.state.combination.rule, each.pier.name.removeprefix("pier ")
        rows.append([each.name, Verbatim(rule), each.wall.text, pier, each.kmod, N, each.p, each.v])
    columns = [
        each if any(row[i] is not None for row in rows) else replace(each, head="", unit="")
        for i, each in enumerate(columns)
    ]
    note = (
        "On a strip 1 m wide. Any other combination and pier has no greater force and no lower $k_mod$ than one here."
    )
    return Table(columns, rows, Rich(note + " Tension is negative." * bool(result.pulled)))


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
    rows.append(["Greatest", *(_once(check.over_all or check.ratio, narrator) for check in checks)])
    note = "By the same formulas. In the workbook the results follow this table, whichever combination comes to govern."
    return [Part("Utilisation in each combination", [Table(columns, rows, note)])]


def _criteria(result: WallResult, criteria: Criteria, narrator: Narrator) -> Part:
    names = list(criteria.rows[0])
    working = narrator.work_out(*criteria.lines)
    columns = [Column("", 3), *(numbers(symbol(name), criteria.rows[0][name].unit.label, span=2) for name in names)]
    rows: list[list[Cell]] = [
        [term.capitalize(), *(_once(line, narrator) for line in row.values())]
        for term, row in zip(TERMS, criteria.rows, strict=True)
    ]
    checks = {check.id: check.utilisation for check in result.checks}
    normal, rolling = checks["buckling_normal"], checks["buckling_rolling_shear"]
    verdict = (
        "The wall is unstable"
        if min(normal, rolling) == float("inf")
        else "Rolling shear governs"
        if rolling > normal
        else "Normal stress governs"
    )
    intro = Paragraph(
        Rich(
            f"{verdict} in second order. Under axial load alone, each criterion allows the share $χ$ of the section's "
            "resistance: short term with no creep, and long term with all of the load creeping (Perret et al., eq. 27, "
            f"32, 44 and 46). The strengths are those of {criteria.combination}."
        )
    )
    slenderness, by_criterion = curves(result.strip, criteria)
    plot = Plot(
        "Short-term slenderness λ",
        slenderness,
        "Reduction factor χ",
        {f"{criterion.capitalize()}, {term}": curve for (criterion, term), curve in by_criterion.items()},
        "This panel at other heights. The lowest curve fails first. The checks lie between short and long term, "
        "because only part of the load creeps, and they add the lateral load.",
        {"This wall": (float(criteria.rows[0]["λ"]), float(criteria.load))},
    )
    formulas = ColumnFormulas(criteria.rows, 0, names[1:], numbered=False)
    return Part("Which criterion governs", [intro, working, Table(columns, rows), formulas, plot])


def _connections(result: WallResult, narrator: Narrator) -> Iterator[Block]:
    in_plane, across = result.shear_to_connect
    greatest = max(each.forces.N.shown for each in result.loaded)
    worst_of_all = "the worst of ULS"
    rows: list[list[Cell]] = [
        ["Compression at the foot", worst_of_all, greatest, None],
        ["Shear across the wall, top and foot", worst_of_all, across, None],
    ]
    rows += [["Shear in the wall's plane", worst_of_all, in_plane, None]] * bool(in_plane)
    for each in result.hold_downs:
        where = ", ".join(filter(None, ["Uplift", each.pier.name]))
        rows.append(
            [where, each.cause, each.per_length, None if each.resultant is None else KN.from_base(each.resultant)]
        )
    columns = [
        Column("Design force", 4),
        Column("Combination", 4),
        numbers("Per length", "kN/m", 2, 2),
    ]
    columns += [numbers("Hold-down", "kN", 2, 2)] * any(row[3] is not None for row in rows)
    note = "A hold-down takes the whole of the elastic tension at one end of a pier." * (len(columns) > 3)
    yield Table(columns, [row[: len(columns)] for row in rows], note)
    if result.hold_downs:
        worst = max(result.hold_downs, key=lambda each: each.per_length)
        if (working := narrator.work_out(worst.worst.N)).lines:
            yield Paragraph(f"The greatest uplift ({worst.cause}):")
            yield working
            if any(line.symbol.endswith(",dst") for line in working.lines):
                yield Paragraph(_SPLIT_LOADS, is_note=True)
        if forces := [each.force for each in result.hold_downs if each.force]:
            yield Paragraph(_EDGE_TENSIONS)
            yield narrator.work_out(max(forces, key=float))
    if result.shear_deformation:
        yield Paragraph(
            "The panel's own shear deformation, under the characteristic combination. Connections add to it."
        )
        yield narrator.work_out(result.shear_deformation)
