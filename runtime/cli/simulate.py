"""`symsde simulate` and `symsde study`."""

import json
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

from symsde.storage.files import write_text
from symsde.studies import Study
from symsde.studies import study as run_study
from symsde.symbolic.errors import ParameterError

from . import options as o
from .demo import parameters

_CONNECT_SECONDS = 10


def simulate(
    model: o.ModelName,
    n: o.Steps,
    dt: o.Step,
    params: o.Params = None,
    noise: o.Noise = None,
    factors: o.Factors = None,
    x0: o.FirstRow = None,
    substeps: o.Substeps = None,
    scheme: o.Scheme = None,
    hidden: o.Hidden = None,
    paths: Annotated[int | None, o.option("COUNT", "Add a column, path.")] = None,
    seed: Annotated[int | None, o.option("NUMBER", "Makes it repeatable.")] = None,
    output: Annotated[
        Path | None, o.option("FILE", "In place of standard output.", "--output", "-o")
    ] = None,
) -> None:
    """Print simulated paths as CSV, which `symsde fit` reads.

    \b
    Examples:
      symsde simulate "dX = k*(m - X) dt + s dW" --params k=2,m=1,s=0.3 --n 1000 --dt 1/252
      symsde simulate bns --n 8000 --dt 1/250 --seed 1 | symsde fit bns -
    """
    chosen = o.read_model(model, noise, factors=factors, hidden=hidden)
    values = parameters(model, chosen.param_names, params)
    options = o.path_options(chosen, x0, substeps, scheme)
    frame = chosen.simulate(values, n, o.constant(dt, "--dt"), seed=seed, paths=paths, **options)
    if output:
        write_text(output, frame.to_csv(lineterminator="\n"))
    else:
        frame.to_csv(sys.stdout, lineterminator="\n")


def study(
    model: o.ModelName,
    n: o.Steps,
    dt: o.Step,
    params: o.Params = None,
    reps: Annotated[int, o.option("COUNT", "The number of paths.")] = 1000,
    seed: Annotated[int, o.option("NUMBER", "With its index, decides each path.")] = 0,
    noise: o.Noise = None,
    factors: o.Factors = None,
    x0: o.FirstRow = None,
    substeps: o.Substeps = None,
    scheme: o.Scheme = None,
    hidden: o.Hidden = None,
    fit_model: Annotated[
        str | None, o.option("MODEL", "The model to fit, if it is another.")
    ] = None,
    method: Annotated[list[str] | None, o.option("NAME", "Repeat it to compare methods.")] = None,
    bounds: o.Bounds = None,
    fixed: o.Fixed = None,
    likelihood: o.LikelihoodName = None,
    order: o.Order = None,
    cov: o.Cov = "auto",
    block: o.Block = None,
    paths: Annotated[
        int | None, o.option("COUNT", "Series in each replication, for panels.")
    ] = None,
    each: o.Each = None,
    random: o.Random = None,
    workers: o.Workers = None,
    scheduler: Annotated[
        str | None,
        o.option("ADDRESS", "A Dask scheduler, as in tcp://127.0.0.1:8786."),
    ] = None,
    checkpoint: Annotated[
        Path | None, o.option("FILE", "Keep progress here, and resume from it.")
    ] = None,
    output: Annotated[
        Path | None, o.option("FILE", "Write the estimates as CSV.", "--output", "-o")
    ] = None,
    as_json: o.AsJson = False,
) -> None:
    """Simulate and fit many paths, and print bias, spread and coverage.

    \b
    Examples:
      symsde study bns --n 8000 --dt 1/250 --reps 1000 --checkpoint bns.jsonl
      symsde study "dX = -k*X dt + s dW" -p k=1,s=2 --n 5000 --dt 0.02 --method stepwise
    """
    chosen = o.read_model(
        model, noise, None if fit_model else bounds, factors=factors, hidden=hidden
    )
    fitted = o.read_model(fit_model, None, bounds) if fit_model else chosen
    methods = [name.strip() for listed in method or () for name in listed.split(",")]
    one_method = {"method": methods[0]} if len(methods) == 1 else {}
    o.check_outputs([output, checkpoint])
    with ExitStack() as stack:
        result = run_study(
            chosen,
            parameters(model, chosen.param_names, params),
            n,
            o.constant(dt, "--dt"),
            reps,
            seed,
            None if scheduler is None else stack.enter_context(_client(scheduler)),
            simulate=o.path_options(chosen, x0, substeps, scheme)
            | ({} if paths is None else {"paths": paths}),
            fit=o.fit_options(fitted, cov, fixed, block, order, likelihood)
            | one_method
            | o.variation_options(fitted, each, random),
            methods=methods if len(methods) > 1 else None,
            fit_model=fitted,
            workers=workers,
            checkpoint=checkpoint,
        )
    print(json.dumps(_as_object(result), allow_nan=False) if as_json else result)
    if output:
        estimates = result.estimates
        write_text(output, estimates.set_axis([*map(_label, estimates)], axis=1).to_csv())


def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ParameterError(
            "--scheduler needs Dask. Install it: pip install distributed."
        ) from None
    try:
        if not address.strip():
            raise ValueError("it is empty")
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise ParameterError(
            f"Cannot reach a Dask scheduler at {address!r} ({error}). Check that it is running, "
            "and give its address as in tcp://127.0.0.1:8786."
        ) from None


def _label(key: Any) -> str:
    return ":".join(map(str, key)) if isinstance(key, tuple) else str(key)


def _as_object(result: Study) -> dict[str, Any]:
    rows = result.table().iterrows()
    return {
        "reps": result.reps,
        "seed": result.seed,
        "table": {_label(key): {k: o.json_number(v) for k, v in row.items()} for key, row in rows},
        "failures": {_label(key): reason for key, reason in result.failures.items()},
        "warnings": {_label(key): kinds for key, kinds in result.warnings.items()},
        "backend": result.backend,
        "cpu_level": result.cpu_level,
    }
