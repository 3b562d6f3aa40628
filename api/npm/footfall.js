// Footfall for browsers and Node.js. footfall/footfall.h gives every range and default. Units are
// metres and seconds.
import { WASM } from "./wasm.js";

/** @typedef {ArrayLike<number>} Point x and y */
/** @typedef {bigint} Id */

export const State = Object.freeze({ WALKING: 0, ARRIVED: 1, NO_ROUTE: 2, WAITING: 3 });
/** A wait that only `moveOn` ends. */
export const UNTIL_TOLD = -1;
export const Status = Object.freeze({
  BAD_ARGUMENT: 1, NOT_FOUND: 2, BAD_MODEL: 3, BAD_GEOMETRY: 4, NO_MEMORY: 5, BAD_SCENARIO: 6,
});

/** A call that the library refused. The message gives the cause and the remedy. */
export class FootfallError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.name = "FootfallError";
    this.status = status;
  }
}

/** @type {Record<string, (...given: (number | bigint)[]) => number>} */
let wasm;
/** @type {WebAssembly.Memory} */
let memory;
/** @type {Promise<void> | undefined} */
let loading;
/** @type {number[]} what has been lent to the library for the call in hand */
const loans = [];

// Where the members of the options structs lie, with pointers of four bytes.
const WORLD = { bytes: 40, walkable: 4, obstacles: 8, seed: 16, threads: 24, scenario: 32 };
const AGENT = {
  bytes: 88, position: 8, goal: 24, wComp: 40, speed: 48, startingSpeed: 56, arrivalRadius: 64,
  group: 72, radius: 80,
};
const BODY = { bytes: 48, position: 8, velocity: 24, radius: 40 };
const STOP_USE = { bytes: 32, waits: 16 };
const ERROR_BYTES = 1024;

/** Compiles the library. Wait for it once, before anything else. */
export function load() {
  loading = loading || (async () => {
    const text = atob(WASM), bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    // There are no files here, so whatever the library asks of the system fails.
    const system = new Proxy({}, { get: () => () => -1 });
    const imports = { env: system, wasi_snapshot_preview1: system };
    const { exports } = (await WebAssembly.instantiate(bytes, imports)).instance;
    memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    wasm = /** @type {typeof wasm} */ (exports);
    wasm._initialize();
  })();
  return loading;
}

const view = () => new DataView(memory.buffer);

/** @param {number} bytes */
function borrow(bytes) {
  if (!wasm) throw new Error("Footfall is not ready; await load() first");
  const address = wasm.malloc(bytes || 1) >>> 0;
  if (!address) throw new FootfallError(Status.NO_MEMORY, "out of memory");
  loans.push(address);
  return address;
}

/** @param {Uint8Array | Uint32Array | Float64Array} array */
function lend(array) {
  const address = borrow(array.byteLength);
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  new Uint8Array(memory.buffer).set(bytes, address);
  return address;
}

/** @param {string | undefined} text */
const lendText = (text) => (text === undefined ? 0 : lend(new TextEncoder().encode(`${text}\0`)));
/** @param {Point[]} points */
const lendPoints = (points) => lend(new Float64Array(points.flatMap((at) => [at[0], at[1]])));

/** @param {Point[][] | undefined} polygons */
function lendPolygons(polygons) {
  if (!polygons) return 0;
  const sizes = lend(Uint32Array.from(polygons, (corners) => corners.length));
  return lend(Uint32Array.of(lendPoints(polygons.flat()), sizes, polygons.length));
}

/** @param {string} kind @param {{ bytes: number }} layout */
function lendOptions(kind, layout) {
  const address = borrow(layout.bytes);
  wasm[`footfall_${kind}_defaults`](address, layout.bytes);
  return address;
}

/** Leaves a default where no value is given.
 * @param {number} address @param {...(number | undefined)} values */
function putNumbers(address, ...values) {
  values.forEach((value, i) => {
    if (value !== undefined) view().setFloat64(address + 8 * i, value, true);
  });
}

/** @param {number} address @param {Point} point */
const putPoint = (address, point) => putNumbers(address, Number(point[0]), Number(point[1]));

