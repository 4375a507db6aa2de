"""Checks on the numbers, names and options that users pass."""

import math
import numbers
import re
import shlex
from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from symsde.symbolic.errors import ParameterError, did_you_mean

#: Numbers by name: a dict, a Series, or anything else with `items()`.
Params: TypeAlias = Any
Seed: TypeAlias = int | np.random.SeedSequence | np.random.Generator | None
#: The lower and the upper bounds of some parameters.
Box: TypeAlias = tuple[NDArray[np.float64], NDArray[np.float64]]

_T = TypeVar("_T")
_MOST_NAMED = 100


def number(value: Any, what: str, *, positive: bool = False) -> float:
    """`value` as a finite float."""
    try:
        if isinstance(value, (str, bytes, complex)) or getattr(value, "ndim", 0) > 0:
            raise TypeError
        result = float(value)
    except (TypeError, ValueError, OverflowError):
        raise ParameterError(f"{what} must be a number, not {_short(value)}.") from None
    if not math.isfinite(result) or (positive and result <= 0):
        domain = "positive and finite" if positive else "finite"
        raise ParameterError(f"{what} must be {domain}, not {result:g}.")
    return result


def real_numbers(values: Any, what: str) -> NDArray[np.float64]:
    """`values` as an array of floats, of any shape."""
    try:
        if np.iscomplexobj(values):
            raise TypeError
        return np.asarray(values, np.float64)
    except (TypeError, ValueError):
        raise ParameterError(f"{what} must hold real numbers.") from None


def whole(value: Any, what: str, least: int = 1, most: float = math.inf) -> int:
    """`value` as an int from `least` to `most`. A float such as 1e6 counts."""
    is_whole_float = isinstance(value, float) and value.is_integer()
    integral = is_whole_float or isinstance(value, numbers.Integral)
    if isinstance(value, bool) or not integral or value < least:
        raise ParameterError(f"{what} must be a whole number from {least} up, not {_short(value)}.")
    if value > most:
        raise ParameterError(f"{what} is {int(value):,}, and the limit is {most:,}. Use fewer.")
    return int(value)


def choice(value: _T, what: str, choices: Sequence[Any]) -> _T:
    """`value`, if it is among `choices`."""
    if not (value is None or isinstance(value, str)) or value not in choices:
        hint = did_you_mean(str(value), [c for c in choices if c])
        listed = abridged([*map(repr, choices)])
        raise ParameterError(f"{what} cannot be {_short(value)}.{hint} Choose from: {listed}.")
    return value


def tail_levels(alpha: Any) -> dict[str, float]:
    """The probabilities at the lower and the upper end of an interval of level 1 - alpha."""
    if not 0 < number(alpha, "alpha") < 1:
        raise ParameterError(f"alpha must lie between 0 and 1, not {alpha}. For 95%, use 0.05.")
    return {"lower": alpha / 2, "upper": 1 - alpha / 2}


def by_name(values: Params, what: str, names: Collection[str]) -> dict[str, Any]:
    """`values` as a dict whose keys are all among `names`. None gives an empty one."""
    if values is None:
        return {}
    if not hasattr(values, "items"):
        example = f"{{{next(iter(names), 'a')!r}: ...}}"
        raise ParameterError(f"{what} must map names to values, as in {example}.")
    result = {str(name): value for name, value in values.items()}
    known = set(names)
    for name in result:
        if name not in known:
            raise ParameterError(
                f"{what} has the unknown name {name!r}.{did_you_mean(name, names)} "
                f"The names are: {abridged(names)}."
            )
    return result


def abridged(names: Collection[str]) -> str:
    """A list for a message. A panel may have thousands."""
    return ", ".join(islice(names, _MOST_NAMED)) + ", ..." * (len(names) > _MOST_NAMED)


