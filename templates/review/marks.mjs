// Ticks, remarks and answers: merging them from any number of files and tabs, so that none is lost.
// calcdoc/review/marks.py and remarks.py follow the same rules; tests/js/marks-cases.json holds both to them.

/**
 * @typedef {{step: string, reviewer: string, fingerprint: string, time: string}} Tick
 * @typedef {{id: string, step: string, reviewer: string, text: string, time: string, changed: string, closed: boolean,
 *   moved: number, fingerprint: string, subject: string, label: string, about: string, sheet: string}} Remark
 * @typedef {{id: string, remark: string, author: string, text: string, time: string}} Answer
 * @typedef {{format: number, ticks: Tick[], remarks: Remark[], answers: Answer[]}} ReviewFile
 * @typedef {{position: string, fingerprint: string, formerly?: string, subject: string, title: string, about: string, inputs: string[]}} Item
 * @typedef {{step: string | null, state: "same" | "moved" | "changed" | "gone" | "unknown"}} Whereabouts
 */

const FORMAT = 2;
const FIRST_MARK = { fingerprint: "", remark: "", reviewer: "", time: "" };
const BLANK_TICK = { step: "", reviewer: "", fingerprint: "", time: "" };
const BLANK_ANSWER = { id: "", remark: "", author: "", text: "", time: "" };
const BLANK_REMARK = { ...BLANK_TICK, id: "", text: "", changed: "", closed: false, moved: 0, subject: "", label: "", about: "", sheet: "" };

/** @type {(entries: any, blank: object) => boolean} */
const areLike = (entries, blank) =>
  Array.isArray(entries) &&
  entries.every((entry) => Object.entries(blank).every(([key, value]) => typeof entry?.[key] === typeof value));

/**
 * The content of a review file of any format so far. Throws an Error that says in German what is wrong.
 * @param {any} file
 * @returns {ReviewFile}
 */
export function readReview(file) {
  if (file?.format > FORMAT) throw new Error("Die Prüfdatei stammt von einer neueren Version von calcdoc.");
  if (file?.format === 1 && file.marks && areLike(Object.values(file.marks), FIRST_MARK)) return fromFirstFormat(file.marks);
  const isWhole = areLike(file?.ticks, BLANK_TICK) && areLike(file.remarks, BLANK_REMARK) && areLike(file.answers, BLANK_ANSWER);
  if (!isWhole || file.format !== FORMAT) throw new Error("Das ist keine Prüfdatei, oder sie ist beschädigt.");
  return file;
}

/** @type {(marks: Record<string, typeof FIRST_MARK>) => ReviewFile} */
function fromFirstFormat(marks) {
  const entries = Object.entries(marks);
  return {
    format: FORMAT,
    ticks: entries.map(([step, { reviewer, fingerprint, time }]) => ({ step, reviewer, fingerprint, time })),
    remarks: entries
      .filter(([, mark]) => mark.remark)
      .map(([step, { remark: text, ...mark }]) => ({ ...BLANK_REMARK, ...mark, id: `${step}\n${text}`, step, text })),
    answers: [],
  };
}

/** The later change counts. The first release passed a remark on to whoever ticked next, so its first writer does.
 * @type {(known: Remark, other: Remark) => Remark} */
function mergedRemark(known, other) {
  const isLater = other.changed > known.changed || (other.changed === known.changed && other.time < known.time);
  const [words, loser] = isLater ? [other, known] : [known, other];
  const { step, moved, fingerprint, subject, label } = loser.moved > words.moved ? loser : words;
  return { ...words, step, moved, fingerprint, subject, label };
}

/** Later than the entry that it replaces, even if another computer's clock ran ahead. */
const timeAfter = (time = "") => new Date(Math.max(Date.now(), (Date.parse(time) || 0) + 1)).toISOString();
const freshId = () => Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("-");
/** @type {(a: string, b: string) => number} */
const inOrder = (a, b) => Number(a > b) - Number(a < b);
/** @type {(a: Remark | Answer, b: Remark | Answer) => number} */
const byTime = (a, b) => inOrder(a.time, b.time) || inOrder(a.id, b.id);

export class Marks {
  /** @type {Map<string, Map<string, Tick>>} by step and reviewer */
  ticks = new Map();
  /** @type {Map<string, Remark>} */
  remarks = new Map();
  /** @type {Map<string, Answer>} */
  answers = new Map();

