#include "tests/learn/methods/steering/workshop.h"

#include "env/scenario/built_in.h"
#include "learn/policy_model.h"
#include "tests/learn/toy_training.h"
#include "tests/support/support.h"

#include <stdarg.h>

static const char TINY[] = "method = steering\nreward = perception\n";

static Error error;

Recipe tiny_recipe(const char *format, ...) {
    char words[1024] = "senses=hybrid dynamics=polar-velocity max_speed=2 radius=0.2 "
                       "avoidance=push scenes=corridor:6 layouts=1 group=6 learners=6 hidden=8 "
                       "item_hidden=4 embedding=0 buffer_size=48 batch_size=24 ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words + strlen(words), sizeof words - strlen(words), format, arguments);
    va_end(arguments);
    Recipe recipe;
    assert_ok(recipe_parse(TINY, "tiny", &recipe, &error), error);
    char *rest = NULL;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        assert_ok(recipe_set(&recipe, word, &error), error);
    return recipe;
}

SteeringParts parts_of(Recipe recipe) {
    SteeringParts parts;
    assert_ok(steering_parts_read(&recipe, &parts, &error), error);
    return parts;
}

Policy train_steering(Recipe recipe, RewardMaker *make_reward, int threads, uint64_t decisions) {
    TrainerSetup setup = {.recipe = &recipe, .seed = 1, .threads = threads, .ranks.count = 1};
    Trainer *trainer = NULL;
    assert_ok(steering_trainer_for(&setup, make_reward, &trainer, &error), error);
    for (Tally *tally = &trainer->tally; tally->decisions < decisions; tally->iterations++) {
        CurvePoints curves;
        double progress = (double)tally->decisions / (double)decisions;
        assert_ok(trainer->iterate(trainer, progress, &curves, &error), error);
    }
    Saved saved = finish(trainer);
    policy_free(&saved.checkpoint);
    assert_ok(recipe_format(&recipe, &saved.policy.recipe, &error), error);
    return saved.policy;
}

SimulationSummary walk_scene(const Policy *policy, const char *scene, size_t agents, double seconds,
                             Recording *recording) {
    Scenario scenario;
    SimulationSettings settings = {.seed = 3, .threads = 1};
    SimulationSummary summary;
    assert_ok(policy_create_model(policy, 1, &settings.model, &error), error);
    assert_ok(built_in_create(scene, agents, settings.seed, &scenario, &error), error);
    scenario.seconds = seconds;
    assert_ok(simulate_recording(&scenario, settings, recording, &summary, &error), error);
    scenario_free(&scenario);
    settings.model->destroy(settings.model);
    return summary;
}
