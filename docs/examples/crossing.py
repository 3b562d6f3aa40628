"""Ten people cross a hall with a pillar in it, and each leaves on arriving.

python3 crossing.py [MODEL]
"""
import ctypes
import sys
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint64
from ctypes import c_void_p, sizeof

ARRIVED = 1
PEOPLE = 10
FRAME_RATE = 30


class Vec2(ctypes.Structure):
    _fields_ = [("x", c_double), ("y", c_double)]


class WorldOptions(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("walkable", c_char_p), ("obstacles", c_char_p),
                ("seed", c_uint64), ("threads", c_int64)]


class AgentOptions(ctypes.Structure):
    # Members after the last one needed may be left out: they keep their defaults.
    _fields_ = [("size", c_size_t), ("position", Vec2), ("goal", Vec2), ("w_comp", c_double)]


def load_library() -> ctypes.CDLL:
    library = ctypes.CDLL("libfootfall.so.0")
    status, handle = ctypes.c_int, c_void_p
    for name, result, *arguments in [
        ("model_load", status, c_char_p, POINTER(handle), c_char_p),
        ("model_free", None, handle),
        ("world_defaults", None, POINTER(WorldOptions), c_size_t),
        ("world_create", status, handle, POINTER(WorldOptions), POINTER(handle), c_char_p),
        ("world_step", status, handle, c_double, c_char_p),
        ("world_free", None, handle),
        ("agent_defaults", None, POINTER(AgentOptions), c_size_t),
        ("agent_add", status, handle, POINTER(AgentOptions), POINTER(c_uint64), c_char_p),
        ("agent_remove", status, handle, c_uint64, c_char_p),
        ("read_ids", c_size_t, handle, POINTER(c_uint64), c_size_t),
        ("read_positions", c_size_t, handle, POINTER(Vec2), c_size_t),
        ("read_states", c_size_t, handle, POINTER(c_int32), c_size_t),
    ]:
        function = getattr(library, f"footfall_{name}")
        function.restype, function.argtypes = result, arguments
    return library


def main(model_name: str) -> None:
    library = load_library()
    error = ctypes.create_string_buffer(1024)

    def check(status: int) -> None:
        if status != 0:
            sys.exit(error.value.decode(errors="replace"))

    model, world, hall, person = c_void_p(), c_void_p(), WorldOptions(), AgentOptions()
    library.footfall_world_defaults(hall, sizeof(hall))
    hall.walkable = b"POLYGON((0 0, 20 0, 20 12, 0 12, 0 0), (9 5, 11 5, 11 7, 9 7, 9 5))"
    check(library.footfall_model_load(model_name.encode(), byref(model), error))
    check(library.footfall_world_create(model, hall, byref(world), error))
    library.footfall_model_free(model)

    library.footfall_agent_defaults(person, sizeof(person))
    for i in range(PEOPLE):
        person.position, person.goal = Vec2(1, 1.5 + i), Vec2(19, 1.5 + i)
        person.w_comp = 0.05 * i
        check(library.footfall_agent_add(world, person, None, error))

    ids, positions, states = (c_uint64 * PEOPLE)(), (Vec2 * PEOPLE)(), (c_int32 * PEOPLE)()
    for frame in range(1, 120 * FRAME_RATE):
        check(library.footfall_world_step(world, 1 / FRAME_RATE, error))
        count = library.footfall_read_ids(world, ids, PEOPLE)
        library.footfall_read_positions(world, positions, PEOPLE)
        library.footfall_read_states(world, states, PEOPLE)
        for i in range(count):
            if states[i] == ARRIVED:
                print(f"{positions[i].x:.2f} {positions[i].y:.2f} after {frame / FRAME_RATE:.1f} s")
                check(library.footfall_agent_remove(world, ids[i], error))
    library.footfall_world_free(world)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "natural")
