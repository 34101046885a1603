"""The other ways to read a plate's job, where it leaves unstated something that could decide the result.

These are the joints, the glue on the boards' edges, the concentrated load Qk, and how snow and wind act.
`design.assumptions` tries each reading, and docs/assumptions.md describes them.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from clt_design.calc import Status
from clt_design.design.assumptions.concentrated import unstated_Qk
from clt_design.design.assumptions.glued_edges import rests_on_E90, unglued
from clt_design.design.assumptions.joints import unstated_joints
from clt_design.design.assumptions.reading import Reading
from clt_design.design.assumptions.weather import snow_and_winds
from clt_design.design.panel.panel import Panel
from clt_design.design.plate.member import PlateResult
from clt_design.design.plate.qk_bound import bounds_with_Qk
from clt_design.job.geometry.plate_plan import greatest_panel_m
from clt_design.job.model import Plate

_TWISTING_GAIN = 2
"""Glued edges also carry load by twisting. So their gain in bending stiffness is multiplied by this."""


def plate_readings(result: PlateResult) -> Iterator[Reading]:
    plate, setting = result.member, result.setting
    if plate.panel_width_m is None and not any(joint.y_m is not None for joint in plate.joints):
        yield from unstated_joints(greatest_panel_m(plate))
    if plate.edge_glued and not all(result.panel.along):
        yield from unglued(plate, cannot_fail=not _may_rest_on_glue(result))
    if result.status is Status.FAIL:
        return
    yield from _unstated_Qk(result)
    footprints = {each.case: [(load.area, load.pressure) for load in each.loads] for each in setting.cases}
    yield from snow_and_winds(plate, footprints, setting.bays)


def _unstated_Qk(result: PlateResult) -> Iterator[Reading]:
    basis = result.setting.basis
    for reading in unstated_Qk(result.member, basis, cannot_fail=lambda _: False):
        assert reading.member
        bounds = bounds_with_Qk(result, cast(Plate, reading.member()))
        # With several timbers, or a cap, a live input can change which layer or place governs.
        grow_in_step = len(result.panel.timbers) == 1 and not basis.values["w_max_mm"].value
        yield replace(reading, cannot_fail=bool(bounds), bounds=bounds if grow_in_step else {})


def decisive_readings(result: PlateResult) -> Iterator[Reading]:
    if not all(result.panel.along):
        yield from unglued(result.member)
    yield from unstated_Qk(result.member, result.setting.basis, cannot_fail=lambda _: False)


def _may_rest_on_glue(result: PlateResult) -> bool:
    """Whether a check could fail without the stiffness that glued edges add. Only then is the plate solved again."""
    scratch, plain = result.setting.basis.scratch(), result.member.model_copy(update={"edge_glued": False})
    glued_x, plain_x = Panel(result.member, scratch), Panel(plain, scratch)
    glued_y, plain_y = Panel(result.member, scratch, glued_x), Panel(plain, scratch, plain_x)
    gain = max(
        float(glued_x.section.EI) / float(plain_x.section.EI), float(glued_y.section.EI) / float(plain_y.section.EI)
    )
    safe_without_glue = 1 / (gain * _TWISTING_GAIN)
    return any(rests_on_E90(check) and safe_without_glue < check.utilisation <= 1 for check in result.checks)
