// What the report's playback and the live page have in common.

export const COLOURS = { ground: "#ffffff", solid: "#d5d9df", wall: "#7d8794", ink: "#1b2430" };

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [parent]
 * @returns {T}
 */
export function find(selector, type, parent = document) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page lacks ${selector}`);
  return element;
}

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {{enclosed: boolean, outlines: number[][]}} scene Outlines are corners, as x, y, x, y...
 * @param {number} pixel The size of a CSS pixel, in the outlines' unit.
 */
export function drawScene(pen, scene, pixel) {
  pen.beginPath();
  for (const outline of scene.outlines) {
    pen.moveTo(outline[0], outline[1]);
    for (let i = 2; i < outline.length; i += 2) pen.lineTo(outline[i], outline[i + 1]);
    pen.closePath();
  }
  pen.fillStyle = scene.enclosed ? COLOURS.ground : COLOURS.solid;
  pen.fill("evenodd");
  pen.strokeStyle = COLOURS.wall;
  pen.lineWidth = pixel;
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {number} pixel Metres per CSS pixel. */
export function drawScaleBar(pen, pixel) {
  const metres = 10 ** Math.floor(Math.log10((pixel * pen.canvas.clientWidth) / 2));
  const bottom = pen.canvas.height / devicePixelRatio - 10;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = COLOURS.ink;
  pen.fillRect(10, bottom, metres / pixel, 2);
  pen.font = "11px system-ui, sans-serif";
  pen.fillText(`${metres} m`, 10, bottom - 4);
}
