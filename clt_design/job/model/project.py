"""The project, its materials, and the standards values that it replaces."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from clt_design.errors import Mistake, suggest
from clt_design.job.model.types import (
    accepted_by,
    whole,
)
from clt_design.job.values.fields import Date, Hint, Model, Name, Number, Text, Usual
from clt_design.locale import tr
from clt_design.standards.annex import Annex, load_annex
from clt_design.standards.data import strength_classes
from clt_design.standards.parameters import (
    MATERIAL_PROPERTIES,
    CombinationRule,
)

_UNTITLED = tr("Untitled project")

_Ratio = Annotated[Number | None, Hint(default="the annex's")]
_PanelStress = Annotated[Number | None, Hint("MPa", default="the annex's")]
_Stress = Annotated[Number | None, Hint("MPa", default="the class's")]


def _known_class(name: str) -> None:
    if name not in strength_classes():
        cure = suggest(name, strength_classes(), otherwise="'clt-design list materials' shows the classes.")
        raise Mistake(f"There is no strength class '{name}'.", cure)


def _rule(value: Any) -> Any:
    """Excel turns 6.10 into the number 6.1."""
    text = re.sub(r"[\s/+&]", "", str(value)).lower()
    return {"6.1": "6.10", "6.10a6.10b": "6.10ab"}.get(text, text)


def _marked_if_untitled(name: str) -> str:
    """The default itself must be a plain string, or the JSON schema would lose it."""
    return _UNTITLED if name == _UNTITLED else name


class Project(Model):
    name: Annotated[Text, AfterValidator(_marked_if_untitled)] = Field(
        str(_UNTITLED), validate_default=True, description="The project's name, on the cover and on every page."
    )
    number: Text = Field("", description="The office's job number.")
    client: Text = Field("", description="The client.")
    engineer: Text = Field("", description="Who prepares and signs the calculation.")
    checker: Text = Field("", description="Who checks it.")
    revision: Text = Field("", description="The revision of the calculation, such as A.")
    date: Annotated[Date | None, Hint(default="the day of the run")] = Field(
        None, description="The date of the calculation, as year-month-day."
    )
    annex: Annotated[Text, accepted_by(load_annex), Hint(suggestions="annexes")] = Field(
        "EN", description="A national annex, or the path of your own annex file. EN holds the recommended values."
    )
    consequence_class: Annotated[Literal[1, 2, 3], BeforeValidator(whole)] = Field(
        2, description="The consequence class of EN 1990, which sets K_FI on unfavourable actions."
    )
    combination: Annotated[Annotated[CombinationRule, BeforeValidator(_rule)] | None, Hint(default="the annex's")] = (
        Field(None, title="Combination rule", description="EN 1990 eq. 6.10, or 6.10ab: the worse of 6.10a and 6.10b.")
    )

    _loaded: tuple[str, Annex] = PrivateAttr()

    def model_post_init(self, context: Any) -> None:
        """An annex file is read now, while the job's folder is known."""
        self._loaded = self.annex, load_annex(self.annex)

    @property
    def standards(self) -> Annex:
        return self._loaded[1] if self._loaded[0] == self.annex else load_annex(self.annex)


def _property(key: str) -> Any:
    parameter = MATERIAL_PROPERTIES[key]
    return Field(None, ge=parameter.bounds[0], le=parameter.bounds[1], description=f"{parameter.text}.")


class Material(Model):
    """A strength class with changes."""

    base: Annotated[Usual[Annotated[Name, accepted_by(_known_class)] | None], Hint(suggestions="materials")] = Field(
        None, description="The EN 338 class that gives the other values. Default: the class of this name, else C24."
    )
    E0_mean: Usual[_Stress] = _property("E0_mean")
    E0_05: _Stress = _property("E0_05")
    E90_mean: _Stress = _property("E90_mean")
    ER_mean: Annotated[Number | None, Hint("MPa", default="E90_mean")] = _property("ER_mean")
    G_mean: Usual[_Stress] = _property("G_mean")
    Gr_mean: Usual[_PanelStress] = _property("Gr_mean")
    fm_k: Usual[_Stress] = _property("fm_k")
    ft0_k: Usual[_Stress] = _property("ft0_k")
    fc0_k: Usual[_Stress] = _property("fc0_k")
    fc90_k: Usual[_Stress] = _property("fc90_k")
    fv_k: Usual[_Stress] = _property("fv_k")
    fr_k: Usual[_PanelStress] = _property("fr_k")
    fv_gross_k: _PanelStress = _property("fv_gross_k")
    fv_net_k: _PanelStress = _property("fv_net_k")
    ftor_k: _PanelStress = _property("ftor_k")
    rho_mean: Annotated[Usual[Number | None], Hint("kg/m³", default="the class's")] = _property("rho_mean")
    nu_LT: _Ratio = _property("nu_LT")
    nu_LR: _Ratio = _property("nu_LR")
    nu_TR: _Ratio = _property("nu_TR")
    beta_L: _Ratio = _property("beta_L")
    beta_T: _Ratio = _property("beta_T")
    alpha_L: Annotated[Number | None, Hint("ppm/K", default="the annex's")] = _property("alpha_L")
    alpha_T: Annotated[Number | None, Hint("ppm/K", default="the annex's")] = _property("alpha_T")

    def class_and_changes(self, name: str) -> tuple[str, dict[str, float]]:
        base = self.base or (name if name in strength_classes() else "C24")
        return base, self.model_dump(exclude={"base"}, exclude_none=True)


def _number_if_it_is_one(value: Any) -> Any:
    if isinstance(value, str) and re.fullmatch(r"-?\d+(\.\d+)?", value.strip()):
        return float(value)
    if isinstance(value, int) and abs(value) > 10**12:
        raise Mistake("The number is too large.", "'clt-design list annexes' shows the usual values.")
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise Mistake(f"{value!r} is not a possible value.", "Give a number, or a word such as 'medium'.")
    return value


class Override(Model):
    """A value that replaces the annex's. In TOML and JSON the bare value will do."""

    value: Annotated[Any, BeforeValidator(_number_if_it_is_one)] = Field(description="The value to use.")
    reason: Text = Field("", description="Where the value comes from. The report prints this beside it.")

    @model_validator(mode="before")
    @classmethod
    def _from_bare_value(cls, data: Any) -> Any:
        return data if isinstance(data, dict | Override) else {"value": data}
