#include "env/scenario/entrances.h"

#include "core/memory.h"
#include "core/path.h"
#include "env/models/orca_model.h"
#include "env/scenario/area.h"
#include "env/scenario/party.h"
#include "env/scenario/timetable.h"
#include "env/scenario/way_party.h"

#include <stdio.h>

// Of the tries for a free spot, the first few insist on PERSON_SPACING.
enum { ROOMY_TRIES = 16, PLACING_TRIES = 128, RETRY_TICKS = 3 };

// A party on a way has been walking before it comes into view, and would not be on a stranger's
// heels. It lets so many ticks pass for room, which does not count as being held back.
enum { COURTESY_TICKS = 40 };
// Nor does it ever press in closer than this, in metres: a jam goes on out of view.
static const double JAM_SPACING = 0.4;

static const double COMPANION_RANGE = 1.3; // m from its place, within which a companion may enter

// A source, and its party that is entering or waiting to.
typedef struct {
    Timetable timetable; // of the parties after that one
    PartyPlan party;
    size_t entered;    // of the party
    double sent;       // people so far, the whole party included
    int64_t next_tick; // when someone next tries to enter
} Spring;

struct Entrances {
    const Scenario *scenario;
    Scene scene; // the lasting walls
    uint64_t seed;
    Random random;
    Dealer dealer;
    Spring *springs; // [source_count]
    Spring *earliest;
    uint32_t next_group;
    size_t taken, next_entrant; // the first leaves out the warm-up
    char number[sizeof "18446744073709551615"];
};

static void find_earliest(Entrances *entrances) {
    Spring *springs = entrances->springs;
    entrances->earliest = springs;
    for (size_t i = 1; i < entrances->scenario->source_count; i++)
        if (springs[i].next_tick < entrances->earliest->next_tick)
            entrances->earliest = &springs[i];
}

static void begin_springs(Entrances *entrances, double warm_up) {
    const Scenario *scenario = entrances->scenario;
    for (size_t i = 0; i < scenario->source_count; i++) {
        const Source *source = &scenario->sources[i];
        Spring *spring = &entrances->springs[i];
        double from = source->from == 0 && isinf(source->count) ? -warm_up : source->from;
        spring->next_tick = INT64_MAX;
        spring->timetable = (Timetable){source, .at = INFINITY};
        if (source->count == 0)
            continue;
        spring->timetable = timetable_begin(source, from, scenario->even_draws,
                                            random_stream(entrances->seed, "source", i));
        spring->next_tick = scenario_tick(spring->timetable.at);
    }
    find_earliest(entrances);
}

bool entrances_create(const Scenario *scenario, uint64_t seed, Entrances **entrances,
                      Error *error) {
    Entrances *made = NULL;
    if (!ALLOCATE(made, 1, error) || !ALLOCATE(made->springs, scenario->source_count, error) ||
        !dealer_create(scenario, seed, &made->dealer, error) ||
        (scenario->source_count > 0 &&
         !scene_create(scenario->walkable, scenario->obstacles, &made->scene, error))) {
        entrances_free(made);
        return false;
    }
    made->scenario = scenario;
    made->seed = seed;
    made->random = random_stream(seed, "entrant", 0);
    made->next_group = GROUP_FIRST;
    begin_springs(made, 0);
    *entrances = made;
    return true;
}

void entrances_warm_up(Entrances *entrances) {
    begin_springs(entrances, entrances->scenario->warm_up);
}

void entrances_count_present(Entrances *entrances, size_t present) {
    entrances->taken = present;
}

void entrances_free(Entrances *entrances) {
    if (!entrances)
        return;
    scene_free(&entrances->scene);
    dealer_free(&entrances->dealer);
    free(entrances->springs);
    free(entrances);
}

static bool has_entrants_left(const Entrances *entrances) {
    return entrances->next_entrant < entrances->scenario->entrant_count;
}

int64_t entrances_next_tick(const Entrances *entrances) {
    const Scenario *scenario = entrances->scenario;
    int64_t tick = INT64_MAX;
    if (has_entrants_left(entrances))
        tick = scenario->entrants[entrances->next_entrant].journey.start_tick;
    else if (scenario->source_count > 0)
        tick = entrances->earliest->next_tick;
    bool in_time = tick < scenario_tick(scenario->start + scenario->seconds);
    return in_time && entrances->taken < scenario->most_people ? tick : INT64_MAX;
}

