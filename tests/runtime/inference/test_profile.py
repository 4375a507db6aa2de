"""Profiles, against a search that uses no derivatives."""

import numpy as np
import pytest
from scipy import optimize

from symsde import SDE


def test_the_other_parameters_are_at_their_best_even_far_from_the_estimate():
    model = SDE("dX = k*(m - X) dt + s*X^g dW")
    x = model.simulate({"k": 1, "m": 2, "s": 0.3, "g": 0.7}, 3000, 0.01, seed=1, x0=2)["X"]
    fit, starts, changes = model.fit(x), x.to_numpy()[:-1], np.diff(x)

    def highest(s):
        """Given s and g, the drift is a weighted regression."""

        def loss(g):
            deviations = 0.1 * s * starts**g
            squares = np.polyfit(starts, changes, 1, w=1 / deviations, full=True)[1][0]
            return np.log(np.sqrt(2 * np.pi) * deviations).sum() + squares / 2

        return -optimize.minimize_scalar(loss, (0, 1), tol=1e-12).fun

    for found in (fit.profile("s"), fit.profile("s", [0.1, 0.25, 0.6])):
        assert found.to_numpy() == pytest.approx([*map(highest, found.index)], rel=0, abs=1e-6)
