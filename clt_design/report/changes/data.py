"""A comparison as JSON data. Each value stands beside its text, so that a page can show it as it is."""

from typing import Any

from pydantic_core import to_jsonable_python

from clt_design.report.blocks import STATUS_WORDS
from clt_design.report.changes.records import Change, Changes
from clt_design.report.json.results import FORMAT
from clt_design.version import __version__


def changes_data(changes: Changes) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "changed": changes.changed,
        "summary": summary_of(changes),
        "old_status_text": str(STATUS_WORDS[changes.old_status]),
        "new_status_text": str(STATUS_WORDS[changes.new_status]),
        **to_jsonable_python(changes),
    }


def summary_of(changes: Changes) -> str:
    if not changes.changed:
        return "Nothing changed, in the input or in the results."
    moved = sum(member.change is not Change.UNCHANGED for member in changes.members)
    verdicts = sum(member.verdict_changed for member in changes.members)
    return (
        f"{_count(len(changes.input), 'change').capitalize()} of input. "
        f"Results changed for {_count(moved, 'member')}"
        + (f", and the verdict for {verdicts or 'none'}." if moved else ".")
    )


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' * (number > 1)}"
