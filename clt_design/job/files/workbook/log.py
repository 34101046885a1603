"""What the reader has to say about a workbook: mistakes, and warnings of what it passed over."""

from collections.abc import Sequence

from clt_design.errors import Mistake, Problem
from clt_design.job.files.parse import RawJob
from clt_design.job.rules import Finding, KeyPath
from clt_design.job.values import limits
from clt_design.locale import joined, tr

_MOST_NAMED = 20


class TooManyMistakes(Exception):
    """More than are listed, so reading on would tell nothing."""


class Log:
    def __init__(self, raw: RawJob) -> None:
        self._raw = raw
        self._own_headers = 0

    def complain(self, where: str, message: str, cure: str) -> None:
        self._raw.problems.append(Problem(where, message, cure))
        self._stop_if_full()

    def complain_of_field(self, path: KeyPath, mistake: Mistake) -> None:
        self._raw.findings.append(Finding(path, mistake))
        self._stop_if_full()

    def warn(self, text: str) -> None:
        if text not in self._raw.warnings:
            self._raw.warnings.append(text)

    def count_own_header(self) -> None:
        """Judging one takes a search for near names."""
        self._own_headers += 1
        if self._own_headers > limits.MAX_OWN_HEADERS:
            cure = "Move them to a sheet of their own."
            raise limits.too_many("columns and fields of your own on the job's sheets", limits.MAX_OWN_HEADERS, cure)

    def _stop_if_full(self) -> None:
        if len(self._raw.problems) + len(self._raw.findings) > limits.MAX_MISTAKES:
            raise TooManyMistakes


def short_list(names: Sequence[str]) -> str:
    """A list for a warning. A long one is cut short."""
    shown = joined(", ", names[:_MOST_NAMED])
    if len(names) <= _MOST_NAMED:
        return shown
    return tr("{names}, and {number} more", names=shown, number=len(names) - _MOST_NAMED)


def quoted(value: object) -> str:
    """Short, and fit for a report."""
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in str(value)[:200]).split())
    return f"'{text if len(text) <= 40 else text[:37] + '...'}'"
