#include "characterize/characterize.h"

#include "characterize/grouping.h"
#include "characterize/movement.h"
#include "core/memory.h"
#include "core/route.h"

static const double GOAL_SEEKING_RATIO = 0.7; // shortest route / path walked

// A few rows with a wrong time can span any number of ticks, so their count is bounded here.
enum {
    SECONDS_PER_DAY = 24 * 60 * 60,
    MOST_TRACK_TICKS = 2 * SECONDS_PER_DAY * TICKS_PER_SECOND,
};

static bool check_duration(const Track *track, Error *error) {
    int64_t first_tick = 0;
    if (track_tick_span(track, &first_tick) <= MOST_TRACK_TICKS)
        return true;
    return FAIL(error,
                "person %s is tracked for %.1f days, and at most two can be measured; check the "
                "time column, its unit and --fps, and ingest again",
                track->person,
                (track->samples[track->count - 1].t - track->samples[0].t) / SECONDS_PER_DAY);
}

static Behaviour behaviour_of(const Path *path, const Roadmap *roadmap) {
    size_t last = path->count - 1;
    double needed = GOAL_SEEKING_RATIO * path_length(path, 0, last);
    // No route is shorter than the straight line, which settles most people without a search.
    bool direct = vec2_distance(path->at[0], path->at[last]) >= needed ||
                  roadmap_route(roadmap, path->at[0], path->at[last]).length >= needed;
    return direct ? BEHAVIOUR_GOAL_SEEKING : BEHAVIOUR_WANDERING;
}

// What the later steps need from the pass over single tracks.
typedef struct {
    Spread *spreads; // [tracks]
    Start *starts;   // [start_count], one per scored track
    size_t start_count;
} Individuals;

static bool score_individuals(const Recording *recording, const Roadmap *roadmap, Scores *scores,
                              Individuals *individuals, Error *error) {
    Path path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < recording->count; i++) {
        const Track *track = &recording->tracks[i];
        ok = check_duration(track, error) && path_resample(track, &path, error);
        if (!ok || path.count < 2)
            continue;
        scores->items[i] = (Score){.scored = true,
                                   .pds = movement_path_deviation(&path, scores->method),
                                   .behaviour = behaviour_of(&path, roadmap)};
        movement_count_stops(&path, &scores->items[i]);
        Spread spread = individuals->spreads[i] = movement_spread(&path, scores->method);
        scores->scale = (Spread){greater(scores->scale.speed, spread.speed),
                                 greater(scores->scale.direction, spread.direction)};
        individuals->starts[individuals->start_count++] =
            (Start){i, path.first_tick, path.at[method_first_index(scores->method)]};
    }
    path_free(&path);
    return ok;
}

static void combine(const Spread *spreads, Scores *scores) {
    for (size_t i = 0; i < scores->count; i++) {
        Score *score = &scores->items[i];
        score->mds = movement_diversity(spreads[i], scores->scale);
        score->w_raw = MOVEMENT_WEIGHT * (score->mds + score->pds) + GROUPING_WEIGHT * score->gds;
        score->w_comp = lesser(score->w_raw / W_RAW_RANGE, 1);
    }
}

bool characterize(const Recording *recording, const Scene *scene, ScoringMethod method,
                  const Spread *scale, Scores *scores, Error *error) {
    *scores = (Scores){.count = recording->count, .method = method};
    Individuals individuals = {0};
    Roadmap *roadmap = NULL;
    bool ok = ALLOCATE(scores->items, recording->count, error) &&
              ALLOCATE(individuals.spreads, recording->count, error) &&
              ALLOCATE(individuals.starts, recording->count, error) &&
              roadmap_create(scene, 0, &roadmap, error) &&
              score_individuals(recording, roadmap, scores, &individuals, error) &&
              grouping_score(recording, individuals.starts, individuals.start_count, scores, error);
    if (scale)
        scores->scale = *scale;
    if (ok)
        combine(individuals.spreads, scores);
    else
        scores_free(scores);
    roadmap_free(roadmap);
    free(individuals.spreads);
    free(individuals.starts);
    return ok;
}
