"""The language of one report. It is passed to whatever writes words, and the process has none of its own."""

import io
import os
from dataclasses import dataclass, field
from gettext import GNUTranslations, NullTranslations
from pathlib import Path
from typing import Any, TypeVar

from clt_design.locale.text import Translatable, said_in

Value = TypeVar("Value")


@dataclass(frozen=True)
class Language:
    code: str = "en"
    """Its tag, such as 'de', for the document's metadata."""
    translations: NullTranslations = field(default_factory=NullTranslations)

    @classmethod
    def from_catalogue(cls, path: str | os.PathLike[str]) -> "Language":
        """From a gettext .po file. A message that the file leaves out stays English."""
        from babel.messages.mofile import write_mo
        from babel.messages.pofile import read_po

        with Path(path).open("rb") as file:
            catalogue = read_po(file)
        compiled = io.BytesIO()
        write_mo(compiled, catalogue)
        compiled.seek(0)
        return cls((catalogue.locale_identifier or "und").replace("_", "-"), GNUTranslations(compiled))

    def __call__(self, value: Value) -> Value:
        """A marked text in this language, and of the same class. Any other value comes back as it is."""
        if self is ENGLISH or not isinstance(value, Translatable):
            return value
        translated: Any = type(value)(str(said_in(value, self.translations)))
        return translated


ENGLISH = Language()
