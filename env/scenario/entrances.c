#include "env/scenario/entrances.h"

#include "core/memory.h"
#include "core/path.h"
#include "env/models/orca_model.h"

#include <stdio.h>

enum { REMEMBERED = 512, PLACING_TRIES = 16, SAMPLING_TRIES = 400 };

static const double SPACING = 0.65; // m between people who enter within a second of each other

// A source's next party.
typedef struct {
    Random random;
    double at;   // s
    double sent; // people so far
} Spring;

// The party that is entering.
typedef struct {
    const Source *source;
    Random random;
    Journey journey; // of its first member
    size_t size, entered;
    double draw;
} Party;

struct Entrances {
    const Scenario *scenario;
    Scene scene; // the lasting walls
    Random random;
    Spring *springs; // [source_count]
    Party party;
    uint32_t next_group;
    size_t taken, next_entrant;
    Sample recent[REMEMBERED]; // the latest starts
    char number[sizeof "18446744073709551615"];
};

// Parties come at random moments, at a mean rate.
static void wait_for_party(const Source *source, Spring *spring) {
    double mean_size = (source->group_size.least + source->group_size.most) / 2;
    if (source->rate > 0)
        spring->at -= log(1 - random_uniform(&spring->random)) * mean_size / source->rate;
    if (spring->sent >= source->count || spring->at > source->until)
        spring->at = INFINITY;
}

bool entrances_create(const Scenario *scenario, uint64_t seed, Entrances **entrances,
                      Error *error) {
    Entrances *made = NULL;
    if (!ALLOCATE(made, 1, error) || !ALLOCATE(made->springs, scenario->source_count, error) ||
        (scenario->source_count > 0 &&
         !scene_create(scenario->walkable, scenario->obstacles, &made->scene, error))) {
        entrances_free(made);
        return false;
    }
    made->scenario = scenario;
    made->random = random_stream(seed, "entrant", 0);
    made->next_group = GROUP_FIRST;
    for (size_t i = 0; i < scenario->source_count; i++) {
        made->springs[i] = (Spring){random_stream(seed, "source", i), scenario->sources[i].from, 0};
        wait_for_party(&scenario->sources[i], &made->springs[i]);
    }
    *entrances = made;
    return true;
}

void entrances_free(Entrances *entrances) {
    if (!entrances)
        return;
    scene_free(&entrances->scene);
    free(entrances->springs);
    free(entrances);
}

static size_t earliest_source(const Entrances *entrances) {
    size_t earliest = 0;
    for (size_t i = 1; i < entrances->scenario->source_count; i++)
        earliest = entrances->springs[i].at < entrances->springs[earliest].at ? i : earliest;
    return earliest;
}

int64_t entrances_next_tick(const Entrances *entrances) {
    const Scenario *scenario = entrances->scenario;
    int64_t tick = INT64_MAX;
    if (entrances->next_entrant < scenario->entrant_count)
        tick = scenario->entrants[entrances->next_entrant].journey.start_tick;
    else if (entrances->party.entered < entrances->party.size)
        tick = entrances->party.journey.start_tick;
    else if (scenario->source_count > 0)
        tick = scenario_tick(entrances->springs[earliest_source(entrances)].at);
    bool in_time = tick < scenario_tick(scenario->start + scenario->seconds);
    return in_time && entrances->taken < scenario->most_people ? tick : INT64_MAX;
}

// Uniform over the shape's free ground. One too thin to hit gives a point of its outline.
static Vec2 point_in(const Scene *shape, const Scene *scene, Random *random) {
    for (int tries = 0; tries < SAMPLING_TRIES; tries++) {
        Vec2 point;
        point.x = random_between(random, shape->bounds.min.x, shape->bounds.max.x);
        point.y = random_between(random, shape->bounds.min.y, shape->bounds.max.y);
        if (scene_is_solid(shape, point) && !scene_is_solid(scene, point))
            return point;
    }
    const Wall *edge = &shape->walls[random_below(random, shape->wall_count)];
    return vec2_lerp(edge->from, edge->to, random_uniform(random));
}

static bool is_taken(const Entrances *entrances, Vec2 point, double now) {
    for (size_t back = 1; back <= REMEMBERED && back <= entrances->taken; back++) {
        Sample start = entrances->recent[(entrances->taken - back) % REMEMBERED];
        if (start.t < now - 1)
            break;
        if (vec2_distance(start.at, point) < SPACING)
            return true;
    }
    return false;
}

static double draw_speed(const Population *population, Random *random) {
    return random_between(random, population->speed.least, population->speed.most);
}

// On a branch, so that the same people enter at the same places whatever their traits.
static void draw_traits(const Population *population, Random random, Journey *journey) {
    trait_rules_apply(&population->traits, random_branch(random, 0), journey);
}

