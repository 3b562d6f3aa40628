"""footfall/footfall.h, for ctypes."""

import ctypes
import sys
from ctypes import c_char_p, c_double, c_int, c_int64, c_size_t, c_uint32, c_uint64, c_void_p
from enum import IntEnum
from pathlib import Path
from typing import Any


class Status(IntEnum):
    BAD_ARGUMENT = 1
    NOT_FOUND = 2
    BAD_MODEL = 3
    BAD_GEOMETRY = 4
    NO_MEMORY = 5
    BAD_SCENARIO = 6


class FootfallError(Exception):
    """A call that the library refused. The message gives the cause and the remedy."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(status, message)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[1])


class Vec2(ctypes.Structure):
    _fields_ = [("x", c_double), ("y", c_double)]


class WorldOptions(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("walkable", c_char_p), ("obstacles", c_char_p),
                ("seed", c_uint64), ("threads", c_int64), ("scenario", c_char_p)]


class AgentOptions(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("position", Vec2), ("goal", Vec2), ("w_comp", c_double),
                ("speed", c_double), ("starting_speed", c_double), ("arrival_radius", c_double),
                ("group", c_uint64), ("radius", c_double)]


class BodyOptions(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("position", Vec2), ("velocity", Vec2), ("radius", c_double)]


class Polygons(ctypes.Structure):
    _fields_ = [("corners", c_void_p), ("sizes", c_void_p), ("count", c_size_t)]


class StopUse(ctypes.Structure):
    _fields_ = [("heading", c_uint32), ("queuing", c_uint32), ("staying", c_uint32),
                ("left", c_uint32), ("mean_wait", c_double), ("longest_wait", c_double)]


POINTER, ID = c_void_p, c_uint64

# The arguments of the calls that can fail, but for the error, which comes last.
FALLIBLE: dict[str, list[Any]] = {
    "model_load": [c_char_p, POINTER],
    "model_load_bytes": [c_char_p, c_size_t, POINTER],
    "world_create": [POINTER, POINTER, POINTER],
    "world_step": [POINTER, c_double],
    "world_set_geometry": [POINTER, c_char_p, c_char_p],
    "world_set_polygons": [POINTER, POINTER, POINTER],
    "world_read_stop": [POINTER, c_char_p, POINTER],
    "obstacle_add": [POINTER, POINTER, c_size_t, POINTER],
    "obstacle_remove": [POINTER, ID],
    "agent_add": [POINTER, POINTER, POINTER],
    "agent_remove": [POINTER, ID],
    "agent_row": [POINTER, ID, POINTER],
    "agent_set_goal": [POINTER, ID, Vec2],
    "agent_set_w_comp": [POINTER, ID, c_double],
    "agent_set_speed": [POINTER, ID, c_double],
    "agent_set_group": [POINTER, ID, c_uint64],
    "agent_set_trait": [POINTER, ID, c_char_p, c_double],
    "agent_set_stops": [POINTER, ID, POINTER, c_size_t],
    "agent_set_errand": [POINTER, ID, c_char_p],
    "agent_move_on": [POINTER, ID],
    "body_add": [POINTER, POINTER, POINTER],
    "body_move": [POINTER, ID, Vec2, Vec2],
    "body_remove": [POINTER, ID],
}
# The others, each with its result first.
PLAIN: dict[str, list[Any]] = {
    "version": [c_char_p],
    **dict.fromkeys(["model_free", "world_free"], [None, POINTER]),
    **dict.fromkeys(["world_defaults", "agent_defaults", "body_defaults"],
                    [None, POINTER, c_size_t]),
    **dict.fromkeys(["agent_count", "wall_count"], [c_size_t, POINTER]),
    **dict.fromkeys(["read_ids", "read_positions", "read_velocities", "read_facings",
                     "read_states", "read_stops_left", "read_stalls", "read_walls"],
                    [c_size_t, POINTER, POINTER, c_size_t]),
}


def load() -> dict[str, Any]:
    file = {"win32": "footfall.dll", "darwin": "libfootfall.dylib"}.get(sys.platform)
    library = ctypes.CDLL(str(Path(__file__).with_name(file or "libfootfall.so")))
    types = {**PLAIN, **{name: [c_int, *given, c_char_p] for name, given in FALLIBLE.items()}}
    functions = {name: library[f"footfall_{name}"] for name in types}
    for name, (result, *arguments) in types.items():
        functions[name].restype, functions[name].argtypes = result, arguments
    return functions


FUNCTIONS = load()


def call(name: str, *arguments: object) -> None:
    error = ctypes.create_string_buffer(1024)
    status = FUNCTIONS[name](*arguments, error)
    if status:
        raise FootfallError(Status(status), error.value.decode(errors="replace"))


def version() -> str:
    return str(FUNCTIONS["version"]().decode())
