/* The time, work and memory that a stage of a solver may take, and why it had to stop.
 *
 * Work is counted in units of about a nanosecond. The count depends on the problem alone, so a
 * limit on it ends the same problems on every machine. */
#pragma once

#include "base/watch.h"

#include <stddef.h>

/* What a solver is asked, beside the rules. */
struct solve_options {
    bool best_p;               /* also find the bias with the smallest worst ratio */
    uint64_t seed;             /* of the search, where the exact solver does not apply */
    size_t memory_bytes;       /* past this the exact solver gives way to the search */
    uint64_t work;             /* the most for the exact solver, counted as above; 0: no limit */
    double seconds;            /* for the whole call */
    double search_seconds;     /* the most of them that the search takes; 0: all that are left */
    size_t witness_jobs;       /* the longest witness to write out; at least 1 */
    double (*now)(void);       /* a steady clock, in seconds. NULL: no time limit, and no search */
    const struct watch *watch; /* stopping ends with the best found so far; may be NULL */
};

enum stop { STOP_NONE, STOP_TIME, STOP_MEMORY, STOP_INTERRUPT, STOP_WORK };

/* As a reply's `stopped` gives it; NULL for STOP_NONE. */
const char *stop_name(enum stop stop);

/* The work between two looks at the clock and the watch. */
enum { BUDGET_TICK_WORK = 1 << 18 };

struct budget {
    const struct solve_options *options;
    double until;   /* on the options' clock */
    char stage[48]; /* for the watch */
    uint64_t spent, unreported;
    enum stop stop;
};

/* False, for good, once the time or the work is used up, or the watch says stop. */
bool budget_tick(struct budget *budget, uint64_t done, uint64_t total);

/* The same for a hot loop: it looks only once enough work has piled up. */
static inline bool budget_spend(struct budget *budget, uint64_t work, uint64_t done,
                                uint64_t total) {
    budget->unreported += work;
    return budget->unreported < BUDGET_TICK_WORK || budget_tick(budget, done, total);
}

/* Whether so many bytes in all may be held. A double, so that no product overflows. */
bool budget_holds(struct budget *budget, double bytes);
