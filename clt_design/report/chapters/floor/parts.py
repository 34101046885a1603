"""A floor's chapter."""

from functools import partial

from clt_design.calc import Step
from clt_design.calc.units import KN, KNM, M
from clt_design.design.floor.loads import FloorCase, StripLoad
from clt_design.design.floor.member import FloorResult
from clt_design.design.floor.methods import METHODS
from clt_design.design.loading.combinations import describe
from clt_design.design.loading.patterns import Pattern
from clt_design.locale import joined, sentences, tr
from clt_design.report.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Narrator,
    Paragraph,
    Part,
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
    combinations_note,
    extras_parts,
    input_table,
    overview,
    section_part,
)
from clt_design.report.chapters.situations import situation_parts
from clt_design.report.figures.floor_diagrams import draw_diagrams
from clt_design.report.figures.floor_sketch import draw_sketch
from clt_design.report.figures.floor_stresses import draw_stresses

_SUPPORTS_PER_TABLE = 7
_PATTERN_REMARKS = {Pattern.BY_SEGMENT: tr("span by span"), Pattern.HALF_BY_SEGMENT: tr("half of it span by span")}


def floor_parts(result: FloorResult, narrator: Narrator) -> list[Part]:
    sketch = Figure(partial(draw_sketch, result), tr("The strip and its characteristic loads."))
    section = section_part(result.panel, narrator)
    method = _method(result, narrator)
    # Steps that the tables only link to: self-weight, and the spread of point loads.
    loads = (load.intensity for each in result.analysis.responses for load in each.source.loads)
    derived_loads = narrator.work_out(*(load for load in loads if isinstance(load, Step)))
    if narrator.tells_all:
        analysis = [
            Part(tr("Load combinations"), [derived_loads, _combinations(result)]),
            Part(tr("Forces, deflections and stresses"), _diagrams(result)),
            checks_part(result, narrator),
            Part(tr("The three methods side by side"), [_comparison(result)]),
        ]
    else:
        envelopes, _ = _diagrams(result)
        analysis = [Part(tr("Forces and deflections"), [derived_loads, envelopes]), checks_part(result, narrator)]
    return [
        overview(result, with_clauses=not narrator.tells_all),
        Part(tr("Input"), [sketch, input_table(result.member), _loads(result)], in_brief=True),
        section,
        *method,
        *analysis,
        Part(tr("Reactions"), _reactions(result, narrator), in_brief=True),
        *situation_parts(result, narrator, stiffness_first=True),
        *extras_parts(result.extras, narrator),
    ]


def _method(result: FloorResult, narrator: Narrator) -> list[Part]:
    blocks: list[Block] = []
    for where, lines in result.method.stiffnesses().items():
        if where:
            blocks.append(Paragraph(tr("For {spans}:", spans=where)))
        blocks.append(narrator.work_out(*lines))
    return [Part(result.method.title, blocks)] if blocks else []


def _comparison(result: FloorResult) -> Table:
    shown = {
        "bending": (tr("Bending"), "MPa"),
        "shear": (tr("Shear"), "MPa"),
        "rolling_shear": (tr("Rolling shear"), "MPa"),
        "deflection_inst": (symbol("w_inst"), "mm"),
        "deflection_fin": (symbol("w_fin"), "mm"),
    }
    columns = [
        Column(tr("Method"), 2, width=3),
        *(Column(head, 2, unit, True, width=1.8) for head, unit in shown.values()),
    ]
    rows: list[list[Cell]] = []
    for name, checks in result.by_each_method().items():
        effects = {check.id: check.effect for check in checks}
        title = METHODS[name].title
        if name == result.member.method:
            title = tr("{method} (used)", method=title)
        rows.append([title, *(effects.get(key) for key in shown)])
    return Table(
        columns, rows, tr("Each at its own governing combination and place. Only the method that is used decides.")
    )


def _loads(result: FloorResult) -> Table:
    columns = [
        Column(tr("Load case"), 3, width=2.6),
        Column(tr("Action"), 2, width=2.2),
        numbers(tr("Value")),
        Column("", width=0.7),
        Column(tr("Position"), 2, width=1.7),
        Column(tr("Remarks"), 3, width=3.8),
    ]
    rows: list[list[Cell]] = []
    for source in (response.source for response in result.analysis.responses):
        case = source.case
        for index, load in enumerate(source.loads):
            size = load.force or load.intensity
            heading = ["", ""] if index else [case_title(case), action_text(case)]
            position = _position(load, result.analysis.geometry.length)
            rows.append([*heading, size, size.unit.label, position, _remarks(source, load)])
    return Table(columns, rows)


