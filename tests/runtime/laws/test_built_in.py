"""Each law's sampler, density, tails, characteristic function and cumulants agree."""

import pickle

import mpmath
import numpy as np
import pytest
from scipy import integrate, stats

from symsde import Law, ParameterError
from symsde.laws.family import by_differences
from symsde.laws.law import family_of, theta_of

LAWS = [
    Law("normal"),
    Law("vg", eta=1.5),
    Law("skewed-vg", eta=3, rho=-0.5),
    Law("nig", eta=1, rho=0.4),
    Law("bilateral-gamma", delta1=1.5, delta2=4),
    Law("nts", eta=1, rho=0.3, alpha=0.7),
    Law("hyperbolic", omega=1, rho=-0.3),
    Law("gh", omega=0.8, rho=0.3, p=-2.3),
    Law("t", nu=12),
    Law("gamma", gamma=3),
    Law("ig", gamma=2),
]
every_law = pytest.mark.parametrize("law", LAWS, ids=lambda law: law.name)


def expectation(law, t, function):
    """By the trapezoid rule in the logarithm of the distance from the centre."""
    distance = np.exp(np.arange(-30, 6, 0.02))
    x = family_of(law).centre(t, theta_of(law)) + np.concatenate([distance, -distance])
    return function(x) @ (law.pdf(x, t) * np.tile(distance, 2)) * 0.02


@every_law
@pytest.mark.parametrize("t", [0.4, 1])
def test_the_density_gives_the_cumulants_and_the_characteristic_function(law, t):
    mean = law.params.get("gamma", 0) ** 0.5 * t
    m = expectation(law, t, lambda x: (x - mean) ** np.arange(5)[:, None])
    assert m[:3] == pytest.approx([1, 0, t], abs=1e-9)
    assert law.cumulants(4, t) == pytest.approx([mean, t, m[3], m[4] - 3 * t**2], abs=1e-7)
    u = np.array([-1.3, 0, 0.4, 2])
    waves = expectation(law, t, lambda x: np.exp(1j * np.outer(u, x)))
    assert law.cf(u, t) == pytest.approx(waves, abs=1e-9)


@every_law
def test_tails_and_quantiles(law):
    p = np.array([1e-10, 0.01, 0.4, 0.9, 1 - 1e-6])
    x = law.ppf(p, 0.4)
    assert law.cdf(x, 0.4) == pytest.approx(p, rel=1e-9, abs=0)
    assert law.sf(x, 0.4) == pytest.approx(1 - p, rel=1e-9, abs=0)
    mass = integrate.fixed_quad(law.pdf, x[3], x[4], args=(0.4,), n=200)[0]
    assert mass == pytest.approx(p[4] - p[3], rel=1e-8)


@pytest.mark.parametrize("law", [*LAWS, Law("compound-poisson", gamma=2)], ids=lambda x: x.name)
@pytest.mark.parametrize("t", [1e-6, 0.4])
def test_the_sampler_follows_the_cdf(law, t):
    draws = law.rvs(10**6, t, seed=1)
    # At tiny steps, some laws keep most of their mass nearer to the centre than floats resolve.
    offsets = np.array([1e-12, 1e-9, 1e-7, 1e-6, 1e-5, 1e-3, 0.1, 0.5, 2])
    x = family_of(law).centre(t, theta_of(law)) + np.concatenate([-offsets, offsets])
    counts = (draws[:, None] <= x).sum(axis=0)
    lowest, highest = stats.binom.interval(1 - 1e-5, len(draws), law.cdf(x, t))
    assert ((lowest <= counts) & (counts <= highest)).all()


@pytest.mark.parametrize("law", LAWS[3:6], ids=lambda law: law.name)
def test_steps_of_many_lengths(law):
    rng = np.random.default_rng(0)
    t = np.concatenate([rng.uniform(0.2, 0.3, 5000), np.full(20_000, 0.7)])
    with np.errstate(all="ignore"):
        draws = family_of(law).draw(rng, t, t.shape, theta_of(law))
    assert stats.kstest(draws[5000:], lambda x: law.cdf(x, 0.7)).pvalue > 0.01
    assert np.mean(draws[:5000] ** 2 / t[:5000]) == pytest.approx(1, abs=4 * np.sqrt(22 / 5000))


@every_law
@pytest.mark.parametrize("t", [0.8, 1])
def test_derivatives_match_differences(law, t):
    family, x = family_of(law), np.array([0.3, 1.1, 4] + [-2] * ("gamma" not in law.params))
    with np.errstate(all="ignore"):
        exact = family.slopes(x, t, theta_of(law))
        rough = by_differences(family.log_density, family.parameters, x, t, theta_of(law))
    assert exact.gradient == pytest.approx(rough.gradient, rel=1e-5, abs=1e-6)
    assert exact.hessian == pytest.approx(rough.hessian, rel=1e-4, abs=1e-4)


def nig(x, eta, rho):
    """The textbook density, with alpha, beta, delta and mu chosen for mean 0 and variance 1."""
    gamma = mpmath.sqrt(mpmath.mpf(eta) / (1 - mpmath.mpf(rho) ** 2))
    beta = rho * gamma / mpmath.sqrt(1 - mpmath.mpf(rho) ** 2)
    alpha = mpmath.hypot(gamma, beta)
    delta = gamma**3 / alpha**2
    y = x + delta * beta / gamma
    r = mpmath.hypot(delta, y)
    return (alpha * delta / (mpmath.pi * r) * mpmath.besselk(1, alpha * r)) * mpmath.exp(
        delta * gamma + beta * y
    )


