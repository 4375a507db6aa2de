"""Fits and moments for long steps."""

import pickle

import mpmath
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.linalg import expm, logm, solve_continuous_lyapunov
from scipy.signal import lfilter

import symsde
from symsde import SDE, CoarseStepWarning, MisfitWarning, ParameterError, PeakWarning, SymsdeWarning
from symsde.symbolic.errors import collected_warnings

EXACT = "exact-moments"
OU = SDE("dX = k*(m - X) dt + s dW")
CIR = SDE("dX = k*(m - X) dt + s*sqrt(X) dW")
CKLS = SDE("dX = k*(m - X) dt + s*X^g dW")
TRUTH, DT = {"k": 2.0, "m": 1.0, "s": 0.5}, 0.25


def ou_path(n, k_dt, level=0.0, seed=0):
    g = np.exp(-k_dt)
    return level + lfilter([1], [1, -g], np.random.default_rng(seed).normal(size=n + 1))


def cir_paths(steps, paths=1, seed=0, k=2.0, m=1.0, s=0.5):
    rng, x = np.random.default_rng(seed), np.full((len(steps) + 1, paths), m)
    for i, h in enumerate(steps):
        unit = s**2 * -np.expm1(-k * h) / (4 * k)
        x[i + 1] = unit * rng.noncentral_chisquare(4 * k * m / s**2, x[i] * np.exp(-k * h) / unit)
    return x.T


@pytest.fixture(scope="module")
def cir():
    return cir_paths(np.full(20_000, DT))[0]


def near(fit, truth, errors=3.5):
    gaps = (fit.params - pd.Series(truth)) / fit.bse
    assert fit.converged
    assert (gaps[list(truth)].abs() < errors).all(), gaps


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_the_last_digits_do_not_depend_on_where_the_steps_end():
    for n in range(100, 3100, 50):
        x = ou_path(n, 0.05, 3)
        slope = np.polyfit(x[:-1], x[1:], 1)[0]
        fit = OU.fit(x, DT, order=EXACT)
        assert fit.params["k"] == pytest.approx(-np.log(slope) / DT, rel=1e-10)


@pytest.mark.parametrize("level", [3, 1e6])
@pytest.mark.parametrize(("n", "k_dt"), [(500, 0.5), (20_000, 0.5), (3000, 2.5), (50_000, 0.001)])
def test_exact_ou_is_the_autoregression(n, k_dt, level):
    x = ou_path(n, k_dt, level)
    slope, intercept = np.polyfit(x[:-1] - level, x[1:] - level, 1)
    variance = np.mean((x[1:] - level - intercept - slope * (x[:-1] - level)) ** 2)
    k = -np.log(slope) / DT
    expected = [k, level + intercept / (1 - slope), np.sqrt(2 * k * variance / (1 - slope**2))]
    fit = OU.fit(x, DT, order=EXACT, cov="model")
    assert fit.params.to_numpy() == pytest.approx(expected, rel=1e-8, abs=0)
    assert fit.llf == pytest.approx(-n / 2 * (np.log(2 * np.pi * variance) + 1), rel=1e-10)
    assert fit.bse["k"] == pytest.approx(np.sqrt(variance / n / x[:-1].var()) / (slope * DT))
    assert OU.loglike(fit.params, x, DT, order=EXACT) == pytest.approx(fit.llf, rel=1e-12)


def test_exact_vector_ou_is_the_vector_autoregression(numpy_backend):
    model = SDE("dX = (a*X + b*Y) dt + s dW1; dY = (c*X + e*Y) dt + u dW1 + v dW2")
    truth = {"a": -2, "b": 1, "s": 1, "c": -1, "e": -1, "u": 0.5, "v": 0.7}
    path = model.simulate(truth, 2000, 0.3, seed=0, substeps=4)
    x = path.to_numpy()
    flow = np.linalg.lstsq(x[:-1], x[1:])[0].T
    errors = x[1:] - x[:-1] @ flow.T
    fit = model.fit(path, order=EXACT)
    p = fit.params
    A, c = p[["a", "b", "c", "e"]].to_numpy().reshape(2, 2), np.array([[p.s, 0], [p.u, p.v]])
    stationary = solve_continuous_lyapunov(A, -c @ c.T)
    assert pytest.approx(logm(flow) / 0.3, rel=1e-7) == A
    implied = stationary - expm(0.3 * A) @ stationary @ expm(0.3 * A).T
    assert implied == pytest.approx(errors.T @ errors / 2000, rel=1e-7)
    assert np.cov(fit.std_resid.T, ddof=0) == pytest.approx(np.eye(2), abs=0.01)


