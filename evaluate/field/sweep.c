#include "evaluate/field/sweep.h"

#include "core/memory.h"
#include "evaluate/field/maps.h"

// Open ground ends this far beyond everyone, or at the cut-off if that is farther.
static const double OPEN_MARGIN = 1; // m
// A Voronoi map needs everyone's cell, so it averages at most this many evenly spaced frames.
enum { MOST_VORONOI_MAP_FRAMES = 500, FRAMES_PER_TURN = 16 };
static const double CLASSIC_CELLS_ACROSS = 60, VORONOI_CELLS_ACROSS = 140;

// One thread's memory. After a failure it does no more work.
typedef struct {
    const Frames *frames;
    Field *field;
    Occupant *walkers;
    Voronoi *voronoi; // NULL for the classic method
    bool ok;
    Error error;
} Worker;

static void measure_classic(const Field *field, const Occupant *walkers, size_t count,
                            FieldRow *row) {
    double speeds = 0, with_speed = 0;
    for (size_t i = 0; i < count; i++) {
        if (!outline_encloses(&field->area, walkers[i].at))
            continue;
        row->people++;
        speeds += isnan(walkers[i].speed) ? 0 : walkers[i].speed;
        with_speed += !isnan(walkers[i].speed);
    }
    row->density = (double)row->people / field->area_size;
    row->speed = with_speed > 0 ? speeds / with_speed : NAN;
}

static void measure_voronoi(const Field *field, VoronoiCells cells, FieldRow *row) {
    double people = 0, speeds = 0, covered = 0, without_speed = 0;
    for (const VoronoiCell *cell = cells.items; cell < cells.items + cells.count; cell++) {
        people += (double)cell->people * cell->overlap / cell->size;
        covered += cell->overlap;
        speeds += isnan(cell->speed) ? 0 : cell->speed * cell->overlap;
        without_speed += isnan(cell->speed) ? cell->overlap : 0;
    }
    row->density = people / field->area_size;
    row->speed = covered > without_speed ? speeds / (field->area_size - without_speed) : NAN;
    row->covered = covered / field->area_size;
}

static void measure_area(Worker *worker, size_t index) {
    FieldRow *row = &worker->field->rows[index];
    size_t count = frames_walkers(worker->frames, index, worker->walkers);
    measure_classic(worker->field, worker->walkers, count, row);
    if (!worker->voronoi)
        return;
    VoronoiCells cells = {0};
    worker->ok =
        voronoi_cells_in_area(worker->voronoi, worker->walkers, count, &cells, &worker->error) ||
        FAIL_AT(&worker->error, "frame %lld", (long long)row->frame);
    if (worker->ok)
        measure_voronoi(worker->field, cells, row);
}

// Every thread of the team calls this. Frames are added in order, so that the sums do not depend on
// the number of threads.
static void draw_maps(Worker *worker, MapSums *sums) {
    const Frames *frames = worker->frames;
    size_t stride =
        frames->setup->method == FIELD_VORONOI ? 1 + frames->count / MOST_VORONOI_MAP_FRAMES : 1;
#pragma omp for ordered schedule(dynamic)
    for (size_t index = 0; index < frames->count; index += stride) {
        size_t count = worker->ok ? frames_walkers(frames, index, worker->walkers) : 0;
        VoronoiCells cells = {0};
        if (worker->ok && worker->voronoi)
            worker->ok = voronoi_all_cells(worker->voronoi, worker->walkers, count, &cells,
                                           &worker->error) ||
                         FAIL_AT(&worker->error, "frame %lld", (long long)frames->numbers[index]);
#pragma omp ordered
        if (worker->voronoi)
            maps_add_cells(sums, cells);
        else
            maps_add_walkers(sums, worker->walkers, count);
    }
}

static Box ground_bounds(const Frames *frames, const Field *field) {
    if (field->scene.enclosed)
        return field->scene.bounds;
    Box bounds = recording_bounds(frames->recording);
    if (field->area.count > 0)
        bounds =
            box_including(box_including(bounds, field->area.bounds.min), field->area.bounds.max);
    return box_grown(bounds, greater(OPEN_MARGIN, frames->setup->cutoff));
}

// Ground far from every track is left out.
static Box map_bounds(const Frames *frames, Box ground) {
    Box tracks = recording_bounds(frames->recording);
    return box_intersection(
        ground, box_grown(tracks, OPEN_MARGIN + vec2_distance(tracks.min, tracks.max) / 2));
}

bool sweep_frames(const Frames *frames, Field *field, Error *error) {
    const FieldSetup *setup = frames->setup;
    bool by_cells = setup->method == FIELD_VORONOI, ok = true;
    Box bounds = ground_bounds(frames, field);
    MapSums sums = {0};
    if (setup->maps &&
        !maps_begin(&field->maps, map_bounds(frames, bounds), setup->map_cell,
                    by_cells ? VORONOI_CELLS_ACROSS : CLASSIC_CELLS_ACROSS, &sums, error))
        return false;
#pragma omp parallel num_threads(by_cells ? setup->threads : 1)
    {
        Worker worker = {.frames = frames, .field = field};
        worker.ok = ALLOCATE(worker.walkers, frames->most_present + 1, &worker.error) &&
                    (!by_cells ||
                     voronoi_create(field, bounds, setup->cutoff, &worker.voronoi, &worker.error));
#pragma omp for schedule(dynamic, FRAMES_PER_TURN)
        for (size_t index = 0; index < frames->count; index++)
            if (worker.ok && setup->area)
                measure_area(&worker, index);
        if (setup->maps)
            draw_maps(&worker, &sums);
#pragma omp critical
        if (!worker.ok) {
            ok = false;
            *error = worker.error;
        }
        voronoi_free(worker.voronoi);
        free(worker.walkers);
    }
    maps_finish(&sums);
    return ok;
}
