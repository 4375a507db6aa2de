"""Damaged files and odd options give a table or a SymsdeError.

For a longer run: python tests/runtime/data/reading/test_fuzz.py SECONDS [FILE ...]
"""

import bz2
import io
import random
import sys
import time
import traceback
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import symsde
from symsde.data.reading.formats import delimited

MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
HOURS = pd.date_range("2021-10-30 22:00", periods=9, freq="h", tz="CET").tz_localize(None)
TABLES = [
    "Date,X,V\n" + "".join(f"2020-01-{d:02},{d}.5,{d % 3}\n" for d in range(1, 15)),
    'Title,\n\nName,Code,2001,2002,2003,2004,\nA,a,1.5,,3,4,\nB,b,..,2,3,"4",\n',
    "unit,geo\\time\t2020Q2 \t2020Q1 \t2019Q4 \nE,A\t1.5 p\t: c\t3 \nE,B\t1 \t2 e\t: \n",
    f"Year {MONTHS}\n" + "".join(f"{y} {' '.join(['1.5'] * 12)}\n" for y in (2001, 2002, 2003)),
    " 2001 2003\n" + "".join(f" {y}{'   0.25' * 12}\n" for y in (2001, 2002, 2003)) + " -99.9\n",
    "# A note\n#          mean   low\n#          temp\n"
    + "".join(f"2001  {m:2}  {m:4.1f}*  2.5{'  Provisional' * (m > 9)}\n" for m in range(1, 13)),
    "year,month,day,hour,min,X\n" + "".join(f"2001,2,3,{i // 2},{i % 2},1.5\n" for i in range(8)),
    "MTU (CET),X\n" + "".join(f"{h:%d.%m.%Y %H:%M} - {h:%d.%m.%Y %H:59},1.5\n" for h in HOURS),
    "ID,site,TIME,DV,WT\n"
    + "".join(f"{i // 4},s,{i % 4},{i}.5,{'.' if i % 4 else 70}\n" for i in range(12)),
    "depth\tageBP\tX\n" + "".join(f"{i}\t{900 * i}\t2.5\n" for i in range(8)),
    "#ID,TIME,AMT,DV,MDV\n"
    + "".join(f"{i // 4},{i % 4 // 2},{9 * (i % 2)},{i}.5,{i % 2}\n" for i in range(12)),
    "HDR -99.9 is missing\n            sea\nYear doy    X     X\n"
    + "".join(f"2001 {d:3} -99.9   1.5{' *' * (d > 364)}\n" for d in range(360, 366)),
    "timestamp;X\n" + "".join(f"{400_000_000 + 500 * i};1,5\n" for i in range(8)),
    "Time,X\n" + "".join(f"{9 * i}:00:00,1.5\n" for i in range(8)),
]
PIECES = [*',;\t "\n\n#%-+.:*/\\0', "   ", " - ", " p", "", "NA", "-999", "1e400", "inf", "2001"]
PIECES += ["9" * 20, "0000", "9999", "13", "25:00", "2020-01", "2020-01-02", "1/2/03", "+01:00"]
PIECES += ["Year", "Month", "Day", "t", "ID", "age", "frame", "Jan", "(CET)", "1 day, ", "Z"]
PIECES += [
    "\u00b2",
    "\u0663",
    "\x1b",
    "\u00a0",
    "\u2013",
    "\x0c",
    "\x85",
    "\x1f",
    "\uff11",
    "\uff0e",
    "*****",
]


def workbook():
    frame = pd.DataFrame({"id": [1, 1, 2], "Time": [0, 1.25, 0], 2001: 1.5, 2002: 2, 2003: 3})
    frame.to_excel(file := io.BytesIO(), index=False)
    return [file.getvalue(), frame.rename(columns=str).to_parquet()]


def mutated(data, rng):
    lines = data.split(b"\n")
    for _ in range(rng.choice([0, 1, 1, 2, 3, 8])):
        i, j = rng.randrange(len(lines)), rng.randrange(len(lines))
        at, piece = rng.randint(0, len(lines[i])), rng.choice(PIECES).encode()
        sep = max([b",", b";", b"\t", b" "], key=lines[i].count)
        match rng.randrange(9):
            case 0:
                lines[i], lines[j] = lines[j], lines[i]
            case 1:
                lines.insert(i, lines[j])
            case 2:
                lines = lines[:i] + lines[i + rng.choice([1, 3, 999]) :] or lines
            case 3:
                lines[i] = lines[i][:at]
            case 4 | 5:
                lines[i] = lines[i][:at] + piece + lines[i][at + rng.randrange(4) :]
            case 6:
                old = lines[i][at : at + rng.randint(1, 4)] or b"1"
                lines = [line.replace(old, piece) for line in lines]
            case _:
                cells = lines[i].split(sep)
                cells[rng.randrange(len(cells))] = piece
                lines[i] = sep.join(cells)
    data = b"\n".join(lines)
    return bz2.compress(data, 1)[: rng.choice([-9, None])] if rng.random() < 0.01 else data


def options(data, rng):
    lines = [line for line in data.decode("latin-1").splitlines() if line[:1] != "#"]
    words = "\t".join(lines[:1]).replace(",", "\t").replace('"', "").split("\t")[:12]
    name = rng.choice([*words, "0", "1"])
    others = rng.choices([*words, "1"], k=rng.randint(1, 4))
    choices = {
        "by": [name, others, [], "ID"],
        "layout": ["months", "wide", "long"],
        "time": [name, f"-{name}", f"+{name}", others, False],
        "duplicates": ["first", "last", "mean"],
        "missing": [[], "1.5", -999],
        "decimal": [".", ","],
        "date_format": ["%s", "%Y", "%d.%m.%Y %H:%M"],
        "sep": [",", "space", "tab"],
    }
    keys = rng.choices(list(choices), [4, 4, 3, 2, 1, 1, 1, 1], k=rng.choice([0, 1, 1, 2]))
    return {key: rng.choice(choices[key]) for key in keys}


def trial(seed, files):
    """Whether the file of this seed is read."""
    rng = random.Random(seed)
    data = mutated(rng.choice(files), rng)
    with warnings.catch_warnings(), pytest.MonkeyPatch.context() as patch:
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", symsde.DataWarning)
        patch.setattr(delimited, "LARGE", rng.choice([0, 2**20, 2**20]))
        try:
            frame = symsde.read(io.BytesIO(data), **options(data, rng))
        except symsde.SymsdeError:
            return False
    assert (frame.dtypes == np.float64).all()
    assert frame.index.is_monotonic_increasing
    return True


def test_a_table_or_a_symsde_error():
    files = [text.encode() for text in TABLES] + workbook()
    assert 200 < sum(trial(seed, files) for seed in range(1500)) < 1300


if __name__ == "__main__":
    given = [b"\n".join(Path(name).read_bytes().split(b"\n")[:320]) for name in sys.argv[2:]]
    files = [text.encode() for text in TABLES] * 3 + workbook() + given
    first = seed = int(time.time()) * 10**6
    end, read, faults = time.monotonic() + float(sys.argv[1]), 0, set()
    while time.monotonic() < end:
        try:
            read += trial(seed := seed + 1, files)
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            ours = [frame for frame in frames if "site-packages" not in frame.filename][-1]
            if (place := f"{Path(ours.filename).name}:{ours.lineno}") not in faults:
                print(f"Seed {seed}, {place}, {ours.line}: {error!r:.200}", flush=True)
            faults.add(place)
    print(f"{seed - first:,} files, {read:,} read, {len(faults)} faults")
    sys.exit(bool(faults))
