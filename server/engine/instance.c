#include "engine/instance.h"

#include "base/alloc.h"

#include <stdlib.h>

void instance_add(struct instance *instance, struct job job) {
    if (instance->count == instance->capacity)
        instance->jobs =
            alloc_grow(instance->jobs, &instance->capacity, instance->count + 1, sizeof job);
    instance->jobs[instance->count++] = job;
}

void instance_copy(struct instance *to, const struct instance *from) {
    to->count = 0;
    for (size_t i = 0; i < from->count; i++)
        instance_add(to, from->jobs[i]);
}

void instance_reserve(struct instance *instance, size_t count) {
    instance->jobs = alloc_grow(instance->jobs, &instance->capacity, count, sizeof(struct job));
}

void instance_free(struct instance *instance) {
    free(instance->jobs);
    *instance = (struct instance){0};
}

void schedule_add(struct schedule *schedule, int32_t slot, uint32_t job) {
    if (schedule->count == schedule->capacity)
        schedule->placements = alloc_grow(schedule->placements, &schedule->capacity,
                                          schedule->count + 1, sizeof *schedule->placements);
    schedule->placements[schedule->count++] = (struct placement){slot, job};
}

void schedule_free(struct schedule *schedule) {
    free(schedule->placements);
    *schedule = (struct schedule){0};
}

int job_compare(const void *left, const void *right) {
    const struct job *a = left, *b = right;
    if (a->release != b->release)
        return a->release < b->release ? -1 : 1;
    if (a->deadline != b->deadline)
        return a->deadline < b->deadline ? -1 : 1;
    return (a->weight < b->weight) - (a->weight > b->weight);
}
