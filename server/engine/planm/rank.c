#include "engine/planm/rank.h"

enum { LABEL_BITS = 63 };

void rank_leave(struct rank *rank) {
    if (rank->lower)
        rank->lower->higher = rank->higher;
    if (rank->higher)
        rank->higher->lower = rank->lower;
    rank->lower = rank->higher = NULL;
}

/* Order maintenance after Bender et al.: spreads out the smallest aligned range of labels around
 * `rank` that is sparse enough, where a range of 2^i labels may hold 1.5^i ranks. */
static void relabel(struct rank *rank) {
    struct rank *first = rank, *last = rank;
    uint64_t count = 1;
    unsigned bits = 0;
    double room = 1;
    do {
        bits++;
        room *= 1.5;
        for (; first->lower && first->lower->label >> bits == rank->label >> bits; count++)
            first = first->lower;
        for (; last->higher && last->higher->label >> bits == rank->label >> bits; count++)
            last = last->higher;
    } while ((double)count > room && bits < LABEL_BITS);

    uint64_t label = rank->label >> bits << bits, gap = (UINT64_C(1) << bits) / count;
    for (struct rank *next = first; next != last->higher; next = next->higher, label += gap)
        next->label = label;
}

void rank_raise(struct rank *rank, struct rank *target) {
    rank_leave(rank);
    uint64_t ceiling = target->higher ? target->higher->label : UINT64_C(1) << LABEL_BITS;
    *rank = (struct rank){target->origin, target->label + (ceiling - target->label) / 2, target,
                          target->higher};
    if (target->higher)
        target->higher->lower = rank;
    target->higher = rank;
    if (rank->label == target->label)
        relabel(rank);
}
