#include "env/scenario/way_party.h"

#include "core/path.h"
#include "env/models/orca_model.h"
#include "env/scenario/area.h"

// In metres. A point is passed early enough that the walk is a curve and no chain of corners.
static const double LANE_REACH = 0.7;
// Of so many random spots in a stop's area, a party takes the one nearest to its lane.
enum { SPOTS_CONSIDERED = 8 };
// The chance that a party is as unsteady, by rank, as it is given to wandering.
static const double SAME_TEMPER = 0.5;

void way_party_choose(Dealer *dealer, Random *random, PartyPlan *plan) {
    const Scenario *scenario = dealer->scenario;
    Entrance *first = &plan->first;
    Journey *journey = &first->journey;
    const Source *source = first->source;
    const Population *population = &scenario->populations[source->population];
    size_t chosen = dealer_way(dealer, source, first->party_size, random);
    size_t kind = 2 * source->population + (first->party_size > 1);
    plan->way = &source->ways[chosen];
    first->goal = source->goals.items[chosen].index;
    double speed = journey->preferred_speed > 0 ? journey->preferred_speed : WALKING_SPEED;
    journey->preferred_speed = clamp(speed * plan->way->pace, SLOWEST_SPEED, TOP_SPEED);

    double wander = dealer_share(dealer, DEAL_WANDER, kind, random);
    double unsteadiness = random_uniform(random) < SAME_TEMPER
                              ? wander
                              : dealer_share(dealer, DEAL_UNSTEADINESS, kind, random);
    LaneRequest request = {&plan->way->ribbon,
                           &source->shape,
                           &scenario->goals[first->goal].shape,
                           scenario->bounds,
                           dealer_share(dealer, DEAL_SIDE, plan->way->number, random),
                           journey->preferred_speed,
                           variate_at(&population->wander, wander),
                           variate_at(&population->unsteadiness, unsteadiness)};
    lane_lay(&request, random, &plan->lane);
    plan->spacing =
        variate_at(&population->spacing, dealer_share(dealer, DEAL_SPACING, kind, random));
    plan->spacing = plan->spacing > 0 ? plan->spacing : PERSON_SPACING;
    plan->formation = (Random){random_bits(random)};
    journey->start = plan->lane.points[0].at;
    journey->goal = plan->lane.points[plan->lane.count - 1].at;
}

static Vec2 spot_near(const Lane *lane, const Scene *area, const Scene *walls, Random *random) {
    Vec2 best = area_draw(area, walls, random);
    for (size_t i = 1; i < SPOTS_CONSIDERED; i++) {
        Vec2 spot = area_draw(area, walls, random);
        best = lane_distance(lane, spot) < lane_distance(lane, best) ? spot : best;
    }
    return best;
}

void way_party_stop(Dealer *dealer, const Scene *walls, Random *random, PartyPlan *plan) {
    Entrance *first = &plan->first;
    const Candidates *stops = &plan->way->stops;
    lane_avoid(&plan->lane, walls);
    for (size_t i = 0; i < stops->count; i++) {
        if (!dealer_calls(dealer, stops->items[i], random))
            continue;
        size_t index = stops->items[i].index;
        const Stop *stop = &dealer->scenario->stops[index];
        double wait = variate_at(&stop->wait, dealer_share(dealer, DEAL_WAIT, index, random));
        first->calls[first->leg_count] = (Call){&plan->way->steps[i], index};
        first->legs[first->leg_count++] =
            (Leg){spot_near(&plan->lane, &stop->shape, walls, random), stop->reach,
                  .wait = stop->wait.most > 0 ? greater(wait, TICK_SECONDS) : 0};
    }
    for (size_t i = first->source->delay.most > 0; i < first->leg_count; i++)
        lane_add_stop(&plan->lane, first->legs[i].at, i);
    first->states_legs = true;
}

void way_party_member(const PartyPlan *plan, const Scene *walls, Entrance *entrance) {
    Lane lane;
    lane_of_member(&plan->lane, entrance->rank, entrance->party_size, plan->spacing,
                   plan->formation, walls, &lane);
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
