"""Cells whose stored value is not what their author meant."""

import re

import pytest

from tests.job.files.workbook.books import packed, parts, problems, read, workbook

LOADS = "xl/worksheets/sheet3.xml"


def with_imposed_load(cell):
    found = parts(workbook())
    xml, count = re.subn(rb'<c r="E3".*?</c>', b'<c r="E3"' + cell + b"</c>", found[LOADS])
    assert count == 1
    return packed(found | {LOADS: xml, "xl/workbook.xml": calculated(found["xl/workbook.xml"])})


def calculated(xml):
    return xml.replace(b'fullCalcOnLoad="1"', b"")


@pytest.mark.parametrize(
    ("cell", "words"),
    [(b' t="str"><f>2+3</f>', "no stored value"), (b"><v>5</v><is><t>2</t></is>", "two values")],
)
def test_a_cell_without_one_stored_value_is_refused(cell, words):
    (problem,) = problems(with_imposed_load(cell))
    assert "cell E3" in problem
    assert words in problem


def test_a_formula_that_gives_empty_text_is_an_empty_cell():
    assert read(with_imposed_load(b' t="str"><f>""</f><v></v>')).floor[0].loads[1].q_kN_m2 is None


def test_a_load_whose_formula_stores_zero_is_warned_of():
    (warning,) = read(with_imposed_load(b"><f>2+3</f><v>0</v>")).reader_warnings
    assert "cell E3 gives a load of 0" in warning


@pytest.mark.parametrize(
    ("code", "is_read"),
    [('0.0" tf/m²"', False), ('"q = "0.0" t/m²"', False), ('"q = "0.0" kPa"', True), ('"q"0', True)],
)
def test_any_other_unit_in_a_number_format_is_refused(code, is_read):
    book = workbook()
    book["Loads"]["E3"].number_format = code
    if is_read:
        assert read(book).floor[0].loads[1].q_kN_m2 == 2
    else:
        assert "is in kN/m²" in problems(book)[0]