def test_exact_cir_is_unbiased_and_covers():
    fits = [CIR.fit(x, DT, order=EXACT) for x in cir_paths(np.full(4000, DT), 400)]
    errors = pd.DataFrame([fit.params for fit in fits]) - pd.Series(TRUTH)
    assert (errors.mean().abs() < 3.5 * errors.std() / 20).all()
    covered = (errors.abs() < 1.96 * pd.DataFrame([fit.bse for fit in fits]).to_numpy()).mean()
    assert ((covered - 0.95).abs() < 3 * np.sqrt(0.95 * 0.05 / 400)).all()


def test_bias_falls_with_the_order_and_the_warning_leads_there():
    """exp of an OU process has a nonlinear drift, and can be drawn exactly."""
    model = SDE("dX = X*(k*(m - log(X)) + s^2/2) dt + s*X dW")
    x = np.exp(0.2 * ou_path(200_000, 0.5))
    exact = OU.fit(np.log(x), DT, order=EXACT).params
    with pytest.warns(CoarseStepWarning, match="Euler.*Use order=[34]"):
        fits = [model.fit(x, DT)]
    with pytest.warns(CoarseStepWarning, match="order=2.*Use order=3"):
        fits.append(model.fit(x, DT, order=2))
    fits += [model.fit(x, DT, order=order) for order in (3, 4)]
    bias = [(fit.params / exact - 1)[["k", "s"]].abs().max() for fit in fits]
    assert bias == sorted(bias, reverse=True)
    assert bias[0] > 0.15 > 0.01 > bias[3]


def test_the_warning_names_exact_moments_where_they_apply(cir):
    with pytest.warns(CoarseStepWarning, match="Use order='exact-moments'"):
        assert CIR.fit(cir, DT).params["k"] == pytest.approx(2 * 0.787, rel=0.05)


def test_residuals_at_unequal_steps_stay_in_their_rows():
    h = np.random.default_rng(0).uniform(0.05, 0.5, 500)
    x = cir_paths(h)[0]
    fit = OU.fit(x, h, order=EXACT)
    k, m, s = fit.params
    errors = x[1:] - m - np.exp(-k * h) * (x[:-1] - m)
    expected = errors / (s * np.sqrt(-np.expm1(-2 * k * h) / (2 * k)))
    assert fit.std_resid.to_numpy().ravel() == pytest.approx(expected)


def test_unequal_steps_and_gaps():
    steps = np.random.default_rng(1).exponential(DT, 3000) + 1e-3
    x = cir_paths(steps)[0]
    x[100:140] = np.nan
    fit = CIR.fit(x, steps, order=EXACT)
    near(fit, TRUTH)
    assert fit.std_resid.var() == pytest.approx(1, abs=1e-3)
    assert CIR.loglike(fit.params, x, steps, order=EXACT) == pytest.approx(fit.llf, rel=1e-12)


@pytest.mark.parametrize("order", [2, 3, 4])
def test_one_long_gap_is_named_at_a_higher_order(order, numpy_backend):
    x = ou_path(5000, 0.2)
    x[100] = np.nan
    OU.fit(x, 0.1, order=order)
    x[1000:1060] = np.nan
    with pytest.warns(CoarseStepWarning, match=f"too long for order={order}.*1060.*exact-moments"):
        OU.fit(x, 0.1, order=order)


SPIRAL = "dX = (-k*X - w*Y) dt + s dW1; dY = (w*X - k*Y) dt + s dW2"


def spiral_path(w, k=0.2, n=2000):
    noise = np.random.default_rng(0).normal(size=(n, 2)) @ [1, 1j]
    z = lfilter([1], [1, -np.exp(-k + 1j * w)], noise * np.sqrt(-np.expm1(-2 * k) / (2 * k)))
    return pd.DataFrame({"X": z.real, "Y": z.imag})


