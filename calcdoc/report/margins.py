"""Lays out heads and feet only for the pages that are printed.

A set may be laid out three times to find good page breaks. Heads and feet move no break, and cost WeasyPrint
as much as the rest of the page. Like `painting`, this uses its inner interfaces.
"""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any

import weasyprint.layout
from weasyprint.document import Page
from weasyprint.layout.background import layout_backgrounds
from weasyprint.layout.page import make_margin_boxes

_Postponed = list[tuple[Any, Any]]
_postponed: ContextVar[_Postponed | None] = ContextVar("postponed", default=None)


class Draft:
    """The document that `render` lays out, without margins and backgrounds until it is `finished`."""

    def __init__(self, render: Callable[[], Any]) -> None:
        self._margins: _Postponed = []
        token = _postponed.set(self._margins)
        try:
            self._document = render()
        finally:
            _postponed.reset(token)
        self.boxes = [page._page_box for page in self._document.pages]

    def finished(self) -> Any:
        for number, (box, (context, state)) in enumerate(zip(self.boxes, self._margins, strict=True), 1):
            context.current_page = number
            box.children += tuple(make_margin_boxes(context, box, state))
            layout_backgrounds(box, context.get_image_from_uri)
        # A page gathers its links when it is made, and an office's own head may have some.
        self._document.pages = list(map(Page, self.boxes))
        return self._document


def _margin_boxes(context: Any, page: Any, state: Any) -> Iterable[Any]:
    """Other users of WeasyPrint in this process notice nothing."""
    if (postponed := _postponed.get()) is None:
        return tuple(make_margin_boxes(context, page, state))
    postponed.append((context, state))
    return ()


def _backgrounds(page: Any, get_image: Any) -> None:
    if _postponed.get() is None:
        layout_backgrounds(page, get_image)


weasyprint.layout.make_margin_boxes = _margin_boxes
weasyprint.layout.layout_backgrounds = _backgrounds
