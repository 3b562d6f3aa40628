#include "learn/methods/natural/planning.h"

#include "core/path.h"
#include "learn/methods/natural/company.h"

// Added before taking logarithms, in metres.
static const double DISTANCE_FLOOR = 0.5, DETOUR_FLOOR = 0.02;
// Bounds on what a draw from the tails may ask for: seconds, metres and m/s.
static const double LONGEST_STOP = 200, LONGEST_DETOUR = 25, FASTEST_PACE = 2.6;
// Taking more than this multiple of the usual duration means stopping on the way.
static const double DAWDLE = 1.5;

Plan plan_begin(const Journey *journey, Route route, uint32_t order) {
    Vec2 course = vec2_sub(route.waypoint, journey->start);
    return (Plan){.journey = *journey,
                  .distance = route.length,
                  .off_course = fabs(vec2_angle_between(journey->first_velocity, course)),
                  .order = order};
}

// How many times longer than PLANNING_DISTANCE the journey is; at least 1.
static double stretch(const Plan *plan) {
    return greater(1, plan->distance / PLANNING_DISTANCE);
}

static double first_speed(const Plan *plan, Lens lens) {
    return lesser(vec2_length(plan->journey.first_velocity) * lens.tempo, FASTEST_PACE);
}

static double usual_duration(const Plan *plan, Lens lens) {
    return (plan->distance + DISTANCE_FLOOR) / (0.3 + 0.7 * first_speed(plan, lens));
}

// A pace holds for the whole walk, but a stop does not get longer because the walk is. So time
// beyond a dawdle is counted per PLANNING_DISTANCE only once. Nor does the detour grow, since PDS
// measures it in metres.
Vec2 plan_encode(const Plan *plan, double duration, double detour, Lens lens) {
    double ratio = greater(duration, 1) / lens.tempo / usual_duration(plan, lens);
    double stopping = greater(ratio - DAWDLE, 0);
    return (Vec2){log(ratio - stopping + stopping * stretch(plan)), log(detour + DETOUR_FLOOR)};
}

void plan_decode(Plan *plan, Vec2 code) {
    double ratio = exp(code.x), usual = usual_duration(plan, PLAIN_LENS);
    double stopping = lesser(greater(ratio - DAWDLE, 0) * usual / stretch(plan), LONGEST_STOP);
    plan->detour = clamp(exp(code.y) - DETOUR_FLOOR, 0, LONGEST_DETOUR);
    plan->duration = greater(lesser(ratio, DAWDLE) * usual + stopping,
                             (plan->distance + plan->detour) / FASTEST_PACE);
}

typedef struct {
    size_t partners;
    double gds;          // expected
    const Plan *closest; // of all partners
    const Plan *leader;

    // What kind of place this is, as means over the journeys of everyone in sight. Alone, a walker
    // assumes the usual.
    double first_speed; // m/s
    double distance;    // as a share of PLANNING_DISTANCE
    double w_comp;
    double alignment; // 1 where all travel along the walker's own axis, as in a street
} Company;

static const double USUAL_W_COMP = 0.35, USUAL_ALIGNMENT = 0.7;

static double affinity(const Plan *a, const Plan *b) {
    return expected_closeness(a, b) + share_stated_group(a, b);
}

static bool may_follow(const Plan *plan, const Plan *other) {
    bool unstated = plan->journey.group == GROUP_UNSTATED && other->journey.group == GROUP_UNSTATED;
    return other->drawn && sets_out_before(other, plan) &&
           (unstated || share_stated_group(plan, other));
}

static double distance_share(const Plan *plan) {
    return lesser(plan->distance / PLANNING_DISTANCE, 1);
}

static void survey_place(const Situation *situation, Lens lens, Company *company) {
    const Plan *plan = situation->plan;
    Vec2 course = vec2_direction(vec2_sub(plan->journey.goal, plan->journey.start), (Vec2){1, 0});
    double walkers = 1, speeds = first_speed(plan, lens), distances = distance_share(plan);
    double w_comps = USUAL_W_COMP, alignments = USUAL_ALIGNMENT;
    for (size_t i = 0; i < situation->passer_count; i++) {
        const Plan *other = situation->passers[i].plan;
        if (!other)
            continue;
        double along = vec2_dot(course, vec2_direction(other->journey.first_velocity, course));
        walkers++;
        speeds += first_speed(other, lens);
        distances += distance_share(other);
        w_comps += other->journey.w_comp;
        alignments += along * along;
    }
    company->first_speed = speeds / walkers;
    company->distance = distances / walkers;
    company->w_comp = w_comps / walkers;
    company->alignment = alignments / walkers;
}

