#include "core/memory.h"
#include "learn/methods/lifelike/manners.h"
#include "learn/methods/lifelike/pedestrian.h"
#include "learn/methods/lifelike/stride.h"

enum { SOUGHT_PEOPLE = 48, SETTING_OUT_TICKS = 2 * TICKS_PER_SECOND };

static const double SEEKING_RANGE = 8;        // m, for a companion who is out of sight
static const double USUAL_RADIUS = 0.22;      // m, of the people in the recordings
static const double BERTH = 0.45;             // m around a wide body
static const double SPOT_SLACK = 0.2;         // m within which any place to stand is as good
static const double SETTING_OUT_SPEED = 0.45; // m/s, at the least
static const double LARGEST_CHANGE = 0.75;    // m/s in one stride

static double free_speed(const Agent *agent, const Pedestrian *pedestrian) {
    const Itinerary *itinerary = &agent->itinerary;
    double asked = agent->journey.preferred_speed;
    double own = pedestrian->paces[itinerary->stated ? 0 : itinerary->next];
    return (asked > 0 ? asked : own) * itinerary_pace(itinerary) * agent->speed_factor;
}

// Routes know nothing of the bodies that a host moves, and some are too wide to sidestep.
static Vec2 past_wide_puppets(const World *world, Vec2 position, const Intent *intent) {
    Vec2 forward = intent->forward;
    for (size_t i = 0; i < world_wide_puppet_count(world); i++) {
        const Puppet *puppet = world_wide_puppet(world, i);
        Vec2 offset = vec2_sub(puppet->body.position, position);
        Vec2 seen = vec2_to_frame(offset, forward);
        double berth = puppet->radius + BERTH;
        if (seen.x <= 0 || seen.x > lesser(intent->way, berth + SIGHT) || fabs(seen.y) >= berth)
            continue;
        double angle = asin(lesser(berth / vec2_length(offset), 1));
        forward = vec2_from_frame(vec2_from_angle(seen.y < 0 ? angle : -angle),
                                  vec2_direction(offset, forward));
    }
    return forward;
}

static Intent intent_of(const World *world, const Agent *agent) {
    const Itinerary *itinerary = &agent->itinerary;
    const Scene *scene = world->stage.scene;
    const Pedestrian *pedestrian = (const Pedestrian *)agent->memory;
    if (itinerary_is_standing(itinerary)) {
        Vec2 slack = vec2_limit(vec2_sub(agent->position, itinerary->spot), SPOT_SLACK);
        return (Intent){agent->facing, .standing = true, .spot = vec2_add(itinerary->spot, slack),
                        .spacing = pedestrian->spacing};
    }
    bool stops = itinerary_stops_next(itinerary);
    Vec2 end = agent->bend.holds ? agent->bend.at : agent->journey.goal, beyond = end;
    if (!stops && !agent->bend.holds && !itinerary_is_done(itinerary)) {
        Vec2 next = itinerary->next + 1 < itinerary->count ? itinerary->legs[itinerary->next + 1].at
                                                           : itinerary->goal;
        beyond = scene_blocks(scene, end, next) ? end : next;
    }
    Intent intent =
        intent_along(scene, world->stage.roadmap, &agent->route, agent->position, end, beyond);
    if (world_wide_puppet_count(world) > 0)
        intent.forward = past_wide_puppets(world, agent->position, &intent);
    intent.pace = free_speed(agent, pedestrian);
    intent.spacing = pedestrian->spacing;
    intent.margin = stops ? agent->route.length : INFINITY;
    return intent;
}

static bool is_of_party(const World *world, uint32_t body, uint64_t party) {
    if (party == NO_PARTY || body >= world->agent_count)
        return false;
    const Pedestrian *other = pedestrian_of(world, body);
    return (other ? other->party : world->agents[body].journey.group) == party;
}

