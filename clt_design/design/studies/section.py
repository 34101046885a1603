"""A layup on its own: both directions, its plate stiffness, and how that changes with gaps and cracks."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from clt_design.calc import Quantity
from clt_design.design.job_warnings import material_warnings
from clt_design.design.panel.movement import Expansion, Movement, movements
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import PlateStiffness, plate_stiffness
from clt_design.design.run import basis_of
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.standards.basis import Basis

_GAPS = np.linspace(0, 1, 21) ** 2 * 3
"""Times the board's width."""
_DENSITIES = np.linspace(0, 1, 21)

Curves = dict[str, list[float]]
"""By JSON key. The first is the variable."""


@dataclass(frozen=True)
class SectionStudy:
    job: Job
    member: Member
    basis: Basis
    x: Panel
    y: Panel
    plate: PlateStiffness
    movements: list[Movement]
    warnings: list[str]
    against_gap: Curves
    """With unglued edges, and no cracks."""
    against_cracks: Curves
    """With glued edges, and no gaps."""
    cracks_note: str


def study_section(job: Job) -> SectionStudy:
    """Of the job's only member."""
    member, basis = job.floor[0], basis_of(job)
    x, y, plate = _both_ways(member, basis)
    moved, note = movements(member, x)
    against_cracks, cracks_note = _against_cracks(member, basis)
    warnings = [*material_warnings(job, basis), *x.warnings(), *y.warnings(), *plate.warnings, note]
    warnings = list(filter(None, dict.fromkeys(warnings)))
    return SectionStudy(
        job, member, basis, x, y, plate, moved, warnings, _against_gap(member, basis), against_cracks, cracks_note
    )


def _both_ways(member: Member, basis: Basis) -> tuple[Panel, Panel, PlateStiffness]:
    x = Panel(member, basis)
    y = Panel(member, basis, across=x)
    return x, y, plate_stiffness(member, x, y)


def _varied(member: Member, **changes: Any) -> Member:
    return member.model_copy(update={"gap_mm": 0.0, "gap_cross_mm": None, "crack_spacing_mm": None} | changes)


def _as_curves(rows: list[dict[str, float]]) -> Curves:
    return {key: [row[key] for row in rows] for key in rows[0]}


def _against_gap(member: Member, basis: Basis) -> Curves:
    keys = {"D11": "D11_kNm", "D66": "D66_kNm", "S44": "S44_kN_m", "A66": "A66_kN_m"}
    rows = []
    for gap in (_GAPS * member.board_width_mm).round(6).tolist():
        entries = _both_ways(_varied(member, edge_glued=False, gap_mm=gap), basis)[2].entries
        rows.append({"gap_mm": gap} | {key: entries[name].shown for name, key in keys.items()})
    return _as_curves(rows)


def _against_cracks(member: Member, basis: Basis) -> tuple[Curves, str]:
    cracking = Panel(_varied(member, edge_glued=True, crack_spacing_mm=member.board_width_mm), basis).cracking
    assert cracking
    rows = []
    for density in _DENSITIES.round(6).tolist():
        spacing = cracking.density_thickness / density if density else None
        varied = _varied(member, edge_glued=True, crack_spacing_mm=spacing)
        x, _, plate = _both_ways(varied, basis)
        A11, A22, A12, A66 = (
            float(plate.entries.get(name, 0)) / float(x.section.h) for name in ("A11", "A22", "A12", "A66")
        )
        row = {"crack_density": density, "Ex_MPa": A11 - A12**2 / A22, "Ey_MPa": A22 - A12**2 / A11, "Gxy_MPa": A66}
        row |= {"nu_xy": A12 / A22, "nu_yx": A12 / A11}
        expansion = Expansion(varied, x)
        for name, suffix in (("beta", ""), ("alpha", "_ppm_K")):
            free = [[Quantity("", ply.timber[f"{name}_{way}"].shown) for way in "LT"] for ply in x.plies]
            strains = expansion.strains([(along, across) for along, across in free])[0 if density else 1]
            row |= {f"{name}_{axis}{suffix}": float(each) for axis, each in zip("xy", strains, strict=True)}
        rows.append(row)
    return _as_curves(rows), cracking.note
