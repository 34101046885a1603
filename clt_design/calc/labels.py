"""Turns the results that an engine names into the lines of a report."""

from collections.abc import Mapping
from typing import NamedTuple

from clt_design.calc import Step, Term, step
from clt_design.calc.units import ONE, Unit


class Line(NamedTuple):
    """In the symbol and the text, {i} is the number of the layer or direction."""

    symbol: str
    text: str
    unit: Unit = ONE
    equation: str = ""


class Labels:
    """A `mechanics.numbers.Label`. An engine that names a result twice gets the same line."""

    def __init__(self, lines: Mapping[str, Line], source: str = "", mark: str = "") -> None:
        """`mark`, such as a prime, tells these symbols from those of another run of the same formulas."""
        self._lines, self._source, self._mark = lines, source, mark
        self._steps: dict[tuple[str, int | None], Step] = {}

    def __call__(self, name: str, index: int | None, formula: Term | float) -> Step:
        if (name, index) not in self._steps:
            line = self._lines.get(f"{name}_i", self._lines.get(name)) if index is not None else self._lines[name]
            assert line
            symbol, text = (each.format(i=None if index is None else index + 1) for each in line[:2])
            letters, bar, subscript = symbol.partition("_")
            clause = f"{self._source}, {line.equation}" if line.equation else ""
            symbol = letters + self._mark + bar + subscript
            self._steps[name, index] = step(symbol, formula, unit=line.unit, text=text, clause=clause)
        return self._steps[name, index]
