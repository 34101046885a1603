"""The whole report."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from clt_design.design.results import MemberResult, Results
from clt_design.job.files.carried import carried_files
from clt_design.job.job import Job
from clt_design.job.model import Office, Project, Revision
from clt_design.locale import ENGLISH, Language, tr
from clt_design.report.blocks import Chapter, Column, Narrator, Outcome, Table, Verbatim, shortened
from clt_design.report.chapters.basis import background_chapter, basis_chapter, values_chapter
from clt_design.report.chapters.focus import checks_that_matter
from clt_design.report.chapters.repeats import in_full, with_formulas_once, without_repeats
from clt_design.report.chapters.summary import limits_chapter, summary_chapter
from clt_design.report.kinds import content_of
from clt_design.version import __version__

_FIRST_MEMBER = 4
"""The number of its chapter."""


@dataclass(frozen=True)
class Document:
    project: Project
    date: datetime.date
    outcome: Outcome | None
    """None for a document without checks, which has no cover either."""
    summary: Chapter
    basis: Chapter
    limits: Chapter
    members: list[Chapter]
    job_files: Mapping[str, bytes] = field(default_factory=dict)
    """What the PDF and the workbook carry, by name."""
    office: Office = field(default_factory=Office)
    revisions: Sequence[Revision] = ()
    users_texts: Sequence[str] = ()
    """What a decimal comma must leave as it was typed."""
    is_brief: bool = False
    language: Language = ENGLISH
    """The one in which the marked texts are laid out."""
    program: str = f"clt-design {__version__}"
    background: Chapter | None = None
    """Behind the members, in the usual report."""

    @property
    def chapters(self) -> list[Chapter]:
        return [self.summary, self.limits, self.basis, *self.members, *filter(None, [self.background])]

    @property
    def details(self) -> list[tuple[str, str]]:
        project = self.project
        return [
            (tr("Project number"), project.number),
            (tr("Client"), project.client),
            (tr("Revision"), self.revision),
            (tr("Date"), self.date.isoformat()),
        ]

    @property
    def revision(self) -> str:
        return self.project.revision or (self.revisions[-1].revision if self.revisions else "")

    @property
    def revision_table(self) -> Table:
        columns = [Column(tr("Revision")), Column(tr("Date"), 2, width=1.4), Column(tr("Description"), 5, width=5.6)]
        rows = [
            [
                Verbatim(str(text or ""))
                for text in (each.revision, each.date, each.description, each.engineer, each.checker)
            ]
            for each in self.revisions
        ]
        return Table([*columns, Column(tr("Prepared by"), 2), Column(tr("Checked by"), 2)], rows)

    @property
    def running_title(self) -> str:
        return shortened(self.project.name)


def compose(results: Results, each_in_full: bool = False, focused: bool = False) -> Document:
    """The full report, or the `focused` one, which is the usual one and works out only the checks that matter.

    Unless `each_in_full`, a member refers to an earlier one for the working that they have in common.
    """
    narrator = Narrator()
    basis = (values_chapter if focused else basis_chapter)(results, narrator)
    members = [
        _chapter(member, replace(narrator, focus=checks_that_matter(member.checks)) if focused else narrator)
        for member in results.members
    ]
    members = list(map(in_full, members)) if each_in_full else without_repeats(members, _FIRST_MEMBER)
    return Document(
        project=results.job.project,
        date=results.job.project.date or datetime.date.today(),
        outcome=Outcome([check for member in results.members for check in member.checks]),
        summary=summary_chapter(results, _FIRST_MEMBER, focused),
        basis=basis,
        limits=limits_chapter(results, lists_values=not focused),
        members=with_formulas_once(members, _FIRST_MEMBER) if focused else members,
        background=background_chapter(results) if focused else None,
        job_files=carried_files(results.job),
        **house_style(results.job),
    )


def compose_one(results: Results, member_id: str) -> Document:
    return compose(replace(results, members=tuple(each for each in results.members if each.id == member_id)))


def house_style(job: Job) -> dict[str, Any]:
    """The fields of a document that say whose it is."""
    texts = [*_texts(job.model_dump()), job.project.standards.title] if job.office.decimal_comma else []
    return {"office": job.office, "revisions": job.revisions, "users_texts": texts}


def _texts(data: object) -> Iterator[str]:
    """But for layups, which are numbers, the program's own choices, and what only the cover prints."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from (
                key,
                *(() if key in ("layup", "combination", "method", "revision", "number") else _texts(value)),
            )
    elif isinstance(data, list):
        for value in data:
            yield from _texts(value)
    elif isinstance(data, str):
        yield data


def _chapter(result: MemberResult, narrator: Narrator) -> Chapter:
    parts = [part for part in content_of(result.kind).parts(result, narrator) if part.blocks]
    member = result.member
    return Chapter(member.title, parts, member.description, Outcome(result.checks), mention=member.mention)
