"""How symbols print: `sigma_zul` is σ with the subscript "zul". In text they stand in ⟨angle brackets⟩."""

import re
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_GREEK = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_GREEK |= {name.capitalize(): sign.upper() for name, sign in _GREEK.items()}
_UPRIGHT = "ΓΔΘΛΞΠΣΦΨΩ"
_BASE = re.compile(r"(Delta(?=[^\W\d])|Sigma(?=[^\W\d]))?(.+?)(bar)?(\d*)")
_BRACKETED = re.compile("⟨([^⟨⟩]*)⟩")
_SYMBOL = re.compile(r"([^\W\d_](?:[^\W_]|')*(?:_[\w']*(?:,[\w']+)*)?)")


class Span(NamedTuple):
    text: str
    italic: bool = False
    lowered: bool = False
    barred: bool = False


@lru_cache(maxsize=4096)
def symbol_spans(symbol: str) -> tuple[Span, ...]:
    base, *subscripts = re.split("[_,]", symbol.replace("'", ""))
    parts = _BASE.fullmatch(base)
    if not parts:
        return (Span(symbol),)
    prefix, name, bar, digits = parts.groups("")
    if bar and len(name) > 1 and name not in _GREEK:
        name, bar = name + bar, ""
    name = _GREEK.get(name, name)
    primes = symbol.count("'")
    spans = (
        Span(_GREEK.get(prefix, "")),
        Span(name, italic=name not in _UPRIGHT, barred=bool(bar)),
        Span(digits + "″" * (primes // 2) + "′" * (primes % 2)),
        Span(",".join(_GREEK.get(part, part) for part in subscripts if part), lowered=True),
    )
    return tuple(span for span in spans if span.text)


def text_spans(text: str) -> list[Span]:
    spans: list[Span] = []
    for index, stretch in enumerate(_BRACKETED.split(text)):
        for inner, part in enumerate(_SYMBOL.split(stretch) if index % 2 else [stretch]):
            spans += symbol_spans(part) if inner % 2 else [Span(part)] if part else []
    return spans


def plain_text(text: str) -> str:
    """For bookmarks and other places that have no subscripts."""
    return "".join(span_text(span) for span in text_spans(text))


def span_text(span: Span) -> str:
    return "_" * span.lowered + span.text + "\u0304" * span.barred


def symbol_html(symbol: str) -> Markup:
    return Markup("".join(map(_span_html, symbol_spans(symbol))))


def text_html(text: object) -> Markup:
    return Markup("".join(map(_span_html, text_spans(str(text)))))


def _span_html(span: Span) -> str:
    text = str(escape(span.text))
    if span.barred:
        return f'<i class="barred">{text}</i>'
    return f"<sub>{text}</sub>" if span.lowered else f"<i>{text}</i>" if span.italic else text
