#include "learn/methods/natural/striding.h"

#include "core/path.h"
#include "learn/methods/natural/company.h"

#include <assert.h>

// Someone who is late hurries up to this multiple of their planned pace, or to this speed in m/s.
static const double HURRY_FACTOR = 1.3, HURRY_SPEED = 1.4;

// Writes features one after another, as seen along the route and through a lens.
typedef struct {
    float *next;
    Vec2 forward;
    Lens lens;
} Pen;

static void put(Pen *pen, double value) {
    *pen->next++ = (float)value;
}

static void put_offset(Pen *pen, Vec2 offset, double scale) {
    Vec2 local = vec2_to_frame(offset, pen->forward);
    put(pen, local.x * scale);
    put(pen, local.y * scale * pen->lens.mirror);
}

static void put_velocity(Pen *pen, Vec2 velocity, double scale) {
    put_offset(pen, velocity, scale * pen->lens.tempo);
}

static void describe_motion(Pen *pen, const Situation *situation) {
    Vec2 velocity = situation->body.velocity;
    double speed = vec2_length(velocity) * pen->lens.tempo;
    put_velocity(pen, velocity, 1.5);
    put(pen, 2 * (speed - 0.8));
    put(pen, log(speed + 0.03) + 0.5);
    put_offset(pen, vec2_direction(velocity, pen->forward), 2);
    put_velocity(pen, vec2_limit(situation->last_change, 0.5), 5);
    put(pen, lesser(vec2_length(situation->last_change) * 30, 1));
}

static void describe_plan(Pen *pen, const Situation *situation) {
    const Plan *plan = situation->plan;
    double tempo = pen->lens.tempo, length = plan->distance + plan->detour;
    double distance = situation->route.length;
    double detour = greater(detour_left(situation), 0);
    double pace = length / greater(plan->duration, TICK_SECONDS);
    double hurry = greater(HURRY_FACTOR * pace, HURRY_SPEED);
    double seconds =
        greater(time_left(situation), (distance + detour) / hurry + TICK_SECONDS) / tempo;
    double needed = (distance + detour) / seconds;
    double speed = vec2_length(situation->body.velocity) * tempo;
    double shrink = lesser(1, PLANNING_DISTANCE / greater(distance, 1));
    Vec2 heading = vec2_direction(situation->body.velocity, pen->forward);
    double straying = 1 - vec2_dot(heading, pen->forward);
    double pds = 1 - 1 / (1 + 2 * plan->detour);

    put(pen, log(1 + distance * shrink) - 1.8);
    put(pen, 3 / (1 + distance * shrink) - 0.6);
    put(pen, 2 * (needed - 0.8));
    put(pen, log(needed + 0.02) + 0.5);
    put(pen, 4 * clamp(needed - speed, -0.8, 0.8));
    put(pen, log(1 + seconds * shrink) - 2.2);
    put(pen, 0.6 * (log(detour * shrink + 0.01) + 1.5));
    put(pen, 5 * sqrt(detour / (distance + detour + 0.01)) - 1);
    put(pen, 0.7 * log((detour / (distance + 0.1) + 0.002) / (straying + 0.002)));
    put(pen, 2 * (lesser(vec2_length(plan->journey.first_velocity) * tempo, 2.2) - 1));
    put(pen, 2 * (pace * tempo - 0.8));
    put(pen, 2 * clamp(plan->liveliness - pds, -0.3, 1));
    put(pen, 2 / (1 + (double)(situation->tick - plan->journey.start_tick) * TICK_SECONDS));
}

// How far the walk has come, and how far it has strayed to which side.
static void describe_progress(Pen *pen, const Situation *situation) {
    const Plan *plan = situation->plan;
    Vec2 back = vec2_sub(plan->journey.start, situation->body.position);
    double strayed = sqrt(clamp(distance_strayed(situation), 0, 9));
    put(pen, 2 * lesser(situation->route.length / (plan->distance + 0.5), 1.5) - 1);
    put(pen, 2 * clamp(time_left(situation) / (plan->duration + 0.5), 0, 1) - 1);
    put(pen, strayed);
    put_offset(pen, vec2_direction(back, (Vec2){0, 0}), strayed);
}

// A weighted sum over people, which makes their order and number irrelevant.
typedef struct {
    double weight;
    Vec2 offset, drift;
} Pool;

static void pool_add(Pool *pool, double weight, Vec2 offset, Vec2 drift) {
    pool->weight += weight;
    pool->offset = vec2_add_scaled(pool->offset, offset, weight);
    pool->drift = vec2_add_scaled(pool->drift, drift, weight);
}

// Falls smoothly from 1 at no distance to 0 at `reach`.
static double nearness(double distance_squared, double reach) {
    double rest = greater(0, 1 - distance_squared / (reach * reach));
    return rest * rest;
}

