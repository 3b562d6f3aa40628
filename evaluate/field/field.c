#include "evaluate/field/field.h"

#include "core/memory.h"
#include "core/path.h"
#include "evaluate/field/line.h"
#include "evaluate/field/shapes.h"
#include "evaluate/field/strays.h"
#include "evaluate/field/sweep.h"

// Twice this is about one step, which evens out the sway of a walker's head.
static const double SPEED_SECONDS = 0.3;
static const double FLOW_SECONDS = 5;

const char *const FIELD_METHOD_NAMES[] = {"classic", "voronoi", NULL};

FieldSetup field_defaults(double rate) {
    rate = rate > 0 ? rate : TICKS_PER_SECOND;
    return (FieldSetup){
        .rate = rate,
        .frame_step = llround(greater(SPEED_SECONDS * rate, 1)),
        .flow_window = llround(greater(FLOW_SECONDS * rate, 1)),
        .first_frame = -LARGEST_FRAME,
        .last_frame = LARGEST_FRAME,
        .threads = 1,
    };
}

static bool create_rows(const Frames *frames, Field *field, Error *error) {
    if (frames->count == 0)
        return FAIL(error, "nobody is present in the frames to measure; check --first-frame and "
                           "--last-frame, and that the dataset has tracks");
    if (!ALLOCATE(field->rows, frames->count, error))
        return false;
    field->row_count = frames->count;
    for (size_t i = 0; i < frames->count; i++)
        field->rows[i] = (FieldRow){.frame = frames->numbers[i],
                                    .density = NAN,
                                    .speed = NAN,
                                    .covered = NAN,
                                    .flow = NAN,
                                    .line_speed = NAN};
    return true;
}

bool field_measure(const Recording *recording, const FieldSetup *setup, Field *field,
                   Error *error) {
    *field = (Field){0};
    Frames frames = {0};
    bool ok = scene_create(setup->walkable, setup->obstacles, &field->scene, error) &&
              shapes_read(setup, field, error) && frames_create(recording, setup, &frames, error) &&
              create_rows(&frames, field, error) && strays_find(&frames, field, error) &&
              (!setup->line || line_measure(&frames, field, error)) &&
              sweep_frames(&frames, field, error);
    frames_free(&frames);
    if (!ok)
        field_free(field);
    return ok;
}

void field_free(Field *field) {
    scene_free(&field->scene);
    outline_free(&field->area);
    outline_free(&field->line);
    free(field->rows);
    free(field->crossings);
    free(field->strays);
    free(field->maps.density);
    free(field->maps.speed);
    *field = (Field){0};
}
