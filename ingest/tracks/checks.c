#include "ingest/tracks/checks.h"

#include "core/memory.h"
#include "ingest/limits.h"
#include "ingest/tracks/calibrate.h"

static const double HOUR = 3600, DAY = 24 * 3600; // s
// m/s. Even in a jam the fastest tenth of all steps is above the first, and a crowd on foot has
// its median below the second.
static const double SLOWEST_BRISK = 0.15, FASTEST_MEDIAN = 2.2, USUAL_WALK = 1.3;

static bool is_human(const Summary *summary, double factor) {
    return summary->brisk_speed * factor >= SLOWEST_BRISK &&
           summary->median_speed * factor <= FASTEST_MEDIAN;
}

// Adds to `advice` each unit and rate by which the speeds would be human.
static void suggest(const Ingested *ingested, char *advice, size_t capacity) {
    static const char *const UNITS[] = {"m", "cm", "mm", "ft"};
    const Summary *summary = &ingested->summary;
    const Dataset *dataset = &ingested->dataset;
    const Unit *used = length_unit(span_of(dataset->unit)), *best = NULL;
    bool doubtful = !unit_is_pixels(used) && strcmp(dataset->unit_from, "format") != 0;
    double speed = summary->median_speed, best_speed = 0;
    for (size_t i = 0; i < COUNT_OF(UNITS) && doubtful; i++) {
        const Unit *unit = length_unit(span_of(UNITS[i]));
        double factor = used->per_base / unit->per_base;
        if (unit != used && is_human(summary, factor) && speed * factor > best_speed) {
            best = unit;
            best_speed = speed * factor;
        }
    }
    size_t size = 0;
    if (best)
        size += (size_t)snprintf(advice, capacity, "--unit %s would give %.2f m/s, and ",
                                 best->name, best_speed);
    double rate = dataset->rate * USUAL_WALK / speed;
    if (rate >= 1 && rate <= 250)
        snprintf(advice + size, capacity - size, "a usual walk would need --fps near %.2g", rate);
    else if (dataset->rate == 0 && speed < USUAL_WALK && is_human(summary, 1000))
        snprintf(advice + size, capacity - size, "--time-unit ms would give %.2f m/s",
                 speed * 1000);
    else if (dataset->rate == 0 && speed < USUAL_WALK && summary->step >= 1)
        snprintf(advice + size, capacity - size,
                 "if the times count frames, give --columns frame=t and --fps");
    else if (best)
        advice[size - strlen(", and ")] = '\0';
    else
        snprintf(advice, capacity, "check the %s and the times",
                 unit_is_pixels(used) ? "--scale or --homography" : "unit");
}

static bool check_speeds(Ingested *ingested, Error *error) {
    const Summary *summary = &ingested->summary;
    bool assumed = strcmp(ingested->dataset.unit_from, UNIT_FROM_SPEEDS) == 0;
    bool human = is_human(summary, 1), moving = summary->brisk_speed > 0;
    char advice[REMARK_CAPACITY / 2] = "nobody moves";
    if (!human && moving)
        suggest(ingested, advice, sizeof advice);
    if (assumed && !human)
        return moving ? FAIL(error,
                             "it states no unit, and in metres the median speed would be %.3g m/s; "
                             "give --unit m, cm or mm, or --scale for pixels (%s)",
                             summary->median_speed, advice)
                      : FAIL(error, "it states no unit; give --unit m, cm or mm");
    if (assumed)
        ingested_remark(ingested, REMARK_WARNING,
                        "the file states no unit; it was read in metres, where people move at a "
                        "plausible %.2f m/s; settle it with --unit",
                        summary->median_speed);
    else if (isnan(summary->step))
        ingested_remark(ingested, REMARK_WARNING,
                        "nobody has more than one sample; check the id and time columns, and "
                        "--max-gap");
    else if (!human)
        ingested_remark(ingested, REMARK_WARNING,
                        "the median speed of %.3g m/s is too %s for people walking; %s",
                        summary->median_speed,
                        summary->median_speed > FASTEST_MEDIAN ? "fast" : "slow", advice);
    return true;
}

static bool check_times(const Ingested *ingested, Error *error) {
    const Summary *summary = &ingested->summary;
    if (!(summary->end - summary->start <= MAX_SPAN_DAYS * DAY))
        return FAIL(
            error,
            "its times run from %g s to %g s, beyond the limit of %d days; look for a stray "
            "time, check --fps or --time-unit, or ingest it in parts",
            summary->start, summary->end, MAX_SPAN_DAYS);
    double total = 0;
    for (size_t i = 0; i < ingested->recording.count; i++) {
        const Track *track = &ingested->recording.tracks[i];
        double duration = track->samples[track->count - 1].t - track->samples[0].t;
        total += duration;
        if (duration > MAX_TRACK_HOURS * HOUR)
            return FAIL(
                error,
                "person %s's track lasts %.1f hours, beyond the limit of %d; check --fps or "
                "--time-unit, or lower --max-gap",
                track->person, duration / HOUR, MAX_TRACK_HOURS);
    }
    return total <= MAX_PERSON_HOURS * HOUR ||
           FAIL(error,
                "its tracks last %.0f hours together, beyond the limit of %d; check --fps or "
                "--time-unit, or ingest it in parts",
                total / HOUR, MAX_PERSON_HOURS);
}

static bool check_extent(Box box, Error *error) {
    double farthest = greater(greater(-box.min.x, box.max.x), greater(-box.min.y, box.max.y));
    double side = greater(box.max.x - box.min.x, box.max.y - box.min.y);
    return (farthest <= MAX_COORDINATE_METRES && side <= MAX_EXTENT_KILOMETRES * 1000.0) ||
           FAIL(error,
                "positions run from (%g, %g) to (%g, %g) m, beyond the limits of %d km across and "
                "%d "
                "km from the origin; look for a stray position, or check --unit",
                box.min.x, box.min.y, box.max.x, box.max.y, MAX_EXTENT_KILOMETRES,
                MAX_COORDINATE_METRES / 1000);
}

static void warn_of_repeats(Ingested *ingested) {
    if (ingested->dropped[DROP_REPEAT] > ingested->summary.samples / 2)
        ingested_remark(
            ingested, REMARK_WARNING,
            "%zu rows repeat a person's time to within 1 ms and were dropped; check that the times "
            "have enough digits, and give --time-unit days for a spreadsheet's serial dates",
            ingested->dropped[DROP_REPEAT]);
    if (ingested->clashes > 0)
        ingested_remark(ingested, REMARK_WARNING,
                        "%zu rows put a person in two places at once, and only the first place was "
                        "kept; check the id column, and that this is one recording",
                        ingested->clashes);
}

bool tracks_check(Ingested *ingested, Error *error) {
    if (!summary_of(&ingested->recording, &ingested->summary, error))
        return false;
    warn_of_repeats(ingested);
    return check_times(ingested, error) && check_speeds(ingested, error) &&
           check_extent(ingested->summary.extent, error);
}
