// What was typed into one file and is not yet on disk. It stays in the browser's storage until the server has it.

import { Refusal } from "./api.js";

/**
 * @typedef {object} Unsaved
 * @property {string} file
 * @property {string} version Of the file that `text` was made from.
 * @property {string} text
 * @property {Change[]} changes To `text`.
 * @property {{text: string, count: number} | null} sent A request whose answer has not come.
 *
 * @typedef {object} Surroundings
 * @property {(request: object) => Promise<any>} send
 * @property {Pick<Storage, "setItem" | "removeItem">} storage
 * @property {string} prefix Of the names in the storage.
 * @property {(draft: Draft, shown?: Shown) => void} tell Hears every change of state, and each answer.
 */

export class Draft {
  /** @type {Conflict | null} */ conflict = null;
  /** @type {unknown} */ error = null;
  /** @type {Promise<void> | null} */ #saving = null;
  pending = false;

  /** @param {Pick<Unsaved, "file" | "version" | "text"> & Partial<Unsaved>} from @param {Surroundings} around */
  constructor({ file, version, text, changes = [], sent = null }, around) {
    /** @type {Unsaved} */
    this.state = { file, version, text, changes, sent };
    this.around = around;
    this.name = `${around.prefix}${crypto.randomUUID()}`;
  }

  /** @param {Change} change */
  change(change) {
    const { changes, sent } = this.state;
    const last = changes.length > (sent?.count ?? 0) ? changes.at(-1) : undefined;
    const setsAgain = [last, change].every((each) => each?.op === "set" && each.value !== null);
    if (setsAgain && JSON.stringify(last?.key) === JSON.stringify(change.key)) changes.pop();
    changes.push(change);
    return this.keep();
  }

  /** The whole text; no `change` may be pending. @param {string} text */
  write(text) {
    this.state.text = text;
    return this.keep();
  }

  /** After a conflict: my text goes in place of the one that I have now seen. */
  insist() {
    if (!this.conflict) return this.save();
    const { mine, version } = this.conflict;
    this.state = { ...this.state, text: mine, version, changes: [], sent: null };
    this.conflict = null;
    return this.keep();
  }

  discard() {
    this.pending = false;
    this.conflict = this.error = null;
    this.#store();
  }

  keep() {
    this.pending = true;
    this.#store();
    return this.save();
  }

  /** Ends when all is saved, or when it cannot be. */
  save() {
    if (!this.pending) return Promise.resolve();
    this.#saving ??= this.#saveAll().finally(() => {
      this.#saving = null;
      this.around.tell(this);
    });
    return this.#saving;
  }

  async #saveAll() {
    const { state } = this;
    while (this.pending) {
      // A request that may have arrived is repeated as it was, so that the server knows it for our own.
      const sent = (state.sent ??= { text: state.text, count: state.changes.length });
      this.#store();
      let answer;
      try {
        const changes = state.changes.slice(0, sent.count);
        answer = await this.around.send({ file: state.file, version: state.version, text: sent.text, changes });
      } catch (error) {
        this.error = error;
        if (!(error instanceof Refusal)) return;
        answer = { refused: true };
      }
      const hasMore = state.text !== sent.text || state.changes.length > sent.count;
      state.sent = null;
      if (!answer.refused) this.error = null;
      if (answer.refused || answer.conflict) {
        if (hasMore) continue;
        this.conflict = answer.conflict ?? null;
        return this.#store();
      }
      state.changes.splice(0, sent.count);
      state.version = answer.version;
      if (state.text === sent.text) state.text = answer.text;
      this.pending = hasMore;
      this.conflict = null;
      this.#store();
      this.around.tell(this, answer);
    }
  }

  #store() {
    try {
      if (this.pending) this.around.storage.setItem(this.name, JSON.stringify(this.state));
      else this.around.storage.removeItem(this.name);
    } catch {
      // A full or forbidden storage must not stop the saving itself.
    }
  }
}

/** The drafts that an earlier page left; they are saved again. @param {Storage} storage @param {Surroundings} around */
export function recovered(storage, around) {
  const names = Object.keys(storage).filter((name) => name.startsWith(around.prefix));
  return names.map((name) => {
    const draft = new Draft(JSON.parse(storage.getItem(name) ?? ""), around);
    draft.name = name;
    draft.keep();
    return draft;
  });
}
