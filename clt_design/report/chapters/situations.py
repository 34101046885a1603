"""A member's vibration and fire, whatever its kind."""

from collections.abc import Iterator, Sequence
from functools import partial

from clt_design.calc import Quantity, Status
from clt_design.design.fire.charring import LONGEST
from clt_design.design.fire.exposure import FIRST, LAST, Moment
from clt_design.design.fire.face import Burn
from clt_design.design.fire.result import FireResult
from clt_design.design.results import MemberResult
from clt_design.locale import capitalised, sentences, tr, tr_as, tr_counted
from clt_design.report.blocks import (
    Block,
    Cell,
    Column,
    Common,
    Figure,
    Narrator,
    Paragraph,
    Part,
    Plot,
    Rich,
    Table,
    Working,
    numbers,
    symbol,
)
from clt_design.report.chapters.member import section_blocks, section_lines
from clt_design.report.figures.layup import draw_charred

_MASS = tr("The mass $m$ is the mean over the member, or as much of it as the first mode moves.")
_BARE = tr("A stiffness with the subscript 0 is the bare panel's $EI$ per width.")
_SECTIONS = {
    Moment.SAGGING: tr("The section where the moment sags, with the underside in tension:"),
    Moment.HOGGING: tr("The section where the moment hogs, with the underside compressed:"),
}
_FACES = {FIRST: tr("the face of the first layer"), LAST: tr("the face of the last layer")}
_PHASE_OF_FACE = {FIRST: tr("First face: {cause}"), LAST: tr("Last face: {cause}")}
_CURVES_OF_FACE = {
    FIRST: (tr("Char, first face"), tr("Effective depth, first face")),
    LAST: (tr("Char, last face"), tr("Effective depth, last face")),
}
_CURVES_OF_EACH_FACE = (tr("Char, each face"), tr("Effective depth, each face"))
_CURVES_OF_THE_ONLY_FACE = (tr("Char"), tr("Effective depth"))


def situation_parts(result: MemberResult, narrator: Narrator, stiffness_first: bool = False) -> list[Part]:
    """`stiffness_first` shows the stiffnesses before the checks, for a member whose frequencies come from them."""
    return [*_vibration(result, narrator, stiffness_first), *_fire(result, narrator)]


def _checks(result: MemberResult, prefix: str, narrator: Narrator) -> list[Working]:
    return narrator.work_checks(check for check in result.checks if check.id.startswith(prefix))


def _vibration(result: MemberResult, narrator: Narrator, stiffness_first: bool) -> list[Part]:
    if not result.vibration:
        return []
    dynamics = result.vibration.dynamics
    stiffnesses = filter(None, [dynamics.D_L, dynamics.D_B]) if stiffness_first else ()
    working = [narrator.work_out(dynamics.m, *stiffnesses), *_checks(result, "vibration_", narrator)]
    is_bare = any(line.symbol in ("D_L,0", "D_B,0", "D_Ls,0") for each in working for line in each.lines)
    frequencies = "; ".join(f"{each:.2f}" for each in dynamics.frequencies)
    about = sentences(
        tr("Natural frequencies: {frequencies} Hz.", frequencies=frequencies),
        tr("The span is {span:.4g} m and the width {width:.4g} m.", span=dynamics.L.shown, width=dynamics.B.shown),
        _MASS,
        _BARE if is_bare else "",
    )
    return [Part(tr("Vibration"), [Paragraph(Rich(about)), *working])]


def _fire(result: MemberResult, narrator: Narrator) -> list[Part]:
    if not (fire := result.fire):
        return [Part(tr("Fire"), _checks(result, "fire_", narrator))] if result.member.fire else []
    blocks: list[Block] = [Paragraph(Rich(_summary(fire))), *_sections(fire, narrator)]
    if (piers := narrator.work_out(*fire.pier_factors)).lines:
        blocks.append(
            Common([Paragraph(tr("The wall also chars from its sides:")), piers], subject=tr("The charred piers"))
        )
    if fire.combinations and narrator.tells_all:
        blocks.append(
            Table([Column("", 2), Column(tr("Combination in fire, EN 1990 eq. 6.11b"), 10)], fire.combinations)
        )
    return [Part(tr("Fire"), [*blocks, *_checks(result, "fire_", narrator)])]


def _sections(fire: FireResult, narrator: Narrator) -> Iterator[Block]:
    sections = [each for each in (fire, fire.other_moment) if each]
    for each in [each for each in sections if narrator.needs(_quantities_of(each))] or sections:
        if moment := each.exposure.moment:
            yield Paragraph(_SECTIONS[moment])
        yield _charring(each, narrator)


def _quantities_of(fire: FireResult) -> Iterator[Quantity]:
    yield from (burn.d_ef for burn in fire.burns)
    if fire.residual:
        yield from fire.residual.lines
        yield from (quantity for ply in fire.residual.plies for quantity in ply.columns.values())


