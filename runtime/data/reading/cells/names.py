"""What the name of a column says about it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from . import spellings
from .kinds import Kind, kind

_DATES = {"date", "dates", "datetime", "timestamp", "datum", "fecha", "dato", "yyyymmdd", "epoch"}
_DATES |= {"unix", "unixtime", "tradedate", "caldt", "dtyyyymmdd", "yyyymm", "zeitstempel"}
_TIMES = {"t", "time", "zeit", "uhrzeit", "heure", "hora", "ora", "tid"}
_CALENDAR = {"month", "year", "period", "time period", "monat", "jahr", "mois"}
_PERIODS = _CALENDAR | {"day", "week", "quarter", "data", "ts", "tag", "jour", "dt"}
_PARTS = {
    word: size
    for size, words in enumerate(
        [
            "year yr yyyy yy jahr ann\u00e9e annee a\u00f1o ano anno",
            "month mon mo mm mn mth monat mois mes mese quarter qtr",
            "day dy dd da tag jour d\u00eda dia",
            "hour hr hh stunde",
            "minute min",
            "second sec ss",
        ]
    )
    for word in words.split()
}
_COUNTER = re.compile(
    r"\b((milli|micro|nano)?sec(ond)?s?|minutes?|hours?|days|frames?|steps?|ticks?|samples?|"
    r"millis|micros|[mun]?s|elapsed|uptime|[bhmr]?jd|doy)\b"
)
_BEFORE_PRESENT = re.compile(r"\b(bp|b2k|b1950|ago|before (present|1950|2000|ad 1950))\b")
_CALENDAR_ERA = re.compile(r"(?<!before )\b(ad|ce)\b")
_AGE_ERROR = re.compile(r"\b(err|error|unc|uncertainty|sd|sigma|std|delta|diff|group)\b")
_YEAR = re.compile(r"(?i:y|yr|year|x|f|fy)?[ _]?(1[5-9]\d\d|2[01]\d\d)(?:\.0| ?\[\w+\]| ?[*pe])?")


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


def part(name: str) -> int | None:
    """Which part of a date the column gives, from 0 for the year to 5 for the second."""
    return _PARTS.get(plain(name))


def counts_time(name: str) -> bool:
    """Whether the column counts frames, or units of time from a start of its own."""
    return bool(_COUNTER.search(plain(name))) and not suggests_date(name)


def counts_days(name: str) -> bool:
    """Whether the column is named for a day or a week, which may be a count or a date."""
    return bool(re.search(r"\b(day|weeks?)\b", plain(name))) and not suggests_date(name)


def is_day(name: str) -> bool:
    """Whether the column, beside one of years, gives the day of the year."""
    return part(name) == 2 or bool(re.search(r"\b([jy]?day|doy)\b", plain(name)))


def per_second(name: str) -> int | None:
    """How many of the column's unit make a second, if its name gives one below a second."""
    found = re.search(r"\b(m|u|\u00b5|n|milli|micro|nano)(s|secs?|seconds?)\b", _words(name))
    return found and (
        10**3 if found[1] in ("m", "milli") else 10**9 if found[1][0] == "n" else 10**6
    )


def is_age(name: str) -> bool:
    """Whether the name says that the column counts time back from the present."""
    words = _words(name)
    if _CALENDAR_ERA.search(words) or _AGE_ERROR.search(words):
        return False
    timed = re.search(r"\b(ages?|time|t|y|[km]?yrs?|years?|cal|date)\b", words)
    if _BEFORE_PRESENT.search(words):
        return bool(timed or re.search(r"\b[km]a\b", words))
    # ka and Ma mean "ago", where kyr and Myr may also be a span.
    if re.search(r"\bage\b", words):
        return bool(re.search(r"\b([kmg]a|[km]yrs?|[km]y)\b", words))
    return bool(re.match(r"(time|t) ", words) and re.search(r"(?<![A-Za-z])(ka|Ma)\b", name))


def may_be_age(name: str) -> bool:
    """Whether the column may count time back, as that of a core does, or on, as a child's."""
    words = _words(name)
    if _CALENDAR_ERA.search(words) or _AGE_ERROR.search(words):
        return False
    aged = re.search(r"\bage\b|^((time|t) )?([km]yrs?|[km]ya)$|^(ka|bp)$", words)
    return bool(aged) or name == "Ma"


def _words(name: str) -> str:
    """As `plain`, with the unit. Ages run their words together, as in `ageBP` and `calyrbp`."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]).lower().replace("b.p.", "bp")
    words = " ".join(re.findall(r"[^\W_]+", words))
    return re.sub(r"\b(gas|ice|cal)?(age)?(k?yrs?|ka)?(bp|b2k)?\b", _spaced, words)


def _spaced(found: re.Match[str]) -> str:
    return " ".join(filter(None, found.groups()))


def period(name: str) -> str | None:
    """The year or the date that heads a column, as in 1990, Y1990, 1990 [YR1990] or 2020Q1."""
    if found := _YEAR.fullmatch(name):
        return found[1]
    name = re.sub(r"^X(?=\d)", "", name)  # R puts it before a name that starts with a digit.
    return name if kind(name) is Kind.DATE else None


def ending_years(header: Sequence[str]) -> dict[int, str]:
    """The years that end names, as in gdp_1990 and POP2010, by their columns."""
    found = (re.fullmatch(r"\D+(1[5-9]\d\d|20\d\d)", name[-80:]) for name in header)
    return {j: year[1] for j, year in enumerate(found) if year}


def months(header: Sequence[str]) -> list[int]:
    """The twelve columns that are named for the months, in the header's order; or else none."""
    named = [j for j, name in enumerate(header) if spellings.month(name)]
    if len(named) == len({spellings.month(header[j]) for j in named}) == 12:
        return named
    short = [re.sub(r"^(?:M|X|MONTH)?[ _]?0?(?=\d)| \(\d+\)$", "", n.upper()) for n in header]
    for run in (list("JFMAMJJASOND"), [str(month) for month in range(1, 13)]):
        for start in range(len(short) - 11):
            if short[start : start + 12] == run and short[start + 12 : start + 13] != ["13"]:
                return list(range(start, start + 12))
    return []


def are_years(cells: Sequence[str]) -> bool:
    """Whether the cells count through years of the calendar, mostly by one, five or ten."""
    if len(cells) < 3 or not all(re.fullmatch(r"1[6-9]\d\d|20\d\d|2100", c) for c in cells):
        return False
    steps = sorted(int(b) - int(a) for a, b in pairwise(cells))
    return steps[0] * steps[-1] > 0 and abs(steps[len(steps) // 2]) in (1, 5, 10)
