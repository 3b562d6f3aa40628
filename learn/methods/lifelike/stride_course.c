#include "learn/methods/lifelike/stride_course.h"

#include "core/memory.h"
#include "learn/methods/lifelike/planning.h"

enum { MOMENT_TICKS = 5, VELOCITY_TICKS = 3, REMEMBERED_COMPANIONS = 16 };

// In metres. Near the end of an experiment's view, people walk behind others who cannot be seen.
static const double UNSEEN_AHEAD = 1.5;
static const double STANDING_SPEED = 0.1; // m/s; a slower velocity has no direction worth keeping
static const double OPPOSED = -0.2;       // a facing's x
static const double ALONE_SHARE = 0.05;   // of the examples
static const double CLEARED_SHARE = 0.04; // of those from experiments
static const double LATEST_MISS = 3.5, REACTION = 0.7; // s
static const double WALL_TIME = 1.5;     // s in which the room beside a wall may be used up
static const double WIDEST_MISS = 1.5;   // m
static const double MANNER_WEIGHT = 0.3; // beside the loss of the mean

static Body body_at(const Path *path, size_t index) {
    size_t from = index > VELOCITY_TICKS ? index - VELOCITY_TICKS : 0;
    size_t to = index + VELOCITY_TICKS < path->count ? index + VELOCITY_TICKS : path->count - 1;
    return (Body){path->at[index], vec2_scale(vec2_sub(path->at[to], path->at[from]),
                                              TICKS_PER_SECOND / (double)(to - from))};
}

static Vec2 stride_velocity(const Path *path, size_t from) {
    return vec2_scale(vec2_sub(path->at[from + STRIDE_LENGTH_TICKS], path->at[from]),
                      1 / STRIDE_SECONDS);
}

// The stint that an agent with this walk as its itinerary would be on.
static const Stint *stint_at(const Outing *walk, size_t index) {
    const Stint *stint = walk->stints, *last = walk->stints + walk->stint_count - 1;
    while (stint < last && index >= stint->last)
        stint++;
    if (stint == last || stint->stands)
        return stint;
    double reach = leg_reach(vec2_distance(stint->from, stint->to), stint[1].stands);
    return vec2_distance(walk->path.at[index], stint->to) < reach ? stint + 1 : stint;
}

static Intent intent_at(const Reading *reading, const Outing *walk, size_t index) {
    const Stint *stint = stint_at(walk, index);
    Vec2 position = walk->path.at[index];
    if (stint->stands) {
        const Stint *before = stint > walk->stints ? stint - 1 : stint;
        double share =
            ((double)index - (double)stint->first) / (double)(stint->last - stint->first);
        return (Intent){vec2_direction(vec2_sub(before->to, before->from), (Vec2){1, 0}),
                        .standing = true,
                        .spot = vec2_lerp(stint->from, stint->to, greater(share, 0))};
    }
    const Stint *next = stint + 1 < walk->stints + walk->stint_count ? stint + 1 : NULL;
    Route route = roadmap_route(reading->replay->roadmap, position, stint->to);
    Intent intent = intent_along(reading->replay->scene, reading->replay->roadmap, &route, position,
                                 stint->to, next && !next->stands ? next->to : stint->to);
    intent.pace = stint->pace;
    intent.margin = next && next->stands ? route.length : INFINITY;
    return intent;
}

// False near the end of the view, and where the shortest route is not the way that they were sent.
static bool is_telling(const Path *path, size_t index, Vec2 forward) {
    for (size_t later = index; later < path->count; later += MOMENT_TICKS) {
        Vec2 moved = vec2_sub(path->at[later], path->at[index]);
        if (vec2_length(moved) > UNSEEN_AHEAD)
            return vec2_dot(moved, forward) > 0;
    }
    return false;
}

typedef struct {
    uint32_t people[REMEMBERED_COMPANIONS];
    size_t count;
} Companions;