/** @param {number} address */
function textAt(address) {
  const bytes = new Uint8Array(memory.buffer, address);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

function repay() {
  loans.splice(0).forEach((address) => wasm.free(address));
}

/** Calls a function that can fail, and then `read`, while what was lent is still there.
 * @template T @param {string} name @param {(number | bigint)[]} given @param {() => T} [read] */
function call(name, given, read) {
  try {
    const error = borrow(ERROR_BYTES);
    const status = wasm[`footfall_${name}`](...given, error);
    if (status) throw new FootfallError(status, textAt(error));
    return /** @type {T} */ (read && read());
  } finally {
    repay();
  }
}

/** The same for one that gives a handle, an id or a row.
 * @param {string} name @param {(number | bigint)[]} given */
function ask(name, given) {
  const result = lend(new Uint8Array(8));
  return call(name, [...given, result], () => view().getBigUint64(result, true));
}

export const version = () => textAt(wasm.footfall_version());

/** Any number of worlds may share a model, and they outlive it. */
export class Model {
  /** @param {string | Uint8Array} source a model's name, or a policy file's bytes */
  constructor(source) {
    /** @type {number} */
    this.handle = Number(typeof source === "string"
      ? ask("model_load", [lendText(source)])
      : ask("model_load_bytes", [lend(source), source.length]));
  }

  free() {
    wasm.footfall_model_free(this.handle);
    this.handle = 0;
  }
}

/** A crowd. Its memory lasts until `free`. */
export class World {
  /** Walls are WKT, or else come with the text of a scenario file.
   * @param {Model | string} model
   * @param {{ walkable?: string, obstacles?: string, scenario?: string, seed?: number }} options */
  constructor(model, { walkable, obstacles, scenario, seed = 1 } = {}) {
    const loaded = typeof model === "string" ? new Model(model) : model;
    try {
      const options = lendOptions("world", WORLD);
      const texts = [walkable, obstacles, scenario].map(lendText);
      [WORLD.walkable, WORLD.obstacles, WORLD.scenario]
        .forEach((member, i) => view().setUint32(options + member, texts[i], true));
      view().setBigUint64(options + WORLD.seed, BigInt(seed), true);
      /** @private */
      this.handle = Number(ask("world_create", [loaded.handle, options]));
    } finally {
      if (loaded !== model) loaded.free();
    }
  }

  free() {
    wasm.footfall_world_free(this.handle);
    this.handle = 0;
  }

  /** @param {number} seconds */
  step(seconds) {
    call("world_step", [this.handle, seconds]);
  }

  /** @param {{ walkable?: string, obstacles?: string }} wkt */
  setGeometry({ walkable, obstacles }) {
    call("world_set_geometry", [this.handle, lendText(walkable), lendText(obstacles)]);
  }

  /** @param {{ walkable?: Point[][], obstacles?: Point[][] }} polygons */
  setPolygons({ walkable, obstacles }) {
    call("world_set_polygons", [this.handle, lendPolygons(walkable), lendPolygons(obstacles)]);
  }

  /** @param {Point[]} corners @returns {Id} */
  addObstacle(corners) {
    return ask("obstacle_add", [this.handle, lendPoints(corners), corners.length]);
  }

  /** @param {Id} obstacle */
  removeObstacle(obstacle) {
    call("obstacle_remove", [this.handle, obstacle]);
  }

  /** @param {Point} position @param {Point} goal
   * @param {{ wComp?: number, speed?: number, startingSpeed?: number, arrivalRadius?: number,
   *   group?: number, radius?: number }} traits
   * @returns {Id} */
  add(position, goal, { wComp, speed, startingSpeed, arrivalRadius, group = 0, radius } = {}) {
    const options = lendOptions("agent", AGENT);
    putPoint(options + AGENT.position, position);
    putPoint(options + AGENT.goal, goal);
    putNumbers(options + AGENT.wComp, wComp, speed, startingSpeed, arrivalRadius);
    view().setBigUint64(options + AGENT.group, BigInt(group), true);
    putNumbers(options + AGENT.radius, radius);
    return ask("agent_add", [this.handle, options]);
  }

  /** @param {Id} agent */
  remove(agent) {
    call("agent_remove", [this.handle, agent]);
  }

  /** @param {Id} agent @param {Point} goal */
  setGoal(agent, goal) {
    call("agent_set_goal", [this.handle, agent, lendPoints([goal])]);
  }

  /** @param {Id} agent @param {number} wComp */
  setWComp(agent, wComp) {
    call("agent_set_w_comp", [this.handle, agent, wComp]);
  }

  /** @param {Id} agent @param {number} speed */
  setSpeed(agent, speed) {
    call("agent_set_speed", [this.handle, agent, speed]);
  }

  /** @param {Id} agent @param {number} group */
  setGroup(agent, group) {
    call("agent_set_group", [this.handle, agent, BigInt(group)]);
  }

  /** @param {Id} agent @param {string} name @param {number} value */
  setTrait(agent, name, value) {
    call("agent_set_trait", [this.handle, agent, lendText(name), value]);
  }

  /** @param {Id} agent @param {{ position: Point, wait?: number, reach?: number }[]} stops */
  setStops(agent, stops) {
    const numbers = stops.flatMap(({ position, wait = 0, reach = 0 }) =>
      [position[0], position[1], wait, reach]);
    call("agent_set_stops", [this.handle, agent, lend(new Float64Array(numbers)), stops.length]);
  }

  /** @param {Id} agent @param {string} name of an [errand NAME] in the world's scenario */
  setErrand(agent, name) {
    call("agent_set_errand", [this.handle, agent, lendText(name)]);
  }

  /** People on their way to a [stop NAME], in its line, at it, and gone; and how long those queued.
   * @param {string} name */
  stopUse(name) {
    const use = borrow(STOP_USE.bytes);
    return call("world_read_stop", [this.handle, lendText(name), use], () => {
      const [heading, queuing, staying, left] = new Uint32Array(memory.buffer, use, 4);
      const [meanWait, longestWait] = new Float64Array(memory.buffer, use + STOP_USE.waits, 2);
      return { heading, queuing, staying, left, meanWait, longestWait };
    });
  }

  /** @param {Id} agent */
  moveOn(agent) {
    call("agent_move_on", [this.handle, agent]);
  }

  /** @param {Point} position @param {Point} velocity @param {number} [radius] @returns {Id} */
  addBody(position, velocity = [0, 0], radius) {
    const options = lendOptions("body", BODY);
    putPoint(options + BODY.position, position);
    putPoint(options + BODY.velocity, velocity);
    putNumbers(options + BODY.radius, radius);
    return ask("body_add", [this.handle, options]);
  }

  /** @param {Id} body @param {Point} position @param {Point} velocity */
  moveBody(body, position, velocity) {
    call("body_move", [this.handle, body, lendPoints([position]), lendPoints([velocity])]);
  }

  /** @param {Id} body */
  removeBody(body) {
    call("body_remove", [this.handle, body]);
  }

  get count() {
    return wasm.footfall_agent_count(this.handle);
  }

  /** The agent's place in the arrays below, each of which is a new copy.
   * @param {Id} agent */
  row(agent) {
    return Number(ask("agent_row", [this.handle, agent]));
  }

  /** @private @param {string} name @param {number} bytes of each element */
  read(name, bytes, count = this.count) {
    const address = borrow(count * bytes);
    wasm[`footfall_${name}`](this.handle, address, count);
    const copy = memory.buffer.slice(address, address + count * bytes);
    repay();
    return copy;
  }

  ids() {
    return new BigUint64Array(this.read("read_ids", 8));
  }

  /** x and y of each agent in turn, as in the next two. */
  positions() {
    return new Float64Array(this.read("read_positions", 16));
  }

  velocities() {
    return new Float64Array(this.read("read_velocities", 16));
  }

  facings() {
    return new Float64Array(this.read("read_facings", 16));
  }

  states() {
    return new Int32Array(this.read("read_states", 4));
  }

  stopsLeft() {
    return new Uint32Array(this.read("read_stops_left", 4));
  }

  stalls() {
    return new Float64Array(this.read("read_stalls", 8));
  }

  /** Four numbers for each wall: where it starts and ends. */
  walls() {
    return new Float64Array(this.read("read_walls", 32, wasm.footfall_wall_count(this.handle)));
  }
}
