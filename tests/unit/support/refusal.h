/* For tests of readers: JSON written with single quotes, and the check of a fault. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

/* Parses any JSON value in which ' stands for ". The caller releases it. */
json_t *json_of(const char *text);

/* Fails the test, naming `input`, unless the fault has this code and field (NULL: any) and its
 * detail holds `words`. */
void assert_refusal(const char *input, const struct fault *fault, enum fault_code code,
                    const char *field, const char *words);
