"""A wall's design strengths. Each is worked out once for each kmod."""

from clt_design.calc import Quantity, Step, Term, minimum
from clt_design.design.checks import design_strength
from clt_design.standards.basis import Basis, Timber
from clt_design.standards.parameters import MATERIAL_PROPERTIES


class Strengths:
    def __init__(self, basis: Basis) -> None:
        self._basis = basis
        self._lines: dict[tuple[object, ...], Step] = {}

    def of(self, key: str, kmod: Quantity, *timbers: Timber) -> Step:
        """The design value of the characteristic strength `key`. Of several timbers, the weakest counts."""
        index = (key, kmod, *(timber.name for timber in timbers))
        if index not in self._lines:
            f_k: Term = minimum(*(timber[key] for timber in timbers))
            if key == "fm_k":
                f_k = self._basis["k_sys"] * f_k
            elif key == "fr_k" and (ratio := self._basis["kmod_rolling_ratio"]).value != 1:
                f_k = ratio * f_k
            symbol = MATERIAL_PROPERTIES[key].symbol.removesuffix("k") + "d"
            self._lines[index] = design_strength(symbol, f_k, kmod, self._basis)
        return self._lines[index]
