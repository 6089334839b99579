#include "base/alloc.h"

#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BYTES = 4 << 20 };

static void *checked(void *memory) {
    if (!memory) {
        fputs("barely: out of memory\n", stderr);
        abort();
    }
    return memory;
}

/* Faulting a large block in, 4 KiB at a time, takes about as long as scoring its jobs. The advice
 * covers the whole of the block's mapping, or realloc() could no longer move that in one piece. */
static void *advised(void *memory, size_t bytes) {
    if (bytes >= LARGE_BYTES) {
        size_t before = (uintptr_t)memory % (size_t)getpagesize();
        madvise((char *)memory - before, before + malloc_usable_size(memory), MADV_HUGEPAGE);
    }
    return memory;
}

void *alloc_zeroed(size_t count, size_t size) {
    return advised(checked(calloc(count ? count : 1, size)), count * size);
}

void *alloc_resize(void *items, size_t count, size_t size) {
    size_t bytes = (count ? count : 1) * size;
    return advised(checked(count > SIZE_MAX / size ? NULL : realloc(items, bytes)), bytes);
}

char *alloc_string(const char *string) {
    return checked(strdup(string));
}

void *alloc_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    size_t grown = *capacity + *capacity / 2 + 4;
    *capacity = grown > needed ? grown : needed;
    return alloc_resize(items, *capacity, size);
}
