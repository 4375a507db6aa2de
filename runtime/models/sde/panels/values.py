"""Parameters that differ between series, as a caller gives them: sd(m), or m[1], m[2], ..."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from symsde.arguments import Box, Params, abridged, number, numbers_by_name
from symsde.inference.panels.effects import own_names
from symsde.inference.panels.variation import Variation
from symsde.kernels import Array
from symsde.likelihoods.panels.random_effects import effect, sd_name
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.system import System

from .fitting import variation_of

_OWN = re.compile(r"([^\[]+)\[(.*)\]", re.DOTALL)


@dataclass(frozen=True)
class GivenValues:
    """`shared` has the centres and the SDs too. `own` has a row for each series, if any has one."""

    shared: dict[str, float]
    own: pd.DataFrame | None
    variation: Variation

    @classmethod
    def of(
        cls, params: Params, system: System, bounds: Box, names: list[str], required: list[str]
    ) -> Self:
        """`params` may also be a DataFrame with a row for each series."""
        own, shared = _split(params, system.parameters, names)
        each = [] if own is None else list(own)
        keys = {str(key) for key, _ in shared.items()} if hasattr(shared, "items") else set()
        random = [n for n in system.parameters if sd_name(n) in keys and sd_name(n) not in names]
        variation = variation_of(system, bounds, each or None, random or None)
        needed = [name for name in required if name not in each]
        known = [*(name for name in names if name not in each), *variation.sds]
        values = numbers_by_name(shared, "params", known, required=needed)
        for name in (name for name in variation.sds if values[name] < 0):
            raise ParameterError(f"{name} is {values[name]:g}. Give 0 or more.")
        for name in (name for name in variation.in_logs if not values[name] > 0):
            raise ParameterError(f"{name} varies in logarithms, so its centre must be above 0.")
        return cls(values, own, variation)

    def centres(self, system: System, count: int) -> Array:
        """A row of the equation's parameters for each of `count` series, without random effects."""
        own: Any = {} if self.own is None else self.own
        columns = (own[name] if name in own else self.shared[name] for name in system.parameters)
        return np.array([np.broadcast_to(column, count) for column in columns]).reshape(-1, count).T

    def drawn(self, system: System, centres: Array, rng: np.random.Generator) -> Array:
        """The same with them."""
        thetas = centres.copy()
        for name in self.variation.random:
            z, in_logs = rng.standard_normal(len(thetas)), name in self.variation.in_logs
            found = effect(self.shared[name], self.shared[sd_name(name)], z, in_logs)
            thetas[:, system.parameters.index(name)] = found
        return thetas

    def for_labels(self, labels: pd.Index[Any]) -> Self:
        """With the rows of `own` in that order."""
        if self.own is None:
            return self
        places = {key: k for k, key in enumerate(own_names("", self.own.index))}
        wanted = own_names("", labels)
        if absent := [f"{self.own.columns[0]}{key}" for key in wanted if key not in places]:
            raise ParameterError(f"params lacks {abridged(absent)}. Give a value for each.")
        return type(self)(
            self.shared, self.own.iloc[[places[key] for key in wanted]], self.variation
        )


def _split(params: Params, varying: Any, names: list[str]) -> tuple[pd.DataFrame | None, Params]:
    if isinstance(params, pd.DataFrame):
        columns = {str(name): dict(column.items()) for name, column in params.items()}
        shared, index = dict[Any, Any](), params.index
    elif hasattr(params, "items"):
        columns, shared, index = {}, {}, None
        for key, value in params.items():
            if (
                str(key) not in names
                and (found := _OWN.fullmatch(str(key)))
                and found[1] in varying
            ):
                columns.setdefault(found[1], {})[found[2]] = value
            else:
                shared[key] = value
    else:
        return None, params
    if not columns:
        return None, shared
    own = pd.DataFrame(
        {
            name: {key: number(v, f"{name}[{key}] in params") for key, v in column.items()}
            for name, column in columns.items()
        }
    )
    if own.empty or own.isna().any(axis=None) or (index is not None and len(index) != len(own)):
        raise ParameterError(
            f"params needs one value of {', '.join(columns)} for each series. Give them."
        )
    if index is None and all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", key) for key in own.index):
        index = own.index.astype(np.int64)
    return own if index is None else own.set_axis(index), shared
