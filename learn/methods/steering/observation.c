// An observation is, in this order and where the parts have them:
//     the nearest people  [neighbours][PERSON_FEATURES]
//     the rays            [rays][stack][numbers of a ray], newest first
//     the agent itself    [stack or 1][own numbers], newest first
// Everything is scaled to a spread of about one.
#include "env/dynamics.h"
#include "learn/methods/steering/parts.h"

#include <string.h>

enum { PERSON_FEATURES = 5, MOST_OWN_FEATURES = 9 + TRAIT_COUNT };

// In metres: the units of places in a scene, and of offsets to neighbours.
static const double SCENE_UNIT = 5, NEIGHBOUR_UNIT = 2;

// An agent's memory: the stacked part of its last observation.
typedef struct {
    bool begun;
    float features[];
} History;

static size_t people_count(const Senses *senses) {
    return senses->kind == SENSES_RAYS ? 0 : senses->neighbours;
}

static size_t ray_count(const Senses *senses) {
    return senses->kind == SENSES_AGENTS ? 0 : senses->fan.count;
}

static bool rays_see_people(const Senses *senses) {
    return senses->kind == SENSES_RAYS && senses->ray_people;
}

static size_t ray_width(const Senses *senses) {
    if (senses->ray_objects)
        return SEEN_KINDS;
    return senses->ray_kinds && rays_see_people(senses) ? 3 : 1;
}

static size_t own_depth(const Senses *senses) {
    return senses->stack_own ? senses->stack : 1;
}

static bool observes_position(const Senses *senses) {
    return senses->own_position || senses->frame == FRAME_ABSOLUTE;
}

// An agent that acts in the scene's axes must know how it stands to them.
static bool observes_facing(const SteeringParts *parts) {
    return parts->senses.own_position || parts->senses.frame != FRAME_EGOCENTRIC ||
           dynamics_are_cartesian(parts->motion.dynamics);
}

static size_t own_width(const SteeringParts *parts) {
    size_t width = 5 + 2 * (size_t)(observes_position(&parts->senses) + observes_facing(parts));
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        width += parts->traits[trait].least < parts->traits[trait].most;
    return width;
}

static size_t stacked_count(const SteeringParts *parts) {
    const Senses *senses = &parts->senses;
    return ray_count(senses) * senses->stack * ray_width(senses) +
           own_depth(senses) * own_width(parts);
}

ObservationLayout steering_layout(const SteeringParts *parts) {
    const Senses *senses = &parts->senses;
    return (ObservationLayout){.people = people_count(senses),
                               .rays = ray_count(senses),
                               .own_depth = own_depth(senses),
                               .ray_kinds = ray_width(senses) > 1 && !senses->ray_objects,
                               .position = observes_position(senses),
                               .facing = observes_facing(parts)};
}

ObservationShape steering_shape(const SteeringParts *parts) {
    const Senses *senses = &parts->senses;
    ObservationShape shape = {.features =
                                  people_count(senses) * PERSON_FEATURES + stacked_count(parts)};
    if (people_count(senses) > 0)
        shape.set = (SetShape){people_count(senses), PERSON_FEATURES};
    else if (senses->ray_picture)
        shape.picture = (PictureShape){1, ray_count(senses), senses->stack * ray_width(senses)};
    return shape;
}

size_t steering_memory_size(const SteeringParts *parts) {
    return parts->senses.stack > 1 ? sizeof(History) + stacked_count(parts) * sizeof(float) : 0;
}

static float *put(float *out, Vec2 vector, double unit) {
    out[0] = (float)(vector.x / unit);
    out[1] = (float)(vector.y / unit);
    return out + 2;
}

static Vec2 turned(const Senses *senses, const Agent *self, Vec2 vector) {
    return senses->frame == FRAME_EGOCENTRIC ? vec2_to_frame(vector, self->facing) : vector;
}

static void observe_people(const Senses *senses, const World *world, uint32_t agent, float *out) {
    const Agent *self = &world->agents[agent];
    Neighbour near[MOST_NEIGHBOURS];
    size_t count = grid_nearest(world->grid, self->position, senses->neighbour_range, agent, near,
                                senses->neighbours);
    memset(out, 0, senses->neighbours * PERSON_FEATURES * sizeof *out);
    for (size_t i = 0; i < count; i++) {
        Body body = world->bodies[near[i].body];
        Vec2 offset = turned(senses, self, vec2_sub(body.position, self->position));
        *out++ = 1;
        out = senses->frame == FRAME_ABSOLUTE ? put(out, body.position, SCENE_UNIT)
                                              : put(out, offset, NEIGHBOUR_UNIT);
        out = put(out, turned(senses, self, body.velocity), 1);
    }
}

