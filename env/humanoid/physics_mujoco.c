#include "core/memory.h"
#include "env/humanoid/blueprint.h"
#include "env/humanoid/motors.h"
#include "env/humanoid/physics.h"

#ifdef FOOTFALL_MUJOCO
#include "env/humanoid/engine.h"

#include <string.h>

// Compiling an engine takes as long as hundreds of steps, so each is kept. Its memory grows with
// the square of its size, so a large huddle takes the next of a few sizes and leaves places unused.
static const size_t SIZES[] = {1,  2,  3,  4,  5,  6,  7,  8,  10,
                               12, 16, 20, 24, 32, 40, 48, 64, LARGEST_HUDDLE};

enum {
    SMALL_HUDDLE = 6, // for a larger one, an engine without walls is not worth its memory
    FLOOR_GEOM = 0,
    FIRST_WALL_GEOM = 1,
    COLOURS = 30,
    SCENERY = 1 << COLOURS,
};

struct Physics {
    Engine engines[COUNT_OF(SIZES)][2]; // without and with walls
    Biped saved[LARGEST_HUDDLE];
};

bool physics_available(Error *error) {
    return mj_version() == mjVERSION_HEADER ||
           FAIL(error,
                "physical walkers need MuJoCo 2.2.2, but the library that was loaded is %s; check "
                "LD_LIBRARY_PATH",
                mj_versionString());
}

bool physics_create(Physics **physics, Error *error) {
    *physics = NULL;
    return physics_available(error) && ALLOCATE(*physics, 1, error);
}

void physics_destroy(Physics *physics) {
    for (size_t size = 0; physics && size < COUNT_OF(SIZES); size++) {
        engine_free(&physics->engines[size][false]);
        engine_free(&physics->engines[size][true]);
    }
    free(physics);
}

static void put_vector(mjtNum *target, Vec3 vector) {
    memcpy(target, (mjtNum[]){vector.x, vector.y, vector.z}, 3 * sizeof *target);
}

static void put_rotation(mjtNum *target, Quaternion turn) {
    memcpy(target, (mjtNum[]){turn.w, turn.x, turn.y, turn.z}, 4 * sizeof *target);
}

// One link's joint, in MuJoCo's arrays. A free joint's rotation follows its translation.
typedef struct {
    mjtNum *rotation, *spin, *torque;
} Slots;

static Slots slots_of(const Engine *engine, size_t biped, Link link) {
    size_t joint = biped * LINK_COUNT + link, skip = link == LINK_PELVIS ? 3 : 0;
    size_t axis = (size_t)engine->model->jnt_dofadr[joint] + skip;
    return (Slots){engine->data->qpos + engine->model->jnt_qposadr[joint] + skip,
                   engine->data->qvel + axis, engine->data->qfrc_applied + axis};
}

static void load(const Engine *engine, size_t index, const Biped *biped) {
    for (Link link = 0; link < LINK_COUNT; link++) {
        Slots slots = slots_of(engine, index, link);
        if (SKELETON[link].joint == JOINT_HINGE) {
            *slots.rotation = quaternion_to_turn(biped->pose.rotations[link]).y;
            *slots.spin = biped->spins[link].y;
        } else {
            put_rotation(slots.rotation, biped->pose.rotations[link]);
            put_vector(slots.spin, biped->spins[link]);
        }
        mjtNum *outside = engine->data->xfrc_applied + 6 * (1 + index * LINK_COUNT + link);
        put_vector(outside, link == biped->push.link ? biped->push.force : (Vec3){0});
        put_vector(outside + 3, link == biped->push.link ? biped->push.torque : (Vec3){0});
    }
    Slots pelvis = slots_of(engine, index, LINK_PELVIS);
    put_vector(pelvis.rotation - 3, biped->pose.position);
    put_vector(pelvis.spin - 3, biped->velocity);
    memcpy(engine->data->qacc_warmstart + index * DEGREES_OF_FREEDOM, biped->accelerations,
           sizeof biped->accelerations);
}

// An unused place holds a body that meets nothing and falls freely.
static void leave_unused(const Engine *engine, size_t index) {
    Biped ghost = {0};
    for (Link link = 0; link < LINK_COUNT; link++) {
        size_t geom = FIRST_WALL_GEOM + engine->walls + index * LINK_COUNT + link;
        engine->model->geom_contype[geom] = engine->model->geom_conaffinity[geom] = 0;
        ghost.pose.rotations[link] = quaternion_from_turn((Vec3){0, 1, 0}); // off the knee's limit
    }
    load(engine, index, &ghost);
    mju_zero(engine->data->qfrc_applied + index * DEGREES_OF_FREEDOM, DEGREES_OF_FREEDOM);
}

static void drive(const Engine *engine, size_t index, const Biped *biped) {
    for (Link link = LINK_TORSO; link < LINK_COUNT; link++) {
        Vec3 torque = motor_torque(biped, link);
        if (SKELETON[link].joint == JOINT_HINGE)
            *slots_of(engine, index, link).torque = torque.y;
        else
            put_vector(slots_of(engine, index, link).torque, torque);
    }
}

