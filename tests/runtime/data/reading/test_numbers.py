import io

import numpy as np
import pytest

import symsde
from symsde import DataError


def table(cells, sep=";"):
    rows = (f'2020-01-{day:02}{sep}"{cell}"\n' for day, cell in enumerate(cells, 1))
    return f"Date{sep}X\n" + "".join(rows)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234.5", "1,234", "1,234,567"], [1234.5, 1234, 1234567]),
        (["1.234,5", "1.234", "7"], [1234.5, 1234, 7]),
        (["1 234,5", "1\u00a0234,5", "1\u202f234", "1'234,5"], [1234.5, 1234.5, 1234, 1234.5]),
        (["12,34,567.5"], [1234567.5]),
        (["1,234", "0,987"], [1.234, 0.987]),
        (["$1.5", "-$2", "$-3", "($4.5)", "$ (5)"], [1.5, -2, -3, -4.5, -5]),
        (["1,5 \u20ac", "-2,5 \u20ac"], [1.5, -2.5]),
        (["USD 1.5", "2 USD"], [1.5, 2]),
        (["5.5%", "-1 %", "0"], [5.5, -1, 0]),
        (["\u22121.5", "+2", "3-", ".5", "5."], [-1.5, 2, -3, 0.5, 5]),
        (["1,5E-03", "2e2"], [0.0015, 200]),
        (["1.1K", "2.5M", "3B"], [1100, 2.5e6, 3e9]),
        (["0.00014081484365645712", "inf"], [0.00014081484365645712, np.inf]),
        (["1", "", ".", "NA", "#N/A", "#DIV/0!", "null", "-", "n.a."], [1, *[np.nan] * 8]),
        (["-999", "-1200", "300"], [-999, -1200, 300]),
    ],
)
def test_spellings(read, cells, expected):
    np.testing.assert_array_equal(read(table(cells))["X"], expected)


@pytest.mark.parametrize(
    ("cells", "sep", "point", "comma"),
    [
        (["1,234", "2,345"], ";", 1234, 1.234),
        (["1,234", "2,345"], ",", 1234, 1.234),
        (["1.234", "2.345"], ";", 1.234, 1234),
        (["1.012", "987"], "\t", 1.012, 1012),
    ],
)
def test_a_doubtful_mark_is_asked_for(read, cells, sep, point, comma):
    with pytest.raises(DataError, match=r"line 2.*decimal='\.' \(--decimal"):
        read(table(cells, sep))
    assert [read(table(cells, sep), decimal=m)["X"].iloc[0] for m in ".,"] == [point, comma]


def test_the_rest_of_the_file_settles_the_mark(read):
    assert read("A;B\n1.234;2,5\n")["A"].tolist() == [1234]
    assert read("A;B\n1.234;2.5\n")["A"].tolist() == [1.234]
    assert read(table(["1.234", "2.345"], ","))["X"].tolist() == [1.234, 2.345]


@pytest.mark.parametrize("stray", ["abc", "1.5x", "<0.1", "1,5", "1.2.3", "-999", "5%", "0,123"])
def test_a_stray_is_named(read, stray):
    text = table(["1.5", "2.5", stray, "3.5"])
    with pytest.raises(DataError, match="on line 4") as error:
        read(text)
    assert repr(stray) in str(error.value)
    np.testing.assert_array_equal(read(text, missing=stray)["X"], [1.5, 2.5, np.nan, 3.5])


def test_other_columns_can_be_read_beside_a_stray(read):
    text = "A,B,C\n1,2,x\n3,oops,y\n5,6,z\n"
    frame = read(text, columns="a")
    assert (frame.to_dict("list"), frame.attrs["text_columns"]) == ({"A": [1, 3, 5]}, ["C"])
    with pytest.raises(DataError, match="'x' on line 2"):
        read(text, columns=["C"])


def test_a_code_can_be_kept(read):
    assert read(table(["1", "-999"]), missing=[])["X"].tolist() == [1, -999]


def test_decimal_commas_that_look_like_row_numbers():
    text = "Kurs\n1,5\n2,25\n3,7\n"
    assert symsde.read(io.StringIO(text), decimal=",")["Kurs"].tolist() == [1.5, 2.25, 3.7]
    assert symsde.read(io.StringIO(text), sep=",")["Kurs"].tolist() == [5, 25, 7]
    with pytest.raises(symsde.DataError, match="Say which"):
        symsde.read(io.StringIO(text))


