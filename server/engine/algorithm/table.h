/* An algorithm as a finite table from (branch, memory, pending jobs) to a move. */
#pragma once

#include "engine/algorithm/buffers.h"

enum {
    TABLE_MAX_MEMORY = 1024,     /* values in one branch, null among them */
    TABLE_MAX_CELLS = 1 << 21,   /* buffers times memory values, over all branches */
    TABLE_ENTRY_CELLS = 1 << 17, /* the same for a table that a server takes */
};

/* Where one branch stands. It starts at {0, 0}, and is there whenever its buffer is empty. */
struct table_place {
    uint32_t memory, buffer;
};

struct algorithm_table {
    struct algorithm algorithm;
    struct buffer_numbers buffers;
    struct table_branch {
        uint32_t memory_count;
        struct table_cell {
            uint16_t memory;
            uint8_t run;
            bool reached; /* some instance leads here; otherwise the cell holds no move */
        } * cells;        /* [memory * buffers.count + buffer] */
    } branches[MAX_BRANCHES];
};

/* Where a table's moves come from. */
struct table_source {
    /* `run` must be a position in the question. Memory values may be numbered in any way, so long
     * as null is 0. */
    bool (*ask)(void *context, const struct question *question, struct answer *answer,
                struct fault *fault);
    void *context;
    size_t most_cells; /* at most TABLE_MAX_CELLS */
};

/* Refuses weights and spans that no table can cover, among them a missing `max_span`. */
bool algorithm_table_check_rules(const struct rules *rules, struct fault *fault);

/* Asks the source, once each, every question that some instance under the rules leads to. Memory
 * values are numbered anew in the order in which they are met, so sources that play alike with the
 * same memory give the same table. Past a limit, the fault is FAULT_OVER_LIMIT on the field
 * "memory", and the last answer was the one too many. The caller releases `&table->algorithm`. */
struct algorithm_table *algorithm_table_new(const struct rules *rules, const struct odds *odds,
                                            const struct table_source *source, struct fault *fault);

/* A new table that plays as `table` does, under rules with the same weights and no other spans. */
struct algorithm_table *algorithm_table_narrow(const struct algorithm_table *table,
                                               const struct rules *rules);

/* NULL for NULL, and for another kind. */
const struct algorithm_table *algorithm_as_table(const struct algorithm *algorithm);

/* The table that these rules play against; NULL for any other opponent. */
const struct algorithm_table *algorithm_table_of(const struct rules *rules);

/* The most memory values in any branch: 1 for an algorithm that remembers nothing. */
uint32_t algorithm_table_memory(const struct algorithm_table *table);

size_t algorithm_table_count_cells(const struct algorithm_table *table);

static inline struct table_cell *algorithm_table_cell(const struct algorithm_table *table,
                                                      size_t branch, struct table_place place) {
    return &table->branches[branch]
                .cells[(size_t)place.memory * table->buffers.count + place.buffer];
}
