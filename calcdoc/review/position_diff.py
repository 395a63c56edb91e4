"""What differs in a position that two records both have."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from calcdoc.chain.checks import is_doubtful
from calcdoc.chain.numbers import format_fixed, format_number, format_utilisation
from calcdoc.chain.quantity import with_unit
from calcdoc.chain.record import CheckRecord, Note, PositionRecord, StepRecord, Value
from calcdoc.project.folder import SETTINGS_FILE
from calcdoc.review.changed_keys import Keys, changed_keys
from calcdoc.review.changed_texts import open_point_texts, worksheet_text
from calcdoc.review.changes import Change, Group, Words, paired
from calcdoc.review.graph import checks_of
from calcdoc.review.plain_text import comparison_text, formula_text, reasons_text, value_text

ACROSS_VERSIONS = 1e-6
"""Relative difference up to which two versions get the same result; their solvers and searches differ."""

_SHARE_OF_TOLERANCE = 1e-3  # for a value that is nearly zero
_TAKES_A_NAME = re.compile("profile|choose|material|angles|name|support|bars")
_WRITTEN_OUT = ("calculation", "values")


class PositionComparison:
    def __init__(self, old: PositionRecord, new: PositionRecord, words: Words, tolerance: float) -> None:
        self.old, self.new, self.words, self.tolerance = old, new, words, tolerance
        self.steps = [{step["id"]: step for step in position["steps"]} for position in (old, new)]
        # A solver's zero is noise, measured against the largest value of its kind.
        self.scales: dict[tuple[float, ...], float] = {}
        for step in new["steps"]:
            kind = tuple(step["dimension"])
            self.scales[kind] = max(self.scales.get(kind, 0.0), abs(step["si"]))

    def changes(self, old: Keys, new: Keys) -> list[Change]:
        found = [*self._frame(), *self._written(), *self._stated_values("table"), *self._outcomes()]
        steps = (*self.old["steps"], *self.new["steps"])
        listed = {step["origin"]["key"] for step in steps if step["kind"] == "given" and "origin" in step}
        keys = self._keys(old, new, listed, has_effects=bool(found))
        return [*keys, *found, *self._notes(), *open_point_texts(self.old, self.new)]

    def across_versions(self, old: Keys, new: Keys) -> list[Change]:
        """A version has its own givens and formulas, so the keys stand for the inputs."""
        if self.new["type"] in _WRITTEN_OUT:
            written = list(self._written())
        else:
            settings = (
                s for s in self.new["steps"] if "origin" in s and s["origin"]["file"] == SETTINGS_FILE
            )
            names = {f"⟨{step['symbol']}⟩" for step in settings}
            written = [
                change for change in self._stated_values("input") if change.name in names and change.old
            ]
        outcomes = [change for change in self._outcomes() if change.outcome or (change.old and change.new)]
        return [*self._keys(old, new, set(), has_effects=True), *self._frame(), *written, *outcomes]

    def _keys(self, old: Keys, new: Keys, listed: set[str], *, has_effects: bool) -> Iterator[Change]:
        """Supports, profiles, materials, actions, and the refs of loads."""
        for key, *texts in changed_keys(old, new, listed):
            if key == "section.profile" and all(texts) and self.old["section"] == self.new["section"]:
                continue
            # Without an effect, it is a default that was written out or another name for the same thing.
            if has_effects or (all(texts) and not _TAKES_A_NAME.search(key)):
                before, after = map(self.words.keyword, texts)
                yield Change("input", self.new["id"], self.words.key(key), before, after)

    def _frame(self) -> Iterator[Change]:
        old, new, words = self.old, self.new, self.words
        yield from self._texts("input", words.type, *map(words.keyword, (old["type"], new["type"])))
        yield from self._texts("input", words.rules, *map(words.keyword, (old["rules"], new["rules"])))
        yield from self._texts("input", words.key("worksheet"), worksheet_text(old), worksheet_text(new))
        for name, before, after in paired(
            *({s["name"]: s["stated"] for s in p["stated"]} for p in (old, new))
        ):
            if not (before and after and math.isclose(before["si"], after["si"], rel_tol=self.tolerance)):
                yield self._values("input", name, before, after, words.stated)

    def _written(self) -> Iterator[Change]:
        yield from self._stated_values("input")
        yield from self._written_formulas()

    def _outcomes(self) -> Iterator[Change]:
        old, new, words = self.old, self.new, self.words
        yield from (replace(change, outcome=bool(change.old and change.new)) for change in self._results())
        for change in self._texts("section", words.section, old["section"] or "", new["section"] or ""):
            yield replace(change, outcome=bool(change.old and change.new))
        yield from self._texts("section", words.material, old["material"] or "", new["material"] or "")
        yield from self._checks()
        if self._verdicts_differ(old, new):
            rated = None not in (old["utilisation"], new["utilisation"])
            moved = old["ok"] != new["ok"] or (rated and not self._only_gains_checks())
            yield replace(self._verdicts("verdict", words.position, old, new), outcome=moved)

    def _only_gains_checks(self) -> bool:
        """What governed is still there, under whatever name, and only new checks come out higher."""
        old, new = ([c for c in p["checks"] if c["binding"]] for p in (self.old, self.new))
        known, largest = {check["id"] for check in old}, self.old["utilisation"] or 0
        same = [c for c in new if math.isclose(c["utilisation"] or 0, largest, rel_tol=self.tolerance)]
        higher = [c for c in new if c not in same and (c["utilisation"] or 0) > largest]
        return bool(same) and not any(check["id"] in known for check in higher)

    def unshown(self) -> Iterator[Change]:
        """What speaks against the member in the new record, and is not on the sheets of the old one."""
        printed = {(note["kind"], note["name"]) for note in self.old["notes"]}
        for kind, word in (("warning", self.words.warning), ("rule", self.words.rule)):
            for note in self.new["notes"]:
                if note["kind"] == kind and (kind, note["name"]) not in printed:
                    yield Change("text", self.new["id"], f"{word}: {note['name']}", "", note["text"])
        for before, after in _paired_checks(self.old, self.new):
            was = (before or self.old)["utilisation"] or 0
            now = (after["utilisation"] or 0) if after and after["binding"] else 0
            if after and now > was and format_utilisation(now) != format_utilisation(was):
                yield self._verdicts("check", after["name"], before, after)

    def _texts(self, group: Group, name: str, old: str, new: str, label: str = "") -> Iterator[Change]:
        if old != new:
            yield Change(group, self.new["id"], name, old, new, label=label)

    def _same(self, old: StepRecord | None, new: StepRecord | None) -> bool:
        if old is None or new is None or old["dimension"] != new["dimension"]:
            return False
        is_noisy = new["kind"] == "solver" or self.tolerance == ACROSS_VERSIONS
        noise = is_noisy * _SHARE_OF_TOLERANCE * self.tolerance * self.scales[tuple(new["dimension"])]
        return math.isclose(old["si"], new["si"], rel_tol=self.tolerance, abs_tol=noise)

    def _stated_values(self, group: Group) -> Iterator[Change]:
        # A table value that the author overrides, or no longer overrides, is an input.
        given = {key for steps in self.steps for key, s in steps.items() if s["kind"] == "given"}
        old, new = (
            {
                key: s
                for key, s in steps.items()
                if s["kind"] in ("given", "lookup") and (key in given) == (group == "input")
            }
            for steps in self.steps
        )
        # A second load turns g into g_1: what keeps its place in the file is still the same input.
        places = {s["origin"]["key"]: key for key, s in new.items() if "origin" in s and key not in old}
        for key in [key for key in old if key not in new and "origin" in old[key]]:
            if renamed := places.pop(old[key]["origin"]["key"], None):
                old[renamed] = old.pop(key)
        for _, before, after in paired(old, new):
            if (step := after or before) and not self._same(before, after):
                yield self._steps(group, step["symbol"], before, after)

    def _written_formulas(self) -> Iterator[Change]:
        """The formulas, refs and checks that the author wrote."""
        for _, before, after in paired(*self.steps):
            if step := after or before:
                yield from self._texts(
                    "input", f"⟨{step['symbol']}⟩", _definition(before), _definition(after), step["label"]
                )
        if self.new["type"] in (*_WRITTEN_OUT, "worksheet"):
            for old, new in _paired_checks(self.old, self.new):
                if old and new:
                    yield from self._texts("input", new["name"], _demand(old), _demand(new))

    def _results(self) -> Iterator[Change]:
        old, new = (
            {name: _shown(result, steps.get(result["step"])) for name, result in position["results"].items()}
            for position, steps in zip((self.old, self.new), self.steps, strict=True)
        )
        for name, before, after in paired(old, new):
            kinds = {step["kind"] for step in (before, after) if step}
            listed = kinds == {"given"} and self.new["type"] in (*_WRITTEN_OUT, "worksheet")
            if not self._same(before, after) and not listed:
                yield self._steps("result", name, before, after)

    def _checks(self) -> Iterator[Change]:
        for before, after in _paired_checks(self.old, self.new):
            if (check := after or before) and self._verdicts_differ(before, after):
                was, is_now = (not each or each["ok"] or not each["binding"] for each in (before, after))
                yield replace(self._verdicts("check", check["name"], before, after), outcome=was != is_now)

    def _notes(self) -> Iterator[Change]:
        words = self.words
        wording = {"unchecked": words.unchecked, "rule": words.rule, "warning": words.warning}

        def state(note: Note) -> str:
            return (
                f"{words.checked_in} {note['checked_in']}" if "checked_in" in note else wording[note["kind"]]
            )

        old, new = (
            {note["name"]: state(note) for note in position["notes"] if note["kind"] in wording}
            for position in (self.old, self.new)
        )
        for name, before, after in paired(old, new):
            yield from self._texts("check", name, before or "", after or "")

    def _steps(self, group: Group, name: str, old: StepRecord | None, new: StepRecord | None) -> Change:
        label = next(step["label"] for step in (new, old) if step)
        comparable = not old or not new or old["dimension"] == new["dimension"]
        return self._values(group, name, old, new, label, comparable)

    def _values(
        self, group: Group, name: str, old: Value | None, new: Value | None, label: str, alike: bool = True
    ) -> Change:
        texts = [value_text(value) if value else "" for value in (old, new)]
        per_cent = ""
        if old and new and alike:
            per_cent = _per_cent(old["si"], new["si"])
            converted = old["si"] * new["value"] / new["si"] if new["si"] else math.inf
            if old["unit"] != new["unit"] and math.isfinite(converted):
                texts[0] = with_unit(format_number(converted), new["unit"])
        return Change(group, self.new["id"], f"⟨{name}⟩", texts[0], texts[1], per_cent, label)

    def _verdicts_differ(self, old: "_Judged | None", new: "_Judged | None") -> bool:
        if old is None or new is None:
            # A control that comes or goes is a matter of presentation, unless it fails.
            return any(each and (each.get("relation") != "=" or not each["ok"]) for each in (old, new))
        a, b = old["utilisation"], new["utilisation"]
        same = (
            a is b
            if a is None or b is None
            else math.isclose(a, b, rel_tol=self.tolerance, abs_tol=_SHARE_OF_TOLERANCE * self.tolerance)
        )
        return not same or old["ok"] != new["ok"]

    def _verdicts(self, group: Group, name: str, old: "_Judged | None", new: "_Judged | None") -> Change:
        def text(judged: _Judged | None) -> str:
            if judged is None:
                return ""
            if judged.get("doubtful") or ("checks" in judged and is_doubtful(cast(PositionRecord, judged))):
                return self.words.doubtful
            verdict, ratio = self.words.holds if judged["ok"] else self.words.fails, judged["utilisation"]
            return verdict if ratio is None else f"{format_utilisation(ratio)} {verdict}"

        a, b = (judged["utilisation"] if judged else None for judged in (old, new))
        per_cent = "" if a is None or b is None else _per_cent(a, b)
        return Change(group, self.new["id"], name, text(old), text(new), per_cent)


_Judged = CheckRecord | PositionRecord


def _shown(result: Value, step: StepRecord | None) -> StepRecord | None:
    """A result's step, with the value that the result states."""
    if step is None:
        return None
    return {
        **step,
        "value": result["value"],
        "unit": result["unit"],
        "si": result["si"],
        "text": result["text"],
    }


