"""A member's vibration and fire, whatever its kind."""

from collections.abc import Iterator, Sequence
from functools import partial

from clt_design.calc import Status
from clt_design.design.fire.charring import LONGEST
from clt_design.design.fire.exposure import Moment
from clt_design.design.fire.face import Burn
from clt_design.design.fire.result import FireResult
from clt_design.design.results import MemberResult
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
from clt_design.report.chapters.member import section_blocks
from clt_design.report.figures.layup import draw_charred

_MASS = "The mass $m$ is the mean over the member, or as much of it as the first mode moves."
_BARE = " A stiffness with the subscript 0 is the bare panel's $EI$ per width."
_SECTIONS = {
    Moment.SAGGING: "The section where the moment sags, with the underside in tension:",
    Moment.HOGGING: "The section where the moment hogs, with the underside compressed:",
}


def situation_parts(result: MemberResult, narrator: Narrator, stiffness_first: bool = False) -> list[Part]:
    """`stiffness_first` where the frequencies come from the stiffnesses, which else wait for a check to take them."""
    return [*_vibration(result, narrator, stiffness_first), *_fire(result, narrator)]


def _checks(result: MemberResult, prefix: str, narrator: Narrator) -> list[Working]:
    return [narrator.work_check(check) for check in result.checks if check.id.startswith(prefix)]


def _vibration(result: MemberResult, narrator: Narrator, stiffness_first: bool) -> list[Part]:
    if not result.vibration:
        return []
    dynamics = result.vibration.dynamics
    stiffnesses = filter(None, [dynamics.D_L, dynamics.D_B]) if stiffness_first else ()
    working = [narrator.work_out(dynamics.m, *stiffnesses), *_checks(result, "vibration_", narrator)]
    is_bare = any(line.symbol in ("D_L,0", "D_B,0", "D_Ls,0") for each in working for line in each.lines)
    frequencies = "; ".join(f"{each:.2f}" for each in dynamics.frequencies)
    sizes = f"The span is {dynamics.L.shown:.4g} m and the width {dynamics.B.shown:.4g} m."
    about = Rich(f"Natural frequencies: {frequencies} Hz. {sizes} {_MASS}{_BARE * is_bare}")
    return [Part("Vibration", [Paragraph(about), *working])]


def _fire(result: MemberResult, narrator: Narrator) -> list[Part]:
    if not (fire := result.fire):
        return [Part("Fire", _checks(result, "fire_", narrator))] if result.member.fire else []
    blocks: list[Block] = [Paragraph(Rich(_summary(fire))), *_sections(fire, narrator)]
    if (piers := narrator.work_out(*fire.pier_factors)).lines:
        blocks.append(Common([Paragraph("The wall also chars from its sides:"), piers], subject="The charred piers"))
    if fire.combinations:
        blocks.append(Table([Column("", 2), Column("Combination in fire, EN 1990 eq. 6.11b", 10)], fire.combinations))
    return [Part("Fire", [*blocks, *_checks(result, "fire_", narrator)])]


def _sections(fire: FireResult, narrator: Narrator) -> Iterator[Block]:
    for each in filter(None, [fire, fire.other_moment]):
        if moment := each.exposure.moment:
            yield Paragraph(_SECTIONS[moment])
        yield _charring(each, narrator)


def _charring(fire: FireResult, narrator: Narrator) -> Common:
    blocks: list[Block] = []
    if lining := fire.exposure.lining:
        blocks.append(narrator.work_out(lining.t_ch, lining.t_f, *filter(None, [lining.k_2])))
    blocks += [
        *_phases(fire),
        narrator.work_out(*(each.d_ef for each in fire.burns)),
        Figure(partial(draw_charred, fire), "The layup after the fire, drawn to scale."),
        _char_plot(fire),
    ]
    results = [depth for each in fire.burns for depth in (each.d_char, each.d_ef)]
    if fire.residual:
        blocks += [
            Paragraph("The section that is left, with its layers numbered anew, by the same formulas:"),
            *section_blocks(fire.residual, narrator, with_formulas=False),
        ]
        results += fire.residual.lines
    return Common(blocks, results, "Charring and what it leaves")


def _summary(fire: FireResult) -> str:
    exposure, asked = fire.exposure, fire.exposure.fire
    faces = "both faces" if len(exposure.sides) > 1 else f"the face of the {exposure.sides[0]} layer"
    lining = f"behind gypsum of type {asked.lining}" if asked.lining else "unprotected"
    rule = "the job's" if asked.d0_mm is not None else "the handbook's for CLT, in place of the standard's 7 mm"
    lasts = f"It lasts {fire.lasts} whole minutes."
    if fire.lasts is None or fire.lasts < 0:
        lasts = f"It lasts more than {LONGEST:g} minutes." if fire.lasts is None else "It fails from the start."
    if fire.lasts is not None and any(each.status is Status.NOT_EVALUATED for each in fire.checks):
        lasts = f"It is shown to last {max(fire.lasts, 0)} whole minutes only, because a check cannot be evaluated."
    return (
        f"A standard fire of {asked.minutes:g} minutes on {faces}, {lining}. Charred layers "
        f"{'fall off' if asked.fall_off else 'stay in place'}. The zero-strength layer $d_0$ is {rule}. {lasts}"
    )


def _distinct_burns(fire: FireResult) -> Sequence[Burn]:
    """One stands for both faces where they char alike."""
    first, last = fire.burns[0], fire.burns[-1]
    are_alike = first.charring.phases == last.charring.phases and float(first.d_0) == float(last.d_0)
    return fire.burns[:1] if are_alike else fire.burns


def _phases(fire: FireResult) -> list[Table]:
    burns = _distinct_burns(fire)
    rows: list[list[Cell]] = [
        [
            f"{burn.side.capitalize()} face: {phase.cause}" if len(burns) > 1 else phase.cause.capitalize(),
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
        Column("Phase of charring", 5),
        *(numbers(symbol(name), unit, decimals) for name, unit, decimals in heads),
    ]
    return [Table(columns, rows)] if len(rows) > len(burns) else []


def _char_plot(fire: FireResult) -> Plot:
    exposure, minutes = fire.exposure, fire.exposure.fire.minutes
    end, h = min(LONGEST, 1.15 * max(minutes, min(fire.lasts or 0, 2 * minutes))), float(exposure.panel.section.h)
    times = sorted({0.0, end, *(each for each in exposure.turning_points() if each < end)})
    curves, burns = {}, _distinct_burns(fire)
    for burn in burns:
        mark = f", {burn.side} face" if len(burns) > 1 else ", each face" * (len(fire.burns) > 1)
        curves[f"Char{mark}"] = [burn.charring.depth_at(each) for each in times]
        curves[f"Effective depth{mark}"] = [exposure.effective_depth(burn.side, each) for each in times]
    marks = {"Required": (minutes, float(fire.burns[0].d_ef))}
    if fire.lasts is not None and 0 <= fire.lasts <= end:
        marks["Fails"] = (float(fire.lasts), exposure.effective_depth(fire.burns[0].side, fire.lasts))
    return Plot(
        "Time in minutes", times, "Depth in mm", curves, f"Charring of the panel, which is {h:g} mm thick.", marks
    )
