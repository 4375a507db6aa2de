"""CARMA(p, q) as a typed system:  Y = mean + b(D) X1,  where  a(D) X1 = sigma DL."""

from dataclasses import replace
from typing import Any

import numpy as np

from symsde.kernels import Array
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.models.sde import SDE
from symsde.symbolic.language.syntax import quoted
from symsde.symbolic.language.system import System


class CarmaLikelihood(KalmanLikelihood):
    """It does not tell a root of b from its mirror image."""

    advice = "lower p or q"

    def conventional(self, theta: Array) -> Array:
        """The roots of b have negative real parts, if the bounds and the fixed values allow."""
        theta = self.space.conventional(theta)
        own = [i for i, name in enumerate(self.space.names) if name[0] == "b"]
        if not own or not (roots := np.roots([1, *theta[own][::-1]])).real.max() > 0:
            return theta
        mirrored = theta.copy()
        mirrored[own] = np.poly(np.where(roots.real > 0, -roots, roots)).real[:0:-1]
        return mirrored if self.space.contains(mirrored) else theta


class CarmaEquations(SDE):
    """With the parameters in the order of the literature."""

    _kalman = CarmaLikelihood

    def __init__(self, p: int, q: int, noise: Any, errors: str | None, bounds: Any) -> None:
        a, b = [f"a{k}" for k in range(1, p + 1)], [f"b{k}" for k in range(q)]
        pull = " + ".join(f"{name}*X{p - k}" for k, name in enumerate(a))
        seen = [*(f"{name}*X{k}" for k, name in enumerate(b, 1)), f"X{q + 1}"]
        lines = [
            *(f"dX{k} = X{k + 1} dt" for k in range(1, p)),
            f"dX{p} = -({pull}) dt + sigma {'dW' if noise in (None, 'normal') else 'dJ'}",
            f"Y ~ normal(mean + {' + '.join(seen)}, {quoted(errors) if errors else 0})",
        ]
        self._order = (*a, *b, "sigma", "mean")
        super().__init__("\n".join(lines), noise, [errors] if errors else [], bounds)

    def _read(self, text: str, covariates: list[str], hidden: list[str] | None) -> System:
        return replace(super()._read(text, covariates, hidden), parameters=self._order, doubts=())
