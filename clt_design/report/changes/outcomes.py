"""The differences between two sets of results, as their JSON gives them."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from clt_design.calc import Status
from clt_design.calc.digits import as_text, utilisation_digits
from clt_design.report.blocks import STATUS_WORDS
from clt_design.report.changes.records import Change, CheckChange, Outcome, Remark

Data = Mapping[str, Any]

_ROUND_OFF = 1e-6
"""Two runs of a plate's solver agree far better than this."""


def _utilisation(data: Data) -> float:
    """JSON has null for both infinity, which fails, and NaN."""
    if data["utilisation"] is None:
        return math.inf if data["status"] == Status.FAIL else math.nan
    return float(data["utilisation"])


def _outcome(data: Data, note: str) -> Outcome:
    status = Status(data["status"])
    digits = as_text(utilisation_digits(_utilisation(data)))
    return Outcome(status, data["utilisation"], str(STATUS_WORDS[status]), digits, note)


def member_outcome(member: Data) -> Outcome:
    evaluated = [check for check in member["checks"] if check["status"] != Status.NOT_EVALUATED]
    return _outcome(member, max(evaluated, key=_utilisation)["title"] if evaluated else "")


def _check_outcome(check: Data) -> Outcome:
    return _outcome(check, check["note"] if check["status"] == Status.NOT_EVALUATED else "")


def verdict_changed(old: Outcome | None, new: Outcome | None) -> bool:
    """What is not there counts as passing, so a failure that comes or goes is a changed verdict."""
    return (old.status if old else Status.PASS) != (new.status if new else Status.PASS)


def _differ(old: Outcome | None, new: Outcome | None) -> bool:
    """A utilisation differs if a report prints other digits for it, unless round-off has tipped them."""
    if old is None or new is None or old.status != new.status or old.note != new.note:
        return True
    if old.utilisation is None or new.utilisation is None:
        return old.utilisation != new.utilisation
    return old.utilisation_text != new.utilisation_text and abs(old.utilisation - new.utilisation) > _ROUND_OFF


def check_changes(old: Sequence[Data], new: Sequence[Data]) -> tuple[CheckChange, ...]:
    """Changed verdicts first."""
    was, now, found = _by_id(old), _by_id(new), []
    for key, check in (now | was | now).items():
        before, after = (_check_outcome(side[key]) if key in side else None for side in (was, now))
        if _differ(before, after):
            change, verdict = Change.of(before, after), verdict_changed(before, after)
            found.append(CheckChange(check["id"], check["title"], change, verdict, before, after))
    return tuple(sorted(found, key=lambda each: not each.verdict_changed))


def _by_id(checks: Sequence[Data]) -> dict[tuple[str, int], Data]:
    """With a count, should a member have one check twice."""
    seen, found = Counter[str](), {}
    for check in checks:
        seen[check["id"]] += 1
        found[check["id"], seen[check["id"]]] = check
    return found


def remarks(member: str, subject: str, old: Sequence[str], new: Sequence[str]) -> Iterator[Remark]:
    for change, these, others in ((Change.ADDED, new, old), (Change.REMOVED, old, new)):
        yield from (Remark(change, member, subject, str(text)) for text in dict.fromkeys(these) if text not in others)
