"""The line loads that a plate's support hands to the wall below, load case by load case.

A plate's reaction is uneven, but a wall is checked for an even line load. So where a load harms, in pressing or in
lifting, the wall takes its worst metre. Where a load helps, the wall takes its mean. An off-centre load helps only as
much as at the lighter end of a linear distribution, which is the mean times 1 − 6·e/L.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from clt_design.design.loading.takedown import LineLoad
from clt_design.design.plate.governing import greatest_by_case
from clt_design.design.plate.reactions import ReactionDistribution
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.plate.windows import METRE
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array


def line_loads(setting: PlateSetting, distribution: ReactionDistribution) -> Iterator[LineLoad]:
    """One load for each load case. `LineLoad` says what its four values `n` mean.

    The greatest and the least self-weight become one load. The least is the one that holds the wall down.
    """
    by_metre = distribution.windows(METRE).per_length
    mean = distribution.total[:, None] / distribution.length
    greatest_metre = greatest_by_case(setting, by_metre).max(axis=1)
    least_metre = -greatest_by_case(setting, -by_metre).max(axis=1)
    least_mean = -greatest_by_case(setting, -mean)[:, 0]
    least = np.where(least_metre < -1e-9, least_metre, least_mean)  # lifting harms, and pressing helps
    mean_by_bay = (setting.unit_loads.factors @ mean)[..., 0]
    route = tr("{member}, support {support}", member=setting.plate.id, support=distribution.support.name)

    for index, case in enumerate(each.case for each in setting.cases):
        if case.self_weight == "least":
            continue
        holding_case = index + 1 if case.self_weight == "greatest" else index  # the least self-weight is the next case
        n_min = float(min(least[index], least[holding_case]))
        n_holding = float(mean_by_bay[holding_case].clip(0).sum())
        n_lifting = float(mean_by_bay[index].clip(None, 0).sum())
        one_metre_lifts_more = n_min < min(n_lifting + n_holding, 0) - 1e-9
        if one_metre_lifts_more:
            n_lifting, n_holding = min(n_min, n_lifting), 0.0
        lighter_end = _share_at_lighter_end(distribution, setting.unit_loads.unpatterned[holding_case])
        yield LineLoad(
            replace(case, is_lone_Qk=False),
            setting.plate.id,
            n_max=float(greatest_metre[index]),
            n_min=min(n_min, lighter_end * n_min),  # reduced only if it holds down
            n_lifting=n_lifting * case.is_permanent,
            n_holding=lighter_end * n_holding,
            routes=(route,),
        )


def _share_at_lighter_end(distribution: ReactionDistribution, pressures: Array) -> float:
    """1 − 6·e/L and at least 0, for the reaction under these values of the unit loads."""
    total, eccentric_part = float(pressures @ distribution.total), float(pressures @ distribution.eccentric_part)
    return max(0.0, 1 - abs(eccentric_part) / total) if total > 0 else 1.0
