#include "evaluate/field/quantities.h"

#include <stdio.h>

// Nine decimals keep rounding errors out of the tables.
static void add_measure(Quantities *list, const char *name, const char *unit, double value) {
    list->items[list->count++] = (Quantity){name, unit, round(value * 1e9) / 1e9, false};
}

static void add_count(Quantities *list, const char *name, double value) {
    list->items[list->count++] = (Quantity){name, NULL, value, true};
}

Quantities field_row_quantities(const FieldSetup *setup, const FieldRow *row) {
    Quantities list = {0};
    add_count(&list, "frame", (double)row->frame);
    add_measure(&list, "time", "s", (double)row->frame / setup->rate);
    if (setup->area) {
        add_count(&list, "people", (double)row->people);
        add_measure(&list, "density", "1/m²", row->density);
        add_measure(&list, "speed", "m/s", row->speed);
        add_measure(&list, "specific_flow", "1/(m s)",
                    row->density == 0 ? 0 : row->density * row->speed);
    }
    if (setup->area && setup->method == FIELD_VORONOI)
        add_measure(&list, "covered", NULL, row->covered);
    if (setup->line) {
        add_count(&list, "crossed", (double)row->crossed);
        add_measure(&list, "flow", "1/s", row->flow);
        add_measure(&list, "line_speed", "m/s", row->line_speed);
    }
    return list;
}

static void summarise_area(const Field *field, Quantities *list) {
    double densities = 0, densest = 0, speeds = 0, with_speed = 0;
    for (const FieldRow *row = field->rows; row < field->rows + field->row_count; row++) {
        densities += row->density;
        densest = greater(densest, row->density);
        speeds += isnan(row->speed) ? 0 : row->speed;
        with_speed += !isnan(row->speed);
    }
    add_measure(list, "area", "m²", field->area_size);
    add_measure(list, "mean_density", "1/m²", densities / (double)field->row_count);
    add_measure(list, "max_density", "1/m²", densest);
    add_measure(list, "mean_speed", "m/s", with_speed > 0 ? speeds / with_speed : NAN);
}

// The mean flow is the inverse of the mean time between two crossings.
static void summarise_line(const FieldSetup *setup, const Field *field, Quantities *list) {
    size_t count = field->crossing_count;
    double leftward = 0;
    for (size_t i = 0; i < count; i++)
        leftward += field->crossings[i].leftward;
    int64_t frames = count ? field->crossings[count - 1].frame - field->crossings[0].frame : 0;
    double flow = frames > 0 ? (double)(count - 1) * setup->rate / (double)frames : NAN;
    add_measure(list, "line_length", "m", field->line_length);
    add_count(list, "crossed", (double)count);
    add_count(list, "crossed_leftward", leftward);
    add_measure(list, "mean_flow", "1/s", flow);
    add_measure(list, "mean_flow_per_metre", "1/(m s)", flow / field->line_length);
}

Quantities field_summary(const FieldSetup *setup, const Field *field) {
    Quantities list = {0};
    add_count(&list, "first_frame", (double)field->rows[0].frame);
    add_count(&list, "last_frame", (double)field->rows[field->row_count - 1].frame);
    add_measure(&list, "fps", "1/s", setup->rate);
    add_count(&list, "frame_step", (double)setup->frame_step);
    if (setup->area)
        summarise_area(field, &list);
    if (setup->line)
        summarise_line(setup, field, &list);
    add_count(&list, "people_outside", (double)field_stray_people(field));
    return list;
}

Heading quantity_heading(const Quantity *quantity) {
    Heading heading;
    if (quantity->unit)
        snprintf(heading.text, sizeof heading.text, "%s (%s)", quantity->name, quantity->unit);
    else
        snprintf(heading.text, sizeof heading.text, "%s", quantity->name);
    return heading;
}

size_t field_stray_people(const Field *field) {
    size_t count = 0;
    for (size_t i = 0; i < field->stray_count; i++)
        count += i == 0 || field->strays[i].track != field->strays[i - 1].track;
    return count;
}

double weidmann_speed(double density) {
    const double free_speed = 1.34, gamma = 1.913;
    if (density <= 0)
        return free_speed;
    return greater(free_speed * (1 - exp(-gamma * (1 / density - 1 / WEIDMANN_JAM_DENSITY))), 0);
}
