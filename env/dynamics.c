#include "env/dynamics.h"

enum { CONTACT_WALLS = 16, SLIDING_PASSES = 3 };

static const double TOUCHING = 0.01;      // m between disc and wall
static const double WALL_MARGIN = 1e-4;   // m that even a centre keeps from a wall
static const double TURNING_SPEED = 0.05; // m/s; slower than this, a velocity is mostly noise

// Easing covers this share of the way to the control in a tick.
static const double EASING = 0.45;
static const double FASTEST_TURN = 4;    // rad/s, of a body's facing
static const double SHUFFLE_SPEED = 0.3; // m/s; slower, people step aside or back without turning

static void turn(Agent *agent, double rate) {
    Vec2 turned = vec2_from_frame(vec2_from_angle(rate * TICK_SECONDS), agent->facing);
    agent->facing = vec2_direction(turned, (Vec2){1, 0});
}

void dynamics_turn_towards(Agent *agent, Vec2 wish) {
    Vec2 step = vec2_sub(vec2_direction(wish, agent->facing), agent->facing);
    if (vec2_dot(wish, agent->facing) < 0) // the chord would lead through the body
        step =
            vec2_from_frame((Vec2){0, vec2_cross(agent->facing, wish) < 0 ? -1 : 1}, agent->facing);
    step = vec2_limit(vec2_scale(step, EASING), FASTEST_TURN * TICK_SECONDS);
    agent->facing = vec2_direction(vec2_add(agent->facing, step), agent->facing);
}

static void turn_with_walk(Agent *agent) {
    bool standing = itinerary_is_standing(&agent->itinerary);
    Vec2 onward =
        standing ? itinerary_facing(&agent->itinerary, agent->facing)
                 : vec2_direction(vec2_sub(agent->route.waypoint, agent->position), agent->facing);
    Vec2 wish =
        vec2_add_scaled(vec2_scale(agent->velocity, standing ? 0 : 1), onward, SHUFFLE_SPEED);
    dynamics_turn_towards(agent, wish);
}

static Vec2 accelerated(Vec2 velocity, Vec2 acceleration, double damping) {
    return vec2_add_scaled(velocity, vec2_add_scaled(acceleration, velocity, -damping),
                           TICK_SECONDS);
}

static double polar_speed(const Agent *agent, double control) {
    const Motion *motion = &agent->model->motion;
    // This acceleration builds on the speed asked for, so that giving way does not cost an agent
    // its pace.
    if (motion->dynamics == DYNAMICS_POLAR_ACCELERATION)
        return greater(vec2_length(agent->wanted) + control * TICK_SECONDS, 0);
    if (motion->dynamics == DYNAMICS_POLAR_VELOCITY)
        return control;
    double speed = vec2_dot(agent->velocity, agent->facing);
    return speed + (control - motion->damping * speed) * TICK_SECONDS;
}

void dynamics_steer(Agent *agent) {
    const Motion *motion = &agent->model->motion;
    Vec2 control =
        isfinite(vec2_dot(agent->control, agent->control)) ? agent->control : (Vec2){0, 0};
    double top =
        agent->speed_cap > 0 ? lesser(agent->speed_cap, motion->max_speed) : motion->max_speed;
    if (!agent->model->stands_by_itself && agent->speed_factor > 0 &&
        agent->speed_factor * itinerary_pace(&agent->itinerary) < 1)
        top = lesser(top, agent_free_speed(agent));
    if (motion->dynamics == DYNAMICS_CARTESIAN_VELOCITY) {
        agent->wanted = vec2_limit(control, top);
    } else if (motion->dynamics == DYNAMICS_EASED_VELOCITY) {
        turn_with_walk(agent);
        agent->wanted = vec2_limit(vec2_lerp(agent->wanted, control, EASING), top);
    } else if (motion->dynamics == DYNAMICS_CARTESIAN_DAMPED) {
        agent->wanted = vec2_limit(accelerated(agent->velocity, control, motion->damping), top);
    } else if (motion->dynamics == DYNAMICS_FORCE) {
        turn(agent, isfinite(agent->turn) ? agent->turn : 0);
        Vec2 force = vec2_from_frame(control, agent->facing);
        agent->wanted = vec2_limit(accelerated(agent->velocity, force, motion->damping), top);
    } else {
        double speed = polar_speed(agent, control.x);
        turn(agent, control.y);
        agent->wanted = vec2_scale(agent->facing, lesser(greater(speed, -top), top));
    }
}

// Takes out of a step whatever would press the disc into a wall, or further into one.
static Vec2 slide(const Scene *scene, Vec2 from, Vec2 step, double radius) {
    uint32_t walls[CONTACT_WALLS];
    size_t count = scene_walls_near(scene, from, vec2_length(step) + radius, walls, CONTACT_WALLS);
    for (int pass = 0; pass < SLIDING_PASSES; pass++)
        for (size_t i = 0; i < count; i++) {
            const Wall *wall = &scene->walls[walls[i]];
            Vec2 away = vec2_sub(from, segment_nearest(wall->from, wall->to, from));
            Vec2 outward = vec2_direction(away, wall_normal(wall));
            double excess = -vec2_dot(step, outward) - greater(vec2_length(away) - radius, 0);
            step = vec2_add_scaled(step, outward, greater(excess, 0));
        }
    return step;
}

// Sliding can fail in a sharp wedge. The last test cannot, and an agent that fails it stays put.
static Vec2 step_beside_walls(Agent *agent, const Scene *scene, Vec2 step, double room) {
    double radius = greater(agent_radius(agent), 2 * WALL_MARGIN);
    step = slide(scene, agent->position, step, radius);
    Vec2 to = vec2_add(agent->position, step);
    double room_after = scene_wall_distance(scene, to, radius + TOUCHING);
    bool stopped = room_after < lesser(room - 1e-8, radius / 2) ||
                   room_after < lesser(room, WALL_MARGIN) ||
                   scene_blocks(scene, agent->position, to);
    agent->touched_wall = (stopped ? room : room_after) < radius + TOUCHING;
    return stopped ? (Vec2){0, 0} : step;
}

void dynamics_move(Agent *agent, const Scene *scene, Vec2 velocity) {
    const Motion *motion = &agent->model->motion;
    Vec2 step = vec2_scale(velocity, TICK_SECONDS);
    agent->touched_wall = false;
    if (scene->wall_count > 0) {
        double reach = vec2_length(step) + agent_radius(agent) + TOUCHING;
        double room = scene_wall_distance(scene, agent->position, reach);
        if (room < reach) {
            step = step_beside_walls(agent, scene, step, room);
            velocity = vec2_scale(step, TICKS_PER_SECOND);
        }
    }
    agent->position = vec2_add(agent->position, step);
    agent->velocity = velocity;
    if (dynamics_are_cartesian(motion->dynamics) &&
        vec2_dot(velocity, velocity) > TURNING_SPEED * TURNING_SPEED)
        agent->facing = vec2_direction(velocity, agent->facing);
}
