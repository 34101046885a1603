"""The formula of each calculated cell, with the value that it has now."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from openpyxl.utils import quote_sheetname

from clt_design.calc import Quantity, Status, Step, evaluated
from clt_design.calc.notation import excel_formula
from clt_design.locale import ENGLISH, Language, tr
from clt_design.report.blocks import STATUS_WORDS, GoverningCheck, Outcome, Provenance, Utilisation
from clt_design.system.spreadsheet import put_text

_CHANGED = tr("CHANGED HERE")
_LONGEST_LITERAL = 255
"""Characters. Excel refuses a workbook with a longer text in a formula."""


def text_literal(text: str) -> str:
    """Any text as a part of a formula."""
    pieces = [text[start : start + _LONGEST_LITERAL] for start in range(0, len(text) or 1, _LONGEST_LITERAL)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


@dataclass
class Ledger:
    """Where each quantity lives. Formulas are written last, because they may point ahead or to another sheet."""

    language: Language = ENGLISH
    homes: dict[Quantity, Any] = field(default_factory=dict)
    pending: list[tuple[Any, Quantity | Outcome | Provenance]] = field(default_factory=list)

    def write_formulas(self) -> dict[Any, dict[str, float | str]]:
        """Returns the formulas' values, by sheet and cell."""
        values: dict[Any, dict[str, float | str]] = {}
        for cell, subject in self.pending:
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

    def _quoted(self, text: str) -> str:
        return text_literal(self.language(text))

    def _formula(self, cell: Any, subject: Quantity | Outcome | Provenance) -> str | None:
        def address(quantity: Quantity) -> str:
            if quantity not in self.homes:  # it belongs to a combination that is not worked out line by line
                return f"({excel_formula(quantity, address)[1:] if isinstance(quantity, Step) else quantity.shown})"
            home = self.homes[quantity]
            sheet = "" if home.parent is cell.parent else f"{quote_sheetname(home.parent.title)}!"
            return f"{sheet}{home.coordinate}"

        if isinstance(subject, Provenance):
            is_unchanged = f"{address(subject.of)}={subject.of.shown:.15g}"
            return f"=IF({is_unchanged},{self._quoted(subject.text)},{self._quoted(_CHANGED)})"
        if isinstance(subject, Outcome):
            return _outcome_formula(subject, address, self._quoted)
        if self.homes.get(subject) is not cell:
            return f"={address(subject)}" if subject in self.homes else None
        return excel_formula(subject, address) if isinstance(subject, Step) else None


def _outcome_formula(outcome: Outcome, address: Callable[[Quantity], str], quoted: Callable[[str], str]) -> str | None:
    """None where no check could be evaluated, so that there is nothing to follow."""
    checks = evaluated(outcome.checks)
    if not checks:
        return None
    ratios = [address(each.ratio) for check in checks for each in check.comparisons]
    ratios += [address(check.over_all) for check in checks if check.over_all]
    listed = ",".join(ratios)
    greatest = f"MAX({listed})" if len(ratios) > 1 else listed
    if isinstance(outcome, Utilisation):
        return f"={greatest}"
    if isinstance(outcome, GoverningCheck):
        formula = quoted(checks[-1].title)
        for check in checks[-2::-1]:
            assert check.ratio
            formula = f"IF({address(check.over_all or check.ratio)}={greatest},{quoted(check.title)},{formula})"
        return f"={formula}"
    failed, unknown = quoted(STATUS_WORDS[Status.FAIL]), quoted(STATUS_WORDS[Status.NOT_EVALUATED])
    at_best = quoted(STATUS_WORDS[Status.PASS]) if len(checks) == len(outcome.checks) else unknown
    # A zero utilisation may come out a round-off below zero.
    return f"=IF(COUNT({listed})<{len(ratios)},{unknown},IF(OR({greatest}>1,MIN({listed})<-1E-9),{failed},{at_best}))"


def _value(subject: Quantity | Outcome | Provenance) -> float | str:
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
