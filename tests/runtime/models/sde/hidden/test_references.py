"""Real series, fitted from the equation and the data alone."""

import numpy as np
import pandas as pd
import pytest

from symsde import CARMA, SDE, PeakWarning

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

OU = "dX = k*(m - X) dt + s dW"
RANGE = """
    d{0} = {1} dt;  d{1} = (-(1/p + 1/v)*{1} - ({0} - m{2})/(p*v)) dt + s dW{3}
    {2} ~ normal({0}, 0)
"""
HOUSE = """
    dTw = ((T_ext - Tw)/(Ro*Cw) + (Ti - Tw)/(Ri*Cw)) dt + sw dW
    dTi = ((Tw - Ti)/(Ri*Ci) + P_hea/Ci) dt
    T_int ~ normal(Ti, e);  Tw(0) ~ normal(w0, 0.1);  Ti(0) ~ normal(26.7, 0.1)
"""
FUTURES = """
    dC = -k*C dt + sc dW1;  dL = mu dt + sx dW2;  corr(dW1, dW2) = rho
    C(0) ~ normal(0, 0.3);  L(0) ~ normal(3, 1)
    r(T) = (1 - exp(-k*T))/k
    f(T) = exp(-k*T)*C + L + mus*T - lam*r(T) + (sc^2*r(2*T)/2 + sx^2*T + 2*rho*sc*sx*r(T))/2
""" + "; ".join(f"F{n} ~ normal(f({n}/12), e{n})" for n in (1, 5, 9, 13, 17))


@pytest.fixture
def field(shared_data):
    return lambda name: pd.read_csv(shared_data / "field" / f"{name}.csv")


def check(fit, llf, **params):
    assert fit.converged
    assert fit.llf == pytest.approx(llf, abs=2e-5)
    assert fit.params[list(params)].to_dict() == pytest.approx(params, rel=3e-4)


def test_nile(field):
    fit = SDE("dX = s dW; flow ~ normal(X, e)").fit(field("nile"), time="year")
    check(fit, -632.54563, s=38.3298, e=122.876)
    assert "diffuse" in fit.summary()


def test_redstart(field):
    fit = SDE(f"{OU}; Y ~ normal(X, e)").fit(np.log(field("redstart")["count"]), 1)
    check(fit, -28.49593, k=0.231384, m=1.90206, s=0.348551, e=0.481147)
    assert (fit.peaks.index[1], fit.peaks["e"].iloc[1]) == (pytest.approx(-28.5587, abs=1e-4), 0)
    assert PeakWarning in map(type, fit.warnings)


def test_light_curve(field):
    fit = SDE(f"{OU}; flux ~ normal(X, error)", covariates=["error"]).fit(
        field("ngc5548"), time="day"
    )
    check(fit, -1387.48147, k=0.00623029, m=9.51134, s=0.256101)
    assert CARMA(1, 0, errors="error").fit(field("ngc5548"), time="day").llf == pytest.approx(
        fit.llf
    )


def test_sunspots(field):
    fit = CARMA(2, 1).fit(field("sunspots"), time="year")
    check(fit, -730.98397, a1=0.327137, a2=0.356608, b0=1.5490, sigma=10.0192, mean=44.9214)


def test_buffalo(field):
    track = field("buffalo").query("animal == 'Cilla'").eval("x = x/1000\ny = y/1000")
    model = SDE(RANGE.format("X", "U", "x", 1) + "\n" + RANGE.format("Y", "V", "y", 2))
    fit = model.fit(track, unit="day")
    check(fit, -1481.37570, s=81.2466, mx=41.1083)
    assert sorted(fit.params[["p", "v"]]) == pytest.approx([0.0300346, 6.99362], rel=3e-4)
    assert "cannot tell this estimate from p =" in fit.summary()


def test_armadillo(field):
    model = SDE(HOUSE, covariates=["T_ext", "P_hea"], interpolate="linear")
    fit = model.fit(field("armadillo")[:232].eval("Time = Time/86400"), time="Time")
    check(
        fit,
        331.05757,
        Ro=0.017593,
        Ri=0.001984,
        Cw=169.597,
        Ci=18.946,
        sw=0.52134,
        e=0.034325,
        w0=26.5945,
    )
    assert not fit.warnings


def test_oil_futures(field):
    fit = SDE(FUTURES).fit(np.log(field("oil_futures").set_index("date")), 1 / 52)
    check(
        fit,
        4033.49193,
        k=1.50109,
        sc=0.319777,
        sx=0.16103,
        rho=0.430744,
        e1=0.0431583,
        e13=0,
        e17=0.0039222,
    )
    assert not fit.warnings
