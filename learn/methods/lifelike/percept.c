#include "learn/methods/lifelike/percept.h"

enum { CANDIDATE_WALLS = 16 };

static const double WALL_SIGHT = 2.5;  // m
static const double BEHIND = 0.4;      // m
static const double GAZE_AHEAD = 0.4;  // m
static const double GAZE_TIME = 0.5;   // s of walking, further ahead
static const double BRAKING = 0.7;     // m/s^2, on nearing a stop
static const double TURN_SIGHT = 3;    // m from a turn at which it counts half
static const double FARTHEST_SPOT = 1; // m

Vec2 percept_gaze(Body self, const Intent *intent) {
    if (intent->standing)
        return self.position;
    return vec2_add_scaled(vec2_add_scaled(self.position, intent->forward, GAZE_AHEAD),
                           self.velocity, GAZE_TIME);
}

static void place(const Outlook *outlook, size_t slot, Body thing) {
    Percept *percept = outlook->percept;
    Vec2 offset = vec2_to_frame(vec2_sub(thing.position, outlook->position), outlook->forward);
    Vec2 velocity = vec2_to_frame(thing.velocity, outlook->forward);
    percept->x[slot] = (float)offset.x;
    percept->y[slot] = (float)offset.y;
    percept->vx[slot] = (float)velocity.x;
    percept->vy[slot] = (float)velocity.y;
}

// Only the points at which an outline comes nearest are seen, so that it makes no difference into
// how many walls the outline is cut.
static bool comes_nearest(const Scene *scene, const Wall *wall, Vec2 position) {
    Vec2 from_start = vec2_sub(position, wall->from);
    if (vec2_dot(vec2_sub(position, wall->to), wall->direction) >= 0)
        return false;
    if (vec2_dot(from_start, wall->direction) > 0)
        return vec2_dot(from_start, wall_normal(wall)) > 0;
    const Wall *previous = &scene->walls[wall->previous];
    return vec2_dot(from_start, previous->direction) >= 0 &&
           vec2_cross(previous->direction, wall->direction) >= 0;
}

static void add_wall_point(Outlook *outlook, Body point, const Wall *wall) {
    Percept *percept = outlook->percept;
    size_t slot = percept->walls;
    if (slot == SEEN_WALLS) {
        double farthest = vec2_distance(point.position, outlook->position);
        for (size_t i = 0; i < SEEN_WALLS; i++) {
            double distance =
                vec2_length((Vec2){percept->x[SEEN_PEOPLE + i], percept->y[SEEN_PEOPLE + i]});
            slot = distance > farthest ? i : slot;
            farthest = greater(farthest, distance);
        }
        if (slot == SEEN_WALLS)
            return;
    } else {
        percept->walls++;
    }
    outlook->walls[slot] = wall;
    place(outlook, SEEN_PEOPLE + slot, point);
}

Outlook percept_begin(Percept *percept, const Scene *scene, Body self, const Intent *intent) {
    Vec2 forward = intent->forward, onward = vec2_to_frame(intent->onward, forward);
    *percept =
        (Percept){.velocity = vec2_to_frame(self.velocity, forward), .standing = intent->standing};
    percept->spacing = intent->spacing > 0 ? intent->spacing : USUAL_SPACING;
    if (intent->standing) {
        percept->spot = vec2_limit(vec2_to_frame(vec2_sub(intent->spot, self.position), forward),
                                   FARTHEST_SPOT);
    } else {
        percept->pace = lesser(intent->pace, sqrt(2 * BRAKING * intent->margin));
        bool straight_on = intent->onward.x == forward.x && intent->onward.y == forward.y;
        percept->bend = straight_on ? 0 : 1 / (1 + intent->way);
        percept->turn =
            vec2_scale((Vec2){1 - onward.x, onward.y}, TURN_SIGHT / (TURN_SIGHT + intent->way));
    }
    Outlook outlook = {percept, self.position, forward, {0}};
    uint32_t near[CANDIDATE_WALLS];
    size_t count = scene->wall_count
                       ? scene_walls_near(scene, self.position, WALL_SIGHT, near, CANDIDATE_WALLS)
                       : 0;
    for (size_t i = 0; i < count; i++) {
        const Wall *wall = &scene->walls[near[i]];
        if (comes_nearest(scene, wall, self.position))
            add_wall_point(&outlook,
                           (Body){.position = segment_nearest(wall->from, wall->to, self.position)},
                           wall);
    }
    return outlook;
}

static bool is_hidden(const Outlook *outlook, Vec2 point) {
    Vec2 sight = vec2_sub(point, outlook->position);
    for (size_t i = 0; i < outlook->percept->walls; i++) {
        const Wall *wall = outlook->walls[i];
        if (wall && vec2_dot(vec2_sub(point, wall->from), wall_normal(wall)) < 0 &&
            vec2_dot(vec2_sub(outlook->position, wall->from), wall_normal(wall)) > 0 &&
            vec2_cross(sight, vec2_sub(wall->from, outlook->position)) *
                    vec2_cross(sight, vec2_sub(wall->to, outlook->position)) <
                0)
            return true;
    }
    return false;
}

void percept_add_companion(const Outlook *outlook, Body person) {
    Percept *percept = outlook->percept;
    Vec2 offset = vec2_to_frame(vec2_sub(person.position, outlook->position), outlook->forward);
    if (percept->companions++ == 0 ||
        vec2_length(offset) < vec2_length(percept->nearest_companion.position))
        percept->nearest_companion =
            (Body){offset, vec2_to_frame(person.velocity, outlook->forward)};
    percept->companion_sum = vec2_add(percept->companion_sum, offset);
}

void percept_add_person(const Outlook *outlook, Sighting sighting, bool companion) {
    Percept *percept = outlook->percept;
    Body person = sighting.body;
    if (companion)
        percept_add_companion(outlook, person);
    if (percept->people == SEEN_PEOPLE || is_hidden(outlook, person.position))
        return;
    // Those behind would show how crowded it is, but they slow nobody down.
    if (!companion && !percept->standing &&
        vec2_dot(vec2_sub(person.position, outlook->position), outlook->forward) < -BEHIND)
        return;
    double speed = vec2_length(person.velocity);
    Vec2 facing = speed < FACING_SPEED ? sighting.facing : vec2_scale(person.velocity, 1 / speed);
    percept->alike[percept->people] = (float)vec2_dot(facing, outlook->forward);
    percept->companion[percept->people] = companion;
    place(outlook, percept->people++, person);
}

void percept_add_bulk(Outlook *outlook, Vec2 edge, Vec2 velocity) {
    if (vec2_distance(edge, outlook->position) < WALL_SIGHT)
        add_wall_point(outlook, (Body){edge, velocity}, NULL);
}

// A route keeps more room at corners than people do, and a crowd that steered for those very points
// would choke every door. So a corner counts as passed once what follows it is in sight.
Intent intent_along(const Scene *scene, const Roadmap *roadmap, const Route *route, Vec2 position,
                    Vec2 end, Vec2 beyond) {
    Vec2 aim = route->waypoint, next = beyond;
    if (route->ahead_count > 0) {
        next = roadmap_waypoint_after(roadmap, route, end);
        if (!scene_blocks(scene, position, next))
            aim = next;
    }
    Vec2 forward = vec2_direction(vec2_sub(aim, position), (Vec2){1, 0});
    return (Intent){forward, vec2_distance(aim, position),
                    .onward = vec2_direction(vec2_sub(next, aim), forward)};
}
