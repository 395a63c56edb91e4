// Lists, and tables of named entries: values side by side, or a ruled row for each entry.

import { combo } from "./combo.js";
import { control } from "./controls.js";
import { blank, entry, isTable } from "./data.js";
import { notify } from "./dialogs.js";
import { button, h, iconButton } from "./dom.js";
import { canShow, group, isBlock } from "./groups.js";

/** @typedef {import("./form.js").Form} Form */

/** @param {Form} form @param {Field} field @param {Slot} slot @param {string} [id] For its first control. @returns {HTMLElement} */
export function collection(form, field, slot, id) {
  const item = { .../** @type {Field} */ (field.item), label: field.label, name: "" };
  const noun = field.items ?? "Eintrag";
  return field.shape === "map" ? named(form, field, item, slot, noun) : listed(form, field, item, slot, noun, id);
}

/** @param {Form} form @param {Field} field @param {Field} item @param {Slot} slot @param {string} noun @param {string} [id] */
function listed(form, field, item, slot, noun, id) {
  const values = () => slot.get() ?? field.default ?? Array(field.size ?? 0).fill(undefined);
  const isLone = Boolean(field.single) && !Array.isArray(values());
  const showsBlank = field.single && slot.get() === undefined;
  const count = isLone || showsBlank ? 1 : values().length;

  /** @param {number} index @returns {Slot} */
  function slotAt(index) {
    if (isLone || showsBlank) return slot;
    const plain = form.slot(() => [...slot.key(), index]);
    /** A default is written out as a whole once a part of it changes. @param {any} value */
    const set = (value) => {
      if (slot.get() !== undefined) return plain.set(value);
      slot.set(values().with(index, value).map((/** @type {any} */ each) => each ?? blank(item)));
      if (item.shape === "choice") form.draw();
    };
    return { key: plain.key, get: () => values()[index], set };
  }

  /** @param {Change["op"]} op @param {number} index @param {any} value @param {number} focus */
  function rearrange(op, index, value, focus) {
    const now = slot.get();
    if (!Array.isArray(now)) slot.set(now === undefined ? (showsBlank ? [blank(item)] : values()) : [now]);
    if (op === "set") form.slot(() => [...slot.key(), index]).set(null);
    else form.change({ op, key: [...slot.key(), index], value });
    form.picked.clear();
    form.draw([...slot.key(), focus]);
  }

  /** @param {number} index */
  const add = (index) => rearrange("insert", index, field.new ?? blank(item), index);
  /** @param {number} index */
  const name = (index) => field.parts?.[index] ?? `${noun} ${index + 1}`;
  /** @param {number} index */
  const remover = (index) => iconButton("remove", `${name(index)} entfernen`, () => rearrange("set", index, null, Math.max(index - 1, 0)));
  const indexes = [...Array(count).keys()];

  if (!isBlock(item)) {
    const isRemovable = !field.size && !(isLone || showsBlank) && (count > 1 || !field.required);
    const cells = indexes.map((index) => {
      const inner = { ...item, required: !(isLone || showsBlank) || field.required, help: field.help };
      const input = value(form, inner, slotAt(index), `${field.label}, ${name(index)}`, index ? undefined : id);
      const caption = field.parts && h("small", {}, name(index));
      return form.place(slotAt(index), h("span", { class: "value" }, caption, input, isRemovable && remover(index)));
    });
    const adder = !field.size && iconButton("add", `${field.label}: ${noun} hinzufügen`, () => add(count));
    const clear = () => {
      slot.set(null);
      form.draw();
    };
    const clearer = Boolean(field.size) && field.required === false && slot.get() !== undefined && iconButton("remove", `${field.label} leeren`, clear);
    return h("span", { class: `values${item.shape === "list" ? " nested" : ""}` }, ...cells, adder, clearer);
  }

  const rows = indexes.map((index) => {
    /** @param {number} step */
    const move = (step) => index + step >= 0 && index + step < count && rearrange("move", index, index + step, index + step);
    const tools = [
      iconButton("up", `${name(index)} nach oben (Alt+↑)`, () => move(-1), index === 0),
      iconButton("down", `${name(index)} nach unten (Alt+↓)`, () => move(1), index === count - 1),
      iconButton("add", `${noun} darunter einfügen (Alt+Eingabe)`, () => add(index + 1)),
    ];
    // These have keys of their own, and would triple the way from one row to the next.
    for (const tool of tools) tool.tabIndex = -1;
    const element = row(form, item, slotAt(index), String(index + 1), name(index), [...tools, remover(index)]);
    element.addEventListener("keydown", (event) => {
      const act = { ArrowUp: () => move(-1), ArrowDown: () => move(1), Enter: () => add(index + 1) }[event.key];
      if (!(event.altKey && act)) return;
      event.preventDefault();
      event.stopPropagation();
      act();
    });
    return element;
  });
  return h("div", { class: "rows" }, ...rows, button(`${noun} hinzufügen`, () => add(count), { class: "adding" }));
}

