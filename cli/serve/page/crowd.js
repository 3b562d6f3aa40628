// The people as shown: a little behind the newest frame, so that they glide between frames.
// Places are counted from the scene's origin.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{seconds: number, x: number, y: number, heading: number}} Footprint */

/**
 * @typedef {object} Person
 * @property {number} x
 * @property {number} y
 * @property {number} heading
 * @property {number} wComp
 * @property {Footprint[]} trail The latest frames, oldest first.
 * @property {boolean} gone Whether the newest frame lacks them.
 */

export const BODY_RADIUS = 0.25; // m, half the shoulders' width

const TRAIL_SECONDS = 2.5;
// Trails and outlines of a larger crowd would hide it, and cost more to draw than it does.
const SMALL_CROWD = 400;
const EASING_SECONDS = 0.07;
const LONGEST_LAG = 0.6; // s; also how much is remembered of a crowd without trails

/** @param {Person} person @param {number} seconds */
function place(person, seconds) {
  const { trail } = person;
  let index = trail.length - 1;
  while (index > 0 && trail[index - 1].seconds >= seconds) index--;
  const [from, to] = [trail[Math.max(index - 1, 0)], trail[index]];
  const share = from === to ? 0 : (seconds - from.seconds) / (to.seconds - from.seconds);
  const turn = ((to.heading - from.heading + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
  person.x = from.x + (to.x - from.x) * share;
  person.y = from.y + (to.y - from.y) * share;
  person.heading = from.heading + turn * share;
}

/** @param {Person | undefined} known @param {import("./server.js").Sighting} sighting
 * @param {number} seconds @param {number} forgotten Footprints from before this are dropped. */
function sighted(known, { x, y, heading, wComp }, seconds, forgotten) {
  const person = known || { x, y, heading, wComp, trail: [], gone: false };
  const { trail } = person;
  if (trail.length > 0 && trail[trail.length - 1].seconds === seconds) trail.pop();
  trail.push({ seconds, x, y, heading });
  while (trail[0].seconds < forgotten) trail.shift();
  person.wComp = wComp;
  person.gone = false;
  return person;
}

export class Crowd {
  constructor() {
    /** @type {Map<number, Person>} */
    this.people = new Map();
    /** @type {Person | undefined} The user's body. */
    this.you = undefined;
    /** @type {Set<number>} */
    this.selected = new Set();
    // The moment shown follows the newest frame's through two easings. That smooths away the
    // frames' uneven arrival at any pace, and never runs ahead of them.
    this.newest = this.eased = this.shown = 0;
  }

  get isSmall() {
    return this.people.size <= SMALL_CROWD;
  }

  clear() {
    this.people.clear();
    this.you = undefined;
    this.selected.clear();
    this.newest = this.eased = this.shown = 0;
  }

  /** @param {import("./server.js").Frame} frame */
  receive({ seconds, people, you }) {
    const forgotten = seconds - (this.isSmall ? TRAIL_SECONDS : LONGEST_LAG);
    this.newest = seconds;
    for (const person of this.people.values()) person.gone = true;
    for (const sighting of people) {
      const known = this.people.get(sighting.number);
      this.people.set(sighting.number, sighted(known, sighting, seconds, forgotten));
    }
    this.you = you && sighted(this.you, you, seconds, seconds - TRAIL_SECONDS);
    // A hidden page draws nothing, and would otherwise remember everyone who ever left.
    this.advance(0);
  }

  /** @param {number} elapsed Seconds since the last call. */
  advance(elapsed) {
    const share = 1 - Math.exp(-elapsed / EASING_SECONDS);
    const earliest = this.newest - LONGEST_LAG;
    this.eased = Math.max(this.eased + (this.newest - this.eased) * share, earliest);
    this.shown = Math.max(this.shown + (this.eased - this.shown) * share, earliest);
    if (this.newest - this.shown < 1e-3) this.eased = this.shown = this.newest;
    if (this.you) place(this.you, this.shown);
    for (const [number, person] of this.people) {
      if (person.gone && person.trail[person.trail.length - 1].seconds <= this.shown) {
        this.people.delete(number);
        this.selected.delete(number);
      } else place(person, this.shown);
    }
  }

  /** @returns {number[] | undefined} The selected people as an order lists them, if any are. */
  audience() {
    return this.selected.size > 0 ? [...this.selected].sort((a, b) => a - b) : undefined;
  }

  /** @returns {number | null} Of the selected people, or else of everyone. */
  meanWComp() {
    let [sum, count] = [0, 0];
    for (const [number, person] of this.people)
      if (this.selected.size === 0 || this.selected.has(number)) {
        sum += person.wComp;
        count++;
      }
    return count > 0 ? sum / count : null;
  }

  /** @param {Point} point @param {number} reach Toggles the nearest person within this. */
  selectNear(point, reach) {
    let nearest = 0;
    for (const [number, { x, y }] of this.people) {
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance <= reach) [nearest, reach] = [number, distance];
    }
    if (nearest && !this.selected.delete(nearest)) this.selected.add(nearest);
  }

  /** @param {Point} a @param {Point} b Opposite corners. */
  selectWithin(a, b) {
    for (const [number, { x, y }] of this.people)
      if ((x - a.x) * (x - b.x) <= 0 && (y - a.y) * (y - b.y) <= 0) this.selected.add(number);
  }
}
