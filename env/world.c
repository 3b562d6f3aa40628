#include "env/world.h"

#include "core/memory.h"
#include "env/world_scratch.h"

// In metres: left between a wall and the disc of an agent that was moved out of it.
static const double ELBOW_ROOM = 0.05;
static const double WIDE_RADIUS = 0.4; // m, more than any person's

bool world_create(World *world, int threads, Error *error) {
    *world = (World){.threads = threads};
    if (ALLOCATE(world->scratch, 1, error) && grid_create(&world->grid, error) &&
        (threads == 1 || crew_create(threads, &world->scratch->crew, error)))
        return true;
    world_free(world);
    return false;
}

static void free_memories(Agent *agent) {
    free(agent->memory);
    free(agent->anatomy);
}

static void free_agent(Agent *agent) {
    free_memories(agent);
    free(agent->itinerary.legs);
}

// Fresh ones, in place of any that it had. A failure changes nothing.
static bool give_memories(Agent *agent, const Model *model, Error *error) {
    Agent fresh = {0};
    if ((model->memory_size > 0 && !ALLOCATE(fresh.memory, model->memory_size, error)) ||
        (model->physique && !ALLOCATE(fresh.anatomy, model->physique->memory_size, error)) ||
        (model->stands_by_itself &&
         !itinerary_reserve(&agent->itinerary, MOST_DRAWN_LEGS, error))) {
        free_memories(&fresh);
        return false;
    }
    free_memories(agent);
    agent->memory = fresh.memory;
    agent->anatomy = fresh.anatomy;
    agent->pose = NULL;
    agent->fallen = false;
    return true;
}

static void remove_everyone(World *world) {
    for (size_t i = 0; i < world->agent_count; i++)
        free_agent(&world->agents[i]);
    world->agent_count = world->puppet_count = world->zone_count = world->body_count = 0;
}

void world_free(World *world) {
    remove_everyone(world);
    if (world->scratch) {
        crew_free(world->scratch->crew);
        free(world->scratch->presences);
        free(world->scratch->order);
        free(world->scratch->queue);
        free(world->scratch->people);
        free(world->scratch->wide_puppets);
    }
    free(world->scratch);
    free(world->agents);
    free(world->bodies);
    grid_free(world->grid);
    *world = (World){0};
}

void world_reset(World *world, Stage stage, int64_t tick, uint64_t seed) {
    remove_everyone(world);
    world->stage = stage;
    world->tick = tick;
    world->seed = seed;
    world->scratch->next_id = 0;
    world->scratch->widest_body = 0;
    world->scratch->gathered = false;
    world->scratch->plans_wanted = false;
}

// A point that is merely close to a wall stays: real people do start there.
static Vec2 onto_free_ground(const World *world, const Agent *agent, Vec2 point) {
    const Scene *scene = world->stage.scene;
    const double on_the_wall = 1e-6; // m
    if (!scene_is_solid(scene, point) &&
        scene_wall_distance(scene, point, on_the_wall) >= on_the_wall)
        return point;
    return scene_nearest_free(scene, point, agent_radius(agent) + ELBOW_ROOM);
}

void world_aim(const World *world, Agent *agent) {
    Itinerary *itinerary = &agent->itinerary;
    const Leg *leg = itinerary_leg(itinerary);
    itinerary->goal = onto_free_ground(world, agent, itinerary->goal);
    Vec2 goal = leg ? onto_free_ground(world, agent, leg->at) : itinerary->goal;
    const Roadmap *roadmap = world->stage.roadmap;
    agent->route = vec2_equal(goal, agent->journey.goal) && !agent->bend.holds
                       ? roadmap_review(roadmap, agent->position, goal, agent->route)
                       : roadmap_route(roadmap, agent->position, goal);
    agent->journey.goal = goal;
    agent->bend.holds = false;
}

void world_ask_for_plan(World *world, Agent *agent) {
    agent->unplanned = agent->model->plan != NULL;
    if (agent->unplanned)
        raise_flag(&world->scratch->plans_wanted);
}

