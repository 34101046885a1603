"""The whole job. Its lists of members are this layer's one table of kinds: each gives a model and its input rules."""

from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from clt_design.job.model import Floor, JobBase, Plate, Wall
from clt_design.job.rules import RULES_RUN_LATER, broken_rules
from clt_design.job.rules.floor import FLOOR_RULES
from clt_design.job.rules.plate import PLATE_RULES
from clt_design.job.rules.wall import WALL_RULES


class Job(JobBase):
    floor: Annotated[list[Floor], FLOOR_RULES] = Field(
        default_factory=list, description="Floors and flat roofs that span one way."
    )
    wall: Annotated[list[Wall], WALL_RULES] = Field(default_factory=list, description="Walls.")
    plate: Annotated[list[Plate], PLATE_RULES] = Field(
        default_factory=list, description="Floors and roofs that span two ways."
    )

    @model_validator(mode="after")
    def _obeys_the_rules(self, info: ValidationInfo) -> Self:
        if info.context is not RULES_RUN_LATER and (findings := broken_rules(self)):
            raise ValueError(" ".join(f"{'.'.join(map(str, each.path))}: {each.mistake}" for each in findings))
        return self