def _position(load: StripLoad, length: float) -> str:
    if (load.start, load.end) == (0, length):
        return tr("anywhere") if load.shape == "moving" else tr("whole length")
    start, end = M.from_base(load.start), M.from_base(load.end)
    return tr("at {x:g} m", x=start) if start == end else tr("{start:g} to {end:g} m", start=start, end=end)


def _remarks(source: FloorCase, load: StripLoad) -> str:
    case = source.case
    remarks = [
        load.remark,
        tr("against uplift") if case.self_weight == "least" else "",
        _PATTERN_REMARKS.get(source.pattern),
        tr("in place of {load_case}", load_case=case.in_place_of) if source.pattern is Pattern.ONE_PLACE else "",
        tr("excludes other wind") if case.action == "wind" else "",
        alternative_text(case),
    ]
    return joined("; ", remarks)


def _combinations(result: FloorResult) -> Table:
    effects, cases = result.effects, result.analysis.cases
    columns = [
        Column(""),
        Column(tr("Rule")),
        Column(tr("Combination"), 5),
        numbers(symbol("k_mod")),
        numbers(Rich("max $M_d$"), "kNm", 2),
        numbers(Rich("min $M_d$"), "kNm", 2),
        numbers(Rich("max |$V_d$|"), "kN", 2),
        numbers(Rich("max |$w$|"), "mm", 2),
    ]
    rows: list[list[Cell]] = []
    for index, each in enumerate(effects.moment.envelope.combinations):
        sagging, hogging = (KNM.from_base(peak) for peak in effects.moment.peaks[index].max(axis=1))
        shear = KN.from_base(effects.shear.peaks[index].max())
        rows.append(
            [each.name, Verbatim(each.rule), describe(cases, each), each.kmod, sagging, 0.0 - hogging, shear, None]
        )
    for search in effects.deflections.values():
        for each, peaks in zip(search.envelope.combinations, search.peaks, strict=True):
            rows.append(
                [each.name, Verbatim(each.rule), describe(cases, each), None, None, None, None, float(peaks.max())]
            )
    note = combinations_note(effects.deflections)
    return Table(columns, rows, note)


def _diagrams(result: FloorResult) -> list[Block]:
    envelopes = tr("Envelopes over all combinations and patterns. The dashed deflection is the instantaneous one.")
    stresses = tr(
        "Stresses through the thickness under the governing moment and shear force, in MPa. Tension is positive."
    )
    if result.member.method == "layered":
        envelopes = sentences(envelopes, tr("The dashed forces are those in the layers' own bending."))
        stresses = sentences(stresses, tr("Forces: the layers' own, then the joint."))
    return [Figure(partial(draw_diagrams, result), envelopes), Figure(partial(draw_stresses, result), stresses)]


def _reactions(result: FloorResult, narrator: Narrator) -> list[Block]:
    names = result.analysis.geometry.support_names
    series = []
    for response in result.analysis.responses:
        case, (greatest, least) = response.source.case, response.reaction_range
        title = case_title(case)
        moves = response.source.pattern is Pattern.ONE_PLACE
        if not moves:
            series.append((title, response.reactions))
        if moves or (response.source.pattern.is_by_segment and (least < 0).any()):
            series.append((tr("{load_case}, greatest pattern", load_case=title), greatest))
            series.append((tr("{load_case}, least pattern", load_case=title), least))
    series += [
        (tr("Design value, greatest"), result.greatest_reactions),
        (tr("Design value, least, EQU included"), result.uplift.least),
    ]
    blocks: list[Block] = []
    for first in range(0, len(names), _SUPPORTS_PER_TABLE):
        shown = slice(first, first + _SUPPORTS_PER_TABLE)
        columns = [Column(tr("Characteristic reactions"), 5), *(numbers(name, "kN/m", 2) for name in names[shown])]
        blocks.append(Table(columns, [[title, *map(KN.from_base, values[shown])] for title, values in series]))
    if result.uplift.anchors:
        worst = min(result.uplift.anchors, key=lambda anchor: float(anchor.force))
        cause = joined("; ", [worst.combination, worst.note])
        blocks += [
            Paragraph(tr("A negative reaction lifts. The greatest uplift ({combination}):", combination=cause)),
            narrator.work_out(worst.force),
        ]
    return blocks
