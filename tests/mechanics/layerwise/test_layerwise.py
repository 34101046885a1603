from dataclasses import replace

import numpy as np
import pytest
from threadpoolctl import threadpool_limits

from clt_design.mechanics.layerwise import (
    Axis,
    Laminate,
    LayerwisePlate,
    LineSupport,
    Mesh,
    Orthotropic,
    Pressure,
    Rectangle,
    SolidLayer,
)

SPRUCE = Orthotropic(11000, 370, 370, 690, 690, 50, 0.49, 0.39, 0.64)
PAGANO = Orthotropic(25, 1, 1, 0.5, 0.5, 0.2, 0.25, 0.25, 0.25)


def laminate(thicknesses, material=SPRUCE, order=2, along=None):
    along = along or [i % 2 == 0 for i in range(len(thicknesses))]
    return Laminate([SolidLayer(t, material, x, 5e-10) for t, x in zip(thicknesses, along, strict=True)], order)


def square(a, count, element="Q8"):
    return Mesh(*[Axis(np.linspace(0, a, count + 1))] * 2, element=element)


def edges(mesh, kind="diaphragm"):
    _, a, _, b = mesh.outline
    return [LineSupport(Rectangle(*each), kind) for each in ((0, 0, 0, b), (a, a, 0, b), (0, a, 0, 0), (0, a, b, b))]


def under_a_sine(layers, a, count, element="Q8", **options):
    mesh = square(a, count, element)
    load = Pressure(mesh.outline, lambda x, y: np.sin(np.pi * x / a) * np.sin(np.pi * y / a))
    return LayerwisePlate(mesh, layers, edges(mesh), **options).solve([[load]])


# Pagano (1970), and Pagano and Hatfield (1972), recomputed by transfer matrices: w; σx top and bottom; σy at the top
# and bottom of the core; τxz; τyz; τxy top and bottom.
PAGANOS_PLATES = {
    (3, 4): (2.0059, 0.801, 0.755, 0.534, 0.556, 0.256, 0.2172, 0.0511, 0.0505),
    (3, 10): (0.7530, 0.591, 0.590, 0.284, 0.288, 0.357, 0.1228, 0.0288, 0.0290),
    (3, 100): (0.4347, 0.539, 0.539, 0.181, 0.181, 0.395, 0.0828, 0.0214, 0.0214),
    (4, 4): (1.9367, 0.720, 0.684, 0.663, 0.666, 0.219, 0.2915, 0.0467, 0.0458),
    (4, 10): (0.7370, 0.559, 0.559, 0.401, 0.403, 0.301, 0.1959, 0.0275, 0.0276),
    (4, 100): (0.4346, 0.539, 0.539, 0.271, 0.271, 0.339, 0.1389, 0.0214, 0.0214),
}


@pytest.mark.parametrize(("plies", "S"), PAGANOS_PLATES)
def test_paganos_plates(plies, S):
    along = [each in (0, plies - 1) for each in range(plies) for _ in range(3 if S == 4 else 1)]
    solution = under_a_sine(laminate([1 / len(along)] * len(along), PAGANO, along=along), S, 28 if S == 100 else 12)
    c, core, (w, *stresses) = S / 2, 1 / plies + 1e-6, PAGANOS_PLATES[plies, S]
    places = [
        (c, c, 0, 0),
        (c, c, 1, 0),
        (c, c, core, 1),
        (c, c, 1 - core, 1),
        (0, c, 0.5, 4),
        (c, 0, 0.5, 3),
        (0, 0, 0, 5),
        (0, 0, 1, 5),
    ]
    found = [abs(solution.stress(x, y, z)[k, 0]) / S ** (1 if k in (3, 4) else 2) for x, y, z, k in places]
    assert 100 * solution.displacement(c, c, 0.5)[2, 0] / S**4 == pytest.approx(w, rel=0.002)
    assert found == pytest.approx(stresses, rel=0.015)


