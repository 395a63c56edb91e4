// Starts the editor, and ties its buttons and keys to what they do.

import { ask, errorText } from "./api.js";
import { addPosition, copyPosition, deletePosition, renamePosition, showDeleted, startProject } from "./arranging.js";
import { dialog, notify } from "./dialogs.js";
import { byId, focusable, h } from "./dom.js";
import { parts, stepTarget } from "./nav.js";
import { fitSheet } from "./panes.js";
import { archive, build, changes, submit } from "./publishing.js";
import { PROJECT, Workspace } from "./workspace.js";

const KEYS = {
  "Tab, Umschalt+Tab": "nächstes und voriges Feld",
  "↓, ↑, Eingabe": "in einer Liste suchen und wählen; links: andere Position",
  "Alt+1, Alt+2, Alt+3": "zur Liste, zum Formular, zum Blatt",
  "Alt+N": "neue Position",
  "Alt+↑, Alt+↓": "Zeile verschieben; links: Position verschieben",
  "Alt+Eingabe": "Zeile darunter einfügen",
  "Alt+T": "Text der Datei oder Formular",
  "Strg+Z, Strg+Y": "rückgängig, wiederholen",
  "Strg+P": "PDF erstellen",
  F2: "Position umbenennen",
};

function showHelp() {
  const rows = Object.entries(KEYS).map(([keys, effect]) => h("tr", {}, h("th", {}, keys), h("td", {}, effect)));
  const lead = "Jede Eingabe wird sofort gespeichert. Eine Zahl ohne Einheit bekommt die Einheit, die grau im Feld steht. Mit = beginnt eine Formel, etwa =l_w + 20 cm oder ={3.l}/2.";
  dialog("Bedienung", [h("p", {}, lead), h("table", {}, ...rows)]);
}

/** By the id of its button. @param {Workspace} workspace @returns {Record<string, () => unknown>} */
function commands(workspace) {
  /** @param {boolean} redo */
  async function undo(redo) {
    const { label, files } = await ask("undo", { redo });
    if (label !== "Eingabe") notify(`${redo ? "Wiederholt" : "Rückgängig"}: ${label}`);
    const changed = files.filter((/** @type {string} */ file) => /^positions\/[^./][^/]*$/.test(file));
    const shown = changed.length === 1 ? changed[0] : label === "Eingabe" ? files[0] : workspace.file;
    await workspace.reload(shown).catch(() => workspace.reload(PROJECT));
  }
  /** @param {number} step */
  function move(step) {
    const target = stepTarget(parts(workspace.listing), workspace.file, step);
    return target && workspace.move(workspace.file, target);
  }
  return {
    add: () => addPosition(workspace),
    copy: () => copyPosition(workspace),
    rename: () => workspace.row && renamePosition(workspace),
    delete: () => deletePosition(workspace),
    deleted: () => showDeleted(workspace),
    up: () => move(-1),
    down: () => move(1),
    undo: () => undo(false),
    redo: () => undo(true),
    "as-text": () => {
      workspace.asText = byId("as-text").ariaPressed !== "true";
      return workspace.reload(workspace.file, { focus: true });
    },
    build,
    changes,
    submit: () => submit(workspace.listing),
    archive,
    help: showHelp,
  };
}

/** @param {KeyboardEvent} event @returns {string | undefined} The command, or an area to go to. */
function commandOf({ key, code, altKey, ctrlKey, metaKey, shiftKey, target }) {
  const within = (/** @type {string} */ selector) => target instanceof Element && target.closest(selector);
  if (document.querySelector("dialog[open]")) return undefined;
  if ((ctrlKey || metaKey) && !altKey) {
    if (key === "s" || key === "p") return key === "s" ? "save" : "build";
    return within(".source, #sought") ? undefined : { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
  }
  if (!altKey || ctrlKey) return { F1: "help", F2: "rename" }[key];
  if (within("#positions") && key.startsWith("Arrow")) return { ArrowUp: "up", ArrowDown: "down" }[key];
  return { Digit1: "to-list", Digit2: "to-form", Digit3: "to-sheet", KeyN: "add", KeyT: "as-text" }[code];
}

async function start() {
  const { project, folder, empty } = await ask("hello");
  if (empty) await startProject(folder);
  const workspace = new Workspace(project);
  const known = commands(workspace);
  for (const [id, command] of Object.entries(known)) byId(id).addEventListener("click", () => workspace.act(command));
  /** @type {Record<string, () => unknown>} */
  const others = {
    save: () => workspace.act(() => notify("Alles ist gespeichert.")),
    "to-list": () => workspace.nav.focus(),
    "to-form": () => focusable(byId("form"))[0]?.focus(),
    "to-sheet": () => byId("desk").focus(),
  };
  document.addEventListener("keydown", (event) => {
    const name = commandOf(event);
    if (!name) return;
    event.preventDefault();
    if (name in others) others[name]();
    else workspace.act(known[name]);
  });
  byId("sought").addEventListener("input", () => workspace.search());
  byId("form").addEventListener("focusin", ({ target }) => {
    const cell = target instanceof Element ? target.closest(".cells [data-help]") : null;
    byId("hint").textContent = cell instanceof HTMLElement ? (cell.dataset.help ?? "") : "";
  });
  addEventListener("beforeunload", (event) => workspace.unsaved.some((draft) => draft.error) && event.preventDefault());
  const wanted = () => decodeURIComponent(location.hash.slice(1)) || PROJECT;
  addEventListener("hashchange", () => {
    const file = wanted();
    workspace.act(() => workspace.reload(file));
  });
  fitSheet();
  await workspace.recover();
  await workspace.reload(wanted()).catch(() => workspace.reload(PROJECT));
}

start().catch((error) => {
  byId("banner").textContent = errorText(error);
  console.error(error);
});
