"""How large a file may be."""

from symsde.symbolic.errors import DataError

LIMITS = {
    "bytes": 2**30,
    "lines": 30_000_000,
    "bytes in a line": 2**20,
    "columns": 10_000,
    "cells in a sheet or an irregular table": 50_000_000,
    "cells in a Parquet table": 200_000_000,
}


def within(what: str, count: int) -> None:
    """Refuse a file that has too many of `what`."""
    if count > LIMITS[what]:
        raise DataError(
            f"The file is past the limit of {LIMITS[what]:,} {what}. "
            "Cut it down to the rows and columns that you need."
        )
