import bz2
import gzip
import io
import json
import lzma
import sys
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pandas as pd
import processes
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

import symsde
from symsde import DataError
from symsde.data.reading import Options
from symsde.data.reading.cells.limits import LIMITS
from symsde.data.reading.formats.binary import _counts_from_1904

TEXT = "Date,X\n2020-01-02,1.5\n2020-01-03,2.5\n"
ROWS = [["Date", "X"], [datetime(2020, 1, 2), 1.234], [datetime(2020, 1, 3), 2.345]]


def zipped(data):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("data.csv", data)
    return file.getvalue()


def workbook(far=None, epoch=CALENDAR_WINDOWS_1900, clock=None, **sheets):
    book = openpyxl.Workbook()
    book.epoch = epoch
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell in sheet["A"][1:] if clock else ():
        cell.number_format = clock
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


@pytest.mark.parametrize("level", range(1, 10))
def test_bzip2_at_every_level(read, level):
    assert read(bz2.compress(TEXT.encode(), level))["X"].tolist() == [1.5, 2.5]
    assert list(read(TEXT.replace("Date,X", f"BZh{level},X"))) == ["X"]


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


@pytest.mark.parametrize(
    ("epoch", "serial"), [(CALENDAR_WINDOWS_1900, 43832), (CALENDAR_MAC_1904, 42370)]
)
def test_both_date_systems(read, epoch, serial):
    bare = [["Date", "X"], [serial, 1.5], [serial + 1, 2.5]]
    for rows in (bare, ROWS):
        index = read(workbook(A=rows, epoch=epoch)).index
        assert list(index) == [datetime(2020, 1, 2), datetime(2020, 1, 3)]


@pytest.mark.parametrize("flag", [0, 1])
def test_the_date_system_of_binary_workbooks(flag):
    assert _counts_from_1904(b"\xd0\xcf\x11\xe0\0\x22\0\x02\0%c\0" % flag) == flag
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.bin", b"\x83\x01\0\x99\x01\x0c%c\0\x01\0" % (0x20 + flag))
    assert _counts_from_1904(file.getvalue()) == flag


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
@pytest.mark.parametrize("clock", ["[h]:mm:ss", "h:mm:ss"])
def test_durations_in_a_workbook(read, epoch, clock):
    rows = [["Time", "X"], *([hours / 24, hours + 0.5] for hours in range(0, 120, 6))]
    index = read(workbook(A=rows, epoch=epoch, clock=clock)).index
    assert list(index) == [timedelta(hours=hours) for hours in range(0, 120, 6)]


def test_wide_and_stacked_tables_in_binary_formats(read):
    wide = pd.DataFrame({"name": ["A", "B"], **{str(y): [y / 8, 1] for y in range(2001, 2006)}})
    rows = [["name", *range(2001, 2006)], *wide.to_numpy().tolist()]
    for data in (wide.to_parquet(), workbook(A=rows)):
        assert read(data)["A"].to_dict() == {datetime(y, 1, 1): y / 8 for y in range(2001, 2006)}
    long = pd.DataFrame({"id": [2, 1, 1], "t": [0, 1, 0], "x": [5.5, 4.5, 3.5]})
    for data in (long.to_parquet(), workbook(A=[list(long), *long.to_numpy().tolist()])):
        assert read(data, by="id")["x"].to_dict() == {(1, 0): 3.5, (1, 1): 4.5, (2, 0): 5.5}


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


@pytest.mark.parametrize(
    ("name", "options", "column", "label"),
    [
        ("noaa_co2_monthly.txt", {}, None, None),
        ("gistemp.csv", {"layout": "months"}, "value", None),
        ("world_bank_wide.csv", {}, "Australia", None),
        ("world_bank_wide.csv", {"by": "Country Name"}, "value", "Australia"),
        ("entsoe_day_ahead.csv", {}, None, None),
        ("ice_core.txt", {"time": "gas_ageBP", "duplicates": "mean"}, None, None),
        ("trackmate_spots.csv", {"by": "TRACK_ID"}, None, 0),
        ("movebank.csv", {"by": "individual-local-identifier"}, None, "Cilla"),
        ("nonmem.csv", {"by": "ID"}, None, 1),
        ("sensor_milliseconds.csv", {}, None, None),
    ],
)
def test_published_layouts(shared_data, name, options, column, label):
    expected = json.loads((shared_data / "layouts/expected.json").read_text())[name]
    frame = symsde.read(shared_data / "layouts" / name, **options)
    series = frame[column or expected["value_column"]]
    if "time_column" in expected:
        assert frame.attrs["time"] == [expected["time_column"]]
    if "n_series" in expected:
        every = frame.to_numpy() if label is None else series.unstack(0).to_numpy()
        assert (every.shape[1], pd.notna(every).sum()) == (
            expected["n_series"],
            expected["n_all_series"],
        )
        assert every[pd.notna(every)].sum() == pytest.approx(expected["sum_all_series"])
    series = series if label is None else series.loc[label]
    assert series.isna().sum() == expected["n_missing"]
    series, count, total = series.dropna(), expected["n"], expected["sum"]
    for values in expected.get("repeated_ages", {}).values():
        count, total = count - len(values) + 1, total - sum(values) + sum(values) / len(values)
    assert (len(series), series.sum()) == (count, pytest.approx(total))
    for row, end in ((0, "first"), (-1, "last")):
        when = expected[f"{end}_time"]
        assert series.index[row] == (pd.Timestamp(when) if isinstance(when, str) else when)
        assert series.iloc[row] == expected[f"{end}_value"]


@pytest.mark.parametrize(
    ("name", "option"),
    [
        ("ice_core.txt", "time='gas_ageBP'"),
        ("trackmate_spots.csv", "by='TRACK_ID'"),
        ("movebank.csv", "by='individual-local-identifier'"),
        ("nonmem.csv", "by='ID'"),
    ],
)
def test_published_layouts_name_the_option_that_they_need(shared_data, name, option):
    with pytest.warns(symsde.DataWarning, match=option):
        symsde.read(shared_data / "layouts" / name)


def test_published_series_give_no_warning(shared_data):
    panels = {"anomia.csv", "theophylline.csv", "buffalo.csv", "sources.json"}
    for folder in ("real", "field", "yuima"):
        for path in (path for path in (shared_data / folder).iterdir() if path.name not in panels):
            assert symsde.read(path).index.is_unique, path