/** @param {Form} form @param {Field} field @param {Field} item @param {Slot} slot @param {string} noun */
function named(form, field, item, slot, noun) {
  const rows = Object.keys(slot.get() ?? {}).map((first, index) => {
    let name = first;
    const own = form.slot(() => [...slot.key(), name]);
    const input = h("input", { type: "text", value: name, "aria-label": `Name, ${noun} ${index + 1}`, spellcheck: "false" });
    const rename = () => {
      const wanted = input.value.trim();
      if (!wanted || entry(slot.get(), wanted) !== undefined) return;
      const key = own.key();
      name = wanted;
      form.change({ op: "rename", key, value: wanted });
    };
    input.addEventListener("input", rename);
    input.addEventListener("change", () => {
      if (input.value.trim() && input.value.trim() !== name) notify(`„${input.value.trim()}“ gibt es schon.`, true);
      input.value = name;
    });
    const { names } = field;
    if (names) combo(input, () => ({ entries: form.entries(names), from: 0 }), true);
    const remove = () => {
      own.set(null);
      form.draw(slot.key());
    };
    const caption = h("div", { class: "field name" }, h("label", {}, "Name"), h("span", { class: `text${names ? " listed" : ""}` }, input));
    const element = row(form, { ...item, required: true }, own, "", `${noun} ${index + 1}`, [iconButton("remove", `${noun} ${index + 1} entfernen`, remove)]);
    element.querySelector(".cells")?.prepend(caption);
    return element;
  });
  const add = () => {
    let number = rows.length + 1;
    while (entry(slot.get(), `neu${number}`) !== undefined) number++;
    const key = [...slot.key(), `neu${number}`];
    form.change({ op: "set", key, value: field.new ?? blank(item) });
    form.draw(key);
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
  };
  return h("div", { class: "rows" }, ...rows, button(`${noun} hinzufügen`, add, { class: "adding" }));
}

/** @param {Form} form @param {Field} item @param {Slot} slot @param {string} number @param {string} name @param {HTMLElement[]} tools */
function row(form, item, slot, number, name, tools) {
  const content =
    item.shape === "group" && (isTable(slot.get() ?? {}) || canShow(item, slot.get()))
      ? group(form, item, slot, "cells")
      : h("div", { class: "ruled-cells" }, h("div", { class: "cells" }, h("div", { class: "field wide" }, h("label", {}, item.parts ? "Lage" : item.shape === "choice" ? "Art" : "Wert"), value(form, item, slot, name))));
  const element = h("div", { class: "row", role: "group", "aria-label": name }, h("span", { class: "number" }, number), content, h("span", { class: "tools" }, ...tools));
  return form.place(slot, element);
}

/** @param {Form} form @param {Field} item @param {Slot} slot @param {string} label @param {string} [id] */
function value(form, item, slot, label, id) {
  if (!canShow(item, slot.get())) return h("span", { class: "foreign" }, JSON.stringify(slot.get()));
  if (item.shape === "list" || item.shape === "map") return collection(form, { ...item, label }, slot, id);
  return control(form, item, slot, { id, "aria-label": label });
}
