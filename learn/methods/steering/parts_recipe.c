// The keys of every sense and dynamics are read whichever is chosen, so that --set can swap them.
#include "learn/common_keys.h"
#include "learn/methods/steering/steering.h"

#include <stdio.h>
#include <string.h>

static const double DEGREE = M_PI / 180;

static bool read_rays(Recipe *recipe, Senses *senses, Error *error) {
    size_t count = 0;
    double spread = 0, range = 0;
    const Setting settings[] = {
        {"rays", "20", .size = &count, .least = 1, .most = MAX_RAYS},
        {"ray_spread", "180", .number = &spread, .least = 1, .most = 360},
        {"ray_range", "5", .number = &range, .least = 0.5, .most = 50},
        {"ray_kinds", "no", .flag = &senses->ray_kinds},
        {"ray_objects", "no", .flag = &senses->ray_objects},
        {"ray_people", "yes", .flag = &senses->ray_people},
        {"ray_space", "no", .flag = &senses->ray_space},
        {"ray_convolution", "no", .flag = &senses->ray_picture},
        {0},
    };
    if (!recipe_read(recipe, settings, error))
        return false;
    // All the way round, the first ray and the last would be one.
    spread = lesser(spread, 360 * (double)(count - 1) / (double)count);
    senses->fan = ray_fan(count, spread * DEGREE, range);
    return true;
}

static bool read_senses(Recipe *recipe, Senses *senses, Error *error) {
    static const char *const KINDS[] = {
        [SENSES_RAYS] = "rays", [SENSES_AGENTS] = "agents", [SENSES_HYBRID] = "hybrid", NULL};
    static const char *const FRAMES[] = {[FRAME_ABSOLUTE] = "absolute",
                                         [FRAME_RELATIVE] = "relative",
                                         [FRAME_EGOCENTRIC] = "egocentric",
                                         NULL};
    static const char *const TARGETS[] = {"goal", "waypoint", NULL};
    int kind = 0, frame = 0, target = 0;
    const Setting settings[] = {
        {"senses", .choice = &kind, .choices = KINDS},
        {"frame", "egocentric", .choice = &frame, .choices = FRAMES},
        {"neighbours", "10", .size = &senses->neighbours, .least = 1, .most = MOST_NEIGHBOURS},
        {"neighbour_range", "5", .number = &senses->neighbour_range, .least = 0.5, .most = 50},
        {"target", "waypoint", .choice = &target, .choices = TARGETS},
        {"goal_range", "5", .number = &senses->goal_range, .least = 0.5, .most = 1000},
        {"own_position", "no", .flag = &senses->own_position},
        {"stack", "1", .size = &senses->stack, .least = 1, .most = MOST_STACKED},
        {"stack_own", "yes", .flag = &senses->stack_own},
        {0},
    };
    bool ok = recipe_read(recipe, settings, error) && read_rays(recipe, senses, error);
    senses->kind = (SenseKind)kind;
    senses->frame = (ReferenceFrame)frame;
    senses->follows_route = target;
    return ok;
}

static bool read_movement(Recipe *recipe, Motion *motion, Controls *controls, Error *error) {
    static const char *const NAMES[] = {"cartesian-velocity",
                                        "cartesian-acceleration",
                                        "polar-velocity",
                                        "polar-acceleration",
                                        "force",
                                        NULL};
    static const Dynamics MEANINGS[] = {DYNAMICS_CARTESIAN_VELOCITY, DYNAMICS_CARTESIAN_DAMPED,
                                        DYNAMICS_POLAR_VELOCITY, DYNAMICS_POLAR_DAMPED,
                                        DYNAMICS_FORCE};
    if (!motion_from_recipe(recipe, motion, error))
        return false;
    int choice = 0;
    size_t ticks = 0;
    double top = motion->max_speed;
    const Setting settings[] = {
        {"dynamics", .choice = &choice, .choices = NAMES},
        {"decision_ticks", "2", .size = &ticks, .least = 1, .most = TICKS_PER_SECOND},
        {"min_speed", "0", .number = &controls->min_speed, .least = -top, .most = top},
        // Any more, and the damping would overshoot within a tick.
        {"max_acceleration", "2.5", .number = &controls->max_acceleration, .least = 0.1,
         .most = top * TICKS_PER_SECOND},
        {"max_turn", "180", .number = &controls->max_turn, .least = 1, .most = 3600},
        {"cap_speed", "no", .flag = &controls->capped},
        {0},
    };
    bool ok = recipe_read(recipe, settings, error);
    motion->dynamics = MEANINGS[choice];
    motion->decision_ticks = (int)ticks;
    motion->damping = controls->max_acceleration / top; // full thrust settles at max_speed
    controls->max_turn *= DEGREE;
    return ok;
}

// NAME is the usual value. With least_NAME and most_NAME it varies from agent to agent.
static bool read_trait(Recipe *recipe, const TraitKind *kind, TraitRange *range, Error *error) {
    char least[KEY_CAPACITY], most[KEY_CAPACITY];
    snprintf(least, sizeof least, "least_%s", kind->name);
    snprintf(most, sizeof most, "most_%s", kind->name);
    *range = (TraitRange){kind->least, kind->most, kind->usual};
    bool varies = recipe_find(recipe, least) || recipe_find(recipe, most);
    const Setting low[] = {
        {least, .number = &range->least, .least = kind->least, .most = kind->most}, {0}};
    if (varies && !recipe_read(recipe, low, error))
        return false;
    const Setting high[] = {
        {most, .number = &range->most, .least = range->least, .most = kind->most}, {0}};
    if (varies && !recipe_read(recipe, high, error))
        return false;
    const Setting usual[] = {
        {kind->name, .number = &range->usual, .least = range->least, .most = range->most}, {0}};
    if (recipe_find(recipe, kind->name) && !recipe_read(recipe, usual, error))
        return false;
    if (!varies)
        range->least = range->most = range->usual;
    return true;
}

bool steering_parts_read(Recipe *recipe, SteeringParts *parts, Error *error) {
    *parts = (SteeringParts){0};
    bool ok = read_senses(recipe, &parts->senses, error) &&
              read_movement(recipe, &parts->motion, &parts->controls, error);
    for (Trait trait = 0; ok && trait < TRAIT_COUNT; trait++)
        ok = read_trait(recipe, &TRAIT_KINDS[trait], &parts->traits[trait], error);
    return ok;
}

bool steering_noise_read(Recipe *recipe, double *factor, Error *error) {
    return recipe_read(
        recipe, (Setting[]){{"simulation_noise", "0", .number = factor, .most = 10}, {0}}, error);
}
