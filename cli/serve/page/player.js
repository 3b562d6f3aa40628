// The body that the user walks through the crowd, by the keys or the pointer.

import { find } from "../../../evaluate/report/drawing.js";
import { LatestOrder } from "./notice.js";
import { inScene } from "./server.js";

/** @typedef {import("./crowd.js").Point} Point */
/** @typedef {import("./main.js").App} App */

const [WALKING, RUNNING] = [1.4, 3]; // m/s
const RENEWAL_MILLISECONDS = 300; // the program forgets a held key after a second

/** By position, so that they form a cross on any keyboard.
 * @type {Record<string, number[]>} */
const KEYS = {
  ArrowUp: [0, 1], ArrowDown: [0, -1], ArrowLeft: [-1, 0], ArrowRight: [1, 0],
  KeyW: [0, 1], KeyS: [0, -1], KeyA: [-1, 0], KeyD: [1, 0],
};

/** @type {Set<string>} */
const held = new Set();
let running = false;
const wishes = new LatestOrder();

/** Keys alone must be enough to begin, so `from` says where to enter if the body is not there.
 * @param {App} app */
function walkByKeys(app) {
  const [x, y] = [0, 1].map((axis) => [...held].reduce((sum, key) => sum + KEYS[key][axis], 0));
  const scale = (running ? RUNNING : WALKING) / (Math.hypot(x, y) || 1);
  const from = inScene(app.scene, app.camera.centre);
  wishes.send({ do: "walk", velocity: [x * scale, y * scale], from });
}

/** Without a body yet, it enters there.
 * @param {App} app @param {Point} point */
export function walkTo({ scene }, point) {
  const to = inScene(scene, point);
  wishes.send({ do: "walk", to, from: to, speed: running ? RUNNING : WALKING });
}

/** @param {App} app @param {KeyboardEvent} event */
function changeKey(app, event) {
  const { code, target, type } = event;
  const before = [held.size, running].join();
  const isOurs = !(target instanceof HTMLInputElement || target instanceof HTMLSelectElement);
  running = event.shiftKey;
  if (type === "keyup") held.delete(code);
  else if (code in KEYS && isOurs && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    held.add(code);
  }
  const matters = held.size > 0 || code in KEYS;
  if (matters && before !== [held.size, running].join()) walkByKeys(app);
}

/** @param {App} app */
export function connectPlayer(app) {
  for (const type of /** @type {const} */ (["keydown", "keyup"]))
    document.addEventListener(type, (event) => changeKey(app, event));
  // A key that is let go in another window would otherwise stay down.
  window.addEventListener("blur", () => held.clear());
  setInterval(() => held.size > 0 && walkByKeys(app), RENEWAL_MILLISECONDS);
  find("#leave", HTMLButtonElement).onclick = () => wishes.send({ do: "leave" });
}
