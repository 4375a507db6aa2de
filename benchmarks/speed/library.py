"""The routines that symsde has of its own, each beside the one in SciPy or NumPy."""

import numpy as np
from ckls import DT, MODEL, path
from scipy import linalg, optimize
from sine import BOX, SINE, sine_path
from timing import best, cold, race, report

import symsde
from symsde.data.timing import Timing
from symsde.likelihoods.gaussian.orders import likelihood_of
from symsde.likelihoods.gaussian.transitions import read_transitions
from symsde.linalg.exponential import mean_rates
from symsde.linalg.spectrum import spectrum
from symsde.optimize import local_maximum


def newton() -> None:
    """From the same start, with the same compiled derivatives, in units of the standard errors."""
    steps = read_transitions(MODEL._system, path(100_000), Timing(DT))
    likelihood = likelihood_of(steps, 1, MODEL._bounds, {})
    start = likelihood.start_values().rows[0]
    units, last = 1 / np.sqrt(likelihood.evaluate(start).information.diagonal()), {}

    def at(z):
        if (key := z.tobytes()) not in last:
            last.clear()
            last[key] = likelihood.evaluate(start + units * z)
        return last[key]

    def peer():
        return optimize.minimize(
            lambda z: (-at(z).value, -at(z).score * units),
            0 * start,
            jac=True,
            hess=lambda z: -at(z).hessian * np.outer(units, units),
            method="trust-exact",
        )

    def ours():
        return local_maximum(likelihood, start)

    assert np.isclose(ours().at.value, -peer().fun, rtol=0, atol=1e-6)
    report("Local maximum of CKLS, n = 100,000", *race(ours, peer, 10), "trust-exact")


def eigenvectors() -> None:
    rows = np.random.default_rng(0).normal(size=(4, 20))
    matrix, used = rows @ rows.T, np.arange(4)

    def peer():
        unit = 1 / np.sqrt(matrix.diagonal())
        values, vectors = np.linalg.eigh(matrix * np.outer(unit, unit))
        return values, unit[:, None] * vectors

    assert np.allclose(spectrum(matrix, used)[0], peer()[0])
    times = race(
        lambda: [spectrum(matrix, used) for _ in range(1000)],
        lambda: [peer() for _ in range(1000)],
        10,
    )
    report("1,000 scaled eigendecompositions, 4 x 4", *times, "eigh")


def exponential() -> None:
    """SciPy gets the derivatives in one parameter from a block triangular matrix."""
    rng = np.random.default_rng(0)
    jet, h, found = rng.normal(size=(3, 4, 4)), rng.uniform(0.1, 1, 1000), np.empty((1000, 3, 16))
    (M, first, second), zero = jet, np.zeros((4, 4))
    blocks = np.block([[M, 2 * first, second], [zero, M, first], [zero, zero, M]])

    def ours():
        mean_rates(jet, 1, h, np.arange(16), found)

    def peer():
        return linalg.expm(h[:, None, None] * blocks)[:, :4, 8:] / h[:, None, None]

    ours()
    assert np.allclose(found[:, 2], peer().reshape(-1, 16))
    report("1,000 exponentials, 4 x 4, with two derivatives", *race(ours, peer, 10), "expm")


def candidates() -> None:
    model, x = symsde.SDE(SINE, bounds=BOX), sine_path(10_000, seed=0).to_numpy()
    importing = min(cold("", "import scipy.stats.qmc") for _ in range(3))
    whole = best(lambda: model.fit(x, 1e-4), 10)
    report("A whole global fit, n = 10,000", whole, importing, "importing qmc")


def run() -> None:
    newton()
    eigenvectors()
    exponential()
    candidates()
