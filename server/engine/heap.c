#include "engine/heap.h"

#include "base/alloc.h"

#include <stdlib.h>

enum { MAX_SMALL = 64 };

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

/* An array in order is a heap. */
static void become_large(struct heap *heap) {
    for (size_t low = 0, high = heap->count - 1; low < high; low++, high--) {
        struct entry entry = heap->entries[low];
        heap->entries[low] = heap->entries[high];
        heap->entries[high] = entry;
    }
    heap->is_large = true;
}

static inline void push(struct heap *heap, struct entry entry) {
    struct entry *entries = heap->entries;
    size_t hole = heap->count++;
    if (heap->is_large) {
        sift_up(entries, hole, entry);
        return;
    }
    for (; hole > 0 && entry_precedes(entries[hole - 1], entry); hole--)
        entries[hole] = entries[hole - 1];
    entries[hole] = entry;
    if (heap->count > MAX_SMALL)
        become_large(heap);
}

/* Keeps only the jobs that can run in `slot`. */
static void sweep(struct heap *heap, int32_t slot) {
    size_t count = heap->count;
    heap->count = 0;
    heap->is_large = false;
    for (size_t i = 0; i < count; i++)
        if (heap->entries[i].deadline > slot)
            push(heap, heap->entries[i]);
}

void heap_add(struct heap *heap, struct entry entry, int32_t slot) {
    if (heap->count == heap->capacity) {
        /* Under overload light jobs expire without ever coming first. */
        sweep(heap, slot);
        heap->entries =
            alloc_grow(heap->entries, &heap->capacity, 2 * heap->count + 1, sizeof entry);
    }
    push(heap, entry);
}

/* The hole sinks all the way before the last entry rises from it: that takes half the comparisons
 * of the textbook way, and none of them on the way down is a branch. */
static struct entry pop_large(struct heap *heap) {
    struct entry *entries = heap->entries, first = entries[0];
    size_t count = --heap->count, hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        size_t ahead = 4 * child + 3; /* the eight entries two levels further down */
        if (ahead + 7 < count) {
            __builtin_prefetch(&entries[ahead]);
            __builtin_prefetch(&entries[ahead + 4]);
            __builtin_prefetch(&entries[ahead + 7]);
        }
        child += entry_precedes(entries[child + 1], entries[child]);
        entries[hole] = entries[child];
        hole = child;
    }
    if (hole < count)
        sift_up(entries, hole, entries[count]);
    heap->is_large = count > 1;
    return first;
}

struct entry heap_pop(struct heap *heap) {
    return heap->is_large ? pop_large(heap) : heap->entries[--heap->count];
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
