"""The spectrum and the autocovariance of a stationary linear system, and the data's beside them.

Uneven times, aliasing and errors all distort the data's estimates. So their band comes from paths
of the model at the same times, with the same errors.
"""

from dataclasses import dataclass

import numpy as np

from symsde.data.clock import elapsed
from symsde.filters.state_space import StateSpace
from symsde.kernels import Array
from symsde.models.sde.hidden.fitted import FittedLinear
from symsde.results.fitted import Curves
from symsde.simulation.euler import TimeGrid
from symsde.simulation.laws import draw_readings
from symsde.simulation.linear import fill_exactly, first_states, on_grid
from symsde.symbolic.errors import ParameterError

#: The most rows that are used, and the paths that make a band.
_ROWS, _PATHS = 4000, 100
#: The most frequencies, the bins that they are averaged in, and the points of a curve.
_FREQUENCIES, _BINS, _POINTS = 1000, 40, 400
#: Lags run to this many times the slowest decay, within a quarter of the span.
_DECAYS = 4


def spectrum(model: StateSpace, theta: Array, frequencies: Array) -> Array:
    """S(f) = z'(2 pi i f - A)^-1 V (...)* z, whose integral over all f is the variance."""
    found, _ = _stationary(model, theta)
    shifted = 2j * np.pi * frequencies[..., None, None] * np.eye(len(found["A"])) - found["A"].T
    response = np.linalg.solve(shifted, found["z"].T)[..., 0]
    return np.asarray(np.einsum("...i,ij,...j", response, found["V"], response.conj()).real)


def autocovariance(model: StateSpace, theta: Array, lags: Array) -> Array:
    """z' exp(A |lag|) P z."""
    from scipy.linalg import expm

    found, P = _stationary(model, theta)
    flows = expm(np.abs(lags)[..., None, None] * found["A"])
    return np.asarray(flows @ (P @ found["z"][0]) @ found["z"][0])


def _stationary(model: StateSpace, theta: Array) -> tuple[dict[str, Array], Array]:
    if (running := model.start(model.entries(theta))).failed:
        raise ParameterError(
            "At these parameters, the process is not stationary: each root of z^p + a1 z^(p-1) + "
            "... + ap must have a negative real part. Change them."
        )
    return model.matrices(theta), running.law()[1]


@dataclass(frozen=True)
class FittedCarma(FittedLinear):
    def spectra(self) -> tuple[Curves, Curves]:
        model, theta = self._model, self.theta
        times, series = self._with_paths()
        span, dt = (
            times[-1] - times[0],
            float(np.median(np.extract(np.diff(times), np.diff(times)))),
        )
        every = np.geomspace(1, max(span / dt / 2, 2), _FREQUENCIES)
        frequencies = np.unique(np.round(every)) / (span + dt)
        waves = np.exp(-2j * np.pi * frequencies[:, None] * times)
        power = np.abs(waves @ series.T) ** 2 * (span + dt) / len(times) ** 2
        bins = np.digitize(frequencies, np.geomspace(frequencies[0], frequencies[-1], _BINS))
        grid = np.geomspace(frequencies[0], frequencies[-1], _POINTS)
        first = _curves(grid, spectrum(model, theta, grid), *_averaged(bins, frequencies, power))

        slowest = -np.linalg.eigvals(model.matrices(theta)["A"]).real.max()
        width = dt * np.ceil(min(_DECAYS / slowest, span / 4) / dt / _BINS)
        slots = np.round((times - times[0]) / width).astype(np.intp)
        second = _lagged(slots, series)
        lags = width * np.arange(len(second))
        grid = np.linspace(0, lags[-1], _POINTS)
        kept = np.isfinite(second[:, 0])
        return first, _curves(grid, autocovariance(model, theta, grid), lags[kept], second[kept])

    def _with_paths(self) -> tuple[Array, Array]:
        """The times that have a value; and the data and then the paths there, less their means."""
        rows, system = self.data.rows.between(0, _ROWS), self.data.system
        rng, times = np.random.default_rng(0), elapsed(rows.steps, rows.count - 1)
        grid = TimeGrid(times, rows.steps, 1, rows.inputs)
        model, values = (
            on_grid(system, grid, "hold"),
            np.empty((len(system.variables) + 1, _PATHS, rows.count)),
        )
        values[:-1, :, 0] = first_states(model, self.theta, _PATHS, rng)
        fill_exactly(model, self.theta, rng, values[:-1])
        draw_readings(system, self.theta, grid, values[:-1], rng, values[-1:])
        series = np.vstack([rows.y, values[-1]])[:, seen := ~np.isnan(rows.y[0])]
        return times[seen], series - series.mean(axis=1, keepdims=True)


def _averaged(bins: np.ndarray, points: Array, values: Array) -> tuple[Array, Array]:
    _, starts, counts = np.unique(bins, return_index=True, return_counts=True)
    return np.add.reduceat(points, starts) / counts, np.add.reduceat(values, starts) / counts[
        :, None
    ]


def _lagged(slots: np.ndarray, series: Array) -> Array:
    """The mean product of two values whose slots lie 0, 1, ... apart, as (lag, series)."""
    own, starts, counts = np.unique(slots, return_index=True, return_counts=True)
    sums, found = np.add.reduceat(series, starts, axis=1), []
    for lag in range(min(_BINS, own[-1] // 4 + 1) + 1):
        _, early, late = np.intersect1d(own + lag, own, assume_unique=True, return_indices=True)
        pairs = counts[early] @ counts[late]
        found.append((sums[:, early] * sums[:, late]).sum(axis=1) / (pairs or np.nan))
    return np.array(found)


def _curves(grid: Array, model: Array, points: Array, values: Array) -> Curves:
    return Curves(
        grid, model, points, values[:, 0], np.quantile(values[:, 1:], [0.05, 0.95], axis=1)
    )
