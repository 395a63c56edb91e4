// Following symbols to their steps, and showing the ticks.
const $ = (id) => document.getElementById(id);
const main = document.querySelector("main");
const items = new Map();
const positions = new Map();
const itemsOfPart = new WeakMap();
const trail = [];
const sheets = new Map();
let chosen = null;
let draft = null; // the id of the remark that the field in the panel edits

const reviewer = () => $("reviewer").value.trim();
// Even reading `localStorage` may throw, so that is left to the keeper's calls.
const keeper = new Keeper({ getItem: (key) => localStorage.getItem(key), setItem: (key, text) => localStorage.setItem(key, text) });
const marks = keeper.marks;
const desk = { marks, items, keeper, reviewer, sheetOf: (position) => sheets.get(position) ?? "", linkTo, keep };
const nameless = { ticks: new Set(), remarks: new Set() };

function addCheckboxes(part) {
  for (const place of part.querySelectorAll("[data-id]:not(td)")) {
    const box = element("input", { type: "checkbox", className: "tick", title: "geprüft" });
    box.setAttribute("aria-label", `${place.dataset.id} geprüft`);
    (place.cells?.[0] ?? place).prepend(box);
  }
}

function readPart(part) {
  const data = part.querySelector("script[data-items]");
  if (!data) return null;
  addCheckboxes(part);
  const own = new Map(Object.entries(JSON.parse(data.textContent)));
  for (const item of own.values()) Object.assign(item, { position: data.dataset.items, places: [] });
  // The sheets drop invisible characters, also from the name in a check's id.
  const visible = (id) => id.replace(/[\p{Cc}\p{Cf}\ufe00-\ufe0f]/gu, "");
  const recorded = new Map([...own.keys()].map((id) => [visible(id), id]));
  const order = new Set();
  for (const place of part.querySelectorAll("[data-id]")) {
    if (!own.has(place.dataset.id)) place.dataset.id = recorded.get(visible(place.dataset.id));
    own.get(place.dataset.id).places.push(place);
    order.add(place.dataset.id);
  }
  return { position: data.dataset.items, sheet: data.dataset.checksum, own: [...order].map((id) => [id, own.get(id)]) };
}

function readPage() {
  items.clear();
  positions.clear();
  sheets.clear();
  for (const part of main.children) {
    if (!itemsOfPart.has(part)) itemsOfPart.set(part, readPart(part));
    const found = itemsOfPart.get(part);
    for (const [id, item] of found?.own ?? []) items.set(id, item);
    if (found) positions.set(found.position, found.own.map(([id]) => id));
    if (found) sheets.set(found.position, found.sheet);
  }
  const { checksums = {}, formerly = {} } = JSON.parse($("kept")?.textContent ?? "{}");
  for (const [position, sheet] of Object.entries(checksums)) sheets.set(position, sheet);
  for (const [id, item] of items) item.formerly = formerly[id];
  const title = $("overview")?.dataset.title;
  if (title !== undefined) {
    document.title = `${title} – Prüfansicht`;
    const last = keeper.restore(`calcdoc ${location.pathname} ${title}`);
    $("reviewer").value ||= last;
  }
  if ($("marks")) keeper.load($("marks").textContent);
  followRenamedChecks();
  choose(items.has(chosen) ? chosen : null);
}

// A check's id holds its name. Under a new one it is known by its fingerprint, which names its inputs.
function followRenamedChecks() {
  const orphans = marks.file().ticks.filter(({ step }) => !items.has(step) && step.includes(":"));
  const unticked = [...items].filter(([id, item]) => !marks.ticks.has(id) && item.inputs.length);
  const byFingerprint = new Map(unticked.map(([id, item]) => [item.fingerprint, id]));
  const ticks = orphans.map((each) => ({ ...each, step: byFingerprint.get(each.fingerprint) })).filter(({ step }) => step);
  for (const known of [marks, keeper.saved]) known.merge({ ticks, remarks: [], answers: [] });
}

const holding = (id) => marks.ticksOf(id).filter((each) => isAbout(each, items.get(id)));
const isOwnTick = (id) => holding(id).some((each) => each.reviewer === reviewer());

