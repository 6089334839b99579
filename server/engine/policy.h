/* An online algorithm. It is handed each job at its release and asked for a job in each slot, and
 * has no way to see more. */
#pragma once

#include "engine/rules.h"

/* The first member of every policy's state. */
struct buffer {
    const struct policy *policy;
    size_t held; /* the jobs it stores; while that is 0, slots are skipped without a call */
};

struct policy {
    const char *name;

    /* Borrows the rules. */
    struct buffer *(*start)(const struct rules *rules);
    void (*free)(struct buffer *buffer);

    /* Every slot before the job's release has been played. */
    void (*add)(struct buffer *buffer, uint32_t id, const struct job *job);

    /* The job that runs in `slot`, or NO_JOB. */
    uint32_t (*run)(struct buffer *buffer, int32_t slot);

    /* Only for a policy whose plan is not the plan of its pending jobs: writes the ids in its own,
     * in any order, and returns their number. */
    size_t (*list_plan)(const struct buffer *buffer, uint32_t *ids);

    /* So many jobs are sure to be added and run within about a millisecond: on top of any that a
     * session's buffer holds if `steady`, else counting those. */
    size_t quick_jobs;
    bool steady;
};
