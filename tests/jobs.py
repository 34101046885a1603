"""Small jobs for the tests, and strategies that draw random ones."""

import json
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

from hypothesis import strategies as st

from clt_design import Job, check
from clt_design.design import members
from clt_design.design.studies.section import study_section
from clt_design.job.studies.section import section_job

SAMPLES = Path(__file__).parents[1] / "samples"
DATA = Path(__file__).parent / "data"
AWKWARD = "=1+1 <b>Søn</b> {{7*7}}"


PASSING = {"vibration": {"method": "hamm", "floor_class": "II"}}
"""The usual floor is below 8 Hz, which EN 1995-1-1, 7.3 cannot judge."""


def reference(name):
    return json.loads((DATA / name).read_text(encoding="utf-8"))


def permanent(q=1.5, name="finishes", **more):
    return {"name": name, "action": "permanent", **({} if q is None else {"q_kN_m2": q}), **more}


def imposed(q=2.0, category="A", name="use", **more):
    return permanent(q, name, category=category, **more) | {"action": "imposed"}


def snow(q=1.0, name="snow", **more):
    return permanent(q, name, **more) | {"action": "snow"}


def wind(q, name="wind", **more):
    return permanent(q, name, **more) | {"action": "wind"}


def job_data(project=None, materials=None, overrides=None, **floor):
    member = {"id": "F1", "layup": "40-20-40-20-40", "spans_m": [5.0], "loads": [permanent(), imposed()]} | floor
    return {"project": project or {}, "materials": materials or {}, "overrides": overrides or {}, "floor": [member]}


def run(**changes):
    return check(Job.model_validate(job_data(**changes)))


def floor(**changes):
    return run(**changes).members[0]


@contextmanager
def without_trials():
    """Checks members only as the job states them, which can save three quarters of a plate's time.

    A trial changes no number. It can add a warning or withhold a pass, so a test of those needs the trials.
    """

    def unchanged(result, *_):
        return result

    with mock.patch.multiple(members, with_assumptions=unchanged, with_advice_on_d0=unchanged):
        yield


def study(layup, material="C24", changes=(), **fields):
    return study_section(section_job(layup, material, changes, fields))


_CLIMATE = {"moisture_change_pct": -4, "temperature_change_K": 30}
SECTIONS = {
    "unglued": {"layup": "30-30-30-30-30"},
    "glued, unsymmetric and mixed": {
        "layup": "40L-30L-20T-30L",
        "material": "C30,C24,C16,C24",
        "edge_glued": True,
        **_CLIMATE,
    },
    "gaps and cracks": {"layup": "40-20-30-20-20", "gap_mm": 4, "gap_cross_mm": 30, "crack_spacing_mm": 100},
    "glued faces": {"layup": "40-20-40", "edge_glued": True, "gap_cross_mm": 30},
    "cracks in five layers": {"layup": "30-30-30-30-30", "edge_glued": True, "crack_spacing_mm": 200, **_CLIMATE},
    "cracks in three layers": {"layup": "35T-20L-35T", "edge_glued": True, "crack_spacing_mm": 100, **_CLIMATE},
}


def checks(member):
    return {each.id: each for each in member.checks}


def utilisations(member):
    """Of the checks as written, so without those that stand for a withheld pass."""
    return {each.id: each.utilisation for each in member.checks if not each.id.startswith("assumption_")}


def ratios(member):
    """Also of a check whose verdict is withheld."""
    return {each.id: float(each.ratio) for each in member.checks if each.ratio}


def awkward_job():
    """Mixed materials, failing and unevaluated checks, and text that looks like code."""
    return job_data(
        project={"name": AWKWARD, "client": "Łukasz Čapek Ελλάδα Ștefan Þór", "engineer": AWKWARD}
        | {"consequence_class": 3, "combination": "6.10ab"},
        materials={AWKWARD: {"base": "C16", "fm_k": 15}},
        overrides={"gamma_M": {"value": 1.3, "reason": AWKWARD}},
        id=AWKWARD,
        description=AWKWARD,
        layup="20T-40L-40L-20T-30L",
        material=["C24", AWKWARD, "C30", "D40", "C24"],
        edge_glued=True,
        spans_m=[7.5, 1.2],
        cantilever_left_m=2,
        support_length_mm=50,
        fire={"minutes": 60},
        loads=[permanent(name=AWKWARD), imposed(None, "E1", concentrated=True), snow(2), wind(-1.2)],
    )


def steps_of(size, low, high):
    return st.integers(round(low / size), round(high / size)).map(lambda count: round(count * size, 6))


layer_lists = st.lists(
    st.tuples(st.sampled_from([17, 20, 30, 40, 46.5]), st.sampled_from("LT")), min_size=2, max_size=7
).filter(lambda layers: {way for _, way in layers} == {"L", "T"})


variations = st.builds(
    lambda method, boards: {"method": method, **boards},
    st.sampled_from(["timoshenko", "layered", "gamma"]),
    st.sampled_from(
        [{}, {"edge_glued": True}, {"gap_mm": 20}, {"gap_cross_mm": 6}, {"edge_glued": True, "crack_spacing_mm": 200}]
    ),
)


def layup_text(layers):
    return "-".join(f"{t}{way}" for t, way in layers)


