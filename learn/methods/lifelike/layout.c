#include "learn/methods/lifelike/layout.h"

#include "learn/methods/lifelike/pedestrian.h"

enum { NARROWINGS = 4 };

static const double WALL_ROOM = 0.5; // m around a drawn point
// People stop where others do: within this range of someone standing, at this gap from them.
static const double GATHERING_RANGE = 5.5, GATHERING_GAP = 0.8; // m

// The point at `offset` from a free one, or as far that way as the walls leave room for.
static Vec2 aside_from(const Scene *scene, Vec2 point, Vec2 offset) {
    for (int tries = 0; tries < NARROWINGS; tries++, offset = vec2_scale(offset, 0.6)) {
        Vec2 there = vec2_add(point, offset);
        if (!scene_blocks(scene, point, there) &&
            scene_wall_distance(scene, there, WALL_ROOM) >= WALL_ROOM)
            return there;
    }
    return point;
}

// Someone else's stop near `point`, if there is one, draws it nearer or pushes it off.
static Vec2 beside_other_stops(const World *world, uint32_t index, Vec2 point) {
    Neighbour near[NOTICED_JOURNEYS];
    size_t count = grid_nearest(world->grid, point, GATHERING_RANGE, index, near, NOTICED_JOURNEYS);
    for (size_t i = 0; i < count; i++) {
        const Agent *other =
            near[i].body < world->agent_count ? &world->agents[near[i].body] : NULL;
        if (!other || other->itinerary.stated || !itinerary_stops_next(&other->itinerary))
            continue;
        Vec2 stop = itinerary_leg(&other->itinerary)->at;
        if (vec2_distance(stop, point) < GATHERING_RANGE)
            return vec2_add_scaled(stop, vec2_direction(vec2_sub(point, stop), (Vec2){0, 1}),
                                   GATHERING_GAP);
    }
    return point;
}

static Vec2 point_on_ground(const World *world, uint32_t index, const RouteLine *trace,
                            Vec2 planned, bool is_stop) {
    const Newcomers *newcomers = &((const LifelikeModel *)world->agents[index].model)->newcomers;
    double within = clamp(planned.x, 0, trace->length);
    Vec2 direction, foot = trace_point(trace, within, &direction);
    if (vec2_length(planned) == 0)
        return foot;
    Vec2 offset = vec2_from_frame((Vec2){planned.x - within, planned.y}, direction);
    Vec2 point = vec2_add(foot, newcomers_confine(newcomers, foot, offset));
    if (is_stop)
        point = beside_other_stops(world, index, point);
    return aside_from(world->stage.scene, foot, vec2_sub(point, foot));
}

void lay_out(World *world, uint32_t index, const RouteLine *trace, const Sketch *sketch) {
    Agent *agent = &world->agents[index];
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    double stretch = greater(trace->length / LONGEST_PLAN, 1);
    double side = pedestrian->departure.off_course < 0 ? -1 : 1, brisk = 0;
    for (size_t i = 0; i < sketch->count; i++)
        brisk = greater(brisk, sketch->legs[i].pace);
    Leg legs[MOST_DRAWN_LEGS];
    size_t count = 0;
    Vec2 from = agent->position;
    for (size_t i = 0; i < sketch->count; i++) {
        const PlannedLeg *leg = &sketch->legs[i];
        // A few slow metres must not be stretched into a long crawl.
        double pace =
            agent->journey.travel_time > 0 ? leg->pace : brisk + (leg->pace - brisk) / stretch;
        pedestrian->paces[count] = pedestrian->paces[count + 1] = pace;
        bool last = i + 1 == sketch->count && vec2_length(leg->to) > 0;
        Vec2 to =
            last ? agent->itinerary.goal
                 : point_on_ground(world, index, trace,
                                   (Vec2){stretch * leg->to.x, side * leg->to.y}, leg->wait > 0);
        if (!last || leg->wait > 0)
            legs[count++] = (Leg){.at = to,
                                  .reach = leg_reach(vec2_distance(from, to), leg->wait > 0),
                                  .wait = leg->wait};
        from = to;
    }
    world_draw_itinerary(world, index, legs, count);
}

void copy_itinerary(World *world, uint32_t index, const Agent *leader) {
    const Agent *agent = &world->agents[index];
    const Itinerary *theirs = &leader->itinerary;
    const double *their_paces = ((const Pedestrian *)leader->memory)->paces;
    Pedestrian *own = (Pedestrian *)agent->memory;
    double *paces = own->paces;
    paces[0] = their_paces[0];
    if (agent->itinerary.stated)
        return;
    Vec2 at_start = vec2_sub(agent->position, leader->position);
    Vec2 at_goal = vec2_sub(agent->itinerary.goal, theirs->goal);
    Leg legs[MOST_DRAWN_LEGS];
    size_t count = 0;
    for (size_t i = theirs->next; !theirs->stated && i < theirs->count; i++) {
        Leg leg = theirs->legs[i];
        double done = vec2_distance(leader->position, leg.at);
        double left = vec2_distance(leg.at, theirs->goal);
        Vec2 offset = vec2_lerp(at_start, at_goal, done / (done + left + 1e-9));
        leg.at = done < STOP_REACH ? vec2_add(leader->position, at_start)
                 : left < STOP_REACH
                     ? agent->itinerary.goal
                     : aside_from(world->stage.scene, leg.at,
                                  vec2_scale(vec2_direction(offset, (Vec2){0, 1}), own->spacing));
        paces[count] = their_paces[i];
        legs[count++] = leg;
    }
    paces[count] = their_paces[theirs->stated ? 0 : theirs->count];
    world_draw_itinerary(world, index, legs, count);
}
