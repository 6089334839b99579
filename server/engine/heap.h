/* A priority queue of pending jobs that forgets those that have expired. Starts from {0}. */
#pragma once

#include "engine/entry.h"

struct heap {
    struct entry *entries; /* the first in order is entries[0] */
    size_t count;          /* some of them may have expired */
    size_t capacity;
};

void heap_free(struct heap *heap);

/* Adds a job that is released in `slot`. */
void heap_add(struct heap *heap, struct entry entry, int32_t slot);

/* Removes the first entry, expired or not. There must be one. */
struct entry heap_pop(struct heap *heap);

/* Removes the first job that can still run in `slot`, and returns its id or NO_JOB. */
uint32_t heap_take(struct heap *heap, int32_t slot);
