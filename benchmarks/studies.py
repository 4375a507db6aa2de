"""Monte Carlo studies too large for the tests: all of them, or those named."""

import sys
from collections import Counter

import hidden_states
import nonlinear_states
import numpy as np
import pandas as pd
import panels as designs
from cir import CIR, DT, exact_paths
from cir import TRUTH as CIR_TRUTH
from scipy.signal import lfilter
from sine import BOX, SINE, TRUTH, sine_path
from speed.bns import PAPER as BNS_TRUTH
from speed.yuima import OU_VG, OU_VG_TRUTH

import symsde
from symsde.optimize import local_maximum
from symsde.studies.design import stream
from symsde.symbolic.errors import collected_warnings

PATHS = 1000


def values(title, task, paths=PATHS):
    found, kinds = [], Counter()
    for index in range(paths):
        with collected_warnings() as caught:
            try:
                found.append(task(stream(2024, index)))
            except symsde.SymsdeError as error:
                caught.append(error)
        kinds.update(type(each).__name__ for each in caught)
    print(f"\n{title}, {paths:,} paths. Warnings and failures: {dict(kinds) or 'none'}")
    return found


def ou_path(k, dt, n, sd, rng):
    """Exact and stationary, with mean 0 and the deviation `sd`."""
    decay, noise = np.exp(-k * dt), rng.normal(0, sd, n + 1)
    noise[1:] *= np.sqrt(1 - decay**2)
    return lfilter([1], [1, -decay], noise)


def coverage():
    ckls = {"k": 1, "m": 1, "s": 0.3, "g": 0.7}
    skewed = {"k": 0.5, "m": 0.3, "s": 0.4, "b": 0.3, "eta": 1, "rho": -0.4}
    for model, truth, n, dt in [
        (symsde.SDE("dX = k*(m - X) dt + s*X^g dW"), ckls, 20_000, 0.01),
        (OU_VG, OU_VG_TRUTH, 50_000, 0.02),
        (symsde.SDE("dX = k*(m - X) dt + s*exp(b*tanh(X)) dJ", noise="nig"), skewed, 50_000, 0.02),
        (symsde.BNS("gamma"), BNS_TRUTH, 8000, 1 / 250),
    ]:

        def task(rng, model=model, truth=truth, n=n, dt=dt):
            path, covered = model.simulate(truth, n, dt, seed=rng), {}
            for cov in ("robust", "model"):
                for name, (lower, upper) in model.fit(path, cov=cov).conf_int().iterrows():
                    covered[cov, name] = lower < truth[name] < upper
            return covered

        found = pd.DataFrame(values(f"Coverage of 95% intervals, {model}", task)).mean()
        print(pd.Series(found.to_dict()).unstack().round(3))


def coarse():
    # exp of an OU process has a nonlinear drift, and can be drawn exactly.
    bent = symsde.SDE("dX = X*(k*(log(m/X)) + s^2/2) dt + s*X dW")
    rng, truth = np.random.default_rng(2024), pd.Series(CIR_TRUTH)
    for model, paths, orders in [
        (CIR, exact_paths(20_000, PATHS, rng), [1, 2, 3, 4, "exact-moments"]),
        (bent, [np.exp(ou_path(2, DT, 20_000, 0.25, rng)) for _ in range(200)], [1, 2, 3, 4]),
    ]:
        rows = {}
        for order in orders:
            with collected_warnings():
                fits = [model.fit(x, DT, order=order) for x in paths]
            errors = pd.DataFrame([fit.params / truth - 1 for fit in fits])
            covered = [truth.between(*fit.conf_int().T.to_numpy()) for fit in fits]
            parts = {
                "bias in %": 100 * errors.mean(),
                "its error": 100 * errors.sem(),
                "coverage": pd.DataFrame(covered).mean(),
                "share": pd.Series({"warned": np.mean([bool(fit.warnings) for fit in fits])}),
            }
            rows[order] = pd.concat(parts)
        print(f"\n{model} at k*dt = 0.5, n = 20,000\n{pd.DataFrame(rows).T.round(3).to_string()}")


def span():
    model, truth = symsde.SDE("dX = k*(m - X) dt + s dW"), pd.Series({"k": 0.036, "m": 0, "s": 1})

    def task(rng):
        fit = model.fit(ou_path(0.036, 1 / 12, 720, 0.072**-0.5, rng), 1 / 12)
        table = fit.correct_bias(seed=rng)
        return {
            "estimate of k": table.loc["k", "estimate"],
            "corrected k": table.loc["k", "corrected"],
            **truth.between(*fit.conf_int().T.to_numpy()).add_prefix("plain covers "),
            **truth.between(table["lower"], table["upper"]).add_prefix("corrected covers "),
        }

    found = pd.DataFrame(values("OU with k = 0.036, monthly for 60 years", task))
    print(found.agg(["mean", "median"]).T.round(3))


