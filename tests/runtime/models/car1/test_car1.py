"""The non-negative OU model."""

import tracemalloc

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy as sp
from replication import LEVELS, assert_covers, replicate
from scipy import stats

from symsde import CAR1, MisfitWarning, SymsdeError
from symsde.models.car1.limit import log_moment

PAPER = {"a": 0.6, "sigma": 1, "gamma": 2}
MODEL = CAR1()


@pytest.fixture(scope="module")
def y():
    return MODEL.simulate(PAPER, 2000, 0.5, seed=0)["Y"]


def test_the_estimates_are_the_paper_s_formulas(y):
    fit, v, h = MODEL.fit(y, cov="none"), y.to_numpy(), 0.5
    a = np.max(-np.diff(np.log(v))) / h
    phi = np.exp(-a * h)
    sigma = np.sqrt(2 * a * np.var(v[1:] - phi * v[:-1]) / (1 - phi**2))
    driver = (np.diff(v) + a * h * (v[1:] + v[:-1]) / 2) / sigma
    units = driver.reshape(-1, 2).sum(axis=1)
    assert fit.params.to_numpy() == pytest.approx([a, sigma, units.mean() ** 2], rel=1e-12)
    assert fit.increments().to_numpy() == pytest.approx(units)
    assert fit.noise.params == {"gamma": fit.params["gamma"]}
    uneven = MODEL.fit(v, np.full(2000, h) * (1 + 1e-10 * np.sin(np.arange(2000))), cov="none")
    assert uneven.params.to_numpy() == pytest.approx(fit.params.to_numpy(), rel=1e-8)


def test_the_moment_estimator_is_the_regression_with_white_s_error(y):
    fit, v = MODEL.fit(y, method="moments"), y.to_numpy()
    slope, level = np.polyfit(v[:-1], v[1:], 1)
    centred, errors = v[:-1] - v[:-1].mean(), v[1:] - level - slope * v[:-1]
    error = np.sqrt(np.sum((centred * errors) ** 2)) / (centred @ centred)
    assert fit.params["a"] == pytest.approx(-np.log(slope) / 0.5, rel=1e-10)
    assert fit.bse["a"] == pytest.approx(error / (0.5 * slope), rel=2e-3)


@pytest.mark.parametrize("dt", [0.01, 1, 30, "uneven"])
def test_simulation_has_the_laplace_transform(dt):
    steps = np.array([0.3, 2, 0.1]) if dt == "uneven" else np.full(3, dt)
    transform = sp.lambdify(sp.symbols("s a sigma gamma"), MODEL.derive("laplace"), "mpmath")
    params = {"a": 0.6, "sigma": 1.5, "gamma": 0.7}
    for x0 in (None, 0):
        given = steps if dt == "uneven" else dt
        ends = MODEL.simulate(params, 3, given, seed=1, paths=50_000, x0=x0)["Y"].to_numpy()[3::4]
        for s in (0.3, 5):
            decayed = s * np.exp(-0.6 * steps.sum())
            start = 1 if x0 is None else transform(decayed, *params.values())
            expected = float((transform(s, *params.values()) / start).real)
            found = np.exp(-s * ends)
            assert found.mean() == pytest.approx(expected, abs=4 * stats.sem(found))


@pytest.mark.parametrize(("alpha", "shape"), [(0.002, 3), (0.6, 0.02), (1.5, 10 / 3), (2.7, 400)])
@mpmath.workdps(20)
def test_fractional_moments_against_mpmath(alpha, shape):
    """By another route: subtract the Taylor polynomial of the transform itself."""
    taylor = [1, -shape, (shape / 2 + shape**2) / 2][: int(alpha) + 1]

    def remainder(v):
        s = mpmath.exp(v) / max(shape, 1)
        with mpmath.extradps(int(max(0, -2 * v))):
            transform = mpmath.exp(shape * mpmath.polylog(2, -s).real)
            return (transform - mpmath.polyval(taylor[::-1], s) * (v < 0)) * s**-alpha

    cut = 1 / mpmath.mpf(max(shape, 1))
    near = mpmath.quad(remainder, [-130, -40, -10, -3, 0], method="gauss-legendre", maxdegree=4)
    far = mpmath.quad(remainder, [0, 1, 3, 10, 70], method="gauss-legendre", maxdegree=4)
    tail = sum(c * cut ** (k - alpha) / (k - alpha) for k, c in enumerate(taylor))
    expected = mpmath.log((near + far + tail) / mpmath.gamma(-alpha))
    assert log_moment(alpha, shape) == pytest.approx(float(expected), rel=1e-9, abs=1e-12)


