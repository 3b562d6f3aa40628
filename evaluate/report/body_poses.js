import { clamp } from "./drawing.js";

// Where the boxes of a body are. Lengths are metres with z up, and times are the playback's frames.

/** @typedef {number[]} Vector x, y, z */
/** @typedef {number[]} Rotation A quaternion: w, x, y, z */
/**
 * @typedef {{parent: number, colour: string, offset: Vector, centre: Vector, size: Vector}} Bone
 */

/**
 * A crowd's bodies, as playback_bodies.c writes them. A pose is the pelvis's position, then each
 * link's rotation as its axis times its angle, all in whole steps. `poses` holds each number's
 * change since the pose before: 0, -1, 1, -2... are written as 0, 1, 2, 3... in base 32, lowest
 * digit first, with 32 added to every digit but the last.
 * @typedef {object} BodiesData
 * @property {number} stage Which of the page's crowds they belong to.
 * @property {boolean} cut Whether the end was left out to keep the page small.
 * @property {string} digits
 * @property {number} stepsPerMetre
 * @property {number} stepsPerRadian
 * @property {Bone[]} skeleton Parents come before their children.
 * @property {{start: number, interval: number, poses: string}[]} bodies
 */

/** @typedef {{first: number, last: number, interval: number, poses: Float32Array[]}} Walker */
/** @typedef {{colour: string, centre: Vector, axes: Vector[], size: Vector}} Box */

const DIGIT_BASE = 32;

/** @type {(a: number[], b: number[], factor?: number) => number[]} */
export const plus = (a, b, factor = 1) => a.map((value, i) => value + b[i] * factor);
/** @type {(a: number[], b: number[]) => number} */
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** @type {(a: Rotation, b: Rotation) => Rotation} */
const product = ([w, x, y, z], b) => [
  w * b[0] - x * b[1] - y * b[2] - z * b[3],
  w * b[1] + x * b[0] + y * b[3] - z * b[2],
  w * b[2] - x * b[3] + y * b[0] + z * b[1],
  w * b[3] + x * b[2] - y * b[1] + z * b[0],
];

/** @type {(rotation: Rotation, vector: Vector) => Vector} */
const rotated = ([w, x, y, z], vector) =>
  product(product([w, x, y, z], [0, ...vector]), [w, -x, -y, -z]).slice(1);

/** @param {string} text @param {string} digits @returns {number[]} */
function decodeNumbers(text, digits) {
  const numbers = [];
  let [sum, weight] = [0, 1];
  for (const letter of text) {
    const digit = digits.indexOf(letter);
    sum += (digit % DIGIT_BASE) * weight;
    weight *= DIGIT_BASE;
    if (digit >= DIGIT_BASE) continue;
    numbers.push(sum % 2 ? -(sum + 1) / 2 : sum / 2);
    [sum, weight] = [0, 1];
  }
  return numbers;
}

/** @param {BodiesData} data @returns {Walker[]} */
export function decodeWalkers(data) {
  const size = 3 + 3 * data.skeleton.length;
  return data.bodies.map(({ start, interval, poses: text }) => {
    const steps = decodeNumbers(text, data.digits);
    for (let i = size; i < steps.length; i++) steps[i] += steps[i - size];
    const all = new Float32Array(
      steps.map((count, i) => count / (i % size < 3 ? data.stepsPerMetre : data.stepsPerRadian)),
    );
    const poses = Array.from({ length: all.length / size }, (_, i) =>
      all.subarray(i * size, (i + 1) * size),
    );
    return { first: start, last: start + (poses.length - 1) * interval, interval, poses };
  });
}

/** @param {Walker} walker @param {number} frame */
function posesAround({ first, interval, poses }, frame) {
  const index = clamp((frame - first) / interval, 0, poses.length - 1);
  return { before: poses[Math.floor(index)], after: poses[Math.ceil(index)], share: index % 1 };
}

/** @param {Walker} walker @param {number} frame @returns {Vector} */
export function pelvisAt(walker, frame) {
  const { before, after, share } = posesAround(walker, frame);
  return [0, 1, 2].map((i) => before[i] + (after[i] - before[i]) * share);
}

/** @param {Float32Array} pose @param {number} link @returns {Rotation} */
function rotationIn(pose, link) {
  const turn = [...pose.subarray(3 + 3 * link, 6 + 3 * link)];
  const angle = Math.hypot(...turn);
  return [Math.cos(angle / 2), ...turn.map((part) => (part * Math.sin(angle / 2)) / (angle || 1))];
}

/** @type {(a: Rotation, b: Rotation, share: number) => Rotation} */
function rotationBetween(a, b, share) {
  const mixed = plus(a.map((part) => part * (1 - share)), b, dot(a, b) < 0 ? -share : share);
  const length = Math.hypot(...mixed);
  return mixed.map((part) => part / length);
}

/** @param {Bone[]} skeleton @param {Walker} walker @param {number} frame @returns {Box[]} */
export function boxesAt(skeleton, walker, frame) {
  const { before, after, share } = posesAround(walker, frame);
  const ground = { at: pelvisAt(walker, frame), rotation: [1, 0, 0, 0] };
  /** @type {(typeof ground)[]} */
  const joints = [];
  return skeleton.map(({ parent, colour, offset, centre, size }, link) => {
    const base = link > 0 ? joints[parent] : ground;
    const own = rotationBetween(rotationIn(before, link), rotationIn(after, link), share);
    const at = plus(base.at, rotated(base.rotation, offset));
    const rotation = product(base.rotation, own);
    joints.push({ at, rotation });
    const axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map((axis) => rotated(rotation, axis));
    return { colour, centre: plus(at, rotated(rotation, centre)), axes, size };
  });
}