static void unload(const Engine *engine, size_t index, Biped *biped) {
    for (Link link = 0; link < LINK_COUNT; link++) {
        Slots slots = slots_of(engine, index, link);
        const mjtNum *turn = slots.rotation, *spin = slots.spin;
        bool hinge = SKELETON[link].joint == JOINT_HINGE;
        biped->pose.rotations[link] = hinge ? quaternion_from_turn((Vec3){0, *turn, 0})
                                            : (Quaternion){turn[0], turn[1], turn[2], turn[3]};
        biped->spins[link] = hinge ? (Vec3){0, *spin, 0} : (Vec3){spin[0], spin[1], spin[2]};
        if (link == LINK_PELVIS) {
            biped->pose.position = (Vec3){turn[-3], turn[-2], turn[-1]};
            biped->velocity = (Vec3){spin[-3], spin[-2], spin[-1]};
        }
    }
    memcpy(biped->accelerations, engine->data->qacc_warmstart + index * DEGREES_OF_FREEDOM,
           sizeof biped->accelerations);
    biped->grounded[SIDE_RIGHT] = biped->grounded[SIDE_LEFT] = false;
}

// Geoms collide only if their colours differ. When colours run out, a body shares that of the
// farthest one, which it cannot reach.
static void colour_bodies(const Engine *engine, Huddle huddle) {
    int colours[LARGEST_HUDDLE];
    for (size_t i = 0; i < huddle.count; i++) {
        double nearest[COLOURS];
        for (int colour = 0; colour < COLOURS; colour++)
            nearest[colour] = INFINITY;
        for (size_t j = 0; j < i; j++) {
            Vec3 apart = vec3_sub(huddle.bipeds[i]->pose.position, huddle.bipeds[j]->pose.position);
            nearest[colours[j]] = lesser(nearest[colours[j]], vec3_length(apart));
        }
        colours[i] = 0;
        for (int colour = 1; colour < COLOURS; colour++)
            colours[i] = nearest[colour] > nearest[colours[i]] ? colour : colours[i];
        for (Link link = 0; link < LINK_COUNT; link++) {
            size_t geom = FIRST_WALL_GEOM + engine->walls + i * LINK_COUNT + link;
            engine->model->geom_contype[geom] = 1 << colours[i];
            engine->model->geom_conaffinity[geom] = ~(1 << colours[i]);
        }
    }
}

static void place_scenery(const Engine *engine, Huddle huddle) {
    mjModel *model = engine->model;
    model->geom_contype[FLOOR_GEOM] = SCENERY;
    for (size_t i = 0; i < engine->walls; i++) {
        size_t geom = FIRST_WALL_GEOM + i;
        model->geom_contype[geom] = i < huddle.wall_count ? SCENERY : 0;
        if (i >= huddle.wall_count)
            continue;
        const Wall *wall = huddle.walls[i];
        Vec3 half = {vec2_distance(wall->from, wall->to) / 2, WALL_THICKNESS / 2, WALL_HEIGHT / 2};
        Vec2 centre =
            vec2_add_scaled(vec2_lerp(wall->from, wall->to, 0.5), wall_normal(wall), -half.y);
        put_vector(model->geom_pos + 3 * geom, vec3_above(centre, half.z));
        put_rotation(model->geom_quat + 4 * geom, quaternion_from_facing(wall->direction));
        put_vector(model->geom_size + 3 * geom, half);
        model->geom_rbound[geom] = vec3_length(half);
    }
}

static void note_contact(const Engine *engine, Huddle huddle, int geom, int other) {
    int index = geom - FIRST_WALL_GEOM - (int)engine->walls;
    if (index < 0)
        return;
    Biped *biped = huddle.bipeds[index / LINK_COUNT];
    biped->touched |= other != FLOOR_GEOM;
    for (Side side = 0; side < SIDE_COUNT; side++)
        biped->grounded[side] |= other == FLOOR_GEOM && (Link)(index % LINK_COUNT) == foot_of(side);
}

// False if the numbers blew up, which makes MuJoCo reset its state and its clock.
static bool step(const Engine *engine, Huddle huddle) {
    mjData *data = engine->data;
    for (size_t i = 0; i < huddle.count; i++)
        drive(engine, i, huddle.bipeds[i]);
    data->time = 1;
    mj_step(engine->model, data);
    if (data->time < 1)
        return false;
    for (size_t i = 0; i < huddle.count; i++)
        unload(engine, i, huddle.bipeds[i]);
    for (const mjContact *contact = data->contact; contact < data->contact + data->ncon;
         contact++) {
        note_contact(engine, huddle, contact->geom1, contact->geom2);
        note_contact(engine, huddle, contact->geom2, contact->geom1);
    }
    return true;
}

bool physics_advance(Physics *physics, Huddle huddle, int steps, Error *error) {
    size_t size = 0;
    while (SIZES[size] < huddle.count)
        size++;
    bool walled = huddle.wall_count > 0 || huddle.count > SMALL_HUDDLE;
    Engine *engine = &physics->engines[size][walled];
    if (!engine->data &&
        !engine_create(engine, SIZES[size], walled ? physics_wall_room(SIZES[size]) : 0, error))
        return false;
    for (size_t i = huddle.count; i < engine->bipeds; i++)
        leave_unused(engine, i);
    place_scenery(engine, huddle);
    colour_bodies(engine, huddle);
    for (size_t i = 0; i < huddle.count; i++) {
        huddle.bipeds[i]->touched = false;
        physics->saved[i] = *huddle.bipeds[i];
        load(engine, i, huddle.bipeds[i]);
    }
    bool sound = true;
    for (int i = 0; sound && i < steps; i++)
        sound = step(engine, huddle);
    for (size_t i = 0; !sound && i < huddle.count; i++)
        *huddle.bipeds[i] = (Biped){.pose = physics->saved[i].pose, .limp = true};
    return true;
}

#endif