def _charring(fire: FireResult, narrator: Narrator) -> Common:
    blocks: list[Block] = []
    if lining := fire.exposure.lining:
        blocks.append(narrator.work_out(lining.t_ch, lining.t_f, *filter(None, [lining.k_2])))
    blocks += [
        *_phases(fire),
        narrator.work_out(*(each.d_ef for each in fire.burns)),
        Figure(partial(draw_charred, fire), tr("The layup after the fire, drawn to scale.")),
        *([_char_plot(fire)] if narrator.tells_all else []),
    ]
    results = [depth for each in fire.burns for depth in (each.d_char, each.d_ef)]
    if fire.residual:
        lines = section_lines(fire.residual, narrator)
        blocks += [
            Paragraph(tr("The section that is left, with its layers numbered anew, by the same formulas:")),
            *section_blocks(fire.residual, narrator, with_formulas=False, lines=lines),
        ]
        results += lines
    return Common(blocks, results, tr("Charring and what it leaves"))


def _summary(fire: FireResult) -> str:
    asked, sides = fire.exposure.fire, fire.exposure.sides
    faces = tr("both faces") if len(sides) > 1 else _FACES[sides[0]]
    if asked.lining:
        exposure = tr(
            "A standard fire of {minutes:g} minutes on {faces}, behind gypsum of type {lining}.",
            minutes=asked.minutes,
            faces=faces,
            lining=asked.lining,
        )
    else:
        exposure = tr(
            "A standard fire of {minutes:g} minutes on {faces}, unprotected.", minutes=asked.minutes, faces=faces
        )
    fall_off = tr("Charred layers fall off.") if asked.fall_off else tr("Charred layers stay in place.")
    if asked.d0_mm is None:
        d_0 = tr("The zero-strength layer $d_0$ is the handbook's for CLT, in place of the standard's 7 mm.")
    else:
        d_0 = tr("The zero-strength layer $d_0$ is the job's.")
    return sentences(exposure, fall_off, d_0, _time_to_failure(fire))


def _time_to_failure(fire: FireResult) -> str:
    if fire.lasts is None:
        return tr("It lasts more than {minutes:g} minutes.", minutes=LONGEST)
    if any(check.status is Status.NOT_EVALUATED for check in fire.checks):
        return tr_counted(
            "It is shown to last {count} whole minute only, because a check cannot be evaluated.",
            "It is shown to last {count} whole minutes only, because a check cannot be evaluated.",
            max(fire.lasts, 0),
        )
    if fire.lasts < 0:
        return tr("It fails from the start.")
    return tr_counted("It lasts {count} whole minute.", "It lasts {count} whole minutes.", fire.lasts)


def _distinct_burns(fire: FireResult) -> Sequence[Burn]:
    """Where both faces char alike, the first stands for both."""
    first, last = fire.burns[0], fire.burns[-1]
    are_alike = first.charring.phases == last.charring.phases and float(first.d_0) == float(last.d_0)
    return fire.burns[:1] if are_alike else fire.burns


def _phases(fire: FireResult) -> list[Table]:
    burns = _distinct_burns(fire)
    rows: list[list[Cell]] = [
        [
            _PHASE_OF_FACE[burn.side].fill(cause=phase.cause.value)
            if len(burns) > 1
            else capitalised(phase.cause.value),
            phase.start,
            phase.depth,
            phase.rate,
        ]
        for burn in burns
        for phase in burn.charring.phases
        if phase.start < fire.exposure.fire.minutes
    ]
    heads = (("t_p", "min", 2), ("d_p", "mm", 2), ("β_p", "mm/min", 3))
    columns = [
        Column(tr("Phase of charring"), 5),
        *(numbers(symbol(name), unit, decimals) for name, unit, decimals in heads),
    ]
    return [Table(columns, rows)] if len(rows) > len(burns) else []


def _char_plot(fire: FireResult) -> Plot:
    exposure, minutes = fire.exposure, fire.exposure.fire.minutes
    end, h = min(LONGEST, 1.15 * max(minutes, min(fire.lasts or 0, 2 * minutes))), float(exposure.panel.section.h)
    times = sorted({0.0, end, *(each for each in exposure.turning_points() if each < end)})
    curves: dict[str, list[float]] = {}
    burns = _distinct_burns(fire)
    shared_names = _CURVES_OF_EACH_FACE if len(fire.burns) > 1 else _CURVES_OF_THE_ONLY_FACE
    for burn in burns:
        char, effective_depth = _CURVES_OF_FACE[burn.side] if len(burns) > 1 else shared_names
        curves[char] = [burn.charring.depth_at(time) for time in times]
        curves[effective_depth] = [exposure.effective_depth(burn.side, time) for time in times]
    marks: dict[str, tuple[float, float]] = {tr_as("time in a fire", "Required"): (minutes, float(fire.burns[0].d_ef))}
    if fire.lasts is not None and 0 <= fire.lasts <= end:
        depth = exposure.effective_depth(fire.burns[0].side, fire.lasts)
        marks[tr_as("time in a fire", "Fails")] = (float(fire.lasts), depth)
    caption = tr("Charring of the panel, which is {thickness:g} mm thick.", thickness=h)
    return Plot(tr("Time in minutes"), times, tr("Depth in mm"), curves, caption, marks)
