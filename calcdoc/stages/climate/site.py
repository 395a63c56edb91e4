"""The project's `[location]` in one position: the snow on the ground and the pressure of the wind."""

from functools import cached_property

from calcdoc.catalog.tables import read_table
from calcdoc.chain.errors import InputError, Origin
from calcdoc.chain.expression import maximum
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.quantity import Quantity, quantity
from calcdoc.chain.step import Step
from calcdoc.stages.climate.location import Location
from calcdoc.stages.climate.standards import SNOW_NA, WIND_NA
from calcdoc.stages.context import Context

# Constant, factor and least value of s_k, in kN/m².
_SNOW_ZONES = {"1": ("0,19", "0,91", "0,65"), "2": ("0,25", "1,91", "0,85"), "3": ("0,31", "2,91", "1,10")}
_HIGHEST_FOR_SNOW, _HIGHEST_FOR_WIND, _WINDY_ABOVE = 1500.0, 1100.0, 800.0  # m
_HIGHEST_LOWLAND = 300.0  # m; higher sites need not say that they lie outside
_USUAL = {"s_k": (650.0, 20_000.0), "q_p": (480.0, 3500.0)}  # N/m²
_TERRAINS = {"inland": "Binnenland", "coast": "Küste und Ostseeinseln", "islands": "Nordseeinseln"}
_SETTINGS = Origin("project.toml")


class Site:
    """Each value is recorded on its first use."""

    def __init__(self, context: Context) -> None:
        if context.location is None:
            raise InputError(
                "snow and wind need the project's [location]",
                "Add it to project.toml, with snow_zone, altitude, wind_zone, terrain, height and length.",
                context.at("type"),
            )
        self.calc, self.location = context.calc, context.location

    @cached_property
    def altitude(self) -> Step:
        return self._given("altitude", "H_s", "Höhe über NN")

    @cached_property
    def height(self) -> Step:
        return self._given("height", "h_Geb", "Gebäudehöhe")

    @cached_property
    def length(self) -> Step:
        return self._given("length", "l_Geb", "Gebäudelänge")

    @cached_property
    def width(self) -> Step:
        return self._given("width", "b_Geb", "Gebäudebreite")

    @cached_property
    def s_k(self) -> Step:
        if self.location.s_k:
            return self._stated("s_k", self.location.s_k, "Schneelast am Boden")
        zone = self.location.snow_zone
        if zone is None:
            raise InputError("[location] says nothing of snow", "Add snow_zone or s_k.", _SETTINGS)
        if self.altitude.si > _HIGHEST_FOR_SNOW:
            cause = "above 1500 m the snow zones do not hold"
            raise InputError(cause, "Give the authority's value as s_k.", self._origin("altitude"))
        constant, factor, least = (quantity(f"{number} kN/m²") for number in _SNOW_ZONES[zone[0]])
        rise = ((self.altitude + quantity("140 m")) / quantity("760 m")) ** 2
        load = maximum(constant + factor * rise, least)
        if zone == "3":
            self.calc.assume("Schneelastzone 3", "Die Behörde nennt für den Ort keinen höheren Wert.")
        return self.calc.step(
            "s_k",
            1.25 * load if zone.endswith("a") else load,
            f"Schneelast, Zone {zone}",
            source=f"{SNOW_NA}, 4.1",
            unit="area_load",
        )

    @cached_property
    def accidental_factor(self) -> Step | None:
        """Where the snow of the northern lowlands is an accidental action."""
        location = self.location
        if not location.lowlands:
            is_low = location.altitude is not None and location.altitude.si <= _HIGHEST_LOWLAND
            if is_low and "lowlands" not in location.model_fields_set:
                self.calc.assume("Kein Tiefland", "Der Ort zählt nicht zum Norddeutschen Tiefland.")
            return None
        return self.calc.lookup("C_esl", 2.3, "Norddeutsches Tiefland", source=f"{SNOW_NA}, 4.3")

    @cached_property
    def q_p(self) -> Step:
        calc, location = self.calc, self.location
        if location.q_p:
            return self._stated("q_p", location.q_p, "Böengeschwindigkeitsdruck")
        if location.wind_zone is None:
            raise InputError("[location] says nothing of wind", "Add wind_zone or q_p.", _SETTINGS)
        if self.altitude.si > _HIGHEST_FOR_WIND:
            cause = "above 1100 m the wind zones do not hold"
            raise InputError(cause, "Give q_p from a study of the site.", self._origin("altitude"))
        limit, pressure = _tabulated_pressure(location, self.height.si)
        label = f"Windzone {location.wind_zone}, {_TERRAINS[location.terrain or '']}, bis {limit}\u00a0m Höhe"
        is_high = self.altitude.si > _WINDY_ABOVE
        source = f"{WIND_NA}, Tab. NA.B.3"
        q_p = calc.lookup("q_p_0" if is_high else "q_p", pressure, label, source=source, unit="area_load")
        if not is_high:
            return q_p
        calc.assume("Lage", "Das Gebäude steht nicht auf einem Kamm oder Gipfel.")
        raised = (0.2 + self.altitude / quantity("1000 m")) * q_p
        return calc.step("q_p", raised, "Erhöhung über 800 m", source=f"{WIND_NA}, NA.A.2", unit="area_load")

    def _given(self, key: str, symbol: str, label: str) -> Step:
        value = getattr(self.location, key)
        if value is None:
            raise InputError(
                f"[location] has no {key}", f'Add the building\'s, like {key} = "9 m".', _SETTINGS
            )
        return self.calc.given(symbol, value, label)

    def _stated(self, symbol: str, value: Quantity, label: str) -> Step:
        step = self.calc.given(symbol, value, label, unit="area_load")
        low, high = _USUAL[symbol]
        if not low <= step.si <= high:
            text = f"⟨{symbol}⟩ = {value} liegt außerhalb der in Deutschland vorkommenden Werte."
            self.calc.note(label, text, "warning")
        return step

    def _origin(self, key: str) -> Origin:
        origin: Origin | None = getattr(self.location, key).origin
        return origin or _SETTINGS


def _tabulated_pressure(location: Location, height: float) -> tuple[str, Quantity]:
    """The height up to which the value holds, and the value."""
    origin = location.height.origin if location.height else _SETTINGS
    for texts, by_height in read_table("wind", "pressures.csv"):
        if (texts["zone"], texts["terrain"]) == (str(location.wind_zone), location.terrain):
            for limit, pressure in by_height.items():
                if height <= float(limit) * (1 + NOISE):
                    return limit, quantity(f"{pressure:.2f} kN/m²")
            cause = f"the table of wind pressures ends at a height of {limit} m"
            raise InputError(cause, "Give q_p instead of wind_zone.", origin)
    cause = f'wind zone {location.wind_zone} has no terrain "{location.terrain}"'
    raise InputError(cause, "The coast lies in zones 2 to 4, and the North Sea islands in zone 4.", _SETTINGS)
