import numpy as np
import pytest
import typer
from typer.testing import CliRunner

from symsde import SDE, DataError, EquationError
from symsde.cli import source

NAN = np.nan
TEXT = """Prices
Date,Open,Close,Daily var
2017-12-29,1,1,0
2018-01-02,1,2,4
2018-06-29,2,.,oops
2018-12-31,3,8,9
2019-01-02,4,16,1
"""


@pytest.fixture
def load(tmp_path):
    def run(*var, text=TEXT, names=("X",), **options):
        (tmp_path / "data.csv").write_text(text)
        return source.read_source(tmp_path / "data.csv", names, var, **options)

    return run


def test_the_description(load):
    assert load("log(close)", start="2018")[1] == (
        "Read X = log(close): 4 rows, 2018-01-02 to 2019-01-02, 1 with missing values; "
        "rows dropped: 1 title, 1 out of range"
    )


@pytest.mark.parametrize(
    ("var", "options", "expected"),
    [
        ("X=diff(Close)", {}, [NAN, 1, NAN, 6, 8]),
        ("diff(diff(Close)) + Open", {}, [NAN, NAN, NAN, 8, 6]),
        ("diff(Close)", {"start": "2018", "end": "2018"}, [1, NAN, 6]),
        ("Open", {"start": "2018-06", "end": "2018-12-31"}, [2, 3]),
        ("Open", {"end": "2018Q2"}, [1, 1, 2]),
        ("1/`daily VAR`", {"start": "2018-12", "missing": ["oops"]}, [1 / 9, 1]),
        ("x", {"text": "t,x\n0,1\n0.5,2\n1,3\n", "start": "0.5", "end": "1"}, [2, 3]),
        ("x", {"text": "t,x\n2020-01-02 23:00-05:00,1\n", "end": "2020-01-02"}, [1]),
        ("2*close", {"text": "<OPEN>,<CLOSE>\n1,2\n"}, [4]),
    ],
)
def test_definitions_and_ranges(load, var, options, expected):
    np.testing.assert_array_equal(load(var, **options)[0]["X"], expected)


@pytest.mark.parametrize(
    ("header", "column"),
    [
        ("Close,x", "x"),
        ("Adj Close,Close", "Close"),
        ("Open,Close/Last", "Close/Last"),
        ("A.Open,A.Close", "A.Close"),
        ("Price,Volume", "Price"),
        ("A.Close,B.Close", None),
        ("open_to_close,rv", None),
    ],
)
def test_the_evident_column(load, header, column):
    if column is None:
        with pytest.raises(DataError, match="The numeric columns are"):
            load(text=f"{header}\n1,2\n3,4\n")
    else:
        assert load(text=f"{header}\n1,2\n3,4\n")[1].startswith(f"Read X = {column}:")


def test_constant_columns_and_unnamed_bars(load):
    assert load(text="site,flow,empty\n7,1,\n7,2,\n")[0]["X"].tolist() == [1, 2]
    bars = "".join(f"2020-01-{i},{i},{i + 2},{i - 1},{i + 1},{i * i}\n" for i in range(10, 30))
    assert load(text=bars)[0]["X"].iloc[0] == 11


@pytest.mark.parametrize(
    ("var", "options", "message"),
    [
        ("Daily var", {}, "'oops' on line 5"),
        ("log(Open - 1)", {}, "no finite value at 2017-12-29"),
        ("2*3", {}, "uses no column"),
        ("Close", {"names": ("X", "V")}, "none of the model's variables"),
        ("Close", {"start": "2020"}, "No row lies"),
        ("Close", {"start": "01/02/2018"}, "--from cannot be"),
        ("Close", {"end": "2018-13"}, "--to cannot be"),
        ("Close", {"end": "2018", "time": ["none"]}, "needs dates"),
    ],
)
def test_refusals(load, var, options, message):
    with pytest.raises(DataError, match=message):
        load(var, **options)


def test_diff_is_no_function_in_equations():
    assert "diff" in SDE("dX = -X dt + diff dW").param_names
    with pytest.raises(EquationError, match="'diff' is not a function"):
        SDE("dX = diff(X) dt + s dW")


def test_the_options_parse():
    app = typer.Typer()

    @app.command()
    def show(file: source.File, start: source.From = None, dayfirst: source.DayFirst = None):
        print(file, start, dayfirst)

    assert CliRunner().invoke(app, ["-", "--from", "1", "--monthfirst"]).output == "- 1 False\n"
    assert CliRunner().invoke(app, ["a"]).output == "a None None\n"
