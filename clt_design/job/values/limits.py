"""How large a job may be. Each limit is well above real use, and keeps a wrong file from taking the machine.

Those on one member, such as its spans and loads, stand with its model.
"""

import re
from collections.abc import Collection, Iterable
from typing import Any

from clt_design.errors import Mistake

MAX_BYTES = 100_000_000
MAX_TEXT_BYTES = {".toml": 10_000_000, ".json": 20_000_000}
MAX_NESTING = 20
MAX_VALUES = 500_000
MAX_MEMBERS = 5000
MAX_NAMED = 1000
"""Materials, and overrides."""
MAX_ROWS = 100_000
"""The members' loads, openings, columns, inner walls, joints and probes together."""
MAX_LOAD_CASES = 100
"""Of one member."""
MAX_CASES_TIMES_SPANS = 1000
"""Of one floor, whose analysis holds each variable case on each span."""
MAX_PANELS = 200
"""Of one plate."""
MAX_MISTAKES = 100
"""Those listed at once."""

MAX_UNPACKED_BYTES = 2_000_000_000
"""Formatting on 40 columns down to the last row unpacks to 1 GB."""
MAX_PARTS = 50_000
MAX_XML_BYTES, MAX_XML_ELEMENTS = 200_000_000, 3_000_000
"""What is parsed, which leaves out empty rows and most of the engineer's own sheets."""
MAX_REACHED_CELLS = 5_000_000
"""In .xls, .xlsb and .ods: from A1 to the last filled row and column, on all sheets together."""
MAX_MERGED_RANGES = 50_000
MAX_TABLES = 20
"""Header rows that differ, on one sheet."""
MAX_OWN_HEADERS = 1000

SPLIT = "Split the job into several files."

_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_DEEP_KEY = re.compile(rf"\.[ \t]*+{_KEY_PART}(?:[ \t]*+\.[ \t]*+{_KEY_PART}){{{2 * MAX_NESTING}}}")


def too_deep() -> Mistake:
    return Mistake(f"It is nested too deeply to be a job: over {MAX_NESTING} levels.", "Check its brackets and keys.")


def too_many(what: str, limit: int, cure: str = SPLIT) -> Mistake:
    return Mistake(f"It has more than {limit:,} {what}.", cure)


def check_bytes(content: bytes, suffix: str) -> None:
    if len(content) > (limit := MAX_TEXT_BYTES.get(suffix, MAX_BYTES)):
        cure = SPLIT if suffix in MAX_TEXT_BYTES else "Split the job, or remove pictures and spare sheets."
        raise Mistake(f"It is larger than {limit // 10**6} MB.", cure)


def check_text(text: str, suffix: str) -> None:
    """Before parsing: an empty table costs 30 times its text, and tomllib is quadratic in the parts of a key."""
    if sum(map(text.count, ",[{=")) > 3 * MAX_VALUES:
        raise too_many("values", MAX_VALUES)
    if suffix == ".toml" and _DEEP_KEY.search(text):
        raise too_deep()


def check_data(data: Any) -> None:
    level, count = [data], 0
    for _ in range(MAX_NESTING + 1):
        nests = (each.values() if isinstance(each, dict) else each for each in level if isinstance(each, dict | list))
        level = [value for nest in nests for value in nest]
        if (count := count + len(level)) > MAX_VALUES:
            raise too_many("values", MAX_VALUES)
    if level:
        raise too_deep()


def check_counts(data: dict[str, Any], kinds: Iterable[str], entry_keys: Collection[str]) -> None:
    """`kinds` are the keys of the lists of members, and `entry_keys` those of the lists within a member."""
    members = [member for kind in kinds if isinstance(data.get(kind), list) for member in data[kind]]
    if len(members) > MAX_MEMBERS:
        raise too_many("members", MAX_MEMBERS)
    lists = (member.get(key) for member in members if isinstance(member, dict) for key in entry_keys)
    if sum(len(each) for each in lists if isinstance(each, list)) > MAX_ROWS:
        raise too_many("loads, openings, supports and probes", MAX_ROWS)
    for key in ("materials", "overrides"):
        if isinstance(data.get(key), dict) and len(data[key]) > MAX_NAMED:
            raise too_many(key, MAX_NAMED, "Remove those that nothing uses.")