def vg(x, eta):
    order, z = mpmath.mpf(eta) - 0.5, abs(x) * mpmath.sqrt(2 * mpmath.mpf(eta))
    constant = mpmath.sqrt(2 * eta / mpmath.pi) / mpmath.gamma(eta)
    return constant * (z / 2) ** order * mpmath.besselk(order, z)


def bilateral(x, up, down):
    mean = 1 / mpmath.sqrt(1 / mpmath.mpf(up) + 1 / mpmath.mpf(down))
    up, down = (up, down) if x > 0 else (down, up)
    a, b, x = up / mean, down / mean, abs(mpmath.mpf(x))
    front = a**up * b**down / mpmath.gamma(up) * x ** (up + mpmath.mpf(down) - 1)
    return front * mpmath.exp(-a * x) * mpmath.hyperu(down, up + mpmath.mpf(down), (a + b) * x)


@pytest.mark.parametrize(
    ("name", "density", "params"),
    [
        *(("nig", nig, p) for p in [(1, 0), (1e-6, 0.3), (1e5, -0.5), (2, 0.999)]),
        *(("vg", vg, (eta,)) for eta in [1e-6, 0.5, 1, 60.2]),
        *(("bilateral-gamma", bilateral, p) for p in [(1e-4, 2e-4), (0.3, 2.1), (300.3, 0.8)]),
    ],
)
@mpmath.workdps(40)
def test_far_tails_and_extreme_shapes_against_mpmath(name, density, params):
    law = Law(name)(**dict(zip(Law(name).param_names, params, strict=True)))
    x = [-1e9, -800, -3, -1e-30, 1e-4, 0.7, 800, 1e6]
    exact = [float(mpmath.log(density(mpmath.mpf(value), *params))) for value in x]
    assert law.logpdf(x) == pytest.approx(exact, rel=1e-10, abs=1e-9)


@mpmath.workdps(20)
def test_the_nig_tail_where_scipy_fails():
    tail = mpmath.quad(lambda x: nig(x, 1, 0) * mpmath.exp(100), [100, 102, 110, 150])
    law = Law("nig", eta=1, rho=0)
    assert law.logsf(100) == pytest.approx(float(mpmath.log(tail)) - 100, rel=1e-12)
    assert law.cdf(100) == 1


@pytest.mark.parametrize("nu", [2.05, 5, 40, 3000])
def test_student_by_inversion(nu):
    law, theirs = Law("t", nu=nu), stats.t(nu, scale=np.sqrt(1 - 2 / nu))
    x = -np.array([0.01, 1, 5, 12, 30, 1e6 if nu < 50 else 35])
    assert law.logcdf(x) == pytest.approx(theirs.logcdf(x), rel=1e-10)
    assert law.logpdf(x) == pytest.approx(theirs.logpdf(x), rel=1e-10)
    assert law.logpdf(x, t=1 + 1e-8) == pytest.approx(theirs.logpdf(x), rel=1e-6)


def test_laws_that_contain_others():
    x = np.array([-40, -1, 0.2, 9])
    for wide, narrow in [
        (Law("nts", eta=2, rho=0.3, alpha=0.5), Law("nig", eta=2, rho=0.3)),
        (Law("gh", omega=2, rho=0.3, p=-0.5), Law("nig", eta=2, rho=0.3)),
        (Law("bilateral-gamma", delta1=2, delta2=2), Law("vg", eta=2)),
    ]:
        for t in (1e-6, 1, 50):
            assert wide.logpdf(x, t) == pytest.approx(narrow.logpdf(x, t), rel=1e-8)


def test_scipy_s_manner():
    law = Law("vg")(eta=0.3)
    assert np.ndim(law.pdf(1)) == np.ndim(law.rvs()) == 0
    assert law.rvs((2, 3), random_state=1).tolist() == law.rvs((2, 3), seed=1).tolist()
    assert law.cdf([[-np.inf, 0, np.inf]]) == pytest.approx(np.array([[0, 0.5, 1]]))
    assert law.ppf([0, 1]).tolist() == [-np.inf, np.inf]
    assert np.isnan([law.ppf(1.1), law.pdf(np.nan)]).all()
    assert law.pdf(0) == np.inf
    assert law.pdf(0, eta=1) == pytest.approx(np.sqrt(0.5))
    assert Law("t", nu=3.5).cumulants().tolist() == [0, 1, 0, np.inf]
    assert pickle.loads(pickle.dumps(law)).pdf(1) == law.pdf(1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Law("NIG"), "Did you mean 'nig'"),
        (lambda: Law("nig", eta=1).pdf(0), "no value for rho"),
        (lambda: Law("nig", rho=1), "strictly between -1 and 1"),
        (lambda: Law("vg", etta=1), "Did you mean 'eta'"),
        (lambda: Law("normal").pdf(0, t=0), "t must be positive"),
        (lambda: Law("normal").pdf("a"), "real numbers"),
        (lambda: Law("normal").cumulants(9), "limit is 8"),
    ],
)
def test_mistakes(call, message):
    with pytest.raises(ParameterError, match=message):
        call()
