"""Studies of linear models with hidden states: the search, coverage, and the warning for noise."""

import warnings

import numpy as np
import pandas as pd

import symsde
from symsde.optimize import local_maximum

SEED = 2024
OU = "dX = k*(m - X) dt + s dW"
NOISY = symsde.SDE(f"{OU}; Y ~ normal(X, e)")
SWING = symsde.SDE("dX = V dt; dV = -(w^2*X + g*V) dt + s dW; Y ~ normal(X, e)")
PAIR = symsde.SDE(
    "dX = k*(m - X) dt + s dW1; dZ = c*(X - Z) dt + r dW2; A ~ normal(X, e); B ~ normal(Z, f)"
)


def noisy_ou(rng):
    k, n = 10 ** rng.uniform(-1, 1), rng.choice([100, 300, 1000])
    e = 10 ** rng.uniform(-1.5, 0.2) / np.sqrt(2 * k)
    return NOISY, {"k": k, "m": rng.normal(0, 10), "s": 1, "e": e}, n, 0.1


def oscillator(rng):
    w = 10 ** rng.uniform(-0.5, 0.8)
    g = w * 10 ** rng.uniform(-1.5, 0.3)
    e = 10 ** rng.uniform(-1.3, 0) / np.sqrt(2 * g * w * w)
    return SWING, {"w": w, "g": g, "s": 1, "e": e}, rng.choice([300, 1000]), 0.2


def carma(rng):
    w, n = 10 ** rng.uniform(-0.7, 0.2), rng.choice([500, 1500])
    g = w * 10 ** rng.uniform(-1.3, -0.3)
    a = np.poly([-g + 1j * w, -g - 1j * w, -(10 ** rng.uniform(-1.5, 0))]).real[1:]
    model, values = symsde.CARMA(3, 1), [*a, 10 ** rng.uniform(-1, 0.3), 1, 3]
    return (
        model,
        dict(zip(model.param_names, values, strict=True)),
        n,
        rng.exponential(0.5, n) + 0.01,
    )


def search(paths: int = 300) -> None:
    """Each path has parameters of its own."""
    for case in (noisy_ou, oscillator, carma):
        reached = 0
        for path in range(paths):
            model, truth, n, dt = case(rng := np.random.default_rng([SEED, path]))
            with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                fit = model.fit(model.simulate(truth, n, dt, seed=rng))
                start = np.array([truth[name] for name in model.param_names], float)
                reached += fit.llf > local_maximum(fit._fitted.likelihood(), start).at.value - 1e-3
        print(
            f"{case.__name__}: {reached} of {paths} reach the maximum found from the truth",
            flush=True,
        )


def coverage(paths: int = 1000, n: int = 2000, ahead: int = 5) -> None:
    """Uneven times, and a fifth of the cells missing."""
    for model, truth in [
        (NOISY, {"k": 2, "m": 1, "s": 1, "e": 0.2}),
        (SWING, {"w": 2, "g": 0.5, "s": 1, "e": 0.2}),
        (PAIR, {"k": 2, "m": 1, "s": 1, "c": 3, "r": 0.7, "e": 0.2, "f": 0.15}),
    ]:
        rows = []
        for path in range(paths):
            rng = np.random.default_rng([SEED, path])
            steps = rng.exponential(0.1, n)
            steps = np.append(steps, [np.median(steps)] * ahead)
            full = model.simulate(truth, n + ahead, steps, seed=rng)
            data = full[model.variables].iloc[: n + 1]
            with warnings.catch_warnings(action="ignore"):
                fit = model.fit(data.mask(rng.random(data.shape) < 0.2))
            bands = {name: (*ends, truth[name]) for name, ends in fit.conf_int().iterrows()}
            middle, last = (
                fit.smooth().iloc[n // 2],
                fit.forecast(ahead, paths=2000, seed=rng).conf_int().iloc[-1],
            )
            for name in model.states:
                bands[f"state {name}"] = *middle[name][["lower", "upper"]], full[name].iloc[n // 2]
            for name in model.variables:
                bands[f"forecast {name}"] = (
                    *(last[name] if len(model.variables) > 1 else last),
                    full[name].iloc[-1],
                )
            rows.append({name: low <= value <= high for name, (low, high, value) in bands.items()})
        print(pd.DataFrame(rows).mean().round(3).to_dict(), flush=True)


def noise_warning(paths: int = 1000) -> None:
    """The share of fits of OU that warn of measurement noise, for n = 1,000."""
    plain = symsde.SDE(OU)
    for k in (0.002, 0.02, 0.1, 0.2, 0.5, 1.5, 5):
        step, shares = np.sqrt(-np.expm1(-2 * k) / (2 * k)), []
        for e in (step, 0):
            frame = NOISY.simulate(
                {"k": k, "m": 0, "s": 1, "e": e}, 1000, 1, seed=SEED, paths=paths
            )
            with warnings.catch_warnings(action="ignore"):
                fits = [plain.fit(y, 1) for y in frame["Y"].unstack().to_numpy()]
            shares.append(np.mean(["measurement noise" in str(fit.warnings) for fit in fits]))
        print(f"k*dt = {k}: {shares[0]:.3f} with noise, {shares[1]:.3f} without", flush=True)


def run() -> None:
    noise_warning()
    coverage()
    search()
