#include "db/places.h"

#include "db/statement.h"

bool store_find_place(Store *store, const char *name, char **scenario, Error *error) {
    Statement select = statement_begin(store, "SELECT scenario FROM places WHERE name = ?", error);
    bind_text(&select, name);
    if (statement_next(&select))
        column_copy(&select, 0, scenario);
    return statement_end(&select);
}

bool store_put_place(Store *store, const StoredPlace *place, Error *error) {
    Statement put = statement_begin(store,
                                    "INSERT OR REPLACE INTO places (name, dataset, people, "
                                    "seconds, scenario, run_id) VALUES (?, ?, ?, ?, ?, ?)",
                                    error);
    bind_text(&put, place->name);
    bind_text(&put, place->dataset);
    bind_integer(&put, (int64_t)place->people);
    bind_number(&put, place->seconds);
    bind_text(&put, place->scenario);
    bind_integer(&put, store->run_id);
    statement_run(&put);
    return statement_end(&put);
}
