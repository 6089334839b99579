#include "engine/heap.h"

#include "base/alloc.h"

#include <stdlib.h>

void heap_free(struct heap *heap) {
    free(heap->entries);
    *heap = (struct heap){0};
}

static void sift_up(struct entry *entries, size_t hole, struct entry entry) {
    while (hole > 0 && entry_precedes(entry, entries[(hole - 1) / 2])) {
        entries[hole] = entries[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    entries[hole] = entry;
}

/* Keeps only the jobs that can run in `slot`. */
static void sweep(struct heap *heap, int32_t slot) {
    size_t kept = 0;
    for (size_t i = 0; i < heap->count; i++)
        if (heap->entries[i].deadline > slot)
            sift_up(heap->entries, kept++, heap->entries[i]);
    heap->count = kept;
}

void heap_add(struct heap *heap, struct entry entry, int32_t slot) {
    if (heap->count == heap->capacity) {
        /* Under overload light jobs expire without ever reaching the top. */
        sweep(heap, slot);
        heap->entries =
            alloc_grow(heap->entries, &heap->capacity, 2 * heap->count + 1, sizeof entry);
    }
    sift_up(heap->entries, heap->count++, entry);
}

/* The hole sinks all the way before the last entry rises from it: that takes half the comparisons
 * of the textbook way, and none of them on the way down is a branch. */
struct entry heap_pop(struct heap *heap) {
    struct entry *entries = heap->entries, first = entries[0];
    size_t count = --heap->count, hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += entry_precedes(entries[child + 1], entries[child]);
        entries[hole] = entries[child];
        hole = child;
    }
    if (hole < count)
        sift_up(entries, hole, entries[count]);
    return first;
}

uint32_t heap_take(struct heap *heap, int32_t slot) {
    /* When many expire at once, one sweep is quicker than a pop for each. */
    size_t patience = 32 + heap->count / 64;
    while (heap->count) {
        struct entry first = heap_pop(heap);
        if (first.deadline > slot)
            return first.id;
        if (--patience == 0)
            sweep(heap, slot);
    }
    return NO_JOB;
}
