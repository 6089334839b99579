#include "format/emit.h"

#include "format/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

static void begin(struct text *out, const char *key) {
    size_t length = key ? strlen(key) : 0;
    char *room = text_reserve(out, length + strlen(",\"\":")), *at = room;
    if (out->length && at[-1] != '{' && at[-1] != '[' && at[-1] != '\n')
        *at++ = ',';
    if (key) {
        *at++ = '"';
        at = mempcpy(at, key, length);
        *at++ = '"';
        *at++ = ':';
    }
    text_advance(out, (size_t)(at - room));
}

void emit_raw(struct text *out, const char *key, const char *json) {
    begin(out, key);
    text_add_string(out, json);
}

void emit_object(struct text *out, const char *key) {
    emit_raw(out, key, "{");
}

void emit_object_end(struct text *out) {
    text_add_char(out, '}');
}

void emit_array(struct text *out, const char *key) {
    emit_raw(out, key, "[");
}

void emit_array_end(struct text *out) {
    text_add_char(out, ']');
}

void emit_null(struct text *out, const char *key) {
    emit_raw(out, key, "null");
}

void emit_bool(struct text *out, const char *key, bool value) {
    emit_raw(out, key, value ? "true" : "false");
}

void emit_integer(struct text *out, const char *key, int64_t value) {
    begin(out, key);
    text_add_integer(out, value);
}

void emit_real(struct text *out, const char *key, double value) {
    if (!isfinite(value)) {
        emit_null(out, key);
    } else if (fabs(value) < 1e15 && value == floor(value)) {
        emit_integer(out, key, (int64_t)value);
    } else {
        char digits[32];
        snprintf(digits, sizeof digits, "%.15g", value);
        emit_raw(out, key, digits);
    }
}

/* Adds the character that starts `rest`, and returns how many bytes it took. */
static size_t add_character(struct text *out, const char *rest) {
    utf8proc_int32_t point = 0;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)rest, -1, &point);
    if (length < 1) {
        text_add_string(out, "\\ufffd");
        return 1;
    }
    if (point < 0x20) {
        text_printf(out, "\\u%04x", (unsigned)point);
        return 1;
    }
    if (point == '"' || point == '\\')
        text_add_char(out, '\\');
    text_add(out, rest, (size_t)length);
    return (size_t)length;
}

void emit_string(struct text *out, const char *key, const char *value) {
    if (!value) {
        emit_null(out, key);
        return;
    }
    emit_raw(out, key, "\"");
    while (*value) {
        size_t plain = 0;
        while ((signed char)value[plain] >= 0x20 && value[plain] != '"' && value[plain] != '\\')
            plain++;
        text_add(out, value, plain);
        value += plain;
        if (*value)
            value += add_character(out, value);
    }
    text_add_char(out, '"');
}

void emit_hex(struct text *out, const char *key, const uint8_t *bytes, size_t count) {
    static const char digits[] = "0123456789abcdef";
    emit_raw(out, key, "\"");
    for (size_t i = 0; i < count; i++) {
        text_add_char(out, digits[bytes[i] >> 4]);
        text_add_char(out, digits[bytes[i] & 15]);
    }
    text_add_char(out, '"');
}

void emit_fraction(struct text *out, const char *key, const mpq_t value) {
    emit_raw(out, key, "\"");
    number_add_fraction(out, value);
    text_add_char(out, '"');
}

static void emit_number(struct text *out, const char *key, const mpq_t value, bool exact) {
    emit_object(out, key);
    if (exact)
        emit_fraction(out, "exact", value);
    else
        emit_null(out, "exact");
    emit_real(out, "value", figure_nearest(value));
    emit_object_end(out);
}

void emit_exact(struct text *out, const char *key, const mpq_t value) {
    emit_number(out, key, value, true);
}

void emit_figure(struct text *out, const char *key, const struct figure *figure) {
    emit_number(out, key, figure->value, figure->exact);
}
