// A crowd waits on one side of a wall with one door, and is bound for the other side.
#include "env/scenario/built_in/layout.h"

typedef struct {
    Box room, waiting, goals; // the waiting area is square
    double door, thickness;   // of the wall, which stands at x = 0
    size_t fewest_abreast;
    double least_apart;
} Bottleneck;

// People take random cells of a lattice that is as coarse as their number allows.
static bool lay_out(Layout *layout, Bottleneck plan, Error *error) {
    size_t abreast =
        (size_t)greater(ceil(sqrt((double)layout->count)), (double)plan.fewest_abreast);
    double side = plan.waiting.max.x - plan.waiting.min.x;
    layout->scale = greater((double)abreast * plan.least_apart / side, 1);
    Box room = layout_scaled(layout, plan.room), waiting = layout_scaled(layout, plan.waiting);
    double pitch = side * layout->scale / (double)abreast;
    double untidiness = greater(lesser(pitch - plan.least_apart, pitch / 4) / 2, 0);
    for (size_t cell = 0, placed = 0; placed < layout->count; cell++) {
        if (random_below(&layout->random, abreast * abreast - cell) >= layout->count - placed)
            continue;
        size_t row = cell / abreast, file = cell % abreast;
        Vec2 spot = {(double)row + 0.5, (double)file + 0.5};
        Journey *journey = &layout->people[placed++].journey;
        journey->start = layout_near(layout, vec2_add_scaled(waiting.min, spot, pitch), untidiness);
        journey->goal = layout_point_in(layout, layout_scaled(layout, plan.goals));
    }
    double jamb = plan.door * layout->scale / 2, face = plan.thickness / 2;
    layout_add_box(layout, (Box){{-face, room.min.y}, {face, -jamb}});
    layout_add_box(layout, (Box){{-face, jamb}, {face, room.max.y}});
    return layout_enclose_box(layout, room, error);
}

bool lay_out_bottleneck(Layout *layout, Error *error) {
    return lay_out(layout,
                   (Bottleneck){.room = {{-10.5, -5.2}, {7, 5.2}},
                                .waiting = {{-10.3, -5}, {-0.3, 5}},
                                .goals = {{4, -2}, {5, 2}},
                                .door = 2,
                                .thickness = 0.3,
                                .fewest_abreast = 10,
                                .least_apart = 0.55},
                   error);
}

bool lay_out_bottleneck_small(Layout *layout, Error *error) {
    return lay_out(layout,
                   (Bottleneck){.room = {{-10, -5}, {10, 5}},
                                .waiting = {{-7.3, -2.4}, {-2.5, 2.4}},
                                .goals = {{4, -3}, {7, 3}},
                                .door = 1.4,
                                .thickness = 1,
                                .fewest_abreast = 3,
                                .least_apart = 0.6},
                   error);
}
