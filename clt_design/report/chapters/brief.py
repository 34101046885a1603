"""The brief report: every input and result of a member on about one page, without the working."""

from dataclasses import replace

from clt_design.design.results import MemberResult, Results
from clt_design.locale import joined, sentences, tr
from clt_design.report.blocks import Block, Chapter, Figure, Paragraph, Part, Table, Verbatim
from clt_design.report.chapters.document import Document


def abridged(document: Document, results: Results) -> Document:
    members = [_member(*pair) for pair in zip(document.members, results.members, strict=True)]
    return replace(document, basis=replace(_kept(document.basis), runs_on=True), members=members, is_brief=True)


def _kept(chapter: Chapter) -> Chapter:
    parts = [replace(part, blocks=list(filter(_is_kept, part.blocks))) for part in chapter.parts if part.in_brief]
    return replace(chapter, parts=parts)


def _is_kept(block: Block) -> bool:
    return isinstance(block, Table | Figure) or (isinstance(block, Paragraph) and block.is_warning)


def _member(chapter: Chapter, result: MemberResult) -> Chapter:
    """The clauses stand with the working, so here they are listed."""
    titles: dict[str, list[str]] = {}
    for check in result.checks:
        titles.setdefault(check.clause, []).append(check.title)
    entries = [tr("{checks}: {clause}.", checks=joined("; ", each), clause=clause) for clause, each in titles.items()]
    clauses = Verbatim(sentences(*entries))
    return replace(chapter, parts=[*_kept(chapter).parts, Part("", [Paragraph(clauses, is_note=True)])])
