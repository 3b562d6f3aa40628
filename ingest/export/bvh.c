#include "ingest/export/bvh.h"

static const double CENTIMETRES = 100, DEGREES = 180 / M_PI;

// Euler angles lock where the middle one reaches 90 degrees. In this order that is the sideways
// lean, which a walker reaches only lying on its side; turning and bending have no limit.
static const char ROTATIONS[] = "Yrotation Zrotation Xrotation";

// Radians, in the order above.
typedef struct {
    double turn, lean, bend;
} Angles;

static void write_point(FILE *stream, Vec3 at) {
    fprintf(stream, "%.3f %.3f %.3f", at.y * CENTIMETRES, at.z * CENTIMETRES, at.x * CENTIMETRES);
}

static void write_offset(FILE *stream, int indent, Vec3 offset) {
    fprintf(stream, "%*sOFFSET ", indent, "");
    write_point(stream, offset);
    fputc('\n', stream);
}

// The top of the torso, or the toes: the middle of the box's face that lies farthest out.
static Vec3 tip_of(const Bone *bone) {
    Vec3 reach = bone->centre.z > 0 ? (Vec3){0, 0, bone->size.z} : (Vec3){bone->size.x, 0, 0};
    return vec3_add_scaled(bone->centre, reach, 0.5);
}

// The links are listed depth first, as the file needs them.
static void write_hierarchy(FILE *stream) {
    enum { STEP = 2 };
    int indent = 0;
    fputs("HIERARCHY\n", stream);
    for (Link link = 0; link < LINK_COUNT; link++) {
        const Bone *bone = &SKELETON[link];
        bool root = link == LINK_PELVIS, last = link + 1 == LINK_COUNT;
        fprintf(stream, "%*s%s %s\n%*s{\n", indent, "", root ? "ROOT" : "JOINT", bone->name, indent,
                "");
        indent += STEP;
        write_offset(stream, indent, bone->offset);
        fprintf(stream, "%*sCHANNELS %s %s\n", indent, "",
                root ? "6 Xposition Yposition Zposition" : "3", ROTATIONS);
        Link next_parent = last ? LINK_PELVIS : SKELETON[link + 1].parent;
        if (next_parent == link)
            continue;
        fprintf(stream, "%*sEnd Site\n%*s{\n", indent, "", indent, "");
        write_offset(stream, indent + STEP, tip_of(bone));
        fprintf(stream, "%*s}\n", indent, "");
        for (Link open = link; open != next_parent; open = SKELETON[open].parent) {
            indent -= STEP;
            fprintf(stream, "%*s}\n", indent, "");
        }
    }
    fputs("}\n", stream);
}

static double nearest_to(double angle, double earlier) {
    return earlier + remainder(angle - earlier, 2 * M_PI);
}

static Angles unwrapped(Angles angles, Angles earlier) {
    return (Angles){nearest_to(angles.turn, earlier.turn), nearest_to(angles.lean, earlier.lean),
                    nearest_to(angles.bend, earlier.bend)};
}

static double change(Angles a, Angles b) {
    return fabs(a.turn - b.turn) + fabs(a.lean - b.lean) + fabs(a.bend - b.bend);
}

// Of all the angles that give this rotation, those nearest to the frame before.
static Angles angles_of(Quaternion rotation, Angles earlier) {
    static const double LOCKED = 1e-3; // the cosine of a lean at which the turn is anyone's choice
    Vec3 left = quaternion_rotate(rotation, (Vec3){0, 1, 0});
    double level = hypot(left.x, left.y);
    Angles first = {level < LOCKED ? earlier.turn : atan2(-left.x, left.y),
                    .lean = atan2(left.z, level)};
    Quaternion placed = quaternion_product(quaternion_from_turn((Vec3){0, 0, first.turn}),
                                           quaternion_from_turn((Vec3){first.lean, 0, 0}));
    first.bend = quaternion_turn_between(placed, rotation).y;
    Angles second =
        unwrapped((Angles){first.turn + M_PI, M_PI - first.lean, first.bend + M_PI}, earlier);
    first = unwrapped(first, earlier);
    return change(first, earlier) <= change(second, earlier) ? first : second;
}

void bvh_write(const Clip *clip, FILE *stream) {
    write_hierarchy(stream);
    fprintf(stream, "MOTION\nFrames: %zu\nFrame Time: %.6f\n", clip->count, clip->interval);
    Angles angles[LINK_COUNT] = {0};
    for (const Pose *pose = clip->poses; pose < clip->poses + clip->count; pose++) {
        write_point(stream, pose->position);
        for (Link link = 0; link < LINK_COUNT; link++) {
            Angles now = angles[link] = angles_of(pose->rotations[link], angles[link]);
            fprintf(stream, " %.3f %.3f %.3f", now.turn * DEGREES, now.lean * DEGREES,
                    now.bend * DEGREES);
        }
        fputc('\n', stream);
    }
}
