#include "api/boundary.h"

#include "core/version.h"

#include <stdio.h>
#include <string.h>

enum { LARGEST_OPTIONS = 4096 };
static const double FARTHEST_COORDINATE = 1e9; // m

const char *footfall_version(void) {
    return FOOTFALL_VERSION;
}

footfall_status boundary_fail(footfall_status status, const Error *cause, footfall_error *error) {
    if (error)
        snprintf(error->message, sizeof error->message, "%s", cause->message);
    return status;
}

bool boundary_check_range(const char *name, double value, double least, double most, Error *error) {
    return (value >= least && value <= most) ||
           FAIL(error, "%s is %g; it must be from %.10g to %.10g", name, value, least, most);
}

bool boundary_check_point(const char *name, footfall_vec2 point, Error *error) {
    return (fabs(point.x) <= FARTHEST_COORDINATE && fabs(point.y) <= FARTHEST_COORDINATE) ||
           FAIL(error, "%s is (%g %g); give metres within 1e9", name, point.x, point.y);
}

void boundary_write_defaults(const void *defaults, size_t known_size, void *options, size_t size) {
    if (!options || size < sizeof size)
        return;
    memset(options, 0, size);
    memcpy(options, defaults, size < known_size ? size : known_size);
    memcpy(options, &size, sizeof size);
}

bool boundary_read_options(const void *options, void *known, size_t known_size, Error *error) {
    if (!boundary_check_given("options", options, error))
        return false;
    size_t size = 0;
    memcpy(&size, options, sizeof size);
    if (size <= sizeof size || size > LARGEST_OPTIONS || size % sizeof size != 0)
        return FAIL(error, "options.size is %zu; begin with the struct's defaults function", size);
    for (size_t i = known_size; i < size; i++)
        if (((const unsigned char *)options)[i])
            return FAIL(error, "an option is set that Footfall " FOOTFALL_VERSION
                               " does not have; install a newer library");
    memcpy(known, options, size < known_size ? size : known_size);
    return true;
}
