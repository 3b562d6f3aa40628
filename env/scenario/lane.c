#include "env/scenario/lane.h"

#include "env/journey.h"

#include <string.h>

enum { MOST_PIECES = 20, WANDER_WAVES = 5, ABREAST = 3 };

static const double PIECE = 1.8;          // m between points, unless there would be too many
static const double WANDER_SECONDS = 10;  // see LaneRequest
static const double PACE_MEMORY = 10;     // s in which a change of speed is forgotten
static const double WALL_CLEARANCE = 0.3; // m
// In radians, a deviation: a row is seldom square to its way.
static const double SLANT = 0.45;
// The share of a companion's straying from their place that is left at the next point.
static const double PLACE_KEPT = 0.85;
// Companions pull each other back, so one who is to gain a metre has to try for so many.
static const double PULL = 2;

// The quantile of a triangular distribution with a deviation of 1. Unlike a normal one it has
// edges, as a stream of people has.
static double triangular(double share) {
    return sqrt(6) * (share < 0.5 ? sqrt(2 * share) - 1 : 1 - sqrt(2 - 2 * share));
}

static Vec2 left_of(Vec2 heading) {
    return (Vec2){-heading.y, heading.x};
}

static Vec2 nearest_in(const Scene *shape, Vec2 point) {
    double range =
        vec2_distance(point, shape->bounds.min) + vec2_distance(point, shape->bounds.max);
    return scene_is_solid(shape, point)
               ? point
               : vec2_add(point, scene_offset_to_wall(shape, point, range + 1));
}

// Where the lane meets the shape at one end of the ribbon, from that end and in its spreads.
static Vec2 end_offset(const Ribbon *ribbon, double share, const Scene *shape, double side,
                       Random *random) {
    RibbonNode node = ribbon_at(ribbon, share);
    Vec2 drawn = vec2_from_frame((Vec2){triangular(random_uniform(random)), side},
                                 ribbon_heading(ribbon, share));
    Vec2 at = nearest_in(shape, vec2_add_scaled(node.at, drawn, node.spread));
    return vec2_scale(vec2_sub(at, node.at), 1 / node.spread);
}

// Waves between the two ends, the longer ones the higher, with a root mean square of `size`.
static void draw_waves(double size, Random *random, double heights[WANDER_WAVES]) {
    double squares = 1e-12;
    for (size_t k = 0; k < WANDER_WAVES; k++) {
        heights[k] = random_normal(random) / pow((double)k + 1, 1.5);
        squares += heights[k] * heights[k] / 2;
    }
    for (size_t k = 0; k < WANDER_WAVES; k++)
        heights[k] *= size / sqrt(squares);
}

static double waves_at(const double heights[WANDER_WAVES], double share) {
    double sum = 0;
    for (size_t k = 0; k < WANDER_WAVES; k++)
        sum += heights[k] * sin(((double)k + 1) * M_PI * share);
    return sum;
}

// A first-order autoregression, scaled so that the whole walk takes as long as at a steady speed.
static void draw_paces(const LaneRequest *request, double piece, Random *random, Lane *lane) {
    double kept = exp(-piece / request->speed / PACE_MEMORY), change = random_normal(random);
    double slowness = 0;
    for (size_t i = 1; i < lane->count; i++) {
        lane->points[i].pace = clamp(exp(change * request->unsteadiness / request->speed), 0.3, 2);
        slowness += 1 / lane->points[i].pace / (double)(lane->count - 1);
        change = kept * change + sqrt(1 - kept * kept) * random_normal(random);
    }
    for (size_t i = 1; i < lane->count; i++)
        lane->points[i].pace *= slowness;
}

void lane_lay(const LaneRequest *request, Random *random, Lane *lane) {
    const Ribbon *ribbon = request->ribbon;
    double length = ribbon_length(ribbon), side = triangular(request->ends.side);
    Random ends = request->ends.random;
    double other_side = ribbon->keep * side +
                        sqrt(1 - ribbon->keep * ribbon->keep) * triangular(random_uniform(&ends));
    Vec2 first = end_offset(ribbon, 0, request->from, side, &ends);
    Vec2 last = end_offset(ribbon, 1, request->to, other_side, &ends);
    double waves[WANDER_WAVES];
    draw_waves(length * lesser(request->wander / request->speed / WANDER_SECONDS, 0.2), random,
               waves);
    lane->count = (size_t)clamp(round(length / PIECE), 1, MOST_PIECES) + 1;
    for (size_t i = 0; i < lane->count; i++) {
        double share = (double)i / (double)(lane->count - 1);
        RibbonNode node = ribbon_at(ribbon, share);
        Vec2 at = vec2_add_scaled(node.at, vec2_lerp(first, last, share), node.spread);
        at = vec2_add_scaled(at, left_of(ribbon_heading(ribbon, share)), waves_at(waves, share));
        at.x = clamp(at.x, request->bounds.min.x, request->bounds.max.x);
        at.y = clamp(at.y, request->bounds.min.y, request->bounds.max.y);
        lane->points[i] = (LanePoint){at, .pace = 1, .stop = NO_STOP};
    }
    draw_paces(request, length / (double)(lane->count - 1), random, lane);
}

void lane_avoid(Lane *lane, const Scene *walls) {
    size_t kept = 1;
    Vec2 before = lane->points[0].at;
    for (size_t i = 1; i < lane->count; i++) {
        LanePoint point = lane->points[i];
        if (i + 1 == lane->count ||
            (!scene_is_solid(walls, point.at) && !scene_blocks(walls, before, point.at)))
            lane->points[kept++] = point;
        before = point.at;
    }
    lane->count = kept;
}

