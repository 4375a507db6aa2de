"""Times across the header, and years by months."""

import calendar

import numpy as np
import pandas as pd
import pytest

from symsde import DataError, DataWarning
from symsde.data.reading.formats import delimited

NAN = np.nan
YEARS = pd.date_range("2001", periods=4, freq="YS")
MONTHS = pd.date_range("2001", periods=4, freq="MS")
DAYS = pd.date_range("2020-01-22", periods=4)
A, B = [1.5, 2.5, 3.5, 4.5], [NAN, 20, 30, NAN]


@pytest.mark.parametrize(
    ("times", "form"),
    [
        *((YEARS, form) for form in ("%Y", "Y%Y", "X%Y", "%Y [YR%Y]", "%Y.0", "F%Y")),
        *((MONTHS, form) for form in ("%Y-%m", "%YM%m", "%b %Y")),
        *((DAYS, form) for form in ("%m/%d/%y", "%Y-%m-%d", "X%m.%d.%Y")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("sep", [",", ";", "\t"])
@pytest.mark.parametrize("order", [1, -1])
def test_times_across_the_header(read, times, form, sep, order):
    rows = [("Name", times.strftime(form)), ("A", A), ("B", ["", 20, 30, ".."])]
    frame = read("".join(sep.join([name, *map(str, row[::order])]) + "\n" for name, row in rows))
    np.testing.assert_equal(frame.to_dict("list"), {"A": A, "B": B})
    assert (list(frame.index), frame.attrs["layout"]) == (list(times), "wide")


BANK = (
    '"Data Source","Indicators",\n\n"Last Updated Date","2016-05-02",\n\n'
    '"Country Name","Country Code","Indicator Name","2001","2002","2003","2004",\n'
    '"Empty","EEE","GDP","","","","",\n"A","AAA","GDP","1.5","2.5","3.5","4.5",\n'
    '"B","BBB","GDP","","20","30","",\n"Total","TTT","GDP","","","","",\n'
)
TWO_LABELS = (
    "Series,Country,2001,2002,2003,2004\nGDP,A,1.5,2.5,3.5,4.5\nGDP,B,..,20,30,..\n"
    "Debt,A,1,1,1,1\n,,,,,\nData from database: Indicators,,,,,\nLast Updated: 12/19/2023,,,,,\n"
)
EUROSTAT = (
    "freq,unit,geo\\TIME_PERIOD\t2001 \t2002 \t2003 \t2004 \n"
    "A,EUR,A\t1.5 \t2.5 b\t3.5 ep\t4.5 p\nA,EUR,B\t: \t20 \t30 \t: c\n"
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (BANK, {"Empty": [NAN] * 4, "A": A, "B": B, "Total": [NAN] * 4}),
        (TWO_LABELS, {"GDP A": A, "GDP B": B, "Debt A": [1] * 4}),
        (EUROSTAT, {"A": A, "B": B}),
        (
            "Province,Country,Lat,2001,2002,2003,2004\n,A,3.25,1.5,2.5,3.5,4.5\n"
            "North,B,1.25,,20,30,\nSouth,B,0.5,1,1,1,1\n",
            {"A": A, "North B": B, "South B": [1] * 4},
        ),
        (
            "Code,Area,Y2001,Y2001F,Y2002,Y2002F,Y2003,Y2003F,Y2004,Y2004F\n"
            "2,A,1.5,E,2.5,A,3.5,A,4.5,A\n3,B,,,20,A,30,A,,\n",
            {"A": A, "B": B},
        ),
        (
            "Country,2001,2002,2003,2004,Estimates Start After\nA,1.5,2.5,3.5,4.5,2003\n"
            "Europe,,,,,\nB,n/a,20,30,n/a,2002\n",
            {"A": A, "B": B},
        ),
        (
            "   2001 2002 2003 2004\nA   1.5  2.5  3.5  4.5\nB    NA   20   30   NA\n",
            {"A": A, "B": B},
        ),
        (",2001,2002,2003,2004\nA,1.5,2.5,3.5,4.5\n", {"A": A}),
        ("2001,2002,2003,2004\n1.5,2.5,3.5,4.5\n", {"value": A}),
        ("Land;2001;2002;2003;2004\nA;1,5;2,5;3,5;4,5\nB;-;20;30;-\n", {"A": A, "B": B}),
        ("N,2001,2002,2003,2004\nA,1.5,2.5,3.5,4.5\nA,,20,30,\n", {"A line 2": A, "A line 3": B}),
    ],
)
@pytest.mark.parametrize("large", [0, 2**20])
def test_wide_tables_of_publishers(read, monkeypatch, text, expected, large):
    monkeypatch.setattr(delimited, "LARGE", large)
    frame = read(text)
    np.testing.assert_equal(frame.to_dict("list"), expected)
    assert list(frame.index) == list(YEARS)


def test_a_wide_table_by_its_labels(read):
    frame = read(TWO_LABELS, by="Country")
    np.testing.assert_equal(frame.loc["B"].to_dict("list"), {"GDP": B, "Debt": [NAN] * 4})
    assert read(TWO_LABELS, by=["Series", "Country"]).loc["GDP/A", "value"].tolist() == A
    frame = read(EUROSTAT, by="geo")
    assert (frame.loc["A", "value"].tolist(), frame.attrs["flagged"]) == (A, {"value": 3})


def test_a_fault_in_a_wide_table_is_in_one_series(read):
    text = BANK.replace('"20"', '"oops"')
    with pytest.raises(DataError, match="'B' holds 'oops' on line 8"):
        read(text)
    assert read(text, columns="A")["A"].tolist() == A


def test_numbers_as_labels_leave_a_doubt(read):
    text = "id,2001,2002,2003,2004\n7,1.5,2.5,3.5,4.5\n9,,20,30,\n"
    with pytest.warns(DataWarning, match=r"layout='wide' \(--layout wide\).*layout='long'"):
        assert read(text)["2002"].tolist() == [2.5, 20]
    assert read(text, layout="long")["2002"].tolist() == [2.5, 20]
    assert read(text, layout="wide")["7"].tolist() == A


def test_any_numbers_across_the_header_when_asked_for(read):
    frame = read("well,0,0.5,2\nA1,1.5,2.5,3.5\nA2,1,2,3\n", layout="wide")
    assert frame["A1"].to_dict() == {0: 1.5, 0.5: 2.5, 2: 3.5}


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Date,2021,2022,2023\n2020-01-02,1.5,2,3\n2020-01-03,2.5,2,3\n", "2021"),
        ("Date,2021-03,2021-06,2021-09\n2020-01-02,1.5,2,3\n2020-01-03,2.5,2,3\n", "2021-03"),
        ("Day,2021,2022,2023\n1,1.5,2,3\n2,2.5,2,3\n", "2021"),
        ("x,a,b,c\n1.5,1990,1991,1992\n2.5,1993,1990,1995\n", "x"),
        ("1.5,1990,1991,1992\n2.5,1993,1990,1995\n", "0"),
        ("Years,1990,2000,2010\nt,x,y,z\n0,1.5,1,1\n1,2.5,1,1\n", "x"),
        ("t,x,y,z\nStart,2001-01,2002-01,2003-01\n0,1.5,1,1\n1,2.5,1,1\n", "x"),
        (",x,y,z\nStart,2001-01,2002-01,2003-01\n2020-01,1.5,1,1\n2020-02,2.5,1,1\n", "x"),
        ("x,a,b,c\n1.5,1990,1991,1992\n2.5,7,8,9\n", "x"),
    ],
)
def test_tables_that_are_not_wide(read, text, column):
    assert read(text)[column].tolist() == [1.5, 2.5]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("N,2001,2001Q1,2001Q2,2001Q3,2001Q4\nA,1,2,3,4,5\n", {}, "both years and shorter"),
        ("N,2001-01,2001-02,2001-02,2001-03\nA,1,2,3,4\n", {}, "'2001-02' twice"),
        ("N,2001,2002,20x3,2004\nA,1,2,3,4\n", {}, "'20x3'"),
        ("N,2001,2002,2003,2004\nA,1,2,3,4\nN,2005,2006,2007,2008\nA,5,6,7,8\n", {}, "Line 3"),
        ("t,x\n0,a\n", {"layout": "wide"}, "no years, dates or numbers"),
        (BANK, {"layout": "wide", "time": "2001"}, "Leave out time"),
        (BANK, {"by": "Country"}, "Did you mean 'Country Name'"),
    ],
)
def test_wide_tables_that_are_refused(read, text, options, message):
    with pytest.raises(DataError, match=message):
        read(text, **options)


