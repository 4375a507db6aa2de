"""Each series' own values and random effects, against dense algebra and plain integration."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, optimize, stats

from symsde import SDE
from symsde.inference.conclusion import conclude
from symsde.inference.methods import solve
from symsde.inference.panels.variation import Variation
from symsde.likelihoods import ParameterSpace, StartValues
from symsde.likelihoods.protocol import Grouped

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

TEXT, TRUTH = "dX = k*(m - X) dt + s dW", {"k": 1.2, "m": 2, "s": 0.5}
OU, POSITIVE, NOISY = (
    SDE(TEXT),
    SDE(TEXT, bounds={"k": (0, None)}),
    SDE(f"{TEXT}; Y ~ normal(X, e)"),
)


def ragged(model, params, count=14, seed=1, **options):
    """Series of different lengths, at uneven times of their own."""
    paths = model.simulate(params, 24, 0.1, paths=count, seed=seed, **options)
    return paths[np.random.default_rng(seed).uniform(size=len(paths)) < 0.6]


def series_of(panel, column="X"):
    return [
        (rows.index.get_level_values(1).to_numpy(), rows[column].to_numpy())
        for _, rows in panel.groupby("path")
    ]


def given_first_row(panel, k, s, m, sd):
    total = 0
    for times, x in series_of(panel):
        t = times[1:] - times[0]
        cov = s**2 / (2 * k) * (np.exp(-k * abs(t[:, None] - t)) - np.exp(-k * (t[:, None] + t)))
        pull = -np.expm1(-k * t)
        total += stats.multivariate_normal(
            x[0] + (m - x[0]) * pull, cov + sd**2 * np.outer(pull, pull)
        ).logpdf(x[1:])
    return total


def through_noise(panel, k, s, e, m, sd):
    def one(t, y):
        cov = s**2 / (2 * k) * np.exp(-k * abs(t[:, None] - t)) + e**2 * np.eye(len(t)) + sd**2
        return stats.multivariate_normal(np.full(len(t), m), cov).logpdf(y)

    return sum(one(*each) for each in series_of(panel, "Y"))


def observed_errors(function, theta, steps):
    moves = np.diag(steps)
    signs = [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]
    hessian = [
        [sum(c * function(*(theta + a * u + b * v)) for a, b, c in signs) for v in moves]
        for u in moves
    ]
    return np.sqrt(np.linalg.inv(-np.array(hessian) / np.outer(steps, steps) / 4).diagonal())


@pytest.mark.parametrize(
    ("model", "options", "dense"),
    [
        (OU, {"order": "exact-moments"}, given_first_row),
        (OU, {"likelihood": "kalman"}, given_first_row),
        (NOISY, {}, through_noise),
    ],
)
def test_a_random_level_is_the_dense_normal_density(model, options, dense):
    panel = ragged(model, TRUTH | {"sd(m)": 0.8} | ({"e": 0.15} if model is NOISY else {}))
    fit = model.fit(panel, random="m", cov="model", **options)
    theta, errors = fit.params.to_numpy(), fit.bse.to_numpy()
    assert list(fit.params.index[-2:]) == ["m", "sd(m)"]
    assert fit.llf == pytest.approx(dense(panel, *theta), abs=1e-7)
    assert model.loglike(1.3 * fit.params, panel, **options) == pytest.approx(
        dense(panel, *1.3 * theta), abs=1e-7
    )
    assert all(
        dense(panel, *theta + move) < fit.llf
        for move in np.vstack([np.diag(errors), -np.diag(errors)]) / 100
    )
    assert errors == pytest.approx(
        observed_errors(lambda *x: dense(panel, *x), theta, errors / 300), rel=5e-3
    )


def test_random_effects_are_the_conditional_means():
    panel = ragged(NOISY, params := TRUTH | {"e": 0.15, "sd(m)": 0.8})
    effects = NOISY.fit(panel, random="m", fixed=params).effects["m"]
    for (t, y), (_, found) in zip(series_of(panel, "Y"), effects.iterrows(), strict=True):
        weights = np.linalg.inv(
            0.25 / 2.4 * np.exp(-1.2 * abs(t[:, None] - t)) + 0.15**2 * np.eye(len(t))
        ).sum(axis=0)
        precision = weights.sum() + 0.8**-2
        assert found.tolist() == pytest.approx([2 + weights @ (y - 2) / precision, precision**-0.5])


@pytest.mark.parametrize(
    ("model", "value"), [(POSITIVE, lambda z: 1.2 * np.exp(0.4 * z)), (OU, lambda z: 1.2 + 0.4 * z)]
)
def test_a_random_rate_is_the_integral(model, value):
    panel, total = ragged(model, params := TRUTH | {"sd(k)": 0.4}, x0=0), 0
    for t, x in series_of(panel):

        def density(z, h=t[1:] - t[:-1], x=x):
            steps = stats.norm.logpdf(np.diff(x), value(z) * (2 - x[:-1]) * h, 0.5 * np.sqrt(h))
            return np.exp(steps.sum()) * stats.norm.pdf(z)

        total += np.log(integrate.quad(density, -9, 9, epsabs=0, epsrel=1e-9, points=[-2, 0, 2])[0])
    assert model.loglike(params, panel) == pytest.approx(total, abs=1e-3)


@pytest.mark.parametrize(
    "options",
    [
        {"random": ["k", "s"]},
        {"each": ["m", "s"]},
        {"each": "k", "order": "exact-moments"},
        {"each": "m", "random": "s"},
        {"random": "m", "likelihood": "kalman"},
    ],
)
def test_derivatives_are_those_of_the_value(options):
    panel = ragged(POSITIVE, TRUTH | {"sd(k)": 0.4, "sd(m)": 0.3, "sd(s)": 0.4}, x0=0)
    fit = POSITIVE.fit(panel, **options)
    likelihood, theta = fit._fitted.likelihood(), 1.05 * fit._fitted.theta + 0.02
    with np.errstate(all="ignore"):
        likelihood = replace(likelihood, nodes=21) if hasattr(likelihood, "nodes") else likelihood
        at = likelihood.for_errors(likelihood.evaluate(theta))
        units = 1 / np.sqrt(at.information.diagonal())
        for i, move in enumerate(np.diag(1e-3 * units)):
            up, down = likelihood.evaluate(theta + move), likelihood.evaluate(theta - move)
            assert (up.value - down.value) / 2e-3 == pytest.approx(at.score[i] * units[i], abs=1e-3)
            assert (up.score - down.score) * units / 2e-3 == pytest.approx(
                at.hessian[i] * units * units[i], abs=5e-3
            )
        assert np.hstack([*likelihood.scores(theta)]).sum(axis=1) == pytest.approx(
            at.score, abs=1e-2
        )
        assert likelihood.values(theta) == pytest.approx(at.value)


@pytest.mark.parametrize("options", [{}, {"order": 2}, {"likelihood": "kalman"}])
def test_own_levels_are_those_of_a_dummy_for_each_series(options):
    panel = ragged(OU, TRUTH | {"sd(m)": 3}, count=4)
    dummies = pd.get_dummies(panel.index.get_level_values(0), prefix="u", dtype=float).set_axis(
        panel.index
    )
    level = " + ".join(f"m{k}*u_{k}" for k in range(4))
    dense = SDE(f"dX = k*({level} - X) dt + s dW", covariates=list(dummies))
    whole = dense.fit(panel.join(dummies), cov="model", **options)
    fit, order = (
        OU.fit(panel, each=["m"], cov="model", **options),
        ["k", "s", "m0", "m1", "m2", "m3"],
    )
    assert list(fit.params.index) == ["k", "s", "m[0]", "m[1]", "m[2]", "m[3]"]
    assert (fit.llf, fit.aic) == pytest.approx((whole.llf, whole.aic), abs=1e-6)
    assert fit.params.to_numpy() == pytest.approx(whole.params[order].to_numpy(), rel=1e-4)
    assert fit.cov_params().to_numpy() == pytest.approx(
        whole.cov_params().loc[order, order].to_numpy(), rel=1e-3, abs=1e-6
    )
    assert fit.effects["m", "se"].to_numpy() == pytest.approx(fit.bse.iloc[2:].to_numpy())
    assert OU.loglike(fit.params, panel, **options) == pytest.approx(fit.llf)


def test_with_every_parameter_its_own_each_series_has_its_own_fit():
    panel = OU.simulate(TRUTH | {"sd(m)": 1, "sd(s)": 0.5}, 300, 0.05, paths=3, seed=2)
    fit, alone = OU.fit(panel, each=["k", "m", "s"]), OU.fit_each(panel)
    assert fit.llf == pytest.approx(alone.table["llf"].sum())
    assert fit.effects.xs("estimate", axis=1, level=1).to_numpy() == pytest.approx(
        alone.params.to_numpy()
    )
    assert fit.effects.xs("se", axis=1, level=1).to_numpy() == pytest.approx(
        alone.bse.to_numpy(), rel=0.01
    )


@pytest.mark.parametrize("model", [OU, NOISY])
@pytest.mark.parametrize("kind", ["each", "random"])
def test_levels_far_apart_need_no_start(model, kind):
    levels = pd.DataFrame(TRUTH | {"m": np.random.default_rng(0).normal(5e3, 1e3, 10), "e": 0.1})
    panel = NOISY.simulate(levels, 200, 0.05, seed=1)
    if model is OU and kind == "random":
        model = SDE(f"{TEXT}; X(0) ~ normal(m, 0.3)")
    fit = model.fit(panel, **{kind: "m"})
    assert fit.converged
    assert abs(fit.params["k"] - 1.2) < 3.5 * fit.bse["k"] < 1
    assert fit.effects["m", "estimate"].to_numpy() == pytest.approx(levels["m"].to_numpy(), abs=0.5)


@pytest.mark.parametrize("model", [OU, NOISY])
def test_series_that_are_alike_can_give_an_sd_of_0(model):
    one = NOISY.simulate(TRUTH | {"e": 0.1}, 80, 0.1, seed=1)
    fit, pooled = model.fit([one] * 10, random="m"), model.fit([one] * 10)
    assert (fit.params["sd(m)"], fit.llf) == (0, pytest.approx(pooled.llf, abs=1e-6))
    assert "highest at sd(m) = 0" in " ".join(fit.summary().split())


@pytest.mark.parametrize("options", [{}, {"likelihood": "kalman"}])
def test_an_sd_of_0_is_no_peak_where_the_likelihood_rises_from_it(options):
    panel = OU.simulate({"k": 2, "m": 1, "s": 0.5, "sd(m)": 0.4}, 12, 0.04, paths=32, seed=1)
    fit = OU.fit(panel, random="m", fixed={"k": 2}, start={"sd(m)": 0}, **options)
    assert (len(fit.peaks), 0 < fit.params["sd(m)"] < 2 * fit.bse["sd(m)"]) == (1, True)


@dataclass(frozen=True)
class Counts(Grouped):
    """Poisson counts with the log mean a + b x. Only the abstract members are given."""

    y: np.ndarray
    x = np.linspace(-1, 1, 8)
    nobs = property(lambda self: self.y.size)
    sizes = property(lambda self: np.full(len(self.y), 8))

    def of_series(self, chosen):
        return replace(self, y=self.y[chosen])

    def values(self, thetas):
        return np.array(
            [stats.poisson.logpmf(self.y, np.exp(a + b * self.x)).sum() for a, b in thetas]
        )

    def evaluate(self, theta):
        mean, slopes = np.exp(theta[0] + theta[1] * self.x), np.array([self.x**0, self.x])
        information = len(self.y) * slopes * mean @ slopes.T
        score = slopes @ (self.y - mean).sum(axis=0)
        return self.checked(theta, self.values([theta])[0], (score, -information, information))

    def scores(self, theta):
        return (
            np.array([self.x**0, self.x]) * (y - np.exp(theta[0] + theta[1] * self.x))
            for y in self.y
        )

    def start_values(self):
        return StartValues(np.array([[np.log(self.y.mean()), 0]]))


def test_the_wrappers_take_a_likelihood_that_they_have_never_heard_of():
    rng = np.random.default_rng(0)
    y = rng.poisson(np.exp(rng.normal(1.5, 0.6, (6, 1)) + 0.5 * Counts.x))
    counts = Counts(ParameterSpace(["a", "b"], np.full(2, -np.inf), np.full(2, np.inf)), y)
    with np.errstate(all="ignore"):
        own, random = (
            each.wrapped(counts, {}, {}) for each in (Variation(("a",)), Variation((), ("a",)))
        )
        fixed, mixed = (conclude(each, solve(each), "joint", "robust")[0] for each in (own, random))
    shares = optimize.minimize_scalar(
        lambda b: -y.sum(axis=0) @ (b * Counts.x - np.log(np.exp(b * Counts.x).sum()))
    )
    assert fixed.values == pytest.approx([shares.x], abs=1e-6)
    b, a, sd = mixed.values
    z = np.linspace(-8, 8, 801)
    given = stats.poisson.pmf(y[:, None], np.exp(a + sd * z[:, None] + b * Counts.x)).prod(axis=2)
    assert mixed.llf == pytest.approx(np.log(given @ stats.norm.pdf(z) * 0.02).sum(), abs=2e-3)
