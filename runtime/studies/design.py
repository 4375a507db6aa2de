"""What a study does for each replication."""

import hashlib
import inspect
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from symsde.kernels import Array
from symsde.symbolic import errors
from symsde.symbolic.errors import ParameterError, collected_warnings

#: What is kept of each parameter in each fit.
ROWS = ("estimate", "se", "lower", "upper")


def stream(seed: int, index: int) -> np.random.Generator:
    """Depends on `seed` and `index` alone, so any split of the work gives the same."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))


class Trial(NamedTuple):
    """One fit of one replication. `values` has ROWS, and is None if it failed."""

    values: Array | None
    failure: str | None
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Design:
    """`fits` has the options of each fit that is made on a path, by label."""

    model: Any
    params: Mapping[str, float]
    n: int
    dt: Any
    seed: int
    simulate: Mapping[str, Any]
    fit_model: Any
    fits: Mapping[str, Mapping[str, Any]]
    alpha: float
    #: The value that each of the fitted model's parameters is compared with, or NaN.
    truth: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        takes_panels = "by" in inspect.signature(self.fit_model.fit).parameters
        own = "params", "n", "dt", "seed", *["paths"] * (not takes_panels)
        _check(self.model.simulate, "simulate", self.simulate, own)
        for options in self.fits.values():
            _check(
                self.fit_model.fit,
                "fit",
                options,
                ("data", "dt", "time", "unit", "by", "seed", "copy"),
            )

    def run(self, index: int, strict: bool = False) -> list[Trial]:
        """Replication `index`. If `strict`, an error that all would meet is raised."""

        def failed(error: Exception, kinds: list[str]) -> Trial:
            if strict and isinstance(error, ParameterError | errors.EquationError):
                raise error
            if strict and not isinstance(error, errors.SymsdeError | ArithmeticError | ValueError):
                raise error
            return Trial(None, f"{type(error).__name__}: {error}", tuple(kinds))

        with collected_warnings() as of_path:
            try:
                rng = stream(self.seed, index)
                path = self.model._path(self.params, self.n, self.dt, rng, **self.simulate)
            except Exception as error:
                return [failed(error, [])] * len(self.fits)
        trials = []
        for options in self.fits.values():
            with collected_warnings() as of_fit:
                try:
                    seed = np.random.SeedSequence(self.seed, spawn_key=(index, 0))
                    found = self.fit_model.fit(path, self.dt, seed=seed, copy=False, **options)
                    kinds = sorted({type(w).__name__ for w in (*of_path, *of_fit)})
                    trials.append(Trial(self._values(found._estimate), None, tuple(kinds)))
                except Exception as error:
                    trials.append(failed(error, [type(w).__name__ for w in of_path]))
        return trials

    def _values(self, estimate: Any) -> Array:
        """A fit may lack some parameters, if the path lacks the variable that shows them.

        Values of single series are not kept.
        """
        values, names = np.full((len(ROWS), len(self.truth)), np.nan), list(self.truth)
        shared = estimate.names[: len(estimate.cov)]
        values[:, [*map(names.index, shared)]] = estimate.table(self.alpha)[:, : len(shared)]
        return values

    def identity(self) -> dict[str, Any]:
        """Plain data that differs between different studies. Users' code counts by its name."""
        parts = {
            "model": self.model._spec(),
            "params": self.params,
            "n": self.n,
            "dt": self.dt,
            "seed": self.seed,
            "simulate": _chosen(self.model.simulate, self.simulate),
            "fit_model": self.fit_model._spec(),
            "fits": [[k, _chosen(self.fit_model.fit, v)] for k, v in self.fits.items()],
            "alpha": self.alpha,
        }
        return {name: _plain(value) for name, value in parts.items()}


def _check(function: Any, what: str, options: Any, own: tuple[str, ...]) -> None:
    names = [name for name in inspect.signature(function).parameters if name not in own]
    if not isinstance(options, Mapping):
        raise ParameterError(f"{what} must map options to values, as in {{{names[0]!r}: ...}}.")
    for name in options:
        if name not in names:
            raise ParameterError(
                f"{name!r} is not an option that a study can pass to {what}."
                f"{errors.did_you_mean(str(name), names)} The options are: {', '.join(names)}."
            )


def _chosen(function: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that differ from their defaults."""
    usual = {name: _plain(p.default) for name, p in inspect.signature(function).parameters.items()}
    return {name: v for name, v in options.items() if _plain(v) not in (usual[name], {})}


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, int | np.integer):
        return str(int(value))
    if isinstance(value, float | np.floating):
        return str(int(value)) if float(value).is_integer() else repr(float(value))
    if isinstance(value, Mapping | pd.DataFrame) or (
        isinstance(value, pd.Series) and value.index.dtype.kind == "O"
    ):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple) and not (len(value) > 50 and np.isscalar(value[0])):
        return [_plain(entry) for entry in value]
    if isinstance(value, np.ndarray | pd.Series | list | tuple):
        return hashlib.sha256(np.asarray(value, "<f8").tobytes()).hexdigest()
    return {"kind": "custom", "name": getattr(value, "__qualname__", type(value).__name__)}
