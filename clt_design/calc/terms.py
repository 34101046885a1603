"""The expression tree. A term knows its value, which may be an array, and how that value came about."""

import operator
from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from functools import partial, reduce
from typing import Any

import numpy as np

from clt_design.calc.units import ONE, Unit
from clt_design.mechanics.numbers import amplify

Value = Any
"""A float, or a NumPy array of them."""

_ROUND_OFF = 1e-12


class Role(Enum):
    """What a reader of the Excel report may do with a quantity."""

    LIVE = "live"
    """An input that only formulas use: change it and every result follows."""
    FIXED = "fixed"
    """An input that went into the analysis, or into the search for the governing case."""
    ANALYSIS = "analysis"
    """A result of the analysis."""
    FORMULA = "formula"


class Term:
    __slots__ = ("value",)
    __array_ufunc__ = None  # so that a NumPy scalar on the left defers to the methods below
    value: Value

    def __float__(self) -> float:
        return float(self.value)

    def __add__(self, other: "Term | float") -> "Term":
        return Operation("+", self, other)

    def __radd__(self, other: float) -> "Term":
        return Operation("+", other, self)

    def __sub__(self, other: "Term | float") -> "Term":
        return Operation("-", self, other)

    def __rsub__(self, other: float) -> "Term":
        return Operation("-", other, self)

    def __mul__(self, other: "Term | float") -> "Term":
        return Operation("*", self, other)

    def __rmul__(self, other: float) -> "Term":
        return Operation("*", other, self)

    def __truediv__(self, other: "Term | float") -> "Term":
        return Operation("/", self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return Operation("/", other, self)

    def __pow__(self, exponent: "Term | float") -> "Term":
        return Operation("^", self, exponent)

    def __neg__(self) -> "Term":
        return Operation("neg", self)

    def __abs__(self) -> "Term":
        return Operation("abs", self)

    def apply(self, function: str, *others: "Term | float") -> "Term":
        return Operation(function, self, *others)


class Constant(Term):
    """A pure number that is part of a formula."""

    __slots__ = ()

    def __init__(self, value: float) -> None:
        self.value = float(value)


class Pi(Constant):
    __slots__ = ()


PI = Pi(np.pi)


class Quantity(Term):
    """A named value, in base units. In `symbol`, what follows the first underscore is the subscript."""

    __slots__ = ("bounds", "role", "symbol", "text", "unit")

    def __init__(
        self,
        symbol: str,
        value: Value,
        unit: Unit = ONE,
        text: str = "",
        role: Role = Role.FIXED,
        bounds: tuple[float, float] = (0, 0),
    ) -> None:
        self.symbol = symbol
        self.value = value
        self.unit = unit
        self.text = text
        self.role = role
        self.bounds = bounds
        """What a live input may be changed to, in its display unit."""

    @property
    def shown(self) -> float:
        """The value in its display unit."""
        return self.unit.from_base(float(self.value))

    def shown_in(self, unit: Unit) -> "Alias":
        return Alias(self, unit)


class Alias(Quantity):
    """A quantity substituted in another unit, where that reads better."""

    __slots__ = ("original",)

    def __init__(self, original: Quantity, unit: Unit) -> None:
        super().__init__(original.symbol, original.value, unit, original.text, original.role)
        self.original = original


class Step(Quantity):
    """A line of a calculation. Later formulas show it by its symbol."""

    __slots__ = ("clause", "formula")

    def __init__(self, symbol: str, formula: Term, unit: Unit, text: str, clause: str) -> None:
        super().__init__(symbol, formula.value, unit, text, Role.FORMULA)
        self.formula = formula
        self.clause = clause


class Operation(Term):
    __slots__ = ("name", "operands")

    def __init__(self, name: str, *operands: Term | float) -> None:
        self.name = name
        if len(operands) == 2:  # without a loop, because this is the program's most frequent call
            a, b = operands
            a, b = a if isinstance(a, Term) else Constant(a), b if isinstance(b, Term) else Constant(b)
            self.operands: tuple[Term, ...] = (a, b)
            self.value = OPERATIONS[name](a.value, b.value)
        else:
            self.operands = tuple([term if isinstance(term, Term) else Constant(term) for term in operands])
            self.value = OPERATIONS[name](*[term.value for term in self.operands])


def _add(*values: Value) -> Value:
    result = reduce(operator.add, values)
    # What cancels is zero, as in Excel, and not 1e-15.
    if isinstance(result, float) and abs(result) < _ROUND_OFF * abs(values[0]):
        return 0.0
    return result


def _divide(a: Value, b: Value) -> Value:
    return a / b if isinstance(b, float) and 1e-150 < abs(b) < 1e150 else _quietly(np.divide, a, b)


@np.errstate(all="ignore")
def _quietly(function: Callable[..., Value], *values: Value) -> Value:
    """Infinity and NaN travel on to the check, which never passes them."""
    result = function(*values)
    return float(result) if isinstance(result, np.floating) else result


OF_PURE_NUMBERS = ("exp", "expm1", "sin", "tanh")
OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": operator.mul,
    "/": _divide,
    "^": lambda a, b: a * a if b == 2 else _quietly(np.power, a, b),
    "neg": operator.neg,
    "abs": abs,
    **{name: partial(_quietly, getattr(np, name)) for name in ("sqrt", *OF_PURE_NUMBERS)},
    "amplify": lambda ratio, value: amplify(float(ratio), float(value)),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}


def step(symbol: str, formula: Term | float, *, unit: Unit = ONE, text: str = "", clause: str = "") -> Step:
    return Step(symbol, formula if isinstance(formula, Term) else Constant(formula), unit, text, clause)


def sqrt(term: Term) -> Term:
    return Operation("sqrt", term)


def total(terms: Iterable[Term]) -> Term:
    return _of_several("+", tuple(terms))


def minimum(*terms: Term | float) -> Term:
    return _of_several("min", terms)


def maximum(*terms: Term | float) -> Term:
    return _of_several("max", terms)


def _of_several(name: str, terms: tuple[Term | float, ...]) -> Term:
    return terms[0] if len(terms) == 1 and isinstance(terms[0], Term) else Operation(name, *terms)


def walk(term: Term, seen: set[Quantity]) -> Iterator[Quantity]:
    """Each quantity that `term` rests on, before its first use. Skips those in `seen`, and adds to it."""
    if isinstance(term, Alias):
        yield from walk(term.original, seen)
    elif isinstance(term, Operation):
        for operand in term.operands:
            yield from walk(operand, seen)
    elif isinstance(term, Quantity) and term not in seen:
        seen.add(term)
        if isinstance(term, Step):
            yield from walk(term.formula, seen)
        yield term