// Draws the size of the timetable's next party, and moves on to the one after.
static size_t send_party(Entrances *entrances, Spring *spring, Random *random) {
    const Source *source = spring->timetable.source;
    *random = (Random){random_bits(&spring->timetable.random)};
    double share =
        dealer_share(&entrances->dealer, DEAL_SIZE, (size_t)(spring - entrances->springs), random);
    double size = (double)variate_count_at(&source->group_size, share);
    size = lesser(size, source->count - spring->sent);
    spring->sent += size;
    if (spring->sent < source->count)
        timetable_advance(&spring->timetable);
    else
        spring->timetable.at = INFINITY;
    return (size_t)size;
}

static void next_member(Entrances *entrances, Spring *spring, Entrance *entrance) {
    Entrance *first = &spring->party.first;
    if (spring->entered == first->party_size) {
        int64_t due = scenario_tick(spring->timetable.at);
        Random random;
        size_t size = send_party(entrances, spring, &random);
        entrances->dealer.now =
            (double)(spring->next_tick > due ? spring->next_tick : due) * TICK_SECONDS;
        party_plan(&entrances->dealer, &entrances->scene, spring->timetable.source, size, random,
                   &spring->party);
        first->journey.start_tick = due;
        first->journey.group = size > 1 ? entrances->next_group++ : GROUP_ALONE;
        spring->entered = 0;
    }
    party_member(&spring->party, &entrances->scene, spring->entered, entrance);
}

static void let_in(Entrances *entrances, Spring *spring) {
    if (++spring->entered < spring->party.first.party_size)
        return;
    int64_t due = scenario_tick(spring->timetable.at);
    spring->next_tick = due > spring->next_tick ? due : spring->next_tick;
    find_earliest(entrances);
}

static void take_entrant(Entrances *entrances, Entrance *entrance) {
    const Entrant *entrant = &entrances->scenario->entrants[entrances->next_entrant];
    Random random = random_branch(entrances->random, entrances->next_entrant++);
    *entrance = (Entrance){entrant->person, entrant->journey, .draw = random_uniform(&random),
                           .in_stride = !entrant->person};
    entrance->journey.as_published = true;
    population_draw(&entrances->scenario->populations[0], &random, &entrance->journey);
}

static void finish(Entrances *entrances, Entrance *entrance) {
    Journey *journey = &entrance->journey;
    const Complexity *complexity =
        scenario_complexity_at(entrances->scenario, entrance->population, journey->start_tick);
    journey->w_comp = complexity_pick(complexity, entrance->draw, journey->w_comp);
    journey->w_comp_drawn = complexity->count > 1;
    if (entrance->in_stride && journey->preferred_speed > 0)
        journey->first_velocity = vec2_scale(vec2_direction(journey->first_velocity, (Vec2){1, 0}),
                                             journey->preferred_speed);
    if (entrance->source && entrance->source->delay.most > 0) {
        journey->first_velocity = (Vec2){0, 0};
        entrance->legs[0].at = journey->start;
    }
    entrances->taken += !entrance->source || journey->start_tick >= 0;
    if (!entrance->person) {
        snprintf(entrances->number, sizeof entrances->number, "%zu", entrances->taken);
        entrance->person = entrances->number;
    }
}

Entrance entrances_take(Entrances *entrances) {
    Entrance entrance;
    if (has_entrants_left(entrances)) {
        take_entrant(entrances, &entrance);
    } else {
        next_member(entrances, entrances->earliest, &entrance);
        let_in(entrances, entrances->earliest);
    }
    finish(entrances, &entrance);
    return entrance;
}

// The first of a party looks all over the source's area, and the others near their places. So
// does one who has a lane.
static Vec2 other_start(Spring *spring, const Scene *walls, Vec2 planned) {
    Random *random = &spring->party.random;
    if (spring->entered == 0 && !spring->party.way)
        return area_draw(&spring->timetable.source->shape, walls, random);
    Vec2 away = vec2_from_angle(random_between(random, 0, 2 * M_PI));
    Vec2 near = vec2_add_scaled(planned, away, COMPANION_RANGE * sqrt(random_uniform(random)));
    return scene_blocks(walls, planned, near) ? planned : near;
}

