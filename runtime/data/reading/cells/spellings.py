"""The ways to write one day, and one time of day."""

import re
import unicodedata
from datetime import date
from functools import lru_cache
from typing import NamedTuple

_MONTHS = """
january januar janner janvier enero gennaio janeiro januari
february februar fevrier febrero febbraio fevereiro februari
march marz maerz mrz mars marzo marco maart mrt marts
april avril abril aprile
may mai mayo maggio maio mei maj
june juni juin junio giugno junho
july juli juillet julio luglio julho
august aout agosto augustus augusti
september septembre septiembre settembre setembro
october oktober octobre octubre ottobre outubro
november novembre noviembre novembro
december dezember decembre diciembre dicembre dezembro desember
"""
_MONTH = {
    name[:length]: number
    for number, names in enumerate(_MONTHS.strip().splitlines(), 1)
    for name in names.split()
    for length in (3, 4, len(name))
    if name[:length] != "jui"
}
_WEEKDAYS = """monday tuesday wednesday thursday friday saturday sunday thurs montag dienstag
mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche
lunes martes miercoles jueves viernes sabado domingo"""
_FILLERS = {"st", "nd", "rd", "th", "er", "of", "de", "at", "um", "den", "t"} | {
    name[:length] for name in _WEEKDAYS.split() for length in (2, 3, 4, len(name))
}
#: Hours from UTC. A name counts only where a column mixes several, as across a change of clocks.
ZONES = {
    "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2, "EET": 2, "EEST": 3,
    "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13, "EST": -5, "EDT": -4, "CST": -6, "CDT": -5,
    "MST": -7, "MDT": -6, "PST": -8, "PDT": -7, "AKST": -9, "AKDT": -8,
}  # fmt: skip

#: Splits a text into what is before its time of day, that time with its zone, and the rest.
CLOCK = re.compile(
    r"((?:(?<!\d)\d\d?[:h]\d\d(?::\d\d)?|(?<=\d{8}[ T])\d{4}(?:\d\d)?(?!\d)"
    r"|(?<=\d )\d\d?\.\d\d\.\d\d$|(?<=\d\dT)\d\d|(?<= )\d\d?(?= ?[AP]M))"
    r"(?:[.,:]\d{1,9})?(?: ?[AaPp]\.?[Mm]\b\.?)?(?: Uhr)?"
    r"(?: ?(?:Z|UTC|GMT)?(?:[+-]\d\d?(?::?\d\d)?)(?!\d))?"
    r"(?: ?(?:Z|UTC|[A-Z]{1,3}[TZ]|MSK|[A-Z][a-z]+/\w+)\b| \([A-Za-z ]+\)|\[[\w/]+\])?)"
)
_CLOCK_PARTS = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:[.,:](\d+))?)?)?(?: ?([AaPp])\.?[Mm]\b\.?)?(?: Uhr)?"
    r"(?: ?(?:Z|UTC|GMT)?([+-])(\d\d?):?(\d\d)?(?!\d).*| ?([^\d.,:]*))"
)
#: Hours that may pass 24, or days and then hours, as in "2 days, 3:00:00".
DURATION = re.compile(
    r"(?:(\d{1,5}) ?d(?:ays?)?,? )?(\d{1,6}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?", re.ASCII
)
_UNTIL = re.compile(
    r"\s(?:[-\u2013\u2014]|to|bis)\s|[\u2013\u2014](?=\d\d?:)|(?<=[\dZ])/(?=\d{4}-\d\d-)"
)


class Day(NamedTuple):
    """Three numbers and their order: "ymd", or "?" where the order is not written."""

    order: str
    first: int
    second: int
    third: int
    short_year: bool = False


class Time(NamedTuple):
    """Nanoseconds from midnight, and the zone as seconds from UTC or as a name."""

    nanoseconds: int
    zone: int | str | None


def time_of_day(text: str) -> Time | None:
    """The time that `text` spells, if it is one."""
    if not text:
        return Time(0, None)
    if not (found := _CLOCK_PARTS.fullmatch(text)):
        return None
    hours, minutes, seconds, fraction, half, sign, zone_h, zone_m, name = found.groups("")
    h, m, s = int(hours), int(minutes or 0), int(seconds or 0)
    if half and h <= 12:
        h = h % 12 + (12 if half in "Pp" else 0)
    if m > 59 or s > 60 or (h, m, s) > (24, 0, 0) or int(zone_h or 0) > 14:
        return None
    zone: int | str | None = 0 if name in ("Z", "UTC", "GMT") else name or None
    if sign:
        zone = int(f"{sign}1") * (int(zone_h) * 3600 + int(zone_m or 0) * 60)
    return Time((h * 3600 + m * 60 + s) * 10**9 + int(fraction[:9].ljust(9, "0")), zone)


