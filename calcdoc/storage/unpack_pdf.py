"""Unpacks a PDF's attachments into an empty folder, within limits and never outside it."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pikepdf

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.limits import MAX_ARCHIVE_BYTES
from calcdoc.storage.checksums import require_within_limits
from calcdoc.storage.page_checksums import PAGES_FILE, changed_pages, inflated
from calcdoc.storage.stored_json import RESTORE
from calcdoc.storage.unpack import created


def unpack_pdf(path: Path, into: Path) -> list[str]:
    """Returns a line for what is too damaged to be read, and for each page that is not as it was written."""
    # What pikepdf raises for an object that is absent or of the wrong kind.
    broken = (RuntimeError, ValueError, TypeError, KeyError, AttributeError)
    try:
        with pikepdf.open(path) as pdf:
            streams = [entry for entry in pdf.objects if isinstance(entry, pikepdf.Stream)]
            damaged = list(_unreadable(streams))
            sizes: dict[str, int] = {}
            for name, attachment in pdf.attachments.items():
                data = inflated(attachment.get_file().obj) or b""
                sizes[name] = len(data)
                require_within_limits(sizes)
                with created(into, name) as target:
                    target.write(data)
            if PAGES_FILE in sizes:
                damaged += changed_pages(pdf, (into / PAGES_FILE).read_bytes())
            return damaged
    except InputError:
        raise
    except (pikepdf.PdfError, pikepdf.PasswordError, *broken) as error:
        raise InputError(f"{quoted(path)} cannot be read as a PDF: {error}", RESTORE) from None


def _unreadable(streams: Iterable[Any]) -> Iterator[str]:
    """A compressed stream carries a checksum of its own."""
    total = 0
    for stream in streams:
        data = inflated(stream)
        total += len(data or b"")
        if total > MAX_ARCHIVE_BYTES:
            raise InputError(f"the PDF's contents exceed {MAX_ARCHIVE_BYTES // 10**9} GB", RESTORE)
        if data is None:
            yield f"unreadable: object {stream.objgen[0]} of the PDF"
