#include "characterize/place/place.h"

#include "characterize/place/arrivals.h"
#include "characterize/place/doors.h"
#include "characterize/place/habits.h"
#include "characterize/place/jams.h"
#include "characterize/place/parties.h"
#include "characterize/place/stops.h"
#include "characterize/place/voids.h"
#include "characterize/place/ways.h"
#include "core/memory.h"
#include "core/text.h"

#include <stdio.h>
#include <string.h>

// The warm-up outlasts the visits that make up this share of all the time in view.
static const double WARM_SHARE = 0.95;
// But it lets in no more than the recording began with and this share of all its people. A rush
// that began in an empty place would otherwise have begun much earlier, and have jammed it.
static const double MOST_EARLY = 0.06;

static bool check_people(const Recording *recording, const Visits *visits, Error *error) {
    size_t walkers = 0;
    for (size_t i = 0; i < visits->count; i++)
        walkers += !visits->items[i].only_stands;
    if (walkers >= FEWEST_WALKERS)
        return true;
    if (visits->count == 0 && recording->count >= FEWEST_WALKERS)
        return FAIL(error, "no track lasts long enough to show a speed; check the frame rate that "
                           "it was ingested with");
    if (walkers == 0 && visits->count > 0)
        return FAIL(error, "nobody moves, so there are no entrances or ways to learn; check the "
                           "unit and frame rate that it was ingested with");
    return FAIL(error,
                "only %zu %s, and a place needs %d or more; fit a longer recording, or re-enact "
                "this one with 'footfall simulate'",
                walkers, walkers == 1 ? "person walks" : "people walk", FEWEST_WALKERS);
}

// By the compass, with y to the north.
static const char *side_of(Box bounds, Vec2 point) {
    static const char *const SIDES[3][3] = {{"south-west", "south", "south-east"},
                                            {"west", "middle", "east"},
                                            {"north-west", "north", "north-east"}};
    Vec2 size = vec2_sub(bounds.max, bounds.min), at = vec2_sub(point, bounds.min);
    double x = size.x > 1 ? at.x / size.x : 0.5, y = size.y > 1 ? at.y / size.y : 0.5;
    return SIDES[(y > 0.25) + (y > 0.75)][(x > 0.25) + (x > 0.75)];
}

static void name_everything(Box bounds, Place *place) {
    for (size_t i = 0; i < place->door_count; i++) {
        const char *side = side_of(bounds, place->doors[i].area.centre);
        unsigned number = 1;
        for (size_t k = 0; k < i; k++)
            number += side == side_of(bounds, place->doors[k].area.centre);
        PlaceName *name = &place->doors[i].name;
        if (number == 1)
            snprintf(name->text, sizeof name->text, "%s", side);
        else
            snprintf(name->text, sizeof name->text, "%s-%u", side, number);
    }
    for (size_t i = 0; i < place->stop_count; i++)
        snprintf(place->stops[i].name.text, sizeof place->stops[i].name.text, "spot-%c",
                 (char)('a' + i));
}

static int compare_ways(const void *left, const void *right) {
    const FittedWay *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->people != b->people)
        return a->people > b->people ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->pace > b->pace) - (a->pace < b->pace);
}

// How many are present after an empty place has been open for so long, at its first rates.
static double filled_after(const Visits *visits, const Place *place, double seconds) {
    double rate = 0, stay = 0;
    for (const Door *door = place->doors; door < place->doors + place->door_count; door++)
        rate += door->arrivals.rate * door->arrivals.steps[0].factor;
    for (size_t i = 0; i < visits->count; i++)
        stay += lesser(visit_seconds(&visits->items[i]), seconds) / (double)visits->count;
    return rate * stay;
}

static bool find_warm_up(const Visits *visits, Place *place, Error *error) {
    Pool stays = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < visits->count; i++)
        ok = pool_add(&stays, visit_seconds(&visits->items[i]), visit_seconds(&visits->items[i]),
                      error);
    place->warm_up = ceil(pool_quantile(&stays, WARM_SHARE) / 10) * 10;
    pool_free(&stays);
    double allowed = MOST_EARLY * (double)visits->count;
    for (size_t i = 0; i < visits_first_after(visits, visits->start + 1); i++)
        allowed += visits->items[i].from == NOWHERE;
    while (place->warm_up > 1 && filled_after(visits, place, place->warm_up) > allowed)
        place->warm_up = floor(0.8 * place->warm_up);
    return ok;
}

bool place_fit(const Recording *recording, const char *walkable, const char *obstacles,
               Place *place, Error *error) {
    *place = (Place){.people = recording->count};
    Visits visits;
    bool ok = visits_create(recording, &visits, error) && check_people(recording, &visits, error);
    place->seconds = visits.end - visits.start;
    place->companion_reach = ok ? parties_reach(&visits) : 0;
    ok = ok && text_copy(&place->walkable, walkable, error) &&
         text_copy(&place->obstacles, obstacles, error) && jams_find(&visits, error) &&
         parties_find(&visits, place->companion_reach, error) &&
         doors_find(&visits, place, error) && ways_find(&visits, place, error) &&
         stops_find(&visits, place, error) && arrivals_find(&visits, place, error) &&
         habits_find(&visits, place, error) && voids_find(&visits, place, error) &&
         find_warm_up(&visits, place, error);
    if (ok) {
        name_everything(visits.bounds, place);
        qsort(place->ways, place->way_count, sizeof *place->ways, compare_ways);
    }
    visits_free(&visits);
    return ok;
}

void place_free(Place *place) {
    for (size_t i = 0; i < place->void_count; i++)
        free(place->voids[i]);
    free(place->voids);
    free(place->ways);
    free(place->walkable);
    free(place->obstacles);
    *place = (Place){0};
}
