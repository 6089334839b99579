/* The flags --seconds and --memory, which limit long work. */
#pragma once

#include "base/fault.h"
#include "solver/budget.h"

#include <jansson.h>

/* Overrides the defaults in `seconds` and `memory_bytes` with the flags that were given, and sets
 * the clock. */
bool work_limits_read(struct solve_options *limits, const json_t *flags, struct fault *fault);

/* Any flag that is a number of seconds. If it is absent, `*seconds` stays as it is. */
bool work_limits_read_seconds(const json_t *flags, const char *name, double *seconds,
                              struct fault *fault);

/* The flag to raise if the work stopped for this reason, or NULL. */
const char *work_limits_flag(enum stop stop);
