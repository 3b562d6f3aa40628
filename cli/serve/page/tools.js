// The toolbar, and what clicking, dragging and scrolling on the canvas do.

import { find } from "../../../evaluate/report/drawing.js";
import { BODY_RADIUS } from "./crowd.js";
import { order } from "./notice.js";
import { connectPinch } from "./pinch.js";
import { walkTo } from "./player.js";
import { inScene } from "./server.js";

/** @typedef {import("./crowd.js").Point} Point */
/** @typedef {import("./main.js").App} App */
/** @typedef {{from: Point, to: Point, dragged: boolean, shift: boolean}} Gesture */

/**
 * @typedef {object} Tool
 * @property {string} hint
 * @property {boolean} [sketches] Whether a drag shows what letting go would do.
 * @property {(app: App, soFar: Gesture) => void} [move] Called as the pointer is dragged.
 * @property {(app: App, done: Gesture) => void} [act] Called when it is let go.
 */

const [DRAG_PIXELS, REACH_PIXELS] = [5, 14];
const [PILLAR, THINNEST_WALL] = [1, 0.2]; // m
const ZOOM_STEP = 1.4;
const [WHEEL_PIXELS, PINCH_PIXELS] = [200, 34]; // of scrolling for one such step

/** @type {NonNullable<Tool["act"]>} */
function select({ crowd, camera }, { from, to, dragged, shift }) {
  if (!shift) crowd.selected.clear();
  if (dragged) crowd.selectWithin(from, to);
  else crowd.selectNear(to, BODY_RADIUS + REACH_PIXELS / camera.zoom);
}

/** @type {NonNullable<Tool["act"]>} */
function addPeople(app, { from, to, dragged }) {
  const count = Number(find("#count", HTMLSelectElement).value);
  const goal = dragged ? inScene(app.scene, to) : undefined;
  order({ do: "people", at: inScene(app.scene, from), to: goal, count });
}

/** @type {NonNullable<Tool["act"]>} */
function addGoal(app, { to }) {
  order({ do: "goal", at: inScene(app.scene, to), people: app.crowd.audience() });
}

/** @type {NonNullable<Tool["act"]>} */
function addObstacle(app, { from, to, dragged }) {
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  const [width, height] = [to.x - from.x, to.y - from.y].map((side) =>
    dragged ? Math.max(Math.abs(side), THINNEST_WALL) : PILLAR
  );
  const corner = (/** @type {number} */ way) =>
    inScene(app.scene, { x: x + way * width, y: y + way * height });
  order({ do: "obstacle", at: corner(-0.5), to: corner(0.5) });
}

/** @type {NonNullable<Tool["act"]>} */
function erase(app, { to }) {
  // Far enough to take in a flag, which stands above its goal.
  order({ do: "erase", at: inScene(app.scene, to), reach: (2 * REACH_PIXELS) / app.camera.zoom });
}

/** @type {Record<string, Tool>} */
const TOOLS = {
  select: {
    hint: "Click someone or drag a box, then move the slider or set a goal. Shift adds.",
    sketches: true,
    act: select,
  },
  people: { hint: "Click to add, or drag from start to goal.", sketches: true, act: addPeople },
  goal: { hint: "Click to send the selected people there, or everyone if none are.", act: addGoal },
  obstacle: { hint: "Click for a pillar, or drag out a block.", sketches: true, act: addObstacle },
  erase: { hint: "Click a goal or an obstacle that you added.", act: erase },
  pan: { hint: "Drag to move the view.", move: (app, { from, to }) => app.camera.drag(from, to) },
  walk: {
    hint: "Click to step in, then click or drag to walk. The arrow keys walk too, and Shift runs.",
    move: (app, { to, dragged }) => dragged && walkTo(app, to),
    act: (app, { to }) => walkTo(app, to),
  },
};

/** @param {App} app @param {string} name */
function chooseTool(app, name) {
  app.tool = app.camera.canvas.dataset.tool = name;
  for (const button of document.querySelectorAll("#tools button"))
    button.setAttribute("aria-pressed", String(button.getAttribute("data-tool") === name));
  find("#hint-text", HTMLElement).textContent = TOOLS[name].hint;
  find("#count-choice", HTMLElement).hidden = name !== "people";
}

/** @param {App} app */
function forgetPress(app) {
  const { canvas } = app.camera;
  canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = app.sketch = null;
}

/** Follows the pointer until it is let go.
 * @param {App} app @param {PointerEvent} press */
function followPress(app, press) {
  const { camera } = app;
  const { canvas } = camera;
  const tool = press.button === 0 ? app.tool : "pan";
  const { act, move, sketches } = TOOLS[tool];
  const from = camera.pointedAt(press);
  let dragged = false;

  canvas.setPointerCapture(press.pointerId);
  canvas.onpointermove = (event) => {
    const pixels = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    const to = camera.pointedAt(event);
    dragged = dragged || pixels > DRAG_PIXELS;
    if (move) move(app, { from, to, dragged, shift: event.shiftKey });
    if (dragged && sketches) app.sketch = { tool, from, to };
  };
  canvas.onpointerup = canvas.onpointercancel = (end) => {
    forgetPress(app);
    if (act && end.type === "pointerup")
      act(app, { from, to: camera.pointedAt(end), dragged, shift: end.shiftKey });
  };
}

/** @param {App} app @param {KeyboardEvent} event */
function pressKey(app, event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target instanceof HTMLSelectElement || target === find("#name", HTMLElement)) return;
  const tool = Object.keys(TOOLS)[Number(key) - 1];
  if (tool) chooseTool(app, tool);
  else if (key === "f") app.camera.fit();
  else if (key === "Escape") app.crowd.selected.clear();
  else if (key === " " && !(target instanceof HTMLButtonElement)) {
    event.preventDefault();
    find("#pause", HTMLButtonElement).click();
  }
}

/** A control that was worked with the pointer would keep the focus, and then take Space and the
 * arrow keys for itself. One that was reached with the keyboard keeps it. */
function returnFocus() {
  let pointed = false;
  document.addEventListener("pointerdown", () => (pointed = true));
  document.addEventListener("keydown", () => (pointed = false));
  const release = (/** @type {string} */ selector) => {
    const focused = document.activeElement;
    if (pointed && focused instanceof HTMLElement && focused.matches(selector)) focused.blur();
  };
  document.addEventListener("click", () => release("button, #w-comp"));
  document.addEventListener("change", () => release("select, #w-comp"));
}

/** @param {App} app */
export function connectTools(app) {
  const { camera } = app;
  for (const name of Object.keys(TOOLS))
    find(`#tools [data-tool=${name}]`, HTMLButtonElement).onclick = () => chooseTool(app, name);
  chooseTool(app, app.tool);
  find("#zoom-in", HTMLButtonElement).onclick = () => camera.magnify(ZOOM_STEP);
  find("#zoom-out", HTMLButtonElement).onclick = () => camera.magnify(1 / ZOOM_STEP);
  find("#fit", HTMLButtonElement).onclick = () => camera.fit();
  connectPinch(camera, (press) => followPress(app, press), () => forgetPress(app));
  camera.canvas.oncontextmenu = (event) => event.preventDefault();
  camera.canvas.onwheel = (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const pixels = event.ctrlKey ? PINCH_PIXELS : WHEEL_PIXELS;
    const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pixels : 6);
    camera.magnify(ZOOM_STEP ** -notches, camera.pointedAt(event));
  };
  document.onkeydown = (event) => pressKey(app, event);
  returnFocus();
}
