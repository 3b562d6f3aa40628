#include "cli/serve/orders.h"

#include "core/memory.h"
#include "env/live/edits.h"

#include <jansson.h>
#include <string.h>

enum { MOST_STEPS = 10 * TICKS_PER_SECOND };

// Fails unless the order has the members that the format names, and no others.
static bool unpack(json_t *order, Error *error, const char *format, ...) {
    json_error_t problem;
    va_list arguments;
    va_start(arguments, format);
    bool ok = json_vunpack_ex(order, &problem, JSON_STRICT, format, arguments) == 0;
    va_end(arguments);
    return ok || FAIL(error, "malformed order: %s", problem.text);
}

static bool check_range(const char *name, double value, double least, double most, Error *error) {
    return (value >= least && value <= most) ||
           FAIL(error, "%s is %g; give a value from %g to %g", name, value, least, most);
}

// An absent list selects everyone. The caller frees the selection's numbers either way.
static bool read_selection(const json_t *list, Selection *who, Error *error) {
    if (!list)
        return true;
    if (!json_is_array(list))
        return FAIL(error, "people is a list of their numbers");
    who->count = json_array_size(list);
    if (!ALLOCATE(who->numbers, who->count + 1, error))
        return false;
    for (size_t i = 0; i < who->count; i++) {
        json_int_t number = json_integer_value(json_array_get(list, i));
        if (number <= (i ? who->numbers[i - 1] : 0) || number > UINT32_MAX)
            return FAIL(error, "people is a list of whole numbers that rise from 1");
        who->numbers[i] = (uint32_t)number;
    }
    return true;
}

static bool set_paused(Session *session, json_t *order, Error *error) {
    int paused = 0;
    if (!unpack(order, error, "{sb}", "paused", &paused))
        return false;
    session->paused = paused;
    return true;
}

static bool step(Session *session, json_t *order, Error *error) {
    json_int_t ticks = 1;
    bool ok = unpack(order, error, "{s?I}", "ticks", &ticks) &&
              check_range("ticks", (double)ticks, 1, MOST_STEPS, error);
    for (json_int_t i = 0; ok && i < ticks; i++)
        ok = session_step(session, error);
    return ok;
}

static bool restart(Session *session, json_t *order, Error *error) {
    return unpack(order, error, "{}") && session_restart(session, error);
}

static bool set_w_comp(Session *session, json_t *order, Error *error) {
    double value = 0;
    json_t *people = NULL;
    Selection who = {0};
    bool ok = unpack(order, error, "{sF s?o}", "value", &value, "people", &people) &&
              check_range("w_comp", value, 0, 1, error) && read_selection(people, &who, error);
    if (ok)
        live_set_w_comp(session->live, who, value);
    free(who.numbers);
    return ok;
}

static bool set_model(Session *session, json_t *order, Error *error) {
    const char *name = NULL;
    if (!unpack(order, error, "{ss}", "name", &name))
        return false;
    Shelved *chosen = shelf_find(&session->shelf, name);
    if (!chosen)
        return FAIL(error, "that model is not on offer; start 'footfall serve' with it as --model");
    session->model = chosen;
    return live_set_model(session->live, chosen->model, error);
}

static bool add_people(Session *session, json_t *order, Error *error) {
    Vec2 at, goal = {NAN, NAN};
    json_int_t count = 1;
    return unpack(order, error, "{s[FF] s?[FF] s?I}", "at", &at.x, &at.y, "to", &goal.x, &goal.y,
                  "count", &count) &&
           check_range("count", (double)count, 1, LIVE_MOST_ADDED_AT_ONCE, error) &&
           live_add_people(session->live, at, isnan(goal.x) ? NULL : &goal, (size_t)count, error);
}

