/* A growing run of bytes. Start from {0}; once anything is added, `data` ends in a NUL. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct text {
    char *data;
    size_t length;
    size_t capacity;
};

/* For text_reserve(), when there is too little room. */
void text_grow(struct text *text, size_t length);

/* Returns room for `length` more bytes and a NUL; text_advance() accepts what was put there. These
 * few are inline because a reply is written a few bytes at a time. */
static inline char *text_reserve(struct text *text, size_t length) {
    if (!text->data || text->length + length >= text->capacity)
        text_grow(text, length);
    return text->data + text->length;
}

static inline void text_advance(struct text *text, size_t length) {
    text->length += length;
    text->data[text->length] = '\0';
}

static inline void text_add(struct text *text, const void *bytes, size_t length) {
    char *room = text_reserve(text, length);
    if (length)
        memcpy(room, bytes, length);
    text_advance(text, length);
}

static inline void text_add_string(struct text *text, const char *string) {
    text_add(text, string, strlen(string));
}

static inline void text_add_char(struct text *text, char byte) {
    text_add(text, &byte, 1);
}

void text_add_integer(struct text *text, int64_t value);
void text_printf(struct text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The contents, or "" if nothing was added. */
const char *text_string(const struct text *text);

/* Empties the text and keeps its memory. */
void text_reset(struct text *text);

/* Empties the text, and keeps its memory only if that is little. */
void text_recycle(struct text *text);
void text_free(struct text *text);
