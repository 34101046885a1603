"""The standards values that a run used, or that the job set."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from clt_design.calc import Quantity
from clt_design.design.panel.panel import Panel
from clt_design.locale import joined, tr
from clt_design.report.blocks import Cell, Column, Verbatim
from clt_design.standards.basis import Basis
from clt_design.standards.data import StandardValue
from clt_design.standards.parameters import choice_text


@dataclass(frozen=True)
class BasisRow:
    value: StandardValue
    used: bool
    material: str | None = None

    @property
    def is_to_confirm(self) -> bool:
        return self.used and self.value.to_confirm


def basis_rows(basis: Basis) -> list[BasisRow]:
    tables = [(None, basis), *sorted(basis.timbers.items())]
    return [
        BasisRow(value, table.is_used(value.parameter.key), name)
        for name, table in tables
        for value in table.to_report()
    ]


def product_rows(panels: Sequence[Panel], status: Callable[[str], Cell] = lambda text: text) -> list[list[Cell]]:
    """The layers that makers' names were taken for, which are all to be confirmed."""
    products = {product for panel in panels if (product := panel.layup.product)}
    return [
        [
            tr("Layers of {product}", product=row.full_name),
            "",
            None,
            "",
            tr("{layers}; the timber grades are the job's", layers=row.layers),
            status(row.status),
        ]
        for row in sorted(products, key=lambda row: row.full_name)
    ]


def value_cell(value: StandardValue) -> Quantity | str:
    if isinstance(value.value, str):
        return Verbatim(choice_text(value.value, value.parameter.choices))
    return value.quantity


def status_text(value: StandardValue) -> str:
    return joined(": ", [value.status, ", ".join(value.sources)])


def value_columns(head: str) -> list[Column]:
    """Name, symbol, value, unit, reference and status."""
    return [
        Column(head, 4, width=3.6),
        Column("", width=0.7),
        Column("", numeric=True, width=1.3),
        Column("", width=0.9),
        Column(tr("Reference"), 3, width=3.4),
        Column(tr("Status"), 2, width=2.1),
    ]
