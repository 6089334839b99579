#include "format/number.h"

#include "engine/figure.h"
#include "format/excerpt.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Past these no arithmetic is tried, so that "1e999999999" costs nothing. */
enum { MOST_WRITTEN_DIGITS = 200, MOST_EXPONENT = 400 };

enum outcome { PARSED, MALFORMED, TOO_LONG };

struct cursor {
    const char *at, *end;
};

struct digits {
    char text[MOST_WRITTEN_DIGITS + 1];
    size_t count; /* may exceed what `text` holds */
};

static bool take(struct cursor *cursor, char byte) {
    if (cursor->at == cursor->end || *cursor->at != byte)
        return false;
    cursor->at++;
    return true;
}

static void take_spaces(struct cursor *cursor) {
    while (take(cursor, ' ') || take(cursor, '\t'))
        ;
}

static bool take_sign(struct cursor *cursor) {
    return !take(cursor, '+') && take(cursor, '-');
}

static size_t take_digits(struct cursor *cursor, struct digits *digits) {
    size_t before = digits->count;
    for (; cursor->at < cursor->end && *cursor->at >= '0' && *cursor->at <= '9'; cursor->at++) {
        if (digits->count < MOST_WRITTEN_DIGITS)
            digits->text[digits->count] = *cursor->at;
        digits->count++;
    }
    return digits->count - before;
}

static enum outcome take_exponent(struct cursor *cursor, long *exponent) {
    if (!take(cursor, 'e') && !take(cursor, 'E'))
        return PARSED;
    bool negative = take_sign(cursor);
    struct digits digits = {0};
    if (!take_digits(cursor, &digits))
        return MALFORMED;
    long size = strtol(digits.text, NULL, 10);
    if (size > MOST_EXPONENT || digits.count > MOST_WRITTEN_DIGITS)
        return TOO_LONG;
    *exponent += negative ? -size : size;
    return PARSED;
}

static void scale(mpq_t value, long exponent) {
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent >= 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
}

static enum outcome take_denominator(struct cursor *cursor, mpq_t value) {
    struct digits digits = {0};
    take_spaces(cursor);
    if (!take_digits(cursor, &digits))
        return MALFORMED;
    if (digits.count > MOST_WRITTEN_DIGITS)
        return TOO_LONG;
    if (strspn(digits.text, "0") == digits.count)
        return MALFORMED;
    mpz_set_str(mpq_denref(value), digits.text, 10);
    take_spaces(cursor);
    return PARSED;
}

static enum outcome parse(mpq_t value, const char *text, size_t length) {
    struct cursor cursor = {text, text + length};
    struct digits digits = {0};
    take_spaces(&cursor);
    bool negative = take_sign(&cursor);
    take_digits(&cursor, &digits);
    long exponent = take(&cursor, '.') ? -(long)take_digits(&cursor, &digits) : 0;
    if (!digits.count)
        return MALFORMED;
    enum outcome outcome =
        digits.count > MOST_WRITTEN_DIGITS ? TOO_LONG : take_exponent(&cursor, &exponent);
    if (outcome != PARSED)
        return outcome;
    mpz_set_str(mpq_numref(value), digits.text, 10);
    scale(value, exponent);
    take_spaces(&cursor);
    if (!exponent && take(&cursor, '/'))
        outcome = take_denominator(&cursor, value);
    mpq_canonicalize(value);
    if (negative)
        mpq_neg(value, value);
    return outcome == PARSED && cursor.at != cursor.end ? MALFORMED : outcome;
}

bool number_parse(mpq_t value, const char *text, size_t length, int most_digits, const char *name,
                  struct fault *fault) {
    enum outcome outcome = parse(value, text, length);
    if (outcome == MALFORMED)
        return fault_set(fault, FAULT_INVALID_VALUE, name,
                         "`%s` must be a number such as 2, 2.5 or 5/2, not \"%s\".", name,
                         excerpt_of(text, length).text);
    if (outcome == TOO_LONG || figure_has_more_digits(mpq_numref(value), most_digits) ||
        figure_has_more_digits(mpq_denref(value), most_digits))
        return fault_set(fault, FAULT_OVER_LIMIT, name,
                         "`%s` has %s, which as a fraction needs more than %d digits above or "
                         "below the line. Round it, or scale it nearer to 1.",
                         name, excerpt_of(text, length).text, most_digits);
    return true;
}

bool number_read(mpq_t value, const json_t *json, int most_digits, const char *name,
                 struct fault *fault) {
    struct spelling spelling;
    if (!spelling_of(&spelling, json))
        return fault_set(fault, FAULT_INVALID_VALUE, name,
                         "`%s` must be a number such as 2, 2.5 or \"5/2\", not %s.", name,
                         excerpt_json(json).text);
    return number_parse(value, spelling.text, spelling.length, most_digits, name, fault);
}

