import { find } from "./drawing.js";
import { boxesAt, decodeWalkers, dot, pelvisAt, plus } from "./body_poses.js";
import { cameraAxes, drawBodies } from "./body_picture.js";

// A tilted view of a crowd's bodies, and its controls.

/**
 * @typedef {object} Place What the view needs of the crowd's stage, in centimetres.
 * @property {import("./body_picture.js").Walls} data
 * @property {{left: number, right: number, bottom: number, top: number}} view
 */

const SHAPE = 0.46; // the canvas's height over its width
const FOLLOWING_WIDTH = 9; // m
const [EYE_HEIGHT, BODY_REACH] = [0.7, 1.5]; // m
const LOWEST_SLOPE = 0.2; // a level view would otherwise draw the ground to the horizon
const DEGREES_PER_PIXEL = 0.4;

export class BodyView {
  /**
   * @param {Element} figure
   * @param {Place[]} places
   * @param {(frame: number) => void} show Draws the whole page at a frame.
   */
  constructor(figure, places, show) {
    /** @type {import("./body_poses.js").BodiesData} */
    const data = JSON.parse(find("script", HTMLScriptElement, figure).text);
    this.skeleton = data.skeleton;
    this.cut = data.cut;
    this.place = places[data.stage];
    this.walkers = decodeWalkers(data);
    this.last = this.walkers.reduce((last, walker) => Math.max(last, walker.last), 0);
    this.frame = 0;
    this.followed = this.walkers[0];
    this.canvas = find("canvas", HTMLCanvasElement, figure);
    this.status = find("output", HTMLOutputElement, figure);
    this.follow = find("select", HTMLSelectElement, figure);
    this.zoom = find("[name=zoom]", HTMLInputElement, figure);
    this.turn = find("[name=turn]", HTMLInputElement, figure);
    this.tilt = find("[name=tilt]", HTMLInputElement, figure);

    this.follow.addEventListener("change", () => {
      const chosen = this.walkers[Number(this.follow.value)];
      show(chosen && !this.isPresent(chosen) ? Math.max(chosen.first, 0) : this.frame);
    });
    for (const slider of [this.zoom, this.turn, this.tilt])
      slider.addEventListener("input", () => this.draw(this.frame));
    this.canvas.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
      if (buttons === 0) return;
      const turn = this.turn.valueAsNumber - movementX * DEGREES_PER_PIXEL;
      this.turn.valueAsNumber = turn - 360 * Math.round(turn / 360);
      this.tilt.valueAsNumber += movementY * DEGREES_PER_PIXEL;
      this.draw(this.frame);
    });
  }

  // A body's first pose comes one interval after it entered.
  /** @param {import("./body_poses.js").Walker} walker */
  isPresent({ first, last, interval }) {
    return first - 1.5 * interval <= this.frame && this.frame <= last + interval / 2;
  }

  /** @returns {import("./body_picture.js").Camera} */
  camera() {
    const radians = Math.PI / 180;
    const axes = cameraAxes(this.turn.valueAsNumber * radians, this.tilt.valueAsNumber * radians);
    let target = [...pelvisAt(this.followed, this.frame).slice(0, 2), EYE_HEIGHT];
    let width = FOLLOWING_WIDTH;
    if (this.follow.value === "nobody") {
      const { left, right, bottom, top } = this.place.view;
      const size = [(right - left) / 100, (top - bottom) / 100, BODY_REACH];
      target = [(left + right) / 200, (bottom + top) / 200, EYE_HEIGHT];
      const [across, high] = [axes.right, axes.up].map((axis) => dot(size, axis.map(Math.abs)));
      width = Math.max(across, high / SHAPE);
    }
    width /= 2 ** this.zoom.valueAsNumber;
    const depth = (width * SHAPE + 2 * BODY_REACH) / Math.max(axes.back[2], LOWEST_SLOPE);
    const reach = Math.hypot(width, depth) / 2 + BODY_REACH;
    return { ...axes, target, zoom: this.canvas.width / width, reach };
  }

  /** @param {number} frame */
  draw(frame) {
    const { canvas } = this;
    const pen = canvas.getContext("2d");
    this.frame = frame;
    if (!pen || canvas.clientWidth === 0) return;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.width * SHAPE;

    const present = this.walkers.filter((walker) => this.isPresent(walker));
    const anyone = this.isPresent(this.followed) ? this.followed : present[present.length - 1];
    this.followed = this.walkers[Number(this.follow.value)] || anyone || this.followed;
    const camera = this.camera();
    const boxes = present
      .filter((one) => Math.hypot(...plus(pelvisAt(one, frame), camera.target, -1)) < camera.reach)
      .flatMap((walker) => boxesAt(this.skeleton, walker, frame));
    drawBodies(pen, camera, this.place.data, boxes);
    this.status.value =
      this.cut && frame > this.last ? "the rest is left out" : `${present.length} present`;
  }
}