static bool find_start(Spring *spring, Threshold threshold, double radius, Vec2 *start) {
    Vec2 planned = *start;
    for (int tries = 0; tries < PLACING_TRIES; tries++) {
        Vec2 at = tries > 0 ? other_start(spring, threshold.walls, planned) : planned;
        double spacing = spring->party.way                             ? JAM_SPACING
                         : spring->entered == 0 && tries < ROOMY_TRIES ? PERSON_SPACING
                                                                       : 0;
        // The world moves a start out of an obstacle, so that is where there must be room.
        bool walled_in = scene_is_solid(threshold.walls, at);
        if (footprints_leave_room(threshold.taken,
                                  walled_in ? scene_nearest_free(threshold.walls, at, radius) : at,
                                  radius, spacing)) {
            *start = at;
            return true;
        }
    }
    return false;
}

bool entrances_take_if_room(Entrances *entrances, Threshold threshold, Entrance *entrance) {
    if (has_entrants_left(entrances)) {
        *entrance = entrances_take(entrances);
        return true;
    }
    Spring *spring = entrances->earliest;
    Journey *journey = &entrance->journey;
    next_member(entrances, spring, entrance);
    const Model *own = entrances->scenario->populations[entrance->population].model;
    double radius =
        journey->radius > 0 ? journey->radius : (own ? own : threshold.model)->motion.radius;
    int64_t late = threshold.tick - journey->start_tick;
    int64_t courtesy = spring->party.way ? COURTESY_TICKS : 0;
    if ((spring->entered == 0 && late < courtesy &&
         !way_party_has_room(&spring->party, threshold.walls, threshold.taken)) ||
        !find_start(spring, threshold, radius, &journey->start)) {
        spring->next_tick = threshold.tick + RETRY_TICKS;
        find_earliest(entrances);
        return false;
    }
    if (spring->entered == 0)
        spring->party.first.journey.start = journey->start;
    entrance->waited = late > courtesy + RETRY_TICKS || !courtesy ? (double)late * TICK_SECONDS : 0;
    journey->start_tick = threshold.tick;
    let_in(entrances, spring);
    finish(entrances, entrance);
    return true;
}

void entrances_plan_errand(Entrances *entrances, const Source *errand, Random random,
                           Entrance *entrance) {
    party_plan_errand(&entrances->dealer, &entrances->scene, errand, random, entrance);
}

size_t entrances_turn_away(Entrances *entrances, int64_t tick) {
    size_t most = entrances->scenario->most_people;
    size_t count = 0, allowed = most > entrances->taken ? most - entrances->taken : 0;
    for (size_t i = 0; i < entrances->scenario->source_count; i++) {
        Spring *spring = &entrances->springs[i];
        // Those who only let others pass have not been kept out.
        int64_t since = tick - (spring->timetable.source->way_count > 0 ? COURTESY_TICKS : 0);
        if (spring->party.first.journey.start_tick < since)
            count += spring->party.first.party_size - spring->entered;
        spring->entered = spring->party.first.party_size;
        Random random;
        while (spring->next_tick < INT64_MAX && count < allowed &&
               scenario_tick(spring->timetable.at) < since)
            count += send_party(entrances, spring, &random);
        spring->next_tick = INT64_MAX;
    }
    return count < allowed ? count : allowed;
}

static bool sketch_walk(const Entrance *entrance, Track *track, Error *error) {
    const Journey *journey = &entrance->journey;
    Sample last = {(double)journey->start_tick * TICK_SECONDS, journey->start};
    bool ok = track_append(track, last, error);
    for (size_t i = 0; ok && i <= entrance->leg_count; i++) {
        Leg leg = i < entrance->leg_count ? entrance->legs[i] : (Leg){.at = journey->goal};
        if (i < entrance->leg_count && !entrance->calls[i].step) {
            last.t += leg.wait;
            continue;
        }
        double walk = greater(vec2_distance(last.at, leg.at) / WALKING_SPEED, 1);
        last = (Sample){last.t + walk + leg.wait, leg.at};
        ok = track_append(track, last, error);
    }
    return ok;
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
        ok = RESERVE(*w_comp, capacity, i + 1, error) &&
             recording_add_track(recording, entrance.person, error) &&
             sketch_walk(&entrance, &recording->tracks[i], error);
        if (ok)
            (*w_comp)[i] = journey->w_comp;
    }
    entrances_free(entrances);
    return ok;
}
