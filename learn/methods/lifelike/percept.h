// All that a walker knows when it takes a stride. Real people in training and agents in a world are
// both reduced to this, by the same code.
#pragma once

#include "core/grid.h"
#include "core/route.h"

enum { SEEN_PEOPLE = 12, SEEN_WALLS = 4, SEEN_THINGS = SEEN_PEOPLE + SEEN_WALLS };

#define SIGHT 3.5 // m around the point that percept_gaze gives

#define OPPOSED (-0.2)    // someone less `alike` than this comes the other way
#define LANE 0.35         // m to either side of a walker, within which someone is in its way
#define USUAL_SPACING 0.7 // m between companions

// What the itinerary and the route ask for now, in the scene's axes.
typedef struct {
    Vec2 forward;  // unit: towards the next corner or point; for someone standing, their facing
    double way;    // m to that corner or point
    Vec2 onward;   // unit: the direction after it
    double pace;   // m/s, the free speed
    double margin; // m left before a stop; infinite if the next point is none
    bool standing;
    Vec2 spot;      // where it stands, if it does
    double spacing; // m that it likes to keep from a companion; 0 if that is unknown
} Intent;

// Vectors are relative to the walker, with x along the intent's `forward` and y to its left.
typedef struct {
    // People fill these from 0, and the nearest points of walls from SEEN_PEOPLE. Floats side by
    // side, so that all are worked on at once and training can hold every moment of the corpus.
    float x[SEEN_THINGS], y[SEEN_THINGS];   // m
    float vx[SEEN_THINGS], vy[SEEN_THINGS]; // m/s over the ground
    float alike[SEEN_THINGS];               // the x of their facing: 1 for going the walker's way
    bool companion[SEEN_THINGS];
    uint8_t people, walls;
    bool standing;
    int companions;

    Vec2 velocity; // m/s
    double pace;   // m/s: the free speed, less on nearing a stop, and 0 when standing
    double bend;   // 0 to 1, how near the next change of direction is
    Vec2 turn;     // the coming change of direction, fading with the way to it
    Vec2 spot;     // m, when standing

    Body nearest_companion;
    Vec2 companion_sum; // m, of their offsets
    double spacing;     // m
} Percept;

// In m/s. Someone this fast faces the way that they move.
#define FACING_SPEED 0.4

// In a jam, only their facing tells those who come the other way from those in one's own queue.
typedef struct {
    Body body;
    Vec2 facing; // unit, or 0 for someone who is going nowhere. Read only below FACING_SPEED
} Sighting;

// A percept in the making.
typedef struct {
    Percept *percept;
    Vec2 position, forward;
    Wall const *walls[SEEN_WALLS];
} Outlook;

// People attend to what lies ahead, so neighbours are those nearest to this point.
Vec2 percept_gaze(Body self, const Intent *intent);

// Starts a percept with the walker and the walls around it.
Outlook percept_begin(Percept *percept, const Scene *scene, Body self, const Intent *intent);
// Adds someone, unless a wall hides them or there is no room. A companion counts regardless.
void percept_add_person(const Outlook *outlook, Sighting sighting, bool companion);
// For a companion beyond sight.
void percept_add_companion(const Outlook *outlook, Body person);
// Adds the nearest point of something too wide to be taken for a person.
void percept_add_bulk(Outlook *outlook, Vec2 edge, Vec2 velocity);

// The intent's `forward`, `way` and `onward` for someone on a route that ends at `end`. `beyond` is
// the point that they will then pass on to, or `end` itself.
Intent intent_along(const Scene *scene, const Roadmap *roadmap, const Route *route, Vec2 position,
                    Vec2 end, Vec2 beyond);
