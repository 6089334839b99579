/* Writes JSON straight into a text. A Jansson tree would cost some 400 bytes for each placement
 * of a schedule, and more time than all the rest of a slot post.
 *
 * Each call adds one value, with the comma before it if one is due. `key` names the value inside
 * an object and is NULL elsewhere; keys are literals that need no escaping. */
#pragma once

#include "base/text.h"
#include "engine/figure.h"

void emit_object(struct text *out, const char *key);
void emit_object_end(struct text *out);
void emit_array(struct text *out, const char *key);
void emit_array_end(struct text *out);

void emit_null(struct text *out, const char *key);
void emit_bool(struct text *out, const char *key, bool value);
void emit_integer(struct text *out, const char *key, int64_t value);

/* 15 significant digits. */
void emit_real(struct text *out, const char *key, double value);

/* NULL gives null. Bytes that are not UTF-8 become U+FFFD. */
void emit_string(struct text *out, const char *key, const char *value);
void emit_hex(struct text *out, const char *key, const uint8_t *bytes, size_t count);

/* `json` is one whole value. */
void emit_raw(struct text *out, const char *key, const char *json);

/* A string such as "5/2". */
void emit_fraction(struct text *out, const char *key, const mpq_t value);

/* {"exact": "7/6", "value": 1.16666666666667} */
void emit_exact(struct text *out, const char *key, const mpq_t value);

/* The same, with `exact` null unless the figure is. */
void emit_figure(struct text *out, const char *key, const struct figure *figure);