@pytest.mark.parametrize("w", [1, 2, 2.4, -2.8, 3.05])
def test_an_oscillation_is_fitted_at_its_slowest_alias(w, numpy_backend):
    path = spiral_path(w)
    near(SDE(SPIRAL).fit(path, 1, order=EXACT), {"k": 0.2, "w": w, "s": 1})
    path.iloc[50:53] = np.nan
    near(SDE(SPIRAL).fit(path, 1, order=EXACT), {"k": 0.2, "w": w, "s": 1})


def test_an_oscillation_at_unequal_steps(numpy_backend):
    rows = np.cumsum(np.random.default_rng(0).integers(7, 14, 1000))
    path = spiral_path(0.24, k=0.02, n=14_000).iloc[rows].reset_index(drop=True)
    near(SDE(SPIRAL).fit(path, np.diff(rows), order=EXACT), {"k": 0.02, "w": 0.24, "s": 1})


def test_a_faster_alias_warns(numpy_backend):
    with pytest.warns(PeakWarning, match="turns 0.64 cycles"):
        near(SDE(SPIRAL).fit(spiral_path(4), 1, order=EXACT, start={"w": 4}), {"w": 4})


@pytest.mark.parametrize(
    ("of_price", "of_variance"),
    [
        ("sqrt(V)*(rho dW1 + sqrt(1 - rho^2) dW2)", "s*sqrt(V) dW1"),
        ("sqrt(V) dW1", "sqrt(V)*(rho dW1 + sqrt(1 - rho^2) dW2)*s"),
    ],
)
def test_a_correlation_keeps_its_sign(of_price, of_variance, numpy_backend):
    model = SDE(f"dX = (mu - V/2) dt + {of_price}; dV = k*(m - V) dt + {of_variance}")
    truth = {"mu": 0.05, "k": 3, "m": 0.09, "s": 0.3, "rho": -0.6}
    path = model.simulate(truth, 2000, 0.02, seed=0, x0=[0, 0.09])
    near(model.fit(path), truth)


def test_a_zero_in_the_data_has_a_density():
    x = cir_paths(np.full(5000, DT), s=2.0)[0].round(2)
    assert (x == 0).sum() > 10
    near(CIR.fit(x, DT, order=EXACT), TRUTH | {"s": 2})


def test_geometric_growth_over_many_decades(numpy_backend):
    x = np.exp(np.cumsum(np.random.default_rng(0).normal(0.08, 0.2, 400)))
    ratios = x[1:] / x[:-1]
    fit = SDE("dS/S = mu dt + s dW").fit(x, 1, order=EXACT)
    expected = [np.log(ratios.mean()), np.sqrt(np.log1p(ratios.var() / ratios.mean() ** 2))]
    assert fit.params.to_numpy() == pytest.approx(expected, rel=1e-8)


def test_a_fixed_exponent_makes_ckls_eligible(cir, numpy_backend):
    held, plain = CKLS.fit(cir, DT, order=EXACT, fixed={"g": 0.5}), CIR.fit(cir, DT, order=EXACT)
    assert held.params[:3].to_numpy() == pytest.approx(plain.params.to_numpy(), rel=1e-7)
    assert held.bse[:3].to_numpy() == pytest.approx(plain.bse.to_numpy(), rel=1e-6)
    assert np.array_equal(held.resid.index, plain.resid.index)


def test_levy_noise(numpy_backend):
    model = SDE("dX = k*(m - X) dt + s dJ", noise="nig")
    truth = TRUTH | {"eta": 5, "rho": -0.3}
    x = model.simulate(truth, 8000, 0.15, seed=1, substeps=30)
    robust, by_model = (model.fit(x, order=EXACT, cov=c, block=None) for c in ("robust", "model"))
    near(robust, truth)
    assert by_model.bse.to_numpy() == pytest.approx(robust.bse.to_numpy(), rel=0.1)
    with pytest.warns(CoarseStepWarning, match="too long to recover the noise"):
        near(model.fit(x[::3], order=EXACT, block=None), TRUTH)
    # On these long blocks, the likelihood is level from rho = -0.5 to -1.
    with pytest.warns(SymsdeWarning, match="shorter block"):
        assert np.isnan(model.fit(x, order=EXACT).bse["rho"])


