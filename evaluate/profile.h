// The binned views of a crowd: its fundamental diagram and its histogram of w_comp.
#pragma once

#include "characterize/summary.h"
#include "evaluate/crowd.h"

enum { DENSITY_BINS = 10 };

// The real crowd's deciles of density, in 1/m^2. A value on an edge belongs to the upper bin.
typedef struct {
    double at[DENSITY_BINS - 1];
} DensityEdges;

typedef struct {
    double samples;
    double density, speed, flow; // sums over the samples
} DensityBin;

// Zero is nobody. Profiles of people add up to the profile of their crowd.
typedef struct {
    DensityBin bins[DENSITY_BINS];
    double people[W_COMP_BINS];
} Profile;

DensityEdges density_edges(const Crowd *real);
void profile_add_member(Profile *profile, const CrowdMember *member, const DensityEdges *edges);
void profile_add(Profile *profile, const Profile *part, double times);
Profile profile_of(const Crowd *crowd, const DensityEdges *edges);

// Whether the bin has enough samples for its means to count.
bool density_bin_is_filled(const DensityBin *bin);

double profile_kld(const Profile *real, const Profile *other);
// NaN if the real crowd has no flow, as when everyone is alone.
double profile_fd(const Profile *real, const Profile *other);
