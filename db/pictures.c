#include "db/pictures.h"

#include "db/statement.h"

bool store_find_picture(Store *store, const char *name, GroundPicture *picture, Error *error) {
    *picture = (GroundPicture){0};
    Statement query = statement_begin(
        store,
        "SELECT ground_png, x_min, y_min, x_max, y_max FROM pictures JOIN datasets ON id = "
        "dataset_id WHERE name = ?1 OR name = (SELECT origin FROM datasets WHERE name = ?1) "
        "ORDER BY name = ?1 DESC",
        error);
    bind_text(&query, name);
    if (statement_next(&query)) {
        column_bytes(&query, 0, &picture->png);
        picture->bounds = (Box){{column_number(&query, 1), column_number(&query, 2)},
                                {column_number(&query, 3), column_number(&query, 4)}};
    }
    if (statement_end(&query))
        return true;
    bytes_free(&picture->png);
    return false;
}

bool store_put_picture(Store *store, const Dataset *dataset, const Bytes *image,
                       const char *homography, const GroundPicture *picture, Error *error) {
    Statement put = statement_begin(
        store, "INSERT OR REPLACE INTO pictures VALUES (?, ?, ?, ?, ?, ?, ?, ?)", error);
    bind_integer(&put, dataset->id);
    bind_blob(&put, image->data, image->size);
    bind_text(&put, homography);
    bind_blob(&put, picture->png.data, picture->png.size);
    bind_number(&put, picture->bounds.min.x);
    bind_number(&put, picture->bounds.min.y);
    bind_number(&put, picture->bounds.max.x);
    bind_number(&put, picture->bounds.max.y);
    statement_run(&put);
    return statement_end(&put);
}

bool store_put_calibration(Store *store, const Dataset *dataset, const char *homography,
                           const Vec2 *origin, Error *error) {
    Statement put = statement_begin(
        store, "UPDATE datasets SET homography = ?, longitude = ?, latitude = ? WHERE id = ?",
        error);
    bind_text(&put, homography);
    bind_number(&put, origin ? origin->x : NAN);
    bind_number(&put, origin ? origin->y : NAN);
    bind_integer(&put, dataset->id);
    statement_run(&put);
    return statement_end(&put);
}
