"""The keys of an image or a foreign page, wherever a project shows one."""

import re
from typing import Annotated

from pydantic import BeforeValidator

from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Image
from calcdoc.stages.fields import Flag, Model, Size, Text

MAX_PAGES_SHOWN = 300
_NARROWEST, _WIDEST = 5.0, 1149.0  # mm; the widest is what A0 holds within its margins
_RANGE = re.compile(r"([0-9]{1,6})(?:(-|–|bis)([0-9]{0,6}))?")


class ImageInput(Model):
    image: str
    label: str = ""
    width: Size | None = None
    turn: Flag | None = None
    pages: Text | None = None


def _as_table(raw: object) -> object:
    return {"image": raw} if isinstance(raw, str) else raw


ImageOrName = Annotated[ImageInput, BeforeValidator(_as_table, json_schema_input_type=str | ImageInput)]


def shown_images(
    image: Image, width: Quantity | None = None, turn: bool | None = None, pages: str | None = None
) -> list[Image]:
    """One for each page that is wanted of the file."""
    image = image.copy()
    if width is not None:
        image["width"] = round(1000 * width.si, 2)
        if not _NARROWEST <= image["width"] <= _WIDEST:
            raise InputError(
                f"an image cannot be {width} wide on paper",
                f'Give a width from {_NARROWEST:g} to {_WIDEST:g} mm, like "12 cm".',
                width.origin,
            )
    if turn is not None:
        image["turn"] = turn
    numbers = _page_numbers(pages, len(image.get("pages", [1])), image["file"])
    return [_page(image, number) for number in numbers] if "pages" in image else [image]


def _page(image: Image, number: int) -> Image:
    page: Image = {**image, "pages": [number]}
    if "size" in image:
        page["size"] = image["size"][2 * number - 2 : 2 * number]
    return page


def _page_numbers(pages: str | None, count: int, name: str) -> list[int]:
    """Of a text like "1-3, 7, 9-"; None means all."""
    numbers: list[int] = []
    for part in re.split("[,;]", "".join(("1-" if pages is None else pages).split())):
        found = _RANGE.fullmatch(part)
        if not found:
            raise InputError(f"{quoted(pages)} does not name pages", 'Write them like "1-3" or "2, 5, 7-".')
        first = int(found[1])
        last = int(found[3] or max(count, first)) if found[2] else first
        if not 1 <= first <= last <= count:
            raise InputError(
                f"{quoted(name)} has {count} page{'s' * (count > 1)}, and {quoted(part)} is not among them",
                "Count from 1 as a viewer does, with the lower number first.",
            )
        numbers += range(first, last + 1)
        if len(numbers) > MAX_PAGES_SHOWN:
            raise InputError(
                f"over {MAX_PAGES_SHOWN} pages of {quoted(name)} would be taken in",
                'Choose those that matter, like pages = "1-3".',
            )
    return numbers
