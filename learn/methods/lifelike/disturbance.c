#include "learn/methods/lifelike/disturbance.h"

static const double STANDING_SPEED = 0.1; // m/s; a slower velocity has no direction worth keeping
static const double LATEST_MISS = 3.5, REACTION = 0.7; // s
static const double WIDEST_MISS = 1.5;                 // m
static const double WALL_TIME = 1.5; // s in which the room beside a wall may be used up

static Vec2 normal_pair(Random *random, double deviation) {
    double length = deviation * sqrt(-2 * log(1 - random_uniform(random)));
    return vec2_scale(vec2_from_angle(random_between(random, 0, 2 * M_PI)), length);
}

// Moves the walker by `shift`, as its companions alone or everything around it would see it.
static void displace(Percept *percept, Vec2 shift, bool only_companions) {
    for (size_t i = 0; i < SEEN_THINGS; i++)
        if (!only_companions || percept->companion[i]) {
            percept->x[i] -= (float)shift.x;
            percept->y[i] -= (float)shift.y;
        }
    percept->nearest_companion.position = vec2_sub(percept->nearest_companion.position, shift);
    percept->companion_sum = vec2_add_scaled(percept->companion_sum, shift, -percept->companions);
    if (percept->standing && !only_companions)
        percept->spot = vec2_sub(percept->spot, shift);
}

static Vec2 sped_up(Vec2 velocity, double alike, double by, double factor) {
    Vec2 heading = vec2_length(velocity) > STANDING_SPEED ? vec2_direction(velocity, (Vec2){1, 0})
                                                          : (Vec2){alike, 0};
    return vec2_add_scaled(vec2_scale(velocity, factor), heading,
                           greater(by, -factor * vec2_length(velocity)));
}

static void speed_up_everyone(Percept *percept, double by, double factor) {
    for (size_t i = 0; i < percept->people; i++) {
        Vec2 velocity =
            sped_up((Vec2){percept->vx[i], percept->vy[i]}, percept->alike[i], by, factor);
        percept->vx[i] = (float)velocity.x;
        percept->vy[i] = (float)velocity.y;
    }
    percept->velocity = sped_up(percept->velocity, 1, by, factor);
    percept->nearest_companion.velocity =
        sped_up(percept->nearest_companion.velocity, 1, by, factor);
}

typedef enum { PUSH_ALONE, PUSH_PARTY, PUSH_CROWD } Pushed;

// Whole parties and crowds drift too, and nothing but the itinerary calls them back.
static void push(Percept *percept, Vec2 by, Pushed pushed) {
    percept->velocity = vec2_add(percept->velocity, by);
    if (pushed == PUSH_ALONE)
        return;
    percept->nearest_companion.velocity = vec2_add(percept->nearest_companion.velocity, by);
    for (size_t i = 0; i < percept->people; i++)
        if (percept->companion[i] || pushed == PUSH_CROWD) {
            percept->vx[i] += (float)by.x;
            percept->vy[i] += (float)by.y;
        }
}

// Real people are so good at missing each other that recordings hold hardly any near collision. So
// one is made up: someone is moved nearer to the walker's course, and the lesson is to regain, by
// the time they pass, the clearance that there really was.
static void stage_near_miss(const Disturbance *disturbance, bool only_oncoming, Moment *moment,
                            Random *random) {
    Percept *percept = &moment->percept;
    if (percept->people == 0)
        return;
    size_t i = random_below(random, 1 + random_below(random, percept->people));
    Vec2 offset = {percept->x[i], percept->y[i]};
    Vec2 drift = vec2_sub((Vec2){percept->vx[i], percept->vy[i]}, percept->velocity);
    double when = greater(-vec2_dot(offset, drift) / (vec2_dot(drift, drift) + 0.02), 0);
    Vec2 miss = vec2_add_scaled(offset, drift, when);
    if (when > LATEST_MISS || vec2_length(miss) > WIDEST_MISS ||
        (only_oncoming && percept->alike[i] > OPPOSED))
        return;
    double clearance = lesser(vec2_length(miss), disturbance->clearance);
    double staged = clearance * random_between(random, when > 0.3 ? 0 : 0.3, 1);
    Vec2 towards = vec2_direction(miss, (Vec2){0, 1});
    Vec2 shift = vec2_scale(towards, staged - vec2_length(miss));
    percept->x[i] += (float)shift.x;
    percept->y[i] += (float)shift.y;
    if (percept->companion[i]) {
        percept->companion_sum = vec2_add(percept->companion_sum, shift);
        percept->nearest_companion =
            (Body){vec2_add(offset, shift), {percept->vx[i], percept->vy[i]}};
    }
    double yielding = percept->standing ? 0.3 : 1;
    moment->change = vec2_add_scaled(moment->change, towards,
                                     yielding * disturbance->clearance_undone *
                                         (staged - clearance) / (when + REACTION));
}

