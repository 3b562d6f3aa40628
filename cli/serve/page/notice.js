// Telling the user what went wrong.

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
