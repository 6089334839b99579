/* The rules' weights as doubles, each converted when it is first asked for. */
#pragma once

#include "base/alloc.h"
#include "engine/rules.h"

#include <stdlib.h>

struct nearest {
    const struct weights *weights; /* borrowed */
    double *values;                /* 0 until converted */
};

static inline void nearest_init(struct nearest *nearest, const struct weights *weights) {
    *nearest = (struct nearest){weights, alloc_zeroed(weights->count, sizeof(double))};
}

static inline void nearest_clear(struct nearest *nearest) {
    free(nearest->values);
}

static inline double nearest_weight(struct nearest *nearest, uint32_t weight) {
    if (nearest->values[weight] == 0)
        nearest->values[weight] = figure_nearest(nearest->weights->values[weight]);
    return nearest->values[weight];
}
