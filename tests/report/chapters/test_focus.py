"""The usual report works out the checks that matter, with all that they rest on, and lists the others."""

import html
import re

import pytest
from hypothesis import given, settings

from clt_design.calc import Check, Quantity, Role, Step, compare
from clt_design.calc.terms import Alias, Operation
from clt_design.report.blocks import Home, Marked, Rich, Table, Working
from clt_design.report.chapters.document import compose
from clt_design.report.chapters.focus import checks_that_matter
from clt_design.report.chapters.values import basis_rows
from clt_design.report.pdf.html import render_html
from clt_design.report.templates import Templates
from tests.jobs import PIERCED_IN_FIRE, building, floors, imposed, job_data, run, variations, wall_data, walls
from tests.report.pdf.test_substitutions import wrong_lines

SAMPLES = ["house.xlsx", "walls.toml", "methods.toml", "gaps.toml", "plate.toml"]


def at(check_id, utilisation):
    comparisons = (compare(Quantity("a", utilisation), Quantity("b", 1.0)),) if utilisation else ()
    return Check(check_id, check_id, "", comparisons)


def test_which_checks_matter():
    utilisations = {
        **{"bending": 0.2, "shear": 0.3, "bearing": None, "rolling_shear": 0.1},
        **{"deflection_inst": 0.7, "deflection_fin": 0.71, "vibration_frequency": 1.2, "vibration_stiffness": 0.9},
        **{"fire_bending": 0.01, "fire_shear": 0.02},
    }
    chosen = [each.id for each in checks_that_matter([at(*pair) for pair in utilisations.items()])]
    assert chosen == ["shear", "bearing", "deflection_fin", "vibration_frequency", "vibration_stiffness", "fire_shear"]


def blocks_of(chapter):
    return [block for part in chapter.parts for block in part.blocks]


def test_the_house_works_out_what_its_utilisations_call_for(house):
    worked = [
        [block.check.id for block in blocks_of(chapter) if isinstance(block, Working) and block.check]
        for chapter in compose(house, focused=True).members
    ]
    assert worked == [
        ["rolling_shear", "vibration_frequency", "fire_bending"],
        ["bending", "vibration_frequency", "fire_bending"],
        ["bending", "deflection_net_fin"],
    ]


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_check_has_a_line_with_its_clause_effect_and_limit(sample_results, sample):
    results = sample_results(sample)
    for member, chapter in zip(results.members, compose(results, focused=True).members, strict=True):
        rows = [(row[1], row[3], row[4]) for row in blocks_of(chapter)[0].rows]
        assert rows == [
            (check.clause, each.effect, each.limit) for check in member.checks for each in check.comparisons
        ]


def operands(term):
    if isinstance(term, Operation):
        return [each for operand in term.operands for each in operands(operand)]
    return [term.original if isinstance(term, Alias) else term] if isinstance(term, Quantity) else []


def homes(blocks):
    tables = (block for block in blocks if isinstance(block, Table))
    return {cell.quantity for table in tables for row in table.rows for cell in row if isinstance(cell, Home)}


def untraced(results):
    """Results that no earlier line or table states, and inputs that have lost the table of the full report."""
    document, whole = compose(results, focused=True), compose(results, each_in_full=True)
    tabled = homes([block for chapter in whole.chapters for block in blocks_of(chapter)])
    lost, count = [], 0
    for chapter in document.members:
        inputs = {each for each in homes(blocks_of(chapter)) if not isinstance(each, Step)}
        stated, repeated = homes(blocks_of(document.basis)) | inputs, set()
        for block in blocks_of(chapter):
            stated |= homes([block])
            if isinstance(block, Table) and isinstance(values := block.rows[0][-1] if block.rows else "", Rich):
                repeated |= set(re.findall(r"\$([^$]+)\$\u00a0=", values))  # from another member's chapter
            for line in block.lines if isinstance(block, Working) else ():
                for each in operands(line.formula) if isinstance(line, Step) else ():
                    count += 1
                    is_known = each.symbol in repeated or any(
                        (other.symbol, float(other)) == (each.symbol, float(each)) for other in stated
                    )
                    if not is_known and (each.role in (Role.FORMULA, Role.ANALYSIS) or each in tabled):
                        lost.append((chapter.title, line.symbol, each.symbol))
                stated.add(line)
    assert count > 10
    return lost


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_number_in_a_line_can_be_traced_and_the_line_redone(sample_results, sample):
    results = sample_results(sample)
    assert untraced(results) == []
    assert wrong_lines(render_html(compose(results, focused=True), Templates()), at_least=10) == []