def numbers_by_name(
    values: Params,
    what: str,
    names: Collection[str],
    *,
    required: Collection[str] = (),
    positive: Collection[str] = (),
) -> dict[str, float]:
    """As `by_name`, with a finite float for each name given and for all that are `required`."""
    given: Mapping[str, Any] = by_name(values, what, names)
    if missing := [name for name in required if name not in given]:
        raise ParameterError(f"{what} lacks {abridged(missing)}. Give a value for each.")
    return {
        name: number(value, f"{name} in {what}", positive=name in positive)
        for name, value in given.items()
    }


def refuse_fixed(fixed: Params, names: Collection[str]) -> None:
    """For an estimator that finds all its parameters at once."""
    if numbers_by_name(fixed, "fixed", names):
        raise ParameterError(
            "These estimators solve for all the parameters, and cannot hold one fixed. "
            "Fit them all, and test a value with wald_test."
        )


def first_value(x0: Any, name: str) -> float | None:
    """Where a variable that is never negative starts: a number, or one by name."""
    if x0 is None:
        return None
    if hasattr(x0, "items"):
        x0 = numbers_by_name(x0, "x0", [name], required=[name])[name]
    if (value := number(x0, "x0")) < 0:
        raise ParameterError(f"x0 is {value:g}, and {name} cannot be negative. Give 0 or more.")
    return value


def read_bounds(bounds: Any, names: Sequence[str], domains: Mapping[str, Any] | None = None) -> Box:
    """The lower and the upper bounds of all parameters, within any `domains` or else infinite."""
    box = np.tile([[-math.inf], [math.inf]], len(names))
    for name, pair in by_name(bounds, "bounds", names).items():
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ParameterError(
                f"The bounds of {name} must be a pair, such as (0, 2) or (0, None)."
            )
        ends = box[:, names.index(name)]
        for side, value in enumerate(pair):
            if value is not None and value != ends[side]:
                ends[side] = number(value, f"A bound of {name}")
        if ends[0] >= ends[1]:
            raise ParameterError(
                f"The lower bound of {name}, {ends[0]:g}, must be below the upper, {ends[1]:g}. "
                "To hold a parameter at one value, use fit(fixed=...)."
            )
    for name, (lowest, highest) in (domains or {}).items():
        ends = box[:, names.index(name)]
        if np.ptp(np.clip(ends, lowest, highest, out=ends)) == 0:
            raise ParameterError(
                f"{name} lies between {lowest:g} and {highest:g}. Change its bounds."
            )
    return box[0], box[1]


def within_bounds(
    values: dict[str, float], what: str, names: Sequence[str], box: Box
) -> dict[str, float]:
    """`values`, if each lies within its bounds."""
    for name, lower, upper in zip(names, *box, strict=True):
        if not lower <= values.get(name, lower) <= upper:
            raise ParameterError(
                f"{name} in {what} is {values[name]:g}, outside its bounds ({lower:g}, "
                f"{upper:g}). Change the value or the bounds."
            )
    return values


def generator(seed: Seed) -> np.random.Generator:
    """The random numbers that `seed` stands for."""
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ParameterError(
            f"seed must be a whole number from 0 up, a NumPy Generator or None, not {_short(seed)}."
        ) from None


def _short(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= 40 else f"a {type(value).__name__}"


def option(keyword: str, value: str | Sequence[str]) -> str:
    """An option as Python and the command line spell it."""
    values = [value] if isinstance(value, str) else list(value)
    flags = " ".join(f"--{keyword.replace('_', '-')} {_shell_word(one)}" for one in values)
    return f"{keyword}={values[0] if len(values) == 1 else values!r} ({flags})"


def printable(text: str) -> str:
    """`text` with an escape for each character that a terminal might obey."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def _shell_word(value: str) -> str:
    if re.fullmatch(r"[-+\w]+", value):
        return value
    value = printable(value)
    return shlex.quote(value) if re.search(r'[$`"\\!]', value) else f'"{value}"'


def listed_names(given: Any, what: str) -> list[str]:
    """One name, or several."""
    if not np.iterable(given):
        raise ParameterError(f"{what} must be a name or a list of names, as in {what}=['V'].")
    return [given] if isinstance(given, str) else [str(name) for name in given]