def _definition(step: StepRecord | None) -> str:
    if step is None or "origin" not in step:
        return ""
    if step["kind"] == "ref" and step["origin"]["key"].startswith("steps"):
        return ", ".join(step["inputs"])
    units = ", ".join(step["empirical"]["inputs"].values()) if "empirical" in step else ""
    parts = (
        (formula_text(step["formula"]), units and f"[{units}]", reasons_text(step))
        if "formula" in step
        else ()
    )
    return " ".join(filter(None, parts))


def _demand(check: CheckRecord) -> str:
    return f"{comparison_text(check)} {reasons_text(check)}".strip()


def _paired_checks(
    old: PositionRecord, new: PositionRecord
) -> Iterator[tuple[CheckRecord | None, CheckRecord | None]]:
    """By id or, for a check that was given another name, by what it compares."""
    before, after = ({check["id"]: check for check in checks_of(position)} for position in (old, new))
    fresh = {comparison_text(check): key for key, check in after.items() if key not in before}
    for key in [key for key in before if key not in after]:
        if renamed := fresh.pop(comparison_text(before[key]), None):
            before[renamed] = before.pop(key)
    return ((a, b) for _, a, b in paired(before, after))


def _per_cent(old: float, new: float) -> str:
    """Of the old value, so that a hogging moment that grows shows a plus."""
    change = 100 * (new - old) / old if old else math.inf
    if not abs(change) < 1e9:
        return ""
    digits = format_fixed(abs(change), 1 if abs(change) >= 0.1 else 3)
    return f"{'+' if change >= 0 else '−'}{digits}\u00a0%"
