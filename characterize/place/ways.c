#include "characterize/place/ways.h"

#include "characterize/place/streams.h"
#include "core/memory.h"

enum { LAST = SHAPE_POINTS - 1 };

static const double RIBBON_TOLERANCE = 0.2; // m between a ribbon and its walks' mean
// In metres: the spread that is assumed of a way, with the weight of one party.
static const double USUAL_SPREAD = 0.6;
// In parties: the weight of the assumption that walks are straight, from any side to any side.
static const double DOUBT = 3;
// The mean of fewer parties would be somebody's track, and is only sketched.
enum { FEWEST_TO_DRAW = 3, SKETCH_NODES = 4 };

static double share_at(size_t point) {
    return (double)point / LAST;
}

// One walk for each party whose leader was seen from door to door. Members who were too, between
// the same doors, get its index as their `way` for now.
static size_t collect_walks(Visits *visits, Walk *walks) {
    size_t count = 0;
    for (size_t i = 0; i < visits->count; i++) {
        Visit *visit = &visits->items[i];
        if (visit_is_whole(visit) && visit->leader == i)
            walks[visit->way = count++] =
                (Walk){visit->shape, visit->from, visit->to, 1, .leader = i};
    }
    for (size_t i = 0; i < visits->count; i++) {
        Visit *visit = &visits->items[i];
        const Visit *leader = &visits->items[visit->leader];
        if (!visit_is_whole(visit) || visit == leader)
            continue;
        if (leader->from != visit->from || leader->to != visit->to) {
            walks[visit->way = count++] =
                (Walk){visit->shape, visit->from, visit->to, 1, .leader = i};
            continue;
        }
        Walk *walk = &walks[visit->way = leader->way];
        walk->people++;
        for (size_t k = 0; k < SHAPE_POINTS; k++)
            walk->shape.at[k] = vec2_lerp(walk->shape.at[k], visit->shape.at[k], 1 / walk->people);
    }
    return count;
}

typedef struct {
    const Walk *walks; // [count], of all streams
    size_t count, stream;
    Shape mean;
    double spreads[SHAPE_POINTS]; // m
    double parties, people;
} Stream;

static Vec2 offset_of(const Stream *stream, const Walk *walk, size_t point) {
    return vec2_sub(walk->shape.at[point], stream->mean.at[point]);
}

// To the left of the stream's direction at one of its points.
static double sideways(const Stream *stream, size_t point, Vec2 offset) {
    Vec2 along =
        vec2_sub(stream->mean.at[point + (point < LAST)], stream->mean.at[point - (point > 0)]);
    return vec2_cross(vec2_direction(along, (Vec2){1, 0}), offset);
}

// Along the door, since across it the door's area confines people.
static double spread_at_door(const Stream *stream, size_t point, const Door *door) {
    double squares = 0;
    for (size_t i = 0; i < stream->count; i++) {
        const Walk *walk = &stream->walks[i];
        if (walk->stream == stream->stream)
            squares +=
                walk->people * pow(vec2_dot(offset_of(stream, walk, point), door->area.axis), 2);
    }
    return sqrt((squares / stream->people * stream->parties + USUAL_SPREAD * USUAL_SPREAD) /
                (stream->parties + 1));
}

// How far to the side a walk's two ends would put it at a point, in spreads.
static double lane_of(const Stream *stream, const Walk *walk, size_t point) {
    Vec2 first = vec2_scale(offset_of(stream, walk, 0), 1 / stream->spreads[0]);
    Vec2 last = vec2_scale(offset_of(stream, walk, LAST), 1 / stream->spreads[LAST]);
    return sideways(stream, point, vec2_lerp(first, last, share_at(point)));
}

// The slope of people's offsets on their lanes, drawn towards that of straight walks.
static double spread_between(const Stream *stream, size_t point) {
    double straight =
        stream->spreads[0] + share_at(point) * (stream->spreads[LAST] - stream->spreads[0]);
    double products = DOUBT * straight, squares = DOUBT;
    for (size_t i = 0; i < stream->count; i++) {
        const Walk *walk = &stream->walks[i];
        if (walk->stream != stream->stream)
            continue;
        double lane = lane_of(stream, walk, point);
        products += lane * sideways(stream, point, offset_of(stream, walk, point));
        squares += lane * lane;
    }
    return clamp(products / squares, 0.2 * straight, 1.5 * straight);
}

