"""The installed Python package, in a folder whose footfall.db holds `sample`."""

import copy
import unittest

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import footfall
from footfall import FootfallError, State, Status, World

ROOM = [(0, 0), (12, 0), (12, 6), (0, 6)]


class Binding(unittest.TestCase):
    def test_agents_take_one_value_or_one_each(self) -> None:
        world = World("orca")
        ids = world.add([(0, 0), (0, 20)], [(50, 0), (50, 20)], speed=[0.5, 1], starting_speed=0.5,
                        w_comp=0, group=1, arrival_radius=1)
        world.step(4)
        assert_allclose(world.velocities, [(0.5, 0), (1, 0)], atol=0.05)
        assert_allclose(world.facings, [(1, 0), (1, 0)], atol=0.05)
        world.set_goal(ids, (0, 10))
        world.set_speed(ids[0], 2)
        world.set_w_comp(ids, [0.1, 0.2])
        world.set_group(ids, 5)
        world.set_trait(ids[1], "speed", 0.1)
        world.step(10)
        assert_array_equal(world.states, [State.ARRIVED, State.WALKING])
        world.remove(ids[0])
        self.assertEqual((len(world), world.row(ids[1]), world.ids[0]), (1, 0, ids[1]))

    def test_stops(self) -> None:
        world = World("orca")
        agent = world.add((0, 0), (9, 0), radius=0.3)
        world.set_stops(agent, [(2, 2), (4, 0)], wait=[0, footfall.UNTIL_TOLD])
        world.step(20)
        self.assertEqual((world.states[0], world.stops_left[0]), (State.WAITING, 1))
        world.move_on(agent)
        world.step(9)
        self.assertEqual(world.states[0], State.ARRIVED)
        self.assertRaisesRegex(FootfallError, "radius is 7", world.add, (0, 0), (1, 1), radius=7)

    def test_errands(self) -> None:
        shop = "[stop desk]\narea = POINT(5 0)\nwait = 20\nservers = 1\n[errand pay]\nvia = desk"
        world = World("orca", scenario=shop)
        world.set_errand(world.add([(0, 0), (0, 2), (0, 4)], (90, 0)), "pay")
        world.step(15)
        self.assertEqual(world.stop_use("desk")[:4], (0, 2, 1, 0))
        world.step(35)
        self.assertEqual(world.stop_use("desk").left, 2)
        self.assertGreater(world.stop_use("desk").longest_wait, 15)
        assert_array_equal(world.stalls, [0, 0, 0])

    def test_walls_and_bodies(self) -> None:
        world = World(footfall.Model("orca"), obstacles="POINT(1.5 1.5)")
        self.assertEqual(world.walls.shape, (4, 2, 2))
        world.set_polygons([ROOM], [np.array([(5, 5), (6, 5), (6, 4)]), [(3, 5)]])
        self.assertEqual(len(world.walls), 11)
        door = world.add_obstacle([(8, -1), (8, 7)])
        world.add((1, 2), (11, 2))
        self.assertEqual(world.states[0], State.NO_ROUTE)
        world.remove_obstacle(door)
        world.set_geometry()
        body = world.add_body((99, 99), radius=1)
        world.move_body(body, (6, 2.1), (0, 0))
        for _ in range(100):
            world.step(0.1)
            self.assertGreater(np.linalg.norm(world.positions[0] - (6, 2.1)), 1.1)
        world.remove_body(body)
        self.assertGreater(world.positions[0, 0], 8)

    def test_a_seed_repeats_a_scenario(self) -> None:
        text = "[goal g]\narea = POINT(9 0)\n[source]\narea = LINESTRING(0 0, 0 9)\ngoals = g\n"
        ends = []
        for seed, threads in (3, 1), (3, 2), (4, 1):
            with World("natural", scenario=text + "count = 5", seed=seed, threads=threads) as world:
                world.step(2)
                ends.append(world.positions)
        self.assertEqual(ends[0].shape, (5, 2))
        assert_array_equal(ends[0], ends[1])
        self.assertFalse(np.allclose(ends[0], ends[2]))

    def test_mistakes_are_explained(self) -> None:
        self.assertRaisesRegex(FootfallError, "did you mean 'orca'", World, "orka")
        self.assertRaisesRegex(FootfallError, "not a policy", footfall.Model, b"\0" * 99)
        world = World("orca")
        with self.assertRaisesRegex(FootfallError, "w_comp is 2") as caught:
            world.add([(0, 0), (1, 1)], (5, 5), w_comp=[0, 2])
        self.assertEqual((caught.exception.status, len(world)), (Status.BAD_ARGUMENT, 0))
        self.assertRaisesRegex(ValueError, "shape", world.add, (1, 2, 3), (0, 0))
        self.assertRaises(TypeError, copy.copy, world)
        world.close()
        self.assertRaises(FootfallError, world.step, 1)

    def test_a_database_gives_frames(self) -> None:
        points, people = footfall.points("sample"), footfall.trajectories()
        self.assertEqual(list(points.columns), ["dataset", "person", "t", "x", "y"])
        times = points.groupby("person")["t"]
        assert_allclose((times.max() - times.min())[people["person"]], people["duration"])
        self.assertRaisesRegex(LookupError, "it has sample", footfall.points, "x' or '1")
        self.assertRaises(FileNotFoundError, footfall.points, "sample", "absent.db")


if __name__ == "__main__":
    unittest.main()
