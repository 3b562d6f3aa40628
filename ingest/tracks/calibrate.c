#include "ingest/tracks/calibrate.h"

#include "core/memory.h"
#include "core/text.h"
#include "ingest/tracks/faults.h"
#include "ingest/tracks/homography.h"
#include "ingest/tracks/projection.h"
#include "ingest/tracks/summary.h"
#include "ingest/tracks/tidy.h"

// A recording that starts later than this is on a calendar's clock, and is moved to start at 0.
static const double LATEST_OWN_START = 1e6; // s

bool calibration_is_possible(const Reader *reader, Error *error) {
    const Claims *claims = &reader->claims;
    const IngestOptions *options = reader->options;
    if (claims->in_degrees && !options->project)
        return FAIL(error,
                    "%s: positions are latitude and longitude; give --project to turn the degrees "
                    "into metres",
                    reader->name);
    bool no_rate = claims->counts_frames && options->fps == 0 && claims->rate == 0 &&
                   claims->samples_per_second == 0;
    bool scaled = options->unit || options->project || reader_maps_pixels(reader);
    static const char PIXELS[] =
        "positions are in pixels; give --scale M_PER_PIXEL or --homography "
        "FILE, or --unit m if they are metres already";
    if (!no_rate)
        return scaled || !unit_is_pixels(claims->unit) ||
               FAIL(error, "%s: %s", reader->name, PIXELS);
    const char *also = scaled                         ? NULL
                       : !claims->unit                ? "it states no unit; give --unit m, cm or mm"
                       : unit_is_pixels(claims->unit) ? PIXELS
                                                      : NULL;
    const char *advice = claims->rate_advice;
    return FAIL(error, "%s: it counts frames but states no frame rate; give --fps R%s%s%s%s%s",
                reader->name, advice ? " (" : "", advice ? advice : "", advice ? ")" : "",
                also ? ". Also, " : "", also ? also : "");
}

// Published matrices differ in whether they take a pixel's row first, and do not say. Where the
// image is right-handed like the ground, only one order keeps the scene from being mirrored.
static bool load_homography(Reader *reader, Homography *map, Error *error) {
    const IngestOptions *options = reader->options;
    const char *path = options->homography ? options->homography : reader->homography;
    if (!homography_read(path, map, error))
        return false;
    if (!options->homography)
        ingested_remark(reader->ingested, REMARK_NOTE, "mapped pixels to metres with %s", path);
    bool inferred =
        !options->pixel_order && reader->claims.pixels_point_up && homography_mirrors(map);
    if (inferred)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "gave %s pixels as (y, x), since (x, y) would mirror the scene; settle it "
                        "with --pixel-order",
                        path);
    if (inferred || options->pixel_order == PIXELS_Y_X)
        *map = homography_swapped(*map);
    return true;
}

static bool project(Reader *reader, Error *error) {
    const IngestOptions *options = reader->options;
    Ingested *ingested = reader->ingested;
    if (!reader->claims.in_degrees)
        ingested_remark(ingested, REMARK_NOTE,
                        "read x as longitude and y as latitude; for the other way round, give "
                        "--columns lat=x,lon=y with their headings or numbers");
    return tracks_project(ingested, options->has_origin ? &options->origin : NULL, error) &&
           text_copy(&ingested->dataset.unit, "degrees", error) &&
           text_copy(&ingested->dataset.unit_from, reader->claims.in_degrees ? "file" : "user",
                     error);
}

static bool calibrate_positions(Reader *reader, Error *error) {
    const IngestOptions *options = reader->options;
    if (options->project)
        return project(reader, error);
    const Unit *claimed = reader->claims.unit, *unit = options->unit ? options->unit : claimed;
    const char *from = options->unit ? "user" : unit ? reader->claims.unit_from : UNIT_FROM_SPEEDS;
    Homography map = homography_dividing(unit ? unit->per_base : 1);
    if (reader_maps_pixels(reader)) {
        unit = length_unit(span_of("px"));
        from = options->scale > 0 || options->homography ? "user" : "file";
        map = homography_scaling(options->scale);
        if (options->scale == 0 && !load_homography(reader, &map, error))
            return false;
    }
    reader->ingested->is_mapped = reader_maps_pixels(reader);
    reader->ingested->homography = map;
    if (reader->has_image && !options->unit && (options->scale > 0 || options->homography))
        ingested_remark(reader->ingested, REMARK_NOTE, "%s",
                        reader->ingested->is_mapped
                            ? "the tracks were read in the image's pixels; if they are metres, "
                              "give --unit m as well"
                            : "the tracks have a unit, so only the image was scaled; if they are "
                              "in its pixels, give --unit px");
    if (claimed && unit != claimed)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "--%s overrides the %s, by which positions are in %s",
                        options->unit        ? "unit"
                        : options->scale > 0 ? "scale"
                                             : "homography",
                        reader->claims.unit_from, claimed->name);
    Dataset *dataset = &reader->ingested->dataset;
    return homography_apply(&map, &reader->ingested->recording, error) &&
           text_copy(&dataset->unit, unit ? unit->name : "m", error) &&
           text_copy(&dataset->unit_from, from, error);
}

