#include "learn/methods/humanoid/party.h"

static const Range SPEEDS = {0.7, 1.5}; // m/s
// The chances that a walker wants the usual speed, and that it starts facing along its route.
static const double USUAL_PACE = 0.5, FACING_ONWARD = 0.6;
static const double ELBOW_ROOM = 1.2; // m between a new start and anyone else

static const double FORESIGHT = 2.5;                     // s
static const double SAFE_GAP = 0.9, SAFE_WALL_GAP = 0.5; // m from the pelvis

static Vec2 place_of(const Party *party, size_t walker) {
    return vec3_ground(party->striders[walker].gait.body.pose.position);
}

static const Journey *journey_of(const Party *party, size_t index) {
    return &party->layout->scenario.entrants[index].journey;
}

static void find_route(Party *party, size_t walker) {
    uint32_t quarry = journey_of(party, walker)->quarry;
    Vec2 goal = quarry == NO_QUARRY ? party->goals[walker] : place_of(party, quarry - quarry_of(0));
    party->errands[walker].route =
        roadmap_route(party->layout->roadmap, place_of(party, walker), goal);
}

static void set_out(Party *party, size_t walker, Vec2 start, Vec2 goal) {
    Random *random = &party->random;
    double speed = random_uniform(random) < USUAL_PACE
                       ? STRIDING_SPEED
                       : random_between(random, SPEEDS.least, SPEEDS.most);
    Vec2 onward = vec2_sub(roadmap_route(party->layout->roadmap, start, goal).waypoint, start);
    Vec2 facing = vec2_from_angle(random_between(random, -M_PI, M_PI));
    bool in_stride = random_uniform(random) < FACING_ONWARD;
    Strider *strider = &party->striders[walker];
    *strider = strider_start(start, in_stride ? vec2_direction(onward, facing) : facing,
                             in_stride ? speed : 0, random);
    party->last_orders[walker] = strider->order;
    party->goals[walker] = goal;
    party->errands[walker] =
        (Errand){.speed = speed, .chasing = journey_of(party, walker)->quarry != NO_QUARRY};
}

// From the first start with elbow room, counting on from a random one, or else the roomiest.
static void set_out_again(Party *party, size_t walker) {
    size_t first = random_below(&party->random, party->count), best = first;
    double most = -1;
    for (size_t i = 0; i < party->count && most < ELBOW_ROOM; i++) {
        size_t index = (first + i) % party->count;
        double room = INFINITY;
        for (size_t other = 0; other < party->count; other++)
            if (other != walker)
                room = lesser(
                    room, vec2_distance(journey_of(party, index)->start, place_of(party, other)));
        best = room > most ? index : best;
        most = greater(room, most);
    }
    const Journey *journey = journey_of(party, best);
    bool has_goal = journey->quarry == NO_QUARRY;
    set_out(party, walker, journey->start, has_goal ? journey->goal : party->goals[walker]);
}

void party_begin(Party *party, const TrainingLayout *layout, Random random) {
    party->layout = layout;
    party->count = layout->scenario.entrant_count;
    party->random = random;
    for (size_t i = 0; i < party->count; i++)
        set_out(party, i, journey_of(party, i)->start, journey_of(party, i)->goal);
    for (size_t i = 0; i < party->count; i++)
        find_route(party, i);
}

// How near it would come to each walker and to the walls if all went on as they do, with the near
// future counting most. Contacts alone are too rare and too late to learn from in minutes.
static double hazard_of(const Party *party, size_t walker) {
    Body self = strider_body(&party->striders[walker]);
    double total = 0;
    for (size_t i = 0; i < party->count; i++) {
        Body other = strider_body(&party->striders[i]);
        Vec2 offset = vec2_sub(other.position, self.position);
        Vec2 closing = vec2_sub(self.velocity, other.velocity);
        double when =
            clamp(vec2_dot(offset, closing) / (vec2_dot(closing, closing) + 1e-6), 0, FORESIGHT);
        double gap = vec2_length(vec2_add_scaled(offset, closing, -when));
        total += (i != walker) * (1 - when / FORESIGHT) * greater(1 - pow(gap / SAFE_GAP, 2), 0);
    }
    Vec2 ahead = vec2_add_scaled(self.position, self.velocity, STEP_SECONDS / 2);
    double room = scene_wall_distance(&party->layout->scene, ahead, SAFE_WALL_GAP);
    return total + 1 - pow(room / SAFE_WALL_GAP, 2);
}

static Feedback judge(Party *party, size_t walker, const NavigationRewards *rewards,
                      double seconds) {
    const Strider *strider = &party->striders[walker];
    const Errand *errand = &party->errands[walker];
    if (strider->fallen)
        return (Feedback){(float)-rewards->fall, EPISODE_FAILED};
    double before = errand->route.length;
    find_route(party, walker);
    double left = errand->route.length;
    StepOrder last = party->last_orders[walker], order = strider->order;
    party->last_orders[walker] = order;
    double jolt = pow(order.stride - last.stride, 2) + pow(order.turn - last.turn, 2) +
                  pow(order.sidestep, 2);
    double reward =
        rewards->progress * (before - left) + rewards->standing * seconds - rewards->jolt * jolt;
    if (errand->chasing)
        return (Feedback){(float)(reward + rewards->closeness * seconds * exp(-left * left)),
                          EPISODE_CONTINUES};
    reward -= strider->untouched < seconds ? rewards->contact * seconds : 0;
    reward -= rewards->hazard * seconds * hazard_of(party, walker);
    bool arrived = left <= ARRIVAL_RADIUS;
    return (Feedback){(float)(reward + arrived * rewards->goal),
                      arrived ? EPISODE_SUCCEEDED : EPISODE_CONTINUES};
}

void party_judge(Party *party, const NavigationRewards *rewards, double seconds,
                 Feedback *feedback) {
    for (size_t i = 0; i < party->count; i++)
        feedback[i] = judge(party, i, rewards, seconds);
    for (size_t i = 0; i < party->count; i++)
        if (feedback[i].state != EPISODE_CONTINUES)
            set_out_again(party, i);
    // A chaser earns nothing by its quarry's starting again elsewhere.
    for (size_t i = 0; i < party->count; i++)
        if (feedback[i].state != EPISODE_CONTINUES || party->errands[i].chasing)
            find_route(party, i);
}

Surroundings party_around(const Party *party, size_t walker, Body *others) {
    Surroundings around = {&party->layout->scene, others, 0};
    for (size_t i = 0; i < party->count; i++)
        if (i != walker)
            others[around.other_count++] = strider_body(&party->striders[i]);
    return around;
}

void party_brief(const Party *party, size_t walker, float *briefing) {
    const double usual_distance = 3; // m
    Vec2 facing = biped_facing(&party->striders[walker].gait.body);
    for (size_t i = 1; i < party->count; i++) {
        const Strider *other = &party->striders[(walker + i) % party->count];
        Body body = strider_body(other);
        const Vec2 vectors[BRIEFING_PER_WALKER / 2] = {
            vec2_scale(vec2_sub(body.position, place_of(party, walker)), 1 / usual_distance),
            biped_facing(&other->gait.body), body.velocity};
        for (size_t k = 0; k < BRIEFING_PER_WALKER / 2; k++) {
            Vec2 seen = vec2_to_frame(vectors[k], facing);
            *briefing++ = (float)seen.x;
            *briefing++ = (float)seen.y;
        }
    }
}
