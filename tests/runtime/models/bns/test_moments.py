"""Moments and asymptotic covariance: reference values, and accuracy over the range of steps."""

import numpy as np
import pytest
from bns_reference import DT, PAPER, PAPER_IG, Generator, paper_covariance
from hypothesis import example, given, settings
from hypothesis import strategies as st
from oracle import log_uniform

from symsde import BNS, EstimationError, ParameterError

SHARED = {
    "lambda": log_uniform(0.1, 1000),
    "mu": st.floats(-2, 2),
    "beta": st.floats(-5, 5),
    "rho": st.floats(-1, 1),
}
PARAMS = st.one_of(
    st.fixed_dictionaries({"nu": log_uniform(0.2, 50), "alpha": log_uniform(5, 500), **SHARED}),
    st.fixed_dictionaries({"delta": log_uniform(0.05, 2), "gamma": log_uniform(2, 30), **SHARED}),
)


def model_of(params):
    return BNS("gamma" if "nu" in params else "ig")


@pytest.mark.parametrize(
    ("params", "expected"),
    [
        (PAPER, [4.860653004, 124.5817825, 649.6335905, 7.355995046, 253.1452274, 0.5255538128]),
        (
            PAPER_IG,
            [0.3796531719, 10.59157708, 649.6335905, 7.993142181, 272.1568064, 0.5618715007],
        ),
    ],
)
def test_reference_standard_deviations(params, expected):
    cov = model_of(params).asymptotic_cov(params, dt=DT)
    assert list(cov.index) == list(cov.columns) == list(params)
    assert np.sqrt(np.diag(cov)) == pytest.approx(expected, rel=1e-9)


def test_published_correlations():
    cov = BNS().asymptotic_cov(PAPER, dt=DT).to_numpy()
    correlation = cov / np.sqrt(np.outer(np.diag(cov), np.diag(cov)))
    published = [
        0.89,
        0.41,
        0.03,
        0.09,
        -0.02,
        0.4,
        0.03,
        0.09,
        -0.03,
        0.06,
        0.22,
        0,
        -0.75,
        0.06,
        -0.57,
    ]
    assert correlation[np.triu_indices(6, 1)] == pytest.approx(published, abs=0.005)


@pytest.mark.parametrize(
    ("n", "m", "expected"),
    [
        (0, 0, 1),
        (1, 0, 0.000624),
        (2, 0, 1.73378290645355e-4),
        (1, 1, -5.59278507892329e-5),
        (4, 0, 1.16267045130001e-7),
        (2, 2, 5.92498152378863e-7),
    ],
)
def test_reference_moments(n, m, expected):
    assert BNS().moment(n, m, PAPER, dt=DT) == pytest.approx(expected, rel=1e-13, abs=0)


@given(
    params=PARAMS, decay=log_uniform(1e-8, 30), v0=st.none() | st.just(0.0) | log_uniform(1e-4, 1)
)
@example(params=PAPER, decay=1e-8, v0=0.0)
@example(params=PAPER_IG, decay=30, v0=None)
def test_moments_agree_with_the_matrix_exponential(params, decay, v0):
    dt = decay / params["lambda"]
    exact = Generator(params, dt, 4)
    # With every coefficient positive nothing cancels, which gives each moment its natural scale.
    scale = Generator({name: abs(value) for name, value in params.items()}, dt, 4)
    for n, m in exact.basis:
        error = model_of(params).moment(n, m, params, dt, v0) - exact.moment(n, m, v0)
        assert abs(error) <= 1e-10 * scale.moment(n, m, v0) + 1e-300, (n, m)


@pytest.mark.parametrize(("params", "decay"), [(PAPER, 1e-8), (PAPER_IG, 1.0), (PAPER, 30)])
def test_higher_orders_agree_with_the_matrix_exponential(params, decay):
    dt = decay / params["lambda"]
    exact = Generator(params, dt, 8)
    for n, m, v0 in [(8, 0, None), (4, 4, 0.03), (0, 5, None)]:
        found = model_of(params).moment(n, m, params, dt, v0)
        assert found == pytest.approx(float(exact.moment(n, m, v0)), rel=1e-10, abs=0)


@settings(max_examples=40)
@given(params=PARAMS, decay=log_uniform(1e-6, 10))
@example(params=PAPER, decay=1e-6)
@example(params=PAPER_IG, decay=10)
def test_covariance_agrees_with_the_papers_route(params, decay):
    dt = decay / params["lambda"]
    exact = np.array(paper_covariance(params, dt).tolist(), float)
    error = model_of(params).asymptotic_cov(params, dt).to_numpy() - exact
    assert (np.abs(error) <= 1e-8 * np.sqrt(np.outer(np.diag(exact), np.diag(exact)))).all()


def test_general_cumulants_reproduce_a_law():
    general = {"zeta": 2.56 / 64, "eta": 2.56 / 64**2} | dict(list(PAPER.items())[2:])
    higher = [2 * 2.56 / 64**3, 6 * 2.56 / 64**4, 24 * 2.56 / 64**5]
    free, gamma = BNS(None), BNS("gamma")
    cov = free.asymptotic_cov(general, DT, cumulants=higher).iloc[2:, 2:].to_numpy()
    assert cov == pytest.approx(gamma.asymptotic_cov(PAPER, DT).iloc[2:, 2:].to_numpy())
    assert free.moment(2, 0, general, DT) == pytest.approx(
        gamma.moment(2, 0, PAPER, DT), rel=1e-10, abs=0
    )
    fifth = free.moment(3, 2, general, DT, cumulants=higher)
    assert fifth == pytest.approx(gamma.moment(3, 2, PAPER, DT), rel=1e-10, abs=0)
    with pytest.raises(ParameterError, match=r"cumulants=\[K3\]"):
        free.moment(3, 0, general, DT)
    with pytest.raises(ParameterError, match=r"cumulants=\[K3, K4\]"):
        free.asymptotic_cov(general, DT)
    with pytest.raises(ParameterError, match="No law has"):
        free.asymptotic_cov(general, DT, cumulants=[1.0, 1e-9])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"nu": -1}, "nu in params must be positive"),
        ({"lambda": 0}, "lambda in params must be positive"),
        ({"rho": np.nan}, "rho in params must be finite"),
        ({"mu": "1"}, "must be a number"),
        ({"lamda": 1}, "Did you mean 'lambda'"),
    ],
)
def test_parameters_outside_their_domain(change, message):
    for call in (BNS().asymptotic_cov, lambda params, dt: BNS().moment(1, 1, params, dt)):
        with pytest.raises(ParameterError, match=message):
            call(PAPER | change, DT)


def test_other_bad_arguments():
    with pytest.raises(ParameterError, match="lacks alpha, lambda"):
        BNS().moment(1, 0, {"nu": 1}, DT)
    with pytest.raises(ParameterError, match="whole number"):
        BNS().moment(1.5, 0, PAPER, DT)
    with pytest.raises(ParameterError, match="v0 is a variance"):
        BNS().moment(1, 0, PAPER, DT, v0=-1)
    with pytest.raises(ParameterError, match="Did you mean 'gamma'"):
        BNS("Gama")
    with pytest.raises(EstimationError, match="same unit of time"):
        BNS().asymptotic_cov(PAPER, dt=250)
