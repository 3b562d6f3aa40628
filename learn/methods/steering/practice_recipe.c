#include "core/text.h"
#include "env/scenario/built_in.h"
#include "learn/methods/steering/steering.h"

#include <stdio.h>
#include <string.h>

enum { LARGEST_WORLD = 4096, MOST_LAYOUTS = 4096 };

static bool to_count(const char *text, size_t least, size_t most, size_t *count) {
    int64_t value = 0;
    if (!text_to_integer(text, &value) || value < (int64_t)least || value > (int64_t)most)
        return false;
    *count = (size_t)value;
    return true;
}

// NAME, NAME:AGENTS or NAME:FEWEST-MOST. The scene comes with the counts that a bare name means.
static bool parse_scene(char *word, TrainingScene *scene, Error *error) {
    const char *name = strsep(&word, ":"), *fewest = strsep(&word, "-");
    if (!built_in_exists(name)) {
        char names[ERROR_CAPACITY / 2] = "";
        for (size_t i = 0; built_in_name(i); i++)
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", i ? ", " : "",
                     built_in_name(i));
        return FAIL(error, "no built-in scene is named '%s'; choose among %s", name, names);
    }
    snprintf(scene->name, sizeof scene->name, "%s", name);
    return !fewest ||
           (to_count(fewest, 1, LARGEST_WORLD, &scene->fewest) &&
            to_count(word ? word : fewest, scene->fewest, LARGEST_WORLD, &scene->most)) ||
           FAIL(error, "the agents of '%s' cannot be read; write %s:12 or %s:4-12, up to %d", name,
                name, name, LARGEST_WORLD);
}

static bool parse_scenes(const char *text, size_t group, Syllabus *syllabus, Error *error) {
    char words[VALUE_CAPACITY], *rest = NULL;
    snprintf(words, sizeof words, "%s", text);
    for (char *word = strtok_r(words, ", \t", &rest); word; word = strtok_r(NULL, ", \t", &rest)) {
        if (syllabus->scene_count == MOST_TRAINING_SCENES)
            return FAIL(error, "there are too many scenes; list up to %d", MOST_TRAINING_SCENES);
        TrainingScene *scene = &syllabus->scenes[syllabus->scene_count++];
        *scene = (TrainingScene){.fewest = 1, .most = group};
        if (!parse_scene(word, scene, error))
            return false;
        if (scene->most > group)
            return FAIL(error, "'%s' has up to %zu agents; raise group, now %zu, to at least that",
                        scene->name, scene->most, group);
    }
    return syllabus->scene_count > 0 || FAIL(error, "scenes names no scene; list some");
}

bool syllabus_read(Recipe *recipe, uint64_t seed, size_t group, Syllabus *syllabus, Error *error) {
    *syllabus = (Syllabus){.seed = seed};
    const char *scenes = NULL;
    const Setting table[] = {
        {"scenes", .text = &scenes},
        {"layouts", "64", .size = &syllabus->layouts, .least = 1, .most = MOST_LAYOUTS},
        {"curriculum", "0", .number = &syllabus->curriculum, .most = 1},
        {0},
    };
    return recipe_read(recipe, table, error) &&
           (parse_scenes(scenes, group, syllabus, error) ||
            recipe_fail_at(recipe, recipe_find(recipe, "scenes"), error));
}

bool practice_settings_read(Recipe *recipe, uint64_t seed, PracticeSettings *settings,
                            Error *error) {
    *settings = (PracticeSettings){0};
    double degrees = 0;
    const Setting table[] = {
        {"group", "64", .size = &settings->group, .least = 1, .most = LARGEST_WORLD},
        {"time_limit", "30", .number = &settings->time_limit, .least = 0.04, .most = 3600},
        {"heading_noise", "180", .number = &degrees, .most = 180},
        {"respawn", "no", .flag = &settings->respawn},
        {0},
    };
    if (!steering_parts_read(recipe, &settings->parts, error) || !recipe_read(recipe, table, error))
        return false;
    settings->heading_noise = degrees * M_PI / 180;
    return syllabus_read(recipe, seed, settings->group, &settings->syllabus, error);
}
