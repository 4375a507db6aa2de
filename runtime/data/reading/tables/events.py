"""Dosing records, as NONMEM and Monolix take them: a row for each dose and each sample."""

from dataclasses import replace

import numpy as np
import pandas as pd

from symsde.data.reading.cells.grid import Grid

from .order import FileRows

#: The column of samples, and those that are not 0 on a row that has no sample.
_SAMPLE = "DV"
_NO_SAMPLE = ("MDV", "EVID")
#: The columns that describe a dose.
_DOSE = ("AMT", "RATE", "II", "ADDL", "SS")


def with_true_samples(rows: FileRows, grid: Grid) -> FileRows:
    """The rows without the filler, often 0, that stands for a sample where none was taken."""
    numbers = rows.numbers()
    named = {name.upper(): name for name in numbers}
    marks = [numbers[named[name]] for name in _NO_SAMPLE if name in named]
    if _SAMPLE not in named or not marks:
        return rows
    name, unseen = named[_SAMPLE], np.any([mark > 0 for mark in marks], axis=0)
    if count := int((unseen & ~np.isnan(numbers[name])).sum()):
        grid.choices["no_sample"] = {name: count}
    numbers[name] = np.where(unseen, np.nan, numbers[name])
    if rows.series is not None:
        # Where a dose and a sample share a time, each gives its own columns to the one row.
        codes = rows.series.codes
        moments = pd.factorize(pd.factorize(rows.times)[0] * (int(codes.max()) + 2) + codes)[0]
        for other, values in numbers.items():
            ruling = unseen if other.upper() in _DOSE else ~unseen
            settled = np.isin(moments, moments[ruling & ~np.isnan(values)])
            numbers[other] = np.where(settled & ~ruling, np.nan, values)
    return replace(rows, columns=rows.columns | numbers)
