#include "learn/methods/lifelike/planning.h"

const Feature PLAN_FEATURE_TABLE[PLAN_INPUTS] = {
    {"distance", "1", 2.3F, 1.3F, "log(1 + distance)"},
    {"first_speed", "m/s", 0.9F, 2.5F, "first_speed"},
    {"off_course", "1", 1, 1, "asinh(off_course / 0.15)"},
    {"gds", "1", 0.35F, 3, "gds"},
    {"crowd", "1", 2, 0.8F, "log(crowd)"},
    {"crowd_speed", "m/s", 0.9F, 3, "the crowd's mean first_speed"},
    {"crowd_off_course", "rad", 0.4F, 3, "the crowd's mean off_course"},
    {"crowd_distance", "m", 12, 0.3F, "the crowd's mean of min(the gap from start to goal, 18)"},
    {"partners", "1", 0.7F, 1.5F, "log(1 + the number of partners)"},
    {"partner_start", "m", 0, 1, "for 'join', 3 - min(the partner's starting gap, 4); else 0"},
    {"partner_goal", "m", 0, 1, "for 'join', 3 - min(the gap between the goals, 6); else 0"},
    {"partner_velocity", "m/s", 0, 2, "for 'join', the gap between the first velocities; else 0"},
    {"liveliness", "1", 0, 2.5F,
     "liveliness - 0.7; 0, like all below, for 'join' and 'liveliness'"},
    {"first_leg", "1", 0, 1, "1 before the first walk"},
    {"legs", "1", 0, 0.4F, "the legs planned so far"},
    {"left", "1", 0, 1.3F, "log(0.5 + left) - 2"},
    {"heading", "1", 0, 1, "asinh(heading / 0.15)"},
    {"pace", "1", 0, 2.5F, "log(pace)"},
    {"strayed", "1", 0, 3, "2 * detour / (1 + 2 * detour)"},
    {"aside", "m", 0, 0.5F, "side * y of the present point"},
    {"stood", "1", 0, 0.7F, "log(1 + the seconds of waiting planned so far)"},
    {"rested", "1", 0, 1, "1 if there is a wait at the present point"},
    {"varied", "m/s", 0, 3, "the highest pace so far less the lowest"},
    {"last", "1", 0, 1, "for 'pace', the answer to 'last'; else 0"},
    {"length", "1", 0, 1, "for 'angle' and 'pace', log(0.5 + the leg's length) - 1.5; else 0"},
    {"angle", "1", 0, 0.7F, "for 'pace', asinh(the turn from the heading / 0.15); else 0"},
};

enum { PARTNER_INPUT = 9, LIVELINESS_INPUT = 12, LAST_INPUT = 23, LENGTH_INPUT, ANGLE_INPUT };

static const double SMALL_ANGLE = 0.15;            // rad
static const double AT_THE_GOAL = 0.6;             // m
static const double BARELY_MOVING = 0.3;           // m/s
static const double SLOWEST = 0.15, FASTEST = 2.4; // m/s
static const double LONGEST_WAIT = 200;            // s, in all
static const double USUAL_WAIT = 8;                // s
static const double PACE_UNIT = 0.3;               // of its logarithm
// Two who may well be companions are made so. Real people who set out side by side stay nearer than
// two plans drawn apart would, even when they do not count as companions.
static const double LIKELY_COMPANY = 0.3;
static const double LEAST_SPREAD = 0.12;
// Waits are so uneven that one long draw would decide how full a small place looks.
static const double WAIT_TEMPER = 0.55;

// A sketch so far.
typedef struct {
    Oracle *oracle;
    const Prospect *prospect;
    Sketch sketch;
    Vec2 at, heading;
    double pace, lowest, highest, walked, stood;
    bool set_out, rested;
    float inputs[PLAN_INPUTS];
} Draft;

static void prospect_inputs(const Prospect *prospect, float *inputs) {
    const double values[PLAN_INPUTS] = {
        log(1 + prospect->distance),
        prospect->first_speed,
        asinh(prospect->off_course / SMALL_ANGLE),
        prospect->gds,
        log(prospect->crowd),
        prospect->crowd_speed,
        prospect->crowd_off_course,
        prospect->crowd_distance,
        log(1 + prospect->partners),
    };
    for (size_t i = 0; i < PLAN_INPUTS; i++)
        inputs[i] = (float)values[i];
}

