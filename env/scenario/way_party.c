#include "env/scenario/way_party.h"

#include "core/path.h"
#include "env/models/orca_model.h"
#include "env/scenario/area.h"

// In metres. A point is passed early enough that the walk is a curve and no chain of corners.
static const double LANE_REACH = 0.7;
// Of so many random spots in a stop's area, a party takes the one nearest to its lane.
enum { SPOTS_CONSIDERED = 8 };
static const double STRANGER_ROOM = 0.65; // m
// The chance that a party is as unsteady, by rank, as it is given to wandering.
static const double SAME_TEMPER = 0.5;
// A party takes the first lane with less trouble than this, or the best in its hand.
static const double LITTLE_TROUBLE = 0.1;

void way_party_choose(Dealer *dealer, Random *random, PartyPlan *plan) {
    Entrance *first = &plan->first;
    Journey *journey = &first->journey;
    size_t chosen = dealer_way(dealer, first->source, first->party_size, random);
    plan->way = &first->source->ways[chosen];
    first->goal = first->source->goals.items[chosen].index;
    double speed = journey->preferred_speed > 0 ? journey->preferred_speed : WALKING_SPEED;
    journey->preferred_speed = clamp(speed * plan->way->pace, SLOWEST_SPEED, TOP_SPEED);
    journey->start = ribbon_at(&plan->way->ribbon, 0).at;
    journey->goal = ribbon_at(&plan->way->ribbon, 1).at;
}

static LaneRequest draw_manner(Dealer *dealer, Random *random, PartyPlan *plan) {
    const Scenario *scenario = dealer->scenario;
    const Entrance *first = &plan->first;
    const Population *population = &scenario->populations[first->population];
    size_t kind = 2 * first->population + (first->party_size > 1);
    double spacing =
        variate_at(&population->spacing, dealer_share(dealer, DEAL_SPACING, kind, random));
    plan->formation = (Formation){
        spacing > 0 ? spacing : PERSON_SPACING, population->looseness, {random_bits(random)}};
    double wander = dealer_share(dealer, DEAL_WANDER, kind, random);
    double unsteadiness = random_uniform(random) < SAME_TEMPER
                              ? wander
                              : dealer_share(dealer, DEAL_UNSTEADINESS, kind, random);
    return (LaneRequest){&plan->way->ribbon,
                         &first->source->shape,
                         &scenario->goals[first->goal].shape,
                         scenario->bounds,
                         first->journey.preferred_speed,
                         .wander = variate_at(&population->wander, wander),
                         .unsteadiness = variate_at(&population->unsteadiness, unsteadiness)};
}

static void draw_stops(Dealer *dealer, Random *random, PartyPlan *plan) {
    Entrance *first = &plan->first;
    const Candidates *stops = &plan->way->stops;
    for (size_t i = 0; i < stops->count; i++) {
        if (!dealer_calls(dealer, stops->items[i], first->party_size, random))
            continue;
        size_t index = stops->items[i].index;
        const Stop *stop = &dealer->scenario->stops[index];
        double wait = variate_at(&stop->wait, dealer_share(dealer, DEAL_WAIT, index, random));
        first->calls[first->leg_count] = (Call){&plan->way->steps[i], index};
        first->legs[first->leg_count++] = (Leg){
            .reach = stop->reach, .wait = stop->wait.most > 0 ? greater(wait, TICK_SECONDS) : 0};
    }
}

static Vec2 spot_near(const Lane *lane, const Scene *area, const Scene *walls, Random *random) {
    Vec2 best = area_draw(area, walls, random);
    for (size_t i = 1; i < SPOTS_CONSIDERED; i++) {
        Vec2 spot = area_draw(area, walls, random);
        best = lane_distance(lane, spot) < lane_distance(lane, best) ? spot : best;
    }
    return best;
}

