#include "env/survey.h"

#include "core/memory.h"
#include "env/replay.h"

// Solid ground is to the left of a wall, so an obstacle's outline runs anticlockwise.
static size_t count_obstacles(const Scene *scene) {
    size_t count = 0, first = 0;
    double twice_area = 0;
    for (size_t i = 0; i < scene->wall_count; i++) {
        const Wall *wall = &scene->walls[i];
        Vec2 origin = scene->walls[first].from;
        twice_area += vec2_cross(vec2_sub(wall->from, origin), vec2_sub(wall->to, origin));
        if (wall->next <= i) {
            count += twice_area > 0;
            twice_area = 0;
            first = i + 1;
        }
    }
    return count;
}

static int by_time(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static bool count_over_time(const Recording *recording, Survey *survey, Error *error) {
    double *entries = NULL;
    if (!ALLOCATE(entries, 2 * recording->count + 1, error))
        return false;
    double *exits = entries + recording->count;
    size_t count = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const Track *track = &recording->tracks[i];
        if (track->count == 0)
            continue;
        entries[count] = track->samples[0].t;
        exits[count++] = track->samples[track->count - 1].t;
    }
    qsort(entries, count, sizeof *entries, by_time);
    qsort(exits, count, sizeof *exits, by_time);
    for (size_t entered = 1, left = 0; entered <= count; entered++) {
        while (exits[left] < entries[entered - 1])
            left++;
        if (entered - left > survey->most_at_once)
            survey->most_at_once = entered - left;
    }
    survey->duration = count ? exits[count - 1] - entries[0] : 0;
    free(entries);
    return true;
}

static void note(Survey *survey, Trouble trouble, size_t track, Vec2 place) {
    Troubled *troubled = &survey->troubled[trouble];
    troubled->tracks[troubled->count] = track;
    troubled->places[troubled->count++] = place;
}

// A route's samples are timed by their index. No shortest way has more corners than the scene.
static bool plan_route(const Scene *scene, const Roadmap *roadmap, Vec2 start, Vec2 goal,
                       Track *route, Error *error) {
    goal = scene_nearest_free(scene, goal, 0);
    Vec2 at = start;
    size_t most = route->count + 4 * scene->wall_count + 2;
    bool ok = route->count > 0 || track_append(route, (Sample){0, at}, error);
    while (ok && vec2_distance(at, goal) > ARRIVAL_RADIUS / 100 && route->count < most) {
        at = roadmap_route(roadmap, at, goal).waypoint;
        ok = track_append(route, (Sample){(double)route->count, at}, error);
    }
    return ok;
}

static bool survey_track(const Scene *scene, const Roadmap *roadmap, const Track *track,
                         size_t index, bool planned, Survey *survey, Error *error) {
    if (!recording_add_track(&survey->routes, track->person, error))
        return false;
    if (track->count == 0)
        return true;
    Vec2 start = track->samples[0].at, goal = track->samples[track->count - 1].at;
    survey->starts[survey->people] = start;
    survey->goals[survey->people++] = goal;
    if (scene_is_solid(scene, start))
        note(survey, TROUBLE_START, index, start);
    if (scene_is_solid(scene, goal))
        note(survey, TROUBLE_GOAL, index, goal);
    for (size_t i = 0; i < track->count; i++) {
        bool is_stop = planned && i > 0 && i + 1 < track->count;
        if (!is_stop && scene_is_solid(scene, track->samples[i].at)) {
            note(survey, TROUBLE_TRACK, index, track->samples[i].at);
            break;
        }
    }
    for (size_t i = planned && track->count > 1 ? 1 : track->count - 1; i < track->count; i++) {
        Vec2 next = track->samples[i].at;
        if (!roadmap_route(roadmap, start, next).reachable) {
            note(survey, TROUBLE_UNREACHABLE, index, next);
            break;
        }
        if (!plan_route(scene, roadmap, start, next, &survey->routes.tracks[index], error))
            return false;
        start = scene_nearest_free(scene, next, 0);
    }
    return true;
}

bool survey_create(const Scene *scene, const Recording *recording, bool planned, Survey *survey,
                   Error *error) {
    *survey = (Survey){.bounds = recording_bounds(recording), .obstacles = count_obstacles(scene)};
    if (scene->wall_count > 0)
        survey->bounds =
            box_including(box_including(survey->bounds, scene->bounds.min), scene->bounds.max);
    size_t room = recording->count + 1;
    Roadmap *roadmap = NULL;
    bool ok = ALLOCATE(survey->starts, room, error) && ALLOCATE(survey->goals, room, error) &&
              count_over_time(recording, survey, error) &&
              roadmap_create(scene, ROUTE_CLEARANCE, &roadmap, error);
    for (size_t i = 0; ok && i < TROUBLE_COUNT; i++)
        ok = ALLOCATE(survey->troubled[i].tracks, room, error) &&
             ALLOCATE(survey->troubled[i].places, room, error);
    for (size_t i = 0; ok && i < recording->count; i++)
        ok = survey_track(scene, roadmap, &recording->tracks[i], i, planned, survey, error);
    roadmap_free(roadmap);
    if (!ok)
        survey_free(survey);
    return ok;
}

void survey_free(Survey *survey) {
    free(survey->starts);
    free(survey->goals);
    recording_free(&survey->routes);
    for (size_t i = 0; i < TROUBLE_COUNT; i++) {
        free(survey->troubled[i].tracks);
        free(survey->troubled[i].places);
    }
    *survey = (Survey){0};
}