@pytest.mark.parametrize(
    "flag",
    [
        " p",
        " bep",
        "*",
        "**",
        " *",
        "#",
        "\u2020",
        "(P)",
        " (e)",
        " [x]",
        "(1)",
        "r",
        " provisional",
    ],
)
def test_a_flag_is_dropped_and_counted(read, flag):
    frame = read(table(["3805", f"3810{flag}", f"-8.4{flag}", ": c", ":"]))
    np.testing.assert_array_equal(frame["X"], [3805, 3810, -8.4, np.nan, np.nan])
    assert frame.attrs["flagged"] == {"X": 2}


@pytest.mark.parametrize(
    ("usual", "stray"),
    [
        *(("1.5", s) for s in ("2m", "2 m", "3 bn", "5 ns", "4(m)", "2.5W", "3S")),
        ("\u00a31.2", "50p"),
    ],
)
def test_a_scale_or_a_unit_is_no_flag(read, usual, stray):
    with pytest.raises(DataError, match="on line 4"):
        read(table([usual, usual, stray, usual]))


def test_a_flagged_value_can_be_declared_missing(read):
    frame = read(table(["1.5", "0*", "2.5"]), missing="0*")
    assert (frame["X"].count(), "flagged" in frame.attrs) == (2, False)


def test_a_column_of_flags_stays_a_column(read):
    assert read("x flag\n1.5 p\n2.5 e\n3.5 p\n").to_dict("list") == {"x": [1.5, 2.5, 3.5]}


def test_a_weather_station_with_marks_and_notes(read):
    rows = [
        f"   1999  {m:2}   {m + 8.4:4.1f}     2.7       4    62.8     ---" for m in range(1, 13)
    ]
    rows[2] = "   1999   3   11.4*    2.7       4    62.8   101.2#"
    rows[5] += "  Change to site 2 in 1999"
    rows[10:] = [row + "  Provisional" for row in rows[10:]]
    frame = read(
        "Oldtown\nLocation: 450900E 207200N, Lat 51.761 Lon -1.262, 63 metres amsl\n"
        "Estimated data is marked with a * after the value.\n"
        "Missing data (more than 2 days missing in month) is marked by  ---.\n"
        "   yyyy  mm   tmax    tmin      af    rain     sun\n"
        "              degC    degC    days      mm   hours\n" + "\n".join(rows) + "\nSite closed\n"
    )
    assert list(frame) == ["tmax", "tmin", "af", "rain", "sun"]
    assert frame["tmax"].tolist() == pytest.approx([m + 8.4 for m in range(1, 13)])
    assert list(frame.index.month) == list(range(1, 13))
    assert (frame.attrs["flagged"], frame.attrs["notes"]) == ({"tmax": 1, "sun": 1}, 3)


@pytest.mark.parametrize("sep", [",", ";", "\t", " "])
def test_a_note_after_a_row(read, sep):
    text = "Date,X\n2020-01-02,1.5\n2020-01-03,2.5,checked\n2020-01-06,3.5\n".replace(",", sep)
    frame = read(text)
    assert (frame["X"].tolist(), frame.attrs["notes"]) == ([1.5, 2.5, 3.5], 1)


def test_text_that_a_separator_pushed_out_is_no_note(read):
    with pytest.raises(DataError, match="Line 3 has 4 cells"):
        read("Date,X,Remark\n2020-01-02,1.5,a\n2020-01-03,1,234.5,b\n2020-01-06,3.5,c\n")


def test_marks_that_stand_apart(read):
    frame = read("t X\n0 1.5\n1 2.5\n2 3.5\n3 4.5 *\n")
    assert (frame["X"].tolist(), frame.attrs["notes"]) == ([1.5, 2.5, 3.5, 4.5], 1)
    assert read("t,X\n0,1.5\n1,--- #\n")["X"].isna().tolist() == [False, True]


def test_full_width_digits(read):
    wide = "-1500.25".translate({code: code + 0xFEE0 for code in range(33, 127)})
    assert read(f"t,X\n0,{wide}\n1,2.5\n")["X"].tolist() == [-1500.25, 2.5]