static double side_keeping(const Stream *stream) {
    double products = 0, first_squares = 1e-9, last_squares = 1e-9;
    for (size_t i = 0; i < stream->count; i++) {
        const Walk *walk = &stream->walks[i];
        if (walk->stream != stream->stream)
            continue;
        double first = sideways(stream, 0, offset_of(stream, walk, 0));
        double last = sideways(stream, LAST, offset_of(stream, walk, LAST));
        products += first * last;
        first_squares += first * first;
        last_squares += last * last;
    }
    double evidence = greater(stream->parties - 2, 0);
    return products / sqrt(first_squares * last_squares) * evidence / (evidence + DOUBT);
}

static Ribbon ribbon_with(const Stream *stream, size_t nodes) {
    Ribbon ribbon = {.count = nodes};
    for (size_t i = 0; i < nodes; i++) {
        size_t point = i * LAST / (nodes - 1);
        ribbon.nodes[i] = (RibbonNode){stream->mean.at[point], stream->spreads[point]};
    }
    return ribbon;
}

static double misfit(const Stream *stream, const Ribbon *ribbon) {
    double worst = 0;
    for (size_t point = 1; point < LAST; point++) {
        RibbonNode node = ribbon_at(ribbon, share_at(point));
        double aside = sideways(stream, point, vec2_sub(node.at, stream->mean.at[point]));
        worst = greater(worst, hypot(aside, node.spread - stream->spreads[point]));
    }
    return worst;
}

// With as few nodes as will do. A mean of few walks is uncertain, and is followed less closely.
static Ribbon simplest_ribbon(const Stream *stream) {
    static const size_t NODES[] = {2, 3, 4, 5, 7}; // each falls on the points of a shape
    bool sketch = stream->parties < FEWEST_TO_DRAW;
    double tolerance = greater(RIBBON_TOLERANCE, USUAL_SPREAD / sqrt(stream->parties));
    Ribbon ribbon = ribbon_with(stream, NODES[0]);
    for (size_t i = 1; i < COUNT_OF(NODES) && misfit(stream, &ribbon) > tolerance &&
                       !(sketch && NODES[i] > SKETCH_NODES);
         i++)
        ribbon = ribbon_with(stream, NODES[i]);
    for (size_t i = 0; sketch && i < ribbon.count; i++) {
        RibbonNode *node = &ribbon.nodes[i];
        *node = (RibbonNode){{round(node->at.x), round(node->at.y)},
                             greater(node->spread, USUAL_SPREAD)};
    }
    return ribbon;
}

// What the ribbon does not explain of a walk.
static double strays_of(const Stream *stream, const Ribbon *ribbon, const Walk *walk) {
    double squares = 0;
    for (size_t point = 1; point < LAST; point++) {
        RibbonNode node = ribbon_at(ribbon, share_at(point));
        squares += pow(sideways(stream, point, vec2_sub(walk->shape.at[point], node.at)) -
                           node.spread * lane_of(stream, walk, point),
                       2);
    }
    return sqrt(squares / LAST);
}

static FittedWay describe(Stream *stream, const Place *place, Visits *visits) {
    FittedWay way = {.pace = 1};
    stream->mean = stream_mean(stream->walks, stream->count, stream->stream);
    for (size_t i = 0; i < stream->count; i++)
        if (stream->walks[i].stream == stream->stream) {
            way.from = stream->walks[i].from;
            way.to = stream->walks[i].to;
            stream->people += stream->walks[i].people;
            stream->parties++;
        }
    // A stray track may begin or end far from the door that it was counted to.
    stream->mean.at[0] = patch_nearest(&place->doors[way.from].area, stream->mean.at[0]);
    stream->mean.at[LAST] = patch_nearest(&place->doors[way.to].area, stream->mean.at[LAST]);
    stream->spreads[0] = spread_at_door(stream, 0, &place->doors[way.from]);
    stream->spreads[LAST] = spread_at_door(stream, LAST, &place->doors[way.to]);
    for (size_t point = 1; point < LAST; point++)
        stream->spreads[point] = spread_between(stream, point);
    way.people = stream->people;
    way.ribbon = simplest_ribbon(stream);
    way.ribbon.keep = side_keeping(stream);
    for (size_t i = 0; stream->parties >= FEWEST_TO_DRAW && i < stream->count; i++)
        if (stream->walks[i].stream == stream->stream)
            visits->items[stream->walks[i].leader].strays =
                strays_of(stream, &way.ribbon, &stream->walks[i]);
    return way;
}

