#include "env/live/live.h"

#include "core/memory.h"
#include "core/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

// The next round begins once the crowd is down to this share of the round's peak.
static const double THINNED_OUT = 1.0 / 3;
// A lull in the scene's arrivals is cut to this length, and to nothing if nobody is present.
enum { LONGEST_LULL = 30 * TICKS_PER_SECOND };

// Such an id comes from a saved run that had a player, and must not clash with this run's.
static bool is_players(const char *person) {
    return strcmp(person, PLAYER_ID) == 0 ||
           strncmp(person, PLAYER_ID "~", strlen(PLAYER_ID "~")) == 0;
}

bool live_admit(Live *live, Entrance entrance, Error *error) {
    Run *run = &live->run;
    if (run->world.agent_count >= LIVE_MOST_AGENTS)
        return true;
    char id[sizeof "18446744073709551615"];
    snprintf(id, sizeof id, "%" PRIu64, (uint64_t)live->highest_id + live->summary.agents + 1);
    if (!entrance.person || strlen(entrance.person) > LONGEST_PERSON || is_players(entrance.person))
        entrance.person = id;
    bool edited = !isnan(live->w_comp);
    if (edited)
        entrance.journey.w_comp = live->w_comp;
    if (!run_admit(run, &entrance, error))
        return false;
    run->visitors[run->world.agent_count - 1].w_comp_edited = edited;
    return true;
}

static bool begin_round(Live *live, Error *error) {
    Run *run = &live->run;
    Random seeds = random_stream(run->settings.seed, "round", ++live->round);
    Entrances *entrances = NULL;
    if (!entrances_create(&live->scenario, random_bits(&seeds), &entrances, error))
        return false;
    entrances_free(run->entrances);
    run->entrances = entrances;
    run->delay = run->world.tick - scenario_tick(live->scenario.start);
    run->next_change_tick = run_clock(run);
    if (live->scenario.passing_count > 0)
        run->next_walls_tick = run_clock(run);
    live->round_peak = 0;
    live->group_shift = live->last_group;
    return true;
}

static bool welcome(Live *live, Error *error) {
    Run *run = &live->run;
    size_t present = run->world.agent_count;
    bool thinned_out =
        live->round_peak == 0 || (double)present <= THINNED_OUT * (double)live->round_peak;
    if (entrances_next_tick(run->entrances) == INT64_MAX && thinned_out &&
        !begin_round(live, error))
        return false;
    int64_t next = entrances_next_tick(run->entrances);
    int64_t latest = run_clock(run) + (present > 0 ? LONGEST_LULL : 0);
    if (next < INT64_MAX && next > latest)
        run->delay -= next - latest;
    if (!run_apply_events(run, error))
        return false;
    // The count bounds a tick's work when a source gives more than the world can hold.
    Entrance entrance;
    for (size_t i = 0; i < LIVE_MOST_AGENTS; i++) {
        bool found = false;
        if (!run_next_entrance(run, &entrance, &found, error))
            return false;
        if (!found)
            break;
        // Recorded people keep their ids once, by which an evaluation pairs them with the real
        // ones.
        if (live->round > 0 || entrance.in_stride)
            entrance.person = NULL;
        uint32_t *group = &entrance.journey.group;
        *group += *group >= GROUP_FIRST ? live->group_shift : 0;
        live->last_group = *group > live->last_group ? *group : live->last_group;
        if (!live_admit(live, entrance, error))
            return false;
        if (run->world.agent_count > live->round_peak)
            live->round_peak = run->world.agent_count;
    }
    return true;
}

bool live_step(Live *live, Error *error) {
    return run_step(&live->run, error) &&
           player_step(&live->player, &live->run.world, &live->tape.sink, LIVE_PLAYER_SLOT,
                       error) &&
           welcome(live, error);
}

double live_seconds(const Live *live) {
    return (double)(live->run.world.tick - scenario_tick(live->scenario.start)) / TICKS_PER_SECOND;
}