// Everyone present at one tick.
typedef struct {
    const Reading *reading;
    Companions *companions; // by person
    ReplayFrame frame;
    int64_t tick;
    Body *bodies;    // [frame.count], smoothed
    Intent *intents; // [frame.count]
    size_t capacity, intent_capacity;
    Grid *grid;
} Snapshot;

static bool is_among(const Companions *companions, uint32_t person) {
    for (size_t i = 0; i < companions->count; i++)
        if (companions->people[i] == person)
            return true;
    return false;
}

static void find_companions(const Reading *reading, Companions *companions) {
    const Paths *paths = &reading->replay->paths;
    for (uint32_t one = 0; !reading->experiment && one < paths->count; one++)
        for (uint32_t other = one + 1;
             other < paths->count &&
             paths->items[other].first_tick < path_last_tick(&paths->items[one]);
             other++)
            if (companions[one].count < REMEMBERED_COMPANIONS &&
                companions[other].count < REMEMBERED_COMPANIONS &&
                reading_companions(reading, one, other)) {
                companions[one].people[companions[one].count++] = other;
                companions[other].people[companions[other].count++] = one;
            }
}

static bool witness(const Snapshot *snapshot, uint32_t body, Moment *moment) {
    const Reading *reading = snapshot->reading;
    uint32_t person = snapshot->frame.people[body];
    const Outing *walk = &reading->walks[person];
    size_t index = (size_t)(snapshot->tick - walk->path.first_tick);
    if (index < STRIDE_LENGTH_TICKS || index + STRIDE_LENGTH_TICKS >= walk->path.count ||
        scene_is_solid(reading->replay->scene, walk->path.at[index]))
        return false;
    Intent intent = snapshot->intents[body];
    if (reading->experiment && !is_telling(&walk->path, index, intent.forward))
        return false;
    Body self = {walk->path.at[index], stride_velocity(&walk->path, index - STRIDE_LENGTH_TICKS)};
    Outlook outlook = percept_begin(&moment->percept, reading->replay->scene, self, &intent);
    Neighbour near[SEEN_PEOPLE];
    size_t count =
        grid_nearest(snapshot->grid, percept_gaze(self, &intent), SIGHT, body, near, SEEN_PEOPLE);
    for (size_t i = 0; i < count; i++) {
        const Intent *theirs = &snapshot->intents[near[i].body];
        percept_add_person(
            &outlook,
            (Sighting){snapshot->bodies[near[i].body],
                       vec2_scale(theirs->forward, !theirs->standing)},
            is_among(&snapshot->companions[person], snapshot->frame.people[near[i].body]));
    }
    moment->change =
        vec2_to_frame(vec2_sub(stride_velocity(&walk->path, index), self.velocity), intent.forward);
    return true;
}

static bool add_tick(MomentList *moments, Snapshot *snapshot, Holdout holdout, Error *error) {
    const Reading *reading = snapshot->reading;
    ReplayFrame frame = snapshot->frame = replay_frame(reading->replay, snapshot->tick);
    if (!RESERVE(snapshot->bodies, snapshot->capacity, frame.count, error) ||
        !RESERVE(snapshot->intents, snapshot->intent_capacity, frame.count, error) ||
        !RESERVE(moments->items, moments->capacity, moments->count + frame.count, error))
        return false;
    for (size_t i = 0; i < frame.count; i++) {
        const Outing *walk = &reading->walks[frame.people[i]];
        size_t index = (size_t)(snapshot->tick - walk->path.first_tick);
        snapshot->bodies[i] = body_at(&walk->path, index);
        snapshot->intents[i] = intent_at(reading, walk, index);
    }
    if (!grid_build(snapshot->grid, snapshot->bodies, frame.count, error))
        return false;
    for (uint32_t i = 0; i < frame.count; i++)
        if (!holdout_has(holdout, reading->replay, frame.people[i]))
            moments->count += witness(snapshot, i, &moments->items[moments->count]);
    return true;
}

