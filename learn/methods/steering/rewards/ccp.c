// CCP (Panayiotou et al. 2022): four rewards, each multiplied by one weight of the agent's profile.
// Effort has no weight. It is what a weak wish for the goal loses against, which sets the pace.
#include "core/memory.h"
#include "env/dynamics.h"
#include "learn/methods/steering/rewards.h"

enum { MOST_COMPANIONS = 4, MOST_WALLS = 48 };

static const double CROWD_RANGE = 4; // m; with more than MOST_COMPANIONS in it, company is a crowd

// Something that is worth standing by and looking at.
typedef struct {
    double close, range; // m; its pull is whole up to the first, and fades out at the second
    double least_cosine; // of the angle between it and the agent's facing
} Attraction;

static const Attraction COMPANY = {.close = 1.2, .range = 3, .least_cosine = 0.7};
static const Attraction OBJECT = {.close = 1, .range = 5, .least_cosine = 0.225};

typedef struct {
    Reward reward;
    double goal, progress; // on arrival, and per metre
    double contact;        // for each that begins
    // These are per second.
    double touching, wall, group, interaction;
    double effort, turning; // at 1 m/s, and at 1 rad/s
} CcpReward;

static double pull(Attraction attraction, const Agent *agent, Vec2 offset, double distance) {
    bool faced = vec2_dot(offset, agent->facing) >= attraction.least_cosine * vec2_length(offset);
    return faced *
           clamp((attraction.range - distance) / (attraction.range - attraction.close), 0, 1);
}

static double company_pull(const Stride *stride, const Neighbour *near, size_t count) {
    const Agent *agent = stride->agent;
    Vec2 towards_centre = {0, 0};
    double nearest = INFINITY;
    for (size_t i = 0; i < count; i++) {
        Vec2 other = stride->world->bodies[near[i].body].position;
        double distance = vec2_distance(other, agent->position);
        if (distance > COMPANY.range ||
            scene_blocks(stride->world->stage.scene, agent->position, other))
            continue;
        towards_centre = vec2_add(towards_centre, vec2_sub(other, agent->position));
        nearest = lesser(nearest, distance);
    }
    return pull(COMPANY, agent, towards_centre, nearest);
}

// Only the nearest point in sight counts. With any other, circling an object would pass for facing
// it.
static double object_pull(const Stride *stride) {
    const double short_of_it = 0.99; // a line of sight must not end on the wall that it looks at
    const Scene *scene = stride->world->stage.scene;
    Vec2 at = stride->agent->position, nearest = {OBJECT.range, 0};
    uint32_t walls[MOST_WALLS];
    size_t count = scene_walls_near(scene, at, OBJECT.range, walls, MOST_WALLS);
    for (size_t i = 0; i < count; i++) {
        const Wall *wall = &scene->walls[walls[i]];
        Vec2 offset = vec2_sub(segment_nearest(wall->from, wall->to, at), at);
        if (wall->of_object && vec2_dot(offset, offset) < vec2_dot(nearest, nearest) &&
            !scene_blocks(scene, at, vec2_add_scaled(at, offset, short_of_it)))
            nearest = offset;
    }
    return pull(OBJECT, stride->agent, nearest, vec2_length(nearest));
}

// Per second, for the company and the objects in front of the agent.
static double pastimes(const CcpReward *rates, const Stride *stride) {
    Neighbour near[MOST_COMPANIONS + 1];
    size_t count = grid_within(stride->world->grid, stride->agent->position, CROWD_RANGE,
                               stride->index, near, COUNT_OF(near));
    if (count > MOST_COMPANIONS)
        return 0;
    return stride->traits[TRAIT_GROUP_WEIGHT] * rates->group * company_pull(stride, near, count) +
           stride->traits[TRAIT_INTERACTION_WEIGHT] * rates->interaction * object_pull(stride);
}

// Per second. With the cube, the best pace grows as the root of the goal weight.
static double exertion(const CcpReward *rates, const Stride *stride) {
    const Agent *agent = stride->agent;
    Dynamics dynamics = stride->parts->motion.dynamics;
    double turn = dynamics_are_cartesian(dynamics) ? 0
                  : dynamics == DYNAMICS_FORCE     ? agent->turn
                                                   : agent->control.y;
    return rates->effort * pow(vec2_length(agent->wanted), 3) + rates->turning * turn * turn;
}

static Feedback judge(const Reward *reward, const Stride *stride) {
    const CcpReward *rates = (const CcpReward *)reward;
    double goal = rates->goal * stride->arrived + rates->progress * stride->progress;
    double collision =
        rates->contact * stride->new_contacts +
        (rates->touching * stride->person_ticks + rates->wall * stride->wall_ticks) * TICK_SECONDS;
    return until_arrival(stride,
                         stride->traits[TRAIT_GOAL_WEIGHT] * goal -
                             stride->traits[TRAIT_COLLISION_WEIGHT] * collision +
                             stride->seconds * (pastimes(rates, stride) - exertion(rates, stride)));
}

bool ccp_reward_create(Recipe *recipe, Reward **reward, Error *error) {
    CcpReward *rates = NULL;
    if (!ALLOCATE(rates, 1, error))
        return false;
    rates->reward.judge = judge;
    *reward = &rates->reward;
    const Setting settings[] = {
        {"goal_reward", "4", .number = &rates->goal, .most = 1000},
        {"progress_reward", "1", .number = &rates->progress, .most = 1000},
        {"contact_penalty", "1", .number = &rates->contact, .most = 1000},
        {"touching_penalty", "0.3", .number = &rates->touching, .most = 1000},
        {"wall_penalty", "0.6", .number = &rates->wall, .most = 1000},
        {"group_reward", "0.9", .number = &rates->group, .most = 1000},
        {"interaction_reward", "0.45", .number = &rates->interaction, .most = 1000},
        {"effort_penalty", "0.2", .number = &rates->effort, .most = 1000},
        {"turning_penalty", "0.05", .number = &rates->turning, .most = 1000},
        {0},
    };
    return recipe_read(recipe, settings, error);
}
