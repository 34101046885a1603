import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design.calc import Check, Quantity, Role, Status, compare, maximum, minimum, sqrt, step, worst_status
from clt_design.calc.check import at_least, first_greatest, governing_check, interaction, merged
from clt_design.calc.digits import as_text, printed, significant, substitute, utilisation_digits
from clt_design.calc.notation import Notation, Piece, excel_formula
from clt_design.calc.terms import PI
from clt_design.calc.units import CM3, KNM, MPA
from clt_design.mechanics.numbers import amplify, expm1

a, b, c = Quantity("a", 7.0), Quantity("b", 3.0), Quantity("c", 2.0)


def written(term):
    return Notation().write(term, lambda quantity: Piece(quantity.symbol)).text


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (a - (b - c), "a − (b − c)"),
        (a - b - c, "a − b − c"),
        (a / (b * c), "a / (b · c)"),
        (a * b / c, "a · b / c"),
        ((a + b) * c, "(a + b) · c"),
        ((a / b) ** 2, "(a / b)^2"),
        ((-a) ** 2, "(−a)^2"),
        (a * -b, "a · (−b)"),
        (sqrt(a + b) / minimum(a, 1), "√(a + b) / min(a; 1)"),
    ],
)
def test_brackets_follow_from_precedence(term, text):
    assert written(term) == text


def _grow(terms):
    pairs = st.tuples(terms, terms)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.filter(lambda p: abs(p[1].value) > 1e-3).map(lambda p: p[0] / p[1]),
        terms.map(lambda t: -t),
        terms.map(lambda t: t**2),
    )


@given(st.recursive(st.sampled_from([a, b, c]), _grow, max_leaves=8))
def test_the_written_formula_has_the_value_of_the_term(term):
    python = written(term).replace("−", "-").replace("·", "*").replace("^", "**")
    assert eval(python, {"a": 7.0, "b": 3.0, "c": 2.0}) == pytest.approx(term.value, abs=1e-9)


def test_excel_formulas_convert_units_and_guard_the_leading_minus():
    M, W = Quantity("M", 10.93e6, KNM), Quantity("W", 3.8e6, CM3)
    cells = {M: "A1", W: "A2", a: "A3"}.__getitem__
    assert excel_formula(step("σ", M / W, unit=MPA), cells) == "=A1*10^6/(A2*10^3)"
    assert excel_formula(step("x", -(a**2)), cells) == "=-(A3^2)"


def test_one_formula_serves_arrays():
    assert maximum(Quantity("x", np.array([1.0, 9.0])) / c, b).value.tolist() == [3.0, 4.5]


def test_a_near_cancellation_gets_more_digits():
    x, y = (Quantity(name, value, role=Role.ANALYSIS) for name, value in (("x", 100.04567), ("y", 100.01234)))
    assert substitute(step("d", x - y)).extra_digits == 4


def _check(effect, limit):
    return Check("x", "X", "", (compare(Quantity("E", effect), Quantity("R", limit)),))


@pytest.mark.parametrize(
    ("effect", "limit", "status"),
    [
        (1.0, 1.0, Status.PASS),
        (1.0 + 1e-12, 1.0, Status.FAIL),
        (1.0, 0.0, Status.FAIL),
        (math.inf, 1.0, Status.FAIL),
        (0.0, 0.0, Status.NOT_EVALUATED),
        (math.nan, 1.0, Status.NOT_EVALUATED),
        (1.0, math.nan, Status.NOT_EVALUATED),
        (1.0, math.inf, Status.NOT_EVALUATED),
        (1.0, -2.0, Status.NOT_EVALUATED),
        (-1.0, 2.0, Status.NOT_EVALUATED),
    ],
)
def test_only_a_sound_comparison_passes(effect, limit, status):
    assert _check(effect, limit).status is status


def test_nothing_checked_is_no_pass():
    assert Check("x", "X", "").status is Status.NOT_EVALUATED
    assert worst_status([]) is Status.NOT_EVALUATED
    assert worst_status([Status.PASS, Status.NOT_EVALUATED]) is Status.NOT_EVALUATED
    assert worst_status([Status.FAIL, Status.NOT_EVALUATED]) is Status.FAIL