bool stride_course_add(StrideCourse *course, const Reading *reading, Holdout holdout,
                       Error *error) {
    const Replay *replay = reading->replay;
    MomentList *moments = reading->experiment ? &course->in_experiments : &course->in_the_open;
    Snapshot snapshot = {.reading = reading};
    bool ok = ALLOCATE(snapshot.companions, replay->paths.count, error) &&
              grid_create(&snapshot.grid, error);
    if (ok)
        find_companions(reading, snapshot.companions);
    for (size_t tick = 0; ok && tick < replay->tick_count; tick += MOMENT_TICKS) {
        snapshot.tick = replay->first_tick + (int64_t)tick;
        ok = add_tick(moments, &snapshot, holdout, error);
    }
    grid_free(snapshot.grid);
    free(snapshot.bodies);
    free(snapshot.intents);
    free(snapshot.companions);
    return ok;
}

void stride_course_free(StrideCourse *course) {
    free(course->in_the_open.items);
    free(course->in_experiments.items);
}

static bool chance(Random *random, double share) {
    return random_uniform(random) < share;
}

static Vec2 normal_pair(Random *random, double deviation) {
    double length = deviation * sqrt(-2 * log(1 - random_uniform(random)));
    return vec2_scale(vec2_from_angle(random_between(random, 0, 2 * M_PI)), length);
}

static void scale_velocities(Percept *percept, Vec2 by) {
    for (size_t i = 0; i < SEEN_THINGS; i++) {
        percept->vx[i] *= (float)by.x;
        percept->vy[i] *= (float)by.y;
    }
    Vec2 *own[] = {&percept->velocity, &percept->nearest_companion.velocity};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        *own[i] = (Vec2){own[i]->x * by.x, own[i]->y * by.y};
}

static void change_tempo(Moment *moment, double tempo) {
    scale_velocities(&moment->percept, (Vec2){tempo, tempo});
    moment->percept.pace *= tempo;
    moment->change = vec2_scale(moment->change, tempo);
}

// Where people meet head on, the side that they prefer is worth learning, since agreeing on it is
// what forms lanes.
static void mirror_unless_met(Moment *moment) {
    Percept *percept = &moment->percept;
    for (size_t i = 0; i < percept->people; i++)
        if (percept->alike[i] < OPPOSED)
            return;
    scale_velocities(percept, (Vec2){1, -1});
    for (size_t i = 0; i < SEEN_THINGS; i++)
        percept->y[i] = -percept->y[i];
    Vec2 *sided[] = {&percept->turn, &percept->spot, &percept->nearest_companion.position,
                     &percept->companion_sum, &moment->change};
    for (size_t i = 0; i < COUNT_OF(sided); i++)
        sided[i]->y = -sided[i]->y;
}

// A volunteer's goal is where they were last seen, which gives their lane away. Turning the route
// at random teaches that in a crowd one goes with the stream, not straight for a point.
static void turn_route(Moment *moment, double angle) {
    Percept *percept = &moment->percept;
    Vec2 forward = vec2_from_angle(angle);
    for (size_t i = 0; i < SEEN_THINGS; i++) {
        Vec2 offset = vec2_to_frame((Vec2){percept->x[i], percept->y[i]}, forward);
        Vec2 velocity = vec2_to_frame((Vec2){percept->vx[i], percept->vy[i]}, forward);
        percept->x[i] = (float)offset.x;
        percept->y[i] = (float)offset.y;
        percept->vx[i] = (float)velocity.x;
        percept->vy[i] = (float)velocity.y;
    }
    percept->velocity = vec2_to_frame(percept->velocity, forward);
    moment->change = vec2_to_frame(moment->change, forward);
}

// Volunteers had no companions. Naming some at random teaches that in a crowd, company gives way.
static void invent_companion(Percept *percept, Random *random) {
    size_t i = random_below(random, SEEN_PEOPLE);
    if (i >= percept->people || percept->alike[i] < 0 || percept->velocity.x > 0.8)
        return;
    percept->companion[i] = true;
    percept->companions = 1;
    percept->companion_sum = (Vec2){percept->x[i], percept->y[i]};
    percept->nearest_companion = (Body){percept->companion_sum, {percept->vx[i], percept->vy[i]}};
}

