"""The results of `clt-design span-table` as JSON."""

from typing import Any

from clt_design.design.studies.span_table import SpanTable
from clt_design.report.json.results import FORMAT, standards_values
from clt_design.version import __version__


def span_data(table: SpanTable) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "layups": [
            {
                "layup": str(offer.layup),
                "names": list(offer.names),
                "cases": [
                    {
                        "id": floor.id,
                        "span_m": span.span_m,
                        "governing_check": span.governing and span.governing.id,
                        "failing_spans_m": list(span.failing_m),
                        "warnings": list(span.warnings),
                        "not_checked": list(span.not_checked),
                    }
                    for floor, span in zip(table.job.floor, spans, strict=True)
                ],
            }
            for offer, spans in table.rows
        ],
        "standards_values": standards_values(table.basis),
    }