// The point that ends the piece nearest to `point`.
static size_t nearest_piece(const Lane *lane, Vec2 point, Vec2 *nearest) {
    size_t best = 1;
    *nearest = lane->points[0].at;
    for (size_t i = 1; i < lane->count; i++) {
        Vec2 on = segment_nearest(lane->points[i - 1].at, lane->points[i].at, point);
        if (vec2_distance(on, point) < vec2_distance(*nearest, point)) {
            *nearest = on;
            best = i;
        }
    }
    return best;
}

double lane_distance(const Lane *lane, Vec2 point) {
    Vec2 nearest;
    nearest_piece(lane, point, &nearest);
    return vec2_distance(nearest, point);
}

// Moves the points on one side of a new stop, the nearer the more, up to an end or another stop.
static void bend(Lane *lane, size_t stop, ptrdiff_t step, Vec2 shift) {
    double reach = 3 * vec2_length(shift) + PIECE, distances[MOST_LANE_POINTS] = {0};
    size_t end = stop;
    do {
        end += (size_t)step;
        distances[end] = distances[end - (size_t)step] +
                         vec2_distance(lane->points[end].at, lane->points[end - (size_t)step].at);
    } while (end > 0 && end + 1 < lane->count && lane->points[end].stop == NO_STOP);
    reach = lesser(reach, distances[end]) + 1e-9;
    for (size_t i = stop + (size_t)step; i != end; i += (size_t)step)
        lane->points[i].at =
            vec2_add_scaled(lane->points[i].at, shift, greater(1 - distances[i] / reach, 0));
}

void lane_add_stop(Lane *lane, Vec2 spot, size_t stop) {
    if (lane->count == MOST_LANE_POINTS)
        return;
    Vec2 nearest;
    size_t at = nearest_piece(lane, spot, &nearest);
    memmove(&lane->points[at + 1], &lane->points[at], (lane->count++ - at) * sizeof *lane->points);
    lane->points[at] = (LanePoint){nearest, lane->points[at + 1].pace, stop};
    bend(lane, at, -1, vec2_sub(spot, nearest));
    bend(lane, at, 1, vec2_sub(spot, nearest));
    lane->points[at].at = spot;
}

// Forward and to the left of the party's middle, in spacings. The rows are as even as can be.
static Vec2 place_in_party(size_t member, size_t size) {
    size_t rows = (size + ABREAST - 1) / ABREAST, row = member % rows, column = member / rows;
    size_t in_row = (size - row + rows - 1) / rows;
    return (Vec2){1.2 * ((double)(rows - 1) / 2 - (double)row),
                  (double)column - (double)(in_row - 1) / 2};
}

// Likewise in metres, for a party that stands. Each keeps to their side, so that none need cross.
static Vec2 place_in_ring(size_t member, size_t size, double spacing) {
    size_t turn = 0;
    Vec2 own = place_in_party(member, size);
    for (size_t other = 0; other < size; other++) {
        Vec2 place = place_in_party(other, size);
        turn += atan2(place.y, place.x + 0.01) < atan2(own.y, own.x + 0.01);
    }
    double angle = M_PI * ((2 * (double)turn + 1) / (double)size - 1);
    return vec2_scale(vec2_from_angle(angle), spacing / 2 / sin(M_PI / (double)size));
}

double lane_half_width(size_t size, double spacing) {
    return vec2_length(place_in_party(0, size)) * spacing;
}

// Of the piece that ends at a point; never 0.
static double piece_length(const Lane *lane, size_t point) {
    return vec2_distance(lane->points[point - 1].at, lane->points[point].at) + 1e-9;
}

void lane_of_member(const Lane *party, size_t member, size_t size, Formation formation,
                    const Scene *walls, Lane *lane) {
    Vec2 place = vec2_from_frame(vec2_scale(place_in_party(member, size), formation.spacing),
                                 vec2_from_angle(SLANT * random_normal(&formation.random)));
    Random own = random_branch(formation.random, member);
    double looseness = size > 1 ? formation.looseness : 0,
           fresh = sqrt(1 - PLACE_KEPT * PLACE_KEPT);
    Vec2 astray = {0, random_normal(&own)};
    *lane = *party;
    for (size_t i = 0; i < lane->count; i++) {
        bool is_goal = i + 1 == lane->count;
        Vec2 middle = scene_nearest_free(walls, party->points[i].at, WALL_CLEARANCE);
        Vec2 heading = vec2_direction(
            vec2_sub(party->points[i + !is_goal].at, party->points[i - (i > 0)].at), (Vec2){1, 0});
        Vec2 before = astray;
        astray = vec2_add_scaled(vec2_scale(astray, PLACE_KEPT),
                                 (Vec2){random_normal(&own), random_normal(&own)}, fresh);
        lane->points[i].pace *= exp(PULL * looseness * (astray.x - before.x) / PIECE);
        // An agent leaves on coming near its goal, so the goal lies that far beyond the lane's end.
        Vec2 offset =
            party->points[i].stop != NO_STOP && size > 2
                ? place_in_ring(member, size, formation.spacing)
                : (Vec2){place.x + is_goal * ARRIVAL_RADIUS, place.y + looseness * astray.y};
        Vec2 beside = vec2_add(middle, vec2_from_frame(offset, heading));
        beside = scene_nearest_free(walls, beside, WALL_CLEARANCE);
        lane->points[i].at = scene_blocks(walls, middle, beside) ? middle : beside;
        // Whoever is on the outside of a bend has farther to go.
        if (i > 0 && !is_goal)
            lane->points[i].pace *= clamp(piece_length(lane, i) / piece_length(party, i), 0.7, 1.4);
    }
}
