/* The expected profit of the rules' mix. Both functions fill in `expected_profit` of a score that
 * has its `opt` and `bound`, and return false only if its watch stopped them. */
#pragma once

#include "engine/arrivals.h"
#include "engine/score.h"

/* So few jobs make so few buffers that computing it takes under a millisecond. */
enum { EXPECTATION_QUICK_JOBS = 6 };

/* Computes it from the distribution over buffers, or, past the budget, estimates it. */
bool expectation_find(struct score *score, const struct rules *rules,
                      const struct arrivals *arrivals);

/* Estimates it from runs seeded by the jobs, and fills in `estimate`. If the first run meets no
 * choice, every run is the same: the profit is then exact, and there is no estimate. */
bool expectation_sample(struct score *score, const struct rules *rules,
                        const struct arrivals *arrivals);
