"""Intervals, changes of the clocks, durations, ages and counters."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from symsde import DataError, DataWarning

HOUR = pd.Timedelta(hours=1)


def table(name, stamps, sep=";"):
    return f"{name}{sep}X\n" + "".join(f"{s}{sep}{i}.5\n" for i, s in enumerate(stamps))


@pytest.mark.parametrize(
    "form",
    [
        "{0:%d.%m.%Y %H:%M} - {1:%d.%m.%Y %H:%M}",
        "{0:%d/%m/%Y %H:%M:%S} \u2013 {1:%d/%m/%Y %H:%M:%S}",
        "{0:%Y-%m-%dT%H:%M}/{1:%Y-%m-%dT%H:%M}",
        "{0:%Y-%m-%d %H:%M} to {1:%Y-%m-%d %H:%M}",
        "{0:%Y-%m-%d %H:%M} - {1:%H:%M}",
        "{0:%Y-%m-%d %H:%M}-{1:%H:%M}",
        "{0:%Y-%m-%d};{0:%H:%M} - {1:%H:%M}",
        "{0:%Y-%m-%d};{0:%H:%M}-{1:%H:%M}",
        "{0:%Y-%m-%d};{0:%H}\u00a0-\u00a0{1:%H}",
        "{0:%Y-%m-%d - %H:%M}",
    ],
)
@pytest.mark.parametrize("count", [10, 60])
def test_an_interval_is_at_its_start(read, form, count):
    times = pd.date_range("2021-01-20", periods=count, freq="h")
    text = table("Date;Hours" if ";" in form else "MTU", [form.format(t, t + HOUR) for t in times])
    assert list(read(text).index) == list(times)


def test_weeks_as_intervals(read):
    text = table("Week", ["2020-01-05 - 2020-01-11", "2020-01-12 - 2020-01-18"])
    assert list(read(text).index.day) == [5, 12]


def local(zone, step="h", start="2021-03-01", end="2021-11-20"):
    return pd.date_range(start, end, freq=step, tz=zone)


@pytest.mark.parametrize(
    ("zone", "name"),
    [
        ("Europe/Paris", "MTU (CET/CEST)"),
        ("Europe/Helsinki", "Time (EET)"),
        ("America/Chicago", "Date CST"),
        *(
            (zone, "Date")
            for zone in ("Europe/Berlin", "Europe/London", "America/Denver", "Australia/Sydney")
        ),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_all_steps_are_equal_across_both_changes(read, zone, name, order):
    times = local(zone)
    frame = read(table(name, times.strftime("%Y-%m-%d %H:%M")[::order]))
    assert (np.diff(frame.index) == HOUR).all()
    assert frame["X"].tolist() == (np.arange(len(times)) + 0.5).tolist()[::order]
    assert frame.attrs["clock_changes"] == 2
    standard = times[0].tz_localize(None) - times[0].dst()
    assert frame.index[0] == (standard if name == "Date" else times[0])


@pytest.mark.parametrize("step", ["h", "15min"])
@pytest.mark.parametrize("day", ["2021-03-27", "2021-10-30"])
def test_one_change_in_intervals(read, step, day):
    times = pd.date_range(day, periods=200, freq=step, tz="Europe/Brussels")
    naive = times.tz_localize(None)
    cells = [f"{t:%d.%m.%Y %H:%M} - {t + times.freq:%d.%m.%Y %H:%M}" for t in naive]
    assert list(read(table("MTU (CET)", cells, ",")).index) == list(times)


def test_zones_named_only_at_the_change(read):
    ends = ["00:00:00", "01:00:00", "02:00:00 (CEST)", "02:00:00 (CET)", "03:00:00", "04:00:00"]
    cells = [f"27/10/2024 {a} - 27/10/2024 {b}" for a, b in pairwise(ends)]
    expected = pd.date_range("2024-10-27", periods=5, freq="h", tz="Europe/Paris")
    assert list(read(table("MTU (CET/CEST)", cells)).index) == list(expected)


def test_an_empty_row_for_the_skipped_hour(read):
    text = table("MTU (CET)", pd.date_range("2021-03-28", periods=6, freq="h")).replace(";2.5", ";")
    frame = read(text)
    assert (np.diff(frame.index) == HOUR).all()
    assert (frame["X"].count(), frame.attrs["dropped"]) == (5, {"skipped hour": 1})


def test_hours_labelled_by_their_end(read):
    times = local("America/Chicago").tz_localize(None) + HOUR
    assert (np.diff(read(table("Date", times)).index) == HOUR).all()


def test_a_change_in_each_of_several_series(read):
    times = local("Europe/Paris", start="2021-10-30", end="2021-11-02").tz_localize(None)
    text = table("Date;Area", [f"{time};{area}" for time in times for area in "AB"])
    assert (np.diff(read(text, by="Area").loc["B"].index) == HOUR).all()
    with pytest.warns(DataWarning, match="by='Area'"):
        read(text)


def test_clocks_that_do_not_change_are_left_alone(read):
    times = pd.date_range("2021-03-01", "2021-11-20", freq="h")
    spring = times.drop(pd.Timestamp("2021-03-28 02:00"))
    for name, stamps in [("Time (CET)", times), ("Date", times.delete(77)), ("Date UTC", spring)]:
        frame = read(table(name, stamps))
        assert (list(frame.index), "clock_changes" in frame.attrs) == (list(stamps), False)
    with pytest.raises(DataError, match="again on line"):
        read(table("Time (CET)", times.insert(5, times[5])))


@pytest.mark.parametrize(
    "spell",
    [
        lambda h: f"{h}:00:00",
        lambda h: f"{h:03}:00:00.0",
        lambda h: HOUR * h,
        lambda h: (HOUR * h).to_pytimedelta(),
    ],
)
def test_durations_past_a_day(read, spell):
    hours = range(0, 130, 10)
    assert list(read(table("Time", map(spell, hours))).index) == [HOUR * h for h in hours]


def test_durations_without_seconds_leave_a_doubt(read):
    with pytest.warns(DataWarning, match="read as hours and minutes"):
        assert read(table("Time", ["0:30", "12:30", "25:30"])).index[-1] == 25.5 * HOUR


AGES = [137, 1800, 12_000, 60_000]
AGE_NAMES = "gas_ageBP|age_calkaBP|Age (yr BP)|Age [ka BP]|cal yr B.P.|Age (Ma)|age_b2k|Years ago"


@pytest.mark.parametrize("name", [*AGE_NAMES.split("|"), "kyr BP", "Year (BP)", "depth;age"])
def test_an_age_runs_backward(read, name):
    text = table(name, [f"{age / 50};" * (";" in name) + str(age) for age in AGES])
    name = name.split(";")[-1]
    with pytest.warns(DataWarning, match="run backward in time") as caught:
        assert read(text)["X"].iloc[0] == 0.5
    assert f"time={name!r}" in str(caught[0].message)
    frame = read(text, time=name)
    assert frame["X"].to_dict() == {-60_000: 3.5, -12_000: 2.5, -1800: 1.5, -137: 0.5}
    assert (frame.index[0], frame.attrs["age"]) == (-60_000, name)
    assert read(text, time=False)["X"].iloc[0] == 0.5


def test_a_time_in_ka_is_an_age(read):
    assert list(read(table("Time (ka)", [0, 1, 2])).index) == [-2, -1, 0]
    assert list(read(table("Time (ka)", [-900, -1, 0])).index) == [-900, -1, 0]


@pytest.mark.parametrize("name", ["age", "Time (kyr)"])
def test_a_sign_settles_a_doubtful_age(read, name):
    text = table(name, AGES)
    for options in ({}, {"time": name}):
        with pytest.warns(DataWarning, match=r"time='-.*time='\+"):
            assert read(text, **options)["X"].iloc[0] == 0.5
    assert list(read(text, time=f"+{name}").index) == AGES
    assert list(read(text, time=f"-{name}").index) == [-age for age in AGES[::-1]]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("age", [1, 2, 14]),
        ("Age (days)", AGES),
        ("age_AD", [100, 900, 1500]),
        *(
            (name, AGES)
            for name in ("mean BP", "MA", "Current (mA)", "20 day MA", "voltage", "average")
        ),
    ],
)
def test_what_is_no_age(read, name, values):
    assert read(table(name, values))["X"].iloc[0] == 0.5
    assert read(table(name, values), time=name)["X"].iloc[0] == 0.5


def test_ages_that_start_with_the_oldest_give_no_warning(read):
    assert read(table("ageBP", AGES[::-1]))["X"].iloc[0] == 0.5


@pytest.mark.parametrize("name", ["timestamp", "time"])
@pytest.mark.parametrize(
    ("start", "step"),
    [
        (400_000_123, 500),
        (400_000_000, 1000),
        (123_456_789, 20),
        (3_900_000_007, 100),
        (4 * 10**14, 10**7),
    ],
)
def test_a_counter_that_passes_for_dates(read, name, start, step):
    text = table(name, counts := range(start, start + 50 * step, step))
    with pytest.warns(DataWarning, match=rf"may be a counter.*time='\+{name}'.*'%s'"):
        dates = read(text).index
    assert list(read(text, time=f"+{name}").index) == list(counts)
    assert read(text, date_format="%s").index.equals(dates)


def test_a_small_counter(read):
    with pytest.warns(DataWarning, match="may be a counter"):
        read(table("timestamp", range(12_000, 79_000, 500)))
    with pytest.raises(DataError, match=r"time='\+timestamp'"):
        read(table("timestamp", range(2_000_000, 2_009_000, 500)))


@pytest.mark.parametrize("name", ["time_ms", "millis", "Time (ms)", "seconds", "frame"])
@pytest.mark.parametrize("start", [1700, 20_000, 400_000_123])
def test_a_name_can_show_a_counter(read, name, start):
    counts = range(start, start + 400, 20)
    if start > 1e8 and name in ("seconds", "frame"):
        with pytest.warns(DataWarning, match="may be a counter"):
            read(table(name, counts), time=name)
    else:
        assert list(read(table(name, counts), time=name).index) == list(counts)


@pytest.mark.parametrize(
    ("start", "step"), [("1982-03-01 14:30", "D"), ("1982-03-01", "5min"), ("2021-03-01", "500s")]
)
def test_plausible_dates_or_steps_give_no_warning(read, start, step):
    times = pd.date_range(start, periods=50, freq=step, unit="s")
    assert list(read(table("timestamp", times.asi8)).index) == list(times)


def test_a_gap_among_many_is_no_change_of_the_clocks(read):
    times = pd.date_range("2021-03-01", "2021-05-01", freq="h")
    times = times[np.arange(len(times)) % 50 != 7].drop(pd.Timestamp("2021-03-28 02:00"))
    assert list(read(table("Date", times)).index) == list(times)


@pytest.mark.parametrize("start", [0, 2001, 19_000, 58_000.25])
@pytest.mark.parametrize(
    "name", ["day", "seconds", "hours", "frame", "mjd", "time_s", "HJD", "day_number", "Week"]
)
def test_a_count_of_time_is_used_as_it_is(read, name, start):
    times = [start + step for step in (0, 1, 4, 9)]
    index = read(table(name, times), time=name).index
    assert (index.dtype, index.tolist()) == (np.float64, times)
    assert read(table(name, times))[name].tolist() == times


@pytest.mark.parametrize("first", [20200130, 200130])
def test_a_day_in_digits_is_a_date(read, first):
    index = read(table("day", [first, first + 1, first + 71]), time="day").index
    assert list(index) == list(pd.date_range("2020-01-30", periods=3))


@pytest.mark.parametrize("name", ["ka", "kyr", "Ma", "BP"])
def test_a_bare_unit_of_age_leaves_a_doubt(read, name):
    for options in ({}, {"time": name}):
        with pytest.warns(DataWarning, match=f"time='-{name}'"):
            read(table(name, [0.5, 1.5, 2.5]), **options)
