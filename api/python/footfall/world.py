"""Models and worlds. footfall/footfall.h gives every range and default; units are m and s."""

from __future__ import annotations

import os
from ctypes import byref, c_size_t, c_uint64, c_void_p, sizeof
from enum import IntEnum
from typing import Any, NamedTuple, Iterable, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import native
from .native import FUNCTIONS, Vec2, call


class StopUse(NamedTuple):
    """People on their way to a stop, in its line, at it, and gone; and how long those queued."""

    heading: int
    queuing: int
    staying: int
    left: int
    mean_wait: float
    longest_wait: float


class State(IntEnum):
    WALKING = 0
    ARRIVED = 1
    NO_ROUTE = 2
    WAITING = 3


UNTIL_TOLD = -1.0  # a wait that only World.move_on ends


def _text(text: Optional[str]) -> Optional[bytes]:
    return None if text is None else text.encode()


def _points(points: ArrayLike) -> NDArray[np.float64]:
    array: NDArray[np.float64] = np.ascontiguousarray(np.atleast_2d(points), np.float64)
    if array.size and (array.ndim != 2 or array.shape[1] != 2):
        raise ValueError(f"points have the shape {array.shape}; give (x, y), or rows of them")
    return array.reshape(-1, 2)


def _vec2(point: ArrayLike) -> Vec2:
    return Vec2(*_points(point).reshape(2))


def _ids(ids: ArrayLike) -> list[int]:
    return [int(one) for one in np.ravel(ids)]


def _polygons(polygons: Optional[Iterable[ArrayLike]], kept: list[Any]) -> object:
    """`kept` holds the arrays for as long as the library needs them."""
    if polygons is None:
        return None
    parts = [_points(polygon) for polygon in polygons]
    corners = np.concatenate([np.empty((0, 2)), *parts])
    sizes = np.array([len(part) for part in parts], np.uint32)
    kept += [corners, sizes]
    return byref(native.Polygons(corners.ctypes.data, sizes.ctypes.data, len(parts)))


class Model:
    """A classical model or shipped policy by name, a policy file, or that file's bytes."""

    def __init__(self, source: Union[str, os.PathLike[str], bytes]) -> None:
        self._handle = c_void_p()
        self._free = FUNCTIONS["model_free"]
        if isinstance(source, bytes):
            call("model_load_bytes", source, len(source), byref(self._handle))
        else:
            call("model_load", os.fsencode(source), byref(self._handle))

    def __del__(self) -> None:
        self._free(self._handle)

    def __reduce__(self) -> Any:
        raise TypeError("a model cannot be copied or pickled; load it again")


