"""The three filters against independent likelihoods, and their scores against differences."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, linalg, stats

from symsde import SDE
from symsde.data.timing import Timing
from symsde.likelihoods.nonlinear.likelihood import FilterLikelihood
from symsde.likelihoods.readings import read_readings

NOISY = SDE("dX = k*(m - X) dt + s dW; Y ~ normal(X, e)")
OU = {"k": 0.7, "m": 3, "s": 0.8, "e": 0.3}
UNEVEN = np.round(np.random.default_rng(0).exponential(0.5, 150), 3)
CIR = SDE("dX = k*(m - X) dt + s*sqrt(X) dW; Y ~ poisson(X)")
SHARE = SDE("dP = P*(1 - P)*(a - b*P) dt + s*sqrt(P*(1 - P)) dW; P(0) = p; Y ~ binomial(30, P)")
HESTON = SDE(
    "dS = mu*S dt + sqrt(V)*S dW1; dV = k*(m - V) dt + s*sqrt(V) dW2; dW1*dW2 = rho dt",
    hidden=["V"],
)
SMILE = {"mu": 0.05, "k": 4, "m": 0.04, "s": 0.4, "rho": -0.7}
PREY = SDE(
    "dX = X*(a - Y) dt + s*X dW1; dY = Y*(c*X - d) dt + s*Y dW2;"
    "A ~ lognormal(log(X), e); B ~ negative_binomial(10*Y, r)"
)
CYCLE = {"a": 1, "s": 0.05, "c": 0.02, "d": 0.8, "e": 0.1, "r": 9}
LINEAR = {
    "even": (NOISY, OU, 0.5),
    "uneven": (NOISY, OU, UNEVEN),
    "sharp, far from 0": (NOISY, OU | {"e": 0.01, "m": 1e4}, 5),
    "diffuse, with time": (
        SDE("dX = k*(m + sin(t) - X) dt + s dW; Y ~ normal(X, e); Z ~ lognormal(X/2, 1)"),
        OU,
        UNEVEN,
    ),
    "a seen state": (
        SDE("dX = V dt + e dW1; dV = -k*V dt + s dW2; dW1*dW2 = dt/2; V(0) = m", hidden=["V"]),
        OU,
        0.2,
    ),
}


def simulated(model, params, n, dt, missing=0.0, **options):
    frame = model.simulate(params, n, dt, seed=1, **options)[model.variables].reset_index(drop=True)
    is_missing = np.random.default_rng(1).random(frame.shape) < missing
    is_missing[0] = False
    return frame.mask(is_missing)


def likelihood_of(model, data, dt, kind):
    rows = read_readings(model._system, "hold", data, Timing.of(dt, None, None))
    return FilterLikelihood.of(rows, kind, model._bounds, {})


def by_matrix(first, step, densities):
    total = 0.0
    for density in densities:
        total += np.log((first := first * density).sum())
        first = first / first.sum() @ step
    return total


@pytest.mark.parametrize("kind", ["grid", "extended"])
@pytest.mark.parametrize("case", LINEAR)
def test_a_linear_model_gets_the_kalman_likelihood(case, kind):
    model, params, dt = LINEAR[case]
    data = simulated(model, params, 150, dt, missing=0.2)
    expected = model.loglike(params, data, dt, likelihood="kalman")
    assert model.loglike(params, data, dt, likelihood=kind) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("kind", ["grid", "extended"])
def test_it_also_gets_the_kalman_states_and_residuals(kind):
    data = simulated(NOISY, OU, 150, UNEVEN, missing=0.2)
    exact, own = (NOISY.fit(data, UNEVEN, likelihood=each) for each in ("kalman", kind))
    assert own.params.to_numpy() == pytest.approx(exact.params.to_numpy(), abs=1e-3)
    exact, own = (NOISY.fit(data, UNEVEN, fixed=OU, likelihood=each) for each in ("kalman", kind))
    for part in (lambda f: f.filter(), lambda f: f.smooth(), lambda f: f.smooth(at=[3.3, 99])):
        pd.testing.assert_frame_equal(part(own), part(exact), atol=2e-3)
    pd.testing.assert_series_equal(own.std_resid, exact.std_resid, atol=0.02)
    pd.testing.assert_frame_equal(own.predict(alpha=0.1), exact.predict(alpha=0.1), atol=2e-3)


def test_the_grid_follows_a_gross_outlier():
    data = simulated(NOISY, OU, 150, 0.5)
    data.loc[70] += 12
    expected = NOISY.loglike(OU, data, 0.5)
    assert NOISY.loglike(OU, data, 0.5, likelihood="grid") == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(("s", "tolerance"), [(1, 1e-3), (1.8, 1e-3), (2.6, 0.02)])
def test_cir_gets_the_noncentral_chi_square_with_or_without_fellers_condition(s, tolerance):
    k, m = 0.3, 4
    shape, c = 2 * k * m / s**2, 4 * k / (s**2 * -np.expm1(-k))
    rng, x, y = np.random.default_rng(0), m, []
    for _ in range(150):
        y.append(rng.poisson(x := rng.noncentral_chisquare(2 * shape, c * x * np.exp(-k)) / c))
    u, w = np.polynomial.legendre.leggauss(400)
    x, w = 160 * ((u + 1) / 2) ** 6, 480 * w * ((u + 1) / 2) ** 5
    step = c * stats.ncx2.pdf(c * x, 2 * shape, c * x[:, None] * np.exp(-k)) * w
    first = stats.gamma.pdf(x, shape, scale=s**2 / (2 * k)) * w
    expected = by_matrix(first, step, stats.poisson.pmf(np.array(y)[:, None], x))
    assert CIR.loglike({"k": k, "m": m, "s": s}, y, 1) == pytest.approx(expected, abs=tolerance)


def test_a_bounded_state_agrees_with_the_forward_equation():
    params, x = {"a": 1, "b": 2, "s": 0.15, "p": 0.3}, np.arange(1, 800) / 800
    y = simulated(SHARE, params, 40, 1, substeps=100)["Y"].to_numpy()
    drift, spread = x * (1 - x) * (1 - 2 * x) * 400, 0.15**2 * x * (1 - x) * 800**2 / 2
    rates = np.diag((spread + drift)[:-1], 1) + np.diag((spread - drift)[1:], -1)
    step = linalg.expm(rates - np.diag(rates.sum(axis=1)))
    expected = by_matrix(1.0 * (x == 0.3), step, stats.binom.pmf(y[:, None], 30, x))
    assert SHARE.loglike(params, y, 1) == pytest.approx(expected, abs=2e-3)


def test_an_ode_gets_the_density_about_its_curve():
    model = SDE("dX = -v*X/(K + X) dt; X(0) = 10; Y ~ student_t(X, e*X, 4)")
    times = np.append(0, np.cumsum(UNEVEN[:20] + 0.01))
    curve = integrate.solve_ivp(
        lambda t, x: -2 * x / (3 + x), times[[0, -1]], [10], t_eval=times, rtol=1e-12, atol=1e-14
    ).y[0]
    y = stats.t.rvs(4, curve, 0.1 * curve, random_state=0)
    found = model.loglike({"v": 2, "K": 3, "e": 0.1}, y, time=times)
    assert found == pytest.approx(stats.t.logpdf(y, 4, curve, 0.1 * curve).sum(), abs=1e-6)
    fit = model.fit(y, time=times)
    assert (fit.likelihood, fit.warnings) == ("extended", ())
    assert fit.llf > found
    assert "exact to the error of integration" in fit.summary()


def test_one_count_gets_its_integral_from_the_extended_filter():
    model = SDE("dX = k*(m - X) dt + s dW; Y ~ poisson(exp(X))")
    for count in (0, 3, 5000):

        def joint(x, count=count):
            return stats.poisson.pmf(count, np.exp(x)) * stats.norm.pdf(x, 1, 2)

        expected = np.log(integrate.quad(joint, -20, 12, points=[0, 8.4, 8.6], epsabs=0)[0])
        found = model.loglike({"k": 0.5, "m": 1, "s": 2}, [count, np.nan], 1, likelihood="extended")
        assert found == pytest.approx(expected, abs=1e-7)


SCORES = {
    "substeps kept whole": (CIR, {"k": 0.3, "m": 4, "s": 1.3}, 1, "grid", {}),
    "substeps one by one": (SHARE, {"a": 1, "b": 2, "s": 0.15, "p": 0.3}, UNEVEN[:80], "grid", {}),
    "leverage": (HESTON, SMILE, 0.02, "grid", {}),
    "a stationary start": (NOISY, OU, UNEVEN[:80], "extended", {}),
    "a point of rest": (PREY, CYCLE, 0.25, "extended", {"x0": {"X": 60, "Y": 1}}),
}


@pytest.mark.parametrize("case", SCORES)
@pytest.mark.filterwarnings("ignore::symsde.DomainWarning")
@np.errstate(all="ignore")
def test_the_scores_are_the_slopes(case):
    model, params, dt, kind, options = SCORES[case]
    data = simulated(model, params, 80, dt, 0.1, substeps=50, **options)
    likelihood = likelihood_of(model, data, dt, kind).with_fineness(1)
    theta = np.array([params[name] for name in model.param_names], float)
    at = likelihood.evaluate(theta)
    units = 1 / np.sqrt(at.information.diagonal())
    moves = np.diag(1e-3 * units)
    slopes = (likelihood.values(theta + moves) - likelihood.values(theta - moves)) / 2e-3
    assert slopes == pytest.approx(at.score * units, abs=2e-5)
    assert np.hstack([*likelihood.scores(theta)]).sum(axis=1) == pytest.approx(at.score)


PARTICLES = {
    "exact steps": (NOISY, OU, UNEVEN),
    "a root": (CIR, {"k": 0.3, "m": 4, "s": 1}, 1),
    "leverage": (HESTON, SMILE, 1 / 252),
}


@pytest.mark.parametrize("case", PARTICLES)
def test_particles_agree_with_the_grid_within_their_error(case):
    model, params, dt = PARTICLES[case]
    data = simulated(model, params, 150, dt, 0.1, substeps=50)
    runs = np.array(
        [model.loglike(params, data, dt, likelihood="particle", seed=k) for k in range(16)]
    )
    gaps = runs + runs.var() / 2 - model.loglike(params, data, dt, likelihood="grid")
    assert 0.01 < runs.std() < 0.3
    assert abs(gaps.mean()) < 3.5 * runs.std(ddof=1) / 4


def test_particles_depend_on_the_seed_and_not_on_the_threads(monkeypatch):
    data, found = simulated(NOISY, OU, 150, 0.5), []
    for threads, seed in [("1", 1), ("3", 1), ("3", 2)]:
        monkeypatch.setenv("SYMSDE_THREADS", threads)
        found.append(NOISY.loglike(OU, data, 0.5, likelihood="particle", particles=9001, seed=seed))
    assert found[0] == found[1] != found[2]


@pytest.mark.parametrize("kind", ["grid", "extended", "particle"])
def test_the_filters_run_without_a_compiler(kind, monkeypatch):
    data, options = simulated(NOISY, OU, 12, 0.5), {"particles": 500} if kind == "particle" else {}
    compiled = NOISY.loglike(OU, data, 0.5, likelihood=kind, **options)
    monkeypatch.setenv("SYMSDE_BACKEND", "numpy")
    assert NOISY.loglike(OU, data, 0.5, likelihood=kind, **options) == pytest.approx(compiled)