def test_errors_that_assume_normal_steps_warn():
    x = cir_paths(np.full(20_000, DT), s=1.8)[0]
    with pytest.warns(MisfitWarning, match="take each step as normal"):
        CIR.fit(x, DT, order=EXACT, cov="model")


def test_the_posterior_sits_at_the_maximum():
    model = SDE(OU.text, bounds={"k": (0.1, 10), "m": (-5, 5), "s": (0.1, 10)})
    x = ou_path(2000, 0.5)
    top, posterior = (model.fit(x, DT, order=EXACT, method=m) for m in ("joint", "bayes"))
    near(posterior, top.params.to_dict(), errors=0.3)
    assert posterior.bse.to_numpy() == pytest.approx(top.bse.to_numpy(), rel=0.15)


@pytest.mark.parametrize("order", [3, EXACT])
def test_everything_after_a_fit_uses_its_order(cir, order, tmp_path):
    fit = CIR.fit(cir[:3000], DT, order=order)
    fit.save(tmp_path / "fit.json")
    for again in (symsde.load(tmp_path / "fit.json"), pickle.loads(pickle.dumps(fit))):
        assert again.order == order
        assert again.resid.equals(fit.resid)
        assert str(again.summary()) == str(fit.summary())
    assert str(order) in str(fit.summary())
    assert fit.plot().axes[2].get_title() == "QQ plot: residuals"
    assert fit.profile("k", [fit.params["k"]]).iloc[0] == pytest.approx(fit.llf, abs=1e-6)
    means = [CIR.moment(1, fit.params, DT, x) for x in cir[:3]]
    assert fit.predict()[1:4].to_numpy() == pytest.approx(means, rel=2e-3)
    for noise in ("residuals", "law"):
        ahead = fit.forecast(3, paths=20_000, noise=noise).summary_frame().iloc[-1]
        first, second = (CIR.moment(n, fit.params, 3 * DT, cir[2999]) for n in (1, 2))
        assert ahead["mean"] == pytest.approx(first, abs=4 * ahead["sd"] / 141)
        assert ahead["sd"] == pytest.approx(np.sqrt(second - first**2), rel=0.03)
    table = fit.bootstrap(40, workers=1).table()
    assert (table["bias"].abs() < 4 * table["bias_mcse"] + 0.01 * table["truth"]).all()


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (CKLS.text, {"order": EXACT}, "not of that form. Use order=2"),
        ("dX = -k*X^3 dt + s dJ", {"order": EXACT}, "only order=1"),
        ("dX = -k*X dt + s dJ", {"order": 2}, "is for dW"),
        (OU.text, {"order": 2, "method": "stepwise"}, "Use method='joint'"),
        *((OU.text, {"order": bad}, "Choose from") for bad in (0, 5, 2.5, True, "exact", None)),
    ],
)
def test_refusals(cir, text, options, message, numpy_backend):
    with pytest.raises(ParameterError, match=message):
        SDE(text).fit(cir[:100], DT, **options)


def test_an_expansion_too_large_to_derive_is_refused(numpy_backend):
    names = [f"X{i}" for i in range(6)]
    model = SDE("; ".join(f"d{x} = -k*tanh({'+'.join(names)}) dt + s dW{x[1]}" for x in names))
    with pytest.raises(ParameterError, match="past the limit"):
        model.loglike({"k": 1, "s": 1}, dict.fromkeys(names, np.arange(5.0)), 1, order=4)


def test_a_study_at_a_higher_order_simulates_the_equation_itself():
    chosen, given = (
        symsde.study(OU, TRUTH, 2000, DT, 40, fit={"order": EXACT}, simulate=options, workers=1)
        for options in (None, {"substeps": 50})
    )
    assert chosen.estimates.equals(given.estimates)
    assert (chosen.table()["bias"].abs() < 3.5 * chosen.table()["bias_mcse"]).all()