bool number_parse_digits(int64_t *value, const char *text, size_t length) {
    if (length < 1 || length > 18)
        return false;
    int64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] < '0' || text[i] > '9')
            return false;
        sum = sum * 10 + (text[i] - '0');
    }
    *value = sum;
    return true;
}

static int64_t nearest_int64(const mpz_t number) {
    uint64_t size = INT64_MAX;
    if (mpz_sizeinbase(number, 2) < 64) {
        size = 0;
        mpz_export(&size, NULL, 1, sizeof size, 0, 0, number);
    }
    return mpz_sgn(number) < 0 ? -(int64_t)size : (int64_t)size;
}

bool number_parse_whole(int64_t *value, const char *text, size_t length) {
    /* Data frames write every row as "3.0", which is worth keeping away from GMP. */
    size_t kept = length;
    while (kept && text[kept - 1] == '0')
        kept--;
    if (number_parse_digits(value, text, kept && text[kept - 1] == '.' ? kept - 1 : length))
        return true;
    mpq_t number;
    mpq_init(number);
    bool whole = parse(number, text, length) == PARSED && !mpz_cmp_ui(mpq_denref(number), 1);
    if (whole)
        *value = nearest_int64(mpq_numref(number));
    mpq_clear(number);
    return whole;
}

bool number_read_whole(int64_t *value, const json_t *json) {
    if (json_is_integer(json)) {
        *value = json_integer_value(json);
        return true;
    }
    struct spelling spelling;
    return spelling_of(&spelling, json) &&
           number_parse_whole(value, spelling.text, spelling.length);
}

bool number_read_below(uint32_t *value, const json_t *json, size_t count) {
    *value = (uint32_t)json_integer_value(json);
    return json_is_integer(json) && (uint64_t)json_integer_value(json) < count;
}

/* The digits before any exponent, from the first that is not 0. */
static struct digits significant_digits(const char *text) {
    struct digits digits = {.count = 0};
    for (; *text && *text != 'e' && *text != 'E' && digits.count < MOST_WRITTEN_DIGITS; text++)
        if (*text >= (digits.count ? '0' : '1') && *text <= '9')
            digits.text[digits.count++] = *text;
    return digits;
}

void number_shorten_printed_double(char *text) {
    enum { LEAST_PRINTED_DIGITS = 17, MOST_TYPED_DIGITS = 15 };
    if (strlen(text) <= LEAST_PRINTED_DIGITS || !strchr(text, '.'))
        return;
    char *end, again[MOST_WRITTEN_DIGITS + 16];
    double real = strtod(text, &end);
    struct digits written = significant_digits(text);
    /* Past 2^53 a double is a whole number, which its digits give exactly. */
    if (*end || written.count < LEAST_PRINTED_DIGITS || !(real > 0 && real < 0x1p53))
        return;
    snprintf(again, sizeof again, "%.*e", (int)written.count - 1, real);
    struct spelling shortest;
    spelling_of_double(&shortest, real);
    if (!strcmp(written.text, significant_digits(again).text) && shortest.length < strlen(text) &&
        (strpbrk(text, "eE") || significant_digits(shortest.text).count <= MOST_TYPED_DIGITS))
        memcpy(text, shortest.text, shortest.length + 1);
}

void number_add_fraction(struct text *out, const mpq_t value) {
    if (!mpz_cmp_ui(mpq_denref(value), 1) && mpz_fits_slong_p(mpq_numref(value))) {
        text_add_integer(out, mpz_get_si(mpq_numref(value)));
        return;
    }
    size_t most = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 2;
    text_advance(out, strlen(mpq_get_str(text_reserve(out, most), 10, value)));
}

void number_add_text(struct text *out, const mpq_t value) {
    enum { MOST_DECIMALS = 18 };
    unsigned long denominator =
        mpz_fits_ulong_p(mpq_denref(value)) ? mpz_get_ui(mpq_denref(value)) : 0;
    uint64_t power = 1;
    int decimals = 0;
    for (; denominator && power % denominator && decimals < MOST_DECIMALS; decimals++)
        power *= 10;
    if (denominator < 2 || power % denominator) {
        number_add_fraction(out, value);
        return;
    }
    mpq_t whole;
    mpq_init(whole);
    uint64_t rest = mpz_fdiv_q_ui(mpq_numref(whole), mpq_numref(value), denominator);
    number_add_fraction(out, whole);
    text_printf(out, ".%0*" PRIu64, decimals, rest * (power / denominator));
    mpq_clear(whole);
}
