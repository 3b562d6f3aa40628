// The collision-free speed model of Tordeux, Chraibi and Seyfried (2016), with settings that were
// calibrated on bottleneck experiments.
#include "core/memory.h"
#include "env/models/classical.h"
#include "env/models/gridlock.h"
#include "env/models/preference.h"

// The model is stated for steps of 0.01 s, and its push from a wall changes twelvefold within one
// tick's walk. So a tick is taken in parts, during which the others keep their velocities.
enum { PARTS = 4, MOST_NEAR = 20, MOST_WALLS = 6 };

static const double RADIUS = 0.175, FREE_SPEED = 1.34, TIME_GAP = 0.6;
static const double REPULSION = 8, REPULSION_RANGE = 0.1;
static const double WALL_REPULSION = 5, WALL_REPULSION_RANGE = 0.02;
static const double FADED = 8; // ranges, beyond which a push is left out

typedef struct {
    double strength, range;
} Push;

typedef struct {
    double radius, free_speed, time_gap;
    Push of_people, of_walls;
    Vec2 onward; // unit, along the route
    Body others[MOST_NEAR];
    double reaches[MOST_NEAR]; // m, the two radii together
    const Wall *walls[MOST_WALLS];
    size_t other_count, wall_count;
} Surroundings;

static void add_other(const World *world, uint32_t body, Surroundings *around) {
    around->reaches[around->other_count] =
        around->radius + world_body_radius(world, body, around->radius);
    around->others[around->other_count++] = world->bodies[body];
}

// A route keeps more room at corners than these bodies need, and a crowd that steered for those
// very points would choke every door. So a corner counts as passed once the next is in sight.
static Vec2 onward(const World *world, const Agent *agent) {
    Vec2 end = agent->bend.holds ? agent->bend.at : agent->journey.goal;
    Vec2 aim = roadmap_waypoint_after(world->stage.roadmap, &agent->route, end);
    if (agent->route.ahead_count == 0 || scene_blocks(world->stage.scene, agent->position, aim))
        aim = agent->route.waypoint;
    return vec2_direction(vec2_sub(aim, agent->position), (Vec2){0, 0});
}

static void look_around(const World *world, uint32_t index, Surroundings *around) {
    const Agent *agent = &world->agents[index];
    const ClassicalTuning *tuning = agent->journey.tuning;
    bool has_pace = agent->journey.preferred_speed > 0 || agent->journey.travel_time > 0;
    around->radius = agent_radius(agent);
    around->free_speed =
        preferred_speed(world, agent) * (has_pace ? 1 : FREE_SPEED / WALKING_SPEED);
    around->time_gap = tuned(tuning, TUNE_TIME_GAP, TIME_GAP);
    around->of_people = (Push){tuned(tuning, TUNE_REPULSION, REPULSION),
                               tuned(tuning, TUNE_REPULSION_RANGE, REPULSION_RANGE)};
    around->of_walls = (Push){tuned(tuning, TUNE_WALL_REPULSION, WALL_REPULSION),
                              tuned(tuning, TUNE_WALL_REPULSION_RANGE, WALL_REPULSION_RANGE)};
    around->onward = onward(world, agent);

    double step = around->free_speed * TICK_SECONDS;
    double gap = greater(around->free_speed * around->time_gap, FADED * around->of_people.range);
    Neighbour near[MOST_NEAR];
    size_t count = grid_within(world->grid, agent->position, 2 * around->radius + gap + step, index,
                               near, MOST_NEAR);
    around->other_count = 0;
    for (size_t i = 0; i < count; i++)
        add_other(world, near[i].body, around);

    const Scene *scene = world->stage.scene;
    uint32_t walls[MOST_WALLS];
    around->wall_count =
        scene_walls_near(scene, agent->position,
                         around->radius + FADED * around->of_walls.range + step, walls, MOST_WALLS);
    for (size_t i = 0; i < around->wall_count; i++)
        around->walls[i] = &scene->walls[walls[i]];
}

static Vec2 add_push(Vec2 sum, Push push, Vec2 away, double reach) {
    double distance = vec2_length(away), depth = (reach - distance) / push.range;
    if (depth < -FADED || distance == 0)
        return sum;
    return vec2_add_scaled(sum, away, push.strength * exp(lesser(depth, FADED)) / distance);
}

// `later` is the seconds since the tick began.
static Vec2 velocity_at(const Surroundings *around, Vec2 at, double later) {
    Vec2 offsets[MOST_NEAR], sum = around->onward;
    for (size_t i = 0; i < around->other_count; i++) {
        const Body *other = &around->others[i];
        offsets[i] = vec2_sub(vec2_add_scaled(other->position, other->velocity, later), at);
        sum = add_push(sum, around->of_people, vec2_scale(offsets[i], -1), around->reaches[i]);
    }
    for (size_t i = 0; i < around->wall_count; i++) {
        Vec2 nearest = segment_nearest(around->walls[i]->from, around->walls[i]->to, at);
        sum = add_push(sum, around->of_walls, vec2_sub(at, nearest), around->radius);
    }
    Vec2 heading = vec2_direction(sum, around->onward);
    double speed = around->free_speed;
    for (size_t i = 0; i < around->other_count; i++) {
        Vec2 seen = vec2_to_frame(offsets[i], heading);
        if (seen.x > 0 && fabs(seen.y) <= around->reaches[i])
            speed = lesser(speed, (vec2_length(seen) - around->reaches[i]) / around->time_gap);
    }
    return vec2_scale(heading, greater(speed, 0));
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    (void)model, (void)worker;
    const double part = TICK_SECONDS / PARTS;
    for (size_t i = 0; i < count; i++) {
        Agent *agent = &world->agents[agents[i]];
        Surroundings around;
        look_around(world, agents[i], &around);
        around.onward =
            with_jitter(agent, gridlock_wish((Gridlock *)agent->memory, agent, around.others,
                                             around.other_count, around.onward));
        Vec2 moved = {0, 0};
        for (int k = 0; k < PARTS; k++)
            moved = vec2_add_scaled(
                moved, velocity_at(&around, vec2_add(agent->position, moved), k * part), part);
        agent->control = vec2_scale(moved, TICKS_PER_SECOND);
    }
}

static void destroy(Model *model) {
    free(model);
}

bool collision_free_speed_create(Model **model, Error *error) {
    if (!ALLOCATE(*model, 1, error))
        return false;
    **model = (Model){
        .motion = {.dynamics = DYNAMICS_CARTESIAN_VELOCITY,
                   .max_speed = TOP_SPEED,
                   .decision_ticks = 1,
                   .contact = CONTACT_FIRM,
                   .radius = RADIUS,
                   .range = 2},
        .memory_size = sizeof(Gridlock),
        .tunes = TUNE_BIT(TUNE_TIME_GAP) | REPULSION_TUNES,
        .decide = decide,
        .destroy = destroy,
    };
    return true;
}
