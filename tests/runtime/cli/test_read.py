import json
import re

import numpy as np
import pandas as pd
import pytest

import symsde as library

OU = "dX = k*(m - X) dt + s dW"
MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
TRACKS = "track,frame,x\n" + "".join(f"{i // 4},{i % 4},{i * i}\n" for i in range(11))

pytestmark = pytest.mark.filterwarnings(
    "default::symsde.DataWarning", "ignore::symsde.CoarseStepWarning"
)


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "data.csv").write_text(text)
        return tmp_path / "data.csv"

    return write


@pytest.fixture(scope="module")
def path():
    return library.SDE(OU).simulate({"k": 2, "m": 1, "s": 0.5}, 599, 1 / 12, seed=0)["X"].round(4)


def test_what_was_understood(symsde, file):
    text = (
        "Prices\nDate,Close,Bad,Note\n2020-01-02,1.5*,1,a\n2020-01-03,,oops,b\n"
        "2020-01-06,0.5,3,c\n2020-01-07,2.5,4,d\n"
    )
    status, out, err = symsde("read", file(text))
    assert (status, err) == (0, "")
    assert out.startswith(
        "Rows:          4\n"
        "Times:         2020-01-02 to 2020-01-07, from 'Date'\n"
        "Step:          usually 1 day; from 1 day to 3 days\n"
        "Rows left out: 1 title\n"
        "Text left out: 'Note'\n"
        "Notes:         values read without their flags: 1\n\n"
        "column  values  missing  first  last  least  greatest\n"
        "Close        3        1    1.5   2.5    0.5       2.5\n\n"
        "Not read: Column 'Bad' holds 'oops' on line 4"
    )


@pytest.mark.parametrize(
    ("times", "step"),
    [
        (["2020-01-31", "2020-02-29", "2020-03-31"], "1 month"),
        (["2001", "2002", "2003"], "1 year"),
        (["2020-01-02 10:00", "2020-01-02 10:15"], "15 minutes"),
        (["2021-10-31T02:00+02:00", "2021-10-31T02:00+01:00"], "1 hour"),
        (["0:00:00", "30:00:00"], "1.25 days"),
        (["0", "0.1", "0.2", "0.3"], "0.1"),
        (["2020-01-02"], "none"),
    ],
)
def test_the_step(symsde, file, times, step):
    out = symsde("read", file("Date,X\n" + "".join(f"{time},1.5\n" for time in times)))[1]
    assert re.search(r"Step: +(.*)", out)[1] == step


def test_several_series(symsde, file):
    assert (
        "DataWarning: The file seems to hold 3 series"
        in symsde("read", file(TRACKS + "2,3,9\n"))[2]
    )
    status, out, err = symsde("read", file(TRACKS), "--by", "track", "--var", "diff(x)", "--to", 2)
    assert (status, err) == (0, "")
    assert "3 by 'track', of 3 rows: 0, 1, 2\n" in out
    assert "Rows left out: 2 out of range" in out
    assert out.split()[-7:] == ["diff(x)", "6", "3", "1", "19", "1", "19"]
    assert symsde("read", file(TRACKS), "--by", "none")[2] == ""


def test_it_takes_every_flag_of_fit_for_files(symsde):
    flags = set(re.findall(r"--[\w-]+", symsde("read", "--help")[1]))
    keywords = {*library.data.reading.Options.__annotations__, "var", "from", "to"}
    assert {f"--{name.replace('_', '-')}" for name in keywords} <= flags


@pytest.mark.parametrize("extra", [[], ["--by", "nothing"], ["--time", "none"], ["--var", "y"]])
def test_a_file_cannot_steer_the_terminal(symsde, file, extra):
    text = "id,t,\x1b[2Jx,z\n" + "".join(f"\x1b{i // 3},{i % 3},1,-999\n" for i in range(6))
    text = text.replace("1,-999\n", "\x1b]0;a,-999\n", 1)
    _, out, err = symsde("read", file(text), *extra)
    assert "\\x1b" in out + err
    assert "\x1b" not in out + err
    assert "\x1b" not in symsde("fit", OU, file(text.replace("id,t", "a,b")))[2]


def test_a_fit_of_years_by_months(symsde, file, path):
    table = pd.DataFrame(path.to_numpy().reshape(-1, 12), range(1951, 2001), MONTHS.split(","))
    name = file(table.rename_axis("Year").to_csv())
    for command in (["read"], ["fit", OU]):
        assert "give layout='months' (--layout months)" in symsde(*command, name)[2]
    status, out, err = symsde("fit", OU, name, "--layout", "months", "--json")
    assert (status, "Hint" in err) == (0, False)
    expected = library.SDE(OU).fit(path.to_numpy(), dt=1 / 12).params.to_dict()
    assert json.loads(out)["params"] == pytest.approx(expected)


def test_a_fit_of_several_series_gives_a_remedy_that_works(symsde, file, path):
    frame = pd.DataFrame({"animal": np.repeat(["a", "b"], 300), "X": path})
    status, out, err = symsde("fit", OU, name := file(frame.rename_axis("t").to_csv()), "--json")
    assert (status, "--by animal" in err) == (0, True)
    assert json.loads(out)["warnings"][0]["kind"] == "DataWarning"
    assert json.loads(symsde("fit", OU, name, "--by", "animal", "--json")[1])["nobs"] == 598
    status, _, err = symsde("fit", OU, file(TRACKS.replace("frame", "t")))
    assert (status, "--by track" in err) == (2, True)


def test_a_fit_by_age_starts_with_the_oldest(symsde, file, path):
    name = file(
        pd.DataFrame({"ageBP": np.arange(600), "X": path.to_numpy()[::-1]}).to_csv(index=False)
    )
    assert "run backward in time" in symsde("fit", OU, name, "--dt", 1)[2]
    expected = library.SDE(OU).fit(path.to_numpy(), dt=1).params.to_dict()
    for time in ("ageBP", "-ageBP"):
        _, out, err = symsde("fit", OU, name, "--time", time, "--json")
        assert "-599 to 0; time is minus ageBP" in err
        assert json.loads(out)["params"] == pytest.approx(expected)


def test_a_doubt_is_shown_beside_the_error_that_it_explains(symsde, file):
    status, _, err = symsde("fit", OU, file("n,2001,2002,2003,2004\n7,1.5,2,3,4\n8,2.5,2,3,4\n"))
    assert (status, "--layout wide" in err, "Say which column" in err) == (2, True, True)
