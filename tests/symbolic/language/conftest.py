"""Whether two texts are the same model."""

import numpy as np
import pytest

from symsde.data.expressions import evaluate
from symsde.symbolic.language.equations import read_system


def _numbers(system, values):
    drift = [evaluate(node, values) for node in system.drift]
    scale = np.array([[evaluate(node, values) for node in row] for row in system.scale], float)
    order = np.argsort(system.variables)
    return np.append(np.array(drift)[order], (scale @ scale.T)[order][:, order])


def same_model(text, plain, covariates=(), where_finite=False):
    """The same names, and at random points the same drift and covariance."""
    one, other = read_system(text, covariates), read_system(plain, covariates)
    assert sorted(one.variables) == sorted(other.variables)
    assert sorted(one.parameters) == sorted(other.parameters)
    assert bool(one.levy) == bool(other.levy)
    rng, names = np.random.default_rng(0), sorted(one.aliases)
    points = [dict(zip(names, rng.uniform(0.05, 0.55, len(names)), strict=True)) for _ in range(20)]
    with np.errstate(all="ignore"):
        found, expected = ([_numbers(each, point) for point in points] for each in (one, other))
    if where_finite:
        found = np.where(np.isfinite(found) & np.isfinite(expected), found, expected)
    np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-12)
    return np.isfinite(expected).all(axis=1).sum()


@pytest.fixture(scope="session")
def same():
    """It gives the number of points at which both have a value."""
    return same_model
