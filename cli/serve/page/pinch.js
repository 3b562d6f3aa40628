// Two fingers zoom and move the view, whichever tool is chosen.

/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {{clientX: number, clientY: number}} Finger */

/** @param {Map<number, Finger>} fingers The first two count. */
function grip(fingers) {
  const [a, b] = fingers.values();
  const middle = { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2 };
  return { middle, width: Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1) };
}

/**
 * @param {Camera} camera
 * @param {(press: PointerEvent) => void} begin Called for a press that is no part of a pinch.
 * @param {() => void} abandon Called when a second finger turns that press into one.
 */
export function connectPinch(camera, begin, abandon) {
  const { canvas } = camera;
  /** @type {Map<number, Finger>} */
  const fingers = new Map();

  canvas.addEventListener("pointerdown", (press) => {
    if (press.pointerType === "touch") fingers.set(press.pointerId, press);
    if (fingers.size > 1) abandon();
    else begin(press);
  });
  canvas.addEventListener("pointermove", (move) => {
    if (!fingers.has(move.pointerId)) return;
    const before = fingers.size > 1 ? grip(fingers) : null;
    fingers.set(move.pointerId, move);
    if (!before) return;
    const [after, ground] = [grip(fingers), camera.pointedAt(before.middle)];
    camera.magnify(after.width / before.width);
    camera.drag(ground, camera.pointedAt(after.middle));
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"]))
    canvas.addEventListener(type, ({ pointerId }) => fingers.delete(pointerId));
}
