// Elements are built from text nodes, so users' text can never become markup.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, any>} [attributes] A function listens: `onclick`.
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} text @param {(event: MouseEvent) => unknown} onclick @param {Record<string, any>} [more] */
export const button = (text, onclick, more = {}) => h("button", { type: "button", onclick, ...more }, text);

/** @param {string} name Of a class in icons.css. @param {string} label @param {() => unknown} onclick */
export const iconButton = (name, label, onclick, disabled = false) =>
  button("", onclick, { class: `icon ${name}`, "aria-label": label, title: label, disabled });

/** @param {Element} within @returns {HTMLElement[]} */
export function focusable(within) {
  const all = /** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll("input, select, textarea, button, a"));
  return [...all].filter((each) => each.offsetParent && !each.matches(":disabled, [tabindex='-1']"));
}

let count = 0;
export const freshId = () => `field-${++count}`;
