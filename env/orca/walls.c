// The velocities that hit a wall within the horizon lie in the shadow of a capsule: the wall,
// thickened by the agent's radius and divided by the horizon. Positions here are from the agent,
// who faces the wall's free side and so has its start on the left.
#include "env/orca/orca.h"

typedef struct {
    const Scene *scene;
    Body self;
    double radius; // m
    double rate;   // 1 / the horizon
    HalfPlanes *planes;
} Avoider;

// One side of the shadow.
typedef struct {
    Vec2 root;      // m/s, the centre of the capsule's end
    Vec2 direction; // unit, away from the agent
    bool borrowed;  // it runs along an adjoining wall, which gives its own plane
} Flank;

// Whether the corner at the start of a wall juts into free ground.
static bool juts(const Scene *scene, const Wall *wall) {
    return vec2_cross(scene->walls[wall->previous].direction, wall->direction) >= 0;
}

static Vec2 left_of(Vec2 direction) {
    return (Vec2){-direction.y, direction.x};
}

// Allows the velocities beyond the capsule's radius from `root`, on the side of `normal`.
static void keep_beyond(const Avoider *avoider, Vec2 root, Vec2 normal) {
    half_planes_add(avoider->planes, normal,
                    vec2_dot(normal, root) + avoider->radius * avoider->rate);
}

static bool already_ruled_out(const Avoider *avoider, Vec2 start, Vec2 end) {
    double depth = avoider->radius * avoider->rate - 1e-5;
    for (size_t i = 0; i < avoider->planes->count; i++)
        if (half_planes_breach(avoider->planes, i, vec2_scale(start, avoider->rate)) >= depth &&
            half_planes_breach(avoider->planes, i, vec2_scale(end, avoider->rate)) >= depth)
            return true;
    return false;
}

// The flank at the corner where `corner` starts; `side` is 1 for the left and -1 for the right.
static Flank flank_at(const Avoider *avoider, const Wall *wall, const Wall *corner, double side) {
    Vec2 at = vec2_sub(corner->from, avoider->self.position);
    Flank flank = {vec2_scale(at, avoider->rate), vec2_scale(wall->direction, -side), false};
    if (!juts(avoider->scene, corner))
        return flank;
    double squared = vec2_dot(at, at), radius = avoider->radius;
    Vec2 turn = {sqrt(greater(squared - radius * radius, 0)), side * radius};
    flank.direction = vec2_scale(vec2_from_frame(turn, at), 1 / squared);
    Vec2 adjoining = side > 0 ? vec2_scale(avoider->scene->walls[corner->previous].direction, -1)
                              : corner->direction;
    flank.borrowed = side * vec2_cross(flank.direction, adjoining) >= 0;
    if (flank.borrowed)
        flank.direction = adjoining;
    return flank;
}

// Adds the plane that touches the shadow nearest to the present velocity. Seen end on, a wall's
// shadow is that of one corner, and the flanks share their root.
static void avoid_shadow(const Avoider *avoider, const Wall *wall, Flank left, Flank right,
                         bool end_on) {
    Vec2 from_left = vec2_sub(avoider->self.velocity, left.root);
    Vec2 from_right = vec2_sub(avoider->self.velocity, right.root);
    bool beside_left = vec2_dot(from_left, left.direction) >= 0;
    bool beside_right = vec2_dot(from_right, right.direction) >= 0;
    bool past_left = end_on ? !beside_right : vec2_dot(from_left, wall->direction) < 0;
    bool past_right = !end_on && vec2_dot(from_right, wall->direction) > 0;
    if (past_left && !beside_left) {
        keep_beyond(avoider, left.root, vec2_direction(from_left, wall_normal(wall)));
        return;
    }
    if (past_right && !beside_right) {
        keep_beyond(avoider, right.root, vec2_direction(from_right, wall_normal(wall)));
        return;
    }
    bool beside_front = !end_on && !past_left && !past_right;
    double to_front = beside_front ? fabs(vec2_cross(wall->direction, from_left)) : INFINITY;
    double to_left = beside_left ? fabs(vec2_cross(left.direction, from_left)) : INFINITY;
    double to_right = beside_right ? fabs(vec2_cross(right.direction, from_right)) : INFINITY;
    if (to_front <= to_left && to_front <= to_right)
        keep_beyond(avoider, left.root, wall_normal(wall));
    else if (to_left <= to_right && !left.borrowed)
        keep_beyond(avoider, left.root, left_of(left.direction));
    else if (to_left > to_right && !right.borrowed)
        keep_beyond(avoider, right.root, vec2_scale(left_of(right.direction), -1));
}

static void avoid_wall(const Avoider *avoider, const Wall *wall, double distance) {
    const Scene *scene = avoider->scene;
    const Wall *next = &scene->walls[wall->next];
    Vec2 start = vec2_sub(wall->from, avoider->self.position);
    Vec2 end = vec2_sub(wall->to, avoider->self.position);
    if (already_ruled_out(avoider, start, end))
        return;
    bool before = vec2_dot(start, wall->direction) > 0, beyond = vec2_dot(end, wall->direction) < 0;
    bool end_on = (before || beyond) && -vec2_dot(start, wall_normal(wall)) <= avoider->radius;
    const Wall *corner = before ? wall : next;
    if (end_on && !juts(scene, corner))
        return; // the adjoining wall stands in front of this one
    if (distance > avoider->radius) {
        avoid_shadow(avoider, wall, flank_at(avoider, wall, end_on ? corner : wall, 1),
                     flank_at(avoider, wall, end_on ? corner : next, -1), end_on);
    } else if (!beyond || vec2_cross(end, next->direction) >= 0) {
        // In contact, so come no nearer. A corner belongs to the next wall if that is in view.
        Vec2 away = vec2_scale(before ? start : end, -1);
        half_planes_add(avoider->planes,
                        end_on ? vec2_direction(away, wall_normal(wall)) : wall_normal(wall), 0);
    }
}

void orca_avoid_walls(const Scene *scene, const Motion *motion, Body self, HalfPlanes *planes) {
    uint32_t walls[ORCA_MAX_WALLS];
    double distances[ORCA_MAX_WALLS];
    double range = motion->wall_horizon * motion->max_speed + motion->radius;
    size_t near = scene_walls_near(scene, self.position, range, walls, ORCA_MAX_WALLS), facing = 0;
    // Nearest first, because near walls often rule out all that far ones would.
    for (size_t i = 0; i < near; i++) {
        uint32_t index = walls[i];
        const Wall *wall = &scene->walls[index];
        if (vec2_dot(vec2_sub(self.position, wall->from), wall_normal(wall)) <= 0)
            continue;
        double distance =
            vec2_distance(self.position, segment_nearest(wall->from, wall->to, self.position));
        size_t place = facing++;
        for (; place > 0 && distances[place - 1] > distance; place--) {
            distances[place] = distances[place - 1];
            walls[place] = walls[place - 1];
        }
        distances[place] = distance;
        walls[place] = index;
    }
    Avoider avoider = {scene, self, motion->radius, 1 / motion->wall_horizon, planes};
    for (size_t i = 0; i < facing; i++)
        avoid_wall(&avoider, &scene->walls[walls[i]], distances[i]);
}
