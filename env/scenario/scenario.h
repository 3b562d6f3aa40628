// Who walks where and when. A dataset, a built-in scene and a scenario file each become one of
// these, and one driver runs them all.
#pragma once

#include "core/dataset.h"
#include "core/recording.h"
#include "core/ribbon.h"
#include "core/scene.h"
#include "env/journey.h"
#include "env/model.h"
#include "env/scenario/trait_rules.h"
#include "env/zone.h"

// In seconds: an agent that has not arrived by then is removed.
#define USUAL_PATIENCE 300.0
// For people of whom nothing else is said.
#define USUAL_W_COMP 0.3
// In seconds; times beyond it would not fit the clock.
#define LONGEST_TIME 1e12

// In seconds: the longest wait, delay or warm-up.
#define LONGEST_WAIT 86400.0

enum { MOST_AGENTS = 2000000, LARGEST_GROUP = 20, MOST_VIA_STEPS = 24, MOST_RATE_STEPS = 512 };
enum { MOST_SENT = 100000000 }; // by one source in a run

// Where w_comp comes from: one value, or draws from a dataset's scores. Zero says nothing.
typedef struct {
    char *dataset;  // its name; whoever can reach the store fills in the values
    double *values; // [count]
    size_t count;
    int line; // in the scenario file; 0 if it came from elsewhere
} Complexity;

typedef struct {
    char *model_name;  // NULL for the simulation's model
    Model *model;      // borrowed; set by whoever resolves the name
    Variate speed;     // m/s; zero leaves it to the model
    Variate radius;    // m; likewise
    Variate *variates; // [TRAIT_COUNT] or NULL: what the rules from the file point to
    TraitRules traits; // one about speed prevails over `speed`
    Complexity complexity;
    double party_pace, restlessness;       // factors, see Journey for the second; 0 stands for 1
    Variate spacing, wander, unsteadiness; // on a way: m between companions, and see LaneRequest
    double looseness;                      // on a way too, see Formation
    int model_line;                        // in the scenario file
    ClassicalTuning tuning;
    bool is_tuned;
} Population;

// Someone whose journey is known beforehand. They belong to the first population.
typedef struct {
    char *person; // NULL to be numbered
    Journey journey;
} Entrant;

typedef struct {
    char *name;
    Scene shape;        // people end on its solid part
    double from, until; // s, when it is open
} Goal;

typedef struct {
    char *name;
    Scene shape;
    Variate wait;   // s; zero makes it a point to pass
    double reach;   // m
    double around;  // m from its point at which a party sits, as at a table; 0 for standing close
    double company; // a factor on the chance that a party on a way calls, for each companion
    size_t servers; // 0 for no queue
    Vec2 *line; // [line_count], the corners of its queue from the head; none to have it laid out
    size_t line_count;
} Stop;

// Among a source's goals, and among the stops of a step without chances.
typedef enum { CHOOSE_AT_RANDOM, CHOOSE_NEAREST, CHOOSE_QUICKEST } Choice;

typedef struct {
    size_t index; // into the scenario's goals or stops
    double weight;
} Candidate;

typedef struct {
    Candidate *items;
    size_t count, capacity;
    double total; // of the weights
} Candidates;

// One item of a source's `via`. A party calls at one of its stops, or at none.
typedef struct {
    Candidates stops;
    bool by_chance; // the weights are chances, and may leave some for calling at none
} Step;

enum { MOST_WAY_STOPS = 16 };

// One item of a source's `ways`. Its goal and weight are the same item of the source's goals.
typedef struct {
    size_t number; // among all the scenario's
    Ribbon ribbon;
    double pace;                // a factor on the speed
    Candidates stops;           // their weights are chances, each by itself
    Step steps[MOST_WAY_STOPS]; // each of those stops as a step, which borrows it
} Way;

typedef struct {
    double from; // s
    double rate; // people per second
} RateStep;

