// The toolbar, and what clicking, dragging and scrolling on the canvas do.

import { find } from "../../../evaluate/report/drawing.js";
import { BODY_RADIUS } from "./crowd.js";
import { order } from "./notice.js";

/** @typedef {import("./crowd.js").Point} Point */
/** @typedef {import("./main.js").App} App */
/** @typedef {{from: Point, to: Point, dragged: boolean, shift: boolean}} Gesture */
/** @typedef {{hint: string, sketches?: boolean, act?: (app: App, done: Gesture) => void}} Tool */

const [DRAG_PIXELS, REACH_PIXELS] = [5, 14];
const [PILLAR, THINNEST_WALL] = [1, 0.2]; // m
const ZOOM_STEP = 1.4;

/** @type {(app: App, point: Point) => number[]} */
const inScene = ({ scene }, { x, y }) => [x + scene.origin[0], y + scene.origin[1]];

/** @type {NonNullable<Tool["act"]>} */
function select({ crowd, camera }, { from, to, dragged, shift }) {
  if (!shift) crowd.selected.clear();
  if (dragged) crowd.selectWithin(from, to);
  else crowd.selectNear(to, BODY_RADIUS + REACH_PIXELS / camera.zoom);
}

/** @type {NonNullable<Tool["act"]>} */
function addPeople(app, { from, to, dragged }) {
  const count = Number(find("#count", HTMLSelectElement).value);
  const goal = dragged ? inScene(app, to) : undefined;
  order({ do: "people", at: inScene(app, from), to: goal, count });
}

/** @type {NonNullable<Tool["act"]>} */
function addGoal(app, { to }) {
  order({ do: "goal", at: inScene(app, to), people: app.crowd.audience() });
}

/** @type {NonNullable<Tool["act"]>} */
function addObstacle(app, { from, to, dragged }) {
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  const [width, height] = [to.x - from.x, to.y - from.y].map((side) =>
    dragged ? Math.max(Math.abs(side), THINNEST_WALL) : PILLAR
  );
  const corner = (/** @type {number} */ way) =>
    inScene(app, { x: x + way * width, y: y + way * height });
  order({ do: "obstacle", at: corner(-0.5), to: corner(0.5) });
}

/** @type {NonNullable<Tool["act"]>} */
function erase(app, { to }) {
  // Far enough to take in a flag, which stands above its goal.
  order({ do: "erase", at: inScene(app, to), reach: (2 * REACH_PIXELS) / app.camera.zoom });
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
  pan: { hint: "Drag to move the view." },
};

/** @param {App} app @param {string} name */
function chooseTool(app, name) {
  app.tool = app.camera.canvas.dataset.tool = name;
  for (const button of document.querySelectorAll("#tools button"))
    button.setAttribute("aria-pressed", String(button.getAttribute("data-tool") === name));
  find("#hint-text", HTMLElement).textContent = TOOLS[name].hint;
  find("#count-choice", HTMLElement).hidden = name !== "people";
}

/** Follows the pointer until it is let go.
 * @param {App} app @param {PointerEvent} press */
function followPress(app, press) {
  const { camera } = app;
  const { canvas } = camera;
  const tool = press.button === 0 ? app.tool : "pan";
  const { act, sketches } = TOOLS[tool];
  const from = camera.pointedAt(press);
  let dragged = false;

  canvas.setPointerCapture(press.pointerId);
  canvas.onpointermove = (move) => {
    const pixels = Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY);
    dragged = dragged || pixels > DRAG_PIXELS;
    if (!act) camera.drag(from, camera.pointedAt(move));
    else if (dragged && sketches) app.sketch = { tool, from, to: camera.pointedAt(move) };
  };
  canvas.onpointerup = canvas.onpointercancel = (end) => {
    canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = app.sketch = null;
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

/** @param {App} app */
export function connectTools(app) {
  const { camera } = app;
  for (const name of Object.keys(TOOLS))
    find(`#tools [data-tool=${name}]`, HTMLButtonElement).onclick = () => chooseTool(app, name);
  chooseTool(app, app.tool);
  find("#zoom-in", HTMLButtonElement).onclick = () => camera.magnify(ZOOM_STEP);
  find("#zoom-out", HTMLButtonElement).onclick = () => camera.magnify(1 / ZOOM_STEP);
  find("#fit", HTMLButtonElement).onclick = () => camera.fit();
  camera.canvas.onpointerdown = (press) => followPress(app, press);
  camera.canvas.oncontextmenu = (event) => event.preventDefault();
  camera.canvas.onwheel = (event) => {
    event.preventDefault();
    const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 200 : 6);
    camera.magnify(ZOOM_STEP ** -notches, camera.pointedAt(event));
  };
  document.onkeydown = (event) => pressKey(app, event);
  // A clicked button would keep the focus, and Space would press it again instead of pausing.
  document.onclick = ({ detail }) => {
    if (detail > 0 && document.activeElement instanceof HTMLButtonElement)
      document.activeElement.blur();
  };
}
