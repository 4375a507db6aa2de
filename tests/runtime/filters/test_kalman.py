"""The filter and the smoother, against a dense normal density in 60 digits, and statsmodels."""

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, linalg, stats

from symsde import SDE
from symsde.data.timing import Timing
from symsde.filters import states
from symsde.likelihoods.kalman.likelihood import KalmanLikelihood
from symsde.likelihoods.readings import read_readings

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")
#: The variance that stands for a diffuse start.
VAST = mp.mpf(10) ** 24


def general(d, m, is_diffuse=False):
    """Every entry is a parameter. A term in t makes the start diffuse."""
    rows, trend = range(d), " + r*t" * is_diffuse
    lines = [
        f"dX{i} = (c{i}{trend} + {' + '.join(f'a{i}_{j}*X{j}' for j in rows)}) dt + "
        + " + ".join(f"s{i}_{j} dW{j}" for j in rows)
        for i in rows
    ]
    lines += [
        f"Y{k} ~ normal(o{k} + {' + '.join(f'z{k}_{j}*X{j}' for j in rows)}, e{k})"
        for k in range(m)
    ]
    return SDE("\n".join(lines))


def params_of(model, **parts):
    found = {
        name + "_".join(map(str, at)): value
        for name, part in parts.items()
        for at, value in np.ndenumerate(part)
    }
    return {name: found.get(name, 0.0) for name in model.param_names}


def likelihood(model, data, dt, fixed=None):
    rows = read_readings(model._system, model._interpolate, data, Timing(dt))
    return KalmanLikelihood.of(rows, model._bounds, fixed or {})


@mp.workdps(60)
def dense(y, steps, a, c, s, z, o, e, conditioned=None):
    """The log density of the cells, and each row's mean and SD of the states given them all."""
    A, V, d = mp.matrix(a.tolist()), mp.matrix(s.tolist()) * mp.matrix(s.T.tolist()), len(a)
    pairs = [(i, j) for i in range(d) for j in range(d)]
    lyapunov = mp.matrix(
        [[A[i, k] * (j == n) + A[j, n] * (i == k) for k, n in pairs] for i, j in pairs]
    )
    flat = mp.lu_solve(lyapunov, [-V[at] for at in pairs])
    P, level = (
        mp.matrix([[flat[i * d + j] for j in range(d)] for i in range(d)]),
        -mp.lu_solve(A, c.tolist()),
    )
    flows = [mp.eye(d)]
    for h in steps:
        flows.append(mp.expm(A * h))
    cov = {}
    for i in range(len(y)):
        own = (
            P + VAST * mp.eye(d) * bool(conditioned)
            if not i
            else P + flows[i] * (cov[i - 1, i - 1] - P) * flows[i].T
        )
        cov[i, i] = own
        for j in range(i):
            cov[i, j] = flows[i] * cov[i - 1, j]
            cov[j, i] = cov[i, j].T
    cells, Z = np.argwhere(~np.isnan(y)).tolist(), mp.matrix(z.tolist())
    S = mp.matrix(
        [
            [
                (Z[k, :] * cov[i, j] * Z[n, :].T)[0] + mp.mpf(e[k]) ** 2 * ((i, k) == (j, n))
                for j, n in cells
            ]
            for i, k in cells
        ]
    )
    gaps = mp.matrix([mp.mpf(y[i, k]) - o[k] - (Z[k, :] * level)[0] for i, k in cells])
    L = mp.cholesky(S)
    inverse = L**-1
    white = inverse * gaps
    counted = [k for k in range(len(cells)) if k not in (conditioned or ())]
    value = -mp.fsum(white[k] ** 2 / 2 + mp.log(L[k, k] * mp.sqrt(2 * mp.pi)) for k in counted)
    means, sds = [], []
    for i in range(len(y)):
        links = inverse * mp.matrix([[*(Z[k, :] * cov[j, i])] for j, k in cells])
        means.append([*(level + links.T * white)])
        sds.append([mp.sqrt(abs((cov[i, i] - links.T * links)[k, k])) for k in range(d)])
    return float(value), np.array(means, float), np.array(sds, float)


def drift_matrix(kind, d, rng):
    if kind == "repeated":  # A Jordan block, turned.
        core = np.eye(d, k=1) - np.eye(d) * rng.uniform(0.2, 2)
    elif kind == "stiff":
        core = np.triu(rng.normal(size=(d, d)), 1) - np.diag(np.geomspace(1e-2, 1e4, d))
        return core[np.ix_(order := rng.permutation(d), order)]
    else:
        core = 3 * rng.normal(size=(d, d))
        core -= (np.linalg.eigvals(core).real.max() + rng.uniform(0.02, 1)) * np.eye(d)
    turn = np.linalg.qr(rng.normal(size=(d, d)))[0]
    return turn @ core @ turn.T


