// Keeps the marks in the browser's storage, which all tabs of the page share, and in review files.
import { Marks, readReview } from "./marks.mjs";

export class Keeper {
  marks = new Marks();
  /** What is known to be in a file. */
  saved = new Marks();
  works = true;
  key = "";
  /** Only those that the storage refused. @type {Map<string, string>} */
  #unsent = new Map();

  /** @param {Pick<Storage, "getItem" | "setItem">} storage */
  constructor(storage) {
    this.storage = storage;
  }

  /** Takes in what is stored under `key`, also by the first release, and returns the last reviewer's name.
   * @type {(key: string) => string} */
  restore(key) {
    this.key = `${key} 2`;
    const [first, own] = [this.#stored(key), this.#stored(this.key)];
    for (const stored of [first, own]) if (stored) this.marks.merge(stored.file);
    return own?.reviewer ?? first?.reviewer ?? "";
  }

  /** Merges before it writes, so that no tab overwrites another. Without a `reviewer`, it writes only what is lacking.
   * @param {string} [reviewer] */
  store(reviewer) {
    const stored = this.#stored(this.key);
    const there = new Marks();
    if (stored) for (const marks of [there, this.marks]) marks.merge(stored.file);
    if (!there.merge(this.marks.file()) && (reviewer ?? stored?.reviewer) === stored?.reviewer) return;
    try {
      this.storage.setItem(this.key, JSON.stringify({ ...this.marks.file(), reviewer: reviewer ?? stored?.reviewer }));
    } catch {
      this.works = false;
    }
  }

  /** An answer that is typed but not yet sent. It is in no review file. @param {string} remark */
  unsent(remark) {
    try {
      return this.#unsent.get(remark) ?? this.storage.getItem(`${this.key} unsent ${remark}`) ?? "";
    } catch {
      return "";
    }
  }

  /** @type {(remark: string, text: string) => void} */
  keepUnsent(remark, text) {
    try {
      this.storage.setItem(`${this.key} unsent ${remark}`, text);
      this.#unsent.delete(remark);
    } catch {
      this.#unsent.set(remark, text);
    }
  }

  /** Whether leaving the page would lose something. */
  isAtRisk() {
    return [...this.#unsent.values()].some(Boolean) || (!this.works && this.hasUnsaved());
  }

  /** Returns what is wrong with the text of a review file, or "". @param {string} text */
  load(text) {
    try {
      const file = readReview(parsed(text));
      for (const marks of [this.marks, this.saved]) marks.merge(file);
      return "";
    } catch (error) {
      return /** @type {Error} */ (error).message;
    }
  }

  /** The text of a review file with all marks, which from now on count as saved. */
  save() {
    this.store();
    this.saved.merge(this.marks.file());
    return JSON.stringify(this.marks.file(), null, 1) + "\n";
  }

  hasUnsaved() {
    const known = new Marks();
    known.merge(this.saved.file());
    return known.merge(this.marks.file());
  }

  /** @param {string} key */
  #stored(key) {
    try {
      const stored = parsed(this.storage.getItem(key) ?? "");
      return { file: readReview({ format: 1, ...stored }), reviewer: /** @type {string | undefined} */ (stored.reviewer) };
    } catch {
      return null;
    }
  }
}

/** Each reviewer's file has its own name, so that none replaces another's in the project folder. @param {string} reviewer */
export function reviewFileName(reviewer) {
  const words = reviewer.normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${["review", ...words].join("-").slice(0, 60)}.json`;
}

/** @param {string} text */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
