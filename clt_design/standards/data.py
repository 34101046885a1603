"""Reads the shipped standards data."""

import csv
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from clt_design.calc import Quantity
from clt_design.errors import Mistake, suggest
from clt_design.locale import tr, tr_data
from clt_design.standards.parameters import MATERIAL_PROPERTIES, PARAMETERS, Parameter
from clt_design.system.files import shipped_folder

CONFIRMED = tr("2 sources")
OVERRIDE = tr("override")
CHECKED = tr("confirmed")
"""By an office, in its own annex file."""
CLASS_STANDARD = "EN 338:2016"

WIDEST_PANEL_M = 3.5
"""Recalled for the newer presses of KLH, Södra and Setra. Older data sheets that were seen give 2.95 or 3 m."""

FOLDER = shipped_folder("standards_data")


@dataclass(frozen=True)
class StandardValue:
    parameter: Parameter
    value: float | str
    """In the parameter's display unit."""
    reference: str
    status: str
    sources: tuple[str, ...] = ()
    replaces: "StandardValue | None" = None

    @property
    def to_confirm(self) -> bool:
        return self.status not in (CONFIRMED, OVERRIDE, CHECKED)

    @cached_property
    def quantity(self) -> Quantity:
        return self.parameter.quantity(float(self.value))

    def copy(self) -> "StandardValue":
        """The same value with a quantity of its own, and so its own cell in the Excel report."""
        return StandardValue(self.parameter, self.value, self.reference, self.status, self.sources, self.replaces)


def override(parameter: Parameter, value: float | str, old: StandardValue | None, reason: str = "") -> StandardValue:
    return StandardValue(parameter, value, reason or tr("Set in the job"), OVERRIDE, replaces=old)


@dataclass(frozen=True)
class StrengthClass:
    name: str
    numbers: Mapping[str, float]
    status: str
    sources: tuple[str, ...]

    def values(self) -> dict[str, StandardValue]:
        return {
            key: StandardValue(
                parameter, self.numbers[key], f"{CLASS_STANDARD}, {self.name}", self.status, self.sources
            )
            for key, parameter in MATERIAL_PROPERTIES.items()
            if key in self.numbers
        }


@dataclass(frozen=True)
class CatalogueLayup:
    maker: str
    name: str
    layers: str
    """L runs along the length that the panel is pressed in, and T across it."""
    status: str

    @property
    def full_name(self) -> str:
        return f"{self.maker} {self.name}"


def _rows(file_name: str) -> list[dict[str, str]]:
    with (FOLDER / file_name).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def _toml(file_name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / file_name).read_text(encoding="utf-8"))


@cache
def sources() -> Mapping[str, str]:
    return {key: tr_data(description) for key, description in _toml("sources.toml").items()}


@cache
def strength_classes() -> Mapping[str, StrengthClass]:
    classes = {}
    for row in _rows("en338-2016.csv"):
        name, status, seen_in = row.pop("class"), row.pop("status"), row.pop("sources")
        numbers = {key: float(text) for key, text in row.items()}
        classes[name] = StrengthClass(name, numbers, tr_data(status), tuple(seen_in.split("+")))
    return classes


@cache
def catalogue() -> tuple[CatalogueLayup, ...]:
    return tuple(
        CatalogueLayup(row["maker"], row["name"], row["layers"], tr_data(row["status"])) for row in _rows("layups.csv")
    )


def parameter_named(key: str) -> Parameter:
    if key not in PARAMETERS:
        cure = suggest(key, PARAMETERS, otherwise="'clt-design list annexes' shows the keys.")
        raise Mistake(f"There is no standards value '{key}'.", cure)
    return PARAMETERS[key]
