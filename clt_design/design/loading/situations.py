"""The combinations of a floor or a plate, as one envelope for each design situation: ultimate, deflection and fire."""

from collections.abc import Sequence
from functools import cached_property

from clt_design.design.loading.actions import LoadCase
from clt_design.design.loading.combinations import Combiner
from clt_design.design.loading.envelope import Envelope
from clt_design.job.model import Member, Project
from clt_design.standards.basis import Basis


class Situations:
    def __init__(
        self, member: Member, cases: Sequence[LoadCase], acts_upwards: bool, project: Project, basis: Basis
    ) -> None:
        self._cases, self._lifted = cases, member.self_weight and acts_upwards
        self.combiner = combiner = Combiner(cases, basis, basis.choice("combination"), project.consequence_class)
        kdef = basis[f"kdef_sc{member.service_class}"]
        self.ultimate = Envelope(cases, combiner.ultimate())
        net = combiner.net_final(kdef, self._lifted)
        self.deflections = {
            "inst": Envelope(cases, combiner.characteristic(self._lifted)),
            **({"net_fin": Envelope(cases, net)} if net else {}),
            "fin": Envelope(cases, combiner.final(kdef, self._lifted)),
        }
        """By kind of deflection. Where 'net_fin' is missing, net final deflection takes the envelope 'fin'."""

    @cached_property
    def fire(self) -> Envelope:
        return Envelope(self._cases, self.combiner.fire(self._lifted))