function stateOf(id) {
  return holding(id).length ? "ticked" : marks.ticksOf(id).length ? "lapsed" : "open";
}

function behind(id) {
  const found = new Set([id]);
  for (const each of found) for (const input of items.get(each).inputs) if (items.has(input)) found.add(input);
  return found;
}

function linkTo(id, withValue) {
  const item = items.get(id);
  if (!item) return `${id} (entfallen)`;
  const link = element("a", { href: "#", innerHTML: item.name });
  link.dataset.step = id;
  if (!withValue || item.position !== items.get(chosen)?.position) link.prepend(`Pos. ${item.position}: `);
  if (withValue) link.append(item.value);
  return link;
}

function choose(id) {
  for (const lit of main.querySelectorAll(".feeds, .chosen")) lit.classList.remove("feeds", "chosen");
  chosen = id;
  $("help").hidden = id !== null;
  $("details").hidden = id === null;
  if (id !== null) {
    for (const each of behind(id)) {
      for (const place of items.get(each).places) place.classList.add(each === id ? "chosen" : "feeds");
    }
    showDetails(id, items.get(id));
  }
  showMarks();
}

function showDetails(id, item) {
  const list = (ids) => ids.map((each) => element("li", {}, linkTo(each, true)));
  $("back").disabled = trail.length === 0;
  $("name").innerHTML = item.name;
  $("name").prepend(`Pos. ${item.position}: `);
  $("name").append(item.value);
  $("about").innerHTML = item.label;
  $("about").append(`\n${item.origin}`);
  $("line").textContent = item.places.at(-1).closest(".further") ? item.places.at(-1).lastChild.textContent : "";
  $("inputs").replaceChildren(...list(item.inputs));
  $("users").replaceChildren(...list([...items].filter(([, other]) => other.inputs.includes(id)).map(([key]) => key)));
}

function jumpTo(id, from) {
  if (!items.has(id)) return;
  if (from && from !== id) trail.push(from);
  choose(id);
  const place = items.get(id).places[0];
  place.closest("details")?.setAttribute("open", "");
  place.scrollIntoView({ block: "center" });
}

function progressOf(ids) {
  const count = (state) => ids.filter((id) => stateOf(id) === state).length;
  return `${count("ticked")} von ${ids.length}` + (count("lapsed") ? `, ${count("lapsed")} verfallen` : "");
}

function showMarks() {
  const placed = placedRemarks(desk);
  const open = new Set(placed.filter(({ remark }) => !remark.closed).map(({ step }) => step));
  for (const [id, item] of items) {
    const [state, own, remarked] = [stateOf(id), isOwnTick(id), open.has(id)];
    if (item.shown === state + own + remarked) continue;
    item.shown = state + own + remarked;
    for (const place of item.places) {
      for (const name of ["ticked", "lapsed"]) place.classList.toggle(name, state === name);
      place.classList.toggle("remarked", remarked);
      if (place.tagName !== "TD") Object.assign(place.querySelector("input.tick"), { checked: own, indeterminate: state === "ticked" && !own });
    }
  }
  $("progress").textContent = `Geprüft: ${progressOf([...items.keys()])}`;
  for (const cell of main.querySelectorAll("[data-progress]")) {
    const text = progressOf(positions.get(cell.dataset.progress) ?? []);
    if (cell.textContent !== text) cell.textContent = text;
  }
  $("save").classList.toggle("unsaved", keeper.hasUnsaved());
  showRemarks(placed);
  if (chosen === null) return;
  $("tick").checked = isOwnTick(chosen);
  const by = (each) => signed(each.reviewer, each.time) + (holding(chosen).includes(each) ? "" : ": Haken verfallen");
  $("ticked-by").textContent = marks.ticksOf(chosen).map((each) => `(${by(each)})`).join(" ");
  const own = ownDraft(desk, chosen);
  draft = own?.id;
  if ($("remark").value !== (own?.text ?? "")) $("remark").value = own?.text ?? "";
  $("step-remarks").replaceChildren(...placed.filter(({ step }) => step === chosen).map((each) => remarkCard(desk, each)));
}

