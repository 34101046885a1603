"""Checks cross-laminated timber to Eurocode 5, and writes the calculation."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from clt_design.errors import JobError, OutputError, ReportWarning
from clt_design.version import __version__

if TYPE_CHECKING:
    from clt_design.design.results import Results
    from clt_design.design.run import check
    from clt_design.job.files.load import load_job
    from clt_design.job.files.settings import load_settings, with_settings
    from clt_design.job.job import Job
    from clt_design.job.model import (
        Fire,
        Floor,
        Joint,
        Load,
        Material,
        Office,
        Override,
        Plate,
        PlateLoad,
        Project,
        Revision,
        Wall,
        WallLoad,
        WallOpening,
    )
    from clt_design.report.changes.records import Changes
    from clt_design.report.changes.run import compare
    from clt_design.report.write import write_report

__all__ = [
    "Changes",
    "Fire",
    "Floor",
    "Job",
    "JobError",
    "Joint",
    "Load",
    "Material",
    "Office",
    "OutputError",
    "Override",
    "Plate",
    "PlateLoad",
    "Project",
    "ReportWarning",
    "Results",
    "Revision",
    "Wall",
    "WallLoad",
    "WallOpening",
    "__version__",
    "check",
    "compare",
    "load_job",
    "load_settings",
    "with_settings",
    "write_report",
]

_MODULES = {
    "Changes": "report.changes.records",
    "Job": "job.job",
    "Results": "design.results",
    "check": "design.run",
    "compare": "report.changes.run",
    "load_job": "job.files.load",
    "load_settings": "job.files.settings",
    "with_settings": "job.files.settings",
    "write_report": "report.write",
}
"""Where each name is defined, unless in `job.model`."""


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `--help` and the engines alone start quickly."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES.get(name, 'job.model')}"), name)


def __dir__() -> list[str]:
    return __all__
