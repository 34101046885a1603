import pytest
from babel.messages.catalog import Catalog

from tests.locale.pseudo import language_of, pseudo_language


@pytest.fixture(scope="session")
def pseudo(tmp_path_factory):
    return pseudo_language(tmp_path_factory.mktemp("pseudo"))


@pytest.fixture(scope="session")
def translating(tmp_path_factory):
    """Makes a language that has only the given translations. The keys of `in_context` are (context, message)."""

    def translating(translations, locale="de", in_context=None):
        messages = Catalog(locale, fuzzy=False)
        for message, translation in translations.items():
            messages.add(message, translation)
        for (context, message), translation in (in_context or {}).items():
            messages.add(message, translation, context=context)
        return language_of(messages, tmp_path_factory.mktemp("language"))

    return translating
