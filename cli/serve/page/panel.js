// The side panel: its controls, and keeping them true to the run.

import { find } from "../../../evaluate/report/drawing.js";
import { LatestOrder, order } from "./notice.js";

/** @typedef {import("./main.js").App} App */

const PACE_MILLISECONDS = 3000; // over which the run's speed is judged
const SLOW = 0.9; // of real time

const slider = find("#w-comp", HTMLInputElement);
const models = find("#model", HTMLSelectElement);
const nameField = find("#name", HTMLInputElement);

const sliding = new LatestOrder();
let paceMark = { at: 0, seconds: 0 };

/** @param {string} selector @param {string} text Hides the element if it is empty. */
function say(selector, text) {
  const element = find(selector, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
  element.hidden = text === "";
}

/** @param {number} seconds */
const asClock = (seconds) =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

/** @param {number} count */
const asPeople = (count) => `${count.toLocaleString("en")} ${count === 1 ? "person" : "people"}`;

/** @param {App} app */
export function connectPanel(app) {
  const { scene } = app;
  document.title = `${scene.name}: Footfall live`;
  say("#scene-name", scene.name);
  models.append(...scene.models.map((name) => new Option(name, name)));
  slider.style.background = `linear-gradient(to right, ${scene.scale})`;

  slider.oninput = () =>
    sliding.send({ do: "w_comp", value: slider.valueAsNumber, people: app.crowd.audience() });
  models.onchange = () => order({ do: "model", name: models.value });
  /** @type {Record<string, () => unknown>} */
  const buttons = {
    "#pause": () => order({ do: "pause", paused: !app.state.paused }),
    "#step": () => order({ do: "step" }),
    "#restart": () => order({ do: "restart" }),
    "#deselect": () => app.crowd.selected.clear(),
  };
  for (const [selector, act] of Object.entries(buttons))
    find(selector, HTMLButtonElement).onclick = act;
  find("#save", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    order({ do: "save", name: nameField.value.trim() });
  };
}

/** @param {import("./server.js").State} state */
export function showState(state) {
  const { paused, model, save, full_at: fullAt } = state;
  say("#pause", paused ? "Play" : "Pause");
  find("#step", HTMLButtonElement).disabled = !paused;
  models.value = model;
  say("#caption", state.caption);
  say("#unheeded", state.heeds_w_comp ? "" : `The model ${model} ignores w_comp.`);
  find("#leave", HTMLElement).hidden = !state.you;
  /** @type {Record<string, string>} */
  const outcomes = {
    idle: "Everything since the start goes into the database.",
    busy: `Saving “${save.name}”…`,
    saved: `Saved ${asPeople(save.people)} as “${save.name}”.`,
    failed: `Not saved: ${save.error}.`,
  };
  say("#saved", outcomes[save.state]);
  find("#saved", HTMLElement).classList.toggle("warning", save.state === "failed");
  find("#save-button", HTMLButtonElement).disabled = save.state === "busy";
  const remedy = "Save keeps what came before; Restart records anew.";
  say("#full", fullAt === null ? "" : `The recording filled up at ${asClock(fullAt)}. ${remedy}`);
}

/** @param {number} seconds @param {boolean} paused */
function showPace(seconds, paused) {
  const now = performance.now();
  const judged = !paused && paceMark.at > 0 && seconds >= paceMark.seconds;
  if (judged && now < paceMark.at + PACE_MILLISECONDS) return;
  const pace = judged ? (1000 * (seconds - paceMark.seconds)) / (now - paceMark.at) : 1;
  say("#pace", pace < SLOW ? `This machine manages ${pace.toFixed(1)} × real time.` : "");
  paceMark = { at: now, seconds };
}

/** @param {App} app @param {import("./server.js").Frame} frame */
export function showFrame({ crowd, state }, { seconds, people, arrived }) {
  say("#clock", asClock(seconds));
  say("#present", people.length.toLocaleString("en"));
  say("#arrived", arrived.toLocaleString("en"));
  showPace(seconds, state.paused);

  const chosen = crowd.selected.size;
  say("#audience", chosen ? `Applies to ${asPeople(chosen)} selected` : "Applies to everyone");
  find("#deselect", HTMLElement).hidden = chosen === 0;
  // Frames that were on their way during a drag would pull the slider back.
  const mean = crowd.meanWComp();
  const value = mean === null ? state.w_comp : mean;
  const settled = !sliding.busy && performance.now() > sliding.doneAt + 1000;
  if (value !== null && settled) slider.valueAsNumber = value;
  say("#w-comp-value", slider.valueAsNumber.toFixed(2));
}
