"""A plate's chapter."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from clt_design.calc import Step
from clt_design.calc.units import KN, M
from clt_design.design.loading.combinations import describe
from clt_design.design.loading.patterns import Pattern
from clt_design.design.plate.accuracy import MeshAccuracy
from clt_design.design.plate.joints import JointResult
from clt_design.design.plate.loads import PlacedLoad, PlateCase
from clt_design.design.plate.member import PlateResult
from clt_design.job.geometry.plate_plan import EDGES, JointLine, Support
from clt_design.locale import joined, sentences, tr, tr_as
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
    alternative_text,
    case_title,
    checks_part,
    combinations_note,
    combinations_part,
    extras_parts,
    input_table,
    layup_figure,
    overview,
)
from clt_design.report.chapters.situations import situation_parts
from clt_design.report.figures.plate_contours import draw_fields, draw_modes, draw_profiles
from clt_design.report.figures.plate_plan import SUPPORT_KINDS, draw_mesh, draw_plan

_SUPPORTS_PER_TABLE = 6
_MODULI = {"E_L": 0, "E_T": 0, "E_R": 0, "G_LT": 1, "G_LR": 1, "G_TR": 1}
"""With the decimals of each."""
_JOINT_EFFECTS = {
    "shear": tr_as("force in a joint", "Shear"),
    "total_shear": tr("Net shear"),
    "sagging_moment": tr("Sagging moment"),
    "hogging_moment": tr("Hogging moment"),
}
_BY_BAY = {Pattern.BY_SEGMENT: tr("bay by bay"), Pattern.HALF_BY_SEGMENT: tr("half of it bay by bay")}
_PROBED = {"w": "mm", "σ_x": "MPa", "σ_y": "MPa", "σ_z": "MPa", "τ_yz": "MPa", "τ_xz": "MPa", "τ_xy": "MPa"}


def plate_parts(result: PlateResult, narrator: Narrator) -> list[Part]:
    given = input_table(result.member, [*(f"edges_{name}" for name in EDGES), "mesh_memory_limit_GB"])
    return [
        overview(result, with_clauses=not narrator.tells_all),
        Part(tr("Input"), [_plan(result), given, *_geometry(result), _loads(result)], in_brief=True),
        Part(tr("Layers"), [layup_figure(result.panel, "x"), *_layers(result, narrator)]),
        Part(tr("Mesh and its accuracy"), _mesh(result, with_figure=narrator.tells_all)),
        _load_combinations(result, narrator),
        Part(tr("Deflections and stresses"), _fields(result, with_profiles=narrator.tells_all)),
        checks_part(result, narrator),
        Part(tr("Reactions"), [*_characteristic_reactions(result), _design_reactions(result)], in_brief=True),
        *_joints(result),
        *([Part(tr("Natural modes"), _modes(result))] if narrator.tells_all else []),
        *_probes(result),
        *situation_parts(result, narrator),
        *extras_parts(result.extras, narrator),
    ]


def _plan(result: PlateResult) -> Figure:
    has_Qk = any(case.is_Qk for case in result.setting.cases)
    caption = sentences(
        tr("The plan with its supports, and the loads that cover only part of it. Lengths in m."),
        tr("Chain lines are joints, with rings where they are hinged.") if result.setting.plan.joints else "",
        tr("Diamonds are the places at which Qk governs a stress.") if has_Qk else "",
    )
    return Figure(partial(draw_plan, result), caption)


def _extent(area: Rectangle, axis: int) -> str:
    start, end = (f"{M.from_base(place):.5g}" for place in area.extent(axis))
    return start if start == end else tr("{start} to {end}", start=start, end=end)


def _geometry(result: PlateResult) -> list[Table]:
    plan = result.setting.plan
    areas: list[tuple[str, Rectangle]] = [
        (tr("Opening {number}", number=number), area) for number, area in enumerate(plan.openings, 1)
    ]
    areas += [(_support_title(support), support.area) for support in plan.supports if support.name not in EDGES]
    for joint in plan.joints:
        title = tr("Joint {name}, {kind}", name=joint.name, kind=_joint_kind(joint))
        areas.append((title, joint.line(*plan.outline.extent(1 - joint.axis))))
    rows: list[list[Cell]] = [[title, _extent(area, 0), _extent(area, 1)] for title, area in areas]
    return [Table([Column("", 4), Column("x", 2, "m"), Column("y", 2, "m")], rows)] if rows else []


def _support_title(support: Support) -> str:
    if support.is_column:
        return tr("Column {name}", name=support.name)
    if support.width:
        return tr("Wall {name}, {thickness:g} mm thick", name=support.name, thickness=support.width)
    return tr("Wall {name}", name=support.name)


def _loads(result: PlateResult) -> Table:
    columns = [
        Column(tr("Load case"), 3, width=2.6),
        Column(tr("Action"), 2, width=2.1),
        numbers(tr("Value")),
        Column("", width=0.7),
        Column("x", 1, "m", width=1.4),
        Column("y", 1, "m", width=1.4),
        Column(tr("Remarks"), 3, width=2.8),
    ]
    setting = result.setting
    rows: list[list[Cell]] = []
    for case in setting.cases:
        for index, load in enumerate(case.loads):
            heading = ["", ""] if index else [case_title(case.case), action_text(case.case)]
            is_everywhere = load.area == setting.plan.outline
            extents = [tr_as("extent of a load", "all") if is_everywhere else _extent(load.area, i) for i in (0, 1)]
            remarks = _load_remarks(case, load, is_first=not index, has_bays=len(setting.bays) > 1)
            rows.append([*heading, load.size, load.size.unit.label, *extents, remarks])
    return Table(columns, rows)


def _load_remarks(plate_case: PlateCase, load: PlacedLoad, is_first: bool, has_bays: bool) -> str:
    case, shows_Qk = plate_case.case, plate_case.is_Qk and is_first
    remarks = [
        load.remark,
        tr("shown by itself at {place}", place=plate_case.places[0].position) if shows_Qk else "",
        tr("against uplift") if case.self_weight == "least" else "",
        _BY_BAY.get(plate_case.pattern) if has_bays else "",
        tr("excludes other wind") if case.action == "wind" else "",
        alternative_text(case),
    ]
    return joined("; ", remarks)


def _layers(result: PlateResult, narrator: Narrator) -> Iterator[Block]:
    layers = result.setting.layers
    columns = [Column(tr("Layer")), Column(tr("Material"), 2), numbers(symbol("t_i"), "mm")]
    columns += [numbers(symbol(name), "MPa", decimals) for name, decimals in _MODULI.items()]
    columns += [Column(Rich("$ν_LT$; $ν_LR$; $ν_TR$"), 2, numeric=True)]
    rows: list[list[Cell]] = []
    for ply in result.panel.plies:
        material = layers.solids_by_ply_number[ply.number].material
        ratios = "; ".join(f"{ratio:.2g}" for ratio in (material.nu_LT, material.nu_LR, material.nu_TR))
        moduli = (getattr(material, name) for name in _MODULI)
        rows.append([ply.label, ply.timber.name, narrator.home(ply.t), *moduli, ratios])
    note = tr("As modelled, in each layer's own axes: along the grain, across it, and through the thickness.")
    if layers.twist_factor:
        on_twisting = tr(
            "$G_LT$ is $κ_66$ times the timber's, which gives the panel its twisting stiffness. "
            "'clt-design section' works that out, and the effect of any gaps and cracks on the other moduli."
        )
        note = sentences(note, on_twisting)
    yield Table(columns, rows, Rich(note))
    if layers.twist_factor:
        yield narrator.work_out(layers.twist_factor)


def _mesh(result: PlateResult, with_figure: bool) -> list[Block]:
    solution, error = result.analysis.solution, result.mesh_error
    mesh = solution.mesh
    sizes = [*mesh.x.sizes, *mesh.y.sizes]
    about = tr(
        "{in_x} × {in_y} {element} elements of {smallest:.0f} to {largest:.0f} mm, with {unknowns} unknowns.",
        in_x=mesh.x.count,
        in_y=mesh.y.count,
        element=mesh.element_name,
        smallest=min(sizes),
        largest=max(sizes),
        unknowns=mesh.size * solution.laminate.size,
    )
    columns = [
        Column(tr("Utilisation"), 4),
        numbers(tr("This mesh"), decimals=3, span=2),
        numbers("{} × {}".format(*error.elements), decimals=3, span=2),
        numbers(tr("Estimated error"), decimals=3, span=2),
    ]
    rows: list[list[Cell]] = [
        [check.title, check.utilisation, error.utilisations[check.id], error.of(check)]
        for check in result.analysis.checks
    ]
    figure = Figure(partial(draw_mesh, result), tr("The mesh."))
    return [Paragraph(about), *([figure] if with_figure else []), Table(columns, rows, _error_note(error))]


def _error_note(error: MeshAccuracy) -> str:
    if error.is_automatic:
        return tr("The job's mesh is coarser than the automatic one, so its error is the difference from that.")
    return tr(
        "The error goes with the elements' size squared, so it is {fraction} of the difference.",
        fraction="4/3" if error.is_finer else "1/3",
    )


def _load_combinations(result: PlateResult, narrator: Narrator) -> Part:
    weights = narrator.work_out(*(load.size for load in result.setting.loads if isinstance(load.size, Step)))
    return combinations_part(weights, partial(_combinations, result), narrator)


def _combinations(result: PlateResult) -> Table:
    setting = result.setting
    rows: list[list[Cell]] = [
        [combination.name, Verbatim(combination.rule), describe(envelope.cases, combination), combination.kmod]
        for envelope in (setting.ultimate, *setting.situations.deflections.values())
        for combination in envelope.combinations
    ]
    columns = [Column(""), Column(tr("Rule")), Column(tr("Combination"), 9), numbers(symbol("k_mod"))]
    return Table(columns, rows, combinations_note(setting.situations.deflections))


def _fields(result: PlateResult, with_profiles: bool) -> list[Figure]:
    in_plan = tr("The first three under the loads that govern their check at the mark. Stresses are means over h × h.")
    in_depth = tr("Design stresses through the thickness at the governing places, in MPa. Tension is positive.")
    profiles = [Figure(partial(draw_profiles, result), in_depth)] if with_profiles else []
    return [Figure(partial(draw_fields, result), in_plan), *profiles]


def _characteristic_reactions(result: PlateResult) -> Iterator[Table]:
    """A few supports to a table. The last table also sets the sum of all reactions beside the sum of the loads."""
    titles = [case_title(case.case) for case in result.setting.cases]
    sums = np.sum([reactions.totals for reactions in result.reactions], axis=0)
    for first in range(0, len(result.reactions), _SUPPORTS_PER_TABLE):
        end = first + _SUPPORTS_PER_TABLE
        series = [(reactions.support.name, reactions.totals) for reactions in result.reactions[first:end]]
        if end >= len(result.reactions):
            series += [(tr_as("supports", "All"), sums), (tr("Loads"), result.total_loads)]
        columns = [Column(tr("Characteristic reactions"), 4), *(numbers(head, "kN", 2) for head, _ in series)]
        rows: list[list[Cell]] = [
            [title, *(KN.from_base(by_case[i]) for _, by_case in series)] for i, title in enumerate(titles)
        ]
        yield Table(columns, rows)


def _design_reactions(result: PlateResult) -> Table:
    columns = [
        Column(tr("Design reactions"), 4),
        numbers(tr("Greatest"), decimals=2, span=2),
        numbers(tr("Least, with EQU"), decimals=2, span=2),
        Column(""),
    ]
    rows: list[list[Cell]] = []
    for reactions in result.reactions:
        title = joined(", ", [reactions.support.name, SUPPORT_KINDS[reactions.support.kind]])
        rows.append([title, *reactions.shown, reactions.unit.label])
    note = tr(
        "For an edge or a wall, the mean over its worst metre, and against uplift over 2h. A negative reaction lifts."
    )
    return Table(columns, rows, note)


def _joint_kind(joint: JointLine) -> str:
    return tr_as("joint", "rigid") if joint.rigid else tr_as("joint", "hinged")


def _joints(result: PlateResult) -> list[Part]:
    if not result.joints:
        return []
    note = tr(
        "For the connections, which are not checked. Values per metre are means over the worst metre, and the net "
        "shear is the sum along the joint. Imposed load acts panel by panel. Where a force has a second, smaller "
        "value, that one governs a timber connection by its lower $k_mod$."
    )
    tables = [_joint_forces(tr("Design forces"), result.joints, Rich(note))]
    if result.joints_in_fire:
        note = tr(
            "The joints are taken to pass these forces throughout the fire. Protect their connections accordingly."
        )
        tables.append(_joint_forces(tr("In fire"), result.joints_in_fire, note))
    return [Part(tr("Joints"), tables, in_brief=True)]


def _joint_forces(title: str, results: Sequence[JointResult], note: str) -> Table:
    columns = [
        Column(title, 2, width=2.6),
        Column("", 2, width=1.7),
        numbers(tr("Value"), decimals=2),
        Column("", width=0.8),
        Column(tr("Place"), 2, width=1.3),
        numbers(symbol("k_mod"), decimals=2),
        Column(tr("Combination"), 3, width=3.6),
    ]
    rows: list[list[Cell]] = []
    for result in results:
        name = joined(", ", [result.joint.name, _joint_kind(result.joint), result.joint.position])
        for index, force in enumerate(result.forces):
            value: list[Cell] = [_JOINT_EFFECTS[force.effect], force.shown, force.unit.label]
            rows.append(["" if index else name, *value, force.place, force.kmod, force.combination])
    return Table(columns, rows, note)


def _modes(result: PlateResult) -> list[Block]:
    frequencies = result.analysis.solution.frequencies.tolist()
    columns = [numbers(symbol(f"f_{i + 1}"), "Hz", 2) for i in range(len(frequencies))]
    caption = tr("With the permanent loads and any added mass. A screed's stiffness counts under vibration only.")
    return [Table(columns, [frequencies]), Figure(partial(draw_modes, result), caption)]


def _probes(result: PlateResult) -> list[Part]:
    columns = [
        Column(tr("Probe"), 2, width=2.8),
        Column(tr("Load case"), 3, width=2.2),
        *(numbers(symbol(name), unit, 3) for name, unit in _PROBED.items()),
    ]
    cases = [(i, each.case) for i, each in enumerate(result.setting.cases) if each.case.self_weight != "least"]
    rows: list[list[Cell]] = []
    for number, (probe, values) in enumerate(zip(result.member.probes, result.probes, strict=True), 1):
        where = tr(
            "{number}: {x:g}; {y:g} m, {depth:g} mm deep", number=number, x=probe.x_m, y=probe.y_m, depth=probe.depth_mm
        )
        for row, (index, case) in enumerate(cases):
            rows.append(["" if row else where, case_title(case), *values[:, index].tolist()])
    note = tr(
        "Characteristic values at the point, not means. With gaps they are the model's, spread over boards and gaps."
    )
    return [Part(tr("Probes"), [Table(columns, rows, note)])] if rows else []
