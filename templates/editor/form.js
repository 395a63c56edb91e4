// The form of one file: its data, what is folded out, and where each error stands.

import { apply, keyPath, removedWith, valueAt } from "./data.js";
import { fill, focusable, h } from "./dom.js";
import { group } from "./groups.js";

export class Form {
  /** Key paths of the tables whose rare keys are shown. @type {Set<string>} */
  unfolded = new Set();
  /** Of keys that exclude each other, the one that was picked and may still be empty. @type {Map<string, string>} */
  picked = new Map();
  /** Key paths of the tables that are added and removed by a button, since they switch a check on. @type {Set<string>} */
  switches = new Set();
  /** @type {[() => Key, HTMLElement][]} */ #places = [];
  /** @type {(() => void)[]} */ #watchers = [];
  /** @type {Map<string, Promise<[string, string][]>>} */ #entries = new Map();
  /** @type {Problem[]} */ #problems = [];
  #drawing = false;

  /**
   * @param {HTMLElement} element
   * @param {Opened & {fields: Field}} opened
   * @param {(change: Change) => void} onChange
   * @param {(name: string) => Promise<[string, string][]>} fetchEntries
   */
  constructor(element, { fields, data, units, file }, onChange, fetchEntries) {
    this.element = element;
    this.fields = fields;
    this.data = data;
    this.units = units;
    this.file = file;
    this.onChange = onChange;
    this.fetchEntries = fetchEntries;
    // Other positions may have changed meanwhile, so a list holds only while its field has the focus.
    element.addEventListener("focusout", () => this.#entries.clear());
    this.draw();
  }

  /** @param {Key} [focus] Otherwise the focus stays where it is. */
  draw(focus) {
    if (this.#drawing) return;
    const place = focusable(this.element).indexOf(/** @type {HTMLElement} */ (document.activeElement));
    this.#drawing = true;
    this.#places = [];
    this.#watchers = [];
    fill(this.element, group(this, this.fields, this.slot(() => []), "stacked"));
    this.#drawing = false;
    this.#refresh();
    this.show(this.#problems);
    if (focus) this.focus(keyPath(focus));
    else if (place >= 0) focusable(this.element).slice(0, place + 1).at(-1)?.focus();
  }

  /** @param {() => Key} key @returns {Slot} */
  slot(key) {
    const get = () => valueAt(this.data, key());
    /** @param {any} value */
    const set = (value) => {
      if (value === null ? get() === undefined : get() === value) return;
      this.change({ op: "set", key: value === null ? removedWith(this.data, key(), this.switches) : key(), value });
    };
    return { key, get, set };
  }

  /** @param {Change} change */
  change(change) {
    if (this.#drawing) return; // a field that is taken away while it has the focus reports a change
    apply(this.data, change);
    this.onChange(change);
    this.#refresh();
  }

  /** The element shows the errors of this key. @template {HTMLElement} E @param {Slot} slot @param {E} element */
  place(slot, element) {
    this.#places.push([slot.key, element]);
    element.dataset.key = keyPath(slot.key());
    return element;
  }

  /** What is built only once it is needed, and hidden while it is not. @param {() => boolean} isNeeded @param {() => HTMLElement} build */
  when(isNeeded, build) {
    const holder = h("div", { class: "holder" });
    const watch = () => {
      holder.hidden = !isNeeded() && !holder.contains(document.activeElement);
      if (!holder.hidden && !holder.firstChild) holder.append(build());
    };
    this.#watchers.push(watch);
    watch();
    return holder;
  }

  /** @param {string} name Of a searchable list; "own:nodes" are the names under this file's key `nodes`. @returns {Promise<[string, string][]>} */
  entries(name) {
    if (name.startsWith("own:")) {
      const own = valueAt(this.data, [name.slice(4)]) ?? {};
      return Promise.resolve((Array.isArray(own) ? own.map((each) => each.id) : Object.keys(own)).map((each) => [String(each), ""]));
    }
    const entries = this.#entries.get(name) ?? this.fetchEntries(name).catch(() => []);
    this.#entries.set(name, entries);
    return entries;
  }

  /** @param {Problem[]} problems Those of this file stand at their fields, and the others on top. */
  show(problems) {
    this.#problems = problems;
    for (const old of this.element.querySelectorAll(".problem")) old.remove();
    for (const old of this.element.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
    for (const problem of problems) {
      const isOwn = problem.file === this.file;
      const [element, isExact] = this.#nearest(isOwn ? problem.key : "");
      const note = problemNote(problem, isOwn ? "" : problem.file);
      const isField = element.matches(".field");
      if (isExact && isField) element.querySelector("input, textarea, select:not(.either)")?.setAttribute("aria-invalid", "true");
      // A cell is too narrow for a sentence, so its row says it.
      const row = element.closest(".row");
      if (row && row.contains(element.closest(".cells") ?? row)) row.append(note);
      else if (isField) element.append(note);
      else element.insertBefore(note, element.querySelector(":scope > h3")?.nextSibling ?? element.firstChild);
    }
  }

  /** @param {string} path */
  focus(path) {
    const [element] = this.#nearest(path);
    const all = focusable(element);
    (all.find((each) => each.matches("input, textarea, select:not(.either)")) ?? all[0])?.focus();
  }

  /** The innermost shown element around a key, and whether it is the key's own. @param {string} path @returns {[HTMLElement, boolean]} */
  #nearest(path) {
    let [found, length] = [this.element, 0];
    for (const [key, element] of this.#places) {
      const own = keyPath(key());
      const contains = path === own || path.startsWith(`${own}.`) || path.startsWith(`${own}[`);
      if (contains && own.length > length && !element.closest(".holder[hidden]")) [found, length] = [element, own.length];
    }
    return [found, length === path.length];
  }

  #refresh() {
    for (const watch of this.#watchers) watch();
    for (const [key, element] of this.#places) {
      const path = keyPath(key());
      if (element.dataset.key !== path) element.dataset.key = path;
    }
  }
}

/** @param {Problem} problem @param {string} file To name and link, if it is another one. */
export function problemNote({ cause, remedy }, file = "") {
  const link = file.endsWith(".toml") && !file.startsWith("(") && `#${encodeURIComponent(file)}`;
  const origin = file && h(link ? "a" : "span", { href: link }, file === "project.toml" ? "Projekt" : file);
  return h("p", { class: "problem", role: "alert" }, origin, origin && ": ", h("b", {}, cause), ` ${remedy}`);
}
