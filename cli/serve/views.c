#include "cli/serve/views.h"

#include "core/json.h"
#include "core/memory.h"
#include "evaluate/figure/palette.h"

#include <endian.h>
#include <string.h>

enum { SCALE_STEPS = 21, PLAYER_NUMBER = 0 };

// Places are sent as seen from here, so that a float holds them even at map coordinates.
static Vec2 origin_of(const Live *live) {
    Vec2 middle = vec2_lerp(live->bounds.min, live->bounds.max, 0.5);
    return (Vec2){round(middle.x), round(middle.y)};
}

static bool put_word(Bytes *body, uint32_t word, Error *error) {
    uint32_t little = htole32(word);
    return bytes_append(body, (const char *)&little, sizeof little, error);
}

static bool put_float(Bytes *body, float value, Error *error) {
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    return put_word(body, word, error);
}

static bool put_person(Bytes *body, size_t number, Vec2 at, Vec2 facing, double w_comp,
                       Error *error) {
    double turns = atan2(facing.y, facing.x) / (2 * M_PI);
    uint8_t looks[] = {(uint8_t)lround(100 * clamp(w_comp, 0, 1)), (uint8_t)lround(256 * turns)};
    return put_word(body, (uint32_t)number, error) && put_float(body, (float)at.x, error) &&
           put_float(body, (float)at.y, error) &&
           bytes_append(body, (const char *)looks, sizeof looks, error);
}

bool view_frame(const Session *session, Bytes *body, Error *error) {
    const Live *live = session->live;
    const World *world = &live->run.world;
    const uint32_t header[] = {(uint32_t)llround(live_seconds(live) * TICKS_PER_SECOND),
                               (uint32_t)world->agent_count, (uint32_t)live->summary.arrived,
                               session->restarts, session->revision};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(header); i++)
        ok = put_word(body, header[i], error);
    Vec2 origin = origin_of(live);
    for (size_t i = 0; ok && i < world->agent_count; i++) {
        const Agent *agent = &world->agents[i];
        ok = put_person(body, live->run.visitors[i].number, vec2_sub(agent->position, origin),
                        agent->facing, agent->journey.w_comp, error);
    }
    const Player *player = &live->player;
    return ok && (!player->present ||
                  put_person(body, PLAYER_NUMBER, vec2_sub(player->puppet.body.position, origin),
                             player->facing, 0, error));
}

// Takes over the value.
static bool put_json(Bytes *body, json_t *value, Error *error) {
    char *text = json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(12));
    bool ok = text ? bytes_append(body, text, strlen(text), error) : FAIL(error, "out of memory");
    free(text);
    json_decref(value);
    return ok;
}

static json_t *box_json(Box box) {
    return json_pack("[ffff]", box.min.x, box.min.y, box.max.x, box.max.y);
}

static json_t *save_json(const Saver *saver) {
    static const char *const STATES[] = {[SAVER_IDLE] = "idle",
                                         [SAVER_BUSY] = "busy",
                                         [SAVER_SAVED] = "saved",
                                         [SAVER_FAILED] = "failed"};
    return json_pack("{ss so sI so}", "state", STATES[saver->state], "name",
                     json_text(saver->dataset.name), "people",
                     (json_int_t)(saver->state == SAVER_SAVED ? saver->people : 0), "error",
                     json_text(saver->state == SAVER_FAILED ? saver->failure.message : NULL));
}

static json_t *point_json(Vec2 point) {
    return json_pack("[ff]", point.x, point.y);
}

static json_t *player_json(const Player *player) {
    return player->present
               ? json_pack("{so so}", "at", point_json(player->puppet.body.position), "to",
                           player->has_target ? point_json(player->target) : json_null())
               : json_null();
}

