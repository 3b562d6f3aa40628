#include "db/evaluations.h"

#include "core/memory.h"
#include "db/statement.h"

#include <math.h>

bool store_put_evaluation(Store *store, const Dataset *real, const Dataset *other, json_t *numbers,
                          Error *error) {
    Statement insert =
        statement_begin(store, "INSERT OR REPLACE INTO evaluations VALUES (?, ?, ?, ?, ?)", error);
    const char *measure = NULL;
    json_t *value = NULL;
    json_object_foreach (numbers, measure, value) {
        bind_integer(&insert, real->id);
        bind_integer(&insert, other->id);
        bind_text(&insert, measure);
        bind_number(&insert, json_is_number(value) ? json_number_value(value) : NAN);
        bind_integer(&insert, store->run_id);
        statement_run(&insert);
    }
    return statement_end(&insert);
}

bool store_put_diagram(Store *store, const Dataset *dataset, const Diagram *diagram, Error *error) {
    Statement clear =
        statement_begin(store, "DELETE FROM diagram_points WHERE dataset_id = ?", error);
    bind_integer(&clear, dataset->id);
    statement_run(&clear);
    if (!statement_end(&clear))
        return false;
    Statement insert =
        statement_begin(store, "INSERT INTO diagram_points VALUES (?, ?, ?, ?)", error);
    for (size_t i = 0; i < diagram->count; i++) {
        bind_integer(&insert, dataset->id);
        bind_number(&insert, diagram->points[i].t);
        bind_number(&insert, diagram->points[i].density);
        bind_number(&insert, diagram->points[i].speed);
        statement_run(&insert);
    }
    return statement_end(&insert);
}

bool store_put_path_measures(Store *store, const Dataset *dataset, double radius,
                             const PathMeasures *measures, size_t count, Error *error) {
    Statement tracks =
        statement_begin(store, "SELECT id FROM tracks WHERE dataset_id = ? ORDER BY id", error);
    Statement insert = statement_begin(
        store, "REPLACE INTO path_measures VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", error);
    bind_integer(&tracks, dataset->id);
    for (size_t i = 0; i < count && statement_next(&tracks); i++) {
        const PathMeasures *one = &measures[i];
        const double sums[] = {
            one->collision_magnitude, one->seconds,        one->distance, one->shortest,
            one->acceleration,        one->kinetic_energy, one->energy,   one->least_energy};
        bind_integer(&insert, column_integer(&tracks, 0));
        bind_number(&insert, radius);
        bind_integer(&insert, one->collisions);
        bind_integer(&insert, one->wall_collisions);
        for (size_t k = 0; k < COUNT_OF(sums); k++)
            bind_number(&insert, sums[k]);
        bind_integer(&insert, store->run_id);
        statement_run(&insert);
    }
    bool ok = statement_end(&insert);
    return statement_end(&tracks) && ok;
}
