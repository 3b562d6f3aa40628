// Bodies are sorted by cell, row after row, so a query reads one run of memory per row. Cells wrap
// round at the table's edges, which keeps it small however far apart the bodies are.
#include "core/grid.h"

#include "core/machine.h"
#include "core/memory.h"

#include <string.h>

enum {
    FEW_BODIES = 128, // up to here, looking at everyone beats sorting them
    CELLS_PER_BODY = 4,
    CANDIDATES = 128, // the most that are ranked in one go
};

// In metres. Narrow columns cost a query nothing, but each row is a run of its own.
static const Vec2 CELL = {1, 2};

struct Grid {
    size_t count;
    Vec2 *positions;  // [count], by cell
    uint32_t *bodies; // [count], likewise
    uint32_t *cells;  // [count], by body
    uint32_t *starts; // [rows * columns + 1], into the first two
    size_t position_capacity, body_capacity, cell_capacity, start_capacity;

    Vec2 origin, last_cell;
    uint64_t columns, rows; // powers of two
    double density;         // per m^2, as the average body finds it
};

// A body's squared distance above its index, so that comparing two orders them by both.
typedef int64_t Key;
typedef Key Keys __attribute__((vector_size(32)));

bool grid_create(Grid **grid, Error *error) {
    return ALLOCATE(*grid, 1, error);
}

void grid_free(Grid *grid) {
    if (!grid)
        return;
    free(grid->positions);
    free(grid->bodies);
    free(grid->cells);
    free(grid->starts);
    free(grid);
}

const uint32_t *grid_order(const Grid *grid) {
    return grid->bodies;
}

ALWAYS_INLINE uint64_t column_of(const Grid *grid, double x) {
    return (uint64_t)(int64_t)clamp((x - grid->origin.x) / CELL.x, 0, grid->last_cell.x);
}

ALWAYS_INLINE uint64_t row_of(const Grid *grid, double y) {
    return (uint64_t)(int64_t)clamp((y - grid->origin.y) / CELL.y, 0, grid->last_cell.y);
}

static void choose_shape(Grid *grid, const Body *bodies) {
    Box bounds = box_empty();
    for (size_t i = 0; i < grid->count; i++)
        bounds = box_including(bounds, bodies[i].position);
    grid->origin = bounds.min;
    grid->last_cell = (Vec2){clamp((bounds.max.x - bounds.min.x) / CELL.x, 0, 1e15),
                             clamp((bounds.max.y - bounds.min.y) / CELL.y, 0, 1e15)};
    grid->columns = grid->rows = 1;
    while (2 * grid->columns * grid->rows <= CELLS_PER_BODY * grid->count) {
        bool narrow = (double)grid->columns <= grid->last_cell.x;
        bool low = (double)grid->rows <= grid->last_cell.y;
        if (narrow && (!low || grid->columns <= grid->rows))
            grid->columns *= 2;
        else if (low)
            grid->rows *= 2;
        else
            break;
    }
}

static void sort_by_cell(Grid *grid, const Body *bodies) {
    size_t cell_count = grid->columns * grid->rows, pairs = 0;
    memset(grid->starts, 0, (cell_count + 1) * sizeof *grid->starts);
    for (size_t i = 0; i < grid->count; i++) {
        uint64_t row = row_of(grid, bodies[i].position.y) & (grid->rows - 1);
        uint64_t column = column_of(grid, bodies[i].position.x) & (grid->columns - 1);
        grid->cells[i] = (uint32_t)(row * grid->columns + column);
        pairs += grid->starts[grid->cells[i]]++;
    }
    uint32_t end = 0;
    for (size_t cell = 0; cell <= cell_count; cell++)
        grid->starts[cell] = end += grid->starts[cell];
    // Each entry now marks its cell's end; filling backwards moves it to the start.
    for (size_t i = grid->count; i-- > 0;) {
        uint32_t slot = --grid->starts[grid->cells[i]];
        grid->positions[slot] = bodies[i].position;
        grid->bodies[slot] = (uint32_t)i;
    }
    grid->density = (double)(2 * pairs + 1) / ((double)grid->count * CELL.x * CELL.y);
}

bool grid_build(Grid *grid, const Body *bodies, size_t count, Error *error) {
    grid->count = 0;
    if (!RESERVE(grid->positions, grid->position_capacity, count, error) ||
        !RESERVE(grid->bodies, grid->body_capacity, count, error))
        return false;
    if (count <= FEW_BODIES) {
        for (uint32_t i = 0; i < count; i++) {
            grid->positions[i] = bodies[i].position;
            grid->bodies[i] = i;
        }
        grid->count = count;
        return true;
    }
    if (!RESERVE(grid->cells, grid->cell_capacity, count, error) ||
        !RESERVE(grid->starts, grid->start_capacity, CELLS_PER_BODY * count + 1, error))
        return false;
    grid->count = count;
    choose_shape(grid, bodies);
    sort_by_cell(grid, bodies);
    return true;
}

typedef struct {
    Vec2 point;
    double range;
    uint32_t skip;
    Neighbour *found; // [limit]
    size_t limit;
    bool sorted;  // keep the nearest in order, instead of the first to be met
    size_t count; // unless sorted, of all in range, even beyond the limit
} Query;

