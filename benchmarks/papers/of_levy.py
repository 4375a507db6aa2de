"""Masuda, Mercuri and Uehara: the two simulated examples, and the S&P 500."""

import numpy as np
from tables import SEED, figure, table

import symsde

OU = "dX = a1*(a2 - X) dt + g dJ"
PAIR = "dX1 = a11*(a12 - X1 - 0.2*X2) dt + g1 dJ1; dX2 = a21*(a22 - X2) dt + g2 dJ2"
#: The truth, and the paper's estimate and error on one path.
PAIR_VALUES = {
    "a11": (0.4, 0.3669, 0.0057),
    "a12": (0.25, 0.2634, 0.0026),
    "g1": (0.2, 0.2054, 0.0236),
    "a21": (0.3, 0.2985, 0.0283),
    "a22": (0.3, 0.3009, 0.0177),
    "g2": (0.1, 0.1018, 0.0108),
    "J1.eta": (1, 0.9884, 0.0988),
    "J2.eta": (1, 0.9746, 0.0943),
}
SP500 = "dX = (a1 + a2*X) dt + g1*X^g2 dJ"
WHOLE = {"a1": 0.012156634, "a2": -0.000635202, "g1": 0.016267709, "g2": 0.694168099}
RECENT = {"a1": 2.01137182, "a2": -0.25019063, "g1": 0.08111166, "g2": 0}


def studied(text, truth, reps):
    model = symsde.SDE(text, noise="vg")
    found = symsde.study(model, truth, 50_000, 0.02, reps, SEED, fit={"method": "stepwise"})
    rows = found.table()[["truth", "mean", "sd", "se", "coverage"]]
    return [[name, *(f"{value:.3g}" for value in row)] for name, row in rows.iterrows()]


def real_data(prices):
    if prices is None:
        return "The S&P 500 fits need a file of prices, and none was given."
    frame = symsde.read(prices)
    x = np.log(frame["Close" if "Close" in frame else frame.columns[0]]).dropna()
    model, rows, fits = symsde.SDE(SP500), [], []
    for start, theirs, fixed in [("1951", WHOLE, None), ("2018", RECENT, {"g2": 0})]:
        part = x[f"{start}-01-04" : "2020-12-31"]
        fits.append(model.fit(part, 1 / 30, method="stepwise", fixed=fixed))
        for source, params in [("published", theirs), ("symsde", fits[-1].params.to_dict())]:
            deviance = -2 * model.loglike(params, part, 1 / 30)
            rows += [[start, source, *(f"{v:.6g}" for v in params.values()), f"{deviance:.2f}"]]
    laws = fits[0].compare_noise()
    ranking = [[name, f"{row.llf:.2f}", f"{row.aic:.2f}"] for name, row in laws.iterrows()]
    fan = figure(fits[1].forecast(720).plot(), "sp500", "The forecast for 24 months from 2020")
    return f"""\
The log of the S&P 500 to the end of 2020, as `{SP500}`, with dt = 1/30. From
2018, `g2` is on its bound of 0. The published fit from 1951 stops 16 short of the maximum in
-2 log L.

{table(["From", "", *WHOLE, "-2 log L"], rows)}

The laws of the 587 increments. The paper picks the hyperbolic, at -793.77, from increments that
are shifted by a step and come from that fit.

{table(["Law", "log L", "AIC"], ranking)}

{fan}"""


def section(share, prices):
    reps, heading = round(1000 * share), ["", "Truth", "Mean", "SD", "Mean error", "Coverage"]
    single = studied(OU, {"a1": 0.4, "a2": 0.25, "g": 0.25, "eta": 1}, reps)
    pair = studied(PAIR, {name: values[0] for name, values in PAIR_VALUES.items()}, reps)
    pair = [[*row, "{1} ({2})".format(*PAIR_VALUES[row[0]])] for row in pair]
    return f"""\
## Inference on Lévy noise

Masuda, Mercuri and Uehara, "Noise inference for ergodic Lévy driven SDE". The paper fits one path
of each example, with n = 50,000 and dt = 0.02, and prints the second's estimates. There are
{reps:,} paths of each here. First, `{OU}` with variance gamma noise:

{table(heading, single)}

Then `{PAIR}`:

{table([*heading, "Published (error)"], pair)}

Corrections: the third and fourth moments need 1/T where the paper prints 1/h. Several of its errors
are far from the SDs over many paths, for that reason and [others](noise.md#the-laws-fit).

{real_data(prices)}"""
