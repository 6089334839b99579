/* The rows of the table in opponent.c, each defined in the file of its name. */
#pragma once

#include "engine/opponent.h"
#include "engine/policy.h"

extern const struct opponent opponent_barely_random, opponent_greedy, opponent_pedf,
    opponent_best_deterministic, opponent_edf, opponent_rmix, opponent_remix, opponent_planm;

/* The policies that more than their own row uses. */
extern const struct policy policy_greedy, policy_pedf, policy_edf;