def test_a_nan_in_one_material_is_not_hidden_by_another():
    both = _check(0.5, 1.0).comparisons + _check(math.nan, 1.0).comparisons
    assert Check("x", "X", "", both).status is Status.NOT_EVALUATED


@given(st.floats(1, 1.01, exclude_min=True))
def test_a_failure_never_prints_as_one(value):
    assert utilisation_digits(value) > 1


def test_digits():
    assert as_text(utilisation_digits(1.004)) == "1.004"
    assert [as_text(significant(x)) for x in (0.0123456, -2.5, 17628.3, 1.0005)] == [
        "0.01235",
        "−2.5",
        "17628",
        "1.001",
    ]


@pytest.mark.parametrize(
    ("term", "text", "excel"),
    [
        (a + (b + c), "a + b + c", "a+b+c"),
        (a + -b, "a + (−b)", "a+(-b)"),
        (a * (-b + c), "a · (−b + c)", "a*(-b+c)"),
        (a - -0.5 * b, "a − (−0.5 · b)", "a-(-0.5*b)"),
        (0.5 * a * 0.5, "0.5 · a · 0.5", "0.5*a*0.5"),
        ((a + b) * 2, "(a + b) · 2", "(a+b)*2"),
        (1 - 2 / a + (3 + b), "1 − 2 / a + 3 + b", "1-2/a+3+b"),
        (-(a * b), "−a · b", "-(a*b)"),
        (abs(c - a) ** (b / c), "|c − a|^(b / c)", "ABS(c-a)^(b/c)"),
        (PI * expm1(c), "π · (exp(c) − 1)", "PI()*(EXP(c)-1)"),
        (amplify(c / a, b), "b / (1 − c / a)", "IF(c/a<1,b/(1-c/a),1E+99)"),
    ],
)
def test_a_term_as_text_and_in_excel_has_the_value_that_it_reads(term, text, excel):
    assert (written(term), excel_formula(step("x", term), lambda quantity: quantity.symbol)) == (text, f"={excel}")
    names = {"a": 7.0, "b": 3.0, "c": 2.0, "ABS": abs, "EXP": math.exp, "PI": lambda: math.pi}
    assert float(term) == pytest.approx(eval(excel.replace("^", "**"), names | {"IF": lambda c, x, y: x if c else y}))


@pytest.mark.parametrize("count", [255, 256, 600])
def test_no_excel_function_gets_more_than_255_arguments(count):
    def at_most_255(*values):
        calls.append(sorted(values))
        assert len(values) <= 255
        return max(values)

    calls = []
    eval(excel_formula(step("x", maximum(*range(count))), str)[1:], {"MAX": at_most_255})
    assert len(calls) == math.ceil((count - 1) / 254)
    assert {value for call in calls for value in call} == set(range(count))


def test_what_cancels_is_zero_and_a_small_difference_is_kept():
    tenth = Quantity("x", 0.1)
    assert [float(each + 0.2 * sign - 0.3 * sign) for each, sign in ((tenth, 1), (-tenth, -1))] == [0, 0]
    assert float(Quantity("x", 1e-3) - 0.99999999e-3) == pytest.approx(1e-11, abs=0, rel=1e-6)
    assert float(Quantity("x", 1e9 + 1e-6) - 1e9) == 0


def test_a_division_by_zero_or_an_overflow_travels_on_without_a_warning():
    assert [float(a / each) for each in (0.0, 1e-320, -1e-320, 1e308)] == [math.inf, math.inf, -math.inf, 7e-308]
    assert math.isnan(float(sqrt(-a)))


@pytest.mark.parametrize(
    ("values", "index"),
    [
        ([1, 3, 3 + 1e-12, 2], 1),
        ([1, 3, 3 + 1e-8], 2),
        ([-3, -1e6, -3 + 1e-12], 0),
        ([1, math.inf, math.nan], 2),
        ([1e6, 1e6 + 1e-6], 0),
    ],
)
def test_of_values_that_are_equal_but_for_round_off_the_first_governs(values, index):
    assert first_greatest(np.array(values, dtype=float)) == index


