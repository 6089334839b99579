/* Steps through JSON without building it. Jansson's tree would take some 500 bytes a job, so it is
 * handed only the single values that need decoding. Faults give the line. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

struct json_walk {
    const char *bytes;
    size_t length;
    size_t at;
    struct fault *fault;
    bool failed; /* once set, every step is false */
};

/* A key in lower case, with "_" for each space or dash inside it; "" if it is too long to matter.
 */
struct json_key {
    char text[24];
};

/* The next byte that is not white space, which is not taken; 0 at the end. */
char json_walk_peek(struct json_walk *walk);

/* With the walk on "[" and `*count` 0, each call moves to the start of the next item, which the
 * caller then takes or skips. False after the "]", or if the walk has failed. */
bool json_walk_item(struct json_walk *walk, size_t *count);

/* The same for the values of an object, from its "{". */
bool json_walk_member(struct json_walk *walk, size_t *count, struct json_key *key);

/* Moves past one value. Its structure is checked; its numbers and strings are not decoded. */
bool json_walk_skip(struct json_walk *walk);

/* Moves past one value and returns it, for the caller to release. */
json_t *json_walk_take(struct json_walk *walk);

/* Fails with "expected `what`" at the walk's place. Returns false. */
bool json_walk_expected(struct json_walk *walk, const char *what);
