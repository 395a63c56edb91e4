"""A position that uses a worksheet: its inputs and loads, the search, the steps and what is passed on."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from calcdoc.chain.errors import InputError, Problems, located, quoted, suggest
from calcdoc.chain.formulas.scope import Choice, UnknownSymbolError
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import plain_symbol
from calcdoc.positions.worksheet.input_values import InputValue, candidates, read_value
from calcdoc.positions.worksheet.loads import name_single_loads, pass_on_loads, record_parts, roles_of
from calcdoc.positions.worksheet.model import WorksheetInput
from calcdoc.positions.worksheet.run import Run
from calcdoc.positions.worksheet.search import search
from calcdoc.positions.worksheet.sketch import draw_sketch
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.stages.context import UNAVAILABLE, Context
from calcdoc.stages.formulas.inputs import FormulaText, is_formula
from calcdoc.stages.german import folded

Options = dict[str, Sequence[InputValue]]


def calculate(spec: WorksheetInput, context: Context) -> None:
    if spec.worksheet is None:
        raise InputError(UNAVAILABLE)
    with _naming_the_position(spec.worksheet, context):
        _calculate(spec, spec.worksheet, context)


def _calculate(spec: WorksheetInput, worksheet: Worksheet, context: Context) -> None:
    calc, file = context.calc, worksheet.file
    if file.rules not in (None, context.rules):
        raise InputError(
            f"the worksheet {quoted(spec.use)} has only {file.rules} rules",
            f'Set rules = "{file.rules}" in this position.',
            context.at("use"),
        )
    calc.own_symbols = set(worksheet.names)
    run = Run(calc, worksheet, Annex(context.parameters), context.rules == "eurocode")
    calc.heading("System und Belastung" if file.loads else "Eingaben")
    sketch_at = len(calc.body)
    problems = Problems()
    with problems.gather():
        roles = roles_of(context, file, spec.loads)
        run.choices |= {role: Choice(file.loads[role].label or role, "given", "vorhanden") for role in roles}
    with problems.gather():
        to_design = _record_inputs(run, spec.inputs, context)
    problems.raise_any()
    if file.loads:
        run.loads = record_parts(context, file, spec.loads, roles)
        if run.is_eurocode:
            name_single_loads(calc, run.annex, file, run.loads)
    if to_design:
        _design(run, to_design, context)
    if file.steps[0].heading is None:
        calc.heading("Berechnung")
    run.all_steps()
    _present(run, sketch_at)
    passed = {each for role in file.passed_on.values() for each in (role, *run.carried.get(role, ()))}
    pass_on_loads(context, file, run.loads, [role for role in dict.fromkeys(roles) if role not in passed])


@contextmanager
def _naming_the_position(worksheet: Worksheet, context: Context) -> Iterator[None]:
    """A fault that shows in the worksheet's file may come from this position's inputs."""
    try:
        yield
    except InputError as error:
        file, user = worksheet.locate(()).file, replace(context.at("use"), key="")
        suffix = f" (used by position {context.calc.id}, {user})"
        error.problems = [
            replace(each, cause=each.cause + suffix) if each.origin and each.origin.file == file else each
            for each in error.problems
        ]
        raise


def _record_inputs(run: Run, written: Mapping[str, object], context: Context) -> Options:
    """Returns the inputs that are left to the search."""
    declared, problems = run.worksheet.file.inputs, Problems()
    names = {plain_symbol(name): name for name in declared}
    given = {names.get(plain_symbol(key), key): key for key in written}
    for name, key in given.items():
        if name not in declared:
            labelled = (other for other, each in declared.items() if folded(each.label) == folded(name))
            remedy = suggest(next(labelled, name), declared)
            problems.add(f"the worksheet has no input {quoted(key)}", remedy, context.at("inputs", key))
    to_design: Options = {}
    defaults = []
    for name, each in declared.items():
        inside = run.worksheet.locate(("inputs", name))
        with _unless_it_follows_from(problems):
            if name in given:
                with located(context.at("inputs", given[name])):
                    value = read_value(each, written[given[name]], context.catalogue)
                    at = context.at("inputs", given[name])
                    run.set_input(name, replace(value, origin=at) if isinstance(value, Quantity) else value)
                continue
            with located(inside):
                if each.optional or (each.when is not None and not run.evaluator.holds(each.when)):
                    continue
                if each.design:
                    to_design[name] = candidates(each, context.catalogue)
                elif each.default is not None:
                    defaults.append(_record_default(run, name, context))
                else:
                    raise _missing(run.worksheet, name, context)
    problems.raise_any()
    _state_choices(run, list(declared))
    if defaults:
        run.calc.assume("Vorgabewerte", f"{'; '.join(defaults)}.")
    return to_design


@contextmanager
def _unless_it_follows_from(problems: Problems) -> Iterator[None]:
    """A default or condition that needs an input with a fault is no second fault."""
    with problems.gather():
        try:
            yield
        except UnknownSymbolError as error:
            if not (problems.found and "has no value here" in str(error)):
                raise


def _record_default(run: Run, name: str, context: Context) -> str:
    declared = run.worksheet.file.inputs[name]
    raw = declared.default
    if is_formula(raw):
        raw = FormulaText.of(raw, run.scope, run.calc.system.name)
    value = read_value(declared, raw, context.catalogue)
    if isinstance(value, Quantity):
        origin = run.worksheet.locate(("inputs", name, "default")) if run.worksheet.use["file"] else None
        value = replace(value, origin=origin)
    run.set_input(name, value, "Vorgabe")
    return _in_words(run, name)


def _in_words(run: Run, written: str) -> str:
    name = run.worksheet.file.symbol_of(written)
    return str(run.choices[name]) if name in run.choices else f"⟨{name}⟩ = {run.calc[name]}"


def _missing(worksheet: Worksheet, name: str, context: Context) -> InputError:
    declared = worksheet.file.inputs[name]
    example = declared.like or next(iter(declared.options), "…")
    written = "true" if declared.yes_no else quoted(example)
    label = f" ({declared.label})" if declared.label else ""
    options = f" Its values are: {', '.join(declared.options)}." if declared.choice else ""
    return InputError(
        f"the input {quoted(name)}{label} is missing",
        f"Add it to inputs, like {name} = {written}.{options}",
        context.at("inputs"),
    )


def _state_choices(run: Run, names: Sequence[str]) -> None:
    if chosen := [str(run.choices[name]) for name in names if name in run.choices]:
        run.calc.text(f"{'; '.join(chosen)}.")


def _design(run: Run, options: Options, context: Context) -> None:
    with located(context.at("inputs")):
        values, passes = search(run, options)
    for name, value in values.items():
        run.set_input(name, value, "gewählt" if passes else "bester Versuch")
    _state_choices(run, list(values))
    chosen = ", ".join(_in_words(run, name) for name in values)
    if passes:
        run.calc.summary = f"gewählt: {chosen}"
        return
    labels = {name: run.worksheet.file.inputs[name].label or f"⟨{name}⟩" for name in options}
    ranges = ", ".join(f"{labels[name]} von {tried[0]} bis {tried[-1]}" for name, tried in options.items())
    run.calc.summary = "keine ausreichende Abmessung gefunden"
    run.calc.fail("Bemessung", f"Kein Wert genügt ({ranges}). Gezeigt ist die Rechnung für {chosen}.")


def _present(run: Run, sketch_at: int) -> None:
    calc, worksheet = run.calc, run.worksheet

    def filled(key: str) -> str:
        with located(worksheet.locate((key,))):
            return run.evaluator.filled(getattr(worksheet.file, key))

    calc.section, calc.material = filled("section") or None, filled("material") or None
    if calc.ok or not calc.summary:
        calc.summary = filled("summary") or ("" if calc.section else calc.summary)
    if canvas := draw_sketch(worksheet, run.evaluator):
        calc.figure(canvas, sketch_at)
    for name, step in calc.steps.items():
        if name in worksheet.symbols:
            calc.publish(step)
    for key, declared in worksheet.file.inputs.items():
        if declared.symbol and (renamed := calc.steps.get(worksheet.file.symbol_of(key))):
            calc.publish(renamed, plain_symbol(key))