// Someone larger than the people in the recordings is seen nearer by the difference.
static Sighting as_seen(const World *world, uint32_t body, const Agent *agent) {
    Body other = world->bodies[body];
    double excess = greater(world_body_radius(world, body, 0) - USUAL_RADIUS, 0) +
                    greater(agent->journey.radius - USUAL_RADIUS, 0);
    if (excess > 0) {
        Vec2 towards = vec2_sub(agent->position, other.position);
        other.position =
            vec2_add(other.position,
                     vec2_limit(towards, clamp(vec2_length(towards) - USUAL_RADIUS, 0, excess)));
    }
    Vec2 facing = vec2_scale(other.velocity, 1 / FACING_SPEED);
    if (body < world->agent_count && vec2_dot(facing, facing) < 1)
        facing = vec2_scale(world->agents[body].facing,
                            !itinerary_is_standing(&world->agents[body].itinerary));
    return (Sighting){other, facing};
}

static void seek_companion(const World *world, uint32_t index, const Outlook *outlook,
                           uint64_t party) {
    Neighbour near[SOUGHT_PEOPLE];
    size_t count =
        grid_nearest(world->grid, outlook->position, SEEKING_RANGE, index, near, SOUGHT_PEOPLE);
    bool companions[SOUGHT_PEOPLE];
    for (size_t i = 0; i < count; i++)
        companions[i] = is_of_party(world, near[i].body, party);
    for (size_t i = 0; i < count; i++)
        if (companions[i])
            percept_add_companion(outlook, world->bodies[near[i].body]);
}

typedef struct {
    Neighbour near[SEEN_PEOPLE];
    size_t count;
} Glance;

// Those seen lie all over memory. They are fetched while the rest of the batch glances.
static void glance_around(const World *world, uint32_t index, const Intent *intent,
                          Glance *glance) {
    const Agent *agent = &world->agents[index];
    Vec2 gaze = percept_gaze((Body){agent->position, agent->velocity}, intent);
    bool accompanied = ((const Pedestrian *)agent->memory)->party != NO_PARTY;
    glance->count = grid_nearest(world->grid, gaze, SIGHT, index, glance->near, SEEN_PEOPLE);
    for (const Neighbour *other = glance->near; other < glance->near + glance->count; other++) {
        world_expect_body(world, other->body);
        if (accompanied && other->body < world->agent_count)
            __builtin_prefetch(&world->agents[other->body].memory);
    }
}

static void perceive(const World *world, uint32_t index, const Intent *intent, const Glance *glance,
                     Percept *percept) {
    const Agent *agent = &world->agents[index];
    uint64_t party = ((const Pedestrian *)agent->memory)->party;
    Body self = {agent->position, agent->velocity};
    Outlook outlook = percept_begin(percept, world->stage.scene, self, intent);
    for (size_t i = 0; i < world_wide_puppet_count(world); i++) {
        const Puppet *puppet = world_wide_puppet(world, i);
        Vec2 towards = vec2_sub(self.position, puppet->body.position);
        percept_add_bulk(&outlook,
                         vec2_add(puppet->body.position, vec2_limit(towards, puppet->radius)),
                         puppet->body.velocity);
    }
    bool companions[SEEN_PEOPLE];
    for (size_t i = 0; i < glance->count; i++)
        companions[i] = is_of_party(world, glance->near[i].body, party);
    for (size_t i = 0; i < glance->count; i++)
        percept_add_person(&outlook, as_seen(world, glance->near[i].body, agent), companions[i]);
    if (party != NO_PARTY && percept->companions == 0)
        seek_companion(world, index, &outlook, party);
}

static Whim whim_of(const LifelikeSettings *settings, const World *world, const Agent *agent) {
    Pedestrian *pedestrian = (Pedestrian *)agent->memory;
    Random random = random_branch(pedestrian->whims, (uint64_t)world->tick);
    double kept = settings->persistence, fresh = sqrt(1 - kept * kept);
    pedestrian->noise.x = kept * pedestrian->noise.x + fresh * random_normal(&random);
    pedestrian->noise.y = kept * pedestrian->noise.y + fresh * random_normal(&random);
    double restlessness = agent->journey.restlessness > 0 ? agent->journey.restlessness : 1;
    return (Whim){
        random_uniform(&random),
        vec2_scale(pedestrian->noise, settings->temperatures[FACULTY_STRIDING] * restlessness)};
}

// Recorded people drift into a walk over a second or two. Someone who was given a delay, which is a
// stated first leg with a wait, has to leave on time.
static bool is_setting_out(const World *world, const Itinerary *itinerary) {
    return itinerary->stated && itinerary->next == 1 && !itinerary_is_standing(itinerary) &&
           itinerary->legs[0].wait > 0 && isfinite(itinerary->legs[0].wait) &&
           world->tick - itinerary->phase_tick <= SETTING_OUT_TICKS;
}

