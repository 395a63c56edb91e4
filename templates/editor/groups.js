// The fields of one table: "stacked" with a label at the left, or as the ruled "cells" of a row.

import { collection } from "./collections.js";
import { control } from "./controls.js";
import { conditions, entry, fits, isTable, keyPath, keyword } from "./data.js";
import { button, freshId, h, iconButton } from "./dom.js";

/** @typedef {import("./form.js").Form} Form */
/** @typedef {"stacked" | "cells"} Layout */

/** Whether it needs a heading and the whole width. @param {Field} field @returns {boolean} */
export const isBlock = ({ shape, item }) =>
  shape === "group" || shape === "map" || (shape === "list" && item !== undefined && isBlock(item));

/** @param {Form} form @param {Field} table @param {Slot} slot @param {Layout} layout */
export function group(form, table, slot, layout) {
  return new Group(form, table, slot, layout).element();
}

class Group {
  /** @param {Form} form @param {Field} table @param {Slot} slot @param {Layout} layout */
  constructor(form, table, slot, layout) {
    this.form = form;
    this.slot = slot;
    this.layout = layout;
    this.label = table.label;
    this.short = table.short;
    this.fields = table.fields ?? [];
  }

  element() {
    const { form, layout } = this;
    const offered = this.fields.filter((field) => (!field.hidden || this.#isStray(field)) && this.#standsFor(field) === field);
    const rare = offered.filter((field) => field.rare && !field.either && !this.#has(field));
    const common = offered.filter((field) => !rare.includes(field));
    const isUnfolded = () => form.unfolded.has(keyPath(this.slot.key()));
    /** @param {Field[]} fields @param {() => boolean} isShown */
    const drawn = (fields, isShown) =>
      [...fields.filter((field) => !isBlock(field)), ...fields.filter(isBlock)].map((field) =>
        form.when(() => this.#has(field) || (isShown() && this.#fits(field)), () => this.#field(field)),
      );
    const toggle = () => {
      form.unfolded[isUnfolded() ? "delete" : "add"](keyPath(this.slot.key()));
      form.draw();
    };
    const whole = form.file === "project.toml" ? " zum Projekt" : " zur Position";
    const subject = !this.slot.key().length ? whole : layout === "stacked" ? `: ${this.label}` : "";
    const words = `Weitere Angaben${subject}`;
    const more = form.when(
      () => rare.some((field) => this.#fits(field)),
      () => button(layout === "cells" ? "" : words, toggle, { class: "fold", "aria-label": words, title: words, "aria-expanded": String(isUnfolded()) }),
    );
    const [first, rest] = [[...drawn(common, () => true), ...this.#unknown()], drawn(rare, isUnfolded)];
    if (layout === "stacked") return h("div", { class: layout }, ...first, more, ...rest);
    return h("div", { class: "ruled-cells" }, h("div", { class: layout }, ...first, ...rest), more);
  }

  /** The table, also where it is written as the value of its first key. */
  #table() {
    const value = this.slot.get();
    return this.short && value !== undefined && !isTable(value) ? { [this.short]: value } : value;
  }

  /** @param {Field} field */
  #has(field) {
    return entry(this.#table(), field.name) !== undefined;
  }

  /** A key that has no meaning in a row is shown where the file has it, so that it can be removed. @param {Field} field */
  #isStray(field) {
    return this.layout === "cells" && this.#has(field);
  }

  /** @param {Field} field @returns {boolean} */
  #fits(field) {
    const named = conditions(field).flatMap(Object.keys);
    const picked = this.fields.filter((each) => each.either && named.includes(each.name) && this.#standsFor(each) === each);
    return fits(field, this.fields, this.#table(), picked.map((each) => each.name));
  }

  /** @param {Field} field @returns {Field[]} */
  #alternatives(field) {
    const others = this.fields.filter((each) => each.either === field.either && !each.hidden);
    return others.filter((each) => this.#has(each) || this.#fits(each));
  }

  /** Of keys that exclude each other: those in the file, or else the picked one, or else the first. @param {Field} field @returns {Field} */
  #standsFor(field) {
    if (!field.either || this.#has(field)) return field;
    const all = this.#alternatives(field);
    const picked = this.form.picked.get(this.#pickName(field));
    return all.find((each) => this.#has(each)) ?? all.find((each) => each.name === picked) ?? all[0];
  }

  /** @param {Field} field */
  #pickName(field) {
    return `${keyPath(this.slot.key())} ${field.either}`;
  }

  /** @param {string} name @returns {Slot} */
  #slotOf(name) {
    const plain = this.form.slot(() => [...this.slot.key(), name]);
    if (!this.short) return plain;
    /** @param {any} value */
    const set = (value) => {
      if (isTable(this.slot.get())) plain.set(value);
      else if (name === this.short) this.slot.set(value);
      else if (value !== null) this.slot.set({ ...this.#table(), [name]: value });
    };
    return { key: plain.key, get: () => entry(this.#table(), name), set };
  }

  /** A choice takes with it the keys that it leaves without a meaning. @param {() => void} choose */
  #choosing(choose) {
    const fitted = this.fields.filter((field) => this.#has(field) && this.#fits(field));
    choose();
    for (const field of fitted) if (!this.#fits(field)) this.#slotOf(field.name).set(null);
    this.form.draw();
  }

  /** @param {Field} field @returns {HTMLElement} */
  #field(field) {
    const { form, layout } = this;
    const [slot, id] = [this.#slotOf(field.name), freshId()];
    const value = slot.get();
    const label = this.#label(field, id);
    const help = layout === "stacked" && field.help && h("p", { class: "help" }, field.help);
    if (isBlock(field) && canShow(field, value)) {
      const remove = () => {
        slot.set(null);
        form.draw();
      };
      const isRemovable = () => field.shape === "group" && !field.required && slot.get() !== undefined;
      const remover = form.when(isRemovable, () => iconButton("remove", `${field.label} entfernen`, remove));
      const add = () => {
        slot.set({});
        form.draw(slot.key());
      };
      const isSwitch = field.shape === "group" && field.rare && !field.short;
      if (isSwitch) form.switches.add(keyPath(slot.key()));
      const body =
        isSwitch && value === undefined
          ? h("div", { class: "rows" }, button(`${field.label} angeben`, add, { class: "adding" }))
          : field.shape === "group"
            ? group(form, field, slot, layout)
            : collection(form, field, slot);
      const section = h("section", { class: "block", "aria-label": field.label }, h("h3", {}, label, remover), help, body);
      return form.place(slot, section);
    }
    const decides = this.fields.some((each) => conditions(each).some((condition) => field.name in condition) || (field.name === "kind" && isTable(each.like)));
    const deciding = { ...slot, set: (/** @type {any} */ next) => this.#choosing(() => slot.set(next)) };
    const naming = { id, "aria-label": field.either && field.label, kind: keyword(this.fields, this.#table(), "kind") };
    const input = !canShow(field, value)
      ? h("span", { class: "foreign" }, "Dieser Wert lässt sich nur im Text der Datei ändern.")
      : field.shape === "list"
        ? collection(form, field, slot, id)
        : control(form, field, decides && field.shape !== "text" ? deciding : slot, naming);
    const looks = `field is-${field.shape}${field.lines ? " long" : field.wide || field.shape === "list" ? " wide" : ""}`;
    return form.place(slot, h("div", { class: looks, "data-help": field.help }, label, input, help));
  }

  /** Where keys exclude each other, the label chooses among them. @param {Field} field @param {string} id */
  #label(field, id) {
    const all = field.either ? this.#alternatives(field) : [];
    if (all.length < 2) {
      const [letter, index] = field.symbol?.split(/_(.*)/) ?? [];
      const symbol = letter && h("i", {}, ` ${letter}`, index && h("sub", {}, index));
      return isBlock(field) ? h("span", {}, field.label) : h("label", { for: id }, field.label, symbol);
    }
    const options = all.map((each) => h("option", { value: each.name, selected: each === field }, each.label));
    const select = h("select", { class: "either", "aria-label": "Art der Angabe" }, ...options);
    select.addEventListener("change", () =>
      this.#choosing(() => {
        const [old, next] = [this.#slotOf(field.name), all[select.selectedIndex]];
        this.form.picked.set(this.#pickName(field), next.name);
        // A line of a calculation keeps its text when it turns from a value into a formula or a check.
        if (field.either === "content") this.#slotOf(next.name).set(old.get() ?? "");
        old.set(null);
        for (const name of next.clears ?? []) this.#slotOf(name).set(null);
      }),
    );
    return select;
  }

  #unknown() {
    const names = Object.keys(this.#table() ?? {}).filter((name) => !this.fields.some((field) => field.name === name));
    return names.map((name) => {
      const slot = this.#slotOf(name);
      const remove = () => {
        slot.set(null);
        this.form.draw();
      };
      const value = h("span", { class: "with-button foreign" }, JSON.stringify(slot.get()), iconButton("remove", `${name} entfernen`, remove));
      return this.form.place(slot, h("div", { class: "field wide" }, h("label", {}, name), value));
    });
  }
}

/** Whether the file has a value of the shape that the field expects. @param {Field} field @param {any} value */
export function canShow(field, value) {
  if (value === undefined) return true;
  if (field.shape === "list") return Array.isArray(value) || Boolean(field.single);
  if (field.shape === "group" || field.shape === "map") return isTable(value) || (Boolean(field.short) && !Array.isArray(value));
  return typeof value !== "object";
}