def test_moments_at_the_ends_of_their_methods():
    # In the paper's example, c tends to exp(E log Y), which Frullani's integral gives in mpmath.
    assert np.exp(log_moment(1e-6, 2 / 0.6) / 1e-6) / np.sqrt(2) == pytest.approx(
        2.192613, abs=1e-6
    )
    assert np.exp(log_moment(2, 5)) == pytest.approx(5**2 + 5 / 2, rel=1e-12)
    for shape in (0.05, 3, 1e4):
        below = [log_moment(alpha, shape) for alpha in 12 - np.arange(1, 9) * 0.1]
        extended = np.polynomial.Polynomial.fit(-np.arange(1, 9), below, 7)(3)
        assert log_moment(12.3, shape) == pytest.approx(extended, rel=1e-9)


@pytest.mark.parametrize(
    ("h", "means", "deviations"),
    [
        (1, [0.59269, 0.99796, None], [0.00381, 0.01587, 0.05416]),
        (0.1, [None, 1.00011, 2.00529], [None, 0.01281, 0.03226]),
    ],
)
def test_the_published_tables(h, means, deviations):
    def task(rng):
        fit = MODEL.fit(MODEL.simulate(PAPER, round(5000 / h), h, seed=rng), cov="none")
        return fit.params, bool(fit.warnings)

    estimates, warned = zip(*replicate(task, 400, seed=1), strict=True)
    found = pd.DataFrame(estimates)
    for (_, column), mean, sd in zip(found.items(), means, deviations, strict=True):
        if mean:
            assert column.mean() == pytest.approx(mean, abs=3 * sd * np.sqrt(1 / 100 + 1 / 400))
        if sd:
            assert column.std() == pytest.approx(sd, rel=3 * np.sqrt(1 / 200 + 1 / 800))
    assert sum(warned) <= 2


@pytest.mark.parametrize("h", [1, 0.25])
def test_the_weibull_limit(h):
    paths = MODEL.simulate(PAPER, 5000, h, seed=2, paths=600)["Y"].to_numpy().reshape(600, -1)
    gaps = 0.6 + np.diff(np.log(paths)).min(axis=1) / h
    assert stats.kstest(gaps, MODEL.limit_law(PAPER, 5000, h).cdf).pvalue > 0.01


@pytest.mark.parametrize("method", ["ratio", "moments"])
def test_intervals_cover(method):
    def task(rng):
        path = MODEL.simulate(PAPER, 300 if method == "ratio" else 3000, 1, seed=rng)
        return MODEL.fit(path, method=method, seed=rng)

    fits, truth = replicate(task, 150, seed=3), pd.Series(PAPER)
    for level in LEVELS:
        intervals = [fit.conf_int(1 - level) for fit in fits]
        assert_covers([truth.between(ends["lower"], ends["upper"]) for ends in intervals], level, 3)


def test_the_interval_is_one_sided_and_the_test_agrees(y):
    fit = MODEL.fit(y)
    lower, upper = fit.conf_int().loc["a"]
    assert fit.params["a"] < lower < fit.bias_corrected["a"] < upper
    assert fit.wald_test({"a": upper}).pvalue == pytest.approx(0.05)
    assert fit.wald_test({"a": fit.params["a"] - 1e-6}).pvalue < 1e-6


@pytest.mark.parametrize("digits", [None, 6])
def test_tiny_steps_leave_only_rounding(digits):
    path = MODEL.simulate(PAPER, 20_000, 0.01, seed=0)
    fit = MODEL.fit(path.round(digits) if digits else path)
    lower, upper = fit.conf_int().loc["a"]
    assert lower < 0.6 < upper < 0.6 + (1e-3 if digits else 1e-12)
    assert "Rounding in the data" in fit.summary()


def test_rounding_that_the_digits_do_not_show():
    path = MODEL.simulate(PAPER, 20_000, 0.02, seed=2).round(3) * 0.0283168
    with pytest.warns(MisfitWarning, match="leads the next"):
        MODEL.fit(path)


def test_a_lower_bound_above_the_moment_interval_keeps_some_width():
    ends = CAR1(None).fit(MODEL.simulate(PAPER, 2000, 0.5, seed=1)).conf_int().loc["a"]
    assert ends["lower"] < 0.6 < ends["upper"]


def test_with_no_law_the_estimate_is_a_lower_bound(y):
    drifting = y + 0.5
    fit, moments = CAR1(None).fit(drifting), CAR1(None).fit(drifting, method="moments")
    ends = fit.conf_int()
    assert fit.params["a"] < 0.55
    bound, centre, error = fit.params["a"], moments.params["a"], moments.bse["a"]
    above_bound = stats.truncnorm((bound - centre) / error, np.inf, centre, error)
    assert ends.loc["a"].tolist() == pytest.approx([bound, above_bound.ppf(0.975)], rel=1e-5)
    assert ends.loc["sigma", "lower"] < 1 < ends.loc["sigma", "upper"]
    assert np.isnan(fit.bse["a"])
    spanning = np.hypot(moments.bse, fit.params - moments.params)
    assert fit.bse.to_numpy()[1:] == pytest.approx(spanning.to_numpy()[1:])
    assert f"moment estimate is {moments.params['a']:.6g}" in " ".join(fit.summary().split())
    with pytest.warns(MisfitWarning, match="drift or another law"):
        MODEL.fit(y + 3)


