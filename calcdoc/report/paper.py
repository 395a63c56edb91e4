"""The paper that an image or a foreign page gets, and its place there. All in mm."""

from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.chain.errors import InputError, Origin
from calcdoc.chain.record import Image


class Paper(NamedTuple):
    width: float
    height: float


A4 = Paper(210, 297)

_TURNED = (Paper(297, 210), Paper(420, 297), Paper(594, 420), Paper(841, 594), Paper(1189, 841))
_ALL = tuple(paper for turned in _TURNED for paper in (Paper(turned.height, turned.width), turned))
_MARGINS = 40.0  # of a sheet, both sides together
_TITLE_AND_CAPTION = 20.0
_HIGHEST_IN_TEXT = 150.0
_WIDE_RATIO, _WIDE = 1.35, 200.0  # from both on, a plan gains by a turned page

_BAND, _SLIM_BAND = 22.0, 8.5  # what our head takes of a foreign page, as a box and as one line
_UNPRINTABLE = 5.0
_NARROWEST = 200.0  # that holds our head


@dataclass(frozen=True, slots=True)
class ImagePlace:
    """Within `width` and `height`, on a page of its own if there is a `paper`."""

    width: float
    height: float
    paper: Paper | None = None


@dataclass(frozen=True, slots=True)
class PagePlace:
    """Where the lower left corner of a foreign page lies on our `paper`."""

    paper: Paper
    left: float
    bottom: float
    slim: bool


def image_place(image: Image, alone: bool = False) -> ImagePlace:
    """An image that stands `alone`, like a plan, may fill its page. A stated width always holds."""
    width, height = image.get("size", (A4.width - _MARGINS, A4.height))[:2]
    if "width" in image:
        width, height = image["width"], image["width"] * height / width
        for paper in _TURNED if image.get("turn") else _ALL:
            if width <= paper.width - _MARGINS and height <= paper.height - _MARGINS - _TITLE_AND_CAPTION:
                return ImagePlace(width, height, None if paper == A4 else paper)
        raise InputError(
            f"at this width it would be {height:.0f} mm high, which no paper up to A0 holds",
            "Give it a smaller width.",
            Origin(image["file"]),
        )
    is_wide = alone and width >= max(_WIDE, _WIDE_RATIO * height)
    paper = _TURNED[0] if image.get("turn", is_wide) else A4
    room = paper.height - _MARGINS - _TITLE_AND_CAPTION if alone or paper != A4 else _HIGHEST_IN_TEXT
    scale = min(1.0, (paper.width - _MARGINS) / width, room / height)
    return ImagePlace(scale * width, scale * height, None if paper == A4 else paper)


def page_place(page: Paper, white_above: float, white_below: float) -> PagePlace:
    """Never scaled and never covered: the page moves down into its own margin, or else the paper grows."""
    if page.width < _NARROWEST:
        paper = Paper(A4.width, max(A4.height, page.height + _BAND))
        return PagePlace(paper, (paper.width - page.width) / 2, paper.height - _BAND - page.height, False)
    for band in (_BAND, _SLIM_BAND):
        shift = max(0.0, band - white_above)
        if shift <= max(0.0, white_below - _UNPRINTABLE):
            return PagePlace(page, 0.0, -shift, band == _SLIM_BAND)
    return PagePlace(Paper(page.width, page.height + _BAND - white_above), 0.0, 0.0, False)
