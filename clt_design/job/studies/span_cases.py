"""The columns of a span table. Each is a floor, whose layup and length the table varies."""

from collections.abc import Iterator, Sequence
from itertools import product

from clt_design.errors import JobError, Problem
from clt_design.job.files.parse import RawJob, parse_job
from clt_design.job.job import Job
from clt_design.job.model import Floor
from clt_design.job.studies.titled import titled
from clt_design.locale import tr

MAX_COLUMNS = 24
_OPTIONS = {"'finishes'": "--permanent-kN-m2", "category": "--category", "'imposed'": "--imposed-kN-m2"}


def job_of_options(permanent: Sequence[float], imposed: Sequence[float], category: str, annex: str) -> Job:
    """A single span for each pair of loads. With no imposed load, the annex's."""
    sizes: Sequence[float | None] = list(dict.fromkeys(imposed)) or [None]
    floors = [
        {
            "id": f"{g:g} + {'qk' if q is None else format(q, 'g')} kN/m²",
            "layup": "40-20-40",
            "spans_m": [4.0],
            "loads": [
                {"name": "finishes", "action": "permanent", "q_kN_m2": g},
                {"name": "imposed", "action": "imposed", "category": category, "q_kN_m2": q},
            ],
        }
        for q, g in product(sizes, dict.fromkeys(permanent))
    ]
    try:
        job = parse_job(RawJob({"project": {"annex": annex}, "floor": floors}), "span-table")
    except JobError as error:
        problems = (
            Problem(next((name for key, name in _OPTIONS.items() if key in each.where), "--annex"), *words)
            for each in error.problems
            for words in [(each.message, each.cure)]
        )
        raise JobError(error.source, list(dict.fromkeys(problems))) from None
    return titled(job.with_members(map(_with_marked_load_names, job.floor)), tr("Span table"))


def _with_marked_load_names(floor: Floor) -> Floor:
    names = (tr("finishes"), tr("imposed"))
    loads = [load.model_copy(update={"name": name}) for load, name in zip(floor.loads, names, strict=True)]
    return floor.model_copy(update={"loads": loads})


def refuse_what_cannot_stretch(job: Job, source: str) -> None:
    if problems := list(_problems(job)):
        raise JobError(source, problems)


def _problems(job: Job) -> Iterator[Problem]:
    if len(job.members()) > len(job.floor):
        yield Problem("", "A span table is of floors only.", "Give a job with one floor for each column of the table.")
    if len(job.floor) > MAX_COLUMNS:
        yield Problem("", f"The table would have {len(job.floor)} columns.", f"Keep at most {MAX_COLUMNS}.")
    for floor in job.floor:
        if floor.cantilever_left_m or floor.cantilever_right_m:
            yield Problem(f"floor {floor.id}", "A span table has no cantilevers.", "Remove them, or use 'size'.")
        for load in floor.loads:
            if (load.at_m, load.from_m, load.to_m) != (None, None, None):
                where = f"floor {floor.id}, load '{load.name}'"
                yield Problem(where, "Its place has no meaning when the span varies.", "Use loads on the whole floor.")
