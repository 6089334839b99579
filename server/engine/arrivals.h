/* An instance in order of release, and the one loop that feeds it to a policy. */
#pragma once

#include "base/watch.h"
#include "engine/policy.h"

/* How many jobs pass between two ticks of a watch, where each takes O(log n). */
enum { JOBS_PER_TICK = 1 << 14 };

struct arrivals {
    const struct job *jobs; /* by id; borrowed */
    size_t count;
    uint32_t *order; /* the ids by release, then by id; NULL if that is 0, 1, 2, ... */
    int32_t longest_span, last_deadline;
};

void arrivals_init(struct arrivals *arrivals, const struct instance *instance);
void arrivals_clear(struct arrivals *arrivals);

/* The id of the job that arrives in this position. */
static inline uint32_t arrivals_id(const struct arrivals *arrivals, size_t position) {
    return arrivals->order ? arrivals->order[position] : (uint32_t)position;
}

struct replay {
    int32_t until;             /* plays the slots before this one, and adds its arrivals */
    uint32_t *runs;            /* counts the jobs run, by weight; may be NULL */
    struct schedule *schedule; /* gets the moves; may be NULL */
    const struct watch *watch; /* may be NULL */
};

/* Plays the arrivals into a fresh buffer. False if the watch stopped it. */
bool arrivals_replay(const struct arrivals *arrivals, struct buffer *buffer,
                     const struct replay *replay);
