"""`symsde fit`."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from symsde.arguments import printable
from symsde.data.table import format_label
from symsde.models.carma import CARMA
from symsde.models.sde.hidden.choice import FILTERS
from symsde.results.result import Result
from symsde.storage.files import write_text
from symsde.symbolic.errors import ParameterError, SymsdeWarning, collected_warnings, warn

from . import options as o
from . import source


def fit(
    model: o.ModelName,
    file: source.File,
    var: source.Var = None,
    covariate: Annotated[
        list[str] | None, o.option("NAME", "A name in the equation that is an input.")
    ] = None,
    dt: Annotated[
        str | None, o.option("STEP", "Such as 1/252. By default, from the dates.")
    ] = None,
    unit: Annotated[
        str | None,
        o.option(
            "UNIT", "Elapsed time in second, minute, hour, day, week, month or year.", "--unit"
        ),
    ] = None,
    hidden: o.Hidden = None,
    interpolate: Annotated[
        str | None, o.option("HOW", "Inputs between rows: hold or linear.")
    ] = None,
    errors: Annotated[str | None, o.option("COLUMN", "For carma, the error bars.")] = None,
    by: source.By = None,
    each: o.Each = None,
    random: o.Random = None,
    separate: Annotated[
        bool, typer.Option("--separate", help="Fit each series on its own.")
    ] = False,
    workers: o.Workers = None,
    likelihood: o.LikelihoodName = None,
    first: source.From = None,
    last: source.To = None,
    method: Annotated[
        str | None,
        o.option(
            "NAME",
            "For equations: joint, stepwise, three-step, hybrid or bayes. For bns: explicit "
            "or optimal. For car1: ratio or moments.",
        ),
    ] = None,
    noise: o.Noise = None,
    factors: o.Factors = None,
    no_jumps: Annotated[
        bool, typer.Option("--no-jumps", help="For realized-bns, if RV is bipower variation.")
    ] = False,
    scale_proxy: Annotated[
        bool, typer.Option("--scale-proxy", help="For bns, if V is known only up to a factor.")
    ] = False,
    bounds: o.Bounds = None,
    fixed: o.Fixed = None,
    start: Annotated[
        list[str] | None, o.option("NAME=VALUE", "A start value to add to the search.")
    ] = None,
    order: o.Order = None,
    cov: o.Cov = "auto",
    block: o.Block = None,
    q: Annotated[float | None, o.option("Q", "For hybrid, the tempering.", "--q")] = None,
    draws: Annotated[int | None, o.option("COUNT", "For hybrid and bayes.")] = None,
    particles: Annotated[int | None, o.option("COUNT", "For the particle filter.")] = None,
    seed: Annotated[int, o.option("NUMBER", "For the methods that sample.")] = 0,
    as_json: o.AsJson = False,
    report: Annotated[
        Path | None, o.option("FILE", "Write an HTML page with the pictures.")
    ] = None,
    save: Annotated[Path | None, o.option("FILE", "Save the fit, for symsde.load.")] = None,
    states: Annotated[Path | None, o.option("FILE", "Write the smoothed states as CSV.")] = None,
    effects: Annotated[Path | None, o.option("FILE", "Write each series' values as CSV.")] = None,
    time: source.Time = None,
    dayfirst: source.DayFirst = None,
    date_format: source.DateFormat = None,
    duplicates: source.Duplicates = None,
    decimal: source.Decimal = None,
    missing: source.Missing = None,
    sep: source.Sep = None,
    encoding: source.Encoding = None,
    sheet: source.Sheet = None,
    layout: source.LayoutName = None,
) -> None:
    """Fit a model to a file.

    \b
    Examples:
      symsde fit "dX = k*(m - X) dt + s*X^g dW" vix.csv --bounds g=0,2 --report fit.html
      symsde fit "dX = mu dt + s dJ" prices.csv --var "X=log(Close)" --noise nig --from 2018
      symsde fit bns realized.csv --var X=open_to_close --var "V=250*rv5" --dt 1/250
      symsde fit realized-bns realized.csv --var RV=rv5 --factors 2
      symsde fit "dX = k*(m - X) dt + s dW; Y ~ normal(X, e)" counts.csv --states states.csv
      symsde fit "carma(2,1)" curve.csv --time day --errors error
      symsde fit "dX = k*(m - X) dt + s dW" patients.csv --by id --random m --effects m.csv
      symsde fit car1 river.csv --method moments --json
    """
    chosen = o.read_model(
        model,
        noise,
        bounds,
        covariate,
        factors,
        hidden=hidden,
        interpolate=interpolate,
        errors=errors,
    )
    o.refuse_for_built_in(
        chosen, q=q, particles=particles, draws=None if isinstance(chosen, CARMA) else draws
    )
    optional = {"method": method, "q": q, "draws": draws, "unit": unit, "particles": particles}
    options = o.fit_options(chosen, cov, fixed, block, order, likelihood) | {
        "dt": None if dt is None else o.constant(dt, "--dt"),
        "start": o.assignments(start, "--start"),
        "seed": seed,
        **{name: value for name, value in optional.items() if value is not None},
    }
    options |= o.variation_options(chosen, each, random)
    if not isinstance(chosen, CARMA) and [name.lower() for name in by or ()] != ["none"]:
        o.refuse_for_built_in(chosen, by=by, separate=separate or None)
    _check_series_options(
        separate, bool(each or random), workers, effects, report or save or states
    )
    names = [*chosen.variables, *(inputs := getattr(chosen, "covariates", ()))]
    by_filter = likelihood in FILTERS or chosen._needs_filter()
    if states and not by_filter:
        raise ParameterError(
            "--states needs a filter. Add an observation line, or --likelihood kalman."
        )
    if model.lower() == "realized-bns":  # The returns are used only if --var defines them.
        defined = {definition.partition("=")[0].strip() for definition in var or ()}
        names = [name for name in ("RV", "X") if name in defined] or names
    for flag, owner, option in [
        (no_jumps, "realized-bns", {"jumps": False}),
        (scale_proxy, "bns", {"scale_proxy": True}),
    ]:
        if flag and model.lower() != owner:
            raise ParameterError("--no-jumps is for realized-bns, and --scale-proxy for bns.")
        options |= option if flag else {}
    o.check_outputs([report, save, states, effects], Path(file))
    try:
        with collected_warnings() as doubts:
            data, described = source.read_source(
                file,
                names,
                var,
                start=first,
                end=last,
                inputs=inputs,
                by=by,
                time=time,
                dayfirst=dayfirst,
                date_format=date_format,
                duplicates=duplicates or ("keep" if by_filter else None),
                decimal=decimal,
                missing=missing or None,
                sep=sep,
                encoding=encoding,
                sheet=sheet,
                layout=layout,
            )
    finally:  # A doubt about the layout may explain an error.
        for doubt in doubts:
            warn(doubt)
    if separate:
        print(described, file=sys.stderr)
        own = {name: value for name, value in options.items() if value != {}}
        _show_separate(chosen, data, own | {"workers": workers}, as_json, effects)
        return
    try:
        with collected_warnings():
            result = chosen.fit(data, **options)
        described += f"; step {result.dt:.6g}"
    finally:
        print(described, file=sys.stderr)
    # A summary on the same terminal already shows them.
    for warning in result.warnings if as_json or not sys.stdout.isatty() else ():
        warn(warning)
    print(json.dumps(_as_object(result, doubts), allow_nan=False) if as_json else result.summary())
    if save:
        result.save(save)
    if states:
        _write(states, result.smooth())
    if effects:
        _write(effects, result.effects)
    if report:
        name = "Standard input" if file == "-" else Path(file).name
        result.report(
            report, f"{name}. {described}" + "".join(f". {d}".rstrip(".") for d in doubts)
        )


def _check_series_options(
    separate: bool, varies: bool, workers: Any, effects: Any, output: Any
) -> None:
    if separate and (varies or output):
        raise ParameterError(
            "--separate gives a table, so it takes no --each, --random, --report, --save or "
            "--states. Write the table with --effects."
        )
    if workers is not None and not separate:
        raise ParameterError("--workers is for --separate. Leave it out.")
    if effects and not (separate or varies):
        raise ParameterError("--effects needs --each, --random or --separate. Add one.")


def _show_separate(
    model: Any, data: Any, options: dict[str, Any], as_json: bool, path: Path | None
) -> None:
    with collected_warnings() as doubts:
        table = model.fit_each(data, **options).table
    for doubt in doubts:
        warn(doubt)
    if as_json:
        rows = {
            format_label(label): {
                k: o.json_number(v) if isinstance(v, float) else v for k, v in row.items()
            }
            for label, row in zip(table.index, table.to_dict("records"), strict=True)
        }
        print(json.dumps({"series": rows}, allow_nan=False))
    else:
        print("\n".join(map(printable, table.to_string(float_format="{:.6g}".format).splitlines())))
    if path:
        _write(path, table)


def _write(path: Path, table: Any) -> None:
    labels = [".".join(name) if isinstance(name, tuple) else name for name in table.columns]
    write_text(path, table.set_axis(labels, axis=1).to_csv(lineterminator="\n"))


def _as_object(result: Result, doubts: list[SymsdeWarning]) -> dict[str, Any]:
    return {
        "params": result.params.to_dict(),
        "bse": {name: o.json_number(error) for name, error in result.bse.items()},
        "conf_int": {
            name: [*map(o.json_number, ends)] for name, ends in result.conf_int().iterrows()
        },
        "nobs": result.nobs,
        "series": 1 if (labels := result._fitted.series()) is None else len(labels),
        "dt": result.dt,
        "converged": result.converged,
        "llf": result.llf,
        "likelihood": result.likelihood,
        "method": result.method,
        "order": result.order,
        "cov_type": result.cov_type,
        "notes": result.summary().parts.notes,
        "warnings": [
            {"kind": type(w).__name__, "message": str(w)} for w in (*doubts, *result.warnings)
        ],
    }
