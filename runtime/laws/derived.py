"""Laws that run on kernels: a closed form where there is one, and otherwise inversion."""

import math
from typing import Any

import numpy as np

from symsde.kernels import Array, Routine

from . import inversion
from .family import Derivatives, Family, Theta
from .inversion import Complex, Exponent


class Derived(Family):
    """See `symbolic/laws/kernels.py`."""

    #: Whether the closed form of the density holds at every time, or only at t = 1.
    closed_under_convolution = True

    def kernel(self, name: str) -> Routine | None:
        """The law's kernel of that name, if it has one."""
        raise NotImplementedError

    def shape(self, t: float, theta: Theta) -> dict[str, Any]:
        return self._call("shape", t, theta)

    def centre(self, t: float, theta: Theta) -> float:
        return float(self.shape(t, theta)["centre"])

    def log_density(self, x: Array, t: float, theta: Theta) -> Array:
        if self._has_closed_form(t):
            return self._supported(x, self._call("density", t, theta, self._series(x))["value"])
        return self._inverted(x, t, theta, None)[0]

    def slopes(self, x: Array, t: float, theta: Theta) -> Derivatives:
        if self._has_closed_form(t):
            found = self._call("density_slopes", t, theta, self._series(x))
            return Derivatives(**found | {"value": self._supported(x, found["value"])})
        size = 1 + len(theta)

        def weights(s: Complex) -> Complex:
            """The derivatives of exp(K(s) - s x), over itself."""
            gradient, hessian = self.exponent_slopes(s, t, theta)
            first = np.vstack([-s, gradient])
            second = first * first[:, None]
            second[1:, 1:] += hessian
            return np.vstack([first, second.reshape(size**2, -1)])

        value, ratios = self._inverted(x, t, theta, weights)
        gradient = ratios[:size]
        hessian = ratios[size:].reshape(size, size, -1) - gradient * gradient[:, None]
        return Derivatives(value, gradient, hessian)

    def log_tails(self, y: Array, t: float, theta: Theta) -> tuple[Array, Array]:
        if not self.has_exponent:
            return super().log_tails(y, t, theta)
        exponent = self._exponent(t, theta)
        lower, upper = inversion.log_tails(exponent, np.abs(y) if self.rises else y)
        if self.rises:
            return np.where(y < 0, -np.inf, lower), np.where(y < 0, 0, upper)
        if (y == 0).any():  # The mass too near the centre to resolve lies on both sides.
            near = np.array([-inversion.NEAREST, inversion.NEAREST])
            middle = np.exp(inversion.log_tails(exponent, near)[0]).mean()
            lower[y == 0], upper[y == 0] = np.log(middle), np.log1p(-middle)
        return lower, upper

    def cf(self, u: Array, t: float, theta: Theta) -> Complex:
        if not self.has_exponent:
            return super().cf(u, t, theta)
        if self.dim > 1:
            return np.exp(self._complex("exponent", 1j * u, t, theta)["value"])
        s = 1j * np.abs(u)
        value = np.exp(self._complex("exponent", s, t, theta)["value"] + s * self.centre(t, theta))
        return np.where(u == 0, 1, np.where(u < 0, value.conj(), value))

    def exponent_slopes(self, s: Complex, t: float, theta: Theta) -> tuple[Complex, Complex]:
        if not theta:
            return np.zeros((0, len(s)), complex), np.zeros((0, 0, len(s)), complex)
        found = self._complex("exponent_slopes", s, t, theta)
        return found["gradient"], found["hessian"]

    def cumulants(self, order: int, t: float, theta: Theta) -> Array:
        shape = self.shape(t, theta)
        if len(shape["cumulants"]) < order:
            return super().cumulants(order, t, theta)
        orders = np.arange(1, order + 1)
        missing = np.where(orders % 2, np.nan, np.inf)
        return np.where(orders < shape["tail_index"], shape["cumulants"][:order] + 0.0, missing)

    def _has_closed_form(self, t: float) -> bool:
        holds = self.closed_under_convolution or abs(t - 1) < 1e-9
        return holds and self.kernel("density") is not None

    def _inverted(self, x: Array, t: float, theta: Theta, weights: Any) -> tuple[Array, Array]:
        """The log density, and the integral with each weight over the density."""
        y = x - self.centre(t, theta)
        found = inversion.density(self._exponent(t, theta), np.abs(y) if self.rises else y, weights)
        size = np.abs(found.sums[0]) * np.maximum(found.error, 1)
        value = found.level + np.log(np.where(np.isfinite(size) & (size > 0), size, 1))
        if (lost := found.error > 1e-3).any() and self._has_closed_form(1):
            # So far out, one jump makes the whole increment, and jumps come in proportion to t.
            ceiling = np.where(found.error == np.inf, -600, value)[lost]
            value[lost] = np.minimum(math.log(t) + self.log_density(x[lost], 1, theta), ceiling)
        return self._supported(x, value), found.sums[1:] / found.sums[0]

    def _exponent(self, t: float, theta: Theta) -> Exponent:
        if self.dim > 1 or not self.has_exponent:
            raise self.lacks("density" if self.has_exponent else f"density at t = {t:g}")
        shape = self.shape(t, theta)
        return Exponent(
            lambda s: self._complex("exponent", s, t, theta)["value"],
            tuple(shape["strip"].tolist()),
            tuple(shape["wide_strip"].tolist()),
            math.sqrt(t),
        )

    def _supported(self, x: Array, value: Array) -> Array:
        return np.where(x > 0, value, -np.inf) if self.rises else value

    def _series(self, x: Array) -> list[Array]:
        return [x] if self.dim == 1 else list(x.T)

    def _complex(self, name: str, s: Any, t: float, theta: Theta) -> dict[str, Complex]:
        parts = [part for column in self._series(s) for part in (column.real, column.imag)]
        found = self._call(name, t, theta, parts)
        return {key: value[..., 0, :] + 1j * value[..., 1, :] for key, value in found.items()}

    def _call(
        self, name: str, t: float, theta: Theta, series: list[Array] | None = None
    ) -> dict[str, Any]:
        routine = self.kernel(name)
        assert routine is not None
        named = series and dict(zip(routine.layout.series, series, strict=True))
        return routine(np.array([*theta, t]), named or None)