static bool add_goal(Session *session, json_t *order, Error *error) {
    Vec2 at;
    json_t *people = NULL;
    Selection who = {0};
    bool ok = unpack(order, error, "{s[FF] s?o}", "at", &at.x, &at.y, "people", &people) &&
              read_selection(people, &who, error) && live_add_goal(session->live, at, who, error);
    free(who.numbers);
    return ok;
}

static bool add_obstacle(Session *session, json_t *order, Error *error) {
    Vec2 at, to;
    return unpack(order, error, "{s[FF] s[FF]}", "at", &at.x, &at.y, "to", &to.x, &to.y) &&
           live_add_obstacle(session->live, at, to, error);
}

static bool erase(Session *session, json_t *order, Error *error) {
    Vec2 at;
    double reach = ARRIVAL_RADIUS;
    return unpack(order, error, "{s[FF] s?F}", "at", &at.x, &at.y, "reach", &reach) &&
           check_range("reach", reach, 0, LIVE_REACH, error) &&
           live_erase(session->live, at, reach, error);
}

// NaN stands for a member that was left out.
static bool walk(Session *session, json_t *order, Error *error) {
    Live *live = session->live;
    Vec2 from = {NAN, NAN}, to = {NAN, NAN}, velocity = {NAN, NAN};
    double speed = WALKING_SPEED;
    if (!unpack(order, error, "{s?[FF] s?[FF] s?[FF] s?F}", "from", &from.x, &from.y, "to", &to.x,
                &to.y, "velocity", &velocity.x, &velocity.y, "speed", &speed))
        return false;
    bool has_target = !isnan(to.x);
    if (has_target == !isnan(velocity.x))
        return FAIL(error, "a walk has either \"to\" or \"velocity\"; give one of them");
    if (!live->player.present && isnan(from.x))
        return FAIL(error, "you are not in the crowd; say with \"from\" where to enter");
    if (!check_range("speed", has_target ? speed : vec2_length(velocity), 0, PLAYER_TOP_SPEED,
                     error) ||
        (has_target && !live_check_near(live, to, error)) ||
        (!live->player.present && !live_place_player(live, from, error)))
        return false;
    if (has_target)
        player_walk_to(&live->player, &live->run.world, to, speed);
    else
        player_walk(&live->player, &live->run.world, velocity);
    return true;
}

static bool leave(Session *session, json_t *order, Error *error) {
    if (!unpack(order, error, "{}"))
        return false;
    player_leave(&session->live->player, &session->live->run.world);
    return true;
}

static bool save(Session *session, json_t *order, Error *error) {
    const char *name = NULL;
    return unpack(order, error, "{ss}", "name", &name) && session_save(session, name, error);
}

static const struct {
    const char *name;
    bool (*carry_out)(Session *session, json_t *order, Error *error);
} ORDERS[] = {
    {"pause", set_paused}, {"step", step},         {"restart", restart}, {"w_comp", set_w_comp},
    {"model", set_model},  {"people", add_people}, {"goal", add_goal},   {"obstacle", add_obstacle},
    {"erase", erase},      {"walk", walk},         {"leave", leave},     {"save", save},
};

static bool dispatch(Session *session, json_t *order, Error *error) {
    const char *name = json_string_value(json_object_get(order, "do"));
    for (size_t i = 0; name && i < COUNT_OF(ORDERS); i++)
        if (strcmp(name, ORDERS[i].name) == 0) {
            json_object_del(order, "do");
            return ORDERS[i].carry_out(session, order, error);
        }
    return FAIL(error, "an order is an object whose \"do\" is pause, step, restart, w_comp, model, "
                       "people, goal, obstacle, erase, walk, leave or save");
}

bool orders_carry_out(Session *session, const char *text, size_t size, Error *error) {
    json_error_t problem;
    json_t *order = json_loadb(text, size, JSON_REJECT_DUPLICATES, &problem);
    bool ok = order ? dispatch(session, order, error) : FAIL(error, "not JSON: %s", problem.text);
    json_decref(order);
    session->revision += ok;
    return ok;
}
