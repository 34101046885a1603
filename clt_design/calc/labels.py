"""Turns the results that a formula in `mechanics` names into the lines of a report.

`mechanics` holds no words. Each of its formulas hands a name such as "EI" to a label, and the design gives it a
`Labels` whose table has the symbol, the text and the equation for each name.
"""

from collections.abc import Mapping
from typing import NamedTuple

from clt_design.calc import Step, Term, step
from clt_design.calc.units import ONE, Unit
from clt_design.locale import Translatable, joined


class Line(NamedTuple):
    """The number of the layer or direction fills {i} in the symbol, and {number} in the text."""

    symbol: str
    text: Translatable | None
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
            number = None if index is None else index + 1
            letters, bar, subscript = line.symbol.format(i=number).partition("_")
            symbol = letters + self._mark + bar + subscript
            text = line.text.fill(number=number) if line.text and number else line.text or ""
            clause = joined(", ", [self._source, line.equation]) if line.equation else ""
            self._steps[name, index] = step(symbol, formula, unit=line.unit, text=text, clause=clause)
        return self._steps[name, index]