static Company survey(const Situation *situation, Lens lens) {
    const Plan *plan = situation->plan;
    Company company = {0};
    for (size_t i = 0; i < situation->passer_count; i++) {
        const Plan *other = situation->passers[i].plan;
        if (!other || !are_partners(plan, other))
            continue;
        company.partners++;
        company.gds += expected_closeness(plan, other);
        double liking = affinity(plan, other);
        if (!company.closest || liking > affinity(plan, company.closest))
            company.closest = other;
        if (may_follow(plan, other) &&
            liking > (company.leader ? affinity(plan, company.leader) : 0))
            company.leader = other;
    }
    company.gds /= greater((double)company.partners, 1);
    survey_place(situation, lens, &company);
    return company;
}

// Arrives when the leader does, allowing for a goal that lies before or beyond the leader's.
static Vec2 code_to_keep_up(const Plan *plan, const Plan *leader, Lens lens) {
    double lag = (double)(plan->journey.start_tick - leader->journey.start_tick) * TICK_SECONDS;
    Vec2 course =
        vec2_direction(vec2_sub(leader->journey.goal, leader->journey.start), (Vec2){0, 0});
    double farther = vec2_dot(vec2_sub(plan->journey.goal, leader->journey.goal), course);
    double pace = greater((leader->distance + leader->detour) / greater(leader->duration, 1), 0.7);
    return plan_encode(plan, leader->duration - lag + farther / pace, leader->detour, lens);
}

PlanQuestion plan_question(const Situation *situation, Lens lens) {
    const Plan *plan = situation->plan;
    const Journey *journey = &plan->journey;
    Company company = survey(situation, lens);
    PlanQuestion question = {.leader = company.leader};
    if (company.leader)
        question.leader_code = code_to_keep_up(plan, company.leader, lens);

    // Below zero, the walker is to keep less company than its partners would suggest.
    double unexplained = W_RAW_RANGE * journey->w_comp - GROUPING_WEIGHT * company.gds;
    double liveliness = clamp(unexplained / MOVEMENT_WEIGHT, -0.8, 2);
    question.liveliness = greater(liveliness, 0);
    double distance = plan->distance / stretch(plan), speed = first_speed(plan, lens);
    double off_course = plan->off_course;
    double all_in_pds = clamp(liveliness, 0, 0.95);
    const Plan *closest = company.closest ? company.closest : plan;

    // Each is shifted and scaled to about unit spread, and cut to the range that recordings show.
    const double values[PLAN_FEATURES] = {
        2 * (log(1 + distance) - 2.3),
        3 * (speed - 1),
        log(speed + 0.1),
        2 * (lesser(off_course, 1.5) - 0.3),
        0.5 * (log(distance * off_course * off_course / 6 + DETOUR_FLOOR) + 2),
        3 * (liveliness - 0.7),
        4 * greater(liveliness - 1, 0),
        10 * clamp(lesser(journey->w_comp, 0.6 + company.gds) - 0.7, 0, 0.3),
        4 * lesser(liveliness, 0.5),
        0.5 * log(all_in_pds / (2 * (1 - all_in_pds)) + DETOUR_FLOOR),
        3 * company.gds - 1,
        log(1 + (double)company.partners) - 0.5,
        company.closest ? 2 * expected_closeness(plan, closest) : 0,
        2 * (first_speed(closest, lens) - speed),
        2 * lesser(vec2_distance(closest->journey.first_velocity, journey->first_velocity) *
                       lens.tempo,
                   1),
        3 * clamp(closest->journey.w_comp - journey->w_comp, -0.4, 0.4),
        company.leader != NULL,
        company.leader ? 2 * expected_closeness(plan, company.leader) : 0,
        company.leader ? lesser(vec2_distance(company.leader->journey.goal, journey->goal), 4) / 2
                       : 0,
        clamp(question.leader_code.x, -1, 3),
        company.leader ? 0.5 * (question.leader_code.y + 1) : 0,
        6 * (company.first_speed - 1),
        1.5 * (log(1 + (double)situation->passer_count) - 2),
        6 * (company.alignment - 0.6),
        3 * greater(off_course - 0.8, 0),
        6 * (company.distance - 0.7),
        12 * (clamp(company.w_comp, 0.3, 0.6) - 0.45),
    };
    for (size_t i = 0; i < PLAN_FEATURES; i++)
        question.features[i] = (float)values[i];
    return question;
}
