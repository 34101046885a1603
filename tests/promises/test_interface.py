"""Scripts written for the first release go on working: its Python names, commands, routes and JSON keys."""

import pytest

from tests.promises import describe
from tests.promises.frozen import OFFICE, broken_keys, broken_names, frozen


@pytest.mark.parametrize("module", describe.MODULES)
def test_each_exported_name_is_kept_and_takes_the_old_calls(module):
    assert broken_names(frozen(f"names/{module}"), describe.describe_api(module)) == []


def test_results_keep_their_attributes(every_kind):
    assert broken_names(frozen("names/results"), describe.describe_results(every_kind)) == []


def test_each_command_keeps_its_arguments_and_flags():
    assert broken_names(frozen("names/commands"), describe.describe_commands()) == []


def test_the_service_keeps_its_routes():
    assert broken_names(frozen("names/routes"), describe.describe_routes()) == []


@pytest.mark.parametrize("command", describe.JSON_COMMANDS)
def test_the_json_keeps_its_keys_and_their_types(command):
    today = describe.describe_json(describe.JSON_COMMANDS[command](OFFICE))
    assert broken_keys(frozen(f"keys/{command}"), today) == []
