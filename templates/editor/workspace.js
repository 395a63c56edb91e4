// Holds the three areas together: which file is open, what is unsaved, and what the server knows of the rest.

import { Refusal, ask, errorText } from "./api.js";
import { showConflict } from "./conflict.js";
import { notify } from "./dialogs.js";
import { button, byId, fill, h } from "./dom.js";
import { Draft, recovered } from "./draft.js";
import { Form } from "./form.js";
import { Nav } from "./nav.js";
import { TextPane, showProject, showSheet } from "./panes.js";

export const PROJECT = "project.toml";
// In ms: a half-typed value is no error yet, and other positions wait until the typing pauses.
const [ERROR_DELAY, TYPING_PAUSE, POLL] = [450, 350, 2000];

export class Workspace {
  file = "";
  asText = false;
  /** @type {Listing} */ listing = { title: "", faulty: false, chapters: [], positions: [], problems: [] };
  /** @type {Shown | null} */ #shown = null;
  /** @type {Form | TextPane | null} */ #pane = null;
  /** @type {Draft | null} */ #draft = null;
  /** Left by an earlier page. @type {Draft[]} */ #earlier = [];
  #timers = { errors: 0, poll: 0 };
  #stamp = "";
  /** How many files were asked for, and the last of them that has come. */
  #turn = 0;
  #answered = 0;
  #isLost = false;

