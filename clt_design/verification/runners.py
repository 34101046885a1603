"""Turns a case's input into calls of the program, and its results into plain data. Nothing is calculated here."""

import math
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from clt_design import mechanics
from clt_design.design.run import check
from clt_design.job.files.parse import RawJob, parse_job
from clt_design.mechanics import layerwise
from clt_design.report.json.results import results_data

Found = dict[str, Any]


def job(**data: Any) -> Found:
    """The whole way that a user's job takes, up to what `check --json` prints."""
    return results_data(check(parse_job(RawJob(data), "case")))


def _plies(layup: str) -> list[tuple[float, bool]]:
    """Each layer's thickness, and whether it runs along the span, as the first does."""
    return [(float(t), i % 2 == 0) for i, t in enumerate(layup.split("-"))]


def _section(layup: str, along: tuple[float, float], across: tuple[float, float], b: float) -> mechanics.Section:
    """`along` and `across` are the two kinds of layer's E and G."""
    layers = [mechanics.Layer(t, *(along if is_along else across)) for t, is_along in _plies(layup)]
    return mechanics.analyse_section(layers, b)


def net_section(layup: str, width_mm: float) -> Found:
    """In cm. With E = 1, a stiffness is a property of the section."""
    x, y = _section(layup, (1, 1), (0, 1), width_mm), _section(layup, (0, 1), (1, 1), width_mm)
    found = {"A_x": x.EA / 1e2, "A_y": y.EA / 1e2, "I_x": x.EI / 1e4, "I_y": y.EI / 1e4}
    return found | {"W_x": x.EI / x.outer_fibre(0) / 1e3, "S_R": x.greatest_ES(1) / 1e3}


def gamma(layup: str, span_mm: float, width_mm: float, E_MPa: float, G_r_MPa: float) -> Found:
    rigid = _section(layup, (E_MPa, 1), (0, G_r_MPa), width_mm)
    effective = mechanics.Gamma(rigid, [along for _, along in _plies(layup)]).effective_section(span_mm)
    return {"I_net": rigid.EI / E_MPa / 1e4, "I_ef": effective.EI / E_MPa / 1e4, "gamma": effective.z[0] / rigid.z[0]}


def layered_beam(
    layup: str,
    span_mm: float,
    a_mm: float,
    F_kN: float,
    width_mm: float,
    E_0_MPa: float,
    E_90_MPa: float,
    G_r_MPa: float,
) -> Found:
    section = _section(layup, (E_0_MPa, 1), (E_90_MPa, G_r_MPa), width_mm)
    theory = mechanics.analyse_layered(section, [along for _, along in _plies(layup)]).theory
    loads = [mechanics.PointLoad(500 * F_kN, at) for at in (a_mm, span_mm - a_mm)]
    w = mechanics.Beam(span_mm, (0, span_mm), theory).solve([loads]).at(span_mm / 2)["w"][0, 0]
    return {"B_0": theory.B_0, "B_s": theory.B_s, "k": theory.k, "lambda": theory.mu * span_mm, "w": w}


def gaps(layup: str, board_width_mm: float, gap_mm: float, E_MPa: float, G_MPa: float, G_r_MPa: float) -> Found:
    layers = [mechanics.BoardLayer(t, along, E_MPa, G_MPa, G_r_MPa) for t, along in _plies(layup)]
    return asdict(mechanics.analyse_gaps(layers, mechanics.Boards(board_width_mm, gap_mm)))


def cracks(layup: str, crack_spacing_mm: Sequence[float], beta_t: float, **timber: float) -> Found:
    """The spacings are those of the core and of the faces."""
    moduli = [timber[f"{key}_MPa"] for key in ("E_L", "E_t", "E_r", "G_Lt", "G_Lr", "G_r")]
    wood = mechanics.Wood(*moduli, *(timber[key] for key in ("nu_Lt", "nu_Lr", "nu_tr")))
    t, (in_core, in_faces) = [t for t, _ in _plies(layup)], crack_spacing_mm
    if len(t) == 3:
        panel = mechanics.cracked_three_layers(wood, t[1] / 2, t[0], in_core / 2, in_faces / 2)
    else:
        panel = mechanics.effective_layer(wood, t[0], in_core).panel(len(t))
    found = {key: getattr(panel, key) for key in ("E11", "E22", "G12", "nu12")}
    return found | dict(zip(("beta1", "beta2"), panel.expansions(0.0, beta_t), strict=True))


def critical_load(EI_kNm2_m: float, GA_kN_m: float, height_mm: float) -> Found:
    columns = (mechanics.Column(EI_kNm2_m * 1e9, GA, height_mm, 0, 1, 1, 1) for GA in (1e30, GA_kN_m * 1e3))
    return {key: column.P_cr / 1e3 for key, column in zip(("P_E", "P_cr"), columns, strict=True)}


