"""Glued edges stiffen a panel, but its strength across the grain is not checked, so no pass may rest on that."""

from collections.abc import Iterator, Sequence

from clt_design.calc import Check
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.job.model import Member
from clt_design.locale import tr

GLUED_EDGES = Topic("edge_glued", "edge_glued", tr("Glued edges"), tr("no glue on the boards' edges"))
_ADVICE = tr(
    "It passes only because the glued layers carry bending across their grain, which is not checked. "
    "Design it without edge_glued."
)


def rests_on_E90(check: Check) -> bool:
    return check.id.startswith(("bending", "buckling", "tension"))


def unglued(member: Member, cannot_fail: bool = False) -> Iterator[Reading]:
    if member.edge_glued:
        yield Reading(
            GLUED_EDGES,
            lambda: member.model_copy(update={"edge_glued": False}),
            Consequence.NO_PASS,
            _ADVICE,
            cannot_fail,
            leaves="stress across the grain",
            concerns=rests_on_E90,
        )


def unglued_strip(member: Member, along: Sequence[bool]) -> Iterator[Reading]:
    """In a floor or a wall, only an outer layer adds much across its grain."""
    if not (along[0] and along[-1]):
        yield from unglued(member)
