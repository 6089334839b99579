/* Exact numbers from text: "3", "-2.5", "1e3" or "5/2", with optional spaces around. */
#pragma once

#include "base/fault.h"
#include "base/text.h"
#include "format/spelling.h"

#include <gmp.h>
#include <jansson.h>
#include <stdint.h>

/* Refuses what is no number, or has more than `most_digits` in its reduced numerator or
 * denominator. `name` is the field to blame. */
bool number_parse(mpq_t value, const char *text, size_t length, int most_digits, const char *name,
                  struct fault *fault);

/* number_parse() of a JSON string or number. */
bool number_read(mpq_t value, const json_t *json, int most_digits, const char *name,
                 struct fault *fault);

/* True for 1 to 18 digits and nothing else. Never allocates. */
bool number_parse_digits(int64_t *value, const char *text, size_t length);

/* Any spelling of a whole number, "3.0" included. One past 64 bits becomes the nearest that fits.
 * False if it is not whole. */
bool number_parse_whole(int64_t *value, const char *text, size_t length);
bool number_read_whole(int64_t *value, const json_t *json);

/* A position in a list of `count` items: a JSON integer from 0 to `count` - 1. */
bool number_read_below(uint32_t *value, const json_t *json, size_t count);

/* Programs print a double with 17 digits or more, so that 2.4 becomes 2.399999999999999911e+00. If
 * the text is exactly such a print, this rewrites it as the shortest decimal of that double, which
 * is how a number in JSON is read. A long number that someone meant as written stays as it is. */
void number_shorten_printed_double(char *text);

/* "3" or "5/2". */
void number_add_fraction(struct text *out, const mpq_t value);

/* "2.5" where the decimals end, which no spreadsheet takes for a date; else "7/3". `value` >= 0. */
void number_add_text(struct text *out, const mpq_t value);
