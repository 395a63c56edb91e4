"""The sheet's account of the combinations: their factors, their table, and the one that governs."""

from collections.abc import Mapping, Sequence

from calcdoc.chain.actions import Action
from calcdoc.chain.step import Step
from calcdoc.chain.tables import CellValue
from calcdoc.rules.eurocode.combinations import DesignCase, factor_names, in_words
from calcdoc.rules.eurocode.parameters import categories, durations
from calcdoc.rules.eurocode.standards import EC0, EC1
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.statics.beam import SingleLoad


def write(
    v: Verification,
    actions: Sequence[Action],
    cases: Sequence[DesignCase],
    columns: Mapping[str, Sequence[CellValue]],
    governs: Sequence[DesignCase],
    fields: int = 1,
) -> None:
    """`columns` are those of the table, by their heads. The short form names only the first that governs."""
    calc, is_timber = v.calc, v.member.material.kind == "timber"
    duration = f", KLED {durations()[governs[0].duration][1]}" if is_timber else ""
    with calc.brief():
        among = f" von {len(cases)}" if len(cases) > 1 else ""
        calc.text(f"maßgebend {governs[0].name}{among}: {in_words(governs[0].combination)}{duration}")
        for case in dict.fromkeys(governs[1:]):
            if case is not governs[0]:
                calc.text(f"Für die Querkraft ist {case.title} maßgebend.")
    _record_factors(v, actions, cases)
    with calc.detailed():
        _explain_placing(v, actions, cases, fields)
        rows = [
            [case.name, in_words(case.combination), case.leading, *(cells[i] for cells in columns.values())]
            for i, case in enumerate(cases)
        ]
        equations = "6.10" + " und 6.11b" * any(case.situation != "persistent" for case in cases)
        calc.table(
            ["Nr.", "Kombination", "führend", *columns],
            rows,
            "Grundkombinationen",
            source=f"{EC0}, Gl. {equations}",
            emphasised={cases.index(case) for case in governs},
        )
    for single in filter(None, (case.combination.single_load for case in governs)):
        single_load(v, single)
        _warn_of_a_bare_category(v, single.action.category or "")


def single_load(v: Verification, single: SingleLoad) -> Step:
    category = "".join(filter(str.isalnum, single.action.category or ""))
    return v.parameter(v.annex.single_load(single.action) or "", f"Q_k_{category}")


def _record_factors(v: Verification, actions: Sequence[Action], cases: Sequence[DesignCase]) -> None:
    """The partial factors, ψ and Q_k that the cases use."""
    variable = [action for action in actions if action.is_variable]
    for name in factor_names(v.annex, cases):
        v.parameter(name)
    for action in variable:
        if action.kind == "snow":
            v.annex.declare(v.calc, "altitude")
        if v.member.material.kind == "timber":
            v.annex.declare(v.calc, v.annex.name_for("duration", action))
        if action.category in ("F", "G"):
            v.calc.unchecked("Achslasten", "Die Einzellasten der Fahrzeuge sind nicht angesetzt.")
    with v.calc.detailed():
        for single in dict.fromkeys(filter(None, (case.combination.single_load for case in cases))):
            single_load(v, single)


def _warn_of_a_bare_category(v: Verification, category: str) -> None:
    if len(rows := categories()[category]) > 1:
        v.calc.note(
            "Einzellast",
            f"Maßgebend ist die größte Einzellast der Kategorien {rows[0]} bis {rows[-1]}, "
            f"da nur „{category}“ angegeben ist. Eine genauere Angabe kann günstiger sein.",
            "warning",
        )


def _explain_placing(
    v: Verification, actions: Sequence[Action], cases: Sequence[DesignCase], fields: int
) -> None:
    sentences = []
    if fields > 1 and any(action.kind == "imposed" for action in actions):
        sentences.append("Nutzlasten stehen feldweise ungünstig.")
    if fields > 1 or any(action.kind == "wind" for action in actions):
        sentences.append("Günstige ständige Last geht mit ⟨gamma_G_inf⟩ ein, günstige veränderliche nicht.")
    if len({action.category for action in actions if action.category}) > 1:
        sentences.append("Alle Nutzlasten gelten als eine Einwirkung mit dem größten ⟨psi⟩.")
    if any(case.combination.single_load for case in cases):
        sentences.append(
            f"Die Einzellast ⟨Q_k⟩ steht an ungünstigster Stelle und ersetzt die übrige Nutzlast "
            f"ihrer Kategorie ({EC1}, 6.3.1.2)."
        )
    if sentences:
        v.calc.text(" ".join(sentences))
