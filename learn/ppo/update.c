// A minibatch takes an equal, random share of every learner's decisions. So each thread works on
// its own rollout, and the minibatches are the same at any number of threads or ranks.
#include "learn/ppo/loss.h"
#include "learn/ppo/state.h"

#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <string.h>

// What the threads of one update share.
typedef struct {
    Ppo *ppo;
    double advantage_mean, advantage_spread;
    double busy_share; // of all rows, those that are not idle
    double learning_rate, clip_range, entropy_weight;
    double gradient_norm;
    pthread_barrier_t barrier; // sleeps where OpenMP's would spin, which matters on a busy machine
} Update;

typedef struct {
    uint32_t rows[MOST_BLOCK_ROWS];
    size_t count;
    double weight; // of one row in the minibatch's mean
} Block;

static void shuffle_rows(const Ppo *ppo, Worker *worker, size_t epoch) {
    size_t learners = worker->task->learner_count, horizon = ppo->settings.horizon;
    for (size_t learner = 0; learner < learners; learner++) {
        uint32_t *order = worker->order + learner * horizon;
        for (size_t step = 0; step < horizon; step++)
            order[step] = (uint32_t)(step * learners + learner);
        Random random = random_branch(learner_stream(ppo, worker, "minibatches", learner), epoch);
        random_shuffle(&random, order, horizon);
    }
}

static void add_actor_gradients(const Update *update, Worker *worker, const Block *block) {
    const Ppo *ppo = update->ppo;
    size_t actions = worker->task->action_count;
    Gaussian policy = {network_forward(worker->actor, ppo->parameters, worker->block, block->count),
                       ppo->parameters + ppo->log_sigma_offset, actions};
    float *log_sigma_gradients = worker->gradients + ppo->log_sigma_offset;
    for (size_t i = 0; i < block->count; i++, policy.means += actions) {
        size_t row = block->rows[i];
        double advantage =
            (worker->advantages[row] - update->advantage_mean) / update->advantage_spread;
        Surrogate surrogate =
            surrogate_loss(policy, worker->samples + row * actions, worker->log_densities[row],
                           advantage, update->clip_range, block->weight,
                           worker->output_gradients + i * actions, log_sigma_gradients);
        worker->totals.of[TOTAL_POLICY_LOSS] += surrogate.loss;
        worker->totals.of[TOTAL_DIVERGENCE] += surrogate.divergence;
        worker->totals.of[TOTAL_CLIPPED] += surrogate.clipped;
    }
    // The entropy bonus: entropy rises by one with each log sigma.
    for (size_t i = 0; i < actions; i++)
        log_sigma_gradients[i] -= update->entropy_weight * block->weight * (double)block->count;
    network_backward(worker->actor, ppo->parameters, worker->output_gradients, worker->gradients);
}

static void add_critic_gradients(const Ppo *ppo, Worker *worker, const Block *block) {
    const float *parameters = ppo->parameters + ppo->critic_offset;
    ObservationShape briefing = briefing_shape(worker->task);
    for (size_t i = 0; briefing.features && i < block->count; i++)
        observations_copy(observations_from(worker->briefed, briefing, i),
                          observations_from(worker->briefings, briefing, block->rows[i]), briefing,
                          1);
    Observations inputs = briefing.features ? worker->briefed : worker->block;
    const float *values = network_forward(worker->critic, parameters, inputs, block->count);
    for (size_t i = 0; i < block->count; i++) {
        size_t row = block->rows[i];
        double miss = values[i] - (worker->values[row] + worker->advantages[row]);
        worker->totals.of[TOTAL_VALUE_LOSS] += miss * miss;
        worker->output_gradients[i] = 2 * miss * ppo->settings.value_weight * block->weight;
    }
    network_backward(worker->critic, parameters, worker->output_gradients,
                     worker->gradients + ppo->critic_offset);
}

