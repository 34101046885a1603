"""The house style and the revisions, which change how a report looks and none of its results."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, Field, PrivateAttr

from clt_design.errors import Mistake
from clt_design.job.model.types import accepted_by
from clt_design.job.values.fields import Date, Model, Name, Text
from clt_design.job.values.logo import logo_png
from clt_design.system.named_files import LOGO, read_named

USUAL_COLOUR = "#1f4a66"
MAX_ADDRESS_LINES, MAX_REVISIONS = 6, 200


def _colour(text: str) -> str:
    if not (match := re.fullmatch(r"#?([0-9a-f]{6})", text.lower())):
        raise Mistake(f"'{text}' is not a colour.", f"Write its red, green and blue in hexadecimal: {USUAL_COLOUR}.")
    return f"#{match[1]}"


def _few_lines(text: str) -> None:
    if text.count("\n") >= MAX_ADDRESS_LINES:
        raise Mistake("The address would not fit the cover.", f"Keep it to {MAX_ADDRESS_LINES} lines.")


def _read_logo(name: str) -> bytes:
    content = read_named(LOGO, name, "Or leave the logo out.") if name else b""
    if name:
        logo_png(content)
    return content


class Office(Model):
    name: Text = Field("", description="The office's name, on the cover and on every page.")
    address: Annotated[Text, accepted_by(_few_lines)] = Field("", description="Its address, in one line or several.")
    logo: Annotated[Text, accepted_by(_read_logo)] = Field("", description="The path of a PNG or JPEG picture.")
    colour: Annotated[Text, AfterValidator(_colour)] = Field(USUAL_COLOUR, description="The colour of the headings.")
    decimal_comma: bool = Field(False, description="Whether the PDF prints 1,5 for 1.5.")

    _loaded: tuple[str, bytes] = PrivateAttr()

    def model_post_init(self, context: Any) -> None:
        """The logo is read now, while the job's folder is known."""
        self._loaded = self.logo, _read_logo(self.logo)

    @property
    def logo_content(self) -> bytes:
        return self._loaded[1] if self._loaded[0] == self.logo else _read_logo(self.logo)


class Revision(Model):
    revision: Name = Field(description="Its letter or number. The latest comes last.")
    date: Date | None = Field(None, description="When it was issued, as year-month-day.")
    description: Text = Field("", description="What changed.")
    engineer: Text = Field("", description="Who prepared it.")
    checker: Text = Field("", description="Who checked it.")
