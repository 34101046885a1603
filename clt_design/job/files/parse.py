"""From the plain data of any format to a job, or to one error that lists every mistake."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, cast

from pydantic import ValidationError

from clt_design.errors import MORE_MISTAKES, JobError, Mistake, Problem, bounded_suggestions
from clt_design.job.files.messages import explain
from clt_design.job.job import Job
from clt_design.job.rules import RULES_RUN_LATER, Finding, KeyPath, broken_rules
from clt_design.job.rules.draft import Draft
from clt_design.job.values import limits

_LONGEST_TEXT = 1000
_MOST_EXPLAINED = 100_000
"""Pydantic describes all its errors or none, at a kilobyte each."""

UNREADABLE = object()
"""Stands for a value that the reader has complained of. No field accepts it, so no rule draws conclusions from it."""


@dataclass
class RawJob:
    data: Any
    place_of: Callable[[KeyPath], str] | None = None
    """Where in a workbook a path is written."""
    findings: list[Finding] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    """The reader's complaints that belong to no field."""
    carried: Mapping[str, bytes] = field(default_factory=dict)
    """The files that came with it in a report, by role."""
    warnings: list[str] = field(default_factory=list)
    """What the reader passed over."""


def parse_job(raw: RawJob, source: str) -> Job:
    findings, job = list(raw.findings), None
    if len(findings) + len(raw.problems) <= limits.MAX_MISTAKES:  # or else the reader has stopped half way
        try:
            with bounded_suggestions():
                job = _validated(raw.data, findings)
        except Mistake as mistake:
            raise JobError.of_file(source, mistake.message, mistake.cure) from None
    if job and not findings and not raw.problems:
        return job.with_reader_warnings(raw.warnings)

    problems = raw.problems + [
        Problem(_where(raw, each.path), each.mistake.message, each.mistake.cure)
        for each in _worth_telling(raw, findings)
    ]
    listed = [Problem(*map(_short, (each.where, each.message, each.cure))) for each in problems[: limits.MAX_MISTAKES]]
    raise JobError(source, listed + [MORE_MISTAKES] * (len(problems) > len(listed)))


def _validated(data: Any, findings: list[Finding]) -> Job | None:
    """Adds to `findings`. Raises `Mistake` if the job is past a limit."""
    if isinstance(data, dict):
        limits.check_counts(data, Job.kinds(), Job.entry_models())
    job, most = None, 3 * limits.MAX_MISTAKES  # some of them only follow from others
    try:
        job = Job.model_validate(data, context=RULES_RUN_LATER)
    except ValidationError as error:
        if (count := error.error_count()) > _MOST_EXPLAINED:
            raise Mistake(f"It has {count:,} mistakes.", "Run a job with one of its members, to see which.") from None
        findings += [explain(details) for details in error.errors(include_url=False)[:most]]
    if isinstance(data, dict) and len(findings) < most:
        findings += broken_rules(job or cast(Job, Draft(Job, data)), most)
    return job


def _worth_telling(raw: RawJob, findings: list[Finding]) -> list[Finding]:
    """The first at each place, in the order of the members."""
    first_at: dict[KeyPath, Finding] = {}
    complained = {finding.path for finding in raw.findings}
    for finding in findings:
        if not any(finding.path[:length] in complained for length in range(len(finding.path))):
            first_at.setdefault(finding.path, finding)
    return sorted(
        first_at.values(),
        key=lambda finding: finding.path[:2] if finding.path[1:] and finding.path[0] in Job.kinds() else (),
    )


def _short(text: str) -> str:
    """A message may quote a text of any length."""
    return text if len(text) <= _LONGEST_TEXT else f"{text[:200]} ... {text[-200:]}"


def _where(raw: RawJob, path: KeyPath) -> str:
    """Such as "floor F1, load 'finishes', at_m (sheet Loads, cell J4)"."""
    words: list[str] = []
    node, previous = raw.data, ""
    for part in path:
        parent = node
        try:
            node = parent[part]
        except (LookupError, TypeError):
            node = None
        if not isinstance(part, int):
            words.append(part)
        elif previous in Job.kinds():
            words[-1] += f" {_label(node, 'id') or f'no. {part + 1}'}"
        elif previous == "loads":
            words[-1] = f"load '{_label(node, 'name')}'" if _label(node, "name") else f"load no. {part + 1}"
        elif previous in (*Job.entry_models(), "revisions"):
            words[-1] = f"{previous.removesuffix('s')} no. {part + 1}"
        elif isinstance(parent, list) and len(parent) > 1:
            words[-1] += f", entry {part + 1}"
        previous = str(part)
    cell = raw.place_of(path) if raw.place_of else ""
    return ", ".join(words) + (f" ({cell})" if cell else "")


def _label(node: Any, key: str) -> str:
    value = node.get(key) if isinstance(node, dict) else None
    return " ".join(str(value).split())[:60] if isinstance(value, str | int | float) else ""
