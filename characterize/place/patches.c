// Model-based agglomeration (Banfield and Raftery 1993): every clump is a normal distribution, and
// the two whose joining costs the least likelihood are joined. Pieces of one straight edge join at
// no cost, while two edges that meet at a corner stay apart.
#include "characterize/place/patches.h"

#include "core/memory.h"

enum { MOST_SEEDS = 300 };

// Weights are scaled to this sum, so that a long recording is divided no more finely than a short.
static const double EVIDENCE = 400;

typedef struct {
    double weight;
    Vec2 mean;
    double xx, xy, yy; // covariance
} Clump;

static Clump joined(Clump a, Clump b) {
    double weight = a.weight + b.weight, p = a.weight / weight, q = b.weight / weight;
    Vec2 apart = vec2_sub(b.mean, a.mean);
    return (Clump){weight, vec2_lerp(a.mean, b.mean, q),
                   p * a.xx + q * b.xx + p * q * apart.x * apart.x,
                   p * a.xy + q * b.xy + p * q * apart.x * apart.y,
                   p * a.yy + q * b.yy + p * q * apart.y * apart.y};
}

// Minus the log-likelihood of its points, up to a constant.
static double misfit(Clump clump, double grain) {
    double blur = grain * grain;
    double determinant = (clump.xx + blur) * (clump.yy + blur) - clump.xy * clump.xy;
    return clump.weight * log(sqrt(greater(determinant, blur * blur)) / clump.weight);
}

// Starts a clump for each spot that lies beyond `reach` of every earlier one. False if too many.
static bool seed(Spot *spots, size_t spot_count, double reach, Clump *clumps, size_t *count) {
    double total = 0;
    for (size_t i = 0; i < spot_count; i++)
        total += spots[i].weight;
    *count = 0;
    for (size_t i = 0; i < spot_count; i++) {
        Clump own = {spots[i].weight * lesser(EVIDENCE / total, 1), .mean = spots[i].at};
        size_t nearest = *count;
        double least = reach;
        for (size_t k = 0; k < *count; k++) {
            double distance = vec2_distance(clumps[k].mean, own.mean);
            nearest = distance < least ? k : nearest;
            least = lesser(distance, least);
        }
        if (nearest == MOST_SEEDS)
            return false;
        clumps[nearest] = nearest < *count ? joined(clumps[nearest], own) : own;
        *count += nearest == *count;
        spots[i].patch = nearest;
    }
    return true;
}

static void relabel(Spot *spots, size_t spot_count, size_t a, size_t a_to, size_t b, size_t b_to) {
    for (size_t i = 0; i < spot_count; i++)
        spots[i].patch = spots[i].patch == a ? a_to : spots[i].patch == b ? b_to : spots[i].patch;
}

// What the cheapest joining costs.
static double cheapest_pair(const Clump *clumps, size_t count, double grain, size_t pair[2]) {
    double misfits[MOST_SEEDS], least = INFINITY;
    for (size_t b = 0; b < count; b++) {
        misfits[b] = misfit(clumps[b], grain);
        for (size_t a = 0; a < b; a++) {
            double cost = misfit(joined(clumps[a], clumps[b]), grain) - misfits[a] - misfits[b];
            if (cost < least) {
                least = cost;
                pair[0] = a;
                pair[1] = b;
            }
        }
    }
    return least;
}

static double deviation_along(Clump clump, Vec2 axis) {
    return sqrt(greater(axis.x * axis.x * clump.xx + 2 * axis.x * axis.y * clump.xy +
                            axis.y * axis.y * clump.yy,
                        0));
}

static Patch outline_along(Vec2 axis, Clump clump, size_t label, const Spot *spots,
                           size_t spot_count, double deviations) {
    Vec2 reach = {deviations * deviation_along(clump, axis),
                  deviations * deviation_along(clump, (Vec2){-axis.y, axis.x})};
    Box box = box_empty();
    for (size_t i = 0; i < spot_count; i++)
        if (spots[i].patch == label)
            box = box_including(box, vec2_to_frame(vec2_sub(spots[i].at, clump.mean), axis));
    box = box_intersection(box, (Box){vec2_scale(reach, -1), reach});
    return (Patch){vec2_add(clump.mean, vec2_from_frame(vec2_lerp(box.min, box.max, 0.5), axis)),
                   axis, greater(box.max.x - box.min.x, 0) / 2,
                   greater(box.max.y - box.min.y, 0) / 2};
}

