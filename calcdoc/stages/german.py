"""The German words for the keys and keywords of input files. The first of each is the one that prints."""

import re
from collections.abc import Iterable, Mapping

KEYS = {
    "action": "Einwirkung, Lastart", "address": "Anschrift, Adresse", "allowable": "zulässige Spannung",
    "altitude": "Geländehöhe, Höhe über NN", "angle": "Neigung, Winkel", "angles": "Winkel",
    "at": "Stelle, bei, Ort", "author": "Aufsteller, Verfasser, Bearbeiter", "bars": "Stäbe",
    "bearing_length": "Auflagerlänge", "bottom": "Untergurt", "buckling_length": "Knicklänge",
    "buildup": "Aufbau", "buildups": "Aufbauten", "case": "Lastfall", "category": "Kategorie",
    "chapters": "Kapitel", "check": "Nachweis", "choose": "Auswahl aus, wähle, Auswahl", "chord": "Gurt",
    "client": "Bauherr", "columns": "Spalten", "compare_rules": "Vergleich der Regelwerke",
    "count": "Anzahl", "date": "Datum", "default": "Vorgabe", "deflection_limit": "Grenzdurchbiegung",
    "depth": "Höhe", "diagonals": "Diagonalen", "eccentricity": "Ausmitte", "end_posts": "Endpfosten",
    "ends": "Ende, Enden, Lagerung, Auflager", "examples": "Beispiele", "existing": "Bestand",
    "factor": "Faktor", "file": "Datei", "fire": "Feuerwiderstand, Brand", "form": "Bauart",
    "formula": "Formel", "from": "Anfang, von", "heading": "Überschrift", "height": "Höhe",
    "heights": "Höhe, Höhen", "hinges": "Gelenk, Gelenke", "id": "Position, Pos, Nummer, Nr",
    "image": "Bild", "inputs": "Eingabe, Eingaben", "kind": "Art", "label": "Bezeichnung, Beschriftung",
    "lateral_restraint": "seitliche Halterung", "layers": "Schicht, Schichten", "length": "Länge",
    "loaded_chord": "Lastgurt", "loads": "Last, Lasten, Belastung", "location": "Standort",
    "material": "Baustoff, Werkstoff", "max_height": "größte Höhe", "members": "Stäbe", "method": "Verfahren",
    "min_ratio": "kleinstes b/h", "movable": "beweglich", "multiplicity": "Teilung", "name": "Tafelwert",
    "nodes": "Knoten", "note": "Anmerkung, Bemerkung, Hinweis", "number": "Projektnummer, Nummer",
    "office": "Büro", "overhang": "Überstand, Dachüberstand", "panels": "Felder", "parts": "Teil, Teile",
    "pitch": "Teilung, Nietteilung, Dachneigung, Neigung", "plans": "Pläne", "plates": "Gurtplatten",
    "posts": "Pfosten", "preface": "Vorbemerkungen, Vorbemerkung", "profile": "Profil", "reason": "Grund",
    "ref": "Übernahme aus Position, aus, Übernahme", "require": "Bedingung", "rivet": "Niet",
    "rivets": "Niete", "rows": "Zeilen", "rules": "Regelwerk, Regeln, Norm", "section": "Querschnitt",
    "self_weight": "Eigengewicht", "service_class": "Nutzungsklasse, NKL", "shape": "Form",
    "site": "Bauort", "sketch": "Skizze", "snow_zone": "Schneelastzone, Schneezone", "source": "Quelle",
    "spacing": "Abstand, Achsabstand", "span": "Stützweite, Spannweite",
    "spans": "Stützweite, Stützweiten, Spannweite, Spannweiten, Felder, Länge", "splices": "Stoß, Stöße",
    "stages": "Stufen", "steps": "Schritte", "stiffeners": "Steifen", "strengthening": "Verstärkung",
    "struts": "Druckstreben", "support": "Unterlage, Auflager", "supports": "Auflager",
    "symbol": "Zeichen, Formelzeichen", "tables": "Tafel, Tafeln, Tabellen", "terrain": "Gelände",
    "thickness": "Dicke, Stärke", "ties": "Zugstreben", "title": "Titel", "to": "Ende, bis",
    "top": "Obergurt", "type": "Typ, Art", "unit": "Einheit", "unit_weight": "Wichte", "units": "Einheiten",
    "use": "Rechenblatt, Vorlage", "value": "Wert, Größe", "values": "Werte", "web": "Steg", "when": "wenn",
    "width": "Breite, Einflussbreite, Lastbreite", "wind_zone": "Windzone",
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
