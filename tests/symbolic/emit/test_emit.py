"""The emitter and both drivers, on kernels made to reach every feature."""

import mpmath
import numpy as np
import oracle
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from symsde.kernels import interpreted, on_demand
from symsde.symbolic.emit import cython
from symsde.symbolic.emit.plan import LONGEST_WHOLE, plan
from symsde.symbolic.kernels.bessel import log_gig
from symsde.symbolic.kernels.functions import TABLE, log_tail
from symsde.symbolic.kernels.gamma import digamma, ln_gamma
from symsde.symbolic.kernels.kernel import MapReduce, Max, Module, Point, Scan, Steps, Sum

a, b, y, state = sp.symbols("a b y state", real=True)
x, lam, double = sp.symbols("x lambda double", positive=True)

# A function without a Cython form is checked through the laws' kernels.
COMPILED = {function: forms for function, forms in TABLE.items() if forms.cython}

assert {digamma, ln_gamma} <= COMPILED.keys()


def call(function):
    if function is log_tail:
        return function(3, x)
    if function is log_gig:
        return function(0, y, x)
    return function(*(x, y, a)[: len(TABLE[function].arguments.split(","))])


def long_loop():
    steps, value, values = Steps(), x, []
    for k in range(LONGEST_WHOLE):
        value = steps.let("v", value / 2 + sp.Rational(1, k + 1) * y + a)
        values.append(value)
    outputs = {"ends": [values[0] * values[-1], values[100]], "total": Sum(values[3] * values[-2])}
    return MapReduce(name="long", doc="", scalars=[a], series=[x, y], outputs=outputs, steps=steps)


KERNELS = {
    kernel.name: kernel
    for kernel in [
        Point(
            name="arithmetic",
            doc="",
            scalars=[a, b, lam, double],
            outputs={
                "matrix": [[a / 2, -(a + b) / (3 * lam)], [lam ** sp.Rational(-3, 2), sp.pi]],
                "powers": [(a - b) ** 7, -(a**2), 1 / (1 + double) ** 2, 10**30 * a / 7, 0],
            },
        ),
        MapReduce(
            name="functions",
            doc="",
            scalars=[a],
            series=[x, y],
            outputs={forms.name: call(function) for function, forms in COMPILED.items()},
            ranges={x: (1e-6, 0.99)},
        ),
        MapReduce(
            name="reductions",
            doc="",
            scalars=[a, b],
            series=[x, y],
            outputs={
                "mixed": Sum(3 * x * y - y**2 / 2 - sp.log(x) / 2 + a * b * sp.sin(y) + a * y + 1),
                "logs": Sum(sp.log(x)),
                "peaks": [Max(x), Max(-y)],
                "same": [x, a, 1],
            },
        ),
        *(
            Scan(
                name="backward" if backward else "forward",
                doc="",
                scalars=[a],
                series=[x, y],
                state={state: state / 2 + b * sp.sin(y) / 4, b: sp.tanh(state) + a * x},
                outputs={"before": state, "energy": Sum(state**2), "top": Max(y)},
                backward=backward,
            )
            for backward in (False, True)
        ),
        long_loop(),
    ]
}
del KERNELS["backward"].outputs["top"]  # Ties go to the first position met, which differs.


def module():
    return Module(source="tests", doc="", kernels=list(KERNELS.values()))


def routines(name):
    return [load("emitter tests", module)[name] for load in (on_demand, interpreted)]


@pytest.mark.parametrize("name", KERNELS)
@given(data=st.data())
def test_kernel_agrees_with_mpmath(name, data):
    assert oracle.check(KERNELS[name], routines(name), *data.draw(oracle.inputs(KERNELS[name]))) > 0


def test_the_oracle_notices_a_small_error():
    wrong = Point(
        name="", doc="", scalars=[a, b, lam, double], outputs=dict(KERNELS["arithmetic"].outputs)
    )
    wrong.outputs["matrix"] = [[a / 2 * (1 + sp.Rational(1, 10**12)), 0], [0, 0]]
    wrong.outputs["matrix"][0][1:] = KERNELS["arithmetic"].outputs["matrix"][0][1:]
    wrong.outputs["matrix"][1] = KERNELS["arithmetic"].outputs["matrix"][1]
    with pytest.raises(AssertionError):
        oracle.check(
            wrong, routines("arithmetic"), {"a": 1, "b": 2, "lambda": 3, "double": 4}, None, None
        )


