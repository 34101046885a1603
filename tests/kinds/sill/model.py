"""A toy kind of member: a strip of CLT that lies flat under another member. Its input, and the rule on that input."""

from pydantic import Field

from clt_design.job.model import Member
from clt_design.job.model.member import KindNames
from clt_design.job.rules.breach import KindRules
from clt_design.job.values.fields import Model, Name, Number
from clt_design.locale import tr


class SillLoad(Model):
    name: Name | None = None
    source: Name = Field(description="The id of a member that rests on this sill.")
    support: Name | None = Field(None, description="Which support of that member this sill is.")
    share: Number | None = Field(None, description="The part of that support's load that this sill takes.")


class Sill(Member):
    kind = "sill"
    names = KindNames(tr("Sill {id}"), tr("sill {id}"), tr("all sills"))
    carries_members = True

    width_mm: Number = Field(gt=0, title="Width of the sill")
    loads: list[SillLoad]


def _carries_something(job, sill):
    if not sill.loads:
        yield "loads", "The sill carries nothing.", "Name a source."


SILL_RULES = KindRules(on_member=(_carries_something,))
