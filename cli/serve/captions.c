#include "cli/serve/captions.h"

#include "cli/policies.h"
#include "core/memory.h"
#include "core/text.h"
#include "env/models/classical.h"
#include "learn/recipe.h"
#include "learn/shipped.h"

#include <string.h>

typedef struct {
    const char *name, *text;
    bool heeds_w_comp;
} Known;

static const Known KNOWN[] = {
    {"lifelike",
     "Learned from recordings, from empty squares to dense corridors. People slow down in a crowd, "
     "stop and keep company.",
     true},
    {"natural",
     "Learned from recordings of a street and a campus. People stroll, linger and keep company.",
     true},
    {"cedrl", "Learned by imitating recorded people one at a time (Panayiotou et al. 2025).", true},
    {"orca",
     "A classical rule: everyone takes the nearest velocity that cannot collide (van den Berg et "
     "al. 2011).",
     false},
    {"collision-free-speed",
     "A classical rule: the gap to the person ahead sets the speed (Tordeux et al. 2016).", false},
    {"social-force",
     "A classical rule: people and walls push each other away (Helbing and Molnár 1995).", false},
    {"power-law",
     "A classical rule: the sooner a collision would come, the harder people swerve (Karamouzas et "
     "al. 2014).",
     false},
    {"pam",
     "A classical rule: people foresee collisions and step aside early (Karamouzas et al. 2009).",
     false},
    {"perception",
     "Learned by trial to reach the goal with little energy (Kwiatkowski et al. 2023).", false},
    {"lee", "Learned by trial from depth maps alone (Lee et al. 2018).", false},
    {"hop", "Learned by trial, for people of any speed and personal space (Hu et al. 2023).",
     false},
    {"ccp",
     "Learned by trial to weigh the goal, collisions, company and objects (Panayiotou et al. "
     "2022).",
     false},
    {"ccp-density", "The model ccp, tuned to walk as fast as real people do at each density.",
     false},
    {"humanoid",
     "Bodies with legs, which balance and can fall, shown here from above (Haworth et al. 2020).",
     false},
    {"locomotion", "Bodies with legs that follow their route and avoid nobody.", false},
};

static const Known *find_known(const char *name) {
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (strcmp(KNOWN[i].name, name) == 0)
            return &KNOWN[i];
    return NULL;
}

static bool write_from_recipe(const Policy *policy, Caption *caption, Error *error) {
    Recipe recipe = {0};
    bool ok = recipe_parse(policy->recipe, "its recipe", &recipe, error);
    const RecipeEntry *entry = ok ? recipe_find(&recipe, "method") : NULL;
    const char *method = entry ? entry->value : "unknown";
    const Known *like = find_known(method);
    bool has_data = policy->data && policy->data[0];
    caption->heeds_w_comp = like && like->heeds_w_comp;
    ok = ok && text_format(&caption->text, error, "A policy of the method %s, trained %s%s%s.",
                           method, has_data ? "on " : "by trial", has_data ? policy->data : "",
                           policy->synthetic ? " (synthetic)" : "");
    return ok;
}

static bool is_shipped(const Policy *policy, const char *name) {
    const Resource *file = shipped_find(SHIPPED_POLICY, name);
    Policy shipped = {0};
    bool same = file && policy_decode(file->bytes, file->size, &shipped, &(Error){0}) &&
                strcmp(policy_checksum(&shipped).hex, policy_checksum(policy).hex) == 0;
    policy_free(&shipped);
    return same;
}

bool caption_write(Cli *cli, const char *model, Caption *caption, Error *error) {
    const Known *known = find_known(model);
    *caption = (Caption){.heeds_w_comp = known && known->heeds_w_comp};
    if (classical_model_find(model))
        return text_copy(&caption->text, known ? known->text : "A classical rule.", error);
    Policy policy = {0};
    Cli quietly = *cli; // loading the model has said all there is to say
    quietly.quiet = true;
    bool ok = policies_load(&quietly, model, &policy, NULL, error) &&
              (known && is_shipped(&policy, model) ? text_copy(&caption->text, known->text, error)
                                                   : write_from_recipe(&policy, caption, error));
    policy_free(&policy);
    return ok;
}
