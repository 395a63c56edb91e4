// Dialogs that start a project, and that add, copy, rename and bring back positions.

import { ask } from "./api.js";
import { folded, nextId } from "./data.js";
import { dialog, labelled, notify, textInput } from "./dialogs.js";
import { button, fill, h } from "./dom.js";
import { parts } from "./nav.js";

/** @typedef {import("./workspace.js").Workspace} Workspace */

const ID_HELP = "Buchstaben, Ziffern, Punkt und Bindestrich, etwa 3, 2.1 oder D4.";

/** Ends once the project's file is written. @param {string} folder @returns {Promise<void>} */
export function startProject(folder) {
  const title = textInput("", { required: true, autofocus: true });
  const details = { number: textInput(), client: textInput(), site: textInput(), author: textInput() };
  const rules = h("select", {}, h("option", { value: "eurocode" }, "Eurocode"), h("option", { value: "historic" }, "historisch (zulässige Spannungen)"));
  const content = [
    h("p", {}, `Im Ordner ${folder} liegt noch kein Projekt. Alle Angaben lassen sich später ändern.`),
    labelled("Bauvorhaben", title),
    labelled("Projektnummer", details.number),
    labelled("Bauherr", details.client),
    labelled("Bauort", details.site),
    labelled("Aufsteller", details.author),
    labelled("Regelwerk", rules),
  ];
  return new Promise((resolve) => {
    const confirm = async () => {
      const given = Object.fromEntries(Object.entries(details).map(([key, input]) => [key, input.value.trim()]));
      await ask("start", { title: title.value.trim(), rules: rules.value, details: given });
      resolve();
    };
    const { element } = dialog("Neue statische Berechnung", content, { action: "Projekt anlegen", cancel: "", confirm });
    element.addEventListener("close", async () => (await ask("hello")).empty && startProject(folder).then(resolve));
  });
}

/** @param {Workspace} workspace */
function freeId({ listing, row }) {
  const ids = listing.positions.map((each) => each.id);
  return nextId(row?.id || ids.filter(Boolean).at(-1) || "0", ids);
}

/** @param {Workspace} workspace */
export async function addPosition(workspace) {
  /** @type {{cards: {choice: string, name: string, help: string, group: string}[]}} */
  const { cards } = await ask("gallery");
  const [id, title] = [textInput(freeId(workspace), { required: true }), textInput()];
  const sought = textInput("", { type: "search", placeholder: "Suchen, etwa Fundament", "aria-label": "Suchen", autofocus: true });
  const own = parts(workspace.listing).find((part) => workspace.row && part.rows.includes(workspace.row));
  const chapters = workspace.listing.chapters.map((each, index) => h("option", { value: index, selected: index === own?.chapter }, each.title));
  const chapter = h("select", {}, h("option", { value: "" }, "–"), ...chapters);
  const shelf = h("div", { class: "cards", role: "radiogroup", "aria-label": "Art der Position" });
  const chosen = () => /** @type {HTMLInputElement | null} */ (shelf.querySelector(":checked"))?.value;
  const suggestTitle = () => (title.placeholder = cards.find((card) => card.choice === chosen())?.name ?? "");

  function showCards() {
    const word = folded(sought.value);
    const found = cards.filter((card) => folded(`${card.name} ${card.help} ${card.choice}`).includes(word));
    const best = found.find((card) => folded(card.name).includes(word)) ?? found[0];
    const shown = found.flatMap((card, index) => [
      card.group !== found[index - 1]?.group && h("h3", {}, card.group),
      h(
        "label",
        { class: "card", ondblclick: () => submit?.click() },
        h("input", { type: "radio", name: "choice", value: card.choice, checked: card === best }),
        h("b", {}, card.name),
        h("span", {}, card.help),
      ),
    ]);
    fill(shelf, ...shown, !found.length && h("p", {}, "Nichts gefunden. Eine freie Rechnung nimmt jede Formel auf."));
    suggestTitle();
  }

  async function confirm() {
    if (!chosen()) return false;
    const place = chapter.value === "" ? null : Number(chapter.value);
    const { file, located } = await ask("add", { choice: chosen(), id: id.value, title: title.value, chapter: place });
    element.close();
    await workspace.reload(file, { focus: true });
    if (!located) return true;
    const text = "Diese Position braucht den Standort des Bauwerks. Er ist jetzt mit Beispielwerten angelegt, die für alle Positionen gelten. Tragen Sie Zonen und Maße Ihres Bauwerks ein.";
    dialog("Standort prüfen", [h("p", {}, text)], { action: "Zum Standort", cancel: "Später", confirm: () => void workspace.reload("project.toml", { focus: "location" }) });
    return true;
  }

  const naming = h("div", { class: "naming" }, labelled("Position", id), labelled("Titel", title), chapters.length > 0 && labelled("Kapitel", chapter));
  const { element, submit } = dialog("Neue Position", [sought, shelf, naming], { action: "Anlegen", confirm, looks: "gallery" });
  sought.addEventListener("input", showCards);
  shelf.addEventListener("change", suggestTitle);
  showCards();
}