// Moves a stack of `depth` frames on by one. The first frame fills all of it.
static void stack_frame(float *stack, const float *frame, size_t width, size_t depth, bool begun) {
    for (size_t age = depth; age-- > 0;)
        for (size_t i = 0; i < width; i++)
            stack[age * width + i] = begun && age > 0 ? stack[(age - 1) * width + i] : frame[i];
}

static void observe_kinds(const Senses *senses, const View *view, bool begun, float *out) {
    float nearness[MAX_RAYS][SEEN_KINDS];
    rays_cast_by_kind(&senses->fan, view, nearness[0]);
    for (size_t i = 0; i < senses->fan.count; i++, out += SEEN_KINDS * senses->stack) {
        // Squared, so that long rays still tell a near miss from a collision.
        for (size_t kind = 0; kind < SEEN_KINDS; kind++)
            nearness[i][kind] *= 2 * nearness[i][kind];
        stack_frame(out, nearness[i], SEEN_KINDS, senses->stack, begun);
    }
}

// Whatever room a policy keeps from what it sees, it then keeps `space` more from the people. Part
// of every gap is left, so that a crowd can still be told from a collision.
static void draw_people_nearer(View *view, double space) {
    const double least_share = 0.25;
    for (Spot *person = view->people; person < view->people + view->people_count; person++) {
        double distance = vec2_length((Vec2){person->x, person->y});
        double gap = distance - 2 * BODY_RADIUS;
        float scale = gap > 0 ? (float)(1 - lesser(space, (1 - least_share) * gap) / distance) : 1;
        *person = (Spot){person->x * scale, person->y * scale};
    }
}

static void observe_rays(const SteeringParts *parts, const World *world, uint32_t agent, bool begun,
                         float *out) {
    const Senses *senses = &parts->senses;
    double space = senses->ray_space
                       ? steering_trait(parts, world, &world->agents[agent], TRAIT_PERSONAL_SPACE)
                       : 0;
    View view;
    float hits[MAX_RAYS][RAY_FEATURES];
    view.people_count = 0;
    if (rays_see_people(senses))
        view_collect(world, agent, senses->fan.range + space, &view);
    else
        view_collect_walls(world, agent, senses->fan.range, &view);
    if (space > 0)
        draw_people_nearer(&view, space);
    if (senses->ray_objects) {
        observe_kinds(senses, &view, begun, out);
        return;
    }
    rays_cast(&senses->fan, &view, hits[0]);
    size_t width = ray_width(senses);
    for (size_t i = 0; i < senses->fan.count; i++, out += width * senses->stack) {
        // Nearness rather than distance, so that open ground is all zeros.
        const float frame[] = {2 * (1 - hits[i][RAY_DISTANCE]), hits[i][RAY_HIT_PERSON],
                               hits[i][RAY_HIT_WALL]};
        stack_frame(out, frame, width, senses->stack, begun);
    }
}

static size_t observe_self(const SteeringParts *parts, const World *world, const Agent *self,
                           float *frame) {
    const Senses *senses = &parts->senses;
    Vec2 target = steering_target(parts, self);
    Vec2 onward = vec2_direction(vec2_sub(target, self->position), self->facing);
    float *out = senses->frame == FRAME_ABSOLUTE ? put(frame, target, SCENE_UNIT)
                                                 : put(frame, turned(senses, self, onward), 0.5);
    *out++ = (float)(2 * lesser(steering_way_left(parts, self) / senses->goal_range, 1) - 1);
    out = put(out, turned(senses, self, self->velocity), 1);
    if (observes_position(senses))
        out = put(out, self->position, SCENE_UNIT);
    if (observes_facing(parts))
        out = put(out, self->facing, 1);
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        TraitRange range = parts->traits[trait];
        if (range.least < range.most)
            *out++ = (float)(3 * (steering_trait(parts, world, self, trait) - range.least) /
                                 (range.most - range.least) -
                             1.5);
    }
    return (size_t)(out - frame);
}

void steering_observe(const SteeringParts *parts, World *world, uint32_t agent, float *features) {
    const Senses *senses = &parts->senses;
    if (people_count(senses) > 0)
        observe_people(senses, world, agent, features);
    features += people_count(senses) * PERSON_FEATURES;

    History *history = senses->stack > 1 ? (History *)world->agents[agent].memory : NULL;
    float *stacked = history ? history->features : features;
    bool begun = history && history->begun;
    if (ray_count(senses) > 0)
        observe_rays(parts, world, agent, begun, stacked);
    float own[MOST_OWN_FEATURES];
    size_t width = observe_self(parts, world, &world->agents[agent], own);
    stack_frame(stacked + ray_count(senses) * senses->stack * ray_width(senses), own, width,
                own_depth(senses), begun);
    if (history) {
        history->begun = true;
        memcpy(features, stacked, stacked_count(parts) * sizeof *features);
    }
}
