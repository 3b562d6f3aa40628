// People on one circle, each bound for the opposite point, with noise at both ends.
#include "env/scenario/built_in/layout.h"

static const double NOISE = 0.25, LEAST_ARC = 1.4;
static const double RADIUS = 6, WIDE_RADIUS = 15;

// Returns the radius.
static double stand_in_circle(Layout *layout, double usual_radius) {
    double count = (double)layout->count, phase = random_uniform(&layout->random);
    double radius = greater(usual_radius * layout->scale, count * LEAST_ARC / (2 * M_PI));
    for (size_t i = 0; i < layout->count; i++) {
        Vec2 spot = vec2_scale(vec2_from_angle(2 * M_PI * ((double)i + phase) / count), radius);
        layout->people[i].journey.start = layout_near(layout, spot, NOISE);
        layout->people[i].journey.goal = layout_near(layout, vec2_scale(spot, -1), NOISE);
    }
    layout->scenario->patience = USUAL_PATIENCE * radius / usual_radius;
    return radius;
}

bool lay_out_circle(Layout *layout, Error *error) {
    (void)error;
    stand_in_circle(layout, RADIUS);
    return true;
}

bool lay_out_circle_wide(Layout *layout, Error *error) {
    (void)error;
    stand_in_circle(layout, WIDE_RADIUS);
    return true;
}

bool lay_out_circle_obstacles(Layout *layout, Error *error) {
    (void)error;
    double half = stand_in_circle(layout, RADIUS) * M_SQRT1_2;
    layout_scatter(layout, (Scatter){box_around((Vec2){0, 0}, half, half),
                                     layout_some(layout, 4, 8), .size = {0.5, 1}, .round = true,
                                     .gap = 1.2, .from_starts = 1, .from_goals = 1});
    return true;
}
