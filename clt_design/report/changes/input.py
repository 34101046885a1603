"""The differences between two jobs. They follow from the models, so a new field or kind needs no code here."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from clt_design.job.job import Job
from clt_design.job.model import Member, Override
from clt_design.job.values.fields import FieldSpec, Model, nested_model
from clt_design.report.changes import named_files
from clt_design.report.changes.matching import Entry, pairs
from clt_design.report.changes.records import Change, InputChange
from clt_design.report.changes.values import meaning, stated, text_of, title_of, with_unit
from clt_design.standards.data import parameter_named

_NAMING_KEYS = ("name", "source", "support", "revision")
"""Those by which an entry of a list is known, if it has them."""


class _Field(NamedTuple):
    spec: FieldSpec
    model: type[Model] | None
    """That of the table or tables that it holds."""
    container: type | None


@cache
def _fields(model: type[Model], within: tuple[str, ...] = ()) -> dict[str, _Field]:
    return {
        key: _Field(FieldSpec((*within, key), info), *nested_model(info)) for key, info in model.model_fields.items()
    }


@dataclass(frozen=True)
class _Place:
    table: str
    subject: str
    name: str = ""
    keys: tuple[str, ...] = ()
    entry: str = ""
    """Such as "Load 'finishes'"."""

    def inside(self, key: str) -> "_Place":
        return replace(self, keys=(*self.keys, key))

    def change(
        self, change: Change, title: str, values: Sequence[Any], texts: Sequence[str], unit: str = ""
    ) -> InputChange:
        title = ": ".join(filter(None, (self.entry, title)))
        key = ".".join(self.keys)
        return InputChange(change, self.table, self.name, key, self.subject, title, unit, values[0], values[1], *texts)

    def unit_of(self, spec: FieldSpec, table: type[Model]) -> str:
        return parameter_named(self.name).unit.label if table is Override and spec.key == "value" else spec.unit


def input_changes(old: Job, new: Job) -> Iterator[InputChange]:
    for key, (spec, model, container) in _fields(type(new)).items():
        place, was, now = _Place(key, title_of(spec)), getattr(old, key), getattr(new, key)
        if model and issubclass(model, Member):
            yield from _members(replace(place, subject=str(model.names.all).capitalize()), model, was, now)
        elif model and container is dict:
            for name in dict.fromkeys([*now, *was]):
                named = _Place(key, f"{_one_of(spec)} {name}", name)
                yield from _record(named, model, was.get(name), now.get(name))
        elif model and container:
            yield from _entries(place, spec, model, was, now)
        elif model:
            yield from _table(place, model, was, now)
        else:
            yield from _value(place, spec, type(new), stated(spec, old), stated(spec, new))
        yield from _of_files(key, old, new)


def _of_files(table: str, old: Job, new: Job) -> Iterator[InputChange]:
    if table == "project":
        yield from named_files.annex_changes(old.project.standards, new.project.standards)
    elif table == "office":
        yield from named_files.logo_changes(old.office, new.office)


def _members(place: _Place, model: type[Member], old: Sequence[Member], new: Sequence[Member]) -> Iterator[InputChange]:
    was, now = ({member.id: member for member in side} for side in (old, new))
    for name, member in (now | was).items():
        yield from _record(_Place(place.table, str(member.title), name), model, was.get(name), now.get(name))
    yield from _order(place, "Order", [name for name in was if name in now], [name for name in now if name in was])


def _order(place: _Place, title: str, old: list[str], new: list[str]) -> Iterator[InputChange]:
    if old != new:
        yield place.change(Change.CHANGED, title, (old, new), (", ".join(old), ", ".join(new)))


def _record(place: _Place, model: type[Model], old: Model | None, new: Model | None) -> Iterator[InputChange]:
    """One that comes or goes is one change, and so is each entry of its lists."""
    if old is not None and new is not None:
        yield from _table(place, model, old, new)
        return
    values = [each and each.model_dump(mode="json", exclude_unset=True, exclude_none=True) for each in (old, new)]
    texts = [", ".join(_statements(place, each)) if each else "" for each in (old, new)]
    yield place.change(Change.of(old, new), "", values, texts)
    yield from (each for each in _table(place, model, old, new) if each.change is not Change.CHANGED)


def _statements(place: _Place, table: Model, within: tuple[str, ...] = ()) -> Iterator[str]:
    for key, (spec, model, container) in _fields(type(table), within).items():
        value = stated(spec, table)
        if value in (None, "") or (model and container) or (key == "id" and value == place.name):
            continue
        if model:
            yield from _statements(place, value, spec.path)
        else:
            yield f"{title_of(spec)} = {with_unit(value, place.unit_of(spec, type(table)))}"


def _table(
    place: _Place, table: type[Model], old: Model | None, new: Model | None, within: tuple[str, ...] = ()
) -> Iterator[InputChange]:
    """A table that is left out is one that states nothing."""
    for key, (spec, model, container) in _fields(table, within).items():
        was, now = (stated(spec, side) if model is None else getattr(side, key, None) for side in (old, new))
        if (was is None and now is None) or (place.table, key) in named_files.FIELDS:
            continue
        if model is None:
            yield from _value(place.inside(key), spec, table, was, now)
        elif container is dict:
            yield from _by_name(place.inside(key), spec, model, was or {}, now or {})
        elif container:
            yield from _entries(place.inside(key), spec, model, was or [], now or [])
        else:
            yield from _table(place.inside(key), model, was, now, spec.path)


def _value(place: _Place, spec: FieldSpec, table: type[Model], old: Any, new: Any) -> Iterator[InputChange]:
    if old != new and meaning(spec, old) != meaning(spec, new):
        unit = place.unit_of(spec, table)
        texts = text_of(spec, old, unit), text_of(spec, new, unit)
        yield place.change(Change.CHANGED, title_of(spec), (old, new), texts, unit)


def _by_name(
    place: _Place, spec: FieldSpec, model: type[Model], old: Mapping[str, Model], new: Mapping[str, Model]
) -> Iterator[InputChange]:
    for name in dict.fromkeys([*new, *old]):
        yield from _record(replace(place, entry=f"{_one_of(spec)} '{name}'"), model, old.get(name), new.get(name))


def _entries(
    place: _Place, spec: FieldSpec, model: type[Model], old: Sequence[Model], new: Sequence[Model]
) -> Iterator[InputChange]:
    was, now = ([Entry(_name_of(each), _content(each)) for each in side] for side in (old, new))
    if was == now:
        return
    paired = pairs(was, now)
    partner, kept = {j: i for i, j in paired}, dict(paired)
    old_labels, new_labels = _labels(was), _labels(now)

    def at(label: str) -> _Place:
        return replace(place, entry=f"{place.entry} {_one_of(spec)} {label}".strip())

    for i in (i for i in range(len(old)) if i not in kept):
        yield from _record(at(old_labels[i]), model, old[i], None)
    for j, entry in enumerate(new):
        yield from _record(at(new_labels[j]), model, old[partner[j]] if j in partner else None, entry)
    before, after = [old_labels[i] for i in kept], [old_labels[partner[j]] for j in sorted(partner)]
    yield from _order(place, f"Order of the {title_of(spec).lower()}", before, after)


def _labels(entries: Sequence[Entry]) -> list[str]:
    """Each by its name, and by its place in the list if that does not tell it from the others."""
    names = [each.name for each in entries]
    return [
        f"no. {number}" if not name else f"'{name}'" if names.count(name) == 1 else f"'{name}' (no. {number})"
        for number, name in enumerate(names, 1)
    ]


def _one_of(spec: FieldSpec) -> str:
    return title_of(spec).removesuffix("s")


def _name_of(entry: Model) -> str:
    return " ".join(filter(None, (getattr(entry, key, None) for key in _NAMING_KEYS)))


def _content(table: Model) -> tuple[Hashable, ...]:
    return tuple(
        repr(getattr(table, key)) if model else meaning(spec, stated(spec, table))
        for key, (spec, model, _) in _fields(type(table)).items()
    )
