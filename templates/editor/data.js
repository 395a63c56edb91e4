// The data of a file as the form sees it. Nothing here touches the page.

/** @param {any} value */
export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {any} table @param {string | number} part */
export const entry = (table, part) =>
  typeof table === "object" && table !== null && Object.hasOwn(table, part) ? table[part] : undefined;

/** @param {any} data @param {Key} key */
export const valueAt = (data, key) => key.reduce(entry, data);

/** As errors name it: loads[2].value. @param {Key} key */
export const keyPath = (key) =>
  key.map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${part}`)).join("").replace(/^\./, "");

/** What the server does to the text. @param {any} data @param {Change} change */
export function apply(data, { op, key, value }) {
  let table = data;
  for (const [depth, part] of key.slice(0, -1).entries()) {
    if (entry(table, part) === undefined) {
      if (value === null) return;
      table[part] = typeof key[depth + 1] === "number" ? [] : {};
    }
    table = table[part];
  }
  const last = key[key.length - 1];
  if (op === "insert") table.splice(last, 0, structuredClone(value));
  else if (op === "move") table.splice(value, 0, ...table.splice(last, 1));
  else if (op === "rename") {
    for (const [name, item] of Object.entries(table)) {
      delete table[name];
      table[name === last ? value : name] = item;
    }
  } else if (value !== null) table[last] = structuredClone(value);
  else if (Array.isArray(table)) table.splice(Number(last), 1);
  else delete table[last];
}

/**
 * What goes with a value: the tables and lists that it would leave empty, but no row.
 * @param {any} data @param {Key} key @param {Set<string>} kept Paths of tables that mean something when empty. @returns {Key}
 */
export function removedWith(data, key, kept = new Set()) {
  const outer = key.slice(0, -1);
  const isAlone = typeof outer.at(-1) === "string" && Object.keys(valueAt(data, outer) ?? {}).length === 1;
  return isAlone && !kept.has(keyPath(outer)) ? removedWith(data, outer, kept) : key;
}

/** @param {unknown} word */
export const folded = (word) =>
  String(word).toLowerCase().replace(/ä/g, "ae").replace(/ö/g, "oe").replace(/ü/g, "ue").replace(/ß/g, "ss").replace(/[\s_-]/g, "");

/** @type {Option[]} */
export const YES_NO = [
  { value: "true", text: "ja", also: ["wahr"] },
  { value: "false", text: "nein", also: ["falsch"] },
];

/** A file may have a keyword in German. @param {Option[] | undefined} options @param {unknown} value */
export const optionFor = (options = [], value) =>
  options.find((option) => String(option.value) === String(value)) ??
  options.find((option) => [option.value, option.text, ...(option.also ?? [])].map(folded).includes(folded(value)));

/** @param {Field[]} fields @param {any} table @param {string} name @returns {string} The keyword that holds, be it the default. */
export function keyword(fields, table, name) {
  const field = fields.find((each) => each.name === name);
  const value = entry(table, name) ?? field?.default;
  return String(optionFor(field?.options ?? YES_NO, value)?.value ?? value);
}

/**
 * Whether a key has a meaning beside the others of its table.
 * @param {Field} field @param {Field[]} fields @param {any} table @param {string[]} chosen Keys that are picked but still empty.
 */
export function fits(field, fields, table, chosen = []) {
  /** @param {[string, any[] | boolean]} demand */
  const holds = ([name, values]) =>
    Array.isArray(values)
      ? values.map(String).includes(keyword(fields, table, name))
      : values === (entry(table, name) !== undefined || chosen.includes(name));
  return conditions(field).some((condition) => Object.entries(condition).every(holds));
}

/** One of them must hold. @param {Field} field @returns {Condition[]} */
export const conditions = (field) => [field.when ?? {}].flat();

const NUMBER = /^([-−+]?\d[\d.,]*)\s*(.*)$/;
/** @type {Record<string, string>} */
const IN_KN = { t: "kN", tm: "kNm", "kg/m": "kN/m", "kg/m²": "kN/m²", "kg/m³": "kN/m³" };
/** @type {Record<string, string>} */
const IN_KG = { kN: "t", kNm: "tm", "kN/m": "kg/m", "kN/m²": "kg/m²" };

/** @param {unknown} text */
export const unitIn = (text) => (typeof text === "string" && NUMBER.exec(text.trim())?.[2]) || "";

/** The unit that a bare number gets. @param {Field} field @param {string} kind Of the load. @param {string} system */
export function usualUnit(field, kind, system) {
  const unit = unitIn(typeof field.like === "object" ? field.like[kind] : field.like);
  if (field.ownUnit) return unit;
  // Loads follow the project. A stress keeps the unit of the rules that ask for it.
  return (system === "kN-m" ? IN_KN[unit] : typeof field.like === "object" && IN_KG[unit]) || unit;
}

/** Whether two units differ only in scale, as kg/cm² and N/mm2 do. @param {string} one @param {string} other */
export function isAlike(one, other) {
  /** @param {string} unit */
  const plain = (unit) => unit.replace(/^(kN|MN|N|kg|kp|Mp|t)/, "F").replace(/[mcd]m/g, "m").normalize("NFKC");
  return plain(one) === plain(other);
}

/** @param {string} text */
export const isBare = (text) => NUMBER.exec(text.trim())?.[2] === "";

/** What goes into the file for what was typed. @param {Field} field @param {string} text @param {string} unit */
export function typedValue(field, text, unit) {
  const known = field.examples?.find((option) => folded(option.text) === folded(text));
  if (known) return known.value;
  if (field.number && /^-?\d{1,9}$/.test(text.trim())) return Number(text);
  if (unit && isBare(text)) return `${text.trim().replace(/[.,]$/, "")}${unit === "°" ? "" : " "}${unit}`;
  return field.lines ? text : text.trim();
}

/** @param {Field} field @param {unknown} value */
export function shownText(field, value) {
  if (typeof value === "number") return String(value).replace(".", ",");
  return field.examples?.find((option) => option.value === value)?.text ?? String(value ?? "");
}

/** A new entry of a list or table. @param {Field} field @returns {any} */
export function blank(field) {
  if (field.shape === "choice") return field.options?.[0].value;
  if (field.shape === "list" && field.item && !field.single) return Array(field.size ?? 1).fill(blank(field.item));
  return (field.shape === "group" && !field.short) || field.shape === "map" ? {} : "";
}

/** The next id after this one that is free: 4 → 5, D2 → D3. @param {string} after @param {string[]} taken */
export function nextId(after, taken) {
  const [, stem, digits] = /^(.*?)(\d*)$/.exec(after) ?? [];
  let number = Number(digits) + 1;
  while (taken.includes(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** The lines of `text` that `other` lacks, by their index. @param {string} text @param {string} other */
export function ownLines(text, other) {
  const left = other.split("\n");
  return text.split("\n").flatMap((line, index) => {
    const found = left.indexOf(line);
    if (found >= 0) left.splice(found, 1);
    return found < 0 ? [index] : [];
  });
}
