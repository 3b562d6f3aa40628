#include "characterize/movement.h"

#include "core/moments.h"

enum { PIECE_TICKS = 4 * TICKS_PER_SECOND, SHORTEST_LAST_PIECE = TICKS_PER_SECOND };
static const double LEAST_DISPLACEMENT = 1e-3; // m; a piece that moves less has no direction
static const double LEAST_SCALE = 1e-9;
static const double STANDING_SPEED = 0.1;    // m/s
static const double PUBLISHED_TOP_SPEED = 2; // m/s

typedef struct {
    double speed;   // m/s
    Vec2 direction; // unit, or zero
} Piece;

static Vec2 direction_between(Vec2 from, Vec2 to) {
    double distance = vec2_distance(from, to);
    return vec2_scale(vec2_sub(to, from), distance < LEAST_DISPLACEMENT ? 0 : 1 / distance);
}

// The paper's pieces share their end points. Returns false if none starts at `from`.
static bool paper_piece(const Path *path, size_t from, Piece *piece) {
    size_t last = path->count - 1;
    if (from > 0 && from + SHORTEST_LAST_PIECE > last)
        return false;
    size_t to = from + PIECE_TICKS < last ? from + PIECE_TICKS : last;
    *piece = (Piece){path_length(path, from, to) / ((double)(to - from) * TICK_SECONDS),
                     direction_between(path->at[from], path->at[to])};
    return true;
}

// The published pieces do not, and a short one is still divided by the full four seconds.
static bool published_piece(const Path *path, size_t from, Piece *piece) {
    if (from >= path->count)
        return false;
    size_t to = (from + PIECE_TICKS < path->count ? from + PIECE_TICKS : path->count) - 1;
    double speed = vec2_distance(path->at[from], path->at[to]) / (PIECE_TICKS * TICK_SECONDS);
    *piece = (Piece){lesser(speed, PUBLISHED_TOP_SPEED),
                     direction_between(path->at[from], path->at[to])};
    return true;
}

Spread movement_spread(const Path *path, ScoringMethod method) {
    bool (*cut)(const Path *, size_t, Piece *) =
        method == METHOD_PUBLISHED ? published_piece : paper_piece;
    Moments speeds = {0}, turns = {0};
    Piece piece = {0}, previous = {0};
    for (size_t from = method_first_index(method); cut(path, from, &piece); from += PIECE_TICKS) {
        if (speeds.count > 0)
            moments_add(&turns, vec2_dot(previous.direction, piece.direction));
        moments_add(&speeds, piece.speed);
        previous = piece;
    }
    return (Spread){moments_deviation(speeds), moments_deviation(turns)};
}

static double share_of(double value, double maximum) {
    return maximum < LEAST_SCALE ? 0 : value / maximum;
}

double movement_diversity(Spread spread, Spread scale) {
    return lesser(share_of(spread.speed, scale.speed) + share_of(spread.direction, scale.direction),
                  1);
}

double movement_path_deviation(const Path *path, ScoringMethod method) {
    size_t first = method_first_index(method), last = path->count - 1;
    double detour = path_length(path, first, last) - vec2_distance(path->at[first], path->at[last]);
    return 1 - 1 / (1 + 2 * greater(detour, 0));
}

void movement_count_stops(const Path *path, Score *score) {
    bool was_standing = false;
    Piece piece;
    for (size_t from = 0; paper_piece(path, from, &piece); from += PIECE_TICKS) {
        bool standing = piece.speed < STANDING_SPEED;
        score->stops += standing && !was_standing;
        score->accelerations += !standing && was_standing;
        was_standing = standing;
    }
}
