"""The advice of the Handbuch der Architektur against iron girders as wall ties."""

from calcdoc.chain.calculation import Calculation


def note_wall_ties(calc: Calculation) -> None:
    text = (
        "Eiserne Träger sollen die Mauern nicht verankern, da ihre Längenänderung das Mauerwerk hin und her "
        "rüttelt. Größere Träger erhalten ein festes und ein bewegliches Lager."
    )
    with calc.general():
        calc.note("Träger als Maueranker", text, source="Handbuch der Architektur, Art. 317")
