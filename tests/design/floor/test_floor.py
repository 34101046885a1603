import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design import Floor, Job, Load, check
from clt_design.calc import Status
from clt_design.design.floor.methods import timoshenko
from clt_design.job.values.fields import plain_fields
from clt_design.mechanics import Timoshenko
from clt_design.report.json.results import results_data, to_json
from tests.jobs import (
    checks,
    floor,
    floors,
    imposed,
    job_data,
    permanent,
    ratios,
    run,
    snow,
    utilisations,
    variations,
    wind,
)


@given(floors(), variations)
def test_flipping_the_layup_changes_nothing(member, variation):
    member |= variation
    flipped = member | {"layup": "-".join(member["layup"].split("-")[::-1])}
    assert ratios(floor(**flipped)) == pytest.approx(ratios(floor(**member)))


@given(floors(), variations)
def test_mirroring_the_floor_changes_nothing(member, variation):
    member |= variation
    length = member["cantilever_left_m"] + sum(member["spans_m"]) + member["cantilever_right_m"]

    def mirror(load):
        moved = {
            new: round(length - load[old], 6) for old, new in (("at_m", "at_m"), ("from_m", "to_m")) if old in load
        }
        return {key: value for key, value in load.items() if key != "from_m"} | moved

    mirrored = member | {"spans_m": member["spans_m"][::-1], "loads": [mirror(load) for load in member["loads"]]}
    mirrored |= {"cantilever_left_m": member["cantilever_right_m"], "cantilever_right_m": member["cantilever_left_m"]}
    assert ratios(floor(**mirrored)) == pytest.approx(ratios(floor(**member)), rel=1e-5)


@given(floors(), st.sampled_from([snow(0.1, "extra"), imposed(3, "B", "extra")]))
def test_a_further_variable_load_never_helps(member, extra):
    before, after = (utilisations(floor(**member | {"loads": member["loads"] + more})) for more in ([], [extra]))
    assert all(after[key] >= before[key] * (1 - 1e-5) for key in before)


def test_each_layer_meets_its_own_strength():
    materials = {"weak": {"base": "C24", "fm_k": 4, "fr_k": 0.35}}
    plain = utilisations(floor())
    mixed = utilisations(floor(materials=materials, material=["C24", "C24", "weak", "weak", "C24"]))
    assert mixed["bending"] == pytest.approx(plain["bending"] * 20 / 80 * 24 / 4)
    assert mixed["rolling_shear"] == pytest.approx(2 * plain["rolling_shear"])


def test_glued_edges_give_cross_layers_their_stiffness():
    gain = float(floor(edge_glued=True).panel.section.EI) - float(floor().panel.section.EI)
    assert gain == pytest.approx(370 * 1000 * 2 * (20**3 / 12 + 20 * 30**2))


def test_a_point_load_spreads_over_its_width():
    point = floor(loads=[permanent(None, point_kN=6, at_m=2, spread_m=1.5)])
    assert utilisations(point) == pytest.approx(utilisations(floor(loads=[permanent(None, line_kN_m=4, at_m=2)])))


def test_the_concentrated_load_is_an_alternative_to_the_area_load():
    found = checks(floor(spans_m=[1.0], self_weight=False, loads=[imposed(None, "C4", concentrated=True)]))
    assert found["bending"].effect == pytest.approx(1.5 * 7000 * 1000 / 4 / 3.8e6)
    assert found["rolling_shear"].effect == pytest.approx(1.5 * 7000 * 2400e3 / 304e6 / 1000, rel=1e-5)
    assert found["bending"].combination == "1.5 use Qk"


def test_an_imposed_load_without_a_value_takes_the_annexs():
    assert utilisations(floor(loads=[imposed(None, "C3")])) == utilisations(floor(loads=[imposed(5.0, "C3")]))


def test_bearing_finds_the_short_support():
    bearing = checks(floor(support_length_mm=[200, 50]))["bearing"]
    assert bearing.effect == pytest.approx((1.35 * (1.5 + 0.88) + 3) * 2500 / 50e3)
    assert (bearing.limit, bearing.place) == (pytest.approx(1.6), "support B")


def test_a_lifting_support_gets_its_anchor_force_by_equ():
    member = floor(spans_m=[2.0], cantilever_right_m=2.0, self_weight=False, loads=[permanent(1), imposed(2)])
    # Per kN/m², the span gives A 1 kN and the cantilever takes 1 kN.
    assert member.uplift.least[0] == pytest.approx(1000 * (0.9 - 1.1 - 1.5 * 2))
    assert "Support A lifts: anchor it for a design force of 3.2 kN/m (EQU, medium-term)." in member.warnings
    assert "anchorage" in member.not_checked


def test_the_anchor_force_that_is_worked_out_is_the_governing_one():
    member = floor(spans_m=[3], cantilever_right_m=2, self_weight=False, loads=[permanent(None, line_kN_m=9, at_m=5)])
    (anchor,) = member.uplift.anchors
    assert (anchor.force.shown, anchor.combination, anchor.duration) == (pytest.approx(-1.35 * 6), "ULS 1", "permanent")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loads": [wind(-2, "F", to_m=1), wind(-1, "H", from_m=1)]}, "zones of one wind"),
        ({"loads": [snow(-1)]}, "acts upwards"),
        ({"materials": {"larch": {}}, "material": "larch"}, "names no base"),
    ],
)
def test_likely_misunderstandings_get_a_warning(change, words):
    assert run().all_warnings == []
    assert words in " ".join(run(**change).all_warnings)


def test_hardwood_is_heavier_than_the_usual_unit_weight():
    reaction = floor(material="D70", loads=[]).analysis.responses[0].reactions.sum()
    assert reaction == pytest.approx(960 * 9.81 * 0.16 * 5)


