// The static page: people cross a square, and the visitor walks among them.
import { load, State, World } from "./footfall.js";

const WIDTH = 60, HEIGHT = 36; // m
const PLAYER_SPEED = 1.6; // m/s
const LOOK_AHEAD = 0.2; // s of walking that the player keeps from a wall
const CALLING_REACH = 10, KIOSK_HALF = 1.2; // m
const LONGEST_FRAME = 0.1; // s; a slower machine slows the crowd instead of falling behind
/** @type {Record<string, number[]>} */
const KEYS = {
  ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1],
  KeyA: [-1, 0], KeyD: [1, 0], KeyW: [0, 1], KeyS: [0, -1],
};

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("square"));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** @param {number[]} centre @param {number} across @param {number} along half of each side */
const box = ([x, y], across, along) =>
  [[x - across, y - along], [x + across, y - along], [x + across, y + along],
    [x - across, y + along]];
const FOUNTAIN = Array.from({ length: 16 }, (_, i) =>
  [30 + 3 * Math.cos(i * Math.PI / 8), 18 + 3 * Math.sin(i * Math.PI / 8)]);
const FIXTURES = [FOUNTAIN, box([14, 26], 4, 2), box([46, 9], 3, 3)];

/** @type {World} */
let world;
let body = BigInt(0);
const player = { at: [30, 8], target: [30, 8], keys: /** @type {Set<string>} */ (new Set()) };
/** @type {{ at: number[], id: bigint }[]} */
let kiosks = [];

/** A place on one of the four sides.
 * @param {number} side */
function edgePoint(side) {
  const x = 1 + Math.random() * (WIDTH - 2), y = 1 + Math.random() * (HEIGHT - 2);
  return [[0.6, y], [x, 0.6], [WIDTH - 0.6, y], [x, HEIGHT - 0.6]][side % 4];
}

/** @param {boolean} anywhere or else at the edge */
function admit(anywhere) {
  const side = Math.floor(Math.random() * 4);
  const start = anywhere ? [Math.random() * WIDTH, Math.random() * HEIGHT] : edgePoint(side);
  world.add(start, edgePoint(side + 2), { wComp: Number(control("wandering").value) });
}

function begin() {
  if (world) world.free();
  world = new World(control("model").value);
  world.setPolygons({ walkable: [box([30, 18], WIDTH / 2, HEIGHT / 2)], obstacles: FIXTURES });
  kiosks.forEach((kiosk) => (kiosk.id = world.addObstacle(box(kiosk.at, KIOSK_HALF, KIOSK_HALF))));
  body = world.addBody(player.at, [0, 0], 0.3);
  while (world.count < Number(control("people").value)) admit(true);
}

/** Those who have reached an edge leave, and those who were called stay a while. */
function turnOver() {
  const states = world.states(), positions = world.positions();
  const wanted = Number(control("people").value);
  world.ids().forEach((id, row) => {
    const [x, y] = positions.subarray(2 * row);
    const atEdge = Math.min(x, y, WIDTH - x, HEIGHT - y) < 1.5;
    if (row >= wanted || (states[row] !== State.WALKING && atEdge)) world.remove(id);
    else if (states[row] !== State.WALKING && Math.random() < 0.002)
      world.setGoal(id, edgePoint(Math.floor(Math.random() * 4)));
  });
  for (let i = 0; i < 3 && world.count < wanted; i++) admit(false);
}

/** Whether a ray from there crosses the walls an odd number of times.
 * @param {number[]} at */
function isFree([x, y]) {
  const walls = world.walls();
  let free = false;
  for (let i = 0; i < walls.length; i += 4) {
    const [x0, y0, x1, y1] = walls.subarray(i, i + 4);
    if (y0 > y !== y1 > y && x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)) free = !free;
  }
  return free;
}

/** The library lets a body pass through walls, so the page stops it.
 * @param {number} seconds */
function movePlayer(seconds) {
  const pressed = [...player.keys].map((key) => KEYS[key]);
  if (pressed.length > 0)
    player.target = player.at.map((at, axis) => at + pressed.reduce((sum, k) => sum + k[axis], 0));
  const way = player.target.map((to, axis) => to - player.at[axis]);
  const length = Math.hypot(...way), speed = Math.min(PLAYER_SPEED, 4 * length);
  const wish = way.map((part) => (length > 0 ? part / length * speed : 0));
  const opens = (/** @type {number[]} */ tried) =>
    isFree(player.at.map((at, axis) => at + tried[axis] * LOOK_AHEAD)) || !isFree(player.at);
  const velocity = [wish, [wish[0], 0], [0, wish[1]]].find(opens) || [0, 0];
  world.moveBody(body, player.at, velocity);
  player.at = player.at.map((at, axis) =>
    Math.max(0, Math.min([WIDTH, HEIGHT][axis], at + velocity[axis] * seconds)));
}

