// Drawing a crowd's paths, and Voronoi density over a minute of a dense crowd.
#include "core/machine.h"
#include "core/random.h"
#include "evaluate/field/field.h"
#include "evaluate/figure/figure.h"

enum { PEOPLE = 430, SECONDS = 60, RATE = 25 };
static const double SIDE = 20; // m

// Everyone wanders about a square for the whole time, at 1 m/s.
static bool wander(Recording *recording, Error *error) {
    Random random = random_stream(1, "bench", 0);
    bool ok = true;
    for (int person = 0; ok && person < PEOPLE; person++) {
        Vec2 at = {SIDE * random_uniform(&random), SIDE * random_uniform(&random)};
        double heading = random_between(&random, -M_PI, M_PI);
        ok = recording_add_track(recording, "someone", error);
        for (int frame = 0; ok && frame < SECONDS * RATE; frame++) {
            heading += 0.02 * random_normal(&random);
            at = vec2_add_scaled(at, vec2_from_angle(heading), 1.0 / RATE);
            Vec2 reflected = {fabs(remainder(at.x, 2 * SIDE)), fabs(remainder(at.y, 2 * SIDE))};
            ok = track_append(&recording->tracks[person], (Sample){(double)frame / RATE, reflected},
                              error);
        }
    }
    return ok;
}

static void print(const char *work, double seconds, double limit) {
    printf("%s\t%.2f s\t%.0f s\t%.2f\t< 1\n", work, seconds, limit, seconds / limit);
}

static bool time_paths(const Recording *recording, Error *error) {
    Panel panel = {.map =
                       &(Map){.tracks = &(MapTracks){.recording = recording}, .tracks_count = 1}};
    Figure figure = {.panels = (Panel[]){panel, panel, panel, panel}, .panel_count = 4};
    Bytes svg = {0};
    double start = machine_seconds();
    if (!figure_render(&figure, FIGURE_SVG, &svg, error))
        return false;
    print("SVG of 430 tracks in four panels", machine_seconds() - start, 1);
    bytes_free(&svg);
    return true;
}

static bool time_voronoi(const Recording *recording, Error *error) {
    FieldSetup setup = field_defaults(RATE);
    setup.method = FIELD_VORONOI;
    setup.area = "POLYGON((9 9, 11 9, 11 11, 9 11, 9 9))";
    setup.threads = machine_threads();
    Field field;
    double start = machine_seconds();
    if (!field_measure(recording, &setup, &field, error))
        return false;
    print("Voronoi density among 430 people, against real time", machine_seconds() - start,
          SECONDS);
    field_free(&field);
    return true;
}

int main(void) {
    Error error;
    Recording recording = {0};
    bool ok = wander(&recording, &error) && time_paths(&recording, &error) &&
              time_voronoi(&recording, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    recording_free(&recording);
    return !ok;
}
