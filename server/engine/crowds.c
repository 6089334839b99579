/* Taken by falling release, each job gets the latest free slot before its deadline; that runs as
 * many jobs as can be run. When one finds no slot, the filled slots from its release on hold every
 * job that it could replace, and none of those can move past the first free slot: that is a crowd.
 */
#include "engine/crowds.h"

#include "base/alloc.h"

#include <stdlib.h>

enum { WORD = 64, MAX_SLOTS_PER_JOB = 64 };

/* Slot s is bit s % WORD of word s / WORD + 1. Word 0 stays empty, to end every search. */
struct slots {
    uint64_t *filled;
    uint32_t *skip; /* for a full word, a word before it with only full ones between */
};

/* Fills the latest free slot of the job's window. False if there is none. */
static bool seat(struct slots *slots, const struct job *job) {
    uint32_t last = (uint32_t)job->deadline - 1, word = last / WORD + 1;
    uint64_t free = ~slots->filled[word] & UINT64_MAX >> (WORD - 1 - last % WORD);
    if (!free) {
        for (word--; slots->filled[word] == UINT64_MAX; word = slots->skip[word])
            if (slots->filled[slots->skip[word]] == UINT64_MAX)
                slots->skip[word] = slots->skip[slots->skip[word]];
        free = ~slots->filled[word];
    }
    int bit = WORD - 1 - __builtin_clzll(free);
    if (((int64_t)word - 1) * WORD + bit < job->release)
        return false;
    slots->filled[word] |= UINT64_C(1) << bit;
    if (slots->filled[word] == UINT64_MAX)
        slots->skip[word] = word - 1;
    return true;
}

/* Adds the crowd that begins at `start`, in place of those that it swallows. */
static void add_crowd(struct crowds *crowds, const struct slots *slots, int32_t start) {
    int32_t end = start;
    for (;;) {
        if (crowds->count && crowds->list[crowds->count - 1].start <= end) {
            int32_t known = crowds->list[--crowds->count].end;
            end = known > end ? known : end;
        } else if (slots->filled[end / WORD + 1] >> end % WORD & 1) {
            end++;
        } else {
            break;
        }
    }
    crowds->list =
        alloc_grow(crowds->list, &crowds->capacity, crowds->count + 1, sizeof(struct crowd));
    crowds->list[crowds->count++] = (struct crowd){start, end};
}

void crowds_find(struct crowds *crowds, const struct arrivals *arrivals) {
    *crowds = (struct crowds){0};
    if ((size_t)arrivals->last_deadline / MAX_SLOTS_PER_JOB > arrivals->count) {
        crowds->list = alloc_grow(NULL, &crowds->capacity, 1, sizeof(struct crowd));
        crowds->list[crowds->count++] = (struct crowd){0, LIMIT_DEADLINE};
        return;
    }
    size_t words = (size_t)arrivals->last_deadline / WORD + 2;
    struct slots slots = {alloc_zeroed(words, sizeof(uint64_t)),
                          alloc_zeroed(words, sizeof(uint32_t))};
    for (size_t position = arrivals->count; position-- > 0;) {
        const struct job *job = &arrivals->jobs[arrivals_id(arrivals, position)];
        if (!seat(&slots, job))
            add_crowd(crowds, &slots, job->release);
    }
    free(slots.filled);
    free(slots.skip);
}

void crowds_clear(struct crowds *crowds) {
    free(crowds->list);
    *crowds = (struct crowds){0};
}