  /** @param {string} project */
  constructor(project) {
    /** @type {import("./draft.js").Surroundings} */
    this.around = {
      send: (request) => ask("save", request),
      storage: localStorage,
      prefix: `calcdoc-draft ${project} `,
      tell: (draft, shown) => (shown ? this.#saved(draft, shown) : this.#ended(draft)),
    };
    this.nav = new Nav(byId("positions"), (file, target) => this.act(() => this.move(file, target)));
  }

  get row() {
    return this.listing.positions.find((row) => row.file === this.file);
  }

  get unsaved() {
    return [...this.#earlier, this.#draft].flatMap((draft) => (draft?.pending ? [draft] : []));
  }

  async recover() {
    this.#earlier = recovered(localStorage, this.around);
    await Promise.all(this.#earlier.map((draft) => draft.save()));
    if (this.#earlier.length > this.unsaved.length) notify("Ihre letzte Eingabe ist jetzt gespeichert.");
  }

  /** Runs once all that was typed is on disk, and shows its error. @param {() => unknown} action */
  async act(action) {
    // An emptied field reports itself only when it is left.
    if (document.activeElement?.matches("#form input[type=text], #form textarea")) document.activeElement.dispatchEvent(new Event("change"));
    await this.#draft?.save();
    try {
      if (this.#draft?.pending) notify("Zuerst muss die letzte Eingabe gespeichert oder verworfen werden.", true);
      else await action();
    } catch (error) {
      notify(errorText(error), true);
      if (!(error instanceof Refusal)) console.error(error);
    }
    this.#showAddress();
  }

  /** @param {string} file @param {import("./nav.js").Target} target */
  async move(file, target) {
    await ask("move", { file, ...target });
    await (this.file === PROJECT ? this.reload() : this.poll());
  }

  /** Opens a file as it is on disk. @param {string} file @param {{focus?: boolean | string}} [options] `focus` may name a key. */
  async reload(file = this.file, { focus = false } = {}) {
    const turn = ++this.#turn;
    /** @type {Opened} */
    const opened = await ask("open", { file }).finally(() => (this.#answered = Math.max(this.#answered, turn)));
    // Whatever was typed while the answer was on its way belongs to the form that is still there.
    if (turn !== this.#turn || (file === this.file && this.#draft?.pending)) return;
    if (this.#draft?.pending) this.#earlier.push(this.#draft);
    const [isSame, holder] = [file === this.file, byId("form")];
    const [earlier, scrolled] = [this.#pane, holder.scrollTop];
    const active = holder.contains(document.activeElement) ? document.activeElement?.closest("[data-key]") : null;
    const draft = (this.#draft = new Draft(opened, this.around));
    this.file = file;
    const element = h("div");
    fill(holder, element);
    if (opened.fields && opened.data && !this.asText) {
      const entries = async (/** @type {string} */ name) => (await ask("entries", { name, file })).entries;
      const form = new Form(element, { ...opened, fields: opened.fields }, (change) => this.#typed(draft.change(change)), entries);
      if (isSame && earlier instanceof Form && earlier.unfolded.size) Object.assign(form, { unfolded: earlier.unfolded }).draw();
      this.#pane = form;
    } else this.#pane = new TextPane(element, opened, (text) => this.#typed(draft.write(text)));
    holder.scrollTop = isSame ? scrolled : 0;
    if (!isSame) byId("desk").scrollTop = 0;
    if (!isSame && !opened.sheet) showSheet(opened.sound ?? "");
    byId("kind").textContent = opened.fields?.label ?? "";
    this.#show(opened, 0);
    this.#showAddress();
    this.#showList();
    const key = isSame && active instanceof HTMLElement ? active.dataset.key : undefined;
    if (focus || key) this.#pane.focus(typeof focus === "string" ? focus : (key ?? ""));
    if (!isSame) byId("positions").querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
    await this.poll();
  }

  /** Asks for the list, again and again while positions are being computed. It also notices other programs' changes. */
  async poll() {
    clearTimeout(this.#timers.poll);
    const [draft, version] = [this.#draft, this.#draft?.state.version];
    let delay = POLL;
    try {
      const answer = await ask("overview", { file: this.file, stamp: this.#stamp });
      this.#isLost = false;
      this.#stamp = answer.stamp;
      delay = answer.left ? 0 : POLL;
      for (const name of ["undo", "redo"]) {
        const words = `${name === "undo" ? "Rückgängig (Strg+Z)" : "Wiederholen (Strg+Y)"}${answer[name] && `: ${answer[name]}`}`;
        Object.assign(byId(name), { disabled: !answer[name], title: words });
      }
      if (answer.list) this.listing = answer.list;
      if (answer.list) this.#showList();
      if (answer.list && !answer.left) await this.#follow(draft, version, answer.version);
      for (const each of this.unsaved) if (each.error && !(each.error instanceof Refusal)) each.save();
    } catch (error) {
      this.#isLost = !(error instanceof Refusal);
    }
    this.#showState();
    clearTimeout(this.#timers.poll);
    this.#timers.poll = setTimeout(() => this.poll(), this.#draft?.pending ? POLL : delay);
  }

  /**
   * The open file, or what it depends on, may have changed.
   * @param {Draft | null} draft As it was when the server was asked, at the version `known`.
   * @param {string | undefined} known @param {string | null} version
   */
  async #follow(draft, known, version) {
    const isBusy = () => draft !== this.#draft || draft?.pending || draft?.state.version !== known || this.#answered < this.#turn;
    if (!draft || isBusy() || (version !== known && document.querySelector("dialog[open]"))) {
      this.#stamp = ""; // so that the next answer is looked at again
      return;
    }
    if (version === "") return this.reload(PROJECT);
    if (version !== known) {
      notify("Die Datei wurde außerhalb geändert und ist neu geladen.");
      return this.reload();
    }
    const opened = await ask("open", { file: this.file });
    if (isBusy() || opened.version !== known) return;
    if (opened.form !== this.#shown?.form && this.#pane instanceof Form) return this.reload();
    this.#show(opened, 0);
  }

  /** @param {Promise<void>} saving */
  #typed(saving) {
    for (const timer of Object.values(this.#timers)) clearTimeout(timer);
    byId("state").textContent = "Wird gespeichert …";
    return saving;
  }

  /** @param {Draft} draft @param {Shown} shown */
  #saved(draft, shown) {
    if (draft !== this.#draft) return;
    if (this.#pane instanceof Form && this.#pane.units !== shown.units) Object.assign(this.#pane, { units: shown.units }).draw();
    this.#show(shown, ERROR_DELAY);
  }

  /** @param {Draft} draft */
  #ended(draft) {
    if (draft.conflict && !document.querySelector("dialog.conflict")) this.#decide(draft);
    if (!draft.pending) this.#isLost = false;
    this.#showState();
    clearTimeout(this.#timers.poll);
    this.#timers.poll = setTimeout(() => this.poll(), draft.pending ? POLL : TYPING_PAUSE);
  }

  /** @param {Draft} draft */
  #decide(draft) {
    if (draft.conflict) showConflict(draft.conflict, () => draft.insist().then(() => this.act(() => this.reload())), () => this.#discard(draft));
  }

  /** @param {Draft} draft */
  #discard(draft) {
    draft.discard();
    this.act(() => this.reload().catch(() => this.reload(PROJECT)));
  }

  /** @param {Shown} shown @param {number} errorDelay */
  #show(shown, errorDelay) {
    this.#shown = shown;
    if (this.file === PROJECT) this.#showList();
    else if (shown.sheet) showSheet(shown.sheet);
    const showErrors = () => {
      this.#pane?.show(shown.problems);
      const isStale = this.file.startsWith("positions/") && !shown.sheet;
      byId("desk").classList.toggle("stale", isStale);
      const words = byId("paper").firstChild ? "Letzter fehlerfreier Stand, ohne Ihre jetzige Eingabe. " : "Das Blatt erscheint, sobald die Fehler behoben sind. ";
      const toError = () => byId("form").querySelector(".problem")?.scrollIntoView({ block: "center" });
      fill(byId("stale"), isStale && words, isStale && button("Zum Fehler", toError, { class: "link" }));
    };
    clearTimeout(this.#timers.errors);
    if (shown.problems.length && errorDelay) this.#timers.errors = setTimeout(showErrors, errorDelay);
    else showErrors();
    document.body.dataset.version = shown.version;
  }

  #showList() {
    const { listing } = this;
    const id = this.#shown?.data?.id ?? this.row?.id;
    this.nav.show(listing, this.file, /** @type {HTMLInputElement} */ (byId("sought")).value);
    if (this.file === PROJECT) showProject(listing, this.#shown?.data ?? {}, this.#shown?.sheet ?? null);
    byId("project").textContent = listing.title;
    document.title = `${listing.title} – calcdoc`;
    byId("subject").textContent = this.file === PROJECT ? "Projekt" : id ? `Pos. ${id}` : this.file;
    byId("kind").hidden = byId("position-tools").hidden = !this.file.startsWith("positions/");
    byId("as-text").ariaPressed = String(this.#pane instanceof TextPane);
  }

  search() {
    this.#showList();
  }

  #showAddress() {
    if (this.file) history.replaceState(null, "", `#${encodeURIComponent(this.file)}`);
  }

  #showState() {
    const stuck = this.unsaved.find((draft) => draft.conflict || draft.error);
    const state = stuck ? "Nicht gespeichert" : this.#isLost ? "Keine Verbindung" : this.unsaved.length ? "Wird gespeichert …" : "Gespeichert";
    Object.assign(byId("state"), { textContent: state, className: stuck || this.#isLost ? "alarm" : "" });
    const banner = byId("banner");
    const words = stuck?.conflict
      ? `${stuck.state.file} hat zwei Fassungen; Ihre Eingabe ist noch nicht gespeichert.`
      : stuck?.error instanceof Refusal
        ? `Nicht gespeichert: ${stuck.error.message}`
        : stuck || this.#isLost
          ? "calcdoc antwortet nicht. Ihre Eingaben bleiben in diesem Browser. Starten Sie calcdoc edit wieder und öffnen Sie die neue Adresse; dann werden sie gespeichert."
          : "";
    if (banner.firstChild?.textContent === words) return;
    const choices = stuck?.conflict
      ? [button("Beide zeigen", () => this.#decide(stuck))]
      : stuck?.error instanceof Refusal
        ? [button("Erneut versuchen", () => stuck.save()), button("Eingabe verwerfen", () => this.#discard(stuck))]
        : [];
    fill(banner, words, ...choices);
  }
}
