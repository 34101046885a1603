"""Lays a report out as a PDF, in pieces that can run side by side.

Each piece begins on a new page and has no page numbers. The frame follows, once their lengths are known: the cover, the
contents and the summary, and then a numbered, empty page for each page of the pieces, which are stamped onto those.
The pieces depend on the report alone, so the file is the same on any number of cores.
"""

import warnings
from collections.abc import Callable, Sequence
from functools import partial

from clt_design.errors import ReportWarning
from clt_design.report.chapters.document import Document
from clt_design.report.pdf.endings import height_of
from clt_design.report.pdf.html import MAIN_TEMPLATE, HtmlWriter
from clt_design.report.pdf.press import Frame, Piece, press_frame, press_piece, warm_up
from clt_design.report.templates import Templates
from clt_design.system.parallel import ALONE, Crew, Progress

_MOST_PER_PIECE = 4
"""Members. WeasyPrint holds some 25 MB for each."""
_ENOUGH_PIECES = 12
"""Each piece embeds the fonts again, so beyond this many they take more members each."""
_MEMBERS_IN_AN_OFFICES_FRAME = 5


def render_pdf(
    document: Document, templates: Templates, crew: Crew = ALONE, meanwhile: Callable[[], object] = lambda: None
) -> bytes:
    """`meanwhile` is other work, for the time when the frame keeps only one worker busy."""
    writer, chapters = HtmlWriter(document, templates), chapters_of_pieces(document, templates)
    with crew.hired(len(chapters), warm_up) as start:

        def press(numbers: Sequence[int]) -> Callable[[], Piece]:
            return start(partial(press_piece, templates), writer.chapters(numbers))

        pieces = _pressed(chapters, document, press, crew.progress)
        reserved = {
            each[0]: [list(page.anchors) for page in piece.pages] for each, piece in zip(chapters, pieces, strict=True)
        }
        frame = Frame(writer.whole(reserved), pieces, document.job_files, document.date)
        wait_for_whole = start(partial(press_frame, templates), frame)
        meanwhile()
        pdf, omissions = wait_for_whole()
    for text in omissions.warnings():
        warnings.warn(text, ReportWarning, stacklevel=2)
    return pdf


def _pressed(
    chapters: Sequence[Sequence[int]],
    document: Document,
    press: Callable[[Sequence[int]], Callable[[], Piece]],
    progress: Progress,
) -> list[Piece]:
    """The longest go first, so that the workers end together."""
    heights = list(map(height_of, document.chapters))
    order = sorted(range(len(chapters)), key=lambda index: -sum(heights[number - 1] for number in chapters[index]))
    waits = {index: press(chapters[index]) for index in order}
    pieces: dict[int, Piece] = {}
    for index, wait in waits.items():
        progress("Pages", len(pieces) / len(waits))
        pieces[index] = wait()
    return [pieces[index] for index in range(len(chapters))]


def chapters_of_pieces(document: Document, templates: Templates) -> list[list[int]]:
    """The numbers of each piece's chapters. Those before the first piece are laid out with the frame."""
    if len(document.members) < 2 or templates.is_replaced(MAIN_TEMPLATE):
        return []
    runs: list[list[int]] = []
    for number, chapter in enumerate(document.chapters, 1):
        if chapter.runs_on and runs:
            runs[-1].append(number)
        else:
            runs.append([number])
    later = runs[1:]
    if templates.is_replaced("report.css") or templates.is_replaced("blocks.html.j2"):
        # They may count pages in ways that pieces cannot follow, so a short report stays whole.
        later = runs[-len(document.members) :][_MEMBERS_IN_AN_OFFICES_FRAME:]
    size = max(1, min(len(later) // _ENOUGH_PIECES, _MOST_PER_PIECE))
    return [[number for run in later[first : first + size] for number in run] for first in range(0, len(later), size)]
