#include "env/scenario/party.h"

#include "core/path.h"
#include "env/models/orca_model.h"
#include "env/scenario/area.h"
#include "env/scenario/way_party.h"

// Streams of their own, so that adding a key to a file leaves the other draws as they were.
enum { BRANCH_TRAITS, BRANCH_RADIUS, BRANCH_DELAY, BRANCH_FIRST_STEP };

static const double WALL_ROOM = 0.2; // m that a companion's place keeps from walls

void population_draw(const Population *population, Random *random, Journey *journey) {
    journey->preferred_speed = variate_draw(&population->speed, random);
    trait_rules_apply(&population->traits, random_branch(*random, BRANCH_TRAITS), journey);
    Random own = random_branch(*random, BRANCH_RADIUS);
    journey->tuning = population->is_tuned ? &population->tuning : NULL;
    journey->radius = variate_draw(&population->radius, &own);
    journey->restlessness = population->restlessness;
}

static void draw_speed(Dealer *dealer, Random random, Entrance *first) {
    const Population *population = &dealer->scenario->populations[first->population];
    double *speed = &first->journey.preferred_speed;
    bool in_company = first->party_size > 1, by_trait = false;
    for (size_t i = 0; i < population->traits.count; i++)
        by_trait |= population->traits.items[i].trait == TRAIT_SPEED;
    if (dealer->scenario->even_draws && !by_trait)
        *speed = variate_at(
            &population->speed,
            dealer_share(dealer, DEAL_SPEED, 2 * first->population + in_company, &random));
    if (in_company && population->party_pace > 0 && *speed > 0)
        *speed = clamp(*speed * population->party_pace, SLOWEST_SPEED, TOP_SPEED);
}

// NULL if `share` lies beyond the weights.
static const Candidate *pick(const Candidates *candidates, double share) {
    for (size_t i = 0; i < candidates->count; i++) {
        share -= candidates->items[i].weight;
        if (share < 0)
            return &candidates->items[i];
    }
    return NULL;
}

static const Candidate *pick_one(const Candidates *candidates, double share) {
    const Candidate *picked = pick(candidates, share * candidates->total);
    return picked ? picked : candidates->items;
}

static void pick_goal(const Scenario *scenario, const Scene *walls, Random *random,
                      Entrance *first) {
    first->goal = pick_one(&first->source->goals, random_uniform(random))->index;
    first->journey.goal = area_draw(&scenario->goals[first->goal].shape, walls, random);
}

static void plan_step(const Scenario *scenario, const Scene *walls, const Step *step, Random random,
                      Entrance *first) {
    double share = random_uniform(&random);
    const Candidate *picked =
        step->by_chance ? pick(&step->stops, share) : pick_one(&step->stops, share);
    if (!picked)
        return;
    const Stop *stop = &scenario->stops[picked->index];
    Leg leg = {.at = area_draw(&stop->shape, walls, &random), .reach = stop->reach};
    if (stop->wait.most > 0)
        leg.wait = greater(variate_draw(&stop->wait, &random), TICK_SECONDS);
    Vec2 from = first->leg_count ? first->legs[first->leg_count - 1].at : first->journey.start;
    Vec2 goal = first->source->goals.count > 0 ? first->journey.goal : leg.at;
    double added =
        vec2_distance(from, leg.at) + vec2_distance(leg.at, goal) - vec2_distance(from, goal);
    if (step->by_chance && added > first->source->detour)
        return;
    first->calls[first->leg_count] = (Call){step, picked->index};
    first->legs[first->leg_count++] = leg;
}

static void plan_legs(Dealer *dealer, const Scene *walls, Random random, Entrance *first) {
    const Scenario *scenario = dealer->scenario;
    const Source *source = first->source;
    first->states_legs = source->states_legs;
    if (source->delay.most > 0) {
        Random own = random_branch(random, BRANCH_DELAY);
        double share = dealer_share(dealer, DEAL_DELAY, (size_t)(source - scenario->sources), &own);
        double delay = greater(variate_at(&source->delay, share), TICK_SECONDS);
        first->legs[first->leg_count++] =
            (Leg){.at = first->journey.start, .reach = STOP_REACH, .wait = delay};
    }
    for (size_t i = 0; i < source->step_count; i++)
        plan_step(scenario, walls, &source->steps[i], random_branch(random, BRANCH_FIRST_STEP + i),
                  first);
    if (source_has_no_goal(source))
        first->journey.goal = first->legs[first->leg_count - 1].at;
}

