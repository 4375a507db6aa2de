import numpy as np
import pandas as pd
import pytest

from symsde import DataError

DAYS = pd.bdate_range("1999-12-01", periods=70)
BARS = pd.date_range("2021-03-12 09:30", periods=70, freq="95min")
MONTHS = pd.date_range("2001-01", periods=30, freq="MS")


def table(stamps, name="Date"):
    rows = "".join(f"{stamp};{i}.5\n" for i, stamp in enumerate(stamps))
    return f"{name};X\n{rows}" if name is not None else rows


DAY_FORMS = "%Y/%m/%d|%Y.%m.%d|%d/%m/%Y|%m/%d/%Y|%d.%m.%y|%m/%d/%y|%y-%m-%d|%d-%b-%y|%d%b%Y|%Y%m%d"
DAY_FORMS += "|%b %d, %Y|%A, %B %d, %Y|%d %B %Y|%Y-%b-%d|%y%m%d|%d%m%Y|%Y\u5e74%m\u6708%d\u65e5"
BAR_FORMS = "%Y-%m-%dT%H:%M:%S|%m/%d/%Y %I:%M %p|%d.%m.%Y %H:%M:%S.000|%Y%m%d %H%M%S|%Y%m%d%H%M"
BAR_FORMS += "|%a %b %d %H:%M:%S %Y|%Y%m%dT%H%M%S|%d%b%Y:%H:%M:%S|%Y-%m-%d %H:%M EST"


