"""A plot as a native chart on its table of numbers."""

from itertools import count, cycle
from typing import Any

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.styles.numbers import FORMAT_GENERAL

from clt_design.locale import Language
from clt_design.report.blocks import Plot

HEIGHT_CM = 7.5
SPAN = 2
"""Columns of the sheet for each column of the table."""
_STYLES = (("1F4A66", "solid"), ("A8500A", "dash"), ("1B2126", "sysDot"), ("1D5C38", "dashDot"), ("5A6670", "sysDash"))


def chart_of(plot: Plot, sheet: Any, first_row: int, first_mark_row: int, language: Language) -> Any:
    def cells(index: int) -> Any:
        return Reference(sheet, 1 + SPAN * index, first_row, max_row=first_row + len(plot.x) - 1)

    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.height, chart.width, chart.title = HEIGHT_CM, 22, None
    # openpyxl leaves these out, and what Excel then assumes is not what LibreOffice does.
    chart.legend.overlay = chart.roundedCorners = False
    chart.x_axis.axPos, chart.y_axis.axPos = "b", "l"
    for axis, title in ((chart.x_axis, plot.x_title), (chart.y_axis, plot.y_title)):
        axis.title, axis.delete, axis.number_format = str(language(title)), False, FORMAT_GENERAL
        axis.title.overlay, axis.tickLblPos, axis.crosses = False, "low", "autoZero"
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="D5DADE", w=6350))
    for index, name in enumerate(plot.curves):
        series: Any = Series(cells(index + 1), cells(0), title=str(language(name)))
        line = series.graphicalProperties.line
        (line.solidFill, line.dashStyle), line.width = _STYLES[index % len(_STYLES)], 19050
        series.smooth, series.marker.symbol = False, "none"
        chart.series.append(series)
    for row, name, shape in zip(count(first_mark_row), plot.marks, cycle(("diamond", "square")), strict=False):
        mark: Any = Series(Reference(sheet, 1 + SPAN, row), Reference(sheet, 1, row), title=str(language(name)))
        mark.marker.symbol, mark.marker.size, mark.graphicalProperties.line.noFill = shape, 7, True
        mark.smooth = False  # or LibreOffice rounds every curve
        mark.marker.graphicalProperties = GraphicalProperties(solidFill="1B2126")
        chart.series.append(mark)
    return chart