typedef struct {
    char *name;     // may be empty
    bool is_errand; // it has no area and sends nobody, but a driver may send its own agents on it
    Scene shape;    // people start on its solid part
    size_t population;
    Variate group_size;

    Candidates goals; // without any, people leave where their last leg ends
    Choice choice;
    Variate delay; // s of standing at the start
    Step *steps;   // [step_count]
    size_t step_count;
    double detour;    // m: the most that a step by chance may add to the way
    bool states_legs; // so that no model draws stops for its people
    Way *ways;        // [way_count]; with any, there are as many goals
    size_t way_count;

    RateStep *rates; // [rate_count], the first from 0; without any, everyone comes at once
    size_t rate_count;
    double repeat;                // s after which the rates start over; 0 for never
    Variate burst, burst_seconds; // parties in a burst, or zero for no bursts; and its length
    double count;                 // people in all; may be infinite
    double from, until;           // s
} Source;

typedef struct {
    double at;         // s
    size_t population; // SIZE_MAX for all
    Complexity complexity;
} Change;

typedef struct {
    char *shape;        // WKT
    double from, until; // s
} PassingObstacle;

// Something in a scenario file that is allowed, but probably a mistake.
typedef struct {
    int line;
    char *text; // cause and remedy
} Doubt;

enum { MOST_DOUBTS = 10 };

// Owns everything but models. Zero may be freed.
typedef struct {
    char *walkable, *obstacles; // WKT, as in a Dataset: what is there throughout
    Box bounds;                 // of where people start, end or were recorded
    double start;               // s, on the clock
    double seconds;             // from then until the run is cut off; may be infinite
    double warm_up;             // s before the start that are simulated but not recorded
    double patience;            // s that someone may walk without reaching a stop or their goal
    size_t most_people;         // nobody enters after this many
    bool shortest_routes;       // nobody takes another gate because theirs is crowded
    bool even_draws;            // see env/scenario/even_draws.h
    char *recording;            // the name of the dataset that it was fitted to, or NULL
    size_t way_count;           // of all sources together

    Population *populations;
    Entrant *entrants; // by start tick
    Goal *goals;
    Stop *stops;
    Zone *zones;
    Source *sources;
    Change *changes;
    PassingObstacle *passing;
    size_t population_count, entrant_count, goal_count, stop_count, zone_count, source_count,
        change_count, passing_count;
    Doubt doubts[MOST_DOUBTS]; // the first ones
    size_t doubt_count;
} Scenario;

// One population and nobody in it. After any failure here or below, the caller frees the scenario.
bool scenario_create(const char *walkable, const char *obstacles, Scenario *scenario, Error *error);
void scenario_free(Scenario *scenario);

// One entrant for each track of two ticks or more. `w_comp` has one value per track. Travel times
// are passed on only if `paced`.
bool scenario_from_recording(const Dataset *dataset, const Recording *recording,
                             const double *w_comp, bool paced, Scenario *scenario, Error *error);

// The walls that stand at a tick.
bool scenario_scene_at(const Scenario *scenario, int64_t tick, Scene *scene, Error *error);

// Its people leave where their last leg ends. Those on an errand without goals keep their own.
static inline bool source_has_no_goal(const Source *source) {
    return source->goals.count == 0 && !source->is_errand;
}

// Whether anyone belongs to a population.
static inline bool scenario_is_peopled(const Scenario *scenario, size_t population) {
    bool peopled = population == 0 && scenario->entrant_count > 0;
    for (size_t i = 0; i < scenario->source_count; i++)
        peopled |= scenario->sources[i].population == population;
    return peopled;
}

// Where a population's w_comp comes from at a tick.
const Complexity *scenario_complexity_at(const Scenario *scenario, size_t population, int64_t tick);

// Adds a geometry to a text of WKT, which is NULL or owned, making it a collection if need be.
bool wkt_list_add(char **list, const char *wkt, Error *error);

// Multiplies every source's rate and count.
bool scenario_scale_visitors(Scenario *scenario, double factor, Error *error);

// Refuses one whose sources send nobody, or more than MOST_SENT before the run is cut off.
bool scenario_check_size(const Scenario *scenario, Error *error);

// Whether people would go on entering for ever.
bool scenario_is_endless(const Scenario *scenario);

bool goal_is_open(const Goal *goal, int64_t tick);

// The first tick at or after a time; INT64_MAX for infinity.
int64_t scenario_tick(double seconds);

// Replaces the complexity with a number or distribution from 0 to 1, or else with the name of a
// dataset.
bool complexity_parse(const char *text, Complexity *complexity, Error *error);
void complexity_free(Complexity *complexity);
// The value that a draw from [0, 1) picks, or `otherwise` if there are none.
double complexity_pick(const Complexity *complexity, double draw, double otherwise);