function showRemarks(placed) {
  const open = placed.filter(({ remark }) => !remark.closed).length;
  Object.assign($("open-remarks"), { hidden: !placed.length, textContent: `Offene Bemerkungen: ${open}` });
  if (!$("remarks")) return;
  $("remarks").hidden = placed.length === 0;
  $("remark-list").replaceChildren(...(placed.length ? remarksByPosition(desk, placed) : []));
}

function keep() {
  keeper.store(reviewer());
  showMarks();
}

function tick(ids, on) {
  for (const id of ids) {
    if (on === isOwnTick(id)) continue;
    marks.tick(id, reviewer(), on ? items.get(id).fingerprint : "");
    if (!reviewer()) nameless.ticks.add(id);
  }
  keep();
}

// What was marked in this tab before a name was typed belongs to that name.
function signNameless() {
  if (!reviewer()) return;
  for (const id of nameless.remarks) marks.amend(id, "", { reviewer: reviewer() });
  for (const id of nameless.ticks) {
    const { fingerprint } = marks.ticks.get(id).get("");
    marks.tick(id, "", "");
    if (fingerprint) marks.tick(id, reviewer(), fingerprint);
  }
  const count = nameless.remarks.size + nameless.ticks.size;
  for (const ids of Object.values(nameless)) ids.clear();
  if (count) keep();
}

function say(message) {
  $("message").textContent = message;
  $("message").hidden = !message;
}

document.addEventListener("click", (event) => {
  const nearest = (name) => event.target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
  if (event.target.matches("input.tick")) {
    tick([nearest("id")], event.target.checked);
  } else if (nearest("step") && nearest("step") !== nearest("id")) {
    event.preventDefault();
    jumpTo(nearest("step"), nearest("id") ?? chosen);
  } else if (items.has(nearest("id"))) {
    choose(nearest("id"));
  } else if (event.target.id === "print-report") {
    document.body.classList.add("report");
    print();
  } else if (nearest("tick-position")) {
    tick(positions.get(nearest("tick-position")), true);
  } else if (nearest("position")) {
    $(`pos-${nearest("position")}`)?.scrollIntoView();
  }
});
document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
addEventListener("beforeunload", (event) => keeper.isAtRisk() && event.preventDefault());
addEventListener("afterprint", () => document.body.classList.remove("report"));
addEventListener("storage", (event) => {
  if (event.key !== keeper.key) return;
  keeper.store();
  showMarks();
});
// On a phone the sheets shrink to the screen. 690 px are a sheet with its column of ticks.
new ResizeObserver(() => main.style.setProperty("--fit", Math.min(1, main.clientWidth / 690))).observe(main);

$("back").onclick = () => jumpTo(trail.pop());
$("close").onclick = () => choose(null);
$("tick").onchange = () => tick([chosen], $("tick").checked);
$("tick-behind").onclick = () => tick(behind(chosen), true);
$("reviewer").oninput = keep;
$("reviewer").onchange = signNameless;
$("remark").oninput = () => {
  const [item, text] = [items.get(chosen), $("remark").value];
  if (draft) marks.amend(draft, reviewer(), { text });
  else draft = marks.remark(chosen, item, desk.sheetOf(item.position), reviewer(), text).id;
  if (!reviewer()) nameless.remarks.add(draft);
  keep();
};
$("next").onclick = () => {
  const ids = [...items.keys()];
  const start = ids.indexOf(chosen) + 1;
  jumpTo([...ids.slice(start), ...ids.slice(0, start)].find((id) => stateOf(id) !== "ticked"), chosen);
};
$("save").onclick = () => {
  const href = URL.createObjectURL(new Blob([keeper.save()], { type: "application/json" }));
  element("a", { href, download: reviewFileName(reviewer()) }).click();
  const unsent = placedRemarks(desk).filter(({ remark }) => !remark.closed && keeper.unsent(remark.id).trim());
  say(unsent.length ? `Nicht in der Datei, da nicht abgeschickt: Antwort zu Nr. ${unsent.map(({ number }) => number).join(", ")}.` : "");
  showMarks();
};
$("load").onclick = () => $("file").click();
$("file").onchange = async () => {
  if (!$("file").files.length) return;
  say(keeper.load(await $("file").files[0].text()));
  $("file").value = "";
  followRenamedChecks();
  keep();
  choose(chosen);
};

readPage();
