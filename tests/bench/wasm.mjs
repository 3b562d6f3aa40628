// The crowd of library.c at 0.5 per m², with its positions read in every tick as a page would.
// wasm.sh puts this beside the package.
import { load, World } from "./package/footfall.js";

const PEOPLE = 10000, DENSITY = 0.5;
const TICK = 0.04, SETTLING_TICKS = 40, TIMED_TICKS = 100;

/** Park and Miller's generator, so that every run is the same. */
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** Of the processor's time, as library.c counts it. */
const seconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function time() {
  const world = new World("lifelike");
  const across = Math.sqrt(PEOPLE), side = Math.sqrt(PEOPLE / DENSITY);
  const spacing = side / across, jitter = (spacing - 0.5) / 3;
  for (let i = 0; i < PEOPLE; i++) {
    const place = (i * 7919) % PEOPLE, cell = [place % across, Math.floor(place / across)];
    const start = cell.map((at) => at * spacing + jitter * random());
    world.add(start, [side * random(), side * random()]);
  }
  for (let tick = 0; tick < SETTLING_TICKS; tick++) world.step(TICK);
  const began = seconds();
  for (let tick = 0; tick < TIMED_TICKS; tick++) {
    world.step(TICK);
    world.positions();
  }
  const pace = (TIMED_TICKS * TICK) / (seconds() - began);
  console.log([
    "lifelike, 0.5 per m2, WebAssembly",
    `${1000 * Math.floor(pace * PEOPLE / 1000)} agents in real time`,
    `${PEOPLE} agents`, `${pace.toFixed(2)} x`, "at least 1 x",
  ].join("\t"));
}

load().then(time);
