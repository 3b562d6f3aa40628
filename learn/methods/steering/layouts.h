// The places in which learners train: built-in scenes, each prepared once and used many times,
// because walls and roadmaps are slow to make.
#pragma once

#include "env/scenario/scenario.h"
#include "env/world.h"

enum { MOST_TRAINING_SCENES = 16, SCENE_NAME_CAPACITY = 32 };

typedef struct {
    char name[SCENE_NAME_CAPACITY];
    size_t fewest, most; // agents
} TrainingScene;

// A plain value.
typedef struct {
    TrainingScene scenes[MOST_TRAINING_SCENES];
    size_t scene_count;
    size_t layouts;    // of each scene, with agent counts that rise evenly from fewest to most
    double curriculum; // the share of the training after which the fullest layouts appear
    uint64_t seed;
} Syllabus;

typedef struct {
    Scenario scenario; // its entrants are the journeys
    Scene scene;
    Roadmap *roadmap;
    Stage stage;
} TrainingLayout;

// Belongs to one thread. Pools with the same syllabus hold the same layouts.
typedef struct {
    Syllabus syllabus;
    TrainingLayout *layouts; // [scene_count][layouts], each empty until it is first drawn
} LayoutPool;

bool layout_pool_create(const Syllabus *syllabus, LayoutPool *pool, Error *error);
void layout_pool_free(LayoutPool *pool);

// `progress` runs from 0 to 1 over the training. The layout lasts as long as the pool.
bool layout_pool_draw(LayoutPool *pool, double progress, Random *random,
                      const TrainingLayout **layout, Error *error);
