"""The table that sets the utilisations under both rule sets side by side."""

from collections.abc import Sequence

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.checks import Check
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.stages.fields import RulesName

TITLES: dict[RulesName, str] = {"historic": "historische Regeln", "eurocode": "Eurocode"}

# Checks that ask the same question under different names; any other goes by its first word.
_TOPICS = {
    "Querkraft": "Schub",
    "Biegedrillknicken": "Kippen",
    "Biegung mit Querkraft": "Biegung mit Querkraft",
}


def compare(calc: Calculation, deciding: RulesName) -> None:
    groups = {name: [check for check in calc.checks if check.group == name] for name in TITLES}
    topics = dict.fromkeys(_topic(check) for check in (*groups["eurocode"], *groups["historic"]))
    rows: list[list[CellValue]] = [
        [
            topic,
            *(
                cell
                for checks in groups.values()
                for cell in _cells([c for c in checks if _topic(c) == topic])
            ),
        ]
        for topic in topics
    ]
    rows.append(["insgesamt", *(cell for checks in groups.values() for cell in _cells(checks))])
    heads = ["Nachweis", "⟨eta⟩ historisch", "Ergebnis", "⟨eta⟩ Eurocode", "Ergebnis"]
    calc.table(
        heads, rows, f"Ausnutzung im Vergleich; maßgebend: {TITLES[deciding]}", emphasised=[len(rows) - 1]
    )
    with calc.brief():
        _name_the_sides(calc, [check for name in TITLES if name != deciding for check in groups[name]])
    for name, checks in groups.items():
        if name != deciding and (failed := [check.name for check in checks if not check.ok]):
            text = f"Nicht erfüllt: {', '.join(failed)}."
            calc.note(f"Vergleich, {TITLES[name]}", text, "warning" if name == "eurocode" else "info")


def _name_the_sides(calc: Calculation, checks: Sequence[Check]) -> None:
    """The short form does not write out the rules that do not decide, so their ratios need an origin."""
    sides = [f"{check.name} {check.sides[0]} gegen {check.sides[1]}" for check in checks if check.sides]
    if sides:
        calc.text(f"Im Vergleich: {'; '.join(sides)}.")


def _topic(check: Check) -> str:
    return _TOPICS.get(check.name, check.name.split()[0].removesuffix(":"))


def _cells(checks: Sequence[Check]) -> list[CellValue]:
    largest = max((check.utilisation for check in checks if check.utilisation is not None), default=None)
    verdict = "erfüllt" if all(check.ok for check in checks) else "nicht erfüllt"
    return [utilisation_cell(largest), verdict if checks else "kein Nachweis"]
