import { COLOURS, clamp, drawScaleBar, drawScene, find } from "./drawing.js";
import { BodyView } from "./body_view.js";

// Plays the report's crowds side by side. Lengths are centimetres, and times are frames from the
// real crowd's first.

/**
 * One crowd, as playback_data.c writes it.
 * @typedef {object} CrowdData
 * @property {boolean} samePlace Whether it shares the real crowd's coordinates.
 * @property {boolean} cut Whether its end was left out to keep the page small.
 * @property {boolean} enclosed Whether everything outside its outlines is solid.
 * @property {number[][]} outlines Corners, as x, y, x, y...
 * @property {number[][]} people First frame, w_comp, then each frame's step from the last, as x, y.
 */

/**
 * @typedef {object} Settings
 * @property {number} frameSeconds
 * @property {number} startSeconds
 * @property {string[]} scale
 * @property {View & {url: string}} [picture] What lies behind the real crowd.
 */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{first: number, last: number, wComp: number, points: Point[]}} Person */
/** @typedef {{left: number, right: number, bottom: number, top: number}} View */

/**
 * @typedef {object} Stage
 * @property {CrowdData} data
 * @property {Person[]} people
 * @property {number} last The last frame in which anyone is present.
 * @property {View} view
 * @property {HTMLCanvasElement} canvas
 * @property {HTMLOutputElement} status
 */

const BODY_RADIUS = 25;
const VIEW_MARGIN = 150;
const TRAIL_FRAMES = 15;
const TOP_SPEED = 2; // m/s, the end of the colour scale
const [FLATTEST, TALLEST] = [0.3, 2]; // a canvas's height over its width
const [GAP, CAPTION_HEIGHT] = [10, 26]; // CSS pixels, as in style.css
const LEAST_SHARE_OF_WINDOW = 0.5;

/** @type {Settings} */
const settings = JSON.parse(find("#playback-settings", HTMLScriptElement).text);
const playButton = find("#play", HTMLButtonElement);
const scrub = find("#scrub", HTMLInputElement);
const rate = find("#rate", HTMLSelectElement);
const colouring = find("#colouring", HTMLSelectElement);
const grid = find(".stages", HTMLElement);
const backdrop = new Image();

/** @param {number[]} row @returns {Person} */
function decodePerson(row) {
  const points = [];
  for (let i = 2, x = 0, y = 0; i < row.length; i += 2) {
    x += row[i];
    y += row[i + 1];
    points.push({ x, y });
  }
  return { first: row[0], last: row[0] + points.length - 1, wComp: row[1], points };
}

/** @param {Person[]} people @returns {View} */
function viewAround(people) {
  const view = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of people.flatMap((person) => person.points)) {
    view.left = Math.min(view.left, x - VIEW_MARGIN);
    view.right = Math.max(view.right, x + VIEW_MARGIN);
    view.bottom = Math.min(view.bottom, y - VIEW_MARGIN);
    view.top = Math.max(view.top, y + VIEW_MARGIN);
  }
  return view;
}

/** @param {Element} figure @returns {Stage} */
function readStage(figure) {
  /** @type {CrowdData} */
  const data = JSON.parse(find("script", HTMLScriptElement, figure).text);
  const people = data.people.map(decodePerson);
  return {
    data,
    people,
    last: people.reduce((last, person) => Math.max(last, person.last), 0),
    view: viewAround(people),
    canvas: find("canvas", HTMLCanvasElement, figure),
    status: find("output", HTMLOutputElement, figure),
  };
}

/** @param {Person} person @param {number} frame @returns {Point} */
function positionAt({ first, last, points }, frame) {
  const index = clamp(frame, first, last) - first;
  const [before, after] = [points[Math.floor(index)], points[Math.ceil(index)]];
  const share = index % 1;
  return { x: before.x + (after.x - before.x) * share, y: before.y + (after.y - before.y) * share };
}

/** @param {Person} person @param {number} frame @returns {number} m/s */
function speedAt(person, frame) {
  const [from, to] = [Math.max(frame - 1, person.first), Math.min(frame + 1, person.last)];
  const [a, b] = [positionAt(person, from), positionAt(person, to)];
  const metres = Math.hypot(b.x - a.x, b.y - a.y) / 100;
  return to > from ? metres / ((to - from) * settings.frameSeconds) : 0;
}

/** @param {Person} person @param {number} frame @returns {string} */
function colourOf(person, frame) {
  const share = colouring.value === "speed" ? speedAt(person, frame) / TOP_SPEED : person.wComp;
  return settings.scale[Math.round(clamp(share, 0, 1) * (settings.scale.length - 1))];
}

