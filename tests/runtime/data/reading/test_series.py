"""Several series in one file."""

import numpy as np
import pandas as pd
import pytest

from symsde import SDE, DataError, DataWarning
from symsde.data.reading.formats import delimited

NAN = np.nan
DAYS = pd.date_range("2020-01-01", periods=12).strftime("%Y-%m-%d")


def table(**columns):
    return pd.DataFrame({**columns, "x": np.arange(12) + 0.5}).to_csv(index=False)


BLOCKS, TURNS = np.repeat(["a", "b", "c"], 4), np.tile(["a", "b", "c"], 4)
NUMBERS, AGAIN = np.repeat([1, 2, 10], 4), np.tile(np.arange(4), 3)
STACKS = {
    "TRACK_ID": table(ID=range(12), TRACK_ID=NUMBERS, POSITION_T=AGAIN[::-1], FRAME=AGAIN),
    "particle": table(frame=np.repeat(range(4), 3), particle=np.tile([0, 1, 2], 4)),
    "individual-local-identifier": table(
        timestamp=DAYS, **{"tag-local-identifier": BLOCKS, "individual-local-identifier": BLOCKS}
    ),
    "ID": table(ID=NUMBERS, SEX=np.repeat([0, 1, 1], 4), TIME=AGAIN / 4),
    "Entity": table(Entity=BLOCKS, Code=BLOCKS, Year=2000 + AGAIN),
    "Symbol": table(Date=DAYS, Symbol=TURNS),
    "PriceArea": table(Date=np.repeat(DAYS[:4], 3), PriceArea=TURNS),
    "plot": table(plot=NUMBERS, t=AGAIN + NUMBERS / 100),
    "Chick": table(Time=AGAIN, Chick=NUMBERS),
    "mouse": table(mouse=BLOCKS, day=AGAIN),
    "subject": table(subject=BLOCKS),
}


@pytest.mark.parametrize("by", STACKS)
def test_the_warning_names_a_column_that_works(read, by):
    with pytest.warns(DataWarning, match=rf"3 series.*by='{by}' \(--by {by}\)") as caught:
        assert len(read(STACKS[by])) == 12
    assert caught[0].filename.endswith("conftest.py")
    frame = read(STACKS[by], by=by)
    assert (frame.index.nlevels, frame.index.names[0], frame.attrs["by"]) == (2, by, [by])
    assert frame.index.is_monotonic_increasing
    assert frame.groupby(level=0).size().tolist() == [4, 4, 4]
    assert bool(frame.attrs["time"]) == (by != "subject")


def test_rows_go_in_order_of_time_within_their_series(read):
    frame = read(STACKS["TRACK_ID"], by="track_id")
    assert frame.loc[2, "x"].to_dict() == {0: 7.5, 1: 6.5, 2: 5.5, 3: 4.5}
    assert (frame.index.names, list(frame)) == (["TRACK_ID", "POSITION_T"], ["ID", "FRAME", "x"])
    assert read(STACKS["TRACK_ID"], by="TRACK_ID", time="FRAME").loc[2, "x"].iloc[0] == 4.5
    assert read(STACKS["Entity"], by="Entity").loc["b"].index[0] == pd.Timestamp("2000")


def test_a_measured_time_does_not_order_the_rows(read):
    text = "subject,reaction time\na,0.5\na,0.25\na,0.75\nb,0.5\n"
    with pytest.warns(DataWarning, match="time='reaction time'.*time=False"):
        frame = read(text, by="subject")
    assert frame.loc["a", "reaction time"].to_dict() == {0: 0.5, 1: 0.25, 2: 0.75}
    assert frame.equals(read(text, by="subject", time=False))


def test_months_in_digits_within_series(read):
    frame = read(table(firm=BLOCKS, month=[201311, 201312, 201401, 201402] * 3), by="firm")
    assert list(frame.loc["b"].index) == list(pd.date_range("2013-11", periods=4, freq="MS"))


def test_joined_series_with_the_same_times_cannot_be_fitted(read):
    with pytest.warns(DataWarning):
        frame = read(STACKS["ID"])
    with pytest.raises(DataError, match="time repeats"):
        SDE("dX = -k*X dt + s dW").fit(frame["x"], dt=1)


def test_several_columns_of_labels(read):
    text = table(
        site=np.repeat(["N", "S"], 6), animal=np.tile(np.repeat([1, 2], 3), 2), t=[0, 1, 2] * 4
    )
    with pytest.warns(DataWarning, match=r"4 series.*\(--by animal --by site\)"):
        read(text)
    frame = read(text, by=["site", "animal"])
    assert frame.index.names == ["site/animal", "t"]
    assert frame.loc["S/1", "x"].tolist() == [6.5, 7.5, 8.5]
    with pytest.raises(DataError, match=r"time 0 of series 1 is on line 2 and again on line 8"):
        read(text, by="animal")
    assert read(text, by="animal", duplicates="mean").loc[1, "x"].tolist() == [3.5, 4.5, 5.5]


@pytest.mark.parametrize(
    "text",
    [
        table(Date=DAYS, Symbol=["A"] * 12, flag=TURNS, state=NUMBERS, weather_id=[800, 801] * 6),
        table(Date=DAYS, Symbol=BLOCKS, id=range(12), sensor=AGAIN, particle=AGAIN),
        table(Date=DAYS[np.random.default_rng(0).permutation(12)], side=TURNS, size=AGAIN),
        table(Year=np.repeat([2000, 2001, 2002], 4), Season=["DJF", "MAM", "JJA", "SON"] * 3),
        table(day=NUMBERS, hour=AGAIN, weekday=BLOCKS),
        table(phase=BLOCKS, frame=range(12)),
        table(regime=BLOCKS, count=AGAIN),
        table(Datum=DAYS, Tag=TURNS, symbol_code=TURNS, location=TURNS),
    ],
)
def test_one_series_gives_no_warning(read, text):
    assert len(read(text)) == 12


