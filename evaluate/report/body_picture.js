import { COLOURS, drawScene } from "./drawing.js";
import { dot, plus } from "./body_poses.js";

// Draws boxes and walls without perspective, the farthest first. Lengths are metres with z up.

/** @typedef {import("./body_poses.js").Vector} Point3 */
/** @typedef {import("./body_poses.js").Box} Solid */
/** @typedef {{enclosed: boolean, outlines: number[][]}} Walls Outlines are in centimetres. */

/**
 * @typedef {object} Camera
 * @property {Point3} target What the middle of the picture shows.
 * @property {Point3} right
 * @property {Point3} up
 * @property {Point3} back Towards the viewer. These three are of unit length.
 * @property {number} zoom Pixels of the canvas per metre.
 * @property {number} reach Nothing farther than this from the target is drawn.
 */

/** @typedef {{corners: Point3[], colour: string, shade: number, opacity: number}} Face */
/** @typedef {{centre: Point3, faces: Face[]}} Piece */

// Walls are low and translucent, to hide nobody, and in pieces, to be sorted by depth.
const WALL = { height: 1, piece: 0.5, opacity: 0.45 };
const SUN = [-0.3, -0.45, 0.84];
const GRID_COLOUR = "#e6e9ed";
const FINEST_GRID = 14; // pixels

/** @type {(turn: number, tilt: number) => {right: Point3, up: Point3, back: Point3}} */
export function cameraAxes(turn, tilt) {
  const [x, y] = [Math.cos(turn), Math.sin(turn)];
  const [level, high] = [Math.cos(tilt), Math.sin(tilt)];
  const up = [-y * high, x * high, level];
  return { right: [x, y, 0], up, back: [y * level, -x * level, high] };
}

/** @param {Solid} box @param {Point3} towards @returns {Face[]} Those that face that way. */
function facesOf({ colour, centre, axes, size }, towards) {
  return axes.map((axis, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    const side = dot(axis, towards) < 0 ? -1 : 1;
    const middle = plus(centre, axis, (side * size[i]) / 2);
    const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([a, b]) =>
      plus(plus(middle, axes[j], (a * size[j]) / 2), axes[k], (b * size[k]) / 2),
    );
    return { corners, colour, shade: 0.24 * (1 - side * dot(axis, SUN)), opacity: 1 };
  });
}

/** @param {Point3} from @param {Point3} to @param {Camera} camera @returns {Piece[]} */
function wallPieces(from, to, { target, reach }) {
  const along = plus(to, from, -1);
  const length = Math.hypot(...along);
  const count = Math.ceil(length / Math.max(WALL.piece, reach / 100));
  const nearest = dot(plus(target, from, -1), along) / length;
  const shade = 0.2 * Math.abs(along[1] / length);
  const pieces = [];
  const end = Math.min(((nearest + reach) / length) * count, count);
  for (let i = Math.max(Math.floor(((nearest - reach) / length) * count), 0); i < end; i++) {
    const [a, b] = [plus(from, along, i / count), plus(from, along, (i + 1) / count)];
    const corners = [a, b, [b[0], b[1], WALL.height], [a[0], a[1], WALL.height]];
    const centre = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, WALL.height / 2];
    const face = { corners, colour: COLOURS.wall, shade, opacity: WALL.opacity };
    pieces.push({ centre, faces: [face] });
  }
  return pieces;
}

/** @param {number[]} outline @param {Camera} camera @returns {Piece[]} */
function outlinePieces(outline, camera) {
  const count = outline.length / 2;
  /** @param {number} i */
  const corner = (i) => [outline[2 * (i % count)] / 100, outline[2 * (i % count) + 1] / 100, 0];
  return [...Array(count).keys()].flatMap((i) => wallPieces(corner(i), corner(i + 1), camera));
}

/** @type {(pen: CanvasRenderingContext2D, camera: Camera, corners: Point3[]) => void} */
function trace(pen, { target, right, up, zoom }, corners) {
  corners.forEach((corner, i) => {
    const offset = plus(corner, target, -1);
    const x = pen.canvas.width / 2 + zoom * dot(offset, right);
    const y = pen.canvas.height / 2 - zoom * dot(offset, up);
    if (i === 0) pen.moveTo(x, y);
    else pen.lineTo(x, y);
  });
}

/** @type {(pen: CanvasRenderingContext2D, camera: Camera, walls: Walls) => void} */
function drawGround(pen, camera, walls) {
  const { target, right, up, zoom, reach } = camera;
  const { width, height } = pen.canvas;
  pen.fillStyle = walls.enclosed ? COLOURS.solid : COLOURS.ground;
  pen.fillRect(0, 0, width, height);
  const scale = zoom / 100;
  const [x, y] = [width / 2 - zoom * dot(target, right), height / 2 + zoom * dot(target, up)];
  pen.setTransform(scale * right[0], -scale * up[0], scale * right[1], -scale * up[1], x, y);
  drawScene(pen, walls, devicePixelRatio / scale);
  pen.resetTransform();

  const step = Math.max(10 ** Math.ceil(Math.log10((FINEST_GRID * devicePixelRatio) / zoom)), 1);
  const [east, north] = target.map((value) => Math.round(value / step) * step);
  const half = Math.ceil(reach / step) * step;
  pen.beginPath();
  for (let at = -half; at <= half; at += step) {
    trace(pen, camera, [[east + at, north - half, 0], [east + at, north + half, 0]]);
    trace(pen, camera, [[east - half, north + at, 0], [east + half, north + at, 0]]);
  }
  pen.strokeStyle = GRID_COLOUR;
  pen.lineWidth = devicePixelRatio;
  pen.stroke();
}

// All in one path and wound one way, so that shadows which overlap are no darker.
/** @type {(pen: CanvasRenderingContext2D, camera: Camera, boxes: Solid[]) => void} */
function drawShadows(pen, camera, boxes) {
  pen.beginPath();
  for (const { corners } of boxes.flatMap((box) => facesOf(box, SUN))) {
    const cast = corners.map((corner) => plus(corner, SUN, -corner[2] / SUN[2]));
    const [a, b] = [plus(cast[1], cast[0], -1), plus(cast[3], cast[0], -1)];
    trace(pen, camera, a[0] * b[1] > a[1] * b[0] ? cast : cast.reverse());
  }
  pen.fillStyle = "rgba(27, 36, 48, 0.16)";
  pen.fill();
}

/** @type {(pen: CanvasRenderingContext2D, camera: Camera, walls: Walls, boxes: Solid[]) => void} */
export function drawBodies(pen, camera, walls, boxes) {
  drawGround(pen, camera, walls);
  drawShadows(pen, camera, boxes);
  const pieces = [
    ...walls.outlines.flatMap((outline) => outlinePieces(outline, camera)),
    ...boxes.map((box) => ({ centre: box.centre, faces: facesOf(box, camera.back) })),
  ].map(({ centre, faces }) => ({ nearness: dot(centre, camera.back), faces }));
  pieces.sort((a, b) => a.nearness - b.nearness);
  for (const { corners, colour, shade, opacity } of pieces.flatMap((piece) => piece.faces)) {
    pen.beginPath();
    trace(pen, camera, corners);
    pen.globalAlpha = opacity;
    pen.fillStyle = colour;
    pen.fill();
    pen.globalAlpha = opacity * shade;
    pen.fillStyle = "#000000";
    pen.fill();
  }
  pen.globalAlpha = 1;
}