void party_plan(Dealer *dealer, const Scene *walls, const Source *source, size_t size,
                Random random, PartyPlan *plan) {
    const Scenario *scenario = dealer->scenario;
    Entrance *first = &plan->first;
    Journey *journey = &first->journey;
    *first = (Entrance){.journey.w_comp = USUAL_W_COMP,
                        .population = source->population,
                        .draw = random_uniform(&random),
                        .in_stride = true,
                        .source = source,
                        .party_size = size};
    if (source->goals.count > 0)
        pick_goal(scenario, walls, &random, first);
    population_draw(&scenario->populations[source->population], &random, journey);
    journey->start = area_draw(&source->shape, walls, &random);
    draw_speed(dealer, random, first);
    plan->way = NULL;
    if (source->way_count > 0)
        way_party_choose(dealer, &random, plan);
    plan_legs(dealer, walls, random, first);
    if (plan->way)
        way_party_lay(dealer, walls, &random, plan);
    plan->random = random;
}

static Vec2 place_beside(const Scene *walls, Vec2 at, Vec2 offset) {
    Vec2 beside = vec2_add(at, offset);
    Vec2 beyond = vec2_add_scaled(beside, vec2_direction(offset, (Vec2){0, 0}), WALL_ROOM);
    return scene_blocks(walls, at, beyond) ? at : beside;
}

// Companions walk in rows of three beside and behind the first.
Vec2 party_place_abreast(const Scene *walls, Vec2 at, Vec2 forward, size_t rank) {
    size_t row = rank / 3, column = rank % 3;
    Vec2 place = {-(double)row, column == 2 ? -1 : (double)column};
    return place_beside(walls, at, vec2_from_frame(vec2_scale(place, PERSON_SPACING), forward));
}

Vec2 party_place_at_counter(const Scene *walls, Vec2 at, Vec2 forward, size_t rank, bool in_pairs) {
    size_t row = in_pairs ? rank / 2 : rank;
    Vec2 place = {-(double)row, in_pairs ? (double)(rank % 2) - 0.5 : 0};
    return place_beside(walls, at, vec2_from_frame(vec2_scale(place, PERSON_SPACING), forward));
}

double party_ring_radius(size_t size) {
    return size > 1 ? PERSON_SPACING / 2 / sin(M_PI / (double)size) : 0;
}

// From the far side round by both flanks, as in walking, so that nobody need cross another's way.
Vec2 party_ring_outward(Vec2 forward, size_t rank, size_t size) {
    size_t pair = (rank + 1) / 2;
    double places = (rank % 2 ? (double)pair : -(double)pair) - (size % 2 ? 0 : 0.5);
    return vec2_from_frame(vec2_from_angle(2 * M_PI * places / (double)size), forward);
}

Vec2 party_place_in_ring(const Scene *walls, Vec2 centre, Vec2 forward, size_t rank, size_t size) {
    Vec2 outward = party_ring_outward(forward, rank, size);
    return place_beside(walls, centre, vec2_scale(outward, party_ring_radius(size)));
}

void party_member(const PartyPlan *plan, const Scene *walls, size_t rank, Entrance *entrance) {
    *entrance = plan->first;
    entrance->rank = rank;
    if (plan->way) {
        way_party_member(plan, walls, entrance);
        return;
    }
    Journey *journey = &entrance->journey;
    Vec2 from = journey->start;
    Vec2 forward = vec2_direction(vec2_sub(journey->goal, from), (Vec2){1, 0});
    journey->first_velocity = vec2_scale(forward, WALKING_SPEED);
    journey->start = party_place_abreast(walls, from, forward, rank);
    for (Leg *leg = entrance->legs; leg < entrance->legs + entrance->leg_count; leg++) {
        forward = vec2_direction(vec2_sub(leg->at, from), forward);
        from = leg->at;
        leg->at = leg->wait > 0
                      ? party_place_in_ring(walls, from, forward, rank, entrance->party_size)
                      : party_place_abreast(walls, from, forward, rank);
    }
    forward = vec2_direction(vec2_sub(journey->goal, from), forward);
    journey->goal = party_place_abreast(walls, journey->goal, forward, rank);
}

void party_plan_errand(Dealer *dealer, const Scene *walls, const Source *errand, Random random,
                       Entrance *entrance) {
    Journey own = entrance->journey;
    PartyPlan plan = {.first = *entrance};
    plan.first.source = errand;
    if (errand->goals.count > 0)
        pick_goal(dealer->scenario, walls, &random, &plan.first);
    plan_legs(dealer, walls, random, &plan.first);
    party_member(&plan, walls, entrance->rank, entrance);
    if (errand->goals.count == 0)
        entrance->journey.goal = own.goal;
    if (errand->delay.most > 0)
        entrance->legs[0].at = own.start;
}
