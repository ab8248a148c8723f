// The page. Users' text only ever goes into `textContent` and `value`.

import { STILL, compose, listen, shares, zoomAt } from "./stage.js";

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const [input, stage, picture, graph] = ["input", "stage", "picture", "graph"].map(element);
const KINDS = ["vertex", "edge", "face"];
const PAGE = 200;
const client = Math.random().toString(36).slice(2);

const state = {
  /** The input that the picture shows. */
  text: "",
  /** @type {string | null} */
  window: null,
  svg: "",
  summary: "",
  area: [0, 0, 1, 1],
  counts: [0, 0, 0],
  /** The motion that the server is working on, and the one since. */
  sent: STILL,
  waiting: STILL,
  dimension: 0,
  from: 0,
  /** @type {number[] | null} The dimension and the index of a cell. */
  chosen: null,
};

let serial = 0;
/** @type {Record<string, number>} The latest call of each lane. */
const latest = {};

/**
 * A new call replaces the last of its lane, whose answer is then null.
 * @param {string} lane @param {string} action @param {object} [more] @returns {Promise<any>}
 */
async function call(lane, action, more = {}) {
  const own = ++serial;
  if (action !== "progress") latest[lane] = own;
  const body = JSON.stringify({ lane: `${client} ${lane}`, serial: own, action, input: state.text, ...more });
  const answer = await fetch("api", { method: "POST", headers: { "content-type": "application/json" }, body })
    .then((response) => (response.ok ? response.json() : { error: `the request was refused: ${response.statusText}` }))
    .catch(() => ({ error: "the viewer does not answer; is `zeroset view` still running?" }));
  return action === "progress" || latest[lane] === own ? answer : null;
}

