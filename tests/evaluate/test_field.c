#include "core/random.h"
#include "evaluate/field/quantities.h"
#include "tests/support/support.h"

static const char ROOM[] = "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))";
static const char MIDDLE[] = "POLYGON((4 4, 6 4, 6 6, 4 6, 4 4))";

static void add_walk(Recording *recording, Sample from, Sample to) {
    Error error;
    assert_ok(recording_add_track(recording, "someone", &error), error);
    Track *track = &recording->tracks[recording->count - 1];
    assert_ok(track_append(track, from, &error) && track_append(track, to, &error), error);
}

// For one second, at `speed` along x.
static void add_person(Recording *recording, Vec2 at, double speed) {
    add_walk(recording, (Sample){0, at}, (Sample){1, {at.x + speed, at.y}});
}

static FieldSetup setup_for(FieldMethod method, const char *area, double rate) {
    FieldSetup setup = field_defaults(rate);
    setup.method = method;
    setup.area = area;
    setup.walkable = ROOM;
    return setup;
}

static Field measured(const Recording *recording, FieldSetup setup) {
    Error error;
    Field field;
    assert_ok(field_measure(recording, &setup, &field, &error), error);
    return field;
}

static FieldRow first_row(const Recording *recording, FieldSetup setup) {
    setup.last_frame = 0;
    Field field = measured(recording, setup);
    FieldRow row = field.rows[0];
    field_free(&field);
    return row;
}

START_TEST(frames_between_samples_are_full_and_an_empty_area_has_no_speed) {
    Recording recording = {0};
    add_walk(&recording, (Sample){2, {1, 5}}, (Sample){6, {9, 5}});
    FieldSetup setup = setup_for(FIELD_CLASSIC, MIDDLE, 10);
    setup.line = "LINESTRING(5 0, 5 10)";
    Field field = measured(&recording, setup);
    ck_assert_uint_eq(field.row_count, 41);
    for (const FieldRow *row = field.rows; row < field.rows + field.row_count; row++) {
        bool inside = row->frame > 35 && row->frame < 45; // on the edge is outside
        ck_assert_double_eq(row->density, inside ? 0.25 : 0);
        ck_assert(inside ? fabs(row->speed - 2) < 1e-9 : isnan(row->speed));
        ck_assert_uint_eq(row->crossed, row->frame > 40); // on the line is not across
    }
    ck_assert(!field.crossings[0].leftward);
    field_free(&field);
    recording_free(&recording);
}
END_TEST

START_TEST(a_steady_stream_has_its_flow) {
    Recording recording = {0};
    for (int i = 0; i < 60; i++)
        add_walk(&recording, (Sample){i / 2.0, {1, 5}}, (Sample){i / 2.0 + 8, {9, 5}});
    FieldSetup setup = setup_for(FIELD_CLASSIC, NULL, 10);
    setup.line = "LINESTRING(5.05 4, 5.05 6)";
    Field field = measured(&recording, setup);
    ck_assert_uint_eq(field.crossing_count, 60);
    ck_assert_double_eq_tol(field.rows[200].flow, 2, 1e-9);
    ck_assert_double_eq_tol(field.rows[200].line_speed, 1, 1e-9);
    ck_assert(isnan(field.rows[10].flow));
    field_free(&field);
    recording_free(&recording);
}
END_TEST

START_TEST(one_cell_is_the_room_or_the_cutoff_and_is_shared_on_one_spot) {
    Recording recording = {0};
    FieldSetup setup = setup_for(FIELD_VORONOI, MIDDLE, 1);
    add_person(&recording, (Vec2){5, 5}, 1);
    ck_assert_double_eq_tol(first_row(&recording, setup).density, 0.01, 1e-9);
    add_person(&recording, (Vec2){5, 5}, 2);
    ck_assert_double_eq_tol(first_row(&recording, setup).density, 0.02, 1e-9);
    ck_assert_double_eq_tol(first_row(&recording, setup).speed, 1.5, 1e-9);
    setup.cutoff = 0.5;
    ck_assert_double_eq_tol(first_row(&recording, setup).density, 0.5, 1e-9);
    ck_assert_double_eq_tol(first_row(&recording, setup).covered, 3 * 0.5 * 0.5 / 4, 1e-9);
    recording_free(&recording);
}
END_TEST

