// The crowd of library.c at 0.5 per m², with its positions read in every tick as a page would.
// The argument is the package's footfall.js.
const PEOPLE = 10000, DENSITY = 0.5;
const TICK = 0.04, SETTLING_TICKS = 40, TIMED_TICKS = 100;

/** Park and Miller's generator, so that every run is the same. */
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** @param {typeof import("../../api/npm/footfall.js")} footfall */
async function time({ load, World }) {
  await load();
  const world = new World("lifelike");
  const across = Math.sqrt(PEOPLE), side = Math.sqrt(PEOPLE / DENSITY);
  const spacing = side / across, jitter = (spacing - 0.5) / 3;
  for (let i = 0; i < PEOPLE; i++) {
    const place = (i * 7919) % PEOPLE, cell = [place % across, Math.floor(place / across)];
    world.add(cell.map((at) => at * spacing + jitter * random()), [side * random(), side * random()]);
  }
  for (let tick = 0; tick < SETTLING_TICKS; tick++) world.step(TICK);
  const began = performance.now();
  for (let tick = 0; tick < TIMED_TICKS; tick++) {
    world.step(TICK);
    world.positions();
  }
  const pace = (TIMED_TICKS * TICK * 1000) / (performance.now() - began);
  console.log([
    "lifelike, 0.5 per m2, WebAssembly", `${1000 * Math.floor(pace * PEOPLE / 1000)} agents in real time`,
    `${PEOPLE} agents`, `${pace.toFixed(2)} x`, "at least 1 x",
  ].join("\t"));
}

import(process.argv[2]).then(time);
