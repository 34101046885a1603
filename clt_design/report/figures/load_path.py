"""The building at a glance: who carries whom, storey by storey, with each member's utilisation."""

from collections import Counter
from collections.abc import Mapping
from functools import partial

from clt_design.design.results import Results
from clt_design.locale import sentences, tr
from clt_design.report.blocks import Figure
from clt_design.report.figures.load_path_drawing import Shown, draw_load_path
from clt_design.report.figures.load_path_graph import arrows_of
from clt_design.report.figures.load_path_layout import sheets_of


def load_path_figures(results: Results, chapter_numbers: Mapping[str, int]) -> list[Figure]:
    """None where no member carries another. `chapter_numbers` gives, by id, the chapter that each box links to."""
    by_id = {each.id: each for each in results.members}
    members = [each.member for each in results.members]
    arrows = [each for each in arrows_of(members) if each.start in by_id and each.end in by_id]
    sheets = sheets_of(arrows, {each.id: each.is_upright for each in members})
    times_drawn = Counter(name for sheet in sheets for placed in sheet for name in placed.group.boxes)
    shown = {
        name: Shown(by_id[name].status, by_id[name].utilisation, chapter_numbers.get(name), times > 1)
        for name, times in times_drawn.items()
    }
    note = tr("Members that neither carry another nor rest on one are left out.") if len(shown) < len(by_id) else ""
    return [
        Figure(
            partial(draw_load_path, sheet, shown, results.job.office.decimal_comma),
            sentences(_title(number, len(sheets)), tr("Each box links to the member's chapter."), note),
        )
        for number, sheet in enumerate(sheets, 1)
    ]


def _title(number: int, count: int) -> str:
    if count == 1:
        return tr("The load path, with each member's utilisation η.")
    return tr("The load path, with each member's utilisation η; part {number} of {count}.", number=number, count=count)
