"""The files that `clt-design new` writes."""

import json
import textwrap
import tomllib
from collections.abc import Iterator
from pathlib import Path

from clt_design.job.files.save import check_new_job
from clt_design.job.job import Job
from clt_design.job.model import (
    Material,
    Office,
    Override,
    Project,
    Revision,
)
from clt_design.job.values.fields import Model, plain_fields
from clt_design.system.files import write_atomically

_EXAMPLE = """\
# A clt-design job. Check it with 'clt-design check FILE', and write the calculation with 'clt-design report FILE'.
# Every key is explained at the end of this file.
format = 1

[project]
name = "My project"
annex = "EN"

# Optional: a strength class with changes, in MPa and kg/m³.
[materials.spruce]
base = "C24"
E0_mean = 11550

# Optional: any value of the annex, replaced. 'clt-design list annexes' shows the keys.
[overrides]
# gamma_M = { value = 1.3, reason = "The maker's approval" }

[[floor]]
id = "F1"
description = "First floor, over two spans"
layup = "40-20-40-20-40"  # mm from the top, alternating along and across the span
spans_m = [5.0, 4.0]
support_length_mm = 100
vibration = { method = "hamm", floor_class = "II", screed_mm = 50 }  # optional; by default, the annex's method
fire = { minutes = 60 }
loads = [  # characteristic, positive downwards; self-weight is added
  { name = "finishes", action = "permanent", q_kN_m2 = 1.5 },
  { name = "partition", action = "permanent", line_kN_m = 2.0, at_m = 2.0 },  # from the left end
  { name = "dwelling", action = "imposed", category = "A", q_kN_m2 = 2.0 },
]

[[floor]]
id = "R1"
description = "Flat roof with an overhang"
layup = "30L-20T-30L-20T-30L"  # L along the span, T across
material = "spruce"
service_class = 2
spans_m = [4.5]
cantilever_right_m = 0.8
loads = [
  { name = "roofing", action = "permanent", q_kN_m2 = 0.6 },
  { name = "access", action = "imposed", category = "H" },  # no value: the annex's qk
  { name = "snow", action = "snow", q_kN_m2 = 1.2 },
  { name = "suction", action = "wind", q_kN_m2 = -0.5 },
]

[[wall]]
id = "W1"
description = "Outer wall, under the roof"
layup = "30-40-30"  # L layers run vertically
height_m = 2.8
length_m = 6.0
eccentricity_mm = 15
stands_on = "F1"
openings = [{ x_m = 2.0, y_m = 1.5, size_m = [1.2, 1.2] }]  # its centre; its width and height
loads = [
  { source = "R1", support = "A" },  # that support's reactions, case by case; or the id of a wall above
  { name = "cladding", action = "permanent", n_kN_m = 1.0 },
  { name = "suction", action = "wind", q_kN_m2 = 0.7, shear_kN_m = 2.0 },  # the roof's name, so the same wind
]

[[plate]]
id = "P1"
description = "Landing on three edges"
layup = "40-30-40"  # L layers run along x
size_m = [2.4, 1.8]
edges = { x0 = "simple", x1 = "simple", y0 = "simple", y1 = "free" }  # also openings, columns and walls
panel_width_m = 2.95  # so this is one panel; a wider plate gets hinged joints along x. Or list its joints
loads = [
  { name = "finishes", action = "permanent", q_kN_m2 = 0.8 },
  { name = "stairs", action = "imposed", category = "A_stairs" },
]
"""


def _member_tables() -> Iterator[tuple[str, type[Model]]]:
    for kind, member in Job.kinds().items():
        yield f"[[{kind}]]", member
        titles: dict[type[Model], list[str]] = {}
        for key, models in Job.entry_models().items():
            if kind in models:
                titles.setdefault(models[kind], []).append(Job.entry_title(key).lower())
        yield from ((f"a {kind}'s {' and '.join(names)}", model) for model, names in titles.items())


TABLES: dict[str, type[Model]] = {
    "[project]": Project,
    "[office]": Office,
    "[[revisions]]": Revision,
    "[materials.NAME]": Material,
    "an override": Override,
    **dict(_member_tables()),
}
"""The model of each table of a job, by what the starter and the job reference call it."""


def write_starter(path: Path) -> None:
    check_new_job(path, cure="Choose another name, or delete it first.")
    write_atomically(path, _content(path.suffix.lower()))


def _content(suffix: str) -> bytes:
    if suffix == ".toml":
        return (_EXAMPLE + "".join(_reference(title, model) for title, model in TABLES.items())).encode()
    data = tomllib.loads(_EXAMPLE)
    if suffix == ".json":
        return (json.dumps(data, indent=2) + "\n").encode()
    from clt_design.job.files.workbook.write import job_workbook

    return job_workbook(Job.model_validate(data))


def _reference(title: str, model: type[Model]) -> str:
    lines = [f"\n# Keys of {title}"]
    for spec in plain_fields(model):
        choices = "" if spec.holds(bool) or not spec.choices else f" One of: {', '.join(map(str, spec.choices))}."
        text = spec.help.replace("Default: yes.", "Default: true.").replace("Default: no.", "Default: false.") + choices
        key = f"#   {'.'.join(spec.path):<25}"
        lines += textwrap.wrap(text, 116, initial_indent=key, subsequent_indent="#".ljust(len(key)))
    return "\n".join(lines) + "\n"
