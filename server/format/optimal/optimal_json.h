/* The question that `barely optimal` and POST /optimal take, and their answer. */
#pragma once

#include "base/text.h"
#include "solver/optimal/optimal.h"

#include <jansson.h>

/* For the lists that fields_check() takes. */
#define OPTIMAL_RULE_FIELDS "alpha", "weights", "min_span", "max_span"

/* rules_read(), for an object that has no other rule fields than those, and then optimal_fits(). */
bool optimal_rules_read(struct rules *rules, const json_t *object, unsigned most_size,
                        struct fault *fault);

/* Adds `rules`, `deterministic`, `randomized`, `stopped` and `summary` to an open object. */
void optimal_emit_fields(struct text *out, const struct optimal *optimal);

/* Adds a few sentences that say what is certified. */
void optimal_describe(struct text *out, const struct optimal *optimal);

/* Adds just `deterministic` and `randomized`. */
void optimal_emit_intervals(struct text *out, const struct optimal *optimal);

/* Adds an end of an interval with up to 12 decimals, rounded outward so that it is still a bound.
 */
void optimal_add_decimals(struct text *out, const mpq_t end, bool upper);