/** @param {Workspace} workspace */
export function copyPosition(workspace) {
  const id = textInput(freeId(workspace), { required: true });
  const confirm = async () => workspace.reload((await ask("copy", { file: workspace.file, id: id.value })).file);
  dialog(`Pos. ${workspace.row?.id} kopieren`, [labelled("Neue Position", id, ID_HELP)], { action: "Kopieren", confirm });
  id.select();
}

/** @param {Workspace} workspace */
export function renamePosition(workspace) {
  const old = workspace.row?.id;
  const id = textInput(old, { required: true });
  async function confirm() {
    if (id.value.trim() === old) return;
    /** @type {{mentions: {file: string, line: number, text: string}[]}} */
    const { mentions } = await ask("rename", { file: workspace.file, id: id.value });
    await workspace.reload();
    if (!mentions.length) return;
    const items = mentions.map(({ file, line, text }) =>
      h("li", {}, h("a", { href: `#${encodeURIComponent(file)}`, onclick: () => listed.element.close() }, `${file}, Zeile ${line}`), `: ${text}`),
    );
    const lead = h("p", {}, `Diese Texte nennen „${old}“ und sind unverändert. Prüfen Sie, ob die Position gemeint ist.`);
    const listed = dialog("Texte mit der alten Nummer", [lead, h("ul", {}, ...items)]);
  }
  const lead = h("p", {}, "Lastübernahmen, Formeln, Kapitel und Prüfvermerke folgen der neuen Nummer.");
  dialog(`Pos. ${old} umbenennen`, [lead, labelled("Neue Nummer", id, ID_HELP)], { action: "Umbenennen", confirm });
  id.select();
}

/** @param {Workspace} workspace */
export async function deletePosition(workspace) {
  const rows = parts(workspace.listing).flatMap((part) => part.rows);
  const index = rows.findIndex((row) => row.file === workspace.file);
  await ask("delete", { file: workspace.file });
  notify(`Pos. ${rows[index]?.id} liegt im Papierkorb. „Rückgängig“ holt sie zurück.`);
  await workspace.reload((rows[index + 1] ?? rows[index - 1])?.file ?? "project.toml");
}

/** @param {Workspace} workspace */
export async function showDeleted(workspace) {
  /** @type {{deleted: {file: string, id: string, title: string}[]}} */
  const { deleted } = await ask("deleted");
  const rows = deleted.map(({ file, id, title }) => {
    const restore = () =>
      workspace.act(async () => {
        element.close();
        await workspace.reload((await ask("restore", { file })).file);
      });
    return h("tr", {}, h("th", {}, id), h("td", {}, title), h("td", { class: "right" }, button("Zurückholen", restore)));
  });
  const content = rows.length ? h("table", {}, ...rows) : h("p", {}, "Der Papierkorb ist leer.");
  const { element } = dialog("Gelöschte Positionen", [content]);
}
