// Parties of one to four cross the square, and some stop on the way. Each person is drawn to a
// place in their party and steps aside from whoever they are about to meet. This is deliberately
// none of the simulator's models, so that none of those is favoured when judged against it.
#include "ingest/catalogue/sample.h"

#include "core/memory.h"
#include "core/path.h"
#include "core/random.h"

#include <stdio.h>

enum { PARTIES = 84, LARGEST_PARTY = 4, SEED = 7, LAST_TICK = 300 * TICKS_PER_SECOND };
static const double ARRIVALS_SECONDS = 170;
static const Vec2 FOUNTAIN = {10, 7}; // as in datasets/sample/obstacles.wkt
static const double FOUNTAIN_REACH = 2.0, SHOULDER_SPACING = 0.7, PERSONAL_SPACE = 0.8; // m
static const double REACTION_SECONDS = 0.5, FORESIGHT_SECONDS = 2.5;

// The streets that enter the square, as the two ends of each opening.
static const Vec2 STREETS[][2] = {
    {{0, 3.5}, {0, 10.5}}, {{20, 3.5}, {20, 10.5}}, {{4, 0}, {9, 0}}, {{11, 14}, {16, 14}}};

typedef struct {
    Vec2 at, velocity;
    Vec2 place;   // m, relative to the party's centre
    size_t track; // in the recording
} Stroller;

typedef struct {
    Stroller members[LARGEST_PARTY];
    int size, first_tick;
    Vec2 stop, exit;
    double speed;        // m/s
    double stop_seconds; // still to be spent at `stop`
    double phase;        // of the slow changes in pace and heading
    bool stopped, gone;
} Party;

static Vec2 left_of(Vec2 direction) {
    return (Vec2){-direction.y, direction.x};
}

static Party plan_party(int index) {
    Random random = random_stream(SEED, "sample", (uint64_t)index);
    static const int SIZES[] = {1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4};
    static const int ROUTES[][2] = {{0, 1}, {1, 0}, {0, 1}, {1, 0}, {0, 1}, {1, 0},
                                    {2, 3}, {3, 2}, {0, 3}, {1, 2}, {2, 1}, {3, 0}};
    Party party = {.size = SIZES[random_below(&random, COUNT_OF(SIZES))]};
    const int *route = ROUTES[random_below(&random, COUNT_OF(ROUTES))];
    Vec2 entry = vec2_lerp(STREETS[route[0]][0], STREETS[route[0]][1], random_uniform(&random));
    party.exit = vec2_lerp(STREETS[route[1]][0], STREETS[route[1]][1], random_uniform(&random));
    party.first_tick =
        (int)((index + random_uniform(&random)) * ARRIVALS_SECONDS / PARTIES * TICKS_PER_SECOND);
    party.speed = clamp(1.42 - 0.09 * party.size + 0.17 * random_normal(&random), 0.7, 1.8);
    party.phase = random_between(&random, 0, 2 * M_PI);
    Vec2 side = vec2_from_angle(random_between(&random, 0, 2 * M_PI));
    party.stop = vec2_add_scaled(FOUNTAIN, side, random_between(&random, 3.2, 5));
    if (random_uniform(&random) < 0.1 + 0.07 * party.size)
        party.stop_seconds = random_between(&random, 4, 16);

    Vec2 forward = vec2_direction(vec2_sub(party.exit, entry), (Vec2){1, 0});
    for (int i = 0; i < party.size; i++) {
        Stroller *walker = &party.members[i];
        Vec2 place = {random_between(&random, -0.2, 0.2),
                      (i - (party.size - 1) / 2.0) * SHOULDER_SPACING};
        walker->place = vec2_from_frame(place, forward);
        walker->at = vec2_add(entry, walker->place);
        walker->velocity = vec2_scale(forward, party.speed);
    }
    return party;
}

static Vec2 centre_of(const Party *party) {
    Vec2 sum = {0};
    for (int i = 0; i < party->size; i++)
        sum = vec2_add(sum, party->members[i].at);
    return vec2_scale(sum, 1.0 / party->size);
}

// Straight at the goal, or along the tangent to a circle round the fountain if that is in the way.
static Vec2 heading_to(Vec2 from, Vec2 goal, double reach) {
    Vec2 direct = vec2_direction(vec2_sub(goal, from), (Vec2){1, 0});
    Vec2 to_fountain = vec2_sub(FOUNTAIN, from);
    if (vec2_dot(direct, to_fountain) <= 0 ||
        vec2_distance(segment_nearest(from, goal, FOUNTAIN), FOUNTAIN) > reach)
        return direct;
    double turn = asin(lesser(1, reach / vec2_length(to_fountain)));
    return vec2_from_frame(vec2_from_angle(vec2_cross(to_fountain, direct) > 0 ? turn : -turn),
                           vec2_direction(to_fountain, direct));
}

