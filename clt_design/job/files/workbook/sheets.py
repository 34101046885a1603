"""Tells the job's sheets from the engineer's own."""

from clt_design.errors import Mistake, nearest
from clt_design.job.files.workbook import layout
from clt_design.job.files.workbook.book import Book
from clt_design.job.files.workbook.grid import Grid
from clt_design.job.files.workbook.headers import could_head_joints, headed_like, is_note, starts_as_note
from clt_design.job.files.workbook.layout import fold
from clt_design.job.files.workbook.log import Log, quoted, short_list
from clt_design.locale import tr

_KNOWN = {fold(name): sheet.title for sheet in layout.SHEETS for name in (sheet.title, sheet.title.rstrip("s"))}


def job_grids(book: Book, log: Log) -> dict[str, Grid]:
    """By the usual title of each."""
    titles: dict[str, str] = {}
    for title in book.titles:
        if fold(title) in _KNOWN:
            titles.setdefault(_KNOWN[fold(title)], title)
    joints = titles.get(layout.JOINTS.title)
    if joints and (grid := book.glances([joints])[joints]).rows and not _could_list_joints(grid):
        del titles[layout.JOINTS.title]
    if not any(sheet.title in titles for sheet in layout.MEMBERS):
        wanted = " or ".join(sheet.title for sheet in layout.MEMBERS)
        cure = "Name the sheet so, or start from the workbook that 'clt-design new job.xlsx' writes."
        raise Mistake(f"It has no sheet {wanted}; its sheets are {', '.join(book.titles[:12])}.", cure)
    _judge_own(
        book, [title for title in book.titles if title not in titles.values() and not starts_as_note(title)], log
    )

    grids = book.grids(titles.values())
    hidden = [quoted(grid.title) for grid in grids.values() if grid.is_hidden and len(grid.rows) > 1]
    if hidden:
        log.warn(tr("These sheets are hidden, but read: {sheets}.", sheets=short_list(hidden)))
    if book.is_calculated_by_hand and any(grid.has_formulas for grid in grids.values()):
        log.warn(tr("The workbook's calculation is set to manual, so the stored values of its formulas may be old."))
    if book.may_hide_struck_text:
        log.warn(
            tr(
                "In an .xls or .xlsb workbook, a line through only a part of a cell's text is not seen, and that part "
                "is read. Save the workbook as .xlsx to have such cells found."
            )
        )
    return {usual: grids[title] for usual, title in titles.items()}


def _could_list_joints(grid: Grid) -> bool:
    """Engineers have sheets of their own named Joints or Joists, so the name alone does not tell."""
    return any(could_head_joints(cells.values()) for cells in grid.rows.values())


def _judge_own(book: Book, titles: list[str], log: Log) -> None:
    unread = []
    for title, grid in book.glances(titles).items():
        headed = next((sheet.title for cells in grid.rows.values() if (sheet := headed_like(cells.values()))), None)
        named = _KNOWN.get(nearest(fold(title), _KNOWN, cutoff=0.8) or "")
        if named == layout.JOINTS.title and not _could_list_joints(grid):
            named = None
        if like := named or headed:
            cure = f"Move its rows to the sheet {like}. If they are your own, start the sheet's name with 'Notes'."
            log.complain(f"sheet {title}", f"This looks like the sheet {like}, but it is not read.", cure)
        elif grid.rows and not is_note(title) and fold(title) not in (fold(layout.GUIDE), fold(layout.LISTS)):
            unread.append(quoted(title))
    if unread:
        log.warn(tr("These sheets are not read: {sheets}.", sheets=short_list(unread)))
