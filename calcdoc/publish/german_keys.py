"""The keys and keywords of a position's file as the Nachtrag names them. Any other prints as written."""

import re

from calcdoc.stages.german import KEYS, german

# What the report calls them, where that is not the word for the key.
_AS_PRINTED = {
    "title": "Bauvorhaben",
    "number": "Projekt-Nr.",
    "logo": "Logo",
    "office.name": "Büro",
    "office.logo": "Logo des Büros",
    "editions": "Normausgaben",
    "plans": "Positionspläne",
    "text": "Text",
    "image": "Bild oder Anlage",
    "worksheet": "Rechenblatt",
    "ends[1]": "Lagerung links",
    "ends[2]": "Lagerung rechts",
}


def german_key(key: str) -> str:
    """Like „Last 2, Einwirkung“ for loads[2].action."""
    parts = re.findall(r"(\w+)(?:\[(\d+)\])?", key)
    named = (f"{german(name, KEYS) or f'„{name}“'} {number}".strip() for name, number in parts)
    return _AS_PRINTED.get(key) or ", ".join(named)


def german_keyword(text: str) -> str:
    return german(text) or text
