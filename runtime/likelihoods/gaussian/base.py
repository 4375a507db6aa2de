"""What the quasi-likelihoods of every order share. See `symbolic/transitions/step.py`."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from symsde.data.expressions import evaluate
from symsde.data.panels.edges import summed
from symsde.kernels import Array, Indices, Kernels
from symsde.likelihoods.parameters import StartValues
from symsde.likelihoods.protocol import (
    LEVY_CAVEAT,
    SCREENING_SIZE,
    Evaluation,
    Grouped,
    Periodic,
    SeriesTerms,
    Thresholded,
)
from symsde.symbolic.errors import DataError, EstimationError
from symsde.symbolic.sde.structure import Structure

from .paths import redrawn
from .start_values import by_dimensions
from .thresholds import splits
from .transitions import MANY_STEPS, Transitions

#: The driver adds in lanes, so a sum is off by about one rounding of its terms' total size.
_ROUNDING = 2e-16
#: A phase moves every angle alike: their spread is only rounding, and under this.
_SAME_ANGLE = 1e-9
#: Candidates that are looked at for a row without a density.
_INSPECTED = 16


@dataclass(frozen=True)
class GaussianLikelihood(Periodic, Thresholded, Grouped):
    """Each step is taken as normal, with the mean and the covariance that `kernels` give."""

    data: Transitions
    kernels: Kernels
    structure: Structure

    name = "Gaussian quasi-likelihood"
    advice = "simplify the equation"
    #: Euler steps in one step of a path that stands for the model.
    _SUBSTEPS = 1

    @property
    def nobs(self) -> int:
        return self.data.count

    @property
    def caveat(self) -> str | None:
        if not self.data.system.levy:
            return None
        return LEVY_CAVEAT

    def call(self, kernel: str, theta: Array, edges: Indices | None = None) -> dict[str, Any]:
        """Run a kernel at one vector of parameters, or at each row of a matrix.

        With `edges`, a row has its own steps, and densities are those of the variables.
        """
        found = self.kernels[kernel](self._scalars(theta), self.data.series, edges=edges)
        return self._of_columns(found) if edges is None else found

    def on(self, data: Transitions) -> Self:
        """The same likelihood of other steps."""
        return self if data is self.data else replace(self, data=data)

    def in_chunks(self, kernel: str, theta: Array, width: int) -> Iterator[dict[str, Any]]:
        """`call` for some steps at a time, where it gives `width` values for each."""
        return (self.on(chunk).call(kernel, theta) for chunk in self.data.chunks(width))

    def values(self, thetas: Array) -> Array:
        return value_of(self.call("contrast", thetas))

    def evaluate(self, theta: Array) -> Evaluation | None:
        return self._evaluation(theta, self.call("derivatives", theta))

    def scores(self, theta: Array) -> Iterator[Array]:
        return (found["scores"] for found in self.in_chunks("scores", theta, len(theta)))

    def outer_scores(self, theta: Array) -> Array:
        found = self.kernels["scores"].gram("scores")(self._scalars(theta), self.data.series)
        return np.asarray(found["gram"])

    @property
    def sizes(self) -> Indices:
        return np.diff(self.data.series_edges)

    def of_series(self, chosen: Indices) -> Self:
        return self.on(self.data.of_series(chosen))

    def by_series(self, thetas: Array) -> SeriesTerms:
        found = self.call("derivatives", thetas, self.data.series_edges)
        derivatives = found["score"], found["hessian"], found["information"]
        return SeriesTerms(self._series_values(found), *derivatives)

    def series_values(self, thetas: Array) -> Array:
        return self._series_values(self.call("contrast", thetas, self.data.series_edges))

    def series_scores(self, theta: Array) -> Array:
        return summed(self.scores(theta), self.data.series_edges).T

    def own_scores(self, thetas: Array) -> tuple[Array, Indices]:
        return self.call("scores", thetas, edges := self.data.series_edges)["scores"], edges

    def redrawn(self, thetas: Array, rng: np.random.Generator) -> Self:
        return self.on(redrawn(self.data, thetas, self._SUBSTEPS, rng))

    def start_values(self) -> StartValues:
        return by_dimensions(self.data, self.space)

    def coarse(self, size: int) -> Self:
        return self.on(self.data.thinned(size))

    def screening_size(self, varied: Sequence[int]) -> int:
        """Each step tells much of the scale, but little of the drift."""
        return MANY_STEPS if set(varied).isdisjoint(self.structure.in_drift) else SCREENING_SIZE

    def move(self, at: Evaluation, step: Array) -> Array:
        """theta + step, but bent so that b*X^g changes linearly at a typical X.

        When log X is far from 0, the likelihood has a narrow ridge along which b is exponential
        in g. A straight step would leave it at once.
        """
        target, free = at.theta + step, self.space.free.tolist()
        for i in free:
            if exponents := [j for j in self.structure.exponents[i] if j in free]:
                row = at.information[i]
                shift = sum(row[j] * step[j] for j in exponents) / row[i]
                if math.isfinite(growth := shift / at.theta[i]):
                    target[i] = (target[i] + shift) * np.exp(-growth)
        return target

    def score_variance(self, at: Evaluation) -> Array:
        """For Levy noise, it comes from the third and fourth moments per unit of time."""
        system, theta, d = self.data.system, at.theta, len(self.data.system.variables)
        if not system.levy:
            return at.information
        if len(system.noises) != d:
            raise EstimationError(
                "cov='model' needs the moments of the noise, which cannot be recovered when there "
                "are more noises than variables. Use cov='robust'."
            )
        width = (d + d * (d + 1) // 2) * len(theta)
        powers = (found["powers"] for found in self.in_chunks("loadings", theta, width))
        span = np.broadcast_to(self.data.series["h"], self.nobs).sum()
        moments = sum(part @ part.T for part in powers) / span
        moments[:d, :d] = np.eye(d)  # The noise is standardised.
        loadings = (found["loadings"] for found in self.in_chunks("loadings", theta, width))
        return np.asarray(sum(np.tensordot(b, moments @ b, ((1, 2), (1, 2))) for b in loadings))

    def cycles(self, theta: Array, position: int, grid: Array) -> float:
        system, name = self.data.system, self.space.names[position]
        known = dict(zip(self.space.names, theta, strict=True))
        known |= self.data.thinned(len(grid)).named()
        gap = 0.0  # The widest between two candidates decides what they can miss.
        for node in (node for coefficient in system.coefficients() for node in coefficient.walk()):
            if node.op in ("sin", "cos", "tan") and name in node.names():
                angles = evaluate(node.args[0], known | {name: grid[:, None]})
                gap = max(gap, np.nan_to_num(np.diff(angles, axis=0).std(axis=1)).max())
        return gap * len(grid) / 2 if gap > _SAME_ANGLE else 0.0

    def splits(self, theta: Array, position: int) -> Array:
        return splits(self.data, self.space, theta, position)

    def failure(self, candidates: Array) -> Exception:
        """Name the first row without a density, for the candidate that has the fewest such rows."""
        failures = (
            ~np.isfinite(self.call("residuals", theta)["standardised"]).all(axis=0)
            for theta in candidates[:: len(candidates) // _INSPECTED or 1]
        )
        bad = min(failures, key=np.count_nonzero)
        if bad.all() or not bad.any():
            return super().failure(candidates)
        row = int(bad.argmax())
        found = ", ".join(f"{name} = {values[row]:g}" for name, values in self.data.named().items())
        return DataError(
            f"The scale is zero or has no value in {self.data.step_label(row)}, where {found}, so "
            "the next step has no density. Use a scale that stays positive there, or set such "
            "values to NaN if they are faulty. If parameters decide the domain, give start= or "
            "bounds."
        )

    def _of_columns(self, found: dict[str, Any]) -> dict[str, Any]:
        if self.data.log_jacobian and "log_det" in found:
            found["log_det"] = found["log_det"] - 2 * self.data.log_jacobian
        return found

    def _series_values(self, found: dict[str, Any]) -> Array:
        shares = self.data.log_jacobians
        return value_of(found) if shares is None else value_of(found) + shares

    def _scalars(self, theta: Array) -> Array:
        return theta

    def _evaluation(self, theta: Array, found: dict[str, Any]) -> Evaluation | None:
        log_det, squares = float(found["log_det"]), float(found["squares"])
        rounding = _ROUNDING * (abs(log_det) + squares + self._terms)
        derivatives = found["score"], found["hessian"], found["information"]
        return self.checked(theta, -0.5 * (log_det + squares), derivatives, rounding)

    @property
    def _terms(self) -> int:
        return self.nobs * len(self.data.system.variables)


def value_of(found: dict[str, Any]) -> Array:
    """The log-likelihood from a kernel's two sums."""
    value = -0.5 * (found["log_det"] + found["squares"])
    return np.where(np.isfinite(value), value, -np.inf)
