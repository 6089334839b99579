/* The flags --seconds and --memory, which limit long work. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

struct effort {
    double seconds;
    size_t memory_bytes;
};

/* Overrides the defaults in `effort` with the flags that were given. */
bool effort_read(struct effort *effort, const json_t *flags, struct fault *fault);

/* A steady clock, in seconds. */
double effort_now(void);
