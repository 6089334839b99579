/* What `solve` and `bound` share: the flags --seconds and --memory, and their rows of figures. */
#pragma once

#include "base/fault.h"
#include "engine/figure.h"

#include <jansson.h>

struct effort {
    double seconds;
    size_t memory_bytes;
};

/* Overrides the defaults in `effort` with the flags that were given. */
bool effort_read(struct effort *effort, const json_t *flags, struct fault *fault);

/* A steady clock, in seconds. */
double effort_now(void);

/* One line, as in "worst case    7/6 = 1.166666667". */
void effort_print_figure(const char *label, const struct figure *figure);
