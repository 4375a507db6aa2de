"""A likelihood that the package has never heard of gets all of the inference."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy import optimize, stats

from symsde import EstimationError, ParameterError
from symsde.data.observations import Observations
from symsde.data.timing import Timing
from symsde.inference.conclusion import conclude
from symsde.inference.methods import solve
from symsde.likelihoods import Likelihood, ParameterSpace, StartValues
from symsde.models.base import Model
from symsde.results.fitted import Fitted

SPACE = ParameterSpace(["a", "w"], np.array([-2, 0.05]), np.array([5, 3.0]))


@dataclass(frozen=True)
class Counts(Likelihood):
    """Poisson counts whose log mean is a + sin(w t). There are dozens of maxima in w."""

    data: Observations
    name = "Poisson likelihood"
    nobs = property(lambda self: self.data.clock.count)

    def values(self, thetas):
        mean = np.exp(thetas[:, :1] + np.sin(thetas[:, 1:] * self.data.clock.times()))
        return stats.poisson.logpmf(self.data.column("N"), mean).sum(axis=1)

    def parts(self, theta):
        (a, w), t = theta, self.data.clock.times()
        mean, slopes = np.exp(a + np.sin(w * t)), np.array([np.ones_like(t), t * np.cos(w * t)])
        return self.data.column("N") - mean, mean, slopes, -t * t * np.sin(w * t)

    def evaluate(self, theta):
        errors, mean, slopes, bend = self.parts(theta)
        information = slopes * mean @ slopes.T
        derivatives = slopes @ errors, np.diag([0, bend @ errors]) - information, information
        return self.checked(theta, self.values(theta[None])[0], derivatives)

    def scores(self, theta):
        yield self.parts(theta)[2] * self.parts(theta)[0]

    def start_values(self):
        return StartValues(np.array([[np.log(self.data.column("N").mean()), 0.2]]), np.ones(2))


class FittedCounts(Fitted):
    def likelihood(self):
        return Counts(SPACE, self.data)


class Seasons(Model):
    param_names = SPACE.names

    def simulate(self, params, n, dt, *, seed=None):
        log_mean = params["a"] + np.sin(params["w"] * dt * np.arange(n))
        return np.random.default_rng(seed).poisson(np.exp(log_mean))

    def fit(self, data, dt, *, method="joint", cov="robust", seed=0, copy=True):
        likelihood = Counts(SPACE, Observations.read(data, ["N"], Timing(dt), copy=copy))
        estimate, _ = conclude(likelihood, solve(likelihood, method, seed=seed), method, cov)
        estimate = replace(estimate, call={"method": method, "cov": cov})
        return self._result(FittedCounts(likelihood.data, estimate))


TRUTH, T = {"a": 1.0, "w": 2.1}, 0.5 * np.arange(200)


@pytest.fixture(scope="module")
def counts():
    return Seasons().simulate(TRUTH, 200, 0.5, seed=0)


@pytest.fixture(scope="module")
def fit(counts):
    return Seasons().fit(counts, 0.5)


def terms(counts, a, w):
    return stats.poisson.logpmf(counts, np.exp(a + np.sin(w * T)))


def highest_over_a(counts, w):
    return terms(counts, np.log(counts.sum() / np.exp(np.sin(w * T)).sum()), w).sum()


def test_the_fit_is_global(counts, fit):
    grid = np.linspace(0.05, 3, 3000)
    heights = np.array([highest_over_a(counts, w) for w in grid])
    assert np.count_nonzero(np.diff(np.sign(np.diff(heights))) < 0) > 30
    assert heights.max() <= fit.llf < heights.max() + 0.3
    assert fit.params["w"] == pytest.approx(grid[heights.argmax()], abs=1e-3)
    assert (fit.converged, fit.warnings, fit.peaks.index[0]) == (True, (), fit.llf)


def test_the_errors_are_the_sandwich(counts, fit):
    def scores(theta):
        moves = 1e-6 * np.eye(2)
        return (
            np.array([terms(counts, *theta + d) - terms(counts, *theta - d) for d in moves]) / 2e-6
        )

    theta = fit.params.to_numpy()
    hessian = optimize.approx_fprime(theta, lambda at: scores(at).sum(axis=1), 1e-6)
    influence = np.linalg.solve(hessian, scores(theta))
    assert fit.bse.to_numpy() == pytest.approx(np.linalg.norm(influence, axis=1), rel=1e-3)


def test_the_profile(counts, fit):
    found = fit.profile("w")
    expected = [highest_over_a(counts, w) for w in found.index]
    assert found.to_numpy() == pytest.approx(expected, abs=1e-7)
    assert len(fit.plot("profile").axes) == 2


def test_the_posterior(counts, fit):
    posterior = Seasons().fit(counts, 0.5, method="bayes", cov="posterior")
    axes = [fit.params[name] + fit.bse[name] * np.linspace(-7, 7, 81) for name in TRUTH]
    grids = np.meshgrid(*axes)
    weights = np.exp(terms(counts, *(grid[..., None] for grid in grids)).sum(axis=-1) - fit.llf)
    for name, grid in zip(TRUTH, grids, strict=True):
        mean = np.average(grid, weights=weights)
        sd = np.sqrt(np.average((grid - mean) ** 2, weights=weights))
        assert abs(posterior.params[name] - mean) < 4 * sd / np.sqrt(posterior.ess[name])
        assert abs(posterior.bse[name] - sd) < 4 * sd / np.sqrt(posterior.ess[name])


def test_the_summary(fit):
    for text in (fit.summary(), fit.summary().to_html(), fit.summary().to_latex()):
        assert f"{fit.llf:.3f} (Poisson likelihood)" in text
        assert f"{fit.aic:.3f}" in text


def test_the_bootstrap(fit):
    table = fit.bootstrap(100, workers=1).table()
    assert ((table["sd"] - table["se"]).abs() < 3.5 * table["sd_mcse"]).all()
    assert (table["bias"].abs() < 3.5 * table["bias_mcse"]).all()


def test_what_it_lacks_is_refused_by_name(counts, fit):
    with pytest.raises(ParameterError, match="which this Poisson likelihood needs"):
        Seasons().fit(counts, 0.5, method="stepwise")
    with pytest.raises(EstimationError, match="no residuals"):
        fit.predict()
    with pytest.raises(EstimationError, match="Poisson likelihood is not finite"):
        Seasons().fit(counts + 0.5, 0.5)


def test_maxima_that_cannot_be_covered_are_pointed_out(counts):
    unbounded = replace(SPACE, upper=np.array([5, np.inf]))
    solution = solve(Counts(unbounded, Observations.read(counts, ["N"], Timing(0.5))))
    assert "many peaks along w" in " ".join(map(str, solution.warnings))
