import assert from "node:assert/strict";
import { test } from "node:test";

import { Refusal } from "../../templates/editor/api.js";
import { matching } from "../../templates/editor/combo.js";
import { apply, fits, isAlike, keyPath, nextId, removedWith, typedValue, usualUnit } from "../../templates/editor/data.js";
import { Draft, recovered } from "../../templates/editor/draft.js";
import { parts, stepTarget } from "../../templates/editor/nav.js";

const set = (key, value) => ({ op: "set", key, value });

test("a bare number gets the unit of its field in the project's system", () => {
  const load = { like: { line: "2 kN/m", point: "2 kN" } };
  assert.equal(usualUnit(load, "line", "kg-cm"), "kg/m");
  assert.equal(usualUnit({ like: "1,5 t" }, "", "kN-m"), "kN");
  assert.equal(usualUnit({ like: "5 kN", ownUnit: true }, "", "kg-cm"), "kN");
  assert.equal(usualUnit({ like: "0,85 kN/m²" }, "", "kg-cm"), "kN/m²");
  const typed = ["4,5", "4,", "-3", "45 cm", "=l/2", "2,1e6"].map((text) => typedValue({}, text, "m"));
  assert.deepEqual(typed, ["4,5 m", "4 m", "-3 m", "45 cm", "=l/2", "2,1e6"]);
  assert.deepEqual(["kg/cm2", "kN/m", "kN"].map((unit) => isAlike(unit, "N/mm²")), [true, false, false]);
  assert.equal(typedValue({}, "35", "°"), "35°");
  assert.deepEqual(["2", "=n"].map((text) => typedValue({ number: true }, text, "")), [2, "=n"]);
  assert.equal(typedValue({ examples: [{ value: "none", text: "keine" }] }, "Keine", ""), "none");
});

test("changes make and remove the tables around them, but never a row", () => {
  const data = { loads: [{ kind: "line" }], values: { a: 1, b: 2 } };
  apply(data, set(["section", "web", "height"], "1 m"));
  apply(data, { op: "rename", key: ["values", "a"], value: "c" });
  assert.equal(JSON.stringify(data), '{"loads":[{"kind":"line"}],"values":{"c":1,"b":2},"section":{"web":{"height":"1 m"}}}');
  assert.deepEqual(removedWith(data, ["section", "web", "height"]), ["section"]);
  assert.deepEqual(removedWith(data, ["section", "web", "height"], new Set(["section.web"])), ["section", "web", "height"]);
  assert.equal(keyPath(removedWith(data, ["loads", 0, "kind"])), "loads[1].kind");
});

test("a key fits by the keywords beside it, also German ones and defaults", () => {
  const fields = [{ name: "kind", default: "line", options: [{ value: "line", text: "Streckenlast" }, { value: "point", text: "Einzellast" }] }];
  const spacing = { when: [{ kind: ["point"] }, { kind: ["line"], ref: true }] };
  const tables = [{}, { ref: "1.A" }, { kind: "einzellast" }];
  assert.deepEqual(tables.map((table) => fits(spacing, fields, table)), [false, true, true]);
  assert.ok(fits(spacing, fields, {}, ["ref"]));
});

test("lists are searched by value and remark, and ids count on", () => {
  const entries = [["HEB 200", ""], ["B1", "Büroflächen"], ["IPE 200", ""]];
  assert.deepEqual(matching(entries, "ipe200"), [["IPE 200", ""]]);
  assert.deepEqual(matching(entries, "b").map(([value]) => value), ["B1", "HEB 200"]);
  assert.equal(matching(entries, "buero")[0][0], "B1");
  assert.deepEqual([nextId("D2", ["D3"]), nextId("2.1", []), nextId("W", [])], ["D4", "2.2", "W1"]);
});

test("a step moves a position within its chapter and then into the next", () => {
  const positions = ["1", "2", "3", "4"].map((id) => ({ id, file: id }));
  const all = parts({ positions, chapters: [{ title: "A", positions: ["2", "1", "9"] }, { title: "B", positions: ["3"] }] });
  assert.deepEqual(all.map((part) => part.rows.map((row) => row.id)), [["2", "1"], ["3"], ["4"]]);
  assert.deepEqual(stepTarget(all, "2", 1), { chapter: 0, before: null });
  assert.deepEqual(stepTarget(all, "1", 1), { chapter: 1, before: "3" });
  assert.deepEqual(stepTarget(all, "3", -1), { chapter: 0, before: null });
  assert.equal(stepTarget(all, "2", -1), null);
});

/** A server that appends each value to the text, unless `fail` has an error for the request. */
function surroundings(fail = () => null) {
  const [requests, storage] = [[], Object.create({
    setItem(name, text) { this[name] = text; },
    getItem(name) { return this[name]; },
    removeItem(name) { delete this[name]; },
  })];
  async function send(request) {
    requests.push(structuredClone(request));
    await Promise.resolve();
    if (fail(request)) throw fail(request);
    const text = request.text + request.changes.map((change) => change.value).join("");
    return { text, version: `v:${text}` };
  }
  return { send, storage, requests, prefix: "p ", tell() {} };
}

const start = { file: "f", version: "v:", text: "" };

test("strokes during a save follow it as one request", async () => {
  const around = surroundings();
  const draft = new Draft(start, around);
  await Promise.all(["a", "ab", "abc"].map((value) => draft.change(set(["title"], value))));
  assert.deepEqual(around.requests.map(({ version, changes }) => [version, changes[0].value]), [["v:", "a"], ["v:a", "abc"]]);
  assert.deepEqual([draft.pending, Object.keys(around.storage)], [false, []]);
});

test("what could not be sent survives the page, and the doubtful request is repeated as it was", async () => {
  let isDown = true;
  const around = surroundings(() => isDown && new TypeError("down"));
  const draft = new Draft(start, around);
  await draft.change(set(["x"], "1"));
  await draft.change(set(["x"], "2"));
  isDown = false;
  around.requests.length = 0;
  const [again] = recovered(around.storage, around);
  await again.save();
  assert.deepEqual(around.requests.map(({ changes }) => changes.map((change) => change.value)), [["1"], ["2"]]);
  assert.deepEqual(Object.keys(around.storage), []);
});

test("a refused value is kept until it is corrected", async () => {
  const around = surroundings(({ changes }) => changes[0].value === "σ" && new Refusal([]));
  const draft = new Draft(start, around);
  await draft.change(set(["x"], "σ"));
  assert.ok(draft.pending && draft.error instanceof Refusal);
  await draft.change(set(["x"], "s"));
  assert.deepEqual([draft.pending, draft.error, draft.state.text], [false, null, "s"]);
});
