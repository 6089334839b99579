/* Where an instance is crowded. Every job that does not lie wholly within a crowd is in every
 * largest set that can run, so OPT need not weigh it. */
#pragma once

#include "engine/arrivals.h"

struct crowd {
    int32_t start, end; /* the slots from `start` up to, but without, `end` */
};

/* Disjoint, the latest first. */
struct crowds {
    struct crowd *list;
    size_t count, capacity;
};

/* Nearly linear in the jobs. Where time is too sparse for that, all of it counts as one crowd. */
void crowds_find(struct crowds *crowds, const struct arrivals *arrivals);
void crowds_clear(struct crowds *crowds);

/* Whether a job lies within one. Jobs are asked about by falling release; `*cursor` starts at 0. */
static inline bool crowds_hold(const struct crowds *crowds, size_t *cursor, const struct job *job) {
    while (*cursor < crowds->count && crowds->list[*cursor].start > job->release)
        ++*cursor;
    return *cursor < crowds->count && job->deadline <= crowds->list[*cursor].end;
}
