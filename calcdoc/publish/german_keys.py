"""The keys and keywords of a position's file as the Nachtrag names them. Any other prints as written."""

import re

_KEYS = {
    "action": "Einwirkung", "allowable": "zulässige Spannung", "angle": "Neigung", "angles": "Winkel",
    "at": "Stelle", "bars": "Stäbe", "bearing_length": "Auflagerlänge", "bottom": "Untergurt",
    "buckling_length": "Knicklänge", "category": "Kategorie", "choose": "Auswahl aus", "chord": "Gurt",
    "compare_rules": "Vergleich der Regelwerke", "count": "Anzahl", "deflection_limit": "Grenzdurchbiegung",
    "depth": "Höhe", "diagonals": "Diagonalen", "end_posts": "Endpfosten", "ends": "Ende",
    "existing": "Bestand", "factor": "Faktor", "form": "Bauart", "from": "Anfang", "height": "Höhe",
    "heights": "Höhe", "hinges": "Gelenk", "kind": "Art", "lateral_restraint": "seitliche Halterung",
    "layers": "Schicht", "length": "Länge", "loaded_chord": "Lastgurt", "loads": "Last",
    "material": "Baustoff", "max_height": "größte Höhe", "members": "Stäbe", "method": "Verfahren",
    "min_ratio": "kleinstes b/h", "movable": "beweglich", "multiplicity": "Teilung", "name": "Tafelwert",
    "panels": "Felder", "parts": "Teil", "pitch": "Nietteilung", "plates": "Gurtplatten", "posts": "Pfosten",
    "profile": "Profil", "ref": "Übernahme aus Position", "rivet": "Niet", "rivets": "Niete",
    "section": "Querschnitt", "self_weight": "Eigengewicht", "service_class": "Nutzungsklasse",
    "shape": "Form", "spacing": "Abstand", "span": "Stützweite", "spans": "Stützweite", "splices": "Stoß",
    "stages": "Stufen", "stiffeners": "Steifen", "struts": "Druckstreben", "support": "Unterlage",
    "thickness": "Dicke", "ties": "Zugstreben", "to": "Ende", "top": "Obergurt", "value": "Wert",
    "web": "Steg", "width": "Breite",
    "address": "Anschrift", "author": "Aufsteller", "buildup": "Aufbau", "case": "Lastfall",
    "chapters": "Kapitel", "client": "Bauherr", "collar_height": "Kehlbalkenhöhe", "direction": "Richtung",
    "editions": "Normausgaben", "file": "Datei", "image": "Bild oder Anlage", "inputs": "Eingabe",
    "logo": "Logo", "nodes": "Knoten", "note": "Erläuterung", "number": "Projekt-Nr.", "office": "Büro",
    "overhang": "Überstand", "pages": "Seiten", "plans": "Positionspläne", "preface": "Vorbemerkungen",
    "rules": "Regelwerk", "site": "Bauort", "strengthening": "Verstärkung", "supports": "Auflager",
    "system": "System", "text": "Text", "tilt": "Verdrehung", "title": "Bauvorhaben", "units": "Einheiten",
    "use": "Rechenblatt", "worksheet": "Rechenblatt",
}  # fmt: skip
_KEYWORDS = {
    "pinned": "gelenkig", "fixed": "eingespannt", "free": "frei", "true": "ja", "false": "nein",
    "none": "keine", "continuous": "durchgehend",
    "permanent": "ständig", "imposed": "Nutzlast", "snow": "Schnee", "wind": "Wind",
    "line": "Streckenlast", "area": "Flächenlast", "point": "Einzellast", "moment": "Moment",
    "top": "oben", "bottom": "unten", "both": "beide", "centre": "Mitte", "box": "Kasten",
    "single": "einwandig", "web": "Steg", "angles": "Winkel", "plates": "Gurtplatten",
    "direct": "unmittelbar", "indirect": "mittelbar", "approximate": "genähert", "exact": "genau",
    "round": "rund", "straight": "gerade", "plate": "Platte", "rocker": "Kipplager", "roller": "Rollenlager",
    "pin": "Zapfenkipplager", "rolling": "Wälzlager", "historic": "historisch", "eurocode": "Eurocode",
    "calculation": "freie Rechnung", "beam": "Träger", "column": "Stütze", "plate-girder": "Blechträger",
    "lattice": "Gitterträger", "bearing": "Lager", "vierendeel": "Vierendeelträger",
    "worksheet": "Rechenblatt", "roof": "Dach", "frame": "Rahmen", "text": "Text", "document": "Anlage",
}  # fmt: skip


def german_key(key: str) -> str:
    """Like „Last 2, Einwirkung“ for loads[2].action."""
    if side := {"ends[1]": "links", "ends[2]": "rechts"}.get(key):
        return f"Lagerung {side}"
    if key == "office.name":
        return "Büro"
    parts = re.findall(r"(\w+)(?:\[(\d+)\])?", key)
    return ", ".join(f"{_KEYS.get(name, f'„{name}“')} {number}".strip() for name, number in parts)


def german_keyword(text: str) -> str:
    return _KEYWORDS.get(text, text)
