"""The kernels of a Gaussian step, whichever approximation gave its mean and its covariance."""

from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp

from ..kernels.functions import where
from ..kernels.kernel import MapReduce, Steps, Sum, symmetric
from ..sde.coefficients import Coefficients, h
from .gaussian import Factors, Gaussian


class Transition(Gaussian):
    """A step with the mean h a and the covariance h S.

    `switch` is applied to a in the residual. The scalars `given` follow the parameters.
    """

    def __init__(
        self,
        model: Coefficients,
        a: sp.Matrix,
        S: sp.Matrix,
        theta: Sequence[sp.Symbol],
        steps: Steps,
        switch: Callable[[sp.Expr], sp.Expr] = lambda a: a,
        given: Sequence[sp.Symbol] = (),
        factors: Factors | None = None,
    ) -> None:
        ends = [sp.Symbol(f"{x}_end") for x in model.states]
        residuals = [
            steps.let(
                f"r{k}", steps.let(f"change{k}", end - x) - (h * switch(rate) if rate != 0 else 0)
            )
            for k, (x, end, rate) in enumerate(zip(model.states, ends, a, strict=True))
        ]
        super().__init__(a, S, theta, residuals, steps, factors)
        self._scalars = [*theta, *given]
        self._series = [*model.states, *ends, h, *model.inputs]

    def kernel(self, name: str, doc: str, **outputs: Any) -> MapReduce:
        """A loop over the steps."""
        return MapReduce(
            name=name,
            doc=doc,
            scalars=self._scalars,
            series=self._series,
            outputs=outputs,
            steps=self.steps,
        )

    def kernels(self, c: sp.Matrix | None, levy: bool) -> list[MapReduce]:
        """The contrast and all that comes from it. `c` is the square root of S that scales noise.

        Without one, residuals are standardised by the Cholesky factor.
        """
        size, log_det = len(self.theta), Sum(self.log_determinant())
        standardised = self.z if c is None else self._inverse(c) * self.r / sp.sqrt(h)
        kernels = [
            self.kernel(
                "contrast",
                "The quasi-log-likelihood is -(log_det + squares)/2.",
                log_det=log_det,
                squares=Sum(self.squared_length()),
            ),
            self.kernel(
                "derivatives",
                "The contrast with its score, its Hessian and its information, n Gamma.",
                log_det=log_det,
                squares=Sum(self.z.dot(self.z)),
                score=[Sum(term) for term in self.score()],
                hessian=symmetric(size, lambda i, j: Sum(self.hessian(i, j))),
                information=symmetric(size, lambda i, j: Sum(self.gamma(i, j))),
            ),
            self.kernel("scores", "The score of each step.", scores=self.score()),
            self.kernel(
                "residuals",
                "The residuals, the deviation of each, and their form with unit covariance.",
                raw=list(self.r),
                deviation=[sp.sqrt(h * variance) for variance in self.S.diagonal()],
                standardised=list(standardised),
            ),
        ]
        if levy and c is not None:
            doc = "How the score depends on the noise."
            kernels.append(self.kernel("loadings", doc, **self._loadings(c)))
            doc = "Each noise's increment, followed by its derivatives."
            kernels.append(self.kernel("noise", doc, noise=self._noise(c).tolist()))
        return kernels

    def beyond_euler(self, scale: sp.Matrix, levy: bool) -> list[MapReduce]:
        """The kernels where S is not the typed `scale` squared.

        The Cholesky factor takes the place of the scale. If that is triangular, the factor takes
        its signs, and so recovers the same noise.
        """
        triangular = scale.is_square and scale.is_lower
        sides = [where(-scale[k, k], -1, 1) if triangular else 1 for k in range(self.d)]
        roots = (side * sp.sqrt(v / h) for side, v in zip(sides, self.variances, strict=True))
        c = self.named("factor", self.L * sp.diag(*roots))
        doc = "The mean change over a step, and the factor of its covariance."
        mean, factor = list(h * self.a), (sp.sqrt(h) * c).tolist()
        moments = self.kernel("moments", doc, mean=mean, factor=factor)
        return [*self.kernels(c, levy), moments]

    def _inverse(self, c: sp.Matrix) -> sp.Matrix:
        """c^-1 = c' S^-1, which needs no pivoting."""
        rotation = self.named("O", self.hW * self.named("c", c))
        return self.named("ci", rotation.T * self.W)

    def _noise(self, c: sp.Matrix) -> sp.Matrix:
        """e = c^-1 r, and de/d theta_i = -c^-1 (h da_i + dc_i e)."""
        inverse = self._inverse(c)
        e = self.named("noise", inverse * self.r)
        pairs = zip(self.da, self.theta, strict=True)
        changes = (h * da + self.derivative(c, p) * e for da, p in pairs)
        return sp.Matrix.hstack(e, *(-inverse * self.named("shift", change) for change in changes))

    def _loadings(self, c: sp.Matrix) -> dict[str, Any]:
        """With e = c^-1 r, the score's random part is loadings . (e, e e')/sqrt(h)."""
        inverse = self._inverse(c)
        e = self.named("noise", inverse * self.r)
        pairs = [(k, m) for k in range(self.d) for m in range(k, self.d)]
        root_h = self.steps.let("root_h", sp.sqrt(h))
        loadings = []
        for i, p in enumerate(self.theta):
            first = inverse * self.named(f"da{i}", self.da[i])
            N = self.named(f"cN{i}", inverse * self.named(f"dc{i}", self.derivative(c, p)))
            second = [N[k, m] + N[m, k] if k != m else N[k, k] for k, m in pairs]
            loadings.append([*(root_h * v for v in first), *(v / root_h for v in second)])
        return {"loadings": loadings, "powers": [*e, *(e[k] * e[m] for k, m in pairs)]}
