// Appended to a report by test_report.c. Works the playback's controls as a user would, and leaves
// what it saw on the page. It takes over the clock, so that a busy machine changes nothing.

let now = 0;
/** @type {FrameRequestCallback | null} */
let awaited = null;
performance.now = () => now;
window.requestAnimationFrame = (callback) => ((awaited = callback), 1);
window.cancelAnimationFrame = () => (awaited = null);

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @param {string} selector */
const textOf = (selector) => String(document.querySelectorAll(selector)[0].textContent);
const clock = () => parseFloat(control("clock").value);
const pictures = () => [...document.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL());

/**
 * @param {string} id
 * @param {string | number} value
 * @returns {number} How many of the pictures changed.
 */
function choose(id, value) {
  const before = pictures();
  control(id).value = String(value);
  for (const event of ["input", "change"]) control(id).dispatchEvent(new Event(event));
  return pictures().filter((picture, index) => picture !== before[index]).length;
}

/**
 * @param {number} seconds
 * @returns {number} How far the playback's clock moved.
 */
function wait(seconds) {
  const before = clock();
  for (let step = 0; step < 10; step++) {
    now += seconds * 100;
    const callback = awaited;
    awaited = null;
    if (callback) callback(now);
  }
  return clock() - before;
}

const playsByItself = control("play").textContent === "Pause";
control("play").click();
choose("scrub", 0);

/** @type {Record<string, number | boolean>} */
const seen = {
  playsByItself,
  allInView: [...document.querySelectorAll("canvas")].every(
    (canvas) => canvas.getBoundingClientRect().bottom <= innerHeight,
  ),
  stages: pictures().length,
  nameLength: textOf("#real-name").length,
  changedByScrubbing: choose("scrub", (10 - clock()) * 5),
  presentAtTenSeconds: parseInt(textOf(".stage output")),
  changedByColouring: choose("colouring", "speed"),
};
choose("rate", 1);
control("play").click();
seen.playedInOneSecond = wait(1);
choose("rate", 4);
seen.playedFourTimesAsFast = wait(1);
control("play").click();
seen.playedWhilePaused = wait(1);
control("play").click();
wait(1000);
seen.stopsAtTheEnd =
  control("play").textContent === "Play" && control("scrub").value === control("scrub").max;
control("play").click();
seen.startsOver = wait(1) < 0;

const result = document.body.appendChild(document.createElement("pre"));
result.id = "seen";
result.textContent = JSON.stringify(seen);

export {};
