#include "env/scenario/variate.h"

#include "core/vec2.h"
#include "env/scenario/words.h"

#include <ctype.h>

enum { BISECTIONS = 52, MEAN_SAMPLES = 4096 };

static const double LEAST_CHANCE = 1e-3; // that a distribution must have between its bounds

static double chance_below(const Variate *variate, double value) {
    if (variate->kind == VARIATE_EXPONENTIAL)
        return -expm1(-greater(value, 0) / variate->mean);
    if (variate->kind == VARIATE_LOG_NORMAL && value <= 0)
        return 0;
    double x = variate->kind == VARIATE_LOG_NORMAL ? log(value) : value;
    return erfc((variate->mean - x) / (variate->deviation * sqrt(2))) / 2;
}

static double invert(const Variate *variate, double share) {
    double low = variate->least, high = variate->most, first = chance_below(variate, low);
    double wanted = first + share * (chance_below(variate, high) - first);
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (chance_below(variate, middle) < wanted)
            low = middle;
        else
            high = middle;
    }
    return high;
}

double variate_at(const Variate *variate, double share) {
    const double *values = variate->values;
    size_t i = 0;
    if (variate->kind == VARIATE_EVEN)
        return variate->least + (variate->most - variate->least) * share;
    if (variate->kind == VARIATE_QUANTILES) {
        double place = share * (double)(variate->count - 1);
        i = (size_t)lesser(place, (double)(variate->count - 2));
        return values[i] + (place - (double)i) * (values[i + 1] - values[i]);
    }
    if (variate->kind != VARIATE_WEIGHTED)
        return invert(variate, share);
    while (i + 1 < variate->count && share >= variate->below[i])
        i++;
    return values[i];
}

size_t variate_count_at(const Variate *variate, double share) {
    if (variate->kind == VARIATE_EVEN)
        return (size_t)(variate->least + (variate->most + 1 - variate->least) * share);
    return (size_t)round(variate_at(variate, share));
}

double variate_mean(const Variate *variate) {
    enum { SAMPLES = 64 };
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++)
        sum += variate_at(variate, (i + 0.5) / SAMPLES);
    return sum / SAMPLES;
}

double variate_mean_count(const Variate *variate) {
    if (variate->kind == VARIATE_EVEN)
        return (variate->least + variate->most) / 2;
    double sum = 0;
    for (int i = 0; i < MEAN_SAMPLES; i++)
        sum += (double)variate_count_at(variate, (i + 0.5) / MEAN_SAMPLES);
    return sum / MEAN_SAMPLES;
}

static bool take_weights(const char **text, Variate *variate, Error *error) {
    double total = 0, weight = 0;
    variate->kind = VARIATE_WEIGHTED;
    do {
        if (variate->count == MOST_KNOTS)
            return FAIL(error, "give at most %d values", MOST_KNOTS);
        if (!take_number(text, &variate->values[variate->count]) || !take_word(text, ":") ||
            !take_number(text, &weight) || weight < 0)
            return FAIL(error, "write VALUE: WEIGHT, VALUE: WEIGHT, with no weight below 0");
        total += weight;
        variate->below[variate->count++] = total;
    } while (take_word(text, ","));
    if (total == 0 || isinf(total))
        return FAIL(error, "give weights whose sum is above 0 and finite");
    variate->least = variate->most = variate->values[0];
    for (size_t i = 0; i < variate->count; i++) {
        variate->below[i] /= total;
        variate->least = lesser(variate->least, variate->values[i]);
        variate->most = greater(variate->most, variate->values[i]);
    }
    return true;
}

static bool take_arguments(const char **text, Variate *variate) {
    if (!take_word(text, "("))
        return false;
    do {
        if (variate->count == MOST_KNOTS || !take_number(text, &variate->values[variate->count++]))
            return false;
    } while (take_word(text, ","));
    return take_word(text, ")");
}

