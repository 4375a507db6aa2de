"""Recovered noise, the fit of its law, and the joint covariance."""

import numpy as np
import pandas as pd
import pytest
from replication import assert_calibrated, replicate
from scipy import stats

from symsde import SDE, BoundaryWarning, CoarseStepWarning, Law, MisfitWarning, SymsdeError

OU = "dX = a1*(a2 - X) dt + g dJ"
TRUTH = {"a1": 0.4, "a2": 0.25, "g": 0.25}
SKEWED = "dX = k*(m - X) dt + s*exp(b*tanh(X)) dJ"


@pytest.fixture(scope="module")
def path():
    return SDE(OU, "nig").simulate(TRUTH | {"eta": 2, "rho": 0.4}, 10_000, 0.05, seed=0)["X"]


def noise_steps(x, h, a1, a2, g):
    return (np.diff(x) - h * a1 * (a2 - x[:-1])) / g


@pytest.mark.parametrize(("h", "block"), [(0.05, 1), (0.3, 1), (0.07, 0.5), (None, 1)])
def test_increments_follow_the_intervals_exactly(path, h, block):
    ticks = (
        np.full(10_000, round(100 * h)) if h else np.random.default_rng(0).integers(1, 30, 10_000)
    )
    fit = SDE(OU).fit(path.to_numpy() * 0.01, ticks / 100) if not h else SDE(OU).fit(path.values, h)
    x, ends = path.to_numpy() * (1 if h else 0.01), np.cumsum(ticks)
    steps = noise_steps(x, ticks / 100, *fit.params)
    assert fit.increments(None).to_numpy() == pytest.approx(steps)
    size = round(100 * block)
    sums = np.bincount((ends - 1) // size, steps)[: ends[-1] // size]
    assert fit.increments(block).to_numpy() == pytest.approx(sums)


def test_a_rounded_step_does_not_shift_the_intervals(path):
    index = SDE(OU).fit(path.to_numpy(), 0.0166667).increments().index
    assert index.tolist() == list(range(60, 10_000, 60))


@pytest.mark.parametrize(
    ("dt", "said"),
    [(0.1, "length 1 (10 steps)"), (0.01, "length 1 (100"), (0.005, "0.1 (20 steps)")],
)
def test_the_default_block(path, dt, said):
    summary = SDE(OU, "nig").fit(path.to_numpy(), dt, fixed={"rho": 0.4}).summary()
    assert said in " ".join(summary.split())


def test_the_joint_covariance_against_differences_of_stacked_equations(path):
    x, h, fit = path.to_numpy(), 0.05, SDE(OU, "nig").fit(path)

    def equations(theta):
        """One column for each block."""
        a1, a2, g, eta, rho = theta
        e = noise_steps(x, h, a1, a2, g)
        rows = np.array([e * (a2 - x[:-1]), e, e**2 - h, e]).reshape(4, -1, 20).sum(axis=2)
        law = [
            Law("nig").logpdf(rows[3], eta=eta + d[0], rho=rho + d[1])
            - Law("nig").logpdf(rows[3], eta=eta - d[0], rho=rho - d[1])
            for d in 1e-4 * np.eye(2)
        ]
        return np.vstack([rows[:3], *law])

    theta = fit.params.to_numpy()
    moves = 1e-4 * np.eye(5)
    slope = (
        np.array([(equations(theta + d) - equations(theta - d)).sum(axis=1) for d in moves]).T
        / 2e-4
    )
    influence = np.linalg.solve(slope, equations(theta))
    assert influence.sum(axis=1) == pytest.approx(np.zeros(5), abs=1e-5)
    expected, found = influence @ influence.T, fit.cov_params().to_numpy()
    assert found[3:, 3:] == pytest.approx(expected[3:, 3:], rel=1e-3)
    assert found[:3, :3] == pytest.approx(SDE(OU).fit(path).cov_params().to_numpy())
    unit = np.outer(fit.bse, fit.bse)
    assert (found / unit)[3:] == pytest.approx(np.corrcoef(influence)[3:], abs=0.03)
    assert fit.wald_test({"g": 0.25, "eta": 2, "rho": 0.4}).pvalue > 0.01


@pytest.mark.parametrize(
    ("model", "truth", "options"),
    [
        (SDE(OU, "vg"), TRUTH | {"eta": 1}, {}),
        (SDE(OU, "vg"), TRUTH | {"eta": 1}, {"block": 0.1}),
        (SDE(SKEWED, "nig"), {"k": 0.5, "m": 0.3, "s": 0.4, "b": 0.3, "eta": 1, "rho": -0.4}, {}),
    ],
)
def test_joint_intervals_cover(model, truth, options):
    def task(rng):
        fit = model.fit(model.simulate(truth, 20_000, 0.05, seed=rng), **options)
        assert np.linalg.eigvalsh(fit.cov_params()).min() > 0
        return fit.params - pd.Series(truth), fit.bse

    assert_calibrated(*map(pd.DataFrame, zip(*replicate(task, 120, seed=5), strict=True)))


@pytest.mark.parametrize(
    "law",
    [
        Law("skewed-vg", eta=3, rho=-0.4),
        Law("bilateral-gamma", delta1=1, delta2=2),
        Law("nts", eta=0.7, rho=0.3, alpha=0.6),
        Law("hyperbolic", omega=2, rho=0.3),
        Law("t", nu=6),
    ],
    ids=lambda law: law.name,
)
def test_each_law_is_recovered_on_blocks_other_than_one(law):
    model = SDE(OU, law)
    fit = model.fit(model.simulate(TRUTH, 25_000, 0.04, seed=2), block=0.8)
    assert (np.abs(fit.params - pd.Series(TRUTH | law.params)) < 3.5 * fit.bse).all()
    assert fit.noise.params == fit.params[law.param_names].to_dict()


def test_the_bivariate_example():
    model = SDE(
        "dX1 = a11*(a12 - X1 - 0.2*X2) dt + g1 dJ1; dX2 = a21*(a22 - X2) dt + g2 dJ2", noise="vg"
    )
    truth = pd.Series([0.4, 0.25, 0.2, 0.3, 0.3, 0.1, 1, 1], model.param_names)
    assert list(truth.index[-2:]) == ["J1.eta", "J2.eta"]
    fit = model.fit(model.simulate(truth, 50_000, 0.02, seed=123), method="stepwise")
    assert (np.abs(fit.params - truth) < 3 * fit.bse).all()
    assert fit.wald_test(truth).pvalue > 0.01
    assert fit.increments().shape == (1000, 2)
    assert fit.noise["J2"].params == {"eta": fit.params["J2.eta"]}
    laws = ["normal", "vg"]
    parts = [fit.compare_noise(laws, component=name)["llf"] for name in ("J1", "J2")]
    assert fit.compare_noise(laws)["llf"].to_numpy() == pytest.approx(sum(parts).to_numpy())


def test_a_law_for_each_noise_and_irregular_steps(numpy_backend):
    text = "dX = -k*X dt + a dJ1; dY = -Y dt + b dJ1 + eta dJ2"
    model = SDE(text, noise={"J2": "nig", "dJ1": Law("vg", eta=2)})
    truth = {"k": 0.5, "a": 1, "b": 0.5, "eta": 0.7, "J1.eta": 2, "J2.eta": 1, "J2.rho": 0.5}
    dt = np.random.default_rng(0).uniform(0.01, 0.09, 10_000)
    fit = model.fit(model.simulate(truth, 10_000, dt, seed=1))
    assert (np.abs(fit.params - pd.Series(truth)) < 3.5 * fit.bse).all()


def test_exact_zeros_do_not_capture_the_fit():
    steps = np.round(Law("vg", eta=0.8).rvs(4000, seed=0), 1)
    assert np.mean(steps == 0) > 0.05
    fit = SDE("dX = s dJ", "vg").fit(np.cumsum(steps), 1, block=None)
    assert fit.params["eta"] == pytest.approx(0.8, abs=3 * fit.bse["eta"])
    table = fit.compare_noise(["vg", "nig", "gh", "normal"])
    assert np.ptp(table["llf"][["vg", "nig", "gh"]]) < 100
    assert table.index[-1] == "normal"


def test_a_long_gap_is_pointed_out(path):
    with pytest.warns(CoarseStepWarning, match=r"20% of the time.*row 4000 \(300\)"):
        SDE(OU).fit(path.drop(path.index[4000:6000]))


def test_a_scale_that_contradicts_the_data_is_pointed_out(path):
    with pytest.warns(MisfitWarning, match=r"variance of 0.2\d* t"):
        SDE(OU, "nig").fit(path, fixed={"g": 0.5})


def test_m_functions(path):
    def kurtosis(x, t, eta):
        return -((x**4 - 3 * t**2 - 3 * t / eta) ** 2)

    fit = SDE(OU, "vg").fit(path, m_function=kurtosis)
    assert fit.params["eta"] == pytest.approx(3 / ((fit.increments() ** 4).mean() - 3), rel=1e-5)
    assert fit.noise_llf is None
    with pytest.warns(MisfitWarning, match="pole or a cusp"):
        SDE(OU, "vg").fit(path, block=0.1, m_function="likelihood")


def test_bounds_and_fixed_values_of_a_law(path):
    with pytest.warns(BoundaryWarning, match="eta = 0.5"):
        fit = SDE(OU, "nig", bounds={"eta": (0.1, 0.5)}).fit(path, fixed={"rho": 0.2})
    assert fit.params[3:].tolist() == [0.5, 0.2]
    assert fit.bse.isna().tolist() == [False] * 3 + [True] * 2


def test_comparison_against_scipy(path):
    fit = SDE(OU).fit(path)
    table, e = fit.compare_noise(), fit.increments().to_numpy()
    assert table["aic"].is_monotonic_increasing
    assert len(table) == 9
    for name, theirs in [("normal", stats.norm), ("t", stats.t), ("nig", stats.norminvgauss)]:
        law = theirs(*theirs.fit(e))
        assert table.loc[name, "llf"] == pytest.approx(law.logpdf(e).sum(), abs=1e-3)
        assert table.loc[name, "ks"] == pytest.approx(stats.kstest(e, law.cdf)[0], abs=1e-3)
    assert fit.kde()(0.3) == pytest.approx(stats.gaussian_kde(e)(0.3))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda x: SDE(OU, "variance-gamma"), "Choose from"),
        (lambda x: SDE(OU, Law("gamma")), "only rises"),
        (lambda x: SDE(OU, ["vg", "vg"]), "2 laws for 1 noises"),
        (lambda x: SDE(OU, "vg").fit(x.iloc[:100]), "needs at least 10"),
        (lambda x: SDE(OU, "vg").fit(x, block=0.01), "shorter than a step"),
        (lambda x: SDE(OU, "vg").fit(x, fixed={"eta": -1}), "strictly between"),
        (lambda x: SDE(OU).fit(x, m_function="smooth"), "as in noise='vg'"),
        (lambda x: SDE(OU).fit(x).increments(1000), "Give a shorter block"),
        (lambda x: SDE(OU).fit(x).compare_noise(["gamma"]), "cannot be compared"),
        (lambda x: SDE("dX = s dJ1 + 0.1 dJ2").fit(x).increments(), "cannot be recovered"),
        (lambda x: SDE("dX = s dJ1 + 0.1 dJ2", "vg").fit(x), "cannot be recovered"),
    ],
)
def test_mistakes(numpy_backend, path, call, message):
    with pytest.raises(SymsdeError, match=message):
        call(path)