// The velocity that the party wants. It also moves the party on through its plan.
static Vec2 lead(Party *party, double seconds) {
    Vec2 centre = centre_of(party);
    Vec2 goal = party->stop_seconds > 0 ? party->stop : party->exit;
    bool there = vec2_distance(centre, goal) < 0.7;
    party->gone = there && party->stop_seconds <= 0;
    party->stopped = party->stop_seconds > 0 && (there || party->stopped);
    if (party->stopped) {
        party->stop_seconds -= TICK_SECONDS;
        return (Vec2){0, 0};
    }
    Vec2 heading = heading_to(centre, goal, FOUNTAIN_REACH + party->size * SHOULDER_SPACING / 2);
    Vec2 drift = vec2_from_angle(0.12 * sin(0.6 * seconds + party->phase));
    return vec2_scale(vec2_from_frame(drift, heading),
                      party->speed * (1 + 0.08 * sin(0.9 * seconds + 3 * party->phase)));
}

// An acceleration away from where the other will be when the two are closest.
static Vec2 avoidance(const Stroller *walker, const Stroller *other, double space) {
    Vec2 apart = vec2_sub(walker->at, other->at);
    Vec2 closing = vec2_sub(walker->velocity, other->velocity);
    double wait = clamp(-vec2_dot(apart, closing) / (vec2_dot(closing, closing) + 1e-6), 0,
                        FORESIGHT_SECONDS);
    Vec2 miss = vec2_add_scaled(apart, closing, wait);
    double intrusion = greater(0, 1 - vec2_length(miss) / space);
    return vec2_scale(vec2_direction(miss, left_of(closing)), 3 * intrusion / (wait + 0.4));
}

static bool is_present(const Party *party, int tick) {
    return tick >= party->first_tick && !party->gone;
}

static void move_party(Party *party, const Party *everyone, int tick) {
    Vec2 wanted = lead(party, tick * TICK_SECONDS), centre = centre_of(party);
    for (Stroller *walker = party->members; walker < party->members + party->size; walker++) {
        Vec2 lag = vec2_sub(vec2_add(centre, walker->place), walker->at);
        Vec2 push = vec2_scale(vec2_sub(vec2_add_scaled(wanted, lag, 0.5), walker->velocity),
                               1 / REACTION_SECONDS);
        for (const Party *other = everyone; other < everyone + PARTIES; other++)
            for (int i = 0; is_present(other, tick) && i < other->size; i++)
                if (&other->members[i] != walker)
                    push = vec2_add(push, avoidance(walker, &other->members[i],
                                                    other == party ? 0.55 : PERSONAL_SPACE));
        Vec2 outward = vec2_sub(walker->at, FOUNTAIN);
        push =
            vec2_add_scaled(push, outward, 8 * greater(0, FOUNTAIN_REACH - vec2_length(outward)));
        walker->velocity = vec2_add_scaled(walker->velocity, vec2_limit(push, 4), TICK_SECONDS);
        walker->at = vec2_add_scaled(walker->at, walker->velocity, TICK_SECONDS);
    }
}

static bool record_party(Party *party, int tick, Recording *recording, Error *error) {
    for (Stroller *walker = party->members; walker < party->members + party->size; walker++) {
        if (tick == party->first_tick) {
            char person[sizeof "18446744073709551615"];
            walker->track = recording->count;
            snprintf(person, sizeof person, "%zu", walker->track + 1);
            if (!recording_add_track(recording, person, error))
                return false;
        }
        // To a tenth of a millimetre, which hides differences between maths libraries.
        Sample sample = {(double)tick / TICKS_PER_SECOND,
                         {round(walker->at.x * 1e4) / 1e4, round(walker->at.y * 1e4) / 1e4}};
        if (!track_append(&recording->tracks[walker->track], sample, error))
            return false;
    }
    return true;
}

bool sample_generate(Recording *recording, Error *error) {
    Party parties[PARTIES];
    for (int i = 0; i < PARTIES; i++)
        parties[i] = plan_party(i);
    for (int tick = 0; tick <= LAST_TICK; tick++)
        for (Party *party = parties; party < parties + PARTIES; party++) {
            if (!is_present(party, tick))
                continue;
            if (!record_party(party, tick, recording, error))
                return false;
            move_party(party, parties, tick);
        }
    return true;
}
