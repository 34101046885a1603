"""The rules that tie a job's fields together.

They read fields only, so they run on a valid job and equally on a `Draft`, where a rule stops at a field that is wrong.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

from clt_design.errors import Mistake
from clt_design.job.model import JobBase
from clt_design.job.rules.breach import Breaches, KeyPath, KindRules
from clt_design.job.rules.draft import Unusable
from clt_design.job.rules.load_path import load_path_breaches
from clt_design.job.rules.loads import case_is_consistent, cases_are_few_enough
from clt_design.job.rules.member import MEMBER_RULES, id_is_new
from clt_design.job.rules.situations import lining_is_whole
from clt_design.job.rules.values import (
    base_is_not_in_doubt,
    kmod_rises,
    override_is_possible,
    stated_ratios_are_possible,
)

__all__ = ["RULES_RUN_LATER", "Finding", "KeyPath", "broken_rules"]

RULES_RUN_LATER = object()
"""The validation context of a caller that runs `broken_rules` itself."""


@dataclass(frozen=True)
class Finding:
    path: KeyPath
    mistake: Mistake


def broken_rules(job: JobBase, most: int = 1000) -> list[Finding]:
    """Once it has found `most`, it tries no further rule."""
    findings: list[Finding] = []

    def apply(rule: Callable[..., Breaches], path: KeyPath, *subjects: Any) -> None:
        if len(findings) >= most:
            return
        with suppress(Unusable):
            for field, message, cure in rule(*subjects):
                findings.append(Finding((*path, *field.split(".")) if field else path, Mistake(message, cure)))

    apply(_has_members, (), job)
    with suppress(Unusable):
        for key in job.overrides:
            apply(override_is_possible, ("overrides", key), job, key)
    with suppress(Unusable):
        for name, material in job.materials.items():
            apply(base_is_not_in_doubt, ("materials", name), name, material)
            apply(stated_ratios_are_possible, ("materials", name), job, name)
    apply(kmod_rises, ("overrides",), job)
    ids: set[str] = set()
    rules_by_kind = _rules_by_kind(job)
    for kind, rules in rules_by_kind.items():
        for i, member in enumerate(_items(job, kind)):
            apply(id_is_new, (kind, i), member, ids)
            for member_rule in (*MEMBER_RULES, lining_is_whole, cases_are_few_enough, *rules.on_member):
                apply(member_rule, (kind, i), job, member)
            first_of_case: dict[str, Any] = {}
            for j, load in enumerate(_items(member, "loads")):
                apply(case_is_consistent, (kind, i, "loads", j), load, first_of_case)
            for key, entry_rules in rules.on_entries.items():
                for j, entry in enumerate(_items(member, key)):
                    for entry_rule in entry_rules:
                        apply(entry_rule, (kind, i, key, j), job, member, entry)
    for job_rule in (load_path_breaches, *(each for rules in rules_by_kind.values() for each in rules.on_job)):
        with suppress(Unusable):
            for path, message, cure in islice(job_rule(job), most):
                findings.append(Finding(path, Mistake(message, cure)))
    return findings


def _rules_by_kind(job: JobBase) -> dict[str, KindRules]:
    """Each list of members is annotated with the rules of its kind."""
    return {
        kind: next(each for each in info.metadata if isinstance(each, KindRules))
        for kind, info in job.member_lists().items()
    }


def _items(owner: Any, key: str) -> Any:
    try:
        return getattr(owner, key)
    except Unusable:
        return []


def _has_members(job: JobBase) -> Breaches:
    if not any(getattr(job, kind) for kind in job.kinds()):
        *others, last = (f"a {kind}" for kind in job.kinds())
        yield "", "The job has no members.", f"Add {', '.join(others)} or {last}; 'clt-design new' writes an example."
