"""The entries of a table of usual ranges, and the comparison of a job's values with them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from clt_design.job.values.fields import Model


@dataclass(frozen=True)
class Slip:
    """A way to mistype a value, and the factor that mends it."""

    cause: str
    factor: float


@dataclass(frozen=True)
class Usual:
    """The range of a value's size, whatever its sign."""

    low: float
    high: float
    slips: tuple[Slip, ...] = ()
    or_zero: bool = False

    def holds(self, value: float) -> bool:
        return self.low <= abs(value) <= self.high or (self.or_zero and value == 0)

    def remark(self, value: float) -> str:
        """What follows the value's name in a warning."""
        usual = f"{self.low:g} to {self.high:g}" if self.low else f"up to {self.high:g}"
        cures = [
            f"If it is {slip.cause}, give {float(f'{value * slip.factor:.3g}'):g}."
            for slip in self.slips
            if value and self.holds(value * slip.factor)
        ]
        return f"= {value:g} is unlikely: {usual} is usual. {' '.join(cures[:2]) or 'Check it.'}"


@dataclass(frozen=True)
class NoRange:
    reason: str


@dataclass(frozen=True)
class AreaLoad:
    """A load on a strip or a patch, such as a partition, may be far heavier than one on the whole member."""

    by_action: Mapping[str, Usual]
    on_a_part: Usual

    def of(self, load: Mapping[str, Any]) -> Usual:
        return self.on_a_part if is_on_a_part(load) else self.by_action[load["action"]]


Table = Mapping[str, "Usual | NoRange | AreaLoad | Table"]
"""By key, nested as the job is. A key that its model lacks is passed over."""

_ENTRY_NAMES = {"openings": "Opening", "columns": "Column", "walls": "Inner wall", "probes": "Probe"}


def is_on_a_part(load: Mapping[str, Any]) -> bool:
    return bool(load.get("from_m") or load.get("to_m") or load.get("size_m"))


def out_of_range(model: Model, table: Table) -> Iterator[str]:
    """Defaults are usual, so only what the job gives is looked at."""
    values, given = vars(model), model.model_fields_set
    for key, entry in table.items():
        if key not in given or (value := values[key]) is None or isinstance(entry, NoRange):
            continue
        if isinstance(entry, Usual | AreaLoad):
            usual = entry if isinstance(entry, Usual) else entry.of(values)
            for number in dict.fromkeys(value) if isinstance(value, list) else (value,):
                if not usual.holds(number):
                    yield f"{key} {usual.remark(number)}"
        elif isinstance(value, list):
            for count, each in enumerate(value, 1):
                for warning in out_of_range(each, entry):
                    name = f"Load '{each.name}'" if key == "loads" else f"{_ENTRY_NAMES.get(key, key)} {count}"
                    yield f"{name}: {warning}"
        else:
            for warning in out_of_range(value, entry):
                yield f"{key}.{warning}"
