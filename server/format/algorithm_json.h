/* The file of an algorithm, which docs/algorithms.md describes. */
#pragma once

#include "base/text.h"
#include "engine/algorithm/table.h"

#include <jansson.h>

/* For the lists that fields_check() takes: what the file of every kind may have. The last five
 * are for POST /algorithms, and mean nothing to a reader here. */
#define ALGORITHM_FIELDS                                                                           \
    "kind", "weights", "min_span", "max_span", "player", "challenge", "title", "source", "store"

/* Reads a file of any kind. The caller releases the result with algorithm_release(). */
struct algorithm *algorithm_read(const json_t *file, struct fault *fault);

/* The same, but these refuse every kind but a table. An entry has at most TABLE_ENTRY_CELLS. */
struct algorithm *algorithm_read_table(const json_t *file, struct fault *fault);
struct algorithm *algorithm_read_entry(const json_t *file, struct fault *fault);

/* Refuses the optimal algorithm's file, where a table's is needed. */
bool algorithm_check_not_optimal(const json_t *file, struct fault *fault);

/* Every key that a table's file may have, then NULL. */
extern const char *const algorithm_table_fields[];

/* Tables that are the same give the same text. */
void algorithm_table_emit(struct text *out, const char *key, const struct algorithm_table *table);

/* Reads the field `branches`, of a file or of a program's first answer, into initialised `odds`. */
bool odds_read(struct odds *odds, const json_t *object, struct fault *fault);
