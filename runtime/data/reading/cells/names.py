"""What the name of a column says about it."""

import re

_DATES = {"date", "dates", "datetime", "timestamp", "datum", "fecha", "dato", "yyyymmdd", "epoch"}
_DATES |= {"unix", "unixtime", "tradedate", "caldt", "dtyyyymmdd", "yyyymm", "zeitstempel"}
_TIMES = {"t", "time", "zeit", "uhrzeit", "heure", "hora", "ora", "tid"}
_CALENDAR = {"month", "year", "period", "time period", "monat", "jahr", "mois"}
_PERIODS = _CALENDAR | {"day", "week", "quarter", "data", "ts", "tag", "jour", "dt"}


def plain(name: str) -> str:
    """The words of a name in lower case, without a unit in brackets."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"(?<=.)[(\[].*", "", name[:200]))
    return " ".join(re.findall(r"[^\W_]+", name.lower()))


def is_date(name: str) -> bool:
    """Whether the column must hold dates."""
    return plain(name).replace(" ", "") in _DATES


def is_time(name: str) -> bool:
    """Whether the column must hold times of some sort. A capital T is more often a temperature."""
    return plain(name) in _TIMES and not name.startswith(("T ", "T(", "T["))


def suggests_date(name: str) -> bool:
    """Whether a number in the column is likelier a date than a duration."""
    words = plain(name)
    return words in _CALENDAR or not _DATES.isdisjoint(words.split())


def suggests_time(name: str) -> bool:
    """Whether the column may hold dates or times."""
    words = plain(name)
    has_time_word = words in _PERIODS or not {*_DATES, "time"}.isdisjoint(words.split())
    return is_date(name) or is_time(name) or has_time_word