static double ask(Oracle *oracle, Question question, const float *values, double real) {
    float inputs[PLAN_INPUTS];
    for (size_t i = 0; i < PLAN_INPUTS; i++)
        inputs[i] = values[i];
    features_normalise(PLAN_FEATURE_TABLE, PLAN_INPUTS, inputs);
    return oracle->answer(oracle, question, inputs, real);
}

bool plan_joins(Oracle *oracle, const Prospect *prospect, double real) {
    float inputs[PLAN_INPUTS];
    prospect_inputs(prospect, inputs);
    inputs[PARTNER_INPUT] = (float)(3 - lesser(prospect->partner.start, 4));
    inputs[PARTNER_INPUT + 1] = (float)(3 - lesser(prospect->partner.goal, 6));
    inputs[PARTNER_INPUT + 2] = (float)prospect->partner.velocity;
    return ask(oracle, ASK_JOIN, inputs, real) > 0;
}

double plan_liveliness(Oracle *oracle, const Prospect *prospect, double real) {
    const double centre = 0.7, unit = 0.5;
    float inputs[PLAN_INPUTS];
    prospect_inputs(prospect, inputs);
    return centre + unit * ask(oracle, ASK_LIVELINESS, inputs, (real - centre) / unit);
}

static Vec2 to_goal(const Draft *draft) {
    return vec2_sub((Vec2){draft->prospect->distance, 0}, draft->at);
}

// Angles are counted towards the side to which the person heads now.
static double side_of(const Draft *draft) {
    return vec2_cross(to_goal(draft), draft->heading) < 0 ? -1 : 1;
}

static void update_inputs(Draft *draft) {
    double left = vec2_length(to_goal(draft));
    double detour = greater(draft->walked + left - draft->prospect->distance, 0);
    const double values[PLAN_INPUTS - LIVELINESS_INPUT] = {
        draft->prospect->liveliness - 0.7,
        !draft->set_out,
        (double)draft->sketch.count,
        log(0.5 + left) - 2,
        asinh(fabs(vec2_angle_between(to_goal(draft), draft->heading)) / SMALL_ANGLE),
        log(draft->pace),
        2 * detour / (1 + 2 * detour),
        side_of(draft) * draft->at.y,
        log(1 + draft->stood),
        draft->rested,
        draft->highest - draft->lowest,
    };
    for (size_t i = LIVELINESS_INPUT; i < PLAN_INPUTS; i++)
        draft->inputs[i] = (float)values[i - LIVELINESS_INPUT];
}

static double draft_ask(Draft *draft, Question question, double real) {
    return ask(draft->oracle, question, draft->inputs, real);
}

bool prospect_only_stands(const Prospect *prospect) {
    return prospect->distance < AT_THE_GOAL && prospect->first_speed < BARELY_MOVING;
}

// `real` is the wait of a real walk here, or NaN.
static double choose_wait(Draft *draft, double real) {
    update_inputs(draft);
    bool must = isnan(real) && !draft->set_out && prospect_only_stands(draft->prospect);
    if (!must && draft_ask(draft, ASK_STAND, isnan(real) ? real : real > 0) <= 0)
        return 0;
    double wait = USUAL_WAIT * exp(draft_ask(draft, ASK_WAIT, log(real / USUAL_WAIT)));
    wait = clamp(wait, 1, greater(LONGEST_WAIT - draft->stood, 1));
    draft->stood += wait;
    draft->rested = true;
    return wait;
}

