/* A growing run of bytes. Start from {0}; once anything is added, `data` ends in a NUL. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct text {
    char *data;
    size_t length;
    size_t capacity;
};

/* Returns room for `length` more bytes and a NUL; text_advance() accepts what was put there. */
char *text_reserve(struct text *text, size_t length);
void text_advance(struct text *text, size_t length);

void text_add(struct text *text, const void *bytes, size_t length);
void text_add_string(struct text *text, const char *string);
void text_add_char(struct text *text, char byte);
void text_add_integer(struct text *text, int64_t value);
void text_printf(struct text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The contents, or "" if nothing was added. */
const char *text_string(const struct text *text);

/* Empties the text and keeps its memory. */
void text_reset(struct text *text);
void text_free(struct text *text);
