/* The overall board: each player's points on every challenge with a par, added up. */
#pragma once

#include "game/challenge.h"

struct total {
    int64_t player;
    int64_t tenths, solved;
    int64_t last_finish; /* of those that earned points; the earlier wins a tie */
};

struct overall {
    struct total *totals; /* best first; the caller frees them */
    size_t count, capacity;
    int64_t most_tenths;
};

struct overall overall_compute(const json_t *catalog, struct store *store);
