"""Wind cases exclude each other. One that another exceeds everywhere can never govern, so it may be meant to add.

That is how external and internal pressure get two names by mistake.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from clt_design.design.assumptions.loads import quoted, with_loads_changed
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.design.loading.actions import LoadCase
from clt_design.job.model import Member
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array
from clt_design.standards.parameters import DURATIONS

WINDS_TOGETHER = Topic(
    "winds_together", "alternative", tr("Winds of one sign"), tr("its winds of one sign acting together")
)


def winds_together(member: Member, winds: Mapping[LoadCase, Array]) -> Iterator[Reading]:
    """`winds` has the member's own wind cases, each with its load at the same places."""
    greatest_first = sorted(winds, key=lambda case: -np.abs(winds[case]).sum())
    joins: dict[str, LoadCase] = {}
    for rank, case in enumerate(greatest_first):
        hiding = (each for each in greatest_first[:rank] if each.name not in joins and _hides(each, case, winds))
        if greater := next(hiding, None):
            joins[case.name] = greater
    if not joins:
        return
    changes = {
        i: {"name": greater.name, "duration": greater.duration, "alternative": greater.group}
        for i, load in enumerate(member.loads)
        if (greater := joins.get(load.name or ""))
    }
    advice = tr(
        "As separate cases, {lesser} can never govern beside {greater}. "
        "Give winds one name if they act together, or the same alternative if they do not.",
        lesser=quoted(joins),
        greater=quoted(case.name for case in joins.values()),
    )
    yield Reading(WINDS_TOGETHER, with_loads_changed(member, changes), Consequence.WARNING, advice)


def _hides(greater: LoadCase, lesser: LoadCase, winds: Mapping[LoadCase, Array]) -> bool:
    are_alternatives = lesser.group is not None and lesser.group == greater.group
    if are_alternatives or DURATIONS.index(lesser.duration) < DURATIONS.index(greater.duration):
        return False
    loaded = winds[lesser] != 0
    return bool(loaded.any() and (winds[greater][loaded] / winds[lesser][loaded] >= 1 - 1e-9).all())
