import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symsde import DataError
from symsde.data.reading.formats import delimited

NAN = np.nan
ROWS = "2020-01-02,1.5,10\n2020-01-03,2.25,20\n2020-01-06,3.5,30\n"
HEAD = "Date,Close,Volume\n"
PLAIN = HEAD + ROWS
FIXTURE = ["function_scoped_fixture", "too_slow"]


@pytest.mark.parametrize(
    ("text", "dropped"),
    [
        *((PLAIN.replace(",", sep), {}) for sep in (",", ";", "\t", "|", " ", "   ", " , ")),
        *((PLAIN.replace("\n", end), {}) for end in ("\r\n", "\r", "\r\r\n", ",\n", ",,,\n")),
        (PLAIN.replace(",", ";").replace(".", ","), {}),
        (PLAIN.replace(",", " ").replace(".", ","), {}),
        (HEAD + "".join(ROWS.splitlines(True)[::-1]), {}),
        ("sep=;\n" + PLAIN.replace(",", ";"), {"blank": 1}),
        ("Prices, daily, 2020\n\n" + PLAIN, {"title": 1, "blank": 1}),
        ("2021-05-05\n" + PLAIN, {"title": 1}),
        ("Rows,3\nAs of,2021-05-05\n" + PLAIN, {"title": 2}),
        ("Report,,\n,,\n" + PLAIN, {"title": 1, "blank": 1}),
        ('"A title\nof two lines"\n' + PLAIN, {"title": 1}),
        ("# one, 1, 2\n# two\n" + PLAIN, {"comment": 2}),
        ("# " + PLAIN, {}),
        ("2020-01-01,5,5\n" + PLAIN + "\n2021-05-05\n", {"title": 1, "blank": 1, "footer": 1}),
        ("".join(f'"{line}"\n' for line in PLAIN.splitlines()), {}),
        (HEAD + ",USD,shares\n" + ROWS, {"subheading": 1}),
        ("Price,Close,Volume\nTicker,A,A\nDate,,\n" + ROWS, {"subheading": 2}),
        ("Ticker,A,A\nPrice,Close,Volume\nDate,,\n" + ROWS, {"title": 1, "subheading": 1}),
        (PLAIN + "\nSource: a bank, 2021\n", {"blank": 1, "footer": 1}),
        (PLAIN + "Total,7.25,60\n", {"footer": 1}),
        (PLAIN + ",7.25,60\n", {"footer": 1}),
        (PLAIN.replace("20\n", "20\n" + HEAD), {"repeated header": 1}),
        (PLAIN.replace("20\n", "20\n\n,,\n# note\n"), {"blank": 2, "comment": 1}),
        ("".join(f",{line}\n" for line in PLAIN.splitlines()), {}),
        (HEAD + "".join(f'"{i}",{row}\n' for i, row in enumerate(ROWS.split(), 1)), {}),
        ("#," + HEAD + "".join(f"{i},{row}\n" for i, row in enumerate(ROWS.split(), 1)), {}),
    ],
)
def test_one_table_in_many_layouts(read, text, dropped):
    frame = read(text)
    assert frame.to_dict("list") == {"Close": [1.5, 2.25, 3.5], "Volume": [10, 20, 30]}
    assert list(frame.index) == list(pd.to_datetime(["2020-01-02", "2020-01-03", "2020-01-06"]))
    assert frame.attrs["dropped"] == dropped
    assert (frame.dtypes == np.float64).all()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ROWS, {"1": [1.5, 2.25, 3.5], "2": [10, 20, 30]}),
        ("A title\n" + ROWS, {"1": [1.5, 2.25, 3.5], "2": [10, 20, 30]}),
        ("Date,1,10\n" + ROWS, {"1": [1.5, 2.25, 3.5], "10": [10, 20, 30]}),
        (",A,B\nDate,Close,Close\n" + ROWS, {"A Close": [1.5, 2.25, 3.5], "B Close": [10, 20, 30]}),
        ("Date,V,V\n" + ROWS, {"V (1)": [1.5, 2.25, 3.5], "V (2)": [10, 20, 30]}),
        ("3.5\n1.5\n2\n", {"0": [3.5, 1.5, 2]}),
        ("X\n3,5\n1,25\n2\n", {"X": [3.5, 1.25, 2]}),
        ("X,V\n1,2\n  \n3,4\n", {"X": [1, 3], "V": [2, 4]}),
        ("X\n3\n\n2\n4\n", {"X": [3, NAN, 2, 4]}),
        ("X,V\nNA,NA\n1,2\n,\n3\n", {"X": [NAN, 1, NAN, 3], "V": [NAN, 2, NAN, NAN]}),
        ('"","x"\n"1",3.5\n"2",1.5\n', {"x": [3.5, 1.5]}),
        ('"x" "y"\n"1" 3.5 1\n"2" 1.5 2\n', {"x": [3.5, 1.5], "y": [1, 2]}),
        (",0\n0,3.5\n1,1.5\n", {"0": [3.5, 1.5]}),
        ("# a b\n1e+00 2e+00\n3e+00 4e+00\n", {"a": [1, 3], "b": [2, 4]}),
        ("n,dt\n3,0.01\n\nt,X\n1,5\n2,6\n3,7\n", {"X": [5, 6, 7]}),
        ("Rows,2\nX,V\n1,2\n3,4\nTotal,6\n", {"X": [1, 3], "V": [2, 4]}),
        ("Date        Adj Close\n2020-01-02  1.5\n2020-01-03  2.5\n", {"Adj Close": [1.5, 2.5]}),
        ("time x\n2020-01-02 10:00 1.5\n2020-01-02 11:00 2.5\n", {"x": [1.5, 2.5]}),
        ('Date,Note,X\n2020-01-02,"a,\nb",1\n2020-01-03,c,2\n', {"X": [1, 2]}),
        (",R\n192607,1\n192608,2\n192609,3\n192610,4\n", {"R": [1, 2, 3, 4]}),
    ],
)
def test_names_and_values(read, text, expected):
    np.testing.assert_equal(read(text).to_dict("list"), expected)


