import bz2
import gzip
import io
import json
import lzma
import sys
import zipfile
from datetime import datetime, time

import openpyxl
import pandas as pd
import processes
import pytest

import symsde
from symsde import DataError
from symsde.data.reading import Options
from symsde.data.reading.cells.limits import LIMITS

TEXT = "Date,X\n2020-01-02,1.5\n2020-01-03,2.5\n"
ROWS = [["Date", "X"], [datetime(2020, 1, 2), 1.234], [datetime(2020, 1, 3), 2.345]]


def zipped(data):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("data.csv", data)
    return file.getvalue()


def workbook(far=None, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if far:
        sheet[far] = 1
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(
            (e, "Cl\u00f4ture \u20ac")
            for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
        ),
        ("cp1251", "\u0426\u0435\u043d\u0430 \u0437\u0430\u043a\u0440\u044b\u0442\u0438\u044f"),
        ("cp932", "\u65e5\u4ed8\u306e\u7d42\u5024"),
    ],
)
def test_encodings(read, encoding, name):
    assert read(TEXT.replace("X", name).encode(encoding))[name].tolist() == [1.5, 2.5]


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compression(read, monkeypatch, pack):
    assert read(pack(TEXT.encode()))["X"].tolist() == [1.5, 2.5]
    with pytest.raises(DataError, match="cannot be unpacked"):
        read(pack(TEXT.encode())[:-12])
    monkeypatch.setitem(LIMITS, "bytes", 1000)
    with pytest.raises(DataError, match="limit of 1,000 bytes"):
        read(pack(TEXT.encode() * 100))


def test_sources(tmp_path, monkeypatch):
    (path := tmp_path / "data").write_text(TEXT)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode())))
    for source in (path, str(path), "-", io.StringIO(TEXT)):
        assert symsde.read(source)["X"].tolist() == [1.5, 2.5]
    for source in (tmp_path, tmp_path / "absent", None, 3, "a\0b"):
        with pytest.raises(DataError):
            symsde.read(source)


@pytest.mark.parametrize("name", sorted({"columns", *Options.__annotations__} - {"missing"}))
@pytest.mark.parametrize("value", ["nonsense", 1.5, {"a": 1}])
def test_bad_options(read, name, value):
    with pytest.raises(DataError):
        read(TEXT, **{name: value})


@pytest.mark.parametrize(
    ("content", "limit"),
    [("1" * 2**21, "bytes in a line"), ("1," * 20_000, "columns")],
    ids=["line", "columns"],
)
def test_limits(read, content, limit):
    with pytest.raises(DataError, match=f"limit of .* {limit}"):
        read(content)


def test_workbooks(read):
    frame = read(workbook(Notes=[["About"], ["Rows", 2]], Daily=[["Title"], [], *ROWS]))
    assert (frame["X"].tolist(), frame.attrs["sheet"]) == ([1.234, 2.345], "Daily")
    with pytest.raises(DataError, match=r"sheet='A' \(--sheet A\)"):
        read(workbook(A=ROWS, B=ROWS))
    rows = [["Date", "Time", "X"], [datetime(2020, 1, 2), time(9, 30), "1,5"]]
    found = read(workbook(A=ROWS, B=rows), sheet="b")["X"]
    assert found.to_dict() == {pd.Timestamp("2020-01-02 09:30"): 1.5}
    with pytest.raises(DataError, match="past the limit"):
        read(workbook(A=ROWS, far="XFD1048576"))


def test_parquet(read, monkeypatch):
    index = pd.date_range("2020", periods=2, tz="Europe/Paris", name="when")
    frame = pd.DataFrame({"X": pd.array([1, None], "Int64"), "note": ["a", None]}, index)
    for data in (frame[::-1].to_parquet(), frame.reset_index().to_parquet()):
        pd.testing.assert_frame_equal(read(data), frame[["X"]].astype(float), check_freq=False)
    with pytest.raises(DataError, match="cannot be read"):
        read(data[:-20])
    monkeypatch.setitem(sys.modules, "pyarrow.parquet", None)
    with pytest.raises(DataError, match="pip install pyarrow"):
        read(data)


def test_the_libraries_for_files_load_only_when_needed():
    lazy = {"charset_normalizer", "python_calamine", "pyarrow.parquet"}
    code = "import sys, pandas, scipy.special; before = set(sys.modules); import symsde\n"
    assert processes.run(code + f"print({lazy} & set(sys.modules) - before)") == "set()"


def test_published_files(shared_data):
    folder = shared_data / "downloads"
    for name, expected in json.loads((folder / "expected.json").read_text()).items():
        column = expected["value_column"] or str(expected["value_column_index"])
        series = symsde.read(folder / name)[column]
        assert series.isna().sum() == expected["n_missing"], name
        series = series.dropna()
        assert (len(series), series.sum()) == (expected["n"], pytest.approx(expected["sum"])), name
        for row, end in ((0, "first"), (-1, "last")):
            assert series.index[row] == pd.Timestamp(expected[f"{end}_date"]), name
            assert series.iloc[row] == expected[f"{end}_value"], name