def column(
    layup: str,
    solid_share: Sequence[float],
    height_mm: float,
    bow_mm: float,
    k_def: Sequence[float],
    k_mod: Sequence[float],
    **MPa: float,
) -> Found:
    moduli = {True: (MPa["E_0_MPa"], MPa["G_MPa"]), False: (MPa["E_90_MPa"], MPa["G_r_MPa"])}
    layers = [
        mechanics.Layer(t, share * moduli[along][0], share * moduli[along][1])
        for (t, along), share in zip(_plies(layup), solid_share, strict=True)
    ]
    section = mechanics.analyse_section(layers)
    short = mechanics.Column.of_section(section, height_mm, bow_mm, MPa["sigma_u_MPa"], MPa["tau_u_MPa"])
    found: Found = {"EA": section.EA / 1e3, "EI": section.EI / 1e9, "GA": section.GA / 1e3}
    for term, each in (("short", short), ("long", short.long_term(*k_def, *k_mod))):
        found[term] = {"P_cr": each.P_cr / 1e3, "chi_normal": each.chi_normal, "chi_shear": each.chi_shear}
    return found


def _on_diaphragms(side: float, elements: int, element: str) -> tuple[layerwise.Mesh, list[layerwise.LineSupport]]:
    axis, a = layerwise.Axis(np.linspace(0, side, elements + 1)), side
    edges = ((0, 0, 0, a), (a, a, 0, a), (0, a, 0, 0), (0, a, a, a))
    supports = [layerwise.LineSupport(layerwise.Rectangle(*each), "diaphragm") for each in edges]
    return layerwise.Mesh(axis, axis, element=element), supports


def _solid(E_L: float, E_T: float, G: float, G_r: float, nu: Sequence[float]) -> layerwise.Orthotropic:
    return layerwise.Orthotropic(E_L, E_T, E_T, G, G, G_r, *nu)


def pagano(plies: str, S: float, elements_a_side: int, layers_a_ply: int, **material: Any) -> Found:
    """Of thickness 1 under a peak load of 1, in Pagano's dimensionless form."""
    along, solid = [angle == "0" for angle in plies.split("/")], _solid(**material)
    t = 1 / (len(along) * layers_a_ply)
    laminate = layerwise.Laminate([layerwise.SolidLayer(t, solid, x) for x in along for _ in range(layers_a_ply)])
    mesh, supports = _on_diaphragms(S, elements_a_side, "Q8")
    load = layerwise.Pressure(mesh.outline, lambda x, y: np.sin(math.pi * x / S) * np.sin(math.pi * y / S))
    solution, c = layerwise.LayerwisePlate(mesh, laminate, supports).solve([[load]]), S / 2
    in_core = 1 / len(along) + 1e-6
    return {
        "w": 100 * solution.displacement(c, c, 0.5)[2, 0] / S**4,
        "sx": abs(solution.stress(c, c, 0)[0, 0]) / S**2,
        "sy": abs(solution.stress(c, c, in_core)[1, 0]) / S**2,
        "txy": abs(solution.stress(0, 0, 1)[5, 0]) / S**2,
        "txz": abs(solution.stress(0, c, 0.5)[4, 0]) / S,
        "tyz": abs(solution.stress(c, 0, 0.5)[3, 0]) / S,
    }


def linear_layers(
    layup: str,
    side_mm: float,
    element: str,
    elements_a_side: int,
    loads: int,
    F_kN: float,
    patch_mm: float,
    **wood: Any,
) -> Found:
    solid = _solid(*(wood[key] for key in ("E_L_MPa", "E_T_MPa", "G_MPa", "G_r_MPa", "nu")))
    laminate = layerwise.Laminate([layerwise.SolidLayer(t, solid, along) for t, along in _plies(layup)], 1)
    mesh, supports = _on_diaphragms(side_mm, elements_a_side, element)
    places = [side_mm / 2] if loads == 1 else [side_mm / 4, 3 * side_mm / 4]
    patches = [layerwise.Rectangle(x, x, y, y).grown(patch_mm / 2) for x in places for y in places]
    case = [layerwise.Pressure(each, 1000 * F_kN / patch_mm**2) for each in patches]
    solution = layerwise.LayerwisePlate(mesh, laminate, supports, integration="reduced").solve([case])
    return {"w": solution.displacement(side_mm / 2, side_mm / 2, laminate.h)[2, 0]}


RUNNERS: dict[str, Callable[..., Found]] = {
    each.__name__: each
    for each in (job, net_section, gamma, layered_beam, gaps, cracks, critical_load, column, pagano, linear_layers)
}
