"""Studies: two cores beside one, and the BNS study beside the same in vectorised NumPy."""

import numpy as np
from scipy.signal import lfilter
from speed.bns import PAPER
from timing import cores, race, report

import symsde

N, DT = 8000, 1 / 250


def numpy_study(reps, batch=20):
    """Exact paths, many at a time, and the explicit estimates. Neither side computes errors."""
    nu, alpha, lam, mu, beta, rho = PAPER.values()
    rng, g, rows = np.random.default_rng(0), np.exp(-lam * DT), []
    for _ in range(reps // batch):
        step = np.repeat(np.arange(batch * N), rng.poisson(nu * lam * DT, batch * N))
        size = rng.exponential(1 / alpha, len(step))
        decayed = size * np.exp(-lam * DT * rng.random(len(step)))
        Z, U = (np.bincount(step, w, batch * N).reshape(batch, N) for w in (size, decayed))
        start = rng.gamma(nu, 1 / alpha, (batch, 1))
        v1 = lfilter([1], [1, -g], U, zi=g * start)[0]
        v0 = np.hstack([start, v1[:, :-1]])
        Y = ((1 - g) * v0 + Z - U) / lam
        x = mu * DT + beta * Y + np.sqrt(Y) * rng.standard_normal(Y.shape) + rho * Z
        rows.append(numpy_estimates(v0, v1, x))
    return np.vstack(rows)


def numpy_estimates(v0, v1, x):
    w = v0 - v0.mean(axis=1, keepdims=True)
    variance = (w * w).mean(axis=1)
    g = (v1 * w).mean(axis=1) / variance
    lam, zeta = -np.log(g) / DT, (v1.mean(axis=1) - g * v0.mean(axis=1)) / (1 - g)
    R, eps = v1 - g[:, None] * v0 - ((1 - g) * zeta)[:, None], (1 - g) / lam
    eta = (R * R).mean(axis=1) / (1 - g**2)
    beta = (x * w).mean(axis=1) / (eps * variance)
    rho = ((x * R).mean(axis=1) - beta * eta * lam * eps**2) / (2 * eta * lam * eps)
    drift = x.mean(axis=1) - beta * (eps * v0.mean(axis=1) + zeta * (DT - eps))
    return np.c_[zeta**2 / eta, zeta / eta, lam, drift / DT - rho * lam * zeta, beta, rho]


def run() -> None:
    reps = 4000

    def ours(workers):
        with cores(2):
            options = {"fit": {"cov": "none"}, "workers": workers}
            return symsde.study(symsde.BNS(), PAPER, N, DT, reps, **options)

    assert np.allclose(ours(2).table()["sd"], numpy_study(reps).std(axis=0), rtol=0.07)
    title = f"BNS study, {reps:,} paths of {N:,}, two cores"
    report(title, *race(lambda: ours(2), lambda: ours(1), 3), "one core")
    report(title, *race(lambda: ours(2), lambda: numpy_study(reps), 3), "NumPy")