@pytest.mark.parametrize(("element", "w"), [("Q4", 31.13), ("Q8", 31.01)])
def test_table_2_with_the_papers_own_elements(element, w):
    """Panel 1. The paper does not say how its loads of 150 mm met elements of 144 mm, hence 1.5 %.

    Its finer meshes are the verification case 'linear-layers'.
    """
    mesh = square(2450, 17, element)
    layers = laminate([10, 50, 10], Orthotropic(11500, 575, 575, 720, 720, 70, 0.49, 0.39, 0.64), order=1)
    centres = [(x, y) for x in (612.5, 1837.5) for y in (612.5, 1837.5)]
    case = [Pressure(Rectangle(x, x, y, y).grown(75), 30e3 / 150**2) for x, y in centres]
    solution = LayerwisePlate(mesh, layers, edges(mesh), integration="reduced").solve([case])
    assert solution.displacement(1225, 1225, 70)[2, 0] == pytest.approx(w, rel=0.015)


@pytest.mark.parametrize("integration", ["full", "selective", "reduced"])
@pytest.mark.parametrize(("element", "rate"), [("Q4", 2), ("Q8", 4)])
def test_deflection_converges_at_the_theoretical_rate(element, rate, integration):
    layers = laminate([30, 30, 30])
    w = [
        under_a_sine(layers, 900, n, element, integration=integration).displacement(450, 450, 45)[2, 0]
        for n in (6, 12, 24)
    ]
    assert np.log2((w[0] - w[1]) / (w[1] - w[2])) == pytest.approx(rate, abs=0.35)


@pytest.mark.parametrize("integration", ["full", "selective", "reduced"])
@pytest.mark.parametrize("element", ["Q4", "Q8"])
def test_distorted_elements_pass_the_patch_test(element, integration):
    """A uniform strain, with free faces, leaves no force on any inner node, and gives Hooke's stress."""
    mesh, layers = square(400, 4, element), laminate([20, 30], along=[True, True])
    x, y = mesh.coordinates.T
    inner, corners = (x % 400 > 0) & (y % 400 > 0), np.unique(mesh.connectivity[:, :4])
    mesh.coordinates[corners] += np.random.default_rng(1).uniform(-25, 25, (len(corners), 2)) * inner[corners, None]
    if element == "Q8":
        ends = mesh.coordinates[mesh.connectivity[:, :4]]
        mesh.coordinates[mesh.connectivity[:, 4:]] = (ends + np.roll(ends, -1, axis=1)) / 2
    stress = np.array([3.0, -0.2, 0, 0, 0, 0.5])
    ex, ey, ez, _, _, gxy = np.linalg.solve(layers.C[0], stress)
    z, level = np.array([0, 10, 20, 35, 50]), np.ones(5)
    u = np.hstack([np.outer(ex * x + gxy * y, level), np.outer(ey * y, level), np.outer(np.ones_like(x), ez * z)])[
        ..., None
    ]
    plate = LayerwisePlate(mesh, layers, edges(mesh), integration=integration)
    forces = plate.internal_forces(u, np.eye(layers.size))
    assert np.abs(forces[inner]).max() < 1e-9 * np.abs(forces).max()
    assert np.abs(replace(plate.solve([[]]), u=u).sampled(0) - stress).max() < 1e-9


@pytest.mark.parametrize(("order", "smoothing"), [(1, "paper"), (2, "paper"), (2, "moments")])
def test_transverse_stresses_are_continuous_and_right_on_the_faces(order, smoothing):
    mesh = square(920, 16)
    solution = LayerwisePlate(mesh, laminate([26, 40, 26], order=order), edges(mesh)).solve(
        [[Pressure(mesh.outline, 0.35)]]
    )
    solution = replace(solution, smoothing=smoothing)
    profile = solution.profiles([(200, 300)])[0, :, :, 2:5, 0]
    assert profile[:-1, -1] == pytest.approx(profile[1:, 0])
    assert [*profile[0, 0], *profile[-1, -1]] == pytest.approx([-0.35, 0, 0, 0, 0, 0], abs=1e-9)
    # Exact 3D elasticity. Linear layers overstate it a little, as the paper finds.
    assert solution.stress(92, 460, 46)[4, 0] == pytest.approx(1.5421, rel=0.01 if order == 2 else 0.05)