// Moves the walker by `shift`, as its companions alone or everything around it would see it.
static void displace(Percept *percept, Vec2 shift, bool only_companions) {
    for (size_t i = 0; i < SEEN_THINGS; i++)
        if (!only_companions || percept->companion[i]) {
            percept->x[i] -= (float)shift.x;
            percept->y[i] -= (float)shift.y;
        }
    percept->nearest_companion.position = vec2_sub(percept->nearest_companion.position, shift);
    percept->companion_sum = vec2_add_scaled(percept->companion_sum, shift, -percept->companions);
    if (percept->standing && !only_companions)
        percept->spot = vec2_sub(percept->spot, shift);
}

static Vec2 sped_up(Vec2 velocity, double alike, double by, double factor) {
    Vec2 heading = vec2_length(velocity) > STANDING_SPEED ? vec2_direction(velocity, (Vec2){1, 0})
                                                          : (Vec2){alike, 0};
    return vec2_add_scaled(vec2_scale(velocity, factor), heading,
                           greater(by, -factor * vec2_length(velocity)));
}

static void speed_up_everyone(Percept *percept, double by, double factor) {
    for (size_t i = 0; i < percept->people; i++) {
        Vec2 velocity =
            sped_up((Vec2){percept->vx[i], percept->vy[i]}, percept->alike[i], by, factor);
        percept->vx[i] = (float)velocity.x;
        percept->vy[i] = (float)velocity.y;
    }
    percept->velocity = sped_up(percept->velocity, 1, by, factor);
    percept->nearest_companion.velocity =
        sped_up(percept->nearest_companion.velocity, 1, by, factor);
}

typedef enum { PUSH_ALONE, PUSH_PARTY, PUSH_CROWD } Pushed;

// Whole parties and crowds drift too, and nothing but the itinerary calls them back.
static void push(Percept *percept, Vec2 by, Pushed pushed) {
    percept->velocity = vec2_add(percept->velocity, by);
    if (pushed == PUSH_ALONE)
        return;
    percept->nearest_companion.velocity = vec2_add(percept->nearest_companion.velocity, by);
    for (size_t i = 0; i < percept->people; i++)
        if (percept->companion[i] || pushed == PUSH_CROWD) {
            percept->vx[i] += (float)by.x;
            percept->vy[i] += (float)by.y;
        }
}

// The front of a jam is seldom in view. With nobody and nothing ahead, one makes for one's pace.
static void clear_the_way(Moment *moment, double undone, Random *random) {
    Percept *percept = &moment->percept;
    for (size_t i = SEEN_PEOPLE; i < SEEN_PEOPLE + (size_t)percept->walls; i++)
        if (percept->x[i] > 0.3 * fabsf(percept->y[i]))
            return;
    double front = random_between(random, 0, 0.5);
    uint8_t kept = 0;
    for (size_t i = 0; i < percept->people; i++)
        if (percept->x[i] < (fabsf(percept->y[i]) > 0.4 ? front : 0)) {
            float *columns[] = {percept->x, percept->y, percept->vx, percept->vy, percept->alike};
            for (size_t k = 0; k < COUNT_OF(columns); k++)
                columns[k][kept] = columns[k][i];
            kept++;
        }
    percept->people = kept;
    moment->change.x = undone * (percept->pace - percept->velocity.x);
}

