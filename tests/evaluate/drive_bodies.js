// Appended to a replay by test_body_pictures.c. Works the controls of its view of the bodies, and
// leaves on the page where each leg ends behind, in metres from the middle of the picture.

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector(".bodies canvas"));
/** @param {string} selector */
const control = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/** @param {string} selector @param {string | number} value */
function choose(selector, value) {
  control(selector).value = String(value);
  for (const event of ["input", "change"]) control(selector).dispatchEvent(new Event(event));
}

/** @param {(red: number, green: number, blue: number) => boolean} matches @param {number} metres */
function rearmost(matches, metres) {
  const { width, height } = canvas;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const { data } = pen.getImageData(0, 0, width, height);
  let least = Infinity;
  for (let i = 0; i < width * height; i++) {
    if (!matches(data[4 * i], data[4 * i + 1], data[4 * i + 2])) continue;
    least = Math.min(least, ((i % width) / width - 0.5) * metres);
  }
  return least;
}

const clock = () => parseFloat(control("#clock").value);
const present = () => parseInt(control(".bodies output").value);

choose(".bodies select", 1);
const chosenAt = clock();
choose("[name=turn]", 0);
choose("[name=tilt]", 0);
choose("[name=zoom]", 2);
choose("#scrub", 2.25 * 5);
const seen = {
  chosenAt,
  present: present(),
  name: String(control(".bodies option[value='1']").textContent).endsWith("script><b> (falls)"),
  left: rearmost((red, _, blue) => red < 20 && blue > 80, 2.25),
  right: rearmost((red, _, blue) => blue < 20 && red > 80, 2.25),
};

const result = document.body.appendChild(document.createElement("pre"));
result.id = "seen";
result.textContent = JSON.stringify(seen);

export {};
