/* A whole input file in memory. */
#pragma once

#include "base/fault.h"
#include "base/text.h"

#include <jansson.h>

struct input {
    const char *bytes; /* need not end in a NUL */
    size_t length;
    void *mapping;      /* a regular file is mapped */
    struct text buffer; /* anything else is read */
};

/* "-" is standard input. The caller calls input_close() even after a fault. */
bool input_open(struct input *input, const char *path, struct fault *fault);
void input_close(struct input *input);

/* A look at a file that may be of any kind and size: the JSON object that it holds, if that takes
 * at most `most_bytes` and has the text `sought` somewhere; else NULL. */
json_t *input_peek(const struct input *input, const char *sought, size_t most_bytes);

/* The file as one JSON object, which the caller releases with json_decref(). */
json_t *input_read_document(const char *path, struct fault *fault);
