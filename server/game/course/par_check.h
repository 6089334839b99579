/* Catching a par that no entry can reach, before it is set. */
#pragma once

#include "game/challenge.h"
#include "solver/worst_case/solve.h"

/* Refuses a par beyond a published ratio, or beyond what a solver proves within
 * its options. A par that neither rules out passes, so this is no proof that it can be reached. */
bool par_check(const struct challenge *challenge, const struct solve_options *options,
               struct fault *fault);
