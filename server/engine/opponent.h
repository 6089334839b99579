/* The table of opponents. */
#pragma once

#include "engine/rules.h"

struct opponent {
    const char *name;
    const char *title;        /* the name as prose writes it, such as "Barely-Random" */
    const char *description;  /* one line */
    const char *source;       /* who published it */
    const char *proven_ratio; /* as a formula, for people */
    bool randomized;

    /* Sets the proven ratio under these rules; false if none is proven. */
    bool (*bound)(struct figure *bound, const struct rules *rules);
};

size_t opponent_count(void);
const struct opponent *opponent_at(size_t index);

/* NULL if there is none of that name. */
const struct opponent *opponent_find(const char *name);
