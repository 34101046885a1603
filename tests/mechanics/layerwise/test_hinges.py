"""Hinges in the layerwise engine, against half plates and statics."""

import numpy as np
import pytest

from clt_design.mechanics.layerwise import (
    Axis,
    LayerwisePlate,
    LineSupport,
    Mesh,
    Pressure,
    Rectangle,
)
from tests.mechanics.layerwise.test_layerwise import laminate as spruce_laminate

LAYUPS = {"symmetric": (40, 30, 40), "unsymmetric": (40, 30)}
Q = 0.003


def laminate(layup="symmetric"):
    return spruce_laminate(LAYUPS[layup])


def axis(length, count, *hinges):
    return Axis(np.linspace(0, length, count + 1), hinges=hinges)


def line(x0, x1, y0, y1, kind="simple"):
    return LineSupport(Rectangle(x0, x1, y0, y1), kind)


@pytest.mark.parametrize("element", ["Q4", "Q8"])
@pytest.mark.parametrize("layup", LAYUPS)
@pytest.mark.parametrize("kind", ["simple", "diaphragm", "clamped"])
def test_a_hinge_on_a_line_of_symmetry_is_the_free_edge_of_the_half_plate(element, layup, kind):
    """Clamped edges would push an unsymmetric layup against the other panel, if the hinge passed any such force."""

    def solved(y):
        width = y.lines[-1]
        edges = [line(x, x, 0, width, kind) for x in (0, 3000)]
        edges += [line(0, 3000, y, y, kind) for y in (0, 2400) if y <= width]
        mesh = Mesh(axis(3000, 6), y, element=element)
        return LayerwisePlate(mesh, laminate(layup), edges).solve([[Pressure(mesh.outline, Q)]], modes=1)

    whole, half = solved(axis(2400, 8, 1200)), solved(axis(1200, 4))
    assert whole.frequencies == pytest.approx(half.frequencies, rel=1e-5)
    assert whole.displacement(1500, 1200, 0)[2] == pytest.approx(half.displacement(1500, 1200, 0)[2], rel=1e-6)
    beside = [(700, 1199.99), (1500, 1199.99), (400, 300)]
    assert whole.profiles(beside) == pytest.approx(half.profiles(beside), abs=1e-6)


@pytest.mark.parametrize("element", ["Q4", "Q8"])
@pytest.mark.parametrize("layup", LAYUPS)
def test_a_gerber_beam_has_the_reactions_of_statics(element, layup):
    """Supports at 0, 3 and 6 m, a hinge at 4 m, and a load from 3.5 to 6 m that straddles it."""
    mesh = Mesh(axis(6000, 12, 4000), axis(1000, 2), element=element)
    walls = [line(x, x, 0, 1000) for x in (0, 3000, 6000)]
    solution = LayerwisePlate(mesh, laminate(layup), walls).solve([[Pressure(Rectangle(3500, 6000, 0, 1000), Q)]])
    hung, on_the_arm = 3000, 1500
    first = -(hung * 1000 + on_the_arm * 750) / 3000
    found = [solution.reactions[mesh.nodes_in(each.line)].sum() for each in walls]
    assert found == pytest.approx([first, hung + on_the_arm - first, hung], rel=1e-6)
    shear, moment = solution.section_forces(0, 4000)
    assert (shear.sum(), moment.sum()) == pytest.approx((hung, 0), rel=1e-6)


def test_each_of_four_panels_is_in_equilibrium_with_its_joints():
    """The hinges cross, one runs through an opening and partly over a wall, and a column stands under the other."""
    mesh = Mesh(axis(4000, 8, 2500), axis(3000, 6, 1500), [Rectangle(500, 1000, 1000, 2000)])
    lines = [line(0, 0, 0, 3000), line(4000, 4000, 0, 3000, "diaphragm"), line(0, 4000, 0, 0)]
    lines.append(line(3500, 4000, 1500, 1500))
    column, patch = Rectangle(2400, 2700, 2300, 2600), Rectangle(2000, 3200, 1200, 2400)
    solution = LayerwisePlate(mesh, laminate("unsymmetric"), lines, [column]).solve([[Pressure(patch, Q)]])
    across_x, across_y = (solution.section_forces(*each).shear.ravel() for each in ((0, 2500), (1, 1500)))
    for i, (x0, x1) in enumerate([(0, 2500), (2500, 4000)]):
        for j, (y0, y1) in enumerate([(0, 1500), (1500, 3000)]):
            panel = Rectangle(x0, x1, y0, y1)
            joints = (-1) ** i * across_x[mesh.y.panels == j].sum() + (-1) ** j * across_y[mesh.x.panels == i].sum()
            carried = solution.reactions[(mesh.node_panels == (i, j)).all(axis=1)].sum()
            carried += solution.column_forces[0, 0] * column.within(panel).area / column.area
            assert abs(joints) > 10
            assert Q * patch.within(panel).area + joints == pytest.approx(carried, abs=0.01)


@pytest.mark.parametrize("place", [1000, 1130])
@pytest.mark.parametrize("layup", LAYUPS)
def test_the_forces_across_any_other_line_are_those_of_statics(place, layup):
    mesh = Mesh(axis(1000, 3), axis(3000, 12))
    plate = LayerwisePlate(mesh, laminate(layup), [line(0, 1000, y, y) for y in (0, 3000)])
    shear, moment = plate.solve([[Pressure(mesh.outline, Q)]]).section_forces(1, place)
    assert shear.sum(axis=1) == pytest.approx(3 * (1500 - place), rel=0.005)
    assert moment.sum(axis=1) == pytest.approx(3 * place * (3000 - place) / 2, rel=0.005)


def test_pieces_of_a_panel_may_touch_at_one_corner_only():
    """Nothing in the plane holds one against turning about that corner."""
    holes = [Rectangle(0, 1000, 0, 500), Rectangle(1000, 2000, 500, 1000), Rectangle(0, 500, 500, 1000)]
    mesh = Mesh(axis(2000, 4), axis(2000, 4, 1000), holes)
    lines = [line(0, 0, 0, 2000), line(2000, 2000, 0, 2000), line(0, 2000, 0, 0), line(500, 500, 500, 1000)]
    solution = LayerwisePlate(mesh, laminate(), lines).solve([[Pressure(mesh.outline, Q)]])
    assert solution.reactions.sum() == pytest.approx(Q * (2000**2 - 1.25e6))
    assert np.abs(solution.u).max() < 5


def test_a_mechanism_and_a_hinge_off_the_mesh_are_refused():
    mesh = Mesh(axis(3000, 6, 1500), axis(1000, 2))
    with pytest.raises(ValueError, match="rigid body"):
        LayerwisePlate(mesh, laminate(), [line(x, x, 0, 1000) for x in (0, 3000)]).solve([])
    for place in (0, 1400):
        with pytest.raises(ValueError, match="inner line"):
            axis(3000, 6, place)
