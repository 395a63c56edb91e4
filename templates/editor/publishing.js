// Dialogs of the long work: building the PDF, comparing, submitting and archiving.

import { Refusal, ask } from "./api.js";
import { dialog, labelled, problemList, textInput } from "./dialogs.js";
import { fill, h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {{index: number, date: string, reason: string, files: string[]}} Revision */

const POLL = 250; // ms
/** @type {Record<string, string>} */
const FILES = { "statik.pdf": "PDF öffnen", "nachtrag.pdf": "Nachtrag öffnen", "archiv.zip": "Archiv speichern" };

/** @param {string} file */
const link = (file) => h("a", { href: `output/${file}`, target: "_blank", class: "button" }, FILES[file.split("/").at(-1) ?? ""]);
/** @param {string} iso */
const day = (iso) => iso.split("-").reverse().join(".");
/** @param {boolean} ok */
const verdict = (ok) => !ok && h("p", { class: "problem" }, h("b", {}, "Nicht alle Nachweise sind erfüllt."), " Das Titelblatt sagt es.");

/** @param {HTMLElement} place Shows the progress. @param {object} order */
async function work(place, order) {
  const [bar, words] = [h("progress"), h("p", { role: "status" }, "Die Positionen werden berechnet …")];
  fill(place, words, bar);
  try {
    let state = await ask("work", { order });
    while (state.running) {
      await new Promise((resolve) => setTimeout(resolve, POLL));
      state = await ask("work");
      if (!state.total) continue;
      Object.assign(bar, { max: state.total, value: state.done });
      words.textContent = `Die Seiten werden gesetzt: ${state.done} von ${state.total} Teilen …`;
    }
    if (state.problems) throw new Refusal(state.problems);
    return state;
  } finally {
    fill(place);
  }
}

/** @param {string} title @param {string} name @param {(outcome: any) => Child[]} show @param {string} [looks] */
async function atOnce(title, name, show, looks) {
  const { body, element } = dialog(title, [], { looks });
  try {
    fill(body, ...show(await work(body, { work: name })));
    body.querySelector("a")?.focus();
  } catch (error) {
    fill(body, h("p", {}, "Zuerst ist dies zu beheben:"), ...problemList(error, () => element.close()));
  }
}

export const build = () =>
  atOnce("PDF erstellen", "build", ({ files, ok, notices }) => [
    h("p", {}, `Die Berechnung liegt im Projektordner als ${files[0]}.`),
    verdict(ok),
    ...notices.map((/** @type {Problem} */ notice) => h("p", { class: "help" }, notice.cause)),
    link(files[0]),
  ]);

export const archive = () =>
  atOnce("Archivieren", "archive", ({ files, ok, index, left_out: left }) => [
    h("p", {}, `${files[0]} enthält die Eingaben, das PDF und alle eingereichten Fassungen mit Prüfsummen. `,
      index === null ? "Der jetzige Stand ist nicht eingereicht." : `Der jetzige Stand ist Index ${index}.`),
    verdict(ok),
    left.length > 0 && h("p", { class: "help" }, `Nicht enthalten, weil die Berechnung sie nicht verwendet: ${left.slice(0, 20).join(", ")}${left.length > 20 ? " …" : ""}`),
    link(files[0]),
  ]);

export async function changes() {
  /** @type {Revision[]} */
  const revisions = (await ask("revisions")).revisions;
  const last = revisions.at(-1);
  if (!last) return void dialog("Änderungen", [h("p", {}, "Es ist noch nichts eingereicht, womit sich vergleichen ließe.")]);
  /** @param {{changes: Record<string, string>[], replaced: string[]}} outcome */
  const show = ({ changes: all, replaced }) => {
    const rows = all.flatMap((change, index) => [
      change.group !== all[index - 1]?.group && h("tr", {}, h("th", { colspan: 5, class: "group" }, change.group)),
      h("tr", {}, h("th", {}, change.position), h("td", {}, change.name, " ", h("small", {}, change.label)),
        ...[change.old || "–", change.new || "–", change.per_cent].map((text) => h("td", { class: "right" }, text))),
    ]);
    const head = h("tr", { class: "head" }, ...["Pos.", "Angabe", "eingereicht", "jetzt", "Änderung"].map((text, index) => h("th", { class: index > 1 && "right" }, text)));
    return [
      h("p", {}, replaced.length ? `Ein Nachtrag enthielte die Seiten von Pos. ${replaced.join(", ")}.` : "Keine Position bekäme neue Seiten."),
      all.length ? h("table", {}, head, ...rows) : h("p", {}, "Keine Eingabe und kein Ergebnis hat sich geändert."),
    ];
  };
  await atOnce(`Änderungen seit Index ${last.index} vom ${day(last.date)}`, "changes", show, "broad");
}

/** @param {Listing} listing */
export async function submit(listing) {
  /** @type {Revision[]} */
  const revisions = (await ask("revisions")).revisions;
  const failing = listing.positions.filter((row) => row.state === "failed").map((row) => row.id);
  const [reason, date] = [textInput(), textInput("", { placeholder: "heute" })];
  const [despite, anew] = [h("input", { type: "checkbox" }), h("input", { type: "checkbox" })];
  const progress = h("div");
  const earlier = revisions.map((each) =>
    h("tr", {}, h("th", {}, `Index ${each.index}`), h("td", {}, day(each.date), " ", h("small", {}, each.reason)), h("td", { class: "right" }, ...each.files.map(link))),
  );
  const content = [
    h("p", {}, `Eingaben und PDF werden als Index ${revisions.length} festgeschrieben und lassen sich danach nicht mehr ändern. `,
      revisions.length > 0 && "Dazu entsteht ein Nachtrag mit den Austauschseiten. ", "Versandt wird nichts."),
    labelled("Anlass", reason),
    labelled("Datum", date),
    failing.length > 0 && labelled("Trotzdem einreichen", despite, `Nicht erfüllt sind Nachweise in Pos. ${failing.join(", ")}.`),
    revisions.length > 0 && labelled("Alle Seiten erneuern", anew, "Auch unveränderte Positionen bekommen den neuen Index."),
    revisions.length > 0 && h("table", {}, ...earlier),
    progress,
  ];
  async function confirm() {
    const order = { reason: reason.value, date: date.value.trim(), allow_failing: despite.checked, renew_all: anew.checked };
    const done = await work(progress, { work: "submit", ...order });
    element.close();
    const remarks = done.remarks > 0 && h("p", {}, `Offene Prüfbemerkungen: ${done.remarks}.`);
    const words = `Index ${done.index} vom ${day(done.date)} liegt im Projektordner unter revisions/${done.index}.`;
    dialog("Eingereicht", [h("p", {}, words), verdict(done.ok), remarks, ...done.files.map(link)]);
  }
  const { element } = dialog("Einreichen", content, { action: `Index ${revisions.length} festschreiben`, confirm });
}