// The clump of its spots again, without the few that lie far out and would stretch its outline.
static Clump core_of(Clump clump, size_t label, const Spot *spots, size_t spot_count,
                     double grain) {
    const double far_out = 2.5; // deviations
    for (int round = 0; round < 3; round++) {
        double xx = clump.xx + grain * grain / 4, yy = clump.yy + grain * grain / 4;
        Clump core = {0};
        for (size_t i = 0; i < spot_count; i++) {
            Vec2 d = vec2_sub(spots[i].at, clump.mean);
            double squared = (yy * d.x * d.x - 2 * clump.xy * d.x * d.y + xx * d.y * d.y) /
                             (xx * yy - clump.xy * clump.xy);
            if (spots[i].patch == label && squared < far_out * far_out)
                core = joined(core, (Clump){spots[i].weight, .mean = spots[i].at});
        }
        clump = core.weight > 0 ? core : clump;
    }
    return clump;
}

// Square to the map, which is easier to edit, unless a slanting rectangle is clearly smaller.
static Patch outline(Clump clump, size_t label, const Spot *spots, size_t spot_count,
                     double deviations) {
    const double clearly = 0.8;
    Vec2 main_axis = vec2_from_angle(atan2(2 * clump.xy, clump.xx - clump.yy) / 2);
    Vec2 map_axis = clump.xx > clump.yy ? (Vec2){1, 0} : (Vec2){0, 1};
    Patch slanting = outline_along(main_axis, clump, label, spots, spot_count, deviations);
    Patch square = outline_along(map_axis, clump, label, spots, spot_count, deviations);
    return slanting.half_length * slanting.half_width <
                   clearly * square.half_length * square.half_width
               ? slanting
               : square;
}

bool patches_find(Spot *spots, size_t spot_count, PatchRules rules, Patch *patches, size_t *count,
                  Error *error) {
    Clump *clumps = NULL;
    if (!ALLOCATE(clumps, MOST_SEEDS, error))
        return false;
    double reach = 2 * rules.grain;
    while (!seed(spots, spot_count, reach, clumps, count))
        reach *= 1.3;
    while (*count > 1) {
        size_t pair[2] = {0, 1};
        if (cheapest_pair(clumps, *count, rules.grain, pair) > rules.price && *count <= rules.most)
            break;
        clumps[pair[0]] = joined(clumps[pair[0]], clumps[pair[1]]);
        clumps[pair[1]] = clumps[--*count];
        relabel(spots, spot_count, pair[1], pair[0], *count, pair[1]);
    }
    for (size_t i = 0; i < *count; i++) {
        size_t heaviest = i;
        for (size_t k = i + 1; k < *count; k++)
            heaviest = clumps[k].weight > clumps[heaviest].weight ? k : heaviest;
        Clump clump = clumps[heaviest];
        clumps[heaviest] = clumps[i];
        relabel(spots, spot_count, i, heaviest, heaviest, i);
        patches[i] = outline(core_of(clump, i, spots, spot_count, rules.grain), i, spots,
                             spot_count, rules.deviations);
    }
    free(clumps);
    return true;
}

Vec2 patch_nearest(const Patch *patch, Vec2 point) {
    Vec2 local = vec2_to_frame(vec2_sub(point, patch->centre), patch->axis);
    local = (Vec2){clamp(local.x, -patch->half_length, patch->half_length),
                   clamp(local.y, -patch->half_width, patch->half_width)};
    return vec2_add(patch->centre, vec2_from_frame(local, patch->axis));
}

double patch_distance(const Patch *patch, Vec2 point) {
    return vec2_distance(point, patch_nearest(patch, point));
}
