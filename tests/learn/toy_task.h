// A walker on a line must stop at a post within a few steps. It feels where it is and sees the post
// only as a column of a grid, so solving this takes the convolution, both actions and the critic.
#pragma once

#include "learn/ppo/ppo.h"

// For up to 16 learners. At a progress of 1 its rewards are NaN.
extern const TaskFactory TOY_TASKS;
