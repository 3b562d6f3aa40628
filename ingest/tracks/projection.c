#include "ingest/tracks/projection.h"

static const double EQUATOR_RADIUS = 6378137, ECCENTRICITY_SQUARED = 6.69437999014e-3; // m
static const double RADIANS = M_PI / 180, METRES_PER_DEGREE = 111e3;

static double vertical_radius(double latitude) {
    return EQUATOR_RADIUS / sqrt(1 - ECCENTRICITY_SQUARED * sin(latitude) * sin(latitude));
}

Vec2 projected(Vec2 degrees, Vec2 origin) {
    double east = (degrees.x - origin.x) * RADIANS;
    double here = degrees.y * RADIANS, there = origin.y * RADIANS;
    double radius = vertical_radius(here), own_radius = vertical_radius(there);
    // From the origin, away from the earth's axis and along it.
    double outward = radius * cos(here) * cos(east) - own_radius * cos(there);
    double upward = (1 - ECCENTRICITY_SQUARED) * (radius * sin(here) - own_radius * sin(there));
    return (Vec2){radius * cos(here) * sin(east), upward * cos(there) - outward * sin(there)};
}

static bool is_on_earth(Vec2 degrees) {
    return degrees.x >= -180 && degrees.x <= 360 && fabs(degrees.y) <= 90;
}

// A round number near the sample that is nearest to the middle, which a date line cannot mislead.
static Vec2 choose_origin(const Recording *recording) {
    static const double PER_DEGREE = 1e4;
    Box box = recording_bounds(recording);
    Vec2 middle = vec2_lerp(box.min, box.max, 0.5), nearest = {0};
    double least = INFINITY;
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++)
        for (const Sample *sample = track->samples; sample < track->samples + track->count;
             sample++)
            if (vec2_distance(sample->at, middle) < least) {
                least = vec2_distance(sample->at, middle);
                nearest = sample->at;
            }
    return (Vec2){round(nearest.x * PER_DEGREE) / PER_DEGREE,
                  round(nearest.y * PER_DEGREE) / PER_DEGREE};
}

bool tracks_project(Ingested *ingested, const Vec2 *origin, Error *error) {
    static const double FARTHEST_DEGREES = 10; // beyond which the plane folds the earth over
    Recording *recording = &ingested->recording;
    Vec2 centre = ingested->origin = origin ? *origin : choose_origin(recording);
    for (Track *track = recording->tracks; track < recording->tracks + recording->count; track++)
        for (Sample *sample = track->samples; sample < track->samples + track->count; sample++) {
            Vec2 at = sample->at;
            if (isnan(at.x))
                continue;
            if (!is_on_earth(at))
                return FAIL(error,
                            "person %s is at longitude %g and latitude %g, which is not on earth; "
                            "name the columns, as in --columns lon=HEADING,lat=HEADING, or leave "
                            "out --project",
                            track->person, at.x, at.y);
            if (fabs(at.y - centre.y) > FARTHEST_DEGREES ||
                fabs(remainder(at.x - centre.x, 360)) * cos(at.y * RADIANS) > FARTHEST_DEGREES)
                return FAIL(
                    error,
                    "person %s is at latitude %g and longitude %g, far from the origin %g,%g; "
                    "look for a stray position, or check --origin LAT,LON",
                    track->person, at.y, at.x, centre.y, centre.x);
            sample->at = projected(at, centre);
        }
    ingested->is_projected = true;
    if (!origin)
        ingested_remark(ingested, REMARK_NOTE,
                        "positions are now metres east and north of latitude %.4f, longitude %.4f; "
                        "give other recordings of this place --origin %.4f,%.4f",
                        centre.y, centre.x, centre.y, centre.x);
    return true;
}

bool summary_suggests_degrees(const Summary *summary) {
    static const double SLOWEST = 0.1, FASTEST = 15, WIDEST = 1; // m/s, m/s and degrees
    Box box = summary->extent;
    double brisk = summary->brisk_speed * METRES_PER_DEGREE;
    return greater(-box.min.x, box.max.x) <= 360 && greater(-box.min.y, box.max.y) <= 180 &&
           vec2_distance(box.min, box.max) < WIDEST && brisk > SLOWEST && brisk < FASTEST;
}
