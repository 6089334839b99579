/* A job's weight: a number, "light" or "heavy". Faults name the field `weight`. */
#pragma once

#include "base/text.h"
#include "engine/rules.h"

#include <jansson.h>

enum weight_kind { WEIGHT_NUMBER, WEIGHT_LIGHT, WEIGHT_HEAVY };

/* Which of the two words this is, in any letter case; WEIGHT_NUMBER for anything else. */
enum weight_kind weight_kind_of(const char *text, size_t length);

/* A positive number within the limit on digits. */
bool weight_parse(mpq_t value, const char *text, size_t length, struct fault *fault);
bool weight_check_positive(const mpq_t value, const char *name, struct fault *fault);

/* The weight's index in the rules. The words and plain integers cost no allocation. */
bool weight_find(uint32_t *index, const char *text, size_t length, const struct rules *rules,
                 struct fault *fault);
bool weight_read(uint32_t *index, const json_t *value, const struct rules *rules,
                 struct fault *fault);

/* A proof names a weight by its position, so the field `weights` of `object` must list just these,
 * in their order. The fault names that field. */
bool weights_check_listed(const json_t *object, const struct weights *weights, struct fault *fault);

/* The fault for what is no weight at all. Returns false. */
bool weight_refuse(const char *shown, struct fault *fault);

/* Adds "weight 1" or "weights 1, 2.5 and 4". */
void weights_describe(struct text *out, const struct weights *weights);
