// Shows both texts of a file that was changed in two places.

import { ownLines } from "./data.js";
import { dialog } from "./dialogs.js";
import { button, h } from "./dom.js";

/** @param {string} title @param {string} text @param {string} other */
function side(title, text, other) {
  const own = new Set(ownLines(text, other));
  const lines = text.split("\n").map((line, index) => h(own.has(index) ? "mark" : "span", {}, `${line}\n`));
  return h("section", { "aria-label": title }, h("h3", {}, title), h("pre", { tabindex: 0 }, ...lines));
}

/** @param {Conflict} conflict @param {() => unknown} keepMine @param {() => unknown} keepTheirs */
export function showConflict({ file, mine, text, version }, keepMine, keepTheirs) {
  const fate = version ? "außerhalb dieses Fensters geändert" : "gelöscht oder verschoben";
  const content = [
    h("p", {}, `${file} wurde inzwischen ${fate}. Nichts ist überschrieben. Welche Fassung soll gelten?`),
    h("div", { class: "sides" }, side("In der Datei", text, mine), side("Ihre Eingabe", mine, text)),
  ];
  /** @param {() => unknown} keep */
  const choose = (keep) => () => {
    element.close();
    keep();
  };
  const others = [button("Datei behalten, Eingabe verwerfen", choose(keepTheirs)), button("Meine Eingabe speichern", choose(keepMine))];
  const { element } = dialog("Zwei Fassungen", content, { others, cancel: "Später", looks: "broad conflict" });
  for (const pre of element.querySelectorAll("pre")) pre.querySelector("mark")?.scrollIntoView({ block: "center" });
}
