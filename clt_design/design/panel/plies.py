"""A member's layers with their timbers."""

from collections.abc import Sequence
from dataclasses import dataclass

from clt_design.calc import Quantity
from clt_design.mechanics.gaps import is_symmetric
from clt_design.standards.basis import Timber


@dataclass(frozen=True)
class Ply:
    """One layer of boards."""

    number: int
    """Counted from 1, in the order of the layup."""
    along_span: bool
    timber: Timber
    columns: dict[str, Quantity]
    """The layer's row in the report's table of layers: t, E, G, and its shares of the section's values."""

    @property
    def label(self) -> str:
        """Such as '2 T'."""
        return f"{self.number} {'L' if self.along_span else 'T'}"

    @property
    def t(self) -> Quantity:
        return self.columns["t"]


def timbers_of(plies: Sequence[Ply]) -> list[Timber]:
    """Each timber once, in the order of the layers."""
    return list({ply.timber.name: ply.timber for ply in plies}.values())


def are_symmetric(plies: Sequence[Ply]) -> bool:
    return is_symmetric([(float(ply.t), ply.along_span, ply.timber.name) for ply in plies])
