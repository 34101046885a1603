"""What the first release promised, and how today's package is compared with it."""

import json

from tests.jobs import DATA

FROZEN = DATA / "format-1"
OFFICE = FROZEN / "office"


def frozen(name):
    return json.loads((FROZEN / f"{name}.json").read_bytes())


def broken_names(released, today):
    """What a caller of the release would miss. Both arguments come from `describe_api` or its like."""
    broken = []
    for name, parameters in released.items():
        if name not in today:
            broken.append(f"{name} is gone")
        elif parameters is not None and today[name] is None:
            broken.append(f"{name} cannot be called")
        elif parameters is not None:
            broken += [f"{name}: {fault}" for fault in _broken_calls(parameters, today[name])]
    return broken


def _broken_calls(released, today):
    positions, positions_today = _positional(released), _positional(today)
    for name, description in released.items():
        if name not in today:
            yield f"{name} is gone"
        elif today[name] not in (description, description.replace("required", "optional")):
            yield f"{name} was {description}, and is {today[name]}"
        elif name in positions and positions.index(name) != positions_today.index(name):
            yield f"{name} has moved"
    for name, description in today.items():
        if name not in released and description.endswith("required"):
            yield f"{name} is new and has no default"


def _positional(parameters):
    return [name for name, description in parameters.items() if "positional" in description]


def broken_keys(released, today):
    """Both arguments come from `describe_json`. A key that only held null may now hold anything."""
    broken = []
    for path, types in released.items():
        if path not in today:
            broken.append(f"{path} is gone")
        elif types and today[path] != types:
            broken.append(f"{path} held {types}, and holds {today[path]}")
    return broken