/** @param {number[]} at */
function gather(at) {
  const positions = world.positions();
  world.ids().forEach((id, row) => {
    if (Math.hypot(positions[2 * row] - at[0], positions[2 * row + 1] - at[1]) > CALLING_REACH)
      return;
    const angle = 2 * Math.PI * Math.random(), reach = 3 * Math.sqrt(Math.random());
    world.setGoal(id, [at[0] + reach * Math.cos(angle), at[1] + reach * Math.sin(angle)]);
  });
}

/** @param {number[]} at */
function toggleKiosk(at) {
  const hit = kiosks.find((kiosk) => kiosk.at.every((v, i) => Math.abs(v - at[i]) < KIOSK_HALF));
  if (hit) world.removeObstacle(hit.id);
  kiosks = hit ? kiosks.filter((kiosk) => kiosk !== hit)
    : [...kiosks, { at, id: world.addObstacle(box(at, KIOSK_HALF, KIOSK_HALF)) }];
}

/** @param {PointerEvent} event */
function press(event) {
  const pixel = new DOMPoint(event.offsetX * devicePixelRatio, event.offsetY * devicePixelRatio);
  const { x, y } = pen.getTransform().inverse().transformPoint(pixel);
  const tool = control("tool").value;
  if (tool === "walk" && event.buttons) player.target = [x, y];
  else if (event.type === "pointerdown") (tool === "gather" ? gather : toggleKiosk)([x, y]);
}

function drawGround() {
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const scale = Math.min(width / (WIDTH + 1), height / (HEIGHT + 1));
  pen.resetTransform();
  pen.clearRect(0, 0, width, height);
  pen.setTransform(scale, 0, 0, -scale, (width - WIDTH * scale) / 2, (height + HEIGHT * scale) / 2);
  pen.fillStyle = "#b9b4a9";
  pen.fillRect(-0.3, -0.3, WIDTH + 0.6, HEIGHT + 0.6);
  const walls = world.walls();
  pen.beginPath();
  for (let i = 0; i < walls.length; i += 4) {
    if (walls[i] !== walls[i - 2] || walls[i + 1] !== walls[i - 1])
      pen.moveTo(walls[i], walls[i + 1]);
    pen.lineTo(walls[i + 2], walls[i + 3]);
  }
  pen.fillStyle = "#fff";
  pen.fill("evenodd");
}

function drawPeople() {
  const positions = world.positions(), facings = world.facings(), states = world.states();
  states.forEach((state, row) => {
    const [x, y] = positions.subarray(2 * row), [ahead, aside] = facings.subarray(2 * row);
    pen.fillStyle = state === State.WALKING ? "#2f6690" : "#e0a030";
    pen.beginPath();
    pen.ellipse(x, y, 0.16, 0.27, Math.atan2(aside, ahead), 0, 2 * Math.PI);
    pen.fill();
  });
  pen.fillStyle = "#c8302c";
  pen.beginPath();
  pen.arc(player.at[0], player.at[1], 0.35, 0, 2 * Math.PI);
  pen.fill();
}

/** @param {number} seconds */
function advance(seconds) {
  movePlayer(seconds);
  world.step(seconds);
  turnOver();
  drawGround();
  drawPeople();
  control("status").value = `${world.count} people, simulated in this page.`;
}

function listen() {
  control("model").onchange = begin;
  control("wandering").oninput = () =>
    world.ids().forEach((id) => world.setWComp(id, Number(control("wandering").value)));
  canvas.onpointerdown = canvas.onpointermove = press;
  canvas.onkeydown = (event) => {
    if (!(event.code in KEYS) || event.ctrlKey || event.metaKey) return;
    player.keys.add(event.code);
    event.preventDefault();
  };
  canvas.onkeyup = (event) => {
    if (player.keys.delete(event.code)) player.target = player.at;
  };
  canvas.onblur = () => player.keys.clear();
  canvas.focus();
}

load().then(() => {
  begin();
  listen();
  let before = performance.now();
  requestAnimationFrame(function frame(now) {
    advance(Math.max(0, Math.min(LONGEST_FRAME, (now - before) / 1000)));
    before = now;
    requestAnimationFrame(frame);
  });
  // For the console, and for tests.
  Object.assign(window, { app: { player, movePlayer, world: () => world } });
}, (error) => {
  control("status").value = `This browser cannot run the crowd: ${error.message}`;
});
