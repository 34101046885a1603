"""Compression across the grain where a floor rests on its supports (EN 1995-1-1, 6.1.5).

With gaps, only the crossings of the boards bear, and the check takes the least area that they can have
over a support.
"""

from collections.abc import Iterator

import numpy as np

from clt_design.calc import Check, Quantity, Term
from clt_design.calc.units import MM
from clt_design.design import checks
from clt_design.design.floor.effects import Effects
from clt_design.job.values.fields import one_for_each
from clt_design.locale import tr


def bearing_check(effects: Effects) -> Iterator[Check]:
    """One check, at the governing support, or none if the job gives no support length."""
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