def test_the_warning_can_be_silenced(read):
    assert len(read(STACKS["Symbol"], by=[])) == 12
    assert len(read(STACKS["PriceArea"], duplicates="mean")) == 4


def test_a_value_given_once_holds_for_its_series(read):
    frame = read(
        "#ID,TIME,AMT,DV,WT,LATE\n1,0,320,.,79.6,.\n1,0,.,0.7,.,.\n1,1,.,2.8,.,5\n1,2,320,.,.,.\n"
        "2,0,300,0.1,72.4,.\n2,1,.,1.9,.,6\n3,0,300,0.2,.,.\n3,1,.,1.1,.,7\n",
        by="ID",
    )
    np.testing.assert_equal(
        frame.to_dict("list"),
        {
            "AMT": [320, NAN, 320, 300, NAN, 300, NAN],
            "DV": [0.7, 2.8, NAN, 0.1, 1.9, 0.2, 1.1],
            "WT": [79.6, 79.6, 79.6, 72.4, 72.4, NAN, NAN],
            "LATE": [NAN, 5, NAN, NAN, 6, NAN, 7],
        },
    )
    assert (frame.attrs["held"], frame.attrs["dropped"]) == (["WT"], {"repeated": 1})


def test_a_lone_measurement_is_not_held(read):
    assert read("id,t,x\n1,0,5\n1,1,\n2,0,6\n2,1,\n", by="id")["x"].count() == 2


def test_a_label_given_once_holds_for_the_rows_below(read):
    frame = read("id,t,x\na,0,1\n,1,2\n,2,3\nb,0,4\n,1,5\n", by="id")
    assert frame.loc["b", "x"].tolist() == [4, 5]


@pytest.mark.parametrize("none", ["", "None"])
def test_rows_of_no_series_are_left_out_with_a_warning(read, none):
    with pytest.warns(DataWarning, match="left out: 2, the first on line 4"):
        frame = read(f"track,frame,x\n0,0,1\n0,1,2\n{none},0,3\n{none},0,4\n1,0,5\n", by="track")
    assert (frame["x"].tolist(), frame.attrs["dropped"]) == ([1, 2, 5], {"no series": 2})


@pytest.mark.parametrize("large", [0, 2**20])
@pytest.mark.parametrize(
    ("written", "labels"),
    [
        (["007", "7"], ["007", "7"]),
        (["1.1", "1.10"], ["1.1", "1.10"]),
        (["DE", "NA"], ["DE", "NA"]),
        (["1.0000E+00", "2.0000E+00"], [1, 2]),
        (["9007199254740992", "9007199254740993"], [2**53, 2**53 + 1]),
    ],
)
def test_labels_stay_apart(read, monkeypatch, large, written, labels):
    monkeypatch.setattr(delimited, "LARGE", large)
    text = "id,t,x\n" + "".join(f"{label},{t},1.5\n" for label in written for t in (0, 1))
    assert read(text, by="id").index.levels[0].tolist() == labels


@pytest.mark.parametrize(
    ("text", "by", "message"),
    [
        (STACKS["ID"], "IDD", r"Did you mean 'ID'.*by \(--by\)"),
        (STACKS["ID"], "TIME", "gives the times"),
        ("a,t,x\n,0,1\n,1,2\n", "a", "is empty"),
        ("a,b,t,x\np/q,r,0,1\np,q/r,0,2\n", ["a", "b"], "the same label"),
    ],
)
def test_refusals(read, text, by, message):
    with pytest.raises(DataError, match=message):
        read(text, by=by)


def test_tracks_of_one_step(read):
    with pytest.warns(DataWarning, match="by='track'"):
        read("track,frame,x\n1,0,1.5\n1,1,2.5\n2,0,3.5\n2,1,4.5\n")


@pytest.mark.parametrize("mark", ["MDV", "evid"])
def test_a_dose_is_no_sample(read, mark):
    frame = read(f"TIME,AMT,DV,{mark}\n0,100,0,1\n1,0,2.5,0\n2,0,0,0\n")
    np.testing.assert_equal(frame["DV"].to_numpy(), [np.nan, 2.5, 0])
    assert frame.attrs["no_sample"] == {"DV": 1}


@pytest.mark.parametrize("order", [1, -1])
def test_a_dose_and_a_sample_at_one_time_make_one_row(read, order):
    pair = "".join(["1,0,100,0,1,1,70\n", "1,0,0,0.5,0,2,.\n"][::order])
    text = f"#ID,TIME,AMT,DV,EVID,CMT,WT\n{pair}1,1,0,2.5,0,2,.\n2,0,50,0,1,1,80\n2,1,0,1.5,0,2,.\n"
    frame = read(text, by="ID")
    expected = [
        [100, 0.5, 0, 2, 70],
        [0, 2.5, 0, 2, 70],
        [50, np.nan, 1, 1, 80],
        [0, 1.5, 0, 2, 80],
    ]
    np.testing.assert_equal(frame.to_numpy(), expected)
    with pytest.raises(DataError, match="time 1 of series 2 is on line 6 and again"):
        read(text + "2,1,0,1.75,0,2,.\n", by="ID")
