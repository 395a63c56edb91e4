"""Parts of the report as HTML for a browser. Nothing here needs WeasyPrint."""

import base64
from collections.abc import Mapping
from functools import cache
from typing import Any

from markupsafe import Markup

from calcdoc.chain.record import Image, PositionRecord, Record
from calcdoc.report.fonts import FACES, FAMILIES, font_bytes
from calcdoc.report.images import for_screen, media_type
from calcdoc.report.load_path import load_path_pictures
from calcdoc.report.load_path_table import load_path_stops
from calcdoc.report.picture import inline_svg
from calcdoc.report.sheets import Files
from calcdoc.report.templating import Templates


def position_html(
    position: PositionRecord,
    files: Files | None = None,
    *,
    unfolded: bool = False,
    shared: Mapping[str, Any] | None = None,
) -> Markup:
    """Steps and checks carry `data-id`, and the symbols and numbers of formulas `data-step`.

    `unfolded` gives the full form without the title, to stand below the short one. `shared` comes from
    `typeset_once`.
    A project's own templates are not used: they could bring scripts into somebody else's browser.
    """

    def image_url(image: Image) -> str:
        data = for_screen((files or {}).get(image["file"], b""), image)
        return _data_url(media_type(data), data)

    context = {"position": position, "picture": inline_svg, "image_url": image_url, "on_screen": True}
    return Markup(
        _templates().render("position-body.html", {**context, **(shared or {}), "unfolded": unfolded})
    )


def load_path_html(record: Record) -> Markup:
    """The name in each box carries `data-position`."""
    return Markup("").join(map(inline_svg, load_path_pictures(load_path_stops(record["positions"]))))


@cache
def screen_css() -> str:
    """The style of positions and pictures, with the main font inside it."""
    faces = (face for face in FACES if face.family == FAMILIES[0])
    fonts = "".join(face.rule(_data_url("font/ttf", font_bytes(face))) for face in faces)
    return fonts + _templates().style_sheet("content.css")


@cache
def _templates() -> Templates:
    return Templates({})


def _data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode('ascii')}"
