"""A position's sheet for the page. Foreign pages are drawn once, not at every key stroke."""

import threading
from functools import lru_cache
from pathlib import Path

from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_IMAGE_BYTES
from calcdoc.chain.record import Block, Image, PositionRecord
from calcdoc.project.files import ProjectFiles
from calcdoc.report.html import position_html
from calcdoc.report.images import for_screen, is_pdf

LONG_WORK = threading.Lock()
"""Held during a build or the like. PDFium, which draws foreign pages, must not run in two threads."""

_MOST_PAGES = 8


def sheet_html(record: PositionRecord, folder: Path) -> str:
    reader, files, pages = ProjectFiles(folder), dict[str, bytes](), 0
    body: list[Block] = []
    for block in record["body"]:
        image = block.get("image")
        if image is None or not is_pdf(image):
            body.append(block)
            files |= {image["file"]: reader.read_bytes(image["file"], MAX_IMAGE_BYTES)} if image else {}
        elif (pages := pages + 1) <= _MOST_PAGES:
            name = f"{image['file']} {image['pages'][0]}.png"
            files[name] = _drawn(folder, image["file"], image["sha256"], image["pages"][0])
            drawn = image.copy()
            del drawn["pages"]
            body.append({**block, "image": {**drawn, "file": name}})
    if pages > _MOST_PAGES:
        body.append({"type": "text", "text": f"Die Vorschau zeigt {_MOST_PAGES} von {pages} fremden Seiten."})
    return str(position_html({**record, "body": body}, files))


@lru_cache(maxsize=4 * _MOST_PAGES)
def _drawn(folder: Path, file: str, checksum: str, page: int) -> bytes:
    if LONG_WORK.locked():
        raise InputError("other work is still running", "Wait until it is done.")
    image: Image = {"file": file, "sha256": checksum, "caption": "", "pages": [page]}
    return for_screen(ProjectFiles(folder).read_bytes(file, MAX_IMAGE_BYTES), image)
