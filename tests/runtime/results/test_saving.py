"""Saved fits."""

import json
import os
import shutil

import numpy as np
import pandas as pd
import pytest
import saved_fits
from scipy import stats

import symsde
from symsde import SDE, Law, StorageError
from symsde.storage import files
from symsde.symbolic.errors import collected_warnings

NAMES = ["sde", "hybrid", "bayes", "levy", "own-law", "bns", "bns-proxy", "realized-bns", "car1"]
NAMES += ["log", "correlated", "threshold", "calendar", "unit", "kalman", "hidden", "carma"]
NAMES += ["panel", "panel-each", "panel-random", "grid", "extended", "particle"]
#: Saved by 863848c, when t added up the steps, and when these names were parameters.
OF_OLD_RULES = ["t-by-steps", "pi-as-parameter"]


def ahead(fit):
    return fit.forecast(3, covariates=[0, 0, 0] if getattr(fit.model, "covariates", ()) else None)


@pytest.fixture(scope="module")
def made():
    with collected_warnings():
        return {name: make() for name, make in saved_fits.fits().items()}


@pytest.fixture
def file(made, tmp_path):
    made["sde"].save(tmp_path / "fit.json")
    return tmp_path / "fit.json"


@pytest.mark.parametrize("name", NAMES)
def test_a_loaded_fit_is_as_before(made, name, tmp_path):
    fit = made[name]
    fit.save(tmp_path / "fit.json")
    again = symsde.load(tmp_path / "fit.json", noise=saved_fits.own_law())
    assert again.summary() == fit.summary()
    assert ahead(again).paths.equals(ahead(fit).paths)
    assert again.predict(alpha=0.1).equals(fit.predict(alpha=0.1))
    assert again.resid.index.dtype == fit.resid.index.dtype
    assert [type(w) for w in again.warnings] == [type(w) for w in fit.warnings]
    assert repr(again.noise) == repr(fit.noise)
    for part in ("draws", "steps", "rhat", "bias_corrected", "peaks"):
        assert getattr(fit, part) is None or getattr(again, part).equals(getattr(fit, part))
    assert again.bootstrap(2).estimates.equals(fit.bootstrap(2).estimates)
    again.save(tmp_path / "again.json")
    assert (tmp_path / "again.json").read_bytes() == (tmp_path / "fit.json").read_bytes()


@pytest.mark.parametrize("name", NAMES + OF_OLD_RULES)
def test_format_1_still_opens(root, name):
    folder = root / "tests" / "fixtures" / "format-1"
    fit = symsde.load(folder / f"{name}.json", noise=saved_fits.own_law())
    records = (json.loads(path.read_text()) for path in folder.glob("expected*.json"))
    (expected,) = (each[name] for each in records if name in each)
    for part, values in saved_fits.record(fit).items():
        assert values == pytest.approx(expected[part], rel=1e-10)
    assert fit.method in fit.summary()
    assert np.isfinite(ahead(fit).mean).all(axis=None)


def test_a_checkpoint_of_format_1_still_resumes(root, tmp_path):
    folder = root / "tests" / "fixtures" / "format-1"
    copy = shutil.copy(folder / "study.jsonl", tmp_path)
    resumed = symsde.study(**saved_fits.STUDY, reps=6, checkpoint=copy)
    expected = json.loads((folder / "expected.json").read_text())["study"]
    assert resumed.estimates[:4].to_numpy().tolist() == expected
    assert resumed.estimates.notna().all(axis=None)


def test_covariates_time_and_an_empirical_law(numpy_backend, tmp_path):
    law = Law.empirical(np.random.default_rng(0).exponential(size=300), 0.1)
    model = SDE("dX = (a*Z + b*sin(t)) dt + s dJ", law, covariates=["Z"])
    z = np.cos(np.arange(501))
    fit = model.fit(model.simulate({"a": 1, "b": 1, "s": 1}, 500, 0.1, seed=0, covariates=z, t0=7))
    fit.save(tmp_path / "fit.json")
    options = {"steps": 2, "covariates": [1, 2], "noise": "law"}
    assert (
        symsde.load(tmp_path / "fit.json")
        .forecast(**options)
        .paths.equals(fit.forecast(**options).paths)
    )


def test_code_is_handed_back(made, tmp_path):
    made["own-law"].save(tmp_path / "fit.json")
    with pytest.raises(StorageError, match=r"load\(path, noise=law\)"):
        symsde.load(tmp_path / "fit.json")
    with pytest.raises(StorageError, match="the law that was fitted"):
        symsde.load(tmp_path / "fit.json", noise=Law("nig"))
    x = pd.Series(np.random.default_rng(0).normal(size=200).cumsum())
    prior = {"s": stats.gamma(2)}
    SDE("dX = s dW").fit(x, 1, method="bayes", prior=prior).save(tmp_path / "fit.json")
    with pytest.raises(symsde.ParameterError, match="its prior was code"):
        symsde.load(tmp_path / "fit.json").bootstrap(2)
    assert symsde.load(tmp_path / "fit.json").bootstrap(2, fit={"prior": prior}).reps == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[: len(text) // 2], "not complete JSON"),
        (lambda text: "", "not JSON"),
        (lambda text: "{}", "not a fit"),
        (lambda text: '{"a":' * 10**5, "not complete JSON"),
        (lambda text: text.replace('"format_version": 1', '"format_version": 2'), "Upgrade symsde"),
        (lambda text: text.replace('"nobs": 5', '"nobs": 6'), "changed since it was saved"),
    ],
)
def test_damaged_and_newer_files(file, change, message):
    file.write_text(change(file.read_text()))
    with pytest.raises(StorageError, match=message):
        symsde.load(file)


def test_a_file_may_be_reformatted(file, made):
    file.write_text(json.dumps(json.loads(file.read_text()), indent=2), "utf-8-sig", newline="\r\n")
    assert symsde.load(file).summary() == made["sde"].summary()


def test_nothing_in_a_file_is_run(file, tmp_path):
    content = files.unsealed(file.read_bytes(), "fit", 1, file)
    content["model"]["text"] = f"dX = __import__('os').mkdir('{tmp_path}/ran') dt + s dW"
    file.write_text(json.dumps(files.sealed("fit", 1, content)))
    with pytest.raises(StorageError, match="cannot be read"):
        symsde.load(file)
    assert not (tmp_path / "ran").exists()


def test_a_failed_write_leaves_the_old_file(file, made, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    before = file.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(StorageError, match="No space left"):
        made["bns"].save(file)
    assert (file.read_bytes(), os.listdir(file.parent)) == (before, ["fit.json"])
    with pytest.raises(StorageError, match="Cannot write"):
        made["bns"].save(file.parent / "absent" / "fit.json")
    with pytest.raises(StorageError, match="Cannot open"):
        symsde.load(file.parent / "absent.json")