static void find_gradients(const Update *update, Worker *worker, size_t minibatch) {
    const PpoSettings *settings = &update->ppo->settings;
    ObservationShape shape = worker->task->shape;
    size_t first = minibatch * settings->horizon / settings->minibatches;
    size_t share = (minibatch + 1) * settings->horizon / settings->minibatches - first;
    size_t rows = share * worker->task->learner_count;
    Block block = {.weight = 1 / ((double)(share * settings->learners) * update->busy_share)};

    memset(worker->gradients, 0, update->ppo->parameter_count * sizeof *worker->gradients);
    for (size_t i = 0; i < rows; i++) {
        uint32_t row = worker->order[i / share * settings->horizon + first + i % share];
        if (worker->feedback[row].state != EPISODE_IDLE) {
            observations_copy(observations_from(worker->block, shape, block.count),
                              observations_from(worker->observations, shape, row), shape, 1);
            block.rows[block.count++] = row;
        }
        if (block.count == worker->block_rows || (i + 1 == rows && block.count > 0)) {
            add_actor_gradients(update, worker, &block);
            add_critic_gradients(update->ppo, worker, &block);
            block.count = 0;
        }
    }
}

// Adds a range of the other workers' gradients to the first worker's.
static void pool_gradients(const Ppo *ppo, size_t first, size_t end) {
    for (size_t other = 1; other < ppo->worker_count; other++)
        add_floats(ppo->workers[0].gradients + first, ppo->workers[other].gradients + first,
                   end - first);
}

// Each thread takes a range of the parameters.
static void descend(Update *update, size_t thread, size_t threads, uint64_t number) {
    Ppo *ppo = update->ppo;
    size_t count = ppo->parameter_count;
    size_t first = thread * count / threads, end = (thread + 1) * count / threads;
    float *pooled = ppo->workers[0].gradients;
    AdamStep step = {.number = number,
                     .learning_rate = update->learning_rate,
                     .max_gradient_norm = ppo->settings.max_gradient_norm};
    pool_gradients(ppo, first, end);
    if (ppo->ranks.count > 1 || step.max_gradient_norm > 0) {
        pthread_barrier_wait(&update->barrier);
        if (thread == 0) {
            ranks_sum_floats(ppo->ranks, pooled, count);
            update->gradient_norm = sqrt(sum_of_squares(pooled, count));
        }
        pthread_barrier_wait(&update->barrier);
    }
    adam_step_range(&ppo->adam, step, update->gradient_norm, first, end, pooled, ppo->parameters);
}

// OpenMP may grant fewer threads than there are workers.
static void run_epochs(Update *update, size_t thread, size_t threads) {
    const Ppo *ppo = update->ppo;
    size_t minibatches = ppo->settings.minibatches;
    for (size_t step = 0; step < ppo->settings.epochs * minibatches; step++) {
        for (size_t i = thread; i < ppo->worker_count; i += threads) {
            if (step % minibatches == 0)
                shuffle_rows(ppo, &ppo->workers[i], step / minibatches);
            find_gradients(update, &ppo->workers[i], step % minibatches);
        }
        pthread_barrier_wait(&update->barrier);
        descend(update, thread, threads, ppo->trainer.tally.updates + step + 1);
        pthread_barrier_wait(&update->barrier);
    }
}

void update_policy(Ppo *ppo, const Totals *totals, double progress) {
    const PpoSettings *settings = &ppo->settings;
    double rows = totals->of[TOTAL_DECISIONS];
    double mean = totals->of[TOTAL_ADVANTAGE] / rows;
    double variance = totals->of[TOTAL_ADVANTAGE_SQUARED] / rows - mean * mean;
    Update update = {
        .ppo = ppo,
        .advantage_mean = mean,
        .advantage_spread = sqrt(fmax(variance, 0)) + 1e-8,
        .busy_share = rows / (double)(settings->learners * settings->horizon),
        .learning_rate = ramp_at(settings->learning_rate, progress),
        .clip_range = ramp_at(settings->clip_range, progress),
        .entropy_weight = ramp_at(settings->entropy_weight, progress),
    };
#pragma omp parallel num_threads(ppo->worker_count)
    {
#pragma omp single
        pthread_barrier_init(&update.barrier, NULL, (unsigned)omp_get_num_threads());
        run_epochs(&update, (size_t)omp_get_thread_num(), (size_t)omp_get_num_threads());
    }
    pthread_barrier_destroy(&update.barrier);
}
