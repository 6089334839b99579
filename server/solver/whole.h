/* Fractions over one denominator, so that long sums need only whole numbers. */
#pragma once

#include <gmp.h>
#include <stddef.h>

struct wholes {
    size_t count;
    mpz_t *values; /* each fraction times `denominator` */
    mpz_t denominator;
};

void wholes_init(struct wholes *wholes, mpq_t *fractions, size_t count);
void wholes_clear(struct wholes *wholes);
