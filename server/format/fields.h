/* Typed fields of a JSON object. Each reader leaves `*value` alone if the field is absent or null,
 * and also takes the value spelt as a string, which is how flat fields, queries and flags come. */
#pragma once

#include "base/fault.h"

#include <gmp.h>
#include <jansson.h>
#include <stdint.h>

/* Refuses a key outside `names`, which ends in NULL, and names the nearest one. */
bool fields_check(const json_t *object, const char *const *names, struct fault *fault);

/* The one of `names` that `word` is most likely a misspelling of; NULL if none is near. */
const char *fields_nearest(const char *word, const char *const *names);

/* The field's value, borrowed; NULL if it is absent or null. */
const json_t *field_get(const json_t *object, const char *name);

/* Whether the field is there and not null. */
bool field_present(const json_t *object, const char *name);

/* Refuses an object without the field; `what` ends the sentence "Add `name`: …". */
bool field_require(const json_t *object, const char *name, const char *what, struct fault *fault);

bool field_integer(const json_t *object, const char *name, int64_t least, int64_t most,
                   int64_t *value, struct fault *fault);
bool field_number(const json_t *object, const char *name, mpq_t value, struct fault *fault);
bool field_bool(const json_t *object, const char *name, bool *value, struct fault *fault);

/* UTF-8 without a NUL, borrowed from the object. */
bool field_string(const json_t *object, const char *name, size_t most_bytes, const char **value,
                  struct fault *fault);

/* Exactly `count` bytes as hex digits. */
bool field_hex(const json_t *object, const char *name, uint8_t *value, size_t count,
               struct fault *fault);

/* The position of the field's value in `choices`, which ends in NULL. */
bool field_choice(const json_t *object, const char *name, const char *const *choices, int *value,
                  struct fault *fault);

/* A new reference to `value` as an array: itself, or what it spells if it is a string of JSON.
 * NULL, with a fault that names the field and shows `example`, for anything else. */
json_t *fields_as_array(const json_t *value, const char *name, const char *example,
                        struct fault *fault);
