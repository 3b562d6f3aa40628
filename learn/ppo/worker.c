#include "core/memory.h"
#include "learn/ppo/state.h"

bool worker_create(const Ppo *ppo, Worker *worker, Error *error) {
    ObservationShape shape = worker->task->shape, briefing = briefing_shape(worker->task);
    size_t learners = worker->task->learner_count, actions = worker->task->action_count;
    size_t rows = ppo->settings.horizon * learners;
    // No more than its share of a minibatch, so that many threads take little more memory than few.
    size_t share = (rows + ppo->settings.minibatches - 1) / ppo->settings.minibatches;
    worker->block_rows = share < MOST_BLOCK_ROWS ? share : MOST_BLOCK_ROWS;
    return workspace_create(&ppo->actor, worker->block_rows, &worker->actor, error) &&
           workspace_create(&ppo->critic, worker->block_rows, &worker->critic, error) &&
           ALLOCATE(worker->streams, learners, error) &&
           ALLOCATE(worker->actions, learners * actions, error) &&
           ALLOCATE(worker->episode_rewards, learners, error) &&
           observations_create(shape, rows + learners, &worker->observations, error) &&
           observations_create(briefing, rows + learners, &worker->briefings, error) &&
           observations_create(briefing, worker->block_rows, &worker->briefed, error) &&
           ALLOCATE(worker->values, rows + learners, error) &&
           ALLOCATE(worker->samples, rows * actions, error) &&
           ALLOCATE(worker->log_densities, rows, error) &&
           ALLOCATE(worker->advantages, rows, error) && ALLOCATE(worker->feedback, rows, error) &&
           ALLOCATE(worker->order, rows, error) &&
           observations_create(shape, worker->block_rows, &worker->block, error) &&
           ALLOCATE(worker->output_gradients, worker->block_rows * actions, error) &&
           ALLOCATE(worker->gradients, ppo->parameter_count, error);
}

void worker_free(Worker *worker) {
    if (worker->task)
        worker->task->destroy(worker->task);
    workspace_destroy(worker->actor);
    workspace_destroy(worker->critic);
    free(worker->streams);
    free(worker->actions);
    free(worker->episode_rewards);
    observations_free(&worker->observations);
    observations_free(&worker->briefings);
    observations_free(&worker->briefed);
    free(worker->values);
    free(worker->samples);
    free(worker->log_densities);
    free(worker->advantages);
    free(worker->feedback);
    free(worker->order);
    observations_free(&worker->block);
    free(worker->output_gradients);
    free(worker->gradients);
}

Random learner_stream(const Ppo *ppo, const Worker *worker, const char *purpose, size_t learner) {
    return random_branch(random_stream(ppo->seed, purpose, ppo->trainer.tally.iterations),
                         worker->first_learner + learner);
}
