// Modal dialogs, and the short notices at the foot of the window.

import { Refusal, errorText } from "./api.js";
import { button, byId, fill, freshId, h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

let noticeTimer = 0;

/** @param {string} text @param {boolean} [isError] */
export function notify(text, isError = false) {
  const notice = byId("notice");
  notice.textContent = text;
  notice.className = isError ? "alarm" : "";
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.textContent = ""), isError ? 10000 : 5000);
}

/**
 * It closes once `confirm` has ended without an error, unless that gives `false`. An error stays in it.
 * @param {string} title
 * @param {Child[]} content
 * @param {{action?: string, confirm?: () => unknown, cancel?: string, looks?: string, others?: Child[]}} [options]
 */
export function dialog(title, content, { action, confirm, cancel = action ? "Abbrechen" : "Schließen", looks, others = [] } = {}) {
  const [errors, id] = [h("div", { role: "alert" }), freshId()];
  const submit = action ? h("button", { class: "primary" }, action) : null;
  const body = h("div", { class: "body" }, ...content);
  const foot = h("footer", {}, ...others, cancel && button(cancel, () => element.close()), submit);
  const form = h("form", {}, h("h2", { id }, title), body, errors, foot);
  /** @type {HTMLDialogElement} */
  const element = h("dialog", { class: looks, "aria-labelledby": id, onclose: () => element.remove() }, form);
  let isBusy = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isBusy) return;
    isBusy = foot.inert = true;
    fill(errors);
    try {
      if ((await confirm?.()) !== false) element.close();
    } catch (error) {
      if (element.open) fill(errors, ...problemList(error, () => element.close()));
      else notify(errorText(error), true);
    }
    isBusy = foot.inert = false;
    if (element.open && !element.contains(document.activeElement)) submit?.focus();
  });
  document.body.append(element);
  element.showModal();
  return { element, body, submit };
}

/** Each links to its file. @param {unknown} error @param {() => void} onLeave */
export function problemList(error, onLeave) {
  if (!(error instanceof Refusal)) return [h("p", { class: "problem" }, errorText(error))];
  return error.problems.slice(0, 30).map(({ file, cause, remedy }) => {
    const isOpenable = /^(project|positions\/.*|worksheets\/.*)\.toml$/.test(file);
    const link = isOpenable && h("a", { href: `#${encodeURIComponent(file)}`, onclick: onLeave }, file);
    return h("p", { class: "problem" }, link, link && ": ", h("b", {}, cause), ` ${remedy}`);
  });
}

/** @param {string} label @param {HTMLElement} input @param {string} [help] */
export function labelled(label, input, help) {
  input.id = freshId();
  return h("div", { class: "field" }, h("label", { for: input.id }, label), input, help && h("p", { class: "help" }, help));
}

/** @param {string} value @param {Record<string, any>} [more] */
export const textInput = (value = "", more = {}) => h("input", { type: "text", value, autocomplete: "off", ...more });
