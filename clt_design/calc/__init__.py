"""Formulas that are written once, and give the number, the typeset line and the Excel formula."""

from clt_design.calc.check import Check, Comparison, Rival, Status, compare, evaluated, governing_check, worst_status
from clt_design.calc.terms import Quantity, Role, Step, Term, maximum, minimum, sqrt, step, total, walk

__all__ = [
    "Check",
    "Comparison",
    "Quantity",
    "Rival",
    "Role",
    "Status",
    "Step",
    "Term",
    "compare",
    "evaluated",
    "governing_check",
    "maximum",
    "minimum",
    "sqrt",
    "step",
    "total",
    "walk",
    "worst_status",
]
