"""The job's models. The workbook's columns, the starter files and the reports' input tables come from here."""

from importlib import import_module
from typing import Any

from clt_design.job.model.fire import Fire
from clt_design.job.model.floor import Floor, Load
from clt_design.job.model.job import FORMAT, JobBase
from clt_design.job.model.member import Deck, Member
from clt_design.job.model.office import Office, Revision
from clt_design.job.model.plate import Edges, InnerWall, Joint, MeshOptions, Patch, Plate, PlateLoad, Probe
from clt_design.job.model.project import Material, Override, Project
from clt_design.job.model.vibration import StripVibration, Vibration
from clt_design.job.model.wall import Wall, WallLoad, WallOpening

__all__ = [
    "FORMAT",
    "MEMBER_KINDS",
    "Deck",
    "Edges",
    "Fire",
    "Floor",
    "InnerWall",
    "Job",
    "JobBase",
    "Joint",
    "Load",
    "Material",
    "Member",
    "MeshOptions",
    "Office",
    "Override",
    "Patch",
    "Plate",
    "PlateLoad",
    "Probe",
    "Project",
    "Revision",
    "StripVibration",
    "Vibration",
    "Wall",
    "WallLoad",
    "WallOpening",
    "entry_models",
]


def __getattr__(name: str) -> Any:
    """Three names that programs may import from here, though they need the rules. Our own code uses `job.job.Job`."""
    if name not in ("Job", "MEMBER_KINDS", "entry_models"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    job = import_module("clt_design.job.job").Job
    return {"Job": job, "MEMBER_KINDS": job.kinds(), "entry_models": job.entry_models}[name]
