"""The increments that a law is fitted to, and how the fit depends on them."""

import numpy as np
import pytest

from symsde import Law
from symsde.data.clock import read_clock
from symsde.data.table import as_table
from symsde.data.timing import Timing
from symsde.inference.noise.blocks import Blocks
from symsde.inference.noise.law_fit import _with_secant, fit_law
from symsde.laws.law import family_of


def test_a_block_lasts_as_long_as_the_steps_that_end_in_it():
    steps = np.array([0.4, 0.5, 0.3, 0.7, 1.6, 0.2, 0.3, 0.4])
    clock = read_clock(as_table(np.zeros(9), ["X"], copy=True), Timing(steps), None, fewest=2)
    blocks = Blocks.of(clock, 1)
    assert blocks.ends.tolist() == [2, 4, 7]
    assert blocks.durations == pytest.approx([0.9, 1.0, 2.1])
    assert blocks.sums([steps[:3], steps[3:]]) == pytest.approx([0.9, 1.0, 2.1, 0.4])


@np.errstate(all="ignore")
def test_where_a_density_is_smooth_the_secant_is_the_tangent():
    law, durations = Law("nig", eta=2, rho=-0.3), np.ones(300)
    family, x = family_of(law), law.rvs(300, seed=0)
    found = fit_law(family, list(family.parameters), x, durations, "likelihood")
    secant = _with_secant(family, x, durations, found).terms.hessian[:, 0]
    # They differ by a sixth of 0.03 squared, times a third derivative that is under 10.
    assert secant == pytest.approx(found.terms.hessian[:, 0], abs=1.5e-3)
