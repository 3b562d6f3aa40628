// Every learned method. To add one, make its folder here, include its header, and give it a row.
//
// The table is a macro so that each reader takes only the columns that it needs. That keeps the
// trainers, MPI and MuJoCo out of the embeddable library, which takes just the models of discs.
#pragma once

#include "learn/methods/ccp/ccp.h"
#include "learn/methods/cedrl/cedrl.h"
#include "learn/methods/humanoid/locomotion.h"
#include "learn/methods/humanoid/navigation_recipe.h"
#include "learn/methods/humanoid/physique.h"
#include "learn/methods/humanoid/team.h"
#include "learn/methods/lifelike/lifelike.h"
#include "learn/methods/natural/natural.h"
#include "learn/methods/steering/steering.h"

// The columns:
//   the value of a recipe's `method` key
//   what it learns from: TRACKS, CLIPS or NOTHING
//   how many processes can share its training: ONE or MANY
//   what it moves: DISCS or BODIES
//   its trainer, its model, and its ONNX head or NULL
// clang-format off
#define METHOD_TABLE(ROW) \
    ROW("lifelike",    TRACKS,  ONE,  DISCS,  lifelike_trainer_create,    lifelike_model_create,    &LIFELIKE_HEAD) \
    ROW("natural",     TRACKS,  ONE,  DISCS,  natural_trainer_create,     natural_model_create,     &NATURAL_HEAD) \
    ROW("cedrl",       TRACKS,  MANY, DISCS,  cedrl_trainer_create,       cedrl_model_create,       &CEDRL_HEAD) \
    ROW("steering",    NOTHING, MANY, DISCS,  steering_trainer_create,    steering_model_create,    &STEERING_HEAD) \
    ROW("ccp-density", TRACKS,  MANY, DISCS,  ccp_density_trainer_create, ccp_density_model_create, NULL) \
    ROW("locomotion",  CLIPS,   MANY, BODIES, locomotion_trainer_create,  humanoid_model_create,    NULL) \
    ROW("humanoid",    NOTHING, MANY, BODIES, team_trainer_create,        humanoid_model_create,    NULL) \
    ROW("flat",        NOTHING, MANY, BODIES, flat_trainer_create,        humanoid_model_create,    NULL) \
    ROW("flat-clips",  CLIPS,   MANY, BODIES, flat_clips_trainer_create,  humanoid_model_create,    NULL)
// clang-format on
