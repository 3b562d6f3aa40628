#include "evaluate/compare.h"

#include "core/memory.h"
#include "core/moments.h"
#include "evaluate/ground.h"
#include "evaluate/profile.h"

#include <string.h>

// Unrelated recordings share ids such as 1, 2, 3. So a counterpart must also appear when and where
// the real person is, and enough people must have one.
enum { MATCH_FRAMES = TICKS_PER_SECOND / TICKS_PER_FRAME };
static const double MATCH_DISTANCE = 2; // m
static const double LEAST_MATCHED_SHARE = 0.5;

static int compare_ids(const void *left, const void *right) {
    const CrowdMember *a = left, *b = right;
    return strcmp(a->id, b->id);
}

// Before and after their track, people are taken to be at its ends.
static Vec2 position_at(const CrowdMember *member, int64_t frame) {
    double index = clamp((double)(frame - member->first_frame), 0, (double)member->count - 1);
    return member->samples[(size_t)index].at;
}

static bool is_counterpart(const CrowdMember *real, const CrowdMember *other) {
    return other->first_frame >= real->first_frame - MATCH_FRAMES &&
           other->first_frame < member_end_frame(real) &&
           vec2_distance(other->samples[0].at, position_at(real, other->first_frame)) <=
               MATCH_DISTANCE;
}

static void add_errors(const CrowdMember *real, const CrowdMember *other, Moments *average,
                       Moments *final) {
    Moments errors = {0};
    double last = 0;
    int64_t frame = other->first_frame > real->first_frame ? other->first_frame : real->first_frame;
    for (; frame < member_end_frame(real); frame++) {
        last = vec2_distance(position_at(real, frame), position_at(other, frame));
        moments_add(&errors, last);
    }
    moments_add(average, errors.mean);
    moments_add(final, last);
}

static bool has_samples(const CrowdMember *member) {
    return member->measured && member->count > 0;
}

static bool compare_counterparts(const Crowd *real, const Crowd *other, Comparison *comparison,
                                 Error *error) {
    CrowdMember *by_id = NULL; // shallow copies
    if (!ALLOCATE(by_id, real->count, error))
        return false;
    size_t real_count = 0, other_count = 0;
    for (size_t i = 0; i < real->count; i++)
        if (has_samples(&real->members[i]))
            by_id[real_count++] = real->members[i];
    qsort(by_id, real_count, sizeof *by_id, compare_ids);
    Moments average = {0}, final = {0};
    for (size_t i = 0; i < other->count; i++) {
        const CrowdMember *member = &other->members[i];
        if (!has_samples(member))
            continue;
        other_count++;
        const CrowdMember *namesake =
            bsearch(member, by_id, real_count, sizeof *by_id, compare_ids);
        if (namesake && is_counterpart(namesake, member))
            add_errors(namesake, member, &average, &final);
    }
    free(by_id);
    if ((double)average.count <
        LEAST_MATCHED_SHARE * lesser((double)real_count, (double)other_count))
        average = final = (Moments){0};
    comparison->matched = average.count;
    comparison->distances[DISTANCE_ADE] = moments_mean(average);
    comparison->distances[DISTANCE_FDE] = moments_mean(final);
    return true;
}

bool crowds_compare(const Crowd *real, const Crowd *other, Comparison *comparison, Error *error) {
    DensityEdges edges = density_edges(real);
    Profile real_profile = profile_of(real, &edges), other_profile = profile_of(other, &edges);
    comparison->distances[DISTANCE_KLD] = profile_kld(&real_profile, &other_profile);
    comparison->distances[DISTANCE_FD] = profile_fd(&real_profile, &other_profile);
    for (size_t i = 0; i < STATISTIC_COUNT; i++)
        comparison->distances[DISTANCE_STATISTICS + i] =
            distribution_distance(&real->distributions[i], &other->distributions[i]);
    for (Distance i = DISTANCE_TOLD_APART; i < DISTANCE_COUNT; i++)
        comparison->distances[i] = NAN;
    return ground_distance(real, other, &comparison->distances[DISTANCE_GROUND], error) &&
           compare_counterparts(real, other, comparison, error);
}