static void begin_party(Entrances *entrances) {
    const Scenario *scenario = entrances->scenario;
    size_t index = earliest_source(entrances);
    const Source *source = &scenario->sources[index];
    Spring *spring = &entrances->springs[index];
    Party party = {source, .random = {random_bits(&spring->random)}};
    double size =
        random_between(&party.random, source->group_size.least, source->group_size.most + 1);
    party.size = (size_t)lesser(size, source->count - spring->sent);
    party.draw = random_uniform(&party.random);

    Journey *journey = &party.journey;
    const Scene *goal =
        &scenario->goals[source->goals[random_below(&party.random, source->goal_count)]];
    journey->start_tick = scenario_tick(spring->at);
    journey->goal = point_in(goal, &entrances->scene, &party.random);
    journey->preferred_speed =
        draw_speed(&scenario->populations[source->population], &party.random);
    draw_traits(&scenario->populations[source->population], party.random, journey);
    journey->w_comp = USUAL_W_COMP;
    journey->group = party.size > 1 ? entrances->next_group++ : GROUP_ALONE;
    for (int tries = 0;
         tries == 0 || (tries < PLACING_TRIES && is_taken(entrances, journey->start, spring->at));
         tries++)
        journey->start = point_in(&source->shape, &entrances->scene, &party.random);

    entrances->party = party;
    spring->sent += (double)party.size;
    wait_for_party(source, spring);
}

// Companions stand in rows of three beside and behind the first, and keep those places at the goal.
static Entrance take_member(Entrances *entrances) {
    Party *party = &entrances->party;
    Entrance entrance = {.journey = party->journey,
                         .draw = party->draw,
                         .in_stride = true,
                         .population = party->source->population};
    Journey *journey = &entrance.journey;
    Vec2 forward = vec2_direction(vec2_sub(journey->goal, journey->start), (Vec2){1, 0});
    size_t row = party->entered / 3, column = party->entered % 3;
    Vec2 place = {-SPACING * (double)row, column == 2 ? -SPACING : SPACING * (double)column};
    Vec2 *ends[] = {&journey->start, &journey->goal};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        Vec2 beside = vec2_add(*ends[i], vec2_from_frame(place, forward));
        if (!scene_blocks(&entrances->scene, *ends[i], beside))
            *ends[i] = beside;
    }
    journey->first_velocity = vec2_scale(forward, WALKING_SPEED);
    party->entered++;
    return entrance;
}

static Entrance take_entrant(Entrances *entrances) {
    const Entrant *entrant = &entrances->scenario->entrants[entrances->next_entrant];
    Random random = random_branch(entrances->random, entrances->next_entrant++);
    Entrance entrance = {entrant->person, entrant->journey, .draw = random_uniform(&random),
                         .in_stride = !entrant->person};
    entrance.journey.preferred_speed = draw_speed(&entrances->scenario->populations[0], &random);
    draw_traits(&entrances->scenario->populations[0], random, &entrance.journey);
    return entrance;
}

Entrance entrances_take(Entrances *entrances) {
    bool listed = entrances->next_entrant < entrances->scenario->entrant_count;
    if (!listed && entrances->party.entered == entrances->party.size)
        begin_party(entrances);
    Entrance entrance = listed ? take_entrant(entrances) : take_member(entrances);
    Journey *journey = &entrance.journey;
    const Complexity *complexity =
        scenario_complexity_at(entrances->scenario, entrance.population, journey->start_tick);
    journey->w_comp = complexity_pick(complexity, entrance.draw, journey->w_comp);
    if (entrance.in_stride && journey->preferred_speed > 0)
        journey->first_velocity = vec2_scale(vec2_direction(journey->first_velocity, (Vec2){1, 0}),
                                             journey->preferred_speed);
    entrances->recent[entrances->taken++ % REMEMBERED] =
        (Sample){(double)journey->start_tick * TICK_SECONDS, journey->start};
    if (!entrance.person) {
        snprintf(entrances->number, sizeof entrances->number, "%zu", entrances->taken);
        entrance.person = entrances->number;
    }
    return entrance;
}

bool entrances_preview(const Scenario *scenario, uint64_t seed, size_t most, Recording *recording,
                       double **w_comp, Error *error) {
    Entrances *entrances = NULL;
    size_t capacity = 0;
    *w_comp = NULL;
    bool ok = entrances_create(scenario, seed, &entrances, error);
    for (size_t i = 0; ok && i < most && entrances_next_tick(entrances) < INT64_MAX; i++) {
        Entrance entrance = entrances_take(entrances);
        const Journey *journey = &entrance.journey;
        double t = (double)journey->start_tick * TICK_SECONDS;
        double walk = greater(vec2_distance(journey->start, journey->goal) / WALKING_SPEED, 1);
        ok = RESERVE(*w_comp, capacity, i + 1, error) &&
             recording_add_track(recording, entrance.person, error) &&
             track_append(&recording->tracks[i], (Sample){t, journey->start}, error) &&
             track_append(&recording->tracks[i], (Sample){t + walk, journey->goal}, error);
        if (ok)
            (*w_comp)[i] = journey->w_comp;
    }
    entrances_free(entrances);
    return ok;
}
