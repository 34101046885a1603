"""A floor's bearing on its supports."""

from collections.abc import Iterator

import numpy as np

from clt_design.calc import Check, Quantity, Term
from clt_design.calc.units import MM
from clt_design.design import checks
from clt_design.design.floor.effects import Effects
from clt_design.job.values.fields import one_for_each
from clt_design.locale import tr


def bearing_check(effects: Effects) -> Iterator[Check]:
    setting, panel = effects.setting, effects.setting.panel
    if setting.floor.support_length_mm is None:
        return
    lengths = np.array(one_for_each(setting.floor.support_length_mm, len(setting.geometry.supports)))

    def bearing(R_d: Term, kmod: Term, support: int | None) -> Check:
        length = Quantity("l_sup", lengths if support is None else lengths[support], MM, tr("Support length"))
        return checks.bearing(R_d, kmod, panel.b_net * panel.boards.bearing_length(length), panel, setting.basis)

    check = effects.reaction.check(bearing).check
    if lengths.min() <= float(panel.boards.across.s):
        check = check.unevaluated(tr("A support could lie within a gap of the cross layers. Fill the gaps over it."))
    yield check
