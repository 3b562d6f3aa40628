// The live page: one loop fetches frames, and another draws as often as the screen allows.

import { find } from "../../../evaluate/report/drawing.js";
import { Camera } from "./camera.js";
import { Crowd } from "./crowd.js";
import { showNotice } from "./notice.js";
import { connectPanel, showFrame, showState } from "./panel.js";
import { drawPicture } from "./picture.js";
import { connectPlayer } from "./player.js";
import { fetchFrame, fetchScene, fetchState, fetchStops } from "./server.js";
import { connectTools } from "./tools.js";

/** @typedef {import("./server.js").Scene} Scene */
/** @typedef {import("./server.js").State} State */

/**
 * Places in here are counted from the scene's origin: a canvas computes in floats.
 * @typedef {object} App
 * @property {Scene} scene
 * @property {State} state
 * @property {import("./server.js").StopUse[]} stopUses
 * @property {Crowd} crowd
 * @property {Camera} camera
 * @property {string} tool
 * @property {import("./picture.js").Sketch | null} sketch
 */

const [FRAME_MILLISECONDS, RETRY_MILLISECONDS] = [50, 1000];
const FRAMES_PER_STOP_USE = 5;

/** @param {number} milliseconds */
const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

/** @type {(coordinates: number[], origin: number[]) => number[]} */
const shifted = (coordinates, origin) => coordinates.map((value, i) => value - origin[i % 2]);

/** @returns {Promise<Scene>} */
async function loadScene() {
  const scene = await fetchScene();
  /** @type {<T extends import("./server.js").Area>(area: T) => T} */
  const shiftedArea = (area) => ({
    ...area,
    outlines: area.outlines.map((outline) => shifted(outline, scene.origin)),
    bounds: shifted(area.bounds, scene.origin),
  });
  const [stops, zones] = [scene.stops.map(shiftedArea), scene.zones.map(shiftedArea)];
  return { ...shiftedArea(scene), stops, zones };
}

/** @param {Scene} scene @returns {Promise<State>} */
async function loadState({ origin }) {
  const state = await fetchState();
  const goals = state.goals.map((goal) => shifted(goal, origin));
  const you = state.you && { to: state.you.to && shifted(state.you.to, origin) };
  return { ...state, goals, you, obstacles: state.obstacles.map((box) => shifted(box, origin)) };
}

/** Ends only by failing.
 * @param {App} app */
async function follow(app) {
  for (let [restarts, revision, walls, count] = [-1, -1, -1, 0]; ; count++) {
    const rested = sleep(FRAME_MILLISECONDS);
    const frame = await fetchFrame();
    if (frame.restarts !== restarts) {
      app.crowd.clear();
      walls = -1;
    }
    app.crowd.receive(frame);
    if (frame.revision !== revision) {
      const state = await loadState(app.scene);
      const scene = state.walls === walls ? app.scene : await loadScene();
      Object.assign(app, { state, scene });
      walls = state.walls;
      showState(state);
    }
    if (app.scene.stops.length > 0 && count % FRAMES_PER_STOP_USE === 0)
      Object.assign(app, { stopUses: await fetchStops() });
    ({ restarts, revision } = frame);
    showFrame(app, frame);
    await rested;
  }
}

/** @param {App} app @param {CanvasRenderingContext2D} pen @param {number} drawnAt */
function animate(app, pen, drawnAt) {
  requestAnimationFrame((now) => {
    const { crowd, camera } = app;
    const before = crowd.you && { x: crowd.you.x, y: crowd.you.y };
    crowd.advance(Math.max(now - drawnAt, 0) / 1000);
    if (before && crowd.you) camera.accompany(before, crowd.you);
    drawPicture(pen, app);
    animate(app, pen, now);
  });
}

/** Whatever answers next may be another run in another scene, so the page starts over. */
async function awaitServer() {
  do {
    showNotice("The crowd has stopped: footfall serve is not answering.");
    await sleep(RETRY_MILLISECONDS);
  } while (!(await fetchState().catch(() => null)));
  location.reload();
}

/** @returns {Promise<App>} */
async function start() {
  const canvas = find("#stage", HTMLCanvasElement);
  const pen = canvas.getContext("2d", { alpha: false });
  if (!pen) throw new Error("this browser cannot draw on a canvas");
  const scene = await loadScene();
  const [state, camera] = [await loadState(scene), new Camera(canvas, scene.bounds)];
  const crowd = new Crowd();
  const app = { scene, state, stopUses: [], crowd, camera, tool: "select", sketch: null };
  connectPanel(app);
  connectTools(app);
  connectPlayer(app);
  animate(app, pen, performance.now());
  return app;
}

export const started = start();
started.then((app) => follow(app).catch(awaitServer), (failure) => showNotice(failure.message));