// Real people are so good at missing each other that recordings hold hardly any near collision. So
// one is made up: someone is moved nearer to the walker's course, and the lesson is to regain, by
// the time they pass, the clearance that there really was.
static void stage_near_miss(const Disturbance *disturbance, bool only_oncoming, Moment *moment,
                            Random *random) {
    Percept *percept = &moment->percept;
    if (percept->people == 0)
        return;
    size_t i = random_below(random, 1 + random_below(random, percept->people));
    Vec2 offset = {percept->x[i], percept->y[i]};
    Vec2 drift = vec2_sub((Vec2){percept->vx[i], percept->vy[i]}, percept->velocity);
    double when = greater(-vec2_dot(offset, drift) / (vec2_dot(drift, drift) + 0.02), 0);
    Vec2 miss = vec2_add_scaled(offset, drift, when);
    if (when > LATEST_MISS || vec2_length(miss) > WIDEST_MISS ||
        (only_oncoming && percept->alike[i] > OPPOSED))
        return;
    double clearance = lesser(vec2_length(miss), disturbance->clearance);
    double staged = clearance * random_between(random, when > 0.3 ? 0 : 0.3, 1);
    Vec2 towards = vec2_direction(miss, (Vec2){0, 1});
    Vec2 shift = vec2_scale(towards, staged - vec2_length(miss));
    percept->x[i] += (float)shift.x;
    percept->y[i] += (float)shift.y;
    if (percept->companion[i]) {
        percept->companion_sum = vec2_add(percept->companion_sum, shift);
        percept->nearest_companion =
            (Body){vec2_add(offset, shift), {percept->vx[i], percept->vy[i]}};
    }
    double yielding = percept->standing ? 0.3 : 1;
    moment->change = vec2_add_scaled(moment->change, towards,
                                     yielding * disturbance->clearance_undone *
                                         (staged - clearance) / (when + REACTION));
}

// Nor does anyone in the open brush a wall. One is put beside the walker, who then keeps off it.
static void stage_wall(const Disturbance *disturbance, Moment *moment, Random *random) {
    Percept *percept = &moment->percept;
    double distance = random_between(random, 0.1, 2 * disturbance->clearance);
    double bearing = random_between(random, 0.45 * M_PI, 0.65 * M_PI);
    Vec2 towards = vec2_from_angle(chance(random, 0.5) ? bearing : -bearing);
    for (size_t i = 0; i < percept->people; i++)
        if (vec2_dot((Vec2){percept->x[i], percept->y[i]}, towards) > distance)
            return;
    percept->walls = 1;
    percept->x[SEEN_PEOPLE] = (float)(distance * towards.x);
    percept->y[SEEN_PEOPLE] = (float)(distance * towards.y);
    double approach = vec2_dot(vec2_add(percept->velocity, moment->change), towards);
    double allowed = (distance - disturbance->clearance) / WALL_TIME;
    moment->change = vec2_add_scaled(
        moment->change, towards, -disturbance->clearance_undone * greater(approach - allowed, 0));
}

// Someone to meet or pass, for a walker who is otherwise alone. The course is clear until a near
// miss is staged.
static void invent_passer(const Disturbance *disturbance, Percept *percept, Random *random) {
    double speed = chance(random, 0.5) ? 0 : random_between(random, -1.6, 0.5 * percept->pace);
    percept->people = 1;
    percept->x[0] = (float)random_between(random, 0.3, SIGHT + 0.5);
    percept->y[0] = (float)(disturbance->clearance * random_between(random, 1, 1.5) *
                            (chance(random, 0.5) ? 1 : -1));
    percept->vx[0] = (float)speed;
    percept->alike[0] = (float)((speed > 0) - (speed < 0));
}

