#include "evaluate/measures.h"

const Measure DISTANCES[DISTANCE_COUNT] = {
    {"kld", "Mix of behaviours", "nats", 3,
     "Whether there are as many plain walkers, pairs and lingerers as in the real crowd, going by "
     "their complexity scores."},
    {"fd", "Fundamental diagram", "", 3,
     "Whether people keep moving as the real ones do when it gets crowded; 0.1 means that flow is "
     "10% off."},
    {"speed", "Speed", "m/s", 3,
     "How much speeds would have to change, on average, to be spread like the real ones."},
    {"density", "Density", "1/m²", 4, "How much more or less crowded people's surroundings are."},
    {"dnn", "Nearest neighbour", "m", 3,
     "How much nearer to, or further from, the closest person people keep."},
    {"pd", "Path deviation", "m", 3,
     "How much more or less people stray from the straight line between their start and end."},
    {"ade", "Average displacement", "m", 2,
     "How far each simulated person is from their real counterpart, on average over the walk."},
    {"fde", "Final displacement", "m", 2,
     "How far each simulated person is from their real counterpart when the real one leaves."},
    {"ground", "Ground used", "", 3,
     "The share of all walking that would have to move to another square metre to match the real "
     "crowd's."},
    {"told_apart", "Told apart", "", 3,
     "How well a classifier tells 3 s of a simulated walk from a real one: 0.5 is a coin, and 1 "
     "is always."},
    {"passage", "Passage time", "", 3,
     "How far off the mean time in the region is; 0.1 means 10% too long or too short."},
    {"flow", "Flow", "", 3, "How far off the flow out of the region is; 0.1 means 10%."},
    {"diagram", "Speed by density", "m/s", 3,
     "How much faster or slower people get on in the region than real ones at the same density."},
};

const Measure INDICATORS[INDICATOR_COUNT] = {
    {"people", "People", "", 0, "How many were measured."},
    {"arrived", "Arrived", "", 3, "The share of simulated people who reached their goal."},
    {"collision_rate", "Collision rate", "", 4,
     "The share of the time that someone else is within 0.25 m."},
    {"w_comp", "Complexity", "", 3,
     "The mean w_comp: 0 is a straight walk alone, 1 is stopping and wandering in company."},
    {"in_view", "In view", "", 1, "How many are present at a time, on average."},
    {"copied", "Copied", "", 3,
     "The share of tracks that stay within 0.1 m of a real person's, with any shift in time."},
    {"passage", "Passage time", "s", 2, "How long a person is in the region."},
    {"flow", "Flow", "1/s", 2, "How many leave the region in a second, while it is in full use."},
    {"mean_speed", "Speed", "m/s", 2, "How fast people move, standing included."},
    {"mean_density", "Density", "1/m²", 3, "How crowded it is within a few metres of each person."},
    {"mean_dnn", "Nearest neighbour", "m", 2, "How far away the closest person is."},
    {"mean_pd", "Path deviation", "m", 2, "How far people are from their straight line."},
    {"duration", "Duration", "s", 1, "How long a person stays in the scene."},
    {"speed_change", "Change of speed", "m/s", 2,
     "All of a person's speeding up and slowing down, added up."},
    {"heading_change", "Change of heading", "°", 0, "All of a person's turning, added up."},
    {"energy", "Energy", "J/kg", 1, "The effort of a person's whole walk."},
    {"steering_energy", "Steering energy", "J/kg", 1,
     "The part of that effort that a straight walk at 1.33 m/s would have saved."},
};
