"""The national parameters by name, with the values that a project may give them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from calcdoc.catalog.tables import read_table
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.rules.eurocode import standards
from calcdoc.rules.eurocode.standards import EC0_NA, EC1_NA, EC5, EC5_NA

# Least and largest value in SI, by the longest matching start of the name. They catch slips, no more.
_RANGES = {
    "altitude": (-10.0, 3000.0),
    "beta_LT": (0.75, 1.0),
    "duration": (1.0, 5.0),
    "eta": (1.0, 1.2),
    "frequency_limit": (1.0, 50.0),
    "gamma": (1.0, 3.0),
    "gamma_G_inf": (0.5, 1.0),
    "k_c_90": (1.0, 2.0),
    "k_cr": (0.5e6, 4e6),
    "k_def": (0.0, 5.0),
    "k_mod": (0.1, 1.5),
    "lambda_LT_0": (0.2, 0.4),
    "limit": (50.0, 5000.0),
    "psi": (0.0, 1.0),
    "q_k": (0.0, 1e5),
    "Q_k": (0.0, 1e6),
}


@dataclass(frozen=True)
class Parameter:
    name: str
    symbol: str
    value: Quantity
    label: str
    source: str

    @property
    def range(self) -> tuple[float, float]:
        return _RANGES[max((start for start in _RANGES if self.name.startswith(start)), key=len)]


def _rows(table: str) -> list[dict[str, str]]:
    return [texts for texts, _ in read_table("annex", f"{table}.csv")]


@cache
def durations() -> tuple[tuple[str, str], ...]:
    """Name and German label of the load-duration classes, from permanent to instantaneous."""
    return tuple((row["name"], row["label"]) for row in _rows("durations"))


@cache
def categories() -> Mapping[str, tuple[str, ...]]:
    """Each category of imposed load, with the rows of the annex's table that it stands for."""
    rows = [row["name"] for row in _rows("categories")]
    letters = [row["name"] for row in _rows("actions") if len(row["name"]) == 1]
    whole = {letter: tuple(name for name in rows if name[0] == letter) for letter in letters}
    return dict(sorted((whole | {name: (name,) for name in rows}).items()))


def row_key(row: str) -> str:
    """A row as it stands in a parameter's name, where TOML would take the dot of E1.2 for a table."""
    return row.replace(".", "_")


def _all() -> Iterator[Parameter]:
    for row in _rows("parameters"):
        source = f"{getattr(standards, row['standard'])}, {row['clause']}"
        yield Parameter(row["name"], row["symbol"], quantity(row["value"]), row["label"], source)
    for row in _rows("durations"):
        for service in "123":
            name, label = f"k_mod_{service}_{row['name']}", f"Nutzungsklasse {service}, KLED {row['label']}"
            value = quantity(row[service])
            yield Parameter(name, "k_mod", value, f"Modifikationsbeiwert, {label}", f"{EC5}, Tab. 3.1")
    for row in _rows("actions"):
        for key, label, source in (
            ("psi_0", "Kombinationsbeiwert", f"{EC0_NA}, Tab. NA.A.1.1"),
            ("psi_1", "Häufiger Anteil", f"{EC0_NA}, Tab. NA.A.1.1"),
            ("psi_2", "Quasi-ständiger Anteil", f"{EC0_NA}, Tab. NA.A.1.1"),
            ("duration", "Klasse der Lasteinwirkungsdauer", f"{EC5_NA}, Tab. NA.1"),
        ):
            symbol = f"{key}_{row['name'][0]}"
            yield Parameter(
                f"{key}_{row['name']}", symbol, quantity(row[key]), f"{label}, {row['label']}", source
            )
    for row in _rows("categories"):
        for key, unit, label in (("q_k", "kN/m²", "Nutzlast"), ("Q_k", "kN", "Einzellast")):
            value, text = quantity(f"{row[key]} {unit}"), f"{label} Kat. {row['name']}, {row['label']}"
            yield Parameter(f"{key}_{row_key(row['name'])}", key, value, text, f"{EC1_NA}, {row['clause']}")


@cache
def parameters() -> Mapping[str, Parameter]:
    return {parameter.name: parameter for parameter in _all()}