@settings(max_examples=20)
@given(floors(), variations)
def test_the_lines_of_any_floor_can_be_traced(member, variation):
    assert untraced(run(**member, **variation)) == []


@settings(max_examples=15)
@given(walls())
def test_the_lines_of_any_wall_can_be_traced_also_where_it_refers_to_another(member):
    twins = (member | {"id": name} for name in "AB")
    assert untraced(building(*twins, wall_data(**PIERCED_IN_FIRE | {"id": "C"}))) == []


def test_each_value_stands_once_and_those_to_confirm_are_marked(house):
    document = compose(house, focused=True)
    tables = [block for each in document.chapters for block in blocks_of(each) if isinstance(block, Table)]
    rows = [row for table in tables if table.columns[-1].head == "Status" for row in table.rows]
    values = basis_rows(house.basis)
    assert sorted(row[0] for row in rows) == sorted(each.value.parameter.text for each in values)
    marked = sorted(row[0] for row in rows if isinstance(row[-1], Marked) and "To confirm" in row[-1].text)
    (listed,) = (block for block in compose(house).limits.parts[-1].blocks if isinstance(block, Table))
    assert marked == sorted(row[0] for row in listed.rows)
    assert f"marks {len(marked)} values to confirm" in document.limits.parts[-1].blocks[0].text


def words_of(results):
    return html.unescape(re.sub("<[^>]*>", "", render_html(compose(results, focused=True), Templates())))


def test_a_makers_layup_is_marked_too():
    assert re.search(r"Layers of KLH 160 5s TL.*To confirm", words_of(run(layup="KLH 160 5s TL")))


def test_methods_symbols_and_sources_stand_behind_the_members(house):
    words = words_of(house)
    assert words.rindex("Floor R1") < min(map(words.index, ["Jourawski", "width of the strip", "Sources: "]))


def test_the_formulas_of_the_layers_stand_once(house):
    assert words_of(house).count("The columns follow the formulas in 4.2.") == 2


def test_a_warning_names_all_its_supports_and_the_summary_all_its_members():
    suction = {"name": "suction", "action": "wind", "q_kN_m2": -3}
    roofs = [job_data(id=name, spans_m=[4, 4], loads=[suction])["floor"][0] for name in ("R1", "R2")]
    results = building(floors=roofs)
    (warning,) = (text for text in results.members[0].warnings if "lifts" in text)
    at_ends, in_the_middle = (-float(each) / 1000 for each in results.members[0].uplift.least[:2])
    assert re.search(rf"A, B and C lifts.*at A and C, {at_ends:.3g} kN/m .*; at B, {in_the_middle:.3g} kN/m", warning)
    assert words_of(results).count(f"Floor R1, Floor R2: {warning}") == 1


def test_a_failing_check_is_worked_out_even_where_another_governs():
    results = run(spans_m=[7], loads=[imposed(12)])
    failing = [check.title for check in results.members[0].checks if check.status == "fail"]
    headings = re.findall(r"<h3>.*?</span>(.*?) <span", render_html(compose(results, focused=True), Templates()))
    assert len(failing) > 3
    assert set(failing) <= set(headings)


def test_the_names_of_combinations_and_the_choice_of_vibration_methods_are_explained(house):
    words = words_of(house)
    for name in set(re.findall(r"\b([A-Z]{3,4}) \d\b", words)) - {"EN"}:
        assert re.search(rf"{name} (is|the same)", words), name
    assert re.search(r"one of these methods.*\(1\) Vibration is judged by EN 1995-1-1.*\(2\) .* Hamm", words)