ALWAYS_INLINE Key key_of(Neighbour neighbour) {
    uint32_t bits;
    memcpy(&bits, &neighbour.distance_squared, sizeof bits);
    return (Key)((uint64_t)bits << 32 | neighbour.body);
}

ALWAYS_INLINE void insert_sorted(Query *query, Neighbour neighbour) {
    size_t place = query->count;
    query->count += place < query->limit;
    for (; place > 0 && key_of(query->found[place - 1]) > key_of(neighbour); place--)
        if (place < query->limit)
            query->found[place] = query->found[place - 1];
    if (place < query->limit)
        query->found[place] = neighbour;
}

ALWAYS_INLINE double squared_distance(Vec2 a, Vec2 b) {
    return vec2_dot(vec2_sub(a, b), vec2_sub(a, b));
}

ALWAYS_INLINE void scan_run(const Grid *grid, size_t first, size_t end, Query *query) {
    const Vec2 *restrict positions = grid->positions;
    const uint32_t *restrict bodies = grid->bodies;
    bool roomy = !query->sorted && query->count + (end - first) <= query->limit;
    for (size_t i = first; roomy && i < end; i++) {
        // Writing regardless avoids a branch that cannot be predicted.
        double squared = squared_distance(positions[i], query->point);
        query->found[query->count] = (Neighbour){bodies[i], (float)squared};
        query->count += (squared <= query->range * query->range) & (bodies[i] != query->skip);
    }
    for (size_t i = first; !roomy && i < end; i++) {
        double squared = squared_distance(positions[i], query->point);
        Neighbour neighbour = {bodies[i], (float)squared};
        if (!(squared <= query->range * query->range) || neighbour.body == query->skip)
            continue;
        if (query->sorted)
            insert_sorted(query, neighbour);
        else if (query->count++ < query->limit)
            query->found[query->count - 1] = neighbour;
    }
}

ALWAYS_INLINE size_t scan(const Grid *grid, Query query) {
    if (grid->count <= FEW_BODIES) {
        scan_run(grid, 0, grid->count, &query);
        return query.count;
    }
    uint64_t left = column_of(grid, query.point.x - query.range);
    uint64_t width = column_of(grid, query.point.x + query.range) - left + 1;
    uint64_t bottom = row_of(grid, query.point.y - query.range);
    uint64_t height = row_of(grid, query.point.y + query.range) - bottom + 1;
    left &= grid->columns - 1;
    uint64_t right = left + (width < grid->columns ? width : grid->columns);
    for (uint64_t row = 0; row < height && row < grid->rows; row++) {
        const uint32_t *starts = grid->starts + ((bottom + row) & (grid->rows - 1)) * grid->columns;
        scan_run(grid, starts[left], starts[right < grid->columns ? right : grid->columns], &query);
        if (right > grid->columns)
            scan_run(grid, starts[0], starts[right - grid->columns], &query);
    }
    return query.count;
}

// Sorts by counting, for each candidate, those before it: quadratic, but without branches.
ALWAYS_INLINE size_t keep_nearest(const Neighbour *candidates, size_t count, Neighbour *found,
                                  size_t limit) {
    enum { LANES = sizeof(Keys) / sizeof(Key), BLOCK = 4 * LANES };
    Key keys[CANDIDATES], ranks[CANDIDATES];
    for (size_t i = 0; i < count; i++)
        keys[i] = key_of(candidates[i]);
    for (size_t first = 0; first < count; first += BLOCK) {
        // Lanes past the count hold leftovers, whose ranks are never read.
        Keys own[4], before[4] = {0};
        memcpy(own, keys + first, sizeof own);
        for (size_t other = 0; other < count; other++)
#pragma GCC unroll 4
            for (size_t part = 0; part < 4; part++)
                before[part] -= own[part] > keys[other]; // true is -1
        memcpy(ranks + first, before, sizeof before);
    }
    Neighbour spare;
    for (size_t i = 0; i < count; i++)
        *((size_t)ranks[i] < limit ? &found[ranks[i]] : &spare) = candidates[i];
    return count < limit ? count : limit;
}

// Starts with a circle that should hold a few more than are wanted, and widens it if it does not.
VECTORISED static size_t find_nearest(const Grid *grid, Vec2 point, double range, uint32_t skip,
                                      Neighbour *found, size_t limit) {
    Neighbour candidates[CANDIDATES];
    double reach = grid->count <= FEW_BODIES ? range : sqrt(0.45 * (double)limit / grid->density);
    for (int widenings = 0;; widenings++) {
        reach = widenings < 8 ? lesser(reach, range) : range;
        size_t count = scan(grid, (Query){point, reach, skip, candidates, CANDIDATES, false, 0});
        if (count < limit && reach < range)
            reach *= 1.4;
        else if (count <= CANDIDATES)
            return keep_nearest(candidates, count, found, limit);
        else
            return scan(grid, (Query){point, reach, skip, found, limit, true, 0});
    }
}

size_t grid_nearest(const Grid *grid, Vec2 point, double range, uint32_t skip, Neighbour *found,
                    size_t limit) {
    return limit > 0 ? find_nearest(grid, point, range, skip, found, limit) : 0;
}

size_t grid_within(const Grid *grid, Vec2 point, double range, uint32_t skip, Neighbour *found,
                   size_t limit) {
    size_t count = scan(grid, (Query){point, range, skip, found, limit, false, 0});
    return count <= limit ? count : grid_nearest(grid, point, range, skip, found, limit);
}
