"""The public interface as plain data. Run this file to print it for a new release's fixture."""

import contextlib
import inspect
import io
import json
import tempfile
from pathlib import Path

import numpy as np
import saved_fits
import typer

import symsde
from symsde.cli.app import app
from symsde.symbolic.errors import collected_warnings

OU, OU_TRUTH = "dX = k*(m - X) dt + s dW", {"k": 2, "m": 1, "s": 0.5}


def signature(function):
    """A row for each parameter: its name, how it is passed, and its default."""
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]


def members(value):
    """The public attributes of an object or a class, with the signature of each method."""
    kind = value if inspect.isclass(value) else type(value)
    inherited = {name for base in (str, tuple) if issubclass(kind, base) for name in dir(base)}
    names = {name for name in dir(value) if name[0] != "_" or name == "__call__"} - inherited
    static = {name: inspect.getattr_static(value, name) for name in sorted(names)}
    return {
        name: signature(getattr(value, name)) if inspect.isroutine(found) else None
        for name, found in static.items()
    }


def exports():
    found = {}
    for name in symsde.__all__:
        value = getattr(symsde, name)
        if inspect.isclass(value) and issubclass(value, Exception):
            found[name] = {base.__name__: None for base in value.__mro__[1:-1]}
        else:
            # Users get these from a call, and never make them.
            found[name] = None if name in ("Forecast", "Result", "Study") else signature(value)
    return found


def objects():
    """One of everything that the interface hands out."""
    model = symsde.SDE(OU)
    fit = model.fit(model.simulate(OU_TRUTH, 2000, 0.02, seed=0))
    return {
        "SDE": model,
        "BNS": symsde.BNS(),
        "CAR1": symsde.CAR1(),
        "RealizedBNS": symsde.RealizedBNS(),
        "Law": symsde.Law("vg"),
        "Result": fit,
        "summary": fit.summary(),
        "wald_test": fit.wald_test({"k": 2}),
        "Forecast": fit.forecast(2, paths=10),
        "Study": fit.bootstrap(2),
    }


def columns(made):
    fit, forecast, study = made["Result"], made["Forecast"], made["Study"]
    frames = {
        "conf_int": fit.conf_int(),
        "summary": fit.summary().to_frame(),
        "derived": fit.derived(["1/k"]),
        "correct_bias": fit.correct_bias(40),
        "residual_tests": fit.residual_tests(),
        "predict": fit.predict(alpha=0.1),
        "compare_noise": fit.compare_noise("normal"),
        "compare": symsde.compare([fit]),
        "forecast": forecast.summary_frame(),
        "study": study.table(),
    }
    return {name: dict.fromkeys(frame) for name, frame in frames.items()}


def commands():
    """Each command's arguments in order, and what each flag takes."""
    found = {}
    for name, command in typer.main.get_command(app).commands.items():
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        found[name] = {
            f"argument {k}": f"required {each.required}" for k, each in enumerate(arguments)
        }
        for each in command.params:
            takes = f"required {each.required}, flag {getattr(each, 'is_flag', False)}"
            for flag in () if each in arguments else (*each.opts, *each.secondary_opts):
                found[name][flag] = f"{takes}, repeats {each.multiple}, default {each.default}"
    return found


def keys(value):
    """The nested keys of a JSON value. A list stands for its first entry."""
    if isinstance(value, list):
        return keys(value[0]) if value else None
    return {key: keys(entry) for key, entry in value.items()} if isinstance(value, dict) else None


def json_keys(fit):
    def run(*arguments):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            app([*map(str, arguments), "--json"], standalone_mode=False)
        return keys(json.loads(printed.getvalue()))

    with tempfile.TemporaryDirectory() as folder:
        data, saved = Path(folder, "short.csv"), Path(folder, "fit.json")
        fit.model.simulate(OU_TRUTH, 100, 0.02, seed=0).to_csv(data)  # So short that it warns.
        fit.save(saved)
        study = ["--params", "k=2,m=1,s=1", "--n", 2000, "--dt", 0.02, "--reps", 2]
        return {
            "fit": run("fit", OU, data),
            "study": run("study", OU, *study),
            "saved fit": keys(json.loads(saved.read_text())),
        }


def describe():
    with collected_warnings():
        made = objects()
        return {
            "exports": exports(),
            "members": {name: members(value) for name, value in made.items()},
            "columns": columns(made),
            "commands": commands(),
            "json": json_keys(made["Result"]),
        }


def seeded_paths():
    """The last row of a short simulation by each route."""
    levy, hidden = "dX = -k*X dt + s dJ", {"zeta": 0.04, "lambda": 60, "eta": 6e-4, "rho": -0.1}
    pair = symsde.SDE("dX = -X dt + sqrt(V) dW1; dV = (1 - V) dt + s*sqrt(V) dW2")
    bns = saved_fits.STUDY["params"]
    cases = {
        "one path": (symsde.SDE(OU), OU_TRUTH, {}),
        "side by side": (pair, {"s": 0.3}, {"paths": 9, "substeps": 3}),
        "vg": (symsde.SDE(levy, "vg"), {"k": 1, "s": 1, "eta": 9}, {}),
        "nig": (symsde.SDE(levy, "nig"), {"k": 1, "s": 1, "eta": 2, "rho": 0.3}, {}),
        "bns": (symsde.BNS(), bns, {}),
        "bns, side by side": (symsde.BNS(), bns, {"paths": 9}),
        "realized": (symsde.RealizedBNS(law="ig"), hidden, {"intraday": 5}),
        "car1": (symsde.CAR1(), {"a": 6, "sigma": 1, "gamma": 20}, {}),
    }
    return {
        name: np.asarray(model.simulate(params, 300, 0.01, seed=1, **options))[-1].tolist()
        for name, (model, params, options) in cases.items()
    }


if __name__ == "__main__":
    print(json.dumps({"interface": describe(), "paths": seeded_paths()}))
