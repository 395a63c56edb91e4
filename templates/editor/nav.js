// The list of chapters and positions. Only rows that have changed are built anew.

import { fill, h } from "./dom.js";

/** @typedef {{chapter: number | null, title: string, rows: Row[]}} Part */
/** @typedef {{chapter: number | null, before: string | null}} Target */

const STATES = { error: "Fehler", blocked: "wartet", waiting: "…", failed: "nicht erfüllt", ok: "" };

/** In print order; what no chapter names comes last. @param {Listing} listing @returns {Part[]} */
export function parts({ chapters, positions }) {
  const left = new Map(positions.map((row) => [row.id || row.file, row]));
  const named = chapters.map(({ title, positions: ids }, chapter) => {
    const rows = ids.flatMap((id) => {
      const row = left.get(id);
      return row && left.delete(id) ? [row] : [];
    });
    return { chapter, title, rows };
  });
  const rest = { chapter: null, title: chapters.length ? "Ohne Kapitel" : "Positionen", rows: [...left.values()] };
  return rest.rows.length ? [...named, rest] : named;
}

/** Where one step up or down leads, also into the next chapter. @param {Part[]} all @param {string} file @param {number} step @returns {Target | null} */
export function stepTarget(all, file, step) {
  const number = all.findIndex((part) => part.rows.some((row) => row.file === file));
  if (number < 0) return null;
  const { rows, chapter } = all[number];
  const index = rows.findIndex((row) => row.file === file);
  if (rows[index + step]) return { chapter, before: rows[step < 0 ? index - 1 : index + 2]?.id ?? null };
  const next = all[number + step];
  return next ? { chapter: next.chapter, before: (step > 0 && next.rows[0]?.id) || null } : null;
}

export class Nav {
  /** @type {Map<string, {state: string, element: HTMLElement}>} */ #known = new Map();
  #dragged = "";

  /** @param {HTMLElement} element @param {(file: string, target: Target) => void} move */
  constructor(element, move) {
    this.element = element;
    this.move = move;
    element.addEventListener("keydown", (event) => {
      const step = event.altKey ? 0 : { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const links = [...element.querySelectorAll("a")];
      const next = step && links[links.indexOf(/** @type {HTMLAnchorElement} */ (event.target)) + step];
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.click();
    });
  }

  /** @param {Listing} listing @param {string} current @param {string} sought */
  show(listing, current, sought) {
    /** @param {Row} row */
    const isSought = (row) => `${row.id} ${row.title}`.toLowerCase().includes(sought.trim().toLowerCase());
    /** @type {Row} */
    const project = { file: "project.toml", id: "", title: "Projekt, Standort, Kapitel", state: listing.faulty ? "error" : "ok", remarks: [] };
    const wanted = [this.#row(project, current, null)];
    for (const { chapter, title, rows } of parts(listing)) {
      const heading = this.#kept(`#${chapter}`, title, () => this.#takesDrops(h("h2", {}, title), () => ({ chapter, before: null })));
      const shown = rows.filter(isSought).map((row) => this.#row(row, current, { chapter, before: row.id }));
      if (shown.length || !sought) wanted.push(heading, ...shown);
    }
    const had = [...this.element.children];
    const hadFocus = this.element.contains(document.activeElement);
    if (had.length !== wanted.length) fill(this.element, ...wanted);
    else if (wanted.some((each, index) => each.isConnected && each !== had[index])) fill(this.element, ...wanted);
    else wanted.forEach((each, index) => each !== had[index] && had[index].replaceWith(each));
    if (hadFocus && !this.element.contains(document.activeElement)) this.focus();
  }

  focus() {
    /** @type {HTMLElement | null} */ (this.element.querySelector("[aria-current]"))?.focus();
  }

  /** @param {string} name @param {string} state @param {() => HTMLElement} build */
  #kept(name, state, build) {
    const known = this.#known.get(name);
    const element = known?.state === state ? known.element : build();
    this.#known.set(name, { state, element });
    return element;
  }

  /** @param {Row} row @param {string} current @param {Target | null} target */
  #row(row, current, target) {
    const isCurrent = row.file === current;
    return this.#kept(row.file, JSON.stringify([row, isCurrent, target]), () => {
      const bar = row.share != null && h("span", { class: "bar" }, h("span", { style: `width: ${100 * row.share}%` }));
      const warning = row.remarks.join("; ");
      const link = h(
        "a",
        {
          href: `#${encodeURIComponent(row.file)}`,
          class: `${row.state}${target ? "" : " project"}`,
          "aria-current": isCurrent && "page",
          tabindex: isCurrent ? 0 : -1,
          title: [row.title, row.section, row.state === "blocked" && "Wartet auf eine Position oder Projektangabe mit Fehler"].filter(Boolean).join("\n"),
          ondragstart: () => (this.#dragged = row.id && row.file),
          ondragend: () => (this.#dragged = ""),
        },
        target && h("b", {}, row.id),
        h("span", { class: "title" }, row.title),
        warning && h("span", { class: "warning", role: "img", "aria-label": `Achtung: ${warning}`, title: warning }, "!"),
        h("span", { class: "verdict" }, bar, row.utilisation || STATES[row.state]),
      );
      return target ? this.#takesDrops(link, () => target) : link;
    });
  }

  /** @param {HTMLElement} element @param {() => Target} target */
  #takesDrops(element, target) {
    element.addEventListener("dragover", (event) => {
      if (!this.#dragged) return;
      event.preventDefault();
      element.classList.add("target");
    });
    element.addEventListener("dragleave", () => element.classList.remove("target"));
    element.addEventListener("drop", (event) => {
      event.preventDefault();
      element.classList.remove("target");
      if (element.getAttribute("href") !== `#${encodeURIComponent(this.#dragged)}`) this.move(this.#dragged, target());
    });
    return element;
  }
}
