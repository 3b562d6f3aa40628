#include "db/path_measures.h"

#include "core/memory.h"
#include "db/statement.h"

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
