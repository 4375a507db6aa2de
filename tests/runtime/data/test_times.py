"""Times and containers as people have them, through the models' own methods."""

import datetime
import decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from scipy.signal import lfilter

import symsde
from symsde import SDE, DataError, DataWarning, ParameterError

pytestmark = pytest.mark.filterwarnings(
    "ignore::symsde.CoarseStepWarning", "ignore::symsde.ShortSpanWarning"
)

OU = SDE("dX = k*(m - X) dt + s dW")
SEASONAL = SDE("dX = k*(m + a*sin(2*pi*t) - X) dt + s dW")
RNG = np.random.default_rng(0)
DAYS = np.cumsum(RNG.integers(1, 6, 3000))
DATES = pd.date_range("2021-01-01", periods=3000, freq="6h")


def ou(count, k, dt, seed=1):
    """An exact path with s = 1."""
    decay, shocks = np.exp(-k * dt), np.random.default_rng(seed).normal(size=count)
    return lfilter([np.sqrt((1 - decay**2) / (2 * k))], [1, -decay], shocks)


X = ou(DAYS[-1] + 1, 0.02, 1)[DAYS]


def same(fit, reference):
    np.testing.assert_allclose(fit.params, reference.params, rtol=1e-7)
    assert fit.dt == pytest.approx(reference.dt, rel=1e-9)


def near(fit, **truth):
    for name, value in truth.items():
        assert abs(fit.params[name] - value) < 3.5 * fit.bse[name] < 0.5 * value, fit.params


def on_days(name):
    return {
        "column": (pd.DataFrame({name: DAYS, "X": X}), name),
        "other name for X": (pd.DataFrame({name: DAYS, "weight": X}), name),
        "named index": (pd.Series(X, pd.Index(DAYS, name=name)), name),
        "bare index": (pd.Series(X, DAYS), "index"),
        "dict": ({name: DAYS.tolist(), "X": X}, name),
        "polars": (pl.DataFrame({name: DAYS, "X": X}), name),
        "arrow": (pa.table({name: DAYS, "X": X}), name),
        "xarray": (xr.DataArray(X, {name: DAYS}), name),
    }


@pytest.mark.parametrize("kind", on_days("day"))
def test_whole_days_at_uneven_steps(kind):
    data, name = on_days("day")[kind]
    fit = OU.fit(data, time=name)
    same(fit, OU.fit(X, np.diff(DAYS)))
    near(fit, k=0.02)
    assert OU.loglike(fit.params, data, time=name) == pytest.approx(fit.llf)
    np.testing.assert_allclose(fit.predict(data), fit.predict())
    with pytest.raises(DataError, match=f"time='{name}'"):
        OU.fit(data)
    if kind != "other name for X":
        with pytest.warns(DataWarning, match=f"uneven.*time='{name}'"):
            assert OU.fit(data, dt=1).params["k"] > 0.04
        with pytest.warns(DataWarning, match="uneven"):
            OU.loglike(fit.params, data, 1)


@pytest.mark.parametrize(
    "name", ["seconds", "hours", "frame", "mjd", "time_s", "Time (ms)", "tMax"]
)
def test_the_error_names_the_likely_column(name):
    with pytest.raises(DataError) as error:
        OU.fit(pd.DataFrame({"id": np.arange(3000), name: DAYS, "X": X}))
    assert f"time={name!r}" in str(error.value)
    assert "'id'" not in str(error.value)


