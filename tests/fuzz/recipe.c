// Fuzzes recipes, as far as the trainer that each asks for. An accepted recipe must also survive
// being stored, since a policy keeps its recipe as text.
#include "core/memory.h"
#include "learn/methods.h"
#include "learn/schedule.h"
#include "tests/fuzz/target.h"

#include <string.h>

enum { PEOPLE = 4, TICKS = 60 };

// Made once and kept.
static const Replay *small_replay(void) {
    static const Scene OPEN_GROUND;
    static const double W_COMP[PEOPLE];
    static Replay replay;
    static bool made;
    if (made)
        return &replay;
    Recording recording = {0};
    Error error;
    made = true;
    for (int person = 0; made && person < PEOPLE; person++) {
        made = recording_add_track(&recording, (char[]){(char)('a' + person), '\0'}, &error);
        for (int tick = 0; made && tick < TICKS; tick++) {
            double t = tick * TICK_SECONDS;
            made = track_append(&recording.tracks[person], (Sample){t, {t, person}}, &error);
        }
    }
    made = made && replay_create(&recording, W_COMP, &OPEN_GROUND, &replay, &error);
    assert(made);
    recording_free(&recording);
    return &replay;
}

static void check_round_trip(const Recipe *recipe) {
    char *text = NULL;
    Recipe back;
    Error error;
    bool read = recipe_format(recipe, &text, &error) && recipe_parse(text, "stored", &back, &error);
    assert(read && back.count == recipe->count);
    for (size_t i = 0; i < recipe->count; i++) {
        const RecipeEntry *entry = recipe_find(&back, recipe->entries[i].key);
        assert(entry && strcmp(entry->value, recipe->entries[i].value) == 0);
    }
    free(text);
}

static bool try_recipe(const char *text, Trainer **trainer, Error *error) {
    Recipe recipe;
    Schedule schedule;
    const Method *method = NULL;
    TrainerSetup setup = {.recipe = &recipe,
                          .replays = small_replay(),
                          .replay_count = 1,
                          .threads = 1,
                          .ranks = SINGLE_RANK};
    if (!recipe_parse(text, "input", &recipe, error))
        return false;
    recipe_remove(&recipe, "data");
    if (!method_of(&recipe, &method, error) || !schedule_read(&recipe, &schedule, error) ||
        !method->create_trainer(&setup, trainer, error) || !recipe_check_all_read(&recipe, error))
        return false;
    check_round_trip(&recipe);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Bytes text = fuzz_text(data, size);
    Trainer *trainer = NULL;
    Error error = {0};
    bool accepted = try_recipe(text.data, &trainer, &error);
    assert(accepted || error.message[0]);
    if (trainer)
        trainer->destroy(trainer);
    bytes_free(&text);
    return 0;
}
