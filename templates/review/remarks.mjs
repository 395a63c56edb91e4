// Remarks as the page shows them: with what they were written about, their answers, and what one may do.
import { positionOf, whereabouts } from "./marks.mjs";

/**
 * @typedef {import("./marks.mjs").Remark} Remark
 * @typedef {import("./marks.mjs").Whereabouts & {remark: Remark, number: number}} Placed
 * @typedef {{marks: import("./marks.mjs").Marks, items: Map<string, import("./marks.mjs").Item>, keeper: import("./keeping.mjs").Keeper,
 *   reviewer: () => string, sheetOf: (position: string) => string, linkTo: (step: string) => Node | string, keep: () => void}} Desk
 */

const FLAGS = {
  same: "",
  moved: "Steht jetzt unter anderem Namen.",
  changed: "Seit der Bemerkung geändert.",
  gone: "Diesen Schritt gibt es nicht mehr.",
  unknown: "Der damalige Stand ist nicht festgehalten.",
};

/** @type {<K extends keyof HTMLElementTagNameMap>(tag: K, properties: object, ...children: (Node | string)[]) => HTMLElementTagNameMap[K]} */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @type {(name: string, time: string) => string} */
export const signed = (name, time) => `${name || "ohne Namen"}, ${new Date(time).toLocaleDateString("de-DE", { dateStyle: "medium" })}`;
const spaced = (checksum = "") => `${checksum.slice(0, 4)} ${checksum.slice(4, 8)}`;

/** @type {(desk: Desk) => Placed[]} */
export const placedRemarks = ({ marks, items }) =>
  marks.written().map((remark, index) => ({ remark, number: index + 1, ...whereabouts(remark, items) }));

/** The remark that the reviewer may still reword: once it is answered or its subject has changed, a new one follows.
 * @type {(desk: Desk, step: string) => Remark | undefined} */
export function ownDraft({ marks, items, reviewer }, step) {
  const own = [...marks.remarks.values()].filter((remark) => remark.step === step && remark.reviewer === reviewer());
  return own.findLast((remark) => !remark.closed && !marks.answersTo(remark.id).length && whereabouts(remark, items).state === "same");
}

/** @type {(desk: Desk, placed: Placed[]) => HTMLElement[]} */
export function remarksByPosition(desk, placed) {
  const positionOfRemark = (/** @type {Placed} */ { remark }) => positionOf(remark.step);
  const inPrintOrder = new Set([...[...desk.items.values()].map((item) => item.position), ...placed.map(positionOfRemark)]);
  return [...inPrintOrder].flatMap((position) => {
    const own = placed.filter((each) => positionOfRemark(each) === position);
    const sheet = desk.sheetOf(position);
    const heading = `Pos. ${position} · ${sheet ? `Prüfsumme ${spaced(sheet)}` : "entfallen"}`;
    return own.length ? [element("h3", {}, heading), ...own.map((each) => remarkCard(desk, each))] : [];
  });
}

/** @type {(desk: Desk, placed: Placed) => HTMLElement} */
export function remarkCard(desk, { remark, number, step, state }) {
  const status = remark.closed ? "erledigt" : "offen";
  const card = element(
    "div",
    { className: `remark-card ${remark.closed ? "closed" : "open"}` },
    element("p", {}, element("b", {}, `Nr. ${number}, ${status}`), " · ", step ? desk.linkTo(step) : remark.step),
    element("p", { className: "words" }, `${remark.text} (${signed(remark.reviewer, remark.time)})`),
  );
  const isOtherSheet = remark.sheet && remark.sheet !== desk.sheetOf(positionOf(remark.step));
  const then = remark.about && `Geschrieben zu: ${remark.about}${isOtherSheet ? ` (Blatt mit Prüfsumme ${spaced(remark.sheet)})` : ""}`;
  if (FLAGS[state] || then) card.append(element("p", { className: FLAGS[state] ? "flag" : "then" }, `${FLAGS[state]} ${then}`.trim()));
  for (const answer of desk.marks.answersTo(remark.id)) {
    card.append(element("p", { className: "words answer" }, `${answer.text} (${signed(answer.author, answer.time)})`));
  }
  card.append(actions(desk, remark));
  return card;
}

/** @type {(desk: Desk, remark: Remark) => HTMLElement} */
function actions({ marks, keeper, reviewer, keep }, remark) {
  const field = element("input", { placeholder: "Antwort", ariaLabel: "Antwort", value: keeper.unsent(remark.id), required: true });
  field.oninput = () => keeper.keepUnsent(remark.id, field.value);
  const form = element("form", {}, ...(remark.closed ? [] : [field, element("button", {}, "Antworten")]));
  form.onsubmit = (event) => {
    event.preventDefault();
    if (field.value.trim()) marks.answer(remark.id, reviewer(), field.value.trim());
    keeper.keepUnsent(remark.id, "");
    keep();
  };
  if (remark.reviewer === reviewer()) {
    const onclick = () => {
      marks.amend(remark.id, reviewer(), { closed: !remark.closed });
      keep();
    };
    form.append(element("button", { type: "button", onclick }, remark.closed ? "Wieder öffnen" : "Erledigt"));
  }
  return form;
}