START_TEST(a_cell_ends_at_a_wall_and_a_person_in_it_is_reported) {
    Recording recording = {0};
    add_person(&recording, (Vec2){5, 5}, 0);
    add_walk(&recording, (Sample){0, {7.5, 5}}, (Sample){1, {8.5, 5}});
    FieldSetup setup = setup_for(FIELD_VORONOI, MIDDLE, 10);
    setup.obstacles = "POLYGON((7 -1, 8 -1, 8 11, 7 11, 7 -1))";
    Field field = measured(&recording, setup);
    ck_assert_double_eq_tol(field.rows[0].density, 1 / 70.0, 1e-9);
    ck_assert_uint_eq(field.stray_count, 1);
    ck_assert_uint_eq(field.strays[0].track, 1);
    ck_assert_int_eq(field.strays[0].last_frame, 4);
    field_free(&field);
    recording_free(&recording);
}
END_TEST

// Four people on a circle are the hard case for a Voronoi diagram, and a lattice is nothing else.
START_TEST(a_turned_lattice_far_away_has_its_density) {
    Random random = random_stream(1, "test", 0);
    for (int trial = 0; trial < 20; trial++) {
        Recording recording = {0};
        Vec2 forward = vec2_from_angle(trial ? random_uniform(&random) : 0);
        for (int x = -8; x <= 8; x++)
            for (int y = -8; y <= 8; y++)
                add_person(
                    &recording,
                    vec2_add((Vec2){5e6, 5e6}, vec2_from_frame((Vec2){x / 2.0, y / 2.0}, forward)),
                    1);
        FieldSetup setup = setup_for(
            FIELD_VORONOI,
            "POLYGON((4999999 4999999, 5000001.3 4999999, 5000000 5000001, 4999999 4999999))", 1);
        setup.walkable = NULL;
        setup.cutoff = trial % 2 ? 0.38 : 0;
        FieldRow row = first_row(&recording, setup);
        ck_assert_double_eq_tol(row.density, 4, 1e-3);
        ck_assert_double_eq_tol(row.speed, 1, 1e-6);
        recording_free(&recording);
    }
}
END_TEST

START_TEST(an_area_along_slanted_walls_holds_everyone) {
    Random random = random_stream(4, "test", 0);
    Recording recording = {0};
    Error error;
    for (int person = 0; person < 6; person++) {
        assert_ok(recording_add_track(&recording, "someone", &error), error);
        for (int frame = 0; frame < 1500; frame++) {
            Vec2 at = {random_between(&random, -4, 4), random_between(&random, -4, 4)};
            ck_assert(track_append(&recording.tracks[person], (Sample){frame, at}, &error));
        }
    }
    FieldSetup setup = setup_for(FIELD_VORONOI, "POLYGON((-5 -5, 5 -5, 6 5, -5 5, -5 -5))", 1);
    setup.walkable = setup.area;
    Field field = measured(&recording, setup);
    for (size_t i = 0; i < field.row_count; i++)
        ck_assert_double_eq_tol(field.rows[i].density * field.area_size, 6, 1e-5);
    field_free(&field);
    recording_free(&recording);
}
END_TEST

// The Voronoi density in MIDDLE, by giving each point of a fine grid to the nearest person.
static double density_by_counting(const Recording *recording) {
    enum { SIDE = 200 };
    double all[200] = {0}, inside[200] = {0}, people = 0;
    for (int x = 0; x < SIDE; x++) {
        for (int y = 0; y < SIDE; y++) {
            Vec2 at = {(x + 0.5) * 10 / SIDE, (y + 0.5) * 10 / SIDE};
            size_t nearest = 0;
            double least = INFINITY;
            for (size_t i = 0; i < recording->count; i++) {
                double distance = vec2_distance(at, recording->tracks[i].samples[0].at);
                nearest = distance < least ? i : nearest;
                least = lesser(least, distance);
            }
            all[nearest]++;
            inside[nearest] += fabs(at.x - 5) < 1 && fabs(at.y - 5) < 1;
        }
    }
    for (size_t i = 0; i < recording->count; i++)
        people += inside[i] ? inside[i] / all[i] : 0;
    return people / 4;
}

