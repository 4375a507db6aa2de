"""What users may say about a file, and how errors tell them to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NoReturn, Self

from symsde.symbolic.errors import DataError, did_you_mean

_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}


@dataclass(frozen=True)
class Options:
    """The keywords of `read`, checked. None leaves the matter to the file."""

    time: tuple[str, ...] | Literal[False] | None = None
    dayfirst: bool | None = None
    date_format: str | None = None
    duplicates: str | None = None
    decimal: str | None = None
    missing: tuple[str, ...] | None = None
    sep: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    by: tuple[str, ...] | None = None
    layout: str | None = None

    @classmethod
    def checked(cls, **given: Any) -> Self:
        given = {name: value for name, value in given.items() if value is not None}
        for name, value in given.items():
            if name in ("missing", "by") or (name == "time" and value is not False):
                given[name] = texts(value, name)
            elif name == "dayfirst" and not isinstance(value, bool):
                _refuse(name, value, "True or False")
            elif name not in ("time", "dayfirst") and not isinstance(value, str):
                _refuse(name, value, "text")
        if "sep" in given:
            sep = given["sep"] = _SEPARATOR_NAMES.get(given["sep"], given["sep"])
            if len(sep) != 1 or not sep.isascii() or sep.isalnum() or sep in '"\r\n\0':
                _refuse("sep", sep, "one character such as ';', or 'tab' or 'space'")
        if given.get("decimal", ".") not in (".", ","):
            _refuse("decimal", given["decimal"], "'.' or ','")
        if given.get("duplicates", "first") not in ("first", "last", "mean", "keep"):
            _refuse("duplicates", given["duplicates"], "'first', 'last' or 'mean'")
        if given.get("time", False) is not False and not 1 <= len(given["time"]) <= 6:
            _refuse("time", given["time"], "one column, or those of its parts, the largest first")
        if given.get("layout", "long") not in ("months", "wide", "long"):
            _refuse("layout", given["layout"], "'months', 'wide' or 'long'")
        if "%" not in given.get("date_format", "%"):
            _refuse("date_format", given["date_format"], "a format such as '%d/%m/%Y'")
        return cls(**given)


def texts(value: Any, keyword: str) -> tuple[str, ...]:
    """One name or value, or several, as text."""
    several = value if isinstance(value, list | tuple | set) else [value]
    if any(isinstance(one, bool) or not isinstance(one, str | int | float) for one in several):
        _refuse(keyword, value, "text, or a list of texts")
    return tuple(str(one).strip() for one in several)


def match(name: str, names: Sequence[str]) -> str | None:
    """`name` among `names` or, failing that, the only one that differs in case or by <brackets>."""
    if name in names:
        return name
    alike = [n for n in names if n.strip("<>").casefold() == name.strip("<>").casefold()]
    return alike[0] if len(alike) == 1 else None


def listing(names: Sequence[str]) -> str:
    """The first of `names`, quoted."""
    more = f" and {len(names) - 50:,} more" if len(names) > 50 else ""
    return ", ".join(repr(name[:80]) for name in names[:50]) + more


def no_column(name: str, names: Sequence[str]) -> str:
    """The message for a name that matches no column."""
    return (
        f"The file has no column {name!r}.{did_you_mean(name, names)} "
        f"Its columns are: {listing(names)}."
    )


def _refuse(keyword: str, value: Any, wanted: str) -> NoReturn:
    flag = keyword.replace("_", "-")
    raise DataError(f"{keyword} (--{flag}) cannot be {value!r:.40}. Give {wanted}.")
