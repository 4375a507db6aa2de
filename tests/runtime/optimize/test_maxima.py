"""Telling maxima apart."""

import numpy as np
import pytest

from symsde.likelihoods import Evaluation, ParameterSpace
from symsde.optimize import Maximum
from symsde.optimize.maxima import distinct

SPACE = ParameterSpace(["a"], np.array([-np.inf]), np.array([np.inf]))


@pytest.mark.parametrize("error", [1e-8, 1, 1e8])
def test_maxima_are_one_if_they_are_within_a_standard_error(error):
    def maximum(place, value):
        information = np.array([[error**-2.0]])
        at = Evaluation(np.array([place * error]), value, np.zeros(1), -information, information, 0)
        return Maximum(at, converged=True)

    found = distinct(SPACE, [maximum(0, -1.2), maximum(3, -0.5), maximum(0.5, -1)])
    assert [each.at.value for each in found] == [-0.5, -1]