START_TEST(cells_near_the_area_do_not_miss_distant_neighbours) {
    Random random = random_stream(2, "test", 0);
    for (int trial = 0; trial < 4; trial++) {
        Recording recording = {0};
        for (int i = 0; i < 3 * trial * trial; i++)
            add_person(&recording,
                       (Vec2){random_between(&random, 1, 9), random_between(&random, 1, 9)}, 0);
        for (int i = 0; i < 110; i++)
            add_person(&recording,
                       (Vec2){random_between(&random, 0, 0.9), random_between(&random, 0, 10)}, 0);
        double expected = density_by_counting(&recording);
        ck_assert_double_eq_tol(first_row(&recording, setup_for(FIELD_VORONOI, MIDDLE, 1)).density,
                                expected, 0.02 * expected);
        recording_free(&recording);
    }
}
END_TEST

START_TEST(maps_hold_everyone_and_do_not_depend_on_threads) {
    Random random = random_stream(3, "test", 0);
    Recording recording = {0};
    for (int i = 0; i < 8; i++)
        add_person(&recording, (Vec2){1 + i, i % 2 ? 0.5 + random_uniform(&random) : 9.5}, 1.25);
    add_person(&recording, (Vec2){0.5, 5}, 1.25);
    for (FieldMethod method = FIELD_CLASSIC; method <= FIELD_VORONOI; method++) {
        FieldSetup setup = setup_for(method, MIDDLE, 20);
        setup.maps = true;
        Field one = measured(&recording, setup);
        setup.threads = 3;
        Field three = measured(&recording, setup);
        size_t cells = one.maps.columns * one.maps.rows;
        double people = 0, worst_speed = 0;
        for (size_t i = 0; i < cells; i++) {
            people += fmax(one.maps.density[i], 0) * one.maps.cell * one.maps.cell;
            worst_speed = fmax(worst_speed, fabs(one.maps.speed[i] - 1.25));
        }
        ck_assert_double_eq_tol(people, 9, 0.1);
        ck_assert_double_lt(worst_speed, 1e-9);
        ck_assert_mem_eq(one.maps.density, three.maps.density, cells * sizeof(double));
        ck_assert_double_eq(one.rows[20].density, three.rows[20].density);
        field_free(&one);
        field_free(&three);
    }
    recording_free(&recording);
}
END_TEST

START_TEST(years_with_nobody_cost_nothing_and_an_endless_track_is_refused) {
    Recording recording = {0};
    add_person(&recording, (Vec2){5, 5}, 0);
    add_walk(&recording, (Sample){1e9, {5, 5}}, (Sample){1e9 + 1, {5, 5}});
    FieldSetup setup = setup_for(FIELD_CLASSIC, MIDDLE, 0);
    Field field = measured(&recording, setup);
    ck_assert_uint_eq(field.row_count, 2 * 26);
    ck_assert_int_eq(field.rows[26].frame, 25000000000);
    field_free(&field);
    add_walk(&recording, (Sample){0, {5, 5}}, (Sample){1e9, {5, 5}});
    Error error;
    ck_assert(!field_measure(&recording, &setup, &field, &error));
    assert_contains(error.message, "--first-frame");
    recording_free(&recording);
}
END_TEST

START_TEST(weidmanns_flow_peaks_where_he_says) {
    ck_assert_double_eq_tol(1.75 * weidmann_speed(1.75), 1.225, 1e-3);
    ck_assert_double_eq(weidmann_speed(0), 1.34);
    ck_assert_double_eq(weidmann_speed(6), 0);
}
END_TEST

Suite *field_suite(void) {
    return SUITE_OF(
        "field", frames_between_samples_are_full_and_an_empty_area_has_no_speed,
        a_steady_stream_has_its_flow, one_cell_is_the_room_or_the_cutoff_and_is_shared_on_one_spot,
        a_cell_ends_at_a_wall_and_a_person_in_it_is_reported,
        a_turned_lattice_far_away_has_its_density, an_area_along_slanted_walls_holds_everyone,
        cells_near_the_area_do_not_miss_distant_neighbours,
        maps_hold_everyone_and_do_not_depend_on_threads,
        years_with_nobody_cost_nothing_and_an_endless_track_is_refused,
        weidmanns_flow_peaks_where_he_says);
}
