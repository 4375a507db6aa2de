"""The runtime's own compiled parts, and its threads."""

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from symsde import CAR1, SDE, ParameterError
from symsde.linalg.exponential import mean_rates
from symsde.linalg.spectrum import spectrum

CKLS = SDE("dX = k*(m - X) dt + s*X^g dW")


@given(size=st.integers(1, 12), seed=st.integers(0, 99))
def test_the_spectrum_is_that_of_the_correlations(size, seed):
    rng = np.random.default_rng(seed)
    rows = rng.normal(size=(size + 1, rng.integers(1, 20))) * 10 ** rng.uniform(
        -50, 50, (size + 1, 1)
    )
    matrix, used = rows @ rows.T, rng.permutation(size + 1)[:size]
    values, vectors = spectrum(matrix, used)
    own = matrix[np.ix_(used, used)]
    unit = 1 / np.sqrt(own.diagonal())
    assert values == pytest.approx(np.linalg.eigvalsh(own * np.outer(unit, unit)), abs=1e-13)
    assert vectors.T @ own @ vectors == pytest.approx(np.diag(values), abs=1e-13)


@pytest.mark.parametrize("h", [1e-12, 0.3, 25.0])
def test_the_matrix_exponential_and_its_derivatives(h):
    """For M(p, q) = A + p B + q C + p q D, at 0."""
    A, B, C, D = np.random.default_rng(0).normal(size=(4, 3, 3)) / 3
    found = np.empty((1, 6, 9))
    mean_rates(np.array([A, B, C, 0 * D, D, 0 * D]), 2, np.array([h]), np.arange(9), found)
    with mpmath.workdps(50):
        A, B, C, D = map(mpmath.matrix, (A, B, C, D))

        def rate(p, q):
            return (mpmath.expm(h * (A + p * B + q * C + p * q * D)) - mpmath.eye(3))[0, 1] / h

        orders = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
        expected = [float(mpmath.diff(rate, (0, 0), order)) for order in orders]
    assert found[0, :, 1] == pytest.approx(expected, rel=1e-11, abs=0)


def test_any_number_of_threads_gives_the_same_digits(monkeypatch):
    x = CKLS.simulate({"k": 2, "m": 1, "s": 0.3, "g": 0.7}, 700_000, 0.01, seed=0)["X"].to_numpy()
    found = set()
    for threads in "1237":
        monkeypatch.setenv("SYMSDE_THREADS", threads)
        fit = CKLS.fit(x, 0.01)
        found.add((fit.llf, *fit.params, *fit.bse, fit.resid.to_numpy().tobytes()))
    assert len(found) == 1
    k, m, s, g = fit.params
    variance = 0.01 * (s * x[:-1] ** g) ** 2
    errors = np.diff(x) - 0.01 * k * (m - x[:-1])
    assert fit.resid.to_numpy() == pytest.approx(errors, abs=1e-14)
    assert fit.llf == pytest.approx(
        -np.sum(np.log(2 * np.pi * variance) + errors**2 / variance) / 2
    )


def test_a_maximum_over_pieces_keeps_its_position(monkeypatch):
    monkeypatch.setenv("SYMSDE_THREADS", "3")
    y = CAR1().simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 400_000, 1, seed=0)["Y"].to_numpy()
    fit = CAR1().fit(y, 1, cov="none")
    assert fit.params["a"] == pytest.approx(-np.log((y[1:] / y[:-1]).min()), rel=1e-13)
    assert fit._fitted.steps.fastest_fall()[1] == (y[1:] / y[:-1]).argmin()


def test_a_bad_number_of_threads_is_refused(monkeypatch):
    monkeypatch.setenv("SYMSDE_THREADS", "many")
    with pytest.raises(ParameterError, match="SYMSDE_THREADS"):
        CKLS.loglike({"k": 2, "m": 1, "s": 0.3, "g": 0.7}, np.linspace(1, 2, 10**6), 0.01)