def split(text: str) -> tuple[str, str]:
    """The day and the time of day in `text`. Either may be empty."""
    parts = CLOCK.split(text, 1)
    return (text, "") if len(parts) == 1 else (parts[0] + parts[2], parts[1])


def interval_start(text: str) -> str:
    """The start of an interval such as "1.2.2020 09:00 - 10:00"; any other text as it is."""
    if len(ends := _UNTIL.split(text)) != 2:
        return text
    (first_day, first_clock), (last_day, last_clock) = (split(end.strip()) for end in ends)
    if bool(first_clock) != bool(last_clock) or (last_day and not first_day):
        return text
    return ends[0].strip() if all(day(one) for one in (first_day, last_day) if one) else text


def month(text: str) -> int | None:
    """The month that a word names."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text[:20]))
    return _MONTH.get(plain.lower().rstrip("."))


@lru_cache(maxsize=4096)
def day(text: str) -> Day | None:
    """The day that `text` spells, or the first of its period. Ranges are not checked."""
    if len(text) > 60:
        return None
    if not text.isascii():
        text = re.sub("[\u5e74\u6708\u65e5\ub144\uc6d4\uc77c\u2010-\u2015\u2212]", "-", text)
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    text = text.lower().strip(" ,-_':")
    if period := _period(text):
        return period
    words = re.findall(r"[^\W\d_]+", text)
    if any(word not in _MONTH and word not in _FILLERS for word in words):
        return None
    if months := [_MONTH[word] for word in words if word in _MONTH]:
        return _with_month(months[-1], text)
    return _in_digits(re.sub("[a-z]+", "", text).strip(" ,.-()"))


def _period(text: str) -> Day | None:
    if found := re.fullmatch(r"(\d{4})[-: /]?([qkhsmw])(\d\d?)(?:d(\d\d))?", text):
        year, unit, count = int(found[1]), found[2], int(found[3])
    elif found := re.fullmatch(r"(q)(\d)[- /]?(\d{4})()", text):
        year, unit, count = int(found[3]), "q", int(found[2])
    elif found := re.fullmatch(r"(\d)(q)[- /]?(\d{4})()", text):
        year, unit, count = int(found[3]), "q", int(found[1])
    else:
        return None
    if unit == "w":
        try:
            return Day("ymd", *date.fromisocalendar(year, count, 1).timetuple()[:3])
        except ValueError:
            return Day("ymd", year, 0, 0)
    months = {"q": 3, "k": 3, "h": 6, "s": 6, "m": 1}[unit]
    return Day("ymd", year, (count - 1) * months + 1, int(found[4] or 1))


def _with_month(month: int, text: str) -> Day | None:
    numbers = re.findall(r"\d+", text)
    if re.search(r"[^\w\s,./'()-]", text) or not 1 <= len(numbers) <= 2:
        return None
    if len(numbers) == 1:
        if len(numbers[0]) != 4 and not re.fullmatch(r"[a-z]+\.?[- /]'?\d\d", text):
            return None
        numbers.insert(0, "1")
    of_month, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    if len(of_month) > 2 or len(year) not in (2, 4):
        return None
    return Day("ymd", int(year), month, int(of_month), len(year) == 2)


def _in_digits(text: str) -> Day | None:
    for pattern in (
        r"(\d{4})(?P<s>[-/._]) ?(\d\d?)(?P=s) ?(\d\d?)",
        r"(\d{4})(?P<s> ?)(\d\d)(?P=s)(\d\d)",
        r"(\d{4})([-/])(\d\d?)()",
    ):
        if found := re.fullmatch(pattern, text):
            return Day("ymd", int(found[1]), int(found[3]), int(found[4] or 1))
    if found := re.fullmatch(r"(\d\d?)[-/](\d{4})", text):
        return Day("ymd", int(found[2]), int(found[1]), 1)
    found = re.fullmatch(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)", text)
    if found := found or re.fullmatch(r"(\d\d)( )(\d\d) (\d{4})", text):
        return Day("?", int(found[1]), int(found[3]), int(found[4]), len(found[4]) == 2)
    return None
