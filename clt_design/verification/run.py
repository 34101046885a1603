"""Runs the cases. Whatever goes wrong in one fails it, and the rest still run."""

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from clt_design.errors import OutputError
from clt_design.system.parallel import ALONE, Crew, started
from clt_design.verification.model import Case, Suite, Value, with_floats
from clt_design.verification.results import CaseResult, Compared, GroupResult, Verification
from clt_design.verification.runners import RUNNERS, Found
from clt_design.verification.working import evaluate, work_out

Run = Found | str
"""The results of one input, or why there are none."""


def verify(suite: Suite, crew: Crew = ALONE) -> Verification:
    runs = _run_all([case for group in suite.groups for case in group.case if not case.input_of], crew)
    constants = work_out(suite.constants, {})
    symbols, groups = {"": {line.symbol: line.value for line in constants}}, []
    for group in suite.groups:
        cases = []
        for case in group.case:
            working = work_out(case.working, symbols[case.follows])
            symbols[case.id] = symbols[case.follows] | {line.symbol: line.value for line in working}
            compared = _compare(case, runs[case.input_of or case.id], symbols[case.id])
            cases.append(CaseResult(case, working, list(compared)))
        groups.append(GroupResult(group, cases))
    return Verification(suite, constants, groups)


def _run_all(cases: list[Case], crew: Crew) -> dict[str, list[Run]]:
    inputs = [(case, given) for case in cases for given in case.variants]
    runs: dict[str, list[Run]] = {case.id: [] for case in cases}
    with started(_run, [(case.runner, given) for case, given in inputs], crew.workers) as waits:
        for done, ((case, _), wait) in enumerate(zip(inputs, waits, strict=True)):
            crew.progress("Cases", done / len(inputs))
            try:
                runs[case.id].append(wait())
            except OutputError as error:  # its worker died
                runs[case.id].append(str(error))
    return runs


def _run(task: tuple[str, Mapping[str, Any]]) -> Run:
    runner, given = task
    try:
        return RUNNERS[runner](**with_floats(given))
    except Exception as error:
        return f"The program stopped with {type(error).__name__}: {error}"


def _compare(case: Case, runs: list[Run], symbols: Mapping[str, float]) -> Iterator[Compared]:
    for variant, run in enumerate(runs):
        for value in case.values:
            given = value.expected[variant] if isinstance(value.expected, list) else value.expected
            if given == "-":
                continue
            expected = Decimal(evaluate(given, symbols) if isinstance(given, str) else given)
            computed, member_kind, fault = (math.nan, "", run) if isinstance(run, str) else _read(run, value)
            if not expected.is_finite():
                fault = f"The case's working gives no number for {value.path}."
            tolerance = case.tolerance if value.tolerance is None else value.tolerance
            yield Compared(value, variant, value.kind or case.kind, expected, computed, tolerance, member_kind, fault)


def _read(found: Found, value: Value) -> tuple[float, str, str]:
    """The number, its member's kind, and what is wrong with it."""
    try:
        owner: Any = _child(found["members"], value.member or "-1") if "members" in found else found
        node = owner
        for name in value.path.split("."):
            node = _child(node, name)
        if math.isfinite(number := float(node)):
            return number, owner.get("kind", ""), ""
    except (AttributeError, LookupError, TypeError, ValueError):
        pass
    return math.nan, "", f"The program gave no number for {value.path}."


def _child(node: Any, name: str) -> Any:
    """A list is entered by an index, or by an entry's id or name."""
    if not isinstance(node, list):
        return node[name]
    if name.lstrip("-").isdigit():
        return node[int(name)]
    (entry,) = (each for each in node if name == each.get("id", each.get("name")))
    return entry
