// A searchable list below a text field. Whatever is typed stays allowed.

import { folded } from "./data.js";
import { byId, fill, h } from "./dom.js";

/** @typedef {[string, string]} Entry A value and a remark. */
/** @typedef {{entries: Promise<Entry[]>, from: number} | null} Offer `from` is where the word to complete starts. */

const MOST_SHOWN = 80;

/** @param {Entry[]} entries @param {string} typed Those that start with it come first. */
export function matching(entries, typed) {
  const words = typed.split(/\s+/).map(folded);
  const found = entries.filter(([value, remark]) => words.every((word) => folded(value + remark).includes(word)));
  /** @param {Entry} entry */
  const rank = ([value]) => (folded(value).startsWith(folded(typed)) ? 0 : 1);
  return found.sort((a, b) => rank(a) - rank(b));
}

/** @param {HTMLInputElement} input @param {() => Offer} offer @param {boolean} opensOnClick */
export function combo(input, offer, opensOnClick) {
  const list = byId("offers");
  /** @type {Entry[]} */
  let shown = [];
  let [active, from, turn] = [-1, 0, 0];
  const isOpen = () => input.ariaExpanded === "true";

  function close() {
    turn++;
    if (isOpen()) list.hidden = true;
    input.ariaExpanded = "false";
    input.removeAttribute("aria-activedescendant");
  }

  /** @param {boolean} narrowed */
  async function open(narrowed) {
    const [offered, mine] = [offer(), ++turn];
    const entries = (await offered?.entries) ?? [];
    if (mine !== turn || document.activeElement !== input) return;
    from = offered?.from ?? 0;
    const found = narrowed || from ? matching(entries, input.value.slice(from, from ? caret() : undefined)) : entries;
    if (!found.length) return close();
    const current = narrowed ? -1 : found.findIndex(([value]) => value === input.value);
    const first = Math.max(0, current - MOST_SHOWN / 2);
    shown = found.slice(first, first + MOST_SHOWN);
    const options = shown.map(([value, remark], index) =>
      h("div", { role: "option", id: `offer-${index}`, onclick: () => take(index) }, h("b", {}, value), h("span", {}, remark)),
    );
    const more = found.length - shown.length;
    fill(list, ...options, more > 0 && h("p", {}, `${more} weitere; tippen Sie, um zu suchen.`));
    place(list, input);
    input.ariaExpanded = "true";
    mark(current < 0 ? -1 : current - first);
  }

  const caret = () => input.selectionStart ?? input.value.length;

  /** @param {number} index */
  function mark(index) {
    active = index;
    [...list.children].forEach((option, each) => (option.ariaSelected = String(each === index)));
    list.children[Math.max(index, 0)].scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", index < 0 ? "" : `offer-${index}`);
  }

  /** @param {number} index */
  function take(index) {
    input.setRangeText(shown[index][0], from, from ? caret() : input.value.length, "end");
    input.dispatchEvent(new Event("input"));
    close();
  }

  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("input", () => open(true));
  input.addEventListener("blur", close);
  if (opensOnClick) input.addEventListener("click", () => (isOpen() ? close() : open(false)));
  input.addEventListener("keydown", (event) => {
    const step = event.altKey ? 0 : { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !isOpen()) open(false);
    else if (step) mark(Math.min(Math.max(active + step, 0), shown.length - 1));
    else if (event.key === "Enter" && isOpen() && (active >= 0 || shown.length === 1)) take(Math.max(active, 0));
    else if (["Escape", "Enter"].includes(event.key) && isOpen()) close();
    else return;
    event.preventDefault();
  });
}

/** @param {HTMLElement} list @param {HTMLElement} input */
function place(list, input) {
  const box = input.getBoundingClientRect();
  const isAbove = innerHeight - box.bottom < 280;
  // A press on the list must not take the focus from its field.
  list.onmousedown = (event) => event.preventDefault();
  Object.assign(list.style, {
    left: `${box.left}px`,
    minWidth: `${box.width}px`,
    top: isAbove ? "" : `${box.bottom + 2}px`,
    bottom: isAbove ? `${innerHeight - box.top + 2}px` : "",
  });
  list.hidden = false;
}
