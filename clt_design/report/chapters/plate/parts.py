"""A plate's chapter."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from clt_design.calc import Step
from clt_design.calc.units import KN, M
from clt_design.design.loading.combinations import describe
from clt_design.design.loading.patterns import Pattern
from clt_design.design.plate.joints import JointResult
from clt_design.design.plate.member import PlateResult
from clt_design.job.geometry.plate_plan import EDGES, JointLine
from clt_design.mechanics.rectangle import Rectangle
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
    checks_part,
    combinations_note,
    extras_parts,
    input_table,
    layup_figure,
    overview,
)
from clt_design.report.chapters.situations import situation_parts
from clt_design.report.figures.plate_contours import draw_fields, draw_modes, draw_profiles
from clt_design.report.figures.plate_plan import draw_mesh, draw_plan

_SUPPORTS_PER_TABLE = 6
_MODULI = ("E_L", "E_T", "E_R", "G_LT", "G_LR", "G_TR")
_JOINT_EFFECTS = {
    "shear": "Shear",
    "total_shear": "Net shear",
    "sagging_moment": "Sagging moment",
    "hogging_moment": "Hogging moment",
}
_BY_BAY = {Pattern.BY_SEGMENT: "bay by bay", Pattern.HALF_BY_SEGMENT: "half of it bay by bay"}
_PROBED = {"w": "mm", "σ_x": "MPa", "σ_y": "MPa", "σ_z": "MPa", "τ_yz": "MPa", "τ_xz": "MPa", "τ_xy": "MPa"}


def plate_parts(result: PlateResult, narrator: Narrator) -> list[Part]:
    plan = Figure(
        partial(draw_plan, result),
        "The plan with its supports, and the loads that cover only part of it. Lengths in m."
        + " Chain lines are joints, with rings where they are hinged." * bool(result.setting.plan.joints)
        + " Diamonds are the places at which Qk governs a stress." * any(each.is_Qk for each in result.setting.cases),
    )
    given = input_table(result.member, [*(f"edges_{name}" for name in EDGES), "mesh_memory_limit_GB"])
    weights = (load.size for each in result.setting.cases for load in each.loads if isinstance(load.size, Step))
    fields = "The first three under the loads that govern their check at the mark. Stresses are means over h × h."
    profiles = "Design stresses through the thickness at the governing places, in MPa. Tension is positive."
    modes = "With the permanent loads and any added mass. A screed's stiffness counts under vibration only."
    return [
        overview(result),
        Part("Input", [plan, given, *_geometry(result), _loads(result)], in_brief=True),
        Part("Layers", [layup_figure(result.panel, "x"), *_layers(result, narrator)]),
        Part("Mesh and its accuracy", _mesh(result)),
        Part("Load combinations", [narrator.work_out(*weights), _combinations(result)]),
        Part(
            "Deflections and stresses",
            [Figure(partial(draw_fields, result), fields), Figure(partial(draw_profiles, result), profiles)],
        ),
        checks_part(result, narrator),
        Part("Reactions", list(_reactions(result)), in_brief=True),
        *_joints(result),
        Part("Natural modes", [_frequencies(result), Figure(partial(draw_modes, result), modes)]),
        *_probes(result),
        *situation_parts(result, narrator),
        *extras_parts(result.extras, narrator),
    ]


def _extent(area: Rectangle, axis: int) -> str:
    return " to ".join(dict.fromkeys(f"{M.from_base(place):.5g}" for place in area.extent(axis)))


def _geometry(result: PlateResult) -> list[Table]:
    plan = result.setting.plan
    things = [(f"Opening {number}", area) for number, area in enumerate(plan.openings, 1)]
    for each in (each for each in plan.supports if each.name not in EDGES):
        things.append(
            (f"{each.kind.capitalize()} {each.name}" + f", {each.width:g} mm thick" * bool(each.width), each.area)
        )
    for joint in plan.joints:
        things.append((f"Joint {joint.name}, {_stiffness(joint)}", joint.line(*plan.outline.extent(1 - joint.axis))))
    rows: list[list[Cell]] = [[name, _extent(area, 0), _extent(area, 1)] for name, area in things]
    return [Table([Column("", 4), Column("x", 2, "m"), Column("y", 2, "m")], rows)] if rows else []


def _loads(result: PlateResult) -> Table:
    columns = [
        Column("Load case", 3, width=2.6),
        Column("Action", 2, width=2.1),
        numbers("Value"),
        Column("", width=0.7),
        Column("x", 1, "m", width=1.4),
        Column("y", 1, "m", width=1.4),
        Column("Remarks", 3, width=2.8),
    ]
    rows: list[list[Cell]] = []
    for each in result.setting.cases:
        case = each.case
        for index, load in enumerate(each.loads):
            heading = ["", ""] if index else [f"{case.label}  {case.name}", action_text(case)]
            where = (
                ["all", "all"]
                if load.area == result.setting.plan.outline
                else [_extent(load.area, axis) for axis in (0, 1)]
            )
            remarks = [
                load.remark,
                f"shown by itself at {each.places[0]}" if each.is_Qk and not index else "",
                "against uplift" * (case.self_weight == "least"),
                _BY_BAY.get(each.pattern, "") * (len(result.setting.bays) > 1),
                "excludes other wind" * (case.action == "wind"),
                f"alternative '{case.alternative}'" * bool(case.alternative),
            ]
            rows.append([*heading, load.size, load.size.unit.label, *where, "; ".join(filter(None, remarks))])
    return Table(columns, rows)


def _layers(result: PlateResult, narrator: Narrator) -> Iterator[Block]:
    layers = result.setting.layers
    materials = {ply.number: layer.material for ply, layer in zip(layers.owners, layers.laminate.layers, strict=True)}
    columns = [Column("Layer"), Column("Material", 2), numbers(symbol("t_i"), "mm")]
    columns += [numbers(symbol(name), "MPa", 0 if name in _MODULI[:3] else 1) for name in _MODULI]
    columns += [Column(Rich("$ν_LT$; $ν_LR$; $ν_TR$"), 2, numeric=True)]
    rows: list[list[Cell]] = []
    for ply in result.panel.plies:
        material = materials[ply.number]
        ratios = "; ".join(f"{each:.2g}" for each in (material.nu_LT, material.nu_LR, material.nu_TR))
        moduli = (getattr(material, name) for name in _MODULI)
        rows.append(
            [f"{ply.number} {'L' if ply.along_span else 'T'}", ply.timber.name, narrator.home(ply.t), *moduli, ratios]
        )
    note = "As modelled, in each layer's own axes: along the grain, across it, and through the thickness."
    if layers.twist_factor:
        note += " $G_LT$ is $κ_66$ times the timber's, which gives the panel its twisting stiffness."
        note += " 'clt-design section' works that out, and the effect of any gaps and cracks on the other moduli."
    yield Table(columns, rows, Rich(note))
    if layers.twist_factor:
        yield narrator.work_out(layers.twist_factor)


def _mesh(result: PlateResult) -> list[Block]:
    solution, error = result.analysis.solution, result.mesh_error
    mesh = solution.mesh
    sizes = [*mesh.x.sizes, *mesh.y.sizes]
    about = (
        f"{mesh.x.count} × {mesh.y.count} {mesh.element_name} elements of {min(sizes):.0f} to {max(sizes):.0f} mm, "
        f"with {mesh.size * solution.laminate.size} unknowns."
    )
    columns = [Column("Utilisation", 4), numbers("This mesh", decimals=3, span=2)]
    columns += [
        numbers("{} × {}".format(*error.elements), decimals=3, span=2),
        numbers("Estimated error", decimals=3, span=2),
    ]
    rows: list[list[Cell]] = [
        [check.title, check.utilisation, error.utilisations[check.id], error.of(check)]
        for check in result.analysis.checks
    ]
    note = f"The error goes with the elements' size squared, so it is {4 if error.is_finer else 1}/3 of the difference."
    if error.is_automatic:
        note = "The job's mesh is coarser than the automatic one, so its error is the difference from that."
    return [Paragraph(about), Figure(partial(draw_mesh, result), "The mesh."), Table(columns, rows, note)]


def _combinations(result: PlateResult) -> Table:
    setting = result.setting
    rows: list[list[Cell]] = [
        [each.name, Verbatim(each.rule), describe(envelope.cases, each), each.kmod]
        for envelope in (setting.ultimate, *setting.situations.deflections.values())
        for each in envelope.combinations
    ]
    columns = [Column(""), Column("Rule"), Column("Combination", 9), numbers(symbol("k_mod"))]
    return Table(
        columns,
        rows,
        combinations_note(setting.situations.deflections),
    )


def _reactions(result: PlateResult) -> Iterator[Table]:
    titles = [f"{each.case.label}  {each.case.name}" for each in result.setting.cases]
    sums = np.sum([each.totals for each in result.reactions], axis=0)
    for first in range(0, len(result.reactions), _SUPPORTS_PER_TABLE):
        shown, is_last = (
            result.reactions[first : first + _SUPPORTS_PER_TABLE],
            first + _SUPPORTS_PER_TABLE >= len(result.reactions),
        )
        series = {each.support.name: each.totals for each in shown} | (
            {"All": sums, "Loads": result.applied} if is_last else {}
        )
        columns = [Column("Characteristic reactions", 4), *(numbers(name, "kN", 2) for name in series)]
        rows: list[list[Cell]] = [
            [title, *(KN.from_base(each[i]) for each in series.values())] for i, title in enumerate(titles)
        ]
        yield Table(columns, rows)
    rows = []
    for each in result.reactions:
        is_column = each.support.kind == "column"
        forces = (KN.from_base(force) if is_column else force for force in each.design)
        rows.append([f"{each.support.name}, {each.support.kind}", *forces, "kN" if is_column else "kN/m"])
    columns = [
        Column("Design reactions", 4),
        numbers("Greatest", decimals=2, span=2),
        numbers("Least, with EQU", decimals=2, span=2),
        Column(""),
    ]
    yield Table(
        columns,
        rows,
        "For an edge or a wall, the mean over its worst metre, and against uplift over 2h. A negative reaction lifts.",
    )


def _stiffness(joint: JointLine) -> str:
    return "rigid" if joint.rigid else "hinged"


def _joints(result: PlateResult) -> list[Part]:
    if not result.joints:
        return []
    note = (
        "For the connections, which are not checked. Values per metre are means over the worst metre, and the net "
        "shear is the sum along the joint. Imposed load acts panel by panel. Where a force has a second, smaller "
        "value, that one governs a timber connection by its lower $k_mod$."
    )
    tables = [_joint_forces("Design forces", result.joints, Rich(note))]
    if result.joints_in_fire:
        note = "The joints are taken to pass these forces throughout the fire. Protect their connections accordingly."
        tables.append(_joint_forces("In fire", result.joints_in_fire, note))
    return [Part("Joints", tables, in_brief=True)]


def _joint_forces(title: str, joints: Sequence[JointResult], note: str) -> Table:
    columns = [
        Column(title, 2, width=2.6),
        Column("", 2, width=1.7),
        numbers("Value", decimals=2),
        Column("", width=0.8),
        Column("Place", 2, width=1.3),
        numbers(symbol("k_mod"), decimals=2),
        Column("Combination", 3, width=3.6),
    ]
    rows: list[list[Cell]] = []
    for found in joints:
        name = f"{found.joint.name}, {_stiffness(found.joint)}, {found.joint.position}"
        for index, each in enumerate(found.forces):
            force: list[Cell] = [_JOINT_EFFECTS[each.effect], each.shown, each.unit.label]
            rows.append([name * (not index), *force, each.place, each.kmod, each.combination])
    return Table(columns, rows, note)


def _frequencies(result: PlateResult) -> Table:
    frequencies = result.analysis.solution.frequencies.tolist()
    return Table([numbers(symbol(f"f_{i + 1}"), "Hz", 2) for i in range(len(frequencies))], [frequencies])


def _probes(result: PlateResult) -> list[Part]:
    columns = [
        Column("Probe", 2, width=2.8),
        Column("Load case", 3, width=2.2),
        *(numbers(symbol(name), unit, 3) for name, unit in _PROBED.items()),
    ]
    rows: list[list[Cell]] = []
    for number, (probe, values) in enumerate(zip(result.member.probes, result.probes, strict=True), 1):
        where = f"{number}: {probe.x_m:g}; {probe.y_m:g} m, {probe.depth_mm:g} mm deep"
        shown = [
            (each.case, column)
            for each, column in zip(result.setting.cases, values.T, strict=True)
            if each.case.self_weight != "least"
        ]
        rows += [
            [where * (not i), f"{case.label}  {case.name}", *column.tolist()] for i, (case, column) in enumerate(shown)
        ]
    note = "Characteristic values at the point, not means. With gaps they are the model's, spread over boards and gaps."
    return [Part("Probes", [Table(columns, rows, note)])] if rows else []