@st.composite
def floors(draw, max_spans=3):
    spans = draw(st.lists(steps_of(0.1, 1.5, 7), min_size=1, max_size=max_spans))
    left, right = (draw(st.sampled_from([0, 0, 0.6, 1.8])) for _ in range(2))
    length = round(left + sum(spans) + right, 6)
    loads = [permanent(draw(steps_of(0.1, 0.1, 6)))]
    makers = [permanent, imposed, snow, wind, *(lambda q, c=c, **k: imposed(q, c, **k) for c in "CEH")]
    for number in range(draw(st.integers(1, 4))):
        size, at = draw(steps_of(0.25, -2, 5)), draw(steps_of(0.1, 0, length - 0.5))
        shapes = [{"q_kN_m2": size}, {"q_kN_m2": size, "from_m": at}, {"line_kN_m": 2 * size, "at_m": at}]
        loads.append(draw(st.sampled_from(makers))(None, name=f"load {number}", **draw(st.sampled_from(shapes))))
    return {
        "layup": layup_text(draw(layer_lists)),
        "spans_m": spans,
        "cantilever_left_m": left,
        "cantilever_right_m": right,
        "service_class": draw(st.sampled_from([1, 2])),
        "support_length_mm": 100,
        "vibration": {"method": "none"},
        "loads": loads,
    }


def axial(n, name="dead", action="permanent", **more):
    return {"name": name, "action": action, "n_kN_m": n, **more}


def wall_data(**changes):
    loads = [axial(100), axial(50, "use", "imposed", category="A"), wind(0.8)]
    return {"id": "W1", "layup": "30-40-30", "height_m": 3.0, "eccentricity_mm": 15, "loads": loads} | changes


def building(*walls, floors=(), **job):
    return check(Job.model_validate({"floor": list(floors), "wall": list(walls), **job}))


def wall(overrides=None, materials=None, project=None, **changes):
    job = {"overrides": overrides or {}, "materials": materials or {}, "project": project or {}}
    return building(wall_data(**changes), **job).members[0]


@st.composite
def walls(draw, openings=True):
    loads = [axial(draw(steps_of(5, 5, 60)))]
    kinds = [{"action": "imposed", "category": letter} for letter in "ACEH"]
    kinds += [{"action": action} for action in ("permanent", "snow", "wind", "wind")]
    for number in range(draw(st.integers(1, 4))):
        load = {"name": f"load {number}", **draw(st.sampled_from(kinds)), "n_kN_m": draw(steps_of(5, -20, 30))}
        load |= {
            "q_kN_m2": draw(st.sampled_from([0, 0, -1.2, 0.5])),
            "shear_kN_m": draw(st.sampled_from([0, 0, -3, 5])),
        }
        loads.append(load | ({"alternative": "x"} if load["action"] != "permanent" and draw(st.booleans()) else {}))
    holes = [{"x_m": 1.3, "size_m": [1.0, 2.1]}, {"x_m": 4.2, "y_m": 1.4, "size_m": [1.6, 1.2]}]
    return wall_data(
        layup=layup_text(draw(layer_lists)),
        height_m=draw(steps_of(0.1, 2.2, 4)),
        length_m=6,
        eccentricity_mm=draw(st.sampled_from([0, 15, -30])),
        openings=holes[: draw(st.integers(0, 2 * openings))],
        loads=loads,
    )


def at(x, y, *size):
    return {"x_m": x, "y_m": y, **({"size_m": list(size)} if size else {})}


def all_edges(kind):
    return dict.fromkeys(("x0", "x1", "y0", "y1"), kind)


def plate_data(**changes):
    return {"id": "P1", "layup": "40-40-40", "size_m": [3.0, 2.0], "loads": [permanent(), imposed()]} | changes


def plate(materials=None, **changes):
    return check(Job.model_validate({"plate": [plate_data(**changes)], "materials": materials or {}})).members[0]


def plate_as_written(materials=None, **changes):
    with without_trials():
        return plate(materials, **changes)


BUSY_PLATE = {
    "layup": "40-30-30",
    "size_m": [3.6, 2.4],
    "edges": {"x0": "clamped", "x1": "free", "y0": "simple", "y1": "free"},
    "support_length_mm": 100,
    "openings": [at(0.9, 1.2, 0.6, 0.6)],
    "columns": [at(3.3, 2.1, 0.2, 0.2)],
    "walls": [at(2.1, 0.6, 0.1, 1.2)],
    "probes": [at(2.7, 1.2) | {"depth_mm": 100}],
    "mesh": {"fineness": 0.5},
    "loads": [
        permanent(),
        imposed(),
        permanent(None, "wall", line_kN_m=2, **at(1.2, 1.2, 0, 0.6)),
        imposed(None, "B", AWKWARD, point_kN=3, **at(2.1, 2.1, 0.2, 0.2)),
        wind(-1, **at(1.8, 0.6, 3.6, 1.2)),
    ],
}

BUSY_PLATE_WITHOUT_QK = BUSY_PLATE | {
    "loads": [each | {"concentrated": False} if each["name"] == "use" else each for each in BUSY_PLATE["loads"]]
}
"""It has the same working, and no trial of Qk, which would take twice as long as the plate itself."""

FAILS_ONLY_WITH_QK = {"loads": [permanent(0.5), imposed(None, "F")]}
"""A quick plate whose pass is withheld."""

PIERCED_IN_FIRE = {
    "id": "W2",
    "layup": "40-20-40-20-40",
    "length_m": 5.0,
    "openings": [at(1.5, 1.2, 1.0, 2.0), at(3.2, 1.2, 1.0, 2.0)],
    "fire": {"minutes": 30},
    "loads": [axial(40), wind(0.5, shear_kN_m=3)],
}
