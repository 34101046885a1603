"""The toy's chapter and its JSON keys."""

from clt_design.locale import tr
from clt_design.report.blocks import Part
from clt_design.report.chapters.member import checks_part, input_table, overview
from clt_design.report.kinds import Content


def _parts(result, narrator):
    return [overview(result), Part(tr("Input"), [input_table(result.member)]), checks_part(result, narrator)]


CONTENT = Content(
    _parts,
    methods=lambda results: [tr("A sill is only crushed.")],
    symbols=[("$b_s$", tr("width of a sill"))],
)


def keys(result):
    return {"load_kN_m": sum(load.n_max for load in result.arriving)}
