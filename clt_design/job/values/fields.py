"""The types of the job's fields, and what the readers, writers and reports need to know about a field."""

import datetime
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    TypeAdapter,
    ValidationError,
)
from pydantic.fields import FieldInfo

from clt_design.errors import Mistake
from clt_design.job.values.dates import calendar_date
from clt_design.locale import tr, tr_data
from clt_design.standards.parameters import choice_text

T = TypeVar("T")

UNIT_SUFFIXES = {
    "_kN_m2": "kN/m²",
    "_kN_m": "kN/m",
    "_kN": "kN",
    "_mm": "mm",
    "_m": "m",
    "_pct": "%",
    "_K": "K",
    "_GB": "GB",
}
UNION_TAGS = ("<one>", "<many>")


class Model(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        str_strip_whitespace=True,
        coerce_numbers_to_str=True,
        defer_build=True,
    )


def _plain_number(value: Any) -> Any:
    if isinstance(value, bool):
        raise Mistake(f"'{str(value).lower()}' is not a number.", "Give a number.")
    if isinstance(value, str) and "_" in value:  # Python would read 1_5 as 15
        raise Mistake(f"'{value}' is not a number.", "Give a number, with a decimal point.")
    return value


def _no_decimal(value: Any) -> Any:
    if isinstance(value, float):
        raise Mistake(f"{value} is a number, so a zero at its end would be lost.", "Put it in quotation marks.")
    return value


def _printable(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")
    for character in text:
        if character != "\n" and (unicodedata.category(character) in ("Cc", "Cs") or character in "\ufffe\uffff"):
            raise Mistake(f"The text holds the control character U+{ord(character):04X}.", "Retype it.")
    return text


def as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _one_or_many(value: Any) -> str:
    return UNION_TAGS[isinstance(value, list | tuple)]


Number = Annotated[float, BeforeValidator(_plain_number)]
Text = Annotated[str, Field(max_length=200), AfterValidator(_printable), BeforeValidator(_no_decimal)]
LongText = Annotated[str, Field(max_length=1000), AfterValidator(_printable)]
Name = Annotated[
    str,
    Field(min_length=1, max_length=60),
    AfterValidator(_printable),
    AfterValidator(lambda text: " ".join(text.split())),
    BeforeValidator(_no_decimal),
]
Date = Annotated[datetime.date, BeforeValidator(calendar_date)]
OneOrMany = Annotated[
    Annotated[T, Tag(UNION_TAGS[0])] | Annotated[list[T], Field(min_length=1), Tag(UNION_TAGS[1])],
    Discriminator(_one_or_many),
]


def one_for_each(value: T | list[T], count: int) -> list[T]:
    return value if isinstance(value, list) else [value] * count


@dataclass(frozen=True)
class Hint:
    """What a field's type and key do not say."""

    unit: str = ""
    default: str = ""
    """What applies when the field is left out, if the default is None."""
    suggestions: Literal["materials", "layups", "annexes", ""] = ""


@dataclass(frozen=True)
class _InView:
    pass


Usual = Annotated[T, _InView()]
"""An optional field that most jobs need. The workbook folds the columns of the other optional ones away."""


@dataclass(frozen=True)
class FieldSpec:
    """A field that holds plain values. One inside a nested table has a path of several keys."""

    path: tuple[str, ...]
    info: FieldInfo

    @cached_property
    def key(self) -> str:
        return "_".join(self.path)

    @property
    def hint(self) -> Hint:
        return next((item for item in self.info.metadata if isinstance(item, Hint)), Hint())

    @property
    def suffix_unit(self) -> str:
        return next((unit for suffix, unit in UNIT_SUFFIXES.items() if self.key.endswith(suffix)), "")

    @cached_property
    def unit(self) -> str:
        return self.hint.unit or self.suffix_unit

    @property
    def title(self) -> str:
        return tr_data(self.info.title or self.key.replace("_", " ").capitalize(), "input")

    def shown(self, value: Any) -> str:
        """A value as it is typed, with the program's own words marked for a report."""
        if isinstance(value, bool):
            return tr("yes") if value else tr("no")
        return choice_text(value, self.choices) if self.choices and isinstance(value, str) else plain_text(value)

    @cached_property
    def required(self) -> bool:
        return len(self.path) == 1 and self.info.is_required()

    @property
    def is_usual(self) -> bool:
        """A field that its nested table requires stands for that table, as `minutes` does for fire."""
        return self.info.is_required() or _InView() in self.info.metadata

    @cached_property
    def choices(self) -> tuple[Any, ...]:
        literals = [get_args(part) for part in _parts(self.info.annotation) if get_origin(part) is Literal]
        return literals[0] if literals else (True, False) if self.holds(bool) else ()

    @property
    def default_text(self) -> str:
        return self.hint.default or ("" if self.info.is_required() else plain_text(self.info.default))

    @property
    def help(self) -> str:
        default = f" Default: {self.default_text}." if self.default_text else ""
        return f"{self.info.description or self.title + '.'}{' Required.' if self.required else default}"

    def holds(self, kind: type) -> bool:
        return kind in self._kinds

    def accepts(self, value: Any) -> bool:
        try:
            self._adapter.validate_python(value)
        except ValidationError:
            return False
        return True

    @cached_property
    def _kinds(self) -> frozenset[type]:
        kinds = (get_origin(part) or part for part in _parts(self.info.annotation))
        return frozenset(kind for kind in kinds if isinstance(kind, type))

    @cached_property
    def _adapter(self) -> TypeAdapter[Any]:
        return field_adapter(self.info)

    def given(self, model: BaseModel) -> Any:
        """The value that the job gives, or None if it leaves the field to its default."""
        value: Any = model
        for key in self.path:
            if value is None or key not in value.model_fields_set:
                return None
            value = getattr(value, key)
        return value


def field_adapter(info: FieldInfo) -> TypeAdapter[Any]:
    """Validates one field on its own."""
    annotation: Any = Annotated[(info.annotation, *info.metadata)] if info.metadata else info.annotation
    return TypeAdapter(annotation, config=Model.model_config)


def plain_text(value: Any) -> str:
    """A field's value as it is typed into a cell."""
    if isinstance(value, list):
        return "; ".join(map(plain_text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    if get_origin(annotation) is not Literal:
        for argument in get_args(annotation):
            yield from _parts(argument)


def nested_model(info: FieldInfo) -> tuple[type[Model] | None, type | None]:
    """The model that a field holds, if any, and `list` or `dict` if it holds several."""
    parts = list(_parts(info.annotation))
    model = next((part for part in parts if isinstance(part, type) and issubclass(part, Model)), None)
    return model, next((get_origin(part) for part in parts if get_origin(part) in (list, dict)), None)


@cache
def plain_fields(model: type[Model]) -> tuple[FieldSpec, ...]:
    """The fields of a model that fit in one row of a table."""
    specs: list[FieldSpec] = []
    for key, info in model.model_fields.items():
        inner, container = nested_model(info)
        if inner is None:
            specs.append(FieldSpec((key,), info))
        elif container is None:
            specs += [FieldSpec((key, *spec.path), spec.info) for spec in plain_fields(inner)]
    return tuple(specs)
