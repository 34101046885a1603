"""Mistakes in a plate, each with its place and its cure."""

import json

import pytest

from clt_design import JobError, load_job
from tests.jobs import (
    all_edges,
    at,
    permanent,
    plate_data,
)

FREE = all_edges("free")


@pytest.mark.parametrize(
    ("change", "where", "words"),
    [
        ({"edges": FREE}, "edges", "has no support"),
        ({"edges": {"x1": "free"}}, "edges", "rigid body"),
        (
            {"edges": FREE, "columns": [at(x, 1 + x / 1000, 0.2, 0.2) for x in (0.5, 2.5)] + [at(1.5, 1, 0.2, 0.2)]},
            "edges",
            "one line",
        ),
        ({"edges": {"x1": "pinned"}}, "edges, x1", "Use one of: simple"),
        ({"columns": [at(3, 1, 0.2, 0.2)]}, "column no. 1, x_m", "outside the plate"),
        ({"columns": [at(1, 1, 0.2, 0.2)], "openings": [at(1, 1, 1, 1)]}, "column no. 1, x_m", "in opening no. 1"),
        ({"columns": [at(1, 1, 0.2, 0.2)] * 2}, "column no. 2, x_m", "overlaps column no. 1"),
        ({"walls": [at(1, 1, 0.1, 2)], "openings": [at(1, 1, 1, 1)]}, "wall no. 1, x_m", "in opening no. 1"),
        ({"walls": [at(1, 1, 0.2, 0.2)]}, "wall no. 1, size_m", "make it a column"),
        ({"walls": [at(0.05, 1, 0.1, 2)]}, "walls", "make the edge 'free'"),
        ({"columns": [at(2.9, 1, 0.2, 0.2)]}, "columns", "x1 and C1 lie on each other"),
        ({"walls": [at(0, 1, 0, 1)]}, "walls", "x0 and I1 lie on each other"),
        ({"openings": [at(1, 1, 1, 1), at(1.5, 1, 1, 1)]}, "opening no. 2, x_m", "overlaps opening no. 1"),
        ({"openings": [at(1, 1, 1, 2)]}, "openings", "cut the plate in two"),
        ({"openings": [at(1, 0.5, 1, 1), at(2, 1.5, 1, 0.998)]}, "openings", "cut the plate in two"),
        ({"openings": [at(0.25, 1, 0.5, 2)]}, "edges", "nothing of the plate on support x0"),
        ({"openings": [at(1, 1.8, 1, 1)]}, "opening no. 1, y_m", "outside the plate"),
        ({"probes": [at(1, 1) | {"depth_mm": 121}]}, "probe no. 1, depth_mm", "120 mm thick"),
        ({"probes": [at(1, 2.001)]}, "probe no. 1, y_m", "outside"),
        ({"loads": [permanent(None, point_kN=1, **at(4, 1))]}, "load 'finishes', x_m", "outside the plate"),
        (
            {"loads": [permanent(None, point_kN=1, **at(1, 1))], "openings": [at(1, 1, 1, 1)]},
            "load 'finishes', x_m",
            "in opening",
        ),
        ({"loads": [permanent(None, point_kN=1)]}, "load 'finishes', x_m", "missing"),
        ({"loads": [permanent(None, line_kN_m=1, **at(1, 1, 1, 1))]}, "load 'finishes', size_m", "longer side"),
        ({"loads": [permanent(**at(1, 1))]}, "load 'finishes', size_m", "missing"),
        ({"loads": [permanent(from_m=1)]}, "load 'finishes', from_m", "is for a floor"),
        ({"size_m": [3000, 2]}, "size_m, entry 1", "in metres: 3"),
        ({"layup": "40L-40L"}, "layup", "both directions"),
    ],
)
def test_a_mistake_names_plate_field_and_cure(change, where, words, tmp_path):
    (tmp_path / "job.json").write_text(json.dumps({"plate": [plate_data(**change)]}))
    with pytest.raises(JobError) as caught:
        load_job(tmp_path / "job.json")
    (problem,) = caught.value.problems
    assert problem.where == f"plate P1, {where}"
    assert words in str(problem)
