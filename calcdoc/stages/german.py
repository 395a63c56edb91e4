"""The German words for the keys and keywords of input files. The first of each is the one that prints."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from calcdoc.stages.keys import labels

# A key's words are its labels in the keys.toml files. Here is only what those do not say: the word to print
# where the model is not known and the commonest label would mislead, and what else a user may call the key.
_IN_GENERAL = {
    "angles": "Winkel", "default": "Vorgabe", "diagonals": "Diagonalen", "ends": "Ende",
    "examples": "Beispiele", "from": "Anfang", "heights": "Höhe",
    "hinges": "Gelenk", "inputs": "Eingabe", "layers": "Schicht", "loads": "Last", "method": "Verfahren",
    "overhang": "Überstand", "panels": "Felder", "parts": "Teil", "pitch": "Teilung",
    "plans": "Pläne", "ref": "Übernahme aus Position", "rivet": "Niet", "rows": "Zeilen", "sketch": "Skizze",
    "spans": "Stützweite", "splices": "Stoß", "steps": "Schritte",
    "tables": "Tafel", "to": "Ende", "web": "Steg", "when": "wenn",
}  # fmt: skip
_ALSO = {
    "action": "Lastart", "address": "Adresse", "altitude": "Höhe über NN", "angle": "Winkel",
    "at": "bei, Ort", "author": "Verfasser, Bearbeiter", "choose": "wähle, Auswahl",
    "ends": "Enden, Auflager", "fire": "Brand", "id": "Pos, Nummer, Nr", "label": "Beschriftung",
    "loads": "Belastung", "material": "Werkstoff", "note": "Bemerkung, Hinweis", "number": "Nummer",
    "parts": "Teile", "pitch": "Neigung", "preface": "Vorbemerkung", "ref": "aus, Übernahme",
    "rules": "Regeln, Norm", "service_class": "NKL", "snow_zone": "Schneezone", "spacing": "Achsabstand",
    "span": "Spannweite", "spans": "Spannweite, Spannweiten, Felder, Länge", "support": "Auflager",
    "symbol": "Formelzeichen", "tables": "Tabellen", "thickness": "Stärke", "type": "Art", "use": "Vorlage",
    "value": "Größe", "width": "Lastbreite",
}  # fmt: skip
KEYWORDS = {
    "pinned": "gelenkig, Gelenk, frei drehbar", "fixed": "eingespannt, Einspannung",
    "free": "frei, auskragend, Kragarm", "true": "ja, wahr", "false": "nein, falsch", "none": "keine, ohne",
    "continuous": "durchgehend, kontinuierlich",
    "permanent": "ständig, ständige Last, Eigengewicht, Eigenlast", "imposed": "Nutzlast, Verkehrslast",
    "snow": "Schnee, Schneelast", "wind": "Wind, Windlast",
    "line": "Streckenlast, Linienlast, Gleichlast", "area": "Flächenlast", "point": "Einzellast, Punktlast",
    "moment": "Moment", "anywhere": "beliebig, überall",
    "top": "oben", "bottom": "unten", "both": "beide", "centre": "Mitte", "left": "links", "right": "rechts",
    "start": "Anfang", "end": "Ende", "box": "Kasten", "single": "einwandig", "web": "Steg",
    "angles": "Winkel", "plates": "Gurtplatten", "rectangle": "Rechteck", "tube": "Rohr",
    "direct": "unmittelbar", "indirect": "mittelbar", "approximate": "genähert", "exact": "genau",
    "round": "rund", "straight": "gerade", "plate": "Platte", "rocker": "Kipplager",
    "roller": "Rollenlager, verschieblich, Loslager", "pin": "Zapfenkipplager", "rolling": "Wälzlager",
    "historic": "historisch", "eurocode": "Eurocode", "short": "kurz", "full": "ausführlich",
    "inland": "Binnenland", "coast": "Küste, Ostseeinseln", "islands": "Nordseeinseln",
    "flat": "Flachdach", "monopitch": "Pultdach", "duopitch": "Satteldach",
    "rafter": "Pfettendach, Sparren", "couple": "Sparrendach",
    "collar": "Kehlbalkendach", "calculation": "freie Rechnung, Rechnung, Berechnung",
    "beam": "Träger, Balken", "column": "Stütze, Pfosten", "plate-girder": "Blechträger",
    "lattice": "Gitterträger", "bearing": "Lager", "vierendeel": "Vierendeelträger",
    "worksheet": "Rechenblatt", "roof": "Dach", "frame": "Rahmen, Stabwerk", "document": "Anlage",
}  # fmt: skip


class _Keys(Mapping[str, str]):
    """Read on first use, since only errors, comparisons and the editor need them."""

    @cached_property
    def _words(self) -> dict[str, str]:
        known = labels()
        words = {
            key: (_IN_GENERAL.get(key), *known.get(key, ()), _ALSO.get(key)) for key in known | _IN_GENERAL
        }
        return {key: ", ".join(filter(None, each)) for key, each in sorted(words.items())}

    def __getitem__(self, key: str) -> str:
        return self._words[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    def __len__(self) -> int:
        return len(self._words)


KEYS = _Keys()

_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def folded(word: str) -> str:
    """Ständige Last, staendige_last and STÄNDIGE-LAST are one word."""
    return re.sub(r"[\s_-]", "", word.casefold().translate(_SPELT_OUT))


def german(word: str, words: Mapping[str, str] = KEYWORDS) -> str | None:
    return words[word].partition(", ")[0] if word in words else None


def english(word: str, choices: Iterable[str], words: Mapping[str, str] = KEYWORDS) -> str | None:
    """The first of `choices` that the word is German for."""
    wanted = folded(word)
    return next((each for each in choices if wanted in map(folded, words.get(each, "?").split(", "))), None)


def german_path(key: str) -> str:
    """Like „Last 2, Einwirkung“ for loads[2].action."""
    parts = re.findall(r"(\w+)((?:\[\d+\])*)", key)
    numbered = ((name, indices.strip("[]").replace("][", ".")) for name, indices in parts)
    return ", ".join(f"{german(name, KEYS) or f'„{name}“'} {number}".strip() for name, number in numbered)