def test_the_command_line_takes_an_order(symsde, cir, tmp_path):
    pd.DataFrame({"X": cir[:2000]}).to_csv(tmp_path / "x.csv", index=False)
    status, out, _ = symsde("fit", CIR.text, tmp_path / "x.csv", "--dt", DT, "--order", EXACT)
    with collected_warnings():
        assert (status, out.strip()) == (0, str(CIR.fit(cir[:2000], DT, order=EXACT).summary()))
    assert symsde("fit", CIR.text, tmp_path / "x.csv", "--dt", DT, "--order", "7")[0] == 2


@pytest.mark.parametrize("n", [0, 1, 2, 3, 7, 20])
def test_moments_of_cir(n):
    k, m, s = TRUTH.values()
    shape, unit = 2 * k * m / s**2, s**2 / (2 * k)
    assert CIR.moment(n, TRUTH) == pytest.approx(float(mpmath.rf(shape, n)) * unit**n, rel=1e-12)
    for dt in (1e-9, DT, 30):
        scale = unit * -np.expm1(-k * dt)
        with mpmath.workdps(50):
            centre = mpmath.mpf(0.3) * np.exp(-k * dt) / scale
            expected = mpmath.rf(shape, n) * mpmath.hyp1f1(-n, shape, -centre) * scale**n
        assert CIR.moment(n, TRUTH, dt, 0.3) == pytest.approx(float(expected), rel=1e-10)


def test_moments_of_other_polynomial_models():
    student = SDE("dX = -k*X dt + sqrt(2*k*(v + X^2)/(v - 1)) dW")
    assert student.moment(4, {"k": 3, "v": 7}) == pytest.approx(stats.t(7).moment(4))
    with pytest.raises(ParameterError, match="no stationary moment of order 7"):
        student.moment(7, {"k": 3, "v": 7})
    crossing = [OU.moment(n, {"k": 1, "m": -1, "s": 1}, np.log(2), 1) for n in (1, 3, 4)]
    assert crossing == pytest.approx([0, 0, 3 * 0.375**2], abs=1e-13)
    gbm = SDE("dS/S = mu dt + s dW")
    expected = 100**3 * np.exp(2 * (3 * 0.05 + 3 * 0.2**2))
    assert gbm.moment(3, {"mu": 0.05, "s": 0.2}, 2, 100) == pytest.approx(expected, rel=1e-12)
    pair = SDE("dX = -k*X dt + dW1; dY = (X - Y) dt + s dW2")
    cov = solve_continuous_lyapunov(np.array([[-2, 0], [1, -1]]), -np.diag([1, 0.25]))
    expected = cov[0, 0] * cov[1, 1] + 2 * cov[0, 1] ** 2
    assert pair.moment((2, 2), {"k": 2, "s": 0.5}) == pytest.approx(expected)
    assert pair.moment({"Y": 2}, {"k": 2, "s": 0.5}) == pytest.approx(cov[1, 1])


@pytest.mark.parametrize(
    ("model", "arguments", "message"),
    [
        (CKLS, (2, TRUTH | {"g": 0.7}), "not of that form"),
        (SDE("dX = k*(m - X) dt + s dJ"), (2, TRUTH), "for dW"),
        (CIR, (2, TRUTH, None, 1), "needs dt"),
        (CIR, (2, TRUTH, 1, -1), "no value at x0"),
        (CIR, (41, TRUTH), "up to order 40"),
        (CIR, (1.5, TRUTH), "whole number"),
        (CIR, (1, TRUTH | {"k": -1}), "does not revert"),
        *((OU, (n, {"k": 1, "m": -10, "s": 0.1}, np.log(2), 10), "to rounding") for n in (7, 8)),
        (CIR, (2, TRUTH | {"m": -1}), "where the drift leads, at X = -1"),
        (CIR, (2, TRUTH | {"m": -1}, 0.1, 1), "where the drift leads, at X = -1"),
        (SDE("dX = k*(m - X) dt + s*sqrt(X*(1 - X)) dW"), (2, TRUTH | {"m": 3}), "at X = 3"),
    ],
)
def test_moments_that_are_refused(model, arguments, message):
    with pytest.raises(ParameterError, match=message):
        model.moment(*arguments)
