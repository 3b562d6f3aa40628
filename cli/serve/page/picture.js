// Drawing. The pen works in metres from the scene's origin; `pixel` is a CSS pixel in metres.

import { COLOURS, drawScaleBar, drawScene } from "../../../evaluate/report/drawing.js";
import { BODY_RADIUS } from "./crowd.js";
import { drawErrands, labelStops } from "./errands.js";

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {import("./crowd.js").Person} Person */
/** @typedef {import("./main.js").App} App */
/** @typedef {import("./crowd.js").Point} Point */
/** @typedef {{tool: string, from: Point, to: Point}} Sketch */

const [ACCENT, HIGHLIGHT, ADDED, GRID] = ["#0b63a5", "#d55e00", "#8d9aab", "#1b243010"];
const YOU = "#e0245e"; // unlike any colour of the scale for w_comp
const ARRIVAL_RADIUS = 0.5;
const DETAILED_PIXELS = 6; // a body of a smaller radius is a plain dot
const TURN = 2 * Math.PI;

/** @param {Pen} pen @param {number[]} visible @param {number} pixel */
function drawGrid(pen, [left, bottom, right, top], pixel) {
  const step = 10 ** Math.ceil(Math.log10(14 * pixel));
  pen.fillStyle = GRID;
  for (let x = Math.ceil(left / step) * step; x < right; x += step)
    pen.fillRect(x, bottom, pixel, top - bottom);
  for (let y = Math.ceil(bottom / step) * step; y < top; y += step)
    pen.fillRect(left, y, right - left, pixel);
}

/** @param {Pen} pen @param {number[]} place @param {number} pixel */
function drawGoal(pen, [x, y], pixel) {
  pen.fillStyle = pen.strokeStyle = HIGHLIGHT;
  pen.globalAlpha = 0.18;
  pen.beginPath();
  pen.arc(x, y, ARRIVAL_RADIUS, 0, TURN);
  pen.fill();
  pen.globalAlpha = 1;
  pen.beginPath();
  for (const [across, up] of [[0, 0], [0, 26], [16, 20], [0, 14]])
    pen.lineTo(x + across * pixel, y + up * pixel);
  pen.lineWidth = 2 * pixel;
  pen.fill();
  pen.stroke();
}

/** @param {Pen} pen @param {Person} person @param {number} shown @param {number} pixel */
function drawTrail(pen, person, shown, pixel) {
  pen.beginPath();
  for (const { seconds, x, y } of person.trail) if (seconds < shown) pen.lineTo(x, y);
  pen.lineTo(person.x, person.y);
  pen.lineWidth = 2 * pixel;
  pen.stroke();
}

/** Shoulders and a head, seen from above.
 * @param {Pen} pen @param {Person} person @param {number} radius @param {boolean} outlined */
function drawBody(pen, { x, y, heading }, radius, outlined) {
  pen.beginPath();
  pen.ellipse(x, y, 0.68 * radius, radius, heading, 0, TURN);
  pen.fill();
  if (outlined) pen.stroke();
  pen.beginPath();
  const ahead = 0.25 * radius;
  pen.arc(x + ahead * Math.cos(heading), y + ahead * Math.sin(heading), 0.42 * radius, 0, TURN);
  pen.fillStyle = COLOURS.ink;
  pen.fill();
}

/** @param {Pen} pen @param {Person} person @param {number} radius @param {boolean} outlined */
function drawDot(pen, { x, y }, radius, outlined) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, TURN);
  pen.fill();
  if (outlined) pen.stroke();
}

/** @param {Pen} pen @param {App} app @param {number[]} visible @param {number} pixel */
function drawCrowd(pen, { crowd, scene }, [left, bottom, right, top], pixel) {
  const radius = Math.max(BODY_RADIUS, 1.8 * pixel);
  const colourOf = (/** @type {Person} */ { wComp }) =>
    scene.scale[Math.round(wComp * (scene.scale.length - 1))];

  pen.globalAlpha = 0.3;
  for (const person of crowd.isSmall ? crowd.people.values() : []) {
    pen.strokeStyle = colourOf(person);
    drawTrail(pen, person, crowd.shown, pixel);
  }
  pen.globalAlpha = 1;

  const drawPerson = radius > DETAILED_PIXELS * pixel ? drawBody : drawDot;
  pen.strokeStyle = COLOURS.ink;
  pen.lineWidth = 0.6 * pixel;
  for (const person of crowd.people.values()) {
    const { x, y } = person;
    if (Math.max(left - x, x - right, bottom - y, y - top) > radius) continue;
    pen.fillStyle = colourOf(person);
    drawPerson(pen, person, radius, crowd.isSmall);
  }

  pen.strokeStyle = HIGHLIGHT;
  pen.lineWidth = (crowd.isSmall ? 1.8 : 1) * pixel;
  for (const [number, { x, y }] of crowd.people) {
    if (!crowd.selected.has(number)) continue;
    pen.beginPath();
    pen.arc(x, y, radius + 1.5 * pen.lineWidth, 0, TURN);
    pen.stroke();
  }
}

/** @param {Pen} pen @param {App} app @param {number} pixel */
function drawYou(pen, { crowd: { you, shown }, state }, pixel) {
  if (!you) return;
  const radius = Math.max(BODY_RADIUS, 5 * pixel);
  const target = state.you && state.you.to;
  pen.fillStyle = pen.strokeStyle = YOU;
  drawTrail(pen, you, shown, pixel);
  if (target) {
    pen.beginPath();
    pen.arc(target[0], target[1], 4 * pixel, 0, TURN);
    pen.stroke();
  }
  pen.globalAlpha = 0.2;
  drawDot(pen, you, radius + 7 * pixel, false);
  pen.globalAlpha = 1;
  pen.strokeStyle = COLOURS.ground;
  pen.lineWidth = pixel;
  drawBody(pen, you, radius, true);
}

/** What letting go of the button would do.
 * @param {Pen} pen @param {Sketch} sketch @param {number} pixel */
function drawSketch(pen, { tool, from, to }, pixel) {
  pen.beginPath();
  if (tool === "people") {
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
  } else pen.rect(from.x, from.y, to.x - from.x, to.y - from.y);
  pen.fillStyle = tool === "obstacle" ? `${ADDED}a0` : `${ACCENT}18`;
  pen.strokeStyle = ACCENT;
  pen.lineWidth = 1.5 * pixel;
  pen.fill();
  pen.stroke();
  if (tool === "people") drawGoal(pen, [to.x, to.y], pixel);
}

/** @param {Pen} pen @param {App} app */
export function drawPicture(pen, app) {
  const { camera, scene, state, sketch } = app;
  camera.aim(pen);
  const [visible, pixel] = [camera.visible(), 1 / camera.zoom];
  const fillBox = (/** @type {number[]} */ [left, bottom, right, top]) =>
    pen.fillRect(left, bottom, right - left, top - bottom);

  pen.lineJoin = pen.lineCap = "round";
  pen.fillStyle = scene.enclosed ? COLOURS.solid : COLOURS.ground;
  fillBox(visible.map((edge, side) => edge + (side < 2 ? -pixel : pixel)));
  drawScene(pen, scene, pixel);
  drawGrid(pen, visible, pixel);
  drawErrands(pen, app, pixel);
  pen.fillStyle = ADDED;
  state.obstacles.forEach(fillBox);
  labelStops(pen, app, pixel);
  drawCrowd(pen, app, visible, pixel);
  drawYou(pen, app, pixel);
  for (const goal of state.goals) drawGoal(pen, goal, pixel);
  if (sketch) drawSketch(pen, sketch, pixel);
  drawScaleBar(pen, pixel);
}
