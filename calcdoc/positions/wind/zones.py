"""The pressures on the zones of one surface."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import format_full
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.stages.climate.wind import Sense, Surface

_WORDS: dict[Sense, str] = {"suction": "Sog", "pressure": "Druck"}


@dataclass(frozen=True)
class Load:
    c_pe: Step
    w: Step


@dataclass(frozen=True)
class Zone:
    surface: Surface
    name: str
    loads: dict[Sense, Load]

    @property
    def tag(self) -> str:
        return f"{self.name}_{self.surface.direction}"

    @property
    def title(self) -> str:
        return f"{self.name[0]} {self.name[1:]}".strip()


def zones_of(calc: Calculation, surface: Surface, q_p: Step, inside: dict[Sense, Step]) -> list[Zone]:
    """`inside` is the internal coefficient that adds to each sense, if the building has one."""
    zones = [Zone(surface, name, {}) for name in surface.zones]
    with calc.hidden():
        for zone in zones:
            for sense, word in _WORDS.items():
                coefficient = surface.coefficient(zone.name, sense)
                if coefficient is None and not inside:
                    continue
                label = f"{word}, Bereich {zone.title}, {surface.direction}°"
                c_pe = calc.step(f"c_{zone.tag}_{word}", coefficient or 0, label, source=surface.source)
                net = c_pe - inside[sense] if inside else c_pe
                w = calc.step(f"w_{zone.tag}_{word}", net * q_p, label, unit="area_load")
                zone.loads[sense] = Load(c_pe, w)
    return zones


def tabulate(calc: Calculation, title: str, zones: Sequence[Zone]) -> None:
    interpolated = any(len(zone.surface.entries(zone.name, "suction")) > 1 for zone in zones)
    rows: list[list[CellValue]] = []
    alike: dict[tuple[str, tuple[float, ...]], list[Zone]] = {}
    for zone in zones:
        alike.setdefault((zone.name, tuple(load.w.si for load in zone.loads.values())), []).append(zone)
    for zone, *twins in alike.values():
        loads = [zone.loads.get(sense) for sense in _WORDS]
        rows.append(
            [
                ", ".join(f"{each.surface.direction}°" for each in (zone, *twins)),
                zone.title,
                *([_entries(zone)] if interpolated else []),
                *(load.c_pe if load else None for load in loads),
                *(load.w if load else None for load in loads),
            ]
        )
    heads = [f"{symbol} {word}" for symbol in ("⟨c_pe_10⟩", "⟨w⟩") for word in _WORDS.values()]
    between = ["interpoliert zwischen"] if interpolated else []
    calc.table(["⟨theta⟩", "Bereich", *between, *heads], rows, title, source=zones[0].surface.source)


def _entries(zone: Zone) -> str:
    """Like "30°: −0,5/0,7; 45°: 0/0,7"."""
    by_sense = [zone.surface.entries(zone.name, sense) for sense in zone.loads]
    if all(len(set(entries.values())) == 1 for entries in by_sense):
        return ""
    return "; ".join(f"{key}: " + "/".join(format_full(e[key]) for e in by_sense) for key in by_sense[0])