static bool write_obstacles(const Live *live, const Additions *added, char **wkt, Error *error) {
    char *box = NULL;
    bool ok = text_copy(wkt, live->given->obstacles, error);
    for (size_t i = 0; ok && i < added->obstacle_count; i++) {
        Vec2 low = added->obstacles[i].min, high = added->obstacles[i].max;
        ok = text_format(&box, error,
                         "POLYGON((%.3f %.3f, %.3f %.3f, %.3f %.3f, %.3f %.3f, %.3f %.3f))", low.x,
                         low.y, high.x, low.y, high.x, high.y, low.x, high.y, low.x, low.y) &&
             wkt_list_add(wkt, box, error);
    }
    free(box);
    return ok;
}

bool live_set_additions(Live *live, const Additions *added, Error *error) {
    char *earlier = live->scenario.obstacles;
    live->scenario.obstacles = NULL;
    if (!write_obstacles(live, added, &live->scenario.obstacles, error) ||
        !run_renew_walls(&live->run, error)) {
        free(live->scenario.obstacles);
        live->scenario.obstacles = earlier;
        return false;
    }
    free(earlier);
    live->added = *added;
    return true;
}

static int64_t highest_id(const Scenario *scenario) {
    int64_t highest = 0, id = 0;
    for (size_t i = 0; i < scenario->entrant_count; i++) {
        const char *person = scenario->entrants[i].person;
        if (person && text_to_integer(person, &id) && id > highest)
            highest = id;
    }
    return highest;
}

// `like` supplies everything that a restart keeps.
static bool create(const Live *like, Live **made, Error *error) {
    Live *live = NULL;
    if (!ALLOCATE(live, 1, error))
        return false;
    *live = (Live){like->given,
                   like->scenario,
                   .tape.file = -1,
                   .w_comp = NAN,
                   .highest_id = highest_id(like->given),
                   .random = random_stream(like->run.settings.seed, "added people", 0)};
    Scenario *scenario = &live->scenario;
    scenario->seconds = INFINITY;
    scenario->obstacles = NULL;
    bool ok = ALLOCATE(scenario->populations, scenario->population_count, error);
    if (ok)
        memcpy(scenario->populations, like->scenario.populations,
               scenario->population_count * sizeof(Population));
    ok = ok && text_copy(&scenario->obstacles, live->given->obstacles, error) &&
         tape_create(&live->tape, like->tape.limit, error) &&
         run_begin(&live->run, scenario, like->run.settings, &live->tape.sink, &live->summary,
                   error) &&
         run_warm_up(&live->run, error);
    if (ok) {
        Box bounds = run_bounds(&live->run);
        live->bounds = box_is_empty(bounds) ? (Box){{0, 0}, {0, 0}} : bounds;
        live->added = like->added;
    }
    if (!ok || (like->added.obstacle_count > 0 && !live_set_additions(live, &like->added, error)) ||
        !welcome(live, error)) {
        live_free(live);
        return false;
    }
    *made = live;
    return true;
}

bool live_create(const Scenario *scenario, SimulationSettings settings, uint64_t tape_limit,
                 Live **live, Error *error) {
    Live like = {scenario, *scenario, .run.settings = settings, .tape.limit = tape_limit};
    return create(&like, live, error);
}

bool live_restart(Live **live, Error *error) {
    Live *earlier = *live;
    if (!create(earlier, live, error))
        return false;
    live_free(earlier);
    return true;
}

void live_free(Live *live) {
    if (!live)
        return;
    run_free(&live->run);
    tape_close(&live->tape);
    free(live->scenario.populations);
    free(live->scenario.obstacles);
    free(live);
}

bool live_copy_tape(Live *live, Tape *copy, Error *error) {
    Run *run = &live->run;
    TrackSink *sink = &live->tape.sink;
    for (size_t i = 0; i < run->world.agent_count; i++)
        if (!trails_flush(&run->trails, i, error) ||
            !sink->close(sink, run->trails.items[i].slot, OUTCOME_NOT_ARRIVED,
                         run->visitors[i].first_w_comp, error))
            return false;
    return tape_copy(&live->tape, copy, error);
}
