import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Keeper, reviewFileName } from "../../templates/review/keeping.mjs";
import { Marks, positionOf, readReview, whereabouts } from "../../templates/review/marks.mjs";

const cases = JSON.parse(readFileSync(new URL("marks-cases.json", import.meta.url), "utf8"));
const ITEM = { position: "2", fingerprint: "f", subject: "", title: "", about: "l = 4 m", inputs: [] };
const FIRST = { marks: { "2.l": { fingerprint: "f", remark: "Maß?", reviewer: "A", time: "2026-01-01T00:00:00.000Z" } } };
const fileOf = (remark) => ({ format: 2, ticks: [], remarks: [{ ...cases.blank, ...remark }], answers: [] });

function storageOf(entries = new Map()) {
  return { getItem: (key) => entries.get(key) ?? null, setItem: (key, text) => entries.set(key, text) };
}

function tabOn(storage) {
  const keeper = new Keeper(storage);
  keeper.restore("page");
  return keeper;
}

for (const { name, remark, items, expected } of cases.whereabouts) {
  test(`a remark's whereabouts: ${name}`, () => {
    const known = new Map(Object.entries(items).map(([id, item]) => [id, { ...item, position: positionOf(id) }]));
    assert.deepEqual(Object.values(whereabouts({ ...cases.blank, ...remark }, known)), expected);
  });
}

for (const { name, copies, expected } of cases.merging) {
  test(`merging in any order: ${name}`, () => {
    for (const order of [copies, copies.toReversed()]) {
      const marks = new Marks();
      for (const copy of order) marks.merge(fileOf(copy));
      assert.deepEqual(marks.written(), [{ ...marks.written()[0], ...expected }]);
    }
  });
}

test("only its writer closes a remark, and only one's own tick is taken away", () => {
  const marks = new Marks();
  const { id } = marks.remark("2.l", ITEM, "", "A", "nicht freigeben");
  marks.tick("2.l", "A", "f");
  marks.amend(id, "B", { closed: true });
  marks.tick("2.l", "B", "");
  assert.equal(marks.remarks.get(id).closed, false);
  assert.deepEqual(marks.ticksOf("2.l").map((tick) => tick.reviewer), ["A"]);
});

test("a change wins over a mark from a clock that runs ahead", () => {
  const [marks, ahead] = [new Marks(), { step: "2.l", reviewer: "A", fingerprint: "f", time: "2999-01-01T00:00:00.000Z" }];
  const file = { format: 2, ticks: [ahead], remarks: [], answers: [] };
  marks.merge(file);
  marks.tick("2.l", "A", "");
  assert.equal(marks.merge(file), false);
  assert.deepEqual(marks.ticksOf("2.l"), []);
});

test("two tabs that hear nothing of each other keep both their marks", () => {
  const storage = storageOf();
  const tabs = [tabOn(storage), tabOn(storage)];
  tabs.forEach((tab, index) => {
    tab.marks.remark("2.l", ITEM, "", "A", `Tab ${index}`);
    tab.store("A");
  });
  assert.deepEqual(tabOn(storage).marks.written().map((remark) => remark.text).sort(), ["Tab 0", "Tab 1"]);
  assert.equal(JSON.parse(tabs[0].save()).remarks.length, 2);
  assert.deepEqual(tabs.map((tab) => tab.hasUnsaved()), [false, true]);
});

test("what the first release left in the browser or in a file is read", () => {
  const keeper = new Keeper(storageOf(new Map([["page", JSON.stringify({ reviewer: "A", ...FIRST })]])));
  assert.equal(keeper.restore("page"), "A");
  assert.equal(keeper.load(JSON.stringify({ format: 1, ...FIRST })), "");
  assert.deepEqual(keeper.marks.written().map(({ id, reviewer }) => [id, reviewer]), [["2.l\nMaß?", "A"]]);
});

test("a wrong or newer file is refused, and a storage that fails is noticed", () => {
  for (const file of [null, {}, { format: 1, marks: { a: 1 } }, fileOf({ closed: "ja" })]) assert.throws(() => readReview(file), /keine Prüfdatei/);
  assert.throws(() => readReview({ format: 3 }), /neueren Version/);
  const refuse = () => assert.fail("no storage");
  const keeper = tabOn({ getItem: refuse, setItem: refuse });
  keeper.store("A");
  assert.equal(keeper.works, false);
});

test("a review file is named for its reviewer", () => {
  assert.deepEqual(["", "Prüfstelle A/2"].map(reviewFileName), ["review.json", "review-Prüfstelle-A-2.json"]);
});
