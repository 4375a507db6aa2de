"""The formulas that users can ask for."""

import numpy as np
import pytest
import sympy as sp
from bns_reference import DT, PAPER

from symsde import BNS, ParameterError


def value(expression, **numbers):
    symbols = sorted(expression.free_symbols, key=str)
    function = sp.lambdify(symbols, expression, cse=True)
    return np.asarray(function(*(numbers[symbol.name] for symbol in symbols)), float)


@pytest.fixture(scope="module")
def sample():
    path = BNS().simulate(PAPER, n=500, dt=DT, seed=3)
    x, v0, v1 = path["X"].to_numpy()[1:], path["V"].to_numpy()[:-1], path["V"].to_numpy()[1:]
    d = v1 - v0
    cov = np.cov([v0, d, x], bias=True)
    moments = {"mean_v": v0.mean(), "mean_d": d.mean(), "mean_x": x.mean(), "var_v": cov[0, 0]}
    moments |= {"cov_dv": cov[0, 1], "var_d": cov[1, 1], "cov_xv": cov[0, 2], "cov_xd": cov[1, 2]}
    return path, {"x": x, "v0": v0, "v1": v1}, moments


@pytest.mark.parametrize(
    "order", [(1, 0, 0), (0, 2, 0), (0, 0, 3), (2, 1, 1), (3, 0, 1), (1, 3, 0)]
)
def test_trivariate_cumulants_are_integrals_of_the_weights(order):
    n, m, _ = order
    s, total = sp.Symbol("s"), sum(order)
    weights = ((1 - sp.exp(-256 * s)) / 256) ** n * sp.exp(-256 * m * s)
    of_law = 2.56 * sp.factorial(total - 1) / 64**total
    expected = float(256 * total * of_law * sp.Integral(weights, (s, 0, DT)).evalf(20))
    assert value(BNS().derive("cumulant", *order), **PAPER, dt=DT) == pytest.approx(
        expected, 1e-11, 0
    )


def test_moments_match_the_kernels():
    model = BNS()
    stationary = value(model.derive("moment", 2, 1), **PAPER, dt=DT)
    conditional = value(model.derive("conditional-moment", 1, 2), **PAPER, dt=DT, v0=0.1)
    assert stationary == pytest.approx(model.moment(2, 1, PAPER, DT), 1e-10, 0)
    assert conditional == pytest.approx(model.moment(1, 2, PAPER, DT, v0=0.1), 1e-10, 0)


def test_the_root_solves_the_papers_equations(sample):
    path, series, moments = sample
    model = BNS(None)
    root = value(model.derive("root"), **moments, dt=DT).ravel()
    assert root == pytest.approx(model.fit(path).params.to_numpy(), rel=1e-9)
    for function in model.derive("estimating-functions"):
        terms = value(function, **dict(zip(model.param_names, root, strict=True)), **series, dt=DT)
        assert abs(terms.mean()) < 1e-11 * terms.std()


def test_the_jacobian_is_the_roots_derivative(sample):
    *_, moments = sample
    root, jacobian = BNS("ig").derive("root"), value(BNS("ig").derive("jacobian"), **moments, dt=DT)
    for column, (name, at) in zip(jacobian.T, moments.items(), strict=True):
        up, down = (value(root, **moments | {name: at * f}, dt=DT) for f in (1.0001, 0.9999))
        assert column == pytest.approx((up - down).ravel() / (0.0002 * at), rel=1e-5)


def test_the_covariance_matches_the_kernel():
    found = value(BNS().derive("covariance"), **PAPER, dt=DT)
    assert found == pytest.approx(BNS().asymptotic_cov(PAPER, DT).to_numpy(), rel=1e-8)


def test_formulas_use_plain_symbols():
    zeta, dt, lam = sp.symbols("zeta dt lambda")
    assert sp.simplify(BNS(None).derive("cumulant", 0, 0, 1) - lam * zeta * dt) == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["rot"], "Did you mean 'root'"),
        (["moment", 1], "takes 2 orders"),
        (["moment", 9, 9], "limit"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(ParameterError, match=message):
        BNS().derive(*arguments)
