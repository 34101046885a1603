"""Dates as people write them. One that could be two days is refused."""

import datetime
import re
import unicodedata
from typing import Any

from clt_design.errors import Mistake

_MONTHS = (
    "january januar januari janner janvier",
    "february februar februari fevrier",
    "march marz maerz mrz mars marts maart",
    "april avril",
    "may mai maj mei",
    "june juni juin",
    "july juli juillet",
    "august augusti augustus aout",
    "september septembre",
    "october oktober octobre",
    "november novembre",
    "december dezember desember decembre",
)
"""In several languages, without accents. Any clear start of one will do."""
_FINNISH_MONTHS = (
    "tammi",
    "helmi",
    "maalis",
    "huhti",
    "touko",
    "kesa",
    "heina",
    "elo",
    "syys",
    "loka",
    "marras",
    "joulu",
)
_WEEKDAY = re.compile(r"^(?:[a-z]+(?:day|tag|dag|di)|mittwoch|dimanche|[a-z]{2,3}\.?(?=,)),? ")
_CURE = "Write it as year-month-day, such as 2026-03-31."


def calendar_date(value: Any) -> datetime.date:
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, datetime.date):
        return value
    try:
        return datetime.date(*_year_month_day(_plain(str(value)[:100])))
    except Mistake:
        raise
    except ValueError:
        raise Mistake(f"'{value}' is not a date.", _CURE) from None


def _plain(text: str) -> str:
    """Without accents, a weekday, an article or a time of day."""
    letters = (each for each in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(each))
    text = " ".join(re.sub("[‐–]", "-", "".join(letters).replace("ø", "o")).split())
    text = re.sub(r"^(?:den|le|the|d\.) ", "", _WEEKDAY.sub("", text))
    return re.sub(r"[t ]\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?$", "", text)


def _month(name: str) -> int:
    if finnish := re.fullmatch(r"(.+)kuu(?:ta)?", name):
        return _FINNISH_MONTHS.index(finnish[1]) + 1
    (month,) = (number for number, names in enumerate(_MONTHS, 1) if f" {name}" in f" {names}")
    return month


def _year_month_day(text: str) -> tuple[int, int, int]:
    if match := re.fullmatch(r"(\d{4})([-./])(\d\d?)\2(\d\d?)", text) or re.fullmatch(r"(20\d\d)()(\d\d)(\d\d)", text):
        return int(match[1]), int(match[3]), int(match[4])
    if match := re.fullmatch(r"(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4})", text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] == "." or first > 12 or first == second:  # with points, the day is first in every country
            return year, second, first
        if second > 12 or not first * second:
            return year, first, second
        cure = f"Write {year}-{second:02}-{first:02} or {year}-{first:02}-{second:02}."
        raise Mistake(f"In '{text}' either number could be the month.", cure)
    day, month, year_ = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?(?: of)?", r"(?P<month>[a-z]{3,12})", r"(?P<year>\d{4})"
    for order in ((day, month, year_), (month, day, year_)):
        if match := re.fullmatch("[-., ]+".join(order), text):
            return int(match["year"]), _month(match["month"]), int(match["day"])
    if re.fullmatch(r"\d\d?[-./ ]+\w+[-./ ]+\d\d", text):
        raise Mistake(f"'{text}' is not a date that is certain: either end could be the year.", _CURE)
    raise ValueError(text)
