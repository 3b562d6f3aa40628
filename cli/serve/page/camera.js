// Which part of the ground the canvas shows. Places are metres from the scene's origin, y upwards.

import { clamp } from "../../../evaluate/report/drawing.js";

/** @typedef {import("./crowd.js").Point} Point */

const [LEAST_ZOOM, MOST_ZOOM] = [0.05, 400];
const SMALLEST_VIEW = 10; // m
const [MARGIN, TOOLBAR] = [36, 70]; // CSS pixels kept clear all round, and more at the top
const FOLLOWING_MARGIN = 110; // CSS pixels from the edge at which the view begins to follow

export class Camera {
  /** @param {HTMLCanvasElement} canvas @param {number[]} bounds Left, bottom, right, top. */
  constructor(canvas, bounds) {
    this.canvas = canvas;
    this.bounds = bounds;
    this.centre = { x: 0, y: 0 };
    this.zoom = 1; // CSS pixels per metre
    this.moved = false; // by the user, since it was last fitted
    this.fit();
  }

  fit() {
    const [left, bottom, right, top] = this.bounds;
    const across = (this.canvas.clientWidth - 2 * MARGIN) / Math.max(right - left, SMALLEST_VIEW);
    const height = this.canvas.clientHeight - 2 * MARGIN - TOOLBAR;
    const upwards = height / Math.max(top - bottom, SMALLEST_VIEW);
    this.zoom = clamp(Math.min(across, upwards), LEAST_ZOOM, MOST_ZOOM);
    this.centre = { x: (left + right) / 2, y: (bottom + top) / 2 + TOOLBAR / 2 / this.zoom };
    this.moved = false;
  }

  /** @param {{clientX: number, clientY: number}} event @returns {Point} */
  pointedAt(event) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return {
      x: this.centre.x + (event.clientX - left - width / 2) / this.zoom,
      y: this.centre.y - (event.clientY - top - height / 2) / this.zoom,
    };
  }

  /** Moves the ground so that `held` comes to be where `target` is shown now.
   * @param {Point} held @param {Point} target */
  drag(held, target) {
    this.centre = { x: this.centre.x + held.x - target.x, y: this.centre.y + held.y - target.y };
    this.moved = true;
  }

  /** @param {number} factor @param {Point} still The place that stays where it is shown. */
  magnify(factor, still = this.centre) {
    const zoom = clamp(this.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
    const kept = this.zoom / zoom;
    this.centre = {
      x: still.x + (this.centre.x - still.x) * kept,
      y: still.y + (this.centre.y - still.y) * kept,
    };
    this.zoom = zoom;
    this.moved = true;
  }

  /** Moves along with something that is walking out of the picture. Moving no more than it does
   * leaves the user free to look elsewhere.
   * @param {Point} from @param {Point} to */
  accompany(from, to) {
    const [left, bottom, right, top] = this.visible();
    if (to.x < left || to.x > right || to.y < bottom || to.y > top) return;
    const margins = { x: FOLLOWING_MARGIN, y: FOLLOWING_MARGIN + TOOLBAR / 2 };
    const halves = { x: right - this.centre.x, y: top - this.centre.y };
    for (const axis of /** @type {const} */ (["x", "y"])) {
      const [offset, step] = [to[axis] - this.centre[axis], to[axis] - from[axis]];
      if (offset * step > 0 && Math.abs(offset) > halves[axis] - margins[axis] / this.zoom)
        this.centre[axis] += step;
    }
  }

  /** @returns {number[]} Left, bottom, right and top of what is shown. */
  visible() {
    const [x, y] = [this.canvas.clientWidth, this.canvas.clientHeight].map(
      (pixels) => pixels / 2 / this.zoom
    );
    return [this.centre.x - x, this.centre.y - y, this.centre.x + x, this.centre.y + y];
  }

  /** Sizes the canvas to its element, and makes the pen draw in metres.
   * @param {CanvasRenderingContext2D} pen */
  aim(pen) {
    const { canvas } = this;
    const width = Math.round(canvas.clientWidth * devicePixelRatio);
    const height = Math.round(canvas.clientHeight * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height) {
      [canvas.width, canvas.height] = [width, height];
      if (!this.moved) this.fit();
    }
    const scale = this.zoom * devicePixelRatio;
    const { x, y } = this.centre;
    pen.setTransform(scale, 0, 0, -scale, width / 2 - x * scale, height / 2 + y * scale);
  }
}
