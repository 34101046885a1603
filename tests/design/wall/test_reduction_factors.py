"""Perret's reduction factors, against the paper's equations."""

import math

import numpy as np
import pytest

from clt_design.design.wall.reduction_factors import Duration, curves
from tests.design.by_hand import Strip
from tests.design.wall.examples import (
    FACTORS,
    THREE,
)
from tests.jobs import (
    axial,
    wall,
)


def perrets_factors(strip, length, kdef, P_u, M_u, Q_u, e):
    """Eq 27 and 32, as printed."""
    bow, squared = length / 400 + e, P_u / (strip.P_cr(length, kdef) / 1.3)
    phi = 1 + bow * P_u / M_u + squared
    normal = (phi - math.sqrt(phi**2 - 4 * squared)) / (2 * squared)
    return math.sqrt(squared), normal, 1 / (math.pi * bow * P_u / (length * Q_u) + squared)


@pytest.mark.parametrize("e", [0, 15])
def test_the_reduction_factors_and_their_curves_are_perrets(e):
    member = wall(FACTORS, self_weight=False, eccentricity_mm=e, loads=[axial(100), axial(1, "gust", "wind")])
    d, found = 0.6 / 1.3, member.criteria
    resistances = (60e3 * 21 * d, THREE.W() * 1.1 * 24 * d, 0.49 * d / THREE.tau())
    assert (*found.resistances, float(found.load)) == pytest.approx((*resistances, 135e3 / resistances[0]))
    for row, kdef in zip(found.rows.values(), (0, 0.8), strict=True):
        expected = perrets_factors(THREE, 3000, kdef, *resistances, e)
        assert [float(row[key]) for key in ("λ", "χ_σ", "χ_τ")] == pytest.approx(expected)

    slenderness, chi_normal, chi_shear = curves(member.strip, found)
    assert slenderness[0] < float(found.rows[Duration.SHORT_TERM]["λ"]) < slenderness[-1]
    compliances = np.square(slenderness) / (1.3 * resistances[0]) - 1 / THREE.GA
    for term, kdef in ((Duration.SHORT_TERM, 0), (Duration.LONG_TERM, 0.8)):
        lengths = math.pi * np.sqrt(THREE.EI * compliances)
        _, normal, shear = zip(*(perrets_factors(THREE, each, kdef, *resistances, e) for each in lengths), strict=True)
        assert [*chi_normal[term], *chi_shear[term]] == pytest.approx([*normal, *shear])


def test_the_reduction_factors_take_the_weakest_timber_for_each_resistance():
    weak = {"weak": {"base": "C24", "fc0_k": 15, "fm_k": 12, "fr_k": 0.5}}
    names, strip, d = ["C24", "C24", "C24", "weak", "weak"], Strip(30, 20, 30, 20, 30), 0.6 / 1.25
    member = wall(materials=weak, layup="30-20-30-20-30", material=names, loads=[axial(50)])
    assert member.criteria.resistances == pytest.approx((90e3 * 15 * d, strip.W() * 12 * d, 0.5 * d / strip.tau(40)))
