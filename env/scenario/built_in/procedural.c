// HOP-RL's training ground: a walled square of 1 m cells, some of them blocked.
#include "core/memory.h"
#include "env/scenario/built_in/layout.h"

static const double SIDE = 20, BLOCKED_SHARE = 0.1, UNTIDINESS = 0.15;

typedef struct {
    size_t side;
    bool *closed;   // [side * side]: blocked, or already listed
    uint32_t *open; // the cells that can be walked to from the first of them
    size_t open_count;
} Cells;

static Vec2 centre_of(const Cells *cells, size_t cell) {
    size_t row = cell / cells->side, column = cell % cells->side;
    double middle = (double)(cells->side - 1) / 2;
    return (Vec2){(double)column - middle, (double)row - middle};
}

static void block_some(Layout *layout, Cells *cells) {
    size_t count = cells->side * cells->side;
    double share = lesser(BLOCKED_SHARE, MOST_OBSTACLES / (double)count);
    layout->obstacle_count = 0;
    for (size_t cell = 0; cell < count; cell++) {
        cells->closed[cell] =
            random_uniform(&layout->random) < share && layout->obstacle_count < MOST_OBSTACLES;
        if (cells->closed[cell])
            layout_add_box(layout, box_around(centre_of(cells, cell), 0.5, 0.5));
    }
}

static void visit(Cells *cells, bool exists, size_t cell) {
    if (!exists || cells->closed[cell])
        return;
    cells->closed[cell] = true;
    cells->open[cells->open_count++] = (uint32_t)cell;
}

static void flood(Cells *cells, size_t first) {
    size_t side = cells->side;
    cells->open_count = 0;
    visit(cells, true, first);
    for (size_t next = 0; next < cells->open_count; next++) {
        size_t cell = cells->open[next];
        visit(cells, cell % side > 0, cell - 1);
        visit(cells, cell % side + 1 < side, cell + 1);
        visit(cells, cell >= side, cell - side);
        visit(cells, cell / side + 1 < side, cell + side);
    }
}

// Every start and every goal has a cell to itself, in one connected part of the square.
bool lay_out_procedural(Layout *layout, Error *error) {
    Cells cells = {.side = (size_t)ceil(SIDE * layout->scale)};
    size_t count = cells.side * cells.side;
    bool ok = ALLOCATE(cells.closed, count, error) && ALLOCATE(cells.open, count, error);
    while (ok && cells.open_count < count * 2 / 3) {
        block_some(layout, &cells);
        flood(&cells, random_below(&layout->random, count));
    }
    if (ok)
        random_shuffle(&layout->random, cells.open, cells.open_count);
    for (size_t i = 0; ok && i < layout->count; i++) {
        Journey *journey = &layout->people[i].journey;
        journey->start = layout_near(layout, centre_of(&cells, cells.open[2 * i]), UNTIDINESS);
        journey->goal = layout_near(layout, centre_of(&cells, cells.open[2 * i + 1]), UNTIDINESS);
    }
    free(cells.closed);
    free(cells.open);
    double half = (double)cells.side / 2;
    return ok && layout_enclose_box(layout, box_around((Vec2){0, 0}, half, half), error);
}