NAMES = calendar.month_abbr[1:]
SERIES = pd.Series(np.arange(36) / 4 + 0.25, pd.date_range("2001", periods=36, freq="MS"))
SERIES.iloc[26:] = NAN


def years(sep, missing, extra=(), width=0):
    rows = SERIES.to_numpy().reshape(3, 12)
    cells = [[missing if np.isnan(v) else f"{v:.2f}" for v in row] + [*extra] for row in rows]
    return "".join(
        sep.join([str(year), *(cell.rjust(width) for cell in row)]).rstrip() + "\n"
        for year, row in enumerate(cells, 2001)
    )


@pytest.mark.parametrize(
    "text",
    [
        f"Means\nYear,{','.join(NAMES)},J-D,DJF\n" + years(",", "***", ["9.5", "***"]),
        f"Year,{','.join(calendar.month_name[1:])}\n" + years(",", ""),
        f"Jahr;{';'.join(NAMES).replace('Mar', 'Mrz').replace('Dec', 'Dez')}\n"
        + years(";", "-").replace(".", ","),
        f"YEAR,{','.join(map(str, range(1, 13)))},ANN\n" + years(",", "NA", ["1.5"]),
        f",{','.join(NAMES)}\n" + years(",", ""),
        f"Year,{','.join('JFMAMJJASOND')}\n" + years(",", ""),
        "Year,DJF,JFM,FMA,MAM,AMJ,MJJ,JJA,JAS,ASO,SON,OND,NDJ\n" + years(",", ""),
        f"        {'    '.join(NAMES)}\n" + years(" ", "", width=6),
        f"year {' '.join(NAMES)}\n" + years(" ", ""),
        f"year    {'    '.join(NAMES)}    win\n" + years(" ", "", ["7.5"], 6),
        f"Year {' '.join(NAMES)} Year\n" + years(" ", "****", ["2001"]) + "\nDivide by 100\n",
        " 2001 2003\n" + years(" ", "-99.90", width=7) + "  -99.9\n An index\n from 1948 to 2003\n",
        years("\t", "NaN", ["1.5"]),
    ],
)
def test_years_by_months(read, text):
    frame = read(text, layout="months")
    np.testing.assert_equal(frame.to_dict("list"), {"value": SERIES.tolist()})
    assert list(frame.index) == list(SERIES.index)


