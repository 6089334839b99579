#include "engine/arrivals.h"

#include "base/alloc.h"

#include <stdlib.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

static bool is_in_order(const struct instance *instance) {
    for (size_t i = 1; i < instance->count; i++)
        if (instance->jobs[i].release < instance->jobs[i - 1].release)
            return false;
    return true;
}

/* One stable pass of a radix sort. */
static void sort_by_digit(uint64_t *to, const uint64_t *from, size_t count, unsigned shift) {
    size_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i] >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[starts[(from[i] >> shift) % DIGITS]++] = from[i];
}

static uint32_t *order_by_release(const struct instance *instance) {
    size_t count = instance->count;
    uint64_t *keys = alloc_zeroed(count, sizeof *keys), *spare = alloc_zeroed(count, sizeof *spare);
    for (size_t id = 0; id < count; id++)
        keys[id] = (uint64_t)instance->jobs[id].release << 32 | id;
    for (unsigned shift = 32; shift < 64; shift += 2 * DIGIT_BITS) {
        sort_by_digit(spare, keys, count, shift);
        sort_by_digit(keys, spare, count, shift + DIGIT_BITS);
    }
    free(spare);
    uint32_t *order = alloc_resize(NULL, count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        order[i] = (uint32_t)keys[i];
    free(keys);
    return order;
}

void arrivals_init(struct arrivals *arrivals, const struct instance *instance) {
    *arrivals = (struct arrivals){instance->jobs, instance->count,
                                  is_in_order(instance) ? NULL : order_by_release(instance)};
}

void arrivals_clear(struct arrivals *arrivals) {
    free(arrivals->order);
    *arrivals = (struct arrivals){0};
}

static void record(const struct replay *replay, int32_t slot, uint32_t id, const struct job *jobs) {
    if (id == NO_JOB)
        return;
    if (replay->runs)
        replay->runs[jobs[id].weight]++;
    if (replay->schedule)
        schedule_add(replay->schedule, slot, id);
}

bool arrivals_replay(const struct arrivals *arrivals, struct buffer *buffer,
                     const struct replay *replay) {
    const struct policy *policy = buffer->policy;
    const size_t steps_per_tick = 16 * policy->quick_jobs;
    size_t position = 0, steps_left = steps_per_tick;
    int32_t slot = 0;
    for (;;) {
        uint32_t id = position < arrivals->count ? arrivals_id(arrivals, position) : NO_JOB;
        bool arrives = id != NO_JOB && arrivals->jobs[id].release <= replay->until;
        int32_t end = arrives ? arrivals->jobs[id].release : replay->until;
        if (slot < end && buffer->held) {
            record(replay, slot, policy->run(buffer, slot), arrivals->jobs);
            slot++;
        } else if (arrives) {
            slot = end;
            policy->add(buffer, id, &arrivals->jobs[id]);
            position++;
        } else {
            return true;
        }
        if (--steps_left == 0) {
            if (!watch_tick(replay->watch, policy->name, position, arrivals->count))
                return false;
            steps_left = steps_per_tick;
        }
    }
}
