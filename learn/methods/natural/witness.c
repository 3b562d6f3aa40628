#include "learn/methods/natural/witness.h"

#include "core/memory.h"
#include "learn/methods/natural/company.h"
#include "learn/methods/natural/planning.h"

static void add_passer(Situation *situation, Passer passer, double *distances) {
    double distance = vec2_distance(passer.body.position, situation->body.position);
    size_t slot = situation->passer_count;
    if (distance > NOTICE_RANGE || (slot == NOTICED_PEOPLE && distance >= distances[slot - 1]))
        return;
    if (slot == NOTICED_PEOPLE)
        slot--;
    else
        situation->passer_count++;
    for (; slot > 0 && distances[slot - 1] > distance; slot--) {
        distances[slot] = distances[slot - 1];
        situation->passers[slot] = situation->passers[slot - 1];
    }
    distances[slot] = distance;
    situation->passers[slot] = passer;
}

void witness_situation(const Witness *witness, uint32_t person, size_t index,
                       Situation *situation) {
    const Replay *replay = witness->replay;
    const Path *path = &replay->paths.items[person];
    Body body = path_body(path, index);
    Body before = path_body(path, index > STRIDE_TICKS ? index - STRIDE_TICKS : 0);
    situation->plan = &witness->plans[person];
    situation->tick = path->first_tick + (int64_t)index;
    situation->body = body;
    situation->last_change = vec2_sub(body.velocity, before.velocity);
    situation->walked = witness->walked[witness->first_walked[person] + index];
    situation->route = roadmap_route(replay->roadmap, body.position, situation->plan->journey.goal);
    situation->to_wall = scene_offset_to_wall(replay->scene, body.position, WALL_RANGE);
    situation->passer_count = 0;
    double distances[NOTICED_PEOPLE];
    ReplayFrame frame = replay_frame(replay, situation->tick);
    for (size_t i = 0; i < frame.count; i++)
        if (frame.people[i] != person)
            add_passer(situation, (Passer){frame.bodies[i], &witness->plans[frame.people[i]]},
                       distances);
}

void witness_planning_situation(const Witness *witness, uint32_t person, Situation *situation) {
    const Replay *replay = witness->replay;
    const Plan *plan = &witness->plans[person];
    size_t settled = 0;
    for (size_t later = person + 1; later < replay->paths.count; later++) {
        size_t lag = (size_t)(replay->journeys[later].start_tick - plan->journey.start_tick);
        if (lag >= PARTNER_TICKS || lag >= replay->paths.items[person].count)
            break;
        if (are_partners(plan, &witness->plans[later]))
            settled = lag;
    }
    witness_situation(witness, person, settled, situation);
}

static void recall_plan(Witness *witness, uint32_t person) {
    const Path *path = &witness->replay->paths.items[person];
    float *walked = witness->walked + witness->first_walked[person];
    double length = 0;
    for (size_t k = 1; k < path->count; k++) {
        length += vec2_distance(path->at[k - 1], path->at[k]);
        walked[k] = (float)length;
    }
    const Journey *journey = &witness->replay->journeys[person];
    Plan *plan = &witness->plans[person];
    *plan = plan_begin(
        journey, roadmap_route(witness->replay->roadmap, journey->start, journey->goal), person);
    plan->duration = journey->travel_time;
    plan->detour = greater(length - plan->distance, 0);
    plan->drawn = true;
}

bool witness_create(const Replay *replay, Witness *witness, Error *error) {
    *witness = (Witness){.replay = replay};
    size_t people = replay->paths.count, ticks = 0;
    bool ok =
        ALLOCATE(witness->plans, people, error) && ALLOCATE(witness->first_walked, people, error);
    for (size_t person = 0; ok && person < people; person++) {
        witness->first_walked[person] = ticks;
        ticks += replay->paths.items[person].count;
    }
    if (!ok || !ALLOCATE(witness->walked, ticks, error)) {
        witness_free(witness);
        return false;
    }
    for (uint32_t person = 0; person < people; person++)
        recall_plan(witness, person);
    for (uint32_t person = 0; person < people; person++) {
        Situation situation;
        witness_planning_situation(witness, person, &situation);
        witness->plans[person].liveliness = plan_question(&situation, PLAIN_LENS).liveliness;
    }
    return true;
}

void witness_free(Witness *witness) {
    free(witness->plans);
    free(witness->first_walked);
    free(witness->walked);
    *witness = (Witness){0};
}
