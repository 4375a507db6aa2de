"""Fits to real data and to yuima's paths, against values computed apart from the package."""

import numpy as np
import pandas as pd
import pytest

from symsde import SDE, BoundaryWarning, PeakWarning

SP500 = "dX = (a1 + a2*X) dt + g1*X^g2 dJ"
CKLS = "dX = (a + b*X) dt + s*X^g dW"
SINE = "dX = (t1 + t2*(1 + sin(t3*X))) dW"


@pytest.fixture
def real(shared_data):
    def read(name, column):
        file = shared_data / "real" / f"{name}.csv"
        return pd.read_csv(file, index_col=0, parse_dates=True, na_values=".")[column]

    return read


@pytest.fixture
def yuima(shared_data):
    return lambda name: pd.read_csv(shared_data / "yuima" / f"{name}.csv", index_col=0)


def check(fit, params, deviance=None, errors=None):
    assert fit.converged
    assert fit.params.to_numpy() == pytest.approx(params, rel=5e-6, abs=0)
    if deviance:
        assert -2 * fit.llf == pytest.approx(deviance, abs=5e-4)
    if errors:
        assert fit.bse.to_numpy() == pytest.approx(errors, rel=5e-4)


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_sp500(real):
    model, x = SDE(SP500), np.log(real("sp500_close", "Close"))
    fit = model.fit(x, 1 / 30, method="stepwise", cov="model")
    errors = [0.008003, 0.001537, 0.001802, 0.07447]
    check(fit, [0.0137842, -0.000890909, 0.0141668, 0.774016], -113874.585, errors)
    published = {"a1": 0.012156634, "a2": -0.000635202, "g1": 0.016267709, "g2": 0.694168099}
    for params, deviance in [
        (dict(fit.params, a1=0, a2=0), -113854.079),
        (published, -113858.46),
        (published | {"a1": 0, "a2": 0}, -113838.74),
    ]:
        assert -2 * model.loglike(params, x, 1 / 30) == pytest.approx(deviance, abs=5e-3)


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_sp500_since_2018(real):
    model, x = (
        SDE(SP500, bounds={"g2": (0, 2)}),
        np.log(real("sp500_close", "Close")["2018-01-04":]),
    )
    with pytest.warns(BoundaryWarning, match="g2 = 0"):
        fit = model.fit(x, 1 / 30, method="stepwise")
    check(fit, [2.01128, -0.250179, 0.0811023, 0], -4210.077)
    first_stage = model.loglike(dict(fit.params, a1=0, a2=0), x, 1 / 30)
    assert -2 * first_stage == pytest.approx(-4207.318, abs=5e-4)


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_treasury(real):
    rates = real("treasury_10y", "DGS10")
    for data, dt in [(rates, None), (rates, 1 / 252), (rates.dropna().to_numpy(), 1 / 252)]:
        check(SDE(CKLS).fit(data, dt), [0.167735, -0.0364265, 0.556880, 0.339296], -40328.789)


def test_vix(real):
    fit = SDE("dX = k*(m - X) dt + s*X^g dW").fit(real("vix", "CLOSE"))
    check(fit, [4.22221, 19.8214, 0.454217, 1.30877], 30784.290)


def test_ckls(yuima):
    fit = SDE(CKLS).fit(yuima("ckls"), cov="model")
    check(fit, [1.29232, -1.21512, 0.302975, 0.689820], -20488.919)
    # yuima inverts the observed Hessian, which differs from Gamma by sampling error.
    assert fit.bse.to_numpy() == pytest.approx([0.2282, 0.2219, 0.003102, 0.05247], rel=0.01)


def test_two_factor(yuima):
    """yuima stops just short: its point gives its deviance, and ours is higher."""
    model = SDE(
        "dX1 = (-a1*X1 + a2*X2) dt + s1*sqrt(1 + 0.1*X1^2) dW1;"
        "dX2 = (a3 - a4*X2) dt + s2 dW1 + s3 dW2"
    )
    theirs = pd.Series(
        [1.2147, 0.5617, 0.49198, 1.0011, 2.2192, 0.30322, 0.40344], model.param_names
    )
    fit = model.fit(yuima("two_factor"))
    assert -2 * model.loglike(theirs, yuima("two_factor")) == pytest.approx(-33756.619, abs=1e-3)
    assert -2 * fit.llf < -33756.65
    assert ((fit.params - theirs).abs() < 0.2 * fit.bse).all()


def test_sine(yuima):
    expected = [1.010593, 4.070129, 8.001419], -55695.564
    bounds = {"t1": (0.01, 20), "t2": (0, 20), "t3": (0, 20)}
    check(SDE(SINE, bounds=bounds).fit(yuima("sine")), *expected)
    with pytest.warns(PeakWarning, match="Give finite bounds"):
        check(SDE(SINE).fit(yuima("sine")), *expected)


def test_ou_vg(yuima):
    fit = SDE("dX = a1*(a2 - X) dt + g dJ").fit(yuima("ou_vg"), method="stepwise", cov="model")
    check(fit, [0.4243939, 0.2491674, 0.2569533], errors=[0.02916, 0.01915, 0.006587])


def test_ou_vg_with_its_law(yuima):
    model = SDE("dX = a1*(a2 - X) dt + g dJ", noise="vg")
    fit = model.fit(yuima("ou_vg"), method="stepwise", cov="model")
    check(fit, [0.4243939, 0.2491674, 0.2569533, 0.99870])
    assert fit.bse[:3].to_numpy() == pytest.approx([0.02916, 0.01915, 0.006587], rel=5e-4)
    assert -2 * fit.noise_llf == pytest.approx(2634.733, abs=5e-4)


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_sp500_laws_and_bands(real):
    x = np.log(real("sp500_close", "Close"))
    fit = SDE(SP500).fit(x, 1 / 30, method="stepwise")
    assert len(fit.increments()) == 587
    expected = {"hyperbolic": -800.70, "nig": -800.90, "t": -812.53, "normal": -826.29}
    assert fit.compare_noise(list(expected))["llf"].to_dict() == pytest.approx(expected, abs=5e-3)
    band = fit.predict(alpha=0.1)
    assert x.between(band["lower"], band["upper"]).mean() == pytest.approx(0.9, abs=0.005)


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_sp500_bootstrap_forecast(real):
    x = np.log(real("sp500_close", "Close")["2018-01-04":])
    fit = SDE(SP500).fit(x, 1 / 30, method="stepwise", fixed={"g2": 0})
    last = fit.forecast(24 * 30, paths=4000).summary_frame().iloc[-1]
    # The paper's long-run mean, which the last price's pull of exp(-6) has all but reached.
    assert last["mean"] == pytest.approx(8.0394, abs=4 * last["sd"] / np.sqrt(4000))
    assert last["sd"] == pytest.approx(0.0811023 / np.sqrt(2 * 0.250179), rel=0.05)
