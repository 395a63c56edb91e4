"""Checksums of a PDF's pages, which bind them to the record that is attached to it."""

import io
import re
import zlib
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest
from typing import Any

import pikepdf

from calcdoc.chain.limits import MAX_STORED_FILE_BYTES
from calcdoc.storage.checksums import sha256

PAGES_FILE = "pages.txt"

# Stored PDFs depend on these, and on `_Digests`, staying as they are.
_DRAWN = ("/Contents", "/CropBox", "/Group", "/MediaBox", "/Resources", "/Rotate", "/UserUnit")
_PACKING = ("/Length", "/Filter")


def page_list(pdf: bytes) -> bytes:
    """A line for each page: the checksum of all that draws it, and its label."""
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        digests = _Digests()
        return "".join(f"{digests.of_page(page)}  {page.label}\n" for page in opened.pages).encode()


def changed_pages(pdf: pikepdf.Pdf, listed: bytes) -> Iterator[str]:
    digests = _Digests()
    lines = re.findall(r"(\S+)  (.*)", listed.decode(errors="replace"))
    for number, (page, line) in enumerate(zip_longest(pdf.pages, lines), 1):
        if page is None:
            yield f"missing: page {number} (sheet {line[1]})"
        elif line is None:
            yield f"added: page {number}"
        elif digests.of_page(page) != line[0]:
            yield f"changed: page {number} (sheet {line[1]})"
        elif is_annotated(page):
            yield f"added: a comment, stamp or signature on page {number} (sheet {line[1]})"


def page_digests(pdf: pikepdf.Pdf) -> list[str]:
    return list(map(_Digests().of_page, pdf.pages))


def is_annotated(page: pikepdf.Page) -> bool:
    return any(note.get("/Subtype") != "/Link" or "/AP" in note for note in page.obj.get("/Annots", ()))


def inflated(stream: Any) -> bytes | None:
    """At most one byte past the limit; pikepdf would inflate a stream of any size."""
    raw: bytes = stream.read_raw_bytes()
    if not raw or stream.get("/Filter") != "/FlateDecode":
        return raw
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(raw, MAX_STORED_FILE_BYTES + 1)
    except zlib.error:
        return None
    return data if inflater.eof or len(data) > MAX_STORED_FILE_BYTES else None


class _Digests:
    """They do not depend on how objects are numbered or packed, so saving a PDF again changes none."""

    def __init__(self) -> None:
        self._known: dict[tuple[int, int], str] = {}

    def of_page(self, page: pikepdf.Page) -> str:
        return self._of({key: page.obj[key] for key in _DRAWN if key in page.obj})

    def _of(self, entry: Any) -> str:
        if not (isinstance(entry, pikepdf.Object) and entry.is_indirect):
            return sha256(self._content(entry))
        if entry.objgen not in self._known:
            self._known[entry.objgen] = ""  # ends a circle
            self._known[entry.objgen] = sha256(self._content(entry))
        return self._known[entry.objgen]

    def _content(self, entry: Any) -> bytes:
        if isinstance(entry, pikepdf.Stream):
            head = {key: value for key, value in entry.stream_dict.items() if key not in _PACKING}
            if entry.get("/Filter") not in (None, "/FlateDecode"):
                head["/Filter"] = entry["/Filter"]
            return f"stream {self._of(head)} {sha256(inflated(entry) or b'')}".encode()
        if isinstance(entry, dict | pikepdf.Dictionary):
            pairs = (f"{key} {self._of(entry[key])}" for key in sorted(entry.keys()))
            return f"<<{' '.join(pairs)}>>".encode(errors="replace")
        if isinstance(entry, pikepdf.Array):
            return f"[{' '.join(map(self._of, entry.as_list()))}]".encode()
        if isinstance(entry, pikepdf.String):
            return b"(" + bytes(entry)
        if isinstance(entry, pikepdf.Name):
            return bytes(entry)
        return (f"{float(entry) + 0.0:.6f}" if isinstance(entry, int | Decimal) else "null").encode()
