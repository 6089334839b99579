/* Jobs, and schedules of them. Both lists start from {0}. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define NO_JOB UINT32_MAX

/* Runs in one slot t with release <= t < deadline. Its id is its position in the instance. */
struct job {
    int32_t release;
    int32_t deadline;
    uint32_t weight; /* an index into the rules' weights: larger is heavier */
};

/* For qsort(): by release, then earlier deadline, then larger weight. */
int job_compare(const void *left, const void *right);

/* Jobs in the order of submission, which need not be the order of release. */
struct instance {
    struct job *jobs;
    size_t count;
    size_t capacity;
};

void instance_add(struct instance *instance, struct job job);

/* Replaces the jobs of `to`. */
void instance_copy(struct instance *to, const struct instance *from);

/* Makes room for `count` jobs in all. Room that is never used costs no memory. */
void instance_reserve(struct instance *instance, size_t count);
void instance_free(struct instance *instance);

struct placement {
    int32_t slot;
    uint32_t job;
};

/* Placements by rising slot. */
struct schedule {
    struct placement *placements;
    size_t count;
    size_t capacity;
};

void schedule_add(struct schedule *schedule, int32_t slot, uint32_t job);
void schedule_free(struct schedule *schedule);