static void disturb(const Disturbance *disturbance, bool experiment, Moment *moment,
                    Random *random) {
    Percept *percept = &moment->percept;
    Vec2 real_velocity = percept->velocity;
    if (experiment && chance(random, 0.7))
        speed_up_everyone(percept, disturbance->crowd_speed * random_normal(random), 1);
    else if (experiment && chance(random, 0.3))
        speed_up_everyone(percept, 0, random_uniform(random));
    moment->change = vec2_add_scaled(moment->change, vec2_sub(percept->velocity, real_velocity),
                                     -disturbance->crowd_speed_undone);
    real_velocity = percept->velocity;
    if (experiment && chance(random, 0.4))
        push(percept, normal_pair(random, disturbance->velocity), PUSH_CROWD);
    if (chance(random, 0.5))
        push(percept, normal_pair(random, disturbance->velocity),
             chance(random, 0.3) ? PUSH_PARTY : PUSH_ALONE);
    else if (chance(random, 0.12)) // as after a stop or a new goal
        push(percept,
             vec2_sub(normal_pair(random, 0.8 * random_uniform(random)), percept->velocity),
             chance(random, 0.5) ? PUSH_PARTY : PUSH_ALONE);
    moment->change = vec2_add_scaled(moment->change, vec2_sub(percept->velocity, real_velocity),
                                     -disturbance->velocity_undone);
    if (chance(random, percept->people == 1 ? 0.7 : 0.4))
        stage_near_miss(disturbance, experiment, moment, random);
    if (chance(random, 0.6)) {
        Vec2 shift = normal_pair(random, disturbance->position * (percept->standing ? 2 : 1));
        displace(percept, shift, false);
        moment->change = vec2_add_scaled(moment->change, shift, -disturbance->position_undone);
    }
    if (!experiment && percept->companions > 0 && chance(random, 0.3)) {
        Vec2 shift = normal_pair(random, disturbance->company);
        displace(percept, shift, true);
        moment->change = vec2_add_scaled(moment->change, shift, -disturbance->company_undone);
    }
    if (!experiment && percept->walls == 0 && !percept->standing && chance(random, 0.2))
        stage_wall(disturbance, moment, random);
}

// Someone with nothing around them keeps their pace, which is what a free speed means. Recordings
// show that for usual paces only.
static Moment alone(Random *random) {
    double pace = chance(random, 0.1) ? 0 : random_between(random, 0, 2.4);
    return (Moment){.percept = {.velocity = {pace, 0}, .pace = pace, .standing = pace == 0}};
}

double stride_course_practise(const Course *course, Sitting *sitting, Random random) {
    const StrideCourse *strides = (const StrideCourse *)course;
    Vec2 changes[SITTING_ROWS];
    bool genuine[SITTING_ROWS];
    for (size_t row = 0; row < SITTING_ROWS; row++) {
        bool invented = chance(&random, ALONE_SHARE);
        bool experiment =
            !invented && strides->in_experiments.count > 0 &&
            (!strides->in_the_open.count || chance(&random, strides->experiment_share));
        const MomentList *moments = experiment ? &strides->in_experiments : &strides->in_the_open;
        Moment moment =
            invented ? alone(&random) : moments->items[random_below(&random, moments->count)];
        if (invented && !moment.percept.standing && chance(&random, 0.5))
            invent_passer(&strides->disturbance, &moment.percept, &random);
        if (chance(&random, 0.5))
            change_tempo(&moment, pow(strides->tempo_range, random_between(&random, -1, 1)));
        if (chance(&random, 0.5))
            mirror_unless_met(&moment);
        if (experiment && moment.percept.bend == 0)
            turn_route(&moment, strides->disturbance.route * random_normal(&random) *
                                    lesser(2.0 * moment.percept.people / SEEN_PEOPLE, 1));
        if (experiment && (invented = chance(&random, CLEARED_SHARE)))
            clear_the_way(&moment, strides->disturbance.velocity_undone, &random);
        else if (experiment && chance(&random, 0.15))
            invent_companion(&moment.percept, &random);
        genuine[row] = !invented && chance(&random, experiment ? 0.15 : 0.4);
        if (!genuine[row])
            disturb(&strides->disturbance, experiment, &moment, &random);
        stride_inputs(&moment.percept, sitting->features + row * STRIDE_INPUTS);
        changes[row] = moment.change;
    }
    const float *outputs = sitting_outputs(sitting);
    double loss = 0;
    for (size_t row = 0; row < SITTING_ROWS; row++, outputs += STRIDE_OUTPUTS) {
        float *slopes = sitting->slopes + row * STRIDE_OUTPUTS;
        loss += stride_mean_loss(outputs, changes[row], 1.0 / LESSON_ROWS, slopes);
        if (genuine[row])
            stride_manner_loss(outputs, changes[row], MANNER_WEIGHT / LESSON_ROWS, slopes);
    }
    return loss / LESSON_ROWS;
}
