"""What is usual for the numbers of a job, in the unit of its key.

The ranges are this program's judgement and no standard's. Each is wide enough for any ordinary building, and narrow
enough to leave out a value in the wrong unit and, where it can be, one with a slipped decimal point.
"""

from collections.abc import Mapping

from clt_design.design.plausibility.usual import AreaLoad, NoRange, Slip, Table, Usual
from clt_design.locale import tr

CM_FOR_MM = Slip(tr("If it is in cm, give {mended:g}."), 10)
M_FOR_MM = Slip(tr("If it is in metres, give {mended:g}."), 1000)
CM_FOR_M = Slip(tr("If it is in cm, give {mended:g}."), 0.01)
HOURS = Slip(tr("If it is in hours, give {mended:g}."), 60)
FRACTION = Slip(tr("If it is a fraction and not a percentage, give {mended:g}."), 100)
GPA = Slip(tr("If it is in GPa, give {mended:g}."), 1000)
TENTH = Slip(tr("If it is a slip of the decimal point, give {mended:g}."), 10)
TENFOLD = Slip(tr("If it is a slip of the decimal point, give {mended:g}."), 0.1)
KG = Slip(tr("If it is in kg and not kN, give {mended:g}."), 0.00981)
NEWTONS = Slip(tr("If it is in N and not kN, give {mended:g}."), 0.001)
_PER_K = Slip(tr("If it is per K and not in ppm/K, give {mended:g}."), 1e6)

DECIMAL_SLIPS = (TENTH, TENFOLD)
SLIPS_OF_MM = (CM_FOR_MM, M_FOR_MM, TENFOLD)
SLIPS_OF_M = (*DECIMAL_SLIPS, CM_FOR_M)
_SLIPS_OF_KN = (*DECIMAL_SLIPS, KG, NEWTONS)


def usual_load(low: float, high: float) -> Usual:
    return Usual(low, high, _SLIPS_OF_KN, or_zero=True)


ON_THE_MEMBER = NoRange("It is refused unless it lies on the member.")
CHOICE = NoRange("Each of its few choices is ordinary.")

LAYER_MM = Usual(9, 100, SLIPS_OF_MM)
PANEL_MM = Usual(40, 500)
PANEL_WIDTH_M = Usual(0.6, 3.6, SLIPS_OF_M)
LONGEST_SPAN_M = Usual(0.8, 18, SLIPS_OF_M)
CANTILEVER_M = Usual(0, 6, SLIPS_OF_M)
_SPAN_RATIO = Usual(100, 1000, DECIMAL_SLIPS)
BOW_RATIO = Usual(150, 1500, DECIMAL_SLIPS)
_GAP = Usual(0.1, 600, (M_FOR_MM,), or_zero=True)
_SUPPORT_LENGTH = Usual(30, 600, SLIPS_OF_MM)
_SCREED_MODULUS = Usual(1000, 45_000, DECIMAL_SLIPS)

MEMBER: Table = {
    "service_class": CHOICE,
    "board_width_mm": Usual(40, 400, SLIPS_OF_MM),
    "gap_mm": _GAP,
    "gap_cross_mm": _GAP,
    "crack_spacing_mm": Usual(30, 10_000, SLIPS_OF_MM),
    "moisture_change_pct": Usual(0.5, 15, (FRACTION, TENFOLD), or_zero=True),
    "temperature_change_K": Usual(1, 80, DECIMAL_SLIPS, or_zero=True),
    "fire": {
        "minutes": Usual(15, 240, (HOURS, TENFOLD)),
        "d0_mm": Usual(3, 40, SLIPS_OF_MM),
        "lining_mm": NoRange("It is refused unless boards are made so thick."),
        "lining_failure_min": Usual(10, 180, (HOURS,)),
    },
}

DECK: Table = {
    **MEMBER,
    "w_inst_ratio": _SPAN_RATIO,
    "w_net_fin_ratio": _SPAN_RATIO,
    "w_fin_ratio": _SPAN_RATIO,
    "panel_width_m": NoRange("It is compared with the width of its member, which it equals for one piece."),
    "support_length_mm": _SUPPORT_LENGTH,
    "vibration": {
        "damping_pct": Usual(0.8, 7),
        "screed_mm": Usual(15, 150, SLIPS_OF_MM),
        "screed_E_MPa": _SCREED_MODULUS,
        "R": Usual(2, 64, DECIMAL_SLIPS),
        "w_lim_mm": Usual(0.15, 3, DECIMAL_SLIPS),
    },
}

IMPOSED_KN_M2 = Usual(0, 30, (KG, NEWTONS))
"""Of any category. Within it, a load is compared with the annex's qk."""
WIND_KN_M2 = usual_load(0.03, 7)
DECK_LOAD: Table = {
    "q_kN_m2": AreaLoad(
        {
            "permanent": usual_load(0.02, 14),
            "imposed": IMPOSED_KN_M2,
            "snow": usual_load(0.16, 16),
            "wind": WIND_KN_M2,
        },
        on_a_part=usual_load(0.02, 80),
    ),
    "line_kN_m": usual_load(0.05, 100),
    "point_kN": usual_load(0.05, 150),
}

PLACE_IN_PLAN: Table = {"x_m": ON_THE_MEMBER, "y_m": ON_THE_MEMBER}


