#include "evaluate/field/strays.h"

#include "core/memory.h"

static const double ON_A_WALL = 1e-6; // m

bool is_stray(const Scene *scene, Vec2 point) {
    uint32_t wall = 0;
    return scene_is_solid(scene, point) && scene_walls_near(scene, point, ON_A_WALL, &wall, 1) == 0;
}

static bool add_stray(Field *field, size_t track, int64_t frame, Error *error) {
    size_t count = field->stray_count;
    if (count > 0 && field->strays[count - 1].track == track &&
        field->strays[count - 1].last_frame == frame - 1) {
        field->strays[count - 1].last_frame = frame;
        return true;
    }
    if (!RESERVE(field->strays, field->stray_capacity, field->stray_count + 1, error))
        return false;
    field->strays[field->stray_count++] = (Stray){track, frame, frame};
    return true;
}

bool strays_find(const Frames *frames, Field *field, Error *error) {
    for (size_t track = 0; field->scene.wall_count > 0 && track < frames->recording->count;
         track++) {
        FrameSpan span = frames_measured(frames, track);
        for (int64_t frame = span.first; frame <= span.last; frame++)
            if (is_stray(&field->scene, frames_position(frames, track, frame)) &&
                !add_stray(field, track, frame, error))
                return false;
    }
    return true;
}
