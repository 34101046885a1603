"""What `clt-design size` found, as plain data."""

from collections.abc import Sequence
from typing import Any

from clt_design.calc import Status
from clt_design.design.studies.sizing import Sized, Trial
from clt_design.report.json.results import FORMAT
from clt_design.report.json.values import number
from clt_design.version import __version__


def sizing_data(members: Sequence[Sized]) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "status": _status(all(each.passing for each in members)),
        "members": [
            {
                "id": each.member.id,
                "kind": each.member.kind,
                "status": _status(bool(each.passing)),
                "given_layup": each.member.layup,
                **(_trial(each.passing[0]) if each.passing else {"layup": None}),
                "runners_up": list(map(_trial, each.passing[1:])),
                "nearest": each.nearest and _trial(each.nearest),
                "layups_not_tried": each.unsuited,
            }
            for each in members
        ],
    }


def _status(passes: bool) -> str:
    return (Status.PASS if passes else Status.FAIL).value


def _trial(trial: Trial) -> dict[str, Any]:
    result = trial.result
    return {
        "layup": str(trial.offer.layup),
        "names": list(trial.offer.names),
        "thickness_mm": float(result.panel.section.h),
        "weight_kN_m2": trial.weight_kN_m2,
        "utilisation": number(result.utilisation),
        "governing_check": result.governing and result.governing.id,
        "warnings": list(result.warnings),
        "not_checked": list(result.not_checked),
    }
