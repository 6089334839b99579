/* Rules as JSON. What rules_emit() writes, rules_read() takes as it stands. */
#pragma once

#include "base/text.h"
#include "engine/rules.h"

#include <jansson.h>

struct algorithm;

/* For the lists that fields_check() takes. */
#define RULE_CAP_NAME(name, ...) #name,
#define RULE_FIELDS                                                                                \
    "alpha", "weights", "opponent", "p", "mode", RULE_CAPS(RULE_CAP_NAME) "challenge"

/* Reads the rule fields of `object` into initialised `rules`, and ignores its other keys.
 * With `preset` (a challenge's rules; may be NULL) the result is a copy of it, and a field that
 * disagrees with it is refused. More than `most_weights` weights are refused. */
bool rules_read(struct rules *rules, const json_t *object, const struct rules *preset,
                size_t most_weights, struct fault *fault);

/* The same for a game against an algorithm, whatever `opponent` says. Its weights and spans are the
 * defaults, and other ones are refused if it does not cover them. */
bool rules_read_against(struct rules *rules, const json_t *object, struct algorithm *algorithm,
                        struct fault *fault);

/* Whether `object` gives `alpha` or `weights`. */
bool rules_name_weights(const json_t *object);

/* RULE_FIELDS, with null for those that are not set. */
void rules_emit(struct text *out, const char *key, const struct rules *rules);

/* Adds `weights`, `min_span` and `max_span` to an open object: what a table or a proof covers. */
void rules_emit_weights_and_spans(struct text *out, const struct rules *rules);

/* The number, or null for 0. */
void cap_emit(struct text *out, const char *key, int32_t cap);

/* ["1", "5/2"] */
void weights_emit(struct text *out, const char *key, const struct weights *weights);

/* Whether the rule `p` applies to this opponent. */
bool rules_opponent_takes_p(const struct opponent *opponent);