static bool take_quantiles(const char **text, Variate *variate, Error *error) {
    variate->kind = VARIATE_QUANTILES;
    bool ok = take_arguments(text, variate) && variate->count > 1;
    for (size_t i = 1; ok && i < variate->count; i++)
        ok = variate->values[i] >= variate->values[i - 1];
    if (!ok)
        return FAIL(error, "write quantiles(LEAST, ..., MOST) with 2 to %d rising numbers",
                    MOST_KNOTS);
    variate->least = variate->values[0];
    variate->most = variate->values[variate->count - 1];
    return true;
}

static bool take_curve(const char **text, VariateKind kind, Range allowed, Variate *variate,
                       Error *error) {
    *variate = (Variate){kind, .least = allowed.least, .most = allowed.most};
    bool ok = take_arguments(text, variate) && variate->count == 2U - (kind == VARIATE_EXPONENTIAL);
    variate->mean = variate->values[0];
    variate->deviation = kind == VARIATE_EXPONENTIAL ? variate->mean : variate->values[1];
    if (!ok || variate->deviation <= 0 || (kind != VARIATE_NORMAL && variate->mean <= 0))
        return FAIL(error, "write normal(MEAN, DEVIATION), lognormal(MEAN, DEVIATION) or "
                           "exponential(MEAN), with numbers above 0");
    if (kind == VARIATE_LOG_NORMAL) {
        double ratio = variate->deviation / variate->mean, variance = log1p(ratio * ratio);
        variate->mean = log(variate->mean) - variance / 2;
        variate->deviation = sqrt(variance);
    }
    if (take_word(text, "within") && !(take_number(text, &variate->least) &&
                                       take_word(text, "to") && take_number(text, &variate->most)))
        return FAIL(error, "write its bounds as 'within LOW to HIGH'");
    double chance = chance_below(variate, variate->most) - chance_below(variate, variate->least);
    return chance >= LEAST_CHANCE ||
           FAIL(error, "it hardly ever falls within %g to %g; move its mean there", variate->least,
                variate->most);
}

static bool take_variate(const char **text, Range allowed, Variate *variate, Error *error) {
    if (take_word(text, "normal"))
        return take_curve(text, VARIATE_NORMAL, allowed, variate, error);
    if (take_word(text, "lognormal") || take_word(text, "log-normal"))
        return take_curve(text, VARIATE_LOG_NORMAL, allowed, variate, error);
    if (take_word(text, "exponential"))
        return take_curve(text, VARIATE_EXPONENTIAL, allowed, variate, error);
    if (take_word(text, "quantiles"))
        return take_quantiles(text, variate, error);
    if (strchr(*text, ':'))
        return take_weights(text, variate, error);
    bool ok = take_number(text, &variate->least);
    variate->most = variate->least;
    return (ok && (!take_word(text, "to") || take_number(text, &variate->most))) ||
           FAIL(error,
                "give a number from %g to %g, 'LOW to HIGH', normal(MEAN, DEVIATION), "
                "lognormal(MEAN, DEVIATION), exponential(MEAN) or quantiles(...)",
                allowed.least, allowed.most);
}

static bool fail_at_rest(const char *rest, Error *error) {
    bool goes_on = isdigit((unsigned char)rest[1 + strspn(rest + 1, " ")]);
    if ((*rest == '-' && goes_on) || *rest == '.')
        return FAIL(error, "write a range as 'LOW to HIGH'");
    if (*rest == ',' && goes_on)
        return FAIL(error, "write decimals with a point, and a range as 'LOW to HIGH'");
    return FAIL(error, "drop or correct the '%.20s' at its end; units are metres and seconds",
                rest);
}

bool variate_parse(const char *text, Range allowed, Variate *variate, Error *error) {
    *variate = (Variate){0};
    if (!take_variate(&text, allowed, variate, error))
        return false;
    text += strspn(text, " \t");
    if (*text)
        return fail_at_rest(text, error);
    return (variate->least >= allowed.least && variate->most >= variate->least &&
            variate->most <= allowed.most) ||
           FAIL(error, "keep it within %g to %g, with the lower number first", allowed.least,
                allowed.most);
}
