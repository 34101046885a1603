"""What changed between two revisions of a job, in its input and in its results."""

from clt_design.report.changes.between import changes_between
from clt_design.report.changes.data import changes_data
from clt_design.report.changes.records import Changes, Revision

__all__ = ["Changes", "Revision", "changes_between", "changes_data"]
