"""The entries of a table of usual ranges, and the comparison of a job's values with them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from clt_design.job.values.fields import Model
from clt_design.locale import Translatable, joined, sentences, tr

_MOST_CURES = 2


@dataclass(frozen=True)
class Slip:
    """A way to mistype a value, and the factor that mends it."""

    cure: Translatable
    """A whole sentence, with a place for the {mended} value."""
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

    def warning(self, field: str, value: float) -> str:
        """For a value outside the range. `field` is its key in the job, or a phrase that names it."""
        if self.low:
            finding = tr(
                "{field} = {value:g} is unlikely: {low:g} to {high:g} is usual.",
                field=field,
                value=value,
                low=self.low,
                high=self.high,
            )
        else:
            finding = tr(
                "{field} = {value:g} is unlikely: up to {high:g} is usual.", field=field, value=value, high=self.high
            )
        cures = [
            slip.cure.fill(mended=float(f"{value * slip.factor:.3g}"))
            for slip in self.slips
            if value and self.holds(value * slip.factor)
        ]
        return sentences(finding, *(cures[:_MOST_CURES] or [tr("Check it.")]))


@dataclass(frozen=True)
class NoRange:
    """A number that has no usual range. The reason is for whoever reads the table, and is in no report."""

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

_ABOUT_AN_ENTRY = {
    "openings": tr("Opening {number}: {warning}"),
    "columns": tr("Column {number}: {warning}"),
    "walls": tr("Inner wall {number}: {warning}"),
    "probes": tr("Probe {number}: {warning}"),
}


def is_on_a_part(load: Mapping[str, Any]) -> bool:
    return bool(load.get("from_m") or load.get("to_m") or load.get("size_m"))


def out_of_range(model: Model, table: Table, prefix: str = "") -> Iterator[str]:
    """Defaults are usual, so only what the job gives is looked at. `prefix` starts the keys, as in 'fire.'."""
    values, given = vars(model), model.model_fields_set
    for key, entry in table.items():
        if key not in given or (value := values[key]) is None or isinstance(entry, NoRange):
            continue
        if isinstance(entry, Usual | AreaLoad):
            usual = entry if isinstance(entry, Usual) else entry.of(values)
            for number in dict.fromkeys(value) if isinstance(value, list) else (value,):
                if not usual.holds(number):
                    yield usual.warning(prefix + key, number)
        elif isinstance(value, list):
            for position, item in enumerate(value, 1):
                for warning in out_of_range(item, entry):
                    if key == "loads":
                        yield tr("Load '{name}': {warning}", name=item.name, warning=warning)
                    else:
                        yield about_an_entry(prefix + key, position, warning)
        else:
            yield from out_of_range(value, entry, f"{prefix}{key}.")


def about_an_entry(key: str, number: int, warning: str) -> str:
    """Says which entry of the list `key` a warning concerns. A list with no name of its own goes by its key."""
    if key in _ABOUT_AN_ENTRY:
        return _ABOUT_AN_ENTRY[key].fill(number=number, warning=warning)
    return joined(": ", [f"{key} {number}", warning])