static void take_stride(const LifelikeSettings *settings, const World *world, Agent *agent,
                        const Percept *percept, Vec2 forward, StrideOdds odds) {
    Correction correction = knack_correction(settings->knacks, percept);
    odds.mean = vec2_add(vec2_add(odds.mean, correction.change),
                         impatience(percept, &((Pedestrian *)agent->memory)->held_up));
    Whim whim = whim_of(settings, world, agent);
    whim.noise = vec2_scale(whim.noise, correction.noise);
    Vec2 drawn = vec2_add(percept->velocity, stride_change(&odds, whim));
    if (is_setting_out(world, &agent->itinerary))
        drawn.x = greater(drawn.x, lesser(SETTING_OUT_SPEED, percept->pace));
    Vec2 change = vec2_sub(courtesy(percept, drawn, correction.crowding), percept->velocity);
    agent->control =
        vec2_add(agent->velocity, vec2_from_frame(vec2_limit(change, LARGEST_CHANGE), forward));
    if (percept->standing)
        agent->control =
            shuffle(agent->control, vec2_length(odds.mean),
                    (double)(world->tick - agent->itinerary.phase_tick) * TICK_SECONDS);
}

static void decide(Model *model, World *world, const uint32_t *agents, size_t count, int worker) {
    LifelikeModel *lifelike = (LifelikeModel *)model;
    Runner *runner = &lifelike->runners[FACULTY_STRIDING];
    Observations inputs = runner_inputs(runner, worker);
    Intent intents[DECISION_BATCH];
    Percept percepts[DECISION_BATCH];
    Glance glances[DECISION_BATCH];
    for (size_t i = 0; i < count; i++) {
        intents[i] = intent_of(world, &world->agents[agents[i]]);
        glance_around(world, agents[i], &intents[i], &glances[i]);
    }
    for (size_t i = 0; i < count; i++) {
        perceive(world, agents[i], &intents[i], &glances[i], &percepts[i]);
        stride_inputs(&percepts[i], inputs.features + i * STRIDE_INPUTS);
    }
    const float *outputs = runner_forward(runner, worker, inputs, count);
    for (size_t i = 0; i < count; i++)
        take_stride(&lifelike->settings, world, &world->agents[agents[i]], &percepts[i],
                    intents[i].forward, stride_odds(outputs + i * STRIDE_OUTPUTS));
}

static void destroy(Model *model) {
    LifelikeModel *lifelike = (LifelikeModel *)model;
    for (size_t faculty = 0; faculty < FACULTY_COUNT; faculty++)
        runner_free(&lifelike->runners[faculty]);
    free(lifelike);
}

bool lifelike_model_from(const Policy *policy, const LifelikeSettings *settings, int threads,
                         Model **model, Error *error) {
    LifelikeModel *lifelike = NULL;
    *model = NULL;
    if (!ALLOCATE(lifelike, 1, error))
        return false;
    lifelike->settings = *settings;
    lifelike->model = (Model){.motion = settings->motion,
                              .memory_size = sizeof(Pedestrian),
                              .stands_by_itself = true,
                              .plan = pedestrian_plan,
                              .decide = decide,
                              .destroy = destroy};
    bool ok = true;
    for (Faculty faculty = 0; ok && faculty < FACULTY_COUNT; faculty++)
        ok = runner_create(policy, FACULTY_NAMES[faculty], &settings->networks[faculty],
                           faculty == FACULTY_PLANNING ? 1 : threads, &lifelike->runners[faculty],
                           error);
    if (ok)
        *model = &lifelike->model;
    else
        destroy(&lifelike->model);
    return ok;
}

bool lifelike_model_create(const Policy *policy, Recipe *recipe, int threads, Model **model,
                           Error *error) {
    LifelikeSettings settings;
    *model = NULL;
    return lifelike_settings_read(recipe, &settings, error) &&
           policy_read_array(policy, KNACKS_PART, settings.knacks, KNACK_COUNT, error) &&
           lifelike_model_from(policy, &settings, threads, model, error);
}
