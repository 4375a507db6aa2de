"""Panels on the command line."""

import json

import pandas as pd
import pytest

import symsde as library

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

OU = "dX = k*(m - X) dt + s dW"
DOSED = "dG = -ka*G dt; dC = (ka*G/V - ke*C) dt; DV ~ normal(C, e); G(0) = AMT; C(0) = 0"


@pytest.fixture
def tracks(symsde, tmp_path):
    grid = ["--n", 80, "--dt", 0.05, "--paths", 12, "--seed", 1, "-o", tmp_path / "paths.csv"]
    assert symsde("simulate", OU, "-p", "k=1,m=2,s=0.5,sd(m)=1", *grid)[0] == 0
    return tmp_path / "paths.csv"


@pytest.mark.parametrize("kind", ["each", "random"])
def test_flags_give_the_fit_of_python(symsde, tracks, tmp_path, kind):
    status, out, err = symsde(
        "fit",
        OU,
        tracks,
        "--by",
        "path",
        f"--{kind}",
        "m",
        "--json",
        "--effects",
        tmp_path / "m.csv",
    )
    fit = library.SDE(OU).fit(pd.read_csv(tracks), by="path", **{kind: "m"})
    assert (status, "in 12 series" in err, json.loads(out)["series"]) == (0, True, 12)
    assert json.loads(out)["params"] == pytest.approx(fit.params.to_dict())
    assert pd.read_csv(tmp_path / "m.csv")["m.se"].tolist() == pytest.approx(
        fit.effects["m", "se"].tolist()
    )


def test_separate_fits_are_a_table(symsde, tracks):
    status, out, _ = symsde("fit", OU, tracks, "--by", "path", "--separate", "--json", "--to", 2)
    assert (status, json.loads(out)["series"]["11"]["nobs"]) == (0, 40)
    assert "se(m)" in symsde("fit", OU, tracks, "--by", "path", "--separate")[1]


def test_a_study_of_panels(symsde):
    grid = ["--n", 30, "--dt", 0.1, "--paths", 20, "--reps", 2, "--random", "m", "--json"]
    assert (
        json.loads(symsde("study", OU, "-p", "k=1,m=2,s=0.5,sd(m)=1", *grid)[1])["table"]["sd(m)"][
            "truth"
        ]
        == 1
    )


@pytest.mark.parametrize(
    ("model", "flags", "message"),
    [
        (OU, [], "--by path"),
        (OU, ["--by", "path", "--separate", "--each", "m"], "--separate gives a table"),
        (OU, ["--by", "path", "--effects", "m.csv"], "--effects needs"),
        (OU, ["--by", "path", "--workers", 2], "for --separate"),
        ("car1", ["--by", "path"], "--by is for equations"),
    ],
)
def test_mistakes_name_their_cause(symsde, tracks, model, flags, message):
    status, _, err = symsde("fit", model, tracks, *flags)
    assert (status, message in err) == (2, True)


@pytest.mark.parametrize(
    ("name", "model", "flags", "series"),
    [
        ("trackmate_spots", "dX = s dW; POSITION_X ~ normal(X, e)", ["--by", "TRACK_ID"], 21),
        (
            "movebank",
            OU,
            [
                "--by",
                "individual-local-identifier",
                "--var",
                "X=location-long",
                "--unit",
                "day",
                "--each",
                "m",
            ],
            3,
        ),
        (
            "nonmem",
            DOSED,
            ["--by", "ID", "--covariate", "AMT", "--random", "V", "--bounds", "V=0,"],
            12,
        ),
    ],
)
def test_a_field_s_own_file_goes_to_a_report(
    symsde, shared_data, tmp_path, name, model, flags, series
):
    file, page = shared_data / "layouts" / f"{name}.csv", tmp_path / "fit.html"
    status, out, _ = symsde("fit", model, file, *flags, "--report", page, "--json")
    assert (status, json.loads(out)["series"], json.loads(out)["converged"]) == (0, series, True)
    assert ("<img" in page.read_text(), "Not drawn" in page.read_text()) == (True, False)


@pytest.mark.parametrize("blank", ["\u00a0", "\u202f", "\t", "  "])
def test_the_kind_of_blank_in_a_label_makes_no_new_series(symsde, tracks, blank):
    frame = pd.read_csv(tracks).assign(path=lambda rows: "bird " + rows["path"].astype(str))
    frame.loc[5, "path"] = f"bird{blank}0"
    frame.to_csv(tracks, index=False)
    found = json.loads(symsde("fit", OU, tracks, "--by", "path", "--json")[1])
    assert (found["series"], found["nobs"]) == (12, 12 * 80)
