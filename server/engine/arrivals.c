#include "engine/arrivals.h"

#include "base/alloc.h"

#include <stdlib.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };
enum { BATCH = 512, BATCHES_PER_TICK = 32 };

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
    int32_t longest_span = 0, last_deadline = 0, release = 0;
    bool in_order = true;
    for (size_t id = 0; id < instance->count; id++) {
        struct job job = instance->jobs[id];
        int32_t span = job.deadline - job.release;
        longest_span = span > longest_span ? span : longest_span;
        last_deadline = job.deadline > last_deadline ? job.deadline : last_deadline;
        in_order &= job.release >= release;
        release = job.release;
    }
    *arrivals = (struct arrivals){instance->jobs, instance->count,
                                  in_order ? NULL : order_by_release(instance), longest_span,
                                  last_deadline};
}

void arrivals_clear(struct arrivals *arrivals) {
    free(arrivals->order);
    *arrivals = (struct arrivals){0};
}

/* A replay under way. It goes in batches, because looking up the weights of many moves
 * together lets their cache misses overlap. */
struct cursor {
    size_t position;
    int32_t slot;
    size_t move_count;
    struct placement moves[BATCH];
};

/* Makes up to `steps` calls of the policy. False once there is nothing left to do. */
static bool play_batch(struct cursor *cursor, const struct arrivals *arrivals,
                       struct buffer *buffer, int32_t until, size_t steps) {
    const struct policy *policy = buffer->policy;
    size_t position = cursor->position, move_count = 0;
    int32_t slot = cursor->slot;
    for (; steps > 0; steps--) {
        uint32_t id = position < arrivals->count ? arrivals_id(arrivals, position) : NO_JOB;
        bool arrives = id != NO_JOB && arrivals->jobs[id].release <= until;
        int32_t end = arrives ? arrivals->jobs[id].release : until;
        if (slot < end && buffer->held) {
            uint32_t job = policy->run(buffer, slot);
            cursor->moves[move_count] = (struct placement){slot++, job};
            move_count += job != NO_JOB;
        } else if (arrives) {
            slot = end;
            policy->add(buffer, id, &arrivals->jobs[id]);
            position++;
        } else {
            break;
        }
    }
    cursor->position = position;
    cursor->slot = slot;
    cursor->move_count = move_count;
    return steps == 0;
}

static void record(const struct cursor *cursor, const struct job *jobs,
                   const struct replay *replay) {
    for (size_t i = 0; replay->runs && i < cursor->move_count; i++)
        replay->runs[jobs[cursor->moves[i].job].weight]++;
    for (size_t i = 0; replay->schedule && i < cursor->move_count; i++)
        schedule_add(replay->schedule, cursor->moves[i].slot, cursor->moves[i].job);
}

bool arrivals_replay(const struct arrivals *arrivals, struct buffer *buffer,
                     const struct replay *replay) {
    const struct policy *policy = buffer->policy;
    size_t steps = policy->quick_jobs < BATCH ? policy->quick_jobs : BATCH;
    struct cursor cursor;
    cursor.position = 0;
    cursor.slot = 0;
    for (size_t batch = 1;; batch++) {
        bool more = play_batch(&cursor, arrivals, buffer, replay->until, steps);
        record(&cursor, arrivals->jobs, replay);
        if (!more)
            return true;
        if (batch % BATCHES_PER_TICK == 0 &&
            !watch_tick(replay->watch, policy->name, cursor.position, arrivals->count))
            return false;
    }
}
