"""Shows that a wall passes with more eccentricity, without checking it again.

A wall with no stated eccentricity is also tried with one (readings.py), which would double the time that it takes. But
more eccentricity leaves the axial forces as they are, and each check is linear in the added moment. So an upper bound
on each utilisation follows from the results that the wall already has.
"""

import math

from clt_design.design.wall.buckling import SecondOrderForces
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.member import WallResult

_FIRST_ORDER_CHECKS = ("buckling", "tension")


def can_take_eccentricity(result: WallResult, added_mm: float) -> bool:
    """True if the wall is sure to pass. False means only that the bound cannot tell, as for any wall in fire."""
    if result.member.fire:
        return False
    stability, basis = result.strip.stability, result.strip.stability.basis
    second_order = {each.forces: each for each in result.in_compression}
    M_Rk = min(float(layers.W) * float(layers.timber["fm_k"]) for layers in stability.verticals)
    utilisation_per_moment = float(basis["gamma_M"]) / (M_Rk * min(1.0, float(basis["k_sys"])))  # at kmod = 1

    def added_second_order_moment(loaded: SecondOrderForces) -> float:
        """The added eccentricity creeps by no greater a factor than the bow does."""
        N, P_0 = float(loaded.forces.N), float(stability.P_0)
        after_creep = added_mm * float(loaded.bow) / float(stability.f_0)
        return N * after_creep / (1 - N / P_0) if P_0 > N else math.inf

    def upper_bound(check_id: str, forces: PierForces, utilisation: float) -> float:
        if check_id in _FIRST_ORDER_CHECKS:
            return utilisation + float(forces.N) * added_mm * utilisation_per_moment / float(forces.kmod)
        loaded = second_order[forces]
        added_moment = added_second_order_moment(loaded)
        if not added_moment:
            return utilisation
        if check_id == "buckling_normal":
            return utilisation + added_moment * utilisation_per_moment / float(forces.kmod)
        # Every other check grows no faster than the moment or the shear force does.
        added_shear = math.pi * added_moment / float(stability.length)
        return utilisation * (1 + max(added_moment / float(loaded.moment), added_shear / float(loaded.shear)))

    return all(
        upper_bound(check_id, forces, check.utilisation) < 1
        for check_id, trials in result.trials.items()
        for forces, check in trials.items()
    )
