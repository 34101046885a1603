"""The table of a member's rivals: what a new run would weigh too, though the sheet does not work it out."""

import math
from collections.abc import Mapping, Sequence

from clt_design.calc import Check, Quantity, Rival, Role, Step, Term, step
from clt_design.calc.check import UTILISATION
from clt_design.calc.terms import Alias, Operation
from clt_design.locale import tr
from clt_design.report.blocks import Cell, Column, Home, Part, Table, numbers

_NOTE = tr(
    "These follow the live inputs too. Where a change takes one above 1, its check cannot be evaluated here: change "
    "the job and run it again."
)


def rival_lines(checks: Sequence[Check]) -> dict[Rival, Step]:
    """Each as a formula of the live inputs alone. None is needed for a check that has no verdict to lose."""
    folded: dict[Term, Term] = {}
    rivals = dict.fromkeys(rival for check in checks if not math.isnan(check.utilisation) for rival in check.rivals)
    return {rival: step(UTILISATION, _folded(rival.ratio, folded)) for rival in rivals}


def rivals_part(lines: Mapping[Rival, Step]) -> Part:
    rows: list[list[Cell]] = [[rival.text, Home(line)] for rival, line in lines.items()]
    return Part("", [Table([Column(tr("A new run also checks"), 9), numbers(tr("Utilisation"), span=3)], rows, _NOTE)])


def _folded(term: Term, done: dict[Term, Term]) -> Term:
    """The same, with a plain number for every part that no live input reaches. All is in N and mm."""
    if term not in done:
        done[term] = _fold(term, done)
    return done[term]


def _fold(term: Term, done: dict[Term, Term]) -> Term:
    if not math.isfinite(term.value):  # what is unstable stays so here, which is safe
        return Quantity("", float(term))
    if isinstance(term, Alias):
        return _folded(term.original, done)
    if isinstance(term, Step):
        formula = _folded(term.formula, done)
        return step("", formula) if isinstance(formula, Operation) else formula
    if isinstance(term, Operation):
        operands = [_folded(each, done) for each in term.operands]
        if not all(map(_is_fixed, operands)):
            return Operation(term.name, *operands)
    elif isinstance(term, Quantity) and term.role is Role.LIVE:
        return term
    return Quantity("", float(term))


def _is_fixed(folded: Term) -> bool:
    return isinstance(folded, Quantity) and folded.role is Role.FIXED
