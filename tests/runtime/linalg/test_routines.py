"""The prebuilt routines for small matrices."""

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from symsde.linalg.exponential import mean_rates
from symsde.linalg.spectrum import spectrum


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