def test_months_by_years(read):
    table = pd.DataFrame(SERIES.to_numpy().reshape(3, 12).T, NAMES, [2001, 2002, 2003])
    np.testing.assert_array_equal(read(table.to_csv(), layout="months")["value"], SERIES)


def test_without_the_layout_a_row_is_a_year(read):
    frame = read(f"Year,{','.join(NAMES)}\n" + years(",", ""))
    assert (list(frame), list(frame.index.year)) == (NAMES, [2001, 2002, 2003])


def test_the_months_of_several_stations(read):
    rows = "".join(f"{name},{row}\n" for name in "AB" for row in years(",", "").split())
    text = f"Station,Year,{','.join(NAMES)}\n{rows}"
    np.testing.assert_array_equal(
        read(text, layout="months", by="Station").loc["B", "value"], SERIES
    )
    with pytest.warns(DataWarning, match="by='Station'"):
        read(text, layout="months")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Year,X\n2001,1\n2002,2\n", "each of the twelve months"),
        (f"{','.join(NAMES)}\n{','.join('1' * 12)}\n", "needs a column of years"),
        (f"Year,{','.join(NAMES[9:] + NAMES[:9])}\n" + years(",", ""), "parts of two years"),
        (f"Year,{','.join(NAMES)}\n" + years(",", "-999"), "code for a missing value"),
        (
            f"Year,{','.join(NAMES)}\n" + years(",", "").replace("2002", "20x2"),
            "line 3.*not a year",
        ),
        (f"Year,{','.join(NAMES)}\n" + years(",", "").replace("3.50", "x"), "'x' on line 3"),
    ],
)
def test_months_that_are_refused(read, text, message):
    with pytest.raises(DataError, match=message):
        read(text, layout="months")


def test_stars_that_fill_their_fields(read):
    head = "Year  Jan  Feb  Mar  Apr  May  Jun  Jul  Aug  Sep  Oct  Nov  Dec  J-D\n"
    rows = [f"{year}{'  -12' * 13}\n" for year in (2001, 2002)] + [f"2003  -12{'*' * 60}\n"]
    values = read(head + "".join(rows), layout="months")["value"]
    assert (len(values), values.dropna().tolist()) == (36, [-12] * 25)


def test_months_under_a_row_of_dashes_with_years_as_floats(read):
    head = "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n" + ",-" * 12 + "\n"
    frame = read(head + "".join(f"{y}.0{',1.5' * 12}\n" for y in (2001, 2002)), layout="months")
    assert list(frame.index) == list(pd.date_range("2001", periods=24, freq="MS"))
    assert frame.attrs["dropped"] == {"note": 1}


@pytest.mark.parametrize("first", [1998, 2002])
def test_fiscal_years_are_not_months(read, first):
    years = [f"{year}/{(year + 1) % 100:02}" for year in range(first, first + 4)]
    expected = list(pd.date_range(str(first), periods=4, freq="YS"))
    assert list(read(f"Name,{','.join(years)}\nA,1.5,(NA),3,4\n").index) == expected
    assert list(read("Year,X\n" + "".join(f"{year},1.5\n" for year in years)).index) == expected


def test_years_at_the_end_of_names_leave_a_doubt(read):
    text = "country,gdp_2001,gdp_2002,gdp_2003,gdp_2004\nA,1.5,2.5,3.5,4.5\nB,1,2,3,4\n"
    with pytest.warns(DataWarning, match="layout='wide'"):
        assert read(text).equals(read(text, layout="long"))
    frame = read(text, layout="wide")
    assert (frame["A"].tolist(), list(frame.index.year)) == (A, [2001, 2002, 2003, 2004])