def random_case(seed, d, m, kind, rows=7):
    rng = np.random.default_rng(seed)
    parts = {"a": drift_matrix(kind, d, rng), "c": rng.normal(size=d), "s": rng.normal(size=(d, d))}
    parts["s"][:, rng.integers(1, d + 1) :] = 0
    parts |= {"z": rng.normal(size=(m, d)), "o": rng.normal(size=m), "e": rng.uniform(0.1, 1, m)}
    steps = rng.choice([0, 0.01, 0.3, 0.3, 1.7, 40, 1e4], rows - 1) * rng.choice(
        [1, 1, 1.1], rows - 1
    )
    steps[0] = 0.5
    path = general(d, m).simulate(params_of(general(d, m), **parts), rows - 1, steps, seed=seed)
    y = path.filter(like="Y").to_numpy(copy=True)
    y[1:][rng.random((rows - 1, m)) < 0.25] = np.nan
    return parts, steps, y


@settings(max_examples=40, deadline=None)
@given(
    st.integers(0, 10**6),
    st.integers(1, 4),
    st.integers(1, 2),
    st.sampled_from(["any", "stiff", "repeated"]),
)
def test_a_stationary_system_agrees_with_the_dense_density(seed, d, m, kind):
    (parts, steps, y), model = random_case(seed, d, m, kind), general(d, m)
    params, data = params_of(model, **parts), pd.DataFrame(y).add_prefix("Y")
    value, means, sds = dense(y, steps, **parts)
    assert model.loglike(params, data, steps) == pytest.approx(value, rel=1e-9, abs=1e-9)
    found = states.smoothed(
        likelihood(model, data, steps).model, np.array([*params.values()]), np.eye(d)
    )
    np.testing.assert_allclose(found, [means, sds], rtol=1e-7, atol=1e-7)


@pytest.mark.parametrize(("d", "m"), [(1, 1), (2, 1), (3, 1), (3, 2), (2, 2)])
@pytest.mark.parametrize("seed", range(3))
def test_a_diffuse_start_is_the_limit_of_a_vast_variance(seed, d, m):
    (parts, _, y), model = random_case(seed, d, m, "any"), general(d, m, is_diffuse=True)
    y[1], y[2:4, 0], steps = np.nan, (0.3, -1), np.array([0.2, 0.3, 0.1, 0.4, 0.4, 9])
    params, data = params_of(model, **parts), pd.DataFrame(y).add_prefix("Y")
    value, means, sds = dense(y, steps, **parts, conditioned=range(d))
    assert model.loglike(params, data, steps) == pytest.approx(value, rel=1e-9, abs=1e-9)
    found = states.smoothed(
        likelihood(model, data, steps).model, np.array([*params.values()]), np.eye(d)
    )
    np.testing.assert_allclose(found, [means, sds], rtol=1e-6, atol=1e-6)


@pytest.mark.parametrize("is_diffuse", [False, True])
@pytest.mark.parametrize(
    ("d", "m", "is_even"), [(1, 1, True), (1, 1, False), (2, 1, False), (3, 2, True), (3, 2, False)]
)
def test_the_derivatives_are_those_of_the_value(d, m, is_even, is_diffuse):
    (parts, _, _), model = random_case(5, d, m, "any"), general(d, m, is_diffuse)
    rng, params = np.random.default_rng(1), params_of(model, **parts)
    steps = 0.3 if is_even else rng.exponential(0.3, 400)
    data, theta = model.simulate(params, 400, steps, seed=2), np.array([*params.values()])
    for free in ([*range(len(theta))], [1, 2, len(theta) - 1]):
        fixed = {name: v for i, (name, v) in enumerate(params.items()) if i not in free}
        own = likelihood(model, data, steps, fixed)
        at, shifts = own.evaluate(theta), 1e-6 * np.eye(len(theta))[free]
        slopes = (own.values(theta + shifts) - own.values(theta - shifts)) / 2e-6
        np.testing.assert_allclose(at.score[free], slopes, rtol=1e-5, atol=1e-4)
        scores = np.hstack([*own.scores(theta)])
        np.testing.assert_allclose(scores.sum(axis=1), at.score, rtol=1e-8, atol=1e-8)
        np.testing.assert_allclose(scores @ scores.T, at.outer_scores, rtol=1e-8, atol=1e-8)


