"""The verification as strict JSON. A job's input in it is a job file as it stands."""

import datetime
from dataclasses import asdict
from typing import Any

from clt_design.report.json.results import FORMAT
from clt_design.report.json.values import number
from clt_design.verification.installation import installation, libraries
from clt_design.verification.model import with_floats
from clt_design.verification.results import CaseResult, Compared, Verification
from clt_design.verification.working import Line
from clt_design.version import __version__


def verification_data(verification: Verification) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "status": _status(verification.agrees),
        "date": datetime.date.today().isoformat(),
        "installation": installation() | {"libraries": libraries()},
        "constants": list(map(_line, verification.constants)),
        "cases": [_case(each, group.group.title) for group in verification.groups for each in group.cases],
    }


def _plain(text: str) -> str:
    """Without the marks of symbols. Another case is named by its id."""
    return text.translate(str.maketrans("{}", "''", "$"))


def _status(agrees: bool) -> str:
    return "pass" if agrees else "fail"


def _line(line: Line) -> dict[str, Any]:
    return asdict(line) | {"text": _plain(line.text), "value": number(line.value)}


def _case(result: CaseResult, group: str) -> dict[str, Any]:
    case = result.case
    return {
        "group": group,
        **case.model_dump(include={"id", "title", "runner", "input_of", "follows"}),
        "source": _plain(case.source),
        "note": _plain(case.note),
        "status": _status(result.agrees),
        "inputs": [] if case.input_of else with_floats(case.variants),
        "working": list(map(_line, result.working)),
        "values": list(map(_value, result.compared)),
    }


def _value(each: Compared) -> dict[str, Any]:
    return {
        "input": each.variant,
        "member": each.value.member,
        "key": each.value.path,
        "unit": each.value.unit,
        "kind": each.kind.value,
        "expected": number(float(each.expected)),
        "computed": number(each.computed),
        "difference": number(each.difference),
        "tolerance": number(each.allowed),
        "status": _status(each.agrees),
        "fault": each.fault,
    }