/** @param {string} tag @param {string} text */
function make(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** @param {{error?: string, line?: number, column?: number}} answer */
function showError({ error, line, column }) {
  element("error").hidden = !error;
  input.setAttribute("aria-invalid", String(Boolean(line)));
  element("cause").textContent = line ? `Line ${line}, column ${column}: ${error}` : (error ?? "");
  element("place").replaceChildren();
  if (!line || !column) return;
  const characters = [...(input.value.split("\n")[line - 1] ?? ""), " "];
  const part = (/** @type {number} */ from, /** @type {number} */ to) => characters.slice(Math.max(from, 0), to).join("");
  element("place").append(part(column - 21, column - 1), make("mark", part(column - 1, column)), part(column, column + 20));
}

let poll = 0;
let pause = 0;

/** @param {boolean} isBusy */
function setBusy(isBusy) {
  clearInterval(poll);
  stage.setAttribute("aria-busy", String(isBusy));
  element("cancel").hidden = true;
  element("progress").textContent = state.summary;
  if (!isBusy) return;
  const start = Date.now();
  const own = (poll = setInterval(async () => {
    const { progress } = await call("picture", "progress", { input: "" });
    if (poll !== own || stage.ariaBusy !== "true") return;
    element("cancel").hidden = false;
    element("progress").textContent = `${Math.round((Date.now() - start) / 1000)} s: ${progress ?? "working"}`;
  }, 300));
}

function showMotion() {
  const { scale, x, y } = compose(state.sent, state.waiting);
  picture.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
}

/** Draws `text` in the moved window, or in a new one if there is none. @param {string} text @param {string | null} window */
async function draw(text, window) {
  clearTimeout(pause);
  [state.sent, state.waiting] = [compose(state.sent, state.waiting), STILL];
  const pixels = [stage.clientWidth - 112, stage.clientHeight - 140].map((length) => Math.min(8000, Math.max(120, length)));
  const parts = shares(state.sent, state.area);
  // A window keeps its scale when the stage changes its size.
  parts.forEach((part, axis) => {
    const change = state.svg ? pixels[axis] / state.area[axis + 2] : 1;
    if (change !== 1) part[1 - axis] = part[axis] + (part[1 - axis] - part[axis]) * change;
  });
  setBusy(true);
  const answer = await call("picture", "picture", { input: text, window, shares: parts, pixels, graph: graph.checked });
  if (!answer) return;
  showError(answer);
  state.sent = STILL;
  if (!answer.error) {
    const isNew = text !== state.text;
    Object.assign(state, { text, svg: answer.svg, area: answer.area, counts: answer.counts, summary: answer.summary });
    state.window = answer.window ?? window;
    picture.replaceChildren(new DOMParser().parseFromString(answer.svg, "image/svg+xml").documentElement);
    const address = new URLSearchParams({ input: text, window: state.window ?? "", graph: graph.checked ? "1" : "" });
    history.replaceState(null, "", text.length < 100000 ? `#${address}` : "#");
    if (isNew) {
      [state.chosen, state.from, element("details").hidden] = [null, 0, true];
      void showList();
    }
    highlight();
  }
  showMotion();
  setBusy(false);
}

const redraw = () => (state.text ? draw(state.text, state.window) : undefined);

/** @param {() => unknown} work @param {number} delay */
function soon(work, delay) {
  clearTimeout(pause);
  stage.setAttribute("aria-busy", "true");
  pause = setTimeout(work, delay);
}

/** @param {import("./stage.js").Motion} motion */
function move(motion) {
  if (graph.checked || !state.window) return;
  state.waiting = compose(state.waiting, motion);
  showMotion();
  soon(redraw, 60);
}

/** @param {number} scale */
function zoom(scale) {
  const [left, top, width, height] = state.area;
  move(zoomAt(scale, left + width / 2, top + height / 2));
}

const fit = () => draw(input.value, null);

function highlight() {
  picture.querySelectorAll(".chosen").forEach((path) => path.classList.remove("chosen"));
  const [dimension, index] = state.chosen ?? [-1, -1];
  picture.querySelectorAll(`[data-cell="${KINDS[dimension]} ${index}"]`).forEach((path) => path.classList.add("chosen"));
  element("list").querySelectorAll("button").forEach((button, k) => {
    button.ariaPressed = String(dimension === state.dimension && index === state.from + k);
    if (button.ariaPressed === "true") button.scrollIntoView({ block: "nearest" });
  });
}

async function showList() {
  const { dimension, from } = state;
  [...element("tabs").children].forEach((tab, k) => (tab.ariaPressed = String(k === dimension)));
  const answer = await call("list", "list", { dimension, from });
  if (!answer?.rows) return;
  element("list").setAttribute("start", String(from));
  element("list").replaceChildren(...answer.rows.map((/** @type {string} */ text, /** @type {number} */ k) => {
    const [item, button] = [make("li", ""), make("button", text)];
    button.addEventListener("click", () => choose(dimension, from + k));
    item.append(button);
    return item;
  }));
  element("earlier").hidden = from === 0;
  element("later").hidden = from + PAGE >= state.counts[dimension];
  highlight();
}

/** @param {number} dimension @param {number} index */
async function choose(dimension, index) {
  const from = index - (index % PAGE);
  const isListed = dimension === state.dimension && from === state.from;
  Object.assign(state, { chosen: [dimension, index], dimension, from });
  if (isListed) highlight();
  else void showList();
  const digits = Math.min(100000, Math.max(1, Math.round(Number(element("digits").value)) || 20));
  const answer = await call("cell", "cell", { dimension, index, digits });
  if (!answer) return;
  showError(answer);
  element("details").hidden = !answer.facts;
  element("facts").replaceChildren(...(answer.facts ?? []).flatMap((/** @type {string[]} */ fact) => [make("dt", fact[0]), make("dd", fact[1])]));
}

/** Chooses the cell of least dimension within a few pixels. @param {number} x @param {number} y */
function pick(x, y) {
  const cells = [0, 2, 4].flatMap((radius) => [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => {
    const hit = document.elementFromPoint(x + radius * Math.cos((k * Math.PI) / 4), y + radius * Math.sin((k * Math.PI) / 4));
    const [kind, index] = hit?.getAttribute("data-cell")?.split(" ") ?? [];
    return kind ? [[KINDS.indexOf(kind), Number(index)]] : [];
  }));
  const [best] = cells.sort((a, b) => a[0] - b[0]);
  if (best) void choose(best[0], best[1]);
}

/** @param {string} name @param {string} type @param {string} text */
function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {string} fallback The input if the address has none. */
function openAddress(fallback) {
  const address = new URLSearchParams(location.hash.slice(1));
  input.value = address.get("input") ?? fallback;
  graph.checked = Boolean(address.get("graph"));
  state.svg = "";
  return draw(input.value, address.get("window") || null);
}

/** @type {Record<string, () => unknown>} */
const buttons = {
  closer: () => zoom(2),
  further: () => zoom(0.5),
  fit,
  earlier: () => ((state.from -= PAGE), showList()),
  later: () => ((state.from += PAGE), showList()),
  cancel: () => {
    void call("picture", "cancel", { input: "" });
    state.sent = state.waiting = STILL;
    showMotion();
    setBusy(false);
    element("progress").textContent = "Cancelled.";
  },
  "save-svg": () => state.svg && download("zeroset.svg", "image/svg+xml", state.svg),
  "save-json": async () => {
    const answer = await call("json", "json");
    if (answer?.text) download("zeroset.json", "application/json", answer.text);
    else if (answer) showError(answer);
  },
};
Object.entries(buttons).forEach(([id, action]) => element(id).addEventListener("click", action));
[...element("tabs").children].forEach((tab, dimension) => {
  tab.addEventListener("click", () => (Object.assign(state, { dimension, from: 0 }), showList()));
});
listen(stage, { move, zoom, fit, pick });
input.addEventListener("input", () => soon(fit, 350));
graph.addEventListener("change", redraw);
element("digits").addEventListener("change", () => state.chosen && choose(state.chosen[0], state.chosen[1]));
element("gallery").addEventListener("change", () => {
  input.value = element("gallery").value || input.value;
  element("gallery").value = "";
  void fit();
});
addEventListener("resize", () => state.text && soon(redraw, 150));

const start = await call("start", "start");
showError(start);
element("name").textContent = start.name ? `(${start.name})` : "";
element("gallery").append(...start.gallery.map((/** @type {string[]} */ [name, text]) => new Option(name, text)));
addEventListener("hashchange", () => openAddress(input.value));
await openAddress(start.input || start.gallery[0][1]);
