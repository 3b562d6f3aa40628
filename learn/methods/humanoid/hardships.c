#include "learn/methods/humanoid/hardships.h"

#include "core/memory.h"

static const double PUSH_INTERVAL = 2.5; // s
static const double SHOULDER = 0.15;     // m, the furthest that a push lands from a link's centre

static const struct {
    Link link;
    int controls;
    double force; // as a share of the strongest
} PUSHES[] = {
    {LINK_TORSO, 6, 1},        {LINK_TORSO, 6, 1},         {LINK_TORSO, 6, 1},
    {LINK_PELVIS, 6, 1},       {LINK_TORSO, 24, 0.3},      {LINK_PELVIS, 24, 0.3},
    {LINK_LEFT_THIGH, 6, 0.8}, {LINK_RIGHT_THIGH, 6, 0.8}, {LINK_LEFT_SHIN, 6, 0.5},
    {LINK_RIGHT_SHIN, 6, 0.5},
};

// A post is a short wall that slants across one side of the way, so that a hip or a shoulder
// glances off it. In metres ahead of the pelvis and to one side; it soon goes, as a person would.
static const Vec2 POST_NEAR = {0.7, 0.3}, POST_FAR = {1.1, 0.1};
static const double POST_SPREAD = 0.1;
enum { POST_CONTROLS = 2 * STEP_CONTROLS };

static void push_at_random(Hardships *hardships, Push *push, double strongest, Random *random) {
    size_t kind = random_below(random, COUNT_OF(PUSHES));
    double force = strongest * PUSHES[kind].force * sqrt(random_uniform(random));
    Vec2 direction = vec2_from_angle(random_between(random, -M_PI, M_PI));
    hardships->push_controls = PUSHES[kind].controls;
    *push = (Push){PUSHES[kind].link, .force = vec3_above(vec2_scale(direction, force), 0)};
    if (push->link <= LINK_TORSO)
        push->torque.z = force * random_between(random, -SHOULDER, SHOULDER);
}

static void raise_post(Hardships *hardships, const Gait *gait, Random *random) {
    double side = random_below(random, 2) ? 1 : -1;
    double shift = random_between(random, -POST_SPREAD, POST_SPREAD);
    Vec2 pelvis = vec3_ground(gait->body.pose.position), heading = gait->next.heading;
    Vec2 near = vec2_from_frame((Vec2){POST_NEAR.x, side * (POST_NEAR.y + shift)}, heading);
    Vec2 far = vec2_from_frame((Vec2){POST_FAR.x, side * (POST_FAR.y + shift)}, heading);
    // A wall is solid on its left, which must be away from the walker.
    Wall *post = &hardships->post;
    post->from = vec2_add(pelvis, side > 0 ? near : far);
    post->to = vec2_add(pelvis, side > 0 ? far : near);
    post->direction = vec2_direction(vec2_sub(post->to, post->from), heading);
    hardships->post_controls = POST_CONTROLS;
}

void hardships_renew(Hardships *hardships, Gait *gait, double force, double post_rate,
                     Random *random) {
    hardships->push_controls -= hardships->push_controls > 0;
    hardships->post_controls -= hardships->post_controls > 0;
    if (hardships->push_controls == 0) {
        gait->body.push = (Push){0};
        if (random_uniform(random) < CONTROL_SECONDS / PUSH_INTERVAL)
            push_at_random(hardships, &gait->body.push, force, random);
    }
    if (hardships->post_controls == 0 && random_uniform(random) < CONTROL_SECONDS * post_rate)
        raise_post(hardships, gait, random);
}
