"""Forty people cross a hall with a pillar in it, against a robot, and leave on arriving.

python3 example.py [MODEL]
"""
import sys

import numpy as np

import footfall

HALL = [(0, 0), (20, 0), (20, 10), (0, 10)]
PILLAR = [(9, 4), (11, 4), (11, 6), (9, 6)]

with footfall.World(sys.argv[1] if len(sys.argv) > 1 else "lifelike", seed=1) as world:
    world.set_polygons(walkable=[HALL], obstacles=[PILLAR])
    starts = np.array([(x, y) for x in range(1, 6) for y in np.arange(1.5, 9)])
    world.add(starts, goals=starts + (14, 0), w_comp=0.1)
    world.add_body(position=(18, 2), velocity=(-0.5, 0), radius=0.4)

    for second in range(1, 601):
        world.step(1)
        world.remove(world.ids[world.states == footfall.State.ARRIVED])
        if len(world) == 0:
            print(f"everyone has arrived after {second} s")
            break
        speed = np.linalg.norm(world.velocities, axis=1).mean()
        print(f"{second:3} s: {len(world)} people at {speed:.2f} m/s")
