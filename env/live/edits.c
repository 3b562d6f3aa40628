#include "env/live/edits.h"

#include <stdlib.h>
#include <string.h>

static int compare_numbers(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static bool is_selected(Selection who, const Visitor *visitor) {
    uint32_t number = (uint32_t)visitor->number;
    return !who.numbers || bsearch(&number, who.numbers, who.count, sizeof number, compare_numbers);
}

void live_set_w_comp(Live *live, Selection who, double w_comp) {
    Run *run = &live->run;
    if (!who.numbers)
        live->w_comp = w_comp;
    for (uint32_t i = 0; i < run->world.agent_count; i++) {
        Visitor *visitor = &run->visitors[i];
        if (!is_selected(who, visitor))
            continue;
        Journey journey = run->world.agents[i].journey;
        visitor->w_comp_edited = true;
        journey.w_comp = w_comp;
        world_redirect(&run->world, i, &journey);
    }
}

bool live_set_model(Live *live, Model *model, Error *error) {
    World *world = &live->run.world;
    live->run.settings.model = model;
    for (size_t i = 0; i < live->scenario.population_count; i++)
        live->scenario.populations[i].model = NULL;
    // A model's controls and memory mean nothing to another, so each agent joins anew. The
    // newcomer, being last, takes the index of the one it replaces.
    for (uint32_t i = 0; i < world->agent_count; i++) {
        const Agent *agent = &world->agents[i];
        if (agent->model == model)
            continue;
        Journey journey = agent->journey;
        Itinerary itinerary = agent->itinerary;
        journey.start = agent->position;
        journey.goal = itinerary.goal;
        journey.first_velocity = agent->velocity;
        if (!world_add(world, model, &journey, error))
            return false;
        uint32_t newcomer = (uint32_t)world->agent_count - 1;
        if (itinerary.stated &&
            !world_state_itinerary(world, newcomer, itinerary_leg(&itinerary),
                                   (size_t)(itinerary.count - itinerary.next), error)) {
            world_remove(world, newcomer);
            return false;
        }
        world_remove(world, i);
    }
    return true;
}

bool live_check_near(const Live *live, Vec2 point, Error *error) {
    return box_contains(box_grown(live->bounds, LIVE_REACH), point) ||
           FAIL(error, "that is more than %g m from the scene; choose a nearer place", LIVE_REACH);
}

bool live_check_ground(const Live *live, Vec2 point, Error *error) {
    return live_check_near(live, point, error) &&
           (!scene_is_solid(live->run.scene, point) ||
            FAIL(error, "nobody can stand there; choose free ground"));
}

bool live_place_player(Live *live, Vec2 at, Error *error) {
    return live_check_near(live, at, error) &&
           player_enter(&live->player, &live->run.world, at, &live->tape.sink, LIVE_PLAYER_SLOT,
                        error);
}

static void remove_goal(Additions *added, size_t index) {
    memmove(&added->goals[index], &added->goals[index + 1],
            (--added->goal_count - index) * sizeof(Vec2));
}

bool live_add_goal(Live *live, Vec2 at, Selection who, Error *error) {
    Run *run = &live->run;
    if (!live_check_ground(live, at, error))
        return false;
    if (live->added.goal_count == LIVE_MOST_GOALS)
        remove_goal(&live->added, 0);
    live->added.goals[live->added.goal_count++] = at;
    for (uint32_t i = 0; i < run->world.agent_count; i++) {
        if (!is_selected(who, &run->visitors[i]))
            continue;
        Journey journey = run->world.agents[i].journey;
        journey.goal = run->visitors[i].goal = at;
        world_redirect(&run->world, i, &journey);
    }
    return true;
}

bool live_add_obstacle(Live *live, Vec2 corner, Vec2 opposite, Error *error) {
    Box box = box_including((Box){corner, corner}, opposite);
    if (!live_check_near(live, corner, error) || !live_check_near(live, opposite, error))
        return false;
    if (lesser(box.max.x - box.min.x, box.max.y - box.min.y) < LIVE_THINNEST)
        return FAIL(error, "an obstacle is at least %g m each way; draw a larger one",
                    LIVE_THINNEST);
    if (live->added.obstacle_count == LIVE_MOST_OBSTACLES)
        return FAIL(error, "at most %d obstacles can be added; erase one first",
                    LIVE_MOST_OBSTACLES);
    Additions added = live->added;
    added.obstacles[added.obstacle_count++] = box;
    return live_set_additions(live, &added, error);
}

bool live_erase(Live *live, Vec2 at, double reach, Error *error) {
    for (size_t i = live->added.goal_count; i-- > 0;)
        if (vec2_distance(live->added.goals[i], at) <= reach) {
            remove_goal(&live->added, i);
            return true;
        }
    Additions added = live->added;
    for (size_t i = added.obstacle_count; i-- > 0;)
        if (box_contains(box_grown(added.obstacles[i], reach), at)) {
            memmove(&added.obstacles[i], &added.obstacles[i + 1],
                    (--added.obstacle_count - i) * sizeof(Box));
            return live_set_additions(live, &added, error);
        }
    return FAIL(error, "no added goal or obstacle is there; the scene's own walls stay");
}
