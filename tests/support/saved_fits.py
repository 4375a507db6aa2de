"""The fits and the study that `tests/fixtures/format-1` holds, and what is recorded of each."""

import numpy as np
import pandas as pd

import symsde

STUDY = {
    "model": symsde.BNS(),
    "params": {"nu": 2.56, "alpha": 64, "lambda": 256, "mu": 1.2, "beta": -0.5, "rho": -0.1},
    "n": 300,
    "dt": 1 / 250,
    "seed": 7,
}
SEASONAL = "dX = k*(m + a*sin(2*pi*t) - X) dt + s dW"


def own_law():
    return symsde.Law.from_cf("(1 + u^2/(2*k))^(-k*t)", {"k": 2}, bounds={"k": (0, None)})


def fits():
    """One of each model and method, with each kind of index."""
    ou = symsde.SDE("dX = k*(m - X) dt + s dW", bounds={"k": (0, 9), "m": (-3, 3), "s": (0, 5)})
    x = ou.simulate({"k": 2, "m": 1, "s": 0.5}, 600, 0.02, seed=1)["X"]
    days = pd.Series(x.to_numpy(), pd.bdate_range("2020-01-01", periods=601, tz="Europe/Berlin"))
    levy = "dX = -k*X dt + s dJ"
    jumpy = symsde.SDE(levy, "vg").simulate({"k": 1, "s": 1, "eta": 1}, 1200, 0.05, seed=1)
    months = jumpy.set_axis(pd.period_range("1900-01", periods=1201, freq="M"))
    bns, car1 = symsde.BNS(), symsde.CAR1()
    spiky = car1.simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 400, 0.5, seed=1)
    returns = bns.simulate(STUDY["params"], 400, 1 / 250, seed=1)
    realized = symsde.RealizedBNS()
    hidden = {"zeta": 0.04, "lambda": 60, "eta": 6e-4, "noise_var": 2e-9, "rho": -0.05}
    daily = realized.simulate(hidden, 600, 1 / 250, seed=1)
    pair = symsde.SDE("dX = a dW1; dY = b dW2; dW1*dW2 = r dt")
    noisy = symsde.SDE("dX = k*(m - X) dt + s dW; Y ~ normal(X, e)")
    forced = "dX = V dt; dV = (u - X - g*V) dt + s dW; V(0) ~ normal(0, 1)"
    swing = symsde.SDE(forced, covariates=["u"], hidden=["V"], interpolate="linear")
    many = ou.simulate({"k": 2, "m": 1, "s": 0.5, "sd(m)": 0.4}, 12, 0.04, paths=32, seed=1)
    visits = many.reset_index().iloc[5:].assign(who=lambda rows: "p" + rows["path"].astype(str))
    visits["time"] = pd.Timestamp("2021-03-01") + pd.to_timedelta(
        visits.index * 7 % 5 + visits["time"] * 200, "D"
    )
    dated = {"by": "who", "time": "time", "unit": "week"}
    counts = symsde.SDE(f"{ou.text}; Y ~ poisson(exp(X))", bounds={"m": (-3, 3)})
    cases = counts.simulate({"k": 0.4, "m": 1, "s": 0.6}, 70, 1, seed=1)["Y"]
    held = {"k": 0.4, "s": 0.6}
    return {
        "grid": lambda: counts.fit(cases.mask(cases.index == 7)),
        "extended": lambda: counts.fit(cases, likelihood="extended"),
        "particle": lambda: counts.fit(
            cases, likelihood="particle", method="bayes", fixed=held, draws=130, particles=64
        ),
        "panel": lambda: noisy.fit(visits[["who", "time", "X"]], **dated),
        "panel-each": lambda: ou.fit(many.drop(many.index[14:26]), each="m"),
        "panel-random": lambda: ou.fit(many, random="m", fixed={"k": 2}),
        "sde": lambda: ou.fit(days.mask(days.index.day == 13), 0.02, fixed={"m": 1}),
        "hybrid": lambda: ou.fit(x, method="hybrid", q=0.25, draws=2000),
        "bayes": lambda: ou.fit(x.to_numpy(), 0.02, method="bayes", draws=1600),
        "levy": lambda: symsde.SDE(levy, "nig").fit(months, 0.05, block=0.5),
        "own-law": lambda: symsde.SDE(levy, own_law()).fit(jumpy),
        "bns": lambda: bns.fit(returns.drop(returns.index[50])),
        "bns-proxy": lambda: bns.fit(returns.assign(V=1000 * returns["V"]), scale_proxy=True),
        "realized-bns": lambda: realized.fit(daily.drop(daily.index[50])),
        "car1": lambda: car1.fit(spiky),
        "log": lambda: symsde.SDE(r"d\ln S_t = k(m - \ln S_t)\,dt + s\,dB_t").fit(np.exp(x)),
        "correlated": lambda: pair.fit(pair.simulate({"a": 1, "b": 2, "r": 0.5}, 300, 0.1, seed=1)),
        "threshold": lambda: symsde.SDE("dX = (a*(X < c) - b) dt + s dW").fit(x),
        "kalman": lambda: noisy.fit(x.mask(x.index > 11.9) + np.cos(np.arange(601) ** 2) / 9),
        "hidden": lambda: swing.fit(
            swing.simulate({"g": 1, "s": 1}, 300, 0.2, seed=1, covariates=np.sin(np.arange(301)))
        ),
        "carma": lambda: symsde.CARMA(1, 0, "nig").fit(jumpy),
        "calendar": lambda: symsde.SDE(SEASONAL).fit(days),
        "unit": lambda: symsde.SDE(SEASONAL).fit(days.reset_index(name="X"), unit="week"),
    }


def record(fit):
    """Numbers that no later release may change."""
    return {
        "params": fit.params.tolist(),
        "intervals": fit.conf_int().fillna(0).to_numpy().ravel().tolist(),
        "nobs": [fit.nobs, fit.dt, len(fit.warnings)],
        "residuals": pd.DataFrame(fit.std_resid)
        .iloc[[0, 60, -1]]
        .fillna(0)
        .to_numpy()
        .ravel()
        .tolist(),
    }
