#include "env/humanoid/blueprint.h"

#include "env/humanoid/motors.h"

#include <stdio.h>
#include <stdlib.h>

// A body has up to 8 contacts with the floor when it stands, and 32 when it lies flat, which few of
// a huddle do at once. A contact takes four rows of constraints.
enum { CONTACTS_PER_BIPED = 16, SPARE_CONTACTS = 48, ROWS_PER_CONTACT = 4 };

static const double FRICTION = 0.9;

// A host may have chosen a locale with decimal commas, so numbers are written as whole millionths.
static void put_numbers(FILE *out, const char *name, const double *values, size_t count) {
    fprintf(out, " %s='", name);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%s%llde-6", i ? " " : "", llround(values[i] * 1e6));
    fputc('\'', out);
}

static void put_vector(FILE *out, const char *name, Vec3 vector) {
    put_numbers(out, name, (double[]){vector.x, vector.y, vector.z}, 3);
}

static void open_link(FILE *out, Link link) {
    const Bone *bone = &SKELETON[link];
    fputs("<body", out);
    put_vector(out, "pos", bone->offset);
    fputs(bone->joint == JOINT_FREE   ? "><joint type='free'"
          : bone->joint == JOINT_BALL ? "><joint type='ball'"
                                      : "><joint axis='0 1 0' limited='true' range='0 3.14'",
          out);
    put_numbers(out, "armature", &(double){PHYSICS_SECONDS * MOTORS[link].damping}, 1);
    fputs("/><geom type='box'", out);
    put_vector(out, "pos", bone->centre);
    put_vector(out, "size", vec3_scale(bone->size, 0.5));
    put_numbers(out, "mass", &bone->mass, 1);
    fputs("/>", out);
}

static void put_biped(FILE *out) {
    Link open = LINK_PELVIS;
    open_link(out, open);
    for (Link link = LINK_TORSO; link < LINK_COUNT; open = link++) {
        for (; open != SKELETON[link].parent; open = SKELETON[open].parent)
            fputs("</body>", out);
        open_link(out, link);
    }
    for (; open != LINK_PELVIS; open = SKELETON[open].parent)
        fputs("</body>", out);
    fputs("</body>", out);
}

bool blueprint_write(size_t bipeds, size_t walls, char **xml, Error *error) {
    size_t size = 0, contacts = bipeds * CONTACTS_PER_BIPED + SPARE_CONTACTS;
    FILE *out = open_memstream(xml, &size);
    if (!out)
        return FAIL(error, "out of memory");
    // The compiler tries the model where it is written, with every body on one spot; so nothing
    // collides until it has been placed.
    fprintf(out,
            "<mujoco><compiler angle='radian'/><size nconmax='%zu' njmax='%zu'/>"
            "<default><geom contype='0' conaffinity='0'",
            contacts, contacts * ROWS_PER_CONTACT + bipeds * SIDE_COUNT);
    put_vector(out, "friction", (Vec3){FRICTION, 0, 0});
    fputs("/></default><worldbody><geom type='plane' size='0 0 1'/>", out);
    // Off the origin and turned, or the compiler would tie them to the world's frame.
    for (size_t i = 0; i < walls; i++)
        fputs("<geom type='box' size='1 1 1' pos='1 1 1' euler='0 0 1'/>", out);
    for (size_t i = 0; i < bipeds; i++)
        put_biped(out);
    fputs("</worldbody></mujoco>", out);
    if (fclose(out) == 0)
        return true;
    free(*xml);
    *xml = NULL;
    return FAIL(error, "out of memory");
}
