"""A job without its lists of members. `job/job.py` adds those, with the rules that tie the fields together."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr
from pydantic.fields import FieldInfo

from clt_design.errors import Mistake
from clt_design.job.model.member import AnyMember, Member
from clt_design.job.model.office import MAX_REVISIONS, Office, Revision
from clt_design.job.model.project import Material, Override, Project
from clt_design.job.model.types import whole
from clt_design.job.values.fields import Model, Name, nested_model
from clt_design.system.named_files import ANNEX, LOGO

FORMAT = 1


def _format(value: Any) -> Any:
    if whole(value) != FORMAT:
        cure = f"This version reads format {FORMAT}. If a newer clt-design wrote the job, upgrade."
        raise Mistake(f"The job has format {value}.", cure)
    return FORMAT


@dataclass(frozen=True)
class _Reading:
    """How a job was read, which makes no two jobs differ."""

    warnings: tuple[str, ...] = field(default=(), compare=False)


class JobBase(Model):
    format: Annotated[Literal[1], BeforeValidator(_format)] = Field(1, description="The version of the job format.")
    project: Project = Field(default_factory=Project)
    office: Office = Field(default_factory=Office)
    revisions: list[Revision] = Field(default_factory=list, max_length=MAX_REVISIONS, description="The revision table.")
    materials: dict[Name, Material] = Field(default_factory=dict, description="Strength classes with changes.")
    overrides: dict[Name, Override] = Field(default_factory=dict, description="Values that replace the annex's.")

    _reading: _Reading = PrivateAttr(_Reading())

    @classmethod
    def kinds(cls) -> dict[str, type[Member]]:
        """The model of each kind of member, by the key of its list."""
        return _kinds_of(cls)

    @classmethod
    def member_lists(cls) -> dict[str, FieldInfo]:
        return {kind: cls.model_fields[kind] for kind in cls.kinds()}

    @classmethod
    def entry_models(cls) -> dict[str, dict[str, type[Model]]]:
        """The lists of tables that members hold, such as loads: by key, and then by kind of member."""
        found: dict[str, dict[str, type[Model]]] = {"loads": {}}
        for kind, member in cls.kinds().items():
            for key, info in member.model_fields.items():
                model, container = nested_model(info)
                if model and container:
                    found.setdefault(key, {})[kind] = model
        return found

    @classmethod
    def entry_title(cls, key: str) -> str:
        """What such a list is called, such as 'Inner walls' for the key 'walls'."""
        titles = (model.model_fields[key].title for model in cls.kinds().values() if key in model.model_fields)
        return next(filter(None, titles), key.capitalize())

    def members(self) -> list[Member]:
        return [member for kind in self.kinds() for member in getattr(self, kind)]

    def members_of_kind(self, model: type[AnyMember]) -> list[AnyMember]:
        return getattr(self, model.kind)

    def has_costly_members(self) -> bool:
        return any(member.is_costly for member in self.members())

    def with_members(self, members: Iterable[Member]) -> Self:
        """A copy that has only these members. No rule is tried on it."""
        lists: dict[str, list[Member]] = {kind: [] for kind in self.kinds()}
        for member in members:
            lists[member.kind].append(member)
        return self.model_copy(update=lists)

    @property
    def reader_warnings(self) -> tuple[str, ...]:
        """What was passed over in the file that it came from."""
        return self._reading.warnings

    def with_reader_warnings(self, warnings: Iterable[str]) -> Self:
        job = self.model_copy()
        job._reading = _Reading(tuple(warnings))
        return job

    @property
    def named_files(self) -> dict[str, bytes]:
        """The content of the files that it names, by role."""
        files = {ANNEX: self.project.standards.content, LOGO: self.office.logo_content}
        return {role: content for role, content in files.items() if content}


@cache
def _kinds_of(job: type[JobBase]) -> dict[str, type[Member]]:
    models = {key: nested_model(info)[0] for key, info in job.model_fields.items()}
    return {key: model for key, model in models.items() if model and issubclass(model, Member)}