// A ribbon at the points of a shape, and midway between them.
typedef struct {
    RibbonNode nodes[2 * LAST + 1];
    double length; // m
} Course;

// The log-likelihood, roughly, that part of a walk lies along a way. Its points must come in order.
static double likelihood(const Visit *visit, const FittedWay *way, const Course *course) {
    enum { STRIDE = 3 };
    const double other_door = 3; // the cost of starting or ending at one
    double sum = log(way->people);
    sum -= visit->from != NOWHERE && visit->from != way->from ? other_door : 0;
    sum -= visit->to != NOWHERE && visit->to != way->to ? other_door : 0;
    double best[COUNT_OF(course->nodes)] = {0}; // with the latest point at or before each node
    for (size_t point = 0; point < SHAPE_POINTS; point += STRIDE)
        for (size_t k = 0; k < COUNT_OF(best); k++) {
            const RibbonNode *node = &course->nodes[k];
            double variance = node->spread * node->spread + 1;
            Vec2 apart = vec2_sub(visit->shape.at[point], node->at);
            best[k] -= (vec2_dot(apart, apart) / variance + log(variance)) / 2;
            best[k] = k > 0 ? greater(best[k], best[k - 1]) : best[k];
        }
    return sum + best[COUNT_OF(best) - 1];
}

// A walk that was seen only in part counts on the likeliest way, for the distance that was seen.
static bool assign_parts(Visits *visits, Place *place, Error *error) {
    Course *courses = NULL;
    if (!ALLOCATE(courses, place->way_count, error))
        return false;
    for (size_t way = 0; way < place->way_count; way++) {
        const Ribbon *ribbon = &place->ways[way].ribbon;
        courses[way].length = greater(ribbon_length(ribbon), 1);
        for (size_t k = 0; k < COUNT_OF(courses->nodes); k++)
            courses[way].nodes[k] = ribbon_at(ribbon, share_at(k) / 2);
    }
    for (size_t i = 0; i < visits->count; i++) {
        Visit *visit = &visits->items[i];
        if (visit->only_stands || visit_is_whole(visit))
            continue;
        double best = -INFINITY;
        visit->way = 0;
        for (size_t way = 0; way < place->way_count; way++) {
            double score = likelihood(visit, &place->ways[way], &courses[way]);
            visit->way = score > best ? way : visit->way;
            best = greater(score, best);
        }
        visit->share = lesser(visit->walked / courses[visit->way].length, 1.5);
    }
    for (size_t i = 0; i < visits->count; i++)
        if (!visits->items[i].only_stands && !visit_is_whole(&visits->items[i]))
            place->ways[visits->items[i].way].people += visits->items[i].share;
    free(courses);
    return true;
}

bool ways_find(Visits *visits, Place *place, Error *error) {
    Walk *walks = NULL;
    if (!ALLOCATE(walks, visits->count, error))
        return false;
    size_t count = collect_walks(visits, walks);
    bool ok = streams_find(walks, count, &place->way_count, error) &&
              ALLOCATE(place->ways, place->way_count, error);
    for (size_t i = 0; ok && i < place->way_count; i++)
        place->ways[i] = describe(&(Stream){walks, count, .stream = i}, place, visits);
    for (size_t i = 0; ok && i < visits->count; i++)
        if (visit_is_whole(&visits->items[i]))
            visits->items[i].way = walks[visits->items[i].way].stream;
    free(walks);
    return ok && assign_parts(visits, place, error);
}
