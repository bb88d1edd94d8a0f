"""From a user's file to text, whatever encoding it was saved in."""

import codecs
import re
from pathlib import Path

from handbook.errors import InputError
from handbook.limits import MAX_FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# How Shift-JIS or damaged UTF-8 looks when read as Windows-1252, and the other way round.
_GARBLED_WESTERN = re.compile(
    r"[ÂÃ][^\0-\x7f]|[ƒ‚†‡ˆ‰‹˜]|[^\0-\x7f]{4}|\w[‘“]|”\w|[‘’•–—][^\0-\x7f\xa0]|Œ[^Uu]"
)
_GARBLED_JAPANESE = re.compile(r"[｡-ﾟ\x80\ue000-\uf8ff]")


def read_bytes(path: Path) -> bytes:
    """The whole file, unless it is missing or over the size limit."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} is over the limit of {MAX_FILE_BYTES // 10**6} MB.")
    return data


def read_text(path: Path) -> str:
    """The text of a file whose words outside ASCII, such as comments, do not matter."""
    return decode(read_bytes(path), path, words_matter=False)


def decode(data: bytes, path: Path, words_matter: bool = True) -> str:
    """Decode UTF-8, UTF-16, UTF-32, Windows-1252 or Shift-JIS, with each line end a newline."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    text = _attempt(data, marked or "utf-8")
    if text is None and marked is None:
        text = _decode_code_page(data, path) if words_matter else data.decode("latin-1")
    if text is None or "\0" in text:
        raise InputError(f"{path} is not a text file in a known encoding. Save it as UTF-8.")
    return re.sub(r"\r*\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _decode_code_page(data: bytes, path: Path) -> str:
    western, japanese = _attempt(data, "cp1252"), _attempt(data, "cp932")
    if western and not _GARBLED_WESTERN.search(western):
        return western
    if japanese and not _GARBLED_JAPANESE.search(japanese):
        return japanese
    line = next(number for number, row in enumerate(data.splitlines(), 1) if not row.isascii())
    raise InputError(
        f"{path}, row {line}: the text is not clearly Windows-1252 or Shift-JIS. Save it as UTF-8."
    )