bool world_add(World *world, Model *model, const Journey *journey, Error *error) {
    WorldScratch *scratch = world->scratch;
    if (!RESERVE_FOR_RANDOM_ACCESS(world->agents, scratch->agent_capacity, world->agent_count + 1,
                                   error))
        return false;
    Agent *agent = &world->agents[world->agent_count];
    *agent = (Agent){.id = scratch->next_id,
                     .model = model,
                     .journey = *journey,
                     .itinerary.goal = journey->goal,
                     .speed_factor = 1};
    if (!give_memories(agent, model, error))
        return false;
    scratch->physical |= model->physique != NULL;
    agent->phase = agent->id;
    scratch->widest_body = greater(scratch->widest_body, agent_radius(agent));
    agent->random = random_stream(world->seed, "agent", agent->id);
    agent->journey.start_tick = world->tick;
    agent->position = agent->journey.start = onto_free_ground(world, agent, journey->start);
    agent->velocity = agent->wanted = vec2_limit(journey->first_velocity, model->motion.max_speed);
    world_aim(world, agent);
    Vec2 onward = vec2_direction(vec2_sub(agent->route.waypoint, agent->position), (Vec2){1, 0});
    agent->facing = vec2_direction(agent->velocity, onward);
    world_ask_for_plan(world, agent);
    world->agent_count++;
    scratch->next_id++;
    scratch->gathered = false;
    return true;
}

void world_remove(World *world, uint32_t agent) {
    free_agent(&world->agents[agent]);
    world->agents[agent] = world->agents[--world->agent_count];
    world->scratch->gathered = false;
}

void world_redirect(World *world, uint32_t agent, const Journey *journey) {
    Agent *self = &world->agents[agent];
    self->journey.w_comp = journey->w_comp;
    self->journey.preferred_speed = journey->preferred_speed;
    self->journey.group = journey->group;
    self->journey.traits = journey->traits;
    if (itinerary_is_done(&self->itinerary) || vec2_distance(journey->goal, self->journey.goal) > 0)
        self->itinerary.goal = journey->goal;
    world_aim(world, self);
    world_ask_for_plan(world, self);
}

bool world_change_model(World *world, uint32_t agent, Model *model, Error *error) {
    Agent *self = &world->agents[agent];
    if (!give_memories(self, model, error))
        return false;
    self->model = model;
    world->scratch->widest_body = greater(world->scratch->widest_body, agent_radius(self));
    world->scratch->physical |= model->physique != NULL;
    self->journey.start_tick = world->tick;
    self->journey.start = self->position;
    self->journey.first_velocity = self->velocity;
    world_ask_for_plan(world, self);
    world->scratch->gathered = false;
    return true;
}

void world_bend_route(World *world, uint32_t agent, Bend bend) {
    Agent *self = &world->agents[agent];
    self->bend = bend;
    self->route = roadmap_route(world->stage.roadmap, self->position,
                                bend.holds ? bend.at : self->journey.goal);
    self->route.length += bend.holds ? bend.beyond : 0;
}

void world_place_puppets(World *world, const Puppet *puppets, size_t count) {
    world->puppets = puppets;
    world->puppet_count = count;
    world->scratch->gathered = false;
}

void world_change_scene(World *world, const Scene *scene, const Roadmap *roadmap,
                        const Box *change) {
    world->stage.scene = scene;
    world->stage.roadmap = roadmap;
    for (size_t i = 0; i < world->agent_count; i++) {
        Agent *agent = &world->agents[i];
        if (change && !box_contains(*change, agent->position) &&
            !box_contains(*change, agent->journey.goal) &&
            !box_contains(*change, agent->itinerary.goal))
            continue;
        agent->position = onto_free_ground(world, agent, agent->position);
        if (itinerary_is_standing(&agent->itinerary))
            agent->itinerary.spot = onto_free_ground(world, agent, agent->itinerary.spot);
        world_aim(world, agent);
    }
    world->scratch->gathered = false;
}

static size_t batch_end(size_t first, size_t count) {
    return first + DECISION_BATCH < count ? first + DECISION_BATCH : count;
}

typedef struct {
    Job job;
    World *world;
    BatchWork *work;
    const uint32_t *list;
    size_t count;
    atomic_size_t taken; // items
} Batches;

static void take_batches(Job *job, int worker) {
    Batches *batches = (Batches *)job;
    Chore *chore = worker == 0 ? batches->world->chore : NULL;
    while (chore && atomic_load(&batches->taken) < batches->count && chore->do_some(chore))
        continue;
    for (size_t first;
         (first = atomic_fetch_add(&batches->taken, DECISION_BATCH)) < batches->count;)
        batches->work(batches->world, batches->list, first, batch_end(first, batches->count),
                      worker);
}

