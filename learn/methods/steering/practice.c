#include "core/memory.h"
#include "learn/methods/steering/arena.h"

#include <string.h>

// In metres: a newcomer waits for this much room between its edge and anyone else's.
static const double ENTERING_ROOM = 0.3;

// Learners that share worlds. What happens to one group never depends on another.
typedef struct {
    size_t first, count; // of the task's learners; the arenas with these indices are its own too
    Random random;
    const TrainingLayout *next; // opens once enough learners are idle
    size_t *idle;               // [idle_count] learners
    size_t idle_count;
} Group;

typedef struct {
    Task task;
    PracticeSettings settings;
    Reward *reward;
    Model model;
    LayoutPool pool;
    double progress;
    Group *groups;
    size_t group_count;
    Arena *arenas; // [learner_count], enough for everyone to be alone
    size_t *idle;  // [learner_count], shared out among the groups
} Practice;

static float *row_of(const Practice *practice, Observations observations, size_t learner) {
    return observations.features + learner * practice->task.shape.features;
}

static bool admit(Practice *practice, Group *group, Arena *arena, size_t entrant, Error *error) {
    return arena_admit(arena, &practice->settings, &practice->model,
                       arena->layout->scenario.entrants[entrant].journey,
                       group->idle[--group->idle_count], &group->random, error);
}

// One try for each decision, at the start of any of the layout's journeys.
static bool respawn(Practice *practice, Group *group, Arena *arena, Error *error) {
    World *world = &arena->world;
    if (world->agent_count == 0 || arena->vacancies == 0 || group->idle_count == 0 ||
        (double)world->tick * TICK_SECONDS >= practice->settings.time_limit)
        return true;
    const Scenario *scenario = &arena->layout->scenario;
    size_t entrant = random_below(&group->random, scenario->entrant_count);
    for (size_t i = 0; i < world->agent_count; i++)
        if (vec2_distance(world->agents[i].position, scenario->entrants[entrant].journey.start) <
            2 * practice->model.motion.radius + ENTERING_ROOM)
            return true;
    arena->vacancies--;
    return admit(practice, group, arena, entrant, error);
}

static bool open_arenas(Practice *practice, Group *group, Error *error) {
    for (Arena *arena = &practice->arenas[group->first];; group->next = NULL) {
        if (!group->next && !layout_pool_draw(&practice->pool, practice->progress, &group->random,
                                              &group->next, error))
            return false;
        size_t entrants = group->next->scenario.entrant_count;
        entrants = entrants < group->count ? entrants : group->count;
        if (entrants > group->idle_count)
            return true;
        while (arena->world.agent_count > 0)
            arena++;
        if (!arena_open(arena, group->next, random_bits(&group->random), error))
            return false;
        for (size_t i = 0; i < entrants; i++)
            if (!admit(practice, group, arena, i, error))
                return false;
    }
}

// Finds work for idle learners, and observes for everyone who has some.
static bool fill_and_observe(Practice *practice, Group *group, Observations next, Error *error) {
    Arena *arenas = &practice->arenas[group->first];
    for (size_t i = 0; practice->settings.respawn && i < group->count; i++)
        if (!respawn(practice, group, &arenas[i], error))
            return false;
    if (!open_arenas(practice, group, error))
        return false;
    for (Arena *arena = arenas; arena < arenas + group->count; arena++)
        for (uint32_t i = 0; i < arena->world.agent_count; i++) {
            if (!world_gather(&arena->world, error))
                return false;
            steering_observe(&practice->settings.parts, &arena->world, i,
                             row_of(practice, next, arena->seats[i].learner));
        }
    return true;
}

static void judge(Practice *practice, Group *group, Arena *arena, Feedback *feedback,
                  Observations next) {
    World *world = &arena->world;
    for (uint32_t i = 0; i < world->agent_count; i++) {
        size_t learner = arena->seats[i].learner;
        feedback[learner] = practice->reward->judge(practice->reward, &arena->seats[i].stride);
        double age = (double)(world->tick - world->agents[i].journey.start_tick) * TICK_SECONDS;
        if (feedback[learner].state == EPISODE_CONTINUES && age >= practice->settings.time_limit) {
            feedback[learner].state = EPISODE_TIMED_OUT;
            steering_observe(&practice->settings.parts, world, i, row_of(practice, next, learner));
        }
    }
    for (uint32_t i = (uint32_t)world->agent_count; i-- > 0;) {
        size_t learner = arena->seats[i].learner;
        if (feedback[learner].state == EPISODE_CONTINUES)
            continue;
        arena_dismiss(arena, i);
        if (feedback[learner].state != EPISODE_TIMED_OUT)
            group->idle[group->idle_count++] = learner;
    }
}

