// The benchmark scenes of Panayiotou, Aristidou and Charalambous (2025).
#include "env/scenario/built_in/layout.h"

// People start on a lattice, each a little off their spot, so that none overlap.
static const double LATTICE = 1, UNTIDINESS = 0.2;

// The index-th spot in square rings, from the outermost inwards.
static Vec2 ring_spot(size_t index, double side) {
    size_t spots = (size_t)(side / LATTICE);
    for (; index >= 4 * spots && spots > 2; spots -= 2)
        index -= 4 * spots;
    size_t along = index / 4;
    double half = (double)spots * LATTICE / 2;
    return quarter_turns((Vec2){-half, (double)along * LATTICE - half}, index);
}

// From the edge of a square to a point on one of its other three sides.
bool lay_out_infinite(Layout *layout, Error *error) {
    (void)error;
    Random *random = &layout->random;
    double side = 20 * layout->scale;
    size_t spots = (size_t)(80 * layout->scale * layout->scale);
    for (size_t spot = 0, placed = 0; placed < layout->count; spot++) {
        if (random_below(random, spots - spot) >= layout->count - placed)
            continue;
        Journey *journey = &layout->people[placed++].journey;
        journey->start = layout_near(layout, ring_spot(spot, side), UNTIDINESS);
        Vec2 goal = {-side / 2, random_between(random, -side / 2, side / 2)};
        journey->goal = quarter_turns(goal, spot + 1 + random_below(random, 3));
    }
    return true;
}

// Blocks of people at the ends of some arms, each bound for the far end of the opposite arm.
static void lay_out_blocks(Layout *layout, size_t arms, Vec2 size) {
    size = vec2_scale(size, layout->scale);
    size_t abreast = (size_t)(size.y / LATTICE);
    for (size_t i = 0; i < layout->count; i++) {
        size_t row = i / arms / abreast, column = i / arms % abreast, turns = i % arms * (4 / arms);
        Vec2 spot = {(double)row * LATTICE - size.x / 2,
                     ((double)column - (double)(abreast - 1) / 2) * LATTICE};
        Journey *journey = &layout->people[i].journey;
        journey->start = quarter_turns(layout_near(layout, spot, UNTIDINESS), turns);
        journey->goal =
            quarter_turns(layout_near(layout, (Vec2){size.x / 2, spot.y}, UNTIDINESS), turns);
    }
}

bool lay_out_hallway(Layout *layout, Error *error) {
    lay_out_blocks(layout, 2, (Vec2){28, 10});
    return layout_enclose_box(layout, layout_scaled(layout, (Box){{-15, -7.5}, {15, 7.5}}), error);
}

bool lay_out_crossing(Layout *layout, Error *error) {
    (void)error;
    lay_out_blocks(layout, 4, (Vec2){30, 5});
    return true;
}

// Evenly round a circle, or round several when one cannot hold everyone, each bound for the
// opposite point.
bool lay_out_circular(Layout *layout, Error *error) {
    (void)error;
    for (size_t ring = 0, placed = 0; placed < layout->count; ring++) {
        double radius = 10 * layout->scale - (double)ring * LATTICE;
        double phase = random_uniform(&layout->random);
        size_t on_ring =
            (size_t)lesser(2 * M_PI * radius / LATTICE, (double)(layout->count - placed));
        for (size_t i = 0; i < on_ring; i++) {
            Journey *journey = &layout->people[placed++].journey;
            double angle = 2 * M_PI * ((double)i + phase) / (double)on_ring;
            journey->start = vec2_scale(vec2_from_angle(angle), radius);
            journey->goal = vec2_scale(journey->start, -1);
        }
    }
    return true;
}
