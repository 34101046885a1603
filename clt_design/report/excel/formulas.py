"""The formula of each calculated cell, with the value that it has now.

No formula grows with the job. One that would be long is worked out in steps, in the margin beside it.
"""

import math
import sys
from collections import deque
from collections.abc import Sequence
from typing import Any, TypeVar

from openpyxl.utils import quote_sheetname

from clt_design.calc import Check, Quantity, Rival, Status, Step, Term, evaluated, step
from clt_design.calc.notation import EXCEL_INFINITY, excel_formula
from clt_design.calc.terms import Alias, Operation
from clt_design.locale import ENGLISH, Language, tr
from clt_design.report.blocks import STATUS_WORDS, GoverningCheck, Outcome, Provenance, Utilisation, Verdict
from clt_design.report.excel.margin import Margin
from clt_design.system import excel_limits
from clt_design.system.spreadsheet import legal_text, put_text

Subject = Quantity | Outcome | Provenance
T = TypeVar("T")

_CHANGED = tr("CHANGED HERE")
_STEPS = tr("Steps of the long formulas in this row:")
_LONGEST = 2000
"""Characters. Excel allows 8,192, but also only 16,384 bytes once it has parsed them, and 'A1+' takes eight."""
_UNBOUNDED = "1E+50"
"""A utilisation above this is infinity times some factor, so all such are equal."""
_SHORTEST_RANGE = 3
_ROUND_OFF = 1 + 1e-9


def text_literal(text: str) -> str:
    """Any text as a part of a formula."""
    pieces, rest = list[str](), legal_text(text)
    while rest or not pieces:
        pieces.append(excel_limits.cut(rest, excel_limits.LITERAL))
        rest = rest[len(pieces[-1]) :]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


