"""The optimal estimator, proxies, and the characteristic function of the BNS model."""

import math

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy as sp
from bns_reference import DT, PAPER
from replication import assert_calibrated, replicate
from scipy import stats

from symsde import BNS, MisfitWarning, SymsdeError, study
from symsde.kernels import builtin

IG = {"delta": 0.32, "gamma": 8} | {name: PAPER[name] for name in ("lambda", "mu", "beta", "rho")}
both_laws = pytest.mark.parametrize(("law", "params"), [("gamma", PAPER), ("ig", IG)])


def test_the_optimal_row():
    errors = np.sqrt(np.diag(BNS().asymptotic_cov(PAPER, DT, method="optimal")))
    assert errors == pytest.approx(
        [4.685883, 120.2301, 491.0382, 6.178508, 219.193, 0.5044955], rel=5e-7
    )


@both_laws
def test_a_study_confirms_the_optimal_covariance(law, params):
    model = BNS(law)
    optimal, explicit = (
        np.sqrt(np.diag(model.asymptotic_cov(params, DT, method=method)) / 8000)
        for method in ("optimal", "explicit")
    )
    found = study(model, params, 8000, DT, 400, workers=1, fit={"method": "optimal"})
    table = found.table()
    assert (optimal < explicit).all()
    assert ((table["sd"] - optimal).abs() < 3.5 * table["sd_mcse"]).all()
    assert_calibrated(found.estimates - [params[name] for name in table.index], found.bse)


def test_robust_errors_hold_when_the_weights_are_wrong():
    nu, alpha, *others = PAPER.values()
    truth = [nu / alpha, nu / alpha**2, *others]
    wrong = [2 * nu / alpha**3, 60 * nu / alpha**4]  # K4 is ten times too large.
    options = {"method": "optimal", "cov": "robust", "cumulants": wrong}
    fits = replicate(
        lambda rng: BNS(None).fit(BNS().simulate(PAPER, 8000, DT, seed=rng), **options), 300, 0
    )
    errors = pd.DataFrame([fit.params - truth for fit in fits])
    assert_calibrated(errors, pd.DataFrame([fit.bse for fit in fits]))


def test_the_optimal_covariance_where_v_is_mostly_near_zero():
    """The information is averaged over quantiles of V, in place of a grid in log V."""
    nu, alpha = 0.03, 2
    nodes, weights = np.polynomial.legendre.leggauss(2000)
    series = {"v0": stats.gamma.ppf((nodes + 1) / 2, nu) / alpha, "weight": weights / 2}
    cumulants = [math.factorial(k) * nu / alpha ** (k + 1) for k in range(4)]
    general = dict(zip(["zeta", "eta", "K3", "K4"], cumulants, strict=True))
    information = builtin("bns_optimal")["information"](PAPER | general | {"dt": DT}, series)
    found = BNS().asymptotic_cov(PAPER | {"nu": nu, "alpha": alpha}, DT, method="optimal")
    expected = np.linalg.inv(information["value"]).diagonal()
    assert np.diag(found)[2:] == pytest.approx(expected[2:], rel=1e-3)


def test_the_optimal_estimator_with_given_cumulants():
    path = BNS().simulate(PAPER, 4000, DT, seed=0)
    fit = BNS().fit(path, method="optimal")
    nu, alpha = fit.params[:2]
    free = BNS(None).fit(path, method="optimal", cumulants=[2 * nu / alpha**3, 6 * nu / alpha**4])
    assert free.params.to_numpy() == pytest.approx(
        [nu / alpha, nu / alpha**2, *fit.params[2:]], rel=1e-6
    )


@pytest.mark.parametrize("change", [{}, {"lambda": 3, "nu": 0.5}, {"lambda": 30}])
def test_the_spot_variance_is_seldom_taken_for_a_proxy(change):
    found = study(BNS(), PAPER | change, 3000, DT, 300, workers=1, fit={"cov": "none"})
    assert len(found.warnings) <= 1