  /** Returns whether the file brought anything new. @param {ReviewFile} file */
  merge(file) {
    const count = this.answers.size;
    let isNew = false;
    for (const tick of file.ticks) {
      const own = this.ticks.get(tick.step) ?? new Map();
      if (own.has(tick.reviewer) && own.get(tick.reviewer).time >= tick.time) continue;
      this.ticks.set(tick.step, own.set(tick.reviewer, tick));
      isNew = true;
    }
    for (const remark of file.remarks) {
      const known = this.remarks.get(remark.id);
      const merged = known ? mergedRemark(known, remark) : remark;
      isNew ||= merged.changed !== known?.changed || merged.time !== known.time || merged.moved !== known.moved;
      this.remarks.set(remark.id, merged);
    }
    for (const answer of file.answers) this.answers.set(answer.id, answer);
    return isNew || this.answers.size > count;
  }

  /** @returns {ReviewFile} */
  file() {
    const ticks = [...this.ticks.values()].flatMap((own) => [...own.values()]);
    return { format: FORMAT, ticks, remarks: [...this.remarks.values()], answers: [...this.answers.values()] };
  }

  /** Those that are set, of all reviewers. @param {string} step */
  ticksOf(step) {
    return [...(this.ticks.get(step)?.values() ?? [])].filter((tick) => tick.fingerprint);
  }

  /** An empty fingerprint takes this reviewer's tick away. @type {(step: string, reviewer: string, fingerprint: string) => void} */
  tick(step, reviewer, fingerprint) {
    const own = this.ticks.get(step) ?? new Map();
    this.ticks.set(step, own.set(reviewer, { step, reviewer, fingerprint, time: timeAfter(own.get(reviewer)?.time) }));
  }

  /** In the order in which they are numbered. One whose writer deleted the text is withdrawn. */
  written() {
    return [...this.remarks.values()].filter((remark) => remark.text.trim()).sort(byTime);
  }

  /** @type {(step: string, item: Item, sheet: string, reviewer: string, text: string) => Remark} */
  remark(step, { fingerprint, subject, title: label, about }, sheet, reviewer, text) {
    const remark = { ...BLANK_REMARK, id: freshId(), step, reviewer, text, time: timeAfter(), fingerprint, subject, label, about, sheet };
    this.remarks.set(remark.id, remark);
    return remark;
  }

  /** Only its writer changes or closes a remark. @type {(id: string, reviewer: string, change: Partial<Remark>) => void} */
  amend(id, reviewer, change) {
    const remark = this.remarks.get(id);
    if (remark?.reviewer === reviewer) this.remarks.set(id, { ...remark, ...change, changed: timeAfter(remark.changed) });
  }

  /** @type {(remark: string, author: string, text: string) => void} */
  answer(remark, author, text) {
    const id = freshId();
    this.answers.set(id, { id, remark, author, text, time: timeAfter(this.answersTo(remark).at(-1)?.time) });
  }

  /** @param {string} remark */
  answersTo(remark) {
    return [...this.answers.values()].filter((answer) => answer.remark === remark).sort(byTime);
  }
}

/** @param {string} step */
export const positionOf = (step) => step.split(":")[0].replace(/\.[^.]*$/, "");

/** `formerly` is its fingerprint on submitted pages that are kept. @type {(mark: Tick | Remark, item: Item) => boolean} */
export const isAbout = (mark, item) => mark.fingerprint === item.fingerprint || mark.fingerprint === item.formerly;

/**
 * Where the thing is now that a remark was written about.
 * @type {(remark: Remark, items: Map<string, Item>) => Whereabouts}
 */
export function whereabouts(remark, items) {
  const own = items.get(remark.step);
  const isSame = (/** @type {Item} */ item) => isAbout(remark, item) && (!remark.about || item.subject === remark.subject);
  if (own && isSame(own)) return { step: remark.step, state: "same" };
  if (own && !remark.fingerprint) return { step: remark.step, state: "unknown" };
  const position = positionOf(remark.step);
  const kin = [...items].filter(([, item]) => item.position === position);
  // A bare value says too little: another given may happen to have it.
  const alike = kin.filter(([, item]) => isSame(item) && (remark.subject || item.inputs.length));
  if (alike.length === 1) return { step: alike[0][0], state: "moved" };
  const namesakes = kin.filter(([, item]) => remark.label && item.title === remark.label);
  if (namesakes.length === 1) return { step: namesakes[0][0], state: "changed" };
  return own ? { step: remark.step, state: "changed" } : { step: null, state: "gone" };
}
