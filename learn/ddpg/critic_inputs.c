#include "learn/ddpg/critic_inputs.h"

#include <string.h>

static size_t teammate_count(const Ddpg *ddpg) {
    return ddpg->form.variant == DDPG_MULTI_AGENT ? ddpg->form.team_size - 1 : 0;
}

static size_t briefing_size(const Ddpg *ddpg, const Task *task) {
    return ddpg->form.variant == DDPG_MULTI_AGENT ? task->briefing_size : 0;
}

static size_t teammate_width(const Task *task) {
    return observation_plain_features(task->shape) + task->action_count;
}

ObservationShape critic_shape(const Ddpg *ddpg, const Task *task) {
    ObservationShape shape = task->shape;
    shape.features += briefing_size(ddpg, task) + teammate_count(ddpg) * teammate_width(task) +
                      task->action_count;
    return shape;
}

static float *critic_row(const Ddpg *ddpg, const Explorer *explorer, size_t row) {
    return explorer->critic_features + row * ddpg->seats->critics->network.shape.input.features;
}

float *critic_own_action(const Ddpg *ddpg, const Explorer *explorer, size_t row) {
    return critic_row(ddpg, explorer, row + 1) - explorer->task->action_count;
}

// Where the learner `offset` places further round its team has that moment in the memory.
static size_t place_at(const Ddpg *ddpg, const Explorer *explorer, size_t row, Moment moment,
                       size_t offset) {
    const Transition *transition = &explorer->transitions[row];
    size_t place = moment == AFTERWARDS ? transition->next : transition->place;
    return offset ? experience_teammate(&explorer->experience, place, ddpg->form.team_size, offset)
                  : place;
}

// Writes one team member's actions into a column of the critic's rows.
static const float *act(const Ddpg *ddpg, Explorer *explorer, const float *actor, size_t count,
                        size_t column) {
    size_t actions = explorer->task->action_count;
    const float *outputs = network_forward(explorer->actor, actor, explorer->states, count);
    for (size_t row = 0; row < count; row++)
        for (size_t i = 0; i < actions; i++)
            critic_row(ddpg, explorer, row)[column + i] = ppo_action(outputs[row * actions + i]);
    return outputs;
}

// Writes what one team member saw and did. Leaves its observations in the states, if it is the
// learner or had to act.
static void gather_member(const Ddpg *ddpg, Explorer *explorer, size_t count, Moment moment,
                          size_t offset) {
    const Task *task = explorer->task;
    const Experience *experience = &explorer->experience;
    ObservationShape shape = task->shape;
    size_t actions = task->action_count;
    size_t features = offset ? observation_plain_features(shape) : shape.features;
    size_t column =
        offset ? shape.features + briefing_size(ddpg, task) + (offset - 1) * teammate_width(task)
               : 0;
    size_t action_column = offset ? column + features : critic_shape(ddpg, task).features - actions;
    for (size_t row = 0; row < count; row++) {
        size_t place = place_at(ddpg, explorer, row, moment, offset);
        Observations seen = observations_from(experience->observations, shape, place);
        float *inputs = critic_row(ddpg, explorer, row);
        memcpy(inputs + column, seen.features + shape.features - features,
               features * sizeof *inputs);
        if (!offset || moment == AFTERWARDS)
            observations_copy(observations_from(explorer->states, shape, row), seen, shape, 1);
        if (moment == AT_DECISION)
            memcpy(inputs + action_column, experience->actions + place * actions,
                   actions * sizeof *inputs);
    }
    if (moment == AT_DECISION)
        return;
    size_t learner = explorer->transitions->place / experience->capacity;
    const Seat *seat = &ddpg->seats[(learner + offset) % ddpg->seat_count];
    act(ddpg, explorer, seat->actor.target, count, action_column);
}

void critic_inputs_gather(const Ddpg *ddpg, Explorer *explorer, size_t count, Moment moment) {
    // The learner's own comes last, so that the states are left holding it.
    for (size_t offset = teammate_count(ddpg) + 1; offset-- > 0;)
        gather_member(ddpg, explorer, count, moment, offset);
    size_t size = briefing_size(ddpg, explorer->task);
    for (size_t row = 0; size && row < count; row++)
        memcpy(critic_row(ddpg, explorer, row) + explorer->task->shape.features,
               explorer->experience.briefings + place_at(ddpg, explorer, row, moment, 0) * size,
               size * sizeof(float));
}

const float *critic_inputs_propose(const Ddpg *ddpg, Explorer *explorer, const float *actor,
                                   size_t count) {
    const Task *task = explorer->task;
    return act(ddpg, explorer, actor, count,
               critic_shape(ddpg, task).features - task->action_count);
}
