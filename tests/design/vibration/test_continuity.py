"""The deflection under 1 kN takes no gain from continuity, by Hamm or by the second generation."""

import pytest
from hypothesis import given

from clt_design.design.panel.panel import Panel
from clt_design.design.plate.footfall_span import simple_spans
from clt_design.design.plate.loads import bays_of
from clt_design.design.run import basis_of
from clt_design.job.geometry.plate_plan import Plan
from clt_design.job.job import Job
from tests.jobs import all_edges, at, checks, floor, floors, imposed, permanent, plate_data

HAMM = {"method": "hamm"}
SECOND = {"method": "second_generation", "R": 12, "w_lim_mm": 0.5}


def stiffness(**changes):
    return checks(floor(**changes))["vibration_stiffness"]


@pytest.mark.parametrize("spans", [[4.6], [4.6, 4.6], [2, 4.6, 3]], ids=str)
def test_two_spans_fail_hamms_class_as_one_does(spans):
    fields = {"layup": "30-30-30-30-30", "width_m": 6, "loads": [permanent(1), imposed()]}
    found = stiffness(project={"annex": "AT"}, spans_m=spans, **fields)
    assert (found.utilisation, found.status) == (pytest.approx(1.23, abs=0.005), "fail")
    assert found.place.endswith("as a simple span") == (len(spans) > 1)


@pytest.mark.parametrize("method", [HAMM, SECOND], ids=str)
@pytest.mark.parametrize("options", [{}, {"shear": False}, {"screed_mm": 60}], ids=str)
def test_the_longest_span_is_taken_alone(method, options):
    alone, continuous = (stiffness(spans_m=spans, vibration=method | options) for spans in ([4], [3, 4, 1]))
    assert (continuous.effect, continuous.place) == (pytest.approx(alone.effect), "span 2, as a simple span")


def test_clause_7_3_keeps_the_real_beam():
    """By the three-moment equation, two equal spans deflect 23/32 as much at midspan. The softest place is near it."""
    one, two = (stiffness(spans_m=spans, vibration={"shear": False}).effect for spans in ([4], [4, 4]))
    assert two / one == pytest.approx(23 / 32, rel=0.005)


def test_a_cantilevers_tip_still_counts():
    fields = {"spans_m": [3, 3], "cantilever_right_m": 1.5}
    found = stiffness(vibration=HAMM, **fields)
    assert (found.effect, found.place) == (pytest.approx(stiffness(**fields).effect), "right cantilever")


@given(floors())
def test_hamms_deflection_is_the_greater_of_the_real_beams_and_the_simple_spans(data):
    real = stiffness(**data | {"vibration": {"method": "7.3"}})
    alone = stiffness(layup=data["layup"], spans_m=[max(data["spans_m"])], vibration=HAMM)
    assert stiffness(**data | {"vibration": HAMM}).effect == pytest.approx(max(real.effect, alone.effect))


def spans_of(**changes):
    job = Job.model_validate({"plate": [plate_data(layup="30-30-30-30-30", **changes)]})
    (plate,), basis = job.plate, basis_of(job)
    plan, x = Plan(plate), Panel(plate, basis)
    found = simple_spans(plan, bays_of(plan), x, Panel(plate, basis, across=x), None)
    return [(each.name.removeprefix("span from "), round(each.L.shown, 6)) for each in found]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"size_m": [5, 6]}, []),
        ({"size_m": [5, 6], "edges": all_edges("simple")}, []),
        ({"size_m": [5, 1], "edges": {"x0": "clamped"}}, [("x0 to x1", 5)]),
        ({"size_m": [9, 6], "walls": [at(4, 3, 0.1, 6)]}, [("x0 to I1", 4), ("I1 to x1", 5)]),
        ({"size_m": [6, 6], "edges": {"x1": "free"}, "walls": [at(4, 3, 0.1, 6)]}, [("x0 to I1", 4)]),
        ({"size_m": [5, 6], "edges": all_edges("clamped")}, [("x0 to x1", 5)]),
        ({"size_m": [5, 2], "edges": all_edges("clamped")}, [("y0 to y1", 2)]),
        ({"size_m": [5, 1.5], "edges": {"y0": "clamped"}}, []),
        ({"size_m": [9, 6], "walls": [at(4, 1, 0.1, 2)]}, []),
        ({"size_m": [9, 6], "edges": {"x0": "clamped"}, "columns": [at(4, 3, 0.2, 0.2)]}, []),
    ],
)
def test_the_bays_of_a_plate_that_stand_for_a_simple_span(changes, expected):
    assert spans_of(**changes) == expected
