// The control of a single value: a text or quantity, a choice, a yes or no.

import { errorText, upload } from "./api.js";
import { combo } from "./combo.js";
import { YES_NO, isAlike, isBare, optionFor, shownText, typedValue, unitIn, usualUnit } from "./data.js";
import { notify } from "./dialogs.js";
import { h, iconButton } from "./dom.js";

/** @typedef {import("./form.js").Form} Form */
/** @typedef {{id?: string, "aria-label"?: string, kind?: string}} Naming `kind` is that of the load that it is in. */

/** @param {Form} form @param {Field} field @param {Slot} slot @param {Naming} naming */
export function control(form, field, slot, { kind = "", ...naming }) {
  const attributes = { ...naming, "aria-description": field.help, "aria-required": field.required && "true" };
  if (field.shape === "text") return text(form, field, slot, attributes, kind);
  if (field.shape === "flag" && typeof field.default === "boolean") return checkbox(field, slot, attributes);
  return select(field, field.options ?? YES_NO, slot, attributes);
}

/** @param {Field} field @param {Slot} slot @param {object} attributes */
function checkbox(field, slot, attributes) {
  const input = h("input", { ...attributes, type: "checkbox" });
  input.checked = optionFor(YES_NO, slot.get() ?? field.default)?.value === "true";
  input.addEventListener("change", () => slot.set(input.checked));
  return input;
}

/** @param {Field} field @param {Option[]} known @param {Slot} slot @param {object} attributes */
function select(field, known, slot, attributes) {
  const value = slot.get();
  const isUnknown = value !== undefined && !optionFor(known, value);
  const options = isUnknown ? [...known, { value, text: String(value) }] : known;
  const usual = field.default == null ? undefined : optionFor(options, field.default);
  const chosen = value === undefined ? usual : optionFor(options, value);
  const hasBlank = !usual && (!field.required || !chosen);
  const element = h(
    "select",
    attributes,
    hasBlank && h("option", { value: "" }, String(field.default ?? "–")),
    ...options.map((option) => h("option", { value: option.value, selected: option === chosen }, option.text)),
  );
  element.addEventListener("change", () => {
    const picked = options[element.selectedIndex - Number(hasBlank)]?.value ?? null;
    slot.set(field.shape === "flag" && picked !== null ? picked === "true" : picked);
  });
  return element;
}

/** @param {Form} form @param {Field} field @param {Slot} slot @param {object} attributes @param {string} kind */
function text(form, field, slot, attributes, kind) {
  const usual = usualUnit(field, kind, form.units);
  const placeholder = shownText(field, field.default);
  const input = field.lines
    ? h("textarea", { ...attributes, rows: field.lines })
    : h("input", { ...attributes, type: "text", placeholder, spellcheck: "false", autocomplete: "off" });
  input.value = shownText(field, slot.get());
  // A bare number gets the unit that stands beside it: that of the value before, or else the usual one.
  const ownUnit = () => usual && (isAlike(unitIn(slot.get()), usual) ? unitIn(slot.get()) : "");
  let unit = ownUnit() || usual;
  const ghost = h("span", { class: "unit", "aria-hidden": "true" });
  const showUnit = () => (ghost.textContent = !input.value.trim() || isBare(input.value) ? unit : "");
  showUnit();

  input.addEventListener("input", () => {
    showUnit();
    // An emptied field waits for its new value, so that the key keeps its place and its comment.
    if (input.value.trim()) slot.set(typedValue(field, input.value, unit));
  });
  input.addEventListener("change", () => {
    if (!input.value.trim()) slot.set(field.required ? "" : null);
    else if (!field.lines) input.value = shownText(field, slot.get());
    unit = ownUnit() || unit;
    showUnit();
  });
  if (input instanceof HTMLTextAreaElement) return input;

  const hasList = Boolean(field.list || field.examples);
  if (hasList || field.formula || field.number) combo(input, () => offer(form, field, input), hasList);
  const picker = field.list?.startsWith("files") && filePicker(input, field.list.split(":")[1]);
  const box = h("span", { class: `text${hasList ? " listed" : ""}` }, input, ghost);
  return picker ? h("span", { class: "with-button" }, box, picker) : box;
}

/** @param {Form} form @param {Field} field @param {HTMLInputElement} input @returns {import("./combo.js").Offer} */
function offer(form, field, input) {
  if (input.value.startsWith("=")) {
    const word = /(\{[^}]*|[\p{L}_][\p{L}\d_]*|)$/u.exec(input.value.slice(0, input.selectionStart ?? undefined));
    const followsValue = word && /[\p{L}\d)}]\s*$/u.test(input.value.slice(0, word.index));
    return word && !followsValue ? { entries: form.entries("formula"), from: word.index } : null;
  }
  if (field.list) return { entries: form.entries(field.list), from: 0 };
  const examples = field.examples?.map((option) => /** @type {[string, string]} */ ([option.text, ""]));
  return examples ? { entries: Promise.resolve(examples), from: 0 } : null;
}

/** @param {HTMLInputElement} input @param {string} accept */
function filePicker(input, accept = ".png,.jpg,.jpeg,.tif,.tiff,.svg,.pdf") {
  if (accept === ".csv") return null;
  const chooser = h("input", { type: "file", accept, hidden: true });
  chooser.addEventListener("change", async () => {
    try {
      for (const file of chooser.files ?? []) input.value = await upload(file);
      input.dispatchEvent(new Event("input"));
    } catch (error) {
      notify(errorText(error), true);
    }
    chooser.value = "";
  });
  return h("span", {}, iconButton("upload", "Datei hinzufügen …", () => chooser.click()), chooser);
}