typedef struct {
    Pool companions, beside, around, standing, gathering, threats;
    const Passer *nearest_companion;
} Surroundings;

static void notice_stranger(Surroundings *seen, const Passer *passer, Vec2 offset, Vec2 drift) {
    static const double LOOK_AHEAD = 4; // s
    double distance_squared = vec2_dot(offset, offset);
    pool_add(&seen->beside, nearness(distance_squared, 1.3), offset, drift);
    pool_add(&seen->around, nearness(distance_squared, 3.5), offset, drift);
    if (vec2_length(passer->body.velocity) < STANDING_SPEED) {
        pool_add(&seen->standing, nearness(distance_squared, 1.6), offset, drift);
        pool_add(&seen->gathering, nearness(distance_squared, NOTICE_RANGE), offset, drift);
    }
    double until_nearest = -vec2_dot(offset, drift) / (vec2_dot(drift, drift) + 0.01);
    if (until_nearest > 0 && until_nearest < LOOK_AHEAD) {
        Vec2 miss = vec2_add_scaled(offset, drift, until_nearest);
        double weight = nearness(vec2_dot(miss, miss), 1) * (1 - until_nearest / LOOK_AHEAD);
        pool_add(&seen->threats, weight, vec2_direction(miss, (Vec2){0, 0}), drift);
    }
}

static Surroundings look_around(const Situation *situation) {
    Surroundings seen = {0};
    for (size_t i = 0; i < situation->passer_count; i++) {
        const Passer *passer = &situation->passers[i];
        Vec2 offset = vec2_sub(passer->body.position, situation->body.position);
        Vec2 drift = vec2_sub(passer->body.velocity, situation->body.velocity);
        if (passer->plan && are_companions(situation->plan, passer->plan)) {
            pool_add(&seen.companions, 1, offset, drift);
            if (!seen.nearest_companion)
                seen.nearest_companion = passer;
        } else {
            notice_stranger(&seen, passer, offset, drift);
        }
    }
    return seen;
}

static void describe_companions(Pen *pen, const Situation *situation, const Surroundings *seen) {
    const Passer self = {situation->body, situation->plan};
    const Passer *nearest = seen->nearest_companion ? seen->nearest_companion : &self;
    Vec2 offset = vec2_sub(nearest->body.position, self.body.position);
    Vec2 at_goal = vec2_limit(vec2_sub(nearest->plan->journey.goal, self.plan->journey.goal), 2);
    double share = 1 / greater(seen->companions.weight, 1);
    put(pen, sqrt(lesser(seen->companions.weight, 4)));
    put_offset(pen, vec2_limit(vec2_scale(seen->companions.offset, share), 2), 1.5);
    put_velocity(pen, vec2_limit(vec2_scale(seen->companions.drift, share), 0.6), 6);
    put_offset(pen, vec2_direction(offset, (Vec2){0, 0}), 1);
    put(pen, lesser(vec2_length(offset), 2));
    put_offset(pen, vec2_limit(vec2_sub(offset, at_goal), 1.5), 2);
}

static void describe_pool(Pen *pen, Pool pool, double scale) {
    double share = scale / (1 + pool.weight);
    put(pen, 2 * pool.weight / (1 + pool.weight));
    put_offset(pen, pool.offset, share);
}

void stride_features(const Situation *situation, Lens lens, float *features) {
    Pen pen = {features, route_direction(situation), lens};
    Surroundings seen = look_around(situation);
    describe_motion(&pen, situation);
    describe_plan(&pen, situation);
    describe_progress(&pen, situation);
    describe_companions(&pen, situation, &seen);
    describe_pool(&pen, seen.beside, 4);
    describe_pool(&pen, seen.around, 1.5);
    describe_pool(&pen, seen.standing, 2.5);
    describe_pool(&pen, seen.gathering, 1);
    describe_pool(&pen, seen.threats, 3);
    put_velocity(&pen, seen.beside.drift, 3 / (1 + seen.beside.weight));
    put_velocity(&pen, seen.around.drift, 1.5 / (1 + seen.around.weight));
    put_velocity(&pen, seen.threats.drift, 1.5 / (1 + seen.threats.weight));
    Vec2 wall = situation->to_wall;
    put_offset(&pen, vec2_direction(wall, (Vec2){0, 0}),
               nearness(vec2_dot(wall, wall), WALL_RANGE));
    assert(pen.next == features + STRIDE_FEATURES);
}

Vec2 stride_encode(const Situation *situation, Vec2 change, Lens lens) {
    Vec2 code =
        vec2_scale(vec2_to_frame(change, route_direction(situation)), lens.tempo / CHANGE_UNIT);
    return (Vec2){code.x, code.y * lens.mirror};
}

Vec2 stride_decode(const Situation *situation, Vec2 code) {
    return vec2_from_frame(vec2_scale(code, CHANGE_UNIT), route_direction(situation));
}
