// Talking to the program. Lengths are metres in the scene's coordinates.

/** @typedef {{outlines: number[][], bounds: number[]}} Area */
/** @typedef {{staying: number, queuing: number}} StopUse */

/**
 * @typedef {object} Scene
 * @property {string} name
 * @property {number[]} bounds Left, bottom, right, top.
 * @property {number[]} origin What the places in a frame are counted from.
 * @property {boolean} enclosed Whether everything outside the outlines is solid.
 * @property {number[][]} outlines
 * @property {(Area & {name: string})[]} stops
 * @property {Area[]} zones
 * @property {string[]} models
 * @property {string[]} scale Colours for w_comp from 0 to 1.
 */

/**
 * @typedef {object} State
 * @property {boolean} paused
 * @property {string} model
 * @property {string} caption What the model is.
 * @property {boolean} heeds_w_comp
 * @property {{to: number[] | null} | null} you The user's body, and where it is walking to.
 * @property {number | null} w_comp Everyone's, once it has been set.
 * @property {number[][]} goals
 * @property {number[][]} obstacles
 * @property {number} walls Changes whenever the scene's outlines do.
 * @property {number | null} full_at The second at which the recording ran out of room.
 * @property {{state: string, name: string | null, people: number, error: string | null}} save
 */

/** @typedef {{number: number, x: number, y: number, wComp: number, heading: number}} Sighting */

/**
 * @typedef {object} Frame
 * @property {number} seconds
 * @property {number} arrived
 * @property {number} restarts
 * @property {number} revision Changes whenever the state does.
 * @property {Sighting[]} people Counted from the scene's origin, with headings in radians.
 * @property {Sighting | undefined} you The user's body.
 */

const TICK_SECONDS = 0.04;
const [HEADER_BYTES, PERSON_BYTES] = [20, 14];

/** A place on the page, which counts from the scene's origin, as an order states it.
 * @type {(scene: Scene, point: {x: number, y: number}) => number[]} */
export const inScene = ({ origin }, { x, y }) => [x + origin[0], y + origin[1]];

/** @param {string} path @param {RequestInit} [options] */
async function request(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @returns {Promise<Scene>} */
export const fetchScene = async () => (await request("/scene")).json();
/** @returns {Promise<State>} */
export const fetchState = async () => (await request("/state")).json();
/** @returns {Promise<StopUse[]>} In the order of the scene's stops. */
export const fetchStops = async () => (await request("/stops")).json();

/** @returns {Promise<Frame>} */
export async function fetchFrame() {
  const bytes = new DataView(await (await request("/frame")).arrayBuffer());
  const [tick, count, arrived, restarts, revision] = [0, 4, 8, 12, 16].map((at) =>
    bytes.getUint32(at, true)
  );
  const people = [];
  for (let at = HEADER_BYTES; at < bytes.byteLength; at += PERSON_BYTES)
    people.push({
      number: bytes.getUint32(at, true),
      x: bytes.getFloat32(at + 4, true),
      y: bytes.getFloat32(at + 8, true),
      wComp: bytes.getUint8(at + 12) / 100,
      heading: (bytes.getUint8(at + 13) / 256) * 2 * Math.PI,
    });
  const [you] = people.splice(count);
  return { seconds: tick * TICK_SECONDS, arrived, restarts, revision, people, you };
}

/** @type {Promise<unknown>} */
let lastOrder = Promise.resolve();

/**
 * Orders go one at a time, so that they take effect in the order given.
 * @param {Record<string, unknown>} order
 * @returns {Promise<unknown>} Rejected with the program's reason if it refuses.
 */
export function sendOrder(order) {
  const headers = { "Content-Type": "application/json" };
  const send = () => request("/order", { method: "POST", headers, body: JSON.stringify(order) });
  lastOrder = lastOrder.then(send, send).then((response) => response.json());
  return lastOrder;
}
