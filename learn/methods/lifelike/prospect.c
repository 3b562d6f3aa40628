#include "learn/methods/lifelike/prospect.h"

#include "core/path.h"
#include "core/scores.h"
#include "env/models/orca_model.h"
#include "learn/methods/lifelike/percept.h"

#include <stdlib.h>

static const double FASTEST_START = 2.4; // m/s; more is a tracker's error
static const double FULL_TURN = 1.2;     // rad of turning that alone give a walk an MDS of 1
static const double CLOSEST_COMPANY = 0.4, LOOSEST_COMPANY = 1.2; // m
static const double ONE_GOAL = 0.3; // m; nearer goals say nothing about a party's spacing
static const double MOST_LIVELINESS = 2.2;

RouteLine trace_route(const Roadmap *roadmap, Vec2 start, Vec2 goal) {
    Route route = roadmap_route(roadmap, start, goal);
    RouteLine trace = {{start, route.waypoint}, 2, .length = route.length};
    while (trace.count < ROUTE_POINTS && vec2_distance(route.waypoint, goal) > 1e-6) {
        const Vec2 *end = &trace.points[trace.count - 1];
        route = roadmap_onward(roadmap, route, goal);
        trace.turning +=
            fabs(vec2_angle_between(vec2_sub(*end, end[-1]), vec2_sub(route.waypoint, *end)));
        trace.points[trace.count++] = route.waypoint;
    }
    return trace;
}

Vec2 trace_point(const RouteLine *trace, double along, Vec2 *direction) {
    const Vec2 *from = trace->points;
    for (; from + 2 < trace->points + trace->count && along > vec2_distance(*from, from[1]); from++)
        along -= vec2_distance(*from, from[1]);
    *direction = vec2_direction(vec2_sub(from[1], *from), (Vec2){1, 0});
    return vec2_add_scaled(*from, *direction, along);
}

Departure departure_of(const Journey *journey, Vec2 goal, uint32_t order, const RouteLine *trace) {
    Vec2 onward;
    trace_point(trace, 0, &onward);
    Vec2 velocity = vec2_limit(journey->first_velocity, FASTEST_START);
    if (vec2_length(velocity) == 0 && trace->length > 2 * ARRIVAL_RADIUS)
        velocity = vec2_scale(onward, WALKING_SPEED);
    return (Departure){journey->start_tick,
                       order,
                       journey->start,
                       goal,
                       velocity,
                       vec2_length(velocity),
                       vec2_angle_between(onward, velocity),
                       journey->group};
}

bool departs_before(const Departure *one, const Departure *other) {
    return one->tick != other->tick ? one->tick < other->tick : one->order < other->order;
}

bool departures_share_group(const Departure *one, const Departure *other) {
    return one->group >= GROUP_FIRST && one->group == other->group;
}

bool departures_are_partners(const Departure *one, const Departure *other) {
    return departures_share_group(one, other) ||
           (llabs(one->tick - other->tick) < PARTNER_TICKS &&
            vec2_distance(one->start, other->start) < PARTNER_DISTANCE);
}

static JourneyGap gap_between(const Departure *one, const Departure *other) {
    const Departure *first = departs_before(one, other) ? one : other;
    const Departure *second = first == one ? other : one;
    double lead = lesser((double)(second->tick - first->tick), PARTNER_TICKS) * TICK_SECONDS;
    return (JourneyGap){
        vec2_distance(vec2_add_scaled(first->start, first->velocity, lead), second->start),
        vec2_distance(one->goal, other->goal), vec2_distance(one->velocity, other->velocity)};
}

double departures_spacing(const Departure *one, const Departure *other) {
    JourneyGap gap = gap_between(one, other);
    double at_goal = gap.goal < ONE_GOAL ? USUAL_SPACING : gap.goal;
    return (clamp(gap.start, CLOSEST_COMPANY, LOOSEST_COMPANY) +
            clamp(at_goal, CLOSEST_COMPANY, LOOSEST_COMPANY)) /
           2;
}

// What a partner would add to GDS if the gap changed steadily from the starts to the goals.
static double closeness(JourneyGap gap) {
    double near = lesser(gap.start, gap.goal), far = greater(gap.start, gap.goal);
    double within = far <= SOCIAL_DISTANCE ? 1 : (SOCIAL_DISTANCE - near) / (far - near + 1e-9);
    return greater(1 - (near + far) / (2 * SOCIAL_DISTANCE), 0) * greater(within, 0);
}

double liveliness_for(const Prospect *prospect, double w_comp) {
    return clamp(W_RAW_RANGE / MOVEMENT_WEIGHT * w_comp - prospect->accounted, LEAST_LIVELINESS,
                 MOST_LIVELINESS);
}

double w_comp_for(const Prospect *prospect, double liveliness) {
    return (liveliness + prospect->accounted) * MOVEMENT_WEIGHT / W_RAW_RANGE;
}

// The MDS and PDS that someone gets merely for following the route.
static double route_liveliness(const Departure *own, const RouteLine *trace) {
    double detour = greater(trace->length - vec2_distance(own->start, own->goal), 0);
    return 2 * detour / (1 + 2 * detour) + lesser(pow(trace->turning / FULL_TURN, 2), 1);
}

Prospect prospect_of(const Departure *own, const RouteLine *trace, double w_comp,
                     const Departure *const *others, size_t count, size_t *partner) {
    Prospect prospect = {lesser(trace->length, LONGEST_PLAN), own->speed, fabs(own->off_course),
                         .crowd = 1 + (double)count};
    double likeliest = 0, speeds = own->speed, off_courses = prospect.off_course;
    *partner = count;
    for (size_t i = 0; i < count; i++) {
        const Departure *other = others[i];
        speeds += other->speed;
        prospect.crowd_distance += lesser(vec2_distance(other->start, other->goal), LONGEST_PLAN);
        off_courses += fabs(other->off_course);
        if (!departures_are_partners(own, other))
            continue;
        JourneyGap gap = gap_between(own, other);
        prospect.partners++;
        prospect.gds += closeness(gap);
        bool unstated = own->group == GROUP_UNSTATED && other->group == GROUP_UNSTATED;
        double likeness =
            departures_share_group(own, other) ? 1 + closeness(gap) : unstated * closeness(gap);
        if (likeness > likeliest && departs_before(other, own)) {
            likeliest = likeness;
            prospect.partner = gap;
            *partner = i;
        }
    }
    prospect.gds /= greater(prospect.partners, 1);
    prospect.crowd_speed = speeds / prospect.crowd;
    prospect.crowd_off_course = off_courses / prospect.crowd;
    prospect.crowd_distance = (prospect.crowd_distance + prospect.distance) / prospect.crowd;
    prospect.accounted =
        GROUPING_WEIGHT / MOVEMENT_WEIGHT * prospect.gds + route_liveliness(own, trace);
    prospect.liveliness = liveliness_for(&prospect, w_comp);
    return prospect;
}
