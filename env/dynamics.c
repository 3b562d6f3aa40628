#include "env/dynamics.h"

enum { CONTACT_WALLS = 16, SLIDING_PASSES = 3 };

static const double TOUCHING = 0.01;      // m between disc and wall
static const double WALL_MARGIN = 1e-4;   // m that even a centre keeps from a wall
static const double TURNING_SPEED = 0.05; // m/s; slower than this, a velocity is mostly noise

void dynamics_steer(Agent *agent) {
    const Motion *motion = &agent->model->motion;
    Vec2 control =
        isfinite(vec2_dot(agent->control, agent->control)) ? agent->control : (Vec2){0, 0};
    if (motion->dynamics == DYNAMICS_CARTESIAN_VELOCITY) {
        agent->wanted = vec2_limit(control, motion->max_speed);
        return;
    }
    // Acceleration builds on the speed asked for, so that giving way does not cost an agent its
    // pace.
    double speed = motion->dynamics == DYNAMICS_POLAR_VELOCITY
                       ? greater(control.x, -motion->max_speed)
                       : greater(vec2_length(agent->wanted) + control.x * TICK_SECONDS, 0);
    Vec2 turned = vec2_from_frame(vec2_from_angle(control.y * TICK_SECONDS), agent->facing);
    agent->facing = vec2_direction(turned, (Vec2){1, 0});
    agent->wanted = vec2_scale(agent->facing, lesser(speed, motion->max_speed));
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
    double radius = greater(agent->model->motion.radius, 2 * WALL_MARGIN);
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
        double reach = vec2_length(step) + motion->radius + TOUCHING;
        double room = scene_wall_distance(scene, agent->position, reach);
        if (room < reach) {
            step = step_beside_walls(agent, scene, step, room);
            velocity = vec2_scale(step, TICKS_PER_SECOND);
        }
    }
    agent->position = vec2_add(agent->position, step);
    agent->velocity = velocity;
    if (motion->dynamics == DYNAMICS_CARTESIAN_VELOCITY &&
        vec2_dot(velocity, velocity) > TURNING_SPEED * TURNING_SPEED)
        agent->facing = vec2_direction(velocity, agent->facing);
}
