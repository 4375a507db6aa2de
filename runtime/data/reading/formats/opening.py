"""From a path or a stream to bytes, unpacked, and from any encoding to UTF-8."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zipfile
import zlib
from typing import IO, Any, TypeAlias

from symsde.arguments import option
from symsde.data.reading.cells.limits import within
from symsde.data.reading.cells.options import listing
from symsde.symbolic.errors import DataError

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

#: What reading a damaged or encrypted archive raises.
DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile),
)
#: How each format starts. The digit of bzip2 is its level.
_PACKED: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    b"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gb18030", "cp949", "big5"]
#: A header is too short for statistics, but its word for a date gives its code page away.
_DATE_WORDS = {
    "cp932": ("\u65e5\u4ed8", "\u5e74\u6708"),
    "gb18030": ("\u65e5\u671f", "\u65f6\u95f4"),
    "big5": ("\u65e5\u671f", "\u6642\u9593"),
    "cp949": ("\ub0a0\uc9dc", "\uc77c\uc790"),
    "cp1251": ("\u0414\u0430\u0442\u0430", "\u0434\u0430\u0442\u0430"),
}
_FORMATS = "Give delimited text such as CSV, an Excel workbook or a Parquet file."


def read_bytes(source: Source) -> bytes:
    """All that `source` holds, unpacked."""
    data = _raw(source)
    try:
        for _ in range(2):
            data = _unpack(data)
    except DataError:
        raise
    except DAMAGE as error:
        raise DataError(f"The file cannot be unpacked ({error}). Download it again.") from None
    return data


def _raw(source: Any) -> bytes:
    if isinstance(source, str) and source == "-":
        source = getattr(sys.stdin, "buffer", sys.stdin)
        if source is None or source.isatty():
            raise DataError("Nothing is piped to standard input. Pipe a file in, or give its path.")
    try:
        if hasattr(source, "read"):
            return _drain(source)
        if not isinstance(source, str | os.PathLike):
            raise DataError(f"{source!r:.40} is not a file. Give a path, '-' or an open file.")
        if "://" in str(source):
            raise DataError(f"{source} is an address. Download the file, and give its path.")
        with open(os.path.expanduser(source), "rb") as file:
            within("bytes", size := os.fstat(file.fileno()).st_size)
            return file.read(size) + _drain(file)  # A pipe has no size.
    except DataError:
        raise
    except UnicodeError as error:
        raise DataError(f"The file cannot be decoded ({error}). Open it as binary.") from None
    except DAMAGE as error:
        cause = getattr(error, "strerror", None) or error
        raise DataError(f"Cannot open {source!s:.300}: {cause}. Check the path.") from None


def _drain(file: IO[Any]) -> bytes:
    """A text stream comes back marked as UTF-8."""
    whole = io.BytesIO()
    while chunk := file.read(2**22):
        if isinstance(chunk, str):
            chunk = chunk.encode("utf-8" if whole.tell() else "utf-8-sig", "replace")
        within("bytes", whole.tell() + len(chunk))
        whole.write(chunk)
    return whole.getvalue()


def _unpack(data: bytes) -> bytes:
    for magic, opener in _PACKED.items():
        if re.match(magic, data):
            with opener(io.BytesIO(data)) as file:
                return _drain(file)
    if not data.startswith(b"PK\x03\x04"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        within("bytes", sum(member.file_size for member in archive.infolist()))
        names = [name for name in archive.namelist() if not re.search(r"^__MACOSX/|/$", name)]
        if {"[Content_Types].xml", "content.xml"} & set(names):
            return data
        if len(names) != 1:
            raise DataError(f"The archive holds {listing(names)}. Unpack it, and give one file.")
        with archive.open(names[0]) as file:
            return _drain(file)


def as_utf8(data: bytes, encoding: str | None) -> tuple[bytes, str | None]:
    """The text in UTF-8 with plain line ends, and its code page if that had to be inferred."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding, inferred = marked or encoding or _unmarked_utf16(data), None
    if encoding is None and not _is_utf8(data):
        encoding = inferred = _code_page(data)
    if encoding is not None:
        try:
            data = data.decode(encoding).replace("\ufeff", "").encode()
        except (LookupError, ValueError) as error:
            raise DataError(
                f"The file cannot be read as {encoding} ({error}). Save it as UTF-8, or name its "
                f"encoding, as in {option('encoding', 'cp1252')}."
            ) from None
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.rstrip(b"\0\x1a")
    if b"\0" in data or len(re.findall(rb"[\x01-\x08\x0e-\x19]", data[:4096])) > 8:
        raise DataError(f"The file is not text, or is damaged. {_FORMATS}")
    if re.match(rb'\s*(<(!doctype|html|\?xml|table)|\{\s*"|\[\s*[\[{]|%PDF)', data[:99], re.I):
        raise DataError(f"The file is a web page, XML, JSON or PDF. {_FORMATS}")
    return data, inferred


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:4096]
    for zeros, name in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > max(len(head) / 4, 0.9 * head.count(0)):
            return name
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        return data.isascii() or bool(data.decode())
    except UnicodeDecodeError:
        return False


def _code_page(data: bytes) -> str:
    """Lone accents and signs are too little to tell code pages apart, and are taken as Western."""
    head = data[: 2**16]
    if re.search(rb"[\x80-\xff]{3}", head):
        for page, words in _DATE_WORDS.items():
            if any(word.encode(page) in head for word in words):
                return page
        from charset_normalizer import from_bytes

        lines = [line for line in head.splitlines()[:-1] if not line.isascii()]
        if best := from_bytes(b"\n".join(lines), cp_isolation=_CODE_PAGES).best():
            return best.encoding
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"
