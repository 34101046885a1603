"""A wall as a whole: what must hold for any input."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design import Job, Wall, WallLoad, check
from clt_design.job.values.fields import plain_fields
from tests.design.wall.examples import (
    bare,
    on_a_floor,
    racking,
)
from tests.jobs import (
    all_edges,
    axial,
    checks,
    imposed,
    utilisations,
    wall,
    walls,
    wind,
)

BUSY = {"length_m": 5, "loads": [axial(60), axial(30, "use", "imposed", category="A"), wind(0.8, shear_kN_m=18)]}
CHANGES = {
    "layup": "40-40-40",
    "material": "C30",
    "service_class": 2,
    "self_weight": False,
    "edge_glued": True,
    "board_width_mm": 100,
    "gap_mm": 4,
    "gap_cross_mm": 4,
    "fire": {"minutes": 30},
    "height_m": 2.5,
    "length_m": 4,
    "face_grain": "horizontal",
    "eccentricity_mm": 5,
    "buckling_length_factor": 0.8,
    "bow_ratio": 200,
}
OVERRIDES = {"beta_c": 0.2, "bow_ratio": 300, "shear_creep_ratio": 1, "kmod_rolling_ratio": 0.67, "fv_gross_k": 4}
OVERRIDES |= {"fv_net_k": 4, "ftor_k": 2, "t_net_ref_mm": 20, "k_sys": 1.1, "gamma_M": 1.3, "psi2_A": 0.6}


@given(walls(), st.floats(1, 3))
def test_more_load_never_helps(data, factor):
    scaled = [
        each | {key: factor * each.get(key, 0) for key in ("n_kN_m", "q_kN_m2", "shear_kN_m")} for each in data["loads"]
    ]
    before, after = (wall(**data | {"self_weight": False, "loads": loads}) for loads in (data["loads"], scaled))
    assert after.utilisation >= before.utilisation * (1 - 1e-9)


@given(walls())
def test_flipping_and_mirroring_change_nothing(data):
    flipped = {"layup": "-".join(data["layup"].split("-")[::-1]), "eccentricity_mm": -data["eccentricity_mm"]}
    flipped["openings"] = [each | {"x_m": 6 - each["x_m"]} for each in data["openings"]]
    flipped["loads"] = [each | {key: -each.get(key, 0) for key in ("q_kN_m2", "shear_kN_m")} for each in data["loads"]]
    assert utilisations(wall(**data | flipped)) == pytest.approx(utilisations(wall(**data)), abs=1e-9, nan_ok=True)


def test_a_horizontal_face_turns_the_layup():
    turned, written = wall(layup="30-90-30", face_grain="horizontal"), wall(layup="30T-90L-30T")
    assert utilisations(turned) == utilisations(written)
    assert utilisations(wall(face_grain="vertical")) == utilisations(wall())
    assert "buckling_shear" in checks(turned)


def test_what_the_formulas_do_not_cover_does_not_pass():
    assert wall(layup="40-20-40", gap_cross_mm=400, loads=[axial(1)]).status == "not_evaluated"
    sheared = [axial(1), {"name": "wind", "action": "wind", "shear_kN_m": 1}]
    assert wall(layup="60L-60L", length_m=3, loads=sheared).status == "not_evaluated"


@pytest.mark.parametrize(
    "change",
    [
        *({key: value} for key, value in CHANGES.items()),
        *({"overrides": {key: value}} for key, value in OVERRIDES.items()),
        *({"materials": {"C24": {key: value}}} for key, value in (("E0_05", 9000), ("fc0_k", 24), ("ft0_k", 10))),
        {"project": {"consequence_class": 3}},
        {"project": {"combination": "6.10ab"}},
    ],
    ids=str,
)
def test_every_input_changes_a_utilisation(change):
    assert utilisations(wall(**BUSY | change)) != pytest.approx(utilisations(wall(**BUSY)))


def test_no_field_is_missing_from_that_test():
    elsewhere = {"id", "description", "crack_spacing_mm", "moisture_change_pct", "temperature_change_K"}
    assert {spec.path[0] for spec in plain_fields(Wall)} == {*CHANGES, *elsewhere, "stands_on", "storey_reduction"}
    assert len(WallLoad.model_fields) == 12


def test_the_checks_run_from_buckling_over_in_plane_shear_to_bearing():
    found = [each.id for each in on_a_floor({}, length_m=4, loads=[axial(100), racking(1)]).checks]
    assert found == [
        *("buckling", "buckling_normal", "buckling_rolling_shear"),
        *("in_plane_gross_shear", "in_plane_net_shear", "in_plane_torsion", "in_plane_interaction", "bearing"),
    ]


@pytest.mark.parametrize(("edges", "status"), [({"x0": "clamped"}, "not_evaluated"), ({"x0": "simple"}, "pass")])
def test_a_wall_under_a_clamped_edge_does_not_pass_without_its_moment(edges, status):
    deck = {"id": "P1", "layup": "40-40-40", "size_m": [1.2, 1], "loads": [imposed()], "vibration": {"method": "none"}}
    deck |= {"edges": all_edges("free") | {"x1": "clamped"} | edges, "mesh": {"fineness": 0.5}}
    lower = bare("W1", 1, {"source": "P1", "support": "x0"}, layup="40-40-40-40-40", fire={"minutes": 15})
    member = check(Job.model_validate({"plate": [deck], "wall": [lower]})).members[1]
    assert {each.status for each in member.checks} == {status}
    assert member.fire.lasts > 0 if status == "pass" else member.fire.lasts == -1