def test_twelve_states_and_fifty_columns_agree_with_statsmodels():
    from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

    rng, d, m, n = np.random.default_rng(3), 12, 50, 400
    A = np.diag(-rng.uniform(0.3, 2, d)) + np.diag(rng.normal(size=d - 1), -1)
    z, sizes = np.eye(d)[np.arange(m) % d] * rng.uniform(0.5, 2, (m, 1)), rng.uniform(0.5, 1, d)
    lines = [
        f"dX{i} = ({A[i, i]}*X{i} + {A[i, i - 1]}*X{(i - 1) % d}) dt + s{i} dW{i}" for i in range(d)
    ]
    model = SDE(
        "\n".join([*lines, *(f"Y{k} ~ normal({z[k].max()}*X{k % d}, e)" for k in range(m))])
    )
    params = {f"s{i}": size for i, size in enumerate(sizes)} | {"e": 0.7}
    missing = (rng.random((n, m)) < 0.2) & (np.arange(n) < 100)[:, None]
    data = model.simulate(params, n - 1, 0.5, seed=4, missing=missing)
    P, F = linalg.solve_continuous_lyapunov(A, -np.diag(sizes**2)), linalg.expm(0.5 * A)
    peer = KalmanSmoother(
        m,
        d,
        design=z,
        obs_cov=0.49 * np.eye(m),
        transition=F,
        selection=np.eye(d),
        state_cov=P - F @ P @ F.T,
        tolerance=0,
    )
    peer.bind(data.filter(like="Y").to_numpy().copy())
    peer.initialize_known(np.zeros(d), P)
    expected, fit = peer.smooth(), model.fit(data, fixed=params)
    assert fit.llf == pytest.approx(expected.llf, rel=1e-11)
    for found, means, cov in [
        (fit.smooth(), expected.smoothed_state, expected.smoothed_state_cov),
        (fit.filter(), expected.filtered_state, expected.filtered_state_cov),
    ]:
        np.testing.assert_allclose(found.xs("mean", axis=1, level=1), means.T, atol=1e-10)
        np.testing.assert_allclose(found.xs("sd", axis=1, level=1) ** 2, cov.diagonal(), atol=1e-10)
    np.testing.assert_allclose(fit.predict(), expected.forecasts.T, atol=1e-10)
    free = model.fit(data)
    assert (abs(free.params - pd.Series(params)) < 4 * free.bse).all()


@pytest.mark.parametrize("interpolate", ["hold", "linear"])
@pytest.mark.parametrize(
    ("drift", "scale"),
    [
        ("k*(u - X)", "s"),
        ("k*(u + t - X)", "s"),
        ("k*(2*sin(3*t) - X)", "s"),
        ("u^2 - k*(1.5 + u)*X", "s*exp(u)"),
        ("u*t - k*X", "s*(1 + cos(t)^2)"),
    ],
)
def test_coefficients_that_vary_agree_with_the_moment_equations(drift, scale, interpolate):
    text = f"dX = ({drift}) dt + {scale} dW; Y ~ normal(X*(2 + u) + t, e*w); X(0) ~ normal(u, s)"
    model, rng = SDE(text, covariates=["u", "w"], interpolate=interpolate), np.random.default_rng(6)
    times, (u, w, y) = np.cumsum(rng.exponential(0.4, 12)), rng.uniform(0.2, 1, (3, 12))
    names = {"k": 1.3, "s": 0.6, "sin": np.sin, "cos": np.cos, "exp": np.exp}

    def rates(t, moments, row):
        at = names | {
            "t": t,
            "u": np.interp(t, times, u) if interpolate == "linear" else u[row - 1],
        }
        level, shifted = (
            eval(drift.replace("^", "**"), at | {"X": x}) for x in (moments[0], moments[0] + 1)
        )
        return [level, 2 * (shifted - level) * moments[1] + eval(scale.replace("^", "**"), at) ** 2]

    (mean, variance), total = (u[0], 0.36), 0
    for row in range(12):
        if row:
            span = times[row - 1 : row + 1]
            mean, variance = integrate.solve_ivp(
                rates, span, [mean, variance], "DOP853", args=(row,), rtol=1e-13, atol=1e-14
            ).y[:, -1]
        z = 2 + u[row]
        error, spread = y[row] - z * mean - times[row], z * z * variance + (0.5 * w[row]) ** 2
        total += stats.norm.logpdf(error, scale=np.sqrt(spread))
        mean, variance = (
            mean + z * variance / spread * error,
            variance - (z * variance) ** 2 / spread,
        )
    data, params = pd.DataFrame({"Y": y, "u": u, "w": w}, times), {"k": 1.3, "s": 0.6, "e": 0.5}
    assert model.loglike(params, data) == pytest.approx(total, abs=1e-8)
    fit = model.fit(data, fixed=params)
    for last in (fit.filter()["X"].iloc[-1], fit.smooth()["X"].iloc[-1]):
        assert [last["mean"], last["sd"] ** 2] == pytest.approx([mean, variance], rel=1e-5)


def test_the_units_of_the_states_do_not_matter():
    model = SDE("dX = V dt; dV = -(a*X + g*V) dt + s dW; Y ~ normal(X, e)")
    steps = np.random.default_rng(7).exponential(0.2, 300)
    y = model.simulate({"a": 4, "g": 0.3, "s": 1, "e": 0.1}, 300, steps, seed=8)["Y"].to_numpy()
    fit = model.fit(y, steps)
    for time, size in [(1e-9, 1e12), (3e7, 1e-15)]:
        other = model.fit(size * y, time * steps)
        assert other.llf == pytest.approx(fit.llf - 301 * np.log(size), abs=1e-6)
        np.testing.assert_allclose(
            other.params / [time**-2, 1 / time, size / time**1.5, size], fit.params, rtol=1e-4
        )
