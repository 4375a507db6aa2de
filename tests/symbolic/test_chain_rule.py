"""The chain rule on arrays, against SymPy's derivatives of the whole composition."""

import numpy as np
import pytest
import sympy as sp

from symsde.symbolic.chain_rule import chain_gradient, chain_hessian, chain_information

theta, v = sp.symbols("theta:3"), sp.symbols("v:2")
AT = dict(zip(theta, [0.3, -0.7, 1.1], strict=True))
#: Each term's outer function of v, and v as a function of theta.
TERMS = [
    (sp.exp(v[0]) * sp.sin(v[1]), [theta[0] * theta[1], theta[1] + theta[2] ** 3]),
    (v[0] ** 3 / v[1], [sp.cos(theta[0] * theta[2]), theta[2] * sp.exp(theta[1])]),
]


def derivative(expression, *variables, at=AT):
    for symbols in reversed(variables):
        expression = sp.derive_by_array(expression, symbols)
    return np.array(expression.subs(at).tolist(), float)


def test_a_sum_of_compositions():
    parts = []
    for outer, inner in TERMS:
        at = {symbol: value.subs(AT) for symbol, value in zip(v, inner, strict=True)}
        inside = derivative(inner, theta), derivative(inner, theta, theta)
        parts.append([*inside, derivative(outer, v, at=at), derivative(outer, v, v, at=at)])
    jacobian, second, gradient, hessian = map(np.array, zip(*parts, strict=True))
    wholes = [outer.subs(dict(zip(v, inner, strict=True))) for outer, inner in TERMS]
    assert chain_gradient(jacobian, gradient) == pytest.approx(derivative(sum(wholes), theta))
    expected = derivative(sum(wholes), theta, theta)
    assert chain_hessian(jacobian, second, gradient, hessian) == pytest.approx(expected)
    scores = np.array([derivative(whole, theta) for whole in wholes])
    products = gradient[:, None] * gradient[:, :, None]
    assert chain_information(jacobian, products) == pytest.approx(scores.T @ scores)
