#include "evaluate/crowd.h"

#include "core/memory.h"
#include "core/moments.h"
#include "core/text.h"

// About 6 GB. A few rows with wrong times could otherwise ask for any amount.
enum { MOST_SAMPLES = 100 * 1000 * 1000 };
static const double COLLISION_DISTANCE = 0.25; // m

static int64_t first_frame_from(int64_t tick) {
    return tick / TICKS_PER_FRAME + (tick % TICKS_PER_FRAME > 0);
}

// Makes the members and room for their samples.
static bool enrol(const Recording *recording, const Scores *scores, Span span, Crowd *crowd,
                  Error *error) {
    if (!ALLOCATE(crowd->members, recording->count, error))
        return false;
    crowd->count = recording->count;
    size_t total = 0;
    for (size_t i = 0; i < crowd->count; i++) {
        int64_t first_tick = 0;
        int64_t ticks = (int64_t)track_tick_span(&recording->tracks[i], &first_tick);
        double start = (double)first_tick / TICKS_PER_SECOND;
        CrowdMember *member = &crowd->members[i];
        member->measured = scores->items[i].scored && start >= span.from && start < span.to;
        member->w_comp = scores->items[i].w_comp;
        member->first_frame = first_frame_from(first_tick);
        member->count = (size_t)(first_frame_from(first_tick + ticks) - member->first_frame);
        total += member->count;
        if (!text_copy(&member->id, recording->tracks[i].person, error))
            return false;
    }
    if (total > MOST_SAMPLES)
        return FAIL(error,
                    "its people are present for %.0f hours in all, and at most %.0f can be "
                    "compared; check the time column and --fps, or ingest a part of it",
                    (double)total * FRAME_SECONDS / 3600, MOST_SAMPLES * FRAME_SECONDS / 3600);
    if (!ALLOCATE(crowd->samples, total, error))
        return false;
    for (size_t i = 0, used = 0; i < crowd->count; used += crowd->members[i++].count)
        crowd->members[i].samples = crowd->samples + used;
    return true;
}

// Fills in what needs nobody else, and the indicators that are means over people.
static bool follow_members(const Recording *recording, Crowd *crowd, Error *error) {
    Moments means[INDICATOR_COUNT] = {0};
    Path path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < crowd->count; i++) {
        CrowdMember *member = &crowd->members[i];
        ok = path_resample(&recording->tracks[i], &path, error);
        if (!ok)
            break;
        Effort effort = member_sample_motion(&path, member);
        if (!member->measured)
            continue;
        Outcome outcome = recording->tracks[i].outcome;
        if (outcome != OUTCOME_UNKNOWN)
            moments_add(&means[INDICATOR_ARRIVED], outcome == OUTCOME_ARRIVED);
        moments_add(&means[INDICATOR_W_COMP], member->w_comp);
        moments_add(&means[INDICATOR_DURATION], effort.duration);
        moments_add(&means[INDICATOR_SPEED_CHANGE], effort.speed_change);
        moments_add(&means[INDICATOR_HEADING_CHANGE], effort.heading_change);
        moments_add(&means[INDICATOR_ENERGY], effort.energy);
        moments_add(&means[INDICATOR_STEERING_ENERGY], effort.steering_energy);
    }
    path_free(&path);
    for (size_t i = 0; i < INDICATOR_COUNT; i++)
        crowd->indicators[i] = moments_mean(means[i]);
    crowd->indicators[INDICATOR_PEOPLE] = (double)means[INDICATOR_W_COMP].count;
    return ok;
}

static size_t measured_sample_count(const Crowd *crowd) {
    size_t total = 0;
    for (size_t i = 0; i < crowd->count; i++)
        total += crowd->members[i].measured ? crowd->members[i].count : 0;
    return total;
}

static bool check_measurable(const Crowd *crowd, Span span, Error *error) {
    if (measured_sample_count(crowd) > 0)
        return true;
    if (isfinite(span.from) || isfinite(span.to))
        return FAIL(error,
                    "nobody who can be measured starts from %g s to %g s; widen --from and --to "
                    "(the view 'trajectories' has each t_start)",
                    span.from, span.to);
    return FAIL(error, "nobody is tracked for long enough to be measured (0.2 s); check the time "
                       "column and --fps, and ingest again");
}

static bool gather(Crowd *crowd, Statistic statistic, Error *error) {
    Distribution *distribution = &crowd->distributions[statistic];
    if (!ALLOCATE(distribution->items, measured_sample_count(crowd), error))
        return false;
    for (size_t i = 0; i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        for (size_t k = 0; member->measured && k < member->count; k++)
            if (!isnan(member->samples[k].values[statistic]))
                distribution->items[distribution->count++] =
                    (Observation){member->samples[k].values[statistic], (uint32_t)i};
    }
    crowd->indicators[INDICATOR_MEANS + statistic] = distribution_mean(distribution);
    return distribution_sort(distribution, error);
}

// Over all samples, those of people who are alone included.
static double collision_rate(const Crowd *crowd) {
    const Distribution *nearest = &crowd->distributions[STATISTIC_DNN];
    if (nearest->count == 0)
        return 0;
    return distribution_share_below(nearest, COLLISION_DISTANCE) * (double)nearest->count /
           (double)measured_sample_count(crowd);
}

// Everyone counts, measured or not, from the first frame of the span with anyone in it to the last.
static double mean_in_view(const Crowd *crowd, Span span) {
    double from = ceil(span.from / FRAME_SECONDS), to = ceil(span.to / FRAME_SECONDS);
    double first = INFINITY, last = -INFINITY, frames = 0;
    for (size_t i = 0; i < crowd->count; i++) {
        double start = greater(from, (double)crowd->members[i].first_frame);
        double end = lesser(to, (double)member_end_frame(&crowd->members[i]));
        if (start >= end)
            continue;
        frames += end - start;
        first = lesser(first, start);
        last = greater(last, end);
    }
    return frames > 0 ? frames / (last - first) : NAN;
}

bool crowd_create(const Recording *recording, const Scores *scores, Span span, int threads,
                  Crowd *crowd, Error *error) {
    *crowd = (Crowd){0};
    bool ok = enrol(recording, scores, span, crowd, error) &&
              check_measurable(crowd, span, error) && follow_members(recording, crowd, error) &&
              members_sample_surroundings(crowd->members, crowd->count, threads, error);
    for (Statistic statistic = 0; ok && statistic < STATISTIC_COUNT; statistic++)
        ok = gather(crowd, statistic, error);
    if (!ok) {
        crowd_free(crowd);
        return false;
    }
    crowd->indicators[INDICATOR_COLLISION_RATE] = collision_rate(crowd);
    crowd->indicators[INDICATOR_IN_VIEW] = mean_in_view(crowd, span);
    return true;
}

void crowd_free(Crowd *crowd) {
    for (size_t i = 0; i < crowd->count; i++)
        free(crowd->members[i].id);
    for (size_t i = 0; i < STATISTIC_COUNT; i++)
        free(crowd->distributions[i].items);
    free(crowd->members);
    free(crowd->samples);
    *crowd = (Crowd){0};
}