def test_what_is_not_checked_is_listed():
    assert {"fire", "bearing", "connections"} <= set(floor().not_checked)
    assert "integrity and insulation" in floor(fire={"minutes": 30}).not_checked


def test_an_analysis_that_gives_nan_passes_nothing(monkeypatch):
    class Broken(Timoshenko):
        def uniform_load(self, *arguments):
            return {name: values * math.nan for name, values in super().uniform_load(*arguments).items()}

    monkeypatch.setattr(timoshenko, "Timoshenko", Broken)
    results = run(support_length_mm=100, vibration={"method": "none"}, fire={"minutes": 30})
    assert {each.status for each in results.members[0].checks} == {Status.NOT_EVALUATED}
    assert '"utilisation": null' in to_json(results_data(results))


BUSY = {
    "spans_m": [5.0, 4.0],
    "support_length_mm": 100,
    "loads": [
        permanent(),
        imposed(3, name="area"),
        imposed(None, "B", "point", point_kN=9, at_m=2),
        imposed(None, "C", "line", line_kN_m=1, at_m=3),
    ],
}
FLOOR_CHANGES = {
    "layup": "40-30-40-30-40",
    "material": "C30",
    "service_class": 2,
    "self_weight": False,
    "edge_glued": True,
    "fire": {"minutes": 30},
    "spans_m": [5.0, 4.5],
    "cantilever_left_m": 1,
    "cantilever_right_m": 1,
    "width_m": 0.5,
    "support_length_mm": 80,
    "method": "layered",
    "gap_mm": 5,
    "gap_cross_mm": 5,
    "w_inst_ratio": 400,
    "w_net_fin_ratio": 400,
    "w_fin_ratio": 400,
}
LOAD_CHANGES = {
    "category": (1, "E"),
    "q_kN_m2": (1, 4),
    "from_m": (1, 1),
    "to_m": (1, 8),
    "duration": (1, "permanent"),
    "point_kN": (2, 10),
    "at_m": (2, 2.5),
    "spread_m": (2, 2),
    "line_kN_m": (3, 2),
}
OVERRIDES = {"gamma_M": 1.3, "kmod_medium": 0.7, "kdef_sc1": 1, "k_sys": 1.1, "k_cr": 0.67, "k_c90": 1.5, "fr_k": 1}
OVERRIDES |= {"Gr_mean": 65, "unit_weight_kN_m3": 5, "gamma_G_sup": 1.2, "gamma_Q": 1.6, "K_FI_cc2": 1.05}
OVERRIDES |= {"imposed_categories": "separate", "psi2_A": 0.4, "w_inst_ratio": 500, "w_fin_ratio": 200}
PROPERTIES = {
    "E0_mean": 12000,
    "G_mean": 500,
    "Gr_mean": 65,
    "fm_k": 28,
    "fc90_k": 3,
    "fv_k": 3,
    "fr_k": 1,
    "rho_mean": 700,
}


def _changes():
    yield from ({key: value} for key, value in FLOOR_CHANGES.items())
    for key, (index, value) in LOAD_CHANGES.items():
        yield {"loads": [load | {key: value} if i == index else load for i, load in enumerate(BUSY["loads"])]}
    yield from ({"overrides": {key: value}} for key, value in OVERRIDES.items())
    yield from ({"materials": {"C24": {key: value}}} for key, value in PROPERTIES.items())
    yield from ({"project": each} for each in ({"consequence_class": 3}, {"combination": "6.10ab"}))


@pytest.mark.parametrize("change", list(_changes()), ids=lambda change: str(change)[-40:])
def test_every_input_changes_a_utilisation(change):
    assert utilisations(floor(**BUSY | change)) != pytest.approx(utilisations(floor(**BUSY)))


def test_no_field_is_missing_from_that_test():
    tested_elsewhere = {"id", "description", "board_width_mm", "crack_spacing_mm", "moisture_change_pct"}
    tested_elsewhere |= {"temperature_change_K", "vibration", "panel_width_m"}
    assert {spec.path[0] for spec in plain_fields(Floor)} == set(FLOOR_CHANGES) | tested_elsewhere
    assert set(Load.model_fields) == set(LOAD_CHANGES) | {"name", "action", "concentrated", "patterned", "alternative"}


def test_input_that_nothing_uses_gets_a_warning():
    warnings = run(materials={"larch": {"base": "C30"}}, overrides={"psi0_snow": 0.7}).warnings
    assert warnings == ("No check uses the override psi0_snow.", "No member uses the material 'larch'.")


def test_a_modulus_in_the_wrong_unit_gets_a_warning():
    assert "E0_mean = 11 MPa is far from" in run(materials={"C24": {"E0_mean": 11}}).warnings[0]


def test_a_cantilevers_limit_refers_to_twice_its_length():
    loads = [permanent(None, line_kN_m=1, at_m=3.5)]
    found = checks(floor(spans_m=[2], cantilever_right_m=1.5, self_weight=False, loads=loads))["deflection_inst"]
    assert found.limit == pytest.approx(3000 / 300)


def test_the_loaded_one_of_two_spans_is_named():
    assert checks(floor(spans_m=[5, 2]))["deflection_inst"].note.endswith("use on span 1")


def test_an_override_that_one_of_two_timbers_uses_is_used():
    """Only the cross layer has a rolling shear strength."""
    assert not run(layup="40-20-40", material=["C24", "C16", "C24"], overrides={"fr_k": 1}).warnings


def test_progress_counts_the_members_that_are_done():
    told, data = [], job_data()
    data["floor"] += [data["floor"][0] | {"id": name} for name in ("F2", "F3", "F4")]
    check(Job.model_validate(data), progress=lambda *each: told.append(each))
    assert told == [("Members", share) for share in (0, 0.25, 0.5, 0.75)]
