"""What each value of an annex means: its key, symbol, unit and sensible range."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, cast, get_args

from clt_design.calc import Quantity, Role
from clt_design.calc.units import (
    HZ,
    KG_M2,
    KG_M3,
    KN,
    KN_M2,
    KN_M3,
    M_S2,
    MIN_MM,
    MINUTES,
    MM,
    MM_MIN,
    MPA,
    ONE,
    PER_MM,
    PPM_K,
    N,
    Unit,
)
from clt_design.errors import Mistake
from clt_design.locale import joined, tr, tr_as, tr_data

Duration = Literal["permanent", "long", "medium", "short", "short_instantaneous", "instantaneous"]
DURATIONS: tuple[str, ...] = get_args(Duration)
"""From the longest to the shortest."""
_DURATION_NAMES = {
    "permanent": tr_as("load duration", "permanent"),
    "long": tr_as("load duration", "long-term"),
    "medium": tr_as("load duration", "medium-term"),
    "short": tr_as("load duration", "short-term"),
    "short_instantaneous": tr_as("load duration", "short to instantaneous"),
    "instantaneous": tr_as("load duration", "instantaneous"),
}

CombinationRule = Literal["6.10", "6.10ab"]

VibrationMethod = Literal["7.3", "hamm", "second_generation"]

Category = Literal[
    "A", "A_stairs", "A_balcony", "B", "C", "C1", "C2", "C3", "C4", "C5", "D", "D1", "D2", "E", "E1", "E2",
    "F", "G", "H",
]  # fmt: skip
CATEGORIES: tuple[Category, ...] = get_args(Category)
_PARTS_OF_A = {"A_stairs": tr("stairs"), "A_balcony": tr("balcony")}

_USES = {
    "A": tr("dwellings"),
    "B": tr("offices"),
    "C": tr("congregation"),
    "D": tr("shops"),
    "E": tr("storage"),
    "F": tr("light vehicles"),
    "G": tr("medium vehicles"),
    "H": tr("roofs"),
}
ACTION_NAMES = {"permanent": tr("permanent"), "imposed": tr("imposed"), "snow": tr("snow"), "wind": tr("wind")}
"""For each kind of action, the word that a report shows."""
ACTIONS = {
    **{letter: tr("category {letter}, {use}", letter=letter, use=use) for letter, use in _USES.items()},
    "snow": ACTION_NAMES["snow"],
    "wind": ACTION_NAMES["wind"],
}
"""The variable actions, each with factors of its own. All load cases of one of them lead together."""


@dataclass(frozen=True)
class Parameter:
    key: str
    symbol: str
    text: str
    unit: Unit = ONE
    bounds: tuple[float, float] = (0.0, 1.0)
    choices: tuple[str, ...] = ()
    role: Role = Role.FIXED
    """Live only where a change scales all combinations alike, so that the governing one stays the same."""

    def quantity(self, shown: float) -> Quantity:
        return Quantity(self.symbol, self.unit.to_base(shown), self.unit, self.text, self.role, self.bounds)

    def validate(self, value: float | str) -> None:
        if self.choices:
            if str(value) not in self.choices:  # the method 7.3 may come as a number
                raise Mistake(
                    f"{value!r} is not a choice for {self.key}.", f"Use one of, as text: {', '.join(self.choices)}."
                )
        elif type(value) not in (int, float) or not self.bounds[0] <= cast(float, value) <= self.bounds[1]:
            low, high = self.bounds
            cure = f"Give a number from {low:g} to {high:g} {self.unit.label}".strip()
            raise Mistake(f"{value!r} is not a possible value of {self.key}.", f"{cure}.")


def _strength(key: str, symbol: str, text: str) -> Parameter:
    return Parameter(key, symbol, text, MPA, (0.01, 1000), role=Role.LIVE)


def _modulus(key: str, symbol: str, text: str, least: float = 0.01) -> Parameter:
    return Parameter(key, symbol, text, MPA, (least, 1e9))


MATERIAL_PROPERTIES = {
    parameter.key: parameter
    for parameter in (
        _modulus("E0_mean", "E_0,mean", tr("Modulus along the grain")),
        _modulus("E0_05", "E_0,05", tr("Fifth-percentile modulus along the grain")),
        _modulus("E90_mean", "E_90,mean", tr("Modulus across the grain"), least=0),
        _modulus("ER_mean", "E_R,mean", tr("Modulus through the thickness")),
        _modulus("G_mean", "G_mean", tr("Shear modulus")),
        _modulus("Gr_mean", "G_r,mean", tr("Rolling shear modulus")),
        _strength("fm_k", "f_m,k", tr("Bending strength")),
        _strength("ft0_k", "f_t,0,k", tr("Tensile strength along the grain")),
        _strength("fc0_k", "f_c,0,k", tr("Compressive strength along the grain")),
        _strength("fc90_k", "f_c,90,k", tr("Compressive strength across the grain")),
        _strength("fv_k", "f_v,k", tr("Shear strength")),
        _strength("fr_k", "f_r,k", tr("Rolling shear strength")),
        _strength("fv_gross_k", "f_v,gross,k", tr("In-plane shear strength, gross section")),
        _strength("fv_net_k", "f_v,net,k", tr("In-plane shear strength, net section")),
        _strength("ftor_k", "f_tor,k", tr("Torsional strength of a crossing")),
        Parameter("rho_mean", "ρ_mean", tr("Mean density"), KG_M3, (50, 3000)),
        Parameter("nu_LT", "ν_LT", tr("Poisson's ratio, grain to width")),
        Parameter("nu_LR", "ν_LR", tr("Poisson's ratio, grain to thickness")),
        Parameter("nu_TR", "ν_TR", tr("Poisson's ratio, width to thickness")),
        Parameter("beta_L", "β_L", tr("Swelling along the grain, % per %")),
        Parameter("beta_T", "β_T", tr("Swelling across the grain, % per %")),
        Parameter("alpha_L", "α_L", tr("Thermal expansion along the grain"), PPM_K, (0, 200)),
        Parameter("alpha_T", "α_T", tr("Thermal expansion across the grain"), PPM_K, (0, 200)),
    )
}

SPAN_RATIO_BOUNDS = (20.0, 5000.0)
BOW_RATIO_BOUNDS = (20.0, 5000.0)


def _annex_parameters() -> Iterator[Parameter]:
    yield Parameter("gamma_M", "γ_M", tr("Partial factor for the material"), bounds=(1, 3), role=Role.LIVE)
    for duration in DURATIONS:
        text = tr("Modification factor, {duration}", duration=duration_text(duration))
        yield Parameter(f"kmod_{duration}", "k_mod", text, ONE, (0.1, 1.5))
    for service_class in (1, 2):
        text = tr("Creep factor, service class {number}", number=service_class)
        yield Parameter(f"kdef_sc{service_class}", "k_def", text, ONE, (0, 5))
    yield Parameter("k_sys", "k_sys", tr("System strength factor, in bending"), bounds=(0.5, 1.5), role=Role.LIVE)
    yield Parameter("k_cr", "k_cr", tr("Crack factor, in shear"), bounds=(0.1, 1), role=Role.LIVE)
    yield Parameter("k_c90", "k_c,90", tr("Bearing factor"), bounds=(0.5, 4), role=Role.LIVE)
    for key in (
        "Gr_mean",
        "fr_k",
        "fv_gross_k",
        "fv_net_k",
        "ftor_k",
        "nu_LT",
        "nu_LR",
        "nu_TR",
        "beta_L",
        "beta_T",
        "alpha_L",
        "alpha_T",
    ):
        yield MATERIAL_PROPERTIES[key]
    yield Parameter("l_ref_continuous", "k_l", tr("Gamma method: reference length, continuous span"), bounds=(0.3, 1))
    yield Parameter("l_ref_cantilever", "k_l,c", tr("Gamma method: reference length, cantilever"), bounds=(1, 2.5))
    yield Parameter("beta_c", "β_c", tr("Straightness factor"), bounds=(0.01, 1))
    yield Parameter("bow_ratio", "n_bow", tr("Buckling length over initial bow"), bounds=BOW_RATIO_BOUNDS)
    yield Parameter("shear_creep_ratio", "r_def", tr("Walls: shear creep over bending creep"), bounds=(0, 10))
    yield Parameter("kmod_rolling_ratio", "r_mod", tr("Walls: factor on kmod in rolling shear"), bounds=(0.1, 1))
    yield Parameter("t_net_ref_mm", "t_ref", tr("Thickest layer with full net shear strength"), MM, (10, 500))
    yield Parameter("net_size_exponent", "s_net", tr("Size effect in net shear"))
    yield Parameter("unit_weight_kN_m3", "γ_CLT", tr("Unit weight of CLT"), KN_M3, (1, 30))

    yield Parameter("combination", "", tr("Combination rule"), choices=get_args(CombinationRule))
    yield Parameter("eq_6_10a", "", tr("Loads in 6.10a"), choices=("all", "permanent"))
    yield Parameter(
        "imposed_categories", "", tr("Imposed load of categories A to G"), choices=("one action", "separate")
    )
    yield Parameter("gamma_G_sup", "γ_G,sup", tr("Permanent load, unfavourable"), bounds=(1, 2))
    yield Parameter("gamma_G_inf", "γ_G,inf", tr("Permanent load, favourable"), bounds=(0.5, 1))
    yield Parameter("gamma_Q", "γ_Q", tr("Variable load"), bounds=(1, 2.5))
    yield Parameter("xi", "ξ", tr("Reduction of permanent load in 6.10b"), bounds=(0.5, 1))
    yield Parameter("gamma_G_dst", "γ_G,dst", tr("Permanent load that lifts (EQU)"), bounds=(1, 2))
    yield Parameter("gamma_G_stb", "γ_G,stb", tr("Permanent load that holds (EQU)"), bounds=(0.5, 1.2))
    for cc in (1, 2, 3):
        text = tr("Reliability factor, consequence class {number}", number=cc)
        yield Parameter(f"K_FI_cc{cc}", "K_FI", text, bounds=(0.7, 1.5))
    for action, name in ACTIONS.items():
        short_name = joined(", ", [action, _USES[action]]) if action in _USES else name
        factors = (
            tr("Combination factor, {action}", action=short_name),
            tr("Frequent factor, {action}", action=short_name),
            tr("Quasi-permanent factor, {action}", action=short_name),
        )
        for index, text in enumerate(factors):
            yield Parameter(f"psi{index}_{action}", f"ψ_{index},{action}", text)
        yield Parameter(f"duration_{action}", "", tr("Load duration, {action}", action=name), choices=DURATIONS)
    for category in CATEGORIES:
        category_name = category_text(category, ", ")
        distributed = tr("Imposed load, category {name}", name=category_name)
        concentrated = tr("Concentrated load, category {name}", name=category_name)
        yield Parameter(qk_key(category), "q_k", distributed, KN_M2, (0, 100))
        yield Parameter(Qk_key(category), "Q_k", concentrated, KN, (0, 500))

    span_ratios = {
        "inst": tr("Span ratio, instantaneous deflection"),
        "net_fin": tr("Span ratio, net final deflection"),
        "fin": tr("Span ratio, final deflection"),
    }
    for key, text in span_ratios.items():
        symbol = f"n_{key.replace('_', ',')}"
        yield Parameter(f"w_{key}_ratio", symbol, text, bounds=SPAN_RATIO_BOUNDS, role=Role.LIVE)
    yield Parameter("w_max_mm", "w_max", tr("Cap on instantaneous and net final deflection; 0 for none"), MM, (0, 1000))
    yield Parameter(
        "w_net_fin_combination",
        "",
        tr("Combination for net final deflection"),
        choices=("characteristic", "quasi-permanent"),
    )


def _vibration_parameters() -> Iterator[Parameter]:
    yield Parameter("vibration_method", "", tr("Vibration method"), choices=get_args(VibrationMethod))
    yield Parameter("vibration_f_Hz", "f_lim", tr("Least frequency for clause 7.3"), HZ, (1, 20))
    yield Parameter("vibration_mass_kg_m2", "m_add", tr("Mass added to that of the permanent loads"), KG_M2, (0, 300))
    yield Parameter("vibration_a_mm", "a", tr("Limit on deflection under 1 kN"), MM, (0.05, 10))
    yield Parameter(
        "vibration_a_long", "c_a", tr("a is at most this over L^e_a, in mm; 0 for no such rule"), bounds=(0, 1e6)
    )
    yield Parameter("vibration_a_exponent", "e_a", tr("Exponent in that rule"), bounds=(0, 3))
    for key, mark in (("b", "1"), ("b2", "2")):
        base = tr("Base of the velocity limit, line {number}", number=mark)
        slope = tr("Its fall per mm of a, line {number}", number=mark)
        yield Parameter(f"vibration_{key}", f"b_{mark}", base, bounds=(0, 300))
        yield Parameter(f"vibration_{key}_slope", f"s_b{mark}", slope, bounds=(0, 100))
    dampings = {
        "damping": tr("Damping ratio in clause 7.3"),
        "damping_bare": tr("Damping ratio without a screed"),
        "damping_screed": tr("Damping ratio with a floating screed"),
    }
    for key, text in dampings.items():
        yield Parameter(key, "ζ", text, bounds=(0.001, 0.1))
    yield Parameter("screed_E_MPa", "E_s", tr("Modulus of a cement screed"), MPA, (100, 100_000))
    yield Parameter("spread_divisor", "c_F", tr("Divisor in the width that shares 1 kN"), bounds=(0.5, 5))
    yield Parameter("spread_limit", "", tr("Upper limit of that width"), choices=("width", "width over divisor"))
    yield Parameter("four_edge_factor", "c_4", tr("Weight of the cross stiffness on four edges"))
    yield Parameter("vibration_f_least_Hz", "f_min", tr("Least frequency, with an acceleration check"), HZ, (1, 20))
    for name in ("I", "II"):
        frequency = tr("Frequency, floor class {name}", name=name)
        deflection = tr("Deflection under 1 kN, floor class {name}", name=name)
        acceleration = tr("Acceleration, floor class {name}", name=name)
        yield Parameter(f"hamm_f_{name}_Hz", "f_lim", frequency, HZ, (1, 20))
        yield Parameter(f"hamm_w_{name}_mm", "w_lim", deflection, MM, (0.05, 10))
        yield Parameter(f"hamm_a_{name}_m_s2", "a_lim", acceleration, M_S2, (0.005, 2))
    yield Parameter("hamm_walker_N", "F_0", tr("Walker's weight, and Hamm's acceleration formula"), N, (300, 1500))
    yield Parameter("draft_walker_N", "F_h", tr("Walking force, and the second generation's formulas"), N, (10, 300))
    yield Parameter("draft_f_Hz", "f_lim", tr("Second generation: least frequency without resonance"), HZ, (1, 20))
    yield Parameter(
        "draft_R_resonant", "R_res", tr("Second generation: greatest R that allows resonance"), bounds=(0, 200)
    )
    yield Parameter("draft_imposed_share", "ψ_m", tr("Second generation: share of the imposed load in the mass"))
    yield Parameter("draft_mu_long", "μ_res", tr("Build-up of resonance on a long walk"), bounds=(0.4, 1))
    walks = {
        "dwelling": tr("Walking frequency, dwellings"),
        "other": tr("Walking frequency, other uses"),
        "long": tr("Walking frequency, over 10 m of free walking"),
    }
    for key, text in walks.items():
        yield Parameter(f"walking_{key}_Hz", "f_w", text, HZ, (1, 3))


def _fire_parameters() -> Iterator[Parameter]:
    yield Parameter("psi_fire", "", tr("Factor on the leading action in fire"), choices=("psi1", "psi2"))
    yield Parameter("psi_fire_wind", "", tr("The same where wind leads"), choices=("psi1", "psi2"))
    yield Parameter("psi_fire_snow", "", tr("The same where snow leads"), choices=("psi1", "psi2", "as psi_fire"))
    yield Parameter("gamma_M_fi", "γ_M,fi", tr("Partial factor for the material in fire"), bounds=(1, 2))
    yield Parameter("kmod_fi", "k_mod,fi", tr("Modification factor in fire"), bounds=(0.1, 1.1))
    yield Parameter("k_fi", "k_fi", tr("From the 5 % to the 20 % fractile"), bounds=(1, 1.5))
    yield Parameter("beta_0_mm_min", "β_0", tr("Charring rate"), MM_MIN, (0.3, 2))
    yield Parameter("beta_n_mm_min", "β_n", tr("Charring rate with gaps of 2 to 6 mm"), MM_MIN, (0.3, 2))
    yield Parameter("k_3", "k_3", tr("Factor on it after a layer or lining falls"), bounds=(1, 4))
    yield Parameter("fast_char_mm", "d_3", tr("Depth that chars at that rate"), MM, (0, 100))
    yield Parameter("least_remnant_mm", "t_min", tr("Thinnest remnant of a layer that counts"), MM, (1, 20))
    yield from _zero_strength_parameters()
    yield Parameter("gypsum_min_mm", "c_p", tr("Delay of charring per mm of gypsum"), MIN_MM, (0.5, 5))
    yield Parameter("gypsum_loss_min", "t_loss", tr("Less, with filled joints"), MINUTES, (0, 60))
    yield Parameter("gypsum_open_loss_min", "t_loss", tr("Less, with open joints"), MINUTES, (0, 60))
    for kind in "AF":
        yield Parameter(f"gypsum_inner_{kind}", "c_in", tr("Share of an inner board of type {kind}", kind=kind))
    yield Parameter("gypsum_k2_per_mm", "c_2", tr("Slowing of charring per mm of type F"), PER_MM, (0, 0.03))


def _zero_strength_parameters() -> Iterator[Parameter]:
    """The cells of the table in `design/fire/zero_strength.py`."""
    yield Parameter("d0_least_mm", "d_0,min", tr("Zero-strength layer, least of any member"), MM, (0, 60))
    yield Parameter("d0_floor_mm", "d_0,f", tr("Zero-strength layer, general value for floors and plates"), MM, (0, 60))
    yield Parameter("d0_wall_mm", "d_0,w", tr("Zero-strength layer, walls: constant part"), MM, (0, 60))
    yield Parameter("d0_wall_ratio", "n_d0", tr("Zero-strength layer, walls: divisor of h"), bounds=(2, 1000))
    rising_with_h = {
        "3_tension": tr("three layers, tension face"),
        "3_compressed": tr("three layers, compressed face"),
        "3_wall": tr("three-layer wall"),
        "3_lined": tr("three layers, lined and compressed"),
        "5_tension": tr("five layers, tension face"),
        "5_tension_lined_thin": tr("five layers to 100 mm, lined tension face"),
        "5_tension_lined": tr("five layers over 100 mm, lined tension face"),
        "5_compressed": tr("five layers, compressed face"),
        "7_floor": tr("seven-layer floor to 175 mm"),
        "7_wall": tr("seven-layer wall to 175 mm"),
    }
    for key, text in rising_with_h.items():
        mark = key[0] + "".join(word[0] for word in key.split("_")[1:])
        constant_part = tr("Zero-strength layer, {case}: constant part", case=text)
        divisor = tr("Zero-strength layer, {case}: divisor of h", case=text)
        yield Parameter(f"d0_{key}_mm", f"c_{mark}", constant_part, MM, (0, 60))
        yield Parameter(f"d0_{key}_ratio", f"n_{mark}", divisor, bounds=(2, 1000))
    constant = {
        "3_tension_lined": tr("three layers, lined tension face"),
        "3_lined_most": tr("three layers, lined and compressed: at most"),
        "5_compressed_lined": tr("five layers, lined compressed face"),
        "5_wall_lined": tr("lined five-layer wall"),
        "thick_tension": tr("seven layers over 175 mm or more layers, tension face"),
        "thick_compressed": tr("seven layers over 175 mm or more layers, compressed face"),
        "thick_wall": tr("wall of seven layers over 175 mm or more layers"),
    }
    for key, text in constant.items():
        mark = key[0] + "".join(word[0] for word in key.split("_")[1:])
        yield Parameter(f"d0_{key}_mm", f"c_{mark}", tr("Zero-strength layer, {case}", case=text), MM, (0, 60))


def duration_text(duration: str) -> str:
    return _DURATION_NAMES[duration]


def category_text(category: str, separator: str = " ") -> str:
    """Such as 'C3' or 'A stairs'."""
    return joined(separator, ["A", _PARTS_OF_A[category]]) if category in _PARTS_OF_A else category


def choice_text(choice: str, choices: Sequence[str]) -> str:
    """A choice as it is typed, marked unless it is a designation such as 6.10ab or Q8.

    The other choices tell a translator which sense of a word such as 'last' or 'full' is meant.
    """
    is_designation = choice.isupper() or any(map(str.isdigit, choice))
    return choice if is_designation else tr_data(choice, f"choices: {' | '.join(choices)}")


def qk_key(category: str) -> str:
    return f"qk_{category}_kN_m2"


def Qk_key(category: str) -> str:
    return f"Qk_{category}_kN"


PARAMETERS = {
    parameter.key: parameter for parameter in (*_annex_parameters(), *_vibration_parameters(), *_fire_parameters())
}

_NATIONAL = ("gamma_", "kdef", "combination", "eq_", "xi", "K_FI", "psi", "duration", "qk", "Qk", "w_", "vibration_")


def is_national_choice(key: str) -> bool:
    return key.startswith(_NATIONAL) and key != "vibration_f_least_Hz"  # that one belongs to Hamm's method
