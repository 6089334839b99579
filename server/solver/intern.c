#include "solver/intern.h"

#include "base/alloc.h"
#include "engine/prng.h"

#include <stdlib.h>
#include <string.h>

static size_t start_of(const struct intern *table, uint32_t number) {
    return number ? table->ends[number - 1] : 0;
}

const void *intern_key(const struct intern *table, uint32_t number) {
    return table->words + start_of(table, number);
}

size_t intern_key_bytes(const struct intern *table, uint32_t number) {
    return (table->ends[number] - start_of(table, number)) * sizeof(uint32_t);
}

static uint64_t hash(const unsigned char *key, size_t bytes) {
    uint64_t sum = bytes;
    for (size_t i = 0; i < bytes; i += sizeof(uint32_t)) {
        uint32_t word;
        memcpy(&word, key + i, sizeof word);
        sum = (sum ^ sum >> 29 ^ word) * 0x9e3779b97f4a7c15;
    }
    return prng_mix(sum);
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *find_slot(const struct intern *table, const void *key, size_t bytes) {
    for (uint64_t i = hash(key, bytes);; i++) {
        uint32_t *slot = &table->slots[i & (table->slot_count - 1)];
        if (!*slot || (intern_key_bytes(table, *slot - 1) == bytes &&
                       !memcmp(intern_key(table, *slot - 1), key, bytes)))
            return slot;
    }
}

static void grow_slots(struct intern *table) {
    free(table->slots);
    table->slot_count = table->slot_count ? 2 * table->slot_count : 64;
    table->slots = alloc_zeroed(table->slot_count, sizeof *table->slots);
    for (uint32_t i = 0; i < table->count; i++)
        *find_slot(table, intern_key(table, i), intern_key_bytes(table, i)) = i + 1;
}

uint32_t intern_add(struct intern *table, const void *key, size_t bytes) {
    if (2 * (size_t)table->count >= table->slot_count)
        grow_slots(table);
    uint32_t *slot = find_slot(table, key, bytes);
    if (*slot)
        return *slot - 1;

    size_t start = start_of(table, table->count), end = start + bytes / sizeof(uint32_t);
    table->words = alloc_grow(table->words, &table->word_capacity, end, sizeof *table->words);
    table->ends =
        alloc_grow(table->ends, &table->end_capacity, table->count + 1, sizeof *table->ends);
    memcpy(table->words + start, key, bytes);
    table->ends[table->count] = end;
    *slot = ++table->count;
    return *slot - 1;
}

void intern_free(struct intern *table) {
    free(table->words);
    free(table->ends);
    free(table->slots);
    *table = (struct intern){0};
}
