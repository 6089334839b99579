/* A number that goes out: a profit, a probability or a ratio. */
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

struct figure {
    mpq_t value;
    bool exact; /* false: irrational or sampled, and `value` only comes close */
};

/* Starts as exactly 0. */
void figure_init(struct figure *figure);
void figure_clear(struct figure *figure);

/* The double nearest to `value`. */
double figure_nearest(const mpq_t value);

/* `value` rounded half up to 9 decimals, times 10^9: what boards compare. */
void figure_billionths(mpz_t billionths, const mpq_t value);

/* Whether a numerator or denominator has more decimal digits than so many. */
bool figure_has_more_digits(const mpz_t number, int most_digits);

/* Rounds down, or `up`, to so many decimals. `rounded` may be `value`. */
void figure_round(mpq_t rounded, const mpq_t value, unsigned decimals, bool up);
