// The installed npm package. Its argument is the path of natural's policy file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { load, Model, State, Status, UNTIL_TOLD, version, World } from "footfall";

const near = (found, expected) =>
  expected.forEach((value, i) => assert.ok(Math.abs(found[i] - value) < 0.05, `${found}`));

function agents() {
  const world = new World("orca");
  const slow = world.add([0, 0], [50, 0],
    { wComp: 0, speed: 0.5, startingSpeed: 0.5, arrivalRadius: 1, group: 1 });
  const other = world.add([0, 20], [50, 20], { speed: 1 });
  world.step(4);
  near(world.velocities(), [0.5, 0, 1, 0]);
  near(world.facings(), [1, 0, 1, 0]);
  world.setGoal(slow, [0, 10]);
  world.setSpeed(slow, 2);
  world.setWComp(other, 0.5);
  world.setGroup(other, 5);
  world.setTrait(other, "speed", 0.1);
  world.step(10);
  assert.deepEqual([...world.states()], [State.ARRIVED, State.WALKING]);
  world.remove(slow);
  assert.deepEqual([world.count, world.row(other), ...world.ids()], [1, 0, other]);
  assert.throws(() => world.remove(slow), { status: Status.NOT_FOUND });
  assert.throws(() => world.add([0], [1, 1]), /position/);
  world.free();
  assert.throws(() => world.step(1), { status: Status.BAD_ARGUMENT });
}

function stops() {
  const world = new World("orca");
  const agent = world.add([0, 0], [9, 0], { radius: 0.3 });
  world.setStops(agent, [{ position: [2, 2] }, { position: [4, 0], wait: UNTIL_TOLD }]);
  world.step(20);
  assert.deepEqual([...world.states(), ...world.stopsLeft()], [State.WAITING, 1]);
  world.moveOn(agent);
  world.step(9);
  assert.equal(world.states()[0], State.ARRIVED);
  assert.throws(() => world.add([0, 0], [1, 1], { radius: 7 }), /radius is 7/);
  world.free();
}

function errands() {
  const shop = "[stop desk]\narea = POINT(5 0)\nwait = 20\nservers = 1\n[errand pay]\nvia = desk";
  const world = new World("orca", { scenario: shop });
  for (const y of [0, 2, 4]) world.setErrand(world.add([0, y], [90, 0]), "pay");
  world.step(15);
  assert.deepEqual(Object.values(world.stopUse("desk")), [0, 2, 1, 0, 0, 0]);
  world.step(35);
  const { left, meanWait, longestWait } = world.stopUse("desk");
  assert.ok(left === 2 && longestWait > 15 && meanWait < longestWait);
  assert.deepEqual([...world.stalls()], [0, 0, 0]);
  assert.throws(() => world.stopUse("till"), { status: Status.NOT_FOUND });
  world.free();
}

function wallsAndBodies() {
  const world = new World("orca", { obstacles: "POINT(1.5 1.5)" });
  assert.equal(world.walls().length, 16);
  world.setPolygons({ walkable: [[[0, 0], [12, 0], [12, 6], [0, 6]]], obstacles: [[[3, 5]]] });
  assert.equal(world.walls().length, 32);
  const door = world.addObstacle([[8, -1], [8, 7]]);
  world.add([1, 2], [11, 2]);
  assert.equal(world.states()[0], State.NO_ROUTE);
  world.removeObstacle(door);
  world.setGeometry({});
  const body = world.addBody([99, 99], [0, 0], 1);
  world.moveBody(body, [6, 2.1], [0, 0]);
  for (let i = 0; i < 100; i++) {
    world.step(0.1);
    const [x, y] = world.positions();
    assert.ok(Math.hypot(x - 6, y - 2.1) > 1.1);
  }
  world.removeBody(body);
  assert.ok(world.positions()[0] > 8);
  world.free();
}

function scenarios() {
  const scenario =
    "[goal g]\narea = POINT(9 0)\n[source]\narea = LINESTRING(0 0, 0 9)\ngoals = g\ncount = 5";
  const fromBytes = new Model(readFileSync(process.argv[2]));
  const ends = [["natural", 3], [fromBytes, 3], ["natural", 4]].map(([model, seed]) => {
    const world = new World(model, { scenario, seed });
    world.step(2);
    return world.positions();
  });
  assert.equal(ends[0].length, 10);
  assert.deepEqual(ends[0], ends[1]);
  assert.notDeepEqual(ends[0], ends[2]);
  assert.throws(() => new Model("orka"), /did you mean 'orca'/);
  assert.throws(() => new World("orca", { scenario: "[sorce]" }), /scenario:1: /);
}

function growingMemory() {
  const world = new World("orca");
  for (let i = 0; i < 60000; i++) world.add([i, 0], [i, 9]);
  near(world.positions().subarray(-2), [59999, 0]);
  world.free();
}

assert.throws(() => new World("orca"), /await load/);
load().then(() => {
  [agents, stops, errands, wallsAndBodies, scenarios, growingMemory].forEach((test) => test());
  console.log(`Footfall ${version()} works from JavaScript`);
});