def test_dt_beside_times_that_repeat():
    with pytest.warns(DataWarning, match="uneven"):
        OU.fit(pd.DataFrame({"day": DAYS // 2, "X": X}), 1)
    assert not OU.fit(pd.DataFrame({"year": np.arange(3000) // 12, "X": X}), 1).warnings


def test_the_times_themselves():
    same(OU.fit(X, time=DAYS), OU.fit(X, np.diff(DAYS)))
    same(OU.fit(X, time=DATES.to_numpy(), unit="h"), OU.fit(X, 6))


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(3000),
        pd.RangeIndex(3000)[::-1],
        pd.RangeIndex(0, 9000, 3),
        pd.Index(np.delete(np.arange(3002), [5, 900])),
        pd.Index(RNG.permutation(3000)),
        pd.Index([f"row {k}" for k in range(3000)]),
        pd.Index(np.arange(3000) + RNG.uniform(-0.02, 0.02, 3000)),
        pd.bdate_range("2010-01-01", periods=3100).delete(range(0, 3100, 31)),
        pd.bdate_range("2010-01-01", periods=3000).strftime("%Y%m%d").astype(int),
        pd.bdate_range("2010-01-01", periods=3000).strftime("%d/%m/%Y"),
        pd.date_range("1700-01-01", periods=3000, freq="MS"),
        pd.to_timedelta(np.arange(3000), "s"),
    ],
)
def test_dt_beside_labels_that_do_not_contradict_it_is_silent(index):
    assert not any(isinstance(w, DataWarning) for w in OU.fit(pd.Series(X, index), 1).warnings)


@pytest.mark.parametrize(
    "index",
    [DAYS * 1.0, pd.to_timedelta(DAYS, "s"), pd.Timestamp("2000") + pd.to_timedelta(DAYS, "D")],
)
def test_dt_beside_an_uneven_index_warns_and_is_used(index):
    with pytest.warns(DataWarning, match="uneven.*leave dt out"):
        fit = OU.fit(pd.Series(X, index), 1)
    same(fit, OU.fit(X, 1))
    assert "uneven" in str(fit.summary())
    assert not OU.fit(pd.Series(X, index), np.diff(DAYS)).warnings


HOURS = pd.date_range("2020-01-01", periods=24 * 1500, freq="h")
OFFICE = pd.Series(ou(len(HOURS), 200, 1 / 8766), HOURS).between_time("08:00", "17:00")


def test_nights_on_all_seven_days_are_no_closures():
    with pytest.warns(DataWarning, match="no weekends off.*unit="):
        assert OU.fit(OFFICE).params["k"] < 160
    with pytest.warns(DataWarning, match="uneven.*unit="):
        OU.fit(OFFICE, 1 / 8766)
    fit = OU.fit(OFFICE, unit="year", order="exact-moments")
    near(fit, k=200)
    assert "elapsed years" in str(fit.summary())
    weekdays = OU.fit(OFFICE[OFFICE.index.day_of_week < 5])
    assert not weekdays.warnings
    assert "closures" in str(weekdays.summary())


@pytest.mark.parametrize(
    ("index", "cause"),
    [
        (pd.bdate_range("2010", periods=3000, freq="C", weekmask="1101111"), "weekend"),
        (pd.bdate_range("2010", periods=3000, freq="C", weekmask="1111000"), "weekend"),
        (
            pd.bdate_range("2010", periods=4000)[np.sort(RNG.permutation(4000)[:3000])],
            "25% of the weekdays",
        ),
    ],
)
def test_daily_dates_unlike_a_markets_warn(index, cause):
    with pytest.warns(DataWarning, match=f"{cause}.*unit="):
        OU.fit(pd.Series(X, index))
    same(
        OU.fit(pd.Series(X, index), unit="day"),
        OU.fit(X, np.diff(index).astype("m8[D]").astype(float)),
    )


@pytest.mark.parametrize(
    ("unit", "step"),
    [
        ("second", 21_600),
        ("Minutes", 360),
        ("hour", 6),
        ("day", 0.25),
        ("week", 1 / 28),
        ("month", 3 / 365.25),
        ("year", 1 / 1461),
        ("ms", 21_600_000),
        ("15 min", 24),
        ("2h", 3),
        (pd.Timedelta(hours=12), 0.5),
        (datetime.timedelta(days=2), 0.125),
        (np.timedelta64(3, "h"), 2),
    ],
)
def test_units(unit, step):
    same(OU.fit(pd.Series(X, DATES), unit=unit), OU.fit(X, step))


@pytest.mark.parametrize("freq", ["MS", "ME", "BME"])
def test_whole_months_count_the_same(freq):
    data = pd.Series(X, pd.date_range("1700", periods=3000, freq=freq))
    same(OU.fit(data, unit="month"), OU.fit(X, 1))
    same(OU.fit(data, unit="year"), OU.fit(data))
    assert OU.fit(data, unit="day").dt == 31


@pytest.mark.parametrize(
    "unit",
    ["dya", "", "5", 5, "0 s", "1.2.3 s", "m", pd.Timedelta(-1), pd.NaT, [], np.timedelta64("NaT")],
)
def test_bad_units(unit):
    with pytest.raises(ParameterError, match="unit cannot be"):
        OU.fit(pd.Series(X, DATES), unit=unit)


def test_a_unit_does_not_convert_numbers_and_says_so():
    frame = pd.DataFrame({"day": DAYS, "X": X})
    same(OU.fit(frame, time="day", unit="day"), OU.fit(frame, time="day"))
    with pytest.warns(DataWarning, match="not converted to weeks.*0.142857"):
        OU.fit(frame, time="day", unit="week")
    with pytest.warns(DataWarning, match="dt is 1, but the index shows steps of 6 hours"):
        OU.fit(pd.Series(X, DATES), 1, unit="hour")


def test_dates_written_as_numbers_warn():
    digits = pd.date_range("2010", periods=3000).strftime("%Y%m%d").astype(int)
    with pytest.warns(DataWarning, match="look like dates such as 20100101.*to_datetime"):
        OU.fit(pd.DataFrame({"date": digits, "X": X}), time="date")
    assert not OU.fit(pd.DataFrame({"n": DAYS + 20_100_101, "X": X}), time="n").warnings


def test_durations_are_in_seconds():
    index = pd.to_timedelta(10 * DAYS, "ms")
    same(OU.fit(pd.Series(X, index)), OU.fit(X, np.diff(DAYS) / 100))
    same(
        OU.fit(pl.DataFrame({"since": index.to_numpy(), "X": X}), unit="ms"),
        OU.fit(X, 10 * np.diff(DAYS)),
    )


@pytest.mark.parametrize("start", ["2024-05-01 10:00", "2024-05-01 23:59:50"])
def test_stamps_that_span_under_a_day(start):
    data = pd.Series(X, pd.date_range(start, periods=3000, freq="10ms"))
    same(OU.fit(data, unit="second"), OU.fit(X, 0.01))
    with pytest.warns(DataWarning, match="elapsed years.*unit='second'"):
        fit = OU.fit(data)
    same(fit, OU.fit(X, 0.01 / 86_400 / 365.25))
    assert "steps of 0.01 s" in str(fit.summary())


ZONED = DATES.tz_localize("UTC").tz_convert("America/New_York")
DATED = {
    "frame": lambda: pd.DataFrame({"date": DATES, "X": X, "other": 1.0}),
    "frame, other name": lambda: pd.DataFrame({"when": DATES, "level": X}),
    "frame of text": lambda: pd.DataFrame({"when": DATES.astype(str), "X": X}),
    "offsets": lambda: pd.Series(X, [stamp.isoformat() for stamp in ZONED]),
    "offsets in objects": lambda: pd.Series(
        X, pd.Index([datetime.datetime.fromisoformat(s.isoformat()) for s in ZONED])
    ),
    "dict": lambda: {"time": DATES.to_numpy(), "X": X},
    "polars": lambda: pl.DataFrame(
        {"time": DATES.to_numpy(), "X": X, "tag": ["a"] * 3000, "pair": [[1, 2]] * 3000}
    ),
    "polars, zoned": lambda: pl.from_pandas(pd.DataFrame({"time": ZONED, "X": X})),
    "lazy polars": lambda: pl.LazyFrame({"time": DATES.to_numpy(), "X": X}),
    "arrow": lambda: pa.table({"time": ZONED, "X": X}),
    "arrow in pandas": lambda: pa.table({"time": DATES, "X": X}).to_pandas(
        types_mapper=pd.ArrowDtype
    ),
    "array": lambda: xr.DataArray(X, {"time": DATES}),
    "array at a place": lambda: xr.DataArray(X[:, None], {"time": DATES, "lat": [45.0]}),
    "array with a coordinate": lambda: xr.DataArray(X, {"when": ("row", DATES)}, ["row"]),
    "array of variables": lambda: xr.DataArray([X, X + 1], {"name": ["X", "Y"], "time": DATES}),
    "dataset": lambda: xr.Dataset(
        {"X": ("time", X), "map": (("a", "b"), np.eye(2))}, {"time": DATES}
    ),
    "dict of arrays": lambda: {"X": xr.DataArray(X, {"time": DATES})},
}


@pytest.mark.parametrize("kind", DATED)
def test_containers_with_dates(kind):
    data = DATED[kind]()
    same(OU.fit(data), OU.fit(X, 0.25 / 365.25))
    fit = OU.fit(data, unit="hour")
    same(fit, OU.fit(X, 6))
    same(OU.fit(data, 6), fit)
    np.testing.assert_allclose(fit.predict(data), fit.predict())


def test_missing_values_days_and_decimals_in_other_frames():
    days = pd.date_range("2010", periods=3000)
    values = np.where(np.arange(3000) == 7, np.nan, X.round(4))
    cells = [None if np.isnan(v) else decimal.Decimal(f"{v:.4f}") for v in values]
    for make in (pl.DataFrame, pa.table):
        same(OU.fit(make({"day": days.date.tolist(), "X": cells})), OU.fit(pd.Series(values, days)))
    same(OU.fit(pl.Series("X", X), 1), OU.fit(X, 1))


def test_beside_dt_a_date_column_leaves_the_labels_alone():
    frame = pd.DataFrame({"date": DATES.normalize(), "stamp": DATES, "X": X})
    assert OU.fit(frame, 6).resid.index.equals(frame.index[1:])
    with pytest.raises(DataError, match="'date' or 'stamp'"):
        OU.fit(frame)
    assert OU.fit(frame, time="stamp").resid.index.equals(DATES[1:])


def test_newest_first_is_never_fitted_in_silence():
    with pytest.raises(DataError, match=r"backward.*data\[::-1\]"):
        OU.fit(DATED["offsets"]()[::-1], 6)
    with pytest.raises(DataError, match=r"backward.*sort_values\('date'\)"):
        OU.fit(DATED["frame"]()[::-1])
    days = pd.date_range("2010", periods=3000)
    texts = (
        days.strftime(form) for form in ("%m/%d/%Y", "%d.%m.%y", "%b %d, %Y", "%d-%b-%Y %H:%M")
    )
    for data in (
        *(pd.Series(X, index) for index in texts),
        pd.Series(X, pd.Index(np.arange(3000), name="year")),
        pd.DataFrame({"Date": days.strftime("%m/%d/%Y"), "X": X, "other": 0}),
        DATED["frame"](),
    ):
        with pytest.warns(DataWarning, match="newest first"):
            OU.fit(data[::-1], 1)


@pytest.mark.parametrize(
    ("data", "time", "message"),
    [
        (pd.DataFrame({"day": DAYS, "X": X}), "Day", "Did you mean 'day'"),
        (X, "day", "no names"),
        (X, DAYS[1:], "2,999 times for 3,000 rows"),
        (X, 0.5, "time cannot be"),
        (X, np.ones((3000, 2)), "time cannot be"),
        (pd.DataFrame({"day": "Monday", "X": X}), "day", "neither numbers nor ISO dates"),
        (pd.DataFrame({"day": DAYS // 5, "X": X}), "day", "repeats"),
        (pd.DataFrame({"day": np.append(np.nan, DAYS[1:]), "X": X}), "day", "Row 0 has no time"),
        (xr.DataArray(np.ones((3, 4, 5))), None, "Select one series"),
    ],
)
def test_mistakes(data, time, message):
    with pytest.raises(DataError, match=message):
        OU.fit(data, time=time)


def seasonal(dates, seed=2):
    """Euler steps of 1/252 under the season of the calendar."""
    t = ((dates - dates[0]).days / 365.25).to_numpy()
    truth = {"k": 10, "m": 1, "a": 2, "s": 1}
    return SEASONAL.simulate(truth, len(t) - 1, 1 / 252, t0=t, seed=seed)["X"].set_axis(dates)


WEEKDAYS = pd.bdate_range("2010-01-01", "2020-12-31")


@pytest.mark.parametrize("dt", [None, 1 / 252, 1 / 260])
def test_t_follows_the_calendar(dt):
    fit = SEASONAL.fit(seasonal(WEEKDAYS), dt)
    near(fit, k=10, a=2)
    assert "t is in calendar years, and is 0 at 2010-01-01." in str(fit.summary())


def test_t_follows_the_calendar_by_weeks_and_counts_steps_in_other_units():
    def times(index, dt=None):
        return SEASONAL.fit(pd.Series(X[: len(index)], index), dt)._fitted.data.clock.times()

    weeks = pd.date_range("1970", periods=2000, freq="W")
    assert times(weeks)[-1] == pytest.approx(1999 * 7 / 365.25)
    assert times(pd.date_range("1900", periods=1201, freq="MS"))[-1] == pytest.approx(100)
    assert times(WEEKDAYS, 0.1)[-1] == pytest.approx(0.1 * (len(WEEKDAYS) - 1))
    with pytest.warns(DataWarning, match="drifts away.*time='date'"):
        SEASONAL.fit(seasonal(WEEKDAYS).rename_axis("date").reset_index().assign(z=0), 1 / 252)


def trading_hours():
    hours = pd.date_range("2018-01-01", "2020-12-31", freq="h")
    return hours[(hours.day_of_week < 5) & (hours.hour >= 10) & (hours.hour < 16)]


@pytest.mark.parametrize("count", [12, 40, 1500])
@pytest.mark.parametrize(
    "dates", [WEEKDAYS, trading_hours(), pd.date_range("1960", periods=3000, freq="W")]
)
def test_the_times_ahead_are_the_coming_dates(dates, count):
    count *= 1 + 5 * (dates[1] - dates[0] < pd.Timedelta(days=1) and count < 100)
    clock = OU.fit(pd.Series(X[:count], dates[:count]))._fitted.data.clock
    coming = (dates[count - 1 : count + 1000] - dates[0]) / pd.Timedelta(days=365.25)
    np.testing.assert_allclose(clock.times_ahead(1000), coming, rtol=0, atol=1e-9)


def test_forecasts_predictions_and_the_bootstrap_keep_the_season(tmp_path):
    data = seasonal(WEEKDAYS.delete(range(20, len(WEEKDAYS), 29)))
    fit = SEASONAL.fit(data[:"2016"])
    later, mean = data["2017":], 0.0
    k, m, a, _ = fit.params
    t = ((data.index - data.index[0]).days / 365.25).to_numpy()
    step = data + k * (m + a * np.sin(2 * np.pi * t) - data) / 252
    fit.save(tmp_path / "fit.json")
    for each in (fit, symsde.load(tmp_path / "fit.json")):
        np.testing.assert_allclose(each.predict(later)[1:], step["2017":][:-1])
        mean = each.forecast(len(later), paths=2000).mean.to_numpy()
        path = data.iloc[fit.nobs]
        for when, found in zip(t[fit.nobs : -1], mean, strict=True):
            path += k * (m + a * np.sin(2 * np.pi * when) - path) / 252
            assert abs(found - path) < 0.08
    study = fit.bootstrap(20)
    assert abs(study.table().loc["a", "mean"] - a) < 3.5 * fit.bse["a"] / np.sqrt(20)


def test_new_data_take_the_fits_unit_and_column(tmp_path):
    frame = pd.DataFrame({"stamp": DATES, "sent": DATES, "X": X})
    OU.fit(frame[:2000], time="stamp", unit="hour").save(tmp_path / "fit.json")
    fit = symsde.load(tmp_path / "fit.json")
    np.testing.assert_allclose(fit.predict(frame[2000::2]), fit.predict(X[2000::2], 12))
    with pytest.raises(ParameterError, match="for time in hours, not days"):
        fit.predict(frame, unit="day")
    given = OU.fit(X, 6)
    np.testing.assert_allclose(
        given.predict(frame[::2], time="sent", unit="hour"), given.predict(X[::2], 12)
    )
    np.testing.assert_allclose(given.predict(X, time=DAYS), given.predict(X, np.diff(DAYS)))


@pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")
@pytest.mark.parametrize(
    ("model", "truth"),
    [
        (symsde.BNS(), {"nu": 2, "alpha": 50, "lambda": 20, "mu": 0.1, "beta": 0.5, "rho": -0.5}),
        (symsde.CAR1(), {"a": 20, "sigma": 1, "gamma": 50}),
        (symsde.RealizedBNS(), {"zeta": 0.04, "lambda": 20, "eta": 0.001, "noise_var": 1e-9}),
    ],
)
def test_every_model_takes_time_and_unit(model, truth):
    path = model.simulate(truth, 1500, 0.004, seed=3).reset_index(drop=True)
    names = [name for name in path if name in model.variables]
    reference = model.fit(path[names], 0.25)
    frame = pl.from_pandas(path[names].assign(stamp=DATES[: len(path)], sent=DATES[: len(path)]))
    fit = model.fit(frame, time="stamp", unit="day")
    np.testing.assert_allclose(fit.params, reference.params, rtol=1e-6)
    np.testing.assert_allclose(fit.predict(frame), reference.predict(), rtol=1e-5)
