// Ten people cross a hall with a pillar in it, against a player, and leave on arriving.
//
//     node example.js
import { load, State, World } from "footfall";

function cross() {
  const world = new World("lifelike", { seed: 1 });
  world.setPolygons({
    walkable: [[[0, 0], [20, 0], [20, 10], [0, 10]]],
    obstacles: [[[9, 4], [11, 4], [11, 6], [9, 6]]],
  });
  world.addBody([18, 2], [-0.5, 0]);
  for (let i = 0; i < 10; i++) world.add([1, 0.5 + i], [19, 9.5 - i], { wComp: 0.1 });

  for (let second = 1; second <= 600 && world.count > 0; second++) {
    world.step(1);
    const [x, y] = world.positions();
    console.log(`${second} s: ${world.count} people, the first at ${x.toFixed(1)} ${y.toFixed(1)}`);
    const states = world.states();
    world.ids().forEach((id, row) => {
      if (states[row] === State.ARRIVED) world.remove(id);
    });
    if (world.count === 0) console.log(`everyone has arrived after ${second} s`);
  }
  world.free();
}

load().then(cross);