def test_a_second_table_of_another_frequency_is_a_footer(read):
    months = "".join(f"{m:%Y%m},1.5\n" for m in pd.date_range("1990-01", periods=24, freq="MS"))
    frame = read(f"About\n\n,R\n{months}\n Annual\n,R\n1990,18.0\n1991,18.0\n\nCopyright 2024\n")
    assert (frame["R"].tolist(), frame.index[-1]) == ([1.5] * 24, pd.Timestamp("1991-12-01"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        (HEAD, "no rows of numbers"),
        ("Date,X\n2020-01-02,1,5\n2020-01-03,2,5\n", "Line 2 has 3 cells"),
        (PLAIN + "2020-01-07,1,234.5,40\n", "Line 5 has 4 cells"),
        (PLAIN + "2020-01-07,4.", "breaks off within line 5"),
        (PLAIN.replace(",20", ',"20'), "Line 3 opens a quote"),
        (PLAIN.replace("2020-01-03", ""), "'' on line 3"),
        (PLAIN.replace("2020-01-02", "2020-01-0x"), "'2020-01-0x' on line 2"),
        (PLAIN.replace("2020-01-06", "2020-01-0x"), "'2020-01-0x' on line 4"),
        (PLAIN + "Date,Bid,Ask\n2021-01-04,1,2\n", "'Date' on line 5"),
        ("1,5\n2,25\n", "--sep.*--decimal"),
        ("a b c\n1 2 3\n4 5\n6 7 8\n", "Line 3 has 2 cells"),
        ("<!DOCTYPE html><p>404", "web page"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(DataError, match=message):
        read(text)


def test_tables_side_by_side_keep_their_own_dates(read):
    text = "Date,A,Date,B\n2020-01-02,1,2021-01-04,3\n2020-01-03,2,2021-01-05,4\n"
    with pytest.raises(DataError, match="'B' has other dates"):
        read(text)
    assert read(text, time="Date (2)", columns="B").index[0] == pd.Timestamp("2021-01-04")
    assert list(read(text.replace("2021-01-04", "2020-01-02").replace("21-01-05", "20-01-03"))) == [
        *"AB"
    ]


def outcome(read, text):
    try:
        frame = read(text)
    except DataError as error:
        return str(error)
    return frame.to_csv(), frame.attrs


@pytest.mark.parametrize("sep", [",", ";", "\t", " "])
@pytest.mark.parametrize("time", ["{:%Y-%m-%d}", "{:%Y%m%d}", "{:%d.%m.%Y}", "{0.day_of_year}"])
def test_large_files_read_as_small_ones_do(read, monkeypatch, sep, time):
    monkeypatch.setattr(delimited, "SAMPLE", 20)
    rows = [f"{time.format(day)},{day.day}.5,7" for day in pd.date_range("2020", periods=40)]
    late = time.format(pd.Timestamp("2020-05-05"))
    cells = ["NA,1", "abc,1", "1", "1,2,3", '"1,000.5",1', "-999,1", "True,1", ",", "1.5,1.5"]
    for odd in ["", "# a", "note", "t,X,V", ",,", "today,1,1", *(f"{late},{c}" for c in cells)]:
        for lines in ([*rows[:30], odd, *rows[30:]], [*rows, odd]):
            text = "\n".join(["Title", "t,X,V", *lines, ""]).replace(",", sep)
            monkeypatch.setattr(delimited, "LARGE", 2**20)
            expected = outcome(read, text)
            monkeypatch.setattr(delimited, "LARGE", 0)
            assert outcome(read, text) == expected, odd


@pytest.mark.parametrize(("cell", "message"), [("2,25", "has 4 cells"), ('"2', "opens a quote")])
def test_a_broken_row_in_a_large_file(read, monkeypatch, cell, message):
    monkeypatch.setattr(delimited, "LARGE", 0)
    with pytest.raises(DataError, match=f"Line 3 {message}"):
        read(PLAIN.replace("2.25", cell))


PIECES = [*',;\t "\n\n\n#-.:', "1", "2.5", "1,234", "2020-01-02", "3/4/21", "20200105", "10:30"]
PIECES += ["Date", "t", "Year", "Month", "NA", "x", "1e400", "1600000000", "\u00b2", "\u0663", "Z"]


@settings(max_examples=300, suppress_health_check=FIXTURE)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.sampled_from(["", PLAIN]))
def test_any_text_is_read_or_refused(read, text, start):
    outcome(read, start + text)
