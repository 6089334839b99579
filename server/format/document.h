/* Bytes to a JSON object. A byte-order mark and UTF-16 are read; a repeated key is refused. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

/* A JSON object. The caller releases it with json_decref(). */
json_t *document_parse(const char *bytes, size_t length, struct fault *fault);

/* A request body: a JSON object, flat fields (`alpha=2&player=Ada`, whose values become strings),
 * or nothing at all, which is the empty object. */
json_t *document_parse_body(const char *bytes, size_t length, struct fault *fault);

/* The JSON value of any type that starts at bytes[*offset], in text that is already decoded. Moves
 * `*offset` past it. A fault gives the line within the whole of `bytes`. */
json_t *document_parse_next(const char *bytes, size_t length, size_t *offset, struct fault *fault);

static inline bool document_is_space(char byte) {
    return byte <= ' ' && (byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n');
}

/* The first offset from `offset` on that is not white space, or `length`. */
static inline size_t document_skip_space(const char *bytes, size_t length, size_t offset) {
    while (offset < length && document_is_space(bytes[offset]))
        offset++;
    return offset;
}