void world_run_batches(World *world, BatchWork *work, const uint32_t *list, size_t count) {
    if (world->threads == 1 || count <= DECISION_BATCH) {
        for (size_t first = 0; first < count; first += DECISION_BATCH)
            work(world, list, first, batch_end(first, count), 0);
        return;
    }
    Batches batches = {{take_batches}, world, work, list, count, 0};
    crew_run(world->scratch->crew, &batches.job);
}

static void gather_agents(World *world, const uint32_t *list, size_t first, size_t end,
                          int worker) {
    (void)list, (void)worker;
    for (size_t i = first; i < end; i++) {
        const Agent *agent = &world->agents[i];
        if (i + STREAM_AHEAD < world->agent_count) {
            prefetch(&agent[STREAM_AHEAD], offsetof(Agent, facing));
            __builtin_prefetch(&agent[STREAM_AHEAD].journey.start_tick);
            __builtin_prefetch(&agent[STREAM_AHEAD].journey.radius);
        }
        int interval = agent->model->motion.decision_ticks;
        int64_t beat = world->tick + (agent->model->motion.staggered ? agent->phase : 0);
        bool due = agent->model->decide && (interval <= 1 || beat % interval == 0 ||
                                            agent->journey.start_tick == world->tick);
        world->bodies[i] = (Body){agent->position, agent->velocity};
        world->scratch->presences[i] = (Presence){agent->model, agent_radius(agent), due};
    }
}

static void gather_puppets(World *world) {
    WorldScratch *scratch = world->scratch;
    scratch->wide_count = 0;
    for (uint32_t i = 0; i < world->puppet_count; i++) {
        world->bodies[world->body_count++] = world->puppets[i].body;
        if (world->puppets[i].radius > WIDE_RADIUS)
            scratch->wide_puppets[scratch->wide_count++] = i;
        else
            scratch->widest_body = greater(scratch->widest_body, world->puppets[i].radius);
    }
}

bool world_gather(World *world, Error *error) {
    WorldScratch *scratch = world->scratch;
    if (scratch->gathered)
        return true;
    size_t count = world->agent_count;
    ReplayFrame frame =
        world->stage.replay ? replay_frame(world->stage.replay, world->tick) : (ReplayFrame){0};
    if (!RESERVE(world->bodies, scratch->body_capacity, count + frame.count + world->puppet_count,
                 error) ||
        !RESERVE(scratch->wide_puppets, scratch->wide_capacity, world->puppet_count, error) ||
        !RESERVE(scratch->presences, scratch->presence_capacity, count, error) ||
        !RESERVE(scratch->order, scratch->order_capacity, count, error) ||
        !RESERVE(scratch->queue, scratch->queue_capacity, 2 * count, error) ||
        !RESERVE(scratch->people, scratch->people_capacity, frame.count, error))
        return false;
    world_run_batches(world, gather_agents, NULL, count);
    for (size_t i = 0; i < frame.count; i++)
        if (frame.people[i] != world->stage.hidden) {
            scratch->people[count - world->agent_count] = frame.people[i];
            world->bodies[count++] = frame.bodies[i];
        }
    world->body_count = count;
    gather_puppets(world);
    scratch->gathered = grid_build(world->grid, world->bodies, world->body_count, error);
    return scratch->gathered;
}

const Journey *world_journey(const World *world, uint32_t body) {
    if (body < world->agent_count)
        return &world->agents[body].journey;
    if (body >= world->body_count - world->puppet_count)
        return NULL;
    return &world->stage.replay->journeys[world->scratch->people[body - world->agent_count]];
}

double world_body_radius(const World *world, uint32_t body, double otherwise) {
    if (body < world->agent_count)
        return world->scratch->presences[body].radius;
    size_t first_puppet = world->body_count - world->puppet_count;
    return body < first_puppet ? otherwise : world->puppets[body - first_puppet].radius;
}

void world_expect_body(const World *world, uint32_t body) {
    prefetch(&world->bodies[body], sizeof(Body));
    if (body < world->agent_count)
        __builtin_prefetch(&world->scratch->presences[body].radius);
}

size_t world_wide_puppet_count(const World *world) {
    return world->scratch->wide_count;
}

const Puppet *world_wide_puppet(const World *world, size_t index) {
    return &world->puppets[world->scratch->wide_puppets[index]];
}