@pytest.mark.parametrize(
    ("times", "form"),
    [
        *((DAYS, form) for form in DAY_FORMS.split("|")),
        *((BARS, form) for form in BAR_FORMS.split("|")),
        *(
            (MONTHS, form)
            for form in ("%Y-%m", "%Y%m", "%YM%m", "%b-%y", "%m/%Y", "%Y.%m", "%B %Y")
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_spellings(read, times, form):
    stamps = [time.strftime(form) for time in times]
    assert list(read(table(stamps)).index) == list(times)
    newest_first = read(table(stamps[::-1]))
    assert list(newest_first.index) == list(times)
    assert newest_first["X"].iloc[-1] == 0.5


@pytest.mark.parametrize("name", ["time", "open_time", "Timestamp", "", None])
@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_epochs(read, name, unit):
    assert list(read(table(BARS.as_unit(unit).asi8, name)).index) == list(BARS)


@pytest.mark.parametrize(
    ("name", "stamps", "expected"),
    [
        ("Date", ["3. M\u00e4rz 2020", "1 ao\u00fbt 2020"], ["2020-03-03", "2020-08-01"]),
        ("Date", ["March 3rd, 2020", "Sept. 1, 2020"], ["2020-03-03", "2020-09-01"]),
        ("Period", ["2020Q2", "2020-Q3", "Q4 2020"], ["2020-04", "2020-07", "2020-10"]),
        ("Week", ["2020-W02"], ["2020-01-06"]),
        ("Year", [1990, 1991], ["1990", "1991"]),
        ("Date", [43831, 43832.5], ["2020-01-01", "2020-01-02 12:00"]),
        ("Date", ["1/13/62", "1/13/99", "1/13/20"], ["1962-01-13", "1999-01-13", "2020-01-13"]),
        ("Date", ["01/01/2020", "01/01/2021"], ["2020", "2021"]),
        (
            "Date",
            ["2020-03-27 00:00+01:00", "2020-03-30 00:00+02:00"],
            ["2020-03-27", "2020-03-30"],
        ),
        (
            "Date",
            ["2020-10-25 02:30:00+02:00", "2020-10-25 02:30:00+01:00"],
            ["2020-10-25 00:30Z", "2020-10-25 01:30Z"],
        ),
        (
            "Date",
            ["2020-11-01 01:30 EDT", "2020-11-01 01:30 EST"],
            ["2020-11-01 05:30Z", "2020-11-01 06:30Z"],
        ),
        ("Date", ["2020-01-02T10:00:00.25Z"], ["2020-01-02 10:00:00.25Z"]),
        ("Date;Time", ["13.01.2020;9:30", "13.01.2020;24:00"], ["2020-01-13 09:30", "2020-01-14"]),
        (
            "<DATE>;<TIME>",
            ["20200113;093000", "20200113;100500"],
            ["2020-01-13 09:30", "2020-01-13 10:05"],
        ),
        ("Date;Hour", ["2020-01-13;0", "2020-01-13;1"], ["2020-01-13", "2020-01-13 01:00"]),
        ("Year;Month;Day", ["2020;1;31", "2020;2;1"], ["2020-01-31", "2020-02-01"]),
        ("Year;Quarter", ["2020;1", "2020;2"], ["2020-01", "2020-04"]),
        ("Date", range(32875, 32915), pd.date_range("1990-01-02", periods=40)),
        ("Year;Month", ["2020;Jan", "2020;Feb"], ["2020-01", "2020-02"]),
        (
            "As of;Day",
            ["2024-05-05;2020-01-02", "2024-05-05;2020-01-03"],
            ["2020-01-02", "2020-01-03"],
        ),
    ],
)
def test_other_times(read, name, stamps, expected):
    frame = read(table(stamps, name))
    assert (list(frame.index), list(frame)) == ([pd.Timestamp(text) for text in expected], ["X"])


@pytest.mark.parametrize("name", ["t", "Time", "time (s)"])
def test_float_times(read, name):
    index = read(table([2, 0, 1], name)).index
    assert (index.dtype, list(index)) == (np.float64, [0, 1, 2])


def test_without_times_the_order_stays(read):
    frame = read("Volume,X\n1500000000,3\n1400000000,1\n")
    assert (type(frame.index), frame["X"].tolist()) == (pd.RangeIndex, [3, 1])
    assert list(read("elapsed time,X\n10000,3\n10010,1\n").index) == [0, 1]
    assert read(table(DAYS[::-1]), time=False)["X"].iloc[0] == 0.5
    assert list(read("a,X\n2,3\n1,1\n", time="A").index) == [1, 2]


@pytest.mark.parametrize(
    ("stamps", "flag", "options", "first"),
    [
        (["01/02/2020", "01/03/2020"], "--dayfirst", {"dayfirst": True}, "2020-02-01"),
        (["01/02/2020", "01/03/2020"], "--monthfirst", {"dayfirst": False}, "2020-01-02"),
        (["20/01/13", "20/01/14"], "--date-format", {"date_format": "%y/%m/%d"}, "2020-01-13"),
        ([200101, 200102], "--date-format", {"date_format": "%Y%m"}, "2001-01-01"),
        (["2020~32", "2020~33"], "--date-format", {"date_format": "%Y~%j"}, "2020-02-01"),
    ],
)
def test_an_option_settles_what_the_column_does_not(read, stamps, flag, options, first):
    with pytest.raises(DataError, match=flag):
        read(table(stamps))
    assert read(table(stamps), **options).index[0] == pd.Timestamp(first)


@pytest.mark.parametrize(
    ("stamps", "message"),
    [
        (["13/01/2020", "14/01/2020", "01/15/2020"], "'01/15/2020' on line 4"),
        (["2020-02-28", "2020-02-30"], "'2020-02-30' on line 3"),
        (["2020-02-28 10:00", "2020-02-28 25:00"], "on line 3"),
        (["2020-02-28 10:00Z", "2020-02-28 11:00"], "time zone"),
        (["2020-11-01", "2020-12-01", "13/01/2020"], "swapped"),
        ([*DAYS[:9].strftime("%Y%m%d"), 19991299], "'19991299' on line 11"),
    ],
)
def test_bad_dates(read, stamps, message):
    with pytest.raises(DataError, match=message):
        read(table(stamps))


@pytest.mark.parametrize(("rule", "value"), [("first", 0.5), ("last", 2.5), ("mean", 1.5)])
def test_repeated_times(read, rule, value):
    text = table(["2020-01-03", "2020-01-02", "2020-01-03"])
    with pytest.raises(DataError, match=r"line 2 and again on line 4.*duplicates=.*--duplicates"):
        read(text)
    frame = read(text, duplicates=rule)
    assert (frame["X"].tolist(), frame.attrs["dropped"]) == ([1.5, value], {"repeated": 1})
