// Drawing where people have errands: zones, stops and the queues at them.

import { COLOURS } from "../../../evaluate/report/drawing.js";

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {import("./main.js").App} App */
/** @typedef {import("./server.js").Area} Area */

const [STOP, ZONE] = ["#b87900", "#3f8f4f"];
const LABEL_PIXELS = 15; // the height of a label

/** @param {Pen} pen @param {Area} area @param {string} colour @param {number} pixel */
function drawArea(pen, { outlines }, colour, pixel) {
  pen.beginPath();
  for (const outline of outlines) {
    pen.moveTo(outline[0], outline[1]);
    for (let i = 2; i < outline.length; i += 2) pen.lineTo(outline[i], outline[i + 1]);
    pen.closePath();
  }
  pen.fillStyle = `${colour}22`;
  pen.strokeStyle = `${colour}90`;
  pen.lineWidth = pixel;
  pen.fill("evenodd");
  pen.stroke();
}

/** They lie under the people.
 * @param {Pen} pen @param {App} app @param {number} pixel */
export function drawErrands(pen, { scene }, pixel) {
  for (const zone of scene.zones) drawArea(pen, zone, ZONE, pixel);
  for (const stop of scene.stops) drawArea(pen, stop, STOP, pixel);
}

/** @param {string} name @param {import("./server.js").StopUse | undefined} use */
function labelOf(name, use) {
  if (!use || use.staying + use.queuing === 0) return name;
  return `${name}: ${use.staying}${use.queuing > 0 ? ` + ${use.queuing} in line` : ""}`;
}

/** Each stands above its stop, and one that would cover an earlier one is left out.
 * @param {Pen} pen @param {App} app @param {number} pixel */
export function labelStops(pen, { scene, stopUses }, pixel) {
  /** @type {number[][]} */
  const taken = [];
  pen.save();
  pen.scale(pixel, -pixel);
  pen.font = "12px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.lineWidth = 3;
  [pen.fillStyle, pen.strokeStyle] = [COLOURS.ink, COLOURS.ground];
  scene.stops.forEach(({ name, bounds: [left, , right, top] }, i) => {
    const text = labelOf(name, stopUses[i]);
    const [x, y] = [(left + right) / 2 / pixel, -top / pixel - 5];
    const { width } = pen.measureText(text);
    const covers = (/** @type {number[]} */ other) =>
      Math.abs(x - other[0]) < (width + other[2]) / 2 + 4 && Math.abs(y - other[1]) < LABEL_PIXELS;
    if (taken.some(covers)) return;
    taken.push([x, y, width]);
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  });
  pen.restore();
}