def test_long_steps_give_a_lower_bound_and_an_interval_that_holds():
    path = MODEL.simulate({"a": 0.6, "sigma": 1, "gamma": 10}, 3000, 1, seed=0)
    with pytest.warns(MisfitWarning, match="steps this long"):
        fit = MODEL.fit(path)
    assert "only a lower bound" in " ".join(fit.summary().split())
    assert pd.Series([0.6, 1, 10], fit.params.index).between(*fit.conf_int().T.to_numpy()).all()


@pytest.mark.parametrize("factor", [0.5, 1e-9])
def test_one_faulty_value_is_named(y, factor):
    faulty = pd.Series(y.to_numpy(), pd.date_range("2000-01-01", periods=len(y)), copy=True)
    faulty["2001-03-04"] *= factor
    with pytest.warns(MisfitWarning, match="2001-03-03.*2001-03-04.*method='moments'"):
        MODEL.fit(faulty, 0.5)


def test_the_tippecanoe_river(shared_data):
    file = shared_data / "real" / "tippecanoe_discharge.rdb"
    flow = pd.read_csv(file, sep="\t", comment="#", dtype=str).iloc[1:, 3].astype(float)
    with pytest.warns(MisfitWarning, match="beyond chance"):
        assert MODEL.fit(flow, 1).params["a"] == pytest.approx(0.747214, abs=5e-7)
    # The regression's slope differs from the autocorrelation only in the two end points.
    assert MODEL.fit(flow, 1, method="moments").params["a"] == pytest.approx(0.026158, rel=1e-4)


def test_zeros_gaps_and_units(y):
    clean, changed = MODEL.fit(y), y.copy()
    changed.iloc[[5, 6]], changed.iloc[[50, 70, 71]] = 0, np.nan
    fit = MODEL.fit(changed)
    assert fit.params["a"] == pytest.approx(clean.params["a"], rel=1e-12)
    assert fit.params.to_numpy() == pytest.approx(clean.params.to_numpy(), rel=0.01)
    assert "Falls to 0 are left out" in fit.summary()
    tiny = MODEL.fit(y * 2.0**-100)
    assert (tiny.bse * [1, 2.0**100, 1]).to_numpy() == pytest.approx(clean.bse.to_numpy(), rel=1e-6)


def test_laws_and_forecasts():
    path = MODEL.simulate(PAPER, 30_000, 0.1, seed=0)
    fit = MODEL.fit(path)
    assert fit.compare_noise().index[0] == "gamma"
    a, sigma, gamma = fit.params
    level = sigma * np.sqrt(gamma) / a
    expected = level + (path["Y"].iloc[-1] - level) * np.exp(-a * 0.1 * np.arange(1, 11))
    for noise in ("residuals", "law"):
        found = fit.forecast(10, noise=noise).summary_frame()
        assert (np.abs(found["mean"] - expected) < 4 * found["sd"] / 100).all()
    band = fit.predict(alpha=0.2)
    assert (path["Y"] > band["upper"]).mean() == pytest.approx(0.1, abs=1e-3)


def test_point_estimates_copy_nothing():
    values = MODEL.simulate(PAPER, 10**6, 0.01, seed=0)["Y"].to_numpy()
    MODEL.fit(values, 0.01, cov="none", copy=False)
    tracemalloc.start()
    MODEL.fit(values, 0.01, cov="none", copy=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < values.nbytes / 20


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda y: MODEL.fit(y.mask(y.index == 3.5, -1)), r"negative in row 7 \(3.5\)"),
        (lambda y: MODEL.fit(-y.to_numpy(), 1), "negative in row 0"),
        (lambda y: MODEL.fit(y.cumsum()), "never falls"),
        (lambda y: MODEL.fit(0 * y + 2), "constant"),
        (lambda y: MODEL.fit(np.exp(-y.index / 100), 1), "smooth decay"),
        (lambda y: MODEL.fit(y.iloc[:2]), "too few rows"),
        (lambda y: MODEL.fit(np.tile([1, 2], 50), 1, method="moments"), "no root"),
        (lambda y: MODEL.fit(y, fixed={"a": 1}), "cannot hold"),
        (lambda y: CAR1(None).fit(y, cov="model"), "needs the driver's law"),
        (lambda y: CAR1(None).simulate(PAPER, 5, 1), "needs the driver's law"),
        (lambda y: MODEL.simulate(PAPER | {"a": 0}, 5, 1), "a in params must be positive"),
        (lambda y: CAR1("ig"), "Choose from"),
    ],
)
def test_mistakes(y, call, message):
    with pytest.raises(SymsdeError, match=message):
        call(y)