class Ledger:
    """Where each quantity lives. Formulas are written last, because they may point ahead or to another sheet."""

    def __init__(self, language: Language = ENGLISH) -> None:
        self.language = language
        self.homes: dict[Quantity, Any] = {}
        self.rivals: dict[Rival, Step] = {}
        """The line that holds each."""
        self._outcomes: dict[tuple[Any, type[Outcome], tuple[Check, ...]], Any] = {}
        """The cells that hold outcomes, by sheet, kind and checks."""
        self._pending = deque[tuple[Any, Subject]]()
        self._margin = Margin(str(language(_STEPS)))

    def enter(self, cell: Any, subject: Subject) -> None:
        self._pending.append((cell, subject))
        if isinstance(subject, Outcome):
            self._outcomes.setdefault((cell.parent, type(subject), tuple(subject.checks)), cell)

    def write_formulas(self) -> dict[Any, dict[str, float | str]]:
        """Returns the formulas' values, by sheet and cell."""
        values: dict[Any, dict[str, float | str]] = {}
        while self._pending:
            cell, subject = self._pending.popleft()
            formula = self._formula(cell, subject)
            value = self.language(_value(subject))
            if formula:
                cell.value = formula
                values.setdefault(cell.parent, {})[cell.coordinate] = value
            elif isinstance(value, str):
                put_text(cell, str(value))
            else:
                cell.value = value if math.isfinite(value) else "–"
        return values

    def _formula(self, cell: Any, subject: Subject) -> str | None:
        if isinstance(subject, Provenance):
            is_unchanged = f"{self._address(cell, subject.of)}={subject.of.shown:.15g}"
            return f"=IF({is_unchanged},{self._quoted(subject.text)},{self._quoted(_CHANGED)})"
        if isinstance(subject, Outcome):
            return self._outcome_formula(cell, subject)
        if self.homes.get(subject) is not cell:
            return f"={self._address(cell, subject)}" if subject in self.homes else None
        if not isinstance(subject, Step):
            return None
        formula = self._step_formula(cell, subject)
        if _is_short(formula):
            return formula
        return self._step_formula(cell, step("", self._in_steps(cell, subject.formula), unit=subject.unit))

    def _quoted(self, text: str) -> str:
        return text_literal(self.language(text))

    def _address(self, cell: Any, quantity: Quantity) -> str:
        """One with no cell belongs to a combination that is not worked out line by line. It is written out."""
        if quantity not in self.homes:
            if not isinstance(quantity, Step):
                return f"({_number(quantity.shown)})"
            if _is_short(formula := self._step_formula(cell, quantity)):
                return f"({formula[1:]})"
            self._with_own_cell(cell, quantity)
        return _reference(cell, self.homes[quantity])

    def _listed(self, cell: Any, quantities: Sequence[Quantity]) -> str:
        """As arguments, with a range for those that stand one below another."""
        runs: list[list[Quantity]] = []
        for quantity in quantities:
            if runs and _is_below(self.homes.get(quantity), self.homes.get(runs[-1][-1])):
                runs[-1].append(quantity)
            else:
                runs.append([quantity])
        return ",".join(
            f"{self._address(cell, run[0])}:{self.homes[run[-1]].coordinate}"
            if len(run) >= _SHORTEST_RANGE
            else ",".join(self._address(cell, each) for each in run)
            for run in runs
        )

    def _step_formula(self, cell: Any, line: Step) -> str:
        term = line.formula
        if isinstance(term, Operation) and term.name in ("min", "max"):
            alike = [each for each in term.operands if isinstance(each, Step) and each.unit == line.unit]
            if len(alike) == len(term.operands):
                return f"={term.name.upper()}({self._listed(cell, alike)})"
        return excel_formula(line, lambda quantity: self._address(cell, quantity))

    def _in_steps(self, cell: Any, term: Term) -> Term:
        """The same, as one operation on at most two cells. Their own formulas are split in turn, if need be."""
        if not isinstance(term, Operation):
            return self._with_own_cell(cell, term)
        operands: Sequence[Term] = term.operands
        if len(operands) > 2:  # of a sum, a minimum or a maximum
            operands = [Operation(term.name, *half) if len(half) > 1 else half[0] for half in _halves(operands)]
        return Operation(term.name, *(self._with_own_cell(cell, each) for each in operands))

    def _with_own_cell(self, beside: Any, term: Term) -> Term:
        """A part of a formula has no display unit, so its cell holds it in N and mm."""
        term = step("", term) if isinstance(term, Operation) else term
        held = term.original if isinstance(term, Alias) else term
        if isinstance(held, Step) and held not in self.homes:
            self.homes[held] = self._margin.cell_beside(beside)
            self.enter(self.homes[held], held)
        return term

    def _outcome_formula(self, cell: Any, outcome: Outcome) -> str | None:
        """None where no check could be evaluated, so that there is nothing to follow."""
        checks = evaluated(outcome.checks)
        if not checks:
            return None
        if isinstance(outcome, Utilisation):
            listed = self._listed(cell, list(map(_greatest_ratio, checks)))
            formula = f"=MAX({listed})" if len(checks) > 1 else f"={listed}"
        elif isinstance(outcome, GoverningCheck):
            formula = self._governing_formula(cell, outcome, checks)
        else:
            formula = self._verdict_formula(cell, outcome, checks)
        return formula if _is_short(formula) or len(checks) == 1 else self._from_halves(cell, outcome, checks)

    def _governing_formula(self, cell: Any, outcome: Outcome, checks: Sequence[Check]) -> str:
        """Of equal checks the first governs."""
        greatest = self._outcome_address(cell, Utilisation(outcome.checks))
        formula = self._quoted(checks[-1].title)
        for check in checks[-2::-1]:
            governs = _reaches(self._address(cell, _greatest_ratio(check)), greatest)
            formula = f"IF({governs},{self._quoted(check.title)},{formula})"
        return f"={formula}"

    def _verdict_formula(self, cell: Any, outcome: Outcome, checks: Sequence[Check]) -> str:
        ratios = [each.ratio for check in checks for each in check.comparisons]
        ratios += [check.over_all for check in checks if check.over_all]
        worked_on = self.homes.get(ratios[0], cell).parent
        if worked_on is not cell.parent and (same := self._outcomes.get((worked_on, Verdict, tuple(outcome.checks)))):
            return f"={_reference(cell, same)}"
        listed = self._listed(cell, ratios)
        greatest = f"MAX({listed})" if len(ratios) > 1 else listed
        _, failed, unknown = self._verdicts()
        at_best = self._at_best(cell, outcome)
        # A zero utilisation may come out a round-off below zero.
        fails = f"OR({greatest}>1,MIN({listed})<-1E-9)"
        return f"=IF(COUNT({listed})<{len(ratios)},{unknown},IF({fails},{failed},{at_best}))"

    def _from_halves(self, cell: Any, outcome: Outcome, checks: Sequence[Check]) -> str:
        def of_halves(kind: type[Outcome]) -> list[str]:
            return [self._outcome_address(cell, kind(half)) for half in _halves(checks)]

        if isinstance(outcome, Utilisation):
            return f"=MAX({','.join(of_halves(Utilisation))})"
        if isinstance(outcome, GoverningCheck):
            return f"=IF({_reaches(*of_halves(Utilisation))},{','.join(of_halves(GoverningCheck))})"
        (a, b), (passed, failed, unknown) = of_halves(Verdict), self._verdicts()
        at_best = self._at_best(cell, outcome)
        return f"=IF(OR({a}={failed},{b}={failed}),{failed},IF(AND({a}={passed},{b}={passed}),{at_best},{unknown}))"

    def _at_best(self, cell: Any, outcome: Outcome) -> str:
        """The verdict if no check fails.

        A check may pass beside a rival that is above 1 already, because another check fails or because the rival errs
        on the safe side. That pass holds until the rival grows.
        """
        passed, _, unknown = self._verdicts()
        if len(evaluated(outcome.checks)) < len(outcome.checks):
            return unknown
        lines = dict.fromkeys(self.rivals[rival] for check in outcome.checks for rival in check.rivals)
        over = [line for line in lines if outcome.status is Status.PASS and not line.value <= 1]
        within = [line for line in lines if line not in over]
        holds = [f"MAX({self._listed(cell, within)})<=1"] if within else []
        holds += [f"{self._address(cell, each)}<={each.value * _ROUND_OFF}" for each in over if each.value < math.inf]
        return f"IF(IFERROR(AND({','.join(holds)}),FALSE),{passed},{unknown})" if holds else passed

    def _outcome_address(self, cell: Any, outcome: Outcome) -> str:
        """Of the cell on the same sheet that holds it."""
        key = cell.parent, type(outcome), tuple(outcome.checks)
        if key not in self._outcomes:
            self.enter(self._margin.cell_beside(cell), outcome)
        return _reference(cell, self._outcomes[key])

    def _verdicts(self) -> list[str]:
        return [self._quoted(STATUS_WORDS[status]) for status in (Status.PASS, Status.FAIL, Status.NOT_EVALUATED)]