class World:
    """A crowd. Its walls are WKT, or else come with the text of a scenario file.

    Methods for agents take one id or many, with one value for all or one for each.
    """

    def __init__(self, model: Union[Model, str], *, walkable: Optional[str] = None,
                 obstacles: Optional[str] = None, scenario: Optional[str] = None, seed: int = 1,
                 threads: int = 1) -> None:
        self._handle = c_void_p()
        self._free = FUNCTIONS["world_free"]
        model = model if isinstance(model, Model) else Model(model)
        options = native.WorldOptions(sizeof(native.WorldOptions), _text(walkable),
                                      _text(obstacles), seed, threads, _text(scenario))
        call("world_create", model._handle, byref(options), byref(self._handle))

    def close(self) -> None:
        self._free(self._handle)
        self._handle = c_void_p()

    __del__ = close

    def __enter__(self) -> World:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> Any:
        raise TypeError("a world cannot be copied or pickled; make another with the same seed")

    def __len__(self) -> int:
        return int(FUNCTIONS["agent_count"](self._handle))

    def step(self, seconds: float) -> None:
        call("world_step", self._handle, seconds)

    def _create(self, name: str, *arguments: object) -> int:
        made = c_uint64()
        call(name, self._handle, *arguments, byref(made))
        return made.value

    def set_geometry(self, walkable: Optional[str] = None, obstacles: Optional[str] = None) -> None:
        call("world_set_geometry", self._handle, _text(walkable), _text(obstacles))

    def set_polygons(self, walkable: Optional[Iterable[ArrayLike]] = None,
                     obstacles: Optional[Iterable[ArrayLike]] = None) -> None:
        kept: list[Any] = []
        call("world_set_polygons", self._handle, _polygons(walkable, kept),
             _polygons(obstacles, kept))

    def add_obstacle(self, corners: ArrayLike) -> int:
        array = _points(corners)
        return self._create("obstacle_add", array.ctypes.data, len(array))

    def remove_obstacle(self, obstacle: int) -> None:
        call("obstacle_remove", self._handle, obstacle)

    def add(self, positions: ArrayLike, goals: ArrayLike, *, w_comp: Optional[ArrayLike] = None,
            speed: Optional[ArrayLike] = None, starting_speed: Optional[ArrayLike] = None,
            arrival_radius: Optional[ArrayLike] = None, group: Optional[ArrayLike] = None,
            radius: Optional[ArrayLike] = None) -> NDArray[np.uint64]:
        """Returns their ids. If one of them is refused, none is added."""
        starts, ends = np.broadcast_arrays(_points(positions), _points(goals))
        given = {"w_comp": w_comp, "speed": speed, "starting_speed": starting_speed,
                 "arrival_radius": arrival_radius, "group": group, "radius": radius}
        columns = {name: np.broadcast_to(values, len(starts)).tolist()
                   for name, values in given.items() if values is not None}
        options = native.AgentOptions()
        FUNCTIONS["agent_defaults"](byref(options), sizeof(options))
        ids: list[int] = []
        try:
            for row, (start, end) in enumerate(zip(starts.tolist(), ends.tolist())):
                options.position, options.goal = Vec2(*start), Vec2(*end)
                for name, column in columns.items():
                    setattr(options, name, column[row])
                ids.append(self._create("agent_add", byref(options)))
        except native.FootfallError:
            self.remove(ids[::-1])
            raise
        return np.array(ids, np.uint64)

    def remove(self, agents: ArrayLike) -> None:
        for agent in _ids(agents):
            call("agent_remove", self._handle, agent)

    def _set(self, name: str, agents: ArrayLike, values: ArrayLike, *before: object) -> None:
        ids = _ids(agents)
        for agent, value in zip(ids, np.broadcast_to(values, len(ids)).tolist()):
            call(name, self._handle, agent, *before, value)

    def set_goal(self, agents: ArrayLike, goals: ArrayLike) -> None:
        ids = _ids(agents)
        for agent, goal in zip(ids, np.broadcast_to(_points(goals), (len(ids), 2)).tolist()):
            call("agent_set_goal", self._handle, agent, Vec2(*goal))

    def set_w_comp(self, agents: ArrayLike, w_comp: ArrayLike) -> None:
        self._set("agent_set_w_comp", agents, w_comp)

    def set_speed(self, agents: ArrayLike, speed: ArrayLike) -> None:
        self._set("agent_set_speed", agents, speed)

    def set_group(self, agents: ArrayLike, group: ArrayLike) -> None:
        self._set("agent_set_group", agents, group)

    def set_trait(self, agents: ArrayLike, name: str, value: ArrayLike) -> None:
        self._set("agent_set_trait", agents, value, name.encode())

    def set_stops(self, agents: ArrayLike, positions: ArrayLike, wait: ArrayLike = 0,
                  reach: ArrayLike = 0) -> None:
        """Gives each of the agents the same stops, with one wait and reach for all or for each."""
        points = _points(positions)
        stops = np.empty((len(points), 4))
        stops[:, :2], stops[:, 2], stops[:, 3] = points, wait, reach
        for agent in _ids(agents):
            call("agent_set_stops", self._handle, agent, stops.ctypes.data, len(stops))

    def set_errand(self, agents: ArrayLike, name: str) -> None:
        """Sends them on an [errand NAME] of the world's scenario."""
        for agent in _ids(agents):
            call("agent_set_errand", self._handle, agent, name.encode())

    def stop_use(self, name: str) -> StopUse:
        """Of a [stop NAME] in the world's scenario."""
        use = native.StopUse()
        call("world_read_stop", self._handle, name.encode(), byref(use))
        return StopUse(*(getattr(use, member) for member in StopUse._fields))

    def move_on(self, agents: ArrayLike) -> None:
        for agent in _ids(agents):
            call("agent_move_on", self._handle, agent)

    def add_body(self, position: ArrayLike, velocity: ArrayLike = (0, 0),
                 radius: Optional[float] = None) -> int:
        options = native.BodyOptions()
        FUNCTIONS["body_defaults"](byref(options), sizeof(options))
        options.position, options.velocity = _vec2(position), _vec2(velocity)
        options.radius = options.radius if radius is None else radius
        return self._create("body_add", byref(options))

    def move_body(self, body: int, position: ArrayLike, velocity: ArrayLike) -> None:
        call("body_move", self._handle, body, _vec2(position), _vec2(velocity))

    def remove_body(self, body: int) -> None:
        call("body_remove", self._handle, body)

    def row(self, agent: int) -> int:
        """The agent's row in the arrays below, each of which is a new copy."""
        row = c_size_t()
        call("agent_row", self._handle, int(agent), byref(row))
        return row.value

    def _read(self, name: str, shape: tuple[int, ...], kind: type = np.float64) -> NDArray[Any]:
        array: NDArray[Any] = np.empty(shape, kind)
        FUNCTIONS[name](self._handle, array.ctypes.data, shape[0])
        return array

    @property
    def ids(self) -> NDArray[np.uint64]:
        return self._read("read_ids", (len(self),), np.uint64)

    @property
    def positions(self) -> NDArray[np.float64]:
        return self._read("read_positions", (len(self), 2))

    @property
    def velocities(self) -> NDArray[np.float64]:
        return self._read("read_velocities", (len(self), 2))

    @property
    def facings(self) -> NDArray[np.float64]:
        return self._read("read_facings", (len(self), 2))

    @property
    def states(self) -> NDArray[np.int32]:
        return self._read("read_states", (len(self),), np.int32)

    @property
    def stops_left(self) -> NDArray[np.uint32]:
        return self._read("read_stops_left", (len(self),), np.uint32)

    @property
    def stalls(self) -> NDArray[np.float64]:
        return self._read("read_stalls", (len(self),))

    @property
    def walls(self) -> NDArray[np.float64]:
        """Indexed by wall, end and axis."""
        return self._read("read_walls", (FUNCTIONS["wall_count"](self._handle), 2, 2))
