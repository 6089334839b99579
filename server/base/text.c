#include "base/text.h"

#include "base/alloc.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 256, MOST_RECYCLED = 1024 };

void text_grow(struct text *text, size_t length) {
    size_t needed = text->length + length + 1;
    text->data = alloc_grow(text->data, &text->capacity,
                            needed < FIRST_CAPACITY ? FIRST_CAPACITY : needed, 1);
}

void text_add_integer(struct text *text, int64_t value) {
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    size_t length = value < 0 ? 2 : 1;
    for (uint64_t rest = size; rest >= 10; rest /= 10)
        length++;
    char *room = text_reserve(text, length), *digit = room + length;
    room[0] = '-';
    do {
        *--digit = (char)('0' + size % 10);
        size /= 10;
    } while (size);
    text_advance(text, length);
}

void text_printf(struct text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        return;
    va_start(arguments, format);
    vsnprintf(text_reserve(text, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
    text_advance(text, (size_t)length);
}

const char *text_string(const struct text *text) {
    return text->data ? text->data : "";
}

void text_reset(struct text *text) {
    text->length = 0;
    if (text->data)
        text->data[0] = '\0';
}

void text_recycle(struct text *text) {
    (text->capacity > MOST_RECYCLED ? text_free : text_reset)(text);
}

void text_free(struct text *text) {
    free(text->data);
    *text = (struct text){0};
}