TIMBER: Mapping[str, Usual] = {
    "E0_mean": Usual(6000, 25_000, (GPA, *DECIMAL_SLIPS)),
    "E0_05": Usual(4000, 21_000, (GPA, *DECIMAL_SLIPS)),
    "E90_mean": Usual(150, 1700, (GPA, *DECIMAL_SLIPS), or_zero=True),
    "ER_mean": Usual(150, 2500, (GPA, *DECIMAL_SLIPS)),
    "G_mean": Usual(250, 1600, (GPA, *DECIMAL_SLIPS)),
    "Gr_mean": Usual(25, 400, (GPA, *DECIMAL_SLIPS)),
    "fm_k": Usual(12, 80, DECIMAL_SLIPS),
    "ft0_k": Usual(6, 60, DECIMAL_SLIPS),
    "fc0_k": Usual(14, 60, DECIMAL_SLIPS),
    "fc90_k": Usual(1.5, 14, DECIMAL_SLIPS),
    "fv_k": Usual(1.5, 8, DECIMAL_SLIPS),
    "fr_k": Usual(0.4, 2.5, DECIMAL_SLIPS),
    "fv_gross_k": Usual(1.5, 8, DECIMAL_SLIPS),
    "fv_net_k": Usual(2.5, 14, DECIMAL_SLIPS),
    "ftor_k": Usual(1, 5, DECIMAL_SLIPS),
    "rho_mean": Usual(300, 1100, DECIMAL_SLIPS),
    "nu_LT": Usual(0.1, 0.8, DECIMAL_SLIPS, or_zero=True),
    "nu_LR": Usual(0.1, 0.8, DECIMAL_SLIPS, or_zero=True),
    "nu_TR": Usual(0.1, 0.8, DECIMAL_SLIPS, or_zero=True),
    "beta_L": Usual(0.002, 0.05, (FRACTION, TENFOLD), or_zero=True),
    "beta_T": Usual(0.1, 0.5, (FRACTION, TENTH)),
    "alpha_L": Usual(1, 10, (_PER_K, *DECIMAL_SLIPS), or_zero=True),
    "alpha_T": Usual(15, 70, (_PER_K, *DECIMAL_SLIPS)),
}

STANDARDS_VALUES: Mapping[str, Usual | NoRange] = {
    **TIMBER,
    "gamma_M": Usual(1, 1.6),
    "gamma_G_sup": Usual(1, 1.6),
    "gamma_Q": Usual(1.2, 1.8),
    "kmod_permanent": Usual(0.4, 0.7),
    "kmod_long": Usual(0.45, 0.8),
    "kmod_medium": Usual(0.5, 0.9),
    "kmod_short*": Usual(0.6, 1.1),
    "kmod_instantaneous": Usual(0.7, 1.2),
    "kdef_*": Usual(0.5, 2.5, DECIMAL_SLIPS),
    "k_sys": Usual(0.8, 1.25),
    "vibration_mass_kg_m2": Usual(10, 100, DECIMAL_SLIPS, or_zero=True),
    "k_c90": Usual(1, 2.5),
    "beta_c": Usual(0.05, 0.3, DECIMAL_SLIPS),
    "bow_ratio": BOW_RATIO,
    "shear_creep_ratio": Usual(0, 5),
    "net_size_exponent": Usual(0, 0.6),
    "unit_weight_kN_m3": Usual(3.5, 9, DECIMAL_SLIPS),
    "psi[012]_*": Usual(0.1, 1, (TENTH,), or_zero=True),
    "qk_H_*": Usual(0.2, 2, DECIMAL_SLIPS, or_zero=True),
    "qk_[EG]*": Usual(2, 30, DECIMAL_SLIPS),
    "w_*_ratio": _SPAN_RATIO,
    "w_max_mm": Usual(5, 100, SLIPS_OF_MM, or_zero=True),
    "vibration_a_mm": Usual(0.15, 4, DECIMAL_SLIPS),
    "vibration_a_long": NoRange("It depends on the exponent."),
    "vibration_a_exponent": NoRange("It depends on the constant."),
    "vibration_b": Usual(50, 200, DECIMAL_SLIPS),
    "vibration_b*": NoRange("They are the constants of a national curve."),
    "damping*": Usual(0.008, 0.07, (TENTH,)),
    "screed_E_MPa": _SCREED_MODULUS,
    "four_edge_factor": NoRange("Any weight from 0 to 1 is argued for."),
    "hamm_w_*": Usual(0.15, 3, DECIMAL_SLIPS),
    "beta_[0n]_mm_min": Usual(0.45, 1.4),
    "k_3": Usual(1, 3),
    "d0_*_ratio": NoRange("A large divisor is the way to state a constant layer."),
    "d0_least_mm": Usual(3, 40, SLIPS_OF_MM, or_zero=True),
    "d0_*_mm": Usual(2, 40, SLIPS_OF_MM),
}
"""By pattern; the first that fits counts. Any other value is usual within `FAR_FACTOR` of the one that it replaces."""
FAR_FACTOR = 3

JOB: Table = {
    "format": CHOICE,
    "project": {"consequence_class": CHOICE},
    "materials": TIMBER,
}
"""Without the members, whose ranges are the `usual_ranges` of each kind."""
