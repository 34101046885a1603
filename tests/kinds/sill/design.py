"""The toy's check: characteristic pressure against the characteristic strength across the grain."""

from dataclasses import dataclass, replace

from clt_design.calc import Check, Quantity, Role, compare, step
from clt_design.calc.units import KN_M, MM, MPA
from clt_design.design.kinds import Kind
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.not_checked import fire_not_checked
from clt_design.design.panel.panel import Panel
from clt_design.design.results import Extras, MemberResult
from clt_design.locale import tr


@dataclass(frozen=True)
class SillResult(MemberResult):
    arriving: list[LineLoad]

    def passed_down(self, support):
        return [replace(load, routes=(self.member.mention,)) for load in self.arriving]

    def support_length_m(self, support):
        return None


class SillKind(Kind):
    def check(self, member, context):
        panel = Panel(member, context.basis)
        arriving = [
            reaction
            for load in member.source_loads()
            for reaction in context.done[load.source].passed_down(load.support or "")
        ]
        n = Quantity("n", sum(load.n_max for load in arriving), KN_M, tr("Load on the sill"), Role.ANALYSIS)
        stress = step("σ", n / Quantity("b_s", member.width_mm, MM), unit=MPA, text=tr("Pressure on the sill"))
        crushing = compare(stress, panel.plies[0].timber["fc90_k"])
        return SillResult(
            member=member,
            panel=panel,
            checks=(Check("crushing", tr("Crushing of the sill"), tr("Toy rule"), (crushing,)),),
            warnings=(),
            not_checked=(fire_not_checked(member),),
            extras=Extras.of(member, panel, context.basis),
            vibration=None,
            fire=None,
            arriving=arriving,
        )


KIND = SillKind()