def _is_short(formula: str) -> bool:
    return len(formula) <= _LONGEST and not any(excel_limits.formula_breaches(formula))


def _halves(items: Sequence[T]) -> tuple[Sequence[T], Sequence[T]]:
    return items[: len(items) // 2], items[len(items) // 2 :]


def _reference(cell: Any, target: Any) -> str:
    sheet = "" if target.parent is cell.parent else f"{quote_sheetname(target.parent.title)}!"
    return f"{sheet}{target.coordinate}"


def _is_below(cell: Any, above: Any) -> bool:
    return bool(cell and above) and (cell.parent, cell.column, cell.row) == (above.parent, above.column, above.row + 1)


def _number(value: float) -> str:
    """Excel has no infinity, no NaN, and no numbers below the least normal one."""
    if math.isnan(value):
        return "NA()"
    if math.isinf(value):
        return f"{math.copysign(EXCEL_INFINITY, value):.0E}"
    return str(value if abs(value) >= sys.float_info.min else 0.0)


def _greatest_ratio(check: Check) -> Step:
    ratio = check.over_all or check.ratio
    assert ratio
    return ratio


def _reaches(utilisation: str, other: str) -> str:
    return f"{utilisation}>=MIN({other},{_UNBOUNDED})"


def _value(subject: Subject) -> float | str:
    match subject:
        case Quantity():
            return subject.shown
        case Provenance():
            return subject.text
        case Utilisation():
            return subject.governing.utilisation if subject.governing else math.nan
        case GoverningCheck():
            return subject.governing.title if subject.governing else "–"
    return STATUS_WORDS[subject.status]
