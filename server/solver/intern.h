/* Gives each distinct key a number: 0, 1, 2, … in the order first seen. Starts from {0}. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct intern {
    uint32_t count;
    uint32_t *words; /* the keys, end to end */
    size_t *ends;    /* where each key stops */
    uint32_t *slots; /* open addressing: a key's number plus one, or 0 */
    size_t word_capacity, end_capacity, slot_count;
};

/* The key's number; it is new if that equals `count` before the call. `bytes` is a multiple of 4,
 * and the key has no padding. */
uint32_t intern_add(struct intern *table, const void *key, size_t bytes);

/* Valid until the next intern_add(). */
const void *intern_key(const struct intern *table, uint32_t number);
size_t intern_key_bytes(const struct intern *table, uint32_t number);

/* The most that the table spends on a key, beyond the key's own bytes. */
enum { INTERN_OVERHEAD_BYTES = 32 };

void intern_free(struct intern *table);
