"""However a panel is passed, it is the same panel."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

from symsde import SDE, DataError, DataWarning, ParameterError

pytestmark = pytest.mark.filterwarnings(
    "ignore::symsde.ShortSpanWarning", "ignore::symsde.CoarseStepWarning"
)

OU, TRUTH = SDE("dX = k*(m - X) dt + s dW"), {"k": 1, "m": 2, "s": 0.5}
PATHS = OU.simulate(TRUTH, 30, 0.0625, paths=6, seed=1, x0=0).drop(
    [(1, 1.875), (1, 1.8125), (4, 0.0)]
)
LONG = PATHS.reset_index().rename(columns={"path": "id"})
SHUFFLED = LONG.sample(frac=1, random_state=0)
PARTS = [PATHS.loc[k] for k in range(6)]


@pytest.fixture(scope="module")
def plain():
    return OU.fit(PATHS)


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (LONG, {"by": "id", "time": "time"}),
        (SHUFFLED, {"by": "id"}),
        (SHUFFLED.set_index("time"), {"by": "id"}),
        (SHUFFLED.set_index("id"), {"by": "id", "time": "time"}),
        (SHUFFLED.set_index(["time", "id"]), {"time": "time"}),
        (SHUFFLED.set_index(["id", "time"])["X"], {}),
        (SHUFFLED.assign(id="s" + SHUFFLED["id"].astype(str)), {"by": "id"}),
        (SHUFFLED.astype({"id": "category"}), {"by": ["id"]}),
        (SHUFFLED.assign(a=SHUFFLED["id"] // 2, b=SHUFFLED["id"] % 2), {"by": ["a", "b"]}),
        (SHUFFLED.rename(columns={"X": "height", "time": "hour"}), {"by": "id", "time": "hour"}),
        (
            SHUFFLED["X"].to_numpy(),
            {"by": SHUFFLED["id"].to_numpy(), "time": SHUFFLED["time"].to_numpy()},
        ),
        (SHUFFLED.set_index(["time", "id"]), {}),
        (SHUFFLED.set_index(["time", "id"]), {"by": "id"}),
        (SHUFFLED[["time", "X"]], {"by": LONG["id"]}),
        (SHUFFLED.to_dict("list"), {"by": "id"}),
        (pl.DataFrame(SHUFFLED.to_dict("list")), {"by": "id"}),
        (PARTS, {}),
        ([part["X"].to_numpy() for part in PARTS], {"dt": 0.0625}),
        ([part["X"].tolist() for part in PARTS], {"dt": 0.0625}),
        ([part.reset_index() for part in PARTS], {"time": "time"}),
        (dict(zip("abcdef", PARTS, strict=True)), {}),
        (LONG.assign(time=pd.to_timedelta(LONG["time"], "D")), {"by": "id", "unit": "day"}),
        (
            LONG.assign(
                time=pd.Timestamp("2020-01-01")
                + pd.to_timedelta(LONG["time"] + 3.01 * LONG["id"], "D")
            ),
            {"by": "id", "unit": "day"},
        ),
    ],
)
def test_every_container_gives_the_same_fit(plain, data, options):
    fit = OU.fit(data, **options)
    assert (fit.nobs, fit.llf) == (177, pytest.approx(plain.llf, abs=1e-7))
    assert fit.params.to_numpy() == pytest.approx(plain.params.to_numpy(), rel=1e-7)


def test_no_step_joins_two_series(plain):
    assert plain.llf == pytest.approx(
        sum(OU.loglike(plain.params, part) for part in PARTS), abs=1e-9
    )
    assert plain.resid.index.equals(PATHS.groupby("path").tail(-1).index)


def test_a_missing_value_makes_a_longer_step():
    holed = PATHS.mask((np.arange(len(PATHS)) % 7 == 0)[:, None])
    values = [holed.loc[k]["X"].to_numpy() for k in range(6)]
    expected = sum(OU.loglike(TRUTH, part, 0.0625) for part in values)
    assert OU.loglike(TRUTH, holed) == pytest.approx(expected)
    assert OU.loglike(TRUTH, values, 0.0625) == pytest.approx(expected)


def test_series_too_short_to_use_are_counted(plain):
    extra = pd.DataFrame({"id": [7, 8, 8, 9], "time": [0, 0, 1, 0.0], "X": [1, 2, np.nan, np.nan]})
    fit = OU.fit(pd.concat([extra, LONG]), by="id")
    assert fit.llf == pytest.approx(plain.llf)
    assert "too short to use: 3 (7, 8, 9)" in " ".join(fit.summary().split())


def test_a_covariate_given_once_holds_for_its_series():
    model = SDE("dX = k*(m + b*w - X) dt + s dW", covariates=["w"])
    full = LONG.assign(w=LONG["id"] * 1.5)
    once = full.assign(w=full["w"].where(~full["id"].duplicated() | (full.index == 2)))
    assert model.fit(once, by="id").llf == model.fit(full, by="id").llf


def test_series_on_a_market_s_days_have_its_calendar():
    days = pd.bdate_range("2021-01-04", periods=31)
    stocks = LONG.assign(time=days[(LONG["time"] * 16).astype(int)])
    fit = OU.fit(stocks, by="id")
    assert (fit.dt, fit.llf) == (1 / 252, pytest.approx(OU.fit(PATHS, 1 / 252).llf))
    holiday = stocks.assign(X=stocks["X"].mask(stocks["time"] == days[9]))
    assert OU.fit(holiday, by="id").llf == pytest.approx(OU.fit(holiday.dropna(), by="id").llf)


def test_visits_on_weekdays_are_not_a_market_s_days():
    rng, days = np.random.default_rng(0), pd.bdate_range("2021-01-04", periods=300)
    visits = [
        pd.Series(rng.normal(size=8), days[np.sort(rng.choice(300, 8, replace=False))])
        for _ in range(90)
    ]
    years = [each.set_axis((each.index - days[0]).days / 365.25) for each in visits]
    assert OU.loglike(TRUTH, visits) == pytest.approx(OU.loglike(TRUTH, years))


def test_t_is_shared_by_dated_series_and_restarts_with_dt():
    model = SDE("dX = a*t dt + s dW")
    later = pd.Series([0.0, 1, 3], pd.to_datetime(["2020-01-11", "2020-01-12", "2020-01-14"]))
    first = later.set_axis(later.index - pd.Timedelta(days=10))
    by_number = [first.set_axis([0.0, 1, 3]), later.set_axis([10.0, 11, 13])]
    params = {"a": 0.1, "s": 1}
    assert model.loglike(params, [first, later], unit="day") == model.loglike(params, by_number)
    assert model.loglike(params, [first.to_numpy()] * 2, 1) == 2 * model.loglike(
        params, first.to_numpy(), 1
    )


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (
            SHUFFLED.rename(columns={"time": "frame"}),
            {"by": "id", "dt": 1},
            "not in order.*time='frame'",
        ),
        (LONG, {"dt": 1}, "start again.*by="),
        (LONG.sort_values("time"), {"dt": 1}, "repeat.*by="),
        (LONG.drop(index=range(5, 170, 9)), {"by": "id", "dt": 1}, "uneven"),
        (
            LONG.assign(
                time=pd.Timestamp("2020-01-01")
                + pd.to_timedelta(LONG["time"] + 3.01 * LONG["id"], "D")
            ),
            {"by": "id"},
            "elapsed years.*unit=",
        ),
    ],
)
def test_doubtful_times_warn(data, options, message):
    with pytest.warns(DataWarning, match=message):
        OU.loglike(TRUTH, data, **options)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (LONG, {"by": "ID"}, "Did you mean 'id'"),
        (LONG, {"by": "id", "time": "tme"}, "Did you mean 'time'"),
        (LONG, {"by": [1, 2, 3] * 9}, "one for each row"),
        (LONG.assign(id=LONG["id"].mask(LONG.index == 3)), {"by": "id"}, "Row 3 has no label"),
        (LONG.assign(time=LONG["time"].mask(LONG.index == 4)), {"by": "id"}, "Row 4 has no time"),
        (LONG.assign(id=LONG["id"] // 2), {"by": "id"}, "time repeats in series 0 at 0"),
        (LONG.assign(id=LONG.index), {"by": "id"}, "labels whole series"),
        (LONG.rename(columns={"time": "day"}), {"by": "id"}, "time='day'"),
        (
            LONG.assign(X=LONG["X"].mask(LONG.index == 33, np.inf)),
            {"by": "id"},
            "infinite in series 1 at 0.125",
        ),
        ([part["X"].to_numpy() for part in PARTS], {}, "time step is unknown"),
        ([PARTS[0], PARTS[1].rename(columns={"X": "Y"})], {}, "Series 1 differs"),
        (LONG.groupby("id"), {}, "Pass the frame itself"),
        (LONG[:0], {"by": "id"}, "no rows"),
        (PARTS[0], {"random": "m"}, "several series.*by="),
    ],
)
def test_mistakes_name_their_cause(data, options, message):
    with pytest.raises((DataError, ParameterError), match=message):
        OU.fit(data, **options)


def test_a_fit_keeps_its_own_copy():
    frame = LONG.copy()
    fit = OU.fit(frame, by="id")
    before = fit.resid
    frame.iloc[:, 1:] = 0.0
    assert fit.resid.equals(before)
