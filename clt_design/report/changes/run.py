"""Reads two revisions, checks both, and compares them."""

from dataclasses import replace

from clt_design.design.recheck import Rechecker
from clt_design.design.run import checking_order
from clt_design.errors import JobError
from clt_design.job.model import Member
from clt_design.report.changes.between import changes_between
from clt_design.report.changes.records import Changes, Revision
from clt_design.report.changes.sides import JobOrPath, Side, side_of
from clt_design.report.json.results import results_data
from clt_design.system.parallel import Progress, unheard
from clt_design.version import __version__


def compare(old: JobOrPath, new: JobOrPath, *, progress: Progress = unheard) -> Changes:
    """What changed in input and in results. Each side is a job, or the path of a job or of a PDF or Excel report.

    Both are checked by this version, but a member that has not changed only once. Raises `JobError`, which names the
    side. `progress` is told, from any thread, which side is being checked, and the share of its members that is done.
    """
    sides, checker = (side_of(old, "OLD"), side_of(new, "NEW")), Rechecker()
    changes = changes_between(*(_checked(side, checker, progress) for side in sides))
    notes = (
        f"{side.name} was written by clt-design {side.written_by}. Its job is checked here by {__version__}, "
        "so these results may differ from those that it prints."
        for side in sides
        if side.written_by not in ("", __version__)
    )
    return replace(changes, notes=tuple(notes))


def _checked(side: Side, checker: Rechecker, progress: Progress) -> Revision:
    places = {member.id: place for place, member in enumerate(checking_order(side.job))}

    def heartbeat(member: Member) -> None:
        progress(side.name, places[member.id] / len(places))

    try:
        return Revision(side.job, results_data(checker.check(side.job, heartbeat).results))
    except JobError as error:
        raise JobError(side.name, error.problems) from None
