"""The standards values of one job. They are handed out on request, so the report can list those really used."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field, replace

from clt_design.calc import Quantity
from clt_design.locale import tr
from clt_design.standards.annex import Annex
from clt_design.standards.data import CHECKED, OVERRIDE, StandardValue, override, parameter_named, strength_classes
from clt_design.standards.parameters import MATERIAL_PROPERTIES

Usage = Mapping[str | None, set[str]]
"""The keys that were used, by material, as plain data for another process."""


@dataclass
class ValueTable:
    values: Mapping[str, StandardValue]
    _used: set[str] = field(default_factory=set, init=False)

    def __getitem__(self, key: str) -> Quantity:
        return self.use(key).quantity

    def use(self, key: str) -> StandardValue:
        self._used.add(key)
        return self.values[key]

    def is_used(self, key: str) -> bool:
        return key in self._used

    def to_report(self) -> list[StandardValue]:
        """What was used, and what the job set even if nothing used it."""
        return [value for key, value in self.values.items() if key in self._used or value.status == OVERRIDE]


@dataclass
class Timber(ValueTable):
    name: str
    base: str

    @property
    def through_thickness(self) -> Quantity:
        return self["ER_mean" if "ER_mean" in self.values else "E90_mean"]


class Basis(ValueTable):
    in_fire = False

    def __init__(
        self,
        annex: Annex,
        overrides: Mapping[str, tuple[float | str, str]],
        materials: Mapping[str, tuple[str, Mapping[str, float]]],
    ) -> None:
        """`overrides` gives a value and a reason by key; `materials` gives a class and its changes by name."""
        values = {key: value.copy() for key, value in annex.values.items()}
        for key, (value, reason) in overrides.items():
            values[key] = override(parameter_named(key), value, annex.values.get(key), reason)
        # The timber's values that EN 338 lacks are reported with each material that takes them.
        self._common = {key: values.pop(key) for key in MATERIAL_PROPERTIES if key in values}
        super().__init__(values)
        self.annex = annex
        self._overrides, self._materials = overrides, materials
        self.timbers: dict[str, Timber] = {}

    def for_fire(self) -> "Basis":
        """The same values, and the same record of their use, but design strengths are those in fire."""
        hot = copy(self)
        hot.in_fire = True
        return hot

    def choice(self, key: str) -> str:
        return str(self.use(key).value)

    def optional(self, key: str) -> Quantity | None:
        """A value that is switched off by zero. It then counts as unused, unless the job switched it off."""
        value = self.values[key]
        if value.value or (value.replaces and value.replaces.value):
            self.use(key)
        return value.quantity if value.value else None

    @property
    def usage(self) -> Usage:
        return {None: self._used} | {name: timber._used for name, timber in self.timbers.items()}

    def take_usage(self) -> Usage:
        """What was used since the last time that this was asked."""
        taken = {name: set(keys) for name, keys in self.usage.items()}
        for keys in self.usage.values():
            keys.clear()
        return taken

    def add_usage(self, usage: Usage) -> None:
        for name, keys in usage.items():
            (self if name is None else self.timber(name))._used.update(keys)

    def scratch(self) -> "Basis":
        """The same values, for a calculation that no check rests on."""
        return Basis(self.annex, self._overrides, self._materials)

    def timber(self, name: str) -> Timber:
        if name not in self.timbers:
            base, changes = self._materials.get(name, (name, {}))
            values = strength_classes()[base].values() | {key: value.copy() for key, value in self._common.items()}
            if reference := self.annex.checked_classes.get(base):
                of_class = strength_classes()[base].numbers.keys() & values.keys()
                values |= {
                    key: replace(values[key], reference=reference, status=CHECKED, sources=()) for key in of_class
                }
            for key, value in changes.items():
                values[key] = override(MATERIAL_PROPERTIES[key], value, values.get(key))
            if "E0_05" not in changes:
                values["E0_05"] = _following_the_mean(values["E0_05"], values["E0_mean"])
            self.timbers[name] = Timber({key: values[key] for key in MATERIAL_PROPERTIES if key in values}, name, base)
        return self.timbers[name]


def _following_the_mean(fifth: StandardValue, mean: StandardValue) -> StandardValue:
    """A softer timber that kept its class's 5 % modulus would buckle no sooner. A stiffer one gains nothing."""
    ratio = float(mean.value) / float((mean.replaces or mean).value)
    if ratio >= 1:
        return fifth
    reason = tr("Lowered in step with the job's mean modulus")
    return override(fifth.parameter, float(fifth.value) * ratio, fifth, reason)