static Vec2 choose_point(Draft *draft, const PlannedLeg *real) {
    Vec2 ahead = vec2_direction(to_goal(draft), draft->heading);
    Vec2 step = real ? vec2_sub(real->to, draft->at) : (Vec2){NAN, NAN};
    double usual = 1 + vec2_length(to_goal(draft)) / 3, side = side_of(draft);
    double length =
        usual * exp(2 * draft_ask(draft, ASK_LENGTH, log(vec2_length(step) / usual) / 2));
    length = clamp(length, 0.4, vec2_length(to_goal(draft)) + 8);
    draft->inputs[LENGTH_INPUT] = (float)(log(0.5 + length) - 1.5);
    double code = draft_ask(draft, ASK_ANGLE,
                            asinh(side * vec2_angle_between(ahead, step) / SMALL_ANGLE) / 1.5);
    double angle = side * clamp(SMALL_ANGLE * sinh(1.5 * code), -M_PI, M_PI);
    return vec2_add_scaled(draft->at, vec2_from_frame(vec2_from_angle(angle), ahead), length);
}

static PlannedLeg choose_walk(Draft *draft, bool last, const PlannedLeg *real) {
    PlannedLeg leg = {.to =
                          last ? (Vec2){draft->prospect->distance, 0} : choose_point(draft, real)};
    Vec2 step = vec2_sub(leg.to, draft->at);
    draft->inputs[LAST_INPUT] = last;
    draft->inputs[LENGTH_INPUT] = (float)(log(0.5 + vec2_length(step)) - 1.5);
    draft->inputs[ANGLE_INPUT] =
        (float)asinh(fabs(vec2_angle_between(draft->heading, step)) / SMALL_ANGLE);
    // A first velocity is a noisy guide to the pace, and after a stop none at all.
    double usual = sqrt(draft->pace * 0.9);
    double code = draft_ask(draft, ASK_PACE, real ? log(real->pace / usual) / PACE_UNIT : NAN);
    draft->pace = leg.pace = clamp(usual * exp(PACE_UNIT * code), SLOWEST, FASTEST);
    draft->lowest = draft->set_out ? lesser(draft->lowest, leg.pace) : leg.pace;
    draft->highest = draft->set_out ? greater(draft->highest, leg.pace) : leg.pace;
    draft->heading = vec2_direction(step, draft->heading);
    draft->walked += vec2_length(step);
    draft->at = leg.to;
    draft->set_out = true;
    draft->rested = false;
    return leg;
}

Sketch plan_sketch(Oracle *oracle, const Prospect *prospect, const Sketch *real, bool plain) {
    Draft draft = {oracle, prospect, .heading = vec2_from_angle(prospect->off_course),
                   .pace = clamp(prospect->first_speed, SLOWEST, FASTEST)};
    Sketch *sketch = &draft.sketch;
    prospect_inputs(prospect, draft.inputs);
    bool really_waits = real && vec2_length(real->legs[0].to) == 0;
    double wait = plain ? 0 : choose_wait(&draft, !real ? NAN : really_waits * real->legs[0].wait);
    if (wait > 0)
        sketch->legs[sketch->count++] = (PlannedLeg){.pace = draft.pace, .wait = wait};
    for (bool last = real && sketch->count == real->count; !last;) {
        const PlannedLeg *real_leg = real ? &real->legs[sketch->count] : NULL;
        update_inputs(&draft);
        last = plain || sketch->count + 1 == MOST_DRAWN_LEGS ||
               (!real && draft.rested && vec2_length(to_goal(&draft)) < AT_THE_GOAL) ||
               draft_ask(&draft, ASK_LAST, real ? sketch->count + 1 == real->count : NAN) > 0;
        bool only_stood = draft.rested && last && vec2_length(to_goal(&draft)) < AT_THE_GOAL;
        PlannedLeg leg = choose_walk(&draft, last, real_leg);
        if (!plain && !only_stood)
            leg.wait = choose_wait(&draft, real_leg ? real_leg->wait : NAN);
        sketch->legs[sketch->count++] = leg;
    }
    return *sketch;
}

double sketch_seconds(const Sketch *sketch) {
    double seconds = 0;
    Vec2 at = {0};
    for (const PlannedLeg *leg = sketch->legs; leg < sketch->legs + sketch->count; leg++) {
        seconds += vec2_distance(at, leg->to) / leg->pace + leg->wait;
        at = leg->to;
    }
    return seconds;
}

