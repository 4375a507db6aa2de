"""One check for every likelihood: its parts agree with each other and with differences."""

from itertools import product

import numpy as np
import pytest

from symsde import SDE, Law, RealizedBNS
from symsde.data.timing import Timing
from symsde.inference.noise.comparison import _Located
from symsde.laws.family import Parameter
from symsde.laws.law import family_of
from symsde.likelihoods import m_functions
from symsde.likelihoods.gaussian.orders import likelihood_of
from symsde.likelihoods.gaussian.transitions import read_transitions
from symsde.likelihoods.law import LawLikelihood
from symsde.likelihoods.realized import RealizedVariance
from symsde.optimize.links import Linked

NIG, LINE = Law("nig", eta=2, rho=-0.3), (-np.inf, np.inf)
RNG = np.random.default_rng(0)
X, EQUAL, UNEVEN = NIG.rvs(300, seed=RNG), np.ones(300), RNG.uniform(0.5, 2, 300)


def gaussian(order):
    model, truth = SDE("dX = k*(m - X) dt + s*sqrt(X) dW"), {"k": 2, "m": 1, "s": 0.4}
    steps = read_transitions(
        model._system, model.simulate(truth, 300, UNEVEN / 10, seed=0), Timing()
    )
    return likelihood_of(steps, order, model._bounds, {}), [1.7, 1.1, 0.45]


def realized(theta):
    model = RealizedBNS(len(theta) // 2 - 1)
    days = model.simulate(dict(zip(model.param_names, theta, strict=True)), 300, 0.01, seed=0)
    rv = np.where(np.arange(300) % 17 == 3, np.nan, days["RV"].iloc[1:])
    return RealizedVariance.of(model.param_names, rv, 0.01, {}), 1.2 * np.array(theta)


def law(smooth, durations):
    family = family_of(NIG)
    m = m_functions.smooth(family) if smooth else family.slopes
    terms = m_functions.over_blocks(m, X, durations, is_density=not smooth)
    return LawLikelihood.of(terms, len(X), family.parameters, []), [1.5, -0.2]


def located():
    own = [Parameter(name, LINE, LINE, (1,)) for name in ("location", "scale")]
    parameters = [*own, *family_of(NIG).parameters]
    terms = _Located(family_of(NIG), parameters, X, -np.inf).terms
    return LawLikelihood.of(terms, len(X), parameters, []), [0.1, 1.2, 1.5, -0.2]


CASES = {
    **{f"order {order}": (gaussian, order) for order in (1, 2, "exact-moments")},
    "one factor": (realized, [0.04, 10, 6e-4, 1e-8]),
    "two factors": (realized, [0.04, 3, 4e-4, 40, 4e-4, 1e-8]),
    "law": (law, False, EQUAL),
    "law, uneven": (law, False, UNEVEN),
    "smooth": (law, True, EQUAL),
    "smooth, uneven": (law, True, UNEVEN),
    "located": (located,),
}


def assert_derivatives(evaluate, theta):
    """In units of the information, where the differences are good to about 1e-8."""
    at = evaluate(theta)
    units = 1 / np.sqrt(at.information.diagonal())
    for i, move in enumerate(np.diag(1e-4 * units)):
        up, down = evaluate(theta + move), evaluate(theta - move)
        assert (up.value - down.value) / 2e-4 == pytest.approx(at.score[i] * units[i], abs=1e-6)
        bend = (up.score - down.score) * units / 2e-4
        assert bend == pytest.approx(at.hessian[i] * units * units[i], abs=1e-6)


@pytest.mark.parametrize("case", CASES)
def test_values_scores_and_hessians_agree(case):
    make, *arguments = CASES[case]
    likelihood, theta = make(*arguments)
    theta = np.array(theta)
    assert_derivatives(likelihood.evaluate, theta)
    at, scores = likelihood.evaluate(theta), np.hstack([*likelihood.scores(theta)])
    assert scores.sum(axis=1) == pytest.approx(at.score, rel=1e-9)
    assert likelihood.outer_scores(theta) == pytest.approx(scores @ scores.T, rel=1e-9)
    rows = np.array([theta, 1.05 * theta])
    assert likelihood.values(rows) == pytest.approx([likelihood.evaluate(r).value for r in rows])


@pytest.mark.parametrize(("smooth", "durations"), [*product([False, True], [EQUAL, UNEVEN])])
def test_an_m_function_has_its_derivatives_in_the_increments(smooth, durations):
    """These carry the equation's error into the law's."""
    family = family_of(NIG)
    m = m_functions.smooth(family) if smooth else family.slopes
    down, at, up = (
        m_functions.over_blocks(m, X + shift, durations, not smooth)((1.5, -0.2))
        for shift in (-1e-5, 0, 1e-5)
    )
    assert (up.value - down.value) / 2e-5 == pytest.approx(at.gradient[0], abs=1e-6)
    assert (up.gradient - down.gradient) / 2e-5 == pytest.approx(at.hessian[:, 0], abs=1e-6)


def test_rounded_durations_keep_the_density():
    likelihood, (eta, rho) = law(False, UNEVEN)
    exact = [NIG.logpdf(x, t, eta=eta, rho=rho) for x, t in zip(X, UNEVEN, strict=True)]
    errors = likelihood.terms((eta, rho)).value - exact
    assert 0 < np.abs(errors).mean() < 0.004


@np.errstate(all="ignore")
def test_links_carry_the_derivatives():
    likelihood, theta = located()
    linked = Linked(likelihood, *likelihood.space.domain)
    z = linked.link(np.array(theta))
    assert z == pytest.approx([0.1, 1.2, np.log(1.5), np.log(0.8 / 1.2)])
    assert linked.inverse(z)[0] == pytest.approx(theta)
    assert_derivatives(linked.evaluate, z)
