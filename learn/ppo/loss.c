#include "learn/ppo/loss.h"

#include <math.h>

void estimate_advantages(const Feedback *feedback, const float *values, size_t steps,
                         size_t learners, double discount, double lambda, float *advantages) {
    size_t rows = steps * learners;
    for (size_t row = rows; row-- > 0;) {
        size_t next = row + learners;
        double future = 0;
        if (feedback[row].state == EPISODE_CONTINUES)
            future = values[next] + (next < rows ? lambda * advantages[next] : 0);
        else if (feedback[row].state == EPISODE_TIMED_OUT)
            future = values[next];
        double advantage = feedback[row].reward + discount * future - values[row];
        advantages[row] = feedback[row].state == EPISODE_IDLE ? 0 : (float)advantage;
    }
}

double gaussian_log_density(Gaussian gaussian, const float *sample) {
    double total = 0;
    for (size_t i = 0; i < gaussian.count; i++) {
        double deviations = (sample[i] - gaussian.means[i]) * expf(-gaussian.log_sigmas[i]);
        total -= deviations * deviations / 2 + gaussian.log_sigmas[i];
    }
    return total;
}

double gaussian_entropy(const float *log_sigmas, size_t count) {
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += log_sigmas[i] + log(2 * M_PI * M_E) / 2;
    return total;
}

Surrogate surrogate_loss(Gaussian policy, const float *sample, double old_log_density,
                         double advantage, double clip_range, double weight, float *mean_gradients,
                         float *log_sigma_gradients) {
    double log_ratio = gaussian_log_density(policy, sample) - old_log_density;
    double ratio = exp(log_ratio);
    double bounded = fmin(fmax(ratio, 1 - clip_range), 1 + clip_range);
    bool held_back = bounded * advantage < ratio * advantage;

    double pull = held_back ? 0 : -weight * ratio * advantage; // the gradient at the log density
    for (size_t i = 0; i < policy.count; i++) {
        double precision = expf(-policy.log_sigmas[i]);
        double deviations = (sample[i] - policy.means[i]) * precision;
        mean_gradients[i] = (float)(pull * deviations * precision);
        log_sigma_gradients[i] += (float)(pull * (deviations * deviations - 1));
    }
    return (Surrogate){.loss = -(held_back ? bounded : ratio) * advantage,
                       .divergence = ratio - 1 - log_ratio,
                       .clipped = bounded != ratio};
}
