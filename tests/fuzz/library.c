// Fuzzes the public API: the input is a series of calls. Coordinates lie on a coarse lattice, so
// that polygons touch and people coincide. Any call may be refused, but must then say why.
#include "core/memory.h"
#include "include/footfall/footfall.h"
#include "tests/fuzz/target.h"

enum { MOST_CALLS = 48, MOST_CORNERS = 8, MOST_POLYGONS = 3, MOST_ROWS = 2 * MOST_CALLS };

static const char SHOP[] = "[stop desk]\narea = POINT(4 4)\nwait = 1\nservers = 1\n"
                           "[goal a]\narea = POINT(0 0)\n[goal b]\narea = LINESTRING(8 0, 8 8)\n"
                           "[errand pay]\nvia = desk\ngoals = a, b\nchoose = quickest\n"
                           "[source]\narea = POINT(1 6)\nvia = desk\ngoals = b\ncount = 2\n";

typedef struct {
    const uint8_t *next, *end;
    footfall_world *world;
    footfall_id ids[MOST_CALLS]; // of agents, bodies and obstacles alike
    size_t made;
    footfall_error error;
} Host;

static unsigned take(Host *host, size_t choices) {
    return host->next < host->end ? (unsigned)(*host->next++ % choices) : 0;
}

static double take_number(Host *host) {
    const double odd[] = {NAN, INFINITY, -1, 1e9, -1e9, 1e-300, 2 + 1e-9, 1e4};
    unsigned byte = take(host, 256);
    return byte < 256 - COUNT_OF(odd) ? byte % 32 * 0.25 : odd[255 - byte];
}

static footfall_vec2 take_point(Host *host) {
    double x = take_number(host);
    return (footfall_vec2){x, take_number(host)};
}

static uint32_t take_corners(Host *host, footfall_vec2 *corners) {
    uint32_t count = take(host, MOST_CORNERS + 1);
    for (uint32_t i = 0; i < count; i++)
        corners[i] = take_point(host);
    return count;
}

static footfall_status set_polygons(Host *host) {
    footfall_vec2 corners[2][MOST_POLYGONS * MOST_CORNERS];
    uint32_t sizes[2][MOST_POLYGONS];
    footfall_polygons sets[2];
    for (size_t set = 0; set < 2; set++) {
        sets[set] = (footfall_polygons){corners[set], sizes[set], take(host, MOST_POLYGONS + 1)};
        for (size_t i = 0, used = 0; i < sets[set].count; i++)
            used += sizes[set][i] = take_corners(host, corners[set] + used);
    }
    return footfall_world_set_polygons(host->world, sets[0].count ? &sets[0] : NULL, &sets[1],
                                       &host->error);
}

static footfall_status add_obstacle(Host *host) {
    footfall_vec2 corners[MOST_CORNERS];
    size_t count = take_corners(host, corners);
    return footfall_obstacle_add(host->world, corners, count, &host->ids[host->made++],
                                 &host->error);
}

static footfall_status add_agent(Host *host) {
    footfall_agent_options person;
    footfall_agent_defaults(&person, sizeof person);
    person.position = take_point(host);
    person.goal = take_point(host);
    person.w_comp = take(host, 5) / 4.0;
    person.group = take(host, 4);
    return footfall_agent_add(host->world, &person, &host->ids[host->made++], &host->error);
}

static footfall_status add_body(Host *host) {
    footfall_body_options body;
    footfall_body_defaults(&body, sizeof body);
    body.position = take_point(host);
    body.velocity = take_point(host);
    body.radius = take_number(host);
    return footfall_body_add(host->world, &body, &host->ids[host->made++], &host->error);
}

static footfall_status set_stops(Host *host, footfall_id agent) {
    footfall_vec2 points[MOST_CORNERS];
    footfall_stop stops[MOST_CORNERS];
    size_t count = take_corners(host, points);
    for (size_t i = 0; i < count; i++)
        stops[i] = (footfall_stop){points[i], take_number(host), 0};
    return footfall_agent_set_stops(host->world, agent, stops, count, &host->error);
}

static footfall_status remove_any(Host *host, footfall_id id) {
    return footfall_agent_remove(host->world, id, NULL) == FOOTFALL_OK ||
                   footfall_body_remove(host->world, id, NULL) == FOOTFALL_OK
               ? FOOTFALL_OK
               : footfall_obstacle_remove(host->world, id, &host->error);
}

static footfall_status make_call(Host *host) {
    footfall_world *world = host->world;
    footfall_error *error = &host->error;
    footfall_id id = host->ids[take(host, host->made + 1)];
    switch (take(host, 14)) {
    case 0:
        return set_polygons(host);
    case 1:
        return add_obstacle(host);
    case 2:
        return add_agent(host);
    case 3:
        return add_body(host);
    case 4:
        return remove_any(host, id);
    case 5:
        return set_stops(host, id);
    case 6:
        return footfall_agent_set_goal(world, id, take_point(host), error);
    case 7:
        return footfall_agent_set_group(world, id, take(host, 4), error);
    case 8:
        return footfall_agent_set_speed(world, id, take_number(host), error);
    case 9:
        return footfall_agent_set_errand(world, id, "pay", error);
    case 10:
        return footfall_agent_move_on(world, id, error);
    default:
        return footfall_world_step(world, take(host, 64) / 50.0, error);
    }
}

static void check_crowd(const footfall_world *world) {
    footfall_vec2 positions[MOST_ROWS], facings[MOST_ROWS];
    size_t count = footfall_read_positions(world, positions, MOST_ROWS);
    assert(footfall_read_facings(world, facings, MOST_ROWS) == count);
    for (size_t i = 0; i < count; i++)
        assert(isfinite(positions[i].x + positions[i].y) &&
               fabs(hypot(facings[i].x, facings[i].y) - 1) < 1e-6);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const NAMES[] = {"orca", "lifelike", "social-force"};
    static footfall_model *models[COUNT_OF(NAMES)];
    Host host = {.next = data, .end = data + size};
    unsigned chosen = take(&host, COUNT_OF(NAMES));
    if (!models[chosen])
        footfall_model_load(NAMES[chosen], &models[chosen], NULL);
    footfall_world_options options;
    footfall_world_defaults(&options, sizeof options);
    options.scenario = take(&host, 2) ? SHOP : NULL;
    footfall_world_create(models[chosen], &options, &host.world, NULL);
    assert(host.world);
    for (int call = 0; call < MOST_CALLS && host.next < host.end; call++) {
        host.error.message[0] = '\0';
        footfall_status status = make_call(&host);
        assert(status == FOOTFALL_OK || host.error.message[0]);
        check_crowd(host.world);
    }
    footfall_world_free(host.world);
    return 0;
}
