import json

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from clt_design.report.json.results import results_data, to_json
from tests.jobs import PASSING, run


def test_keys_and_units_of_a_floor():
    data = results_data(run(**PASSING))
    assert (data["format"], data["status"]) == (1, "pass")
    (member,) = data["members"]
    assert {"id", "kind", "status", "utilisation", "warnings", "not_checked"} <= set(member)
    section = {"thickness_mm": 160, "EA_kN_m": 1320000, "EI_kNm2_m": 3344, "GA_kN_m": 17628}
    assert {key: member["section"][key] for key in section} == pytest.approx(section, rel=1e-4)

    use = next(case for case in member["load_cases"] if case["name"] == "use")
    assert use["deflection_mm"] == pytest.approx(
        1000 * (5 * 2 * 5**4 / (384 * 3344) + 2 * 5**2 / (8 * 17628)), rel=1e-5
    )
    assert use["reactions_kN_m"] == pytest.approx([5, 5])
    stress = (1.35 * 2.38 + 3) * 5000**2 / 8 / 3.8e6
    bending = {"id": "bending", "status": "pass", "effect": stress, "limit": 15.36, "utilisation": stress / 15.36}
    bending |= {"unit": "MPa", "combination": "1.35 G + 1.5 use", "clause": "EN 1995-1-1, 6.1.6"}
    assert {key: member["checks"][0][key] for key in bending} == pytest.approx(bending)


def test_only_the_standards_values_that_were_used_are_listed():
    listed = {
        value["key"]: value["status"] for value in results_data(run(overrides={"gamma_M": 1.3}))["standards_values"]
    }
    assert (listed["gamma_M"], listed["k_cr"], listed["kdef_sc1"]) == ("override", "program default", "2 sources")
    assert not {"kdef_sc2", "psi0_snow", "k_c90", "ft0_k"} & set(listed)


@given(st.text())
@example('Łódź \\"東京" 🏠')
def test_any_text_is_written_in_ascii_and_reads_back(text):
    written = to_json({text: [text]})
    assert written.isascii()
    assert json.loads(written) == {text: [text]}
