import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from clt_design.mechanics import Column, Layer, analyse_section

PANELS = {  # Perret et al., Table 1: thicknesses, solid fractions, E, and the two strengths
    "CLT1": ([40, 40, 40], [1, 1, 1], 12500, 32, 0.8),
    "CLT2": ([80, 40, 40, 40, 80], [1] * 5, 11500, 24, 0.8),
    "CLT3": ([80, 40, 40, 40, 80], [1, 0.5, 0.5, 0.5, 1], 11500, 24, 0.2),
}


def panel(name, length=3000):
    thicknesses, solid, E, sigma, tau = PANELS[name]
    moduli = [(300, 65) if i % 2 else (E, 450) for i in range(len(solid))]
    section = analyse_section([Layer(t, a * E, a * G) for t, a, (E, G) in zip(thicknesses, solid, moduli, strict=True)])
    return section, Column.of_section(section, length, length / 200, sigma, tau)


def test_the_papers_panels_have_the_axial_stiffness_of_their_solid_parts():
    assert [float(f"{panel(name)[0].EA / 1e3:.5g}") for name in PANELS] == [1012000, 2324000, 2082000]


def test_stiff_cross_layers_give_eulers_load():
    section = analyse_section([Layer(40, 11000, 1e12), Layer(20, 0, 1e12), Layer(40, 11000, 1e12)])
    EI = 11000 * 1000 * (100**3 - 20**3) / 12
    assert Column.of_section(section, 3000, 0, 21, 1).P_cr == pytest.approx(math.pi**2 * EI / 3000**2, rel=1e-8)


@given(st.sampled_from(list(PANELS)), st.floats(500, 12000))
def test_at_each_limit_load_its_stress_reaches_the_strength(name, length):
    column = panel(name, length)[1]
    P = column.chi_normal * column.P_u
    assert P / column.P_u + P * column.deflection(P) / column.M_u == pytest.approx(1)
    P = column.chi_shear * column.P_u
    assert math.pi / length * P * column.deflection(P) == pytest.approx(column.Q_u)


@pytest.mark.parametrize("P_u", [5e5, 1618.8e3, 5e6])
def test_a_straight_column_is_crushed_or_buckles(P_u):
    column = Column(1734.9e9, 10852e3, 3000, 0, P_u, 1, 1)
    assert column.chi_normal * P_u == pytest.approx(min(P_u, column.P_cr))


@pytest.mark.parametrize("times", [(10, 10), (30, 2), (2, 30)])
def test_creep_follows_eq_37_from_eq_20_to_eq_43(times):
    column, (t_b, t_s) = panel("CLT1")[1], times
    P, P_E = 5e5, math.pi**2 * column.EI / 3000**2
    # With y = l·g/π, and the errata's sign.
    rates = np.array([[t_b * (1 - P / P_E), -t_b], [t_s * P / column.GA, -t_s]])
    state = np.array([[1 - 2 * P / P_E, -1], [3 * P / column.GA, -1]])
    start = 15 / (1 - P / column.P_cr) * np.array([1, P / column.GA])
    days = [0, 1, 5, 20, 100, 3000]
    by_the_paper = solve_ivp(
        lambda _, x: np.linalg.solve(rates, [15, 0] - state @ x), (0, 3000), start, t_eval=days, rtol=1e-10, atol=1e-10
    ).y[0]
    found = column.creep_deflection(P, days, 1, 2, t_b, t_s)
    assert found == pytest.approx(by_the_paper, rel=1e-7)
    assert found[-1] == pytest.approx(15 / (1 - P / 753.21e3), rel=1e-4)


def test_beyond_its_critical_loads_a_column_gives_way():
    column = panel("CLT1")[1]
    assert column.deflection(column.P_cr) == column.deflection(2 * column.P_cr) == math.inf
    creeping = column.creep_deflection(8e5, [0, 100, 1000, 1e9], 1, 2, 10, 10)
    assert creeping[0] < 30 < creeping[1] < creeping[2] / 1000
    assert creeping[3] == math.inf


def test_nonsense_is_refused():
    with pytest.raises(ValueError, match="length must be positive"):
        Column(1, 1, 0, 0, 1, 1, 1)
