"""Writes docs/job-reference.md from the job's models."""

from collections.abc import Iterator
from pathlib import Path

from clt_design.job.files.starter import TABLES
from clt_design.job.values.fields import FieldSpec, Model, plain_fields, plain_text

PAGE = Path(__file__).resolve().parents[1] / "docs" / "job-reference.md"
_INTRODUCTION = """\
# Job reference

Every key of a [job](jobs.md). In the workbook, a dot is an underscore: `fire.minutes` is the column `fire_minutes`.
`python scripts/build_job_reference.py` writes this page from the models.
"""


def reference() -> str:
    return _INTRODUCTION + "".join(f"{line}\n" for title, model in TABLES.items() for line in _table(title, model))


def _table(title: str, model: type[Model]) -> Iterator[str]:
    heading = f"`{title}`" if title.startswith("[") else title.capitalize()
    yield from ("", f"## {heading}", "", "| Key | Unit | Default | Meaning |", "|---|---|---|---|")
    for spec in plain_fields(model):
        yield f"| `{'.'.join(spec.path)}` | {spec.unit} | {_default(spec)} | {_meaning(spec)} |"


def _default(spec: FieldSpec) -> str:
    if spec.info.is_required():
        return "**required**" if spec.required else f"required with `{spec.path[0]}`"
    is_a_switch = isinstance(spec.info.default, bool) and not spec.hint.default
    return str(spec.info.default).lower() if is_a_switch else spec.default_text


def _meaning(spec: FieldSpec) -> str:
    choices = "" if spec.holds(bool) else ", ".join(f"`{plain_text(each)}`" for each in spec.choices)
    return (spec.info.description or f"{spec.title}.") + f" One of {choices}." * bool(choices)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