def car1():
    model, truth = symsde.CAR1(), pd.Series({"a": 0.6, "sigma": 1, "gamma": 2})
    for h in (1, 0.5):

        def task(rng, h=h):
            ends = model.fit(
                model.simulate(truth, round(5000 / h), h, seed=rng), seed=rng
            ).conf_int()
            return truth.between(ends["lower"], ends["upper"])

        print(pd.DataFrame(values(f"Coverage of 95% intervals, CAR1, h = {h}", task)).mean())


def realized():
    truth = {"zeta": 0.04, "lambda": 25, "eta": 6.25e-4, "mu": 0.3, "beta": -0.5}
    model, arguments = symsde.RealizedBNS(), (5000, 1 / 250, PATHS, 2024)
    for rho in (0, -0.3):
        params = truth | {"rho": rho}
        print(f"\nRealizedBNS, 78 returns a day, rho = {rho}")
        print(symsde.study(model, params, *arguments, simulate={"intraday": 78}))

        def plug_in(rng, params=params):
            path = model.simulate(params, 5000, 1 / 250, seed=rng, intraday=78)[1:]
            return symsde.BNS(None).fit({"X": path["X"], "V": 250 * path["RV"]}).params

        print(pd.DataFrame(values("BNS with RV in place of V", plug_in, 200)).mean())


def optimal():
    model, n = symsde.BNS("gamma"), 8000
    found = symsde.study(model, BNS_TRUTH, n, 1 / 250, 10_000, 2024, fit={"method": "optimal"})
    theory = np.sqrt(np.diag(model.asymptotic_cov(BNS_TRUTH, 1 / 250, method="optimal")) / n)
    print(f"\nThe optimal estimator\n{found}\nSD over theory\n{found.table()['sd'] / theory}")


def search():
    season = symsde.SDE(
        "dX = k*(m + A*sin(w*t + phi) - X) dt + s dW",
        bounds={"k": (0.01, 20), "A": (0, 10), "w": (0.1, 30), "phi": (-7, 7)},
    )
    cycles = symsde.SDE(
        "dX = -k*X dt + s*exp(a*sin(w*t) + b*cos(v*X)) dW",
        bounds={"a": (-2, 2), "w": (0.1, 20), "b": (-2, 2), "v": (0.1, 20)},
    )
    seasonal = {"k": 2, "m": 1, "A": 0.6, "w": 2 * np.pi, "phi": 1, "s": 0.5}
    cyclic = {"k": 1, "s": 1, "a": 0.4, "w": 7, "b": 0.3, "v": 6}
    for model, truth, simulate in [
        (symsde.SDE(SINE, bounds=BOX), TRUTH, lambda rng: sine_path(10_000, rng)),
        (season, seasonal, lambda rng: season.simulate(seasonal, 5000, 0.01, seed=rng, x0=1)),
        (cycles, cyclic, lambda rng: cycles.simulate(cyclic, 5000, 0.002, seed=rng, x0=0)),
    ]:

        def task(rng, model=model, truth=truth, simulate=simulate):
            fit = model.fit(simulate(rng))
            start = np.array([truth[name] for name in model.param_names], float)
            with np.errstate(all="ignore"):
                return fit.llf >= local_maximum(fit._fitted.likelihood(), start).at.value - 1e-6

        print("Reached:", sum(values(f"The maximum found from the truth, {model}", task)))


def hybrid():
    model = symsde.SDE(SINE, bounds=BOX)

    def task(rng):
        path = sine_path(10_000, rng)
        fit = model.fit(path, method="hybrid", q=0.2, seed=rng)
        rows = {"maximum": model.fit(path).params, "initial": fit.initial, "two steps": fit.params}
        return pd.concat(rows)

    found = pd.DataFrame(values("The hybrid estimator, q = 0.2", task))
    print(found.agg(["mean", "std"]).T.unstack().round(4))


def bayes():
    model = symsde.SDE(SINE, bounds=BOX)

    def task(rng):
        path = sine_path(10_000, rng)
        start = {name: rng.uniform(*ends) for name, ends in BOX.items()}
        posterior = model.fit(path, method="bayes", start=start, seed=rng)
        return posterior.bse / model.fit(path, cov="model").bse

    found = pd.DataFrame(values("Posterior SD over asymptotic SD, from random starts", task, 200))
    print(found.agg(["min", "mean", "max"]).round(3))


def hidden():
    hidden_states.run()


def nonlinear():
    nonlinear_states.run()


def panels():
    for title, task in designs.TASKS.items():
        paths = 400 if task is designs.own_levels else PATHS
        every = pd.concat(values(title, task, paths)).astype(float)
        table = every.groupby(level=[*range(every.index.nlevels)], sort=False).mean()
        print(table.assign(ratio=table["bias"] / table["se"]).round(4), flush=True)


STUDIES = [
    coverage,
    coarse,
    span,
    hidden,
    nonlinear,
    panels,
    car1,
    realized,
    optimal,
    search,
    hybrid,
    bayes,
]

if __name__ == "__main__":
    by_name = {study.__name__: study for study in STUDIES}
    for name in sys.argv[1:] or by_name:
        by_name[name]()
