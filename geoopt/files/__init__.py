"""Finding and decoding users' files."""

import codecs
import os
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from geoopt.errors import blaming, refused
from geoopt.library_messages import recognised
from geoopt.text import say

MAX_FILE_BYTES = 5_000_000
PATH_HINT = say("write a path with forward slashes, or in single quotes")
# Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)".
CODE_PAGES = ("cp1252", "cp850", "mac-roman")
_STRAY_BYTES = re.compile(r"[\udc80-\udcff]+")
_ESCAPES = str.maketrans(
    {"\a": r"\a", "\b": r"\b", "\f": r"\f", "\n": r"\n", "\r": r"\r", "\t": r"\t", "\v": r"\v"}
)
# What Western text does not hold, unless it is read in the wrong code page.
_GARBLED = re.compile(
    r"(?i:[^\0-\x7f\xa0áàâãäåçéèêëíîïñóôõöøúùûüß²³°ºª€£µ§·×±½¼¾©®™«»¿•…–—\u2018\u2019“”])"
    r"|m[üý]\b|(?<=[nN])§|(?<=[a-z])\xa0(?=[a-z])"
)


def beside(folder: Path, name: str, key: str = "") -> Path | None:
    """The file that a study names at `key`, perhaps with the backslashes of Windows."""
    paths = (folder / name, folder / name.replace("\\", "/"))
    # Path.exists raises on a name that is too long.
    found = next((path for path in paths if name and os.access(str(path).replace("\0", "?"), os.F_OK)), None)
    if not found and (typed := name.translate(_ESCAPES)) != name:
        raise refused(
            "unreadable",
            '{path} = "{name}" cannot be read: in double quotes a backslash changes the next letter; {hint}.',
            path=key,
            name=typed,
            hint=PATH_HINT,
        )
    return found


def read_bytes(path: Path, most: int = MAX_FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        cause = recognised(str(getattr(error, "strerror", error)))
        raise refused("unreadable", "cannot be read: {cause}.", source=str(path), cause=cause) from None
    if len(data) > most:
        raise refused(
            "past-limit", "is larger than the limit of {limit} MB.", source=str(path), limit=most // 10**6
        )
    return data


def read_text(path: Path) -> str:
    with blaming(str(path)):
        return decoded(read_bytes(path))


def decoded(data: bytes) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or one of the code pages, with plain line ends."""
    encoding = _wide_encoding(data)
    with suppress(UnicodeError):
        text = data.decode(encoding) if encoding else _narrow_text(data)
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            return unicodedata.normalize("NFC", text)
    raise refused("unreadable", "is not a text file; save it as UTF-8.")


def _narrow_text(data: bytes) -> str:
    """Byte by byte, as a file that two editors have saved may hold both UTF-8 and a code page."""
    text = data.decode(errors="surrogateescape")
    if not (first := _STRAY_BYTES.search(text)):
        return text
    tables = [
        {0xDC00 + byte: bytes([byte]).decode(page, errors="replace") for byte in range(128, 256)}
        for page in CODE_PAGES
    ]
    sample = text[max(first.start() - 1, 0) :][:100_000]
    return text.translate(min(tables, key=lambda table: len(_GARBLED.findall(sample.translate(table)))))


def _wide_encoding(data: bytes) -> str | None:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # With no mark, UTF-16 shows in Latin text as a zero in every other byte.
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    return None
