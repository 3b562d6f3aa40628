// Sending orders, and telling the user what went wrong.

import { find } from "../../../evaluate/report/drawing.js";
import { sendOrder } from "./server.js";

const SHOWN_MILLISECONDS = 5000;
let timer = 0;

/** @param {string} text */
export function showNotice(text) {
  const notice = find("#notice", HTMLElement);
  notice.textContent = text;
  notice.hidden = false;
  clearTimeout(timer);
  timer = setTimeout(() => (notice.hidden = true), SHOWN_MILLISECONDS);
}

/** Sends an order, and shows the reason if it is refused.
 * @param {Record<string, unknown>} wish */
export const order = (wish) => sendOrder(wish).catch((refusal) => showNotice(refusal.message));

/** For a slider or a pointer, which makes wishes faster than a large crowd takes them: only the
 * latest waits its turn. */
export class LatestOrder {
  constructor() {
    /** @type {Record<string, unknown> | null} */
    this.unsent = null;
    this.busy = false;
    this.doneAt = -Infinity;
  }

  /** @param {Record<string, unknown>} wish */
  async send(wish) {
    this.unsent = wish;
    if (this.busy) return;
    for (this.busy = true; this.unsent; ) {
      const latest = this.unsent;
      this.unsent = null;
      await order(latest);
    }
    this.busy = false;
    this.doneAt = performance.now();
  }
}
