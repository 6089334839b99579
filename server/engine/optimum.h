/* OPT, the best offline schedule, in O(n log n). */
#pragma once

#include "engine/arrivals.h"

/* Sets its profit and adds its moves to `schedule`. False if the watch stopped it. The schedule and
 * the watch may be NULL. */
bool optimum_find(mpq_t profit, struct schedule *schedule, const struct rules *rules,
                  const struct arrivals *arrivals, const struct watch *watch);
