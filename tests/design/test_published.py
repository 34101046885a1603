"""Against the Swedish CLT handbook (traguiden.se, 3.3.2 table 3.11 and 5.7.1)."""

import pytest

from tests.jobs import checks, floor, imposed, permanent


@pytest.mark.parametrize(
    ("face", "core", "published"),
    [  # A_x, A_y, I_x, W_x, S_R, I_y in cm. The table's W_y takes half the panel's depth for the fibre distance.
        (20, 20, (400, 200, 1733, 578, 400, 67)),
        (20, 30, (400, 300, 2633, 752, 500, 225)),
        (20, 40, (400, 400, 3733, 933, 600, 533)),
        (30, 20, (600, 200, 4200, 1050, 750, 67)),
        (30, 30, (600, 300, 5850, 1300, 900, 225)),
        (30, 40, (600, 400, 7800, 1560, 1050, 533)),
        (40, 20, (800, 200, 8267, 1653, 1200, 67)),
        (40, 30, (800, 300, 10867, 1976, 1400, 225)),
        (40, 40, (800, 400, 13867, 2311, 1600, 533)),
    ],
)
def test_section_table(face, core, published):
    x, y = (floor(layup=f"{face}{a}-{core}{b}-{face}{a}").panel for a, b in ("LT", "TL"))
    A_x, A_y, I_x, I_y = (float(value) / 11000 for value in (x.section.EA, y.section.EA, x.section.EI, y.section.EI))
    W_x, S_R = float(x.in_bending()[0].value), float(x.in_shear(rolling=True)[0].value) / 11000
    assert (A_x / 1e2, A_y / 1e2, I_x / 1e4, W_x / 1e3, S_R / 1e3, I_y / 1e4) == pytest.approx(published, abs=0.5)
    assert float(y.in_bending()[0].value) == pytest.approx(1000 * core**2 / 6)


def handbook_floor(**changes):
    return floor(
        project={"combination": "6.10ab"},
        overrides={"xi": 0.89},
        spans_m=[4.5],
        self_weight=False,
        loads=[permanent(1.1), imposed(2.0)],
        **changes,
    )


def test_floor_example_deflection_limit():
    """Its stresses and strengths are the verification case 'handbook-floor'."""
    assert checks(handbook_floor())["deflection_inst"].limit == 15


def test_floor_example_deflection_by_the_gamma_method():
    member = handbook_floor(method="gamma")
    assert member.analysis.responses[0].deflection == pytest.approx(1.898, abs=5e-4)  # the book truncates to 1.89
