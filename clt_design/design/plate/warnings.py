"""What a plate's report warns of: uplift, the mesh's error, and supports and loads that the model may misjudge."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from clt_design.calc import Check, Status
from clt_design.calc.digits import as_text, significant
from clt_design.design.loading.warnings import NO_LOADS, upward_load_warning
from clt_design.design.plate.accuracy import GREATEST_RELIABLE_ERROR, MeshAccuracy
from clt_design.design.plate.loads import PlateCase
from clt_design.design.plate.reactions import BEARING_LENGTH, Reactions
from clt_design.design.plate.setting import PlateSetting
from clt_design.job.geometry.plate_plan import Support
from clt_design.locale import joined, tr, tr_as

_CHECK_NAMES = {
    "bending": tr_as("check", "bending"),
    "shear": tr_as("check", "shear"),
    "rolling_shear": tr_as("check", "rolling shear"),
    "twisting_shear": tr_as("check", "shear from twisting"),
    "gap_bending": tr_as("check", "bending over a gap"),
    "gap_shear": tr_as("check", "shear over a gap"),
    "bearing": tr_as("check", "bearing"),
    "deflection_inst": tr_as("check", "instantaneous deflection"),
    "deflection_net_fin": tr_as("check", "net final deflection"),
    "deflection_fin": tr_as("check", "final deflection"),
}
"""By the check's id: its name in the middle of a sentence."""
_LEAST_UTILISATION = 0.1
"""The error of a smaller utilisation is measured against this, so that a check that hardly counts warns of nothing."""


def uplift_warnings(lifting: Sequence[Reactions]) -> Iterator[str]:
    if lifting:
        forces = ", ".join(
            f"{reaction.support.name} {as_text(significant(-reaction.shown.least, 3))} {reaction.unit.label}"
            for reaction in lifting
        )
        yield tr("Supports lift, at least locally. Anchor them for these design forces: {forces}.", forces=forces)


def mesh_warnings(setting: PlateSetting, checks: Sequence[Check], error: MeshAccuracy) -> Iterator[str]:
    for check in checks:
        if check.status is Status.PASS and check.utilisation + error.of(check) > 1:
            yield tr(
                "{check} passes by less than the mesh's estimated error. Confirm it with mesh fineness 2.",
                check=check.title,
            )
    inaccurate = [
        _CHECK_NAMES[check.id]
        for check in checks
        if error.of(check) > GREATEST_RELIABLE_ERROR * max(check.utilisation, _LEAST_UTILISATION)
    ]
    if inaccurate:
        yield tr(
            "The mesh's estimated error exceeds {share:.0%} in {checks}.",
            share=GREATEST_RELIABLE_ERROR,
            checks=joined(", ", inaccurate),
        )
    if setting.plate.mesh.thickness_order == 1:
        yield tr("Linear layers are too stiff: deflections can be 4 % too small. Use thickness_order 2 for design.")


def support_warnings(setting: PlateSetting) -> Iterator[str]:
    for first, second in combinations(setting.plan.supports, 2):
        if _are_clamping_pair(first, second, setting.h):
            yield tr(
                "The supports {first} and {second} are so close that they clamp the plate between them.",
                first=first.name,
                second=second.name,
            )
    for wall in setting.plan.supports:
        if wall.kind == "wall":
            yield from _short_stubs(setting, wall)


def _are_clamping_pair(first: Support, second: Support, h: float) -> bool:
    """Whether a parallel line or a column stands within 2h of an edge or a wall, without touching it."""
    is_parallel = first.area.along_x == second.area.along_x or second.is_column
    is_close = first.area.grown(2 * h).meets(second.area) and not first.area.meets(second.area)
    return not first.is_column and is_parallel and is_close


def _short_stubs(setting: PlateSetting, wall: Support) -> Iterator[str]:
    """Warns of a wall that ends just past a hinge, where the model lets a sliver of the wall carry the next panel."""
    start, end = wall.area.extent(wall.axis_along)
    for joint in setting.plan.joints:
        stub = min(joint.place - start, end - joint.place)
        if joint.axis == wall.axis_along and not joint.rigid and 0 < stub < BEARING_LENGTH * setting.h:
            yield tr(
                "The wall {wall} reaches only {length:.0f} mm past the joint {joint}, and the bearing on "
                "that stub is not checked by itself. End the wall at the joint to have the joint carry that load.",
                wall=wall.name,
                length=stub,
                joint=joint.name,
            )


def load_warnings(setting: PlateSetting) -> Iterator[str]:
    for case in setting.cases:
        if _stands_on_a_knife_edge(setting, case):
            yield tr(
                "The load '{name}' stands on a support, whose knife edge overstates its stresses. "
                "Put it on the wall below.",
                name=case.case.name,
            )
    if not setting.plate.loads:
        yield NO_LOADS
    for case in setting.cases:
        if case.case.action != "wind" and any(load.pressure < 0 for load in case.loads):
            yield upward_load_warning(case.case.kind, case.case.name)
    winds = [case for case in setting.cases if case.case.action == "wind"]
    if any(not _overlap(first, second) for first, second in combinations(winds, 2)):
        yield tr("Wind cases never act together. If they are zones of one wind, give them one name.")


def _stands_on_a_knife_edge(setting: PlateSetting, case: PlateCase) -> bool:
    return any(
        load.shape in ("line", "point") and support.area.grown(setting.h / 2).holds(load.area)
        for load in case.loads
        for support in setting.plan.line_supports
    )


def _overlap(first: PlateCase, second: PlateCase) -> bool:
    return any(one.area.within(other.area).area for one in first.loads for other in second.loads)