@pytest.mark.parametrize("threads", [1, 2, 5])
@pytest.mark.parametrize("thicknesses", [[30, 20, 30], [40, 20, 30]])
def test_the_solver_gives_equilibrium_at_every_unknown(thicknesses, threads):
    x, y = Axis(np.linspace(0, 1100, 12)), Axis(np.linspace(0, 700, 8))
    mesh, layers = Mesh(x, y, [Rectangle(400, 700, 100, 700), Rectangle(900, 1100, 0, 200)]), laminate(thicknesses)
    plate = LayerwisePlate(mesh, layers, edges(mesh, "clamped")[:1])
    with threadpool_limits(threads):
        solution = plate.solve([[Pressure(mesh.outline, 0.01)]])
    applied = np.outer(mesh.nodal_forces(mesh.outline, 0.01)[0], layers.w_at(0))
    free = ~plate.held.any(axis=1)
    assert plate.internal_forces(solution.u, np.eye(layers.size))[free, :, 0] == pytest.approx(applied[free], abs=1e-4)
    assert solution.reactions.sum() == pytest.approx(0.01 * (1100 * 700 - 300 * 600 - 200 * 200))


def test_three_columns_are_pins_whose_forces_follow_from_statics():
    mesh, places = square(3000, 10), [(200, 200), (2800, 200), (1000, 2800)]
    columns = [Rectangle(x, x, y, y).grown(130) for x, y in places]
    solution = LayerwisePlate(mesh, laminate([40, 40, 40]), columns=columns).solve(
        [[Pressure(mesh.outline, 1e-3)]], modes=2
    )
    by_statics = np.linalg.solve([[1, 1, 1], *np.transpose(places)], [9e3, 9e3 * 1500, 9e3 * 1500])
    assert solution.column_forces[:, 0] == pytest.approx(by_statics)
    assert solution.frequencies[0] > 1
    with pytest.raises(ValueError, match="rigid body"):
        LayerwisePlate(mesh, laminate([40, 40, 40]), columns=columns[:2]).solve([[]])


def test_a_point_load_on_a_point_support_excites_no_hourglass():
    def deflections(element):
        mesh = square(2000, 20, element)
        columns = [Rectangle(x, x, y, y).grown(1) for x in (100, 1900) for y in (100, 1900)]
        plate = LayerwisePlate(mesh, laminate([30, 30, 30]), columns=columns, integration="reduced")
        solution = plate.solve([[Pressure(Rectangle(999, 1001, 999, 1001), 250.0)]])
        return np.array([solution.displacement(x, 600, 45)[2, 0] for x in range(400, 1000, 100)])

    linear = deflections("Q4")
    assert (np.diff(linear) > 0).all()
    assert linear - linear[0] == pytest.approx(deflections("Q8") - deflections("Q8")[0], abs=0.03 * linear.max())


def test_the_modes_of_a_thin_isotropic_plate_repeated_ones_too():
    E, nu, h, a = 10_000, 0.3, 10, 2000
    G, mesh = E / (2 + 2 * nu), square(a, 20)
    layers = laminate([h], Orthotropic(E, E, E, G, G, G, nu, nu, nu))
    added = [Pressure(mesh.outline, 3 * 5e-10 * h)]
    found = LayerwisePlate(mesh, layers, edges(mesh)).solve([], modes=4, masses=added).frequencies
    kirchhoff = np.pi / (2 * a**2) * np.sqrt(E * h**3 / (12 * (1 - nu**2)) / (4 * 5e-10 * h))
    assert found == pytest.approx(kirchhoff * np.array([2, 5, 5, 8]), rel=0.003)
