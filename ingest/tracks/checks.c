#include "ingest/tracks/checks.h"

#include "core/memory.h"
#include "ingest/limits.h"
#include "ingest/tracks/calibrate.h"
#include "ingest/tracks/projection.h"

static const double HOUR = 3600, DAY = 24 * 3600; // s
// m/s. Even in a jam the fastest tenth of all steps is above the first, and a crowd on foot has
// its median below the second.
static const double SLOWEST_BRISK = 0.15, FASTEST_MEDIAN = 2.2, USUAL_WALK = 1.3;

static bool is_human(const Summary *summary, double factor) {
    return summary->brisk_speed * factor >= SLOWEST_BRISK &&
           summary->median_speed * factor <= FASTEST_MEDIAN;
}

// Images are some hundreds to a few thousand pixels across, and count from a corner.
static bool suggests_pixels(const Summary *summary, const Unit *used) {
    static const double LEAST = -100, NARROWEST = 50, WIDEST = 8200, SLOWEST = 8; // px, and px/s
    Box box = summary->extent;
    double most = greater(box.max.x, box.max.y);
    return used && used->per_base == 1 && lesser(box.min.x, box.min.y) > LEAST &&
           most > NARROWEST && most < WIDEST && summary->median_speed > SLOWEST;
}

// Of those named, the unit in which people walk fastest but still humanly; NULL if in none.
static const Unit *fitting_unit(const Summary *summary, const char *const *names, const Unit *used,
                                bool of_time, double *speed) {
    const Unit *best = NULL;
    for (; *names; names++) {
        const Unit *unit = (of_time ? time_unit : length_unit)(span_of(*names));
        double factor = of_time ? unit->per_base / used->per_base : used->per_base / unit->per_base;
        if (unit != used && is_human(summary, factor) &&
            (!best || summary->median_speed * factor > *speed)) {
            best = unit;
            *speed = summary->median_speed * factor;
        }
    }
    return best;
}

// Lists each flag by which the speeds would be human.
static Listing suggest(const Ingested *ingested, const Claims *claims) {
    static const char *const LENGTHS[] = {"m", "cm", "mm", "ft", NULL};
    static const char *const TIMES[] = {"ms", "us", "ns", NULL};
    const Summary *summary = &ingested->summary;
    const Dataset *dataset = &ingested->dataset;
    const Unit *used = length_unit(span_of(dataset->unit)), *unit = NULL;
    bool doubtful = used && !unit_is_pixels(used) && strcmp(dataset->unit_from, "format") != 0;
    bool pixels = suggests_pixels(summary, used);
    double speed = 0, rate = dataset->rate * USUAL_WALK / summary->median_speed;
    bool slow_times = dataset->rate == 0 && summary->median_speed < USUAL_WALK;
    Listing advice = {0};
    if (doubtful && (unit = fitting_unit(summary, LENGTHS, used, false, &speed)))
        listing_append(&advice, "--unit %s would give %.2f m/s", unit->name, speed);
    if (pixels)
        listing_append(&advice,
                       "%sif positions are pixels, give --scale M_PER_PIXEL or --homography FILE",
                       unit ? "or " : "");
    else if (rate >= 1 && rate <= 250)
        listing_append(&advice, "%sa usual walk would need --fps near %.2g", unit ? "and " : "",
                       rate);
    else if (slow_times &&
             (unit = fitting_unit(summary, TIMES, time_unit(span_of("s")), true, &speed)))
        listing_append(&advice, "--time-unit %s would give %.2f m/s", unit->name, speed);
    else if (slow_times && summary->step >= 1 && claims->clock_column)
        listing_append(&advice, "if the times count frames, give --columns frame=%zu and --fps",
                       claims->clock_column);
    if (!advice.text[0])
        listing_append(&advice, "check the %s and the times",
                       unit_is_pixels(used) ? "--scale or --homography" : "unit");
    return advice;
}

// In a unit that the user or the file gave, it may be something that hardly moves after all.
static bool check_degrees(Ingested *ingested, Error *error) {
    static const char DEGREES[] = "the positions look like degrees of longitude and latitude; give "
                                  "--project, and no --unit, to turn them into metres";
    if (span_among(span_of(ingested->dataset.unit_from), "user file")) {
        ingested_remark(ingested, REMARK_WARNING, "%s", DEGREES);
        return true;
    }
    return FAIL(error, "%s", DEGREES);
}

static bool check_speeds(Ingested *ingested, const Claims *claims, Error *error) {
    const Summary *summary = &ingested->summary;
    bool assumed = strcmp(ingested->dataset.unit_from, UNIT_FROM_SPEEDS) == 0;
    bool human = is_human(summary, 1), moving = summary->brisk_speed > 0;
    if (strcmp(ingested->dataset.unit, "m") == 0 && summary_suggests_degrees(summary))
        return check_degrees(ingested, error);
    Listing listing = !human && moving ? suggest(ingested, claims) : (Listing){"nobody moves"};
    const char *advice = listing.text;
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

bool tracks_check(Ingested *ingested, const Claims *claims, Error *error) {
    if (!summary_of(&ingested->recording, &ingested->summary, error))
        return false;
    warn_of_repeats(ingested);
    return check_times(ingested, error) && check_speeds(ingested, claims, error) &&
           check_extent(ingested->summary.extent, error);
}