def test_a_noisy_proxy_is_pointed_out():
    path = BNS().simulate(PAPER | {"lambda": 20}, 3000, DT, seed=0)
    noisy = path["V"] * np.random.default_rng(0).gamma(39, 1 / 39, 3001)
    with pytest.warns(MisfitWarning, match="one exponential.*RealizedBNS"):
        BNS().fit(path.assign(V=noisy))


def test_a_proxy_is_scaled_to_the_returns():
    path = BNS().simulate(PAPER, 8000, DT, seed=0)
    trades = path.assign(V=1e6 * path["V"])
    with pytest.warns(MisfitWarning, match="scale_proxy"):
        BNS().fit(path.assign(V=path["V"] / 250))
    fit = BNS().fit(trades, scale_proxy=True)
    assert fit.proxy_scale == pytest.approx(1e-6, rel=0.08)
    same = BNS().fit(path.assign(V=trades["V"] * fit.proxy_scale))
    assert fit.params.to_numpy() == pytest.approx(same.params.to_numpy())
    assert fit.predict(trades).to_numpy() == pytest.approx(same.predict().to_numpy(), nan_ok=True)
    table = study(BNS(), PAPER, 4000, DT, 400, workers=1, fit={"scale_proxy": True}).table()
    assert ((table["sd"] - table["se"]).abs() < 3.5 * table["sd_mcse"]).all()


@both_laws
@pytest.mark.parametrize("v0", [None, 0.07])
@mpmath.workdps(40)
def test_the_characteristic_function_s_derivatives_give_the_moments(law, params, v0):
    model, values = BNS(law), params | {"dt": DT, "v0": v0 or 0}
    formula = model.derive("conditional-cf" if v0 else "cf")
    at = {sp.Symbol(name): sp.Float(value, 40) for name, value in values.items()}
    cf = sp.lambdify(sp.symbols("u w"), formula.xreplace(at), "mpmath")
    for n, m in [(1, 0), (0, 1), (2, 0), (1, 1), (2, 2), (4, 0), (1, 3)]:
        moment = mpmath.diff(cf, (0, 0), (n, m)) / 1j ** (n + m)
        assert complex(moment) == pytest.approx(model.moment(n, m, params, DT, v0), rel=1e-9, abs=0)
    assert model.cf(300, -40, params, DT, v0) == pytest.approx(complex(cf(300, -40)), rel=1e-12)


@both_laws
@pytest.mark.parametrize("rate", [1e-4, 256, 5000])
def test_the_characteristic_function_against_quadrature(law, params, rate):
    """Far from 0, where a wrong branch would show."""
    params, (first, second) = params | {"lambda": rate, "rho": -2}, list(params.values())[:2]
    for u, w in [(900, 3000), (-40, 5000), (0, -700)]:
        q = 1j * u * params["beta"] - u**2 / 2

        def exponent(s, q=q, u=u, w=w):
            z = -q * mpmath.expm1(-rate * s) / rate + 1j * w * mpmath.exp(-rate * s) - 2j * u
            return first * z / (second - z if law == "gamma" else mpmath.sqrt(second**2 - 2 * z))

        driver = rate * mpmath.quad(exponent, [0, *np.geomspace(1e-3, 1, 30) * DT])
        start = 1e-3 * (-q * math.expm1(-rate * DT) / rate + 1j * w * math.exp(-rate * DT))
        expected = complex(mpmath.exp(1j * u * params["mu"] * DT + start + driver))
        assert BNS(law).cf(u, w, params, DT, v0=1e-3) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BNS(None).cf(1, 1, {}, DT), "needs the law"),
        (lambda: BNS().cf([1, 2], [1, 2, 3], PAPER, DT), "different shapes"),
        (lambda: BNS(None).derive("cf"), "needs a law"),
        (lambda: BNS().fit({}, DT, scale_proxy=True, cov="model"), "robust errors"),
        (lambda: BNS(None).fit(BNS().simulate(PAPER, 99, DT, seed=0), method="optimal"), "order 4"),
    ],
)
def test_mistakes(call, message):
    with pytest.raises(SymsdeError, match=message):
        call()