bool view_state(const Session *session, Bytes *body, Error *error) {
    const Live *live = session->live;
    json_t *goals = json_array(), *obstacles = json_array();
    for (size_t i = 0; i < live->added.goal_count; i++)
        json_array_append_new(goals, point_json(live->added.goals[i]));
    for (size_t i = 0; i < live->added.obstacle_count; i++)
        json_array_append_new(obstacles, box_json(live->added.obstacles[i]));
    double full_at = live->tape.full ? greater(live->tape.latest - live->scenario.start, 0) : NAN;
    return put_json(
        body,
        json_pack(
            "{sb so so so so sI sI sI sI sf so so so so sb}", "paused", session->paused, "model",
            json_text(session->model->name), "w_comp", json_measured(live->w_comp), "goals", goals,
            "obstacles", obstacles, "walls", (json_int_t)live->run.walls_raised, "present",
            (json_int_t)live->run.world.agent_count, "entered", (json_int_t)live->summary.agents,
            "arrived", (json_int_t)live->summary.arrived, "seconds", live_seconds(live), "full_at",
            json_measured(full_at), "save", save_json(&session->saver), "you",
            player_json(&live->player), "caption", json_text(session->model->caption.text),
            "heeds_w_comp", session->model->caption.heeds_w_comp),
        error);
}

static json_t *outlines_json(const Scene *scene) {
    json_t *outlines = json_array(), *outline = NULL;
    for (size_t i = 0; i < scene->wall_count; i++) {
        const Wall *wall = &scene->walls[i];
        if (wall->previous >= i && json_array_append_new(outlines, outline = json_array()) != 0)
            break;
        json_array_append_new(outline, json_real(wall->from.x));
        json_array_append_new(outline, json_real(wall->from.y));
    }
    return outlines;
}

// One without a wait is only a point on the way, and is not shown.
static bool is_shown(const Stop *stop) {
    return stop->wait.most > 0;
}

static json_t *area_json(const Scene *shape) {
    return json_pack("{so so}", "outlines", outlines_json(shape), "bounds",
                     box_json(shape->bounds));
}

static json_t *stops_json(const Scenario *scenario) {
    json_t *stops = json_array();
    for (size_t i = 0; i < scenario->stop_count; i++) {
        if (!is_shown(&scenario->stops[i]))
            continue;
        json_t *stop = area_json(&scenario->stops[i].shape);
        json_object_set_new(stop, "name", json_text(scenario->stops[i].name));
        json_array_append_new(stops, stop);
    }
    return stops;
}

static json_t *zones_json(const Scenario *scenario) {
    json_t *zones = json_array();
    for (size_t i = 0; i < scenario->zone_count; i++)
        json_array_append_new(zones, area_json(&scenario->zones[i].shape));
    return zones;
}

bool view_stops(const Session *session, Bytes *body, Error *error) {
    const Live *live = session->live;
    json_t *uses = json_array();
    for (size_t i = 0; i < live->scenario.stop_count; i++) {
        const Stop *stop = &live->scenario.stops[i];
        if (!is_shown(stop))
            continue;
        StopTally tally = errands_tally(&live->run, i);
        json_array_append_new(uses, json_pack("{so sI sI}", "name", json_text(stop->name),
                                              "staying", (json_int_t)tally.staying, "queuing",
                                              (json_int_t)tally.queuing));
    }
    return put_json(body, uses, error);
}

bool view_scene(const Session *session, Bytes *body, Error *error) {
    const Live *live = session->live;
    char *label = NULL;
    if (!dataset_label(session->scene, &label, error))
        return false;
    json_t *models = json_array(), *scale = json_array();
    for (size_t i = 0; i < session->shelf.count; i++)
        json_array_append_new(models, json_text(session->shelf.items[i].name));
    for (int step = 0; step < SCALE_STEPS; step++)
        json_array_append_new(
            scale, json_string(css_colour(palette_scale((double)step / (SCALE_STEPS - 1))).text));
    Vec2 origin = origin_of(live);
    json_t *scene = json_pack("{so so s[ff] sb so so so so so}", "name", json_text(label), "bounds",
                              box_json(live->bounds), "origin", origin.x, origin.y, "enclosed",
                              live->run.scene->enclosed, "outlines", outlines_json(live->run.scene),
                              "models", models, "scale", scale, "stops",
                              stops_json(&live->scenario), "zones", zones_json(&live->scenario));
    free(label);
    return put_json(body, scene, error);
}
