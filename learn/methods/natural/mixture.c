#include "learn/methods/natural/mixture.h"

static const double LARGEST_LOG_SPREAD = 3;
// An untrained network outputs about zero. These offsets make its components differ from the start.
static const double ANCHOR_LOG_SPREAD = -2.5, FREE_LOG_SPREAD = -0.7, FIRST_MEAN_STEP = 0.3;

static bool is_possible(const Mixture *mixture, int index) {
    return mixture->anchor_use != (index == 0 ? ANCHOR_ABSENT : ANCHOR_CERTAIN);
}

static double spread_from(float output, int index) {
    double offset = index == 0 ? ANCHOR_LOG_SPREAD : FREE_LOG_SPREAD;
    return expf((float)lesser(output + offset, LARGEST_LOG_SPREAD));
}

Component mixture_component(const Mixture *mixture, int index) {
    const float *outputs = mixture->outputs + index * COMPONENT_OUTPUTS;
    double place = FIRST_MEAN_STEP * (index - MIXTURE_COMPONENTS / 2.0);
    return (Component){
        .mean = index == 0 ? mixture->anchor : (Vec2){outputs[MEAN_X] + place, outputs[MEAN_Y]},
        .spread = {spread_from(outputs[LOG_SPREAD_X], index),
                   spread_from(outputs[LOG_SPREAD_Y], index)},
        .slope = outputs[SLOPE],
    };
}

static void read_logits(const Mixture *mixture, double *logits) {
    for (int i = 0; i < MIXTURE_COMPONENTS; i++)
        logits[i] =
            is_possible(mixture, i) ? mixture->outputs[i * COMPONENT_OUTPUTS + LOGIT] : -INFINITY;
}

// Turns logarithms into shares that sum to 1, and returns the logarithm of their sum.
static double normalise(double *values) {
    double largest = -INFINITY, sum = 0;
    for (int i = 0; i < MIXTURE_COMPONENTS; i++)
        largest = greater(largest, values[i]);
    for (int i = 0; i < MIXTURE_COMPONENTS; i++)
        sum += values[i] = exp(values[i] - largest);
    for (int i = 0; i < MIXTURE_COMPONENTS; i++)
        values[i] /= sum;
    return largest + log(sum);
}

double mixture_loss(const Mixture *mixture, Vec2 target, double weight, float *gradient) {
    Component components[MIXTURE_COMPONENTS];
    Vec2 spreads[MIXTURE_COMPONENTS], errors[MIXTURE_COMPONENTS]; // errors in spreads
    double priors[MIXTURE_COMPONENTS], posteriors[MIXTURE_COMPONENTS];
    read_logits(mixture, priors);
    for (int i = 0; i < MIXTURE_COMPONENTS; i++) {
        Component c = components[i] = mixture_component(mixture, i);
        Vec2 gap = vec2_sub(target, c.mean);
        spreads[i] = (Vec2){c.spread.x + mixture->least_spread, c.spread.y + mixture->least_spread};
        errors[i] = (Vec2){gap.x / spreads[i].x, (gap.y - c.slope * gap.x) / spreads[i].y};
        posteriors[i] = priors[i] - vec2_dot(errors[i], errors[i]) / 2 -
                        log(2 * M_PI * spreads[i].x * spreads[i].y);
    }
    double loss = normalise(priors) - normalise(posteriors);

    for (int i = 0; i < MIXTURE_COMPONENTS; i++, gradient += COMPONENT_OUTPUTS) {
        Component c = components[i];
        Vec2 error = errors[i], spread = spreads[i];
        double share = weight * posteriors[i], pull_y = error.y / spread.y;
        gradient[LOGIT] = (float)(weight * priors[i] - share);
        gradient[MEAN_X] = i == 0 ? 0 : (float)(share * (c.slope * pull_y - error.x / spread.x));
        gradient[MEAN_Y] = i == 0 ? 0 : (float)(-share * pull_y);
        gradient[LOG_SPREAD_X] = (float)(share * (1 - error.x * error.x) * c.spread.x / spread.x);
        gradient[LOG_SPREAD_Y] = (float)(share * (1 - error.y * error.y) * c.spread.y / spread.y);
        gradient[SLOPE] = (float)(-share * pull_y * (target.x - c.mean.x));
    }
    return loss;
}

static Component choose(const Mixture *mixture, double *logits, Random *random) {
    normalise(logits);
    double left = random_uniform(random);
    int index = 0;
    while (index < MIXTURE_COMPONENTS - 1 && (left -= logits[index]) >= 0)
        index++;
    return mixture_component(mixture, index);
}

// The least spread is left out when drawing, so that "no change" really is none.
static double draw_y_from(Component c, double x, double temperature, Random *random) {
    return c.mean.y + c.slope * (x - c.mean.x) + temperature * c.spread.y * random_normal(random);
}

Vec2 mixture_draw(const Mixture *mixture, double temperature, Random *random) {
    double logits[MIXTURE_COMPONENTS];
    read_logits(mixture, logits);
    Component c = choose(mixture, logits, random);
    double x = c.mean.x + temperature * c.spread.x * random_normal(random);
    return (Vec2){x, draw_y_from(c, x, temperature, random)};
}

double mixture_draw_y(const Mixture *mixture, double x, double temperature, Random *random) {
    // Far out in a component's tail, its line says nothing that the data supports.
    static const double TRUSTED_SPREADS = 3;
    double logits[MIXTURE_COMPONENTS];
    read_logits(mixture, logits);
    for (int i = 0; i < MIXTURE_COMPONENTS; i++) {
        Component c = mixture_component(mixture, i);
        double spread = c.spread.x + mixture->least_spread, error = (x - c.mean.x) / spread;
        logits[i] -= error * error / 2 + log(spread);
    }
    Component c = choose(mixture, logits, random);
    double reach = TRUSTED_SPREADS * c.spread.x;
    return draw_y_from(c, clamp(x, c.mean.x - reach, c.mean.x + reach), temperature, random);
}