static size_t first_output(Question question) {
    return FIRST_AMOUNT + (size_t)(question - FIRST_AMOUNT) * AMOUNT_OUTPUTS;
}

void amount_bells(const float *outputs, Question question, Bell *bells) {
    outputs += first_output(question);
    double total = 0;
    for (int k = 0; k < AMOUNT_COMPONENTS; k++) {
        // The means start apart, so that the components do not all learn the same.
        bells[k] = (Bell){exp(clamp(outputs[k], -300, 300)),
                          outputs[AMOUNT_COMPONENTS + k] + 0.5 * (k - 1),
                          LEAST_SPREAD + 0.5 * exp(lesser(outputs[2 * AMOUNT_COMPONENTS + k], 1))};
        total += bells[k].share;
    }
    for (int k = 0; k < AMOUNT_COMPONENTS; k++)
        bells[k].share /= total;
}

double chance_of_yes(const float *outputs, Question question) {
    return 1 / (1 + exp(-(double)outputs[question]));
}

// Draws the logarithms together, and keeps the mean of what they are the logarithms of.
static void temper(Bell *bells, double factor) {
    double centre = 0, before = 0, after = 0;
    for (const Bell *bell = bells; bell < bells + AMOUNT_COMPONENTS; bell++)
        centre += bell->share * bell->mean;
    for (Bell *bell = bells; bell < bells + AMOUNT_COMPONENTS; bell++) {
        before += bell->share * exp(bell->mean - centre + bell->spread * bell->spread / 2);
        *bell = (Bell){bell->share, factor * (bell->mean - centre), factor * bell->spread};
        after += bell->share * exp(bell->mean + bell->spread * bell->spread / 2);
    }
    for (Bell *bell = bells; bell < bells + AMOUNT_COMPONENTS; bell++)
        bell->mean += centre + log(before / after);
}

double answer_draw(const float *outputs, Question question, double temperature, Random *random) {
    double pick = random_uniform(random);
    if (question < FIRST_AMOUNT)
        return (question == ASK_JOIN ? LIKELY_COMPANY : pick) < chance_of_yes(outputs, question);
    Bell bells[AMOUNT_COMPONENTS], *bell = bells;
    amount_bells(outputs, question, bells);
    if (question == ASK_WAIT)
        temper(bells, WAIT_TEMPER);
    for (; bell + 1 < bells + AMOUNT_COMPONENTS && pick >= bell->share; bell++)
        pick -= bell->share;
    return bell->mean + temperature * bell->spread * clamp(random_normal(random), -2.5, 2.5);
}

double answer_loss(const float *outputs, Question question, double answer, double weight,
                   float *slopes) {
    if (question < FIRST_AMOUNT) {
        double yes = chance_of_yes(outputs, question);
        slopes[question] += (float)(weight * (yes - answer));
        return -log(greater(answer > 0 ? yes : 1 - yes, 1e-12));
    }
    Bell bells[AMOUNT_COMPONENTS];
    amount_bells(outputs, question, bells);
    outputs += first_output(question);
    slopes += first_output(question);
    double likelihoods[AMOUNT_COMPONENTS], z[AMOUNT_COMPONENTS], total = 1e-30;
    for (int k = 0; k < AMOUNT_COMPONENTS; k++) {
        z[k] = (answer - bells[k].mean) / bells[k].spread;
        total += likelihoods[k] = bells[k].share * exp(-z[k] * z[k] / 2) / bells[k].spread;
    }
    for (int k = 0; k < AMOUNT_COMPONENTS; k++) {
        double blame = likelihoods[k] / total;
        double widening = blame * (1 - z[k] * z[k]) * (1 - LEAST_SPREAD / bells[k].spread);
        slopes[k] += (float)(weight * (bells[k].share - blame));
        slopes[AMOUNT_COMPONENTS + k] -= (float)(weight * blame * z[k] / bells[k].spread);
        if (outputs[2 * AMOUNT_COMPONENTS + k] < 1 || widening > 0)
            slopes[2 * AMOUNT_COMPONENTS + k] += (float)(weight * widening);
    }
    return -log(total);
}
