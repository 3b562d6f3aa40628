// Bisecting k-means: the stream whose halving explains the most is halved, again and again.
#include "characterize/place/streams.h"

#include "characterize/place/place.h"
#include "core/memory.h"

enum {
    FEWEST_PARTIES = 3, // in each half; the way of fewer is only sketched
    MOST_HALVINGS = 28, // which keeps the scenario short
    REFINEMENTS = 8,
};
// In metres: halves whose means lie closer, as a root mean square, are one stream.
static const double LEAST_SEPARATION = 1;
// Likewise for a half of fewer parties. So far apart, their mean would lead where neither walks.
static const double CLEAR_SEPARATION = 2.2;

typedef struct {
    Shape halves[2];
    double gain; // m^2, in summed squared distance from the mean; 0 if it is not to be halved
} Halving;

static double squared_distance(const Shape *a, const Shape *b) {
    double sum = 0;
    for (size_t k = 0; k < SHAPE_POINTS; k++) {
        Vec2 apart = vec2_sub(a->at[k], b->at[k]);
        sum += vec2_dot(apart, apart);
    }
    return sum / SHAPE_POINTS;
}

static void add_to_mean(Shape *mean, double *people, const Walk *walk) {
    *people += walk->people;
    for (size_t k = 0; k < SHAPE_POINTS; k++)
        mean->at[k] = vec2_lerp(mean->at[k], walk->shape.at[k], walk->people / *people);
}

Shape stream_mean(const Walk *walks, size_t walk_count, size_t stream) {
    Shape mean = {0};
    double people = 0;
    for (size_t i = 0; i < walk_count; i++)
        if (walks[i].stream == stream)
            add_to_mean(&mean, &people, &walks[i]);
    return mean;
}

static size_t half_of(const Halving *halving, const Walk *walk) {
    return squared_distance(&walk->shape, &halving->halves[1]) <
           squared_distance(&walk->shape, &halving->halves[0]);
}

// Lloyd's algorithm. The gain is that of the halves as they are returned.
static Halving refined(const Walk *walks, size_t count, size_t stream, Halving halving) {
    for (size_t round = 0;; round++) {
        Halving next = {0};
        double people[2] = {0};
        size_t parties[2] = {0};
        for (size_t i = 0; i < count; i++)
            if (walks[i].stream == stream) {
                size_t half = half_of(&halving, &walks[i]);
                add_to_mean(&next.halves[half], &people[half], &walks[i]);
                parties[half]++;
            }
        if (parties[0] == 0 || parties[1] == 0)
            return (Halving){0};
        if (round == REFINEMENTS) {
            double apart = squared_distance(&next.halves[0], &next.halves[1]);
            bool few = parties[0] < FEWEST_PARTIES || parties[1] < FEWEST_PARTIES;
            if (apart >= pow(few ? CLEAR_SEPARATION : LEAST_SEPARATION, 2))
                halving.gain = apart * people[0] * people[1] / (people[0] + people[1]);
            return halving;
        }
        halving = next;
    }
}

// Tries to part the stream towards each of a few of its walks, spread over the recording.
static Halving best_halving(const Walk *walks, size_t count, size_t stream) {
    enum { TRIES = 8 };
    Shape mean = stream_mean(walks, count, stream);
    size_t members = 0, seen = 0;
    for (size_t i = 0; i < count; i++)
        members += walks[i].stream == stream;
    Halving best = {0};
    for (size_t i = 0; i < count; i++) {
        if (walks[i].stream != stream || seen++ % (members / TRIES + 1) != 0)
            continue;
        Halving first = {.halves = {mean, walks[i].shape}};
        for (size_t k = 0; k < SHAPE_POINTS; k++)
            first.halves[0].at[k] = vec2_lerp(walks[i].shape.at[k], mean.at[k], 2);
        Halving tried = refined(walks, count, stream, first);
        best = tried.gain > best.gain ? tried : best;
    }
    return best;
}

bool streams_find(Walk *walks, size_t walk_count, size_t *stream_count, Error *error) {
    size_t between[MOST_DOORS][MOST_DOORS] = {0}, count = 0; // a stream's number plus 1
    for (size_t i = 0; i < walk_count; i++) {
        size_t *stream = &between[walks[i].from][walks[i].to];
        *stream = *stream ? *stream : ++count;
        walks[i].stream = *stream - 1;
    }
    Halving *halvings = NULL;
    if (!ALLOCATE(halvings, count + MOST_HALVINGS, error))
        return false;
    for (size_t stream = 0; stream < count; stream++)
        halvings[stream] = best_halving(walks, walk_count, stream);
    for (size_t round = 0; round < MOST_HALVINGS; round++) {
        size_t best = 0;
        for (size_t stream = 1; stream < count; stream++)
            best = halvings[stream].gain > halvings[best].gain ? stream : best;
        if (halvings[best].gain == 0)
            break;
        for (size_t i = 0; i < walk_count; i++)
            if (walks[i].stream == best && half_of(&halvings[best], &walks[i]) == 1)
                walks[i].stream = count;
        halvings[best] = best_halving(walks, walk_count, best);
        halvings[count] = best_halving(walks, walk_count, count);
        count++;
    }
    free(halvings);
    *stream_count = count;
    return true;
}
