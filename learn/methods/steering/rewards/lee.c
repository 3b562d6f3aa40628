// Lee, Won and Lee (2018), section 3.4. It expects polar-velocity dynamics. The terms for arrival,
// closeness, sway and dawdling are not the paper's.
#include "core/memory.h"
#include "learn/methods/steering/rewards.h"

typedef struct {
    Reward reward;
    double progress, collision, speed, turn;
    double arrival, closeness, sway, dawdling;
    double room;             // m between bodies, below which closeness costs
    double slowest, fastest; // m/s, between which speed is free
    double free_turn;        // degrees per second
} LeeReward;

static const double DAWDLING_SPEED = 0.5; // m/s, below which dawdling costs

// How far a value lies outside a range.
static double flood(double value, double least, double most) {
    return fabs(value - clamp(value, least, most));
}

// From 0 with all the room wanted to 1 on touching the nearest person or wall.
static double closeness(const Stride *stride, double room) {
    const World *world = stride->world;
    Vec2 at = stride->agent->position;
    double radius = stride->parts->motion.radius;
    double gap = scene_wall_distance(world->stage.scene, at, radius + room) - radius;
    Neighbour nearest;
    if (grid_nearest(world->grid, at, 2 * radius + room, stride->index, &nearest, 1))
        gap = lesser(gap, vec2_distance(at, world->bodies[nearest.body].position) - 2 * radius);
    return clamp(1 - gap / room, 0, 1);
}

static Feedback judge(const Reward *reward, const Stride *stride) {
    const LeeReward *weights = (const LeeReward *)reward;
    Vec2 control = stride->agent->control;
    double free_turn = weights->free_turn * M_PI / 180;
    bool collided = stride->person_ticks + stride->wall_ticks > 0;
    double published = weights->progress * stride->progress - weights->collision * collided -
                       weights->speed * flood(control.x, weights->slowest, weights->fastest) -
                       weights->turn * flood(control.y, -free_turn, free_turn);
    double added = weights->arrival * stride->arrived -
                   weights->closeness * closeness(stride, weights->room) -
                   weights->sway * control.y * control.y -
                   weights->dawdling * greater(1 - control.x / DAWDLING_SPEED, 0);
    return until_arrival(stride, published + added);
}

bool lee_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    LeeReward *weights = NULL;
    if (!ALLOCATE(weights, 1, error))
        return false;
    weights->reward.judge = judge;
    *reward = &weights->reward;
    const Setting settings[] = {
        {"progress_reward", "4", .number = &weights->progress, .most = 1000},
        {"collision_penalty", "3", .number = &weights->collision, .most = 1000},
        {"speed_penalty", "4", .number = &weights->speed, .most = 1000},
        {"turn_penalty", "1", .number = &weights->turn, .most = 1000},
        {"slowest_free_speed", "-0.5", .number = &weights->slowest, .least = -10, .most = 0},
        {"fastest_free_speed", "1.5", .number = &weights->fastest, .most = 10},
        {"free_turn", "45", .number = &weights->free_turn, .most = 3600},
        {"arrival_reward", "0", .number = &weights->arrival, .most = 1000},
        {"closeness_penalty", "0", .number = &weights->closeness, .most = 1000},
        {"wanted_room", "0.25", .number = &weights->room, .least = 0.01, .most = 5},
        {"sway_penalty", "0", .number = &weights->sway, .most = 1000},
        {"dawdling_penalty", "0", .number = &weights->dawdling, .most = 1000},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
