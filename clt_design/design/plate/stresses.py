"""The stress checks of a plate, in every layer's own axes.

Stresses are singular at the corners of openings, over line supports and at clamped edges. So each is checked as its
mean over the solid part of a square whose side is the plate's thickness, which a finer mesh does not keep raising.
The square ends at a hinge, as it does at an edge.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from clt_design.calc import Check, Term
from clt_design.calc.check import first_greatest, merged, worst_index
from clt_design.calc.units import MPA
from clt_design.design import checks
from clt_design.design.panel.faces import layered_section, own_first_moment, own_modulus
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plies import Ply
from clt_design.design.plate.layers import Layers, solid_share
from clt_design.design.plate.search import Search
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.mechanics.layerwise import PlateSolution
from clt_design.mechanics.layerwise.recovery import LAYER_MEAN, between_places
from clt_design.mechanics.layerwise.thickness import SX, SY, TXY, TXZ, TYZ
from clt_design.mechanics.numbers import Array
from clt_design.standards.basis import Basis, Timber

_Formula = Callable[[Term, Term, Timber, str, Basis], Check]
_FACES = (0.0, 1.0)
_THROUGH = tuple(np.linspace(0, 1, 7))
NAMES = {SX: "σ_x", SY: "σ_y", TXZ: "τ_xz", TYZ: "τ_yz", TXY: "τ_xy"}


@dataclass(frozen=True)
class Fibre:
    ply: Ply
    place: float
    """From 0 at the layer's top to 1 at its bottom."""
    stress: int
    weights: Array
    """From the model's stresses, by layer, place and stress, to that in the timber."""


@dataclass(frozen=True)
class StressFound:
    check: Check
    fibre: Fibre
    point: int
    utilisations: Array
    """At each point, the greatest of all layers and combinations."""
    field: Array
    """The governing fibre's design stress at each point, under the governing loads."""
    profile: Array
    """The same through the thickness at the governing point, by layer and place."""
    pressures: Array
    """The design value of each unit load, under the governing loads."""


def _shear(stress: Term, kmod: Term, timber: Timber, subject: str, basis: Basis) -> Check:
    return checks.shear(stress, None, kmod, timber, subject, basis)


def _rolling(stress: Term, kmod: Term, timber: Timber, subject: str, basis: Basis) -> Check:
    return checks.rolling_shear(stress, None, kmod, timber, subject, basis)


_KINDS: dict[str, tuple[str, _Formula]] = {
    "bending": ("Bending", checks.bending),
    "shear": ("Shear", _shear),
    "rolling_shear": ("Rolling shear", _rolling),
    "twisting_shear": ("Shear from twisting", _shear),
    "gap_bending": ("Bending over a gap", checks.bending),
    "gap_shear": ("Shear over a gap", _shear),
}


def _window(setting: PlateSetting, layers: Layers) -> list[float]:
    """The sides, in x and y, over which a stress is averaged. Only a whole cross layer shares it between boards."""
    left = dict.fromkeys((ply.number for ply in layers.owners), 0.0)
    for ply, t in zip(layers.owners, layers.laminate.t, strict=True):
        left[ply.number] += t
    whole = {ply.along_span for ply in layers.owners if left[ply.number] > float(ply.t) - 1e-6}
    loose = {not ply.along_span for ply in layers.owners} - whole
    board = min(setting.h, setting.plate.board_width_mm)
    return [board if along_x in loose else setting.h for along_x in (True, False)]


def mean_stresses(setting: PlateSetting, solution: PlateSolution, layers: Layers) -> Any:
    """Indexed by unit load, by layer, place and stress together, and by point."""
    mesh, order, window = solution.mesh, solution.mesh.element.order, _window(setting, layers)
    in_x, in_y = (
        axis.integrals((at - side / 2).clip(*axis.panel_at(at)), (at + side / 2).clip(*axis.panel_at(at)), order)
        for axis, at, side in zip((mesh.x, mesh.y), setting.grid, window, strict=True)
    )
    solid = in_x @ mesh.solid.repeat(order, 0).repeat(order, 1) @ in_y.T
    scale = (setting.solid / np.where(setting.solid, solid.ravel(), 1.0)).astype(np.float32)
    in_x, in_y = in_x.astype(np.float32), in_y.astype(np.float32)
    means = np.empty((solution.u.shape[-1], 24 * len(solution.laminate.t), len(scale)), np.float32)
    on_a_support = {place.area for each in setting.cases for place in each.places if place.is_on_a_support}
    for unit, rows in enumerate(means):
        if setting.units.areas[unit] in on_a_support:
            rows[:] = 0
            continue
        field = solution.sampled(unit).reshape(in_x.shape[1], in_y.shape[1], -1).astype(np.float32)
        along_x = (in_x @ field.reshape(len(field), -1)).reshape(len(in_x), in_y.shape[1], -1)
        rows[:] = (in_y @ along_x).reshape(len(scale), -1).T * scale
    return means