static void clear(const Practice *practice, Observations observations) {
    memset(observations.features, 0,
           practice->task.learner_count * practice->task.shape.features * sizeof(float));
}

static bool begin(Task *task, const Random *streams, double progress, Observations first,
                  Error *error) {
    Practice *practice = (Practice *)task;
    practice->progress = progress;
    clear(practice, first);
    for (Group *group = practice->groups; group < practice->groups + practice->group_count;
         group++) {
        group->random = streams[group->first];
        group->next = NULL;
        group->idle_count = group->count;
        for (size_t i = 0; i < group->count; i++) {
            group->idle[i] = group->first + group->count - 1 - i;
            Arena *arena = &practice->arenas[group->first + i];
            while (arena->world.agent_count > 0)
                arena_dismiss(arena, 0);
        }
        if (!fill_and_observe(practice, group, first, error))
            return false;
    }
    return true;
}

static bool step(Task *task, const float *actions, Feedback *feedback, Observations next,
                 Error *error) {
    Practice *practice = (Practice *)task;
    clear(practice, next);
    for (size_t learner = 0; learner < task->learner_count; learner++)
        feedback[learner] = (Feedback){0, EPISODE_IDLE};
    for (Group *group = practice->groups; group < practice->groups + practice->group_count;
         group++) {
        for (size_t i = group->first; i < group->first + group->count; i++) {
            Arena *arena = &practice->arenas[i];
            if (arena->world.agent_count == 0)
                continue;
            if (!arena_advance(arena, &practice->settings.parts, actions, error))
                return false;
            judge(practice, group, arena, feedback, next);
        }
        if (!fill_and_observe(practice, group, next, error))
            return false;
        // Only now, because their rows hold the last observation of the old episode.
        for (size_t learner = group->first; learner < group->first + group->count; learner++)
            if (feedback[learner].state == EPISODE_TIMED_OUT)
                group->idle[group->idle_count++] = learner;
    }
    return true;
}

static void destroy(Task *task) {
    Practice *practice = (Practice *)task;
    for (size_t i = 0; practice->arenas && i < task->learner_count; i++)
        arena_free(&practice->arenas[i]);
    layout_pool_free(&practice->pool);
    free(practice->arenas);
    free(practice->groups);
    free(practice->idle);
    free(practice->reward);
    free(practice);
}

bool practice_task_create(const PracticeSettings *settings, Reward *reward, size_t learner_count,
                          Task **task, Error *error) {
    const SteeringParts *parts = &settings->parts;
    Practice *practice = NULL;
    *task = NULL;
    if (!ALLOCATE(practice, 1, error)) {
        free(reward);
        return false;
    }
    *practice = (Practice){
        .task = {.shape = steering_shape(parts),
                 .action_count = steering_action_count(parts),
                 .learner_count = learner_count,
                 .begin = begin,
                 .step = step,
                 .destroy = destroy},
        .settings = *settings,
        .reward = reward,
        .model = {.motion = parts->motion, .memory_size = steering_memory_size(parts)},
        .group_count = (learner_count + settings->group - 1) / settings->group,
    };
    if (!layout_pool_create(&settings->syllabus, &practice->pool, error) ||
        !ALLOCATE(practice->groups, practice->group_count, error) ||
        !ALLOCATE(practice->arenas, learner_count, error) ||
        !ALLOCATE(practice->idle, learner_count, error)) {
        destroy(&practice->task);
        return false;
    }
    for (size_t i = 0; i < practice->group_count; i++) {
        size_t first = i * settings->group, left = learner_count - first;
        practice->groups[i] = (Group){.first = first,
                                      .count = left < settings->group ? left : settings->group,
                                      .idle = practice->idle + first};
    }
    *task = &practice->task;
    return true;
}
