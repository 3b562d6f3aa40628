// Groups that walk the length of a corridor, or of two that cross at a right angle.
#include "core/memory.h"
#include "env/scenario/built_in/layout.h"

static const double END_MARGIN = 0.5; // from the last row to the wall behind it

typedef struct {
    double length, width;
    size_t groups, quarters_apart;
    size_t abreast;
    double pitch, untidiness; // of the lattice that people start and end on
} Corridors;

static bool enclose_cross(Layout *layout, double half_length, double half_width, Error *error) {
    const Vec2 arm[] = {
        {half_length, -half_width}, {half_length, half_width}, {half_width, half_width}};
    Vec2 corners[4 * COUNT_OF(arm)];
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        corners[i] = quarter_turns(arm[i % COUNT_OF(arm)], i / COUNT_OF(arm));
    return layout_enclose(layout, corners, COUNT_OF(corners), error);
}

// Each group keeps its formation: its front row is bound for the far end.
static bool lay_out(Layout *layout, Corridors plan, Error *error) {
    // Growing by whole files keeps the groups out of the junction.
    size_t abreast = (size_t)ceil((double)plan.abreast * layout->scale);
    double scale = (double)abreast / (double)plan.abreast;
    double half_length = plan.length * scale / 2, half_width = plan.width * scale / 2;
    size_t last_row = (layout->count - 1) / plan.groups / abreast;
    double way = 2 * (half_length - END_MARGIN) - (double)last_row * plan.pitch;
    for (size_t i = 0; i < layout->count; i++) {
        size_t row = i / plan.groups / abreast, file = i / plan.groups % abreast;
        size_t turns = i % plan.groups * plan.quarters_apart;
        Vec2 from = {END_MARGIN - half_length + (double)row * plan.pitch,
                     ((double)file - (double)(abreast - 1) / 2) * plan.pitch};
        Vec2 to = {from.x + way, from.y};
        Journey *journey = &layout->people[i].journey;
        journey->start = quarter_turns(layout_near(layout, from, plan.untidiness), turns);
        journey->goal = quarter_turns(layout_near(layout, to, plan.untidiness), turns);
    }
    return plan.quarters_apart == 1
               ? enclose_cross(layout, half_length, half_width, error)
               : layout_enclose_box(layout, box_around((Vec2){0, 0}, half_length, half_width),
                                    error);
}

bool lay_out_corridor(Layout *layout, Error *error) {
    return lay_out(layout,
                   (Corridors){20, 4, .groups = 2, .quarters_apart = 2, .abreast = 4, .pitch = 0.95,
                               .untidiness = 0.17},
                   error);
}

bool lay_out_crossway(Layout *layout, Error *error) {
    return lay_out(layout,
                   (Corridors){20, 4, .groups = 2, .quarters_apart = 1, .abreast = 4, .pitch = 0.95,
                               .untidiness = 0.17},
                   error);
}

bool lay_out_double_crossway(Layout *layout, Error *error) {
    return lay_out(layout,
                   (Corridors){20, 4, .groups = 2, .quarters_apart = 1, .abreast = 5, .pitch = 0.75,
                               .untidiness = 0.07},
                   error);
}

bool lay_out_four_way(Layout *layout, Error *error) {
    return lay_out(layout,
                   (Corridors){30, 6, .groups = 4, .quarters_apart = 1, .abreast = 5, .pitch = 1.1,
                               .untidiness = 0.2},
                   error);
}