@pytest.mark.parametrize("function", COMPILED, ids=lambda function: TABLE[function].name)
def test_the_table_gives_true_derivatives(function):
    expression = call(function)
    with mpmath.workdps(50):
        point = {x: mpmath.mpf("0.3"), y: mpmath.mpf("0.7"), a: mpmath.mpf("0.2")}

        def at(node, **moved):
            values = {s: (moved.get(s.name, value), 0) for s, value in point.items()}
            return oracle.evaluate(node, values)[0]

        for symbol in expression.free_symbols:
            numeric = mpmath.diff(lambda v, s=symbol: at(expression, **{s.name: v}), point[symbol])
            assert abs(at(expression.diff(symbol)) - numeric) < 1e-30


@given(n=st.integers(1, 16), value=oracle.log_uniform(1e-9, 50))
def test_log_tail_keeps_its_relative_accuracy(n, value):
    forms = TABLE[log_tail]
    with mpmath.workdps(30):
        exact = mpmath.quad(
            lambda s: mpmath.expm1(-s * value) ** n / mpmath.expm1(-value) ** n, [0, 0.2, 1]
        )
        exact *= value * (-mpmath.expm1(-value)) ** n
        assert abs(forms.mpmath(n, mpmath.mpf(value)) / exact - 1) < 1e-20
    assert eval(forms.numpy, {"np": np, "n": n, "x": value}) == pytest.approx(
        float(exact), rel=1e-13, abs=0
    )


@pytest.mark.parametrize("routine", range(2), ids=["compiled", "numpy"])
@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1e300] * 500, 500 * np.log(1e300)),
        ([1e-300] * 500, 500 * np.log(1e-300)),
        ([5e-324, 2.0], np.log(5e-324) + np.log(2)),
        ([1.0, 0.0], -np.inf),
        ([1.0, np.inf], np.inf),
        ([-1.0, -1.0], np.nan),
        ([1.0, np.nan], np.nan),
    ],
)
def test_a_sum_of_logs_survives_extremes(routine, values, expected):
    found = routines("reductions")[routine]({"a": 0, "b": 0}, {"x": np.array(values), "y": 0.0})
    assert found["logs"] == pytest.approx(expected, rel=1e-14, nan_ok=True)


def test_strides_constants_and_batches_change_nothing():
    values = np.random.default_rng(0).uniform(1, 2, 1000)
    values.flags.writeable = False
    rows = np.array([[1.0, 2.0], [3.0, 4.0]])
    for routine in routines("reductions"):
        batch = routine(rows, {"x": values[::-3], "y": 0.5})["mixed"]
        plain = {"x": values[::-3].copy(), "y": np.full(334, 0.5)}
        assert list(batch) == [routine(row, plain)["mixed"] for row in rows]


def test_the_driver_refuses_series_of_unequal_length():
    with pytest.raises(ValueError, match="differ in shape"):
        routines("reductions")[0]({"a": 0, "b": 0}, {"x": np.ones(3), "y": np.ones(300)})


def test_invariants_leave_the_loop_and_repeats_are_shared():
    outputs = {"f": sp.exp(a) * b * sp.sin(x), "g": sp.sin(x) + sp.exp(a)}
    planned = plan(MapReduce(name="k", doc="", scalars=[a, b], series=[x], outputs=outputs))
    (loop,) = planned.loop
    body = str([value for _, value in (*loop.assignments, *loop.stores)])
    assert (body.count("sin"), body.count("exp"), body.count("*")) == (1, 0, 1)


def test_a_long_loop_is_cut():
    assert len(plan(KERNELS["long"]).loop) == 3


def test_a_name_that_is_not_plain_never_reaches_the_source():
    odd = sp.Symbol("a); system(")
    kernel = Point(name="k", doc="", scalars=[odd], outputs={"f": odd**2})
    with pytest.raises(ValueError, match="plain names"):
        cython.source(Module(source="", doc="", kernels=[kernel]))