def test_no_effect_passes_and_so_does_a_small_limit_that_is_kept():
    assert (_check(0.0, 0.5).status, _check(0.25, 0.5).utilisation) == (Status.PASS, 0.5)


def test_a_least_value_and_a_sum_of_ratios_are_utilisations_too():
    least, summed = (Check("x", "X", "", (each,)) for each in (at_least(a, b), interaction(c / a + b / a)))
    assert (least.utilisation, least.effect, least.limit) == pytest.approx((3 / 7, 7, 3))
    assert (summed.utilisation, summed.effect, summed.limit) == pytest.approx((5 / 7, 5 / 7, 1))


def test_a_check_of_two_materials_is_that_of_the_worse_and_keeps_the_others_place():
    mild, worse = replace(_check(1, 4), place="A", combination="G"), replace(_check(3, 4), place="B", combination="Q")
    both = merged([mild, worse])
    assert (both.utilisation, both.effect, both.place) == (0.75, 3, "B")
    assert [(each.combination, "(A; G)" in each.ratio.text) for each in both.comparisons] == [("G", True), ("", False)]
    assert governing_check([mild, _check(math.nan, 1), worse]) is worse


def test_one_senseless_comparison_among_sound_ones_is_not_hidden():
    assert Check("x", "X", "", _check(0.5, 1).comparisons + _check(-0.5, 1).comparisons).status is Status.NOT_EVALUATED


@pytest.mark.parametrize(
    ("quantity", "extra", "text"),
    [
        (Quantity("x", 1.23456789, role=Role.ANALYSIS), 0, "1.235"),
        (Quantity("x", 1.23456789, role=Role.ANALYSIS), 2, "1.23457"),
        (Quantity("x", 1.23456789, role=Role.LIVE), 0, "1.234568"),
        (Quantity("x", 0.1 + 0.2), 8, "0.3"),
        (Quantity("x", 1 / 3), 8, "0.333333333333"),
        (Quantity("x", 1e30), 0, "1" + "0" * 30),
        (Quantity("x", -0.0), 0, "0"),
        (Quantity("η", 0.12345), 0, "0.12"),
        (Quantity("η", 0.12345), 1, "0.123"),
        (Quantity("η", 1.2345), 0, "1.23"),
        (Quantity("η", 0.999), 0, "1.00"),
        (Quantity("η", -0.001), 0, "0.00"),
        (Quantity("x", math.inf), 0, "∞"),
        (Quantity("x", -math.inf), 0, "−∞"),
        (Quantity("x", math.nan), 0, "–"),
    ],
)
def test_inputs_keep_seven_digits_results_four_and_utilisations_two_decimals(quantity, extra, text):
    assert as_text(printed(quantity, extra)) == text


@pytest.mark.parametrize(
    ("x", "y", "extra"), [(3.14159, 1.0, 0), (10.0456, 9.0, 1), (1.000000123456, 1.0, 7), (1 + 1e-11 / 0.3, 1.0, 8)]
)
def test_operands_get_the_fewest_digits_that_give_the_result_and_never_more_than_twelve(x, y, extra):
    assert substitute(step("d", Quantity("x", x, role=Role.ANALYSIS) - y)).extra_digits == extra


def test_of_negative_values_that_are_equal_but_for_round_off_the_first_governs_too():
    assert first_greatest(np.array([-3, -1 - 1e-12, -1])) == 1


def test_a_merged_check_names_what_differs_and_nothing_empty():
    def at(utilisation, **where):
        return Check("c", "C", "", (compare(Quantity("a", utilisation), Quantity("b", 1.0)),), **where)

    both = merged(
        [at(0.9, combination="G + Q", place="pier 2"), at(0.5, combination="G"), at(0.4, combination="G + Q")]
    )
    assert [each.ratio.text for each in both.comparisons] == ["Utilisation", "Utilisation (G)", "Utilisation"]
