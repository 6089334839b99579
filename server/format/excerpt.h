/* Users' text inside a fault. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

/* The start of some input: valid UTF-8 with no control character, so it is safe in a terminal or
 * a log. Use it in place, as in fault_set(..., "%s", excerpt_of(bytes, length).text). */
struct excerpt {
    char text[64];
};

struct excerpt excerpt_of(const char *bytes, size_t length);
struct excerpt excerpt_string(const char *string);
struct excerpt excerpt_quoted(const char *bytes, size_t length); /* in double quotes */

/* A string in quotes, a number or literal as it is, and "a list" or "an object" for the rest. */
struct excerpt excerpt_json(const json_t *value);

/* Starts the detail with a place, as in "Line 7: …". Returns false. */
bool fault_at(struct fault *fault, const char *unit, size_t number);

/* Moves the fault inside an item of a list: "weight" becomes "jobs[2].weight". Returns false. */
bool fault_in_list(struct fault *fault, const char *list, size_t index);
