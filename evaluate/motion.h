// What one person's path gives by itself: positions, speeds, path deviations and effort.
#pragma once

#include "evaluate/crowd.h"

// Over the whole walk. All but the duration are NaN for a person without samples.
typedef struct {
    double duration;                // s
    double speed_change;            // m/s
    double heading_change;          // degrees
    double energy, steering_energy; // J/kg
} Effort;

// Sets the position, speed and pd of each of the member's samples. `path` is the member's.
Effort motion_sample(const Path *path, CrowdMember *member);

double walking_power(double speed);           // J/kg/s
double least_walking_energy(double distance); // J/kg
