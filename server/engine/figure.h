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
