/* Allocation that cannot return NULL. Every input is bounded by a stated limit, so running out of
 * memory ends the process, as it does inside GMP. Release everything with free(). */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *alloc_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *alloc_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *alloc_string(const char *string) __attribute__((returns_nonnull));

/* Returns `items` with room for `needed` of them, growing `*capacity` geometrically. */
void *alloc_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* Asks the processor to bring these bytes into its cache, without waiting for them. */
static inline void alloc_prefetch(const void *bytes, size_t count) {
    enum { LINE_BYTES = 64 };
    for (size_t at = 0; at < count; at += LINE_BYTES)
        __builtin_prefetch((const char *)bytes + at);
}
