"""Names in comments, and dates from columns that have no names."""

import pandas as pd
import pytest

from symsde import DataError

MONTHS = pd.date_range("1999-11", periods=15, freq="MS")
ROWS = "".join(
    f"{m.year}  {m.month:2}    {m.year + 0.125}      315.75      314.50     -1\n" for m in MONTHS
)
PROSE = "# These values are freely available to all\n#\n"


@pytest.mark.parametrize(
    ("head", "names"),
    [
        (
            "#            decimal     monthly   de-season  #days\n"
            "#             date       average     alized\n",
            ["decimal date", "monthly average", "de-season alized", "#days"],
        ),
        (
            "#            decimal     average     trend    #days\n"
            "#             date                (season corr)\n",
            ["decimal date", "average", "trend (season corr)", "#days"],
        ),
        # As many words as columns, with the mark and without it.
        (
            "#            decimal     average   long run   #days\n",
            ["decimal", "average", "long run", "#days"],
        ),
        (
            "#           mid date     average   long run   #days\n",
            ["mid date", "average", "long run", "#days"],
        ),
        ("# year month decimal average trend days\n", ["decimal", "average", "trend", "days"]),
        (
            "# year month date2 mean trend days\n# ------------\n#\n",
            ["date2", "mean", "trend", "days"],
        ),
        ("# data_fields: year month a b c d\n", [*"abcd"]),
        ("% Year, Month, a, b c, d, e\n\n", ["a", "b c", "d", "e"]),
        ("#YY MM a b c d\n#yr mo m m m m\n", [*"abcd"]),
        (
            "".join(f"# Column {i}: {n}\n" for i, n in enumerate(["year", "month", *"abcd"], 1)),
            [*"abcd"],
        ),
        ("# The mean of each month\n", [*"2345"]),
        ("", [*"2345"]),
    ],
)
def test_names_from_comments_or_positions(read, head, names):
    frame = read(PROSE + head + ROWS)
    assert (list(frame), list(frame.index)) == (names, list(MONTHS))
    assert frame.iloc[0].tolist() == [1999.125, 315.75, 314.5, -1]


def test_a_weekly_record(read):
    weeks = pd.date_range("1974-05-19", periods=40, freq="7D")
    frame = read(
        "#      Start of week      gas amount     (no data is blank)\n"
        "# (yr, mon, day, decimal)    (ppm)  #days\n"
        + "".join(f"  {w.year}  {w.month:2}  {w.day:2}  1974.3795    333.25  6\n" for w in weeks)
    )
    assert (list(frame.index), frame.iloc[0].tolist()) == (list(weeks), [1974.3795, 333.25, 6])


@pytest.mark.parametrize(
    ("times", "form", "head"),
    [
        (MONTHS, "%Y;%m", ""),
        (MONTHS[::-1], "%Y,%m", ""),
        (pd.date_range("1999-11-28", periods=70), "%Y %m %d", ""),
        (pd.date_range("1999-11-28", periods=300, freq="6h"), "%Y %m %d %H", ""),
        (
            pd.date_range("2020-01-31", periods=300, freq="10min"),
            "%Y %m %d %H %M",
            "#YY MM DD hh mm X\n",
        ),
        (
            pd.date_range("2020-01-31", periods=9, freq="30s"),
            "%Y,%m,%d,%H,%M,%S",
            "Year,Month,Day,Hour,Minute,Second,X\n",
        ),
        (pd.date_range("1990", periods=9, freq="YS"), "%Y", ""),
        (pd.date_range("1990", periods=9, freq="YS"), "%Y", ",X\n"),
        (pd.date_range("1990", periods=9, freq="YS"), "%Y ", "     X\n"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_dates_from_parts(read, times, form, head):
    sep = next((c for c in form if c in ",; "), ",")
    frame = read(head + "".join(f"{time:{form}}{sep}{i}.5\n" for i, time in enumerate(times)))
    assert frame.iloc[:, 0].to_dict() == {time: i + 0.5 for i, time in enumerate(times)}
    assert frame.shape[1] == 1


def test_unnamed_quarters(read):
    frame = read("".join(f"{year} {quarter} 1.5\n" for year in (2001, 2002) for quarter in "1234"))
    assert list(frame.index) == list(pd.date_range("2001", periods=8, freq="QS"))


def test_parts_can_be_named(read):
    text = "a,b,c,X\n2001,2,3,1.5\n2001,3,4,2.5\n"
    assert read(text, time=["a", "b"]).index[1] == pd.Timestamp("2001-03-01")
    assert read(text, time=["a", "b", "c"]).index[1] == pd.Timestamp("2001-03-04")


def test_a_count_beside_a_year_is_no_month(read):
    frame = read("2001 3 1.5\n2002 7 2.5\n2003 1 3.5\n2004 12 4.5\n")
    assert (list(frame.index.month), frame["1"].tolist()) == ([1] * 4, [3, 7, 1, 12])


def test_numbers_near_years_are_no_years(read):
    assert isinstance(read("1990 1.5\n1997 2.5\n1985 3.5\n2001 4.5\n").index, pd.RangeIndex)


def test_a_year_and_its_day(read):
    text = "Year doy hr X\n2020 366 23 1.5\n2021 1 0 2.5\n"
    expected = pd.date_range("2020-12-31 23:00", periods=2, freq="h")
    assert list(read(text, time=["Year", "doy", "hr"]).index) == list(expected)
    with pytest.raises(DataError, match="'366' on line 2"):
        read(text.replace("2020", "2019"), time=["Year", "doy"])
    with pytest.raises(DataError, match="not a year and a day"):
        read(text.replace("366", "400"), time=["Year", "doy"])


def test_lines_that_start_with_hdr_are_comments(read):
    frame = read("HDR Vol 33 of 2010\nHDR\nHDR 1 the cycle\n 11  1.5\n 12  2.5\n")
    assert frame.to_dict("list") == {"0": [11, 12], "1": [1.5, 2.5]}


def test_an_upper_line_of_names_stays_over_its_columns(read):
    head = "              sea   land\nYear   all   mean   mean\n"
    frame = read(head + "".join(f"{year}   1.5   2.25   3.75\n" for year in (2001, 2002, 2003)))
    assert frame.iloc[0].to_dict() == {"all": 1.5, "sea mean": 2.25, "land mean": 3.75}


@pytest.mark.parametrize("code", ["-99.99", "-9.99", "99900.000", "-9999"])
def test_a_code_that_the_file_declares_is_missing(read, code):
    text = f"# ({code} = no data)\nt,X\n0,1.5\n1,{code}\n2,2.5\n"
    frame = read(text)
    assert (frame["X"].isna().tolist(), frame.attrs["missing"]) == ([0, 1, 0], [float(code)])
    assert read(text, missing=[])["X"].iloc[1] == float(code)


def test_a_declared_code_among_like_values_is_a_value(read):
    frame = read("# Missing: 999\nt,wind,pressure\n0,3,1001\n1,999,999\n2,4,998\n")
    assert frame.count().to_dict() == {"wind": 2, "pressure": 3}