static void lay_with_stops(const Scenario *scenario, const Scene *walls, const Entrance *first,
                           const LaneRequest *request, Random *random, Lane *lane) {
    lane_lay(request, random, lane);
    lane_avoid(lane, walls);
    for (size_t i = first->source->delay.most > 0; i < first->leg_count; i++) {
        const Scene *area = &scenario->stops[first->calls[i].stop].shape;
        lane_add_stop(lane, spot_near(lane, area, walls, random), i);
    }
}

void way_party_lay(Dealer *dealer, const Scene *walls, Random *random, PartyPlan *plan) {
    Entrance *first = &plan->first;
    first->states_legs = true;
    LaneRequest request = draw_manner(dealer, random, plan);
    draw_stops(dealer, random, plan);
    double waits[MOST_LEGS], least = INFINITY;
    for (size_t i = 0; i < first->leg_count; i++)
        waits[i] = first->legs[i].wait;
    double width = 0.7 * lane_half_width(first->party_size, plan->formation.spacing);
    Forecast forecast;
    forecasts_look_ahead(dealer->forecasts, dealer->now);
    Hand *hand = &dealer->hands[plan->way->number];
    size_t played = 0;
    for (size_t card = 0; card < HAND_SIZE && least > LITTLE_TROUBLE; card++) {
        if (card == hand->count) {
            hand->cards[hand->count++].side =
                dealer_share(dealer, DEAL_SIDE, plan->way->number, random);
            hand->cards[card].random = (Random){random_bits(random)};
        }
        request.ends = hand->cards[card];
        Lane lane;
        lay_with_stops(dealer->scenario, walls, first, &request, random, &lane);
        forecast_lane(&lane, waits, dealer->now, request.speed, width, &forecast);
        double trouble = forecasts_trouble(dealer->forecasts, &forecast);
        if (trouble < least) {
            plan->lane = lane;
            least = trouble;
            played = card;
        }
    }
    for (hand->count--; played < hand->count; played++)
        hand->cards[played] = hand->cards[played + 1];
    forecast_lane(&plan->lane, waits, dealer->now, request.speed, width, &forecast);
    forecasts_add(dealer->forecasts, &forecast);
}

void way_party_member(const PartyPlan *plan, const Scene *walls, Entrance *entrance) {
    Lane lane;
    lane_of_member(&plan->lane, entrance->rank, entrance->party_size, plan->formation, walls,
                   &lane);
    Journey *journey = &entrance->journey;
    const LanePoint *last = &lane.points[lane.count - 1];
    journey->start = lane.points[0].at;
    journey->goal = last->at;
    journey->first_velocity = vec2_sub(lane.points[1].at, journey->start);
    entrance->goal_pace = last->pace;
    entrance->leg_count = entrance->source->delay.most > 0;
    for (const LanePoint *point = lane.points + 1; point < last; point++) {
        bool is_stop = point->stop != NO_STOP;
        Leg leg = is_stop ? plan->first.legs[point->stop] : (Leg){.reach = LANE_REACH};
        leg.at = point->at;
        leg.pace = point->pace;
        entrance->calls[entrance->leg_count] = is_stop ? plan->first.calls[point->stop] : (Call){0};
        entrance->legs[entrance->leg_count++] = leg;
    }
}

bool way_party_has_room(const PartyPlan *plan, const Scene *walls, const Footprints *taken) {
    for (size_t rank = 0; rank < plan->first.party_size; rank++) {
        Lane lane;
        lane_of_member(&plan->lane, rank, plan->first.party_size, plan->formation, walls, &lane);
        Vec2 start = lane.points[0].at;
        Vec2 step = vec2_limit(vec2_sub(lane.points[1].at, start), STRANGER_ROOM);
        if (!footprints_leave_room(taken, start, 0, STRANGER_ROOM) ||
            !footprints_leave_room(taken, vec2_add(start, step), 0, STRANGER_ROOM))
            return false;
    }
    return true;
}
