// The sheet at the right, and the file's text in place of the form.

import { byId, fill, h } from "./dom.js";
import { problemNote } from "./form.js";
import { parts } from "./nav.js";

const PAPER = 730; // px: the text of 170 mm with its margins

export function fitSheet() {
  const desk = byId("desk");
  new ResizeObserver(() => (byId("paper").style.zoom = String(Math.min(1.3, Math.max(0.5, (desk.clientWidth - 28) / PAPER))))).observe(desk);
}

/**
 * Parts that are the same stay, so that only what changed is laid out again.
 * @param {string} html From the server, which escapes users' text; the page's policy would run no script in it.
 */
export function showSheet(html) {
  const template = h("template");
  template.innerHTML = html;
  for (const link of template.content.querySelectorAll("a")) link.removeAttribute("href");
  const [paper, fresh] = [byId("paper"), template.content.firstElementChild];
  const old = paper.firstElementChild;
  if (!fresh || old?.className !== fresh.className || old.children.length !== fresh.children.length) return fill(paper, fresh);
  const before = [...old.children];
  [...fresh.children].forEach((part, index) => part.isEqualNode(before[index]) || before[index].replaceWith(part));
}

/** What stands at the right while the project's own data is edited. @param {Listing} listing @param {Record<string, any>} data @param {string | null} values */
export function showProject(listing, data, values) {
  const facts = { Projektnummer: data.number, Bauherr: data.client, Bauort: data.site, Aufsteller: data.author, Büro: data.office?.name };
  const lines = Object.entries(facts).map(([name, text]) => text && h("tr", {}, h("td", {}, name), h("td", {}, String(text))));
  const tables = parts(listing).flatMap(({ title, rows }) => [
    h("h2", {}, title),
    h("table", { class: "listing" }, ...rows.map((row) =>
      h("tr", { class: row.state === "failed" && "alarm" }, h("td", { class: "emphasised" }, row.id), h("td", {}, row.title), h("td", {}, row.section), h("td", { class: "right" }, row.utilisation)))),
  ]);
  const empty = !listing.positions.length && h("p", { class: "first" }, "Noch keine Position. Legen Sie links mit „Neue Position“ die erste an.");
  const front = h("section", { class: "sheet front" }, h("p", {}, "Statische Berechnung"), h("h1", {}, String(data.title ?? "")), h("table", { class: "facts" }, ...lines), ...tables, empty);
  const stated = h("template");
  stated.innerHTML = values ?? "";
  fill(byId("paper"), front, stated.content);
}

export class TextPane {
  /** @param {HTMLElement} element @param {Opened} opened @param {(text: string) => void} onChange */
  constructor(element, { text, file }, onChange) {
    this.file = file;
    this.area = h("textarea", { "aria-label": `Text von ${file}`, spellcheck: "false", wrap: "off" });
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.area.addEventListener("input", () => onChange(this.area.value));
    this.notes = h("div");
    fill(element, h("div", { class: "source" }, h("p", { class: "help" }, file), this.area, this.notes));
  }

  /** @param {Problem[]} problems */
  show(problems) {
    const notes = problems.map((problem) => {
      const { file, line } = problem;
      const note = problemNote(problem, file === this.file ? "" : file);
      if (file === this.file && line) note.prepend(h("button", { type: "button", class: "link", onclick: () => this.#select(line) }, `Zeile ${line}`), ": ");
      return note;
    });
    fill(this.notes, ...notes);
  }

  focus() {
    this.area.focus();
  }

  /** @param {number} line */
  #select(line) {
    const lines = this.area.value.split("\n").slice(0, line);
    const end = lines.join("\n").length;
    this.area.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
    this.area.focus();
    this.area.scrollTop = (line - 5) * parseFloat(getComputedStyle(this.area).lineHeight);
  }
}
