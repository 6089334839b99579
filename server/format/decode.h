/* Bytes to text in which ASCII is ASCII. */
#pragma once

#include "base/fault.h"
#include "base/text.h"

/* `bytes` is the input itself, or `storage` if it had to be converted. It need not end in a NUL. */
struct decoded {
    const char *bytes;
    size_t length;
    struct text storage;
};

/* Drops a byte-order mark and converts UTF-16 and UTF-32, marked or not, to UTF-8. Other input is
 * converted from `encoding`, or is left as it is if that is NULL. Refuses a NUL, which no text
 * holds. The caller calls decoded_free() even after a fault. */
bool decode_text(struct decoded *text, const char *bytes, size_t length, const char *encoding,
                 struct fault *fault);
void decoded_free(struct decoded *text);

/* Refuses a name that iconv does not know, as the field `encoding`. */
bool decode_check_encoding(const char *encoding, struct fault *fault);

bool decode_is_utf8(const char *bytes, size_t length);

/* The line, from 1, on which bytes[offset] stands. LF, CRLF and CR all end a line. */
size_t decode_line_at(const char *bytes, size_t offset);