/** @type {(pen: CanvasRenderingContext2D, person: Person, frame: number, pixel: number) => void} */
function drawPerson(pen, person, frame, pixel) {
  pen.strokeStyle = pen.fillStyle = colourOf(person, frame);
  pen.beginPath();
  for (let back = 0; back <= TRAIL_FRAMES; back++) {
    const { x, y } = positionAt(person, frame - back);
    pen.lineTo(x, y);
  }
  pen.globalAlpha = 0.45;
  pen.lineWidth = 2 * pixel;
  pen.stroke();
  pen.globalAlpha = 1;

  const { x, y } = positionAt(person, frame);
  pen.beginPath();
  pen.arc(x, y, Math.max(BODY_RADIUS, 2 * pixel), 0, 2 * Math.PI);
  pen.fill();
  pen.strokeStyle = COLOURS.ink;
  pen.lineWidth = 0.5 * pixel;
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen */
function drawBackdrop(pen) {
  if (!settings.picture || backdrop.naturalWidth === 0) return;
  const { left, right, bottom, top } = settings.picture;
  pen.save();
  pen.globalAlpha = 0.55;
  pen.scale(1, -1);
  pen.drawImage(backdrop, left, -top, right - left, top - bottom);
  pen.restore();
}

/** @param {Stage} stage @param {View} view @param {number} frame */
function drawStage({ canvas, data, people, last, status }, view, frame) {
  const [width, height] = [view.right - view.left, view.top - view.bottom];
  const pen = canvas.getContext("2d");
  if (!pen || canvas.clientWidth === 0) return;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  pen.fillStyle = data.enclosed ? COLOURS.solid : COLOURS.ground;
  pen.fillRect(0, 0, canvas.width, canvas.height);

  const zoom = Math.min(canvas.width / width, canvas.height / height);
  const pixel = devicePixelRatio / zoom;
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.scale(zoom, -zoom);
  pen.translate(-view.left - width / 2, -view.bottom - height / 2);
  pen.lineJoin = pen.lineCap = "round";
  drawScene(pen, data, pixel);
  if (data.samePlace) drawBackdrop(pen);
  const present = people.filter((person) => person.first <= frame && frame <= person.last);
  for (const person of present) drawPerson(pen, person, frame, pixel);
  drawScaleBar(pen, pixel / 100);
  status.value =
    frame <= last ? `${present.length} present` : data.cut ? "the rest is left out" : "ended";
}

const stages = [...document.querySelectorAll(".stage")].map(readStage);
const bodyViews = [...document.querySelectorAll(".bodies")].map(
  (figure) => new BodyView(figure, stages, showFrame),
);
const lastFrame = Math.max(...[...stages, ...bodyViews].map((shown) => shown.last));
const player = { frame: 0, playing: false, request: 0, drawnAt: 0 };

// Chooses the columns that show the crowds largest, with all of them in the window at once.
function arrange() {
  const { left, right, bottom, top } = stages[0].view;
  const shape = clamp((top - bottom) / (right - left), FLATTEST, TALLEST);
  const above = bodyViews.length > 0 ? 0 : grid.getBoundingClientRect().top + scrollY;
  const room = Math.max(innerHeight - above - 2 * GAP, innerHeight * LEAST_SHARE_OF_WINDOW);
  let best = { columns: 1, width: -Infinity };
  for (let columns = 1; columns <= stages.length; columns++) {
    const rows = Math.ceil(stages.length / columns);
    const width = Math.min(
      (grid.clientWidth - GAP) / columns - GAP,
      (room / rows - CAPTION_HEIGHT - GAP) / shape,
    );
    if (width > best.width) best = { columns, width };
  }
  grid.style.gridTemplateColumns = `repeat(${best.columns}, minmax(0, 1fr))`;
  for (const { canvas } of stages) canvas.style.height = `${Math.floor(best.width * shape)}px`;
}

function draw() {
  for (const stage of stages)
    drawStage(stage, stage.data.samePlace ? stages[0].view : stage.view, player.frame);
  for (const view of bodyViews) view.draw(player.frame);
  const seconds = settings.startSeconds + player.frame * settings.frameSeconds;
  scrub.valueAsNumber = player.frame;
  find("#clock", HTMLOutputElement).value = `${seconds.toFixed(1)} s`;
  find("#ramp-end", HTMLOutputElement).value =
    colouring.value === "speed" ? `${TOP_SPEED} m/s` : "1";
}

/** @param {number} frame */
function showFrame(frame) {
  player.frame = frame;
  draw();
}

function advance() {
  const now = performance.now();
  const seconds = ((now - player.drawnAt) / 1000) * Number(rate.value);
  player.drawnAt = now;
  player.frame = Math.min(player.frame + seconds / settings.frameSeconds, lastFrame);
  if (grid.getBoundingClientRect().bottom > 0) draw();
  setPlaying(player.frame < lastFrame);
}

/** @param {boolean} playing */
function setPlaying(playing) {
  player.playing = playing;
  playButton.textContent = playing ? "Pause" : "Play";
  cancelAnimationFrame(player.request);
  if (playing) player.request = requestAnimationFrame(advance);
}

playButton.addEventListener("click", () => {
  if (player.frame === lastFrame) player.frame = 0;
  player.drawnAt = performance.now();
  setPlaying(!player.playing);
});
scrub.addEventListener("input", () => showFrame(scrub.valueAsNumber));
colouring.addEventListener("change", draw);
window.addEventListener("resize", () => {
  arrange();
  draw();
});
backdrop.addEventListener("load", draw);
// A hidden page gets no animation frames, and would leap ahead on its return.
document.addEventListener("visibilitychange", () => setPlaying(false));

if (bodyViews.length > 0) rate.value = "1"; // a gait looks wrong at any other speed
scrub.max = String(lastFrame);
find("#ramp", HTMLElement).style.background = `linear-gradient(to right, ${settings.scale})`;
if (settings.picture) backdrop.src = settings.picture.url;
arrange();
draw();
player.drawnAt = performance.now();
setPlaying(bodyViews.length === 0 && !matchMedia("(prefers-reduced-motion: reduce)").matches);