// Nor does anyone in the open brush a wall. One is put beside the walker, who then keeps off it.
static void stage_wall(const Disturbance *disturbance, Moment *moment, Random *random) {
    Percept *percept = &moment->percept;
    double distance = random_between(random, 0.1, 2 * disturbance->clearance);
    double bearing = random_between(random, 0.45 * M_PI, 0.65 * M_PI);
    Vec2 towards = vec2_from_angle(random_chance(random, 0.5) ? bearing : -bearing);
    for (size_t i = 0; i < percept->people; i++)
        if (vec2_dot((Vec2){percept->x[i], percept->y[i]}, towards) > distance)
            return;
    percept->walls = 1;
    percept->x[SEEN_PEOPLE] = (float)(distance * towards.x);
    percept->y[SEEN_PEOPLE] = (float)(distance * towards.y);
    double approach = vec2_dot(vec2_add(percept->velocity, moment->change), towards);
    double allowed = (distance - disturbance->clearance) / WALL_TIME;
    moment->change = vec2_add_scaled(
        moment->change, towards, -disturbance->clearance_undone * greater(approach - allowed, 0));
}

void disturb(const Disturbance *disturbance, bool experiment, Moment *moment, Random *random) {
    Percept *percept = &moment->percept;
    Vec2 real_velocity = percept->velocity;
    if (experiment && random_chance(random, 0.7))
        speed_up_everyone(percept, disturbance->crowd_speed * random_normal(random), 1);
    else if (experiment && random_chance(random, 0.3))
        speed_up_everyone(percept, 0, random_uniform(random));
    moment->change = vec2_add_scaled(moment->change, vec2_sub(percept->velocity, real_velocity),
                                     -disturbance->crowd_speed_undone);
    real_velocity = percept->velocity;
    if (experiment && random_chance(random, 0.4))
        push(percept, normal_pair(random, disturbance->velocity), PUSH_CROWD);
    if (random_chance(random, 0.5))
        push(percept, normal_pair(random, disturbance->velocity),
             random_chance(random, 0.3) ? PUSH_PARTY : PUSH_ALONE);
    else if (random_chance(random, 0.12)) // as after a stop or a new goal
        push(percept,
             vec2_sub(normal_pair(random, 0.8 * random_uniform(random)), percept->velocity),
             random_chance(random, 0.5) ? PUSH_PARTY : PUSH_ALONE);
    moment->change = vec2_add_scaled(moment->change, vec2_sub(percept->velocity, real_velocity),
                                     -disturbance->velocity_undone);
    if (random_chance(random, percept->people == 1 ? 0.7 : 0.4))
        stage_near_miss(disturbance, experiment, moment, random);
    if (random_chance(random, 0.6)) {
        Vec2 shift = normal_pair(random, disturbance->position * (percept->standing ? 2 : 1));
        displace(percept, shift, false);
        moment->change = vec2_add_scaled(moment->change, shift, -disturbance->position_undone);
    }
    if (!experiment && percept->companions > 0 && random_chance(random, 0.3)) {
        Vec2 shift = normal_pair(random, disturbance->company);
        displace(percept, shift, true);
        moment->change = vec2_add_scaled(moment->change, shift, -disturbance->company_undone);
    }
    if (!experiment && percept->walls == 0 && !percept->standing && random_chance(random, 0.2))
        stage_wall(disturbance, moment, random);
}
