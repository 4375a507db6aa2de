"""What filters need of a scan, on both backends: a local level with an uncertain start."""

import numpy as np
import oracle
import pytest
import sympy as sp

from symsde.kernels import interpreted, on_demand
from symsde.symbolic.kernels.functions import if_observed
from symsde.symbolic.kernels.kernel import Max, Module, Scan, Steps, Sum
from symsde.symbolic.kernels.sensitivities import differentiate

gain, first, y, level, count = sp.symbols("gain first y level count", real=True)
ROWS = np.array([[0.3, 2.0], [0.6, -1.0], [0.1, 0.5]])


def smoothing(name, backward=False):
    steps = Steps()
    error = steps.let("error", if_observed(y, y - level, 0))
    return Scan(
        name=name,
        doc="",
        scalars=[gain, first],
        series=[y],
        state={level: level + sp.tanh(gain) * error, count: count + 1},
        initial={level: steps.let("start", gain * first**2), count: sp.S.Zero},
        outputs={"error": error, "loss": Sum(error**2)},
        steps=steps,
        backward=backward,
    )


def kernels():
    totals = [smoothing("totals"), smoothing("totals_back", backward=True)]
    for scan in totals:
        scan.outputs["largest"] = Max(scan.outputs.pop("error"))
    derived = differentiate(smoothing("derived"), [gain, first], order=2)
    return [smoothing("plain"), smoothing("back", backward=True), derived, *totals]


@pytest.fixture(params=[on_demand, interpreted])
def routines(request):
    return request.param("scan tests", lambda: Module(source="", doc="", kernels=kernels()))


def errors(theta, values):
    """The same filter by hand. It takes complex parameters."""
    current, found = theta[0] * theta[1] ** 2, []
    for value in values:
        found.append(0 if np.isnan(value) else value - current)
        current += np.tanh(theta[0]) * found[-1]
    return np.array(found)


def loss(theta, values):
    return np.sum(errors(theta, values) ** 2)


def data(n):
    rng = np.random.default_rng(0)
    return np.where(rng.random(n) < 0.2, np.nan, rng.normal(size=n))


def test_each_row_of_a_batch_starts_from_its_own_parameters(routines):
    found = routines["totals"](ROWS, {"y": data(300)})["loss"]
    assert found == pytest.approx([loss(row, data(300)) for row in ROWS], rel=1e-13)


def test_each_row_carries_its_own_state(routines):
    scan, values = routines["totals"], data(600)
    state = scan.initial(ROWS)
    halves = [scan(ROWS, {"y": half}, state)["loss"] for half in (values[:290], values[290:])]
    assert sum(halves) == pytest.approx(scan(ROWS, {"y": values})["loss"], rel=1e-13)
    assert state[:, 1].tolist() == [600] * 3
    with pytest.raises(ValueError, match=r"shape of state|shorter"):
        scan(ROWS, {"y": values}, state[0])


def test_derivatives_pass_through_the_start_and_over_missing_values(routines):
    theta, values = ROWS[0], data(40)
    found = routines["derived"](theta, {"y": values})

    def gradient(function, at):
        return np.array([function(at + 1e-30j * unit, values).imag / 1e-30 for unit in np.eye(2)])

    second = [gradient(loss, theta + d) - gradient(loss, theta - d) for d in 1e-6 * np.eye(2)]
    assert found["d_error"] == pytest.approx(gradient(errors, theta), rel=1e-12)
    assert found["d_loss"] == pytest.approx(gradient(loss, theta), rel=1e-12)
    assert found["d2_loss"] == pytest.approx(np.array(second) / 2e-6, rel=1e-8)
    scalars = {"gain": 0.3, "first": 2.0}
    assert oracle.check(kernels()[2], [routines["derived"]], scalars, {"y": values}, None) > 200


def test_a_state_that_no_parameter_reaches_has_no_derivatives():
    assert [str(symbol) for symbol in kernels()[2].state if "count" in str(symbol)] == ["count"]


@pytest.mark.parametrize("way", [1, -1], ids=["forward", "backward"])
def test_it_restarts_where_a_series_starts(routines, way):
    columns, totals = ("plain", "totals") if way == 1 else ("back", "totals_back")
    values, starts = data(900), np.array([0, 1, 300, 300, 777])
    parts = np.split(values, starts[1:])
    expected = np.array([np.concatenate([errors(r, p[::way])[::way] for p in parts]) for r in ROWS])
    found = routines[columns](ROWS[0], {"y": values}, starts=starts)
    assert found["error"] == pytest.approx(expected[0], rel=1e-12)
    found = routines[totals](ROWS, {"y": values}, starts=starts)
    assert found["loss"] == pytest.approx((expected**2).sum(axis=1), rel=1e-12)
    assert found["largest_at"].tolist() == expected.argmax(axis=1).tolist()
    apart = routines[totals](ROWS, {"y": values}, edges=np.array([0, 10, 300, 900]))["loss"]
    pairs = zip(ROWS, np.split(values, [10, 300]), strict=True)
    assert apart == pytest.approx([loss(row, part[::way]) for row, part in pairs], rel=1e-12)


@pytest.mark.parametrize("routines", [on_demand], indirect=True)
def test_threads_share_series_or_parameters_and_change_no_digit(routines, monkeypatch):
    values, starts, found = {"y": data(600_000)}, np.arange(0, 600_000, 1000), set()
    for threads in "13":
        monkeypatch.setenv("SYMSDE_THREADS", threads)
        by_series = routines["totals"](ROWS[0], values, starts=starts)["loss"]
        found.add((by_series, *routines["totals"](ROWS, values)["loss"]))
    (only,) = found
    assert list(only[1:]) == [routines["totals"](row, values)["loss"] for row in ROWS]
    assert only[0] == pytest.approx(sum(loss(ROWS[0], y) for y in values["y"].reshape(600, -1)))