def _fibres(layers: Layers) -> Iterator[tuple[str, Fibre]]:
    panel, t = layers.x, layers.laminate.t
    glued = float(panel.glued_width) / float(panel.b)

    def weights(ply: Ply, place: float, stress: int, share: float) -> Array:
        found, own = np.zeros((len(t), 4, 6)), [i for i, each in enumerate(layers.owners) if each is ply]
        part = min(int(place * len(own)), len(own) - 1)
        found[own[part], :, stress] = between_places(place * len(own) - part) / share
        return found

    for ply in {each.number: each for each in layers.owners}.values():
        normal, along, across = (SX, TXZ, TYZ) if ply.along_span else (SY, TYZ, TXZ)
        solid = solid_share(panel, ply)
        for kind, stress, places, share in (
            ("bending", normal, _FACES, solid),
            ("shear", along, _THROUGH, glued),
            ("rolling_shear", across, _THROUGH if panel.is_solid else _THROUGH[::3], glued),
            ("twisting_shear", TXY, _FACES, solid),
        ):
            yield from ((kind, Fibre(ply, place, stress, weights(ply, place, stress, share))) for place in places)

        strip = layers.x if ply.along_span else layers.y
        if (gap := float(strip.boards.across.s)) and layers.laminate.h > float(panel.section.h) - 1e-6:
            force = np.zeros((len(t), 4, 6))
            force[..., along] = float(panel.b) * np.outer(t, LAYER_MEAN)
            in_bending, in_shear = _over_a_gap(strip, strip.plies[ply.number - 1])
            for place, sign in product(_FACES, (1, -1)):
                both = weights(ply, place, normal, solid) + sign * gap / 2 * in_bending * force
                yield "gap_bending", Fibre(ply, place, normal, both)
            yield "gap_shear", Fibre(ply, 0.5, along, in_shear * force)


def _over_a_gap(strip: Panel, ply: Ply) -> tuple[float, float]:
    """As in floors: the stress per unit of the faces' own moment, and of their own shear force."""
    faces = layered_section(strip)
    return 1 / float(own_modulus(faces, ply)), float(own_first_moment(faces, [ply]) / (faces.B_0 * strip.b_net))


def stress_checks(setting: PlateSetting, solution: PlateSolution, situation: Situation) -> dict[str, StressFound]:
    return checks_of_means(setting, mean_stresses(setting, solution, situation.layers), situation)


def checks_of_means(
    setting: PlateSetting, means: Array, situation: Situation, kinds: Iterable[str] = _KINDS
) -> dict[str, StressFound]:
    groups: dict[str, dict[str, list[Fibre]]] = {kind: {} for kind in kinds}
    for kind, fibre in _fibres(situation.layers):
        if kind in groups:
            groups[kind].setdefault(fibre.ply.timber.name, []).append(fibre)
    found = {}
    for kind, by_timber in groups.items():
        if each := [
            _check(setting, situation, means, kind, fibres, name * (len(by_timber) > 1))
            for name, fibres in by_timber.items()
        ]:
            made = [one.check for one in each]
            utilisations = np.max([one.utilisations for one in each], axis=0)
            found[kind] = replace(each[worst_index(made)], check=merged(made), utilisations=utilisations)
    return found


def _in_sagging(layers: Layers, fibre: Fibre) -> int:
    """The sign of its stress under a sagging moment: tension below the centroid of the layers that run its way."""
    t = layers.laminate.t
    tops, is_own = np.cumsum(t) - t, [ply is fibre.ply for ply in layers.owners]
    stiffness = t * [each.material.E_L * (each.along_x == fibre.ply.along_span) for each in layers.laminate.layers]
    depth = tops[is_own][0] + fibre.place * t[is_own].sum()
    return 1 if depth > np.average(tops + t / 2, weights=stiffness) else -1


def _check(
    setting: PlateSetting, situation: Situation, means: Array, kind: str, fibres: list[Fibre], subject: str
) -> StressFound:
    units, _, points = means.shape
    weights = np.array([fibre.weights.ravel() for fibre in fibres], np.float32)
    effects = weights @ means
    senses = None
    if kind == "bending" and situation.moment:
        senses = situation.moment.value * np.repeat([_in_sagging(situation.layers, each) for each in fibres], points)
    search = Search(setting, effects.reshape(units, len(fibres) * points), situation.envelope, senses=senses)
    index = first_greatest(search.severity, tolerance=1e-5)
    (row, point), (title, formula) = divmod(index, points), _KINDS[kind]
    fibre = fibres[row]
    name = NAMES[fibre.stress]
    text = "Design stress" + ", with the gap's share" * (kind == "gap_bending")
    worst = search.worst(index, name[0], MPA, (f"{name},d", text, situation.clause))
    check = replace(
        formula(abs(worst.effect), worst.kmod, fibre.ply.timber, subject, situation.basis), id=kind, title=title
    )
    where = {0.0: "top of ", 1.0: "bottom of "}.get(fibre.place, "") + f"layer {fibre.ply.number}"

    per_severity = check.utilisation / (search.severity[index] or 1.0)
    profile = (worst.pressures @ means[..., point]).reshape(-1, 4, 6)[..., fibre.stress]
    if not kind.startswith("gap"):
        profile = profile * fibre.weights.sum()
    return StressFound(
        worst.placed(check, f"{where}, {setting.place(point)}"),
        fibre,
        point,
        per_severity * search.severity.reshape(len(fibres), points).max(axis=0),
        worst.pressures @ effects[:, row],
        profile,
        worst.pressures,
    )
