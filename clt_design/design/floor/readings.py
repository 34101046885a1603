"""The assumptions that a floor's pass may rest on, each as another reading of the job to check the floor under.

They are joints between the panels, unglued edges, another beam theory, the concentrated load Qk, and snow and wind in
other arrangements. `design.assumptions` runs the readings and words their outcome.
"""

from collections.abc import Iterator
from functools import partial

from clt_design.calc import Status
from clt_design.design.assumptions.concentrated import unstated_Qk
from clt_design.design.assumptions.footprints import Footprint
from clt_design.design.assumptions.glued_edges import unglued_strip
from clt_design.design.assumptions.joints import unstated_joints
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.design.assumptions.weather import snow_and_winds
from clt_design.design.floor.deflection import deflection_checks
from clt_design.design.floor.loads import FloorCase
from clt_design.design.floor.member import FloorResult
from clt_design.design.floor.methods.layered import LayeredMethod
from clt_design.design.floor.methods.timoshenko import TimoshenkoMethod
from clt_design.design.floor.qk_bound import can_take_Qk
from clt_design.locale import sentences, tr
from clt_design.mechanics.rectangle import Rectangle

_LAYERED = Topic("layered_theory", "method", tr("Beam theory, in bending"), tr("the layered theory"))
_TIMOSHENKO = Topic("timoshenko_beam", "method", tr("Beam theory, in deflection"), tr("Timoshenko's beam"))
_SPREAD_OF_QK = tr("With it, spread_m says how much of the floor's width shares the load.")
_BY_ANOTHER_THEORY = tr(
    "{title} passes by the chosen method, but not by {reading}, which gives a utilisation of {utilisation} ({place})."
)


def floor_readings(result: FloorResult) -> Iterator[Reading]:
    floor, setting = result.member, result.method.setting
    if floor.vibration and floor.vibration.four_edges and result.vibration and floor.panel_width_m is None:
        yield from unstated_joints([round(sum(floor.spans_m), 6), floor.width_m or 0.0])
    yield from unglued_strip(floor, result.panel.along)
    yield from _other_theories(result)
    if result.status is Status.FAIL:
        return
    yield from unstated_Qk(floor, setting.basis, partial(can_take_Qk, result), _SPREAD_OF_QK)
    spans = [Rectangle(each.start, each.end, 0, 1) for each in setting.geometry.segments]
    yield from snow_and_winds(floor, {each.case: _footprint(each) for each in setting.cases}, spans)


def decisive_readings(result: FloorResult) -> Iterator[Reading]:
    yield from unglued_strip(result.member, result.panel.along)
    yield from unstated_Qk(result.member, result.method.basis, cannot_fail=lambda _: False)


def _footprint(case: FloorCase) -> Footprint:
    """Where the case's loads stand on a strip of unit width. A line or point load takes up 1 mm of the span."""
    return [(Rectangle(each.start, max(each.end, each.start + 1), 0, 1), float(each.intensity)) for each in case.loads]


def _other_theories(result: FloorResult) -> Iterator[Reading]:
    """A reading only where the chosen theory is known to be weak and another theory fails, so few floors get one."""
    floor, setting, bending = result.member, result.method.setting, result.strength["bending"].check

    def by_method(topic: Topic, method: str, checks_in_doubt: str, advice: str) -> Reading:
        return Reading(
            topic,
            lambda: floor.model_copy(update={"method": method}),
            Consequence.WARNING,
            advice,
            concerns=lambda check: check.id.startswith(checks_in_doubt),
            finding=_BY_ANOTHER_THEORY,
        )

    if floor.method != "layered" and bending.status is Status.PASS:
        layered = LayeredMethod(setting)
        surely_passes = floor.method == "timoshenko" and layered.bending_bound(bending, result.effects) < 1
        if not surely_passes and layered.bending().check.status is not Status.PASS:
            advice = tr(
                "Only that theory sees the local bending of the layers at supports and point loads. Set method to "
                "layered to design for it."
            )
            yield by_method(_LAYERED, "layered", "bending", advice)
    if weakness := result.method.weakness_in_deflection():
        passed = {check.id for check in result.checks if check.status is Status.PASS}
        by_timoshenko = deflection_checks(TimoshenkoMethod(setting).effects)
        if any(check.id in passed and check.status is not Status.PASS for check in by_timoshenko):
            advice = sentences(weakness, tr("Set method to timoshenko to design for it."))
            yield by_method(_TIMOSHENKO, "timoshenko", "deflection", advice)