// Frames per second, given the usual number of frames from one sample to the next.
static double choose_rate(Reader *reader, double stride, const char **from) {
    const Claims *claims = &reader->claims;
    double own =
        claims->rate > 0 ? claims->rate : claims->samples_per_second * (isnan(stride) ? 1 : stride);
    double given = reader->options->fps;
    if (given > 0 && own > 0 && fabs(given - own) > 1e-9 * own)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "--fps %g overrides the %s, by which the rate is %g", given,
                        claims->rate_from, own);
    if (reader->options->time_unit)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "--time-unit has no effect, because the file counts frames");
    *from = given > 0 ? "user" : claims->rate_from;
    return given > 0 ? given : own;
}

// Unix time, between 1973 and 2286, shows its unit by its size.
static const Unit *unit_of_unix_time(double time) {
    static const char *const NAMES[] = {"ms", "us", "ns"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const Unit *unit = time_unit(span_of(NAMES[i]));
        if (time > 1e8 * unit->per_base && time < 1e10 * unit->per_base)
            return unit;
    }
    return NULL;
}

static double choose_time_unit(Reader *reader, double start) {
    const Unit *given = reader->options->time_unit, *claimed = reader->claims.time_unit;
    const Unit *unit = given ? given : claimed ? claimed : unit_of_unix_time(start);
    if (claimed && unit != claimed)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "--time-unit overrides the file, by which times are in %s", claimed->name);
    if (unit && !given && !claimed)
        ingested_remark(reader->ingested, REMARK_NOTE, "read the times as Unix time in %s",
                        unit->name);
    if (reader->options->fps > 0)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "--fps has no effect, because the file has times; if that column counts "
                        "frames, say so, as in --columns frame=%zu",
                        reader->claims.clock_column);
    return unit ? unit->per_base : 1;
}

static bool calibrate_times(Reader *reader, Error *error) {
    Dataset *dataset = &reader->ingested->dataset;
    Recording *recording = &reader->ingested->recording;
    double start = INFINITY;
    for (size_t i = 0; i < recording->count; i++)
        start = lesser(start, recording->tracks[i].samples[0].t);
    Summary raw = {.step = NAN};
    if (reader->claims.samples_per_second > 0 && !summary_of(recording, &raw, error))
        return false;
    const char *from = "file";
    double per_second = reader->claims.counts_frames ? choose_rate(reader, raw.step, &from)
                                                     : choose_time_unit(reader, start);
    dataset->rate = reader->claims.counts_frames ? per_second : 0;
    bool moved = fabs(start / per_second) > LATEST_OWN_START;
    dataset->time_origin = moved ? start / per_second : 0;
    for (Track *track = recording->tracks; track < recording->tracks + recording->count; track++)
        for (Sample *sample = track->samples; sample < track->samples + track->count; sample++)
            // A double holds Unix time to a quarter of a microsecond. Rounding that error away puts
            // samples back on their ticks.
            sample->t = moved ? round((sample->t - start) / per_second * 1e6) / 1e6
                              : sample->t / per_second;
    if (moved)
        ingested_remark(reader->ingested, REMARK_NOTE,
                        "times now count from the first sample, which was at %.3f s",
                        dataset->time_origin);
    return text_copy(&dataset->rate_from, from, error);
}

bool calibrate(Reader *reader, Error *error) {
    Ingested *ingested = reader->ingested;
    const Claims *claims = &reader->claims;
    bool measured = !claims->is_export && ingested->dataset.kind == DATASET_REAL;
    if (!claims->counts_frames && (measured || reader->calendar.started) &&
        calendar_settle(&reader->calendar, &ingested->recording))
        ingested_remark(ingested, REMARK_NOTE,
                        reader->calendar.hourless
                            ? "the times run past the hour, and go on from 3600 s"
                            : "the times run past midnight, and go on from 86400 s");
    tracks_sort(&ingested->recording);
    if (!calibrate_times(reader, error))
        return false;
    if (measured)
        tracks_drop_placeholders(ingested);
    return calibrate_positions(reader, error);
}
