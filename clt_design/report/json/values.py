"""How the JSON of every kind of member writes a number, a force and a load case."""

import math
from collections.abc import Iterable
from typing import Any

from clt_design.calc.units import KN
from clt_design.design.loading.actions import LoadCase


def number(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def kilonewtons(forces: Iterable[float]) -> list[float | None]:
    return [number(KN.from_base(force)) for force in forces]


def case_keys(case: LoadCase) -> dict[str, Any]:
    return {"name": case.name, "action": case.kind, "category": case.category, "duration": case.duration}
