"""The sheets and columns of the job workbook, derived from the models."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from pydantic import Field

from clt_design.job.job import Job
from clt_design.job.model import Deck, Material, Override, Project, Revision
from clt_design.job.values.fields import FieldSpec, Model, Name, plain_fields

GUIDE = "Guide"
LISTS = "Lists"
"""The hidden sheet behind the drop-downs."""
_COLUMNS_ON_A_SCREEN = 12


class _RowKeys(Model):
    """The first column of a sheet whose rows belong under a name."""

    member: Name = Field(description="The id of the member that this row belongs to.")
    name: Name = Field(description="The name by which members refer to this material.")
    key: Name = Field(description="The standards value to replace. 'clt-design list annexes' shows them all.")


class _ProjectRow(Model):
    field: str = ""
    value: str = ""


MEMBER_COLUMN, NAME_COLUMN, KEY_COLUMN = plain_fields(_RowKeys)
PROJECT_COLUMNS = plain_fields(_ProjectRow)


@dataclass(frozen=True)
class Sheet:
    title: str
    key: str
    """The key of the job, or of a member, that the sheet fills."""
    fields: tuple[FieldSpec, ...]
    row_key: FieldSpec | None = None
    notes: Mapping[str, str] = field(default_factory=dict)
    """By column, where its field's own help would not be the whole truth."""

    @property
    def columns(self) -> tuple[FieldSpec, ...]:
        return (self.row_key, *self.fields) if self.row_key else self.fields


def header(spec: FieldSpec) -> str:
    """The key, with its unit where the key does not end in it."""
    return f"{spec.key} [{spec.hint.unit}]" if spec.hint.unit else spec.key


def rare_keys(columns: Sequence[FieldSpec]) -> set[str]:
    """The columns of a sheet that are collapsed unless they hold something."""
    return {spec.key for spec in columns if not spec.is_usual} if len(columns) > _COLUMNS_ON_A_SCREEN else set()


def fold(text: object) -> str:
    """A header or sheet name without what typists vary: case, spaces, hyphens and brackets."""
    return _folded(str(text)[:200])


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    plain = re.sub("[\u00ad^]", "", unicodedata.normalize("NFKC", text))
    return re.sub(r"[\W_]+", "_", plain.casefold()).strip("_")


def _entry_sheet(key: str, models: Mapping[str, type[Model]]) -> Sheet:
    """One sheet for all kinds of member. A column's note says which kinds take it, and what it means for each."""
    by_key: dict[str, dict[str, FieldSpec]] = {}
    for kind, model in models.items():
        for spec in plain_fields(model):
            by_key.setdefault(spec.key, {})[kind] = spec
    notes = {}
    for name, specs in by_key.items():
        kinds: dict[str, list[str]] = {}
        for kind, spec in specs.items():
            kinds.setdefault(spec.help, []).append(f"{kind}s")
        if len(kinds) > 1 or len(specs) < len(models):
            notes[name] = "\n".join(f"{', '.join(each).capitalize()}: {text}" for text, each in kinds.items())
    fields = tuple(next(iter(specs.values())) for specs in by_key.values())
    return Sheet(Job.entry_title(key), key, fields, MEMBER_COLUMN, notes)


def _required_first(fields: tuple[FieldSpec, ...]) -> tuple[FieldSpec, ...]:
    """Then what is special to the kind of member, and last what all kinds have and few members need."""
    usual = ("description", "material", "service_class")
    return tuple(
        sorted(
            fields,
            key=lambda spec: 0 if spec.required or spec.key in usual else 1 + (spec.path[0] in Deck.model_fields),
        )
    )


PROJECT = Sheet("Project", "project", plain_fields(Project))
FORMAT_FIELD = next(spec for spec in plain_fields(Job) if spec.key == "format")
OFFICE_FIELDS = tuple(spec for spec in plain_fields(Job) if spec.path[0] == "office")
"""They follow the project's on its sheet."""
PROJECT_HEADERS = (*(spec.key for spec in PROJECT_COLUMNS), "note")
MATERIALS = Sheet("Materials", "materials", plain_fields(Material), NAME_COLUMN)
OVERRIDES = Sheet("Overrides", "overrides", plain_fields(Override), KEY_COLUMN)
REVISIONS = Sheet("Revisions", "revisions", plain_fields(Revision))
MEMBERS = tuple(
    Sheet(f"{kind.capitalize()}s", kind, _required_first(plain_fields(model))) for kind, model in Job.kinds().items()
)
ENTRIES = tuple(_entry_sheet(key, models) for key, models in Job.entry_models().items())
LOADS = ENTRIES[0]
JOINTS = next(sheet for sheet in ENTRIES if sheet.key == "joints")
SHEETS = (PROJECT, *MEMBERS, *ENTRIES, MATERIALS, OVERRIDES, REVISIONS)
